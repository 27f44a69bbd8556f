use crate::*;
use std::path::Path;

fn office(data: &Path) -> badgewire_messages::Result<Arc<Office>> {
    Office::open(Config::parse("", &data.with_file_name("site.toml"))?)
}

fn add(office: &Office, name: &str) {
    office.change_person("test", None, |_| Ok(from(json!({"name": name})))).unwrap();
}

fn names(office: &Office) -> Vec<String> {
    office.current().unwrap().people.iter().map(|person| person.name.clone()).collect()
}

#[test]
fn a_database_from_a_later_release_or_another_program_is_refused_untouched() {
    for (change, words) in [
        ("PRAGMA user_version = 99", "later release"),
        ("PRAGMA application_id = 7", "not a Badgewire database"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let data = folder.path().join("badgewire.db");
        add(&office(&data).unwrap(), "Ann");
        rusqlite::Connection::open(&data).unwrap().execute_batch(change).unwrap();
        let before = std::fs::read(&data).unwrap();
        assert!(
            office(&data).err().unwrap().message.contains(words) && std::fs::read(&data).unwrap() == before
        );
    }
}

#[test]
fn each_restore_of_a_backup_starts_an_epoch_of_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let (data, backup) = (folder.path().join("badgewire.db"), folder.path().join("copy"));
    let first = office(&data).unwrap();
    add(&first, "Ann");
    first.backup(&backup).unwrap();
    assert!(first.backup(&data).is_err());
    let (config, mut pairs) = (first.config.clone(), std::collections::BTreeSet::new());
    drop(first);
    for _ in 0..3 {
        let office = office(&data).unwrap();
        add(&office, "Bob");
        assert_eq!(names(&office), ["Ann", "Bob"]);
        pairs.extend(
            office
                .journal(&Filter::default())
                .unwrap()
                .next(9)
                .unwrap()
                .iter()
                .map(|entry| (entry.epoch, entry.seq)),
        );
        drop(office);
        Office::restore(&config, "test", &backup, false).unwrap();
    }
    // A reader whose cursor is of an undone epoch goes on from where the new one starts.
    let resumed = office(&data)
        .unwrap()
        .journal(&from(json!({"after": 3, "epoch": pairs.first().unwrap().0})))
        .unwrap()
        .next(9)
        .unwrap();
    assert!(resumed[0].seq == 2 && resumed[0].kind == Kind::Restored);
    assert!(pairs.iter().map(|pair| pair.1).eq([1, 2, 2, 3, 4, 2, 3, 4]));
    #[cfg(unix)]
    for file in [&data, &backup] {
        assert_eq!(std::os::unix::fs::MetadataExt::mode(&file.metadata().unwrap()) & 0o777, 0o600);
    }
}

#[test]
fn rows_that_an_interrupted_import_had_staged_never_count() {
    let folder = tempfile::tempdir().unwrap();
    let data = folder.path().join("badgewire.db");
    let running = office(&data).unwrap();
    add(&running, "Ann");
    let refuse =
        "CREATE TRIGGER cut BEFORE UPDATE OF revision ON site BEGIN SELECT RAISE(ABORT, 'power cut'); END";
    let db = rusqlite::Connection::open(&data).unwrap();
    db.execute_batch(refuse).unwrap();
    let rows: String = (1..=5000).map(|card| format!("{card}\n")).collect();
    assert!(
        office(&data)
            .unwrap()
            .import("test", format!("card\n{rows}").as_bytes(), &Default::default())
            .is_err()
    );
    db.execute_batch("DROP TRIGGER cut").unwrap();
    assert_eq!(db.query_row("SELECT count(*) FROM people", [], |row| row.get(0)), Ok(5001));
    add(&office(&data).unwrap(), "Bob");
    assert_eq!([names(&running), names(&office(&data).unwrap())], [["Ann", "Bob"]; 2]);
}

#[test]
fn editors_at_the_same_time_cannot_enrol_one_card_twice() {
    let folder = tempfile::tempdir().unwrap();
    let data = folder.path().join("badgewire.db");
    let enrol = || {
        let office = office(&data).unwrap();
        (1..=20)
            .filter(|card| {
                office.change_person("test", None, |_| Ok(from(json!({"cards": [card.to_string()]})))).is_ok()
            })
            .count()
    };
    let added =
        std::thread::scope(|scope| [(); 4].map(|()| scope.spawn(enrol)).map(|editor| editor.join().unwrap()));
    assert_eq!((added.iter().sum::<usize>(), names(&office(&data).unwrap()).len()), (20, 20));
}
