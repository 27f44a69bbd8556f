//! Fetching reads from an MTR's memory.

use crate::{Finish, Recovered, Topic, now};
use badgewire_host::{Line, mtr};
use badgewire_messages::{Error, Message, Result, message};
use badgewire_race::{Race, Read};
use jiff::SignedDuration;
use jiff::civil::DateTime;
use std::sync::Arc;

/// How much of the memory to fetch. Each scope includes the ones before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum FetchScope {
    /// The reads that the MTR has made since the event was first opened, and that are not stored yet.
    Missed,
    /// The reads of the event's day.
    Day,
    All,
}

fn package(read: &Read) -> Option<u32> {
    read.stamp.map(|stamp| stamp.package)
}

impl Finish {
    /// Asks every MTR for a fetch. If no MTR has answered yet, every reader is asked.
    pub fn fetch(&self, scope: FetchScope) {
        let view = self.view();
        let has_mtr = |index: &usize| view.race.reader().has_mtr(*index);
        let asked = view.readers.keys().filter(|index| has_mtr(index) || !view.readers.keys().any(has_mtr));
        asked.for_each(|&index| self.fetch_from(index, scope));
    }

    /// Asks a reader's task for a fetch, unless one that includes it is under way.
    pub(crate) fn fetch_from(&self, index: usize, scope: FetchScope) {
        self.requested_fetches.send_if_modified(|requests| {
            let is_more = Some(&scope) > requests.get(&index);
            requests.extend(is_more.then_some((index, scope)));
            is_more
        });
    }

    async fn edit_on_blocking_thread<T: Send + 'static>(
        self: &Arc<Self>,
        work: impl FnOnce(&mut Race) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let finish = self.clone();
        let edited = tokio::task::spawn_blocking(move || finish.edit(work)).await;
        edited.map_err(Error::internal)?
    }

    fn show_progress(&self, index: usize, count: usize) {
        let notice = message!(fetching_memory, count);
        self.notify(Topic::Fetching(index), Some(self.about_reader(index, notice)));
    }

    /// Downloads the reads from the package `from` on, or all of them. Returns what arrived even if the
    /// download failed.
    async fn spool(
        &self,
        index: usize,
        client: &mut mtr::Client,
        from: Option<u32>,
    ) -> (Vec<Read>, Result<mtr::Spooled>) {
        let mut reads = Vec::new();
        let spooled = client.spool(from, |record, so_far| {
            reads.push(record.into());
            self.show_progress(index, so_far.records);
        });
        let spooled = spooled.await.map_err(Error::from);
        (reads, spooled)
    }

    /// Fetches and stores the reads, and returns a summary.
    pub(super) async fn run_fetch(
        self: &Arc<Self>,
        index: usize,
        line: Line,
        scope: FetchScope,
    ) -> Result<Message> {
        self.show_progress(index, 0);
        self.edit_on_blocking_thread(move |race| race.edit_reader(|reader| reader.mark_unchecked(index)))
            .await?;
        let mut client = mtr::Client::new(line);
        let status = client.status().await.map_err(|error| {
            Error::unavailable(message!(nothing_fetched, error = Error::from(&error).in_full()))
        })?;
        let clock_lag = status.time.datetime().map(|time| now().duration_since(time)).unwrap_or_default();
        let (serial, newest) = (status.mtr, status.newest);
        self.edit_on_blocking_thread(move |race| {
            race.edit_reader(|reader| reader.note_status(index, serial, newest))
        })
        .await?;

        let race = self.race();
        let (day, through) = (race.setup().date, race.reader().fetched_through(serial));
        let since = race.reader().since.filter(|_| scope == FetchScope::Missed).unwrap_or(day.into());
        let time = |read: &Read| read.at?.checked_add(clock_lag).ok();
        // If the MTR's clock was set back, old reads seem to be in the future.
        let is_wanted = |read: &Read| {
            time(read)
                .is_some_and(|at| at >= since && at.duration_since(now()) < SignedDuration::from_mins(1))
        };
        // If the first package to fetch is not known, the count is doubled until a read is too old. Fetching a full
        // memory at once would stop the MTR from reading cards for over 8 minutes.
        let (resumed, mut count) = (through.filter(|_| scope == FetchScope::Missed), 1_u32);
        let (mut after, mut reads, spooled) = loop {
            let after = resumed.unwrap_or(newest.saturating_sub(count).min(through.unwrap_or(u32::MAX)));
            let is_whole = scope == FetchScope::All || resumed.is_none() && after < status.oldest.max(1);
            let (reads, spooled) =
                self.spool(index, &mut client, (!is_whole).then(|| after.saturating_add(1))).await;
            if is_whole
                || resumed.is_some()
                || spooled.is_err()
                || reads.first().is_some_and(|read| !is_wanted(read))
            {
                break (if is_whole { status.oldest.saturating_sub(1) } else { after }, reads, spooled);
            }
            count = count.saturating_mul(2);
        };
        let last = reads.last().and_then(package).unwrap_or(0).max(newest);
        let mut has_earlier = None;
        if resumed.is_none() {
            let older = reads.iter().take_while(|read| !is_wanted(read)).count();
            let last_older = reads[..older].last();
            after = last_older.and_then(package).unwrap_or(after).min(through.unwrap_or(u32::MAX));
            has_earlier =
                Some(last_older.and_then(time).is_some_and(|at: DateTime| at.date() == day && at < since));
            // The older reads may belong to another event on the same day, so they are stored only if
            // the organiser asks for them.
            reads.drain(..if scope == FetchScope::Missed { older } else { 0 });
        }

        let mut recovered = self
            .edit_on_blocking_thread(move |race| Recovered::store_reads(race, reads, clock_lag, Some(day)))
            .await?;
        let broken = |error: Error| {
            Error::unavailable(message!(fetch_broken_off, error, recovered = recovered.summary()))
        };
        let mut damaged = spooled.map_err(broken)?.damaged;
        let lost = self
            .edit_on_blocking_thread(move |race| race.note_fetch(serial, after, last, has_earlier))
            .await?;
        // Noise on the line may have damaged the missing reads, so they are requested once more.
        if lost.is_some() && damaged > 0 {
            let (reads, spooled) = self.spool(index, &mut client, lost).await;
            damaged = spooled.map_or(damaged, |spooled| spooled.damaged);
            recovered.new += self
                .edit_on_blocking_thread(move |race| {
                    Recovered::store_reads(race, reads, clock_lag, Some(day))
                })
                .await?
                .new;
        }
        Ok(message!(memory_fetched, recovered = recovered.summary(), damaged))
    }
}
