//! One worker for each line. Nothing else writes to it.

mod adel;
mod doorway;
mod emit;
mod epso;
mod presence;
pub(crate) mod soyal;

use crate::config::LineConfig;
use crate::hub::Hub;
use badgewire_access::{Error, ErrorKind, Family, Result};
use badgewire_host::{self as host, Line};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use tokio::sync::{mpsc, oneshot};
use tokio::time::Instant;

/// A door that cannot be unlocked within this time stays shut.
const NEVER_LATER: Duration = Duration::from_secs(2);
/// Keeps an idle cycle from spinning on a line that is faster than a serial wire.
const SHORTEST_CYCLE: Duration = Duration::from_millis(10);

/// An unlock on its way to a worker.
pub(crate) struct Order {
    door: String,
    given: Instant,
    /// Set by the worker that sends the pulse, or by the caller who gives up: whoever is first.
    is_claimed: Arc<AtomicBool>,
    answer: oneshot::Sender<Result<(), host::Error>>,
}

impl Order {
    pub async fn give(line: &mpsc::Sender<Self>, door: &str) -> Result<()> {
        let busy = || {
            Error::unavailable(format!("the line of door {door} is busy or lost, so it was not unlocked"))
                .with_hint("try again")
        };
        let ((answer, mut result), is_claimed) = (oneshot::channel(), Arc::new(AtomicBool::new(false)));
        line.try_send(Self {
            door: door.into(),
            given: Instant::now(),
            is_claimed: is_claimed.clone(),
            answer,
        })
        .map_err(|_| busy())?;
        let result = match tokio::time::timeout(NEVER_LATER, &mut result).await {
            Ok(Ok(result)) => Ok(result),
            _ if !is_claimed.swap(true, Ordering::SeqCst) => return Err(busy()),
            Ok(Err(stopped)) => Err(stopped),
            Err(_) => result.await,
        };
        let unknown =
            |_| Error::new(ErrorKind::Unknown, "outcome unknown: the gateway stopped during the unlock");
        result.map_err(unknown)?.map_err(|error| {
            let kind = if error.kind() == host::ErrorKind::Unknown {
                ErrorKind::Unknown
            } else {
                ErrorKind::Unavailable
            };
            Error::new(kind, words(&error))
        })
    }

    /// Whether the pulse may still be sent.
    fn claim(&self) -> bool {
        self.given.elapsed() < NEVER_LATER && !self.is_claimed.swap(true, Ordering::SeqCst)
    }

    fn answer(self, result: Result<(), host::Error>) {
        let _ = self.answer.send(result);
    }
}

/// An error and its hint in one line.
pub(crate) fn words(error: &host::Error) -> String {
    error.hint().map_or_else(|| error.to_string(), |hint| format!("{error}; {hint}"))
}

pub(crate) async fn run(hub: Arc<Hub>, config: LineConfig, line: Line, orders: mpsc::Receiver<Order>) {
    let doors: Vec<_> = hub.office.config.doors_on(&config.name).cloned().collect();
    match (config.family, doors.first()) {
        (Some(Family::Soyal), Some(_)) => soyal::run(hub, &config.name, line, orders).await,

        (Some(Family::Epso), Some(_)) => epso::run(&hub, doors, line, orders).await,
        (Some(Family::Adel), Some(lane)) => adel::run(&hub, lane.clone(), line, orders).await,
        (None, _) if hub.mode.is_server() => emit::run(&hub, &config, line).await,
        _ => {}
    }
}
