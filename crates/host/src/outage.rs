//! When to try a lost port again.

use crate::listener::GLANCE;
use std::time::Duration;
use tokio::time::{Instant, sleep_until};

const FIRST: Duration = Duration::from_millis(100);
const LONGEST: Duration = Duration::from_secs(1);
/// A server that takes connections only to close them has not come back.
const STEADY: Duration = Duration::from_millis(300);

#[derive(Debug, Default)]
pub(crate) struct Outage {
    /// The last delay, and when it ends.
    retry: Option<(Duration, Instant)>,
}

impl Outage {
    /// Waits a little, and tells whether the time has come.
    pub async fn may_try(&self) -> bool {
        let Some((_, at)) = self.retry.filter(|&(_, at)| at > Instant::now()) else { return true };
        sleep_until(at.min(Instant::now() + GLANCE)).await;
        false
    }

    /// Whether this failure starts an outage.
    pub fn failed(&mut self) -> bool {
        let delay = self.retry.map_or(FIRST, |(delay, _)| LONGEST.min(delay * 2));
        self.retry.replace((delay, Instant::now() + delay)).is_none()
    }

    /// Whether this success ends an outage.
    pub fn worked(&mut self) -> bool {
        self.retry.take_if(|(_, at)| at.elapsed() >= STEADY).is_some()
    }
}
