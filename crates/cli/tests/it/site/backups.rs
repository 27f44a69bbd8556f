//! Backups and restores in the console.

use super::console::{PASSWORD, Visitor, gate};
use super::*;

#[test]
fn a_backup_from_another_computer_is_restored_and_the_doors_work_again() {
    let ((mut epso, site), old) = (gate(), Site::new(""));
    old.json("people add Ann --card 1 --group all");
    old.json("backup old.db");
    site.json("people add Ben --card 2 --group all");
    let server = site.serve();
    let admin = Visitor::new(&site, &server, "admin");
    let backup = std::fs::read(old.path("old.db")).unwrap();
    for bad in [b"name,card\n", &backup[..backup.len() / 2]] {
        admin.upload("/settings/backups/upload", "", bad).is(400, "is not a backup");
    }
    admin.upload("/settings/backups/upload", "", &backup).is(303, "");
    let page = admin.get("/settings/backups");
    admin.post("/settings/restore?backup=../badgewire.db", &[]).is(404, "has no file");
    let restore = format!("/settings/restore{}", page.value_after("href=\"/settings/restore"));
    (0..2).for_each(|_| _ = admin.post(&restore, &[]).is(303, ""));
    server.process.prints("listening on");
    assert_eq!(admin.get("/").status, 303, "the session has ended");

    // The backup has no account, but the administrator who has restored it can still sign in.
    let session = Visitor::stranger(&server).post("/sign-in", &[("name", "admin"), ("password", PASSWORD)]);
    Visitor::with_session(&server, session.is(303, ""))
        .get("/settings/backups")
        .is(200, "The backup is restored");
    assert_eq!(site.field("people list", "name"), ["Ann"]);
    assert_eq!(site.json("events --kind restored").len(), 1);
    eventually("the gate is online", || !site.json("events --kind online").is_empty());
    epso.process.tell("card 1");
    epso.process.prints("output 1: on");
}

#[test]
#[ignore = "needs unshare, for a small disk"]
fn a_full_backup_folder_is_reported_and_stops_no_door() {
    let mut epso = Emulator::tcp("epso");
    let site = Site::new(&format!("[backup]\nfolder = 'stick'\n{}", door("gate", "epso", &epso, "")));
    site.json("people add Ann --card 1 --card 2 --group all");
    std::fs::create_dir(site.path("stick")).unwrap();
    let mut command = Command::new("unshare");
    command.current_dir(site.path("")).args(["--map-root-user", "--mount", "sh", "-c"]);
    command.args([
        "mount -t tmpfs -o size=16k none stick && exec \"$0\" serve",
        env!("CARGO_BIN_EXE_badgewire"),
    ]);
    let server = Server::start(&mut command);
    let admin = Visitor::new(&site, &server, "admin");
    let answer = admin.post("/settings/backups/now", &[]);
    assert!(answer.status >= 400 && answer.body.contains("stick"), "{answer:?}");
    epso.process.tell("card 1");
    epso.process.prints("output 1: on");
    // The first automatic backup is tried a minute after the start.
    eventually("the console warns", || admin.get("/").body.contains("Automatic backups are not being made"));
    admin.get("/settings/backups").is(200, "The folder has no backups");
    epso.process.tell("card 2");
    eventually("both passages are stored", || site.json("events --kind granted").len() == 2);
    assert!(site.json("events --kind storage_failed").is_empty());
}
