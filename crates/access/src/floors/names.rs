//! The names of a lift's floors, and floors as people type them.
//!
//! A name may itself be a number, because a building seldom counts as its controller does. A name then comes first, and
//! `#3` always means the controller's floor 3.

use super::Floors;
use badgewire_messages::text::{self, SEPARATORS};
use badgewire_messages::{Error, Message, Result, code, message};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fmt;

const MAX_NAME_LENGTH: usize = 30;
/// The commas that Chinese keyboards type separate floors too.
const CHINESE_COMMAS: [char; 2] = ['，', '、'];

/// The names of a lift's floors, by their numbers from 0 to 31.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(try_from = "BTreeMap<String, String>")]
#[schema(value_type = BTreeMap<String, String>, example = json!({"0": "Garage", "1": "Lobby"}))]
pub struct FloorNames(BTreeMap<u8, String>);

impl TryFrom<BTreeMap<String, String>> for FloorNames {
    type Error = Message;

    fn try_from(all: BTreeMap<String, String>) -> Result<Self, Message> {
        let read = |(floor, name): (String, String)| Ok((Self::default().floor(&floor)?, name));
        let names = all.into_iter().map(read).collect::<Result<_>>();
        names.and_then(|names| Self(names).checked()).map_err(|error| error.in_full())
    }
}

fn items(typed: &str) -> impl Iterator<Item = &str> {
    let parts = typed.split(SEPARATORS).flat_map(|part| part.split(CHINESE_COMMAS));
    parts.map(str::trim).filter(|item| !item.is_empty())
}

impl FloorNames {
    /// Reads names such as `Garage, Lobby, 5=Roof`. A name without a number is for the next floor, starting at 0.
    pub fn parse(typed: &str) -> Result<Self> {
        let (mut names, mut next) = (BTreeMap::new(), 0);
        for item in items(typed).filter(|_| typed.trim() != "none") {
            let (floor, name) = match item.split_once('=') {
                Some((number, name)) => (Self::default().floor(number.trim())?, name),
                None => (Floors::check(next)?, item),
            };
            if names.insert(floor, name.to_owned()).is_some() {
                return Err(message!(floor_named_twice, floor).into());
            }
            next = floor + 1;
        }
        Self(names).checked()
    }

    fn checked(self) -> Result<Self> {
        let mut all = Self::default();
        for (floor, name) in self.0 {
            let name = text::visible_line(code!(noun_floor_name), &name, MAX_NAME_LENGTH)?;
            let is_reserved = ["all", "none"].iter().any(|word| text::same_name(word, &name));
            if is_reserved || name.starts_with('#') || name.contains('=') || items(&name).ne([&*name]) {
                return Err(message!(not_a_floor_name, text = text::shorten(&name)).into());
            } else if all.named(&name).is_some() {
                return Err(message!(floor_name_twice, name).into());
            }
            all.0.insert(Floors::check(floor)?, name);
        }
        Ok(all)
    }

    /// The floors that have a name.
    pub fn floors(&self) -> Floors {
        self.0.keys().copied().collect()
    }

    fn named(&self, typed: &str) -> Option<u8> {
        self.0.iter().find(|known| text::same_name(known.1, typed)).map(|known| *known.0)
    }

    /// The floor's number, in a form that is not the name of another floor.
    fn number(&self, floor: u8) -> String {
        let is_taken = self.named(&floor.to_string()).is_some_and(|other| other != floor);
        format!("{}{floor}", if is_taken { "#" } else { "" })
    }

    pub fn name(&self, floor: u8) -> String {
        self.0.get(&floor).cloned().unwrap_or_else(|| self.number(floor))
    }

    fn find(&self, typed: &str) -> Option<u8> {
        let number = || text::digits(typed.strip_prefix('#').unwrap_or(typed));
        self.named(typed).or_else(number).filter(|&floor| floor < Floors::COUNT)
    }

    /// Reads the name or the number of one floor.
    pub fn floor(&self, typed: &str) -> Result<u8> {
        self.find(typed.trim()).ok_or_else(|| self.unknown(typed))
    }

    fn unknown(&self, typed: &str) -> Error {
        let hint = match self.0.is_empty() {
            true => message!(floors_hint_numbers),
            false => message!(floors_hint_names, names = text::short_list(self.0.values())),
        };
        Error::invalid(message!(no_such_floor, text = text::shorten(typed))).with_hint(hint)
    }

    /// Reads floors such as `Lobby, 3-5`, `all` or `none`. With names, `all` stands for the named floors.
    pub fn read(&self, typed: &str) -> Result<Floors> {
        let range = |item: &str| {
            let mut ends =
                item.match_indices(['-', '~']).take(4).map(|(at, _)| (&item[..at], &item[at + 1..]));
            let (first, last) =
                ends.find_map(|(first, last)| self.find(first.trim()).zip(self.find(last.trim())))?;
            (first <= last).then(|| Floors::from_iter(first..=last))
        };
        let read = |item: &str| match &*item.to_lowercase() {
            "none" => Ok(Floors::NONE),
            "all" => Ok(if self.0.is_empty() { Floors::ALL } else { self.floors() }),
            _ => self.find(item).map(Floors::only).or_else(|| range(item)).ok_or_else(|| self.unknown(item)),
        };
        items(typed).map(read).collect()
    }

    fn runs(&self, floors: Floors, word: impl Fn(u8) -> String) -> Vec<String> {
        let run = |run: &[u8]| {
            let range = format!("{}-{}", word(run[0]), word(run[run.len() - 1]));
            // A range of words does not show what is in it, and a name with a hyphen could change its meaning.
            let is_numbered = run.iter().all(|&floor| word(floor).contains(|c: char| c.is_ascii_digit()));
            let is_clear =
                run.len() > 2 && is_numbered && self.read(&range) == Ok(run.iter().copied().collect());
            if is_clear { vec![range] } else { run.iter().copied().map(&word).collect() }
        };
        Vec::from(floors).chunk_by(|a, b| a + 1 == *b).flat_map(run).collect()
    }

    /// The floors by their names, as [`FloorNames::read`] takes them.
    pub fn show(&self, floors: Floors) -> String {
        self.runs(floors, |floor| self.name(floor)).join(", ")
    }

    /// The floors by their numbers, as [`FloorNames::read`] takes them.
    pub fn numbers(&self, floors: Floors) -> String {
        self.runs(floors, |floor| self.number(floor)).join(",")
    }
}

/// The names, as [`FloorNames::parse`] takes them.
impl fmt::Display for FloorNames {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Vec::from_iter(self.0.iter().map(|(floor, name)| format!("{floor}={name}"))).join(", "))
    }
}
