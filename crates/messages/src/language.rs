//! The languages in which pages are shown.

/// A language that has a folder under `locales`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Language {
    #[default]
    English,
    Chinese,
    Polish,
    Italian,
    Norwegian,
    Finnish,
    Swedish,
}

use Language::*;

impl Language {
    pub const ALL: &[Self] = &[English, Chinese, Polish, Italian, Norwegian, Finnish, Swedish];
    /// The languages of a site's console.
    pub const CONSOLE: &[Self] = &[English, Chinese, Polish, Italian];
    /// The languages of a race's finish.
    pub const FINISH: &[Self] = &[English, Norwegian, Finnish, Swedish];

    /// Its tag, its own name for itself, and the mark that it writes between thousands.
    fn facts(self) -> (&'static str, &'static str, char) {
        match self {
            English => ("en", "English", ','),
            Chinese => ("zh-TW", "繁體中文", ','),
            Polish => ("pl", "Polski", '\u{A0}'),
            Italian => ("it", "Italiano", '.'),
            Norwegian => ("nb", "Norsk bokmål", '\u{A0}'),
            Finnish => ("fi", "Suomi", '\u{A0}'),
            Swedish => ("sv", "Svenska", '\u{A0}'),
        }
    }

    /// Its tag in HTML and HTTP, which is also the name of its folder.
    pub fn tag(self) -> &'static str {
        self.facts().0
    }

    /// Its name, in the language itself.
    pub fn name(self) -> &'static str {
        self.facts().1
    }

    /// What it writes between the names in a list, and between the clauses of a sentence.
    pub fn separators(self) -> (&'static str, &'static str) {
        if self == Chinese { ("、", "；") } else { (", ", "; ") }
    }

    /// Writes a number with a mark between the thousands.
    pub fn number(self, number: u64) -> String {
        match number {
            ..1000 => number.to_string(),
            _ => format!("{}{}{:03}", self.number(number / 1000), self.facts().2, number % 1000),
        }
    }

    /// Finds the language of a tag among those that are `offered`. The region and the script are ignored.
    pub fn find(tag: &str, offered: &[Self]) -> Option<Self> {
        let first_part = |tag: &str| tag.split('-').next().unwrap_or_default().to_ascii_lowercase();
        let wanted = first_part(tag);
        // People who ask for Norwegian or for Nynorsk also read Bokmål.
        let wanted = if ["no", "nn"].contains(&&*wanted) { "nb" } else { &wanted };
        offered.iter().copied().find(|language| first_part(language.tag()) == wanted)
    }

    /// Chooses the language that an `Accept-Language` header prefers, or else English.
    pub fn negotiate(header: &str, offered: &[Self]) -> Self {
        let mut wanted = accept_language::parse_with_quality(header);
        wanted.retain(|(_, quality)| *quality > 0.0);
        wanted.iter().find_map(|(tag, _)| Self::find(tag, offered)).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_offered_language_of_the_browser_is_chosen() {
        for (header, offered, expected) in [
            ("zh-TW,zh;q=0.9,en-US;q=0.8", Language::CONSOLE, Chinese),
            ("zh-Hant-HK", Language::CONSOLE, Chinese),
            ("de-DE,de;q=0.9,it;q=0.8,en;q=0.7", Language::CONSOLE, Italian),
            ("en;q=0.5, PL-pl;q=0.9", Language::CONSOLE, Polish),
            ("pl;q=0, de", Language::CONSOLE, English),
            ("fi,pl;q=0.1", Language::CONSOLE, Polish),
            ("fi,pl;q=0.1", Language::FINISH, Finnish),
            ("nn-NO,sv;q=0.5", Language::FINISH, Norwegian),
            ("", Language::FINISH, English),
            ("*;;;q=,sv;q=NaN,", Language::CONSOLE, English),
        ] {
            assert_eq!(Language::negotiate(header, offered), expected, "{header}");
        }
    }

    #[test]
    fn thousands_are_marked_in_the_way_of_each_language() {
        assert_eq!(English.number(1_002_003), "1,002,003");
        assert_eq!(Italian.number(12_000), "12.000");
        assert_eq!(Finnish.number(12_000), "12\u{A0}000");
        assert_eq!(Polish.number(999), "999");
    }
}
