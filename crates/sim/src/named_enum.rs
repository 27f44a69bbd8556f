//! Enums whose values people choose by name, such as faults and variants.

/// Defines an enum in which each value has a name, which `Display` prints, and a description.
macro_rules! named_enum {
    ($(#[$attribute:meta])* $enum:ident { $($value:ident = $name:literal, $description:literal;)* }) => {
        $(#[$attribute])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $enum {
            $(#[doc = $description] $value,)*
        }

        impl $enum {
            /// All of them, for all families.
            pub const ALL: &[Self] = &[$(Self::$value),*];

            /// What it does, in one line.
            pub fn description(self) -> &'static str {
                match self { $(Self::$value => $description,)* }
            }

            fn name(self) -> &'static str {
                match self { $(Self::$value => $name,)* }
            }

            fn from_name(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|value| value.name() == name)
            }

            /// The names of `values`, with commas between them.
            pub(crate) fn list(values: &[Self]) -> String {
                values.iter().map(|value| value.name()).collect::<Vec<_>>().join(", ")
            }
        }

        impl std::fmt::Display for $enum {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

pub(crate) use named_enum;
