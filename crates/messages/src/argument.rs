//! The values that a message carries.

use crate::{Code, Message};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::{self, Display};

/// A value in a message. A number is kept as a number, so that a language can choose its plural form.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Argument {
    Number(i64),
    Text(String),
    /// Names, which are shown with commas between them.
    List(Vec<String>),
    Message(#[serde(with = "crate::fields::nested")] Message),
    /// Parts of a sentence, which are shown with semicolons between them.
    Clauses {
        #[serde(with = "crate::fields::nested_list")]
        clauses: Vec<Message>,
    },
}

/// The arguments of a message, by name. In JSON they are an object.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Arguments(pub(crate) Vec<(Cow<'static, str>, Argument)>);

impl Arguments {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn take(&mut self, name: &str) -> Option<Argument> {
        self.0.extract_if(.., |(known, _)| known == name).next().map(|(_, value)| value)
    }
}

impl Serialize for Arguments {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // They are sorted, so that a message reads the same before and after it is stored.
        serializer.collect_map(BTreeMap::from_iter(self.0.iter().map(|(name, value)| (name, value))))
    }
}

impl<'a> Deserialize<'a> for Arguments {
    fn deserialize<D: Deserializer<'a>>(from: D) -> Result<Self, D::Error> {
        BTreeMap::deserialize(from).map(|all| Self(all.into_iter().collect()))
    }
}

/// The first few names of a list, and how many more there are.
#[derive(Debug, Clone, Default)]
pub struct List {
    first: Vec<String>,
    more: usize,
}

impl List {
    pub(crate) fn new(mut names: impl Iterator<Item = impl AsRef<str>>, most: usize) -> Self {
        Self {
            first: names.by_ref().take(most).map(|name| name.as_ref().into()).collect(),
            more: names.count(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.first.is_empty()
    }
}

impl Display for List {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::message!(text, text = self).fmt(f)
    }
}

/// A type that has its own kind of [`Argument`]. [`message!`](crate::message!) turns any other type
/// into text with `Display`.
pub trait ToArgument {
    fn to_argument(&self) -> Argument;
}

impl<T: ToArgument + ?Sized> ToArgument for &T {
    fn to_argument(&self) -> Argument {
        (**self).to_argument()
    }
}

macro_rules! numbers {
    ($($type:ty),*) => {$(
        impl ToArgument for $type {
            fn to_argument(&self) -> Argument {
                // Fluent holds a number as a float, so a number that a float would round is passed as text.
                let exact = i64::try_from(i128::try_from(*self).unwrap_or(i128::MAX)).ok();
                let exact = exact.filter(|number| number.unsigned_abs() < 1 << f64::MANTISSA_DIGITS);
                exact.map_or_else(|| Argument::Text(self.to_string()), Argument::Number)
            }
        }
    )*};
}

numbers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64);

impl ToArgument for Argument {
    fn to_argument(&self) -> Argument {
        self.clone()
    }
}

impl ToArgument for Message {
    fn to_argument(&self) -> Argument {
        Argument::Message(self.clone())
    }
}

impl ToArgument for Code {
    fn to_argument(&self) -> Argument {
        Argument::Message((*self).into())
    }
}

impl ToArgument for Vec<Message> {
    fn to_argument(&self) -> Argument {
        Argument::Clauses { clauses: self.clone() }
    }
}

impl ToArgument for List {
    fn to_argument(&self) -> Argument {
        let first = Argument::List(self.first.clone());
        if self.more == 0 { first } else { crate::message!(and_more, first, more = self.more).to_argument() }
    }
}

/// Wraps an argument of `message!`. Method lookup finds [`Typed`] before [`AsText`], because `AsText` is implemented on
/// a reference. So a type with [`ToArgument`] keeps its kind, and any other becomes text.
pub struct Value<'a, T: ?Sized>(pub &'a T);

pub trait Typed {
    fn argument(&self) -> Argument;
}

impl<T: ToArgument + ?Sized> Typed for Value<'_, T> {
    fn argument(&self) -> Argument {
        self.0.to_argument()
    }
}

pub trait AsText {
    fn argument(&self) -> Argument;
}

impl<T: Display + ?Sized> AsText for &Value<'_, T> {
    fn argument(&self) -> Argument {
        Argument::Text(self.0.to_string())
    }
}
