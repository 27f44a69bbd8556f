//! Somebody who runs.

use crate::{MAX_LEGS, one_line};
use badgewire_messages::text::{digits, is_default, shorten};
use badgewire_messages::{Code, Error, Language, Message, Result, code, message};
use jiff::civil::{DateTime, Time};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// Whether a runner has started or is back, as far as that is known without a run.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Presence {
    #[default]
    Entered,
    /// The runner was registered as a starter at this time.
    Started(DateTime),
    NotStarted,
    /// The runner was seen back after the start, although no card was read.
    Back,
}

/// A text field is empty if its value is not known. A runner with no name and no card has been removed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Runner {
    /// It is empty for a starter who was registered only by card.
    pub name: String,
    /// The family name, if a file gave it separately.
    pub family: String,
    /// The runner's id in the federation's register.
    pub id: String,
    pub club: String,
    pub class: String,
    pub course: String,
    pub card: Option<u32>,
    pub start: Option<Time>,
    pub presence: Presence,
    /// The runner's number in the club's register. It is the same at every event.
    #[serde(default, skip_serializing_if = "is_default")]
    pub member: Option<u64>,
    /// Nobody entered this runner. They were added when their card was read, or when their run was named.
    #[serde(default, skip_serializing_if = "is_default")]
    pub is_from_card: bool,
    /// The fields that were changed by hand, each with the value that it replaced. An import leaves them alone.
    #[serde(default, skip_serializing_if = "is_default")]
    pub corrected: BTreeMap<Field, String>,
    /// The name of a relay team. A runner has both a team and a leg, or neither.
    #[serde(default, skip_serializing_if = "is_default")]
    pub team: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub leg: Option<u8>,
    /// The start number of the runner or their team, by which a course file may assign a fork.
    #[serde(default, skip_serializing_if = "is_default")]
    pub bib: String,
    /// The card that the register has learnt from this runner. A correction may take back only this one.
    #[serde(default, skip_serializing_if = "is_default")]
    pub taught_card: Option<u32>,
    /// The register has another member with the same name and club, so a series must not go by the name.
    #[serde(default, skip_serializing_if = "is_default")]
    pub has_namesake: bool,
    /// The start time that a file had given before the draw. Importing that time again does not undo the draw.
    #[serde(default, skip_serializing_if = "is_default")]
    pub start_before_draw: Option<String>,
}

/// A detail of a runner that both a file and the organiser can set.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Field {
    Name,
    Club,
    Class,
    Course,
    Card,
    Start,
    Team,
    Leg,
}

impl Field {
    pub const ALL: [Self; 8] =
        [Self::Name, Self::Club, Self::Class, Self::Course, Self::Card, Self::Start, Self::Team, Self::Leg];

    pub fn label(self) -> Code {
        match self {
            Self::Name => code!(noun_name),
            Self::Club => code!(noun_club),
            Self::Class => code!(noun_class),
            Self::Course => code!(noun_course),
            Self::Card => code!(noun_runner_card),
            Self::Start => code!(noun_start_time),
            Self::Team => code!(noun_team),
            Self::Leg => code!(noun_leg),
        }
    }

    /// The value as text. It is empty if the value is not known.
    pub fn of(self, runner: &Runner) -> String {
        match self {
            Self::Name => runner.name.clone(),
            Self::Club => runner.club.clone(),
            Self::Class => runner.class.clone(),
            Self::Course => runner.course.clone(),
            Self::Card => runner.card.map(|card| card.to_string()).unwrap_or_default(),
            Self::Start => runner.start.map(|start| start.to_string()).unwrap_or_default(),
            Self::Team => runner.team.clone(),
            Self::Leg => runner.leg.map(|leg| leg.to_string()).unwrap_or_default(),
        }
    }

    pub(crate) fn copy(self, from: &Runner, to: &mut Runner) {
        match self {
            Self::Name => to.name.clone_from(&from.name),
            Self::Club => to.club.clone_from(&from.club),
            Self::Class => to.class.clone_from(&from.class),
            Self::Course => to.course.clone_from(&from.course),
            Self::Card => to.card = from.card,
            Self::Start => to.start = from.start,
            Self::Team => to.team.clone_from(&from.team),
            Self::Leg => to.leg = from.leg,
        }
    }
}

/// Whether two details can belong to one person, because they are the same or one is not known.
pub(crate) fn agree(one: &str, other: &str) -> bool {
    one.is_empty() || other.is_empty() || badgewire_messages::text::same_name(one, other)
}

/// Whether one name looks like a correction of the other. They differ by a slip of the keyboard, by the order of their
/// words, or by a word that one of them lacks.
pub(crate) fn is_respelling(one: &str, other: &str) -> bool {
    let (one, other) = (one.to_lowercase(), other.to_lowercase());
    let [first, second] = [&one, &other]
        .map(|name| BTreeSet::from_iter(name.split([' ', ',', '-']).filter(|word| !word.is_empty())));
    let slips = if one.chars().count() < 10 { 1 } else { 2 };
    !first.is_empty()
        && !second.is_empty()
        && one.matches(char::is_numeric).eq(other.matches(char::is_numeric))
        && (first.is_subset(&second)
            || second.is_subset(&first)
            || strsim::osa_distance(&one, &other) <= slips)
}

/// Whether two names with one card are one person's: one is a respelling, or only the family name has changed.
pub(crate) fn is_renaming(one: &str, other: &str) -> bool {
    let given = |name: &str| name.split(' ').next().map(str::to_lowercase);
    is_respelling(one, other) || given(one) == given(other) && !one.contains(char::is_numeric)
}

/// What stands in place of the name of a runner who is known only by their card.
pub fn card_label(card: u32) -> Message {
    message!(runner_known_by_card, card)
}

impl Runner {
    /// Parses a card number, which may have thousands separators from a spreadsheet. A dash and 0 mean no card.
    pub fn card_number(text: &str) -> Result<Option<u32>> {
        let text = text.trim().trim_end_matches(".0");
        let is_grouped = text.split([',', '.']).skip(1).all(|group| group.len() == 3);
        let bare =
            text.replace(|c: char| c.is_whitespace() || c == '\'' || is_grouped && ",.".contains(c), "");
        match digits(&bare) {
            None if !["", "-", "\u{2013}", "n/a"].contains(&&*bare.to_lowercase()) => {
                Err(message!(not_an_ecard, text = shorten(text)).into())
            }
            number => Ok(number.filter(|&number| number > 0)),
        }
    }

    pub fn leg_number(text: &str) -> Result<u8> {
        let leg = digits(text.trim().trim_end_matches(".0")).filter(|leg| (1..=MAX_LEGS).contains(leg));
        Ok(leg.ok_or_else(|| message!(not_a_leg, text = shorten(text), most = MAX_LEGS))?)
    }

    /// Whether the organiser has taken this runner out of their team.
    pub(crate) fn is_replaced(&self) -> bool {
        self.leg.is_none() && self.corrected.contains_key(&Field::Leg)
    }

    pub(crate) fn check(&mut self) -> Result<()> {
        let texts = [
            (code!(noun_name), &mut self.name),
            (code!(noun_name), &mut self.family),
            (code!(noun_id), &mut self.id),
            (code!(noun_club), &mut self.club),
            (code!(noun_class), &mut self.class),
            (code!(noun_course), &mut self.course),
            (code!(noun_team), &mut self.team),
            (code!(noun_id), &mut self.bib),
        ];
        for (what, text) in texts {
            *text = one_line(what, text, 100)?;
        }
        if self.name.is_empty() && self.card.is_none() {
            return Err(Error::invalid(message!(runner_is_empty)));
        } else if self.team.is_empty() != self.leg.is_none() {
            return Err(Error::invalid(message!(team_needs_leg)));
        }
        Ok(())
    }

    /// Notes which fields differ from `old`, so that an import does not undo the change.
    pub(crate) fn note_corrections(&mut self, old: &Self) {
        for field in Field::ALL {
            let (was, now) = (field.of(old), field.of(self));
            if was != now && *self.corrected.entry(field).or_insert(was) == now {
                self.corrected.remove(&field);
            }
        }
    }

    pub(crate) fn exists(&self) -> bool {
        !self.name.is_empty() || self.card.is_some()
    }

    pub fn has_started(&self) -> bool {
        matches!(self.presence, Presence::Started(_))
    }

    /// The label of the runner's card, if the runner has no name.
    pub(crate) fn nameless_label(&self) -> Option<Message> {
        self.card.filter(|_| self.name.is_empty()).map(card_label)
    }

    /// The runner's name, or else the card number.
    pub fn label(&self, language: Language) -> String {
        self.nameless_label().map_or_else(|| self.name.clone(), |label| label.translate(language))
    }

    /// The given name and the family name. Unless a file gave them separately, the last word is the family name.
    pub fn names(&self) -> (&str, &str) {
        match self.name.strip_suffix(&self.family).filter(|_| !self.family.is_empty()) {
            Some(given) => (given.trim_end(), &self.family),
            None => self.name.rsplit_once(' ').unwrap_or(("", &self.name)),
        }
    }
}
