//! The free fields of a person, such as their department.

use badgewire_messages::{Error, Result, code, message, text};
use serde::{Deserialize, Serialize, Serializer};
use std::collections::BTreeMap;

/// Names and values, sorted by name. They are kept in one text, because a map for each person would take several times
/// as much memory. Neither may hold a control character, so a line break can follow each.
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize, utoipa::ToSchema)]
#[serde(from = "BTreeMap<String, String>")]
#[schema(value_type = BTreeMap<String, String>)]
pub struct Fields(Box<str>);

impl Fields {
    pub const DEPARTMENT: &str = "department";
    /// The fields that an import knows, and that the console has labels for.
    pub const USUAL: [&str; 4] = [Self::DEPARTMENT, "flat", "phone", "email"];
    pub const MAX_COUNT: usize = 20;
    pub const MAX_LENGTH: usize = 200;

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        let mut lines = self.0.split_terminator('\n');
        std::iter::from_fn(move || lines.next().zip(lines.next()))
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.iter().find(|field| field.0 == name).map(|field| field.1)
    }

    /// Each name and each value, on a line of its own.
    pub(crate) fn lines(&self) -> &str {
        &self.0
    }

    /// Checks the name of a field, and returns it as it is stored, in lower case.
    pub fn name(typed: &str) -> Result<String> {
        match text::visible_line(code!(noun_field_name), &typed.to_lowercase(), 40)? {
            name if name.is_empty() => {
                Err(Error::invalid(message!(text_is_blank, what = code!(noun_field_name))))
            }
            name => Ok(name),
        }
    }

    /// Sets some fields, and keeps the others. An empty or missing value removes its field.
    pub fn with(&self, changes: BTreeMap<String, Option<String>>) -> Result<Self> {
        let check = |(name, value): (String, Option<String>)| {
            Ok((
                Self::name(&name)?,
                text::one_line(code!(noun_field), &value.unwrap_or_default(), Self::MAX_LENGTH)?,
            ))
        };
        let changes = changes.into_iter().map(check).collect::<Result<Vec<_>>>()?;
        self.with_checked(changes.iter().map(|(name, value)| (&**name, &**value)))
    }

    /// As [`Fields::with`], for names and values that have been checked.
    pub(crate) fn with_checked<'a>(
        &'a self,
        changes: impl Iterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self> {
        let mut all = BTreeMap::from_iter(self.iter());
        all.extend(changes);
        all.retain(|_, value| !value.is_empty());
        crate::edit::check_count(code!(noun_fields_of_person), all.len(), Self::MAX_COUNT)?;
        Ok(Self::pack(all))
    }

    fn pack<'a>(sorted: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        Self(String::from_iter(sorted.into_iter().flat_map(|(name, value)| [name, "\n", value, "\n"])).into())
    }

    /// The changes that turn these fields into `wanted`.
    pub fn changes_to(&self, wanted: &Self) -> BTreeMap<String, Option<String>> {
        let names = self.iter().chain(wanted.iter()).map(|field| field.0);
        let changed = names.filter(|name| self.get(name) != wanted.get(name));
        changed.map(|name| (name.into(), wanted.get(name).map(Into::into))).collect()
    }
}

/// A field and its value, written as `NAME=VALUE`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct FieldValue {
    pub name: String,
    pub value: String,
}

impl FieldValue {
    pub fn parse(typed: &str) -> Result<Self> {
        let (name, value) =
            typed.split_once('=').ok_or_else(|| message!(not_a_field_value, text = text::shorten(typed)))?;
        Ok(Self {
            name: Fields::name(name)?,
            value: text::one_line(code!(noun_field), value, Fields::MAX_LENGTH)?,
        })
    }

    /// Whether the field has this whole value, in any case. An empty value stands for a missing field.
    pub fn is_in(&self, fields: &Fields) -> bool {
        text::same_name(fields.get(&self.name).unwrap_or_default(), &self.value)
    }
}

impl From<BTreeMap<String, String>> for Fields {
    fn from(all: BTreeMap<String, String>) -> Self {
        let all = all
            .iter()
            .filter(|(name, value)| !value.is_empty() && !name.contains('\n') && !value.contains('\n'));
        Self::pack(all.map(|(name, value)| (&**name, &**value)))
    }
}

impl Serialize for Fields {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}
