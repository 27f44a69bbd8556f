//! Turns messages into sentences, with Fluent.

use crate::{Argument, Arguments, Language, Message};
use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use fluent_syntax::ast::Pattern;
use std::sync::{LazyLock, PoisonError, RwLock};

type Bundle = FluentBundle<FluentResource>;

/// The sentences of one language. Each is parsed when it is first needed, because all of them would take 1 MB.
pub(crate) struct Catalog {
    language: Language,
    source: &'static str,
    /// Where each message starts in `source`, in the order of their codes.
    starts: &'static [u32],
    parsed: RwLock<Bundle>,
}

macro_rules! catalogs {
    ($($language:ident $tag:literal),*) => {
        pub(crate) fn catalog(language: Language) -> &'static Catalog {
            match language {
                $(Language::$language => {
                    static CATALOG: LazyLock<Catalog> = LazyLock::new(|| {
                        let source = include_str!(concat!(env!("OUT_DIR"), "/", $tag, ".ftl"));
                        Catalog::new(Language::$language, source, &include!(concat!(env!("OUT_DIR"), "/", $tag, ".rs")))
                    });
                    &CATALOG
                })*
            }
        }
    };
}

catalogs!(English "en", Chinese "zh-TW", Polish "pl", Italian "it", Norwegian "nb", Finnish "fi", Swedish "sv");

/// The attribute of a Fluent message that says how to fix the problem.
pub(crate) const HINT: &str = "hint";
/// The argument that says where a fault is, such as a file or a row.
pub(crate) const PLACE: &str = "place";

impl Catalog {
    /// The build has checked the syntax of `source`.
    fn new(language: Language, source: &'static str, starts: &'static [u32]) -> Self {
        let mut bundle = FluentBundle::new_concurrent(Vec::from_iter(language.tag().parse()));
        // Fluent would put Unicode isolation marks around each argument, and terminals and spreadsheets show those.
        bundle.set_use_isolating(false);
        // The bundle is new, so it has no function of this name yet.
        let _ = bundle.add_function("NUMBER", move |arguments, _| match arguments.first() {
            Some(FluentValue::Number(number)) if number.value >= 0.0 => {
                language.number(number.value as u64).into()
            }
            other => other.cloned().unwrap_or(FluentValue::Error),
        });
        Self { language, source, starts, parsed: RwLock::new(bundle) }
    }

    /// The lines that define a message. The first starts with its code, and the others are indented or empty.
    fn lines(&self, code: &str) -> Option<impl Iterator<Item = &'static str>> {
        let from = |start: &u32| &self.source[*start as usize..];
        let code_at = |start: &u32| from(start).bytes().take_while(|byte| !b" =".contains(byte));
        let found = self.starts.binary_search_by(|start| code_at(start).cmp(code.bytes())).ok()?;
        let mut lines = from(&self.starts[found]).lines();
        Some(
            lines.next().into_iter().chain(lines.take_while(|line| line.is_empty() || line.starts_with(' '))),
        )
    }

    fn definition(&self, code: &str) -> Option<String> {
        Some(Vec::from_iter(self.lines(code)?).join("\n"))
    }

    /// The text of a message that is one line with nothing to fill in. Most labels of a page are, and need no parsing.
    fn plain_text(&self, code: &str) -> Option<&'static str> {
        let mut lines = self.lines(code)?;
        let text = lines.next()?.split_once('=')?.1.trim_matches(' ');
        (!text.contains('{') && lines.all(str::is_empty)).then_some(text)
    }

    /// A code with a dot, such as `file_unreadable.hint`, stands for an attribute of a message.
    fn with_pattern<T>(&self, code: &str, read: impl FnOnce(&Bundle, &Pattern<&str>) -> T) -> Option<T> {
        let (code, attribute) = code.split_once('.').map_or((code, None), |(code, name)| (code, Some(name)));
        let parsed = || self.parsed.read().unwrap_or_else(PoisonError::into_inner);
        if !parsed().has_message(code) {
            let resource = FluentResource::try_new(self.definition(code)?).ok()?;
            self.parsed.write().unwrap_or_else(PoisonError::into_inner).add_resource_overriding(resource);
        }
        let bundle = parsed();
        let message = bundle.get_message(code)?;
        let pattern = match attribute {
            Some(name) => message.get_attribute(name)?.value(),
            None => message.value()?,
        };
        Some(read(&bundle, pattern))
    }

    pub fn has(&self, code: &str) -> bool {
        self.with_pattern(code, |_, _| ()).is_some()
    }

    fn value<'a>(&self, argument: &'a Argument) -> FluentValue<'a> {
        match argument {
            Argument::Number(number) => number.into(),
            Argument::Text(text) => text.as_str().into(),
            Argument::Message(message) => self.sentence(message).into(),
            Argument::List(items) => items.join(self.language.separators().0).into(),
            Argument::Clauses { clauses } => {
                Vec::from_iter(clauses.iter().map(|clause| self.sentence(clause)))
                    .join(self.language.separators().1)
                    .into()
            }
        }
    }

    fn format(&self, code: &str, arguments: &FluentArgs<'_>) -> Option<String> {
        self.plain_text(code).map(String::from).or_else(|| {
            self.with_pattern(code, |bundle, pattern| {
                bundle.format_pattern(pattern, Some(arguments), &mut Vec::new()).into_owned()
            })
        })
    }

    /// Any message may have a place, which goes before its sentence, and a hint, which goes after it. A message that a
    /// translation lacks is given in English. An unknown code is shown as it is.
    pub fn sentence(&self, message: &Message) -> String {
        let Arguments(arguments) = message.arguments();
        let mut values =
            FluentArgs::from_iter(arguments.iter().map(|(name, value)| (&**name, self.value(value))));
        let mut sentence = match self.format(message.code(), &values) {
            Some(sentence) => sentence,
            None if self.language == Language::English => message.code().into(),
            None => return message.english().into(),
        };
        for (name, frame) in [(PLACE, "at_place"), (HINT, "with_hint")] {
            if values.get(name).is_some() {
                values.set("sentence", sentence);
                sentence = self.format(frame, &values).unwrap_or_else(|| frame.into());
            }
        }
        sentence
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::message;
    use fluent_syntax::ast::Entry;

    #[test]
    fn each_message_reads_alone_as_it_does_in_the_whole_file() {
        for &language in Language::ALL {
            let catalog = catalog(language);
            let whole = FluentResource::try_new(catalog.source.into()).unwrap();
            let mut count = 0;
            for entry in whole.entries() {
                let Entry::Message(message) = entry else { continue };
                let alone = FluentResource::try_new(catalog.definition(message.id.name).unwrap()).unwrap();
                assert_eq!(alone.get_entry(0), Some(entry));
                count += 1;
            }
            assert_ne!(count, 0);
        }
    }

    #[test]
    fn a_plain_message_has_the_text_that_fluent_gives() {
        for &language in Language::ALL {
            let catalog = catalog(language);
            let codes = catalog.source.lines().filter_map(|line| line.split(' ').next());
            let plain = Vec::from_iter(codes.filter_map(|code| Some((code, catalog.plain_text(code)?))));
            for &(code, text) in &plain {
                let parsed = catalog.with_pattern(code, |bundle, pattern| {
                    bundle.format_pattern(pattern, None, &mut Vec::new()).into_owned()
                });
                assert_eq!(Some(text), parsed.as_deref(), "{code}");
            }
            assert_ne!(plain.len(), 0);
        }
    }

    #[test]
    fn another_language_has_its_own_plurals_and_word_order() {
        let source = "bad_rows = { $count ->\n [one] jeden wiersz\n [few] { $count } wiersze\n *[many] { $count } wierszy\n }\n\
             place_row = wiersz { $row }\nat_place = { $sentence } ({ $place })\n";
        let starts = ["at_place", "bad_rows", "place_row"].map(|code| source.find(code).unwrap() as u32);
        let polish = Catalog::new(Language::Polish, source, starts.to_vec().leak());
        let rows = |count: usize| polish.sentence(&message!(bad_rows, count));
        assert_eq!([1, 3, 12].map(rows), ["jeden wiersz", "3 wiersze", "12 wierszy"]);
        let placed = message!(bad_rows, count = 1).at(message!(place_row, row = 7));
        assert_eq!(polish.sentence(&placed), "jeden wiersz (wiersz 7)");
    }
}
