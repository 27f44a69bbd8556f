//! Imports a people file. The user sees a preview first, and the import does exactly what the preview showed.

use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::form::fingerprint;
use crate::ui::page::Page;
use crate::ui::parts::{badge, facts, notice};
use crate::ui::words::{sentence, t, translate, with_commas};
use badgewire_access::import::Options;
use badgewire_gateway::service::Imported;
use badgewire_messages::{Code, Error, Result, code, message, text};
use maud::{Markup, html};

const MAX_LISTED: usize = 200;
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
const DATE_ORDERS: [(&str, Code); 3] =
    [("", code!(import_automatic)), ("dmy", code!(import_day_first)), ("mdy", code!(import_month_first))];

fn options(all: &[(&'static str, Code)]) -> impl Iterator<Item = (&'static str, String)> {
    all.iter().map(|&(value, words)| (value, translate(words)))
}

fn lines(all: impl IntoIterator<Item = String>, total: usize) -> Markup {
    html! {
        ul.lines { @for line in all.into_iter().take(MAX_LISTED) { li { (line) } } }
        @if total > MAX_LISTED { p.hint { (t!(page_and_more, count = total - MAX_LISTED)) } }
    }
}

fn preview(Imported { merged, changes, .. }: &Imported, digest: &str) -> Markup {
    let (reading, affected) = (&merged.reading, merged.added + merged.changed);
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
            @for column in &reading.columns { (badge("good", column)) }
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
        @if affected > 0 { h3 { (t!(import_changes)) } (lines(changes.iter().map(translate), affected)) }
        .buttons {
            button.primary name="previewed" value=(digest) { (t!(import_button, count = reading.rows)) }
        }
    }
}

fn show(ctx: &PageContext, result: Option<Markup>) -> Result<Reply> {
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
                (form.checkbox("make-groups", &t!(import_make_groups), false))
                .buttons { button.primary[result.is_none()] { (t!(import_button_preview)) } }
            }
            @if let Some(result) = result {
                section.card.stack #preview tabindex="-1" data-result aria-label=(t!(import_preview_label)) { (result) }
            }
        }
    })
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    show(ctx, None)
}

fn refuse(ctx: &PageContext, error: Error) -> Result<Reply> {
    let rows = html! {
        h2 { (t!(import_problems)) }
        (lines(error.details.iter().map(|row| sentence(row.for_console())), error.details.len()))
    };
    ctx.form.add_error("file", &error);
    show(ctx, Some(rows).filter(|_| !error.details.is_empty()))
}

pub fn upload(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let options = Options {
        group: form.owned("group"),
        create_groups: form.is_on("make-groups"),
        encoding: form.owned("encoding"),
        notation: form.word("notation"),
        dates: form.word("order"),
        dry_run: true,
    };
    let Some(file) = ctx.file.as_ref().filter(|_| form.is_valid()) else {
        return refuse(ctx, Error::invalid(message!(file_missing)));
    };
    let shown = match ctx.services.people().import(&ctx.by(), file, &options) {
        Ok(shown) => shown,
        Err(error) => return refuse(ctx, error),
    };
    // If the file, the options or the result differ from the last preview, the user gets a new preview first.
    let digest = fingerprint(format!("{}{options:?}{shown:?}", fingerprint(file)).as_bytes());
    if form.get("previewed") != digest {
        let changed = notice("warn", html! { (t!(import_preview_changed)) });
        return show(
            ctx,
            Some(html! {
                @if form.is_on("previewed") { (changed) } (preview(&shown, &digest))
            }),
        );
    }
    match ctx.services.people().import(&ctx.by(), file, &Options { dry_run: false, ..options }) {
        Ok(Imported { merged, .. }) => {
            let words = t!(import_done, added = merged.added, changed = merged.changed);
            Ok(Reply::Redirect(ctx.next_or("/people"), words))
        }
        Err(error) => refuse(ctx, error),
    }
}
