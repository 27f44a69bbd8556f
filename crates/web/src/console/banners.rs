//! The banners above every page, which are about the whole site. They claim only what the doors have confirmed.

use super::context::PageContext;
use super::settings::{backups, lines};
use crate::ui::parts::{action, notice};
use crate::ui::words::{sentence, t};
use badgewire_gateway::service::{DoorView, LockdownState, Status};
use badgewire_gateway::{Hold, Role};
use badgewire_messages::{List, Message, Result, text};
use maud::{Markup, html};

fn banner(tone: &str, words: &str, button: Markup) -> Markup {
    notice(tone, html! { .banner { strong { (words) } (button) } })
}

fn names(doors: &[DoorView], is_so: impl Fn(&DoorView) -> bool) -> Option<List> {
    Some(text::short_list(doors.iter().filter(|door| is_so(door)).map(|door| &door.name)))
        .filter(|all| !all.is_empty())
}

fn release_words(status: &Status, doors: &[DoorView]) -> Option<String> {
    if !status.released {
        let latched = names(doors, |door| door.state.latched)?;
        return Some(t!(banner_not_locked, doors = latched));
    }
    let is_missed =
        |door: &DoorView| door.state.held != Some(Hold::Released) || door.state.online != Some(true);
    Some(match names(doors, is_missed) {
        Some(missed) => t!(banner_release_pending, doors = missed),
        None => t!(banner_release),
    })
}

fn lockdown_words(status: &Status, doors: &[DoorView], advice: Option<Message>) -> Option<String> {
    let at = |state| names(doors, |door| door.lockdown == Some(state));
    if !status.lockdown {
        return Some(t!(banner_lockdown_ending, doors = at(LockdownState::Ending)?));
    } else if status.released {
        return Some(t!(banner_lockdown_in_release));
    }
    let open = at(LockdownState::Unlocked).map(|doors| t!(banner_lockdown_unlocked, doors));
    let pending = at(LockdownState::Pending).map(|doors| t!(banner_lockdown_cards, doors));
    let state =
        if open.is_none() && pending.is_none() { t!(banner_lockdown) } else { t!(banner_lockdown_pending) };
    Some(Vec::from_iter([Some(state), open, pending, advice.map(sentence)].into_iter().flatten()).join(" "))
}

/// Only an administrator gets the link, and not on the page that it leads to.
fn settings_link(ctx: &PageContext, to: &str, words: String) -> Markup {
    html! { @if ctx.may(Role::Admin) && ctx.here() != to { a.button.small href=(to) { (words) } } }
}

fn settings(ctx: &PageContext, status: &Status) -> Result<Markup> {
    Ok(html! {
        @if ctx.services.settings().trouble().is_some() {
            (banner("warn", &t!(settings_file_banner), settings_link(ctx, lines::HERE, t!(settings_see_why))))
        }
        @if status.backup_failing {
            @let words = format!("{} {}", t!(backup_banner), backups::age(ctx)?);
            (banner("warn", &words, settings_link(ctx, backups::HERE, t!(settings_see_why))))
        }
    })
}

fn database(ctx: &PageContext, status: &Status) -> Markup {
    html! {
        @if status.database_damaged {
            (banner("bad", &t!(banner_database_damaged), settings_link(ctx, backups::HERE, t!(tab_backups))))
        } @else if status.storage_failing {
            (banner("bad", &t!(banner_storage_failing), html! {}))
        }
        @if status.database_looks_new {
            (banner("bad", &t!(banner_database_new), html! {
                @if ctx.may(Role::Admin) {
                    (action("/adopt", &[], &t!(banner_keep_database))
                        .confirm(&t!(banner_keep_database_question), &t!(banner_keep_database_effect)))
                }
            }))
        }
    }
}

pub fn all(ctx: &PageContext) -> Result<Markup> {
    let (status, site) = (ctx.services.health().status()?, &ctx.services.site);
    let doors =
        ctx.services.doors().views(&site.loaded(), &site.config().doors)?.collect::<Result<Vec<_>>>()?;
    let advice = ctx.services.doors().lockdown_advice(&doors)?;
    let end = |is_on: bool, mode, words: &str| {
        html! {
            @if is_on && ctx.may(Role::Operator) { (action("/mode", &[("mode", mode)], words).in_place(None)) }
        }
    };
    let clock = if status.clock_ahead { t!(banner_clock_ahead) } else { t!(banner_clock_behind) };
    Ok(html! {
        @if let Some(words) = release_words(&status, &doors) {
            (banner("bad", &words, end(status.released, "release", &t!(banner_end_release))))
        }
        @if let Some(words) = lockdown_words(&status, &doors, advice) {
            @let tone = if status.lockdown { "bad" } else { "warn" };
            (banner(tone, &words, end(status.lockdown, "lockdown", &t!(banner_end_lockdown))))
        }
        (super::alarms::banner(ctx, status.alarms)?)
        (database(ctx, &status))
        (settings(ctx, &status)?)
        @if status.clock_wrong {
            (banner("warn", &clock, html! {
                @if ctx.may(Role::Admin) { (action("/clock", &[], &t!(banner_trust_clock)).in_place(None)) }
            }))
        }
    })
}
