//! Notes on where a controller's tables cannot follow the rules exactly, and on whom that affects.

use crate::PersonNumber;
use badgewire_messages::Code;
use std::collections::{BTreeMap, BTreeSet};

badgewire_messages::words! {
    NoteKind {
        /// The people get less access than their rules give.
        Less = "gets_less",
        /// The tables stay correct only as long as the gateway rewrites them each day.
        DependsOnGateway = "depends_on_gateway",
        /// The tables were written, but cannot be read back.
        Unverified = "unverified",
        /// The controller lacks a function that its dialect has.
        Missing = "missing",
        /// The people keep their access to doors that the site file does not list.
        OtherDoors = "other_doors",
    }
}

/// One way in which a controller's tables do not follow the rules exactly.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Note {
    pub kind: NoteKind,
    pub why: Code,
    /// The people who are affected. It is empty if the note is about the controller as a whole.
    pub people: Vec<PersonNumber>,
}

pub(super) type Cause = (NoteKind, Code);

#[derive(Default)]
pub(super) struct Notes(BTreeMap<Cause, BTreeSet<PersonNumber>>);

impl Notes {
    pub fn add(&mut self, cause: Cause, person: Option<PersonNumber>) {
        self.0.entry(cause).or_default().extend(person);
    }

    pub fn into_list(self) -> Vec<Note> {
        self.0
            .into_iter()
            .map(|((kind, why), people)| Note { kind, why, people: people.into_iter().collect() })
            .collect()
    }
}
