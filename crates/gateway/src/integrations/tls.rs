//! The certificates that a connection trusts, and the message for a connection that has failed.

use badgewire_messages::{Error, Message, Result, message};
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use rustls::{ClientConfig, RootCertStore};
use std::path::Path;
use std::sync::Arc;

fn unusable(ca: Option<&Path>, why: Message) -> Error {
    Error::invalid(message!(
        certificates_unusable,
        path = ca.unwrap_or("this machine".as_ref()).display(),
        why
    ))
}

/// Reads a PEM file.
pub fn certificates(ca: &Path) -> Result<Vec<CertificateDer<'static>>> {
    let all = CertificateDer::pem_file_iter(ca).and_then(Iterator::collect);
    all.map_err(|error| unusable(Some(ca), Message::verbatim(error)))
}

/// If `ca` is `None`, the configuration trusts the system's root certificates.
pub fn config(ca: Option<&Path>) -> Result<ClientConfig> {
    let certificates = ca.map_or_else(|| Ok(rustls_native_certs::load_native_certs().certs), certificates)?;
    let mut roots = RootCertStore::empty();
    if roots.add_parsable_certificates(certificates).0 == 0 && ca.is_some() {
        return Err(unusable(ca, message!(no_certificate_in_file)));
    }
    #[expect(
        deprecated,
        reason = "ring lacks post-quantum key exchange, but is far lighter to build than aws-lc"
    )]
    let builder = ClientConfig::builder_with_provider(Arc::new(rustls::crypto::ring::default_provider()));
    let builder = builder
        .with_safe_default_protocol_versions()
        .map_err(|error| unusable(ca, Message::verbatim(error)))?;
    Ok(builder.with_root_certificates(roots).with_no_client_auth())
}

/// Says why a connection has failed. The innermost cause is the most specific one.
pub fn cause(error: &(dyn std::error::Error + 'static)) -> Message {
    let error =
        std::iter::successors(Some(error), |error| error.source()).last().unwrap_or(error).to_string();
    // The TLS error reaches us inside the I/O errors of other crates, which keep only its text.
    match error.contains("certificate") {
        true => message!(certificate_refused, error),
        false => message!(connection_failed, error),
    }
}
