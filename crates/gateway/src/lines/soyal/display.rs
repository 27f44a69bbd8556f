//! Shows on a controller's display who was let in, or why somebody was refused.
//!
//! The texts are made from journal entries, so they come after the verdict, whoever has decided. Each is one short
//! frame, which is sent once, and only when no work for a door is waiting for the wire.

use super::bus::{Bus, BusController};
use super::scheduler::{Turn, Urgency};
use crate::model::event::Passage;
use crate::model::{Entry, Event};
use badgewire_access::search::to_ascii;
use badgewire_host::ErrorKind;
use badgewire_host::soyal::Client;
use badgewire_messages::{Language, message};
use badgewire_proto::soyal::Record;
use jiff::SignedDuration;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::time::Duration;
use tokio::sync::broadcast::error::RecvError;
use tokio::time::Instant;

const COLUMNS: usize = 16;
/// The start of the second row, which every display has.
const POSITION: u8 = 16;
const SHOWN_HUNDREDTHS: u16 = 300;
/// The person of an older entry has gone. The limit allows for a controller's clock being up to 2 s off.
const MAX_AGE: SignedDuration = SignedDuration::from_secs(5);
const MAX_WAIT: Duration = Duration::from_secs(2);
/// How long a text and its answer take at 9600 baud.
const TEXT_TIME: Duration = Duration::from_millis(45);
const START_OF_GAP: Duration = Duration::from_millis(5);
/// Each text without an answer keeps the wire for a time-out. After this many in a row, no more are sent.
const MAX_UNANSWERED: u8 = 3;

/// Fits a name into one row. If it is too long, all its words but the last are shortened to initials.
fn short_name(name: &str) -> String {
    let name = to_ascii(name);
    let words = Vec::from_iter(name.split_whitespace());
    let mut short = words.join(" ");
    if let Some((last, others)) = words.split_last().filter(|_| short.len() > COLUMNS) {
        short = others.iter().map(|word| format!("{word:.1}.")).collect::<String>() + " " + last;
    }
    short.trim_start().into()
}

fn text(entry: &Entry, language: Language) -> Option<String> {
    let greeting = |passage: &Passage| {
        // A controller's duress code names nobody. So no PIN that a controller takes without a card shows a name.
        let name = passage
            .person
            .name
            .as_deref()
            .filter(|_| entry.record().is_none_or(|record| record.code != Record::GRANTED_BY_PIN));
        name.map(short_name)
            .filter(|name| !name.is_empty())
            .unwrap_or_else(|| message!(display_granted).translate(language))
    };
    let words = match &entry.event {
        Event::Granted(passage) => greeting(passage),
        // A controller logs this in place of a grant. Where the gateway decides, an ordinary grant follows.
        Event::Duress(passage) if entry.record().is_some_and(|record| record.code == Record::DURESS) => {
            greeting(passage)
        }
        Event::Denied(_, Some(reason)) => message!(display_refusal, reason).translate(language),
        _ => return None,
    };
    // The spaces cover the text before.
    Some(format!("{:COLUMNS$.COLUMNS$}", to_ascii(&words).replace(|c: char| c.is_ascii_control(), "")))
}

/// Waits for the wire. Between two cycles of polls for cards, a text must come first, or end before the next cycle is due.
async fn turn_for_text(bus: &Bus) -> Turn<'_, Client> {
    loop {
        let (turn, now) = (bus.wire.turn(Urgency::Bulk.into()).await, Instant::now());
        match bus.card_poll_gap.get() {
            Some([start, end]) if now > start + START_OF_GAP && now + TEXT_TIME > end => drop(turn),
            _ => return turn,
        }
        tokio::time::sleep(START_OF_GAP).await;
    }
}

struct Display<'a> {
    controller: &'a BusController,
    language: Language,
    /// The text to show, and the time at which it is dropped.
    waiting: Option<(Instant, String)>,
    /// The last text that was wanted, and its deadline.
    last: Option<(Instant, String)>,
    unanswered: u8,
}

impl Display<'_> {
    async fn show(&mut self, door: &str) {
        let (controller, live) = (self.controller, self.controller.live());
        let Some((deadline, text)) = self.waiting.take() else { return };
        // This is forgotten when the controller has been offline, since it may have been replaced.
        if live.door(door).display_works == Some(false) {
            return;
        }
        let turn = tokio::time::timeout_at(deadline, turn_for_text(&controller.bus)).await;
        let Some(mut client) = turn.ok().filter(|_| controller.is_online()) else { return };
        let send = async |client: &mut Client, node| {
            client.display(node, POSITION, &text, Some((SHOWN_HUNDREDTHS, 0))).await
        };
        match controller.exchange(&mut client, send).await {
            Err(error) if error.kind() != ErrorKind::Refused && self.unanswered + 1 < MAX_UNANSWERED => {
                self.unanswered += 1
            }
            result => {
                self.unanswered = 0;
                live.update_door(door, |state| state.display_works = Some(result.is_ok()));
                if result.is_err() {
                    live.journal(live.trouble_at(door, message!(display_takes_no_text)));
                }
            }
        }
    }
}

pub(super) async fn run(bus: Rc<Bus>, controllers: Rc<[Rc<BusController>]>) {
    let mut displays = BTreeMap::new();
    for controller in controllers.iter() {
        for (_, door_control) in controller.door_controls() {
            let display =
                |language| Display { controller, language, waiting: None, last: None, unanswered: 0 };
            displays.extend(
                door_control
                    .config
                    .equipment
                    .display
                    .map(|language| (door_control.name(), display(language))),
            );
        }
    }
    if displays.is_empty() {
        return;
    }
    let (live, mut entries) = (&bus.live, bus.live.writer.live_entries());
    loop {
        // All entries are taken before a text is sent, so that each display gets only the newest of its texts.
        let oldest = displays
            .iter_mut()
            .filter(|(_, it)| it.waiting.is_some())
            .min_by_key(|(_, it)| it.waiting.as_ref().map(|it| it.0));
        let entry = tokio::select! {
            biased;
            () = live.stop.requested() => return,
            entry = entries.recv() => match entry {
                Ok(entry) => entry,
                Err(RecvError::Lagged(_)) => continue,
                Err(RecvError::Closed) => return,
            },
            Some((door, display)) = std::future::ready(oldest) => {
                display.show(door).await;
                continue;
            }
        };
        if let Some(display) = entry.door().and_then(|door| displays.get_mut(door))
            && live.site.now().duration_since(entry.time.at).abs() <= MAX_AGE
            && let Some(text) = text(&entry, display.language)
            // A controller may log duress beside a grant, and the text must not stay any longer for that.
            && display.last.as_ref().is_none_or(|(deadline, last)| *last != text || *deadline <= Instant::now())
        {
            display.waiting = Some((Instant::now() + MAX_WAIT, text));
            display.last.clone_from(&display.waiting);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_reason_fits_one_row_in_every_language() {
        for language in Language::CONSOLE {
            for reason in badgewire_access::Reason::ALL {
                let words = to_ascii(&message!(display_refusal, reason).translate(*language)).into_owned();
                assert!(words.len() <= COLUMNS, "{words}");
            }
        }
    }
}
