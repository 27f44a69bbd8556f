//! One result of a command, which can be printed as a JSON object or as text.

use badgewire_messages::Message;
use serde::ser::{Serialize, Serializer};
use std::fmt::{self, Write};

pub use badgewire_messages::text::{bits, hex};

#[derive(Debug, Clone)]
pub enum Value {
    Bool(bool),
    Int(i64),
    Float(f64),
    Text(String),
    List(Vec<Value>),
    Object(Vec<(&'static str, Value)>),
    /// A missing value, which is left out of both JSON and text.
    Absent,
}

/// How a field appears in the text output.
#[derive(Debug, Clone, Copy, PartialEq)]
enum FieldStyle {
    Hidden,
    Bare,
    Named,
    /// Shown with its name, and with the first word for true or the second word for false.
    State([&'static str; 2]),
}

#[derive(Debug, Clone)]
pub struct Report {
    pub kind: &'static str,
    /// A field with an empty name appears only in the text output.
    fields: Vec<(&'static str, Value, FieldStyle)>,
    /// More lines for the text output, printed below the first line.
    pub details: Vec<String>,
}

/// Whether the field appears in JSON.
fn is_data((name, value, _): &(&str, Value, FieldStyle)) -> bool {
    !name.is_empty() && !matches!(value, Value::Absent)
}

impl Report {
    pub fn new(kind: &'static str) -> Self {
        Self { kind, fields: Vec::with_capacity(8), details: Vec::new() }
    }

    fn with(mut self, name: &'static str, value: Value, style: FieldStyle) -> Self {
        self.fields.push((name, value, style));
        self
    }

    /// Adds a field that the text output shows with its name.
    pub fn field(self, name: &'static str, value: impl Into<Value>) -> Self {
        self.with(name, value.into(), FieldStyle::Named)
    }

    /// Adds a field that the text output shows without its name.
    pub fn bare(self, name: &'static str, value: impl Into<Value>) -> Self {
        self.with(name, value.into(), FieldStyle::Bare)
    }

    /// Adds a field that appears only in JSON.
    pub fn json(self, name: &'static str, value: impl Into<Value>) -> Self {
        self.with(name, value.into(), FieldStyle::Hidden)
    }

    /// Adds words that appear only in the text output.
    pub fn say(self, words: impl Into<Value>) -> Self {
        self.with("", words.into(), FieldStyle::Bare)
    }

    /// Adds a field that is true or false in JSON, and one of two words in the text output.
    pub fn state(self, name: &'static str, value: bool, words: [&'static str; 2]) -> Self {
        self.with(name, value.into(), FieldStyle::State(words))
    }

    pub fn get(&self, name: &str) -> Option<&Value> {
        self.fields
            .iter()
            .find(|field| field.0 == name && !matches!(field.1, Value::Absent))
            .map(|field| &field.1)
    }

    fn json_fields(&self) -> impl Iterator<Item = (&'static str, &Value)> {
        self.fields.iter().filter(|field| is_data(field)).map(|(name, value, _)| (*name, value))
    }

    /// Turns the JSON fields into an object that can be nested in another report.
    pub fn into_value(self) -> Value {
        Value::Object(self.fields.into_iter().filter(is_data).map(|(name, value, _)| (name, value)).collect())
    }

    /// Returns the name and the value of each field in the text output. The name is empty if it is not shown, and
    /// the value is empty if it is absent.
    pub fn cells(&self) -> impl Iterator<Item = (String, String)> {
        self.fields.iter().filter(|field| field.2 != FieldStyle::Hidden).map(|(name, value, style)| {
            let name = if *style == FieldStyle::Bare { String::new() } else { name.replace('_', " ") };
            (name, style.show(value).to_string())
        })
    }

    /// The text output on one line. A gateway does this for every frame, so it builds only one string.
    pub fn words(&self) -> String {
        let mut words = String::with_capacity(64);
        for (name, value, style) in self.fields.iter().filter(|field| field.2 != FieldStyle::Hidden) {
            let start = words.len();
            if start > 0 {
                words.push_str(", ");
            }
            if *style != FieldStyle::Bare && !name.is_empty() {
                words
                    .extend(name.chars().map(|letter| if letter == '_' { ' ' } else { letter }).chain([' ']));
            }
            let value_start = words.len();
            // Writing to a string cannot fail.
            let _ = write!(words, "{}", style.show(value));
            if words.len() == value_start {
                words.truncate(start);
            }
        }
        words
    }
}

impl FieldStyle {
    fn show<'a>(&'a self, value: &'a Value) -> &'a dyn fmt::Display {
        match (self, value) {
            (Self::State(words), Value::Bool(value)) => &words[usize::from(!value)],
            _ => value,
        }
    }
}

fn write_spaced<'a>(f: &mut fmt::Formatter<'_>, mut values: impl Iterator<Item = &'a Value>) -> fmt::Result {
    let Some(first) = values.next() else { return f.write_str("none") };
    write!(f, "{first}")?;
    values.try_for_each(|value| write!(f, " {value}"))
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let kind = Value::from(self.kind);
        serializer.collect_map([("kind", &kind)].into_iter().chain(self.json_fields()))
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Bool(value) => value.serialize(serializer),
            Self::Int(value) => value.serialize(serializer),
            Self::Float(value) => value.serialize(serializer),
            Self::Text(value) => value.serialize(serializer),
            Self::List(values) => values.serialize(serializer),
            Self::Object(fields) => serializer.collect_map(fields.iter().map(|(name, value)| (name, value))),
            Self::Absent => serializer.serialize_none(),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(value) => f.write_str(if *value { "yes" } else { "no" }),
            Self::Int(value) => value.fmt(f),
            Self::Float(value) => value.fmt(f),
            Self::Text(value) => f.write_str(value),
            Self::List(values) => write_spaced(f, values.iter()),
            Self::Object(fields) => write_spaced(f, fields.iter().map(|field| &field.1)),
            Self::Absent => Ok(()),
        }
    }
}

macro_rules! values {
    ($variant:ident, |$value:ident| $convert:expr, $($source:ty),*) => {
        $(impl From<$source> for Value {
            fn from($value: $source) -> Self {
                Self::$variant($convert)
            }
        })*
    };
}

values!(Bool, |value| value, bool);
values!(Float, |value| value, f64);
values!(Int, |value| value as i64, u8, u16, u32, u64, usize);
values!(Text, |value| value, String);
values!(Text, |value| value.to_string(), &str, badgewire_proto::Card, Message);

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, Into::into)
    }
}

impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Self::List(values.into_iter().map(Into::into).collect())
    }
}

pub const ON_OFF: [&str; 2] = ["on", "off"];

pub fn byte(byte: u8) -> String {
    format!("0x{byte:02X}")
}
