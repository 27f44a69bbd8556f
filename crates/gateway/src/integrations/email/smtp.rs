//! Hands one message to the mail server.

use crate::config::EmailConfig;
use crate::config::email::Security;
use crate::integrations::tls;
use badgewire_messages::{Error, Message, Result, message, text};
use lettre::message::header::{ContentType, HeaderName, HeaderValue};
use lettre::transport::smtp::authentication::Credentials;
use lettre::transport::smtp::client::{Certificate, CertificateStore, Tls, TlsParameters};
use lettre::transport::smtp::{self, SmtpTransportBuilder};
use lettre::{SmtpTransport, Transport};
use std::time::Duration;

const TIMEOUT: Duration = Duration::from_secs(15);

fn explain(config: &EmailConfig, error: &smtp::Error) -> Message {
    let (server, text) = (format!("{}:{}", config.host, config.port), error.to_string());
    match error.status().map(u16::from) {
        Some(530 | 534 | 535) => message!(email_login_refused, server, text),
        Some(_) => message!(email_refused, server, text),
        None => message!(email_server_unreachable, server, why = tls::cause(error)),
    }
}

fn transport(config: &EmailConfig) -> Result<SmtpTransportBuilder> {
    let failed = |error| Error::unavailable(explain(config, &error));
    let mut tls = TlsParameters::builder(config.host.clone());
    if let Some(ca) = &config.ca {
        tls = tls.certificate_store(CertificateStore::None);
        for certificate in tls::certificates(ca)? {
            tls = tls.add_root_certificate(Certificate::from_der(certificate.to_vec()).map_err(failed)?);
        }
    }
    let tls = match config.security {
        Security::StartTls => Tls::Required(tls.build().map_err(failed)?),
        Security::Tls => Tls::Wrapper(tls.build().map_err(failed)?),
        Security::None => Tls::None,
    };
    let transport =
        SmtpTransport::builder_dangerous(&config.host).port(config.port).tls(tls).timeout(Some(TIMEOUT));
    let logins =
        config.login.iter().map(|(name, password)| Credentials::new(name.clone(), password.0.clone()));
    Ok(logins.fold(transport, SmtpTransportBuilder::credentials))
}

/// Blocks until the server has accepted the message. Returns a warning if it has refused some of the recipients.
pub(super) fn send(config: &EmailConfig, subject: &str, body: String) -> Result<Option<Message>> {
    let id = format!("<{}@{}>", text::hex(&badgewire_storage::random::<16>()?), config.from.email.domain());
    let automatic =
        HeaderValue::new(HeaderName::new_from_ascii_str("Auto-Submitted"), "auto-generated".into());
    let mail = config.to.iter().fold(lettre::Message::builder(), |mail, to| mail.to(to.clone()));
    let mail = mail
        .from(config.from.clone())
        .message_id(Some(id))
        .raw_header(automatic)
        .header(ContentType::TEXT_PLAIN);
    let mail = mail.subject(subject).body(body).map_err(Error::internal)?;
    let transport = transport(config)?;
    let send = |to_any: bool| transport.clone().allow_partial_recipients(to_any).build().send(&mail);
    match send(false) {
        Ok(_) => Ok(None),
        // One mistyped address must not keep the others from being told.
        Err(error) if error.is_permanent() && config.to.len() > 1 && send(true).is_ok() => {
            Ok(Some(message!(email_recipient_refused, text = error)))
        }
        Err(error) => Err(Error::unavailable(explain(config, &error))),
    }
}
