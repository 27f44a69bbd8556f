//! Imports a people file. The user sees a preview first, and the import does exactly what the preview showed.

use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::form::fingerprint;
use crate::ui::page::Page;
use crate::ui::parts::{badge, facts, notice};
use crate::ui::words::{count, sentence, with_commas};
use badgewire_access::import::Options;
use badgewire_gateway::service::Imported;
use badgewire_messages::{Error, Message, Result, message, text};
use maud::{Markup, html};

const MAX_LISTED: usize = 200;
const NOTATIONS: [(&str, &str); 5] = [
    ("", "Automatic"),
    ("decimal", "Decimal"),
    ("hex", "Hex"),
    ("reversed_decimal", "Decimal, bytes reversed"),
    ("reversed_hex", "Hex, bytes reversed"),
];
const ENCODINGS: [(&str, &str); 10] = [
    ("", "Automatic"),
    ("utf-8", "UTF-8"),
    ("windows-1252", "Western European"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("windows-1257", "Baltic"),
    ("big5", "Traditional Chinese"),
    ("gbk", "Simplified Chinese"),
    ("shift_jis", "Japanese"),
    ("euc-kr", "Korean"),
];

fn lines(all: impl IntoIterator<Item = String>, total: usize) -> Markup {
    html! {
        ul.lines { @for line in all.into_iter().take(MAX_LISTED) { li { (line) } } }
        @if total > MAX_LISTED { p.hint { "And " (with_commas(total - MAX_LISTED)) " more." } }
    }
}

fn preview(Imported { merged, changes, .. }: &Imported, digest: &str) -> Markup {
    let (reading, affected) = (&merged.reading, merged.added + merged.changed);
    let format = match &*reading.format {
        "xlsx" => "Excel workbook",
        "701client" => "Soyal 701Client",
        "pr_master" => "Roger PR Master",
        _ => "CSV",
    };
    html! {
        h2 { "Preview: nothing is changed yet" }
        (facts([
            ("Format", Some(format.into())),
            ("Encoding", reading.encoding.clone()),
            ("Card numbers", NOTATIONS.iter()
                .find(|known| reading.notation.is_some_and(|read| read.word() == known.0))
                .map(|known| known.1.into())),
            ("Rows", Some(with_commas(reading.rows))),
            ("New people", Some(with_commas(merged.added))),
            ("Changed", Some(with_commas(merged.changed))),
            ("Unchanged", Some(with_commas(merged.unchanged))),
        ]))
        h3 { "Columns" }
        .buttons {
            @for column in &reading.columns { (badge("good", column)) }
            @for column in reading.ignored_columns.iter().take(MAX_LISTED) {
                (badge("plain", &format!("{column} (ignored)")))
            }
        }
        @for warning in reading.warnings.iter().take(20) {
            (notice("warn", html! { (sentence(warning)) }))
        }
        @if !merged.new_groups.is_empty() {
            (notice("info", html! {
                "The import makes these groups. They open no door until you add doors to them: "
                (text::short_list(&merged.new_groups)) "."
            }))
        }
        noscript { p { "Choose the same file again above, and then import it." } }
        @if affected > 0 { h3 { "Changes" } (lines(changes.iter().map(Message::to_string), affected)) }
        .buttons {
            button.primary name="previewed" value=(digest) { "Import " (count(reading.rows, "row", "rows")) }
        }
    }
}

fn show(ctx: &PageContext, result: Option<Markup>) -> Result<Reply> {
    let form = &ctx.form;
    let groups =
        ctx.services.site.current()?.groups().into_iter().map(|group| (group.name.clone(), group.name));
    let hint = "Choose a CSV or Excel file with columns such as name, card, groups, id, pin and valid \
                until. An export from 701Client or PR Master also works. An import never removes anybody.";
    Page::new("People").show(html! {
        form.stack #form method="post" enctype="multipart/form-data" data-preview {
            .card.form #choices {
                (form.field("file", "Spreadsheet").hint(hint).required().input("file"))
                .columns #options {
                    (form.field("group", "Also put everybody in")
                        .select([(String::new(), "No other group".into())].into_iter().chain(groups)))
                    (form.field("encoding", "Encoding").select(ENCODINGS))
                    (form.field("notation", "Card numbers").select(NOTATIONS))
                    (form.field("order", "Dates")
                        .select([("", "Automatic"), ("dmy", "Day first"), ("mdy", "Month first")]))
                }
                (form.checkbox("make-groups", "Make the groups that do not exist yet", false))
                .buttons { button.primary[result.is_none()] { "Preview" } }
            }
            @if let Some(result) = result {
                section.card.stack #preview tabindex="-1" data-result aria-label="Preview" { (result) }
            }
        }
    })
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    show(ctx, None)
}

fn refuse(ctx: &PageContext, error: Error) -> Result<Reply> {
    let rows = html! {
        h2 { "What is wrong" }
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
        let changed =
            notice("warn", html! { "Something has changed since the last preview. Check this new preview." });
        return show(
            ctx,
            Some(html! {
                @if form.is_on("previewed") { (changed) } (preview(&shown, &digest))
            }),
        );
    }
    match ctx.services.people().import(&ctx.by(), file, &Options { dry_run: false, ..options }) {
        Ok(Imported { merged, .. }) => {
            let added = count(merged.added, "person is", "people are");
            let words = format!("Imported: {added} new, and {} changed.", with_commas(merged.changed));
            Ok(Reply::Redirect("/people".into(), words))
        }
        Err(error) => refuse(ctx, error),
    }
}
