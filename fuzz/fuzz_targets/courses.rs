#![no_main]

use badgewire_proto::emit::{Ecard, Punch};
use badgewire_race::{Course, CourseFile, Read};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(file) = CourseFile::parse(bytes, bytes.len().is_multiple_of(2).then_some(100)) else { return };
    for course in &file.courses {
        let mut again = Course::default();
        again.set_codes(&course.codes()).unwrap();
        assert_eq!(again.controls, course.controls);
    }
    let punches =
        (0..).zip([0, 31, 33, 32, 31, 100, 250]).map(|(nth, code)| Punch { code, seconds: 9000 * nth });
    let card = Ecard::new(1, punches.collect()).unwrap();
    badgewire_fuzz::finish(
        badgewire_fuzz::race(file),
        [Read { card, at: Some(Default::default()), stamp: None }],
    );
});
