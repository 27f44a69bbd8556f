use crate::*;

fn fixture(dialect: &str) -> String {
    format!("{}/tests/data/backup-v1-{dialect}.json", env!("CARGO_MANIFEST_DIR"))
}

fn content(path: &str) -> Value {
    let mut backup: Value = std::fs::read_to_string(path).unwrap().parse().unwrap();
    backup.as_object_mut().unwrap().remove("source");
    backup
}

/// The fixtures were written by the first release, and must never change.
#[test]
fn version_1_restores_whole_and_comes_back_the_same() {
    for dialect in ["721e", "h", "e"] {
        let emulator = Emulator::tcp(&format!("soyal --dialect {dialect} --id 9 --unpaced"));
        let soyal = |verb: String| {
            run(&format!("soyal --port {} --id 9 --dialect {dialect} --json {verb}", emulator.port)).json()
        };
        let planned = soyal(format!("restore {} --dry-run", fixture(dialect)));
        has(&soyal(format!("restore {}", fixture(dialect)))[0], json!({"changes": planned.len() - 1}));
        let file = emulator.file("backup.json");
        has(&soyal(format!("backup {file}"))[0], json!({"id": 9, "users": 2}));
        assert_eq!(content(&file), content(&fixture(dialect)));
        #[cfg(unix)]
        assert_eq!(std::os::unix::fs::MetadataExt::mode(&std::fs::metadata(&file).unwrap()) & 0o777, 0o600);
    }
}

#[test]
fn removing_users_needs_consent() {
    let mut emulator = Emulator::tcp("soyal --dialect h --unpaced");
    emulator.process.tell("user 77 5");
    emulator.process.prints("enrolled");
    let restore = |flags| {
        run(&format!("soyal --port {} --dialect h restore {} --json {flags}", emulator.port, fixture("h")))
    };
    restore("").fails(1, "not in the backup (1)");
    has(&restore("--yes").json()[0], json!({"changes": 3}));
    has(&restore("").json()[0], json!({"changes": 0}));
    run(&format!("soyal --port {} restore {}", emulator.port, fixture("721e")))
        .fails(1, "speaks dialect h, not 721e");
}

#[test]
fn a_backup_that_fails_leaves_the_old_file_alone() {
    let mut emulator = Emulator::tcp("soyal");
    let file = emulator.file("backup.json");
    std::fs::write(&file, "old").unwrap();
    let backup = Process::start(&format!("soyal --port {} -v backup {file}", emulator.port));
    backup.warns("count 23");
    emulator.process.tell("unplug 60s");
    backup.finish().fails(1, "lost tcp://");
    assert_eq!(
        (std::fs::read_to_string(&file).unwrap(), emulator.folder.path().read_dir().unwrap().count()),
        ("old".into(), 1)
    );
}

#[test]
fn a_damaged_file_is_refused_before_the_port_is_opened() {
    let (good, folder) = (std::fs::read_to_string(fixture("721e")).unwrap(), tempfile::tempdir().unwrap());
    let file = folder.path().join("backup.json");
    for (text, words) in [
        (good.replace("\"version\": 1", "\"version\": 2"), "use a newer badgewire"),
        (good[..good.len() / 2].into(), "EOF while parsing"),
        (good.replace("\"user\":3071", "\"user\":3072"), "user 3072: address 3072 is out of range"),
        (good.replace("\"user\":3071", "\"user\":1"), "user 1: it is listed twice"),
        (good.replace("0x022E4404", "1.23E+06"), "spreadsheet"),
        (good.replace("\"floors\"", "\"flors\""), "unknown field `flors`"),
        (good.replace("door0.relay-time", "reader-type"), "not the name of a setting"),
        (good.replace("12-25", "12-32"), "use 1 to 31"),
        (" ".repeat(33 << 20), "larger than 32 MiB"),
        // As Notepad saves it: this one gets as far as the port.
        (format!("\u{FEFF}{}", good.replace('\n', "\r\n")), "does not exist"),
    ] {
        std::fs::write(&file, text).unwrap();
        run(&format!("soyal --port no-such-port restore {}", file.display())).fails(1, words);
    }
}
