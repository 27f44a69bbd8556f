//! Handles Ctrl-C, and the other ways in which each system asks a program to stop.

/// The Windows service sets this variable for the gateway that it starts, and stops the gateway by closing its standard
/// input. So the gateway also stops if the service is killed.
#[cfg(windows)]
pub const STOP_AT_END_OF_INPUT: &str = "BADGEWIRE_STOP_AT_END_OF_INPUT";

/// Catches the requests to stop from now on. The future completes at the first one, and a second Ctrl-C or SIGTERM ends
/// the process.
pub fn stop_requested() -> impl Future<Output = ()> + Send + 'static {
    let (interrupts, session_ended) = (Interrupts::catch(), session_ended());
    let (stop, stopped) = tokio::sync::oneshot::channel();
    tokio::spawn(async move {
        let Ok(mut interrupts) = interrupts else { return std::future::pending().await };
        // This is kept after Ctrl-C, so that closing the window does not cut the stop short.
        let mut session_ended = std::pin::pin!(session_ended);
        tokio::select! { () = interrupts.next() => {}, () = &mut session_ended => {} }
        let _ = stop.send(());
        interrupts.next().await;
        std::process::exit(130)
    });
    async move {
        let _ = stopped.await;
    }
}

#[cfg(unix)]
struct Interrupts(tokio::signal::unix::Signal, tokio::signal::unix::Signal);
#[cfg(windows)]
struct Interrupts(tokio::signal::windows::CtrlC, tokio::signal::windows::CtrlBreak);

impl Interrupts {
    #[cfg(unix)]
    fn catch() -> std::io::Result<Self> {
        use tokio::signal::unix::{SignalKind, signal};
        Ok(Self(signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?))
    }

    #[cfg(windows)]
    fn catch() -> std::io::Result<Self> {
        Ok(Self(tokio::signal::windows::ctrl_c()?, tokio::signal::windows::ctrl_break()?))
    }

    async fn next(&mut self) {
        tokio::select! { _ = self.0.recv() => {}, _ = self.1.recv() => {} }
    }
}

/// On Unix, a shutdown arrives as SIGTERM.
#[cfg(unix)]
fn session_ended() -> impl Future<Output = ()> + Send + 'static {
    std::future::pending()
}

/// Completes when the window is closed, the user signs out or the computer shuts down. Windows then allows a few
/// seconds. Under the service, it completes only when the service says so, because the doors must outlive a user's session.
#[cfg(windows)]
fn session_ended() -> impl Future<Output = ()> + Send + 'static {
    use tokio::signal::windows::{ctrl_close, ctrl_logoff, ctrl_shutdown};
    let events = (ctrl_close(), ctrl_logoff(), ctrl_shutdown());
    let input_ended = std::env::var_os(STOP_AT_END_OF_INPUT).map(|_| {
        let (end, ended) = tokio::sync::oneshot::channel();
        std::thread::spawn(|| end.send(std::io::copy(&mut std::io::stdin(), &mut std::io::sink()).is_ok()));
        ended
    });
    async move {
        match (input_ended, events) {
            (Some(ended), _ignored) => drop(ended.await),
            (None, (Ok(mut close), Ok(mut logoff), Ok(mut shutdown))) => {
                tokio::select! { _ = close.recv() => {}, _ = logoff.recv() => {}, _ = shutdown.recv() => {} }
                // Windows ends a process at once at an event that nobody waits for, and a second one may follow.
                std::mem::forget((close, logoff, shutdown));
            }
            _ => std::future::pending().await,
        }
    }
}

/// Catches SIGXFSZ, so that a write beyond the file size limit fails like a full disk and does not kill the process.
/// The handler stays installed after the temporary runtime is dropped.
pub fn survive_file_size_limit() {
    #[cfg(unix)]
    if let Ok(runtime) = crate::runtime() {
        let _context = runtime.enter();
        drop(tokio::signal::unix::signal(rustix::process::Signal::XFSZ.as_raw().into()));
    }
}

/// Catches SIGHUP from now on. The future completes when the terminal is closed, and the process is not killed.
#[cfg(unix)]
pub fn hung_up() -> impl Future<Output = ()> {
    let signal = tokio::signal::unix::signal(tokio::signal::unix::SignalKind::hangup());
    async {
        let Ok(mut signal) = signal else { return std::future::pending().await };
        signal.recv().await;
    }
}

/// On Windows, [`stop_requested`] notices a closed window.
#[cfg(windows)]
pub fn hung_up() -> impl Future<Output = ()> {
    std::future::pending()
}
