//! Forms whose fields are keys of the site file. Each field has the name of its key.

use crate::console::context::PageContext;
use crate::ui::port;
use crate::ui::words::translate;
use badgewire_gateway::{Part, SiteFile};
use badgewire_messages::{Code, Result};
use maud::{Markup, html};

pub enum Widget {
    Text,
    Digits,
    /// It is never filled in, and an empty field keeps the saved value.
    Secret,
    Port,
    /// It holds the value that counts if the key is missing.
    Checkbox(bool),
    /// Each option is a value and its label.
    Select(Vec<(String, String)>),
    /// As `Select`, but the first option is what counts if the key is missing.
    Choice(&'static [(&'static str, Code)]),
}

pub struct Setting {
    pub key: &'static str,
    label: Code,
    hint: Option<Code>,
    widget: Widget,
}

pub fn setting(key: &'static str, label: Code, widget: Widget) -> Setting {
    Setting { key, label, hint: None, widget }
}

impl Setting {
    pub fn hint(self, hint: Code) -> Self {
        Self { hint: Some(hint), ..self }
    }
}

/// The form for one part of the site file. The part need not exist yet.
pub struct PartForm<'a> {
    pub ctx: &'a PageContext,
    pub part: Part<'a>,
    pub settings: Vec<Setting>,
}

impl PartForm<'_> {
    fn saved(&self, file: &SiteFile) -> Vec<Option<String>> {
        self.settings.iter().map(|setting| file.get(self.part, setting.key)).collect()
    }

    fn field(&self, file: &SiteFile, setting: &Setting) -> Markup {
        let Setting { key, label, hint, widget } = setting;
        let (form, saved) = (&self.ctx.form, file.get(self.part, key));
        let (label, hint) = (translate(label), hint.map(translate).unwrap_or_default());
        let field = form.field(key, &label).hint(&hint);
        match widget {
            Widget::Text if *key == "name" => field.saved(saved).required().input("text"),
            Widget::Text => field.saved(saved).input("text"),
            Widget::Digits => field.saved(saved).input("digits"),
            Widget::Secret => field.autocomplete("new-password").input("password"),
            Widget::Port => port::fields(form, saved),
            Widget::Checkbox(default) => field.hide_label().checkboxes([(
                "on",
                &label,
                saved.map_or(*default, |saved| saved == "true"),
            )]),
            Widget::Choice(options) => {
                let options = options.iter().map(|&(value, label)| (value.into(), translate(label)));
                self.field(file, &Setting { widget: Widget::Select(options.collect()), ..*setting })
            }
            Widget::Select(options) => {
                // A value that the file writes in another way, such as in capitals, must not get lost.
                let other = saved.clone().filter(|saved| options.iter().all(|option| option.0 != *saved));
                field
                    .saved(saved)
                    .select(options.iter().cloned().chain(other.map(|other| (other.clone(), other))))
            }
        }
    }

    /// Shows the first `shown` fields, and folds the others away under `more`.
    pub fn fields(&self, file: &SiteFile, shown: usize, more: &str) -> Markup {
        let (first, others) = self.settings.split_at(shown.min(self.settings.len()));
        html! {
            @for setting in first { (self.field(file, setting)) }
            @if !others.is_empty() {
                details #more open[!self.ctx.form.is_valid()] {
                    summary { (more) }
                    .form { @for setting in others { (self.field(file, setting)) } }
                }
            }
        }
    }

    /// The hidden field that tells whether somebody else has changed these parts meanwhile.
    pub fn edition_field(forms: &[&Self], file: &SiteFile) -> Markup {
        forms[0].ctx.form.edition_field(&Vec::from_iter(forms.iter().map(|form| form.saved(file))))
    }

    pub fn check_edition(forms: &[&Self], file: &SiteFile) -> Result<()> {
        forms[0].ctx.form.check_edition(&Vec::from_iter(forms.iter().map(|form| form.saved(file))))
    }

    /// Each key with the text that the user has given it.
    pub fn typed(&self, file: &SiteFile) -> Vec<(&'static str, String)> {
        let form = &self.ctx.form;
        let text = |&Setting { key, ref widget, .. }: &Setting| match widget {
            Widget::Port => port::typed(form).1.into(),
            Widget::Secret => form.exact(key).into(),
            Widget::Select(_) => form.exact(key).into(),
            Widget::Choice(options) => match (file.get(self.part, key), form.get(key)) {
                (None, typed) if typed == options[0].0 => String::new(),
                (_, typed) => typed.into(),
            },
            &Widget::Checkbox(default) => match (file.get(self.part, key), form.is_on(key)) {
                (None, is_on) if is_on == default => String::new(),
                (_, is_on) => is_on.to_string(),
            },
            _ => form.get(key).into(),
        };
        self.settings.iter().map(|setting| (setting.key, text(setting))).collect()
    }
}

/// Shows an error at the field of its key. Returns whether there was none.
pub fn is_saved(ctx: &PageContext, result: Result<()>) -> bool {
    let field = match result.as_ref().err().and_then(|error| error.field) {
        Some("port") => port::typed(&ctx.form).0,
        field => field.unwrap_or_default(),
    };
    ctx.form.check(field, result).is_some()
}
