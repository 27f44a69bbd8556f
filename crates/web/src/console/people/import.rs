//! Imports a people file. The user sees a preview first, and the import does exactly what the preview showed.

use super::columns::{self, Columns};
use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::form::fingerprint;
use crate::ui::page::Page;
use crate::ui::parts::{MAX_LISTED, badge, facts, lines, notice};
use crate::ui::words::{sentence, t, translate, with_commas};
use badgewire_access::import::{Absent, Options};
use badgewire_gateway::service::Imported;
use badgewire_messages::{Code, Error, Result, code, message, text};
use maud::{Markup, html};

const NOTATIONS: [(&str, Code); 5] = [
    ("", code!(import_automatic)),
    ("decimal", code!(import_notation_decimal)),
    ("hex", code!(import_notation_hex)),
    ("reversed_decimal", code!(import_notation_reversed_decimal)),
    ("reversed_hex", code!(import_notation_reversed_hex)),
];
const ENCODINGS: [(&str, Code); 10] = [
    ("", code!(import_automatic)),
    ("utf-8", code!(import_encoding_utf8)),
    ("windows-1252", code!(import_encoding_western)),
    ("windows-1250", code!(import_encoding_central)),
    ("windows-1251", code!(import_encoding_cyrillic)),
    ("windows-1257", code!(import_encoding_baltic)),
    ("big5", code!(import_encoding_traditional_chinese)),
    ("gbk", code!(import_encoding_simplified_chinese)),
    ("shift_jis", code!(import_encoding_japanese)),
    ("euc-kr", code!(import_encoding_korean)),
];
const ABSENT: [(&str, Code); 2] = [("keep", code!(import_absent_keep)), ("end", code!(import_absent_end))];
const DATE_ORDERS: [(&str, Code); 3] =
    [("", code!(import_automatic)), ("dmy", code!(import_day_first)), ("mdy", code!(import_month_first))];

fn options(all: &[(&'static str, Code)]) -> impl Iterator<Item = (&'static str, String)> {
    all.iter().map(|&(value, words)| (value, translate(words)))
}

fn preview(
    ctx: &PageContext,
    Imported { merged, joined, left, others, .. }: &Imported,
    digest: &str,
) -> Markup {
    let (reading, changed) = (&merged.reading, merged.changed - merged.leavers);
    let lists = [
        (t!(import_leavers, count = merged.leavers), left, merged.leavers),
        (t!(import_joiners, count = merged.added), joined, merged.added),
        (t!(import_other_changes, count = changed), others, changed),
    ];
    let format = match &*reading.format {
        "xlsx" => t!(import_format_excel),
        "701client" => "Soyal 701Client".into(),
        "pr_master" => "Roger PR Master".into(),
        _ => "CSV".into(),
    };
    html! {
        h2 { (t!(import_preview_title)) }
        (facts([
            (&t!(import_format), Some(format)),
            (&t!(import_encoding), reading.encoding.clone()),
            (&t!(import_notation), NOTATIONS.iter()
                .find(|known| reading.notation.is_some_and(|read| read.word() == known.0))
                .map(|known| translate(known.1))),
            (&t!(import_rows), Some(with_commas(reading.rows))),
            (&t!(import_new_people), Some(with_commas(merged.added))),
            (&t!(import_changed), Some(with_commas(merged.changed))),
            (&t!(import_unchanged), Some(with_commas(merged.unchanged))),
        ]))
        h3 { (t!(import_columns)) }
        .buttons {
            @for column in &reading.columns { (badge("good", &columns::label(column))) }
            @for column in reading.ignored_columns.iter().take(MAX_LISTED) {
                (badge("plain", &t!(import_column_ignored, column)))
            }
        }
        @for warning in reading.warnings.iter().take(20) {
            (notice("warn", html! { (sentence(warning)) }))
        }
        @if !merged.new_groups.is_empty() {
            (notice("info", html! { (t!(import_new_groups, groups = text::short_list(&merged.new_groups))) }))
        }
        noscript { p { (t!(import_choose_again)) } }
        @for (title, changes, count) in lists.into_iter().filter(|list| list.2 > 0) {
            h3 { (title) }
            (lines(changes.iter().map(translate), count))
        }
        @if merged.absent > 0 && ctx.form.word("absent") != Some(Absent::End) {
            h3 { (t!(import_absent_kept, count = merged.absent)) }
            (lines(merged.absent_people.iter().cloned(), merged.absent))
        }
        @if merged.needs_yes {
            // The value ties the tick to this preview.
            (ctx.form.field("yes", &t!(import_leavers, count = merged.absent)).hide_label()
                .checkboxes([(digest, t!(import_confirm_absent, count = merged.absent), false)]))
        }
        .buttons {
            button.primary name="previewed" value=(digest) { (t!(import_button, count = reading.rows)) }
        }
    }
}

fn show(ctx: &PageContext, columns: &Columns, result: Option<Markup>) -> Result<Reply> {
    let form = &ctx.form;
    let groups =
        ctx.services.site.current()?.groups().into_iter().map(|group| (group.name.clone(), group.name));
    Page::new(t!(section_people)).show(html! {
        form.stack #form method="post" enctype="multipart/form-data" data-preview {
            .card.form #choices {
                (form.field("file", &t!(import_file)).hint(&t!(import_file_hint)).required().input("file"))
                .columns #options {
                    (form.field("group", &t!(import_group))
                        .select([(String::new(), t!(import_no_group))].into_iter().chain(groups)))
                    (form.field("encoding", &t!(import_encoding)).select(options(&ENCODINGS)))
                    (form.field("notation", &t!(import_notation)).select(options(&NOTATIONS)))
                    (form.field("order", &t!(import_dates)).select(options(&DATE_ORDERS)))
                }
                (form.field("absent", &t!(import_absent)).select(options(&ABSENT)))
                (form.checkbox("make-groups", &t!(import_make_groups), false))
                (columns::step(form, columns, result.is_none()))
                .buttons { button.primary[result.is_none()] { (t!(import_button_preview)) } }
            }
            @if let Some(result) = result {
                section.card.stack #preview tabindex="-1" data-result aria-label=(t!(import_preview_label)) { (result) }
            }
        }
    })
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    show(ctx, &[], None)
}

fn refuse(ctx: &PageContext, columns: &Columns, error: Error) -> Result<Reply> {
    let rows = html! {
        h2 { (t!(import_problems)) }
        (lines(error.details.iter().map(|row| sentence(row.for_console())), error.details.len()))
    };
    ctx.form.add_error("file", &error);
    show(ctx, columns, Some(rows).filter(|_| !error.details.is_empty()))
}

pub fn upload(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let mut options = Options {
        group: form.owned("group"),
        create_groups: form.is_on("make-groups"),
        encoding: form.owned("encoding"),
        notation: form.word("notation"),
        dates: form.word("order"),
        absent: form.word("absent"),
        dry_run: true,
        ..Options::default()
    };
    let Some(file) = ctx.file.as_ref().filter(|_| form.is_valid()) else {
        return refuse(ctx, &[], Error::invalid(message!(file_missing)));
    };
    let columns = ctx.services.people().columns(file, &options).unwrap_or_default();
    options.column = columns::chosen(form, &columns);
    let shown = match ctx.services.people().import(&ctx.by(), file, &options) {
        Ok(shown) => shown,
        Err(error) => return refuse(ctx, &columns, error),
    };
    // If the file, the options or the result differ from the last preview, the user gets a new preview first.
    let digest = fingerprint(format!("{}{options:?}{shown:?}", fingerprint(file)).as_bytes());
    let (is_previewed, yes) = (form.get("previewed") == digest, form.get("yes") == digest);
    if !is_previewed || shown.merged.needs_yes && !yes {
        if is_previewed {
            form.add_mistake("yes", message!(import_tick_to_confirm));
        }
        let changed = notice("warn", html! { (t!(import_preview_changed)) });
        let result = html! { @if !is_previewed && form.is_on("previewed") { (changed) } (preview(ctx, &shown, &digest)) };
        return show(ctx, &columns, Some(result));
    }
    match ctx.services.people().import(&ctx.by(), file, &Options { dry_run: false, yes, ..options }) {
        Ok(Imported { merged, .. }) => {
            let done = t!(import_done, added = merged.added, changed = merged.changed);
            let leavers = (merged.leavers > 0).then(|| t!(import_done_leavers, count = merged.leavers));
            let behind = super::blocks::doors_behind(ctx)?.map(|doors| t!(person_changes_pending, doors));
            let words = Vec::from_iter([Some(done), leavers, behind].into_iter().flatten()).join(" ");
            Ok(Reply::Redirect(ctx.next_or("/people"), words))
        }
        Err(error) => refuse(ctx, &columns, error),
    }
}
