//! Compares each translation with the English messages.

use badgewire_messages::Language;
use fluent_syntax::ast::Entry;
use fluent_syntax::serializer::serialize;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// The command line stays in English.
const ONLY_ENGLISH: [&str; 2] = ["command_line", "platform"];
const ONLY_FINISH: [&str; 4] = ["club", "finish", "race", "season"];
const SHARED: [&str; 5] = ["files", "general", "http", "pages", "start"];

/// The names of the arguments of each message and of each attribute.
type Signatures = BTreeMap<String, BTreeSet<String>>;

fn folder(language: Language) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("locales").join(language.tag())
}

fn files(language: Language) -> BTreeSet<String> {
    let paths = std::fs::read_dir(folder(language)).unwrap().map(|file| file.unwrap().path());
    paths.map(|path| path.file_stem().unwrap().to_str().unwrap().into()).collect()
}

fn signatures(source: &str) -> Signatures {
    let mut resource = fluent_syntax::parser::parse_runtime(source).unwrap();
    resource.body.retain(|entry| matches!(entry, Entry::Message(_)));
    let (mut all, mut code, mut key) = (Signatures::new(), "", String::new());
    let text = serialize(&resource);
    for line in text.lines() {
        match line.split_once(" =").map(|(name, _)| name) {
            Some(name) if !name.starts_with([' ', '}']) => (code, key) = (name, name.into()),
            Some(name) if name.trim_start().starts_with('.') => key = format!("{code}{}", name.trim_start()),
            _ => {}
        }
        let name =
            |rest: &str| rest.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next().unwrap().into();
        all.entry(key.clone()).or_default().extend(line.split('$').skip(1).map(name));
    }
    all
}

fn differences(english: &str, translation: &str) -> Vec<String> {
    let (english, translation) = (signatures(english), signatures(translation));
    let keys = BTreeSet::from_iter(english.keys().chain(translation.keys()));
    let compare = |key: &String| match (english.get(key), translation.get(key)) {
        (Some(wanted), Some(found)) if wanted == found => None,
        (Some(wanted), Some(found)) => Some(format!("{key} has the arguments {found:?}, not {wanted:?}")),
        (Some(_), None) => Some(format!("{key} is missing")),
        (None, _) => Some(format!("{key} is not an English message")),
    };
    keys.into_iter().filter_map(compare).collect()
}

#[test]
fn each_language_has_every_message_of_its_pages_with_the_same_arguments() {
    let read =
        |language, file: &str| std::fs::read_to_string(folder(language).join(format!("{file}.ftl"))).unwrap();
    let mut faults = Vec::new();
    for &language in &Language::ALL[1..] {
        let mut needed = files(Language::English);
        needed.retain(|file| match &**file {
            file if ONLY_ENGLISH.contains(&file) => false,
            file if ONLY_FINISH.contains(&file) => Language::FINISH.contains(&language),
            file => SHARED.contains(&file) || Language::CONSOLE.contains(&language),
        });
        assert_eq!(files(language), needed, "{language:?}");
        for file in needed {
            let found = differences(&read(Language::English, &file), &read(language, &file));
            faults.extend(found.iter().map(|fault| format!("{}/{file}.ftl: {fault}", language.tag())));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_missing_message_a_missing_hint_and_another_argument_are_found() {
    let english =
        "a = A\nb = { $n ->\n  [one] one\n *[other] { $n } of { $all }\n }\nc = C\n  .hint = { $fix }\n";
    assert_eq!(
        differences(english, "b = { NUMBER($n) } / { $al }\nc = { $fix }\nd = D\n"),
        [
            "a is missing",
            r#"b has the arguments {"al", "n"}, not {"all", "n"}"#,
            r#"c has the arguments {"fix"}, not {}"#,
            "c.hint is missing",
            "d is not an English message",
        ]
    );
}
