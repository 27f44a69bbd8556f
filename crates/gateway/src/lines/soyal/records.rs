//! Collects a controller's log: read, commit, and only then delete, once.

use super::bus::{BusController, Class, Interruption};
use super::{keypad, late_exit, relays, source};
use crate::lines::door_control::DoorControl;
use crate::model::event::{Event, LogRecord, Passage, Who};
use crate::model::{Entry, Kind, LogMark, Mode, Moment};
use crate::store::Write;
use badgewire_access::tables::Holder;
use badgewire_access::{Attempt, Credential, Direction, Door, Outcome, Person, Reason, Usage, low};
use badgewire_host::ErrorKind;
use badgewire_host::soyal::Client;
use badgewire_messages::{Message, has_code, message, text};
use badgewire_proto::soyal::{Answer, Dialect, Record, Reply};
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};
use sha2::{Digest, Sha256};
use std::rc::Rc;
use std::time::Duration;
use tokio::time::Instant;

const IDLE: Duration = Duration::from_millis(200);
const AFTER_FAILURE: Duration = Duration::from_secs(1);
/// A record that is younger tells of the present.
const RECENT: SignedDuration = SignedDuration::from_secs(60);
const BACKLOG: u32 = 20;
const FIRE_INPUT: u8 = 104;

/// What is known of a controller's log, apart from its stored mark.
#[derive(Default)]
struct Log {
    /// When it was last empty. No record in it is older than that.
    empty_at: Option<Instant>,
    /// The digest of the last refusal that was looked at for an exit after hours, and what came of that.
    late_exit: Option<(Option<String>, Option<Message>)>,
}

/// The fewest records that a full log holds. No source gives it for `h`.
fn capacity(dialect: Dialect) -> u32 {
    match dialect {
        Dialect::E => 32_000,
        Dialect::H => 1000,
        _ => 1456,
    }
}

/// Of all its bytes: two records can differ in the typed PIN alone.
fn digest(record: &Record, dialect: Dialect) -> String {
    let frame = Answer { node: record.node(), reply: Reply::Record(record.clone()) }.encode(dialect);
    text::hex(&Sha256::digest(frame.map_or_else(|_| record.bytes_without_pin(), |frame| frame.encode())))
}

/// The hour that autumn repeats is told by the time of collection, and by the record before.
fn instant(
    record: &Record,
    zone: &TimeZone,
    previous: Option<Timestamp>,
    now: Timestamp,
) -> Option<Timestamp> {
    let time = zone.to_ambiguous_timestamp(record.time().datetime()?);
    let (first, second) = (time.compatible().ok()?, time.later().ok()?);
    let is_second = second <= now + RECENT
        && (now.duration_since(second) <= RECENT || previous.is_some_and(|previous| first < previous));
    Some(if is_second { second } else { first })
}

fn meaning(record: &Record) -> (Kind, Option<Reason>) {
    let reason = match record.code() {
        Record::GRANTED | Record::GRANTED_BY_BOTH | Record::GRANTED_BY_PIN | 39 => {
            return (Kind::Granted, None);
        }
        Record::EXIT_BUTTON => return (Kind::ExitButton, None),
        Record::ALARM if record.meaning() == Some("door forced") => return (Kind::Forced, None),
        Record::UNKNOWN_CARD | 0 => Reason::UnknownCard,
        Record::WRONG_PIN | Record::WRONG_PIN_AFTER_CARD => Reason::WrongPin,
        Record::OUTSIDE_ZONE => Reason::OutsideSchedule,
        Record::WRONG_DOOR => Reason::NoAccess,
        Record::EXPIRED | 68 => Reason::Expired,
        Record::PASSBACK => Reason::AntiPassback,
        2 => Reason::LockedOut,
        67 => Reason::NotYetValid,
        _ => return (Kind::Record, None),
    };
    (Kind::Denied, Some(reason))
}

/// A controller knows only its tables, so the rules are asked for the better reason.
fn explain(unit: &BusController, mut entry: Entry, record: &Record, door: &Door, is_fresh: bool) -> Entry {
    let (Event::Denied(passage, Some(told)), Some(card)) = (&mut entry.event, record.card()) else {
        return entry;
    };
    let attempt =
        Attempt { direction: passage.direction, ..Attempt::new(door, Credential::Card(card), entry.time.at) };
    let verdict = unit.live().site.loaded().decide(&attempt, |_| Usage::default());
    match (*told, verdict.outcome) {
        // Today's rules need not be those of an older record.
        (Reason::UnknownCard, Outcome::Granted | Outcome::NeedsPin) if !is_fresh => {
            passage.person = Who::default();
            return entry;
        }
        (Reason::UnknownCard, Outcome::Granted | Outcome::NeedsPin) => {
            *told = Reason::NotInController;
            return entry.with_detail(message!(card_not_in_controller));
        }
        (Reason::UnknownCard, Outcome::Denied(reason))
        | (Reason::Expired, Outcome::Denied(reason @ Reason::NotYetValid)) => *told = reason,
        (told, Outcome::Denied(reason)) if told == reason => {}
        _ => return entry,
    }
    entry.with_detail(verdict.rule)
}

/// Who held the card then, which need not be who holds it now.
async fn holder(
    unit: &BusController,
    record: &Record,
    at: Timestamp,
) -> Result<Option<Person>, Interruption> {
    let site = unit.live().site.loaded();
    let Some(card) = record.card() else {
        let seat = record.user().and_then(|slot| unit.mirror.borrow().table.seats.get(&slot).copied());
        return Ok(seat
            .filter(|_| record.code() == Record::GRANTED_BY_PIN)
            .and_then(|seat| site.holder_of(seat.holder()).cloned()));
    };
    let now = site.holder_of(Holder::Card(low(card))).filter(|_| site.people.seen_as(card, 32).count() == 1);
    // A record's time is cut to the second.
    let then = unit
        .live()
        .read(move |site| site.store.past_holder(low(card), at + SignedDuration::from_millis(999)));
    let then = then.await.map_err(|error| Interruption::Failed(error.message))?;
    Ok(then.or(now.cloned()).filter(|person| person.number != 0))
}

/// The number that stands in for a missing card is a secret, and is nobody's card.
fn without_stand_in(unit: &BusController, record: &Record) -> Record {
    let is_stand_in = |(slot, card)| unit.mirror.borrow().stand_in(slot) == Some(card);
    match record.user().zip(record.card()).is_some_and(is_stand_in) {
        true => record.clone().with_card(Default::default()),
        false => record.clone(),
    }
}

async fn doorway<'a>(
    unit: &'a BusController,
    record: &Record,
) -> Result<Option<&'a DoorControl>, Interruption> {
    if !relays::are_read(unit) && source::needs_numbers(record, unit.dialect()) {
        relays::read_settings(unit, Class::Log).await?;
    }
    let numbers = unit.relays.settings(0).zip(unit.relays.settings(1)).map(|(a, b)| [a.number, b.number]);
    Ok(unit.doorway(source::channel(record, unit.dialect(), numbers)))
}

async fn store(
    unit: &BusController,
    record: &Record,
    mark: &LogMark,
    log: &mut Log,
) -> Result<LogMark, Interruption> {
    let (undeleted, doorway) = (Some(digest(record, unit.dialect())), doorway(unit, record).await?);
    let record = &without_stand_in(unit, record);
    let (live, zone, now) = (unit.live(), &unit.live().site.config().zone, unit.live().site.now());
    let time = instant(record, zone, mark.time, now);
    let (at, (mut kind, mut reason)) = (time.unwrap_or(now), meaning(record));
    let is_fresh = time.is_some_and(|time| now.duration_since(time).abs() <= RECENT);
    let door = doorway.map(|doorway| &doorway.config.door);
    let direction = doorway.and_then(|doorway| doorway.config.direction(record.is_from_wiegand()));
    // A clock that is far off says nothing of who held the card, or of who is inside.
    let plausible =
        time.filter(|&time| time <= now && now.duration_since(time).as_hours() < 24 * 3650).unwrap_or(now);
    let mut detail =
        record.meaning().filter(|_| kind == Kind::Record).map(|text| message!(controller_record, text));
    if let Some((doorway, card)) = doorway.zip(record.card())
        && direction == Some(Direction::Out)
        && matches!(
            reason,
            Some(Reason::OutsideSchedule | Reason::Expired | Reason::UnknownCard | Reason::NoAccess)
        )
    {
        // On a full disk the same record is read again and again.
        if log.late_exit.as_ref().is_none_or(|(seen, _)| *seen != undeleted) {
            log.late_exit =
                Some((undeleted.clone(), late_exit::let_out(unit, doorway, card, log.empty_at).await));
        }
        if let Some((_, Some(words))) = &log.late_exit {
            (kind, reason, detail) = (Kind::Granted, None, Some(words.clone()));
        }
    }
    if let Some(doorway) = doorway.filter(|_| is_fresh && matches!(kind, Kind::Granted | Kind::ExitButton)) {
        doorway.found_relay.note_passage();
    }
    let person = holder(unit, record, plausible).await?;
    let passage = Passage {
        door: door.map(|door| door.name.clone()),
        direction: direction.filter(|_| matches!(kind, Kind::Granted | Kind::Denied)),
        card: record.card().map(|card| card.to_string()),
        person: person.as_ref().into(),
        record: Some(Box::new(LogRecord {
            controller: unit.name().into(),
            received: Moment::new(now, zone),
            code: record.code(),
            slot: record.user(),
            bytes: Some(text::hex(&record.bytes_without_pin())),
        })),
        ..Passage::default()
    };
    let event = match kind {
        Kind::Granted => Event::Granted(passage),
        Kind::Denied => Event::Denied(passage, reason),
        Kind::ExitButton => Event::ExitButton(passage),
        Kind::Forced => Event::Forced(passage),
        _ => Event::Record(passage),
    };
    let mut entry = Entry::new(event, Moment::new(at, zone)).with_detail(detail);
    entry = door.into_iter().fold(entry, |entry, door| explain(unit, entry, record, door, is_fresh));
    if time.is_none() {
        entry = entry.with_detail(message!(record_time_invalid, time = record.time()));
    }
    let mark = LogMark { undeleted, time: time.or(mark.time), run: mark.run.saturating_add(1) };
    let mut writes = vec![entry.into(), Write::state(unit.name(), &mark)];
    if mark.run == capacity(unit.dialect()) {
        let why = message!(log_may_have_overflowed, count = mark.run);
        writes.push(live.entry(Event::LogOverflow(unit.place())).with_detail(why).into());
    }
    if let Some(door) = door.or(unit.doorways().next().map(|(_, doorway)| &doorway.config.door))
        && record.code() == FIRE_INPUT
        && is_fresh
        && live.mode == Mode::Serve
    {
        live.release_for_fire(&door.name);
    }
    if !live.commit(writes).await {
        return Err(Interruption::Failed(message!(record_not_stored)));
    }
    let site = live.site.loaded();
    if let (Kind::Granted, Some(door), Some(person)) =
        (kind, door, person.and_then(|person| site.people.get(person.number)))
    {
        live.note_passage(person, door, direction, plausible);
    }
    if let Some(door) =
        door.filter(|_| reason == Some(Reason::WrongPin) && is_fresh && live.mode == Mode::Serve)
    {
        live.note_wrong_pin(&door.name, keypad::can_lock(unit));
    }
    Ok(mark)
}

/// Tells whether more may be waiting.
async fn collect(unit: &BusController, mark: &mut LogMark, log: &mut Log) -> Result<bool, Interruption> {
    unit.note_poll(false);
    let asked = Instant::now();
    let Some(record) =
        unit.ask(Class::Log, async |client: &mut Client, node| client.oldest_record(node).await).await?
    else {
        log.empty_at = Some(asked);
        if mark.run > 0 {
            *mark = LogMark { time: mark.time, ..LogMark::default() };
            unit.live().store(vec![Write::state(unit.name(), mark)]);
        }
        return Ok(false);
    };
    // The same bytes again are the same record, unless the delete between them was acknowledged.
    if mark.undeleted != Some(digest(&record, unit.dialect())) {
        *mark = Box::pin(store(unit, &record, mark, log)).await?;
    }
    if unit.live().mode != Mode::Serve {
        return Ok(false);
    }
    match unit.once(Class::Log, async |client: &mut Client, node| client.delete_record(node).await).await? {
        Ok(()) => mark.undeleted = None,
        Err(error) if error.kind() == ErrorKind::Refused => {
            return Err(Interruption::Failed(message!(record_not_deleted, error)));
        }
        // A delete is never repeated blind: the next read shows whether it worked.
        Err(_) => {}
    }
    Ok(true)
}

pub(super) async fn run(unit: Rc<BusController>) {
    let (live, mut told, mut log) = (unit.live(), None, Log::default());
    let name = unit.name().to_owned();
    let mut mark: LogMark = match live.read(move |site| site.store.state(&name)).await {
        Ok(mark) => mark,
        Err(error) => return live.journal(unit.trouble(error.message)),
    };
    while unit.reached().await {
        let result =
            if unit.is_handed_back() { Ok(false) } else { collect(&unit, &mut mark, &mut log).await };
        unit.has_backlog.set(matches!(result, Ok(true)) && mark.run >= BACKLOG);
        let rest = match result {
            Ok(true) | Err(Interruption::Gone | Interruption::Surprised | Interruption::Replan) => continue,
            Ok(false) => IDLE,
            Err(Interruption::Failed(why)) => {
                // The writer reports a failing disk itself.
                if !has_code!(why, record_not_stored) && told.replace(why.clone()).as_ref() != Some(&why) {
                    live.journal(unit.trouble(message!(records_not_collected, why)));
                }
                AFTER_FAILURE
            }
        };
        live.stop.pause(rest).await;
    }
    live.store(vec![Write::state(unit.name(), &mark)]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use badgewire_proto::soyal::{Node, Time};

    #[test]
    fn the_repeated_hour_is_told_by_order_and_by_the_time_of_collection() {
        let zone = TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3").unwrap();
        let utc = |time: &str| format!("2026-10-25T{time}Z").parse::<Timestamp>().unwrap();
        let credential = Time::new("2026-10-25T02:30".parse().unwrap()).unwrap();
        let record = Record::new(Dialect::H, Node::new(1).unwrap(), 11, credential, 1, 1);
        for (previous, now, meant) in [
            ("00:00", "00:30:01", "00:30"),
            ("00:00", "01:30:01", "01:30"),
            ("00:10", "09:00", "00:30"),
            ("00:50", "09:00", "01:30"),
        ] {
            assert_eq!(instant(&record, &zone, Some(utc(previous)), utc(now)), Some(utc(meant)));
        }
    }
}
