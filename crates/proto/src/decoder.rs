//! Finds frames in a stream of bytes. The families differ only in their [`Framing`].

use std::fmt;

/// The most bytes in one piece of noise. A longer stretch of noise is reported as several pieces.
const MAX_NOISE: usize = 256;
/// The most bytes that a decoder buffers. Any frame and one piece of noise fit.
const CAPACITY: usize = 4096;
/// Failed frames that start fewer than this many bytes apart are reported as one piece of noise.
const SAME_NOISE: u64 = 6;

/// Why bytes were skipped.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Noise {
    /// The bytes are all 00h, FFh or 06h. An RS-485 bus produces the first two when it changes direction, and
    /// 06h is EPSO's synchronisation byte.
    Padding,
    /// Bytes that start no frame.
    Stray,
    /// A frame that broke off.
    CutShort,
    /// A length that no frame has.
    Length,
    /// A checksum that does not fit.
    Checksum,
    /// A character that is not allowed in its place.
    Content,
    /// A byte with a parity error.
    Parity,
    /// A secure frame made with another key.
    Key,
}

impl fmt::Display for Noise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Padding => "padding between frames",
            Self::Stray => "not the start of a frame",
            Self::CutShort => "frame cut short",
            Self::Length => "impossible length",
            Self::Checksum => "wrong checksum",
            Self::Content => "character not allowed here",
            Self::Parity => "parity error",
            Self::Key => "encrypted with another key",
        })
    }
}

/// What follows the bytes given to [`Decoder::pull`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    /// More bytes may follow at once.
    More,
    /// The line has paused. Noise is reported, and a whole frame behind a false start is found.
    /// An unfinished frame is kept, so a pause never breaks one.
    Quiet,
    /// Nothing follows. An unfinished frame is noise.
    End,
}

/// A frame or a stretch of noise. The pieces of a stream cover every byte once, in order.
#[derive(Debug)]
#[non_exhaustive]
pub struct Piece<'a, T> {
    /// Where it starts, counted from the first byte that the decoder was given.
    pub offset: u64,
    /// Its bytes as they were on the wire, PINs included.
    pub bytes: &'a [u8],
    /// The frame, or why there is none.
    pub frame: Result<T, Noise>,
}

/// The result of parsing the start of some bytes.
pub enum Parse<T> {
    /// A frame and its length.
    Frame(T, usize),
    /// Perhaps the start of a frame.
    Partial,
    /// This many bytes, at least one, that start no frame.
    Stray(usize),
    /// A start that leads to no frame.
    Bad(Noise),
    /// One damaged byte, which joins the noise before it.
    Damaged(Noise),
}

impl<T> Parse<T> {
    /// Skips the first byte and all after it up to the next one that can start a frame.
    pub(crate) fn stray(bytes: &[u8], is_start: impl Fn(u8) -> bool) -> Self {
        Self::Stray(1 + bytes.iter().skip(1).take(MAX_NOISE).take_while(|&&b| !is_start(b)).count())
    }
}

/// The frame format of one family. It cannot be implemented outside this crate.
pub trait Framing: Default {
    /// What the decoder yields.
    type Frame;
    /// Whether the decoder gives up an unfinished frame when it finds a whole frame inside it.
    #[doc(hidden)]
    const LOOK_AHEAD: bool = true;
    #[doc(hidden)]
    fn parse(&self, bytes: &[u8]) -> Parse<Self::Frame>;
}

/// Finds frames in bytes that arrive in any slicing, and reports what lies between them.
/// It never holds more than 4 KiB.
///
/// ```
/// use badgewire_proto::{Flow, soyal};
///
/// let mut decoder = soyal::Decoder::new();
/// let mut codes = Vec::new();
/// for mut bytes in [&[0x7E, 0x04, 0x01][..], &[0x18, 0xE6, 0xFF]] {
///     while let Some(piece) = decoder.pull(&mut bytes, Flow::More) {
///         codes.push(piece.frame.map(|frame| frame.code()));
///     }
/// }
/// assert_eq!(codes, [Ok(0x18)]);
/// ```
#[derive(Default)]
pub struct Decoder<F> {
    pub(crate) framing: F,
    buffer: Vec<u8>,
    /// Stream offset of `buffer[0]`.
    base: u64,
    /// `buffer[start..scan]` is noise that has not been reported yet.
    start: usize,
    scan: usize,
    reason: Option<Noise>,
    last_failure: Option<u64>,
    /// The stream offset of a whole frame that was found further on. Any unfinished frame before it is noise.
    frame_ahead: u64,
}

impl<F: Framing> Decoder<F> {
    /// An empty decoder.
    pub fn new() -> Self {
        Self::default()
    }

    /// Decodes a whole stream at once.
    pub fn decode_all(mut bytes: &[u8]) -> Vec<Result<F::Frame, Noise>> {
        let mut decoder = Self::new();
        std::iter::from_fn(|| decoder.pull(&mut bytes, Flow::End).map(|piece| piece.frame)).collect()
    }

    /// Whether the start of a possible frame is waiting for the rest.
    pub fn is_mid_frame(&self) -> bool {
        self.scan < self.buffer.len()
    }

    /// The next piece, taking bytes from the front of `input` as needed. Call it until it
    /// returns `None`, by when `input` is empty.
    pub fn pull(&mut self, input: &mut &[u8], flow: Flow) -> Option<Piece<'_, F::Frame>> {
        loop {
            let noise = self.scan - self.start;
            if noise == MAX_NOISE {
                return self.noise();
            }
            let rest = &self.buffer[self.scan..];
            let at_end = rest.is_empty();
            let reason = match if at_end { Parse::Partial } else { self.framing.parse(rest) } {
                Parse::Frame(..) if noise > 0 => return self.noise(),
                Parse::Frame(frame, length) => {
                    self.scan += length;
                    (self.reason, self.last_failure) = (None, None);
                    return Some(self.piece(Ok(frame)));
                }
                Parse::Stray(length) => {
                    self.scan += length.min(MAX_NOISE - noise);
                    continue;
                }
                Parse::Damaged(reason) => {
                    self.reason = Some(reason);
                    self.scan += 1;
                    continue;
                }
                Parse::Bad(reason) => reason,
                Parse::Partial if !input.is_empty() => {
                    self.refill(input);
                    continue;
                }
                Parse::Partial if flow == Flow::More => return None,
                Parse::Partial if !at_end && (flow == Flow::End || self.has_frame_ahead()) => Noise::CutShort,
                Parse::Partial => return self.noise(),
            };
            let offset = self.base + self.scan as u64;
            if self.last_failure.is_none_or(|last| offset - last >= SAME_NOISE) {
                if noise > 0 {
                    return self.noise();
                }
                self.reason = Some(reason);
            }
            self.last_failure = Some(offset);
            // A real frame may begin inside the failed one, so give up its first byte only.
            self.scan += 1;
        }
    }

    fn has_frame_ahead(&mut self) -> bool {
        if self.frame_ahead > self.base + self.scan as u64 {
            return true;
        }
        let is_frame = |&at: &usize| matches!(self.framing.parse(&self.buffer[at..]), Parse::Frame(..));
        let found = F::LOOK_AHEAD.then(|| (self.scan + 1..self.buffer.len()).find(is_frame)).flatten();
        found.inspect(|&at| self.frame_ahead = self.base + at as u64).is_some()
    }

    fn refill(&mut self, input: &mut &[u8]) {
        self.buffer.drain(..self.start);
        self.base += self.start as u64;
        self.scan -= self.start;
        self.start = 0;
        let (taken, left) = input.split_at(input.len().min(CAPACITY - self.buffer.len()));
        self.buffer.extend_from_slice(taken);
        *input = left;
    }

    fn noise(&mut self) -> Option<Piece<'_, F::Frame>> {
        let bytes = &self.buffer[self.start..self.scan];
        if bytes.is_empty() {
            return None;
        }
        let padding = bytes.iter().all(|b| matches!(b, 0x00 | 0x06 | 0xFF));
        let reason = if padding { Noise::Padding } else { self.reason.unwrap_or(Noise::Stray) };
        Some(self.piece(Err(reason)))
    }

    fn piece(&mut self, frame: Result<F::Frame, Noise>) -> Piece<'_, F::Frame> {
        let start = std::mem::replace(&mut self.start, self.scan);
        Piece { offset: self.base + start as u64, bytes: &self.buffer[start..self.scan], frame }
    }
}

impl<F> fmt::Debug for Decoder<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The buffer can hold PINs.
        f.debug_struct("Decoder").field("buffered", &(self.buffer.len() - self.start)).finish_non_exhaustive()
    }
}
