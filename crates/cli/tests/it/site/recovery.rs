//! A database that is damaged, lost, locked or too large for its limit, as the commands meet it.

use super::*;
use rustix::process::{Pid, Signal, kill_process};

fn crowded(people: u32) -> Site {
    let site = Site::new("");
    site.write(
        "people.csv",
        &(1..=people).fold("name,card\n".into(), |all: String, n| all + &format!("P{n},{n}\n")),
    );
    site
}

fn file_names(site: &Site) -> std::collections::BTreeSet<String> {
    let files = std::fs::read_dir(site.folder.path()).unwrap();
    files.map(|file| file.unwrap().file_name().into_string().unwrap()).collect()
}

#[test]
fn a_zeroed_page_is_named_as_damage_and_a_backup_is_the_way_back() {
    const PAGE: usize = 4096;
    let site = crowded(60);
    site.json("people import people.csv --group all");
    // The rules then run over several pages, whose text SQLite does not check.
    let db = rusqlite::Connection::open(site.path("badgewire.db")).unwrap();
    let blocks = Vec::from_iter((1000..1400).map(|card| json!({"card": format!("0x{card:08X}")})));
    db.execute("UPDATE rules SET revision = 1, body = ?", [json!({"blocks": blocks}).to_string()]).unwrap();
    db.execute_batch("VACUUM").unwrap();
    drop(db);
    site.json("backup good.db");
    let (sound, backup) =
        (std::fs::read(site.path("badgewire.db")).unwrap(), std::fs::read(site.path("good.db")).unwrap());
    for page in 0..sound.len() / PAGE {
        let mut bytes = sound.clone();
        bytes[page * PAGE..][..PAGE].fill(0);
        std::fs::write(site.path("badgewire.db"), bytes).unwrap();
        for command in ["check", "backup good.db", "people list", "events"] {
            let output = site.run(command);
            if output.status != 0 || !["people list", "events"].contains(&command) {
                assert!(output.errors.contains("badgewire restore"), "page {page}, {command}: {output:?}");
                output.fails(1, "is damaged");
            }
        }
        assert!(std::fs::read(site.path("good.db")).unwrap() == backup);
        if page % 8 == 0 {
            site.json("restore good.db --yes");
            site.json("check");
            assert_eq!(site.json("people list").len(), 60);
        }
    }
}

#[test]
fn a_restore_lists_what_it_keeps_and_exact_undoes_it() {
    let site = crowded(3);
    site.json("people import people.csv --group all");
    site.json("backup copy.db");
    for command in ["people block 0x00000001", "people erase P2 --yes", "people remove P3"] {
        site.json(command);
    }
    let output = site.run("restore copy.db --yes");
    assert_eq!(output.lines[1..], ["these cards stay blocked: 0x00000001", "these people stay erased: #2"]);
    assert!(output.errors.contains("enrolled again: P3"));
    assert_eq!(site.field("people list", "name"), ["P1", "P3"]);
    has(&site.json("restore copy.db --yes --exact")[0], json!({"exact": true, "returned": ["P2"]}));
    assert!(site.json("people list").iter().map(|person| &person["blocked_cards"]).eq([&json!([]); 3]));
}

#[test]
fn a_lost_database_is_named_by_check_and_sync_until_it_is_confirmed() {
    let soyal = Emulator::tcp("soyal --unpaced");
    let site = Site::new(&door("front", "soyal", &soyal, "adopt = true"));
    site.json("people add Ann --card 1 --group all");
    site.json("sync");
    std::fs::remove_file(site.path("badgewire.db")).unwrap();
    assert!(site.run("check").errors.contains("looks new"));
    site.run("sync").fails(1, "looks new");
    has(&site.json("controllers list")[0], json!({"users": 1}));
    has(site.json("controllers adopt --yes").last().unwrap(), json!({"losses": 1}));
    has(&site.json("controllers list")[0], json!({"users": 0}));
}

#[test]
fn a_block_behind_a_suspended_import_fails_and_names_it() {
    let site = crowded(60_000);
    site.json("people add Ann --card 0x7700AA01");
    let import = Process::spawn(site.command("people import people.csv").env("SUDO_USER", "kim"));
    let (pid, holder) = (
        Pid::from_child(&import.child),
        format!("kim on the command line, in process {}", import.child.id()),
    );
    while !std::fs::read_to_string(site.path("badgewire.db.edit-lock")).unwrap().contains(&holder) {
        std::thread::sleep(Duration::from_millis(1));
    }
    kill_process(pid, Signal::STOP).unwrap();
    site.run("people block 0x7700AA01").fails(1, &holder);
    drop(import);
    site.json("people block 0x7700AA01");
}

#[test]
fn a_limit_on_the_size_of_files_gives_a_message_and_leaves_nothing_behind() {
    let site = crowded(3000);
    site.json("people import people.csv");
    site.json("backup good.db");
    site.write(
        "more.csv",
        &(5001..=8000).fold("card\n".into(), |all: String, card| all + &format!("{card}\n")),
    );
    let before = file_names(&site);
    for command in [
        "backup copy.db",
        "backup good.db",
        "restore good.db --yes",
        "people export all.csv",
        "people import more.csv",
    ] {
        let mut limited = Command::new("sh");
        limited.args([
            "-c",
            &format!("ulimit -f 80 && exec \"$0\" {command}"),
            env!("CARGO_BIN_EXE_badgewire"),
        ]);
        let output = Process::spawn(limited.current_dir(site.folder.path())).finish();
        assert!(output.status == 1, "{command}: {output:?}");
        assert!(output.errors.contains("error"), "{command}: {output:?}");
        assert_eq!(site.json("people list").len(), 3000);
        let left = Vec::from_iter(
            file_names(&site).into_iter().filter(|name| !before.contains(name) && !name.ends_with(".lock")),
        );
        assert_eq!(left, [""; 0], "{command}");
    }
}

#[test]
fn a_relay_that_nobody_knows_to_be_latched_is_locked_without_a_gateway() {
    let epso = Emulator::tcp("epso --unpaced");
    let site = Site::new(&door("gate", "epso", &epso, ""));
    let output = |rest: &str| run(&format!("epso --port {} output 1 {rest} --json", epso.port)).json();
    for command in ["doors lock gate", "doors release --clear"] {
        output("--on");
        epso.process.prints("output 1: on");
        site.json(command);
        epso.process.prints("output 1: off");
    }
}
