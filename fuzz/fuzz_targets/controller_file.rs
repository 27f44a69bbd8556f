#![no_main]

use badgewire_gateway::controller_file::{read, write};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    if let Ok(backup) = read(file.path()) {
        std::fs::write(&file, write(&backup, badgewire_proto::soyal::Node::new(1).unwrap())).unwrap();
        assert_eq!(read(file.path()).unwrap().users, backup.users);
    }
});
