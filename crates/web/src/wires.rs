//! The last frames of each line, for the console. They are kept in memory only.

use jiff::Timestamp;
use std::collections::{HashMap, VecDeque};
use std::sync::{Arc, Mutex, PoisonError};

const KEPT: usize = 24;

/// One frame, with any PIN taken out.
#[derive(Debug, Clone)]
pub struct Frame {
    /// If not, it was received.
    pub is_sent: bool,
    /// What it means.
    pub words: String,
    /// Its bytes.
    pub hex: String,
}

#[derive(Clone)]
pub(crate) struct Exchange {
    pub last: Timestamp,
    pub times: u64,
    pub frames: Vec<Frame>,
}

/// What has been said on each line.
#[derive(Clone, Default)]
pub struct Wires(Arc<Mutex<HashMap<String, VecDeque<Exchange>>>>);

impl Wires {
    /// Notes a request with what answered it. One that says the same as an earlier one takes its
    /// place, so that polls do not crowd out the rest.
    pub fn note(&self, line: &str, frames: Vec<Frame>) {
        let mut all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = all.entry(line.into()).or_default();
        let is_same = |known: &Exchange| {
            known.frames.iter().map(|frame| &frame.words).eq(frames.iter().map(|frame| &frame.words))
        };
        let earlier = kept.iter().position(is_same).and_then(|at| kept.remove(at));
        let times = earlier.map_or(1, |earlier| earlier.times + 1);
        kept.push_front(Exchange { last: Timestamp::now(), times, frames });
        kept.truncate(KEPT);
    }

    /// The newest first.
    pub(crate) fn of(&self, line: &str) -> Vec<Exchange> {
        let all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        all.get(line).into_iter().flatten().cloned().collect()
    }
}
