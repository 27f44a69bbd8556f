//! Runs blocking work outside the thread that serves the doors.

use badgewire_messages::{Error, message};
use std::sync::atomic::{AtomicBool, Ordering};
use tokio::runtime::{Builder, Runtime};
use tokio::sync::Mutex;
use tokio::task::JoinError;

/// Runs one job at a time, so that it never needs a second thread. Each further thread would keep memory of its own.
struct Queue {
    turn: Mutex<()>,
    /// It is `None` only while the queue is dropped.
    runtime: Option<Runtime>,
}

impl Queue {
    fn new() -> badgewire_messages::Result<Self> {
        let runtime = Builder::new_current_thread().max_blocking_threads(1).build();
        let runtime = runtime.map_err(|error| Error::unavailable(message!(cannot_start, error)))?;
        Ok(Self { turn: Mutex::default(), runtime: Some(runtime) })
    }
}

impl Drop for Queue {
    fn drop(&mut self) {
        self.runtime.take().into_iter().for_each(Runtime::shutdown_background);
    }
}

pub(crate) struct Background {
    /// Set in a simulation, where the gateway runs on one thread and the clock may be paused.
    is_simulated: AtomicBool,
    /// For compiling tables, which an edit asks of every controller at once.
    long_jobs: Queue,
    /// For short reads of the database, which must not wait behind a compile.
    short_jobs: Queue,
}

impl Background {
    pub fn new() -> badgewire_messages::Result<Self> {
        Ok(Self { is_simulated: false.into(), long_jobs: Queue::new()?, short_jobs: Queue::new()? })
    }

    /// Makes all later work run at once, on the caller's thread.
    pub fn simulate(&self) {
        self.is_simulated.store(true, Ordering::SeqCst);
    }

    pub async fn run_long<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, JoinError> {
        self.run_in_turn(&self.long_jobs, || work).await
    }

    /// Calls `prepare` only when its turn has come, so that a job takes no memory while it waits.
    pub async fn prepare_and_run_long<T: Send + 'static, Work: FnOnce() -> T + Send + 'static>(
        &self,
        prepare: impl FnOnce() -> Work,
    ) -> Result<T, JoinError> {
        self.run_in_turn(&self.long_jobs, prepare).await
    }

    pub async fn run_short<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, JoinError> {
        self.run_in_turn(&self.short_jobs, || work).await
    }

    async fn run_in_turn<T: Send + 'static, Work: FnOnce() -> T + Send + 'static>(
        &self,
        queue: &Queue,
        prepare: impl FnOnce() -> Work,
    ) -> Result<T, JoinError> {
        let Some(runtime) = queue.runtime.as_ref().filter(|_| !self.is_simulated.load(Ordering::SeqCst))
        else {
            return Ok(prepare()());
        };
        let _turn = queue.turn.lock().await;
        let job = runtime.spawn_blocking(prepare());
        job.await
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
