//! Tells a workbook from a text file, and reads either.

use crate::limits::{MAX_BYTES, check_line_length, too_large};
use crate::{Sheet, decode, workbook};
use badgewire_messages::{Error, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// A record of 701Client's `.usr` file.
const USR_RECORD: usize = 328;

/// What is known of a text file's encoding.
#[derive(Debug, Clone, Copy, Default)]
pub struct Hints<'a> {
    /// The encoding that the user has named.
    pub encoding: Option<&'a str>,
    /// Where the file probably comes from, such as `pl`. It tips a close guess.
    pub country: Option<&'a str>,
}

fn not_text(bytes: &[u8]) -> Error {
    if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        Error::invalid("this is an old .xls workbook, or one with a password")
            .with_hint("save it as .xlsx or CSV")
    } else if bytes.len().is_multiple_of(USR_RECORD) {
        Error::invalid("this looks like 701Client's binary .usr file")
            .with_hint("have 701Client export the users as text, and import that UserCard.txt")
    } else {
        Error::invalid("this is not a text file or an .xlsx workbook")
            .with_hint("save the list as CSV or .xlsx")
    }
}

/// `has_header` picks the sheet of a workbook, and `split` makes rows of a text file.
pub fn read(
    bytes: &[u8],
    hints: Hints<'_>,
    has_header: impl Fn(&Sheet) -> bool,
    split: impl FnOnce(&str, &'static Encoding) -> Result<Sheet>,
) -> Result<Sheet> {
    if bytes.len() > MAX_BYTES {
        return Err(too_large(format!("{} MiB", MAX_BYTES >> 20)));
    }
    if bytes.starts_with(b"PK\x03\x04") {
        return workbook::read(bytes, has_header);
    }
    check_line_length(bytes).map_err(|error| if bytes.contains(&0) { not_text(bytes) } else { error })?;
    let (text, encoding) = match decode(bytes, hints.encoding, hints.country) {
        Ok((text, _)) if text.contains('\0') => return Err(not_text(bytes)),
        Err(_) if bytes.contains(&0) => return Err(not_text(bytes)),
        result => result?,
    };
    let mut sheet = split(&text, encoding)?;
    sheet.encoding = Some(encoding.name().into());
    if hints.encoding.is_none() && ![UTF_8, UTF_16LE, UTF_16BE].contains(&encoding) {
        let warning =
            format!("the encoding {} is a guess; if names look wrong, give the right one", encoding.name());
        sheet.warnings.push(warning);
    }
    Ok(sheet)
}
