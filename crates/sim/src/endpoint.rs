//! Where hosts connect.

use std::io;
use tokio::io::{AsyncRead, AsyncWrite, DuplexStream};
use tokio::net::TcpListener;
use tokio::sync::mpsc;

pub(crate) type Reader = Box<dyn AsyncRead + Send + Unpin>;
pub(crate) type Writer = Box<dyn AsyncWrite + Send + Unpin>;

pub(crate) enum Endpoint {
    Tcp(TcpListener),
    #[cfg(unix)]
    Pty(crate::pty::Pty),
    Memory(mpsc::UnboundedReceiver<DuplexStream>),
}

impl Endpoint {
    /// Removes a pseudo-terminal while it is unplugged. Other endpoints stay, and the caller drops their
    /// connections.
    #[cfg_attr(not(unix), expect(unused_variables))]
    pub fn set_plugged(&mut self, plugged: bool) -> io::Result<()> {
        match self {
            #[cfg(unix)]
            Self::Pty(pty) => pty.set_plugged(plugged),
            _ => Ok(()),
        }
    }

    /// Waits for the next host. It can be cancelled.
    #[cfg_attr(not(unix), expect(unused_variables))]
    pub async fn accept(&mut self, is_connected: bool) -> io::Result<(Reader, Writer)> {
        match self {
            Self::Tcp(listener) => loop {
                match listener.accept().await {
                    Ok((stream, _)) if stream.set_nodelay(true).is_ok() => {
                        let (reader, writer) = stream.into_split();
                        return Ok((Box::new(reader), Box::new(writer)));
                    }
                    Err(error) if error.kind() != io::ErrorKind::ConnectionAborted => return Err(error),
                    _ => {}
                }
            },
            #[cfg(unix)]
            Self::Pty(_) if is_connected => std::future::pending().await,
            #[cfg(unix)]
            Self::Pty(pty) => pty.accept().await,
            Self::Memory(connections) => {
                let Some(stream) = connections.recv().await else { return std::future::pending().await };
                let (reader, writer) = tokio::io::split(stream);
                Ok((Box::new(reader), Box::new(writer)))
            }
        }
    }
}
