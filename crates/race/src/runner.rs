//! Somebody who runs.

use crate::one_line;
use badgewire_messages::text::{digits, shorten};
use badgewire_messages::{Error, Result, code, message};
use jiff::civil::{DateTime, Time};
use serde::{Deserialize, Serialize};

/// What is known of a runner without their run.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Presence {
    #[default]
    Entered,
    /// Registered as a starter at this time.
    Started(DateTime),
    NotStarted,
    /// Seen after the start, though no card was read.
    Back,
}

/// Texts are empty where nothing is known. One that is wholly so stands for a runner who was removed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Runner {
    /// Empty for a starter who was registered by card alone.
    pub name: String,
    /// The family name, where a file gave it apart.
    pub family: String,
    /// In the federation's register.
    pub id: String,
    pub club: String,
    pub class: String,
    pub course: String,
    pub card: Option<u32>,
    pub start: Option<Time>,
    pub presence: Presence,
}

impl Runner {
    /// A number as it is typed or as a spreadsheet groups it. A dash and 0 are no card.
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

    /// The name, or else the card.
    pub fn label(&self) -> String {
        self.card
            .filter(|_| self.name.is_empty())
            .map_or_else(|| self.name.clone(), |card| format!("Card {card}"))
    }

    /// The given and the family name. Unless a file told them apart, the last word is the family's.
    pub fn names(&self) -> (&str, &str) {
        match self.name.strip_suffix(&self.family).filter(|_| !self.family.is_empty()) {
            Some(given) => (given.trim_end(), &self.family),
            None => self.name.rsplit_once(' ').unwrap_or(("", &self.name)),
        }
    }
}
