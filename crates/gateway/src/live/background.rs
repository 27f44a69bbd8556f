//! Runs blocking work outside the thread that serves the doors.

use std::sync::atomic::{AtomicBool, Ordering};
use tokio::sync::Mutex;
use tokio::task::JoinError;

#[derive(Default)]
pub(crate) struct Background {
    /// Set in a simulation, where the gateway runs on one thread and the clock may be paused.
    is_simulated: AtomicBool,
    /// Lets one table compile run at a time, so that an edit does not start a thread for each controller.
    long_jobs: Mutex<()>,
    /// The same for short reads of the database, which must not wait behind a compile.
    short_jobs: Mutex<()>,
}

impl Background {
    /// Makes all later work run at once, on the caller's thread.
    pub fn simulate(&self) {
        self.is_simulated.store(true, Ordering::SeqCst);
    }

    pub async fn run_long<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, JoinError> {
        self.run_in_turn(&self.long_jobs, work).await
    }

    pub async fn run_short<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, JoinError> {
        self.run_in_turn(&self.short_jobs, work).await
    }

    async fn run_in_turn<T: Send + 'static>(
        &self,
        turn: &Mutex<()>,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, JoinError> {
        if self.is_simulated.load(Ordering::SeqCst) {
            return Ok(work());
        }
        let _turn = turn.lock().await;
        self.run(work).await
    }

    /// Runs work that no other work should wait for.
    pub async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, JoinError> {
        if self.is_simulated.load(Ordering::SeqCst) {
            Ok(work())
        } else {
            tokio::task::spawn_blocking(work).await
        }
    }
}
