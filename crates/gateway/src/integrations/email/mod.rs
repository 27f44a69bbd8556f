//! Tells people by e-mail about alarms, a failed backup and a full disk.

mod digest;
mod smtp;

use super::blocking;
use super::integration::Integration;
use crate::config::{Config, EmailConfig};
use crate::model::{Entry, Incident};
use badgewire_messages::{Error, Message, Result, message};
use digest::Digest;
use futures_util::future::OptionFuture;
use std::time::Duration;
use tokio::time::Instant;

const FIRST_WAIT: Duration = Duration::from_secs(2);
const MAX_WAIT: Duration = Duration::from_secs(120);
const PAGE: usize = 1000;

/// Sends a test message, and blocks until the server has accepted it. Returns a sentence that says so.
pub fn send_test(config: &Config) -> Result<Message> {
    let email = config.email.as_ref().ok_or_else(|| Error::conflict(message!(email_not_set_up)))?;
    let [subject, text] =
        [message!(email_test_subject), message!(email_test_text)].map(|part| part.translate(email.language));
    match smtp::send(email, &subject, text + "\n")? {
        Some(warning) => Err(Error::unavailable(warning)),
        None => Ok(message!(email_test_sent, recipients = email.recipients())),
    }
}

struct Sender<'a> {
    integration: &'a Integration,
    config: &'a EmailConfig,
    digest: Digest,
    /// The entries up to this one are sent or in the digest. The stored cursor follows when the digest is empty.
    seq: u64,
    /// The entries that went into the digest while the disk was full, and have not been seen in the journal since.
    taken_early: Vec<Entry>,
    /// What was waiting for room on the disk at the last look.
    last_unstored: Vec<Entry>,
}

impl Sender<'_> {
    fn add(&mut self, entry: &Entry) {
        let is_chosen = |incident: &Incident| !matches!(incident, Incident::Alarm(kind) if !self.config.alarms.contains(kind));
        if let Some(incident) = Incident::of(entry).filter(is_chosen) {
            self.digest.add(incident, entry, Instant::now());
        }
    }

    async fn gather(&mut self) -> Result<()> {
        let unstored = self.integration.live.writer.unstored_incidents.get().clone();
        let known = unstored.iter().zip(&self.last_unstored).take_while(|(now, then)| now == then).count();
        for entry in &unstored[known..] {
            self.add(entry);
            self.taken_early.push(entry.clone());
        }
        self.last_unstored = unstored;
        loop {
            let entries = self.integration.read(self.seq, None, PAGE).await?;
            for entry in entries.iter().filter(|entry| Incident::of(entry).is_some()) {
                let is_same = |early: &Entry| {
                    early.kind() == entry.kind() && early.alarm_place() == entry.alarm_place()
                };
                match self.taken_early.iter().position(is_same) {
                    Some(at) => drop(self.taken_early.remove(at)),
                    None => self.add(entry),
                }
            }
            self.seq = entries.last().map_or(self.seq, |last| last.seq);
            if entries.len() < PAGE {
                return Ok(());
            }
        }
    }

    async fn send(&mut self) -> Result<()> {
        let (config, (subject, text)) = (self.config.clone(), self.digest.message(self.config.language));
        self.integration.warn(blocking(move || smtp::send(&config, &subject, text)).await?);
        self.integration.recover();
        self.digest.mark_sent(Instant::now());
        Ok(())
    }
}

/// Never returns. While the server cannot be reached, new incidents join the message that waits.
pub(super) async fn run(integration: &Integration, config: &EmailConfig) {
    let (live, (digest, taken_early, last_unstored)) = (&integration.live, Default::default());
    let mut sender =
        Sender { integration, config, digest, seq: integration.seq(), taken_early, last_unstored };
    let (mut journal, mut unstored) = (live.site.journal_changes(), live.writer.unstored_incidents.changes());
    let (mut retry_at, mut wait) = (Instant::now(), FIRST_WAIT);
    loop {
        // The watcher reports a database that cannot be read, and what is in the digest can still be sent.
        let _ = sender.gather().await;
        let due = sender.digest.due().map(|due| due.max(retry_at));
        if due.is_some_and(|due| due <= Instant::now()) {
            wait = match sender.send().await {
                Ok(()) => FIRST_WAIT,
                Err(error) => {
                    integration.fail(error.in_full());
                    retry_at = Instant::now() + wait;
                    MAX_WAIT.min(2 * wait)
                }
            };
            continue;
        } else if due.is_none() && integration.seq() != sender.seq {
            integration.advance_cursor(sender.seq);
        }
        tokio::select! {
            _ = journal.changed() => {}
            () = unstored.changed() => {}
            Some(()) = OptionFuture::from(due.map(tokio::time::sleep_until)) => {}
        }
    }
}
