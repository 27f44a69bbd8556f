#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(entries) = badgewire_race::Entries::parse(bytes, &jiff::tz::TimeZone::UTC) {
        badgewire_fuzz::sample_race().enter_all(entries).unwrap();
    }
});
