#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(reads) = badgewire_race::Reads::parse(bytes) {
        badgewire_fuzz::finish(badgewire_fuzz::sample_race(), reads.records.into_iter().map(Into::into));
    }
});
