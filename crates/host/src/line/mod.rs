//! Lines: serial ports, TCP and RFC 2217, opened when needed and again after a loss.

#[cfg(windows)]
mod com;
mod connection;
mod list;
mod port;
mod serial;
mod tcp;
mod telnet;

pub use list::{PortInfo, ports};
pub use port::Port;

use crate::{Error, ErrorKind};
use badgewire_proto::{Format, Serial, epso};
use connection::{Connection, Stream};
use std::num::NonZeroU32;
use std::time::Duration;
use std::{fmt, io};
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::time::{Instant, sleep_until};

/// USB adapters hold bytes back for 16 ms in each direction.
const SERIAL_LATENCY: Duration = Duration::from_millis(60);
const NETWORK_LATENCY: Duration = Duration::from_millis(250);

/// Which way bytes went.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// To the devices.
    Sent,
    /// From the devices.
    Received,
}

/// Something that a client has dealt with by itself, and that says how good the line is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symptom<'a> {
    /// A request came back as it was sent.
    Echo,
    /// These bytes were no valid frame. They can include a part of a PIN.
    Noise(&'a [u8]),
    /// A reply of an ADEL reader was lost. The command may still succeed.
    LostReply,
}

enum Source {
    Port(Port),
    Custom(Box<dyn FnMut() -> io::Result<Box<dyn Stream>> + Send>),
}

type Tap = Box<dyn FnMut(Direction, &[u8]) + Send>;
type Observer = Box<dyn FnMut(Symptom<'_>) + Send>;

/// A connection to the devices on one port. The client that takes the line sets its speed and format, and
/// opens it.
pub struct Line {
    name: String,
    source: Source,
    baud: Option<NonZeroU32>,
    pub(crate) software_parity: bool,
    pub(crate) timeout: Option<Duration>,
    pub(crate) gap: Option<Duration>,
    last_received: Option<Instant>,
    pub(crate) is_polled: bool,
    tap: Option<Tap>,
    observer: Option<Observer>,
    serial: Serial,
    connection: Option<Connection>,
    /// Counts the times it was opened.
    generation: u64,
}

impl Line {
    /// A line on `port`, not yet open.
    pub fn new(port: Port) -> Self {
        Self::from_source(port.to_string(), Source::Port(port))
    }

    /// A line on the streams that `connect` makes, such as an emulator's in memory. It is treated
    /// like a network connection, and `name` stands for it in errors.
    pub fn over<S>(name: &str, mut connect: impl FnMut() -> io::Result<S> + Send + 'static) -> Self
    where
        S: AsyncRead + AsyncWrite + Send + Unpin + 'static,
    {
        Self::from_source(name.into(), Source::Custom(Box::new(move || Ok(Box::new(connect()?)))))
    }

    fn from_source(name: String, source: Source) -> Self {
        let (baud, software_parity, timeout, tap, connection, generation) = Default::default();
        Self {
            name,
            source,
            baud,
            software_parity,
            timeout,
            gap: None,
            last_received: None,
            is_polled: false,
            tap,
            observer: None,
            serial: epso::SERIAL,
            connection,
            generation,
        }
    }

    /// Uses this speed instead of the protocol's.
    #[must_use]
    pub fn with_baud(self, baud: NonZeroU32) -> Self {
        Self { baud: Some(baud), ..self }
    }

    /// For ADEL through a serial server fixed at 8N1: adds and checks the parity bit here. A real
    /// serial port always does so.
    #[must_use]
    pub fn with_software_parity(self) -> Self {
        Self { software_parity: true, ..self }
    }

    /// How long to wait for an answer beyond its time on the wire, up to a minute. The default is
    /// 60 ms on a serial port and 250 ms on a network.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout.min(Duration::from_secs(60))), ..self }
    }

    /// Leaves this much silence, up to a second, between the last byte received and the next
    /// request, for a device or an adapter that is slow to listen again. Without it, a Soyal client
    /// finds out for each controller whether it needs a gap, and the other clients leave none.
    #[must_use]
    pub fn with_gap(self, gap: Duration) -> Self {
        Self { gap: Some(gap.min(Duration::from_secs(1))), ..self }
    }

    /// For a program that polls the line itself. Soyal and EPSO clients then try each command once,
    /// so that a silent device costs the others one time-out, and every client drops a network
    /// connection that has gone silent.
    #[must_use]
    pub fn for_polling(self) -> Self {
        Self { is_polled: true, ..self }
    }

    /// Calls `tap` with all bytes that are sent or received. They include PINs.
    #[must_use]
    pub fn with_tap(self, tap: impl FnMut(Direction, &[u8]) + Send + 'static) -> Self {
        Self { tap: Some(Box::new(tap)), ..self }
    }

    /// Calls `observer` with each [`Symptom`] that the line shows.
    #[must_use]
    pub fn with_observer(self, observer: impl FnMut(Symptom<'_>) + Send + 'static) -> Self {
        Self { observer: Some(Box::new(observer)), ..self }
    }

    pub(crate) fn report(&mut self, symptom: Symptom<'_>) {
        self.observer.iter_mut().for_each(|observer| observer(symptom));
    }

    /// Sets speed and format for a family. A serial port is reopened for it. A connection is kept,
    /// because a server may not be free again at once.
    pub(crate) fn set_up(&mut self, serial: Serial) {
        self.serial = self.baud.map_or(serial, |baud| serial.with_baud(baud));
        let (is_network, parity) = (self.is_network(), self.adds_parity());
        match &mut self.connection {
            Some(connection) if is_network => connection.set_up(self.serial, parity),
            connection => *connection = None,
        }
    }

    fn adds_parity(&self) -> bool {
        self.software_parity && self.serial.format() == Format::SevenEvenOne
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn serial(&self) -> Serial {
        self.serial
    }

    pub(crate) fn generation(&self) -> u64 {
        self.generation
    }

    pub(crate) fn is_network(&self) -> bool {
        !matches!(self.source, Source::Port(Port::Serial(_)))
    }

    /// Whether it goes to the port on which E-series controllers listen themselves.
    pub(crate) fn is_soyal_ethernet(&self) -> bool {
        matches!(&self.source, Source::Port(Port::Tcp(address)) if address.ends_with(":1621"))
    }

    pub(crate) fn latency(&self) -> Duration {
        self.timeout.unwrap_or(if self.is_network() { NETWORK_LATENCY } else { SERIAL_LATENCY })
    }

    pub(crate) async fn open(&mut self) -> Result<(), Error> {
        let Some(refusal) = self.refusal().await? else { return Ok(()) };
        // The next call connects and asks again, because the server's settings may have been changed by then.
        self.connection = None;
        Err(refusal)
    }

    /// Opens the line, and returns the error for any settings that its RFC 2217 server refuses. The
    /// connection stays open either way.
    pub(crate) async fn refusal(&mut self) -> Result<Option<Error>, Error> {
        self.connection().await?;
        let Some(connection) = &mut self.connection else { return Ok(None) };
        connection.refusal(&self.name).await.map_err(|error| self.lose(error))
    }

    async fn connection(&mut self) -> Result<&mut Connection, Error> {
        let connection = match self.connection.take() {
            Some(connection) => connection,
            None => {
                let parity = self.adds_parity();
                let connection = match &mut self.source {
                    Source::Port(port) => Connection::open(port, self.serial, parity).await?,
                    Source::Custom(connect) => {
                        Connection::over(connect().map_err(|error| lost(&self.name, true, error))?, parity)
                    }
                };
                self.generation += 1;
                connection
            }
        };
        Ok(self.connection.insert(connection))
    }

    /// Drops a network connection, so that commands held in a stalled server are not carried out late.
    pub(crate) fn abandon(&mut self) {
        if self.is_network() {
            self.connection.take().into_iter().for_each(Connection::abort);
        }
    }

    pub(crate) async fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.open().await?;
        if let Some((gap, last_received)) = self.gap.zip(self.last_received) {
            sleep_until(last_received + gap).await;
        }
        self.connection().await?.write(bytes).await.map_err(|error| self.lose(error))?;
        self.tap.iter_mut().for_each(|tap| tap(Direction::Sent, bytes));
        Ok(())
    }

    /// Waits for at least one byte. Once the line is open, cancelling it loses nothing.
    pub(crate) async fn read(&mut self) -> Result<Vec<u8>, Error> {
        let bytes = self.connection().await?.read().await.map_err(|error| self.lose(error))?;
        self.last_received = Some(Instant::now());
        self.tap.iter_mut().for_each(|tap| tap(Direction::Received, &bytes));
        Ok(bytes)
    }

    fn lose(&mut self, error: io::Error) -> Error {
        self.connection.take().into_iter().for_each(Connection::abort);
        lost(&self.name, self.is_network(), error)
    }
}

fn lost(name: &str, is_network: bool, error: io::Error) -> Error {
    let hint = if is_network {
        "check the network and the serial server; most servers take one program at a time"
    } else if cfg!(target_os = "linux") && name.starts_with("/dev/tty") {
        "check the adapter; it can come back under another name, so use its path in /dev/serial/by-id"
    } else {
        "check that the adapter is plugged in"
    };
    Error::new(ErrorKind::Lost, format!("lost {name}: {error}")).with_hint(hint).with_source(error)
}

impl fmt::Debug for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Line").field("name", &self.name).field("serial", &self.serial).finish_non_exhaustive()
    }
}
