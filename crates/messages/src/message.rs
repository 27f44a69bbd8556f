//! A message as data: a code, and the arguments of its sentence.

use crate::catalog::{HINT, PLACE, catalog};
use crate::{Argument, Arguments, Language, ToArgument};
use badgewire_proto::Invalid;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// Makes a [`Message`], as in `message!(no_such_door, name = typed)`. An argument without a value is taken from
/// the variable of its name. The compiler checks the code and the names against the English messages.
#[macro_export]
macro_rules! message {
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
    ($code:ident $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        #[allow(unused_imports, reason = "each argument needs only one of them")]
        use $crate::private::{AsText as _, Typed as _};
        let _ = $crate::private::signatures::$code { $($name: ()),* };
        $crate::Message::new(
            stringify!($code),
            [$((stringify!($name), (&$crate::private::Value(&$crate::message!(@value $name $($value)?))).argument())),*],
        )
    }};
}

/// The [`Code`] of a message that has no arguments. It can be a constant.
#[macro_export]
macro_rules! code {
    ($code:ident) => {{
        let _ = $crate::private::signatures::$code {};
        $crate::Code::new(stringify!($code))
    }};
}

/// Tells whether a [`Message`] has this code.
#[macro_export]
macro_rules! has_code {
    ($message:expr, $code:ident) => {{
        let _: Option<$crate::private::signatures::$code> = None;
        $message.code() == stringify!($code)
    }};
}

/// A message without arguments. [`code!`] makes one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code(&'static str);

impl Code {
    #[doc(hidden)]
    pub const fn new(code: &'static str) -> Self {
        Self(code)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Message::from(*self).fmt(f)
    }
}

/// An error, a reason or a warning. It prints, and is serialised, as its English sentence.
/// [`fields`](crate::fields) has the forms that keep its code.
#[derive(Clone)]
pub struct Message(Arc<Parts>);

struct Parts {
    code: Cow<'static, str>,
    arguments: Arguments,
    /// The English sentence. It is built when it is first needed, unless it was stored with the message.
    english: OnceLock<String>,
}

impl Message {
    #[doc(hidden)]
    pub fn new<const N: usize>(code: &'static str, arguments: [(&'static str, Argument); N]) -> Self {
        let arguments = Arguments(arguments.map(|(name, value)| (name.into(), value)).into());
        Self::from_parts(code.into(), arguments, None)
    }

    pub(crate) fn from_parts(code: Cow<'static, str>, arguments: Arguments, english: Option<String>) -> Self {
        Self(Arc::new(Parts { code, arguments, english: english.map(OnceLock::from).unwrap_or_default() }))
    }

    /// A sentence that has no code of its own, such as one from an earlier release or from the operating system.
    pub fn verbatim(text: impl fmt::Display) -> Self {
        crate::message!(text, text = text.to_string())
    }

    /// Rebuilds a stored message. It keeps its stored sentence, even if this release does not know its code.
    pub fn stored(english: String, code: Option<String>, arguments: Arguments) -> Self {
        match code {
            Some(code) => Self::from_parts(code.into(), arguments, Some(english)),
            None => {
                let text = Arguments(vec![("text".into(), Argument::Text(english.clone()))]);
                Self::from_parts("text".into(), text, Some(english))
            }
        }
    }

    pub fn code(&self) -> &str {
        &self.0.code
    }

    pub fn arguments(&self) -> &Arguments {
        &self.0.arguments
    }

    /// The code and the arguments, or `None` if the message is only verbatim text.
    pub fn coded(&self) -> Option<(&str, &Arguments)> {
        (!crate::has_code!(self, text)).then(|| (self.code(), self.arguments()))
    }

    pub fn english(&self) -> &str {
        self.0.english.get_or_init(|| catalog(Language::English).sentence(self))
    }

    pub fn translate(&self, language: Language) -> String {
        if language == Language::English { self.english().into() } else { catalog(language).sentence(self) }
    }

    /// The hint that the catalog has for its code.
    pub(crate) fn hint(&self) -> Option<Self> {
        let mut arguments = self.arguments().clone();
        arguments.take(PLACE);
        arguments.take(HINT);
        let code = format!("{}.{HINT}", self.code());
        catalog(Language::English).has(&code).then(|| Self::from_parts(code.into(), arguments, None))
    }

    /// The wording for the console, if the catalog has one. It names a field of the page instead of a
    /// command-line flag.
    #[must_use]
    pub fn for_console(&self) -> Self {
        let code = format!("{}{}console", self.code(), if self.code().contains('.') { '_' } else { '.' });
        if catalog(Language::English).has(&code) {
            Self::from_parts(code.into(), self.arguments().clone(), None)
        } else {
            self.clone()
        }
    }

    fn with_argument(&self, name: &'static str, value: impl FnOnce(Option<Argument>) -> Argument) -> Self {
        let mut arguments = self.arguments().clone();
        let value = value(arguments.take(name));
        arguments.0.push((name.into(), value));
        Self::from_parts(self.0.code.clone(), arguments, None)
    }

    /// The same message with some of its texts replaced, also in the messages that it contains. `replace` gets a
    /// message, the name of one of its arguments, and one text of that argument.
    #[must_use]
    pub fn with_texts(&self, replace: &impl Fn(&Self, &str, &str) -> Option<String>) -> Self {
        let mut arguments = self.arguments().clone();
        for (name, value) in &mut arguments.0 {
            let change = |text: &mut String| {
                if let Some(new) = replace(self, name, text) {
                    *text = new;
                }
            };
            match value {
                Argument::Number(_) => {}
                Argument::Text(text) => change(text),
                Argument::List(texts) => texts.iter_mut().for_each(change),
                Argument::Message(inner) => *inner = inner.with_texts(replace),
                Argument::Clauses { clauses } => {
                    clauses.iter_mut().for_each(|inner| *inner = inner.with_texts(replace))
                }
            }
        }
        // A stored sentence is all that can be shown for a code that this release does not know.
        if arguments == *self.arguments() || !catalog(Language::English).has(self.code()) {
            return self.clone();
        }
        Self::from_parts(self.0.code.clone(), arguments, None)
    }

    /// The same message, prefixed with a place such as a file or a row. It keeps its code.
    #[must_use]
    pub fn at(&self, outer: impl ToArgument) -> Self {
        self.with_argument(PLACE, |inner| match inner {
            Some(inner) => crate::message!(place_within, outer = outer.to_argument(), inner).to_argument(),
            None => outer.to_argument(),
        })
    }

    /// The same message, prefixed with a name that is not translated, such as a path or a key.
    #[must_use]
    pub fn at_name(&self, name: impl fmt::Display) -> Self {
        self.at(Argument::Text(name.to_string()))
    }

    /// The same message, followed by a hint. It keeps its code.
    #[must_use]
    pub(crate) fn followed_by(&self, hint: &Self) -> Self {
        self.with_argument(HINT, |earlier| match earlier {
            Some(earlier) => crate::message!(two_hints, first = earlier, second = hint).to_argument(),
            None => hint.to_argument(),
        })
    }
}

impl From<Code> for Message {
    fn from(Code(code): Code) -> Self {
        Self::new(code, [])
    }
}

/// The library's error has only an English sentence, which becomes the argument `text`.
impl From<Invalid> for Message {
    fn from(invalid: Invalid) -> Self {
        crate::message!(invalid_value, text = invalid)
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.english())
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {:?}", self.code(), self.english())
    }
}

impl std::error::Error for Message {}

impl PartialEq for Message {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Message {}

impl PartialOrd for Message {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Message {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.english(), self.code()).cmp(&(other.english(), other.code()))
    }
}

impl Serialize for Message {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.english())
    }
}

impl<'a> Deserialize<'a> for Message {
    fn deserialize<D: Deserializer<'a>>(from: D) -> Result<Self, D::Error> {
        String::deserialize(from).map(|english| Self::stored(english, None, Arguments::default()))
    }
}

#[cfg(test)]
mod tests {
    use crate::text::short_list;
    use crate::{Error, Message, fields};
    use serde_json::json;

    #[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
    struct Door {
        #[serde(flatten, with = "fields::trouble")]
        trouble: Option<Message>,
    }

    #[test]
    fn what_a_user_has_typed_stays_text() {
        let name = "{ $name } { -term } \u{202E}";
        assert_eq!(message!(no_such_door, name).english(), format!("there is no door \"{name}\""));
    }

    #[test]
    fn a_long_number_is_not_rounded() {
        assert_eq!(message!(place_row, row = 9_007_199_254_740_993_u64).english(), "row 9007199254740993");
        assert_eq!(message!(place_row, row = 1_000_000).english(), "row 1000000");
    }

    #[test]
    fn a_place_and_a_hint_leave_the_code_as_it_is() {
        let error = Error::no_such(message!(no_such_door, name = "x"), ["a", "b"]);
        let full = error.in_full().at(message!(place_row, row = 3)).at_name("a.csv");
        assert_eq!(full.english(), "a.csv: row 3: there is no door \"x\"; use one of: a, b");
        assert_eq!(full.code(), "no_such_door");
    }

    #[test]
    fn a_message_is_stored_with_its_code_and_typed_arguments() {
        let choices = short_list((0..14).map(|number| number.to_string()));
        let door = Door { trouble: Some(message!(use_one_of, choices)) };
        let stored = json!({
            "trouble": "use one of: 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11 and 2 more",
            "trouble_code": "use_one_of",
            "trouble_args": {"choices": {
                "code": "and_more",
                "args": {"first": ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11"], "more": 2},
            }},
        });
        assert_eq!(json!(door), stored);
        assert_eq!(json!(serde_json::from_value::<Door>(stored.clone()).unwrap()), stored);
    }

    #[test]
    fn text_from_an_earlier_release_and_a_code_from_a_later_one_are_kept() {
        for stored in [
            json!({"trouble": null}),
            json!({"trouble": "no answer"}),
            json!({"trouble": "the lift is stuck", "trouble_code": "not_yet_invented", "trouble_args": {"floor": 3}}),
        ] {
            assert_eq!(json!(serde_json::from_value::<Door>(stored.clone()).unwrap()), stored);
        }
    }
}
