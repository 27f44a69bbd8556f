//! The values of a form, their mistakes, and the HTML fields that show both.

use super::words::{explain, sentence};
use badgewire_messages::{Error, ErrorKind, Message, Result, code, message, text};
use maud::{Markup, html};
use serde::Serialize;
use sha2::{Digest, Sha256};
use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};

pub struct Form {
    /// The values from the query and from the body, by field name.
    values: HashMap<String, Vec<String>>,
    /// True for a POST. The fields then show what the user typed, instead of the saved values.
    pub is_posted: bool,
    is_stale: Cell<bool>,
    /// The names in `values` that a handler has asked for.
    used: RefCell<HashSet<String>>,
    /// For each mistake: the field's name, the message, and whether the field has shown the message yet.
    mistakes: RefCell<Vec<(String, String, bool)>>,
}

/// A short hash, used to check that something has not changed since a page was rendered.
pub fn fingerprint(bytes: &[u8]) -> String {
    text::hex(&Sha256::digest(bytes)[..12])
}

/// Hashes are compared, so that the time of the comparison reveals nothing about a secret.
pub fn is_same_secret(one: &str, other: &str) -> bool {
    fingerprint(one.as_bytes()) == fingerprint(other.as_bytes())
}

fn edition(saved: &impl Serialize) -> String {
    fingerprint(&serde_json::to_vec(saved).unwrap_or_default())
}

impl Form {
    pub fn new(pairs: Vec<(String, String)>, is_posted: bool) -> Self {
        let (values, is_stale, used, mistakes) = Default::default();
        let mut form = Self { values, is_posted, is_stale, used, mistakes };
        form.add(pairs);
        form
    }

    pub fn add(&mut self, pairs: Vec<(String, String)>) {
        pairs.into_iter().for_each(|(name, value)| self.values.entry(name).or_default().push(value));
    }

    pub fn all(&self, name: &str) -> &[String] {
        let Some(values) = self.values.get(name) else { return &[] };
        self.used.borrow_mut().insert(name.into());
        values
    }

    /// Fails if a filter has had no effect, because the handler has not read it or because it was given twice.
    pub fn check_filters_applied(&self) -> Result<()> {
        let given = self.values.iter().filter(|(_, values)| values.iter().any(|value| !value.is_empty()));
        for (name, values) in given {
            if name != "page" && !self.used.borrow().contains(name) {
                return Err(Error::invalid(message!(no_such_filter, name = text::shorten(name))));
            } else if values.len() > 1 {
                return Err(Error::invalid(message!(filter_given_twice, name = text::shorten(name))));
            }
        }
        Ok(())
    }

    /// The value exactly as it was typed, without trimming spaces.
    pub fn exact(&self, name: &str) -> &str {
        self.all(name).last().map_or("", String::as_str)
    }

    pub fn get(&self, name: &str) -> &str {
        self.exact(name).trim()
    }

    pub fn given(&self, name: &str) -> Option<&str> {
        Some(self.get(name)).filter(|value| !value.is_empty())
    }

    pub fn owned(&self, name: &str) -> Option<String> {
        self.given(name).map(str::to_owned)
    }

    pub fn is_on(&self, name: &str) -> bool {
        self.given(name).is_some()
    }

    /// Parses a field. Returns `None` if it is empty or invalid, and records an invalid value as a mistake.
    pub fn read<T, E: Into<Error>>(&self, name: &str, parse: impl FnOnce(&str) -> Result<T, E>) -> Option<T> {
        self.check(name, parse(self.given(name)?).map_err(Into::into))
    }

    pub fn number<T: std::str::FromStr>(&self, name: &str) -> Option<T> {
        self.read(name, |typed| {
            text::digits(typed).ok_or_else(|| message!(not_a_whole_number, text = text::shorten(typed)))
        })
    }

    /// Parses a field as a variant of an enum.
    pub fn word<T: std::str::FromStr<Err = Message>>(&self, name: &str) -> Option<T> {
        self.read(name, |typed| typed.parse().map_err(Error::invalid))
    }

    /// Records an error as a mistake in the field `name`. An empty name stands for the whole form.
    pub fn check<T>(&self, name: &str, result: Result<T>) -> Option<T> {
        let describe = |error: Error| match error.kind {
            // A conflict's message may start with a person's name. The prefix keeps that name from being
            // capitalised.
            ErrorKind::Conflict => explain(&error.at(code!(not_done))),
            _ => explain(&error),
        };
        let name = |error: &Error| if error.kind == ErrorKind::Unavailable { "" } else { name };
        result.map_err(|error| self.push_mistake(name(&error), describe(error))).ok()
    }

    pub fn add_mistake(&self, name: &str, message: Message) {
        self.push_mistake(name, sentence(message));
    }

    pub fn add_error(&self, name: &str, error: &Error) {
        self.push_mistake(name, explain(error));
    }

    fn push_mistake(&self, name: &str, words: String) {
        self.mistakes.borrow_mut().push((name.into(), words, false));
    }

    /// The hidden field for [`Form::check_edition`], which holds a hash of the saved value. A form that is
    /// shown again keeps its old hash until the user has been warned of the other change.
    pub fn edition_field(&self, saved: &impl Serialize) -> Markup {
        let is_kept = self.is_posted && !self.is_stale.get();
        let value = if is_kept { self.get("edition").into() } else { edition(saved) };
        html! { input #edition type="hidden" name="edition" value=(value); }
    }

    /// Fails if somebody else has saved since this form was made.
    pub fn check_edition(&self, saved: &impl Serialize) -> Result<()> {
        let stale = Error::conflict(message!(edited_meanwhile));
        self.is_stale.set(self.get("edition") != edition(saved));
        if self.is_stale.get() { Err(stale) } else { Ok(()) }
    }

    pub fn is_valid(&self) -> bool {
        self.mistakes.borrow().is_empty()
    }

    /// The mistakes that no field has shown.
    pub fn other_mistakes(&self) -> Vec<String> {
        self.mistakes.borrow().iter().filter(|mistake| !mistake.2).map(|mistake| mistake.1.clone()).collect()
    }

    fn take_mistake(&self, name: &str) -> Option<String> {
        let mut all = self.mistakes.borrow_mut();
        let own = all.iter_mut().filter(|mistake| mistake.0 == name);
        let own = own.map(|(_, words, is_shown)| (*is_shown = true, words.clone()).1);
        Some(own.collect::<Vec<_>>().join(" ")).filter(|words| !words.is_empty())
    }

    pub fn field<'a>(&'a self, name: &'a str, label: &'a str) -> Field<'a> {
        let (hint, saved, autocomplete) = ("", String::new(), "off");
        Field {
            form: self,
            name,
            label,
            hint,
            saved,
            autocomplete,
            list: None,
            is_required: false,
            is_label_hidden: false,
        }
    }

    /// A checkbox by itself.
    pub fn checkbox(&self, name: &str, label: &str, saved: bool) -> Markup {
        self.field(name, label).hide_label().checkboxes([("on", label, saved)])
    }
}

pub struct Field<'a> {
    form: &'a Form,
    name: &'a str,
    label: &'a str,
    hint: &'a str,
    saved: String,
    autocomplete: &'a str,
    list: Option<&'a str>,
    is_required: bool,
    is_label_hidden: bool,
}

impl<'a> Field<'a> {
    pub fn hint(self, hint: &'a str) -> Self {
        Self { hint, ..self }
    }

    /// Sets the value that the field shows if the request has none for it.
    pub fn saved(self, saved: Option<impl ToString>) -> Self {
        Self { saved: saved.map(|saved| saved.to_string()).unwrap_or_default(), ..self }
    }

    pub fn autocomplete(self, autocomplete: &'a str) -> Self {
        Self { autocomplete, ..self }
    }

    /// Offers the suggestions of the `datalist` with this id.
    pub fn suggesting(self, list: &'a str) -> Self {
        Self { list: Some(list), ..self }
    }

    pub fn required(self) -> Self {
        Self { is_required: true, ..self }
    }

    /// Shows the label only to screen readers. Use it where the field's position makes its purpose clear.
    pub fn hide_label(self) -> Self {
        Self { is_label_hidden: true, ..self }
    }

    fn value(&self) -> &str {
        self.form.all(self.name).last().unwrap_or(&self.saved)
    }

    /// Returns the HTML of the hint and the mistake, their ids for `aria-describedby`, and `aria-invalid`.
    fn remarks(&self) -> (Markup, Option<String>, Option<&'static str>) {
        let (name, mistake) = (self.name, self.form.take_mistake(self.name));
        let ids = [
            mistake.as_ref().map(|_| format!("{name}-mistake")),
            (!self.hint.is_empty()).then(|| format!("{name}-hint")),
        ];
        let remarks = html! {
            @if let Some(mistake) = &mistake { p.mistake id=[&ids[0]] { (mistake) } }
            @if !self.hint.is_empty() { p.hint id=[&ids[1]] { (self.hint) } }
        };
        let ids = Some(ids.into_iter().flatten().collect::<Vec<_>>().join(" ")).filter(|ids| !ids.is_empty());
        (remarks, ids, mistake.map(|_| "true"))
    }

    fn with_label(&self, control: impl FnOnce(Option<String>, Option<&str>) -> Markup) -> Markup {
        let (remarks, ids, invalid) = self.remarks();
        html! {
            .field id={ (self.name) "-field" } {
                label.unseen[self.is_label_hidden] for=(self.name) { (self.label) }
                (control(ids, invalid))
                (remarks)
            }
        }
    }

    /// `kind` is an input's type, or `digits`, or `pin`. A password or a PIN is never sent back.
    pub fn input(self, kind: &str) -> Markup {
        let value = Some(self.value()).filter(|_| !["password", "pin", "file"].contains(&kind));
        let (kind, mode) =
            if ["digits", "pin"].contains(&kind) { ("text", Some("numeric")) } else { (kind, None) };
        self.with_label(|ids, invalid| html! {
            input id=(self.name) name=(self.name) type=(kind) value=[value] inputmode=[mode] list=[self.list]
                placeholder=[(kind == "search").then_some(self.label)] autocomplete=(self.autocomplete)
                spellcheck="false" required[self.is_required] aria-describedby=[ids] aria-invalid=[invalid];
        })
    }

    pub fn textarea(self) -> Markup {
        self.with_label(|ids, invalid| {
            html! {
                textarea id=(self.name) name=(self.name) rows="2" spellcheck="false" autocomplete="off"
                    aria-describedby=[ids] aria-invalid=[invalid] { (self.value()) }
            }
        })
    }

    /// Each option is a value and its label.
    pub fn select<V: AsRef<str>, W: AsRef<str>>(self, options: impl IntoIterator<Item = (V, W)>) -> Markup {
        self.with_label(|ids, invalid| {
            html! {
                select id=(self.name) name=(self.name) autocomplete="off"
                aria-describedby=[ids] aria-invalid=[invalid] {
                    @for (value, words) in options {
                        option value=(value.as_ref())
                        selected[value.as_ref() == self.value()] { (words.as_ref()) }
                    }
                }
            }
        })
    }

    /// A group of checkboxes. Each option is a value, its label, and whether it is ticked in the saved data.
    pub fn checkboxes<V: AsRef<str>, W: AsRef<str>>(
        self,
        options: impl IntoIterator<Item = (V, W, bool)>,
    ) -> Markup {
        let (remarks, ids, invalid) = self.remarks();
        let is_typed = |value: &str| self.form.all(self.name).iter().any(|typed| typed == value);
        html! {
            fieldset.field id={ (self.name) "-field" } aria-describedby=[ids] {
                legend.unseen[self.is_label_hidden] { (self.label) }
                .ticks {
                    @for (value, words, saved) in options {
                        label {
                            input type="checkbox" name=(self.name) value=(value.as_ref())
                            aria-invalid=[invalid]
                                autocomplete="off" checked[if self.form.is_posted {
                                    is_typed(value.as_ref())
                                } else { saved }];
                            span { (words.as_ref()) }
                        }
                    }
                }
                (remarks)
            }
        }
    }
}
