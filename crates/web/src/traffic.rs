//! The last frames and the report of each line, for the console and the API. They are kept in memory only.

use axum::http::header;
use axum::response::{IntoResponse, Response};
use badgewire_messages::text::{hex, shorten};
use badgewire_messages::{Error, Result, message};
use badgewire_storage::locked;
use jiff::Timestamp;
use std::collections::{HashMap, VecDeque};
use std::sync::{Arc, Mutex};

const MAX_EXCHANGES: usize = 24;
const MAX_BYTES_SHOWN: usize = 64;

/// One frame, with any PIN taken out.
#[derive(Debug, Clone)]
pub struct Frame {
    /// True if the gateway sent the frame, and false if it received it.
    pub is_sent: bool,
    /// The meaning of the frame, in words.
    pub words: String,
    /// The bytes of the frame.
    pub bytes: Vec<u8>,
}

impl Frame {
    /// The first bytes of the frame, in hex.
    pub(crate) fn hex(&self) -> String {
        let digits = hex(&self.bytes[..self.bytes.len().min(MAX_BYTES_SHOWN)]);
        let shown = (0..digits.len()).step_by(2).map(|at| &digits[at..at + 2]);
        Vec::from_iter(shown.chain((self.bytes.len() > MAX_BYTES_SHOWN).then_some("…"))).join(" ")
    }
}

#[derive(Clone)]
pub(crate) struct Exchange {
    pub last: Timestamp,
    pub times: u64,
    pub frames: Vec<Frame>,
}

/// The latest frames of each line, and a way to make each line's report.
#[derive(Clone, Default)]
pub struct LineTraffic {
    exchanges: Arc<Mutex<HashMap<String, VecDeque<Exchange>>>>,
    reports: Arc<Mutex<HashMap<String, Reporter>>>,
}

/// Makes the text of a line's report.
type Reporter = Arc<dyn Fn() -> String + Send + Sync>;

impl LineTraffic {
    /// Records a request and its reply, which have happened `times` times up to `last`. It replaces an earlier exchange
    /// with the same meaning, so that repeated polls do not push the other exchanges out.
    pub fn note(&self, line: &str, frames: Vec<Frame>, times: u64, last: Timestamp) {
        let mut all = locked(&self.exchanges);
        let kept = match all.get_mut(line) {
            Some(kept) => kept,
            None => all.entry(line.into()).or_default(),
        };
        let is_same = |known: &Exchange| {
            known.frames.iter().map(|frame| &frame.words).eq(frames.iter().map(|frame| &frame.words))
        };
        let earlier = kept.iter().position(is_same).and_then(|at| kept.remove(at));
        let times = times + earlier.map_or(0, |earlier| earlier.times);
        kept.push_front(Exchange { last, times, frames });
        kept.truncate(MAX_EXCHANGES);
    }

    /// `make` is called for each download of the line's report.
    pub fn offer_report(&self, line: &str, make: impl Fn() -> String + Send + Sync + 'static) {
        locked(&self.reports).insert(line.into(), Arc::new(make));
    }

    /// The report of a line, as a download.
    pub(crate) fn report(&self, line: &str) -> Result<Response> {
        let reports = locked(&self.reports).clone();
        let make = reports.get(line).ok_or_else(|| {
            Error::no_such(message!(no_such_line, name = shorten(line)), reports.keys().map(String::as_str))
        })?;
        let name = Timestamp::now()
            .strftime("attachment; filename=\"badgewire-report-%Y%m%d-%H%M%S.json\"")
            .to_string();
        Ok(([(header::CONTENT_TYPE, "application/json".into()), (header::CONTENT_DISPOSITION, name)], make())
            .into_response())
    }

    /// The latest exchanges on a line, newest first.
    pub(crate) fn of(&self, line: &str) -> Vec<Exchange> {
        let mut all = Vec::from_iter(locked(&self.exchanges).get(line).into_iter().flatten().cloned());
        all.sort_by_key(|exchange| std::cmp::Reverse(exchange.last));
        all
    }
}
