//! Loads changes to people and rules, and saves edits.

use super::{Store, journal};
use crate::model::Entry;
use badgewire_access::{Person, PersonNumber, Pin, Site, low_32_bits};
use badgewire_messages::Result;
use badgewire_storage::{Sql, from_json, millis, time, to_json, unreadable_json};
use jiff::Timestamp;
use rusqlite::{Connection, OptionalExtension};
use std::sync::Arc;

#[derive(Debug, Clone)]
pub(crate) struct Snapshot {
    pub site: Site,
    /// Counts the requests to read the controllers' tables again.
    pub reread_requests: u64,
    /// `revision` and `version` are `None` before the first load.
    revision: Option<u64>,
    version: Option<u64>,
}

impl Snapshot {
    pub fn empty(site: Site) -> Self {
        Self { site, reread_requests: 0, revision: None, version: None }
    }

    /// Rises with every edit of people and rules.
    pub fn revision(&self) -> u64 {
        self.revision.unwrap_or(0)
    }

    /// Rises with every change to the site.
    pub fn version(&self) -> u64 {
        self.version.unwrap_or(0)
    }
}

/// The few values that are read each time the database is polled for changes.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Head {
    pub seq: u64,
    pub epoch: u64,
    /// The last `seq` before this epoch.
    pub epoch_after: u64,
    /// The latest time that the journal has seen on the gateway's clock.
    pub latest: Timestamp,
    pub has_orders: bool,
    /// The version of the site, as in [`Snapshot::version`].
    version: u64,
}

fn former_person(row: &rusqlite::Row<'_>) -> Sql<Person> {
    let (number, id, name): (Option<PersonNumber>, _, Option<String>) = row.try_into()?;
    Ok(Person { number: number.unwrap_or(0), id, name: name.unwrap_or_default(), ..Person::default() })
}

/// Reads a row of `number, body, pin`. The row of a removed person has no body.
fn stored_person(row: &rusqlite::Row<'_>) -> Sql<(PersonNumber, Option<Arc<Person>>)> {
    let Some(body) = row.get_ref(1)?.as_str_or_null()? else { return Ok((row.get(0)?, None)) };
    let mut person = Person::from_json(body).map_err(|error| unreadable_json(1, error))?;
    person.pin = row.get::<_, Option<u32>>(2)?.and_then(Pin::new);
    Ok((person.number, Some(Arc::new(person))))
}

/// `body` is the JSON of `new`.
fn stage(
    db: &Connection,
    [old, new]: [Option<&Arc<Person>>; 2],
    body: Option<String>,
    revision: u64,
    now: i64,
) -> Sql<()> {
    let Some(number) = old.or(new).map(|person| person.number) else { return Ok(()) };
    let pin = new.and_then(|person| person.pin).map(Pin::in_clear);
    db.prepare_cached("INSERT INTO people VALUES (?, ?, ?, ?)")?.execute((number, revision, body, pin))?;
    if let Some(new) = new {
        super::card_holders::record_given(db, old.map(|old| &**old), new, now)?;
    }
    let Some(old) = old else { return Ok(()) };

    for card in old
        .cards
        .iter()
        .copied()
        .map(low_32_bits)
        .filter(|&card| new.is_none_or(|new| !new.cards.iter().any(|&kept| low_32_bits(kept) == card)))
    {
        let [from, until] = [old.valid_from, old.valid_until].map(|limit| limit.map(String::from));
        db.prepare_cached("INSERT INTO past_cards VALUES (?, ?, ?, ?, ?, ?, ?, ?)")?
            .execute((card, revision, now, number, &old.id, &old.name, from, until))?;
    }
    if new.is_none() {
        db.prepare_cached("INSERT INTO departed VALUES (?, ?, ?, ?, ?, ?)")?.execute((
            number,
            revision,
            now,
            &old.id,
            &old.name,
            &old.ticket,
        ))?;
        super::erase::record_removal(db, old)?;
    }
    Ok(())
}

impl Store {
    pub fn head(&self) -> Result<Head> {
        let query =
            "SELECT (SELECT seq FROM sqlite_sequence WHERE name = 'journal'), epoch, epoch_after, latest,
                     EXISTS (SELECT 1 FROM orders WHERE NOT is_taken), version FROM site";
        let (seq, epoch, epoch_after, latest, has_orders, version): (Option<u64>, _, _, _, _, _) =
            self.db.with(|db| db.prepare_cached(query)?.query_row([], |row| row.try_into()))?;
        Ok(Head { seq: seq.unwrap_or(0), epoch, epoch_after, latest: time(latest), has_orders, version })
    }

    /// Returns `known` with all later changes applied, or `None` if nothing has changed.
    pub fn load(&self, known: &Snapshot, head: &Head) -> Result<Option<Snapshot>> {
        if known.version == Some(head.version) {
            return Ok(None);
        }
        self.db.read(|db| {
            let (revision, version, reread_requests, lockdown, released): (u64, u64, _, _, _) =
                db.prepare_cached("SELECT revision, version, surveys, lockdown, released FROM site")?.query_row([], |row| row.try_into())?;
            let (mut site, since) = (Site { lockdown, released, ..known.site.clone() }, known.revision.unwrap_or(0));
            if let Some(rules) = db.query_row("SELECT body FROM rules WHERE revision > ?", [since], |row| from_json(row, 0)).optional()? {
                site.rules = Arc::new(rules);
            }
            site.remote_doors = super::sites::remote_sites(db)?.iter().flat_map(|(name, remote_site)| remote_site.doors(name)).collect();
            let mut query = db.prepare("SELECT number, body, pin FROM people WHERE revision > ? AND revision <= ? ORDER BY revision, number")?;
            let changes = query.query_map((since, revision), stored_person)?.collect::<Sql<Vec<_>>>()?;
            if !changes.is_empty() {
                site.people_mut().apply(changes);
            }
            Ok(Some(Snapshot { site, reread_requests, revision: Some(revision), version: Some(version) }))
        })
    }

    /// Saves an edit. It stages the changed people in short transactions, and then makes the whole edit visible in a
    /// single one. The caller must hold the edit lock, and `before` must be up to date.
    pub fn save(
        &self,
        before: &Snapshot,
        site: &Site,
        changes: &[[Option<Arc<Person>>; 2]],
        entries: &[Entry],
        now: Timestamp,
    ) -> Result<Snapshot> {
        let revision = before.revision.unwrap_or(0) + 1;
        self.db.make_room();
        // Delete any rows that an interrupted edit has staged.
        for table in ["people", "departed", "past_cards"] {
            let key = if table == "people" { "revision, number" } else { "rowid" };
            let delete = format!(
                "DELETE FROM {table} WHERE ({key}) IN (SELECT {key} FROM {table} WHERE revision >= ? LIMIT 2000)"
            );
            while self.db.write(|db| db.execute(&delete, [revision]))? > 0 {}
        }
        let with_bodies = changes.iter().map(|change| (change, change[1].as_deref().map(Person::to_json)));
        self.db.write_each(with_bodies, |db, (change, body)| {
            stage(db, change.each_ref().map(Option::as_ref), body, revision, millis(now))
        })?;
        let ((version, reread_requests, lockdown, released), remote_sites) = self.db.write(|db| {
            if site.rules != before.site.rules {
                db.execute("UPDATE rules SET revision = ?, body = ?", (revision, to_json(&site.rules)))?;
            }
            super::Ledger(db).follow_edit([&before.site, site], changes, now)?;
            entries.iter().try_for_each(|entry| journal::append(db, entry, now))?;
            journal::advance_latest_time(db, now, self.max_clock_jump())?;
            let count =
                "UPDATE site SET revision = ?, version = version + 1 RETURNING version, surveys, lockdown, released";
            Ok((db.query_row(count, [revision], |row| row.try_into())?, super::sites::remote_sites(db)?))
        })?;
        let replaced: Vec<_> =
            changes.iter().filter_map(|[old, new]| Some((old.as_ref()?, new.is_none()))).collect();
        // This is only a clean-up. Outdated rows are never read as the person, so the edit is valid even if it fails.
        let _ = self.db.write_each(&replaced, |db, &(old, is_gone)| {
            db.prepare_cached("DELETE FROM people WHERE number = ? AND revision < ?")?
                .execute((old.number, revision))?;
            if is_gone {
                super::photos::delete(db, old.number)?;
                super::reports::settle_usage(db, old, now)?;
            }
            Ok(())
        });
        let remote_doors =
            remote_sites.iter().flat_map(|(name, remote_site)| remote_site.doors(name)).collect();
        Ok(Snapshot {
            site: Site { lockdown, released, remote_doors, ..site.clone() },
            reread_requests,
            revision: Some(revision),
            version: Some(version),
        })
    }

    /// Returns the revision at which a person was last changed.
    pub fn revision_of(&self, number: PersonNumber) -> Result<Option<u64>> {
        let query = "SELECT max(revision) FROM people INDEXED BY people_by_number
                     WHERE number = ? AND revision <= (SELECT revision FROM site)";
        self.db.with(|db| db.prepare_cached(query)?.query_row([number], |row| row.get(0)))
    }

    /// Returns the person who held this card at the time `at` and no longer holds it. An erased person has the number
    /// 0.
    pub fn past_holder(&self, card: u32, at: Timestamp) -> Result<Option<Person>> {
        let query = "SELECT number, id, name FROM past_cards
                     WHERE card = ? AND until > ? AND revision <= (SELECT revision FROM site) ORDER BY until LIMIT 1";
        self.db.with(|db| db.prepare_cached(query)?.query_row((card, millis(at)), former_person).optional())
    }

    /// As [`Store::past_holder`], but returns everybody who has given the card up since `at`, in that order, each with
    /// their validity.
    pub fn past_holders(&self, card: u32, at: Timestamp) -> Result<Vec<Person>> {
        let query = "SELECT number, id, name, valid_from, valid_until FROM past_cards
                     WHERE card = ? AND until > ? AND revision <= (SELECT revision FROM site) ORDER BY until";
        let person = |row: &rusqlite::Row<'_>| {
            let limit = |at| row.get::<_, Option<String>>(at).map(|text| text?.parse().ok());
            Ok(Person { valid_from: limit(3)?, valid_until: limit(4)?, ..former_person(row)? })
        };
        self.db.with(|db| db.prepare_cached(query)?.query_map((card, millis(at)), person)?.collect())
    }

    /// Returns the removed people who match `who`. It does not match on cards.
    pub fn departed(&self, who: &badgewire_access::PersonRef) -> Result<Vec<Person>> {
        let query = "SELECT number, id, name, ticket FROM departed
                     WHERE revision <= (SELECT revision FROM site) AND number BETWEEN ? AND ?";
        let numbers = who.exact_number().map_or((0, PersonNumber::MAX), |number| (number, number));
        self.db.with(|db| {
            db.prepare(query)?
                .query_map(numbers, |row| Ok(Person { ticket: row.get(3)?, ..former_person(row)? }))?
                .filter(|person| person.as_ref().map_or(true, |person| who.matches(person)))
                .collect()
        })
    }
}
