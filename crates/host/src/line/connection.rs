//! One open port, of any kind.

use super::telnet::{self, Telnet};
use super::{Port, serial, tcp};
use crate::{Error, ErrorKind};
use badgewire_proto::{Format, Serial, adel};
use std::fs::File;
use std::io;
use std::time::Duration;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::time::{Instant, timeout, timeout_at};

/// A line that takes no bytes for this long has stalled.
const WRITE_TIME: Duration = Duration::from_secs(2);
const NEGOTIATION_TIME: Duration = Duration::from_secs(3);
/// Some RFC 2217 servers never answer a setting. After this long it is taken as accepted.
const CONFIRMATION_TIME: Duration = Duration::from_secs(1);
/// How much data is kept while the server's answers are awaited.
const MAX_BUFFERED: usize = 64 * 1024;

pub(super) trait Stream: AsyncRead + AsyncWrite + Send + Unpin {}
impl<T: AsyncRead + AsyncWrite + Send + Unpin> Stream for T {}

enum Transport {
    Tcp(TcpStream),
    Other(Box<dyn Stream>),
}

pub(super) struct Connection {
    transport: Transport,
    _lock: Option<File>,
    telnet: Option<Telnet>,
    /// The time until which the server's answers to new settings are waited for.
    unconfirmed_until: Option<Instant>,
    software_parity: bool,
    /// Data that has been received but not yet asked for.
    buffered: Vec<u8>,
}

impl Connection {
    pub fn over(stream: Box<dyn Stream>, software_parity: bool) -> Self {
        Self::new(Transport::Other(stream), software_parity)
    }

    fn new(transport: Transport, software_parity: bool) -> Self {
        let (_lock, telnet, unconfirmed_until, buffered) = Default::default();
        Self { transport, _lock, telnet, unconfirmed_until, software_parity, buffered }
    }

    pub async fn open(port: &Port, settings: Serial, software_parity: bool) -> Result<Self, Error> {
        let address = match port {
            Port::Tcp(address) | Port::Rfc2217(address) => address,
            Port::Serial(path) => {
                let (stream, lock) = serial::open(path, settings)?;
                let needs_parity =
                    settings.format() == Format::SevenEvenOne && !serial::is_pseudo_terminal(path);
                return Ok(Self {
                    _lock: lock,
                    ..Self::over(Box::new(stream), software_parity || needs_parity)
                });
            }
        };
        let mut connection =
            Self::new(Transport::Tcp(tcp::connect(&port.to_string(), address).await?), software_parity);
        if let Port::Rfc2217(_) = port {
            let unusable = || {
                Error::new(ErrorKind::Unusable, format!("{port} does not speak RFC 2217"))
                    .with_hint(format!("turn RFC 2217 on in the serial server, or use tcp://{address}"))
            };
            match timeout(NEGOTIATION_TIME, connection.negotiate(settings)).await {
                Ok(Ok(true)) => {}
                Ok(Ok(false)) => return Err(unusable()),
                Ok(Err(error)) => return Err(super::lost(&port.to_string(), true, error)),
                Err(elapsed) => return Err(unusable().with_source(io::Error::from(elapsed))),
            }
        }
        Ok(connection)
    }

    async fn negotiate(&mut self, settings: Serial) -> io::Result<bool> {
        self.telnet = Some(Telnet::default());
        self.write_raw(&telnet::INITIAL_OPTIONS).await?;
        loop {
            match self.telnet.as_ref().and_then(|telnet| telnet.agrees) {
                None if self.buffered.len() < MAX_BUFFERED => self.fill().await?,
                Some(true) => {
                    self.set_up(settings, self.software_parity);
                    return Ok(true);
                }
                _ => return Ok(false),
            }
        }
    }

    /// Changes the settings. An RFC 2217 server gets them with the next call of [`Connection::refusal`].
    pub fn set_up(&mut self, settings: Serial, software_parity: bool) {
        self.software_parity = software_parity;
        if self.telnet.as_mut().is_some_and(|telnet| telnet.ask_for(settings, software_parity)) {
            self.unconfirmed_until = Some(Instant::now() + CONFIRMATION_TIME);
        }
    }

    /// Sends new settings to an RFC 2217 server, and gives an error for those that it refuses.
    pub async fn refusal(&mut self, name: &str) -> io::Result<Option<Error>> {
        if let Some(until) = self.unconfirmed_until {
            self.write(&[]).await?;
            while !self.telnet.iter().all(Telnet::has_accepted_all) && self.buffered.len() < MAX_BUFFERED {
                let Ok(filled) = timeout_at(until, self.fill()).await else { break };
                filled?;
            }
            self.unconfirmed_until = None;
        }
        Ok(self.telnet.as_ref().filter(|telnet| !telnet.has_accepted_all()).and_then(|telnet| {
            let hint = match telnet.refuses_only_7e1() {
                true => "use --software-parity, or software_parity = true in the site file",
                false => "allow these settings in the serial server, or set them there",
            };
            let message = format!("the serial server at {name} {}", telnet.refusal()?);
            Some(Error::new(ErrorKind::Unusable, message).with_hint(hint))
        }))
    }

    fn stream(&mut self) -> &mut dyn Stream {
        match &mut self.transport {
            Transport::Tcp(stream) => stream,
            Transport::Other(stream) => stream,
        }
    }

    async fn write_raw(&mut self, bytes: &[u8]) -> io::Result<()> {
        timeout(WRITE_TIME, self.stream().write_all(bytes)).await?
    }

    pub async fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let bytes: Vec<u8> =
            bytes.iter().map(|&b| if self.software_parity { adel::add_parity(b) } else { b }).collect();
        let bytes = match &mut self.telnet {
            Some(telnet) => [std::mem::take(&mut telnet.owed), telnet::escape(&bytes)].concat(),
            None => bytes,
        };
        self.write_raw(&bytes).await
    }

    async fn fill(&mut self) -> io::Result<()> {
        let mut buffer = [0; 2048];
        let count = self.stream().read(&mut buffer).await?;
        match (&mut self.telnet, &self.transport) {
            _ if count == 0 => return Err(io::Error::other("the other end closed it")),
            (Some(telnet), Transport::Tcp(stream)) => {
                telnet.receive(&buffer[..count], &mut self.buffered);
                // The write is not awaited, so that reading stays safe to cancel. If the server cannot take
                // even these few bytes, the next command will notice.
                if !telnet.owed.is_empty() {
                    let _ = stream.try_write(&std::mem::take(&mut telnet.owed));
                }
            }
            _ => self.buffered.extend(&buffer[..count]),
        }
        Ok(())
    }

    /// Waits for at least one byte. Cancelling it loses nothing.
    pub async fn read(&mut self) -> io::Result<Vec<u8>> {
        while self.buffered.is_empty() {
            self.fill().await?;
        }
        let bytes = std::mem::take(&mut self.buffered);
        Ok(if self.software_parity { bytes.into_iter().map(adel::check_parity).collect() } else { bytes })
    }

    pub fn abort(self) {
        if let Transport::Tcp(stream) = self.transport {
            tcp::reset(stream);
        }
    }
}
