//! XML as a small tree, within limits. No DTD is read, and no entity of its own is taken.

use badgewire_messages::{Error, Result};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

const MAX_DEPTH: usize = 32;
const MAX_ELEMENTS: usize = 500_000;
const MAX_ATTRIBUTES: usize = 64;

/// Names are without their namespace.
#[derive(Debug, Default)]
pub(crate) struct Element {
    pub name: String,
    attributes: Vec<(String, String)>,
    text: String,
    children: Vec<Element>,
}

impl Element {
    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    pub fn text(&self) -> &str {
        self.text.trim()
    }

    /// The text of the first such child, unless it is empty.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.at(&[name])
    }

    /// The first element at the end of these names.
    pub fn find(&self, path: &[&str]) -> Option<&Self> {
        path.iter().try_fold(self, |parent, name| parent.children.iter().find(|child| child.name == *name))
    }

    /// Its text, unless it is empty.
    pub fn at(&self, path: &[&str]) -> Option<&str> {
        self.find(path).map(Self::text).filter(|text| !text.is_empty())
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|attribute| attribute.0 == name).map(|attribute| attribute.1.trim())
    }
}

/// An editor may save UTF-8 under any declaration, so that counts only for other bytes.
fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let start = std::str::from_utf8(bytes.split(|&b| b == b'>').next()?)
        .ok()
        .filter(|_| std::str::from_utf8(bytes).is_err())?;
    let label = start.strip_prefix("<?xml")?.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Some(label).filter(|label| !label.to_lowercase().starts_with("utf"))
}

/// The text of a file that may be XML.
pub(crate) fn decode(bytes: &[u8]) -> Result<String> {
    Ok(badgewire_sheets::decode(bytes, declared_encoding(bytes), None)?.0)
}

pub(crate) fn is_xml(text: &str) -> bool {
    text.trim_start().starts_with('<')
}

fn open(tag: &BytesStart<'_>) -> Result<Element, String> {
    let mut element = Element { name: tag.local_name().as_ref().into(), ..Element::default() };
    for attribute in tag.attributes().take(MAX_ATTRIBUTES) {
        let attribute = attribute.map_err(|error| error.to_string())?;
        // A stray `&` in an attribute that nobody reads must not cost the whole file.
        let value = attribute.normalized_value(XmlVersion::Implicit1_0).unwrap_or(attribute.value.clone());
        element.attributes.push((attribute.key.local_name().as_ref().into(), value.into_owned()));
    }
    Ok(element)
}

fn read(reader: &mut Reader<&[u8]>) -> Result<Element, String> {
    let (mut stack, mut count) = (Vec::<Element>::new(), 0);
    loop {
        let text: String = match reader.read_event().map_err(|error| error.to_string())? {
            Event::Start(_) if stack.len() == MAX_DEPTH => {
                return Err(format!("it is nested more than {MAX_DEPTH} deep"));
            }
            Event::Start(_) if count == MAX_ELEMENTS => {
                return Err(format!("it has more than {MAX_ELEMENTS} elements"));
            }
            Event::Start(tag) => {
                count += 1;
                stack.push(open(&tag)?);
                continue;
            }
            Event::End(_) => match (stack.pop().unwrap_or_default(), stack.last_mut()) {
                (root, None) => return Ok(root),
                (child, Some(parent)) => (parent.children.push(child), String::new()).1,
            },
            Event::DocType(content) if content.contains("<!ENTITY") => {
                return Err("it defines entities".into());
            }
            Event::Text(text) => text.to_string(),
            Event::CData(text) => text.to_string(),
            Event::GeneralRef(name) => quick_xml::escape::unescape(&format!("&{};", &*name))
                .map_err(|_| "it uses an entity that XML does not have")?
                .into(),
            Event::Eof => return Err("it ends too soon".into()),
            _ => continue,
        };
        stack.last_mut().into_iter().for_each(|element| element.text += &text);
    }
}

pub(crate) fn parse(text: &str) -> Result<Element> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    read(&mut reader).map_err(|why| {
        let line = 1 + text.bytes().take(reader.buffer_position() as usize).filter(|&b| b == b'\n').count();
        let why: String = why.chars().take(200).collect();
        Error::invalid(format!("the XML cannot be used, at line {line}: {why}"))
            .with_hint("export it again, as IOF XML 3.0")
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn attributes_are_unescaped() {
        let element = super::parse(r#"<a type="&#70;inish &amp; more" creator="A & B"/>"#).unwrap();
        assert_eq!(element.attribute("type"), Some("Finish & more"));
        assert_eq!(element.attribute("creator"), Some("A & B"));
    }
}
