#![no_main]

use badgewire_access::import::{self, Options};
use badgewire_access::{Site, export};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut site, options) =
        (Site::new([], jiff::tz::TimeZone::UTC), Options { create_groups: true, ..Options::default() });
    if import::read(bytes, &options).and_then(|file| site.import(file, &options, Default::default())).is_ok()
    {
        export::Export::new(&site).lines().for_each(drop);
    }
});
