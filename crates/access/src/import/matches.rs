//! The meanings that a user has given to columns by hand.

use super::header::Column;
use super::{Options, column_names};
use crate::Fields;
use badgewire_messages::{Error, Result, message, text};
use std::collections::BTreeMap;
use std::fmt;

/// A site remembers the meanings of at most this many columns.
const MAX_REMEMBERED: usize = 1000;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Meaning {
    Column(Column),
    Field(String),
    Skip,
}

impl Meaning {
    /// It marks a free field whose name could be taken for something else.
    pub const FIELD_PREFIX: &str = "field:";

    fn parse(typed: &str) -> Result<Self> {
        let word = typed.trim().to_lowercase();
        let column = word.parse().ok().or_else(|| column_names::column(&word).map(|found| found.0));
        let column = column.filter(|column| ![Column::Field, Column::Facility].contains(column));
        Ok(match (word.strip_prefix(Self::FIELD_PREFIX), column, column_names::field(&word)) {
            (Some(name), ..) => Self::Field(Fields::name(name)?),
            _ if word == "skip" => Self::Skip,
            (_, Some(column), _) => Self::Column(column),
            (.., Some(field)) => Self::Field(field.into()),
            // A mistyped `valid_until` must not turn an end date into a remark.
            _ if ["valid", "vaild", "unti", "expir"].iter().any(|part| word.contains(part)) => {
                let unknown = Error::invalid(message!(not_a_column_meaning, text = text::shorten(typed)));
                return Err(unknown.with_hint(message!(use_one_of, choices = "valid_from, valid_until")));
            }
            _ => Self::Field(Fields::name(&word)?),
        })
    }
}

impl fmt::Display for Meaning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Column(column) => column.fmt(f),
            Self::Field(name) if Fields::USUAL.contains(&&**name) => f.write_str(name),
            Self::Field(name) => write!(f, "{}{name}", Self::FIELD_PREFIX),
            Self::Skip => f.write_str("skip"),
        }
    }
}

/// The header under which a free field is exported, and found again by an import.
pub fn field_header(name: &str) -> String {
    Meaning::Field(name.into()).to_string()
}

fn key(header: &str) -> String {
    Vec::from_iter(header.split_whitespace()).join(" ").to_lowercase()
}

#[derive(Default)]
pub(super) struct Matches {
    remembered: BTreeMap<String, String>,
    /// `None` forgets a remembered meaning.
    given: BTreeMap<String, Option<Meaning>>,
}

impl Matches {
    pub fn new(options: &Options) -> Result<Self> {
        let parse = |typed: &String| {
            let wrong = || message!(not_a_column_match, text = text::shorten(typed));
            let (header, meaning) = typed.rsplit_once('=').ok_or_else(wrong)?;
            Ok((key(header), (meaning != "auto").then(|| Meaning::parse(meaning)).transpose()?))
        };
        let given = options.column.iter().map(parse).collect::<Result<_>>()?;
        Ok(Self { remembered: options.remembered.clone(), given })
    }

    pub fn get(&self, header: &str) -> Option<Meaning> {
        let key = key(header);
        self.given.get(&key).cloned().unwrap_or_else(|| Meaning::parse(self.remembered.get(&key)?).ok())
    }

    /// Fails if a meaning was given to a column that the file does not have.
    pub fn check_used(&self, headers: &[String]) -> Result<()> {
        match self.given.keys().find(|given| !headers.iter().any(|header| key(header) == **given)) {
            Some(name) => {
                let missing = message!(no_such_column, name = text::shorten(name));
                let choices = text::short_list(headers.iter().map(|header| text::shorten(header)));
                Err(Error::invalid(missing).with_hint(message!(use_one_of, choices)))
            }
            None => Ok(()),
        }
    }

    /// Adds the given meanings to those that a site remembers. The number of a column means nothing in another file.
    pub fn remember(&self, all: &mut BTreeMap<String, String>) {
        for (header, meaning) in
            self.given.iter().filter(|given| !given.0.starts_with('#') && given.0.len() <= 200)
        {
            all.remove(header);
            let meaning = meaning.as_ref().filter(|_| all.len() < MAX_REMEMBERED);
            all.extend(meaning.map(|meaning| (header.clone(), meaning.to_string())));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.given.is_empty()
    }
}
