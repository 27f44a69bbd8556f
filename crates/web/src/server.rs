//! The HTTP server. It accepts a limited number of connections, with or without TLS.

use crate::console::{Console, ConsoleParts};
use crate::ui::exchange::Peer;
use crate::{FinishPages, StartPages, api};
use badgewire_gateway::Services;
use badgewire_messages::{Error, Result, message};
use hyper::service::{Service, service_fn};
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::{TcpListener, TcpStream};
use tokio::task::JoinSet;
use tokio_io_timeout::TimeoutWriter;
use tokio_rustls::TlsAcceptor;

/// This leaves file descriptors for the lines and the database under the usual limit of 1,024.
const MAX_CONNECTIONS: usize = 512;
/// The time allowed for a TLS handshake, and for the headers of each request.
const HEADER_TIMEOUT: Duration = Duration::from_secs(15);
/// A connection is closed when its client has read none of the response for this long.
const WRITE_TIMEOUT: Duration = Duration::from_secs(30);
/// The system would let the send buffer grow to megabytes. Writes would then wait for so long that a slow
/// client would seem to have stopped reading.
const SEND_BUFFER: usize = 128 * 1024;

/// A socket, bound but not yet served.
pub struct Server {
    listener: std::net::TcpListener,
    tls: Option<TlsAcceptor>,
    url: String,
    address: SocketAddr,
    keeps_alive: bool,
}

fn acceptor(certificate: &Path, key: &Path) -> Result<TlsAcceptor> {
    let unusable = |path: &Path, error: &dyn std::fmt::Display| {
        Error::invalid(message!(certificate_unusable, path = path.display(), error))
    };
    let chain = CertificateDer::pem_file_iter(certificate)
        .and_then(Iterator::collect)
        .map_err(|error| unusable(certificate, &error))?;
    let chain: Vec<_> = Some(chain)
        .filter(|chain: &Vec<_>| !chain.is_empty())
        .ok_or_else(|| unusable(certificate, &message!(no_certificate_in_file)))?;
    let key = PrivateKeyDer::from_pem_file(key)
        .map_err(|error| message!(private_key_unusable, path = key.display(), error))?;
    #[expect(
        deprecated,
        reason = "ring lacks post-quantum key exchange, but is far lighter to build than aws-lc"
    )]
    let builder =
        rustls::ServerConfig::builder_with_provider(Arc::new(rustls::crypto::ring::default_provider()));
    let config = builder
        .with_safe_default_protocol_versions()
        .and_then(|builder| builder.with_no_client_auth().with_single_cert(chain, key));
    Ok(Arc::new(config.map_err(|error| unusable(certificate, &error))?).into())
}

async fn serve_http(
    stream: impl AsyncRead + AsyncWrite + Unpin,
    peer: Peer,
    router: axum::Router,
    keeps_alive: bool,
) {
    let router = TowerToHyperService::new(router);
    let service = service_fn(|mut request: hyper::Request<_>| {
        request.extensions_mut().insert(peer);
        router.call(request)
    });
    let mut builder = hyper::server::conn::http1::Builder::new();
    builder.keep_alive(keeps_alive);
    builder.timer(TokioTimer::new()).header_read_timeout(HEADER_TIMEOUT).max_buf_size(64 * 1024);
    let mut stream = TimeoutWriter::new(stream);
    stream.set_timeout(Some(WRITE_TIMEOUT));
    // An error here affects only this client, so it is ignored.
    let _ = builder.serve_connection(TokioIo::new(Box::pin(stream)), service).await;
}

async fn serve_connection(
    stream: TcpStream,
    peer: Peer,
    tls: Option<TlsAcceptor>,
    router: axum::Router,
    keeps_alive: bool,
) {
    let _ = stream.set_nodelay(true);
    let _ = socket2::SockRef::from(&stream).set_send_buffer_size(SEND_BUFFER);
    let Some(tls) = tls else { return serve_http(stream, peer, router, keeps_alive).await };
    if let Ok(Ok(stream)) = tokio::time::timeout(HEADER_TIMEOUT, tls.accept(stream)).await {
        serve_http(stream, peer, router, keeps_alive).await;
    }
}

impl Server {
    /// Checks that the certificate of a site file can be used.
    pub fn check(config: &badgewire_gateway::Config) -> Result<()> {
        config.tls.iter().try_for_each(|(certificate, key)| acceptor(certificate, key).map(drop))
    }

    /// Binds the address of the site file.
    pub fn bind(config: &badgewire_gateway::Config) -> Result<Self> {
        let tls = config.tls.as_ref().map(|(certificate, key)| acceptor(certificate, key)).transpose()?;
        let server =
            Self::at(config.listen).map_err(|error| error.with_hint(message!(change_http_listen)))?;
        Ok(Self {
            url: if tls.is_some() { format!("https://{}", server.address) } else { server.url },
            tls,
            ..server
        })
    }

    /// Binds an address, without TLS.
    pub fn at(listen: SocketAddr) -> Result<Self> {
        let bound = std::net::TcpListener::bind(listen).and_then(|listener| {
            listener.set_nonblocking(true)?;
            Ok((listener.local_addr()?, listener))
        });
        let (address, listener) =
            bound.map_err(|error| Error::unavailable(message!(cannot_listen, listen, error)))?;
        Ok(Self { url: format!("http://{address}"), address, listener, tls: None, keeps_alive: true })
    }

    /// Binds this port on loopback, or a free port if it is in use.
    pub fn on_loopback(port: u16) -> Result<Self> {
        Self::at((Ipv4Addr::LOCALHOST, port).into()).or_else(|_| Self::at((Ipv4Addr::LOCALHOST, 0).into()))
    }

    /// The URLs at which other machines can probably reach this server.
    pub fn outside_urls(&self) -> Vec<String> {
        let ips: Vec<IpAddr> = match self.address.ip() {
            ip if ip.is_unspecified() => if_addrs::get_if_addrs()
                .into_iter()
                .flatten()
                .map(|each| each.ip())
                .filter(IpAddr::is_ipv4)
                .collect(),
            ip => vec![ip],
        };
        ips.into_iter()
            .filter(|ip| !ip.is_loopback())
            .map(|ip| format!("http://{}", SocketAddr::new(ip, self.port())))
            .collect()
    }

    /// The URL of the bound address.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// The address that was bound.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// Gives another server on the same socket. A browser that connects while none of them runs just has to wait.
    pub fn duplicate(&self) -> Result<Self> {
        let listener =
            self.listener.try_clone().and_then(|listener| listener.set_nonblocking(true).map(|()| listener));
        let listener = listener
            .map_err(|error| Error::unavailable(message!(cannot_listen, listen = self.address, error)))?;
        Ok(Self { listener, tls: self.tls.clone(), url: self.url.clone(), ..*self })
    }

    /// The port that was bound.
    pub fn port(&self) -> u16 {
        self.address.port()
    }

    /// Serves the console and the API until the future is dropped, which also closes all connections.
    pub async fn run(self, services: Arc<Services>, parts: ConsoleParts) -> Result<()> {
        let api = api::router(services.clone(), parts.line_traffic.clone());
        let router = Console::new(services, parts, self.port()).router(api);
        self.serve(router, &mut JoinSet::new()).await
    }

    /// Serves the pages of a finish until the future is dropped.
    pub async fn run_finish(self, pages: FinishPages) -> Result<()> {
        let router = pages.router(self.port(), self.outside_urls());
        self.serve(router, &mut JoinSet::new()).await
    }

    /// Serves the start page until `until` completes, and then answers the requests that it has accepted.
    pub async fn run_start(self, pages: StartPages, until: impl Future<Output = ()>) -> Result<()> {
        let (router, mut connections) = (pages.router(self.port()), JoinSet::new());
        // The next request after the choice has to reach the server that takes this socket over.
        let server = Self { keeps_alive: false, ..self };
        tokio::select! { result = server.serve(router, &mut connections) => result?, () = until => {} }
        while connections.join_next().await.is_some() {}
        Ok(())
    }

    async fn serve(self, router: axum::Router, connections: &mut JoinSet<()>) -> Result<()> {
        let listener = TcpListener::from_std(self.listener)
            .map_err(|error| Error::unavailable(message!(cannot_listen, listen = self.address, error)))?;
        loop {
            let accepted = tokio::select! {
                Some(_) = connections.join_next() => continue,
                accepted = listener.accept(), if connections.len() < MAX_CONNECTIONS => accepted,
            };
            match accepted {
                Ok((stream, peer)) => {
                    let is_this_machine = peer.ip().to_canonical().is_loopback()
                        || stream.local_addr().is_ok_and(|local| local.ip() == peer.ip());
                    let peer = Peer { ip: peer.ip(), is_this_machine };
                    connections.spawn(serve_connection(
                        stream,
                        peer,
                        self.tls.clone(),
                        router.clone(),
                        self.keeps_alive,
                    ));
                }
                // The error is usually temporary, such as running out of file descriptors.
                Err(_) => tokio::time::sleep(Duration::from_millis(100)).await,
            }
        }
    }
}

#[cfg(test)]
mod tests;
