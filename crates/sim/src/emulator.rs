//! Runs a bus in a task, and moves its bytes.

use crate::endpoint::{Endpoint, Reader, Writer};
use crate::{Action, Bus, Event};
use badgewire_proto::Invalid;
use std::io;
use std::net::SocketAddr;
use std::time::Duration;
use tokio::io::{AsyncReadExt, AsyncWriteExt, DuplexStream};
use tokio::net::{TcpListener, ToSocketAddrs};
use tokio::sync::{mpsc, oneshot};
use tokio::task::JoinHandle;
use tokio::time::Instant;

/// If the host does not read, bytes beyond this many are dropped, as a UART would drop them.
const MAX_UNSENT: usize = 64 * 1024;
/// If nobody collects the events, those beyond this many are dropped.
const MAX_EVENTS: usize = 16 * 1024;
/// A host that sends faster than the wire has to wait once its queued bytes need this much time.
const MAX_BACKLOG: Duration = Duration::from_secs(1);

type Request = (Option<u8>, Action, oneshot::Sender<Result<(), Invalid>>);

/// A [`Bus`] that runs in a task until this handle is dropped. It serves only the host that connected last.
#[derive(Debug)]
pub struct Emulator {
    requests: mpsc::UnboundedSender<Request>,
    events: mpsc::Receiver<io::Result<Event>>,
    task: JoinHandle<()>,
}

/// Connects to an emulator in memory.
#[derive(Debug, Clone)]
pub struct Connector(mpsc::UnboundedSender<DuplexStream>);

/// The earlier name of [`Connector`].
#[deprecated(note = "renamed to `Connector`")]
pub type Plug = Connector;

impl Connector {
    /// A new connection, which replaces the last.
    pub fn connect(&self) -> io::Result<DuplexStream> {
        let (host, device) = tokio::io::duplex(MAX_UNSENT);
        self.0.send(device).map_err(|_| io::ErrorKind::ConnectionRefused)?;
        Ok(host)
    }
}

impl Emulator {
    /// Serves raw bytes on TCP, and sends each reply in one piece. It also returns the address that it
    /// listens on, which is needed if `address` has port 0.
    pub async fn tcp(mut bus: Bus, address: impl ToSocketAddrs) -> io::Result<(Self, SocketAddr)> {
        let listener = TcpListener::bind(address).await?;
        let address = listener.local_addr()?;
        bus.wire.whole_frames = true;
        Ok((Self::start(bus, Endpoint::Tcp(listener)), address))
    }

    /// Serves a pseudo-terminal, with a symbolic link to it at `link`. Call it inside a runtime.
    #[cfg(unix)]
    pub fn pty(bus: Bus, link: &std::path::Path) -> io::Result<Self> {
        Ok(Self::start(bus, Endpoint::Pty(crate::pty::Pty::new(link)?)))
    }

    /// Serves in memory, which also works on Tokio's paused clock. Call it inside a runtime.
    pub fn in_memory(bus: Bus) -> (Self, Connector) {
        let (connector, connections) = mpsc::unbounded_channel();
        (Self::start(bus, Endpoint::Memory(connections)), Connector(connector))
    }

    fn start(bus: Bus, endpoint: Endpoint) -> Self {
        let (requests, inbox) = mpsc::unbounded_channel();
        let (outbox, events) = mpsc::channel(MAX_EVENTS);
        let task = tokio::spawn(async move {
            let error = serve(bus, endpoint, inbox, &outbox).await;
            let _ = outbox.send(Err(error)).await;
        });
        Self { requests, events, task }
    }

    /// Makes `action` happen at the device with this `id`, or else at the first.
    pub async fn act(&self, id: Option<u8>, action: Action) -> Result<(), Invalid> {
        let (done, result) = oneshot::channel();
        // If the task has ended, `done` is dropped and the wait below fails.
        let _ = self.requests.send((id, action, done));
        result.await.unwrap_or_else(|_| Err(Invalid::new("the emulator has stopped")))
    }

    /// Waits for the next thing that a device does. An error means that serving has ended.
    pub async fn next_event(&mut self) -> io::Result<Event> {
        self.events.recv().await.unwrap_or_else(|| Err(io::Error::other("the emulator has stopped")))
    }

    /// Takes the events that have happened so far and have not been collected yet.
    pub fn take_events(&mut self) -> Vec<Event> {
        std::iter::from_fn(|| self.events.try_recv().ok()?.ok()).collect()
    }
}

impl Drop for Emulator {
    fn drop(&mut self) {
        self.task.abort();
    }
}

async fn serve(
    mut bus: Bus,
    mut endpoint: Endpoint,
    mut inbox: mpsc::UnboundedReceiver<Request>,
    outbox: &mpsc::Sender<io::Result<Event>>,
) -> io::Error {
    let start = Instant::now();
    let is_real = !matches!(endpoint, Endpoint::Memory(_));
    let (mut reader, mut writer): (Option<Reader>, Option<Writer>) = (None, None);
    let (mut unsent, mut buffer, mut request) = (Vec::new(), [0; 2048], None);
    loop {
        unsent.extend(bus.read(start.elapsed()));
        unsent.truncate(if writer.is_some() { MAX_UNSENT } else { 0 });
        if !bus.is_plugged() {
            (reader, writer) = (None, None);
        }
        if let Err(error) = endpoint.set_plugged(bus.is_plugged()) {
            return error;
        }
        for event in bus.take_events() {
            let _ = outbox.try_send(Ok(event));
        }
        let has_room = bus.wire.backlog(start.elapsed()) < MAX_BACKLOG;
        let deadline = bus.deadline().and_then(|at| start.checked_add(at));
        // A lost request sets no deadline, so wake up anyway to see whether the wire has room again.
        let deadline =
            deadline.into_iter().chain((!has_room).then(|| Instant::now() + MAX_BACKLOG / 2)).min();
        let is_connected = reader.is_some();
        tokio::select! {
            biased;
            Some(written) = async { Some(writer.as_mut()?.write(&unsent).await) }, if !unsent.is_empty() => match written {
                Ok(count) => drop(unsent.drain(..count)),
                Err(_) => (reader, writer) = (None, None),
            },
            Some(next) = inbox.recv(), if request.is_none() => request = Some(next),
            Some(read) = async { Some(reader.as_mut()?.read(&mut buffer).await) }, if has_room => match read {
                // A host that has finished sending may still wait for the reply.
                Ok(0) if is_real => reader = None,
                Ok(count @ 1..) => bus.write(start.elapsed(), &buffer[..count]),
                _ => {
                    bus.forget_connection(start.elapsed());
                    (reader, writer) = (None, None);
                }
            },
            connection = endpoint.accept(is_connected) => match connection {
                Ok((from_host, to_host)) => {
                    bus.forget_connection(start.elapsed());
                    unsent.clear();
                    (reader, writer) = (Some(from_host), Some(to_host));
                }
                Err(error) => return error,
            },
            // Actions come after `accept`, so that a host that has just opened the port gets their bytes.
            Some((id, action, done)) = async { request.take() } => drop(done.send(bus.act(start.elapsed(), id, action))),
            () = sleep(deadline, is_real) => {}
        }
    }
}

/// Waits until `deadline`. Tokio's timers fire up to 2 ms late, which is two bytes at 9600 baud. On the real
/// clock, the last milliseconds are therefore slept on a blocking thread.
async fn sleep(deadline: Option<Instant>, is_real: bool) {
    const TIMER_MARGIN: Duration = Duration::from_millis(3);
    let Some(deadline) = deadline else { return std::future::pending().await };
    let left = deadline.saturating_duration_since(Instant::now());
    if left.is_zero() {
        tokio::task::yield_now().await;
    } else if !is_real {
        tokio::time::sleep_until(deadline).await;
    } else if left > TIMER_MARGIN {
        tokio::time::sleep_until(deadline - TIMER_MARGIN).await;
    } else {
        let sleep_on_thread = move || {
            std::thread::sleep(deadline.into_std().saturating_duration_since(std::time::Instant::now()))
        };
        let _ = tokio::task::spawn_blocking(sleep_on_thread).await;
    }
}
