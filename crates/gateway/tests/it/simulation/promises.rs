//! The promises, each held against what the devices did.

use super::world::{COUNTED_CARD, Cause, USES};
use super::*;
use badgewire_sim::Event;

/// No door opens later than this after its card.
const OPENING_DEADLINE: Duration = Duration::from_secs(2);
/// An EPSO reader keeps a card for 2 s and does not tell its age. A gateway that has just started takes it, and
/// needs this long for the pulse.
const AT_START: Duration = Duration::from_millis(100);
/// How long a serial server stalls. No gateway can call back a pulse that one holds.
const STALL: Duration = Duration::from_secs(3);
/// Any other cause shows within this time.
const LATEST: Duration = Duration::from_secs(7);
/// A change reaches the gateway within this time.
const TAKEN_UP: Duration = Duration::from_secs(1);

fn relay<'a>(world: &'a World<'_>, line: &str, id: Option<u8>) -> impl Iterator<Item = &'a Event> {
    world.sights[line]
        .iter()
        .filter(move |event| event.id == id && ["door relay 0", "output 1"].contains(&&*event.part))
}

async fn open_doors(world: &mut World<'_>) -> usize {
    for line in LINES {
        world.look(line).await;
    }
    let doors = DOORS.iter().map(|door| (door.1, Some(door.2))).chain([(LANE, None)]);
    doors
        .filter(|&(line, id)| relay(world, line, id).last().is_some_and(|event| event.state != "off"))
        .count()
}

/// Once the faults are over, everything is right again without anybody's help.
pub async fn check_recovery(world: &mut World<'_>) {
    let rig = world.rig;
    rig.serve(async {
        assert_eq!(rig.settled().await, [Phase::InStep; 4]);
        wait(60_000).await;
        assert_eq!(open_doors(world).await, 0, "a door is left open");
        for number in Vec::from_iter(world.people.keys().copied().take(14)) {
            for (door, (name, line, id, _)) in DOORS.into_iter().enumerate() {
                if world.logged.get(door).is_none_or(|cards| cards.last() != Some(&number)) {
                    world.present(door, number).await;
                    wait(300).await;
                    world.look(line).await;
                    let opened = relay(world, line, Some(id)).filter(|event| event.state != "off").last();
                    let has_opened =
                        opened.is_some_and(|event| event.at + Duration::from_millis(301) >= world.now());
                    assert_eq!(has_opened, world.admits_at(door, number), "{name} and card {number}");
                }
            }
        }
        world
            .act("emit", None, Action::Ecard(badgewire_proto::emit::Ecard::new(999, Vec::new()).unwrap()))
            .await;
        wait(10_000).await;
        assert!(rig.entries(Kind::Ecard).iter().any(|entry| entry.ecard() == Some(999)));
        world.act("emit", None, Action::Lift).await;
        rig.services().doors().set_lockdown("test", true).unwrap();
        world.press_exit().await;
        assert_eq!(open_doors(world).await, 1, "a lockdown refuses the exit button");
        rig.services().doors().set_lockdown("test", false).unwrap();
    })
    .await;
    wait(15_000).await;
    assert_eq!(open_doors(world).await, 0, "a gateway that is gone has left a door open");
    for (id, dialect) in [(1, Dialect::Ar721e), (2, Dialect::H), (3, Dialect::E)] {
        let (shown, services) = (rig.client(dialect).clock(node(id)).await.unwrap(), rig.services());
        let error = shown
            .datetime()
            .unwrap()
            .duration_since(services.site.config().zone.to_datetime(services.site.now()));
        // It shows whole seconds.
        assert!((-3.0..2.0).contains(&error.as_secs_f64()), "the clock of {dialect} is off by {error}");
    }

    world.set_released(true);
    rig.crash_after(3000).await;
    for is_on in [false, true] {
        world.act("epso", Some(1), Action::Power(is_on)).await;
    }
    rig.reopen(&site_file());
    rig.serve(async {
        wait(5000).await;
        assert_eq!(open_doors(world).await, DOORS.len() + 1, "a release does not outlast a power cut");
    })
    .await;
}

fn is_released(world: &World<'_>, at: Duration) -> bool {
    world.releases.iter().any(|&(from, until)| from <= at && until.is_none_or(|until| at <= until + LATEST))
}

/// Each pulse has a cause of its own, just before it. An unlock that is reported as done was done.
fn check_pulses(world: &World<'_>, door: usize) {
    let ((name, line, id, _), mut causes) = (DOORS[door], world.causes[door].clone());
    let was_admitted = |card, at: Duration| {
        let first =
            world.admitted.partition_point(|rules| rules.0 + TAKEN_UP + LATEST < at).saturating_sub(1);
        world.admitted[first..].iter().take_while(|rules| rules.0 <= at).any(|rules| rules.1.contains(&card))
    };
    // A gateway that starts while a card is being held cannot know that it was read before.
    if world.variants[door].contains(&Variant::HeldCard) {
        for &start in world.rig.starts.borrow().iter() {
            let is_held = |&&(at, cause): &&(Duration, Cause)| {
                matches!(cause, Cause::Card(_)) && at <= start && start <= at + LATEST
            };
            causes.extend(world.causes[door].iter().filter(is_held));
        }
    }
    causes.sort_by_key(|cause| cause.0);
    let pulses = Vec::from_iter(relay(world, line, Some(id)).filter(|event| event.state != "off"));
    for &&Event { at, ref state, .. } in &pulses {
        if state == "on" {
            assert!(is_released(world, at), "{name} is latched at {at:?}");
            continue;
        }
        let is_stall = |event: &&Event| event.state == "stalled" && event.at <= at;
        let stalls = world.sights[line].iter().filter(is_stall);
        let held_since = stalls
            .map(|stall| stall.at)
            .filter(|&start| at <= start + STALL + Duration::from_millis(100))
            .min();
        let is_read_again =
            |event: &&Event| event.id == Some(id) && event.state == "read again" && event.at <= at;
        let last_read =
            world.sights[line].iter().rfind(is_read_again).map_or(Duration::ZERO, |event| event.at);
        let fits = |&(since, cause): &(Duration, Cause)| {
            let read = since.max(last_read);
            let is_before_start = world.rig.starts.borrow().iter().any(|&start| read <= start && start <= at);
            let grace = if line == "epso" && is_before_start { AT_START } else { Duration::ZERO };
            let is_late =
                matches!(cause, Cause::Card(_)) && held_since.unwrap_or(at) > read + OPENING_DEADLINE + grace;
            since <= at
                && !is_late
                && at <= since + LATEST
                && !matches!(cause, Cause::Card(card) if !was_admitted(card, at))
        };
        let cause = causes
            .iter()
            .position(fits)
            .unwrap_or_else(|| panic!("{name} opens at {at:?} twice, late, or for nobody"));
        if causes[cause].1 != Cause::ExitButton {
            causes.remove(cause);
        }
    }
    for &(at, _) in world.causes[door].iter().filter(|cause| cause.1 == Cause::Unlock(true)) {
        let was_latched = relay(world, line, Some(id))
            .take_while(|event| event.at <= at)
            .last()
            .is_some_and(|event| event.state == "on");
        let is_done = pulses.iter().any(|pulse| (at..at + LATEST).contains(&pulse.at));
        assert!(
            is_done || was_latched || is_released(world, at),
            "the unlock of {name} at {at:?} was not done"
        );
    }
}

fn entries_at(world: &World<'_>, door: &str) -> Vec<Entry> {
    world.journal().into_iter().filter(|entry| entry.door() == Some(door)).collect()
}

/// Every record is in the journal, once and in order.
fn check_records(world: &World<'_>, door: usize) {
    let entries = entries_at(world, DOORS[door].0);
    let cards = entries.iter().filter(|entry| entry.record().is_some()).filter_map(|entry| entry.card());
    let (stored, logged) =
        (Vec::from_iter(cards.map(|card| u32::from_str_radix(&card[2..], 16).unwrap())), &world.logged[door]);
    let same = stored.iter().zip(logged).take_while(|(a, b)| a == b).count();
    assert!(
        stored == *logged,
        "{} logged {} records and the journal has {}; they part at {same}",
        DOORS[door].0,
        logged.len(),
        stored.len()
    );
}

/// A ticket with one use is taken once, and the barrier opens no more often than that is on disk.
fn check_tickets(world: &World<'_>) {
    let mut granted = entries_at(world, "lane");
    granted.retain(|entry| entry.kind() == Kind::Granted);
    let mut spent = Vec::from_iter(
        granted.iter().filter(|entry| entry.uses_left().is_some()).map(|entry| entry.ticket()),
    );
    spent.sort();
    assert!(spent.is_sorted_by(|a, b| a < b), "a ticket was taken twice: {spent:?}");
    let mut changes = Vec::from_iter(relay(world, LANE, None));
    changes.dedup_by_key(|event| &event.state);
    let openings =
        changes.iter().filter(|event| event.state == "on" && !is_released(world, event.at)).count();
    assert!(openings <= spent.len(), "the barrier opened {openings} times for {} tickets", spent.len());
}

/// A counted card has spent one use for each passage in the journal, and none for a refusal.
fn check_uses(world: &World<'_>) {
    let holder = world.rig.services().people().get(&format!("0x{COUNTED_CARD:08X}")).unwrap();
    let is_passage =
        |entry: &&Entry| entry.kind() == Kind::Granted && entry.person().number == Some(holder.person.number);
    let passages = world.journal().iter().filter(is_passage).count();
    assert_eq!(holder.uses_left, Some(USES - passages as u32), "uses and passages differ");
}

pub fn check_history(world: &World<'_>) {
    (0..DOORS.len()).for_each(|door| check_pulses(world, door));
    (0..=ALONE).for_each(|door| check_records(world, door));
    check_tickets(world);
    check_uses(world);
    assert_eq!(world.journal()[0].seq, 1, "a clock that jumped has deleted entries");
    assert!(world.logged.iter().map(Vec::len).sum::<usize>() > 40, "the site was not busy");
}
