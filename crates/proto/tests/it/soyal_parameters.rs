use crate::hex;
use badgewire_proto::soyal::memory::Setting;

/// Parameter block 0 of an AR-725Ev2, from the tests of the open-source client `soyal_client`.
const BLOCK: &str = "C1 0102 0001E240 0000000000000000 04D2 0000 0000 0104 0064 02BC 02BC 05DC 3010 0111 0F0F 00 08 \
                     000101 411809050000000303 00";

#[test]
fn the_settings_of_a_captured_block_are_read_and_one_is_changed_alone() {
    let (mut block, setting) = (hex(BLOCK), |name| Setting::named(name).unwrap());
    for (name, value) in [
        ("door1.number", 2),
        ("master-password", 123_456),
        ("mode6-password", 1234),
        ("door0.relay-time", 700),
        ("alarm.relay-time", 1500),
        ("door0.forced-alarm", 1),
        ("door1.forced-alarm", 0),
        ("door1.exit-button", 1),
        ("door1.close-delay", 1500),
        ("mode", 8),
        ("alarm.delay", 100),
    ] {
        assert_eq!(setting(name).get_from_parameters(&block), Some(value), "{name}");
    }
    assert_eq!(setting("door0.bell").get_from_parameters(&block), None);
    assert_eq!(setting("mode").get_from_parameters(&block[..38]), None);
    setting("door1.close-delay").set_in_parameters(&mut block, 4000);
    setting("door0.anti-passback").set_in_parameters(&mut block, 1);
    assert_eq!(block, hex(&BLOCK.replace("3010 0111 0F0F", "B010 0111 0F28")));
}
