//! The demo's panel, with which a visitor brings runners to the emulated reader.

use super::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::not_found;
use crate::ui::parts::{action, icon};
use badgewire_messages::{Error, Result};
use maud::{Markup, html};

badgewire_messages::words! {
    /// What a visitor makes happen.
    DemoEvent {
        /// A runner comes in.
        Good = "good",
        /// A runner comes in who has missed a control.
        Mispunch = "mispunch",
        /// A runner comes in with a card that is not in the entries.
        Stranger = "stranger",
        /// The reader is unplugged for a while.
        Cable = "cable",
    }
}

pub(super) fn act(ctx: &PageContext) -> Result<Reply> {
    let demo_driver = ctx.pages.demo_driver.as_ref().ok_or_else(not_found)?;
    demo_driver(ctx.form.get("prank").parse().map_err(Error::invalid)?)?;
    Ok(Reply::Redirect("/".into(), String::new()))
}

/// The button that opens the panel, and the panel.
pub(super) fn parts(ctx: &PageContext) -> (Markup, Markup) {
    if ctx.pages.demo_driver.is_none() || ctx.section() != "/" {
        return Default::default();
    }
    let words =
        ["A runner comes in", "A runner misses a control", "An unknown card", "Unplug the reader for 10 s"];
    let panel = html! {
        aside #stage popover="manual" aria-labelledby="stage-title" {
            header {
                h2 #stage-title { "Try the finish" }
                button.plain.opener type="button" popovertarget="stage"
                aria-label="Close the panel" { (icon("close")) }
            }
            p.hint {
                "The runners are not real, and the MTR is emulated. Everything else works as in "
                code { "race run" } "."
            }
            @for (demo_event, words) in DemoEvent::ALL.iter().zip(words) {
                (action("/demo", &[("prank", demo_event.word())], words).in_place(None))
            }
        }
    };
    (html! { button.primary.small.opener type="button" popovertarget="stage" { "Try the finish" } }, panel)
}
