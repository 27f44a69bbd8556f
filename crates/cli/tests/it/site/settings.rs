//! Changing the site file of a running gateway, in the console and with an editor.

use super::console::{Visitor, gate};
use super::*;
use std::sync::atomic::{AtomicBool, Ordering};

fn kinds_at(site: &Site, door: &str) -> Vec<String> {
    site.field(&format!("events --door {door} --last 100000"), "kind")
}

#[test]
fn cards_open_doors_on_one_line_while_another_is_added_changed_and_removed_100_times() {
    let (mut epso, other) = (Emulator::tcp("epso --unpaced"), Emulator::tcp("epso --unpaced --id 1-2"));
    let site = Site::new(&door("gate", "epso", &epso, "pulse = '500ms'"));
    site.write(
        "people.csv",
        &(1..=2000).fold("card\n".into(), |all: String, card| all + &format!("{card}\n")),
    );
    site.json("people import people.csv --group all");
    let (server, before, is_done) = (site.serve(), site.read("site.toml"), &AtomicBool::new(false));
    let admin = Visitor::new(&site, &server, "admin");
    eventually("the gate is online", || kinds_at(&site, "gate") == ["online"]);
    let cards = std::thread::scope(|scope| {
        let epso = &mut epso;
        let cards = scope.spawn(move || {
            let passes = |card: &u32| {
                epso.process.tell(&format!("card {card}"));
                epso.process.prints("output 1: on");
                epso.process.prints("output 1: off");
                !is_done.load(Ordering::SeqCst)
            };
            (1..=2000).take_while(passes).count() + 1
        });
        let changes = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            for _ in 0..100 {
                let line = [("name", "yard"), ("address", &*other.port), ("protocol", "epso")];
                admin.save("/settings/line", &line).is(303, "");
                admin
                    .save("/settings/door?line=yard", &[("name", "side"), ("line", "yard"), ("id", "1")])
                    .is(303, "");
                admin.save("/settings/line?line=yard", &[line[0], line[1], ("timeout", "900ms")]).is(303, "");
                admin.post("/settings/line/remove", &[("line", "yard")]).is(303, "");
            }
        }));
        is_done.store(true, Ordering::SeqCst);
        changes.unwrap();
        cards.join().unwrap()
    });
    assert!(cards > 1, "{cards}");
    eventually("each passage is stored", || site.json("events --kind granted --last 100000").len() == cards);
    assert!(kinds_at(&site, "gate")[1..].iter().all(|kind| kind == "granted"));
    assert!(kinds_at(&site, "side").iter().any(|kind| kind == "online"));
    assert_eq!(site.read("site.toml"), before);
}

#[test]
fn an_edited_file_is_taken_up_and_a_broken_one_is_reported_while_the_doors_work() {
    let ((mut epso, site), other) = (gate(), Emulator::tcp("epso"));
    site.json("people add Ann --card 1 --group all");
    let (server, good) = (site.serve(), site.read("site.toml"));
    let admin = Visitor::new(&site, &server, "admin");
    let has_banner =
        || admin.get("/").body.contains("The site file has a change that the gateway cannot use");
    for (text, cause) in [(format!("{good}[[door]\n"), "ine 12"), (String::new(), "is empty")] {
        site.write("site.toml", &text);
        eventually(cause, || admin.get("/settings").body.contains(cause));
        assert!(has_banner());
        admin.get("/settings/backups").is(200, "Back up now");
    }
    epso.process.tell("card 1");
    epso.process.prints("output 1: on");
    site.write("site.toml", &(good + &door("side", "epso", &other, "")));
    eventually("the new door is online", || kinds_at(&site, "side") == ["online"]);
    assert!(!has_banner());
    assert_eq!(site.json("events --kind trouble").len(), 2);
    assert_eq!(kinds_at(&site, "gate"), ["online", "granted"]);
}

#[test]
fn the_console_keeps_comments_and_line_ends_and_a_renamed_door_keeps_its_rules() {
    let mut epso = Emulator::tcp("epso");
    let hardware = format!(
        "# Wired by Ola.\n\n[[line]]\nname = 'hall' # upstairs\nport = '{}'\nprotocol = 'epso'\n\n\
         # The big one.\n[[door]]\nname = 'gate' # by the road\nline = 'hall'\nid = 1\n# The end.\n",
        epso.port
    );
    let site = Site::new(&hardware);
    let before = site.read("site.toml").replace('\n', "\r\n");
    site.write("site.toml", &before);
    site.json("groups set staff --door gate");
    site.json("people add Ann --card 1 --group staff");
    let server = site.serve();
    let admin = Visitor::new(&site, &server, "admin");
    admin
        .save("/settings/door?door=gate", &[("name", "Brama\"1"), ("line", "hall"), ("id", "1")])
        .is(303, "");
    assert_eq!(site.read("site.toml"), before.replace("'gate'", "'Brama\"1'"));
    let edit = [("name", "office"), ("door", "Brama\"1"), ("schedule-0", "always")];
    admin.save("/rules/group?group=staff", &edit).is(303, "");
    assert_eq!(site.json("people list")[0]["groups"], json!(["office"]));
    eventually("the door is online", || admin.get("/settings").body.contains("Answers"));
    epso.process.tell("card 1");
    epso.process.prints("output 1: on");
}

#[test]
fn a_bad_value_is_refused_at_its_field_and_no_file_of_the_host_can_be_named() {
    let (_epso, site) = gate();
    let (server, before) = (site.serve(), site.read("site.toml"));
    let (admin, file) = (Visitor::new(&site, &server, "admin"), site.path("site.toml").display().to_string());
    let line = |port| vec![("name", "x"), ("protocol", "epso"), ("address", port)];
    let door = |key, value| vec![("name", "x"), ("line", "gate"), ("id", "2"), (key, value)];
    for (path, field, fields) in [
        ("/settings/line", "address", line(&*file)),
        ("/settings/line", "address", line("/dev/null")),
        ("/settings/door?line=gate", "name", door("name", "gate")),
        ("/settings/door?line=gate", "id", door("id", "999")),
        ("/settings/door?line=gate", "pulse", door("pulse", "soon")),
        ("/settings/backups", "folder", vec![("folder", "nowhere")]),
        ("/settings/backups", "keep", vec![("keep", "0")]),
        ("/settings/general", "time_zone", vec![("time_zone", "Mars/Olympus")]),
        ("/settings/general", "delete", vec![("keep_days", "30")]),
        ("/settings/mqtt", "url", vec![("url", "ftp://127.0.0.1")]),
        ("/settings/webhook", "url", vec![("name", "x"), ("url", "file:///etc/hosts")]),
    ] {
        admin.save(path, &fields).is(422, &format!("id=\"{field}-mistake\""));
        assert_eq!(site.read("site.toml"), before, "{path} {fields:?}");
    }
    admin.save("/settings/general", &[("attempts", "3"), ("data", "other.db"), ("ca", "x")]).is(303, "");
    assert_eq!(site.read("site.toml"), before + "\n[pins]\nattempts = 3\n");
}

#[test]
fn a_saved_secret_is_kept_and_never_shown() {
    let (site, closed) =
        (Site::new(""), std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap());
    let server = site.serve();
    let (admin, url) = (Visitor::new(&site, &server, "admin"), format!("mqtt://{closed}"));
    admin.save("/settings/mqtt", &[("url", &url), ("username", "ola"), ("password", "s3cret")]).is(303, "");
    admin.save("/settings/mqtt", &[("url", &url), ("username", "ola"), ("site", "north")]).is(303, "");
    let hook = [("name", "payroll"), ("url", &*format!("http://{closed}/s3cret"))];
    admin.save("/settings/webhook", &hook).is(200, "whsec_");
    assert_eq!(site.read("site.toml").matches("s3cret").count(), 2);
    for page in ["/settings/connections", "/settings/mqtt", "/settings/webhook?webhook=payroll", "/journal"] {
        let page = admin.get(page);
        assert!(
            ["s3cret", "whsec_"].iter().all(|secret| !page.is(200, "").body.contains(secret)),
            "{page:?}"
        );
    }
}
