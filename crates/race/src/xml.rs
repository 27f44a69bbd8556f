//! Reads XML within limits, and finds elements by their names without a namespace.

use badgewire_messages::{Error, Message, Result, message};
use roxmltree::{Document, Node, ParsingOptions};
use std::collections::BTreeSet;

/// The limit counts both elements and the text nodes between them.
const MAX_NODES: u32 = 1_500_000;
/// The parser takes quadratic time in the attributes of one element, and in the namespaces of a file.
const MAX_ATTRIBUTES: usize = 64;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Element<'a>(Node<'a, 'a>);

impl<'a> Element<'a> {
    pub fn root(document: &'a Document<'a>) -> Self {
        Self(document.root_element())
    }

    pub fn name(self) -> &'a str {
        self.0.tag_name().name()
    }

    pub fn all(self, name: &'a str) -> impl Iterator<Item = Self> {
        self.0.children().map(Self).filter(move |child| child.name() == name)
    }

    /// The elements with this name at any depth, including this one.
    pub fn anywhere(self, name: &'a str) -> impl Iterator<Item = Self> {
        self.0.descendants().map(Self).filter(move |element| element.name() == name)
    }

    pub fn text(self) -> &'a str {
        let mut texts = self.0.children().filter(Node::is_text).filter_map(|text| text.text());
        texts.find(|text| !text.trim().is_empty()).unwrap_or_default().trim()
    }

    /// The text of the first such child, unless it is empty.
    pub fn get(self, name: &'a str) -> Option<&'a str> {
        self.at(&[name])
    }

    /// The element that is reached by taking the first child with each of these names in turn.
    pub fn find(self, path: &[&'a str]) -> Option<Self> {
        path.iter().try_fold(self, |parent, name| parent.all(name).next())
    }

    /// The text of the element at `path`, unless it is empty.
    pub fn at(self, path: &[&'a str]) -> Option<&'a str> {
        self.find(path).map(Self::text).filter(|text| !text.is_empty())
    }

    pub fn attribute(self, name: &str) -> Option<&'a str> {
        self.0.attribute(name).map(str::trim)
    }
}

/// The encoding in the XML declaration. It is used only if the bytes are not valid UTF-8, because an editor may save
/// UTF-8 without updating the declaration.
fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let start = std::str::from_utf8(bytes.split(|&b| b == b'>').next()?)
        .ok()
        .filter(|_| std::str::from_utf8(bytes).is_err())?;
    let label = start.strip_prefix("<?xml")?.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Some(label).filter(|label| !label.to_lowercase().starts_with("utf"))
}

/// Decodes a file that may be XML into text.
pub(crate) fn decode(bytes: &[u8]) -> Result<String> {
    Ok(badgewire_sheets::decode(bytes, declared_encoding(bytes), None)?.0)
}

pub(crate) fn is_xml(text: &str) -> bool {
    text.trim_start().starts_with('<')
}

pub(crate) fn parse(text: &str) -> Result<Document<'_>> {
    // An editor may have left blank lines before the document, or an end-of-file mark after it.
    let text = text[..text.rfind('>').map_or(text.len(), |end| end + 1)].trim_start();
    let prefixes = text.split("xmlns:").skip(1).filter_map(|rest| rest.split('=').next());
    let is_crowded = BTreeSet::from_iter(prefixes).len() > MAX_ATTRIBUTES
        || text.split('<').any(|tag| tag.matches('=').count() > MAX_ATTRIBUTES);
    // Version 2.0.3 names a DTD, which is not read.
    let options = ParsingOptions { allow_dtd: true, nodes_limit: MAX_NODES, ..ParsingOptions::default() };
    let why = match text.contains("<!ENTITY") {
        true => message!(xml_defines_entities),
        false if is_crowded => message!(xml_has_too_many_attributes, most = MAX_ATTRIBUTES),
        false => match Document::parse_with_options(text, options) {
            Ok(document) => return Ok(document),
            Err(roxmltree::Error::NodesLimitReached) => message!(xml_has_too_many_nodes, most = MAX_NODES),
            Err(roxmltree::Error::UnclosedRootNode) => message!(xml_ends_too_soon),
            Err(roxmltree::Error::UnknownEntityReference(..)) => message!(xml_has_unknown_entity),
            Err(error) => Message::verbatim(String::from_iter(error.to_string().chars().take(200))),
        },
    };
    Err(Error::invalid(message!(xml_unusable, why)))
}
