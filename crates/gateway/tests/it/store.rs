use crate::*;
use std::path::Path;

fn services(data: &Path) -> badgewire_messages::Result<Arc<Services>> {
    Services::open(Config::parse("", &data.with_file_name("site.toml"))?)
}

fn add(services: &Services, name: &str) {
    services.people().change_person("test", None, |_| Ok(from(json!({"name": name})))).unwrap();
}

fn names(services: &Services) -> Vec<String> {
    services.site.current().unwrap().people.iter().map(|person| person.name.clone()).collect()
}

#[test]
fn a_database_from_a_later_release_or_another_program_is_refused_untouched() {
    for (change, words) in [
        ("PRAGMA user_version = 99", "later release"),
        ("PRAGMA application_id = 7", "not a Badgewire database"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let data = folder.path().join("badgewire.db");
        add(&services(&data).unwrap(), "Ann");
        rusqlite::Connection::open(&data).unwrap().execute_batch(change).unwrap();
        let before = std::fs::read(&data).unwrap();
        assert!(services(&data).err().unwrap().message.english().contains(words));
        assert!(std::fs::read(&data).unwrap() == before);
    }
}

#[test]
fn each_restore_of_a_backup_starts_an_epoch_of_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let (data, backup) = (folder.path().join("badgewire.db"), folder.path().join("copy"));
    let first = services(&data).unwrap();
    add(&first, "Ann");
    first.backups().create(&backup).unwrap();
    assert!(first.backups().create(&data).is_err());
    let (config, mut pairs) = (first.site.config().clone(), std::collections::BTreeSet::new());
    drop(first);
    for _ in 0..3 {
        let services = services(&data).unwrap();
        add(&services, "Bob");
        assert_eq!(names(&services), ["Ann", "Bob"]);
        pairs.extend(
            services
                .journal()
                .pages(&Filter::default())
                .unwrap()
                .next(9)
                .unwrap()
                .iter()
                .map(|entry| (entry.epoch, entry.seq)),
        );
        drop(services);
        badgewire_gateway::service::Backups::restore(&config, "test", &backup, false).unwrap();
    }
    // A reader whose cursor is of an undone epoch goes on from where the new one starts.
    let resumed = services(&data)
        .unwrap()
        .journal()
        .pages(&from(json!({"after": 3, "epoch": pairs.first().unwrap().0})))
        .unwrap()
        .next(9)
        .unwrap();
    assert!(resumed[0].seq == 2);
    assert!(resumed[0].kind() == Kind::Restored);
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
    let running = services(&data).unwrap();
    add(&running, "Ann");
    let refuse =
        "CREATE TRIGGER cut BEFORE UPDATE OF revision ON site BEGIN SELECT RAISE(ABORT, 'power cut'); END";
    let db = rusqlite::Connection::open(&data).unwrap();
    db.execute_batch(refuse).unwrap();
    let rows: String = (1..=5000).map(|card| format!("{card}\n")).collect();
    assert!(
        services(&data)
            .unwrap()
            .people()
            .import("test", format!("card\n{rows}").as_bytes(), &Default::default())
            .is_err()
    );
    db.execute_batch("DROP TRIGGER cut").unwrap();
    assert_eq!(db.query_row("SELECT count(*) FROM people", [], |row| row.get(0)), Ok(5001));
    add(&services(&data).unwrap(), "Bob");
    assert_eq!([names(&running), names(&services(&data).unwrap())], [["Ann", "Bob"]; 2]);
}

#[test]
fn editors_at_the_same_time_cannot_enrol_one_card_twice() {
    let folder = tempfile::tempdir().unwrap();
    let data = folder.path().join("badgewire.db");
    let enrol = || {
        let services = services(&data).unwrap();
        (1..=20)
            .filter(|card| {
                services
                    .people()
                    .change_person("test", None, |_| Ok(from(json!({"cards": [card.to_string()]}))))
                    .is_ok()
            })
            .count()
    };
    let added =
        std::thread::scope(|scope| [(); 4].map(|()| scope.spawn(enrol)).map(|editor| editor.join().unwrap()));
    assert_eq!((added.iter().sum::<usize>(), names(&services(&data).unwrap()).len()), (20, 20));
}
