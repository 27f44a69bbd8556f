//! Serde helpers that write a message to JSON together with its code and arguments.
//!
//! A field such as `trouble` holds the English sentence. The fields `trouble_code` and `trouble_args` are written next
//! to it. Use these modules as in `#[serde(flatten, with = "fields::trouble")]`.

use crate::{Arguments, Message};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use utoipa::openapi::{ObjectBuilder, RefOr, Schema, Type};

impl utoipa::PartialSchema for Message {
    fn schema() -> RefOr<Schema> {
        ObjectBuilder::new().schema_type(Type::String).description(Some("An English sentence.")).into()
    }
}

impl utoipa::ToSchema for Message {}

impl utoipa::PartialSchema for Arguments {
    fn schema() -> RefOr<Schema> {
        let description = "The values in a message, by name: numbers, text, lists and other messages.";
        ObjectBuilder::new().schema_type(Type::Object).description(Some(description)).into()
    }
}

impl utoipa::ToSchema for Arguments {}

/// Defines the three JSON fields of an optional message: its sentence, its code and its arguments.
macro_rules! optional_message {
    ($fields:ident: $text:ident, $code:ident, $args:ident) => {
        pub mod $text {
            use super::*;

            #[derive(Default, Serialize, Deserialize, utoipa::ToSchema)]
            #[serde(default)]
            pub struct $fields {
                $text: Option<String>,
                #[serde(skip_serializing_if = "Option::is_none")]
                $code: Option<String>,
                #[serde(skip_serializing_if = "Arguments::is_empty")]
                $args: Arguments,
            }

            pub fn serialize<S: Serializer>(
                message: &Option<Message>,
                serializer: S,
            ) -> Result<S::Ok, S::Error> {
                let (code, arguments) = message.as_ref().and_then(Message::coded).unzip();
                $fields {
                    $text: message.as_ref().map(Message::to_string),
                    $code: code.map(str::to_owned),
                    $args: arguments.cloned().unwrap_or_default(),
                }
                .serialize(serializer)
            }

            pub fn deserialize<'a, D: Deserializer<'a>>(from: D) -> Result<Option<Message>, D::Error> {
                let fields = $fields::deserialize(from)?;
                Ok(fields.$text.map(|english| Message::stored(english, fields.$code, fields.$args)))
            }
        }
    };
}

optional_message!(Trouble: trouble, trouble_code, trouble_args);
optional_message!(Warning: warning, warning_code, warning_args);
optional_message!(Failure: failure, failure_code, failure_args);

/// A list of warnings, and the code of each.
pub mod warnings {
    use super::*;

    #[derive(Serialize, utoipa::ToSchema)]
    pub struct Warnings {
        warnings: Vec<String>,
        /// The code of each warning, in the same order.
        warning_codes: Vec<String>,
    }

    impl From<&[Message]> for Warnings {
        fn from(all: &[Message]) -> Self {
            let (warnings, warning_codes) =
                all.iter().map(|each| (each.to_string(), each.code().into())).unzip();
            Self { warnings, warning_codes }
        }
    }

    pub fn serialize<S: Serializer>(all: &[Message], serializer: S) -> Result<S::Ok, S::Error> {
        Warnings::from(all).serialize(serializer)
    }
}

/// A message that is an argument of another. Only the outer one is stored with its sentence.
#[derive(Serialize, Deserialize)]
struct Nested {
    code: String,
    #[serde(default, skip_serializing_if = "Arguments::is_empty")]
    args: Arguments,
}

impl From<&Message> for Nested {
    fn from(message: &Message) -> Self {
        Self { code: message.code().into(), args: message.arguments().clone() }
    }
}

impl From<Nested> for Message {
    fn from(Nested { code, args }: Nested) -> Self {
        Self::from_parts(code.into(), args, None)
    }
}

pub(crate) mod nested {
    use super::*;

    pub fn serialize<S: Serializer>(message: &Message, serializer: S) -> Result<S::Ok, S::Error> {
        Nested::from(message).serialize(serializer)
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(from: D) -> Result<Message, D::Error> {
        Nested::deserialize(from).map(Message::from)
    }
}

pub(crate) mod nested_list {
    use super::*;

    pub fn serialize<S: Serializer>(all: &[Message], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(all.iter().map(Nested::from))
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(from: D) -> Result<Vec<Message>, D::Error> {
        Vec::<Nested>::deserialize(from).map(|all| all.into_iter().map(Message::from).collect())
    }
}
