//! The banners above every page, which are about the whole site. They claim only what the doors have confirmed.

use super::context::PageContext;
use crate::ui::parts::{action, notice};
use crate::ui::words::sentence;
use badgewire_gateway::service::{DoorView, LockdownState, Status};
use badgewire_gateway::{Hold, Role};
use badgewire_messages::{Message, Result, text};
use maud::{Markup, html};

fn banner(tone: &str, words: &str, button: Markup) -> Markup {
    notice(tone, html! { .banner { strong { (words) } (button) } })
}

fn names(doors: &[DoorView], is_so: impl Fn(&DoorView) -> bool) -> Option<String> {
    Some(text::short_list(doors.iter().filter(|door| is_so(door)).map(|door| &door.name)))
        .filter(|all| !all.is_empty())
        .map(|all| all.to_string())
}

fn release_words(status: &Status, doors: &[DoorView]) -> Option<String> {
    if !status.released {
        let latched = names(doors, |door| door.state.latched)?;
        return Some(format!("No release is active, but these doors are not confirmed locked: {latched}."));
    }
    let is_missed =
        |door: &DoorView| door.state.held != Some(Hold::Released) || door.state.online != Some(true);
    Some(match names(doors, is_missed) {
        Some(missed) => format!("A release is active, but it has not reached {missed}."),
        None => "A release is active. All doors are unlocked.".into(),
    })
}

fn lockdown_words(status: &Status, doors: &[DoorView], advice: Option<Message>) -> Option<String> {
    let at = |state| names(doors, |door| door.lockdown == Some(state));
    if !status.lockdown {
        return Some(format!(
            "The lockdown is ending. People may still be refused at {}.",
            at(LockdownState::Ending)?
        ));
    } else if status.released {
        return Some("A lockdown is set, but anybody can walk in until you end the release.".into());
    }
    let advice = advice.map(|advice| format!(" {}", sentence(advice))).unwrap_or_default();
    let open = at(LockdownState::Unlocked).map(|doors| format!(" Anybody can walk in at {doors}."));
    let pending = at(LockdownState::Pending).map(|doors| format!(" Cards may still open {doors}."));
    Some(match String::from_iter(open.into_iter().chain(pending)) {
        gaps if gaps.is_empty() => format!("The site is in lockdown.{advice}"),
        gaps => format!("The lockdown has not reached every door yet.{gaps}{advice}"),
    })
}

fn database(ctx: &PageContext, status: &Status) -> Markup {
    html! {
        @if status.database_damaged {
            (banner("bad", "The database is damaged. Ask the installer to restore the latest backup.", html! {}))
        } @else if status.storage_failing {
            (banner("bad", "Events are not being stored. Free some space on the gateway's disk.", html! {}))
        }
        @if status.database_looks_new {
            (banner("bad", "The database looks new, so Badgewire does not change the controllers or remove \
                            anybody from them. If the old database was lost, \
                            ask the installer to restore the latest backup.", html! {
                @if ctx.may(Role::Admin) {
                    (action("/adopt", &[], "Go on with this database").confirm(
                        "Go on with this database?",
                        "Everybody who is not in this database is removed from the controllers, and can no \
                         longer get in. This applies to each controller that has adopt = true in the site \
                         file.",
                    ))
                }
            }))
        }
    }
}

pub fn all(ctx: &PageContext) -> Result<Markup> {
    let (status, doors) = (ctx.services.health().status()?, ctx.services.doors().list()?);
    let advice = ctx.services.doors().lockdown_advice(&doors)?;
    let end = |is_on: bool, mode, words| {
        html! {
            @if is_on && ctx.may(Role::Operator) { (action("/mode", &[("mode", mode)], words).in_place(None)) }
        }
    };
    let clock = match status.clock_ahead {
        true => {
            "The gateway's clock is far ahead of the newest event, so old events are not \
             deleted. Check the clock."
        }
        false => {
            "The gateway's clock is behind the newest event, so no schedule opens a door. Set the clock."
        }
    };
    Ok(html! {
        @if let Some(words) = release_words(&status, &doors) {
            (banner("bad", &words, end(status.released, "release", "End the release")))
        }
        @if let Some(words) = lockdown_words(&status, &doors, advice) {
            @let tone = if status.lockdown { "bad" } else { "warn" };
            (banner(tone, &words, end(status.lockdown, "lockdown", "End the lockdown")))
        }
        (database(ctx, &status))
        @if status.clock_wrong {
            (banner("warn", clock, html! {
                @if ctx.may(Role::Admin) { (action("/clock", &[], "The clock is right").in_place(None)) }
            }))
        }
    })
}
