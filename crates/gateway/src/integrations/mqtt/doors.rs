//! Publishes the doors' retained states and live events, and takes commands.

use super::discovery::{self, LIVE_KINDS, door_id, door_topic};
use super::session::{Incoming, Session, json};
use crate::config::DoorConfig;
use crate::integrations::blocking;
use crate::model::delivery::{DoorNote, MqttVersion, SiteReport};
use crate::model::{DoorAction, DoorState, Kind, OrderOutcome};
use badgewire_messages::message;
use futures_util::stream::{FuturesUnordered, StreamExt};
use jiff::SignedDuration;
use rumqttc::QoS;
use serde_json::json;
use std::collections::{HashMap, VecDeque};
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::broadcast::error::RecvError;
use tokio::sync::mpsc::Receiver;

/// An older event is not published as live. The limit allows for a controller's clock being up to 2 s off, and for
/// record times being cut to the second.
const MAX_LIVE_AGE: SignedDuration = SignedDuration::from_secs(5);
const STATE_INTERVAL: Duration = Duration::from_millis(50);
const PROBE_INTERVAL: Duration = Duration::from_secs(1);
const MAX_COMMAND_AGE: Duration = Duration::from_secs(3);
const BY: &str = "MQTT";
/// The last levels of the topics that take commands. They differ so that a broker can allow one without the other.
const UNLOCK: &str = "unlock";
const COMMAND: &str = "command";

fn has_alarm(state: &DoorState) -> bool {
    state.forced || state.left_open || state.tamper || state.jammed || state.found_unlocked
}

fn states(session: &Session<'_>, door: &DoorConfig, state: &DoorState) -> [(String, String); 2] {
    let mut value = json!(state);
    (value["name"], value["alarm"]) = (json!(door.name()), json!(has_alarm(state)));
    if !door.door.capabilities().reports_tamper && door.inputs.tamper.is_none() {
        value["tamper"] = json!(null);
    }
    let status = if state.online == Some(true) { "online" } else { "offline" };
    [(door_topic(session, door, "state"), json(&value)), (door_topic(session, door, "status"), status.into())]
}

async fn about(session: &Session<'_>, states: &[DoorState]) -> Option<(String, String)> {
    let (open_site, follows) = (session.integration.live.site.clone(), session.config.follow.clone());
    let site = open_site.loaded();
    let note = |(door, state): (&Arc<DoorConfig>, &DoorState)| DoorNote {
        name: door.name().into(),
        id: door_id(door),
        protocol: door.door.family.to_string(),
        online: state.online == Some(true),
        alarm: has_alarm(state),
        lift: site.lift(&door.door).cloned(),
    };
    let doors = open_site.config().doors.iter().zip(states).map(note).collect();
    // Read the edition first, so that the controllers are compared with this edition or a later one.
    let rules = open_site.loaded().rules;
    let applied =
        follows.as_ref().filter(|name| **name == rules.followed.head_office).map(|_| rules.followed.edition);
    let services = session.integration.services.clone();
    let pending = blocking(move || services.sites().doors_behind()).await.ok()?;
    let (version, warning) =
        (env!("CARGO_PKG_VERSION").into(), session.integration.state.borrow().warning.clone());
    Some((session.topic("about"), json(&SiteReport { version, doors, follows, applied, pending, warning })))
}

/// Keeps the retained topics up to date, and sends them all again when Home Assistant starts.
pub async fn announce(session: &Session<'_>, mut births: Receiver<Incoming>) {
    let (live, mut sent) = (&session.integration.live, HashMap::new());
    let (mut changes, mut edits, mut health) =
        (live.changes(), live.site.changes(), session.integration.state.subscribe());
    if let Some(prefix) = &session.config.discovery_prefix {
        session.subscribe(format!("{prefix}/status"), QoS::AtLeastOnce).await;
    }
    let mut announced_areas: Vec<String> = Vec::new();
    loop {
        let (is_first, doors) = (sent.is_empty(), &live.site.config().doors);
        let (known, warning): (Vec<_>, _) =
            (doors.iter().map(|door| live.door(door.name())).collect(), health.borrow().warning.clone());
        let mut all: Vec<_> =
            doors.iter().zip(&known).flat_map(|(door, state)| states(session, door, state)).collect();
        let rules = live.site.loaded().rules;
        let has_other_areas = !rules.areas.keys().eq(&announced_areas);
        if has_other_areas {
            // The topic of a removed area is cleared, so it has to be sent again if the area comes back.
            sent.clear();
            announced_areas = rules.areas.keys().cloned().collect();
        }
        all.extend(rules.areas.values().map(|area| super::areas::state(session, area)));
        all.extend(about(session, &known).await);
        // Send the status last, so that retained states from an earlier run are not shown as available.
        all.push((session.topic("status"), "online".into()));
        all.retain(|(topic, payload)| sent.insert(topic.clone(), payload.clone()).as_ref() != Some(payload));
        session.retain(all).await;
        if is_first || has_other_areas {
            discovery::announce(session).await;
        }
        tokio::time::sleep(STATE_INTERVAL).await;
        tokio::select! {
            Some(_) = births.recv() => sent.clear(),
            _ = changes.changed() => {}
            _ = edits.changed() => {}
            _ = health.wait_for(|health| health.warning != warning) => {}
        }
    }
}

/// Publishes events as they happen at the doors. They are never queued, so a backlog cannot trigger an automation.
pub async fn publish_live_events(session: &Session<'_>) {
    let (live, mut live_entries) =
        (&session.integration.live, session.integration.live.writer.live_entries());
    loop {
        let entry = match live_entries.recv().await {
            Ok(entry) => entry,
            Err(RecvError::Lagged(_)) => continue,
            Err(RecvError::Closed) => return,
        };
        let kind = entry.kind();
        let is_live =
            LIVE_KINDS.contains(&kind) && live.site.now().duration_since(entry.time.at).abs() <= MAX_LIVE_AGE;
        let config = live.site.config();
        let Some(door) = entry.door().filter(|_| is_live).and_then(|name| config.door(name).ok()) else {
            continue;
        };
        if entry.outcome().is_some_and(|outcome| outcome != OrderOutcome::Done) {
            continue;
        }
        let mut event = json!(entry);
        event["event_type"] = json!(kind);
        let card = entry.card().map(str::to_owned).filter(|_| matches!(kind, Kind::Granted | Kind::Denied));
        for (leaf, payload) in [("event", json(&event))].into_iter().chain(card.map(|card| ("card", card))) {
            session.client.publish_live(
                door_topic(session, door, leaf),
                payload,
                MAX_LIVE_AGE.as_secs() as u32,
            );
        }
    }
}

async fn subscribe(session: &Session<'_>, leaf: &str) -> bool {
    session.subscribe(session.topic(&format!("door/+/{leaf}")), QoS::AtMostOnce).await
}

/// The action that a payload asks for on a topic with this last level.
fn action_of(leaf: &str, payload: &[u8]) -> Option<DoorAction> {
    match (leaf, payload.trim_ascii()) {
        (UNLOCK, payload) => (payload == b"PRESS").then_some(DoorAction::Unlock),
        (_, word) => {
            str::from_utf8(word).ok()?.parse().ok().filter(|action: &DoorAction| action.function().is_some())
        }
    }
}

/// Finds out whether the broker retains a command, which MQTT 3.1.1 shows only in answer to a subscription. If that
/// cannot be told, the command counts as retained. New commands that have arrived meanwhile are added to `waiting`.
async fn is_retained_at_broker(
    session: &Session<'_>,
    command: &Incoming,
    inbox: &mut Receiver<Incoming>,
    waiting: &mut VecDeque<Incoming>,
) -> bool {
    let is_subscribed = subscribe(session, command.rest.rsplit('/').next().unwrap_or_default()).await;
    let (now, mut delivered) = (tokio::time::Instant::now(), session.delivered_until.subscribe());
    session.probe().await;
    let _ = delivered.wait_for(|until| *until >= now).await.map(drop);
    // A full inbox may have dropped the retained command.
    let mut is_retained = !is_subscribed || inbox.capacity() == 0;
    while let Ok(message) = inbox.try_recv() {
        if message.is_retained {
            is_retained |= message.rest == command.rest;
        } else if waiting.len() < inbox.max_capacity() {
            waiting.push_back(message);
        }
    }
    is_retained
}

/// Carries out commands. It subscribes at QoS 0, so that the broker never delivers a command twice.
pub async fn handle_commands(session: &Session<'_>, mut inbox: Receiver<Incoming>) {
    let live = &session.integration.live;
    let config = live.site.config();
    let mut doors = HashMap::new();
    for door in &config.doors {
        let leaves = [door.mqtt_unlock.then_some(UNLOCK), door.equipment.mqtt_commands.then_some(COMMAND)];
        doors
            .extend(leaves.into_iter().flatten().map(|leaf| (door_topic(session, door, leaf), (door, leaf))));
    }
    if doors.is_empty() {
        return;
    }
    for leaf in [UNLOCK, COMMAND].into_iter().filter(|leaf| doors.values().any(|door| door.1 == *leaf)) {
        subscribe(session, leaf).await;
    }
    let (mut running, mut probes) = (FuturesUnordered::new(), tokio::time::interval(PROBE_INTERVAL));
    probes.set_missed_tick_behavior(tokio::time::MissedTickBehavior::Delay);
    let mut waiting = VecDeque::new();
    loop {
        let next = async {
            match waiting.pop_front() {
                None => inbox.recv().await,
                message => message,
            }
        };
        let message = tokio::select! {
            Some(message) = next, if running.len() < 16 => message,
            Some(_) = running.next() => continue,
            // The answer shows how long messages from the broker are delayed.
            _ = probes.tick() => {
                session.probe().await;
                continue;
            }
        };
        // An empty payload only clears a retained command.
        let Some(&(config, leaf)) =
            doors.get(&session.topic(&message.rest)).filter(|_| !message.payload.is_empty())
        else {
            continue;
        };
        let is_retained = message.is_retained
            || session.client.version() == MqttVersion::V3
                && is_retained_at_broker(session, &message, &mut inbox, &mut waiting).await;
        let (door, action) = (config.name(), action_of(leaf, &message.payload));
        let lacking =
            action.and_then(DoorAction::function).and_then(|function| config.require(function).err());
        let refusal = match (action, lacking) {
            _ if is_retained => message!(command_retained),
            _ if message.sent_after.elapsed() > MAX_COMMAND_AGE => message!(command_too_late),
            (_, Some(error)) => error.in_full(),
            (Some(action), _) => {
                let (live, door) = (live.clone(), door.to_owned());
                // A separate task finishes and journals the order even if the connection is lost meanwhile.
                running.push(tokio::spawn(async move { live.operate(action, &door, BY).await }));
                continue;
            }
            _ if leaf == UNLOCK => message!(command_unknown),
            _ => message!(mqtt_command_unknown),
        };
        live.journal(match action.or((leaf == UNLOCK).then_some(DoorAction::Unlock)) {
            Some(action) => live.entry(action.event(door, BY, OrderOutcome::Refused)).with_detail(refusal),
            None => live.trouble_at(door, refusal),
        });
    }
}
