//! A person's free fields, in forms and in the list.

use crate::console::words;
use crate::ui::form::Form;
use crate::ui::parts::link;
use crate::ui::words::t;
use badgewire_access::search::fold_name;
use badgewire_access::{Fields, Person, Site};
use badgewire_messages::{Error, code, message, text};
use maud::{Markup, html};
use std::collections::{BTreeMap, BTreeSet};

/// How many of the oldest and of the newest people are asked which fields the site uses.
const SAMPLE: u32 = 100;

/// The usual fields, and then the person's others.
fn names(person: &Person) -> impl Iterator<Item = &str> {
    let others = person.fields.iter().map(|field| field.0).filter(|name| !Fields::USUAL.contains(name));
    Fields::USUAL.into_iter().chain(others)
}

/// The name of a field's input. It is also an id, so it cannot hold just any text.
fn key(name: &str) -> String {
    format!("field-{}", if Fields::USUAL.contains(&name) { name.into() } else { text::hex(name.as_bytes()) })
}

/// Two inputs for the name and the value of any field.
pub fn any_field(form: &Form, site: &Site, value_hint: &str) -> Markup {
    let newest = site.people.after(site.people.last_number().saturating_sub(SAMPLE));
    let sample = site.people.iter().take(SAMPLE as usize).chain(newest);
    let known = BTreeSet::from_iter(sample.flat_map(|person| names(person)).chain(Fields::USUAL));
    html! {
        .columns #any-field {
            (form.field("field-name", &t!(field_name)).suggesting("field-names").input("text"))
            (form.field("field-value", &t!(field_value)).hint(value_hint).input("text"))
        }
        datalist #field-names { @for name in known { option value=(words::field(name)) {} } }
    }
}

/// What was typed into [`any_field`]. The label of a usual field stands for that field.
pub fn typed_field(form: &Form) -> Option<(String, Option<String>)> {
    if form.is_on("field-value") && !form.is_on("field-name") {
        form.add_mistake("field-name", message!(field_needs_name));
    }
    let name = form.read("field-name", |typed| {
        let usual = Fields::USUAL.into_iter().find(|name| text::same_name(&words::field(name), typed));
        Ok::<_, Error>(usual.map_or(Fields::name(typed)?, Into::into))
    })?;
    Some((name, value(form, "field-value")))
}

fn value(form: &Form, key: &str) -> Option<String> {
    form.read(key, |typed| text::one_line(code!(noun_field), typed, Fields::MAX_LENGTH))
}

pub fn inputs(form: &Form, site: &Site, person: &Person) -> Markup {
    html! {
        .columns #free-fields {
            @for name in names(person) {
                (form.field(&key(name), &words::field(name)).saved(person.fields.get(name)).input("text"))
            }
        }
        details #another-field open[form.is_on("field-name") || form.is_on("field-value")] {
            summary { (t!(field_another)) }
            (any_field(form, site, ""))
        }
    }
}

/// The changes that [`inputs`] ask for. A field whose input was not sent stays as it is.
pub fn changes(form: &Form, saved: &Person) -> BTreeMap<String, Option<String>> {
    let sent = names(saved).filter(|name| !form.all(&key(name)).is_empty());
    let added = typed_field(form).filter(|field| field.1.is_some());
    sent.map(|name| (name.into(), value(form, &key(name)))).chain(added).collect()
}

/// The fields that the list shows: the department, the flat, and those that the search has found. Each links to
/// everybody who has the same value.
pub fn summary(person: &Person, search: &str) -> Markup {
    let is_found =
        |value: &str| search.split_whitespace().any(|word| fold_name(value).contains(&fold_name(word)));
    let shown = person
        .fields
        .iter()
        .filter(|&(name, value)| [Fields::DEPARTMENT, "flat"].contains(&name) || is_found(value));
    html! {
        @for (name, value) in shown {
            p.hint.own-field {
                @if name != Fields::DEPARTMENT { (t!(field_label, name = words::field(name))) " " }
                a href=(link("/people", [("field", &*format!("{name}={value}"))])) { (value) }
            }
        }
    }
}
