//! Counts the exchanges of a line that repeat, such as polls, so that each is decoded only every few seconds.

use badgewire_host::Direction;
use jiff::{SignedDuration, Timestamp};
use std::collections::VecDeque;
use std::hash::{BuildHasher, RandomState};

/// The repeats of an exchange are passed on together after this time.
const PERIOD: SignedDuration = SignedDuration::from_secs(4);
const MAX_RECENT: usize = 128;
/// A longer exchange is not a poll, and is passed on as it arrives.
const MAX_BYTES: usize = 96;

pub(super) trait Sink {
    fn record(&mut self, direction: Direction, bytes: &[u8]);
    /// Ends the exchange that was recorded. It has happened `times` times, and the last one was at `last`.
    fn finish(&mut self, times: u64, last: Timestamp);
}

struct Recent {
    hash: u64,
    /// The request, followed by its answer.
    bytes: Box<[u8]>,
    sent: usize,
    passed_on: Timestamp,
    repeats: u64,
    last: Timestamp,
}

impl Recent {
    fn pass_on(&self, times: u64, sink: &mut impl Sink) {
        sink.record(Direction::Sent, &self.bytes[..self.sent]);
        sink.record(Direction::Received, &self.bytes[self.sent..]);
        sink.finish(times, self.last);
    }
}

pub(super) struct Repeats<S> {
    sink: S,
    hasher: RandomState,
    /// The length of the request in `held`, if the current exchange is being held back.
    sent: Option<usize>,
    held: Vec<u8>,
    /// They are in the order in which they were passed on.
    recent: VecDeque<Recent>,
}

impl<S: Sink> Repeats<S> {
    pub fn new(sink: S) -> Self {
        Self { sink, hasher: RandomState::new(), sent: None, held: Vec::new(), recent: VecDeque::new() }
    }

    pub fn record(&mut self, direction: Direction, bytes: &[u8], now: impl FnOnce() -> Timestamp) {
        if direction == Direction::Sent {
            self.finish_exchange(now());
            self.held.clear();
            self.sent = Some(bytes.len());
        }
        let Some(sent) = self.sent else { return self.sink.record(direction, bytes) };
        self.held.extend(bytes);
        if self.held.len() > MAX_BYTES {
            self.sink.record(Direction::Sent, &self.held[..sent]);
            self.sink.record(Direction::Received, &self.held[sent..]);
            self.sent = None;
        }
    }

    fn finish_exchange(&mut self, now: Timestamp) {
        let Some(sent) = self.sent else { return self.sink.finish(1, now) };
        let (hash, held) = (self.hasher.hash_one(&self.held), &self.held[..]);
        let is_same = |known: &&mut Recent| known.hash == hash && known.sent == sent && *known.bytes == *held;
        if let Some(known) = self.recent.iter_mut().find(is_same) {
            (known.repeats, known.last) = (known.repeats + 1, now);
        } else {
            let new = Recent { hash, bytes: held.into(), sent, passed_on: now, repeats: 0, last: now };
            new.pass_on(1, &mut self.sink);
            self.recent.push_back(new);
        }
        self.pass_on_repeats(now);
    }

    /// Passes on the repeats that have waited long enough, and forgets the exchanges that have had none.
    fn pass_on_repeats(&mut self, now: Timestamp) {
        let is_due = |known: &Recent| now.duration_since(known.passed_on).abs() >= PERIOD;
        while (self.recent.len() >= MAX_RECENT || self.recent.front().is_some_and(is_due))
            && let Some(oldest) = self.recent.pop_front()
        {
            if oldest.repeats > 0 {
                oldest.pass_on(oldest.repeats, &mut self.sink);
                self.recent.push_back(Recent { passed_on: now, repeats: 0, ..oldest });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Sink for String {
        fn record(&mut self, direction: Direction, bytes: &[u8]) {
            *self += if direction == Direction::Sent { ">" } else { "<" };
            *self += str::from_utf8(bytes).unwrap();
        }

        fn finish(&mut self, times: u64, last: Timestamp) {
            if !self.is_empty() {
                *self += &format!(" {times}x at {}; ", last.as_second());
            }
        }
    }

    /// Each exchange takes one second, and its answer arrives byte by byte.
    fn passed_on(exchanges: &[(&str, &str)]) -> String {
        let mut repeats = Repeats::new(String::new());
        for (second, (request, answer)) in (0..).zip(exchanges) {
            let now = || Timestamp::from_second(second).unwrap();
            repeats.record(Direction::Sent, request.as_bytes(), now);
            answer.bytes().for_each(|byte| repeats.record(Direction::Received, &[byte], now));
        }
        repeats.sink
    }

    #[test]
    fn a_new_exchange_is_passed_on_at_once_and_its_repeats_are_counted() {
        let (empty, card) = (("poll", "no"), ("poll", "card"));
        assert_eq!(
            passed_on(&[empty, empty, card, card, empty, empty, empty, empty]),
            ">poll<no 1x at 1; >poll<card 1x at 3; >poll<no 2x at 5; >poll<card 1x at 4; "
        );
    }

    #[test]
    fn a_long_answer_is_not_held_back() {
        let long = "x".repeat(MAX_BYTES);
        assert_eq!(passed_on(&[("a", &long), ("b", "")]), format!(">a<{long} 1x at 1; "));
    }

    #[test]
    fn bytes_on_a_line_without_requests_are_not_held_back() {
        let mut repeats = Repeats::new(String::new());
        repeats.record(Direction::Received, b"card", Timestamp::now);
        assert_eq!(repeats.sink, "<card");
    }
}
