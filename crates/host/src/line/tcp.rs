//! Connects to serial servers, so that a dead one is noticed within seconds.

use crate::{Error, ErrorKind};
use socket2::{SockRef, TcpKeepalive};
use std::time::Duration;
use tokio::net::TcpStream;

const CONNECT_TIME: Duration = Duration::from_secs(5);

pub(super) async fn connect(name: &str, address: &str) -> Result<TcpStream, Error> {
    let connected = tokio::time::timeout(CONNECT_TIME, TcpStream::connect(address)).await;
    connected.unwrap_or_else(|elapsed| Err(elapsed.into())).inspect(tune).map_err(|error| {
        Error::new(ErrorKind::Missing, format!("cannot connect to {name}: {error}"))
            .with_hint("check the address and the port number, and that the device or serial server is on")
            .with_source(error)
    })
}

/// The connection works without these options, so a system may refuse any of them.
fn tune(stream: &TcpStream) {
    let second = Duration::from_secs(1);
    let socket = SockRef::from(stream);
    let _ = socket.set_tcp_nodelay(true);
    let keepalive = TcpKeepalive::new().with_time(2 * second).with_interval(second);
    // Older versions of Windows do not let a program choose the number of probes.
    let _ = socket
        .set_tcp_keepalive(&keepalive.clone().with_retries(3))
        .or_else(|_| socket.set_tcp_keepalive(&keepalive));
    // TCP sends no keep-alive probes while data is unacknowledged, so that case needs its own time-out.
    #[cfg(target_os = "linux")]
    let _ = socket.set_tcp_user_timeout(Some(5 * second));
}

/// Closes the connection with a reset, so that commands which are still queued are never sent.
pub(super) fn reset(stream: TcpStream) {
    let _ = SockRef::from(&stream).set_linger(Some(Duration::ZERO));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn keep_alive_and_no_delay_are_on() {
        let server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
        let stream = connect("test", &server.local_addr().unwrap().to_string()).await.unwrap();
        assert!(stream.nodelay().unwrap());
        assert!(SockRef::from(&stream).keepalive().unwrap());
    }
}
