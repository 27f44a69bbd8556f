//! Somebody who runs.

use crate::one_line;
use badgewire_messages::text::{digits, shorten};
use badgewire_messages::{Error, Language, Message, Result, code, message};
use jiff::civil::{DateTime, Time};
use serde::{Deserialize, Serialize};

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

    pub(crate) fn check(&mut self) -> Result<()> {
        let texts = [
            (code!(noun_name), &mut self.name),
            (code!(noun_name), &mut self.family),
            (code!(noun_id), &mut self.id),
            (code!(noun_club), &mut self.club),
            (code!(noun_class), &mut self.class),
            (code!(noun_course), &mut self.course),
        ];
        for (what, text) in texts {
            *text = one_line(what, text, 100)?;
        }
        if self.name.is_empty() && self.card.is_none() {
            return Err(Error::invalid(message!(runner_is_empty)));
        }
        Ok(())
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
