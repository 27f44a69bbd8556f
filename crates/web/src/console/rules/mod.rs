//! Who may pass where, and when.

pub mod doors;
mod effects;
pub mod groups;
pub mod holidays;
pub mod schedules;
pub mod week;
pub mod why;

use crate::console::words;
use crate::ui::form::Form;
use badgewire_access::Site;
use badgewire_messages::{Code, Error, Message, Result, code, text};

/// The options of a list of schedules. The first option means no schedule, and has the label `none`.
fn schedule_options(site: &Site, none: String) -> impl Iterator<Item = (&str, String)> {
    let names = site.rules.all_schedules().map(|schedule| &*schedule.name);
    [("", none)].into_iter().chain(names.map(|name| (name, words::schedule(name))))
}

/// The name that was typed in the form. It fails if `find` shows that the name belongs to another than `saved`.
fn new_name(
    form: &Form,
    saved: Option<&str>,
    what: Code,
    exists: fn(&str) -> Message,
    find: impl Fn(&str) -> Result<String>,
) -> Result<String> {
    let name = text::name(what, form.given("name").or(saved).unwrap_or_default())?;
    match find(&name).ok().filter(|taken| Some(&**taken) != saved) {
        Some(taken) => Err(Error::conflict(exists(&taken)).with_hint(code!(choose_another_name))),
        None => Ok(name),
    }
}
