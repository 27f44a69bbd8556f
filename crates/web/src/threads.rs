//! Runs the work of requests on other threads, because the services block while they wait for the disk.

use std::sync::LazyLock;
use std::time::Duration;
use tokio::runtime::{Builder, Handle, Runtime};
use tokio::sync::Mutex;
use tokio::task::JoinHandle;

/// Each thread keeps the memory of its largest request, and Tokio's threads take turns. So this one thread does all the
/// work that comes while it is free.
static FIRST_THREAD: LazyLock<Option<Runtime>> = LazyLock::new(|| {
    let keep_alive = Duration::from_secs(24 * 3600);
    Builder::new_current_thread().max_blocking_threads(1).thread_keep_alive(keep_alive).build().ok()
});
static TURN: Mutex<()> = Mutex::const_new(());

pub fn spawn_blocking<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> JoinHandle<T> {
    let handle = Handle::current();
    let Some((first, turn)) = FIRST_THREAD.as_ref().zip(TURN.try_lock().ok()) else {
        return handle.spawn_blocking(work);
    };
    first.spawn_blocking(move || {
        let (_turn, _context) = (turn, handle.enter());
        work()
    })
}

#[tokio::test]
async fn slow_work_does_not_delay_other_work() {
    let (finish, is_finished) = std::sync::mpsc::channel();
    let slow = spawn_blocking(move || is_finished.recv_timeout(Duration::from_secs(30)));
    spawn_blocking(move || finish.send("done")).await.unwrap().unwrap();
    assert_eq!(slow.await.unwrap(), Ok("done"));
}
