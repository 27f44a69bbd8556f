//! Corrections of hours. Each is only a journal entry, so it is kept, erased and sent to head office as swipes are.

use super::Reports;
use crate::model::Moment;
use crate::model::event::{Correction, Event};
use badgewire_access::attendance::REPEAT_INTERVAL;
use badgewire_access::{Direction, Duty, Person};
use badgewire_messages::{Error, Message, Result, code, message, text};
use jiff::Timestamp;
use serde::Deserialize;

/// Give `time` to add a swipe, `original` to stop one from counting, or both to move one.
#[derive(Debug, Clone, Deserialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
pub struct NewCorrection {
    /// A name, an id, a card or `#NUMBER`.
    pub person: String,
    pub direction: Direction,
    /// The time of a swipe that counts now, to the minute or to the second.
    pub original: Option<String>,
    /// The right time, such as `2027-03-01T17:00`. Without an offset, it is in the site's time zone.
    pub time: Option<String>,
    /// The duty code of the swipe, which must fit `direction`. Without it, a moved swipe keeps its own.
    pub duty: Option<Duty>,
    pub reason: String,
}

fn to_the_minute(time: Moment) -> String {
    time.local().chars().take(16).collect()
}

fn is_same_minute(at: Timestamp, time: Moment) -> bool {
    at.as_second() / 60 == time.at.as_second() / 60
}

fn describe(direction: Direction, times: [Option<Moment>; 2], reason: &str) -> Option<Message> {
    Some(match times.map(|time| time.map(to_the_minute)) {
        [None, Some(date)] => message!(swipe_added, direction, date, reason),
        [Some(from), Some(date)] => message!(swipe_moved, direction, from, date, reason),
        [Some(from), None] => message!(swipe_removed, direction, from, reason),
        [None, None] => return None,
    })
}

impl Reports<'_> {
    /// Parses the time of a swipe. A date alone is refused, because it would mean midnight.
    pub fn swipe_time(&self, typed: &str) -> Result<Moment> {
        if !typed.contains(':') {
            return Err(Error::invalid(message!(swipe_needs_time, text = text::shorten(typed))));
        }
        Ok(Moment::new(self.site.time(typed, false)?, &self.site.config().zone))
    }

    /// Checks the reason for a correction.
    pub fn correction_reason(typed: &str) -> Result<String> {
        let reason = text::visible_line(code!(noun_correction_reason), typed.trim(), 200)?;
        if reason.is_empty() { Err(Error::invalid(message!(correction_needs_reason))) } else { Ok(reason) }
    }

    /// Corrects a person's hours, and returns what was done. Returns `None` if they are already as wanted.
    pub fn correct(&self, by: &str, new: &NewCorrection) -> Result<Option<Message>> {
        let (people, direction) = (self.services.people(), new.direction);
        let person = people.find_including_removed(&*new.person)?;
        let reason = Self::correction_reason(&new.reason)?;
        if let Some(duty) = new.duty.filter(|duty| duty.direction() != direction) {
            return Err(Error::invalid(message!(
                duty_has_other_direction,
                duty,
                direction = duty.direction()
            )));
        }
        let [named, time] =
            [&new.original, &new.time].map(|time| time.as_deref().map(|time| self.swipe_time(time)));
        let (named, time) = (named.transpose()?, time.transpose()?);
        if let Some(time) = time.filter(|time| time.at > self.site.now()) {
            return Err(Error::invalid(message!(swipe_in_future, date = to_the_minute(time))));
        }
        // Two operators must not both correct the same swipe.
        let editing = self.site.store.db.lock_edits(by)?;
        let taken = time.map_or(Ok(Vec::new()), |time| self.swipes_around(&person, direction, time.at))?;
        let is_there = time.is_some_and(|time| taken.contains(&time.at));
        let original = match named {
            None => None,
            Some(named) => {
                let is_named = |at: &Timestamp| is_same_minute(*at, named);
                match self.swipes_around(&person, direction, named.at)?.into_iter().find(is_named) {
                    None if is_there => return Ok(None),
                    None => {
                        return Err(Error::not_found(message!(
                            no_such_swipe,
                            direction,
                            date = to_the_minute(named)
                        )));
                    }
                    found => found,
                }
            }
        };
        let keeps_duty = match new.duty.zip(time) {
            Some((duty, time)) => self.duty_of(&person, direction, time.at)? == Some(duty),
            None => true,
        };
        if is_there
            && keeps_duty
            && original.is_none_or(|original| Some(original) == time.map(|time| time.at))
        {
            return Ok(None);
        }
        let moment = |at| Moment::new(at, &self.site.config().zone);
        let is_near =
            |at: &Timestamp| time.is_some_and(|time| time.at.duration_since(*at).abs() <= REPEAT_INTERVAL);
        if let Some(near) = taken.into_iter().filter(|&at| Some(at) != original).find(is_near) {
            return Err(Error::conflict(message!(
                swipe_too_near,
                direction,
                date = to_the_minute(moment(near))
            )));
        }
        if let Some(time) = time {
            // The form for a missing swipe starts with the time of the other swipe.
            let opposite = if direction == Direction::In { Direction::Out } else { Direction::In };
            if self.swipes_around(&person, opposite, time.at)?.into_iter().any(|at| is_same_minute(at, time))
            {
                return Err(Error::invalid(message!(swipes_in_one_minute, date = to_the_minute(time))));
            }
        }
        let original = original.map(moment);
        let what = describe(direction, [original, time], &reason);
        let what = what.ok_or_else(|| Error::invalid(message!(correction_needs_time)))?;
        let correction = Correction {
            by: by.into(),
            person: Some(&person).into(),
            card: person.cards.first().filter(|_| person.id.is_none()).map(ToString::to_string),
            direction: Some(direction),
            duty: time.and(new.duty),
            original,
            corrected: time,
            note: Some(reason),
        };
        self.site.commit(&[&self
            .site
            .entry(Event::Correction(correction.into()))
            .with_detail(what.clone())
            .into()])?;
        drop(editing);
        let usage = people.usage(&person)?;
        let is_last_exit = direction == Direction::Out && time.map(|time| time.at) > usage.seen;
        if is_last_exit
            && usage.is_inside(&person)
            && self.site.current()?.people.get(person.number).is_some()
        {
            people.forgive(by, person.number)?;
        }
        Ok(Some(what))
    }

    fn duty_of(&self, person: &Person, direction: Direction, at: Timestamp) -> Result<Option<Duty>> {
        let sheets = self.timesheets(&(at..at), &[person.number])?;
        Ok(sheets.0.values().find_map(|sheet| sheet.swipes().1.of((at, direction))))
    }

    /// Returns the times of a person's swipes in one direction that count, for at least a day before and after `at`.
    fn swipes_around(&self, person: &Person, direction: Direction, at: Timestamp) -> Result<Vec<Timestamp>> {
        let sheets = self.timesheets(&(at..at), &[person.number])?;
        let swipes = sheets.0.values().flat_map(|sheet| sheet.swipes().0);
        Ok(swipes.filter(|swipe| swipe.1 == direction).map(|swipe| swipe.0).collect())
    }
}
