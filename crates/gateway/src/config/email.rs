//! `[email]` of the site file.

use super::integrations::Secret;
use super::problems::{Problems, Text};
use crate::model::AlarmKind;
use badgewire_messages::{Language, List, Message, message, text};
use hyper::http::uri::Authority;
use lettre::message::Mailbox;
use serde::Deserialize;
use std::path::{Path, PathBuf};
use toml::Spanned;

const MAX_RECIPIENTS: usize = 50;

badgewire_messages::words! {
    /// How the connection to the mail server is encrypted.
    Security {
        StartTls = "starttls",
        Tls = "tls",
        None = "none",
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct EmailConfig {
    pub host: String,
    pub port: u16,
    pub(crate) security: Security,
    pub(crate) login: Option<(String, Secret<String>)>,
    pub(crate) ca: Option<PathBuf>,
    pub(crate) from: Mailbox,
    pub(crate) to: Vec<Mailbox>,
    /// The alarms to send. A failed backup and a full disk are always sent.
    pub alarms: Vec<AlarmKind>,
    pub language: Language,
}

impl EmailConfig {
    pub fn recipients(&self) -> List {
        text::short_list(self.to.iter().map(|mailbox| &mailbox.email))
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct EmailEntry {
    server: Spanned<String>,
    security: Text,
    username: Text,
    password: Option<Spanned<toml::Value>>,
    ca: Text,
    from: Spanned<String>,
    to: Spanned<Vec<Spanned<String>>>,
    alarms: Option<Vec<Spanned<String>>>,
    language: Text,
}

fn mailbox(text: &str) -> Result<Mailbox, Message> {
    let mailbox = text.trim().parse().ok().filter(|_| !text.contains(char::is_control));
    mailbox.ok_or_else(|| message!(not_an_email_address, text = text::shorten(text).escape_debug()))
}

/// Reads `HOST` or `HOST:PORT`.
fn server(text: &str) -> Option<(String, Option<u16>)> {
    let server: Authority = text.trim().parse().ok().filter(|_| !text.contains('@'))?;
    let is_whole = server.port_u16().map_or(server.as_str() == server.host(), |port| port > 0);
    (is_whole && !server.host().is_empty())
        .then(|| (server.host().trim_matches(['[', ']']).into(), server.port_u16()))
}

impl EmailEntry {
    fn login(&self, problems: &mut Problems) -> Option<(String, Secret<String>)> {
        let password = problems.password(self.password.as_ref()).map(Secret);
        if let (Some(_), Some(entry), None) = (&password, &self.password, &self.username) {
            problems.add(entry.span(), message!(email_login_incomplete));
        }
        let username = problems.check(self.username.as_ref(), |name| {
            self.password.as_ref().map(|_| name.clone()).ok_or(message!(email_login_incomplete))
        });
        username.zip(password)
    }

    pub fn read(&self, folder: &Path, problems: &mut Problems) -> Option<EmailConfig> {
        // The text is not quoted, because somebody may have put a password into it.
        let server =
            problems.check(Some(&self.server), |text| server(text).ok_or(message!(not_a_mail_server)));
        let from = problems.check(Some(&self.from), |text| mailbox(text));
        if !(1..=MAX_RECIPIENTS).contains(&self.to.get_ref().len()) {
            problems.add(self.to.span(), message!(email_recipient_count, most = MAX_RECIPIENTS));
        }
        let to = self
            .to
            .get_ref()
            .iter()
            .filter_map(|to| problems.check(Some(to), |text| mailbox(text)))
            .collect();
        let alarms = self.alarms.as_ref().map_or(AlarmKind::ALL.to_vec(), |words| {
            let kinds = words.iter().filter(|word| word.get_ref() != "none");
            kinds.filter_map(|word| problems.word("alarms", Some(word))).collect()
        });
        let language = problems.check(self.language.as_ref(), |tag| {
            let choices = text::short_list(Language::CONSOLE.iter().map(|language| language.tag()));
            Language::find(tag, Language::CONSOLE).ok_or(message!(use_one_of, choices))
        });
        let (security, login) = (problems.word("security", self.security.as_ref()), self.login(problems));
        let (host, port) = server?;
        let security = security.unwrap_or(if port == Some(465) { Security::Tls } else { Security::StartTls });
        let usual_port = match security {
            Security::StartTls => 587,
            Security::Tls => 465,
            Security::None => 25,
        };
        Some(EmailConfig {
            host,
            port: port.unwrap_or(usual_port),
            security,
            login,
            ca: self.ca.as_ref().map(|ca| folder.join(ca.get_ref())),
            from: from?,
            to,
            alarms,
            language: language.unwrap_or_default(),
        })
    }
}
