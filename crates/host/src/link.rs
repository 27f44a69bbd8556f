//! Frames on a line: sending, and waiting for what comes back. All families share it.

use crate::{Error, ErrorKind, Line, Symptom};
use badgewire_proto::{Decoder, Flow, Format, Framing, Noise, Serial};
use std::collections::VecDeque;
use std::fmt::Display;
use std::time::Duration;
use tokio::time::{Instant, timeout_at};

/// After a pause this long, the decoder looks for a whole frame behind a false start. The pause never ends an
/// unfinished frame.
const QUIET_TIME: Duration = Duration::from_millis(20);
/// A server counts as stalled after this many requests in a row have brought no byte back.
const MAX_UNANSWERED: u32 = 4;
/// After this many requests in a row without an echo, the adapter is taken to have been changed for one that has none.
const MAX_MISSING_ECHOES: u8 = 8;
/// A connection is not dropped until this long after its last byte, because replies may only be late.
const LATE_REPLY_TIME: Duration = Duration::from_secs(1);
/// A new connection that has not received a byte yet is kept at least this long.
const NEW_CONNECTION_TIME: Duration = Duration::from_secs(5);

pub(crate) enum Received<T> {
    Frame(T),
    /// Noise other than padding.
    Noise(Noise),
}

/// The time allowed for something to arrive.
pub(crate) struct Wait {
    started: Instant,
    deadline: Instant,
    /// A frame that is still arriving extends the deadline, but not beyond this time.
    limit: Instant,
    unframed_before: u64,
    received_noise: bool,
}

impl Wait {
    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }
}

pub(crate) struct Link<F: Framing> {
    pub line: Line,
    pub decoder: Decoder<F>,
    received: VecDeque<Received<F::Frame>>,
    /// What was last sent, until its echo has come.
    echo: Vec<u8>,
    /// The adapter has echoed a recent request.
    pub echoes: bool,
    missing_echoes: u8,
    /// Counts the received bytes that are not part of a complete frame.
    unframed_bytes: u64,
    quiet_at: Option<Instant>,
    unanswered: u32,
    /// A silent connection may be dropped from this time on.
    keep_until: Instant,
}

impl<F: Framing> Link<F> {
    pub fn new(mut line: Line, serial: Serial) -> Self {
        line.set_up(serial);
        let (decoder, received, echo, echoes, unframed_bytes, quiet_at, unanswered) = Default::default();
        Self {
            line,
            decoder,
            received,
            echo,
            echoes,
            missing_echoes: 0,
            unframed_bytes,
            quiet_at,
            unanswered,
            keep_until: Instant::now() + NEW_CONNECTION_TIME,
        }
    }

    /// Sends `bytes`, and returns the time allowed for the reply. That covers sending them, the device's
    /// `work`, and receiving `reply_bytes`.
    pub async fn send(&mut self, bytes: &[u8], reply_bytes: usize, work: Duration) -> Result<Wait, Error> {
        self.line.write(bytes).await?;
        self.echoes &= self.missing_echoes < MAX_MISSING_ECHOES;
        self.missing_echoes = self.missing_echoes.saturating_add(1);
        self.echo = bytes.to_vec();
        self.unanswered += 1;
        let mut wait =
            self.wait(self.line.serial().time(bytes.len() + reply_bytes) + work + self.line.latency());
        wait.limit += QUIET_TIME * reply_bytes as u32;
        Ok(wait)
    }

    pub fn wait(&self, time: Duration) -> Wait {
        let started = Instant::now();
        let deadline = started + time;
        Wait {
            started,
            deadline,
            limit: deadline + self.line.latency(),
            unframed_before: self.unframed_bytes,
            received_noise: false,
        }
    }

    /// Whether the adapter echoes, and the echo of the last request has not been seen.
    pub fn expects_echo(&self) -> bool {
        self.echoes && !self.echo.is_empty()
    }

    /// Marks the echo as received, for an echo that differs from the bytes that were sent.
    pub fn take_echo(&mut self) {
        self.echo.clear();
    }

    /// The next frame or noise, or `None` when the time is up. Echoes are left out.
    pub async fn next(&mut self, wait: &mut Wait) -> Result<Option<Received<F::Frame>>, Error> {
        self.line.open().await?;
        loop {
            if let Some(received) = self.received.pop_front() {
                wait.received_noise |= matches!(received, Received::Noise(_));
                return Ok(Some(received));
            }
            if Instant::now() > wait.limit {
                return Ok(None);
            }
            let until = self.quiet_at.map_or(wait.deadline, |quiet| quiet.min(wait.deadline));
            match timeout_at(until, self.line.read()).await {
                Ok(bytes) => {
                    let (bytes, now) = (bytes?, Instant::now());
                    self.unframed_bytes += bytes.len() as u64;
                    (self.unanswered, self.keep_until, self.quiet_at) =
                        (0, now + LATE_REPLY_TIME, Some(now + QUIET_TIME));
                    self.decode(&bytes, Flow::More);
                    if self.decoder.is_mid_frame() {
                        wait.deadline = wait.deadline.max(now + self.line.latency()).min(wait.limit);
                    }
                }
                Err(_) if self.quiet_at.take().is_some() => self.decode(&[], Flow::Quiet),
                Err(_) => return Ok(None),
            }
        }
    }

    /// The next frame, or `None` when the time is up.
    pub async fn frame(&mut self, wait: &mut Wait) -> Result<Option<F::Frame>, Error> {
        loop {
            match self.next(wait).await? {
                Some(Received::Frame(frame)) => return Ok(Some(frame)),
                Some(Received::Noise(_)) => {}
                None => return Ok(None),
            }
        }
    }

    /// Waits for `time`. If a frame arrives meanwhile, it returns that frame at once.
    pub async fn idle(&mut self, time: Duration) -> Result<Option<F::Frame>, Error> {
        if time.is_zero() {
            return Ok(None);
        }
        let mut wait = self.wait(time);
        self.frame(&mut wait).await
    }

    /// The frames that were decoded but not yet taken. None of them answers a request still to be sent.
    pub fn take_pending_frames(&mut self) -> Vec<F::Frame> {
        self.received
            .drain(..)
            .filter_map(|received| if let Received::Frame(frame) = received { Some(frame) } else { None })
            .collect()
    }

    fn decode(&mut self, mut bytes: &[u8], flow: Flow) {
        while let Some(piece) = self.decoder.pull(&mut bytes, flow) {
            if piece.frame.is_ok() {
                self.unframed_bytes -= piece.bytes.len() as u64;
            }
            match piece.frame {
                Ok(_) if piece.bytes == self.echo => {
                    (self.echoes, self.echo, self.missing_echoes) = (true, Vec::new(), 0);
                    self.line.report(Symptom::Echo);
                }
                Ok(frame) => self.received.push_back(Received::Frame(frame)),
                Err(Noise::Padding) => {}
                Err(reason) => {
                    self.line.report(Symptom::Noise(piece.bytes));
                    self.received.push_back(Received::Noise(reason));
                }
            }
        }
    }

    /// How many bytes arrived during `wait` that formed no frame. One or two bytes of padding, from a bus
    /// that changes direction, do not count.
    pub fn damaged_bytes(&self, wait: &Wait) -> u64 {
        let bytes = self.unframed_bytes.saturating_sub(wait.unframed_before);
        if bytes > 2 || wait.received_noise { bytes } else { 0 }
    }

    /// The error for a `wait` that brought no answer from `device`. It tells silence from damaged bytes.
    pub fn no_answer(&self, device: impl Display, wait: &Wait) -> Error {
        if self.damaged_bytes(wait) > 0 {
            return self.damaged_error(format!(
                "bytes arrive on {}, but no valid frame from {device}",
                self.line.name()
            ));
        }
        let check = match self.line.serial().format() {
            Format::SevenEvenOne => {
                "check the reader's power and cable (RS-232, with transmit and receive crossed)"
            }
            _ => "check the device's power, its id and the cable; then try swapping wires A and B",
        };
        let echo = if self.echoes && self.echo.is_empty() { "; only our own echo came back" } else { "" };
        let message = format!(
            "no answer from {device} on {} within {} ms{echo}",
            self.line.name(),
            wait.elapsed().as_millis()
        );
        Error::new(ErrorKind::Silent, message).with_hint(check)
    }

    pub fn damaged_error(&self, message: String) -> Error {
        let serial = self.line.serial();
        let wiring = match serial.format() {
            Format::SevenEvenOne => "and whether the line needs software parity",
            Format::EightNoneTwo => "and that the card lies still on the reader",
            _ => "that wires A and B are not swapped, and that no two devices share an id",
        };
        Error::new(ErrorKind::Damaged, message)
            .with_hint(format!("check the protocol, the speed ({serial}), {wiring}"))
    }

    /// Opens the line for a command. If the line is polled and its connection has stalled, it reconnects.
    pub async fn open(&mut self) -> Result<(), Error> {
        if self.line.is_polled {
            self.drop_if_stalled();
        }
        self.line.open().await
    }

    /// Drops a network connection that has gone silent, rather than pile requests up behind it.
    pub fn drop_if_stalled(&mut self) {
        if self.unanswered >= MAX_UNANSWERED && Instant::now() >= self.keep_until {
            self.line.abandon();
            (self.unanswered, self.keep_until) = (0, Instant::now() + NEW_CONNECTION_TIME);
        }
    }
}

impl<F: Framing> std::fmt::Debug for Link<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.line.fmt(f)
    }
}
