//! Tells a workbook from a text file, and reads either.

use crate::limits::{MAX_BYTES, check_line_length};
use crate::{Sheet, decode, workbook};
use badgewire_messages::{Error, Result, message};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// The size of a record in 701Client's `.usr` file, in bytes.
const USR_RECORD: usize = 328;

/// What is known of a text file's encoding.
#[derive(Debug, Clone, Copy, Default)]
pub struct Hints<'a> {
    /// The encoding that the user has named.
    pub encoding: Option<&'a str>,
    /// Where the file probably comes from, such as `pl`. It decides between encodings that are about as likely.
    pub country: Option<&'a str>,
}

fn not_text(bytes: &[u8]) -> Error {
    if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        Error::invalid(message!(old_workbook))
    } else if bytes.len().is_multiple_of(USR_RECORD) {
        Error::invalid(message!(binary_usr_file))
    } else {
        Error::invalid(message!(not_a_table))
    }
}

/// Reads a workbook or a text file. `has_header` picks the sheet of a workbook, and `split` splits a
/// text file into rows.
pub fn read(
    bytes: &[u8],
    hints: Hints<'_>,
    has_header: impl Fn(&Sheet) -> bool,
    split: impl FnOnce(&str, &'static Encoding) -> Result<Sheet>,
) -> Result<Sheet> {
    if bytes.len() > MAX_BYTES {
        return Err(Error::too_large(message!(table_too_large, mebibytes = MAX_BYTES >> 20)));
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
        let warning = message!(encoding_guessed, encoding = encoding.name());
        sheet.warnings.push(warning);
    }
    Ok(sheet)
}
