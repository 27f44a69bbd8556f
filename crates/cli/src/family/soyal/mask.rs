//! Takes PINs and card numbers out of Soyal frames, for a device report.

use crate::device_report::mask::{Controllers, Mask, Piece, Secrets, blank, pieces};
use badgewire_proto::soyal::{self, Conversation, Dialect, Key};
use badgewire_proto::{Decoder, Flow};

pub struct SoyalMask {
    secrets: Secrets,
    decoder: soyal::Decoder,
    /// One conversation for each dialect, because the dialects have their PINs at different places in a frame.
    conversations: Vec<(Dialect, Conversation)>,
    /// The index of the conversation that got the last request.
    last_addressed: usize,
}

impl SoyalMask {
    pub fn new(secrets: Secrets) -> Self {
        Self { secrets, decoder: Decoder::new(), conversations: Vec::new(), last_addressed: 0 }
    }

    fn header_len(noise: &[u8]) -> usize {
        if matches!(noise, [0x7E, _, 0x00, ..]) { 4 } else { 0 }
    }

    /// Masks one frame. A secure frame is encoded again as a plain one, so that the report can be read without the
    /// key.
    fn mask_frame(conversation: Option<&mut Conversation>, frame: soyal::Frame, secrets: Secrets) -> Vec<u8> {
        let masked = match conversation {
            Some(conversation) => conversation.decode(&frame).without_pins,
            None => Self::conversation(Dialect::default(), secrets).decode(&frame).without_pins,
        };
        let frame = masked.filter(|_| secrets.any()).unwrap_or(frame);
        let plain = soyal::Frame::new(frame.to(), frame.code(), frame.data().into());
        plain.map_or(Vec::new(), |plain| if frame.is_large() { plain.large() } else { plain }.encode())
    }

    fn conversation(dialect: Dialect, secrets: Secrets) -> Conversation {
        let conversation = Conversation::new(dialect);
        if secrets.cards { conversation.hiding_cards(!secrets.pins) } else { conversation }
    }
}

impl Mask for SoyalMask {
    fn request(&mut self, bytes: &[u8], controllers: &Controllers) -> (Vec<u8>, Option<u8>) {
        // A wrong key can decode to a valid frame by chance. So a secure frame is accepted only if it is addressed
        // to the controller that owns the key.
        let keys = controllers.iter().filter_map(|(&id, controller)| Some((Some(id), controller.1.clone()?)));
        let decode = |(owner, key): (Option<u8>, Key)| {
            self.decoder = Decoder::new();
            self.decoder.set_key(key);
            let frame = self.decoder.pull(&mut &bytes[..], Flow::End)?.frame.ok()?;
            let is_right =
                frame.counter().is_none() || owner.is_some() && owner == frame.to().map(soyal::Node::get);
            is_right.then_some(frame)
        };
        let Some(frame) = keys.chain([(None, Key::default())]).find_map(decode) else {
            return (blank(bytes, 0, 0), None);
        };
        let id = frame.to().map(soyal::Node::get);
        let dialect =
            id.and_then(|id| controllers.get(&id)).map_or(Dialect::default(), |controller| controller.0);
        self.last_addressed =
            self.conversations.iter().position(|known| known.0 == dialect).unwrap_or_else(|| {
                self.conversations.push((dialect, Self::conversation(dialect, self.secrets)));
                self.conversations.len() - 1
            });
        (Self::mask_frame(Some(&mut self.conversations[self.last_addressed].1), frame, self.secrets), id)
    }

    fn receive(&mut self, bytes: &[u8], flow: Flow) -> Vec<Piece> {
        let (secrets, mut last_addressed) = (self.secrets, self.conversations.get_mut(self.last_addressed));
        pieces(&mut self.decoder, (bytes, flow), secrets, Self::header_len, |frame, _| {
            Self::mask_frame(
                last_addressed.as_mut().map(|last_addressed| &mut last_addressed.1),
                frame,
                secrets,
            )
        })
    }
}
