//! What the organiser sets up, and changes during the race.

pub mod classes;
pub mod controls;
pub mod courses;
pub mod readers;
pub mod reads;

use super::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::words::{language, rich, t};
use badgewire_messages::{Result, text};
use badgewire_race::time::time_of_day;
use badgewire_race::{LiveFolder, Setup};
use maud::{Markup, html};

/// Saves a change to the setup and redirects to `next`. If there is a mistake, it calls `again` to show the form.
pub(super) fn set_up(
    ctx: &PageContext,
    next: &str,
    again: super::Handler,
    change: impl FnOnce(&mut Setup) -> Result<()>,
) -> Result<Reply> {
    let form = &ctx.form;
    match form.is_valid().then(|| form.check("", ctx.edit(|race| race.try_set_up(change)))).flatten() {
        Some(()) => Ok(Reply::Redirect(next.into(), t!(finish_settings_saved))),
        None => again(ctx),
    }
}

fn copyable(link: &str) -> Markup {
    html! { .secret { code { (link) } button.small.scripted type="button" data-copy { (t!(button_copy)) } } }
}

pub fn zero_time_field(ctx: &PageContext) -> Markup {
    let (label, hint) = (t!(finish_zero_time), t!(finish_zero_time_hint));
    ctx.form.field("zero", &label).hint(&hint).saved(ctx.race().setup().zero_time).input("text")
}

pub fn settings(ctx: &PageContext) -> Result<Reply> {
    let (form, setup, urls) = (&ctx.form, ctx.race().setup(), &ctx.pages.outside_urls);
    Page::new(t!(finish_section_event)).show(html! {
        form.card.form #form method="post" {
            .columns {
                (form.field("name", &t!(label_name)).saved(Some(&setup.name)).required().input("text"))
                (form.field("date", &t!(finish_settings_day)).saved(Some(setup.date)).required().input("date"))
                (form.field("overdue", &t!(finish_settings_overdue)).hint(&t!(finish_settings_overdue_hint))
                    .saved(Some(setup.overdue_minutes)).required().input("digits"))
                (zero_time_field(ctx))
            }
            (form.field("live", &t!(finish_live_folder)).hint(&t!(finish_live_folder_hint))
                .saved(setup.live_folder.as_ref().map(|live| &live.path)).input("text"))
            .buttons { button.primary { (t!(button_save)) } }
        }
        .card.stack {
            h2 { (t!(finish_settings_phones)) }
            @if urls.is_empty() {
                p { (rich!(finish_settings_unreachable)) }
            } @else {
                div { h3 { (t!(finish_settings_public_link)) } @for url in urls { (copyable(url)) } }
                div {
                    h3 { (t!(finish_settings_helpers_link)) }
                    @for url in urls { (copyable(&format!("{url}/?key={}", ctx.pages.finish.key))) }
                }
            }
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let (date, overdue) = (form.read("date", text::date), form.number("overdue"));
    let zero = form.read("zero", time_of_day);
    // Windows puts quotes around a path that is copied. A relative path starts beside the event's folder.
    let live =
        form.given("live").map(|path| ctx.pages.finish.beside(path.trim_matches('"')).display().to_string());
    set_up(ctx, "/event/settings", settings, |setup| {
        if live.as_ref() != setup.live_folder.as_ref().map(|old| &old.path) {
            setup.live_folder = live.map(|path| LiveFolder { path, language: language().tag().into() });
        }
        setup.name = form.get("name").into();
        setup.zero_time = zero;
        setup.date = date.unwrap_or(setup.date);
        setup.overdue_minutes = overdue.unwrap_or(setup.overdue_minutes);
        Ok(())
    })
}
