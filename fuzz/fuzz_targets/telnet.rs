#![no_main]

#[allow(dead_code)]
#[path = "../../crates/host/src/line/telnet.rs"]
mod telnet;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let receive = |bytes: &[u8], size| {
        let (mut state, mut data) = (telnet::Telnet::default(), Vec::new());
        bytes.chunks(size).for_each(|slice| state.receive(slice, &mut data));
        (data, state.owed)
    };
    assert_eq!(receive(bytes, 1), receive(bytes, usize::MAX));
    assert_eq!(receive(&telnet::escape(bytes), 3).0, bytes);
});
