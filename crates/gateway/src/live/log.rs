//! Puts journal entries into the log.

use crate::model::{Entry, Kind};
use tracing::Level;

/// Logs an entry without its name, card or ticket, because the log cannot be pruned or erased as the journal can.
pub(super) fn entry(entry: &Entry) {
    // The reason for a refusal can quote an enrolled card.
    let detail = entry.detail.as_ref().filter(|_| entry.event.passage().is_none());
    macro_rules! log {
        ($level:expr) => {
            tracing::event!(
                target: "badgewire::journal",
                $level,
                door = entry.door(),
                controller = entry.controller(),
                reason = entry.reason().map(|reason| reason.word()),
                outcome = entry.outcome().map(|outcome| outcome.word()),
                by = entry.by(),
                code = entry.detail.as_ref().map(|detail| detail.code()),
                "{}{}",
                entry.kind(),
                detail.map_or(String::new(), |detail| format!(": {detail}")),
            )
        };
    }
    use Kind::*;
    match entry.kind() {
        Granted | Denied | ExitButton | Record | Ecard => log!(Level::DEBUG),
        StorageFailed => log!(Level::ERROR),
        Offline | FoundUnlocked | Forced | Duress | LeftOpen | Tamper | LockedOut | Jammed | LogOverflow
        | ClockWrong | Disconnected | Trouble => log!(Level::WARN),
        _ => log!(Level::INFO),
    }
}
