//! Erases a person. It also remembers just enough about removed people to erase or block them again after a restore.

use super::Store;
use super::writes::OPENING;
use crate::model::{Entry, Kind};
use badgewire_access::{Person, PersonNumber, low_32_bits, same_card};
use badgewire_messages::{Message, Result, text};
use badgewire_proto::Card;
use badgewire_storage::{Sql, from_json, to_json};
use rusqlite::Connection;
use sha2::{Digest, Sha256};
use std::collections::BTreeSet;

/// The `kind` of the rows in `states` that record an erasure.
const ERASURE: &str = "erasure";

/// The `kind` of the rows in `states` that record a person who was blocked when they were removed.
const BLOCKED: &str = "left_blocked";

/// Returns the person's number and 16 bits of a digest of their name. That is too little to identify them, but enough
/// to tell them apart from somebody who has the same number in another database.
fn fingerprint(person: &Person) -> String {
    format!("{}:{}", person.number, text::hex(&Sha256::digest(person.label())[..2]))
}

/// Records whether a person is blocked at the time of their removal.
pub(super) fn record_removal(db: &Connection, person: &Person) -> Sql<()> {
    let change = match person.blocked {
        true => "REPLACE INTO states VALUES (?, ?, 'true')",
        false => "DELETE FROM states WHERE kind = ? AND name = ?",
    };
    db.prepare_cached(change)?.execute((BLOCKED, fingerprint(person))).map(drop)
}

/// Returns the card numbers that occur in a text.
fn cards_in(text: Option<&str>) -> impl Iterator<Item = Card> {
    let words = text.into_iter().flat_map(|text| text.split(|c: char| !c.is_ascii_alphanumeric()));
    words.filter(|word| word.starts_with("0x")).filter_map(|word| word.parse().ok())
}

/// Returns the detail text of an entry, if the entry is of this kind. Entries that an earlier release wrote have their
/// card numbers only in that text.
fn detail_of(entry: &Entry, kind: Kind) -> Option<&str> {
    entry.detail.as_ref().filter(|_| entry.kind() == kind).map(Message::english)
}

/// Every form in which a person's cards are known.
#[derive(Default)]
struct Cards {
    /// The cards as they were enrolled. A reader may report a longer or a shorter form of them.
    enrolled: BTreeSet<Card>,
    /// The cards as they were read, or only their low 32 bits. These must match exactly, because a longer number
    /// belongs to somebody else.
    exact: BTreeSet<Card>,
}

impl Cards {
    fn has(&self, card: Card) -> bool {
        self.exact.contains(&card) || self.enrolled.iter().any(|&own| same_card(own, card))
    }
}

/// Returns the `seq` of each entry that names the person, or that names nobody but has one of their cards or their
/// ticket.
fn entries_to_erase(db: &Connection, person: &Person) -> Sql<Vec<i64>> {
    let mut cards = Cards { enrolled: person.cards.iter().copied().collect(), ..Cards::default() };
    let mut past = db.prepare("SELECT card FROM past_cards WHERE number = ?")?;
    cards.exact =
        past.query_map([person.number], |row| row.get::<_, u32>(0).map(Card::from))?.collect::<Sql<_>>()?;
    let (mut seqs, mut named) = (Vec::new(), db.prepare("SELECT seq, body FROM journal WHERE person = ?")?);
    let with_seq = |row: &rusqlite::Row<'_>| Ok((row.get::<_, i64>(0)?, from_json::<Entry>(row, 1)?));
    for row in named.query_map([person.number], with_seq)? {
        let (seq, entry) = row?;
        seqs.push(seq);
        cards.enrolled.extend(cards_in(detail_of(&entry, Kind::Change)));
        cards.exact.extend(cards_in(entry.card()));
    }
    // The text search in SQL is fast but finds too many entries, so the loop checks each of them.
    let search_texts =
        cards.exact.iter().chain(&cards.enrolled).map(|&card| format!("{:08X}", low_32_bits(card)));
    let search_texts: BTreeSet<_> = search_texts.chain(person.ticket.as_ref().map(to_json)).collect();
    let query = "SELECT seq, body FROM journal WHERE kind IN ('granted', 'denied', 'duress', 'change', 'correction', 'record', 'trouble', 'jammed')
                 AND person IS NULL AND EXISTS (SELECT 1 FROM json_each(?) WHERE instr(body, value))";
    for row in db.prepare(query)?.query_map([to_json(&search_texts)], with_seq)? {
        let (seq, entry) = row?;
        let text = entry.card().or(detail_of(&entry, Kind::Trouble));
        let is_theirs = cards_in(text).any(|card| cards.has(card))
            || entry.ticket().is_some() && entry.ticket() == person.ticket.as_deref();
        // At a head office, an entry can name somebody whom only its site knows.
        let names_another = entry.person().name.as_ref().is_some_and(|name| *name != person.name);
        seqs.extend((is_theirs && !names_another).then_some(seq));
    }
    Ok(seqs)
}

/// What a database remembers about removed people: who was erased, and who was blocked when they were removed.
#[derive(Default)]
pub(crate) struct Removals {
    /// The fingerprints of the people who were erased.
    erased: BTreeSet<String>,
    /// The numbers that were once in use, and about whose people nothing else is stored.
    bare_numbers: BTreeSet<PersonNumber>,
    /// The low 32 bits of cards whose holders are no longer known.
    bare_cards: BTreeSet<u32>,
    /// The fingerprints of the people who were blocked when they were removed.
    blocked: BTreeSet<String>,
}

fn has_number(names: &BTreeSet<String>, number: PersonNumber) -> bool {
    let prefix = format!("{number}:");
    names.range(prefix.clone()..).next().is_some_and(|name| name.starts_with(&prefix))
}

impl Removals {
    /// Whether this person from a backup has been erased since. Within one epoch, a number always means the same
    /// person.
    pub fn was_erased(&self, person: &Person, is_same_epoch: bool) -> bool {
        let has_bare_card = || person.cards.iter().any(|&card| self.bare_cards.contains(&low_32_bits(card)));
        let own_fingerprint = fingerprint(person);
        let is_later_namesake = |name: &String| {
            name.split_once(':').is_some_and(|(number, digest)| {
                own_fingerprint.ends_with(digest)
                    && number.parse().is_ok_and(|number: PersonNumber| number > person.number)
            })
        };
        self.erased.contains(&own_fingerprint)
            || has_bare_card()
                && (has_number(&self.erased, person.number) || self.erased.iter().any(is_later_namesake))
            || is_same_epoch && self.bare_numbers.contains(&person.number)
    }

    /// Whether this person from a backup, who is no longer enrolled, was blocked when they were removed.
    pub fn was_blocked_at_removal(&self, person: &Person, is_same_epoch: bool) -> bool {
        self.blocked.contains(&fingerprint(person))
            || is_same_epoch && has_number(&self.blocked, person.number)
    }

    /// Remembers a blocked person whom a restore may remove, because a later restore could bring them back.
    pub fn add_blocked(&mut self, person: &Person) {
        self.blocked.insert(fingerprint(person));
    }
}

impl Store {
    /// Anonymises every journal entry about a person who has been removed, and returns the number of entries.
    pub fn erase(&self, person: &Person) -> Result<usize> {
        let (number, seqs) = (person.number, self.db.read(|db| entries_to_erase(db, person))?);
        self.db.write_each(&seqs, |db, seq| {
            let mut query = db.prepare_cached("SELECT body FROM journal WHERE seq = ?")?;
            for entry in query.query_map([seq], |row| from_json::<Entry>(row, 0))?.collect::<Vec<_>>() {
                db.prepare_cached("UPDATE journal SET person = NULL, body = ? WHERE seq = ?")?
                    .execute((to_json(&entry?.anonymous()), seq))?;
            }
            Ok(())
        })?;
        self.db.write(|db| {
            db.execute("DELETE FROM people WHERE number = ? AND body NOT NULL", [number])?;
            db.execute("DELETE FROM standings WHERE number = ?", [number])?;
            super::photos::delete(db, number)?;
            db.execute("DELETE FROM given_cards WHERE number = ?", [number])?;
            db.execute("DELETE FROM ticks WHERE number = ?", [number])?;
            db.execute("DELETE FROM departed WHERE number = ?", [number])?;
            super::requests::erase(db, number)?;
            super::stays::erase(db, number)?;
            db.execute(
                "DELETE FROM states WHERE kind = ? AND body ->> 'person_number' = ?",
                (OPENING, number),
            )?;
            db.execute("REPLACE INTO states VALUES (?, ?, 'true')", (ERASURE, fingerprint(person)))?;
            // Keep the card number without its holder, so that handing the controllers back does not make the card
            // valid again.
            db.execute(
                "UPDATE past_cards SET number = NULL, id = NULL, name = NULL WHERE number = ?",
                [number],
            )
        })?;
        // The write-ahead log still holds older copies of the erased pages.
        self.db.with(|db| db.query_row("PRAGMA wal_checkpoint(TRUNCATE)", [], |_| Ok(seqs.len())))
    }

    pub fn removals(&self) -> Result<Removals> {
        fn column<T: rusqlite::types::FromSql + Ord>(db: &Connection, query: &str) -> Sql<BTreeSet<T>> {
            db.prepare(query)?.query_map([], |row| row.get(0))?.collect()
        }
        self.db.read(|db| {
            let bare_numbers =
                "SELECT number FROM people WHERE body IS NULL AND revision <= (SELECT revision FROM site)
                             AND number NOT IN (SELECT number FROM departed)";
            Ok(Removals {
                erased: column(db, &format!("SELECT name FROM states WHERE kind = '{ERASURE}'"))?,
                blocked: column(db, &format!("SELECT name FROM states WHERE kind = '{BLOCKED}'"))?,
                bare_numbers: column(db, bare_numbers)?,
                bare_cards: column(db, "SELECT card FROM past_cards WHERE number IS NULL")?,
            })
        })
    }

    /// Stores what another database remembers about its removed people.
    pub fn add_removals(&self, removals: &Removals) -> Result<()> {
        let erased = removals.erased.iter().map(|name| (ERASURE, name));
        let rows = Vec::from_iter(erased.chain(removals.blocked.iter().map(|name| (BLOCKED, name))));
        self.db.write_each(&rows, |db, &(kind, name)| {
            db.prepare_cached("REPLACE INTO states VALUES (?, ?, 'true')")?.execute((kind, name)).map(drop)
        })
    }

    /// Everybody who was removed and not erased.
    pub fn all_departed(&self) -> Result<Vec<Person>> {
        let query =
            "SELECT number, id, name, ticket FROM departed WHERE revision <= (SELECT revision FROM site)";
        let person = |row: &rusqlite::Row<'_>| {
            let (number, id, name, ticket) = row.try_into()?;
            Ok(Person { number, id, name, ticket, ..Person::default() })
        };
        self.db.read(|db| db.prepare(query)?.query_map([], person)?.collect())
    }
}
