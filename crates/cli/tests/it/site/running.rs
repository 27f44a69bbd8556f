use super::*;

#[test]
fn a_site_goes_from_a_scan_to_open_doors_and_stops_cleanly() {
    let (soyal, mut epso) = (Emulator::pty("soyal --dialect h --unpaced"), Emulator::tcp("epso --id 2"));
    let site = Site { folder: tempfile::tempdir().unwrap() };
    let output = site.run(&format!("init {} {} --id 1-2 --timeout 200ms", soyal.port, epso.port));
    assert!(output.status == 0, "{output:?}");
    assert!(output.errors.contains("fire release"), "{output:?}");
    site.run("init").fails(1, "--yes");
    site.write("site.toml", &std::fs::read_to_string(site.path("site.toml")).unwrap().replace(":8721", ":0"));
    has(&site.json("check")[0], json!({"lines": 2, "doors": 2, "warnings": []}));

    let server = site.serve();
    site.run("serve").fails(1, "already serving");
    site.write("people.csv", "name,card\nAnn,00558:17412\n");
    site.json("people import people.csv --group all");
    site.json("sync");
    let follower = Process::spawn(&mut site.command("events --follow --json --kind granted"));
    epso.process.tell("card 0x01022E4404");
    epso.process.prints("output 1: on for 3 s");
    has(
        &serde_json::from_str(&follower.prints("granted")).unwrap(),
        json!({"door": "line2-2", "person": "Ann"}),
    );
    site.json("doors unlock line1-1");
    soyal.process.prints("door relay 0: on");
    site.json("backup copy.db");
    site.run("restore copy.db --yes").fails(1, "already serving");
    assert_eq!(server.stop().status, 0);
    assert_eq!(site.field("events --last 1", "kind"), ["stopped"]);

    has(&site.json("people block 00558:17412")[0], json!({"pending": ["line1-1"]}));
    has(&site.json("sync --dry-run")[0], json!({"change": "loses", "door": "line1-1", "person": "Ann"}));
    site.json("sync");
    assert!(run(&format!("soyal --port {} --dialect h --json users list", soyal.port)).json().is_empty());
    for (verb, state) in
        [("unlock line2-2", "on for 3 s"), ("release --all", "on"), ("release --clear", "off")]
    {
        site.json(&format!("doors {verb}"));
        while !epso.process.prints("output 1: ").ends_with(state) {}
    }
}

#[test]
fn a_live_controller_is_imported_adopted_and_handed_back() {
    let mut soyal = Emulator::tcp("soyal --unpaced");
    soyal.process.tell("user 5 00101:20001\nuser 6 00101:20002");
    soyal.process.prints("user 6");
    let site = Site::new(&door("front", "soyal", &soyal, "adopt = false"));
    site.run("sync").fails(1, "adopt = true");
    site.write(
        "UserCard.txt",
        "Addres;Card #     ;Name \r\n00005 ;00101:20001;Ann  \r\n00006 ;00101:20002;Bob  \r\n",
    );
    has(&site.json("controllers import UserCard.txt")[0], json!({"users": 2, "people": 2}));
    has(&site.json("sync --dry-run")[0], json!({"kind": "sync", "gains": 0, "losses": 0, "writes": 0}));
    site.write(
        "site.toml",
        &std::fs::read_to_string(site.path("site.toml")).unwrap().replace("false", "true"),
    );
    for arguments in
        ["people add Cay --card 9 --group all", "people remove Bob", "sync", "controllers hand-back --yes"]
    {
        site.json(arguments);
    }
    site.run("sync").fails(1, "take-back");
    let users = run(&format!("soyal --port {} --json users list", soyal.port)).json();
    assert!(users.iter().map(|user| &user["user"]).eq([5].iter()), "{users:?}");
}

/// A limit on the size of files fails each write as a full disk does, and can be lifted again.
#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_stops_no_door_and_is_reported_then_and_afterwards() {
    use rustix::process::{Pid, Resource, Rlimit, prlimit};
    let [mut soyal, mut epso, mut lane] = ["soyal --unpaced", "epso", "adel"].map(Emulator::tcp);
    let absent = "[[line]]\nname = 'gone'\nport = 'not-plugged-in'\nprotocol = 'epso'\n[[door]]\nname = 'gone'\nline = 'gone'\nid = 1\n";
    let site = Site::new(
        &[
            door("front", "soyal", &soyal, ""),
            door("gate", "epso", &epso, ""),
            door("lane", "adel", &lane, ""),
            absent.into(),
        ]
        .concat(),
    );
    site.json("people add Ann --card 1 --group all");
    let (ticket, token) = (site.run("tickets issue 1").lines.remove(0), site.token("operator"));
    let server = site.serve();
    site.json("sync");
    let limit = |current| {
        prlimit(
            Some(Pid::from_child(&server.process.child)),
            Resource::Fsize,
            Rlimit { current, maximum: None },
        )
        .unwrap()
    };
    limit(Some(0));

    epso.process.tell("card 1");
    epso.process.prints("output 1: on");
    soyal.process.tell("card 1");
    soyal.process.prints("door relay 0: on");
    lane.process.tell(&format!("ticket {ticket}"));
    lane.process.prints("ticket: returned");
    server.ask("POST /api/v1/doors/gate/unlock", &token, "").json();
    server.process.warns("storage_failed");
    assert_eq!(
        (server.ask("GET /healthz", "", "").status, site.json("events --kind granted").len()),
        (503, 0)
    );

    limit(None);
    eventually("it stored what had waited", || site.json("events --kind granted").len() == 2);
    assert_eq!(
        (site.field("events --kind denied", "reason"), server.ask("GET /healthz", "", "").status),
        (vec!["not_stored".into()], 200)
    );
    has(&site.json("events --kind storage_restored")[0], json!({"count": 0}));
    assert_eq!(site.field("events --kind offline", "door"), ["gone"]);
    lane.process.tell(&format!("ticket {ticket}"));
    lane.process.prints("ticket: swallowed");
}

/// The fixtures are what version 1 wrote, and never change.
#[test]
fn a_site_file_and_a_database_of_version_1_open_whole() {
    let site = Site::new("");
    site.write("site.toml", include_str!("../../data/site-v1.toml"));
    rusqlite::Connection::open(site.path("v1.db"))
        .unwrap()
        .execute_batch(include_str!("../../data/database-v1.sql"))
        .unwrap();
    for line in include_str!("../../data/database-v1-shows.jsonl").lines() {
        let mut expected: (String, Vec<Value>) = serde_json::from_str(line).unwrap();
        // That release showed a forgiven person as inside, which was wrong.
        let forgiven = expected.1.iter_mut().filter(|shown| shown.get("forgiven").is_some());
        forgiven.for_each(|person| person["inside"] = false.into());
        let found = site.json(&expected.0);
        assert!(!found.is_empty(), "{}: {found:?}", expected.0);
        assert!(found.len() == expected.1.len(), "{}: {found:?}", expected.0);
        found.iter().zip(expected.1).for_each(|(found, expected)| has(found, expected));
    }
    site.run("people add Twin --pin 4321 --group all").fails(1, "same PIN");
}

#[test]
fn a_password_in_a_database_of_version_2_still_signs_in() {
    let site = Site::new("");
    let db = rusqlite::Connection::open(site.path("badgewire.db")).unwrap();
    db.execute_batch(include_str!("../../data/database-v2.sql")).unwrap();
    assert_eq!(site.field("accounts list", "role"), ["operator", "viewer"]);
    let answer = site.serve().ask("POST /sign-in", "", "name=Kim&password=correct+horse+battery");
    assert_eq!((answer.status, site.json("events --kind change").len()), (303, 3));
}

#[test]
fn a_head_office_of_version_3_has_its_sites_and_their_entries() {
    let site = Site::new("[mqtt]\nurl = 'mqtt://127.0.0.1:1'\nsite = 'hq'\nhead_office = true");
    let db = rusqlite::Connection::open(site.path("badgewire.db")).unwrap();
    db.execute_batch(include_str!("../../data/database-v3.sql")).unwrap();
    assert_eq!(site.field("sites list", "name"), ["north", "south"]);
    has(&site.json("events --site north --kind granted")[0], json!({"person": "Ada", "site": "north"}));
}

#[test]
fn a_database_of_version_4_has_its_people_and_knows_what_its_controller_lacks() {
    let site = Site::new(
        "[[line]]\nname = 'front'\nport = 'gone'\nprotocol = 'soyal'\n[[door]]\nname = 'front'\nline = 'front'\nid = 1",
    );
    let db = rusqlite::Connection::open(site.path("badgewire.db")).unwrap();
    db.execute_batch(include_str!("../../data/database-v4.sql")).unwrap();
    assert_eq!(site.field("people list", "name"), ["Ann", "Dee"]);
    has(
        &site.json("controllers list")[0],
        json!({"users": 2, "strangers": 0, "writes": 0, "missing": ["reading_dates"]}),
    );
}

#[test]
fn a_database_of_version_5_has_its_fields_leavers_visitors_photos_and_corrections() {
    let site = Site::new("");
    let db = rusqlite::Connection::open(site.path("badgewire.db")).unwrap();
    db.execute_batch(include_str!("../../data/database-v5.sql")).unwrap();
    has(&site.json("people show Ann")[0], json!({"fields": {"department": "Sales"}, "imported": true}));
    has(&site.json("people show Ben")[0], json!({"absent": {"valid_until": "2099-01-31"}}));
    assert_eq!(site.field("visitors list", "name"), ["Guest"]);
    assert_eq!(site.field("events --card 2 --holders", "person"), ["Ben", "Cy"]);
    assert_eq!(site.json("events --kind correction").len(), 1);
    let (server, token) = (site.serve(), site.token("viewer"));
    assert_eq!(server.open("GET /api/v1/people/1/photo", &token, "", "").0, 200);
    site.write("next.csv", "Nr,name\n1,Ann\n");
    has(&site.json("people import next.csv")[0], json!({"columns": ["id", "name"], "unchanged": 1}));
    assert!(!site.run("people export").lines.concat().contains("Guest"));
}

#[test]
fn a_database_of_version_6_has_its_floors_settings_alarms_stays_and_takings() {
    let site = Site::new(
        "[[line]]\nname = 'hall'\nport = 'tcp://127.0.0.1:9'\nprotocol = 'soyal'\n[[door]]\nname = 'lift'\nline = 'hall'\nid = 1",
    );
    let db = rusqlite::Connection::open(site.path("badgewire.db")).unwrap();
    db.execute_batch(include_str!("../../data/database-v6.sql")).unwrap();
    has(&site.json("people show Ann")[0], json!({"floors": {"lift": [2]}}));
    has(&site.json("doors settings lift")[0]["settings"][0], json!({"key": "relay_time", "found": "15s"}));
    assert_eq!(site.field("alarms list", "alarm"), ["forced"]);
    assert_eq!(site.field("events --kind acknowledged", "note"), ["Service"]);
    has(&site.json("areas list")[0], json!({"inside": 1, "capacity": 20, "tariff": "hourly"}));
    has(&site.json("areas inside park")[0], json!({"ticket": "1001", "paid": "2.00"}));
    has(&site.json("shifts list")[0]["totals"][0], json!({"card": "2.00", "refunded": "0.50"}));
}

#[test]
fn sync_tells_what_was_written_when_a_function_turns_out_to_be_missing() {
    let soyal = Emulator::tcp("soyal --unpaced --variant no-zones");
    let site = Site::new(&door("front", "soyal", &soyal, ""));
    Process::spawn(site.command("--json schedules set noon").arg("daily 11:00-13:00")).finish().json();
    site.json("groups set noon --door front=noon");
    site.json("people add Ann --card 1 --group all");
    site.json("people add Bob --card 2 --group noon");
    for (command, gains) in [("sync", 1), ("sync", 0), ("sync --dry-run", 0)] {
        let lines = site.json(command);
        has(lines.last().unwrap(), json!({"gains": gains}));
        assert!(
            lines.iter().any(|line| line["note"] == "gets_less" && line["people"] == json!(["Bob"])),
            "{lines:?}"
        );
    }
}

#[test]
fn a_jam_that_stays_set_is_reset_from_the_command_line_and_the_api_and_its_line_gives_a_report() {
    let mut lane = Emulator::tcp("adel --variant jam-until-reset");
    let site = Site::new(&door("lane", "adel", &lane, ""));
    let (tickets, token, server) = (site.run("tickets issue 3").lines, site.token("operator"), site.serve());
    for (ticket, by_api) in tickets.iter().zip([false, true]) {
        lane.process.tell(&format!("jam on\nticket {ticket}"));
        server.process.warns("jammed");
        lane.process.tell("jam off");
        lane.process.prints("pulled out");
        let answer = match by_api {
            true => server.ask("POST /api/v1/doors/lane/reset", &token, "").json(),
            false => site.json("doors reset lane").remove(0),
        };
        has(&answer, json!({"door": "lane", "outcome": "done"}));
        site.run("doors reset lane").fails(1, "not jammed");
        server.process.warns("not jammed");
    }
    lane.process.tell(&format!("ticket {}", tickets[2]));
    lane.process.prints("ticket: swallowed");

    let report = server.ask("GET /api/v1/lines/lane/report", &token, "").body;
    let in_hex = |ticket: &String| badgewire_messages::text::hex(ticket.as_bytes());
    assert!(report.contains("\"kind\": \"ticket\""));
    assert!(!tickets.iter().any(|ticket| report.contains(ticket) || report.contains(&in_hex(ticket))));
    site.write("report.json", &report);
    assert!(site.json("report --replay report.json")[0]["frames"].as_u64() > Some(10));
    assert_eq!(server.ask("GET /api/v1/lines/other/report", &token, "").status, 404);
}

#[test]
fn the_report_of_a_running_line_has_no_pin_and_no_card() {
    let [mut soyal, mut epso] =
        ["soyal --dialect e --unpaced --key 0102030405060708", "epso"].map(Emulator::tcp);
    let keys = "dialect = 'e'\nkey = '0102030405060708'\ndecide = 'host'";
    let site = Site::new(&(door("front", "soyal", &soyal, keys) + &door("gate", "epso", &epso, "")));
    site.json("people add Ann --card 0x5A6B7C8D --pin 87654321 --group all");
    site.json("doors set front --takes both");
    let (token, server) = (site.token("viewer"), site.serve());
    site.json("sync");
    soyal.process.tell("card 0x5A6B7C8D");
    soyal.process.prints("PIN wanted");
    soyal.process.tell("pin 87654321");
    soyal.process.prints("granted");
    epso.process.tell("card 0x5A6B7C8D\npin 876543");
    eventually("both were judged", || {
        site.json("events --door gate").iter().any(|entry| entry["kind"] == "denied")
    });
    for (line, sent) in [("front", "83"), ("gate", "4133")] {
        let report = server.ask(&format!("GET /api/v1/lines/{line}/report"), &token, "").body;
        // The card and the PIN as numbers, as keys, and as the text of EPSO.
        let secrets = ["5A6B", "7C8D", "7FB1", "080706050403", "35413642", "383736353433"];
        assert_eq!(Vec::from_iter(secrets.iter().filter(|secret| report.contains(*secret))), [&""; 0]);
        assert!(report.contains(sent));
        assert!(report.contains("\"kind\": \"pin\""));
        assert!(report.contains("\"kind\": \"card\""));
    }
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs a mount namespace of its own"]
fn on_a_disk_that_is_really_full_it_starts_and_takes_a_block_and_a_release() {
    let mut epso = Emulator::tcp("epso");
    let site = Site::new(&door("gate", "epso", &epso, ""));
    site.write(
        "site.toml",
        &format!("data = 'small/site.db'\n{}", std::fs::read_to_string(site.path("site.toml")).unwrap()),
    );
    // The shell stays in the namespace, and runs each line that it is told.
    let mut shell = Process::spawn(
        Command::new("unshare")
            .args(["--map-root-user", "--mount", "sh"])
            .env("B", env!("CARGO_BIN_EXE_badgewire"))
            .current_dir(site.folder.path()),
    );
    let mut run = |line: &str, printed: &str| {
        shell.tell(line);
        shell.prints(printed);
    };
    let (serve, fill) = ("setpriv --pdeathsig KILL $B serve &", "cat /dev/zero >> small/filler; $B status");
    run(
        "mkdir small && mount -t tmpfs -o size=6m none small && $B people add --card 1 --card 2 --group all",
        "cards",
    );
    run(serve, "listening on");
    run("kill $! && wait $! && cat /dev/zero > small/filler; echo filled", "filled");
    run(serve, "listening on");
    epso.process.tell("card 1");
    epso.process.prints("output 1: on");
    run(fill, "full");
    run("$B people block 0x00000001", "is blocked");
    run(fill, "full");
    run("$B doors release --all", "held open");
    run("kill $!; wait $!; echo stopped", "stopped");
}
