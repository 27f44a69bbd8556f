//! The first page, called Now: doors, alerts, traffic and the feed.

use super::alerts::alerts;
use super::banners;
use super::context::PageContext;
use super::feed::Feed;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, badge, empty, icon, link, notice};
use crate::ui::words::{count, with_commas};
use badgewire_access::{Direction, Site};
use badgewire_gateway::service::{DoorView, Hour, LockdownStage, LockdownState};
use badgewire_gateway::{DoorAction, Filter, Hold, Role, config};
use badgewire_messages::{Error, Result, message};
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
        LockdownState::LockedDown if door.lockdown_stage == Some(LockdownStage::Gateway) => {
            badge("warn", "Locked down for now")
        }
        LockdownState::LockedDown => badge("info", "Locked down"),
        LockdownState::Pending => badge("bad", "Lockdown pending"),
        LockdownState::Unlocked => badge("bad", "Not locked down"),
        LockdownState::Ending => badge("warn", "Lockdown ending"),
    })
}

fn tile(ctx: &PageContext, at: usize, door: &DoorView) -> Markup {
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
            @if ctx.may(Role::Operator) && door.state.jammed {
                (action("/reset", &[("door", &door.name)], "Reset reader").about(&door.name).in_place(None))
            }
            @if ctx.may(Role::Operator) && door.state.found_unlocked {
                (action("/lock", &[("door", &door.name)], "Lock").about(&door.name).in_place(None))
            } @else if ctx.may(Role::Operator) && door.can_unlock {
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
            p { strong { (with_commas(granted)) } span.key.granted { "let through" } }
            p { strong { (with_commas(denied)) } span.key.denied { "refused" } }
            @if granted + denied > 0 { p.hint { "Busiest hour: " (with_commas(most as usize)) } }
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

fn emergency(ctx: &PageContext, site: &Site) -> Markup {
    let switch = |mode, words, question, consequence| {
        action("/mode", &[("mode", mode), ("on", "on")], words).confirm(question, consequence)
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
        @if ctx.may(Role::Operator) && !site.doors.is_empty() && !site.lockdown {
            (switch("lockdown", "Lock down", "Lock the site down?", effect))
        }
        @if ctx.may(Role::Operator) && !site.doors.is_empty() && !site.released {
            (switch("release", "Release all", "Unlock every door?",
                "All doors stay unlocked for everybody until you end the release, even after a restart."))
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (services, doors) = (&ctx.services, ctx.services.doors().list()?);
    let (alerts, feed) = (alerts(ctx, &doors)?, Feed::read(ctx, Filter::default(), 15)?);
    let switches = html! { .buttons #switches data-live { (emergency(ctx, &services.site.current()?)) } };
    Page::new("Now").actions(switches).show(html! {
        section.stack #attention data-live aria-label="What needs attention" {
            @for alert in &alerts {
                (notice(alert.tone, html! {
                    strong { (alert.title) }
                    p {
                        (alert.advice) @if let Some(to) = alert.link {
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
            } @else if alerts.is_empty() && banners::all(ctx)?.0.is_empty() {
                p.calm { (icon("good")) "Nothing needs attention." }
            }
        }
        section #doors data-live {
            h2.unseen { (count(doors.len(), "door or lane", "doors and lanes")) }
            ul.doors { @for (at, door) in doors.iter().enumerate() { (tile(ctx, at, door)) } }
        }
        section.card #traffic data-live { h2 { "The last 24 hours" } (traffic(&services.journal().traffic()?)) }
        section.card.flush #latest {
            header { h2 { "Live events" } a href="/journal" { "Open the journal" } }
            (feed.show(ctx, "", html! { "Events appear here as they happen." }))
        }
        p.hint { (config::SAFETY.join(" ")) }
    })
}

pub fn unlock(ctx: &PageContext) -> Result<Reply> {
    let door = ctx.form.exact("door");
    tokio::runtime::Handle::current().block_on(ctx.services.doors().unlock(&ctx.by(), door))?;
    Ok(Reply::Redirect("/".into(), format!("{door} is unlocked for a moment.")))
}

pub fn lock(ctx: &PageContext) -> Result<Reply> {
    let door = ctx.form.exact("door");
    tokio::runtime::Handle::current().block_on(ctx.services.doors().operate(
        &ctx.by(),
        DoorAction::Lock,
        door,
    ))?;
    Ok(Reply::Redirect("/".into(), format!("{door} is locked.")))
}

pub fn adopt(ctx: &PageContext) -> Result<Reply> {
    ctx.services.backups().confirm_new_database(&ctx.by())?;
    Ok(Reply::Redirect("/".into(), "Badgewire now uses this database.".into()))
}

pub fn reset(ctx: &PageContext) -> Result<Reply> {
    let lane = ctx.form.exact("door");
    tokio::runtime::Handle::current().block_on(ctx.services.doors().operate(
        &ctx.by(),
        DoorAction::Reset,
        lane,
    ))?;
    Ok(Reply::Redirect("/".into(), format!("The reader of {lane} is reset, and the jam is cleared.")))
}

pub fn set_mode(ctx: &PageContext) -> Result<Reply> {
    let (by, is_on) = (ctx.by(), ctx.form.is_on("on"));
    match ctx.form.get("mode") {
        "release" => ctx.services.doors().set_released(&by, is_on)?,
        "lockdown" => ctx.services.doors().set_lockdown(&by, is_on)?,
        _ => return Err(Error::invalid(message!(unknown_site_mode))),
    }
    // There is no message, because the doors have not confirmed the change yet. The banner shows their progress.
    Ok(Reply::Redirect("/".into(), String::new()))
}

pub fn trust_clock(ctx: &PageContext) -> Result<Reply> {
    ctx.services.site.trust_clock(&ctx.by())?;
    Ok(Reply::Redirect("/".into(), "Badgewire now trusts the clock.".into()))
}
