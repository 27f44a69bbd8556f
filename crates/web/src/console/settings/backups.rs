//! The backups of the database: their state, their settings, and the files in the backup folder.

use super::fields::{PartForm, Widget, is_saved, setting};
use super::restore;
use crate::console::context::PageContext;
use crate::console::words::when;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, action, empty, link, notice, table, unseen, wide};
use crate::ui::words::{sentence, t};
use badgewire_gateway::Part;
use badgewire_gateway::service::{BackupFile, Backups};
use badgewire_messages::{Result, code, message};
use maud::{Markup, html};

pub const HERE: &str = "/settings/backups";

/// Says how old the last good backup is.
pub fn age(ctx: &PageContext) -> Result<String> {
    let Some(last) = ctx.services.backups().status()?.last_good else { return Ok(t!(backup_none_yet)) };
    let minutes = ctx.services.site.now().duration_since(last.at).as_mins().max(0);
    Ok(match minutes {
        ..120 => t!(backup_age_minutes, count = minutes),
        120..2880 => t!(backup_age_hours, count = minutes / 60),
        _ => t!(backup_age_days, count = minutes / 1440),
    })
}

fn state(ctx: &PageContext) -> Result<Markup> {
    let (status, is_on) =
        (ctx.services.backups().status()?, ctx.services.site.config().backup.interval.is_some());
    let tone = match status.last_good {
        _ if status.trouble.is_some() => "bad",
        _ if status.is_old || !is_on => "warn",
        Some(_) => "good",
        None => "info",
    };
    Ok(notice(
        tone,
        html! {
            strong { (age(ctx)?) }
            @if let Some(why) = &status.trouble { p { (sentence(message!(backup_failed, why))) } }
            @if !is_on { p { (t!(backup_switched_off)) } }
        },
    ))
}

fn form(ctx: &PageContext) -> PartForm<'_> {
    let settings = vec![
        setting("folder", code!(backup_folder), Widget::Text).hint(code!(backup_folder_hint)),
        setting("every_hours", code!(backup_hours), Widget::Digits).hint(code!(backup_hours_hint)),
        setting("keep", code!(backup_keep), Widget::Digits).hint(code!(backup_keep_hint)),
    ];
    PartForm { ctx, part: Part::Backup, settings }
}

fn row(ctx: &PageContext, file: &BackupFile) -> Vec<Markup> {
    vec![
        html! { strong { (when(file.time, &ctx.services.site.config().zone)) } p.hint { (file.name) } },
        html! { (t!(backup_kilobytes, count = file.bytes.div_ceil(1000))) },
        html! { @if ctx.console.restorer.is_some() {
            a.button.small href=(link("/settings/restore", [("backup", &*file.name)])) {
                (t!(restore_button)) span.unseen { ": " (file.name) }
            }
        } },
    ]
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (files, pager, form) = (ctx.services.backups().files(), Pager::new(ctx, ROWS_PER_PAGE), form(ctx));
    let folder = std::path::absolute(ctx.services.site.config().backup_folder()).unwrap_or_default();
    let headings = [t!(backup_time), wide(t!(backup_size)), unseen(t!(label_actions))];
    let (make, upload_hint) =
        (t!(backup_now), t!(backup_upload_hint, mebibytes = badgewire_sheets::MAX_BYTES >> 20));
    Page::new(t!(section_settings)).actions(action("/settings/backups/now", &[], &make).button()).show(html! {
        .stack #files data-live {
            (restore::outcome(ctx))
            (state(ctx)?)
            section.card.flush {
                header { div { h2 { (t!(backup_files)) } p.hint { (folder.display()) } } }
                @if files.is_empty() { (empty(&t!(backup_no_files), html! { (t!(backup_no_files_next)) })) }
                @else { (table(&headings, pager.of(files.iter()).map(|file| row(ctx, file)))) }
            }
            (pager.links(ctx, files.len()))
        }
        // A broken site file must not keep anybody from making or restoring a backup.
        @if let Ok(file) = ctx.services.settings().file() {
            form.card.form.narrow #form method="post" action=(HERE) {
                h2 { (t!(backup_automatic)) }
                (PartForm::edition_field(&[&form], &file))
                (form.fields(&file, usize::MAX, ""))
                .buttons { button.primary { (t!(button_save)) } }
            }
        }
        @if ctx.console.restorer.is_some() { (upload_form(ctx, &upload_hint)) }
    })
}

fn upload_form(ctx: &PageContext, hint: &str) -> Markup {
    html! {
        form.card.form.narrow #upload method="post" action="/settings/backups/upload" enctype="multipart/form-data" {
            h2 { (t!(backup_upload)) }
            (ctx.form.field("file", &t!(backup_upload_file)).hint(hint).required().input("file"))
            .buttons { button { (t!(backup_upload_button)) } }
        }
    }
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let form = form(ctx);
    let result = ctx.services.settings().edit(&ctx.by(), message!(backup_settings_changed), |file| {
        PartForm::check_edition(&[&form], file)?;
        if let Some(folder) = ctx.form.given("folder") {
            let folder = file.config.path.parent().unwrap_or("".as_ref()).join(folder);
            Backups::check_folder(&folder).map_err(|error| error.in_field("folder"))?;
        }
        file.set(Part::Backup, &form.typed(file))
    });
    if is_saved(ctx, result) { Ok(Reply::Redirect(HERE.into(), t!(settings_saved))) } else { page(ctx) }
}

pub fn make(ctx: &PageContext) -> Result<Reply> {
    ctx.services.backups().make_now(&ctx.by())?;
    Ok(Reply::Redirect(HERE.into(), t!(backup_done)))
}

pub fn upload(ctx: &PageContext) -> Result<Reply> {
    ctx.services.backups().add_file(ctx.upload()?)?;
    Ok(Reply::Redirect(HERE.into(), t!(backup_uploaded)))
}
