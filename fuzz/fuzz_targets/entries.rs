#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let zero_time = bytes.len().is_multiple_of(2).then_some(jiff::civil::time(10, 0, 0, 0));
    if let Ok(entries) = badgewire_race::Entries::parse(bytes, &jiff::tz::TimeZone::UTC, zero_time) {
        badgewire_fuzz::sample_race().enter_all(entries).unwrap();
    }
});
