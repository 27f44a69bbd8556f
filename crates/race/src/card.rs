//! The read of a card, its stored format, and the newest run on the card.

use badgewire_messages::text::{from_hex, hex};
use badgewire_messages::{Message, message};
use badgewire_proto::emit::{Ecard, Punch};
use badgewire_proto::mtr::Record;
use jiff::SignedDuration;
use jiff::civil::DateTime;
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;

/// A card that has lost its number reads as this number.
pub(crate) const LOST_CARD_NUMBER: u32 = 200;

/// What an MTR adds to a read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Stamp {
    pub mtr: u16,
    pub package: u32,
    /// The time of the read by the MTR's clock.
    pub time: Option<DateTime>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "Stored", try_from = "Stored")]
pub struct Read {
    pub card: Ecard,
    /// The time of the read by the organiser's clock. Start times use the same clock.
    pub at: Option<DateTime>,
    pub stamp: Option<Stamp>,
}

impl Read {
    /// Whether this read was made before or after another, if that is known. Two reads of one MTR are
    /// ordered by their package numbers, because its clock may be wrong. The exception is when its
    /// clock shows that the numbering started again.
    pub(crate) fn order(&self, at: Option<DateTime>, stamp: Option<Stamp>) -> Option<Ordering> {
        let by_package =
            self.stamp.zip(stamp).filter(|(own, other)| own.mtr == other.mtr).and_then(|(own, other)| {
                Some(own.package.cmp(&other.package))
                    .filter(|order| own.time.cmp(&other.time) != order.reverse())
            });
        by_package.or_else(|| Some(self.at?.cmp(&at?)))
    }
}

impl From<Record> for Read {
    /// It assumes that the MTR's clock is right.
    fn from(Record { mtr, time, package, card, .. }: Record) -> Self {
        let time = time.datetime();
        Self { card, at: time, stamp: (package > 0).then_some(Stamp { mtr, package, time }) }
    }
}

#[derive(Serialize, Deserialize)]
struct Stored {
    card: u32,
    week: u8,
    year: u8,
    punches: Vec<(u8, u16)>,
    text: String,
    at: Option<DateTime>,
    stamp: Option<Stamp>,
}

impl From<Read> for Stored {
    fn from(Read { card, at, stamp }: Read) -> Self {
        let punches = card.punches.iter().map(|punch| (punch.code, punch.seconds)).collect();
        Self {
            card: card.number,
            week: card.week,
            year: card.year,
            punches,
            text: hex(&card.text),
            at,
            stamp,
        }
    }
}

impl TryFrom<Stored> for Read {
    type Error = String;

    fn try_from(stored: Stored) -> Result<Self, String> {
        let punches = stored.punches.into_iter().map(|(code, seconds)| Punch { code, seconds }).collect();
        let mut card = Ecard::new(0, punches).map_err(|error| error.to_string())?;
        card.text =
            from_hex(&stored.text).and_then(|text| text.try_into().ok()).ok_or("its text is damaged")?;
        (card.number, card.week, card.year) = (stored.card, stored.week, stored.year);
        Ok(Self { card, at: stored.at, stamp: stored.stamp })
    }
}

/// A warning about a run, which the organiser should check.
#[derive(Debug, Clone, Copy, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
pub enum Flag {
    NotZeroed,
    /// The card has gone to sleep since the run, so the run may be from another day.
    EarlierRun,
    /// The runner has a start time, but it cannot be converted to the card's clock.
    StartUnknown,
    #[strum(serialize = "card_full")]
    Full,
    #[strum(serialize = "no_number")]
    NoNumber,
    /// The runner was late, or the start time is wrong.
    LateStart,
}

impl Flag {
    pub fn word(self) -> &'static str {
        self.into()
    }

    pub fn message(self) -> Message {
        match self {
            Self::NotZeroed => message!(flag_not_zeroed),
            Self::EarlierRun => message!(flag_earlier_run),
            Self::StartUnknown => message!(flag_start_unknown),
            Self::Full => message!(flag_card_full),
            Self::NoNumber => message!(flag_no_number),
            Self::LateStart => message!(flag_late_start),
        }
    }
}

fn is_control(punch: &Punch) -> bool {
    (1..Punch::READER).contains(&punch.code) && punch.code != Punch::LOW_BATTERY
}

/// Whether the card has no punch from a control since it was zeroed.
pub(crate) fn is_blank(card: &Ecard) -> bool {
    !card.punches.iter().any(is_control)
}

/// The newest run on a card.
pub(crate) struct LatestRun {
    /// The punches at controls. There are no more than a card holds, so each can have one bit in a `u64`.
    pub controls: Vec<Punch>,
    /// The first punch by a reader after the controls.
    pub reader: Option<Punch>,
    pub flags: Vec<Flag>,
    pub low_batteries: Vec<u16>,
}

impl LatestRun {
    /// The time of day at which the card's clock showed `seconds`. It is not known if that clock has stopped since.
    pub fn time_of(&self, seconds: u16, read: DateTime) -> Option<DateTime> {
        let reader = self.reader.filter(|_| !self.flags.contains(&Flag::EarlierRun))?;
        read.checked_sub(SignedDuration::from_secs(i64::from(reader.seconds) - i64::from(seconds))).ok()
    }

    pub fn of(card: &Ecard) -> Self {
        let all = &card.punches[..card.punches.len().min(Ecard::SLOTS)];
        let end = all.iter().rposition(|punch| punch.code < Punch::READER).map_or(0, |last| last + 1);
        // Punches from before an earlier read must not count for controls that are missing now.
        let start =
            all[..end].iter().rposition(|punch| punch.code == Punch::READER).map_or(0, |reader| reader + 1);
        let (run, mut readers) =
            (&all[start..end], all[end..].iter().filter(|punch| punch.code == Punch::READER));
        let reader = readers.next().copied();
        let has_slept = readers.next().is_some()
            || reader.zip(run.last()).is_some_and(|(reader, last)| reader.seconds < last.seconds);
        // A zeroed card that was read before its run still counts as zeroed, if its clock kept running.
        let has_run_on =
            all[..end].iter().take(start + 1).is_sorted_by(|a, b| a.seconds <= b.seconds && b.seconds > 0)
                && !all[..start].iter().any(is_control);
        let flags = [
            (
                Flag::NotZeroed,
                start > 0 && !has_run_on || all.first().is_some_and(|first| *first != Punch::default()),
            ),
            (Flag::EarlierRun, has_slept),
            (Flag::Full, all.len() == Ecard::SLOTS),
            (Flag::NoNumber, card.number == LOST_CARD_NUMBER),
        ];
        let warned = run.windows(2).filter(|pair| pair[1].code == Punch::LOW_BATTERY);
        let mut controls = run.to_vec();
        controls.retain(is_control);
        Self {
            controls,
            reader,
            flags: flags.into_iter().filter(|flag| flag.1).map(|flag| flag.0).collect(),
            low_batteries: warned.map(|pair| pair[0].code.into()).collect(),
        }
    }
}
