//! A streaming parser for hex dumps, in the forms that people paste.

use crate::parse::shorten;
use badgewire_messages::{Message, message};

/// A line with more bytes than this is parsed in chunks, so that memory use stays bounded.
const CHUNK_BYTES: usize = 4096;

#[derive(Debug, Default)]
pub struct HexDump {
    text: Vec<u8>,
    lines_done: u64,
    after_return: bool,
    /// Part of this line has been read already.
    mid_line: bool,
    in_comment: bool,
    /// The offset that the next line should start with. It is `None` until a line with an offset column is seen.
    next_offset: Option<u64>,
    bytes_done: u64,
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || ",;:-_[]{}()<>\"'\u{FEFF}\u{200B}\u{1A}".contains(character)
}

impl HexDump {
    /// Appends the bytes of every whole line in `text` to `bytes`.
    pub fn push(&mut self, text: &[u8], bytes: &mut Vec<u8>) -> Result<(), Message> {
        for &byte in text {
            let after_return = std::mem::replace(&mut self.after_return, byte == b'\r');
            match byte {
                b'\n' if after_return => {}
                b'\n' | b'\r' => self.finish(bytes)?,
                _ if self.in_comment => {}
                _ => {
                    self.text.push(byte);
                    let ends_word = byte.is_ascii() && is_separator(byte.into());
                    if self.text.len() >= CHUNK_BYTES && ends_word {
                        self.read(bytes)?;
                    } else if self.text.len() >= 2 * CHUNK_BYTES {
                        self.read_within_word(bytes)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Ends the current line, and appends its remaining bytes to `bytes`.
    pub fn finish(&mut self, bytes: &mut Vec<u8>) -> Result<(), Message> {
        self.read(bytes)?;
        (self.mid_line, self.in_comment) = (false, false);
        self.lines_done += 1;
        Ok(())
    }

    /// Parses most of a very long word. The end is held back, so that no byte or `0x` prefix is cut in two.
    fn read_within_word(&mut self, bytes: &mut Vec<u8>) -> Result<(), Message> {
        let digits = self.text.iter().rev().take_while(|b| b.is_ascii_hexdigit()).count();
        let held_back = match self.text.iter().rev().take(8).position(|b| matches!(b, b'x' | b'X')) {
            Some(after_mark) => after_mark + 2,
            None => digits % 2 + 2,
        };
        let rest = self.text.split_off(self.text.len() - held_back);
        self.read(bytes)?;
        self.text = if self.in_comment { Vec::new() } else { rest };
        Ok(())
    }

    fn read(&mut self, bytes: &mut Vec<u8>) -> Result<(), Message> {
        let text = String::from_utf8_lossy(&std::mem::take(&mut self.text)).into_owned();
        let data = if std::mem::replace(&mut self.mid_line, true) {
            &text
        } else {
            self.without_columns(text.trim())?
        };
        let comment = data.find('#').into_iter().chain(data.find("//")).min();
        self.in_comment = comment.is_some();
        let before = bytes.len();
        for word in data[..comment.unwrap_or(data.len())].split(is_separator).filter(|word| !word.is_empty())
        {
            read_word(word, bytes).map_err(|problem| self.error(problem))?;
        }
        let count = (bytes.len() - before) as u64;
        self.bytes_done += count;
        self.next_offset = self.next_offset.map(|offset| offset.saturating_add(count));
        Ok(())
    }

    /// Drops the offset and the text column of xxd, hexdump -C and Wireshark.
    fn without_columns<'a>(&mut self, line: &'a str) -> Result<&'a str, Message> {
        let (first, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        let (digits, has_colon) = first
            .strip_suffix(':')
            .filter(|_| !rest.is_empty())
            .map_or((first, false), |digits| (digits, true));
        let Some(offset) = u64::from_str_radix(digits, 16).ok().filter(|_| digits.len() >= 4) else {
            return Ok(line);
        };
        let single_bytes_follow = rest.split_whitespace().next().is_some_and(|word| word.len() == 2);
        let starts_dump =
            offset == 0 && single_bytes_follow && (self.bytes_done == 0 || self.next_offset.is_some());
        let goes_on = self.next_offset.is_some() && (single_bytes_follow || self.next_offset == Some(offset));
        if !(has_colon || starts_dump || goes_on) {
            return Ok(line);
        }
        if self.next_offset.replace(offset).is_some_and(|expected| offset != expected && offset != 0) {
            return Err(self.error(message!(dump_offset_wrong, offset = digits)));
        }
        let mut gaps = rest.match_indices("  ").map(|(at, _)| rest.split_at(at));
        Ok(gaps.find(|(data, text)| is_text_of(data, text)).map_or(rest, |(data, _)| data))
    }

    fn error(&self, problem: Message) -> Message {
        problem.at(message!(place_line, line = self.lines_done + 1))
    }
}

/// Whether `text` is the ASCII column that a hex dump would show for the bytes in `data`.
fn is_text_of(data: &str, text: &str) -> bool {
    let mut bytes = Vec::new();
    let is_hex = data.split_whitespace().all(|word| read_word(word, &mut bytes).is_ok());
    let shown = |&byte: &u8| if byte.is_ascii_graphic() { char::from(byte) } else { '.' };
    let shown: String = bytes.iter().filter(|&&byte| byte != b' ').map(shown).collect();
    let text = text.replace(' ', "").replace('·', ".");
    is_hex && (text == shown || text == format!("|{shown}|"))
}

/// Parses one word, in a form such as `7E04`, `0x7E`, `0x4`, `0x7E0x04`, `\x7e\x04`, `$7E` or `7Eh`.
fn read_word(word: &str, bytes: &mut Vec<u8>) -> Result<(), Message> {
    let marked = word.to_ascii_lowercase().replace("0x", "$").replace("\\x", "$");
    let (plain, has_suffix) =
        marked.strip_suffix('h').map_or((marked.as_str(), false), |plain| (plain, true));
    for (n, digits) in plain
        .split('$')
        .enumerate()
        .filter(|&(n, digits)| n > 0 || !digits.is_empty() || !plain.starts_with('$'))
    {
        let nibbles = digits
            .chars()
            .map(|digit| digit.to_digit(16).map(|value| value as u8))
            .collect::<Option<Vec<u8>>>();
        match nibbles.as_deref() {
            None | Some([]) => return Err(message!(not_hex, text = shorten(word))),
            Some(&[low]) if n > 0 || has_suffix => bytes.push(low),
            Some(nibbles) if nibbles.len() % 2 == 0 => {
                bytes.extend(nibbles.chunks(2).map(|pair| pair[0] << 4 | pair[1]))
            }
            Some(_) => return Err(message!(odd_hex_digits, text = shorten(word))),
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::parse::bytes;

    const POLL: [u8; 6] = [0x7E, 0x04, 0x01, 0x18, 0xE6, 0xFF];

    #[test]
    fn every_spelling_gives_the_same_bytes() {
        for text in [
            "7E040118E6FF",
            "7E040118E6FF:",
            "0000: 7E 04  01 18  E6 FF",
            "7e 04 01\r\n18\te6\rff\n",
            "0x7E, 0X04, 0x1, 0x18,0xe6,0xFF,",
            "0x7E0x040x010x180xE60xFF",
            "[7E-04:01;18] {E6}\u{A0}\"FF\"",
            "\\x7e\\x04\\x01\\x18\\xe6\\xff",
            "7Eh 04H $01 18 # a poll\n// and its sums\nE6 FF",
            "00000000: 7e04 0118 e6ff                           ~.....",
            "00000000  7e 04 01 18 e6 ff                                 |~.....|\n00000006",
            "0000   7e 04 01   ~..\n0003   18 e6 ff   ...",
        ] {
            assert_eq!(bytes(&[text]).unwrap(), POLL, "{text}");
        }
    }

    #[test]
    fn a_text_column_that_looks_like_hex_is_not_read() {
        let line = "00000000  41 42 41 42 41 42 41 42  41 42 41 42 41 42 41 42  |ABABABABABABABAB|";
        assert_eq!(bytes(&[line]).unwrap(), b"AB".repeat(8));
        assert_eq!(bytes(&["00000000: 4142 4142  ABAB"]).unwrap(), b"ABAB");
    }

    #[test]
    fn endless_lines_are_read_whole() {
        for one in ["7E040118E6FF", "7E 04 01 18 E6 FF ", "0x7E0x040x010x180xE60xFF"] {
            for lead in ["", " ", "  ", "   "] {
                assert_eq!(
                    bytes(&[lead.to_owned() + &one.repeat(3000)]).unwrap(),
                    POLL.repeat(3000),
                    "{one}"
                );
            }
        }
    }

    #[test]
    fn mistakes_are_named_with_their_line() {
        let error = |text| bytes(&[text]).unwrap_err().to_string();
        assert_eq!(error("7E 04\r\n01 1G"), "line 2: \"1G\" is not hex");
        assert_eq!(error("7E 040"), "line 1: \"040\" has an odd number of hex digits");
        assert_eq!(
            error("0000: 7E 04\n0010: 01 18"),
            "line 2: offset 0010 does not follow from the bytes before it"
        );
    }
}
