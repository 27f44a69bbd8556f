//! Runs each line of the manual's `sh` blocks, page by page, with emulators in the place of its ports.

use super::{page, pages};
use crate::site::{Site, door};
use crate::*;
use std::process::Command;

/// `.ci/package` runs the first three, `.ci/safeguards` the next, and the MQTT tests the last.
const ELSEWHERE: [&str; 6] = ["cargo ", "sudo ", "packaging/", "MINUTES=", "SEEDS=", "mosquitto_sub "];
/// What runs until it is stopped, and what it prints once it works.
const ENDLESS: [(&str, &str); 5] = [
    ("badgewire serve", "listening on"),
    ("badgewire demo", "listening on"),
    ("race run", "listening on"),
    ("--follow", "Sample Person"),
    ("badgewire listen", ""),
];

fn lines(text: &str) -> Vec<&str> {
    let blocks = text.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    blocks
        .flat_map(str::lines)
        .filter(|line| !ELSEWHERE.iter().any(|start| line.starts_with(start)))
        .collect()
}

/// What a reader of that page is taken to have.
fn prepare(name: &str, text: &str, [soyal, epso]: [&Emulator; 2]) -> Site {
    let site = match name {
        "head-office.md" => Site::new("[mqtt]\nurl = 'mqtt://127.0.0.1:1'\nsite = 'hq'\nhead_office = true"),
        "car-park.md" | "cash-desk.md" => Site::new(&crate::site::parking::lanes(soyal, epso)),
        _ => Site::new(&(door("front", "soyal", soyal, "") + &door("canteen", "epso", epso, ""))),
    };
    if name == "head-office.md" {
        let database = rusqlite::Connection::open(site.path("badgewire.db")).unwrap();
        database.execute_batch(include_str!("../../data/database-v3.sql")).unwrap();
    } else if name == "cash-desk.md" {
        let arguments = ["areas", "set", "park", "--door", "entry", "--door", "exit"];
        Process::spawn(site.command("--json").args(arguments)).finish().json();
    } else if ["journal.md", "recovery.md"].contains(&name) {
        let arguments = ["people", "add", "Sample Person"];
        Process::spawn(site.command("--json").args(arguments)).finish().json();
    } else if text.contains("\nbadgewire init") {
        std::fs::remove_file(site.path("site.toml")).unwrap();
    }
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().write_row_matrix(0, 0, [["name", "card"], ["Ann", "7"]]).unwrap();
    workbook.save(site.path("staff.xlsx")).unwrap();
    site.write("users.csv", "100,Ann,Sample,E1,00022E4404,,48,1,False,True,,,,\n");
    site.write("UserCard.txt", "name,card\nAnn,7\n");
    site.write(
        "courses.txt",
        page("race.md").split("```text\n").nth(1).unwrap().split("```").next().unwrap(),
    );
    site
}

fn follow(name: &str) -> usize {
    let text = page(name);
    if lines(&text).is_empty() {
        return 0;
    }
    let doors = ["soyal", "epso"].map(|family| Emulator::pty(&format!("{family} --unpaced")));
    let site = prepare(name, &text, doors.each_ref());
    let program = std::path::Path::new(env!("CARGO_BIN_EXE_badgewire")).parent().unwrap();
    let (mut devices, mut variables) = (std::collections::HashMap::new(), String::new());
    let server = text.contains("\ncurl ").then(|| site.serve());
    for line in lines(&text) {
        // A scan ends soonest at an ADEL reader.
        let family = ["soyal", "epso", "emit", "mtr"]
            .into_iter()
            .find(|family| line.contains(&format!(" {family} ")))
            .unwrap_or("adel");
        let device = devices.entry(family).or_insert_with(|| Emulator::pty(&format!("{family} --unpaced")));
        let line = line
            .replace("/dev/ttyUSB0", &device.port)
            .replace("/dev/serial/by-id/usb-FTDI_example", &device.port);
        let line = line
            .replace("127.0.0.1:8721", server.as_ref().map_or("", |server| &server.address))
            .replace("curl ", "curl --fail ");
        if line.starts_with("TOKEN=") {
            variables = line + ";";
            continue;
        }
        let file = std::fs::read_to_string(site.path("site.toml"));
        file.iter().for_each(|file| site.write("site.toml", &file.replace(":8721", ":0")));
        let (line, path) = (
            line.split(" #").next().unwrap(),
            format!("{}:{}", program.display(), std::env::var("PATH").unwrap()),
        );
        let start = |more: &str| {
            // Tests that are started with `&` would hand on an ignored Ctrl-C.
            let script = format!("{variables} exec env --default-signal=INT {line} {more}");
            Process::spawn(
                Command::new("sh").args(["-c", &script]).env("PATH", &path).current_dir(site.path("")),
            )
        };
        let process = start("");
        let output = match ENDLESS.iter().find(|endless| line.contains(endless.0)) {
            Some((_, "")) => (process.warns("Ctrl-C"), process.interrupt()).1,
            Some((_, ready)) => (process.prints(ready), process.interrupt()).1,
            // It asks on a terminal, and there is none here.
            None => match process.finish() {
                output if output.errors.contains("--yes") => start("--yes").finish(),
                output => output,
            },
        };
        // Ctrl-C simply kills `events`, which has nothing to put away.
        assert_eq!(output.status, -i32::from(line.contains("--follow")), "{name}: {line}\n{}", output.errors);
    }
    lines(&text).len()
}

#[test]
#[ignore = "needs curl and GNU env"]
fn the_commands_of_the_manual_work() {
    assert!(pages().iter().map(|name| follow(name)).sum::<usize>() > 50);
}
