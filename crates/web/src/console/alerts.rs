//! The alerts on the first page: problems with doors, controllers and connections.

use super::context::PageContext;
use super::line_health;
use super::settings::{lines, takeover};
use super::words::clock;
use crate::ui::words::{explain, sentence, t, translate};
use badgewire_access::tables::{EffectKind, NoteKind};
use badgewire_gateway::service::{ControllerView, DoorView, LockdownState};
use badgewire_gateway::{Phase, Role};
use badgewire_messages::{Result, message, text};
use std::collections::BTreeSet;

pub struct Alert {
    pub tone: &'static str,
    pub title: String,
    pub advice: String,
    pub link: Option<&'static str>,
}

fn of_door(ctx: &PageContext, view: &DoorView) -> Vec<Alert> {
    let (door, state) = (&view.name, &view.state);
    let until = state.locked_out_until.map(|until| clock(until, &ctx.services.site.config().zone));
    let locked = message!(alert_keypad_locked_advice, time = until.as_deref().unwrap_or_default());
    let all = [
        (state.fire, "bad", message!(alert_fire, door), message!(alert_fire_advice)),
        (
            state.found_unlocked,
            "bad",
            message!(alert_found_unlocked, door),
            message!(alert_found_unlocked_advice),
        ),
        (state.forced, "bad", message!(alert_forced, door), message!(alert_forced_advice)),
        (state.tamper, "bad", message!(alert_tamper, door), message!(alert_tamper_advice)),
        (state.jammed, "bad", message!(alert_jammed, door), message!(alert_jammed_advice)),
        (
            state.dispenser_empty,
            "warn",
            message!(alert_dispenser_empty, door),
            message!(alert_dispenser_empty_advice),
        ),
        (state.left_open, "warn", message!(alert_left_open, door), message!(alert_left_open_advice)),
        (
            state.relay_latches,
            "warn",
            message!(alert_relay_latches, door),
            message!(alert_relay_latches_advice),
        ),
        (until.is_some(), "warn", message!(alert_keypad_locked, door), locked),
    ];
    let alert = |(_, tone, title, advice)| Alert {
        tone,
        title: translate(title),
        advice: translate(advice),
        link: None,
    };
    let offline = (state.online == Some(false) && !line_health::is_explained(view)).then(|| Alert {
        tone: "warn",
        title: t!(alert_offline, door),
        advice: state.trouble.as_ref().map_or_else(|| t!(alert_offline_advice), sentence),
        link: Some("/devices"),
    });
    offline.into_iter().chain(all.into_iter().filter(|each| each.0).map(alert)).collect()
}

/// The doors at which the gateway holds a lockdown, so that their controllers' tables let nobody in.
pub fn taken_over<'a>(doors: impl IntoIterator<Item = &'a DoorView>) -> BTreeSet<&'a str> {
    let is_held =
        |door: &&DoorView| door.lockdown == Some(LockdownState::LockedDown) && door.state.gateway_decides;
    doors.into_iter().filter(is_held).map(|door| &*door.name).collect()
}

/// A sentence that says who can still open which doors, although the rules no longer allow it.
pub fn revocations(view: &ControllerView, taken_over: &BTreeSet<&str>) -> Option<String> {
    let losses = || {
        let losses = view.changes.iter().filter(|change| change.change != EffectKind::Gains);
        losses.filter(|loss| !taken_over.contains(&*loss.door))
    };
    let pin = t!(alert_revocations_pin);
    let who: BTreeSet<_> =
        losses().map(|loss| loss.person.as_deref().or(loss.card.as_deref()).unwrap_or(&pin)).collect();
    let door_name = |door: &String| match door.strip_prefix("channel ") {
        Some(number) if !view.doors.contains(door) => t!(listed_channel, number),
        _ => door.clone(),
    };
    let doors: BTreeSet<_> = losses().map(|loss| &loss.door).collect();
    let doors = text::short_list(doors.into_iter().map(door_name));
    match who.len() {
        0 => None,
        count @ 1..=5 => Some(t!(alert_revocations_named, count, people = text::short_list(&who), doors)),
        count => Some(t!(alert_revocations_counted, count, doors)),
    }
}

fn of_controller(view: &ControllerView, taken_over: &BTreeSet<&str>, page: &'static str) -> Vec<Alert> {
    let (doors, phase) = (text::short_list(&view.doors), view.progress.phase);
    let less: usize =
        view.notes.iter().filter(|note| note.note == NoteKind::Less).map(|note| note.count).sum();
    let missing = view.notes.iter().filter(|note| note.note == NoteKind::Missing).count();
    let all = [
        revocations(view, taken_over)
            .filter(|_| phase != Phase::LeftAlone)
            .map(|words| ("bad", t!(alert_revocations), words)),
        matches!(phase, Phase::LeftAlone | Phase::Failed).then(|| {
            let why = match &view.progress.trouble {
                Some(trouble) => sentence(trouble),
                None if view.progress.database_looks_new => t!(alert_users_not_in_database),
                None => t!(alert_users_not_ours),
            };
            ("bad", t!(alert_not_written, doors), why)
        }),
        (!view.overrides.is_empty()).then(|| {
            ("warn", t!(alert_override, doors), Vec::from_iter(view.overrides.iter().map(sentence)).join(" "))
        }),
        (missing > 0).then(|| ("warn", t!(alert_missing, doors), t!(alert_missing_advice, count = missing))),
        (less > 0)
            .then(|| ("warn", t!(alert_less_access, doors), t!(alert_less_access_advice, count = less))),
    ];
    all.into_iter()
        .flatten()
        .map(|(tone, title, advice)| Alert { tone, title, advice, link: Some(page) })
        .collect()
}

/// All alerts, with the most serious first.
pub fn alerts(ctx: &PageContext, doors: &[DoorView]) -> Result<Vec<Alert>> {
    let (site, views) = (ctx.services.site.current()?, ctx.console.table_cache.views(&ctx.services)?);
    let mut all: Vec<_> = doors.iter().flat_map(|door| of_door(ctx, door)).collect();
    all.extend(line_health::alerts(ctx, doors)?);
    let mut add = |title, advice, link| all.push(Alert { tone: "warn", title, advice, link });
    let for_admin = |page| ctx.may(Role::Admin).then_some(page);
    if site.rules.handed_back {
        add(t!(alert_handed_back), t!(alert_handed_back_advice), for_admin(takeover::HERE));
    }
    if let Some(missing) = Some(text::short_list(site.missing_doors())).filter(|missing| !missing.is_empty())
    {
        add(t!(alert_door_gone), t!(alert_door_gone_advice, doors = missing), for_admin(lines::HERE));
    }
    let taken_over = taken_over(doors);
    match &*views {
        Ok(views) => all.extend(views.iter().flat_map(|view| {
            let page = for_admin(takeover::HERE).filter(|_| view.progress.phase == Phase::LeftAlone);
            of_controller(view, &taken_over, page.unwrap_or("/devices"))
        })),
        Err(error) => add(t!(alert_tables_failed), explain(error), None),
    }
    all.extend(super::sites::alerts(ctx)?);
    all.sort_by_key(|alert| alert.tone != "bad");
    Ok(all)
}
