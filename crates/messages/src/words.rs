//! Enums whose variants have a fixed spelling.

use crate::{Message, message};

/// Defines an enum whose variants each have one word, in JSON, in files and on the command line.
#[macro_export]
macro_rules! words {
    ($(#[$doc:meta])* $name:ident { $($(#[$inner:meta])* $variant:ident = $word:tt,)* }) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, utoipa::ToSchema)]
        #[derive(strum::Display, strum::IntoStaticStr, strum::VariantArray)]
        $(#[$doc])*
        pub enum $name {
            $($(#[$inner])* #[serde(rename = $word)] #[strum(serialize = $word)] $variant,)*
        }

        impl $name {
            /// All variants, in the order of their definition.
            pub const ALL: &[Self] = <Self as strum::VariantArray>::VARIANTS;

            /// The word that stands for it in JSON, in files and on the command line.
            pub fn word(self) -> &'static str {
                self.into()
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::Message;

            fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
                $crate::private::find_word(Self::ALL, text)
            }
        }

        impl<'a> serde::Deserialize<'a> for $name {
            fn deserialize<D: serde::Deserializer<'a>>(from: D) -> std::result::Result<Self, D::Error> {
                $crate::text::as_text::deserialize(from)
            }
        }
    };
}

/// People may type a word in capitals, and with a dash for an underscore.
pub fn find_word<T: Copy + Into<&'static str>>(all: &[T], typed: &str) -> Result<T, Message> {
    let typed = typed.replace('-', "_");
    let found = all.iter().copied().find(|&value| value.into().eq_ignore_ascii_case(&typed));
    found.ok_or_else(|| {
        let choices = crate::Argument::List(all.iter().map(|&value| value.into().into()).collect());
        message!(use_one_of, choices)
    })
}
