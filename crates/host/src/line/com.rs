//! A COM port of Windows, with one thread that reads it and one that writes it.
//!
//! Tokio could drive the port as a named pipe. But a pipe is closed only when its runtime next runs, and until then
//! Windows lets nobody open the port again.

use serial2::os::windows::CommTimeouts;
use serial2::{IntoSettings, SerialPort};
use std::io;
use std::path::Path;
use std::pin::Pin;
use std::sync::{Arc, mpsc as blocking};
use std::task::{Context, Poll, ready};
use std::thread;
use std::time::{Duration, Instant};
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::sync::mpsc;

/// A read ends after this long, so that its thread notices when the port is to be closed.
const READ_TIME: Duration = Duration::from_millis(30);
const WRITE_TIMEOUT_MS: u32 = 2000;
/// A driver that hangs must not hold up the other lines for longer than this.
const CLOSE_TIME: Duration = Duration::from_millis(300);
/// How many reads may wait to be fetched. After that, the bytes wait in the driver.
const MAX_WAITING_READS: usize = 256;

type Received = mpsc::Sender<io::Result<Vec<u8>>>;

pub(super) struct ComPort {
    to_write: blocking::Sender<Vec<u8>>,
    received: mpsc::Receiver<io::Result<Vec<u8>>>,
    unread: Vec<u8>,
    /// This is the last field, because the threads end only when the channels above have been dropped.
    _closing: Closing,
}

/// Dropping this waits until both threads have let go of the port, so that it can be opened again at once.
struct Closing(blocking::Receiver<()>);

impl Drop for Closing {
    fn drop(&mut self) {
        let _ = self.0.recv_timeout(CLOSE_TIME);
    }
}

/// What the two threads share. Its fields are dropped in order, so [`Closing`] wakes after the port is closed.
struct Shared {
    port: SerialPort,
    _is_open: blocking::Sender<()>,
}

impl ComPort {
    pub fn open(path: &Path, settings: impl IntoSettings) -> io::Result<Self> {
        // `serial2` adds the prefix that COM10 and up need, and other programs teach people to type it.
        let name = path.to_string_lossy();
        let port = SerialPort::open(name.trim_start_matches(r"\\.\").trim_end_matches(':'), settings)?;
        // A read ends at the first pause between bytes. If this is refused, the usual time-outs work too.
        let _ = port.set_windows_timeouts(&CommTimeouts {
            read_interval_timeout: 1,
            read_total_timeout_multiplier: 0,
            read_total_timeout_constant: READ_TIME.as_millis() as u32,
            write_total_timeout_multiplier: 0,
            write_total_timeout_constant: WRITE_TIMEOUT_MS,
        });
        // Some readers draw their power from DTR and RTS. A port that lacks these signals is still usable.
        let _ = (port.set_dtr(true), port.set_rts(true));

        let ((_is_open, closed), (to_write, written)) = (blocking::channel(), blocking::channel());
        let (sender, received) = mpsc::channel(MAX_WAITING_READS);
        let shared = Arc::new(Shared { port, _is_open });
        let (for_writer, failures) = (shared.clone(), sender.clone());
        thread::Builder::new().spawn(move || write(&for_writer.port, &written, &failures))?;
        thread::Builder::new().spawn(move || read(&shared.port, &sender))?;
        Ok(Self { to_write, received, unread: Vec::new(), _closing: Closing(closed) })
    }
}

fn read(port: &SerialPort, received: &Received) {
    let mut buffer = [0; 2048];
    while !received.is_closed() {
        let start = Instant::now();
        let result = match port.read(&mut buffer) {
            Ok(0) => Err(io::ErrorKind::UnexpectedEof.into()),
            Ok(count) => Ok(buffer[..count].to_vec()),
            Err(error) if error.kind() != io::ErrorKind::TimedOut => Err(error),
            Err(_) if start.elapsed() >= READ_TIME / 4 => continue,
            // Reads that end at once with nothing would spin, and may mean that the adapter is gone.
            Err(_) => match port.get_configuration() {
                Ok(_) => {
                    thread::sleep(READ_TIME / 4);
                    continue;
                }
                Err(error) => Err(error),
            },
        };
        let has_failed = result.is_err();
        if received.blocking_send(result).is_err() || has_failed {
            return;
        }
    }
}

/// A failed write is reported to the reader, who is waiting for the answer.
fn write(port: &SerialPort, to_write: &blocking::Receiver<Vec<u8>>, received: &Received) {
    if let Err(error) = to_write.iter().try_for_each(|bytes| port.write_all(&bytes)) {
        let _ = received.try_send(Err(error));
    }
}

impl AsyncRead for ComPort {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        if self.unread.is_empty() {
            self.unread = ready!(self.received.poll_recv(context)).transpose()?.unwrap_or_default();
        }
        let count = self.unread.len().min(buffer.remaining());
        buffer.put_slice(self.unread.drain(..count).as_slice());
        Poll::Ready(Ok(()))
    }
}

impl AsyncWrite for ComPort {
    fn poll_write(self: Pin<&mut Self>, _: &mut Context<'_>, bytes: &[u8]) -> Poll<io::Result<usize>> {
        let sent = self.to_write.send(bytes.to_vec());
        Poll::Ready(sent.map(|()| bytes.len()).map_err(|_| io::Error::other("it takes no more bytes")))
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn poll_shutdown(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }
}
