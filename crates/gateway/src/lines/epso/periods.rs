//! Shares the time of an EPSO line between polls for cards, exit buttons and other inputs.

use crate::config::{DoorConfig, LineConfig};
use badgewire_proto::epso;
use std::sync::Arc;
use std::time::Duration;

/// The assumed length of a quick press of an exit button. Inputs do not latch, so a longer period can miss a press.
pub(super) const SHORT_PRESS: Duration = Duration::from_millis(200);
/// Buttons get more than half of the wire's time only to be read this often, which catches an ordinary press.
const ORDINARY_PRESS: Duration = Duration::from_millis(260);
/// Inputs delay the polls for cards up to this period. It leaves room for time-outs and for opening other doors, within
/// the 2 s for which a reader keeps a card.
const LONGEST_CARD_PERIOD: Duration = Duration::from_millis(1200);
/// Contacts and other inputs give way to cards up to this period.
const SLOW_INPUT_PERIOD: Duration = Duration::from_secs(3);
/// Inputs always get this share of the wire's time.
const LEAST_INPUT_SHARE: f64 = 0.1;

/// The two commands that read inputs. Each takes about as long as a poll, so only those in use are sent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum InputRead {
    /// Inputs 1 and 2.
    Primary,
    /// Input 3.
    Secondary,
}

impl InputRead {
    pub fn covers(self, input: u8) -> bool {
        (self == Self::Secondary) == (input == 3)
    }

    pub fn needed_by(door: &DoorConfig) -> impl Iterator<Item = Self> {
        [Self::Primary, Self::Secondary]
            .into_iter()
            .filter(|read| door.inputs.used().any(|input| read.covers(input)))
    }

    pub fn has_button(self, door: &DoorConfig) -> bool {
        door.inputs.exit.is_some_and(|input| self.covers(input))
    }
}

/// What has to be read on a line, and how long each read takes.
#[derive(Clone, Copy)]
pub(super) struct Load {
    pub readers: u32,
    pub buttons: u32,
    other_reads: u32,
    poll_time: Duration,
    input_time: Duration,
}

/// How often each kind of read is made.
#[derive(Debug, Clone, Copy)]
pub(super) struct Periods {
    pub cards: Duration,
    pub buttons: Duration,
    pub other_inputs: Duration,
}

impl Load {
    pub fn of(line: &LineConfig, doors: &[Arc<DoorConfig>]) -> Self {
        let serial = line.baud.map_or(epso::SERIAL, |baud| epso::SERIAL.with_baud(baud));
        let reads =
            || doors.iter().flat_map(|door| InputRead::needed_by(door).map(|read| read.has_button(door)));
        let buttons = reads().filter(|&has_button| has_button).count() as u32;
        Self {
            readers: doors.len() as u32,
            buttons,
            other_reads: reads().count() as u32 - buttons,
            poll_time: serial.time(19) + epso::TURN_ROUND,
            input_time: serial.time(20) + epso::TURN_ROUND,
        }
    }

    /// The load of the fullest line, if this one is split evenly into `lines`.
    pub fn split(self, lines: u32) -> Self {
        let [readers, buttons, other_reads] =
            [self.readers, self.buttons, self.other_reads].map(|count| count.div_ceil(lines));
        Self { readers, buttons, other_reads, ..self }
    }

    /// How long it takes to read everything once.
    pub fn cycle(self) -> Duration {
        self.poll_time * self.readers + self.input_time * (self.buttons + self.other_reads)
    }

    /// On a short line, everything is read equally often. On a longer one, exit buttons are read more often than cards,
    /// and other inputs less often.
    pub fn periods(self) -> Periods {
        let (cycle, all_cards) = (self.cycle(), self.poll_time * self.readers);
        if cycle <= SHORT_PRESS {
            return Periods { cards: cycle, buttons: cycle, other_inputs: cycle };
        }
        let (all_buttons, all_others) = (self.input_time * self.buttons, self.input_time * self.other_reads);
        let for_inputs = (1.0 - all_cards.div_duration_f64(LONGEST_CARD_PERIOD)).max(LEAST_INPUT_SHARE);
        let buttons = (all_buttons * 2).clamp(SHORT_PRESS, ORDINARY_PRESS);
        let for_buttons = all_buttons.div_duration_f64(buttons);
        let other_inputs = (cycle * 2).min(cycle.max(SLOW_INPUT_PERIOD));
        let wanted = for_buttons + all_others.div_duration_f64(other_inputs);
        let stretch = (wanted / for_inputs).max(1.0);
        Periods {
            cards: all_cards.div_f64(1.0 - wanted.min(for_inputs)),
            buttons: buttons.mul_f64(stretch),
            other_inputs: other_inputs.mul_f64(stretch),
        }
    }
}
