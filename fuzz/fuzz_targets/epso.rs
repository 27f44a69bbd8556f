#![no_main]

use badgewire_proto::epso::{Frames, Id};
use badgewire_sim::{Bus, epso::Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let frames = badgewire_fuzz::frames::<Frames>(bytes);
    frames.iter().for_each(|frame| _ = frame.without_pin().map(|frame| frame.encode()));
    let bus = Bus::new([Reader::new(Id::new(12).unwrap())]);
    badgewire_fuzz::emulate(bus, frames.iter().map(|frame| frame.encode()));
});
