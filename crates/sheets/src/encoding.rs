//! Decodes a text file, and guesses its encoding if needed.

use badgewire_messages::{Error, Result, message, text};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// Decodes by the file's byte order mark, or else by the encoding that is `named`, or else by the most likely one.
/// Old Windows programs export in their country's encoding without saying so, and `country` helps that guess.
pub fn decode(
    bytes: &[u8],
    named: Option<&str>,
    country: Option<&str>,
) -> Result<(String, &'static Encoding)> {
    let zeros = |first: usize| bytes.iter().take(400).skip(first).step_by(2).filter(|&&b| b == 0).count();
    let label = |name: &str| {
        let name = name
            .to_lowercase()
            .replace("cp950", "big5")
            .replace("cp936", "gbk")
            .replace("utf-8-sig", "utf-8");
        Encoding::for_label_no_replacement(name.as_bytes())
    };
    let encoding = match (Encoding::for_bom(bytes), named) {
        (Some((marked, _)), _) => marked,
        (None, Some(name)) => {
            label(name).ok_or_else(|| message!(unknown_encoding, text = text::shorten(name)))?
        }
        _ if zeros(0) == 0 && zeros(1) > 2 => UTF_16LE,
        _ if zeros(1) == 0 && zeros(0) > 2 => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            let lines = bytes.split_inclusive(|&b| b == b'\n').filter(|line| !line.is_ascii());
            lines.take(2000).for_each(|line| _ = detector.feed(&line[..line.len().min(4096)], false));
            detector.guess(country.map(str::as_bytes), Utf8Detection::Deny)
        }
    };
    let (text, _, is_damaged) = encoding.decode(bytes);
    if is_damaged {
        let line = 1 + text.chars().take_while(|&c| c != '\u{FFFD}').filter(|&c| c == '\n').count();
        return Err(Error::invalid(message!(wrong_encoding, line, encoding = encoding.name())));
    }
    Ok((text.into_owned(), encoding))
}
