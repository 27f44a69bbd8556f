#![no_main]

use badgewire_proto::adel::Frames;
use badgewire_sim::{Bus, adel::Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let frames = badgewire_fuzz::frames::<Frames>(bytes);
    let bus = Bus::new([Reader::new().with_dispenser(2).with_configuration_05().with_contactless()]);
    badgewire_fuzz::emulate(bus, frames.iter().flat_map(|frame| frame.encode()));
});
