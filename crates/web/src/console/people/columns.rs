//! The step of an import in which the user says what the columns mean.

use crate::ui::form::{Form, fingerprint};
use crate::ui::words::{t, translate};
use badgewire_access::Fields;
use badgewire_access::import::field_header;
use badgewire_messages::{Code, code};
use maud::{Markup, html};

/// The name of each column, with the meaning that it has unless the user chooses another.
pub type Columns = [(String, Option<String>)];

const MEANINGS: [(&str, Code); 15] = [
    ("", code!(import_match_unknown)),
    ("skip", code!(import_match_skip)),
    ("id", code!(person_staff_number)),
    ("name", code!(label_person_name)),
    ("first_name", code!(import_match_first_name)),
    ("surname", code!(import_match_surname)),
    ("card", code!(label_card)),
    ("pin", code!(label_pin)),
    ("ticket", code!(person_barcode)),
    ("groups", code!(label_groups)),
    ("floors", code!(label_floors)),
    ("valid_from", code!(label_first_day)),
    ("valid_until", code!(label_last_day)),
    ("blocked", code!(import_match_blocked)),
    ("active", code!(import_match_active)),
];

/// The field is named after the column, so that a choice does not pass to another column of another file.
fn field_name(header: &str) -> String {
    format!("column-{}", fingerprint(header.as_bytes()))
}

/// The label of a meaning.
pub fn label(meaning: &str) -> String {
    match MEANINGS.iter().find(|known| known.0 == meaning) {
        Some(known) => translate(known.1),
        None => crate::console::words::field(meaning.trim_start_matches("field:")),
    }
}

/// The meanings that the user has changed, as `HEADER=FIELD`.
pub fn chosen(form: &Form, columns: &Columns) -> Vec<String> {
    let choice = |(header, usual): &(String, Option<String>)| {
        let typed = form.given(&field_name(header)).filter(|typed| Some(*typed) != usual.as_deref())?;
        Some(format!("{header}={typed}"))
    };
    columns.iter().filter_map(choice).collect()
}

fn select(form: &Form, header: &str, usual: Option<&str>) -> Markup {
    let known = MEANINGS.iter().map(|known| known.0).filter(|meaning| !meaning.is_empty() || usual.is_none());
    let mut options =
        Vec::from_iter(known.chain(Fields::USUAL).map(|meaning| (meaning.to_owned(), label(meaning))));
    let own =
        Fields::name(&header.replace('=', " ")).map(|name| (field_header(&name), t!(import_match_own_field)));
    for option in own.into_iter().chain(usual.map(|usual| (usual.into(), label(usual)))) {
        if options.iter().all(|known| known.0 != option.0) {
            options.push(option);
        }
    }
    form.field(&field_name(header), &badgewire_messages::text::shorten(header)).saved(usual).select(options)
}

pub fn step(form: &Form, columns: &Columns, is_open: bool) -> Markup {
    let is_first = |at: &usize| columns[..*at].iter().all(|earlier| earlier.0 != columns[*at].0);
    html! { @if !columns.is_empty() {
        details #columns open[is_open] {
            summary { (t!(import_match_title)) }
            .form {
                p.hint { (t!(import_match_hint)) }
                .columns { @for at in (0..columns.len()).filter(is_first) {
                    (select(form, &columns[at].0, columns[at].1.as_deref()))
                } }
            }
        }
    } }
}
