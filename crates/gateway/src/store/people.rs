//! People and rules: loading what has changed, and saving an edit.

use super::{Store, journal};
use crate::model::Entry;
use badgewire_access::{Number, Person, Pin, Site, low};
use badgewire_messages::Result;
use badgewire_storage::{Sql, from_json, millis, time, to_json};
use jiff::Timestamp;
use rusqlite::{Connection, OptionalExtension};
use std::sync::Arc;

#[derive(Debug, Clone)]
pub(crate) struct Snapshot {
    pub site: Site,
    /// Rises when the controllers are to be read afresh.
    pub surveys: u64,
    /// Both are `None` before the first load.
    revision: Option<u64>,
    version: Option<u64>,
}

impl Snapshot {
    pub fn empty(site: Site) -> Self {
        Self { site, surveys: 0, revision: None, version: None }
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

/// What is looked at on every glance at the database.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Head {
    pub seq: u64,
    pub epoch: u64,
    /// The last `seq` before this epoch.
    pub epoch_after: u64,
    /// The latest time that the journal has seen on the gateway's clock.
    pub latest: Timestamp,
    pub has_orders: bool,
    /// Of the site.
    version: u64,
}

fn former(row: &rusqlite::Row<'_>) -> Sql<Person> {
    let (number, id, name): (Option<Number>, _, Option<String>) = row.try_into()?;
    Ok(Person { number: number.unwrap_or(0), id, name: name.unwrap_or_default(), ..Person::default() })
}

fn stage(db: &Connection, [old, new]: [Option<&Arc<Person>>; 2], revision: u64, now: i64) -> Sql<()> {
    let Some(number) = old.or(new).map(|person| person.number) else { return Ok(()) };
    let pin = new.and_then(|person| person.pin).map(Pin::in_clear);
    db.prepare_cached("INSERT INTO people VALUES (?, ?, ?, ?)")?.execute((
        number,
        revision,
        new.map(to_json),
        pin,
    ))?;
    let Some(old) = old else { return Ok(()) };

    for card in old
        .cards
        .iter()
        .copied()
        .map(low)
        .filter(|&card| new.is_none_or(|new| !new.cards.iter().any(|&kept| low(kept) == card)))
    {
        db.prepare_cached("INSERT INTO past_cards VALUES (?, ?, ?, ?, ?, ?)")?
            .execute((card, revision, now, number, &old.id, &old.name))?;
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
        super::erase::note_leaving(db, old)?;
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

    /// `known` with what has changed since, if anything has.
    pub fn load(&self, known: &Snapshot, head: &Head) -> Result<Option<Snapshot>> {
        if known.version == Some(head.version) {
            return Ok(None);
        }
        self.db.read(|db| {
            let (revision, version, surveys, lockdown, released): (u64, u64, _, _, _) =
                db.prepare_cached("SELECT revision, version, surveys, lockdown, released FROM site")?.query_row([], |row| row.try_into())?;
            let (mut site, since) = (Site { lockdown, released, ..known.site.clone() }, known.revision.unwrap_or(0));
            if let Some(rules) = db.query_row("SELECT body FROM rules WHERE revision > ?", [since], |row| from_json(row, 0)).optional()? {
                site.rules = Arc::new(rules);
            }
            site.far_doors = super::sites::members(db)?.iter().flat_map(|(name, member)| member.doors(name)).collect();
            let mut query = db.prepare("SELECT number, body, pin FROM people WHERE revision > ? AND revision <= ? ORDER BY revision, number")?;
            let mut rows = query.query((since, revision))?;
            while let Some(row) = rows.next()? {
                if row.get_ref(1)?.as_str_or_null()?.is_some() {
                    site.people_mut().put(Person { pin: row.get::<_, Option<u32>>(2)?.and_then(Pin::new), ..from_json(row, 1)? });
                } else {
                    site.people_mut().remove(row.get(0)?);
                }
            }
            Ok(Some(Snapshot { site, surveys, revision: Some(revision), version: Some(version) }))
        })
    }

    /// Stages the people who differ in short transactions, and makes it all count in one. The
    /// caller holds the lock on edits, and `before` is up to date.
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
        // An edit that was interrupted has left its staged rows.
        for table in ["people", "departed", "past_cards"] {
            let key = if table == "people" { "revision, number" } else { "rowid" };
            let delete = format!(
                "DELETE FROM {table} WHERE ({key}) IN (SELECT {key} FROM {table} WHERE revision >= ? LIMIT 2000)"
            );
            while self.db.write(|db| db.execute(&delete, [revision]))? > 0 {}
        }
        self.db.write_each(changes, |db, change| {
            stage(db, change.each_ref().map(Option::as_ref), revision, millis(now))
        })?;
        let ((version, surveys, lockdown, released), members) = self.db.write(|db| {
            if site.rules != before.site.rules {
                db.execute("UPDATE rules SET revision = ?, body = ?", (revision, to_json(&site.rules)))?;
            }
            entries.iter().try_for_each(|entry| journal::append(db, entry, now))?;
            journal::note_time(db, now, self.longest_gap())?;
            let count =
                "UPDATE site SET revision = ?, version = version + 1 RETURNING version, surveys, lockdown, released";
            Ok((db.query_row(count, [revision], |row| row.try_into())?, super::sites::members(db)?))
        })?;
        let replaced: Vec<_> =
            changes.iter().filter_map(|[old, new]| Some((old.as_ref()?.number, new.is_none()))).collect();
        // Rows that stay behind are never read as the person, so the edit stands without this.
        let _ = self.db.write_each(&replaced, |db, &(number, is_gone)| {
            db.prepare_cached("DELETE FROM people WHERE number = ? AND revision < ?")?
                .execute((number, revision))?;
            db.prepare_cached("DELETE FROM standings WHERE number = ? AND ?")?
                .execute((number, is_gone))
                .map(drop)
        });
        let far_doors = members.iter().flat_map(|(name, member)| member.doors(name)).collect();
        Ok(Snapshot {
            site: Site { lockdown, released, far_doors, ..site.clone() },
            surveys,
            revision: Some(revision),
            version: Some(version),
        })
    }

    /// Who held this card at `at` and has given it up since. An erased person has number 0.
    pub fn past_holder(&self, card: u32, at: Timestamp) -> Result<Option<Person>> {
        let query = "SELECT number, id, name FROM past_cards
                     WHERE card = ? AND until > ? AND revision <= (SELECT revision FROM site) ORDER BY until LIMIT 1";
        self.db.with(|db| db.prepare_cached(query)?.query_row((card, millis(at)), former).optional())
    }

    /// Those who were removed and whom `who` can mean. Their cards are not looked at.
    pub fn departed(&self, who: &badgewire_access::PersonRef) -> Result<Vec<Person>> {
        let query = "SELECT number, id, name, ticket FROM departed
                     WHERE revision <= (SELECT revision FROM site) AND number BETWEEN ? AND ?";
        let numbers = who.exact_number().map_or((0, Number::MAX), |number| (number, number));
        self.db.with(|db| {
            db.prepare(query)?
                .query_map(numbers, |row| Ok(Person { ticket: row.get(3)?, ..former(row)? }))?
                .filter(|person| person.as_ref().map_or(true, |person| who.matches(person)))
                .collect()
        })
    }
}
