#![no_main]

use badgewire_fuzz::frames;
use badgewire_proto::{emit, mtr};
use badgewire_sim::{Bus, mtr::Recorder};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    frames::<emit::Frames>(bytes).iter().for_each(|card| _ = card.encode());
    frames::<mtr::AnyFrames>(bytes);
    for frame in frames::<mtr::Frames>(bytes) {
        if let mtr::Frame::Record(record) = frame {
            let logged = mtr::Record::from_log_line(&record.to_log_line(record.time)).unwrap();
            assert!(logged.card.is_same_run(&record.card));
        }
    }
    badgewire_fuzz::emulate(Bus::new([Recorder::new(Default::default())]), [bytes.into()]);
});
