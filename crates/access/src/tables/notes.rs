//! Where a controller's tables fall short of the rules, and for whom.

use crate::Number;
use badgewire_messages::Code;
use std::collections::{BTreeMap, BTreeSet};

badgewire_messages::words! {
    NoteKind {
        /// They get less than their rules give.
        Less = "gets_less",
        /// It is right only as long as the gateway rewrites the tables each day.
        DependsOnGateway = "depends_on_gateway",
        /// It was written, but cannot be read back.
        Unverified = "unverified",
        /// The controller lacks a function that its dialect has.
        Missing = "missing",
        /// They keep doors that the site file does not list.
        OtherDoors = "other_doors",
    }
}

/// Where a controller's tables fall short.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Note {
    pub kind: NoteKind,
    pub why: Code,
    /// Empty if it is about the controller as a whole.
    pub people: Vec<Number>,
}

pub(super) type Cause = (NoteKind, Code);

#[derive(Default)]
pub(super) struct Notes(BTreeMap<Cause, BTreeSet<Number>>);

impl Notes {
    pub fn add(&mut self, cause: Cause, person: Option<Number>) {
        self.0.entry(cause).or_default().extend(person);
    }

    pub fn into_list(self) -> Vec<Note> {
        self.0
            .into_iter()
            .map(|((kind, why), people)| Note { kind, why, people: people.into_iter().collect() })
            .collect()
    }
}
