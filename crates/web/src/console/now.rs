//! The first page, called Now: doors, alerts, traffic and the feed.

use super::attention::concerns;
use super::banners;
use super::feed::Feed;
use super::visit::Visit;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, badge, empty, icon, link, notice};
use crate::ui::words::{count, grouped};
use badgewire_access::{Direction, Site};
use badgewire_gateway::service::{DoorView, Hour, LockdownState};
use badgewire_gateway::{DoorAction, Filter, Hold, Role, config};
use badgewire_messages::{Error, Result};
use maud::{Markup, html};

fn state(door: &DoorView) -> (&'static str, &'static str) {
    let state = &door.state;
    match (state.online, state.held) {
        (Some(false), _) => ("warn", "Offline"),
        (None, _) => ("plain", "Connecting"),
        _ if state.found_unlocked => ("bad", "Unlocked"),
        _ if state.forced => ("bad", "Forced open"),
        _ if state.jammed => ("bad", "Jammed"),
        _ if state.tamper => ("bad", "Tampered"),
        (_, Some(Hold::Released)) => ("warn", "Released"),
        _ if state.left_open => ("warn", "Left open"),
        (_, Some(Hold::Schedule)) => ("info", "Held open"),
        _ if state.open == Some(true) => ("info", "Open"),
        _ if state.open == Some(false) => ("good", "Closed"),
        _ => ("good", "Ready"),
    }
}

fn lockdown(door: &DoorView) -> Option<Markup> {
    Some(match door.lockdown? {
        LockdownState::LockedDown => badge("info", "Locked down"),
        LockdownState::Pending => badge("bad", "Lockdown pending"),
        LockdownState::Unlocked => badge("bad", "Not locked down"),
        LockdownState::Ending => badge("warn", "Lockdown ending"),
    })
}

fn tile(visit: &Visit, at: usize, door: &DoorView) -> Markup {
    let ((tone, words), is_lane) = (state(door), door.protocol.capabilities().moves_tickets);
    let way = match door.direction {
        Some(Direction::In) => ", way in",
        Some(Direction::Out) => ", way out",
        None => "",
    };
    html! {
        li class={ "card door " (tone) } id={ "door-" (at) } {
            .head { (icon(if is_lane { "lane" } else { "door" })) (badge(tone, words)) }
            div {
                h3 { a href=(link("/journal", [("door", &*door.name)])) { (door.name) } }
                p.hint { @if is_lane { "Lane" } @else { "Door" } (way) }
                @if let Some(badge) = lockdown(door) { p { (badge) } }
                @if !door.can_unlock { p.hint { "You cannot unlock it from the console." } }
            }
            @if visit.may(Role::Operator) && door.state.jammed {
                (action("/reset", &[("door", &door.name)], "Reset reader").about(&door.name).in_place(None))
            }
            @if visit.may(Role::Operator) && door.state.found_unlocked {
                (action("/lock", &[("door", &door.name)], "Lock").about(&door.name).in_place(None))
            } @else if visit.may(Role::Operator) && door.can_unlock {
                (action("/unlock", &[("door", &door.name)], "Unlock").about(&door.name)
                    .in_place(Some("unlock")))
            }
        }
    }
}

fn traffic(hours: &[Hour]) -> Markup {
    let (granted, denied) =
        hours.iter().fold((0, 0), |sum, hour| (sum.0 + hour.granted as usize, sum.1 + hour.denied as usize));
    let most = hours.iter().map(|hour| hour.granted + hour.denied).max().unwrap_or(0).max(1);
    let percent = |part: u64| format!("{:.1}%", part as f64 * 100.0 / most as f64);
    let words = |hour: &Hour| {
        format!("{}: {} let through, {} refused", hour.start.strftime("%H:%M"), hour.granted, hour.denied)
    };
    html! {
        .totals {
            p { strong { (grouped(granted)) } span.key.granted { "let through" } }
            p { strong { (grouped(denied)) } span.key.denied { "refused" } }
            @if granted + denied > 0 { p.hint { "Busiest hour: " (grouped(most as usize)) } }
        }
        ol.chart {
            @for hour in hours {
                li title=(words(hour)) {
                    svg role="img" aria-label=(words(hour)) {
                        rect.denied width="100%" y=(percent(most - hour.granted - hour.denied))
                        height=(percent(hour.denied)) {}
                        rect.granted width="100%" y=(percent(most - hour.granted))
                        height=(percent(hour.granted)) {}
                    }
                    @if hour.start.hour() % 4 == 0 { span aria-hidden="true" { (hour.start.strftime("%H")) } }
                }
            }
        }
    }
}

fn emergency(visit: &Visit, site: &Site) -> Markup {
    let switch = |mode, words, question, consequence| {
        action("/mode", &[("mode", mode), ("on", "on")], words).asking(question, consequence)
    };
    let effect = match site.released {
        true => {
            "The doors are released, so anybody can still walk in. The lockdown starts when you end the \
             release."
        }
        false => {
            "Every door will refuse everybody, except groups that may enter in a lockdown. A controller can \
             need some time. This page shows when each door is locked down. Exit buttons and exit readers \
             keep working."
        }
    };
    html! {
        @if visit.may(Role::Operator) && !site.doors.is_empty() && !site.lockdown {
            (switch("lockdown", "Lock down", "Lock the site down?", effect))
        }
        @if visit.may(Role::Operator) && !site.doors.is_empty() && !site.released {
            (switch("release", "Release all", "Unlock every door?",
                "All doors stay unlocked for everybody until you end the release, even after a restart."))
        }
    }
}

pub fn page(visit: &Visit) -> Result<Reply> {
    let (services, doors) = (&visit.services, visit.services.doors().list()?);
    let (concerns, feed) = (concerns(visit, &doors)?, Feed::read(visit, Filter::default(), 15)?);
    let switches = html! { .buttons #switches data-live { (emergency(visit, &services.site.current()?)) } };
    Page::new("Now").actions(switches).show(html! {
        section.stack #attention data-live aria-label="What needs attention" {
            @for concern in &concerns {
                (notice(concern.tone, html! {
                    strong { (concern.title) }
                    p {
                        (concern.advice) @if let Some(to) = concern.link {
                            " " a href=(to) { "See the " (to[1..]) }
                        }
                    }
                }))
            }
            @if services.site.is_head_office() {
                p.calm { (icon("Sites")) a href="/sites" { (count(services.sites().list()?.len(), "site", "sites")) } }
            } @else if doors.is_empty() {
                .card { (empty("No doors yet", html! {
                    "Connect a reader, run " code { "badgewire init PORT" }
                    " to write the site file, and start the gateway again."
                })) }
            } @else if services.site.current()?.people.is_empty() {
                (notice("info", html! {
                    strong { "Nobody is enrolled yet" }
                    p {
                        "Present a card at a reader, and then press Enrol under Live events. You can also add "
                        a href="/people" { "people" } " by hand or from a spreadsheet."
                    }
                }))
            } @else if concerns.is_empty() && banners::all(visit)?.0.is_empty() {
                p.calm { (icon("good")) "Nothing needs attention." }
            }
        }
        section #doors data-live {
            h2.unseen { (count(doors.len(), "door or lane", "doors and lanes")) }
            ul.doors { @for (at, door) in doors.iter().enumerate() { (tile(visit, at, door)) } }
        }
        section.card #traffic data-live { h2 { "The last 24 hours" } (traffic(&services.journal().traffic()?)) }
        section.card.flush #latest {
            header { h2 { "Live events" } a href="/journal" { "Open the journal" } }
            (feed.show(visit, "", html! { "Events appear here as they happen." }))
        }
        p.hint { (config::SAFETY) }
    })
}

pub fn unlock(visit: &Visit) -> Result<Reply> {
    let door = visit.form.exact("door");
    tokio::runtime::Handle::current().block_on(visit.services.doors().unlock(&visit.by(), door))?;
    Ok(Reply::Go("/".into(), format!("{door} is unlocked for a moment.")))
}

pub fn lock(visit: &Visit) -> Result<Reply> {
    let door = visit.form.exact("door");
    tokio::runtime::Handle::current().block_on(visit.services.doors().operate(
        &visit.by(),
        DoorAction::Lock,
        door,
    ))?;
    Ok(Reply::Go("/".into(), format!("{door} is locked.")))
}

pub fn adopt(visit: &Visit) -> Result<Reply> {
    visit.services.backups().confirm_new_database(&visit.by())?;
    Ok(Reply::Go("/".into(), "Badgewire now uses this database.".into()))
}

pub fn reset(visit: &Visit) -> Result<Reply> {
    let lane = visit.form.exact("door");
    tokio::runtime::Handle::current().block_on(visit.services.doors().operate(
        &visit.by(),
        DoorAction::Reset,
        lane,
    ))?;
    Ok(Reply::Go("/".into(), format!("The reader of {lane} is reset, and the jam is cleared.")))
}

pub fn set_mode(visit: &Visit) -> Result<Reply> {
    let (by, is_on) = (visit.by(), visit.form.is_on("on"));
    match visit.form.get("mode") {
        "release" => visit.services.doors().set_released(&by, is_on)?,
        "lockdown" => visit.services.doors().set_lockdown(&by, is_on)?,
        _ => return Err(Error::invalid("the mode must be release or lockdown")),
    }
    // There is no message, because the doors have not confirmed the change yet. The banner shows their progress.
    Ok(Reply::Go("/".into(), String::new()))
}

pub fn trust_clock(visit: &Visit) -> Result<Reply> {
    visit.services.site.trust_clock(&visit.by())?;
    Ok(Reply::Go("/".into(), "Badgewire now trusts the clock.".into()))
}
