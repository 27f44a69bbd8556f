//! When to try a lost port again.

use crate::listener::STOP_CHECK_INTERVAL;
use std::time::Duration;
use tokio::time::{Instant, sleep_until};

const FIRST_DELAY: Duration = Duration::from_millis(100);
const MAX_DELAY: Duration = Duration::from_secs(1);
/// An outage ends only once the line has worked this long, because a server may accept a connection and close
/// it at once.
const STABLE_TIME: Duration = Duration::from_millis(300);

#[derive(Debug, Default)]
pub(crate) struct Outage {
    /// The last delay, and when it ends.
    retry: Option<(Duration, Instant)>,
}

impl Outage {
    /// Returns `true` if the line may be tried now. Otherwise it sleeps for a short time, and returns
    /// `false`.
    pub async fn may_try(&self) -> bool {
        let Some((_, at)) = self.retry.filter(|&(_, at)| at > Instant::now()) else { return true };
        sleep_until(at.min(Instant::now() + STOP_CHECK_INTERVAL)).await;
        false
    }

    /// Records a failure and schedules the next try. Returns `true` if this failure starts an outage.
    pub fn failed(&mut self) -> bool {
        let delay = self.retry.map_or(FIRST_DELAY, |(delay, _)| MAX_DELAY.min(delay * 2));
        self.retry.replace((delay, Instant::now() + delay)).is_none()
    }

    /// Records a success. Returns `true` if it ends an outage.
    pub fn worked(&mut self) -> bool {
        self.retry.take_if(|(_, at)| at.elapsed() >= STABLE_TIME).is_some()
    }
}
