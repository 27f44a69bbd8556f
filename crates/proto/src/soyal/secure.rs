//! The body of a secure frame: a counter and the plain body under DES-ECB, then a CRC.

use crate::{Invalid, Noise};
use des::cipher::{BlockCipherDecrypt, BlockCipherEncrypt, KeyInit};
use des::{Des, TdesEde2};
use std::fmt;

static CRC: crc::Crc<u16> = crc::Crc::<u16>::new(&crc::CRC_16_MODBUS);
const COUNTER: usize = 4;
const BLOCK: usize = 8;

/// The key of an E-series controller. The default is eight bytes of FFh, which is the key of a controller
/// that has not been secured.
#[derive(Clone, PartialEq, Eq)]
pub struct Key(Length);

#[derive(Clone, PartialEq, Eq)]
enum Length {
    Single([u8; 8]),
    Triple([u8; 16]),
}

impl Key {
    /// 8 bytes for DES, or 16 for triple DES.
    pub fn new(bytes: &[u8]) -> Result<Self, Invalid> {
        let key = bytes.try_into().map(Length::Single).or_else(|_| bytes.try_into().map(Length::Triple));
        key.map(Self).map_err(|_| Invalid::new("a key has 8 bytes for DES or 16 for triple DES"))
    }

    /// Whether setting it returns a controller to plain frames.
    pub fn is_blank(&self) -> bool {
        self.bytes().iter().all(|&b| b == 0xFF)
    }

    pub(super) fn bytes(&self) -> &[u8] {
        match &self.0 {
            Length::Single(bytes) => bytes,
            Length::Triple(bytes) => bytes,
        }
    }

    fn apply(&self, text: &mut [u8], encrypt: bool) {
        fn run<C: BlockCipherEncrypt + BlockCipherDecrypt>(cipher: &C, text: &mut [u8], encrypt: bool) {
            for block in des::cipher::Block::<C>::slice_as_chunks_mut(text).0 {
                if encrypt { cipher.encrypt_block(block) } else { cipher.decrypt_block(block) }
            }
        }
        match self.0 {
            Length::Single(key) => run(&Des::new(&key.into()), text, encrypt),
            Length::Triple(key) => run(&TdesEde2::new(&key.into()), text, encrypt),
        }
    }
}

impl Default for Key {
    fn default() -> Self {
        Self(Length::Single([0xFF; 8]))
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Key({} bytes)", self.bytes().len())
    }
}

pub(super) fn sealed_size(body: usize) -> usize {
    (COUNTER + body).next_multiple_of(BLOCK) + 2
}

fn padding(length: usize) -> &'static [u8] {
    &[0x80, 0, 0, 0, 0, 0, 0][..length.next_multiple_of(BLOCK) - length]
}

pub(super) fn seal(key: &Key, counter: u32, body: &[u8]) -> Vec<u8> {
    let mut text = [&counter.to_be_bytes(), body, padding(COUNTER + body.len())].concat();
    key.apply(&mut text, true);
    text.extend(CRC.checksum(&text).to_le_bytes());
    text
}

/// Checks and decrypts `sealed`, and returns its counter and its body. Its length must be the [`sealed_size`]
/// of `body`.
pub(super) fn open(key: &Key, sealed: &[u8], body: usize) -> Result<(u32, Vec<u8>), Noise> {
    let (text, crc) = sealed.split_at(sealed.len() - 2);
    if crc != CRC.checksum(text).to_le_bytes() {
        return Err(Noise::Checksum);
    }
    let mut text = text.to_vec();
    key.apply(&mut text, false);
    if &text[COUNTER + body..] != padding(COUNTER + body) {
        return Err(Noise::Key);
    }
    Ok((u32::from_be_bytes([text[0], text[1], text[2], text[3]]), text[COUNTER..COUNTER + body].to_vec()))
}
