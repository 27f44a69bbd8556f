//! Parses a file of reads: a capture from an Emit 250 reader or an MTR, or an MTR log.

use crate::{check_size, lines};
use badgewire_messages::{Error, Message, Result, message};
use badgewire_proto::mtr::{self, Frame, Record, Time};
use badgewire_proto::{Noise, emit};

pub const MAX_READ_BYTES: usize = 64 << 20;
const MAX_WARNINGS: usize = 20;

#[derive(Debug, Default)]
pub struct Reads {
    /// A record from an Emit 250 reader has no time, and its MTR and package numbers are 0.
    pub records: Vec<Record>,
    /// How many frames or lines were damaged and left out.
    pub damaged: usize,
    pub warnings: Vec<Message>,
}

impl Reads {
    fn of_frames<T>(pieces: Vec<Result<T, Noise>>, record: impl Fn(T) -> Option<Record>) -> Self {
        let damaged =
            pieces.iter().filter(|piece| matches!(piece, Err(Noise::Checksum | Noise::CutShort))).count();
        Self {
            records: pieces.into_iter().flatten().filter_map(record).collect(),
            damaged,
            warnings: Vec::new(),
        }
    }

    fn of_log(text: &str) -> Self {
        let mut reads = Self::default();
        for (number, line) in lines(text).filter(|line| line.1.contains(char::is_alphanumeric)) {
            match Record::from_log_line(line) {
                Ok(record) => reads.records.push(record),
                Err(why) => {
                    reads.damaged += 1;
                    reads.warnings.extend(
                        (reads.damaged <= MAX_WARNINGS).then(|| message!(log_line_left_out, number, why)),
                    );
                }
            }
        }
        reads
    }

    /// Decodes the file as frames of an MTR and of a 250, and keeps whichever gives more records. If neither gives any,
    /// it reads the file as an MTR log.
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        check_size(bytes, MAX_READ_BYTES)?;
        let from_mtr = Self::of_frames(mtr::Decoder::decode_all(bytes), |frame| {
            if let Frame::Record(record) = frame { Some(record) } else { None }
        });
        let mut from_250 = Self::of_frames(emit::Decoder::decode_all(bytes), |card| {
            Some(Record::new(0, Time::default(), 0, card))
        });
        // The reader repeats a card's frame while the card lies on it.
        from_250.records.dedup_by(|later, first| later.card.is_same_run(&first.card));
        let mut best = if from_250.records.len() > from_mtr.records.len() { from_250 } else { from_mtr };
        if best.records.is_empty() {
            best = badgewire_sheets::decode(bytes, None, None).map_or(best, |(text, _)| Self::of_log(&text));
        }
        if best.records.is_empty() {
            return Err(Error::invalid(message!(no_whole_read))
                .with_details(best.warnings.into_iter().take(3).collect()));
        }
        Ok(best)
    }
}
