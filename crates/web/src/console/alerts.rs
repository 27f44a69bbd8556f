//! The alerts on the first page: problems with doors, controllers and connections.

use super::context::PageContext;
use super::words::clock;
use crate::ui::words::{count, explain, sentence};
use badgewire_access::tables::{EffectKind, NoteKind};
use badgewire_gateway::Phase;
use badgewire_gateway::service::{ControllerView, DoorView, LockdownState};
use badgewire_messages::{Message, Result, text};
use std::collections::BTreeSet;

pub struct Alert {
    pub tone: &'static str,
    pub title: String,
    pub advice: String,
    pub link: Option<&'static str>,
}

fn of_door(ctx: &PageContext, door: &DoorView) -> Vec<Alert> {
    let (name, state) = (&door.name, &door.state);
    let until = state.locked_out_until.map(|until| clock(until, &ctx.services.site.config().zone));
    let offline = state.trouble.as_ref().map_or("Check its power and its cable.".into(), sentence);
    let locked = format!(
        "Too many wrong PINs were typed. The keypad accepts PINs again at {}.",
        until.as_deref().unwrap_or_default()
    );
    let all = [
        (
            state.fire,
            "bad",
            "reports a fire alarm",
            "All doors stay unlocked until somebody resets the alarm and ends the release.",
        ),
        (
            state.found_unlocked,
            "bad",
            "was found unlocked",
            "Anybody can open this door. The cause may be a power cut during a fire release. When it is \
             safe to lock the door, press Lock.",
        ),
        (
            state.forced,
            "bad",
            "was forced open",
            "The door opened while it was locked. Go and check the door.",
        ),
        (
            state.tamper,
            "bad",
            "is being tampered with",
            "The case of the device is open. Go and check the device.",
        ),
        (
            state.jammed,
            "bad",
            "is jammed",
            "Pull the ticket out of the reader. If the lane stays jammed, press Reset reader.",
        ),
        (state.left_open, "warn", "was left open", "Close the door."),
        (
            state.relay_latches,
            "warn",
            "does not lock by itself",
            "The door's relay time is 0. The gateway locks the door again after each person, and no \
             schedule can hold the door open. Ask the installer to set a relay time at the controller.",
        ),
        (until.is_some(), "warn", "has a locked keypad", &locked),
    ];
    let alert = |(_, tone, what, advice): (bool, _, &str, &str)| Alert {
        tone,
        title: format!("{name} {what}"),
        advice: advice.into(),
        link: None,
    };
    let offline = (state.online == Some(false))
        .then(|| Alert { link: Some("/devices"), ..alert((true, "warn", "is offline", &offline)) });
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
    let who: BTreeSet<_> =
        losses().map(|loss| loss.person.as_deref().or(loss.card.as_deref()).unwrap_or("a PIN")).collect();
    let doors: BTreeSet<_> = losses().map(|loss| &loss.door).collect();
    let names =
        if who.len() > 5 { count(who.len(), "person", "people") } else { text::short_list(&who).to_string() };
    let words = || {
        format!("{names} can still get in at {} until the controller is updated.", text::short_list(&doors))
    };
    (!who.is_empty()).then(words)
}

fn of_controller(view: &ControllerView, taken_over: &BTreeSet<&str>) -> Vec<Alert> {
    let (doors, phase) = (text::short_list(&view.doors), view.progress.phase);
    let less: usize =
        view.notes.iter().filter(|note| note.note == NoteKind::Less).map(|note| note.count).sum();
    let missing = view.notes.iter().filter(|note| note.note == NoteKind::Missing).count();
    let all = [
        revocations(view, taken_over)
            .filter(|_| phase != Phase::LeftAlone)
            .map(|words| ("bad", "Some people have not lost their access yet".into(), words)),
        matches!(phase, Phase::LeftAlone | Phase::Failed).then(|| {
            let why = view.progress.trouble.as_ref().map(Message::english).unwrap_or(
                match view.progress.database_looks_new {
                    true => "the controller has users who are not in the database",
                    false => "the controller has users that Badgewire did not add",
                },
            );
            ("bad", format!("Changes do not reach {doors}"), sentence(why))
        }),
        (!view.overrides.is_empty()).then(|| {
            (
                "warn",
                format!("A setting overrides the rules at {doors}"),
                Vec::from_iter(view.overrides.iter().map(sentence)).join(" "),
            )
        }),
        (missing > 0).then(|| {
            let advice = format!(
                "{} missing in this controller. Badgewire can still add and remove cards.",
                count(missing, "function is", "functions are")
            );
            ("warn", format!("The controller of {doors} cannot do everything"), advice)
        }),
        (less > 0).then(|| {
            let advice = format!(
                "{} less access there than the rules allow.",
                count(less, "person gets", "people get")
            );
            ("warn", format!("The controller of {doors} cannot store every rule"), advice)
        }),
    ];
    all.into_iter()
        .flatten()
        .map(|(tone, title, advice)| Alert { tone, title, advice, link: Some("/devices") })
        .collect()
}

/// All alerts, with the most serious first.
pub fn alerts(ctx: &PageContext, doors: &[DoorView]) -> Result<Vec<Alert>> {
    let (site, views) = (ctx.services.site.current()?, ctx.console.table_cache.views(&ctx.services)?);
    let mut all: Vec<_> = doors.iter().flat_map(|door| of_door(ctx, door)).collect();
    let mut add = |title: &str, advice: String| {
        all.push(Alert { tone: "warn", title: title.into(), advice, link: None })
    };
    if site.rules.handed_back {
        add(
            "The controllers are handed back",
            "The controllers have the data that they had before Badgewire. Your changes do not reach \
             them."
                .into(),
        );
    }
    if let Some(missing) = Some(text::short_list(site.missing_doors())).filter(|missing| !missing.is_empty())
    {
        let advice = format!(
            "The site file has no {missing}. Ask the installer to run badgewire doors rename or doors forget."
        );
        add("The rules use a door that no longer exists", advice);
    }
    let taken_over = taken_over(doors);
    match &*views {
        Ok(views) => all.extend(views.iter().flat_map(|view| of_controller(view, &taken_over))),
        Err(error) => add("Badgewire cannot prepare the controllers' tables", explain(error)),
    }
    all.extend(super::sites::alerts(ctx)?);
    all.sort_by_key(|alert| alert.tone != "bad");
    Ok(all)
}
