//! Slow clients, on a paused clock.

use super::*;
use axum::response::sse::{Event, KeepAlive, Sse};
use axum::routing::{get, post};
use futures_util::stream;
use tokio::io::{AsyncReadExt, AsyncWriteExt, DuplexStream};
use tokio::task::JoinHandle;
use tokio::time::{Instant, sleep, timeout};

const HOUR: Duration = Duration::from_secs(3600);
const DOWNLOAD: usize = 1 << 20;

/// Sends the head of a request. The task returns how many seconds the server kept the connection open.
async fn connect(head: &str) -> (DuplexStream, JoinHandle<u64>) {
    let upload = async |request| crate::request::body(request, 1 << 20).await.map(|_| "complete");
    let quiet =
        async || Sse::new(stream::pending::<std::io::Result<Event>>()).keep_alive(KeepAlive::default());
    let router = axum::Router::new()
        .route("/upload", post(upload))
        .route("/download", get(async || vec![b'x'; DOWNLOAD]))
        .route("/stream", get(quiet));
    let ((mut client, server), start) = (tokio::io::duplex(4096), Instant::now());
    let peer = Peer { ip: [127, 0, 0, 1].into(), is_this_machine: true };
    let task = tokio::spawn(async move {
        let _ = timeout(HOUR, serve_http(server, peer, router, true)).await;
        start.elapsed().as_secs()
    });
    client.write_all(format!("{head}\r\n\r\n").as_bytes()).await.unwrap();
    (client, task)
}

/// Sends 200,000 bytes in parts with pauses between them. Returns the status, and the seconds until it came.
async fn upload(part: usize, pause: u64) -> (String, u64) {
    let (mut client, task) = connect("POST /upload HTTP/1.0\r\nContent-Length: 200000").await;
    for _ in 0..200_000 / part {
        if client.write_all(&vec![b'x'; part]).await.is_err() {
            break;
        }
        sleep(Duration::from_secs(pause)).await;
    }
    let mut answer = String::new();
    client.read_to_string(&mut answer).await.unwrap();
    (answer.get(9..12).unwrap_or_default().into(), task.await.unwrap())
}

#[tokio::test(start_paused = true)]
async fn a_body_that_trickles_or_stops_is_timed_out_and_a_slow_upload_is_not() {
    assert_eq!(upload(1, 7).await, ("408".into(), 30));
    assert_eq!(upload(100_000, 40).await, ("408".into(), 30));
    assert_eq!(upload(2000, 1).await, ("200".into(), 99));
    assert_eq!(upload(50_000, 25).await, ("200".into(), 75));
}

#[tokio::test(start_paused = true)]
async fn a_download_that_nobody_reads_is_closed_and_one_that_is_read_slowly_is_not() {
    let (_unread, task) = connect("GET /download HTTP/1.1").await;
    assert_eq!(task.await.unwrap(), 30);

    let (mut client, _task) = connect("GET /download HTTP/1.0").await;
    let mut received = 0;
    while let count @ 1.. = client.read(&mut [0; 4096]).await.unwrap() {
        received += count;
        sleep(Duration::from_secs(10)).await;
    }
    assert!(received > DOWNLOAD, "{received}");
}

#[tokio::test(start_paused = true)]
async fn a_quiet_event_stream_stays_open_while_it_is_read() {
    let (mut client, task) = connect("GET /stream HTTP/1.1").await;
    client.read_to_end(&mut Vec::new()).await.unwrap();
    assert_eq!(task.await.unwrap(), HOUR.as_secs());
}
