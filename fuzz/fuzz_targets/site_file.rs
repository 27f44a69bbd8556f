#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = badgewire_gateway::Config::parse(text, "site.toml".as_ref()).map(|config| config.controllers());
});
