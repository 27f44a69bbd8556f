#![no_main]

#[path = "../../crates/cli/src/decode/hex.rs"]
mod hex;
use badgewire_messages::text as parse;

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let read = |size| {
        let (mut dump, mut bytes) = (hex::HexDump::default(), Vec::new());
        text.chunks(size).try_for_each(|slice| dump.push(slice, &mut bytes)).ok()?;
        dump.finish(&mut bytes).ok().map(|()| bytes)
    };
    assert_eq!(read(1), read(usize::MAX));
});
