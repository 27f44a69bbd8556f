//! What the targets share.

use badgewire_proto::{Decoder, Flow, Framing};
use badgewire_race::{CourseFile, Race, Read, Setup, export};
use badgewire_sim::Bus;
use std::fmt::Debug;
use std::time::Duration;

/// The frames in `bytes`. Each byte must be told once, and alike however they are sliced.
pub fn frames<F: Framing<Frame: PartialEq + Debug>>(bytes: &[u8]) -> Vec<F::Frame> {
    let (mut decoder, mut pieces, mut told) = (Decoder::<F>::new(), Vec::new(), Vec::new());
    let size = 1 + bytes.len() % 7;
    for (mut slice, flow) in bytes.chunks(size).map(|slice| (slice, Flow::More)).chain([(&[][..], Flow::End)])
    {
        while let Some(piece) = decoder.pull(&mut slice, flow) {
            told.extend_from_slice(piece.bytes);
            pieces.push(piece.frame);
        }
    }
    assert_eq!(told, bytes);
    assert_eq!(pieces, Decoder::<F>::decode_all(bytes));
    pieces.into_iter().flatten().collect()
}

/// Has emulated devices take these requests, a moment apart.
pub fn emulate(bus: Bus, requests: impl IntoIterator<Item = Vec<u8>>) {
    let mut bus = bus.unpaced();
    for (nth, request) in (0..20).zip(requests) {
        bus.write(nth * Duration::from_millis(300), &request);
    }
    bus.read(Duration::from_secs(8));
}

pub fn race(courses: CourseFile) -> Race {
    let mut race = Race::default();
    race.set_up(|setup| {
        *setup = Setup::new("Fuzz".into(), Default::default());
        setup.take_file(courses);
    })
    .unwrap();
    race
}

pub fn sample_race() -> Race {
    let courses = b"A: 31 (32) *33 *34 100\nB [limit 1min, penalty 9]: 31=5 33 250\nC [start 18:00]: 100";
    race(CourseFile::parse(courses, None).unwrap())
}

/// Judges, ranks and exports.
pub fn finish(mut race: Race, reads: impl IntoIterator<Item = Read>) {
    reads.into_iter().for_each(|read| _ = race.arrive(read).unwrap());
    export::csv(&race);
    export::iof(&race, Default::default());
}
