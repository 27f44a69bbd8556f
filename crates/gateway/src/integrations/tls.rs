//! Whom a connection trusts, and why one failed.

use badgewire_messages::{Error, Result};
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use rustls::{ClientConfig, RootCertStore};
use std::path::Path;
use std::sync::Arc;

/// With no `ca`, it trusts what this machine does.
pub fn config(ca: Option<&Path>) -> Result<ClientConfig> {
    let unusable = |why: &dyn std::fmt::Display| {
        Error::invalid(format!(
            "cannot use the certificates in {}: {why}",
            ca.unwrap_or("this machine".as_ref()).display()
        ))
        .with_hint("give ca a PEM file that this user may read")
    };
    let certificates = match ca {
        Some(ca) => {
            CertificateDer::pem_file_iter(ca).and_then(Iterator::collect).map_err(|error| unusable(&error))?
        }
        None => rustls_native_certs::load_native_certs().certs,
    };
    let mut roots = RootCertStore::empty();
    if roots.add_parsable_certificates(certificates).0 == 0 && ca.is_some() {
        return Err(unusable(&"the file has none"));
    }
    #[expect(
        deprecated,
        reason = "ring lacks post-quantum key exchange, but is far lighter to build than aws-lc"
    )]
    let builder = ClientConfig::builder_with_provider(Arc::new(rustls::crypto::ring::default_provider()));
    let builder = builder.with_safe_default_protocol_versions().map_err(|error| unusable(&error))?;
    Ok(builder.with_root_certificates(roots).with_no_client_auth())
}

/// The innermost cause, which is the one that says something, with a fix where one is known.
pub fn cause(error: &(dyn std::error::Error + 'static)) -> String {
    let cause =
        std::iter::successors(Some(error), |error| error.source()).last().unwrap_or(error).to_string();
    let fix = if cause.contains("certificate") {
        "; check its name, and give ca the certificate that signed it"
    } else {
        ""
    };
    cause + fix
}
