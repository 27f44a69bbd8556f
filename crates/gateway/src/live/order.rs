//! An order, such as an unlock, that is sent to the worker of a line. It is carried out promptly or not at all.

use crate::model::DoorAction;
use badgewire_host as host;
use badgewire_messages::{Error, ErrorKind, Result, message};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use tokio::sync::{mpsc, oneshot};
use tokio::time::Instant;

/// A door that cannot be unlocked within this time stays shut.
pub(crate) const OPENING_DEADLINE: Duration = Duration::from_secs(2);

pub(crate) struct Order {
    pub(crate) action: DoorAction,
    pub(crate) door: String,
    given: Instant,
    /// The worker sets this to carry out the order, and the caller sets it to give up. Whoever sets it first wins.
    is_claimed: Arc<AtomicBool>,
    answer: oneshot::Sender<Result<()>>,
}

impl Order {
    pub async fn give(line: &mpsc::Sender<Self>, action: DoorAction, door: &str) -> Result<()> {
        let busy = || Error::unavailable(message!(line_busy, door, action = action.in_sentence()));
        let ((answer, mut result), is_claimed) = (oneshot::channel(), Arc::new(AtomicBool::new(false)));
        line.try_send(Self {
            action,
            door: door.into(),
            given: Instant::now(),
            is_claimed: is_claimed.clone(),
            answer,
        })
        .map_err(|_| busy())?;
        let result = match tokio::time::timeout(OPENING_DEADLINE, &mut result).await {
            Ok(Ok(result)) => Ok(result),
            _ if !is_claimed.swap(true, Ordering::SeqCst) => return Err(busy()),
            Ok(Err(stopped)) => Err(stopped),
            Err(_) => result.await,
        };
        result.map_err(|_| {
            Error::new(ErrorKind::Unknown, message!(stopped_during_order, action = action.in_sentence()))
        })?
    }

    /// Claims the order for the worker. Returns false if the order has expired or the caller has given up.
    pub(crate) fn claim(&self) -> bool {
        self.given.elapsed() < OPENING_DEADLINE && !self.is_claimed.swap(true, Ordering::SeqCst)
    }

    /// Sends the device's result to the caller.
    pub(crate) fn answer(self, result: Result<(), host::Error>) {
        self.conclude(result.map_err(Error::from));
    }

    pub(crate) fn conclude(self, result: Result<()>) {
        let _ = self.answer.send(result);
    }
}
