//! What the organiser sets up, and changes during the race.

pub mod controls;
pub mod courses;
pub mod reads;

use super::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use badgewire_messages::{Result, text};
use badgewire_race::Setup;
use maud::{Markup, html};

/// Saves a change to the setup and redirects to `next`. If there is a mistake, it calls `again` to show the form.
fn set_up(
    ctx: &PageContext,
    next: &str,
    again: super::Handler,
    change: impl FnOnce(&mut Setup) -> Result<()>,
) -> Result<Reply> {
    let form = &ctx.form;
    match form.is_valid().then(|| form.check("", ctx.edit(|race| race.try_set_up(change)))).flatten() {
        Some(()) => Ok(Reply::Redirect(next.into(), "Saved. The results are up to date.".into())),
        None => again(ctx),
    }
}

fn copyable(link: &str) -> Markup {
    html! { .secret { code { (link) } button.small.scripted type="button" data-copy { "Copy" } } }
}

pub fn settings(ctx: &PageContext) -> Result<Reply> {
    let (form, setup, urls) = (&ctx.form, ctx.race().setup(), &ctx.pages.outside_urls);
    Page::new("Event").show(html! {
        form.card.form #form method="post" {
            .columns {
                (form.field("name", "Name").saved(Some(&setup.name)).required().input("text"))
                (form.field("date", "Day").saved(Some(setup.date)).required().input("date"))
                (form.field("overdue", "Overdue after").hint("In minutes after the runner's start.")
                    .saved(Some(setup.overdue_minutes)).required().input("digits"))
            }
            .buttons { button.primary { "Save" } }
        }
        .card.stack {
            h2 { "Phones" }
            @if urls.is_empty() {
                p {
                    "No other device can reach this computer. For live results, connect the computer to the \
                     same Wi-Fi or hotspot as the phones, and start Badgewire again with "
                     code { "--listen 0.0.0.0:8722" } "."
                }
            } @else {
                div { h3 { "Live results, for anybody" } @for url in urls { (copyable(url)) } }
                div {
                    h3 { "For helpers: this link lets them change everything" }
                    @for url in urls { (copyable(&format!("{url}/?key={}", ctx.pages.finish.key))) }
                }
            }
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let (date, overdue) = (form.read("date", text::date), form.number("overdue"));
    set_up(ctx, "/event/settings", settings, |setup| {
        setup.name = form.get("name").into();
        setup.date = date.unwrap_or(setup.date);
        setup.overdue_minutes = overdue.unwrap_or(setup.overdue_minutes);
        Ok(())
    })
}
