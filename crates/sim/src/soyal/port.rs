//! The controller's end of the wire: how it finds frames, and the secure exchange.

use badgewire_proto::Flow;
use badgewire_proto::soyal::{Command, Decoder, Dialect, Frame, Key};

#[derive(Debug)]
pub(super) struct Port {
    dialect: Dialect,
    decoder: Decoder,
    /// `721e` and `h`: the bytes of the frame that has arrived so far.
    partial: Vec<u8>,
    key: Key,
    is_secure: bool,
    /// The counter of the last secure frame, in either direction.
    counter: Option<u32>,
}

pub(super) enum Admission {
    Execute,
    WrongLevel,
    Ignore,
}

impl Port {
    pub fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            decoder: Decoder::new(),
            partial: Vec::new(),
            key: Key::default(),
            is_secure: false,
            counter: None,
        }
    }

    pub fn restart(&mut self) {
        self.partial.clear();
        (self.is_secure, self.counter) = (self.dialect == Dialect::E && !self.key.is_blank(), None);
    }

    pub fn set_key(&mut self, key: Key) {
        self.is_secure = !key.is_blank();
        self.decoder.set_key(key.clone());
        self.key = key;
    }

    pub fn next_frame(&mut self, bytes: &mut &[u8]) -> Option<Frame> {
        if self.dialect == Dialect::E {
            while let Some(piece) = self.decoder.pull(bytes, Flow::Quiet) {
                if let Ok(frame) = piece.frame {
                    return Some(frame);
                }
            }
            return None;
        }
        // A real H reader trusts the length byte, and counts whatever comes next as the rest of the frame.
        while let Some(&byte) = bytes.split_off_first() {
            if byte == 0x7E || !self.partial.is_empty() {
                self.partial.push(byte);
            }
            if self.partial.get(1).is_some_and(|&length| self.partial.len() == usize::from(length) + 2) {
                let whole = std::mem::take(&mut self.partial);
                if let Some(Ok(frame)) = Decoder::decode_all(&whole).into_iter().next() {
                    return Some(frame);
                }
            }
        }
        None
    }

    pub fn admit(&mut self, frame: &Frame, command: &Command) -> Admission {
        match (frame.counter(), command) {
            (None, Command::OpenSecure | Command::SetKey(_)) => return Admission::WrongLevel,
            (None, _) if self.is_secure => return Admission::WrongLevel,
            (None, _) => return Admission::Execute,
            (Some(1..), Command::OpenSecure) => self.is_secure = true,
            (Some(counter), _) if self.is_secure && self.counter == Some(counter.wrapping_sub(1)) => {}
            _ => return Admission::Ignore,
        }
        self.counter = frame.counter();
        Admission::Execute
    }

    /// Makes `reply` large or secure if its request was.
    pub fn match_request_form(&mut self, reply: Frame, request: &Frame) -> Frame {
        let reply = if request.is_large() { reply.large() } else { reply };
        let Some(counter) = request.counter().map(|counter| counter.wrapping_add(1)) else { return reply };
        self.counter = Some(counter);
        reply.secure(counter)
    }

    pub fn encode(&self, reply: &Frame) -> Vec<u8> {
        reply.encode_with(&self.key)
    }
}
