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
use tokio::time::timeout;

/// A line that takes no bytes for this long has stalled.
const WRITE_TIME: Duration = Duration::from_secs(2);
const NEGOTIATION_TIME: Duration = Duration::from_secs(3);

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
    software_parity: bool,
    /// Data that has been received but not yet asked for.
    early: Vec<u8>,
}

impl Connection {
    pub fn over(stream: Box<dyn Stream>, software_parity: bool) -> Self {
        Self::new(Transport::Other(stream), software_parity)
    }

    fn new(transport: Transport, software_parity: bool) -> Self {
        Self { transport, _lock: None, telnet: None, software_parity, early: Vec::new() }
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
            let negotiated = timeout(NEGOTIATION_TIME, connection.negotiate(settings)).await;
            match negotiated {
                Ok(Ok(true)) => {}
                Ok(Err(error)) => return Err(super::lost(&port.to_string(), true, &error)),
                _ => {
                    return Err(Error::new(ErrorKind::Unusable, format!("{port} does not speak RFC 2217"))
                        .with_hint(format!(
                            "turn RFC 2217 on in the serial server, or use tcp://{address}"
                        )));
                }
            }
        }
        Ok(connection)
    }

    async fn negotiate(&mut self, settings: Serial) -> io::Result<bool> {
        self.telnet = Some(Telnet::default());
        self.write_raw(&telnet::GREETING).await?;
        loop {
            match self.telnet.as_ref().and_then(|telnet| telnet.agrees) {
                None if self.early.len() < 64 * 1024 => self.fill().await?,
                Some(true) => {
                    return self
                        .write_raw(&telnet::settings(settings, self.software_parity))
                        .await
                        .map(|()| true);
                }
                _ => return Ok(false),
            }
        }
    }

    /// An RFC 2217 server is told ahead of the next bytes.
    pub fn set_up(&mut self, settings: Serial, software_parity: bool) {
        self.software_parity = software_parity;
        self.telnet
            .iter_mut()
            .for_each(|telnet| telnet.owed.extend(telnet::settings(settings, software_parity)));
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
                telnet.receive(&buffer[..count], &mut self.early);
                // Not awaited, so that reading can be cancelled. A server that takes no three
                // bytes is found out by the next command.
                if !telnet.owed.is_empty() {
                    let _ = stream.try_write(&std::mem::take(&mut telnet.owed));
                }
            }
            _ => self.early.extend(&buffer[..count]),
        }
        Ok(())
    }

    /// Waits for at least one byte. Cancelling it loses nothing.
    pub async fn read(&mut self) -> io::Result<Vec<u8>> {
        while self.early.is_empty() {
            self.fill().await?;
        }
        let bytes = std::mem::take(&mut self.early);
        Ok(if self.software_parity { bytes.into_iter().map(adel::check_parity).collect() } else { bytes })
    }

    pub fn abort(self) {
        if let Transport::Tcp(stream) = self.transport {
            tcp::reset(stream);
        }
    }
}
