//! Takes up a changed site file, and makes the automatic backups. Both can be slow, so no door waits for either.

use crate::live::LiveState;
use crate::service::Services;
use crate::site_file;
use badgewire_messages::{Error, ErrorKind, message};
use std::sync::Arc;
use std::time::Duration;
use tokio::time::Instant;

const FILE_INTERVAL: Duration = Duration::from_millis(500);
/// How often the gateway looks whether a backup is due. A start is busy, so the first look comes after this time too.
const BACKUP_INTERVAL: Duration = Duration::from_secs(60);
const BACKUP_RETRY: Duration = Duration::from_secs(15 * 60);

async fn follow_site_file(live: &LiveState, services: &Services) {
    let path = live.site.config().path.clone();
    // A pipe cannot be read twice.
    if !path.is_file() {
        return;
    }
    // Parsing a large file takes much memory, so the text that the gateway has started from is not parsed again.
    let mut last =
        site_file::read_text(&path).ok().filter(|text| live.site.config().source.is_of(text)).map(Ok);
    let (mut is_taken_up, mut reported) = (last.is_some(), None);
    while live.stop.pause(FILE_INTERVAL).await {
        // The file has to stay the same for one interval, because it may still be being written.
        let text = Some(site_file::read_text(&path));
        if text != last {
            (last, is_taken_up) = (text, false);
        } else if !is_taken_up {
            let trouble = services.settings().reload();
            is_taken_up = trouble.as_ref().is_none_or(|error| error.kind != ErrorKind::Unavailable);
            if let Some(error) = trouble.as_ref().filter(|_| trouble != reported) {
                let why = [vec![error.in_full()], error.details.clone()].concat();
                live.journal(live.trouble(message!(site_file_not_taken_up, why)));
            }
            reported = trouble;
        }
    }
}

async fn make_backups(live: &LiveState, services: &Arc<Services>) {
    let (mut has_failed, mut last_try) = (false, None);
    while live.stop.pause(BACKUP_INTERVAL).await {
        // A full disk can keep the last try from being stored, so it is also remembered here.
        let config = live.site.config().backup.clone();
        let wait = config.interval.filter(|_| !has_failed).map_or(BACKUP_RETRY, |time| time.unsigned_abs());
        let is_too_soon =
            last_try.as_ref().is_some_and(|(time, tried)| *tried == config && Instant::now() < *time + wait);
        if is_too_soon || services.backups().is_due() != Ok(true) {
            continue;
        }
        last_try = Some((Instant::now(), config));
        let services = services.clone();
        let result = tokio::select! {
            biased;
            () = live.stop.requested() => return,
            result = live.background.run(move || services.backups().make_automatic()) => result,
        };
        let error = result.unwrap_or_else(|error| Err(Error::internal(error))).err();
        if let Some(error) = error.as_ref().filter(|_| !has_failed) {
            live.journal(live.trouble(message!(backup_failed, why = error.in_full())));
        }
        has_failed = error.is_some();
    }
}

/// Runs until the gateway stops.
pub(super) async fn run(live: Arc<LiveState>, services: Arc<Services>) {
    tokio::join!(follow_site_file(&live, &services), make_backups(&live, &services));
}
