#![no_main]

use badgewire_proto::soyal::{Conversation, Dialect, Frame, Frames, Node};
use badgewire_sim::{Bus, soyal::Controller};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Random bytes seldom have both checksums, so the same bytes are also sealed into frames.
    let sealed = bytes.split(|&byte| byte == 0x7E).filter_map(|part| match part {
        [node, code, data @ ..] => Frame::new(Node::new((node % 3).into()).ok(), *code, data.into()).ok(),
        _ => None,
    });
    let frames = Vec::from_iter(badgewire_fuzz::frames::<Frames>(bytes).into_iter().chain(sealed));
    let dialect = Dialect::ALL[bytes.len() % 3];
    let mut conversation = Conversation::new(dialect);
    frames.iter().for_each(|frame| _ = conversation.decode(frame).without_pins.map(|frame| frame.encode()));
    let bus = Bus::new([Controller::new(dialect, Node::new(1).unwrap())]);
    badgewire_fuzz::emulate(bus, frames.iter().map(Frame::encode));
});
