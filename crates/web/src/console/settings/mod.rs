//! The pages on which an administrator changes the site file, takes over controllers, and makes backups.

pub mod backups;
pub mod connections;
pub mod controller;
pub mod doors;
pub mod email;
mod equipment;
pub mod fields;
pub mod general;
pub mod lines;
pub mod restore;
pub mod takeover;

use super::context::PageContext;
use crate::ui::parts::notice;
use crate::ui::words::{explain, sentence, t};
use maud::{Markup, html};

/// Says why the site file is not in use as it is saved, if that is so.
pub fn file_trouble(ctx: &PageContext) -> Markup {
    html! {
        @if let Some(error) = ctx.services.settings().trouble() {
            (notice("bad", html! {
                p { (explain(&error)) }
                ul.lines { @for detail in error.details.iter().take(20) { li { (sentence(detail)) } } }
            }))
        }
    }
}

pub fn save_or_cancel(back: &str) -> Markup {
    html! { .buttons { button.primary { (t!(button_save)) } a href=(back) { (t!(button_cancel)) } } }
}
