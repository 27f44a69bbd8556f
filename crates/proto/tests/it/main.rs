//! The codecs against the specifications' own bytes, and against seeded random input.

mod adel;
mod card;
mod emit;
mod epso;
mod errors;
mod properties;
mod soyal;
mod soyal_parameters;

use badgewire_proto::{Decoder, Framing};

fn hex(text: &str) -> Vec<u8> {
    let digits: String = text.split_whitespace().collect();
    (0..digits.len()).step_by(2).map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap()).collect()
}

/// The frames in `bytes`, without the noise.
fn frames<F: Framing>(bytes: &[u8]) -> Vec<F::Frame> {
    Decoder::<F>::decode_all(bytes).into_iter().flatten().collect()
}
