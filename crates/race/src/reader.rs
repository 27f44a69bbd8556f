//! Tracks whether every card that the reader has read has been stored.

use crate::{Change, Race, Stamp};
use badgewire_messages::{Message, Result, message};
use badgewire_proto::mtr::CAPACITY;
use jiff::civil::DateTime;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// A reason why a read may be missing. The first number in a variant is the serial number of an MTR.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Doubt {
    Disconnected,
    /// Some reads are waiting to be written to the disk.
    Unstored,
    /// The MTR has not yet reported which read is its newest.
    Unchecked(u16),
    /// The MTR has made this many reads that are still to be fetched.
    Unfetched(u16, usize),
    /// This many reads were requested in a fetch, but did not arrive.
    Lost(u16, usize),
    /// The MTR holds reads of the event's day from before the event was first opened.
    Earlier(u16),
    Erased(u16),
}

impl Doubt {
    pub fn message(self) -> Message {
        match self {
            Self::Disconnected => message!(reader_unchecked),
            Self::Unstored => message!(reads_unstored),
            Self::Unchecked(mtr) => message!(mtr_unchecked, mtr),
            Self::Unfetched(mtr, count) => message!(mtr_reads_unfetched, mtr, count),
            Self::Lost(mtr, count) => message!(mtr_reads_lost, mtr, count),
            Self::Earlier(mtr) => message!(mtr_has_earlier_reads, mtr),
            Self::Erased(mtr) => message!(mtr_erased, mtr),
        }
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Mtr {
    is_unchecked: bool,
    /// No package up to and including this one has to be fetched. It is `None` until the MTR's memory has been checked.
    through: Option<u32>,
    /// The newest package that the MTR is known to have made.
    newest: u32,
    lost: BTreeSet<u32>,
    has_earlier: bool,
    was_erased: bool,
}

/// What is known of the reader on one port.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Connection {
    is_disconnected: bool,
    /// The serial number of the MTR that last sent something.
    current: Option<u16>,
}

/// What is known of the readers, each of which has an index from 0. It is stored, so that an export from another
/// process knows it too.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReaderState {
    /// When the event was first opened. Reads from then on are fetched without asking.
    pub since: Option<DateTime>,
    #[serde(flatten)]
    first: Connection,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    others: BTreeMap<usize, Connection>,
    mtrs: BTreeMap<u16, Mtr>,
    /// The doubts that the organiser has dismissed, because no runner can be missing through them.
    pub dismissed: Vec<Doubt>,
}

impl ReaderState {
    fn connection(&self, index: usize) -> Connection {
        if index == 0 { self.first } else { self.others.get(&index).copied().unwrap_or_default() }
    }

    fn connection_mut(&mut self, index: usize) -> &mut Connection {
        if index == 0 { &mut self.first } else { self.others.entry(index).or_default() }
    }

    pub fn has_mtr(&self, index: usize) -> bool {
        self.connection(index).current.is_some()
    }

    /// Whether the reader should be asked for its status.
    pub fn needs_check(&self, index: usize) -> bool {
        let connection = self.connection(index);
        let mtr = connection.current.and_then(|serial| self.mtrs.get(&serial));
        connection.is_disconnected
            || mtr.is_some_and(|mtr| mtr.is_unchecked || mtr.through < Some(mtr.newest))
    }

    /// The package after which a fetch from this MTR begins. It is `None` if the MTR is new to the event.
    pub fn fetched_through(&self, serial: u16) -> Option<u32> {
        self.mtrs.get(&serial)?.through
    }

    /// Marks a reader's MTR as unchecked, because it may read or may have read cards that we do not receive.
    pub fn mark_unchecked(&mut self, index: usize) {
        if let Some(serial) = self.connection(index).current {
            self.mtrs.entry(serial).or_default().is_unchecked = true;
        }
    }

    pub fn disconnect(&mut self, index: usize) {
        self.connection_mut(index).is_disconnected = true;
        self.mark_unchecked(index);
    }

    /// Records that a reader other than the first is no longer in use.
    pub fn remove(&mut self, index: usize) {
        self.others.remove(&index);
    }

    /// Records that the program has started. It may have other readers than it had before.
    pub fn restart(&mut self) {
        Vec::from_iter(self.others.keys().copied()).into_iter().for_each(|index| self.mark_unchecked(index));
        self.others.clear();
        self.disconnect(0);
    }

    /// Records that the port is open but no MTR answers. An Emit 250 reader never answers, and has no memory in which
    /// reads could be missed.
    pub fn connect_without_mtr(&mut self, index: usize) {
        self.connection_mut(index).is_disconnected = false;
        self.mark_unchecked(index);
    }

    fn select_mtr(&mut self, index: usize, serial: u16) -> &mut Mtr {
        if self.connection(index).current != Some(serial) {
            // The MTR may have been moved from another port.
            for other in self.others.values_mut().chain([&mut self.first]) {
                other.current.take_if(|current| *current == serial);
            }
            self.mark_unchecked(index);
            self.connection_mut(index).current = Some(serial);
            self.mark_unchecked(index);
        }
        self.mtrs.entry(serial).or_default()
    }

    /// Records an MTR's status, and returns whether it has reads to fetch.
    pub fn note_status(&mut self, index: usize, serial: u16, newest: u32) -> bool {
        self.connection_mut(index).is_disconnected = false;
        let mtr = self.select_mtr(index, serial);
        let is_erased = mtr.through.is_some() && newest < mtr.newest;
        if is_erased || newest == 0 {
            (mtr.through, mtr.was_erased) = (Some(0), mtr.was_erased || is_erased);
            mtr.lost.clear();
        }
        mtr.newest = newest;
        mtr.is_unchecked = mtr.through != Some(newest);
        mtr.is_unchecked
    }

    /// Records that an MTR has just read a card. It is called before the read is stored.
    pub(crate) fn note_live_read(&mut self, index: usize, stamp: Stamp) {
        let mtr = self.select_mtr(index, stamp.mtr);
        // The numbers start again when the memory is erased.
        mtr.is_unchecked |= stamp.package <= mtr.newest;
    }

    /// Advances the MTR's counters for a stored read, so that each read does not need its own `Change::Reader`.
    pub(crate) fn note_stored(&mut self, stamp: Stamp) {
        if let Some(Mtr { through: Some(through), newest, .. }) = self.mtrs.get_mut(&stamp.mtr) {
            *newest = stamp.package.max(*newest);
            *through += u32::from(through.checked_add(1) == Some(stamp.package));
        }
    }
}

impl Race {
    pub fn edit_reader<T>(&mut self, edit: impl FnOnce(&mut ReaderState) -> T) -> Result<T> {
        let mut reader = self.reader.clone();
        let value = edit(&mut reader);
        if !reader.dismissed.is_empty() {
            // A doubt that ends and comes again has to be dismissed again.
            let doubts = self.doubts_with(&reader);
            reader.dismissed.retain(|doubt| doubts.contains(doubt));
        }
        if reader != self.reader {
            self.make_change(Change::Reader(reader))?;
        }
        Ok(value)
    }

    /// The stored package numbers of an MTR that are above `after` and at most `through`, in order.
    fn packages(&self, mtr: u16, after: u32, through: u32) -> impl Iterator<Item = u32> {
        let stamps = self.stamps.range(Stamp { mtr, package: after, time: None }..);
        let own = stamps.take_while(move |stamp| stamp.mtr == mtr && stamp.package <= through);
        own.map(|stamp| stamp.package).filter(move |&package| package > after)
    }

    /// The package numbers in that range that are not stored. A jump of more packages than an MTR holds is not a gap.
    fn gaps(&self, mtr: u16, after: u32, through: u32) -> impl Iterator<Item = u32> {
        let ends = self.packages(mtr, after, through).chain([through.saturating_add(1)]);
        let gaps = ends.scan(after, |last, end| Some(std::mem::replace(last, end).saturating_add(1)..end));
        gaps.filter(|gap| gap.len() <= CAPACITY).flatten()
    }

    /// Records that an MTR has sent all its packages above `after`, and returns the first package that is still
    /// missing. `has_earlier` is `None` if the fetch did not show whether there are earlier reads.
    pub fn note_fetch(
        &mut self,
        serial: u16,
        after: u32,
        through: u32,
        has_earlier: Option<bool>,
    ) -> Result<Option<u32>> {
        let lost = BTreeSet::from_iter(self.gaps(serial, after, through).take(CAPACITY));
        self.edit_reader(|reader| {
            let mtr = reader.mtrs.entry(serial).or_default();
            (mtr.through, mtr.newest) = (Some(through), through);
            mtr.has_earlier = has_earlier.unwrap_or(mtr.has_earlier);
            mtr.lost.extend(&lost);
            lost.first().copied()
        })
    }

    fn doubts_with(&self, reader: &ReaderState) -> Vec<Doubt> {
        let is_disconnected =
            reader.others.values().chain([&reader.first]).any(|reader| reader.is_disconnected);
        let mut doubts = Vec::from_iter(is_disconnected.then_some(Doubt::Disconnected));
        let serials = self.stamps.iter().map(|stamp| stamp.mtr).chain(reader.mtrs.keys().copied());
        // An MTR may be known only from a file of reads.
        let unknown = Mtr::default();
        for serial in BTreeSet::from_iter(serials) {
            let (mtr, all) =
                (reader.mtrs.get(&serial).unwrap_or(&unknown), || self.packages(serial, 0, u32::MAX));
            let range =
                mtr.through.map(|through| (through, mtr.newest)).or_else(|| all().next().zip(all().last()));
            let unfetched = range.map_or(0, |(after, through)| self.gaps(serial, after, through).count());
            let is_lost =
                |package: &&u32| self.packages(serial, package.saturating_sub(1), **package).next().is_none();
            let lost = mtr.lost.iter().filter(is_lost).count();
            let own = [
                (unfetched > 0).then_some(Doubt::Unfetched(serial, unfetched)),
                (mtr.is_unchecked && unfetched == 0).then_some(Doubt::Unchecked(serial)),
                (lost > 0).then_some(Doubt::Lost(serial, lost)),
                mtr.has_earlier.then_some(Doubt::Earlier(serial)),
                mtr.was_erased.then_some(Doubt::Erased(serial)),
            ];
            doubts.extend(own.into_iter().flatten());
        }
        doubts
    }

    /// Why a read may be missing, apart from what the organiser has dismissed.
    pub fn doubts(&self) -> Vec<Doubt> {
        let mut doubts = self.doubts_with(&self.reader);
        doubts.retain(|doubt| !self.reader.dismissed.contains(doubt));
        doubts.extend(self.has_unstored_reads.then_some(Doubt::Unstored));
        doubts
    }
}
