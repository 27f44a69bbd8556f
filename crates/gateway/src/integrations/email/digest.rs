//! Gathers incidents into one message, and says when it is due.

use crate::model::{AlarmKind, Entry, Incident, Moment};
use crate::service::AlarmView;
use badgewire_messages::{Language, Message, message};
use std::collections::BTreeMap;
use std::time::Duration;
use tokio::time::Instant;

/// A message is sent when no new incident has come for this long, but no later than `MAX_GATHER_TIME` after the first.
const QUIET_TIME: Duration = Duration::from_secs(5);
const MAX_GATHER_TIME: Duration = Duration::from_secs(30);
const MIN_INTERVAL: Duration = Duration::from_secs(30);
/// An incident that keeps happening starts a new message only after this time.
const REPEAT_INTERVAL: Duration = Duration::from_secs(15 * 60);
const MAX_LINES: usize = 200;

/// What has happened, and where.
type Key = (Incident, String);

struct Item {
    /// When it was added to the digest.
    added: Instant,
    first: Moment,
    latest: Entry,
    count: usize,
}

#[derive(Default)]
pub(super) struct Digest {
    items: BTreeMap<Key, Item>,
    /// When each incident was last sent, for those that were sent within `REPEAT_INTERVAL`.
    sent: BTreeMap<Key, Instant>,
}

/// Text from another site is not checked as names are, so it could hold a line break.
fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

fn title((incident, place): &Key) -> Message {
    let title = match *incident {
        Incident::Alarm(kind) => return AlarmView::title_of(kind, place),
        Incident::DiskFull => message!(email_disk_full),
        Incident::BackupFailed => message!(email_backup_failed),
    };
    if place.is_empty() { title } else { message!(alarm_title, kind = title, name = place) }
}

impl Digest {
    pub fn add(&mut self, incident: Incident, entry: &Entry, now: Instant) {
        let place = entry.site().into_iter().chain([entry.alarm_place()]).filter(|name| !name.is_empty());
        let new = || Item { added: now, first: entry.time, latest: entry.clone(), count: 0 };
        let item = self.items.entry((incident, Vec::from_iter(place).join("/"))).or_insert_with(new);
        (item.latest, item.count) = (entry.clone(), item.count + 1);
    }

    /// When the message should be sent. It is `None` if there is nothing to send.
    pub fn due(&self) -> Option<Instant> {
        let gathered = self.items.values().map(|item| item.added).max()? + QUIET_TIME;
        let earliest = self.sent.values().max().map(|&last| last + MIN_INTERVAL);
        let due = |(key, item): (&Key, &Item)| {
            let limits = earliest.into_iter().chain(self.sent.get(key).map(|&sent| sent + REPEAT_INTERVAL));
            match key.0 {
                Incident::Alarm(AlarmKind::Duress) => item.added,
                _ => limits.fold(gathered.min(item.added + MAX_GATHER_TIME), Instant::max),
            }
        };
        self.items.iter().map(due).min()
    }

    /// Returns the subject and the text. The subject names the most serious incident.
    pub fn message(&self, language: Language) -> (String, String) {
        let say = |message: &Message| one_line(&message.translate(language));
        let first = self.items.keys().next().map_or_else(|| Message::verbatim(""), title);
        let subject = message!(email_subject, first, more = self.items.len().saturating_sub(1));
        let mut text = String::new();
        for (key, Item { first, latest, count, .. }) in self.items.iter().take(MAX_LINES) {
            let times = (*count > 1).then(|| message!(alarm_repeats, count, time = latest.time.local()));
            let person = latest.person().name.as_ref().map(Message::verbatim);
            text += &format!("{}  {}\n", first.local(), say(&title(key)));
            text.extend(
                [&person, &times, &latest.detail]
                    .into_iter()
                    .flatten()
                    .map(|line| format!("    {}\n", say(line))),
            );
        }
        if self.items.len() > MAX_LINES {
            text += &format!("{}\n", say(&message!(page_and_more, count = self.items.len() - MAX_LINES)));
        }
        (say(&subject), format!("{text}\n{}\n", say(&message!(email_footer))))
    }

    pub fn mark_sent(&mut self, now: Instant) {
        self.sent.retain(|_, sent| now < *sent + REPEAT_INTERVAL);
        self.sent.extend(std::mem::take(&mut self.items).into_keys().map(|key| (key, now)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Event;

    /// Returns the second at which each message is sent, for alarms that each have a second, a kind and a door.
    fn seconds_of_messages(alarms: impl IntoIterator<Item = (u64, AlarmKind, String)>) -> Vec<u64> {
        let (start, alarms, mut digest) = (Instant::now(), Vec::from_iter(alarms), Digest::default());
        let time = Moment::new(jiff::Timestamp::UNIX_EPOCH, &jiff::tz::TimeZone::UTC);
        let is_sent = |&second: &u64| {
            let now = start + Duration::from_secs(second);
            for (_, kind, door) in alarms.iter().filter(|alarm| alarm.0 == second) {
                digest.add(
                    Incident::Alarm(*kind),
                    &Entry::new(Event::Tamper { door: door.clone() }, time),
                    now,
                );
            }
            digest.due().is_some_and(|due| due <= now).then(|| digest.mark_sent(now)).is_some()
        };
        (0..3600).filter(is_sent).collect()
    }

    #[test]
    fn a_storm_gives_one_message_for_each_half_minute() {
        let storm = |seconds| (0..seconds).map(|second| (second, AlarmKind::Offline, second.to_string()));
        assert_eq!(seconds_of_messages(storm(1)), [5]);
        assert_eq!(seconds_of_messages(storm(20)), [24]);
        assert_eq!(seconds_of_messages(storm(70)), [30, 61, 91]);
    }

    #[test]
    fn a_device_that_keeps_failing_delays_neither_another_alarm_nor_duress() {
        let failing = || (0..200).map(|nth| (10 * nth, AlarmKind::Offline, "gate".to_owned()));
        assert_eq!(seconds_of_messages(failing()), [5, 905, 1805, 2705]);
        let others = [(100, AlarmKind::Forced, "gate".into()), (106, AlarmKind::Duress, "gate".into())];
        assert_eq!(seconds_of_messages(failing().take(11).chain(others)), [5, 105, 106]);
    }
}
