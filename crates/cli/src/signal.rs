//! Handles Ctrl-C and, on Unix, other signals such as SIGTERM.

/// Catches Ctrl-C and SIGTERM from now on. The future completes at the first signal, and a second signal ends the
/// process.
pub fn stop_requested() -> impl Future<Output = ()> + Send + 'static {
    #[cfg(unix)]
    let mut signals = {
        use tokio::signal::unix::{SignalKind, signal};
        signal(SignalKind::interrupt()).ok().zip(signal(SignalKind::terminate()).ok())
    };
    let (stop, stopped) = tokio::sync::oneshot::channel();
    tokio::spawn(async move {
        let mut stop = Some(stop);
        loop {
            #[cfg(unix)]
            match &mut signals {
                Some((interrupt, terminate)) => {
                    tokio::select! { _ = interrupt.recv() => {}, _ = terminate.recv() => {} }
                }
                None => std::future::pending().await,
            }
            #[cfg(not(unix))]
            if tokio::signal::ctrl_c().await.is_err() {
                std::future::pending::<()>().await;
            }
            match stop.take() {
                Some(stop) => drop(stop.send(())),
                None => std::process::exit(130),
            }
        }
    });
    async move {
        let _ = stopped.await;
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
pub fn hung_up() -> impl Future<Output = ()> {
    #[cfg(unix)]
    let signal = tokio::signal::unix::signal(tokio::signal::unix::SignalKind::hangup());
    async {
        #[cfg(unix)]
        if let Ok(mut signal) = signal {
            signal.recv().await;
            return;
        }
        std::future::pending().await
    }
}
