//! Collects a controller's log. Each record is read, committed to disk, and only then deleted, exactly once.

use super::bus::{BusController, Interruption};
use super::pacing::Pacing;
use super::scheduler::{Priority, Urgency};
use super::{arming, forcing, keypad, late_exit, relays, source, status, tables};
use crate::lines::door_control::DoorControl;
use crate::model::event::{Event, EventPerson, LogRecord, Passage};
use crate::model::{Entry, Kind, LogPosition, Mode, Moment};
use crate::store::Write;
use badgewire_access::{Attempt, Credential, Direction, Door, Outcome, Person, Reason, Usage, low_32_bits};
use badgewire_host::ErrorKind;
use badgewire_host::soyal::Client;
use badgewire_messages::{Message, has_code, message, text};
use badgewire_proto::soyal::{Answer, Command, Dialect, Record, Reply};
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};
use sha2::{Digest, Sha256};
use std::rc::Rc;
use std::time::Duration;
use tokio::time::Instant;

const RETRY_DELAY: Duration = Duration::from_secs(1);
/// A record that is younger than this describes what is happening now.
const RECENT: SignedDuration = SignedDuration::from_secs(60);
/// Records that have waited for this long are a backlog. They give way to new cards.
const MIN_BACKLOG_AGE: Duration = Duration::from_secs(5);
const FIRE_INPUT_CODE: u8 = 104;

/// What is known of a controller's log, apart from its stored mark.
#[derive(Default)]
struct LogState {
    /// When the log was last seen empty. No record in it is older than that.
    empty_at: Option<Instant>,

    /// The digest of the last refusal that was checked for a late exit, and the message if the person was let out.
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

/// A hash of all bytes of the record, including the typed PIN, because two records can differ in the PIN alone.
fn digest(record: &Record, dialect: Dialect) -> String {
    let frame = Answer { node: record.node(), reply: Reply::Record(record.clone()) }.encode(dialect);
    text::hex(&Sha256::digest(frame.map_or_else(|_| record.bytes_without_pin(), |frame| frame.encode())))
}

/// Converts the record's local time to a timestamp. One hour occurs twice when summer time ends. The time of
/// collection and the time of the previous record decide which of the two is meant.
fn timestamp_of(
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

fn classify(record: &Record) -> (Kind, Option<Reason>) {
    let reason = match record.code() {
        Record::GRANTED | Record::GRANTED_BY_BOTH | Record::GRANTED_BY_PIN | 39 => {
            return (Kind::Granted, None);
        }
        Record::EXIT_BUTTON => return (Kind::ExitButton, None),
        Record::ALARM if record.meaning() == Some("door forced") => return (Kind::Forced, None),
        Record::DURESS | Record::DURESS_BUTTON => return (Kind::Duress, None),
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

/// Asks the site's rules for a more exact reason for a refusal, since a controller knows only its tables.
fn refine_reason(
    controller: &BusController,
    mut entry: Entry,
    record: &Record,
    door: &Door,
    is_fresh: bool,
) -> Entry {
    let (Event::Denied(passage, Some(logged_reason)), Some(card)) = (&mut entry.event, record.card()) else {
        return entry;
    };
    let attempt =
        Attempt { direction: passage.direction, ..Attempt::new(door, Credential::Card(card), entry.time.at) };
    let verdict = controller.live().site.loaded().decide(&attempt, |_| Usage::default());
    match (*logged_reason, verdict.outcome) {
        // The rules may have changed since an older record was made.
        (Reason::UnknownCard, Outcome::Granted | Outcome::NeedsPin) if !is_fresh => {
            passage.person = EventPerson::default();
            return entry;
        }
        (Reason::UnknownCard, Outcome::Granted | Outcome::NeedsPin) => {
            *logged_reason = Reason::NotInController;
            return entry.with_detail(message!(card_not_in_controller));
        }
        (Reason::UnknownCard, Outcome::Denied(reason))
        | (Reason::Expired, Outcome::Denied(reason @ Reason::NotYetValid)) => *logged_reason = reason,
        (logged_reason, Outcome::Denied(reason)) if logged_reason == reason => {}
        _ => return entry,
    }
    entry.with_detail(verdict.rule)
}

/// The person who held the card at the time of the record. Somebody else may hold it now.
async fn holder_at(
    controller: &BusController,
    record: &Record,
    at: Timestamp,
) -> Result<Option<Person>, Interruption> {
    let site = controller.live().site.loaded();
    let local = site.validity_time(at);
    let Some(card) = record.card() else {
        let user_slot =
            record.user().and_then(|slot| controller.mirror.borrow().table.slots.get(&slot).copied());
        return Ok(user_slot
            .filter(|_| record.code() == Record::GRANTED_BY_PIN)
            .and_then(|user_slot| site.holder_at(user_slot.holder(), local).cloned()));
    };
    let current = site.people.holder_read_as(card, 32, local).ok().flatten();
    // A record's time is rounded down to the second.
    let then = controller
        .live()
        .read(move |site| site.store.past_holders(low_32_bits(card), at + SignedDuration::from_millis(999)));
    let then = then.await.map_err(|error| Interruption::Failed(error.message))?;
    let all = Vec::from_iter(then.iter().chain(current.map(|person| &**person)));
    let Some(&first) = all.first() else { return Ok(None) };
    // Whoever overlaps with the first to give the card up can only have got it afterwards.
    let at_same_time = all.into_iter().skip(1).filter(|other| !other.overlaps(first));
    let holder = [first].into_iter().chain(at_same_time).min_by_key(|person| person.rank_as_holder(local));
    // A badge that lay at the desk was not yet the next visitor's.
    let is_old = controller.live().site.now().duration_since(at) > RECENT;
    let is_too_early = |person: &Person| {
        is_old && person.valid_from.is_some_and(|from| from.time().is_some() && local < from.start())
    };
    Ok(holder.filter(|person| person.number != 0 && !is_too_early(person)).cloned())
}

/// Removes a stand-in card number from a record. Users without a card are given such a number, which is
/// secret and is nobody's card.
fn without_stand_in(controller: &BusController, record: &Record) -> Record {
    let is_stand_in = |(slot, card)| controller.mirror.borrow().stand_in(slot) == Some(card);
    match record.user().zip(record.card()).is_some_and(is_stand_in) {
        true => record.clone().with_card(Default::default()),
        false => record.clone(),
    }
}

async fn door_control_for<'a>(
    controller: &'a BusController,
    record: &Record,
) -> Result<Option<&'a DoorControl>, Interruption> {
    if !relays::are_settings_read(controller) && source::needs_door_numbers(record, controller.dialect()) {
        relays::read_settings(controller, || Urgency::Event.into()).await?;
    }
    let numbers =
        controller.relays.settings(0).zip(controller.relays.settings(1)).map(|(a, b)| [a.number, b.number]);
    Ok(controller.door_control(source::channel(record, controller.dialect(), numbers)))
}

async fn store(
    controller: &BusController,
    record: &Record,
    mark: &LogPosition,
    log: &mut LogState,
) -> Result<LogPosition, Interruption> {
    let (undeleted, door_control) =
        (Some(digest(record, controller.dialect())), door_control_for(controller, record).await?);
    let record = &without_stand_in(controller, record);
    let (live, zone, now) =
        (controller.live(), &controller.live().site.config().zone, controller.live().site.now());
    let time = timestamp_of(record, zone, mark.time, now);
    let (at, (mut kind, mut reason)) = (time.unwrap_or(now), classify(record));
    let is_fresh = time.is_some_and(|time| now.duration_since(time).abs() <= RECENT);
    let door = door_control.map(|door_control| &door_control.config.door);
    let direction =
        door_control.and_then(|door_control| door_control.config.direction(record.is_from_wiegand()));
    // A time from a clock that is far off cannot be used to tell who held the card, or who is inside.
    let plausible =
        time.filter(|&time| time <= now && now.duration_since(time).as_hours() < 24 * 3650).unwrap_or(now);
    let mut detail = record
        .meaning()
        .filter(|_| matches!(kind, Kind::Record | Kind::Duress))
        .map(|text| message!(controller_record, text));
    if let Some((door_control, card)) = door_control.zip(record.card())
        && direction == Some(Direction::Out)
        && matches!(
            reason,
            Some(Reason::OutsideSchedule | Reason::Expired | Reason::UnknownCard | Reason::NoAccess)
        )
    {
        // When the disk is full, the same record is read again and again. It must unlock the door only once.
        if log.late_exit.as_ref().is_none_or(|(seen, _)| *seen != undeleted) {
            log.late_exit = Some((
                undeleted.clone(),
                late_exit::let_out(controller, door_control, card, log.empty_at).await,
            ));
        }
        if let Some((_, Some(explanation))) = &log.late_exit {
            (kind, reason, detail) = (Kind::Granted, None, Some(explanation.clone()));
        }
    }
    if let Some(door_control) =
        door_control.filter(|_| is_fresh && matches!(kind, Kind::Granted | Kind::ExitButton))
    {
        door_control.latch_detector.note_passage();
    }
    if matches!(kind, Kind::Granted | Kind::ExitButton | Kind::Forced | Kind::Duress)
        && (is_fresh || !controller.has_backlog.get())
    {
        forcing::note_record(controller, door_control);
    }
    if let Some((channel, _)) = controller.door_controls().find(|(_, known)| Some(&known.config.door) == door)
    {
        tables::compare_record(controller, record, channel.into(), log.empty_at);
    }
    let person = holder_at(controller, record, plausible).await?;
    let duty = door_control
        .filter(|_| kind == Kind::Granted)
        .and_then(|door_control| door_control.config.duty(record.duty(), record.is_from_wiegand()));
    let passage = Passage {
        duty,
        door: door.map(|door| door.name.clone()),
        direction: direction.filter(|_| matches!(kind, Kind::Granted | Kind::Denied)),
        card: record.card().map(|card| card.to_string()),
        person: person.as_ref().into(),
        record: Some(Box::new(LogRecord {
            controller: controller.name().into(),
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
        Kind::Duress => Event::Duress(passage),
        _ => Event::Record(passage),
    };
    let mut entry = Entry::new(event, Moment::new(at, zone)).with_detail(detail);
    entry =
        door.into_iter().fold(entry, |entry, door| refine_reason(controller, entry, record, door, is_fresh));
    if time.is_none() {
        entry = entry.with_detail(message!(record_time_invalid, time = record.time()));
    }
    let mark = LogPosition { undeleted, time: time.or(mark.time), run: mark.run.saturating_add(1) };
    let mut writes = vec![entry.into(), Write::state(controller.name(), &mark)];
    if mark.run == capacity(controller.dialect()) {
        let why = message!(log_may_have_overflowed, count = mark.run);
        writes.push(live.entry(Event::LogOverflow(controller.journal_location())).with_detail(why).into());
    }
    if let Some(door) =
        door.or(controller.door_controls().next().map(|(_, door_control)| &door_control.config.door))
        && record.code() == FIRE_INPUT_CODE
        && is_fresh
        && live.mode == Mode::Serve
    {
        live.release_for_fire(&door.name);
    }
    if !live.commit(writes).await {
        return Err(Interruption::Failed(message!(record_not_stored)));
    }
    arming::note_record(controller, record);
    let site = live.site.loaded();
    if let (Kind::Granted, Some(door), Some(person)) =
        (kind, door, person.and_then(|person| site.people.get(person.number)))
    {
        live.note_passage(person, door, direction, plausible);
        duty.inspect(|&duty| live.note_duty(person, duty, plausible));
    }
    if let Some(door) =
        door.filter(|_| reason == Some(Reason::WrongPin) && is_fresh && live.mode == Mode::Serve)
    {
        live.note_wrong_pin(&door.name, keypad::can_lock(controller));
    }
    Ok(mark)
}

/// Whether the record has waited for some time. If the log was empty a moment ago, it has not, whatever its clock says.
fn is_backlog(controller: &BusController, record: &Record, log: &LogState) -> bool {
    let open_site = &controller.live().site;
    let age = |time| open_site.config().zone.to_datetime(open_site.now()).duration_since(time).unsigned_abs();
    log.empty_at.is_none_or(|at| at.elapsed() >= MIN_BACKLOG_AGE)
        && record.time().datetime().is_none_or(|time| age(time) >= MIN_BACKLOG_AGE)
}

/// Collects the oldest record, and returns whether more may be waiting.
async fn collect(
    controller: &BusController,
    mark: &mut LogPosition,
    log: &mut LogState,
) -> Result<bool, Interruption> {
    controller.note_poll(false);
    let request = if controller.has_backlog.get() { Urgency::Routine } else { Urgency::Event }.into();
    let read = async |client: &mut Client, node| client.send(node, &Command::ReadLog).await;
    let asked = Instant::now();
    let reply = controller.ask(request, read).await?;
    let Some(Reply::Record(record)) = reply else {
        if let Some(Reply::Ack(Some(status))) = reply {
            status::note_appended(controller, status);
        }
        log.empty_at = Some(asked);
        forcing::note_empty_log(controller, asked);
        if mark.run > 0 {
            *mark = LogPosition { time: mark.time, ..LogPosition::default() };
            controller.live().store(vec![Write::state(controller.name(), mark)]);
        }
        return Ok(false);
    };
    controller.has_backlog.set(is_backlog(controller, &record, log));
    // A record with the same bytes as the last one is the same record, unless the delete was acknowledged in between.
    if mark.undeleted != Some(digest(&record, controller.dialect())) {
        *mark = Box::pin(store(controller, &record, mark, log)).await?;
    }
    if controller.live().mode != Mode::Serve {
        return Ok(false);
    }
    match controller
        .try_once(request, async |client: &mut Client, node| client.delete_record(node).await)
        .await?
    {
        Ok(()) => mark.undeleted = None,
        Err(error) if error.kind() == ErrorKind::Refused => {
            return Err(Interruption::Failed(message!(record_not_deleted, error)));
        }
        // A delete is never repeated without checking. The next read shows whether it worked.
        Err(_) => {}
    }
    Ok(true)
}

/// Waits until the scheduler has a turn for the next poll, or until something shows that a record is waiting. The turn
/// is given up at once, but the poll that follows is more urgent than anything that was waiting for it.
async fn wait_until_poll_is_due(controller: &BusController, earliest: Instant, priority: Priority) {
    let turn = async {
        tokio::time::sleep_until(earliest).await;
        drop(controller.bus.wire.turn(priority).await);
    };
    // An observer deletes nothing, so for it a record is always waiting.
    let is_collecting = controller.live().mode == Mode::Serve && !controller.is_handed_back();
    tokio::select! {
        biased;
        () = controller.live().stop.requested() => {}
        () = controller.record_waits.notified(), if is_collecting => {}
        () = turn => {}
    }
}

pub(super) async fn run(controller: Rc<BusController>) {
    let (live, mut last_failure, mut log) = (controller.live(), None, LogState::default());
    let name = controller.name().to_owned();
    let mut mark: LogPosition = match live.read(move |site| site.store.state(&name)).await {
        Ok(mark) => mark,
        Err(error) => return live.journal(controller.trouble_entry(error.message)),
    };
    // The first poll falls due from the moment at which the controller has answered.
    controller.wait_until_online().await;
    let (pacing, mut next_poll) = (controller.bus.pacing, Some(Pacing::first_log_poll()));
    while controller.wait_until_online().await {
        if let Some((earliest, priority)) = next_poll {
            wait_until_poll_is_due(&controller, earliest, priority).await;
        }
        let started = Instant::now();
        let result = match controller.is_handed_back() {
            true => Ok(false),
            false => Box::pin(collect(&controller, &mut mark, &mut log)).await,
        };
        next_poll = match result {
            // A busy door is emptied in one burst.
            Ok(true)
            | Err(Interruption::Unavailable | Interruption::MirrorMismatch | Interruption::Replan) => None,
            Ok(false) => {
                controller.has_backlog.set(false);
                Some(pacing.log_poll(started, controller.is_polled_for_cards.get()))
            }
            Err(Interruption::Failed(why)) => {
                // The writer reports a failing disk itself.
                if !has_code!(why, record_not_stored)
                    && last_failure.replace(why.clone()).as_ref() != Some(&why)
                {
                    live.journal(controller.trouble_entry(message!(records_not_collected, why)));
                }
                live.stop.pause(RETRY_DELAY).await;
                None
            }
        };
    }
    live.store(vec![Write::state(controller.name(), &mark)]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use badgewire_proto::soyal::{Node, Time};

    #[test]
    fn the_repeated_hour_is_told_by_order_and_by_the_time_of_collection() {
        let zone = TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3").unwrap();
        let utc = |time: &str| format!("2026-10-25T{time}Z").parse::<Timestamp>().unwrap();
        let record_time = Time::new("2026-10-25T02:30".parse().unwrap()).unwrap();
        let record = Record::new(Dialect::H, Node::new(1).unwrap(), 11, record_time, 1, 1);
        for (previous, now, meant) in [
            ("00:00", "00:30:01", "00:30"),
            ("00:00", "01:30:01", "01:30"),
            ("00:10", "09:00", "00:30"),
            ("00:50", "09:00", "01:30"),
        ] {
            assert_eq!(timestamp_of(&record, &zone, Some(utc(previous)), utc(now)), Some(utc(meant)));
        }
    }
}
