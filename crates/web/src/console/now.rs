//! The first page, called Now: doors, alerts, traffic and the feed.

use super::alerts::alerts;
use super::context::PageContext;
use super::feed::Feed;
use super::{alarms, banners};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, badge, empty, icon, link, notice};
use crate::ui::words::{rich, t, with_commas};
use badgewire_access::{Direction, Site};
use badgewire_gateway::service::{DoorView, Hour, LockdownStage, LockdownState};
use badgewire_gateway::{Cause, DoorAction, Filter, Hold, Role};
use badgewire_messages::{Error, Result, message};
use maud::{Markup, html};

fn state(door: &DoorView) -> (&'static str, String) {
    let state = &door.state;
    match (state.online, state.held) {
        (Some(false), _) => ("warn", t!(door_state_offline)),
        (None, _) => ("plain", t!(door_state_connecting)),
        _ if state.found_unlocked => ("bad", t!(door_state_unlocked)),
        _ if state.forced => ("bad", t!(door_state_forced)),
        _ if state.jammed => ("bad", t!(door_state_jammed)),
        _ if state.tamper => ("bad", t!(door_state_tampered)),
        (_, Some(Hold::Released)) => ("warn", t!(door_state_released)),
        _ if state.left_open => ("warn", t!(door_state_left_open)),
        _ if state.fault.is_some_and(Cause::is_intermittent) => ("warn", t!(door_state_poor)),
        (_, Some(Hold::Schedule)) => ("info", t!(door_state_held_open)),
        _ if state.open == Some(true) => ("info", t!(door_state_open)),
        _ if state.open == Some(false) => ("good", t!(door_state_closed)),
        _ => ("good", t!(door_state_ready)),
    }
}

fn lockdown(door: &DoorView) -> Option<Markup> {
    Some(match door.lockdown? {
        LockdownState::LockedDown if door.lockdown_stage == Some(LockdownStage::Gateway) => {
            badge("warn", &t!(door_lockdown_for_now))
        }
        LockdownState::LockedDown => badge("info", &t!(door_lockdown_done)),
        LockdownState::Pending => badge("bad", &t!(door_lockdown_pending)),
        LockdownState::Unlocked => badge("bad", &t!(door_lockdown_missed)),
        LockdownState::Ending => badge("warn", &t!(door_lockdown_ending)),
    })
}

fn tile(ctx: &PageContext, at: usize, door: &DoorView) -> Markup {
    let ((tone, words), is_lane) = (state(door), door.protocol.capabilities().moves_tickets);
    let direction = door.direction.map_or("none", Direction::word);
    let kind = if is_lane { t!(tile_lane, direction) } else { t!(tile_door, direction) };
    html! {
        li class={ "card door " (tone) } id={ "door-" (at) } {
            .head { (icon(if is_lane { "lane" } else { "door" })) (badge(tone, &words)) }
            div {
                h3 { a href=(link("/journal", [("door", &*door.name)])) { (door.name) } }
                p.hint { (kind) }
                @if let Some(badge) = lockdown(door) { p { (badge) } }
                (super::arming::in_tile(ctx, door))
                @if !door.can_unlock { p.hint { (t!(tile_cannot_unlock)) } }
            }
            @if ctx.may(Role::Operator) && door.state.jammed {
                (action("/reset", &[("door", &door.name)], &t!(tile_button_reset)).about(&door.name).in_place(None))
            }
            @if ctx.may(Role::Operator) && door.state.found_unlocked {
                (action("/lock", &[("door", &door.name)], &t!(tile_button_lock)).about(&door.name).in_place(None))
            } @else if ctx.may(Role::Operator) && door.can_unlock {
                (action("/unlock", &[("door", &door.name)], &t!(tile_button_unlock)).about(&door.name)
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
        t!(traffic_hour, time = hour.start.strftime("%H:%M"), granted = hour.granted, denied = hour.denied)
    };
    html! {
        .totals {
            p { strong { (with_commas(granted)) } span.key.granted { (t!(traffic_granted)) } }
            p { strong { (with_commas(denied)) } span.key.denied { (t!(traffic_denied)) } }
            @if granted + denied > 0 { p.hint { (t!(traffic_busiest, count = most)) } }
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
    let switch = |mode, words: &str, question: &str, consequence: &str| {
        action("/mode", &[("mode", mode), ("on", "on")], words).confirm(question, consequence)
    };
    let effect = if site.released { t!(lockdown_effect_in_release) } else { t!(lockdown_effect) };
    html! {
        @if ctx.may(Role::Operator) && !site.doors.is_empty() && !site.lockdown {
            (switch("lockdown", &t!(lockdown_button), &t!(lockdown_question), &effect))
        }
        @if ctx.may(Role::Operator) && !site.doors.is_empty() && !site.released {
            (switch("release", &t!(release_button), &t!(release_question), &t!(release_effect)))
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (services, doors) = (&ctx.services, ctx.services.doors().list()?);
    let (alerts, feed) = (alerts(ctx, &doors)?, Feed::read(ctx, Filter::default(), 15)?);
    let switches = html! { (alarms::sound_switch()) .buttons #switches data-live { (super::arming::link(&doors)) (emergency(ctx, &services.site.current()?)) } };
    Page::new(t!(section_now)).actions(switches).show(html! {
        section.stack #attention data-live aria-label=(t!(page_banners)) {
            (alarms::first_few(ctx)?)
            @for alert in &alerts {
                (notice(alert.tone, html! {
                    strong { (alert.title) }
                    p {
                        (alert.advice) @if let Some(to) = alert.link {
                            " " a href=(to) {
                                @match to {
                                    "/sites" => (t!(link_see_sites)),
                                    "/devices" => (t!(link_see_devices)),
                                    _ => (t!(link_see_settings)),
                                }
                            }
                        }
                    }
                }))
            }
            @if services.site.is_head_office() {
                @let count = services.sites().list()?.len();
                p.calm { (icon("Sites")) a href="/sites" { (t!(now_site_count, count)) } }
            } @else if doors.is_empty() {
                .card { (empty(&t!(no_doors_yet), super::setup::invitation(ctx))) }
            } @else if services.site.current()?.people.is_empty() {
                (notice("info", html! {
                    strong { (t!(nobody_enrolled)) }
                    @let people = html! { a href="/people" { (t!(now_enrol_people_link)) } };
                    p { (rich!(now_enrol_advice; people = people)) }
                }))
            } @else if alerts.is_empty() && banners::all(ctx)?.0.is_empty() {
                p.calm { (icon("good")) (t!(now_all_well)) }
            }
        }
        section #doors data-live {
            h2.unseen { (t!(now_door_count, count = doors.len())) }
            ul.doors { @for (at, door) in doors.iter().enumerate() { (tile(ctx, at, door)) } }
        }
        section.card #traffic data-live { h2 { (t!(traffic_title)) } (traffic(&services.journal().traffic()?)) }
        section.card.flush #latest {
            header { h2 { (t!(now_live_events)) } a href="/journal" { (t!(now_open_journal)) } }
            (feed.show(ctx, "", html! { (t!(now_no_events)) }))
        }
        p.hint { (t!(safety_notice)) }
    })
}

pub fn unlock(ctx: &PageContext) -> Result<Reply> {
    let door = ctx.form.exact("door");
    tokio::runtime::Handle::current().block_on(ctx.services.doors().unlock(&ctx.by(), door))?;
    Ok(Reply::Redirect("/".into(), t!(now_door_unlocked, door)))
}

pub fn lock(ctx: &PageContext) -> Result<Reply> {
    let door = ctx.form.exact("door");
    tokio::runtime::Handle::current().block_on(ctx.services.doors().operate(
        &ctx.by(),
        DoorAction::Lock,
        door,
    ))?;
    Ok(Reply::Redirect("/".into(), t!(now_door_locked, door)))
}

pub fn adopt(ctx: &PageContext) -> Result<Reply> {
    ctx.services.backups().confirm_new_database(&ctx.by())?;
    Ok(Reply::Redirect("/".into(), t!(banner_database_kept)))
}

pub fn reset(ctx: &PageContext) -> Result<Reply> {
    let lane = ctx.form.exact("door");
    tokio::runtime::Handle::current().block_on(ctx.services.doors().operate(
        &ctx.by(),
        DoorAction::Reset,
        lane,
    ))?;
    Ok(Reply::Redirect("/".into(), t!(now_reader_reset, lane)))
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
    Ok(Reply::Redirect("/".into(), t!(banner_clock_trusted)))
}
