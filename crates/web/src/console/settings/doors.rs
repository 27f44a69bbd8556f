//! Where each door is wired, and the rules that are left over from doors that are gone.

use super::fields::{PartForm, Setting, Widget, is_saved, setting};
use super::lines::HERE;
use super::save_or_cancel;
use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::form::fingerprint;
use crate::ui::page::Page;
use crate::ui::parts::{action, badge, link, notice, table, unseen};
use crate::ui::words::{sentence, t, translate};
use badgewire_gateway::config::{DoorConfig, LineConfig};
use badgewire_gateway::service::{DoorView, door_keys};
use badgewire_gateway::{Part, SiteFile};
use badgewire_messages::{Code, Result, code};
use maud::{Markup, html};

pub const DIRECTIONS: [(&str, Code); 3] = [
    ("", code!(setting_direction_none)),
    ("in", code!(setting_direction_in)),
    ("out", code!(setting_direction_out)),
];

const DIALECTS: [(&str, Code); 3] =
    [("721e", code!(setting_dialect_721e)), ("h", code!(setting_dialect_h)), ("e", code!(setting_dialect_e))];
const DECIDERS: [(&str, Code); 2] =
    [("controller", code!(setting_decide_controller)), ("host", code!(setting_decide_host))];
const YES_OR_NO: [(&str, Code); 3] =
    [("", code!(setting_usual)), ("true", code!(setting_yes)), ("false", code!(setting_no))];

pub fn connection(view: Option<&DoorView>) -> Markup {
    let state = view.map(|view| &view.state);
    html! {
        @match state.and_then(|state| state.online) {
            Some(true) => (badge("good", &t!(settings_door_answers))),
            Some(false) => (badge("warn", &t!(settings_door_silent))),
            None => (badge("plain", &t!(settings_door_connecting))),
        }
        @if let Some(trouble) = state.and_then(|state| state.trouble.as_ref()) { p.hint { (sentence(trouble)) } }
    }
}

/// Where on its line a door is.
pub fn place(door: &DoorConfig) -> String {
    match (door.address, door.channel) {
        (None, _) => String::new(),
        (Some(address), 0) => t!(settings_door_address, address),
        (Some(address), channel) => t!(settings_door_address_and_channel, address, channel),
    }
}

pub fn list(ctx: &PageContext, line: &LineConfig, views: &[DoorView]) -> Markup {
    let config = ctx.services.site.config();
    let rows = Vec::from_iter(config.doors_on(&line.name).map(|door| {
        vec![
            html! { strong { (door.name()) } p.hint { (place(door)) } },
            connection(views.iter().find(|view| view.name == door.name())),
            html! {
                a.button.small href=(link("/settings/door", [("door", door.name())])) {
                    (t!(settings_change_door)) span.unseen { ": " (door.name()) }
                }
            },
        ]
    }));
    let headings = [t!(settings_door), t!(settings_door_device), unseen(t!(label_actions))];
    html! { @if !rows.is_empty() { (table(&headings, rows)) } }
}

pub fn left_over_rules(ctx: &PageContext) -> Result<Markup> {
    let site = ctx.services.site.current()?;
    Ok(html! { @for old in site.missing_doors().into_iter().take(20) {
        @let id = format!("new-{}", fingerprint(old.as_bytes()));
        section.card.stack {
            h2 { (t!(settings_left_over, name = old)) }
            .buttons {
                @if site.rule_doors().next().is_some() {
                    form.buttons method="post" action="/settings/door/rules" {
                        input type="hidden" name="old" value=(old);
                        label for=(id) { (t!(settings_left_over_give)) }
                        select.small id=(id) name="new" required {
                            option value="" {}
                            @for door in site.rule_doors() { option value=(door.name) { (door.name) } }
                        }
                        button.small { (t!(settings_left_over_move)) }
                    }
                }
                (action("/settings/door/rules", &[("old", old)], &t!(settings_left_over_delete)).about(old)
                    .confirm(&t!(settings_left_over_question, name = old), &t!(settings_cannot_undo)))
            }
        }
    } })
}

pub fn move_rules(ctx: &PageContext) -> Result<Reply> {
    let (site, old) = (&ctx.services.site, ctx.form.exact("old"));
    match ctx.form.exact("new") {
        "" => site.edit(&ctx.by(), |site| site.move_door(old, None))?,
        new => site.rename_door(&ctx.by(), old, new)?,
    }
    Ok(Reply::Redirect(HERE.into(), t!(settings_left_over_done, name = old)))
}

/// The settings that only some protocols have.
fn special_settings() -> Vec<Setting> {
    vec![
        setting("id", code!(setting_id), Widget::Digits).hint(code!(setting_id_hint)),
        setting("channel", code!(setting_channel), Widget::Digits).hint(code!(setting_channel_hint)),
        setting("dialect", code!(setting_dialect), Widget::Choice(&DIALECTS)),
        setting("decide", code!(setting_decide), Widget::Choice(&DECIDERS)),
        setting("output", code!(setting_output), Widget::Digits).hint(code!(setting_output_hint)),
        setting("exit_input", code!(setting_exit_input), Widget::Digits),
        setting("contact_input", code!(setting_contact_input), Widget::Digits),
        setting("fire_input", code!(setting_fire_input), Widget::Digits),
        setting("tamper_input", code!(setting_tamper_input), Widget::Digits),
        setting("ticket_input", code!(setting_ticket_input), Widget::Digits)
            .hint(code!(setting_ticket_input_hint)),
        setting("presence_input", code!(setting_presence_input), Widget::Digits)
            .hint(code!(setting_presence_input_hint)),
        setting("ticket_timeout", code!(setting_ticket_timeout), Widget::Text)
            .hint(code!(setting_ticket_timeout_hint)),
        setting("second_barcode", code!(setting_second_barcode), Widget::Checkbox(false)),
        setting("desk", code!(setting_desk), Widget::Checkbox(false)),
        setting("full_output", code!(setting_full_output), Widget::Digits),
        setting("inverted_inputs", code!(setting_inverted_inputs), Widget::Text)
            .hint(code!(setting_inverted_hint)),
        setting("left_open_after", code!(setting_left_open), Widget::Text)
            .hint(code!(setting_left_open_hint)),
        setting("report_forced", code!(setting_report_forced), Widget::Choice(&YES_OR_NO))
            .hint(code!(setting_report_forced_hint)),
        setting("tamper_switch", code!(setting_tamper_switch), Widget::Choice(&YES_OR_NO)),
        setting("exit_reader", code!(setting_exit_reader), Widget::Choice(&YES_OR_NO)),
        setting("users", code!(setting_users), Widget::Digits).hint(code!(setting_users_hint)),
        setting("key", code!(setting_key), Widget::Secret).hint(code!(setting_key_hint)),
    ]
}

/// The form of the door that the query names, or else of a new door on its line. It also returns how many of the
/// fields most people need.
fn form<'a>(ctx: &'a PageContext, file: &SiteFile) -> Result<(PartForm<'a>, usize)> {
    let (config, name) = (&file.config, ctx.form.exact("door"));
    let line =
        config.line(if name.is_empty() { ctx.form.exact("line") } else { &config.door(name)?.line })?;
    let similar = config.lines.iter().filter(|other| other.protocol == line.protocol);
    let lines = Widget::Select(similar.map(|line| (line.name.clone(), line.name.clone())).collect());
    let keys = door_keys(line);
    let special = special_settings()
        .into_iter()
        .chain(super::equipment::settings(config.door(name).ok()))
        .filter(|setting| keys.contains(&setting.key));
    let (place, others): (Vec<_>, Vec<_>) =
        special.partition(|setting| ["id", "channel", "dialect"].contains(&setting.key));
    let mut settings =
        vec![setting("name", code!(label_name), Widget::Text), setting("line", code!(setting_line), lines)];
    settings.extend(place);
    settings.push(
        setting("direction", code!(setting_direction), Widget::Choice(&DIRECTIONS))
            .hint(code!(setting_direction_hint)),
    );
    let shown = settings.len();
    settings.push(setting("pulse", code!(setting_pulse), Widget::Text).hint(code!(setting_pulse_hint)));
    settings.extend(others);
    settings.extend(
        config
            .mqtt
            .as_ref()
            .map(|_| setting("mqtt_unlock", code!(setting_mqtt_unlock), Widget::Checkbox(false))),
    );
    if config.mqtt.is_some() && line.family.is_some_and(|family| !family.capabilities().moves_tickets) {
        settings.push(setting("mqtt_commands", code!(setting_mqtt_commands), Widget::Checkbox(false)));
    }
    Ok((PartForm { ctx, part: Part::Door(name), settings }, shown))
}

/// Adds to `effect` that a controller goes on by itself, if one of these doors is on one.
pub fn removal_warning<'a>(effect: String, mut doors: impl Iterator<Item = &'a DoorConfig>) -> String {
    match doors.any(|door| door.controller.is_some()) {
        true => format!("{effect} {}", translate(code!(settings_controller_goes_on))),
        false => effect,
    }
}

/// Users of a controller may open a door that the site file does not list, and lose it when it is listed.
fn unlisted_users(ctx: &PageContext, file: &SiteFile) -> Result<Markup> {
    let site = ctx.services.site.current()?;
    let is_imported =
        |door: &DoorConfig| door.controller_name().is_some_and(|name| site.rules.imported.contains(&name));
    let is_needed = file.config.doors_on(ctx.form.exact("line")).any(|door| is_imported(door));
    Ok(html! { @if is_needed { (notice("warn", html! { (t!(settings_new_door_is_closed)) })) } })
}

pub fn editor(ctx: &PageContext) -> Result<Reply> {
    let (file, name) = (ctx.services.settings().file()?, ctx.form.exact("door"));
    let ((form, shown), door) = (form(ctx, &file)?, file.config.door(name).ok());
    let has_siblings =
        door.is_some_and(|door| file.config.doors.iter().any(|other| door.shares_controller_with(other)));
    let remove = html! { @if door.is_some() {
        (action("/settings/door/remove", &[("door", name)], &t!(button_remove)).confirm(
            &t!(settings_remove_door, name),
            &removal_warning(t!(settings_remove_door_effect), door.into_iter()),
        ))
    } };
    let title = if door.is_some() { name.into() } else { t!(settings_add_door) };
    Page::new(title).under(HERE, t!(tab_lines)).actions(remove).show(html! {
        form.card.form.narrow #form method="post" {
            (PartForm::edition_field(&[&form], &file))
            @if door.is_none() { (unlisted_users(ctx, &file)?) }
            @if door.is_some_and(|door| door.controller.is_some()) {
                p { a href=(super::controller::address(name)) { (t!(own_settings_title, door = name)) } }
            }
            (form.fields(&file, shown, &t!(settings_more)))
            @if has_siblings { (ctx.form.checkbox("together", &t!(setting_move_together), true)) }
            (save_or_cancel(HERE))
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let (settings, by, name) = (ctx.services.settings(), ctx.by(), ctx.form.get("name"));
    let file = settings.file()?;
    let (form, _) = form(ctx, &file)?;
    let result = PartForm::check_edition(&[&form], &file).and_then(|()| match ctx.form.exact("door") {
        "" => settings.add_door(&by, name, &form.typed(&file)),
        old => settings.change_door(&by, old, &form.typed(&file), ctx.form.is_on("together")),
    });
    if is_saved(ctx, result) {
        Ok(Reply::Redirect(HERE.into(), t!(settings_door_saved, name)))
    } else {
        editor(ctx)
    }
}

pub fn remove(ctx: &PageContext) -> Result<Reply> {
    let name = ctx.form.exact("door");
    ctx.services.settings().remove_door(&ctx.by(), name)?;
    Ok(Reply::Redirect(HERE.into(), t!(settings_door_removed, name)))
}
