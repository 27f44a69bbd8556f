//! What the console asks of the services.

use crate::*;
use badgewire_gateway::Role;

const PASSWORD: &str = "correct horse battery";

fn advance(rig: &Rig, days: i64) {
    rig.step.fetch_add(days * 86_400, Ordering::SeqCst);
}

#[test]
fn a_link_works_once_and_a_reset_ends_password_and_sessions() {
    let rig = Rig::new([], "");
    let services = rig.services();
    let [stale, link] = [(); 2].map(|()| services.accounts().first_link().unwrap().unwrap());
    assert!(services.accounts().use_link(&stale, "Ann", PASSWORD).is_err());
    assert!(services.accounts().use_link(&link, "Ann", "short").is_err());
    assert!(services.accounts().session(&link).unwrap().is_none());
    let session = services.accounts().use_link(&link, "Żaneta", PASSWORD).unwrap();
    assert_eq!(services.accounts().session(&session).unwrap().unwrap().role, Role::Admin);
    assert!(services.accounts().use_link(&link, "Bob", PASSWORD).is_err());
    assert!(services.accounts().link_holder(&session).is_err());
    assert_eq!(services.accounts().first_link().unwrap(), None);
    assert!(services.accounts().sign_in(" żANETA ", PASSWORD, None).unwrap().is_some());
    assert!(services.accounts().sign_in("Żaneta", "wrong", None).unwrap().is_none());

    let link = services.accounts().reset_account("test", "Żaneta").unwrap();
    assert!(services.accounts().session(&session).unwrap().is_none());
    assert!(
        [PASSWORD, ""].iter().all(|password| services
            .accounts()
            .sign_in("Żaneta", password, None)
            .unwrap()
            .is_none())
    );
    let stored =
        ["badgewire.db", "badgewire.db-wal"].map(|name| std::fs::read(rig.folder.path().join(name)).unwrap());
    let stored = String::from_utf8_lossy(&stored.concat()).into_owned();
    assert!(stored.contains("Żaneta"));
    assert!([PASSWORD, &link, &session].iter().all(|secret| !stored.contains(secret)));
}

#[test]
fn links_and_sessions_run_out_and_the_last_administrator_stays() {
    let rig = Rig::new([], "");
    let services = rig.services();
    let (session, link) = (
        services.accounts().sign_in_as_admin("Ann").unwrap(),
        services.accounts().add_account("test", "Bob", Role::Viewer).unwrap(),
    );
    assert!(services.accounts().add_account("test", "BOB", Role::Admin).is_err());
    assert!(services.accounts().remove_account("test", "Ann").is_err());
    assert!(services.accounts().set_role("test", "Ann", Role::Viewer).is_err());
    advance(&rig, 2);
    assert_eq!(services.accounts().link_holder(&link).unwrap().unwrap(), "Bob");
    advance(&rig, 2);
    assert!(services.accounts().link_holder(&link).is_err());
    assert!(services.accounts().session(&session).unwrap().unwrap().role == Role::Admin);
    advance(&rig, 11);
    assert!(services.accounts().session(&session).unwrap().is_none());
}

#[test]
fn people_are_found_by_any_notation_and_listed_by_name() {
    let rig = Rig::new([], "");
    rig.add(json!({"name": "Zoe", "cards": ["0x022E4404"]}));
    ["Łukasz Żak", "王小明", "adam", "Maria"].iter().for_each(|name| rig.add(json!({"name": name})));
    let find = |search, range| {
        let found = rig.services().people().directory(search, |_| true, range).unwrap().items;
        found.iter().map(|view| view.person.name.clone()).collect::<Vec<_>>()
    };
    // The last three: Wiegand 26, and the bytes reversed in hex and in decimal.
    for card in [
        "0x022E4404",
        "022e4404",
        "0036586500",
        "36586500",
        "00558:17412",
        "046,17412",
        "04442E02",
        "71577090",
    ] {
        assert_eq!(find(card, 0..9), ["Zoe"], "{card}");
    }
    assert_eq!(
        [find("zak luk", 0..9), find("ŻAK", 0..9), find("小明", 0..9)].concat(),
        ["Łukasz Żak", "Łukasz Żak", "王小明"]
    );
    assert_eq!(
        [find("", 0..2), find("", 2..4), find("", 4..6)].concat(),
        ["adam", "Łukasz Żak", "Maria", "王小明", "Zoe"]
    );
}

#[tokio::test(start_paused = true)]
async fn traffic_and_the_health_of_a_line_are_counted() {
    let rig = Rig::new([epso(&[1])], "door = [{name = 'gate', line = 'epso', id = 1}]");
    rig.add(json!({"cards": ["1"], "groups": ["all"]}));
    rig.serve(async {
        rig.opens("epso", 1, [card(1), card(2)]).await;
        let health = rig.services().health().line_health("epso");
        assert!(health.exchanges > 10);
        assert!(health.errors == 0);
        assert!(health.poll_time.is_some());
        rig.set_time("2026-03-04T11:30");
        rig.opens("epso", 1, [card(1)]).await;
        rig.act("epso", 1, Action::Power(false)).await;
        wait(10_000).await;
        let health = rig.services().health().line_health("epso");
        assert!(health.errors > 0);
        assert!(health.poll_time.is_none());
    })
    .await;
    let hours = rig.services().journal().traffic().unwrap();
    let last: Vec<_> =
        hours[20..].iter().map(|hour| (hour.start.hour(), hour.granted, hour.denied)).collect();
    assert_eq!(last, [(8, 0, 0), (9, 1, 1), (10, 0, 0), (11, 1, 0)]);
}

#[test]
fn the_traffic_of_a_database_of_version_1_is_counted_when_it_is_opened() {
    let rig = Rig::new([], "data = 'other.db'");
    let (old, now) = (rig.folder.path().join("badgewire.db"), Timestamp::now().as_millisecond());
    let rows = format!(
        "PRAGMA application_id = 1113876311; PRAGMA user_version = 1;
         INSERT INTO journal VALUES (1, 1, {now}, {now}, 'granted', 'a', NULL, '{{}}'), (2, 1, {now}, {now}, 'denied', 'a', NULL, '{{}}');
         INSERT OR IGNORE INTO journal_hours VALUES ({now} / 3600000, 0);"
    );
    let db = rusqlite::Connection::open(&old).unwrap();
    db.execute_batch(&(include_str!("../../src/store/schema-1.sql").to_owned() + &rows)).unwrap();
    let hours = Services::open(Config::parse("", &old.with_file_name("site.toml")).unwrap())
        .unwrap()
        .journal()
        .traffic()
        .unwrap();
    assert_eq!(hours.iter().fold((0, 0), |sum, hour| (sum.0 + hour.granted, sum.1 + hour.denied)), (1, 1));
}

#[tokio::test]
async fn a_door_that_was_handed_back_is_not_said_to_be_held_open() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], "door = [{name = 'front', line = 'soyal', id = 1}]");
    rig.edit(|site| site.change_door("front", from(json!({"held_open": "always"}))));
    let is_said =
        || rig.services().doors().why("1", "front", None).unwrap().sentence.english().contains("held open");
    assert!(is_said());
    rig.services().controllers().set_handed_back("test", true).unwrap();
    assert!(!is_said());
}
