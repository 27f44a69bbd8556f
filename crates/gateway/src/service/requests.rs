//! Remembers the API requests that have an idempotency key, so that a repeat gets the first response and does nothing.
//!
//! A request can hold a PIN, and a response can hold barcodes and names. So the database gets only digests and
//! encrypted responses, under the secret of the caller's token. That also gives each token its own keys.

use super::Requests;
use badgewire_access::PersonNumber;
use badgewire_messages::{Error, Result, message};
use badgewire_storage::random;
use jiff::SignedDuration;
use ring::aead::{Aad, CHACHA20_POLY1305, LessSafeKey, NONCE_LEN, Nonce, UnboundKey};
use ring::hmac;

const KEEP_KEYS: SignedDuration = SignedDuration::from_hours(7 * 24);

/// An idempotency key of one token.
#[derive(Clone)]
pub struct RequestKey(hmac::Key);

impl RequestKey {
    pub fn new(token_secret: &str, key: &[u8]) -> Self {
        let own = hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, token_secret.as_bytes()), key);
        Self(hmac::Key::new(hmac::HMAC_SHA256, own.as_ref()))
    }

    fn digest(&self, parts: &[&[u8]]) -> Vec<u8> {
        let mut digest = hmac::Context::with_key(&self.0);
        for part in parts {
            digest.update(&(part.len() as u64).to_le_bytes());
            digest.update(part);
        }
        digest.sign().as_ref().into()
    }

    /// Identifies the key, and reveals nothing about it.
    pub fn id(&self) -> Vec<u8> {
        self.digest(&[b"id"])
    }

    fn cipher(&self) -> Option<LessSafeKey> {
        UnboundKey::new(&CHACHA20_POLY1305, &self.digest(&[b"response"])).ok().map(LessSafeKey::new)
    }

    fn encrypt(&self, mut bytes: Vec<u8>) -> Option<Vec<u8>> {
        let nonce = random().ok()?;
        self.cipher()?
            .seal_in_place_append_tag(Nonce::assume_unique_for_key(nonce), Aad::empty(), &mut bytes)
            .ok()?;
        bytes.extend(nonce);
        Some(bytes)
    }

    fn decrypt(&self, mut bytes: Vec<u8>) -> Option<Vec<u8>> {
        let (sealed, nonce) = bytes.split_last_chunk_mut::<NONCE_LEN>()?;
        let opened = self.cipher()?.open_in_place(Nonce::assume_unique_for_key(*nonce), Aad::empty(), sealed);
        opened.ok().map(|response| response.to_vec())
    }
}

impl Requests<'_> {
    /// Returns `None` if the key is new. The caller must then run the request, and call `finish` or `release`.
    /// Otherwise it returns the status and the response of the first request, or fails.
    ///
    /// Only one request may use a key at a time.
    pub fn claim(&self, key: &RequestKey, route: &str, body: &[u8]) -> Result<Option<(u16, Vec<u8>)>> {
        let (request, now) = (key.digest(&[b"request", route.as_bytes(), body]), self.site.trusted_time().0);
        // A clock that has jumped ahead must not make keys expire.
        let since =
            if self.site.wrong_clock().is_some() { jiff::Timestamp::UNIX_EPOCH } else { now - KEEP_KEYS };
        let Some(first) = self.site.store.claim_request(&key.id(), &request, [since, now])? else {
            return Ok(None);
        };
        if first.request != request {
            return Err(Error::conflict(message!(idempotency_key_reused)));
        }
        let status = first.status.ok_or_else(|| Error::conflict(message!(request_interrupted)))?;
        let response = first.response.and_then(|response| key.decrypt(response));
        let response = response.ok_or_else(|| Error::conflict(message!(response_not_kept, status)))?;
        Ok(Some((status, response)))
    }

    /// Stores the outcome. `person` is given if the response is about only that person.
    pub fn finish(
        &self,
        key: &RequestKey,
        status: u16,
        person: Option<PersonNumber>,
        response: Option<Vec<u8>>,
    ) -> Result<()> {
        let response = response.and_then(|response| key.encrypt(response));
        self.site.store.finish_request(&key.id(), status, person, response.as_deref())
    }

    /// Frees the key of a request that has done nothing.
    pub fn release(&self, key: &RequestKey) -> Result<()> {
        self.site.store.release_request(&key.id())
    }
}
