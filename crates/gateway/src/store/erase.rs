//! Erases one person, and remembers just enough of those who are gone to erase or block them again after a restore.

use super::Store;
use super::writes::OPENING;
use crate::model::{Entry, Kind};
use badgewire_access::{Number, Person, low, same_card};
use badgewire_messages::{Message, Result, text};
use badgewire_proto::Card;
use badgewire_storage::{Sql, from_json, to_json};
use rusqlite::Connection;
use sha2::{Digest, Sha256};
use std::collections::BTreeSet;

/// The kind of the rows in `states` that stand for an erasure.
const ERASURE: &str = "erasure";

/// The kind of the rows that stand for somebody who was blocked when they left the database.
const BLOCKED: &str = "left_blocked";

/// The person's number, with 16 bits of a digest of their name. That is too little to tell who they were, and
/// enough to tell them from somebody else who has the same number in another database.
fn short_name(person: &Person) -> String {
    format!("{}:{}", person.number, text::hex(&Sha256::digest(person.label())[..2]))
}

/// Notes whether somebody who is being removed is blocked.
pub(super) fn note_leaving(db: &Connection, person: &Person) -> Sql<()> {
    let change = match person.blocked {
        true => "REPLACE INTO states VALUES (?, ?, 'true')",
        false => "DELETE FROM states WHERE kind = ? AND name = ?",
    };
    db.prepare_cached(change)?.execute((BLOCKED, short_name(person))).map(drop)
}

/// The card numbers in a sentence.
fn cards_in(words: Option<&str>) -> impl Iterator<Item = Card> {
    let words = words.into_iter().flat_map(|words| words.split(|c: char| !c.is_ascii_alphanumeric()));
    words.filter(|word| word.starts_with("0x")).filter_map(|word| word.parse().ok())
}

/// The sentence of an entry of this kind. Entries from earlier releases have their cards nowhere else.
fn detail_of(entry: &Entry, kind: Kind) -> Option<&str> {
    entry.detail.as_ref().filter(|_| entry.kind() == kind).map(Message::english)
}

/// Every form in which a person's cards are known.
#[derive(Default)]
struct Cards {
    /// As they were enrolled. A reader may report a longer or a shorter form.
    enrolled: BTreeSet<Card>,
    /// As they were read, or only their low 32 bits. A longer number is somebody else's.
    exact: BTreeSet<Card>,
}

impl Cards {
    fn has(&self, card: Card) -> bool {
        self.exact.contains(&card) || self.enrolled.iter().any(|&own| same_card(own, card))
    }
}

/// The entries that name the person, and those about their cards and ticket that name nobody.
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
    // The search in SQL is quick, and finds too much.
    let marks = cards.exact.iter().chain(&cards.enrolled).map(|&card| format!("{:08X}", low(card)));
    let marks: BTreeSet<_> = marks.chain(person.ticket.as_ref().map(to_json)).collect();
    let query = "SELECT seq, body FROM journal WHERE kind IN ('granted', 'denied', 'change', 'record', 'trouble', 'jammed')
                 AND person IS NULL AND EXISTS (SELECT 1 FROM json_each(?) WHERE instr(body, value))";
    for row in db.prepare(query)?.query_map([to_json(&marks)], with_seq)? {
        let (seq, entry) = row?;
        let words = entry.card().or(detail_of(&entry, Kind::Trouble));
        let is_theirs = cards_in(words).any(|card| cards.has(card))
            || entry.ticket().is_some() && entry.ticket() == person.ticket.as_deref();
        // At a head office, an entry can name somebody whom only its site knows.
        let names_another = entry.person().name.as_ref().is_some_and(|name| *name != person.name);
        seqs.extend((is_theirs && !names_another).then_some(seq));
    }
    Ok(seqs)
}

/// What a database knows of those whom it has erased, and of those who were blocked when they left it.
#[derive(Default)]
pub(crate) struct Erasures {
    names: BTreeSet<String>,
    /// The numbers of which nothing is left but that they were taken.
    traceless: BTreeSet<Number>,
    /// The low 32 bits of cards whose holders are no longer known.
    bare_cards: BTreeSet<u32>,
    blocked: BTreeSet<String>,
}

fn has_number(names: &BTreeSet<String>, number: Number) -> bool {
    let prefix = format!("{number}:");
    names.range(prefix.clone()..).next().is_some_and(|name| name.starts_with(&prefix))
}

impl Erasures {
    /// Whether this person of a backup has been erased since. Within one epoch a number is always the same person.
    pub fn includes(&self, person: &Person, is_same_epoch: bool) -> bool {
        let has_bare_card = || person.cards.iter().any(|&card| self.bare_cards.contains(&low(card)));
        let own_name = short_name(person);
        let is_later_namesake = |name: &String| {
            name.split_once(':').is_some_and(|(number, digest)| {
                own_name.ends_with(digest)
                    && number.parse().is_ok_and(|number: Number| number > person.number)
            })
        };
        self.names.contains(&own_name)
            || has_bare_card()
                && (has_number(&self.names, person.number) || self.names.iter().any(is_later_namesake))
            || is_same_epoch && self.traceless.contains(&person.number)
    }

    /// Whether this person of a backup, who is not enrolled now, was blocked when they left.
    pub fn left_blocked(&self, person: &Person, is_same_epoch: bool) -> bool {
        self.blocked.contains(&short_name(person))
            || is_same_epoch && has_number(&self.blocked, person.number)
    }

    /// A restore is about to drop this blocked person, whom a later one may bring back.
    pub fn add_blocked(&mut self, person: &Person) {
        self.blocked.insert(short_name(person));
    }
}

impl Store {
    /// Blanks every entry about somebody who has been removed, and tells how many there were.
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
            db.execute("DELETE FROM departed WHERE number = ?", [number])?;
            db.execute(
                "DELETE FROM states WHERE kind = ? AND body ->> 'person_number' = ?",
                (OPENING, number),
            )?;
            db.execute("REPLACE INTO states VALUES (?, ?, 'true')", (ERASURE, short_name(person)))?;
            // The bare number stays, so that handing controllers back does not revive the card.
            db.execute(
                "UPDATE past_cards SET number = NULL, id = NULL, name = NULL WHERE number = ?",
                [number],
            )
        })?;
        // The log holds older copies of the pages.
        self.db.with(|db| db.query_row("PRAGMA wal_checkpoint(TRUNCATE)", [], |_| Ok(seqs.len())))
    }

    pub fn erasures(&self) -> Result<Erasures> {
        fn column<T: rusqlite::types::FromSql + Ord>(db: &Connection, query: &str) -> Sql<BTreeSet<T>> {
            db.prepare(query)?.query_map([], |row| row.get(0))?.collect()
        }
        self.db.read(|db| {
            let traceless =
                "SELECT number FROM people WHERE body IS NULL AND revision <= (SELECT revision FROM site)
                             AND number NOT IN (SELECT number FROM departed)";
            Ok(Erasures {
                names: column(db, &format!("SELECT name FROM states WHERE kind = '{ERASURE}'"))?,
                blocked: column(db, &format!("SELECT name FROM states WHERE kind = '{BLOCKED}'"))?,
                traceless: column(db, traceless)?,
                bare_cards: column(db, "SELECT card FROM past_cards WHERE number IS NULL")?,
            })
        })
    }

    /// Takes over what another database remembers of its erasures.
    pub fn add_erasures(&self, erasures: &Erasures) -> Result<()> {
        let erased = erasures.names.iter().map(|name| (ERASURE, name));
        let rows = Vec::from_iter(erased.chain(erasures.blocked.iter().map(|name| (BLOCKED, name))));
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
