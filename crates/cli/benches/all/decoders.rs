//! Measures the decoders on valid frames and on worst-case noise.

use crate::{Target, row};
use badgewire_proto::{Decoder, Flow, Framing, adel, emit, epso, soyal};
use std::hint::black_box;
use std::time::Instant;

const SIZE: usize = 32_000_000;

pub fn ecard() -> Vec<u8> {
    let punches = (0..20).map(|n| emit::Punch { code: 31 + n, seconds: 100 * u16::from(n) }).collect();
    emit::Ecard::new(123_456, punches).unwrap().encode().into()
}

/// Decodes `pattern`, repeated to `size` bytes, five times. Returns the seconds of the fastest run, and the number
/// of frames found.
fn time<F: Framing>(pattern: &[u8], size: usize, flow: Flow) -> (f64, usize) {
    let input = pattern.repeat(size / pattern.len());
    let run = |_| {
        let (start, mut decoder, mut frames) = (Instant::now(), Decoder::<F>::new(), 0);
        for mut chunk in input.chunks(4096) {
            while let Some(piece) = decoder.pull(&mut chunk, flow) {
                frames += usize::from(black_box(piece).frame.is_ok());
            }
        }
        (start.elapsed().as_secs_f64(), frames)
    };
    (0..5).map(run).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
}

fn family<F: Framing>(name: &str, frames: &[&[u8]], hostile: &[(&str, &[u8])]) {
    let pattern = frames.concat();
    let (seconds, found) = time::<F>(&pattern, SIZE, Flow::More);
    assert_eq!(found, SIZE / pattern.len() * frames.len());
    row(&format!("{name}: good frames"), SIZE as f64 / 1e6 / seconds, 100.0, "MB/s", Target::AtLeast(1.0));
    for (what, pattern) in hostile {
        // A pause after each read makes the decoder look ahead as well.
        let [small, large] =
            [250_000, 4_000_000].map(|size| time::<F>(pattern, size, Flow::Quiet).0 * 1e9 / size as f64);
        row(&format!("{name}: {what}, 4 MB to 250 kB"), large, small, "ns/byte", Target::AtMost(1.5));
    }
}

pub fn run() {
    let record = soyal::Frame::new(None, 11, vec![1; 25]).unwrap().encode();
    family::<soyal::Frames>(
        "soyal",
        &[b"\x7E\x04\x01\x25\xDB\x01", &record, b"\x7E\x04\x01\x37\xC9\x01", b"\x7E\x05\x00\x04\x01\xFA\xFF"],
        &[
            ("start bytes", b"\x7E"),
            ("false lengths", b"\x7E\xFF"),
            ("false secure lengths", b"\xFF\x00\x55\xAA\x05\x7C"),
        ],
    );
    family::<epso::Frames>(
        "epso",
        &[
            b"\x01S12A1\x0242\x03&",
            b"\x01s12A1\x02\x03 ",
            b"\x01S12A1\x0242\x03&",
            b"\x01s12A1\x02R0000000000123456\x03u",
        ],
        &[("start bytes", b"\x01"), ("endless data", &[&b"\x01s12A1\x02"[..], &[b'0'; 40]].concat())],
    );
    family::<adel::Frames>(
        "adel",
        &[b"\x0204C\x03", b"\x06", b"\x02045400100\x03", b"\x020056C00123456789\x03"],
        &[("start bytes", b"\x02"), ("endless data", &[&b"\x02"[..], &[b'0'; 600]].concat())],
    );
    family::<emit::Frames>(
        "emit",
        &[&ecard()],
        &[("start bytes", b"\x20"), ("false headers", &ecard()[..10])],
    );
    emit_beside_a_checksum();
}

fn emit_beside_a_checksum() {
    let input = ecard().repeat(SIZE / emit::FRAME_BYTES);
    let bare = |_| {
        let (start, sum) = (Instant::now(), |frame: &[u8]| {
            frame.iter().fold(0_u8, |sum, byte| sum.wrapping_add(byte ^ 0xDF))
        });
        assert!(black_box(&input).chunks(emit::FRAME_BYTES).all(|frame| sum(frame) == 0));
        start.elapsed()
    };
    let [decoded, bare] =
        [time::<emit::Frames>(&ecard(), SIZE, Flow::More).0, (0..5).map(bare).min().unwrap().as_secs_f64()]
            .map(|seconds| input.len() as f64 / 1e6 / seconds);
    row("emit: decoding in the library", decoded, 200.0, "MB/s", Target::AtLeast(1.0));
    row("the same, beside a bare checksum loop", decoded, bare, "MB/s", Target::None);
}
