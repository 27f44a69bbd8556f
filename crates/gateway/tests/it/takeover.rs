use crate::*;
use badgewire_proto::soyal::{self as wire, Day, Holiday, Validity, Window, Zone};

const NAMES: &str = "Addres;Card #     ;Name      ;PIN   ;UserID\n00007 ;00000:00001;Ann       ;0000  ;A1\n00008 ;00000:00002;Bob       ;0000  ;A2\n\
                     00009 ;00000:00003;Cay       ;0000  ;A3\n00030 ;00000:00000;Dee       ;4321  ;A4\n";

fn doors(dialect: Dialect, adopt: bool) -> String {
    let door = |name, channel| {
        format!(
            "{{name = '{name}', line = 'soyal', id = 1, channel = {channel}, dialect = '{dialect}', adopt = {adopt}}}"
        )
    };
    format!("door = [{}, {}]", door("front", 0), door("back", 1))
}

/// A site as its old program keeps it.
async fn fill(client: &mut Client) {
    let dialect = client.dialect();
    let days = [Window { start: 480, end: 1020 }; 7];
    client.write_zone(node(1), 5, Zone { days, link: 9, ..Zone::default() }).await.unwrap();
    client
        .write_zone(
            node(1),
            9,
            Zone { days: [Window { start: 1200, end: 1260 }; 7], on_holidays: true, ..Zone::default() },
        )
        .await
        .unwrap();
    client.write_holidays(node(1), &[Holiday::new(12, 25).unwrap()]).await.unwrap();
    let user = |card: u32, pin, mode, zone, doors| {
        let mut user = User::with_card(card.into(), dialect);
        (user.pin, user.mode, user.zone, user.doors) = (wire::Pin::new(pin), mode, zone, doors);
        user
    };
    use wire::Mode::{Card, CardAndPin, CardOrPin};
    let mut users = [
        (7, user(1, 0, Card, 5, 3)),
        (8, user(2, 1111, CardAndPin, 0, 1)),
        (9, user(3, 0, Card, 0, 3)),
        (30, user(0, 4321, CardOrPin, 5, 2)),
        (31, user(4, 0, Card, 0, 3)),
    ];
    let until = Day::new(jiff::civil::date(2026, 12, 31)).unwrap();
    if dialect == Dialect::E {
        (users[0].1.until, users[0].1.flags) = (until, users[0].1.flags | User::EXPIRES);
    } else {
        client.write_validity(node(1), 7, &[Validity { from: Day::default(), until }]).await.unwrap();
        client.write_lift_stops(node(1), 7, &[0b110]).await.unwrap();
    }
    client.write_users(node(1), &users).await.unwrap();
}

#[tokio::test(start_paused = true)]
async fn a_live_site_is_taken_over_with_no_change_and_handed_back_with_its_revocations() {
    for dialect in [Dialect::Ar721e, Dialect::E] {
        let rig = Rig::new([soyal(dialect)], &doors(dialect, false));
        fill(&mut rig.client(dialect)).await;
        let read = async || rig.client(dialect).backup(node(1), &mut |_| {}).await.unwrap();
        let mut first = read().await;
        rig.gateway(Mode::Observe).run_until(async { drop(rig.settled().await) }).await;
        assert_eq!(rig.services().controllers().list(None).unwrap()[0].changes.len(), 8);
        let (taken, _) = rig
            .services()
            .controllers()
            .take_over("test", Some(NAMES.as_bytes()), &Default::default())
            .unwrap();
        let (view, ann) = (
            &rig.services().controllers().list(None).unwrap()[0],
            rig.services().people().get("A1").unwrap().person,
        );
        // Dee has only a PIN, so the one write keeps a blank card from passing as hers.
        assert_eq!((taken.people, view.changes.len(), view.writes), (5, 0, 1));
        assert_eq!(
            (&*ann.name, ann.slots["soyal/1"], ann.valid_until),
            ("Ann", 7, "2026-12-31".parse().ok())
        );
        assert_eq!(
            rig.services().people().get("Dee").unwrap().person.groups,
            ["back zone 5 with card or PIN"]
        );
        assert_eq!(
            rig.services().doors().why("1", "back", Some("2026-12-25T09:00")).unwrap().reason,
            Some(Reason::OutsideSchedule)
        );

        rig.reopen(&doors(dialect, true));
        rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
        let adopted = read().await;
        first.users.get_mut(&30).unwrap().card = adopted.users[&30].card;
        assert!(adopted == first);
        assert!(!adopted.users[&30].admits_blank_card());
        rig.serve(async {
            rig.add(json!({"cards": ["50"], "groups": ["all"]}));
            rig.edit(|site| site.block_card(from(json!({"card": "2"}))));
            rig.services().people().remove_person("test", "0x4").unwrap();
            rig.change("Cay", json!({"groups": ["front always"]}));
            rig.edit(|site| {
                site.put_schedule(from(json!({"name": "zone 5", "windows": ["daily 06:00-22:00"]})))
            });
            rig.settled().await;
            rig.services().controllers().set_handed_back("test", true).unwrap();
            assert_eq!(rig.settled().await, [Phase::HandedBack]);
            rig.commands();
            rig.opens("soyal", 1, [card(1)]).await;
            assert!(rig.commands().iter().all(|code| *code == 0x21));
        })
        .await;
        let mut expected = first;
        expected.users.retain(|slot, _| ![8, 31].contains(slot));
        expected.users.get_mut(&9).unwrap().doors = 1;
        assert_eq!(read().await, expected);
        // What the old program adds from now on stays.
        rig.act("soyal", 1, Action::Enrol(60, User::with_card(60_u32.into(), dialect))).await;
        rig.serve(async { assert_eq!(rig.settled().await, [Phase::HandedBack]) }).await;
        assert!(rig.opens("soyal", 1, [card(60)]).await);
    }
}

#[tokio::test(start_paused = true)]
async fn zones_that_cannot_be_read_are_said_to_be_unknown() {
    let rig =
        Rig::new([soyal(Dialect::H)], "door = [{name = 'front', line = 'soyal', id = 1, dialect = 'h'}]");
    for (slot, zone) in [(1, 0), (2, 3)] {
        let mut user = User::with_card(u32::from(slot).into(), Dialect::H);
        user.zone = zone;
        rig.act("soyal", 1, Action::Enrol(slot, user)).await;
    }
    rig.gateway(Mode::Sync).run_until(async { drop(rig.settled().await) }).await;
    let (taken, _) = rig.services().controllers().take_over("test", None, &Default::default()).unwrap();
    let changes = &rig.services().controllers().list(None).unwrap()[0].changes;
    assert!(taken.warnings[0].english().contains("zone 3 of soyal/1"));
    assert!(changes.iter().map(|change| (change.slot, change.change.word())).eq([(2, "may_lose")]));
}
