//! Numbers that nobody can guess.

use badgewire_messages::{Error, Result, message, text};

pub fn random<const N: usize>() -> Result<[u8; N]> {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).map_err(|error| Error::unavailable(message!(no_random_numbers, error)))?;
    Ok(bytes)
}

/// 256 random bits, in lower-case hex.
pub fn secret() -> Result<String> {
    Ok(text::hex(&random::<32>()?).to_lowercase())
}
