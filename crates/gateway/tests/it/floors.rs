//! Lift floors in controllers. They are read from the emulator's memory at the addresses of the specification.

use crate::*;

const AR721E: Dialect = Dialect::Ar721e;
/// "6F00h ~ 9EFFh, lift stop information. 6F00h bit0: Floor0, bit7: Floor7. 6F01h bit0: Floor8", for 3072 users.
const LIFT_STOPS: u16 = 0x6F00;
/// The tests use no slot beyond this one.
const SLOTS: u16 = 48;

/// The four bytes of floors of each card in the controller. No gateway may be running.
async fn memory(rig: &Rig) -> BTreeMap<u128, [u8; 4]> {
    let (mut client, mut all) = (rig.client(AR721E), BTreeMap::new());
    for (slot, user) in (0..).zip(client.users(node(1), 0..SLOTS).await.unwrap()) {
        if !user.is_empty() {
            let bytes = client.read_memory(node(1), LIFT_STOPS + 4 * slot, 4).await.unwrap();
            all.insert(user.card.value(), bytes.try_into().unwrap());
        }
    }
    all
}

/// Puts a user with floors into the controller, as its old program would.
async fn put_user(rig: &Rig, slot: u16, card: u32, floors: [u8; 4]) {
    let mut client = rig.client(AR721E);
    let mut user = User::with_card(card.into(), AR721E);
    user.doors = 1;
    client.write_users(node(1), &[(slot, user)]).await.unwrap();
    client.write_memory(node(1), LIFT_STOPS + 4 * slot, &floors).await.unwrap();
}

async fn fill_with_old_floors(rig: &Rig, first: u16) {
    let bytes = vec![0xFF; usize::from(4 * (SLOTS - first))];
    rig.client(AR721E).write_memory(node(1), LIFT_STOPS + 4 * first, &bytes).await.unwrap();
}

async fn sync(rig: &Rig) {
    rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
}

/// What the lift is told when this is presented.
async fn floors_for(rig: &Rig, actions: impl IntoIterator<Item = Action>) -> String {
    rig.seen("soyal", "").await;
    for action in actions {
        rig.act("soyal", 1, action).await;
        wait(800).await;
    }
    rig.seen("soyal", "lift").await.concat()
}

fn put_group(rig: &Rig, name: &str, window: &str, floors: &[u8]) {
    let grant = json!({"door": "front", "schedule": name, "floors": floors});
    rig.edit(|site| {
        site.put_schedule(from(json!({"name": name, "windows": [window]})))?;
        site.put_group(from(json!({"name": name, "doors": [grant]})))
    });
}

/// Ann has floors 0, 9 and 31, Bob has floor 0, and Cay has none.
fn block_of_flats(dialect: Dialect, keys: &str) -> Rig {
    let rig = Rig::new([soyal(dialect)], &front(dialect, keys));
    rig.edit(|site| {
        site.put_group(from(json!({"name": "flats", "doors": [{"door": "front", "floors": [0]}]})))
    });
    rig.add(json!({"name": "Ann", "cards": ["1"], "groups": ["flats"], "floors": {"front": [9, 31]}}));
    rig.add(json!({"name": "Bob", "cards": ["2"], "groups": ["flats"], "pin": "4321"}));
    rig.add(json!({"name": "Cay", "cards": ["3"], "groups": ["all"]}));
    rig
}

fn residents() -> BTreeMap<u128, [u8; 4]> {
    [(1, [1, 2, 0, 0x80]), (2, [1, 0, 0, 0]), (3, [0; 4])].into()
}

#[tokio::test(start_paused = true)]
async fn floors_survive_a_block_and_a_wiped_and_a_swapped_controller() {
    let rig = block_of_flats(AR721E, "adopt = true");
    sync(&rig).await;
    assert_eq!(memory(&rig).await, residents());

    // Dee gets the slot that Ann has left, and none of her floors.
    rig.change("Ann", json!({"blocked": true}));
    sync(&rig).await;
    rig.add(json!({"name": "Dee", "cards": ["4"], "groups": ["all"]}));
    sync(&rig).await;
    assert_eq!(rig.client(AR721E).users(node(1), 1..2).await.unwrap()[0].card.value(), 4);
    rig.change("Ann", json!({"blocked": false}));
    sync(&rig).await;
    let mut wanted = residents();
    wanted.insert(4, [0; 4]);
    assert_eq!(memory(&rig).await, wanted);

    rig.swap("soyal", soyal(AR721E).1).await;
    sync(&rig).await;
    assert_eq!(memory(&rig).await, wanted);

    // A used controller has a stranger, one of our cards, and every floor in every slot.
    rig.swap("soyal", soyal(AR721E).1).await;
    put_user(&rig, 1, 77, [0; 4]).await;
    put_user(&rig, 2, 3, [0; 4]).await;
    fill_with_old_floors(&rig, 0).await;
    sync(&rig).await;
    assert_eq!(memory(&rig).await, wanted);
}

#[tokio::test(start_paused = true)]
async fn a_controller_whose_floors_alone_have_changed_is_not_in_step() {
    let rig = block_of_flats(AR721E, "");
    sync(&rig).await;
    rig.client(AR721E).write_memory(node(1), LIFT_STOPS + 4 * 2, &[0x10, 0, 0, 0]).await.unwrap();
    rig.gateway(Mode::Observe).run_until(async { drop(rig.settled().await) }).await;
    let changes = json!(rig.services().controllers().list(None).unwrap()[0].changes);
    let told = |at: usize| json!([changes[at]["change"], changes[at]["person"], changes[at]["floors"]]);
    assert_eq!([told(0), told(1)], [json!(["loses", "Bob", [4]]), json!(["gains", "Bob", [0]])]);
    let why = rig.services().doors().why_at_floor("2", "front", Some("4"), None).unwrap();
    assert!(why.granted && why.sentence.english().contains("until its tables are written"));
    sync(&rig).await;
    assert_eq!(memory(&rig).await, residents());

    // The audit finds it too, in a slot that no sample reads.
    rig.client(AR721E).write_memory(node(1), LIFT_STOPS + 4 * 2, &[0x10, 0, 0, 0]).await.unwrap();
    rig.serve(wait(120_000)).await;
    assert_eq!(memory(&rig).await, residents());
}

/// Kills the gateway as soon as it has sent this many writes. Returns false if it was in step before that.
async fn kill_after(rig: &Rig, writes: usize) -> bool {
    rig.commands();
    let cut = async {
        let mut left = writes;
        while left > 0 {
            wait(1).await;
            let sent = rig.commands().into_iter().filter(|code| [0x20, 0x83, 0x2A].contains(code)).count();
            left = left.saturating_sub(sent);
        }
    };
    let is_killed = tokio::select! { biased; () = cut => true, () = sync(rig) => false };
    rig.reopen(&front(AR721E, ""));
    wait(200).await;
    is_killed
}

#[tokio::test(start_paused = true)]
async fn a_fill_that_is_cut_short_gives_nobody_an_old_floor_or_one_that_was_taken_away() {
    for (has_old_floors, writes) in [(true, 60), (false, 55)] {
        let rig = Rig::new([soyal(AR721E)], &front(AR721E, ""));
        put_group(&rig, "flats", "daily 00:00-24:00", &[1, 2]);
        // The first block of slots is clean, so nothing there warns of old floors.
        if has_old_floors {
            fill_with_old_floors(&rig, 30).await;
        }
        rig.serve(wait(60_000)).await;
        (1..45).for_each(|card| rig.add(json!({"cards": [card.to_string()], "groups": ["flats"]})));
        assert!(kill_after(&rig, writes).await);
        let held = memory(&rig).await;
        assert!(held.len() > 30, "{}", held.len());
        assert!(held.values().all(|floors| [[6, 0, 0, 0], [0; 4]].contains(floors)), "{held:?}");
        put_group(&rig, "flats", "daily 00:00-24:00", &[]);
        sync(&rig).await;
        assert_eq!(memory(&rig).await, (1..45).map(|card| (card, [0; 4])).collect());
    }
}

#[tokio::test(start_paused = true)]
async fn a_kill_never_leaves_new_floors_in_old_hours_or_old_floors_in_new_hours() {
    for writes in 1.. {
        let rig = Rig::new([soyal(AR721E)], &front(AR721E, ""));
        put_group(&rig, "morning", "daily 08:00-10:00", &[1]);
        put_group(&rig, "day", "daily 08:00-18:00", &[2]);
        rig.add(json!({"name": "Ann", "cards": ["1"], "groups": ["morning"]}));
        rig.add(json!({"name": "Bob", "cards": ["2"], "groups": ["day"]}));
        sync(&rig).await;
        rig.change("Ann", json!({"groups": ["day"]}));
        rig.change("Bob", json!({"groups": ["morning"]}));
        rig.set_baud("soyal", 115_200).await;
        let is_killed = kill_after(&rig, writes).await;
        let noon = Time::new("2026-03-04T12:00".parse().unwrap()).unwrap();
        rig.client(AR721E).set_clock(node(1), noon).await.unwrap();
        for number in [1, 2] {
            let floors = floors_for(&rig, [card(number)]).await;
            assert!(["", "floors 2"].contains(&&*floors), "card {number} has {floors} after {writes} writes");
        }
        sync(&rig).await;
        assert_eq!(memory(&rig).await, [(1, [4, 0, 0, 0]), (2, [2, 0, 0, 0])].into());
        if !is_killed {
            assert!(writes > 4);
            break;
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_controller_gets_no_floor_that_is_for_only_some_of_the_hours() {
    let rig = block_of_flats(AR721E, "");
    put_group(&rig, "gym", "daily 08:00-10:00", &[5]);
    rig.change("Bob", json!({"groups": ["flats", "gym"]}));
    rig.add(json!({"name": "Dee", "cards": ["4"], "groups": ["gym"]}));
    sync(&rig).await;
    let held = memory(&rig).await;
    assert_eq!([held[&2], held[&4]], [[1, 0, 0, 0], [0x20, 0, 0, 0]]);
    let notes = &rig.services().controllers().list(None).unwrap()[0].notes;
    assert_eq!((&*notes[0].code, &*notes[0].people), ("table_floor_hours", &["Bob".to_owned()][..]));
    let why = rig.services().doors().why_at_floor("2", "front", Some("5"), None).unwrap();
    assert_eq!(why.reason, Some(Reason::NotInController));
}

#[tokio::test(start_paused = true)]
async fn the_gateway_sends_the_floors_of_the_moment_with_its_verdict() {
    for dialect in [AR721E, Dialect::H] {
        let rig = block_of_flats(dialect, "decide = 'host'");
        put_group(&rig, "gym", "daily 08:00-10:00", &[5]);
        rig.change("Bob", json!({"groups": ["flats", "gym"]}));
        rig.serve(async {
            rig.settled().await;
            rig.commands();
            assert_eq!(floors_for(&rig, [card(1)]).await, "floors 0,9,31");
            assert_eq!(rig.sent(0x04), [[0x13, 0, 1, 0, 0, 1, 2, 0, 0x80]]);
            assert_eq!(floors_for(&rig, [card(2)]).await, "floors 0,5");
            assert_eq!(floors_for(&rig, [card(3)]).await, "");
            rig.set_time("2026-03-04T10:30");
            rig.edit(|site| site.change_door("front", from(json!({"takes": "both"}))));
            assert_eq!(floors_for(&rig, [card(2), keys("4321")]).await, "floors 0");
            let why = rig.services().doors().why_at_floor("2", "front", Some("5"), None).unwrap();
            assert_eq!(why.reason, Some(Reason::OutsideSchedule));
        })
        .await;
    }
    for (dialect, keys) in [(Dialect::H, ""), (Dialect::E, "decide = 'host'")] {
        let rig = Rig::new([soyal(dialect)], &front(dialect, keys));
        let refusal =
            rig.services().site.edit("test", |site| site.change_door("front", from(json!({"lift": true}))));
        assert_eq!(refusal.unwrap_err().message.code(), "door_takes_no_floors");
    }
}

#[tokio::test(start_paused = true)]
async fn a_lockdown_leaves_only_the_floors_of_exempt_groups() {
    let rig = block_of_flats(AR721E, "");
    let grant = json!({"door": "front", "floors": [7]});
    rig.edit(|site| {
        site.put_group(from(json!({"name": "guards", "doors": [grant], "during_lockdown": true})))
    });
    rig.change("Bob", json!({"groups": ["flats", "guards"]}));
    rig.serve(async {
        rig.settled().await;
        assert_eq!(floors_for(&rig, [card(2)]).await, "floors 0,7");
        rig.services().doors().set_lockdown("test", true).unwrap();
        rig.settled().await;
        assert_eq!(floors_for(&rig, [card(2)]).await, "floors 7");
    })
    .await;
    let held = memory(&rig).await;
    assert_eq!([held[&1], held[&2]], [residents()[&1], [0x80, 0, 0, 0]]);
    rig.services().doors().set_lockdown("test", false).unwrap();
    sync(&rig).await;
    assert_eq!(memory(&rig).await[&2], [0x81, 0, 0, 0]);
}

async fn old_site(keys: &str) -> Rig {
    let rig = Rig::new([soyal(AR721E)], &front(AR721E, keys));
    for (card, floors) in residents() {
        put_user(&rig, 10 + card as u16, card as u32, floors).await;
    }
    rig
}

#[tokio::test(start_paused = true)]
async fn a_takeover_changes_no_floor_and_a_hand_back_restores_those_that_are_not_revoked() {
    let rig = old_site("").await;
    rig.gateway(Mode::Observe).run_until(async { drop(rig.settled().await) }).await;
    rig.services().controllers().take_over("test", None, &Default::default()).unwrap();
    assert_eq!(json!(rig.services().people().get("1").unwrap().person.floors), json!({"front": [0, 9, 31]}));
    rig.reopen(&front(AR721E, "adopt = true"));
    rig.commands();
    sync(&rig).await;
    assert!(!rig.commands().iter().any(|code| [0x20, 0x83].contains(code)));
    assert_eq!(memory(&rig).await, residents());

    rig.change("1", json!({"floors": {"front": [9, 12]}}));
    rig.change("3", json!({"floors": {"front": [4]}}));
    sync(&rig).await;
    rig.services().controllers().set_handed_back("test", true).unwrap();
    rig.serve(async { assert_eq!(rig.settled().await, [Phase::HandedBack]) }).await;
    assert_eq!(memory(&rig).await, [(1, [0, 2, 0, 0]), (2, [1, 0, 0, 0]), (3, [0; 4])].into());
}

#[tokio::test(start_paused = true)]
async fn people_from_a_file_keep_their_floors_in_an_adopted_controller() {
    let rig = old_site("adopt = true").await;
    rig.enrol(3);
    sync(&rig).await;
    assert_eq!(memory(&rig).await, residents());
    assert_eq!(json!(rig.services().people().get("2").unwrap().person.floors), json!({"front": [0]}));
}

#[tokio::test(start_paused = true)]
async fn an_upgraded_site_loses_no_floor_that_only_its_controller_knew() {
    let rig = Rig::new([soyal(AR721E)], &front(AR721E, ""));
    rig.enrol(4);
    sync(&rig).await;
    // Card 4 was imported from the controller, and is blocked at the time of the upgrade.
    rig.edit(|site| {
        let person = access::Person {
            slots: [("soyal/1".into(), 4)].into(),
            blocked: true,
            ..site.person(4)?.clone()
        };
        site.put_person(person)
    });
    sync(&rig).await;
    let floors = [1, 2, 0, 0x80, 1, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0];
    rig.client(AR721E).write_memory(node(1), LIFT_STOPS + 4, &floors).await.unwrap();
    let database = rusqlite::Connection::open(&rig.services().site.config().data).unwrap();
    let as_before = "UPDATE states SET body = json_remove(body, '$.has_floor_rules', '$.table.floors', '$.table.unadopted')
                     WHERE kind = 'mirror'";
    assert_eq!(database.execute(as_before, []).unwrap(), 1);
    drop(database);
    rig.reopen(&front(AR721E, ""));
    let backup = rig.backup();

    // All of this happens before the gateway has read any floor.
    rig.change("1", json!({"blocked": true}));
    rig.add(json!({"cards": ["5"], "groups": ["all"], "floors": {"front": [2]}}));
    sync(&rig).await;
    rig.swap("soyal", soyal(AR721E).1).await;
    ["1", "4"].iter().for_each(|who| rig.change(who, json!({"blocked": false})));
    sync(&rig).await;
    let mut wanted = residents();
    wanted.extend([(4, [8, 0, 0, 0]), (5, [4, 0, 0, 0])]);
    assert_eq!(memory(&rig).await, wanted);

    rig.restore(&backup, &front(AR721E, ""), false);
    sync(&rig).await;
    assert_eq!(memory(&rig).await, residents());
}
