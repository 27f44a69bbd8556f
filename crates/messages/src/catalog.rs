//! Turns messages into sentences, with Fluent.

use crate::{Argument, Arguments, Message};
use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use fluent_syntax::ast::Pattern;
use std::sync::LazyLock;

/// The sentences of one language.
pub(crate) struct Catalog(FluentBundle<FluentResource>);

pub(crate) static ENGLISH: LazyLock<Catalog> =
    LazyLock::new(|| Catalog::new("en", include_str!(concat!(env!("OUT_DIR"), "/en.ftl"))));

/// The attribute of a Fluent message that says how to fix the problem.
pub(crate) const HINT: &str = "hint";
/// The argument that says where a fault is, such as a file or a row.
pub(crate) const PLACE: &str = "place";

impl Catalog {
    /// The build has checked the syntax of `source`.
    fn new(language: &str, source: &str) -> Self {
        let mut bundle = FluentBundle::new_concurrent(Vec::from_iter(language.parse()));
        // Fluent would put Unicode isolation marks around each argument, and terminals and spreadsheets show those.
        bundle.set_use_isolating(false);
        bundle.add_resource_overriding(
            FluentResource::try_new(source.into()).unwrap_or_else(|(usable, _)| usable),
        );
        Self(bundle)
    }

    /// A code with a dot, such as `file_unreadable.hint`, stands for an attribute of a message.
    fn pattern(&self, code: &str) -> Option<&Pattern<&str>> {
        match code.split_once('.') {
            Some((code, attribute)) => Some(self.0.get_message(code)?.get_attribute(attribute)?.value()),
            None => self.0.get_message(code)?.value(),
        }
    }

    pub fn has(&self, code: &str) -> bool {
        self.pattern(code).is_some()
    }

    fn value<'a>(&self, argument: &'a Argument) -> FluentValue<'a> {
        match argument {
            Argument::Number(number) => number.into(),
            Argument::Text(text) => text.as_str().into(),
            Argument::Message(message) => self.sentence(message).into(),
            Argument::List(items) => items.join(", ").into(),
            Argument::Clauses { clauses } => {
                Vec::from_iter(clauses.iter().map(|clause| self.sentence(clause))).join("; ").into()
            }
        }
    }

    /// An unknown code is shown as it is.
    fn format(&self, code: &str, arguments: &FluentArgs<'_>) -> String {
        let format = |pattern| self.0.format_pattern(pattern, Some(arguments), &mut Vec::new()).into_owned();
        self.pattern(code).map_or_else(|| code.into(), format)
    }

    /// Any message may have a place, which goes before its sentence, and a hint, which goes after it.
    pub fn sentence(&self, message: &Message) -> String {
        let Arguments(arguments) = message.arguments();
        let mut values =
            FluentArgs::from_iter(arguments.iter().map(|(name, value)| (&**name, self.value(value))));
        let mut sentence = self.format(message.code(), &values);
        for (name, frame) in [(PLACE, "at_place"), (HINT, "with_hint")] {
            if values.get(name).is_some() {
                values.set("sentence", sentence);
                sentence = self.format(frame, &values);
            }
        }
        sentence
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::message;

    #[test]
    fn another_language_has_its_own_plurals_and_word_order() {
        let polish = Catalog::new(
            "pl",
            "bad_rows = { $count ->\n [one] jeden wiersz\n [few] { $count } wiersze\n *[many] { $count } wierszy\n }\n\
             place_row = wiersz { $row }\nat_place = { $sentence } ({ $place })\n",
        );
        let rows = |count: usize| polish.sentence(&message!(bad_rows, count));
        assert_eq!([1, 3, 12].map(rows), ["jeden wiersz", "3 wiersze", "12 wierszy"]);
        let placed = message!(bad_rows, count = 1).at(message!(place_row, row = 7));
        assert_eq!(polish.sentence(&placed), "jeden wiersz (wiersz 7)");
    }
}
