//! The demo's panel, with which a visitor brings runners to the emulated reader.

use super::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::not_found;
use crate::ui::parts::{action, icon};
use crate::ui::words::{rich, t};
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
    let words = |demo_event| match demo_event {
        DemoEvent::Good => t!(finish_demo_good),
        DemoEvent::Mispunch => t!(finish_demo_mispunch),
        DemoEvent::Stranger => t!(finish_demo_stranger),
        DemoEvent::Cable => t!(finish_demo_cable),
    };
    let panel = html! {
        aside #stage popover="manual" aria-labelledby="stage-title" {
            header {
                h2 #stage-title { (t!(finish_demo_title)) }
                button.plain.opener type="button" popovertarget="stage"
                aria-label=(t!(finish_demo_close)) { (icon("close")) }
            }
            p.hint { (rich!(finish_demo_hint)) }
            @for &demo_event in DemoEvent::ALL {
                (action("/demo", &[("prank", demo_event.word())], &words(demo_event)).in_place(None))
            }
        }
    };
    let opener = html! {
        button.primary.small.opener type="button" popovertarget="stage" { (t!(finish_demo_title)) }
    };
    (opener, panel)
}
