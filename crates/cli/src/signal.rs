//! Ctrl-C, and SIGTERM where there is one.

/// Catches the signals from now on. The future ends at the first; a second ends the process.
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

/// Makes a limit on the size of files an error like a full disk, and not the end of the process.
/// The handler stays when its runtime is gone.
pub fn survive_file_size_limit() {
    #[cfg(unix)]
    if let Ok(runtime) = crate::runtime() {
        let _context = runtime.enter();
        drop(tokio::signal::unix::signal(rustix::process::Signal::XFSZ.as_raw().into()));
    }
}

/// Ends when the terminal is closed, which from now on does not end the process.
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
