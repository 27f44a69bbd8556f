//! The list of lines and doors, and the form of a line.

use super::fields::{PartForm, Widget, is_saved, setting};
use super::{doors, file_trouble, save_or_cancel};
use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, button_to, empty, link};
use crate::ui::words::t;
use badgewire_gateway::config::LineConfig;
use badgewire_gateway::service::{DoorView, door_keys, protocols};
use badgewire_gateway::{Part, SiteFile};
use badgewire_messages::{Result, code};
use maud::{Markup, html};

pub const HERE: &str = "/settings";

fn line(ctx: &PageContext, at: usize, line: &LineConfig, views: &[DoorView]) -> Markup {
    let query = [("line", &*line.name)];
    html! {
        section.card.flush.stacked id={ "line-" (at) } {
            header {
                div { h2 { (line.name) } p.hint { (line.device_name) " · " (line.port) } }
                .buttons {
                    @if line.family.is_some() {
                        a.button.small href=(link("/settings/door", query)) {
                            (t!(settings_add_door)) span.unseen { ": " (line.name) }
                        }
                    }
                    a.button.small href=(link("/settings/line", query)) {
                        (t!(settings_change_line)) span.unseen { ": " (line.name) }
                    }
                }
            }
            (doors::list(ctx, line, views))
        }
    }
}

pub fn list(ctx: &PageContext) -> Result<Reply> {
    let (config, views) = (ctx.services.site.config(), ctx.services.doors().list()?);
    let add = button_to("/setup", "primary", "add", &t!(settings_add_line));
    Page::new(t!(section_settings)).actions(add).show(html! {
        .stack #lines data-live {
            (file_trouble(ctx))
            @for (at, each) in config.lines.iter().enumerate() { (line(ctx, at, each, &views)) }
            @if config.lines.is_empty() {
                .card { (empty(&t!(settings_no_lines), html! { (t!(settings_no_lines_next)) })) }
            }
        }
        (doors::left_over_rules(ctx)?)
        p.hint { (t!(settings_kept_in, path = std::path::absolute(&config.path).unwrap_or_default().display())) }
    })
}

/// The form of the line that the query names, or else of a new line.
fn form<'a>(ctx: &'a PageContext, file: &SiteFile) -> Result<PartForm<'a>> {
    let name = ctx.form.exact("line");
    let saved = (!name.is_empty()).then(|| file.config.line(name)).transpose()?;
    let kinds =
        Widget::Select(protocols().map(|(protocol, device)| (protocol.into(), device.into())).collect());
    let has_parity = saved.is_some_and(|line| door_keys(line).contains(&"software_parity"));
    let settings = [
        Some(setting("name", code!(label_name), Widget::Text)),
        Some(setting("port", code!(port_label), Widget::Port)),
        saved.is_none().then(|| setting("protocol", code!(setting_protocol), kinds)),
        Some(setting("baud", code!(setting_baud), Widget::Digits).hint(code!(setting_baud_hint))),
        Some(setting("timeout", code!(setting_timeout), Widget::Text).hint(code!(setting_timeout_hint))),
        Some(setting("gap", code!(setting_gap), Widget::Text).hint(code!(setting_gap_hint))),
        has_parity
            .then(|| setting("software_parity", code!(setting_software_parity), Widget::Checkbox(false))),
    ];
    Ok(PartForm { ctx, part: Part::Line(name), settings: settings.into_iter().flatten().collect() })
}

pub fn editor(ctx: &PageContext) -> Result<Reply> {
    let (file, name) = (ctx.services.settings().file()?, ctx.form.exact("line"));
    let (form, is_new) = (form(ctx, &file)?, name.is_empty());
    let remove = html! { @if !is_new {
        (action("/settings/line/remove", &[("line", name)], &t!(button_remove)).confirm(
            &t!(settings_remove_line, name),
            &doors::removal_warning(t!(settings_remove_line_effect), file.config.doors_on(name).map(AsRef::as_ref)),
        ))
    } };
    let title = if is_new { t!(settings_add_line) } else { name.into() };
    Page::new(title).under(HERE, t!(tab_lines)).actions(remove).show(html! {
        form.card.form.narrow #form method="post" {
            (PartForm::edition_field(&[&form], &file))
            (form.fields(&file, if is_new { 3 } else { 2 }, &t!(settings_more)))
            (save_or_cancel(HERE))
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let (settings, by, name) = (ctx.services.settings(), ctx.by(), ctx.form.get("name"));
    let file = settings.file()?;
    let form = form(ctx, &file)?;
    let result = PartForm::check_edition(&[&form], &file).and_then(|()| match ctx.form.exact("line") {
        "" => settings.add_line(&by, name, &form.typed(&file)),
        old => settings.change_line(&by, old, &form.typed(&file)),
    });
    if is_saved(ctx, result) {
        Ok(Reply::Redirect(HERE.into(), t!(settings_line_saved, name)))
    } else {
        editor(ctx)
    }
}

pub fn remove(ctx: &PageContext) -> Result<Reply> {
    let name = ctx.form.exact("line");
    ctx.services.settings().remove_line(&ctx.by(), name)?;
    Ok(Reply::Redirect(HERE.into(), t!(settings_line_removed, name)))
}
