//! Lists the alarms that nobody has acknowledged, and acknowledges them.

use super::Alarms;
use crate::model::event::{Acknowledgement, Event};
use crate::model::{AlarmKind, Entry, Moment};
use crate::store::Alarm;
use badgewire_messages::{Error, Message, Result, code, message, text};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::ops::Range;

const MAX_NOTE_LENGTH: usize = 500;

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct AlarmView {
    /// It is null while the disk is full and the alarm is not stored. Such an alarm cannot be acknowledged yet.
    pub number: Option<u64>,
    pub alarm: AlarmKind,
    /// The name of the door. For a device that has no door, it is the name of the controller or of the line.
    pub place: String,
    /// When it first happened.
    pub time: Moment,
    pub last_time: Moment,
    /// How often it has happened.
    pub count: u64,
    /// Whether it is still going on. It is null if that is not known, for example while the door is offline.
    pub active: Option<bool>,
    /// For duress, who has last signalled it.
    pub person: Option<String>,
}

/// The alarms that nobody has acknowledged.
#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct OpenAlarms {
    /// The most serious come first, and among equal ones the newest.
    pub alarms: Vec<AlarmView>,
    /// How many there are, including those on other pages.
    pub total: usize,
    /// The `seq` of the newest journal entry when the list was made. Give it as `until` when you acknowledge.
    pub seq: u64,
}

#[derive(Debug, Clone, Default, Deserialize, utoipa::ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Acknowledge {
    /// What was found or done, in at most 500 characters.
    pub note: String,
    /// An alarm that has happened after the journal entry with this `seq` is not acknowledged.
    pub until: Option<u64>,
}

impl Alarms<'_> {
    /// The stored alarms, and those that wait for room on the disk. The latter have the number 0 and their entry.
    fn all(&self) -> Result<Vec<(Alarm, Option<Entry>)>> {
        let (unstored, stored) =
            (self.services.live().unstored_incidents(), self.site.store.alarms(AlarmKind::ALL)?);
        let mut known = BTreeSet::from_iter(stored.iter().map(|alarm| (alarm.kind, alarm.place.clone())));
        let unstored = unstored.into_iter().filter_map(|entry| {
            let (kind, place, at) = (AlarmKind::of(&entry)?, entry.alarm_place().to_owned(), entry.time.at);
            let is_new = known.insert((kind, place.clone()));
            is_new.then_some((
                Alarm { number: 0, kind, place, first: at, last: at, count: 1, seq: 0 },
                Some(entry),
            ))
        });
        let mut all = Vec::from_iter(unstored.chain(stored.into_iter().map(|alarm| (alarm, None))));
        all.sort_by_key(|(alarm, _)| alarm.kind);
        Ok(all)
    }

    fn is_active(&self, alarm: &Alarm) -> Option<bool> {
        let door = self.services.doors().get(&alarm.place).ok()?.state;
        match (alarm.kind, door.online?) {
            (AlarmKind::Offline, is_online) => Some(!is_online),
            (_, false) | (AlarmKind::Duress | AlarmKind::Controller, _) => None,
            // A gateway that has been restarted does not know why a door is open.
            (AlarmKind::Forced, _) => Some(door.forced || door.open == Some(true)),
            (AlarmKind::LeftOpen, _) => door.open,
            (AlarmKind::Tamper, _) => Some(door.tamper),
            (AlarmKind::Jammed, _) => Some(door.jammed),
            (AlarmKind::DispenserEmpty, _) => Some(door.dispenser_empty),
        }
    }

    pub fn count(&self) -> Result<usize> {
        match self.services.live().unstored_incidents().is_empty() {
            true => self.site.store.alarm_count(),
            false => self.all().map(|all| all.len()),
        }
    }

    /// Returns the alarms at the positions `range` of the list.
    pub fn list(&self, range: Range<usize>) -> Result<OpenAlarms> {
        let (seq, all, zone) = (self.site.store.head()?.seq, self.all()?, &self.site.config().zone);
        let total = all.len();
        let view = |(alarm, entry): (Alarm, Option<Entry>)| {
            let entry = entry.or(self.site.store.alarm_entry(&alarm)?);
            // A controller that answers can still have a reader that does not.
            let is_of_reader =
                alarm.kind == AlarmKind::Offline && entry.as_ref().and_then(Entry::record).is_some();
            Ok(AlarmView {
                number: Some(alarm.number).filter(|&number| number > 0),
                alarm: alarm.kind,
                time: Moment::new(alarm.first, zone),
                last_time: Moment::new(alarm.last, zone),
                count: alarm.count,
                active: self.is_active(&alarm).filter(|_| !is_of_reader),
                person: entry
                    .and_then(|entry| entry.person().name.clone())
                    .filter(|_| alarm.kind == AlarmKind::Duress),
                place: alarm.place,
            })
        };
        let alarms = all.into_iter().take(range.end).skip(range.start).map(view).collect::<Result<_>>()?;
        Ok(OpenAlarms { alarms, total, seq })
    }

    /// Acknowledges the alarm with this number, or else all alarms. Returns how many that were.
    pub fn acknowledge(&self, by: &str, number: Option<u64>, how: &Acknowledge) -> Result<usize> {
        let note = text::visible_line(code!(noun_alarm_note), how.note.trim(), MAX_NOTE_LENGTH);
        let (note, config) = (note.map_err(|error| error.in_field("note"))?, self.site.config());
        let entry = |alarm: &Alarm| {
            let door = config.door(&alarm.place).is_ok().then(|| alarm.place.clone());
            let title = AlarmView::title_of(alarm.kind, &alarm.place);
            let detail = if note.is_empty() { title } else { message!(alarm_with_note, title, note) };
            let (by, note) = (by.into(), Some(note.clone()).filter(|note| !note.is_empty()));
            let event =
                Event::Acknowledged(Box::new(Acknowledgement { by, alarm: Some(alarm.kind), door, note }));
            self.site.entry(event).with_detail(detail)
        };
        let count =
            self.site.store.end_alarms(number, how.until.unwrap_or(u64::MAX), self.site.now(), entry)?;
        self.site.refresh()?;
        match number.filter(|_| count == 0) {
            None => Ok(count),
            Some(number)
                if self.site.store.alarms(AlarmKind::ALL)?.iter().any(|alarm| alarm.number == number) =>
            {
                Err(Error::conflict(message!(alarm_happened_again)))
            }
            Some(number) => Err(Error::not_found(message!(no_such_alarm, number))),
        }
    }

    /// Says for whom, and at which doors, a duress PIN cannot work.
    pub fn duress_warnings(&self) -> Result<Vec<Message>> {
        if !self.site.config().duress_pins {
            return Ok(Vec::new());
        }
        let site = self.site.current()?;
        let doors =
            text::short_list(site.doors.iter().filter(|door| !door.host_decides).map(|door| &door.name));
        let shadowed = site
            .people
            .iter()
            .filter_map(|person| site.people.with_pin(person.pin?.without_duress()?).next());
        // Naming the people would tell each of them another person's PIN.
        let count = shadowed.count();
        let all = [
            (!doors.is_empty()).then(|| message!(duress_not_at_controllers, doors)),
            (count > 0).then(|| message!(duress_pins_taken, count)),
        ];
        Ok(all.into_iter().flatten().collect())
    }
}

impl AlarmView {
    pub(crate) fn title_of(kind: AlarmKind, place: &str) -> Message {
        message!(alarm_title, kind = kind.label(), name = place)
    }

    pub fn title(&self) -> Message {
        Self::title_of(self.alarm, &self.place)
    }
}
