//! Reading the journal.

use super::Journal;
use crate::model::{Entry, Kind};
use crate::site::OpenSite;
use crate::store::{Filter, Query};
use badgewire_messages::text::shorten;
use badgewire_messages::{Error, Result, message};
use jiff::civil::DateTime;
use jiff::{SignedDuration, Timestamp};
use std::sync::Arc;

/// Reads the entries that match a filter, one page at a time, so that the database is never busy for long.
pub struct Pages {
    site: Arc<OpenSite>,
    pub(super) query: Query,
    /// The kinds to read. `query` holds only one kind, because an index gives the entries in order for only one.
    kinds: Vec<Kind>,
}

/// The passages of one hour on the site's clock.
#[derive(Debug, Clone, Copy)]
pub struct Hour {
    pub start: DateTime,
    pub granted: u64,
    pub denied: u64,
}

impl Pages {
    /// Stops at the entry `newest`. Otherwise a new entry of one kind could move the cursor past an unread one of another.
    fn read_each_kind(&self, newest: u64, limit: usize) -> Result<Vec<Entry>> {
        let (seqs, mut entries) =
            (self.query.seqs.start..self.query.seqs.end.min(newest as i64 + 1), Vec::new());
        for &kind in &self.kinds {
            let query = Query { kind: Some(kind), seqs: seqs.clone(), ..self.query.clone() };
            entries.extend(self.site.store.entries(&query, limit)?);
            entries.sort_by_key(|entry| if query.newest { !entry.seq } else { entry.seq });
            entries.truncate(limit);
        }
        Ok(entries)
    }

    /// Returns up to `limit` entries. If it returns fewer, there are no more for now.
    pub fn next(&mut self, limit: usize) -> Result<Vec<Entry>> {
        let newest = self.site.store.head()?.seq;
        let entries = match self.kinds.len() {
            0 | 1 => self.site.store.entries(&self.query, limit)?,
            _ => self.read_each_kind(newest, limit)?,
        };
        entries.last().inspect(|last| self.query.skip_past(last.seq));
        // Skip what was searched, so that a reader who waits for a rare kind does not search it again.
        if entries.len() < limit && !self.query.newest {
            self.query.skip_past(newest);
        }
        Ok(entries)
    }

    /// Moves the cursor back if it is beyond the end of the journal. Such a cursor dates from before a restore, and
    /// would hide new entries.
    pub fn rewind_after_restore(&mut self) -> Result<()> {
        let head = self.site.store.head()?;
        if self.query.seqs.start > head.seq as i64 + 1 {
            self.query.seqs.start = if head.epoch_after > 0 { head.epoch_after } else { head.seq } as i64 + 1;
        }
        Ok(())
    }

    /// Skips all entries that exist now.
    pub fn skip_to_end(&mut self) -> Result<()> {
        self.site.store.head().map(|head| self.query.skip_past(head.seq))
    }
}

/// The newest entry of the journal.
#[derive(Debug, Clone, Copy)]
pub struct JournalEnd {
    pub seq: u64,
    pub epoch: u64,
}

impl Journal<'_> {
    pub fn end(&self) -> Result<JournalEnd> {
        self.site.refresh().map(|head| JournalEnd { seq: head.seq, epoch: head.epoch })
    }

    pub fn pages(&self, filter: &Filter) -> Result<Pages> {
        const END: u64 = 1 << 62;
        let from = filter.from.as_deref().map(|text| self.site.time(text, false)).transpose()?;
        let until = filter.until.as_deref().map(|text| self.site.time(text, true)).transpose()?;
        let head = self.site.store.head()?;
        let after = match (filter.after, filter.epoch) {
            (None, Some(_)) => return Err(Error::invalid(message!(epoch_needs_after))),
            // There may have been several restores, so go back to the first entry of any newer epoch.
            (Some(after), Some(epoch)) if epoch != head.epoch => {
                let earlier = self.site.store.epochs(head.epoch_after)?;
                after.min(earlier.iter().rfind(|span| span.epoch <= epoch).map_or(0, |span| span.last))
            }
            (after, _) => after.unwrap_or(0).min(END),
        };
        let kinds = filter.kind.clone().map_or(Vec::new(), |kinds| kinds.0);
        let mut query = Query {
            seqs: after as i64 + 1..filter.before.unwrap_or(END).min(END) as i64,
            times: from.or(until).map(|_| from.unwrap_or(Timestamp::MIN)..until.unwrap_or(Timestamp::MAX)),
            door: filter.door.clone(),
            former_names: filter
                .door
                .as_deref()
                .map(|door| self.site.store.state(door))
                .transpose()?
                .unwrap_or_default(),
            card: filter.card.as_deref().map(badgewire_messages::text::card).transpose()?,
            site: filter.site.clone(),
            person: filter
                .person
                .as_deref()
                .map(|who| self.services.people().find_including_removed(who))
                .transpose()?
                .map(|person| person.number),
            kind: kinds.first().copied(),
            newest: filter.newest,
        };
        // A door that was removed from the site file can still have entries in the journal.
        if let Some(unknown) = filter.door.as_deref().and_then(|door| self.site.config().door(door).err()) {
            let any = Query {
                seqs: 0..END as i64,
                times: None,
                card: None,
                site: None,
                person: None,
                kind: None,
                ..query.clone()
            };
            self.site.store.entries(&any, 1)?.first().ok_or(unknown)?;
        }
        if let Some(site) = &filter.site {
            let any = Query {
                seqs: 0..END as i64,
                times: None,
                card: None,
                door: None,
                former_names: Default::default(),
                person: None,
                kind: None,
                ..query.clone()
            };
            if self.site.store.entries(&any, 1)?.is_empty() {
                let known = self.services.sites().list()?;
                let unknown = || {
                    Error::no_such(
                        message!(no_such_site, name = shorten(site)),
                        known.iter().map(|known| &*known.name),
                    )
                };
                known.iter().find(|known| known.name == *site).ok_or_else(unknown)?;
            }
        }
        query.seqs.end = query.seqs.end.max(query.seqs.start);
        Ok(Pages { site: self.site.clone(), query, kinds })
    }

    /// Returns the passages in each of the last 24 hours. The last item is the current hour.
    pub fn traffic(&self) -> Result<Vec<Hour>> {
        let (zone, now) = (&self.site.config().zone, self.site.now());
        let time = zone.to_datetime(now).time();
        let this = now - time.duration_since(jiff::civil::time(time.hour(), 0, 0, 0));
        let hour = |back: i64| {
            let [start, end] = [back, back - 1].map(|back| this - SignedDuration::from_hours(back));
            let (granted, denied) = self.site.store.traffic(start..end)?;
            Ok(Hour { start: zone.to_datetime(start), granted, denied })
        };
        (0..24).rev().map(hour).collect()
    }
}
