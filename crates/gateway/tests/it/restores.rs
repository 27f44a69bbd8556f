//! What a restore keeps of the time since its backup.

use crate::lanes::{adel, insert, issue};
use crate::*;
use badgewire_gateway::Role;

const DOORS: &str = "door = [{name = 'front', line = 'soyal', id = 1}, {name = 'lane', line = 'adel'}]";
const NAMES: [&str; 5] = ["Lost Card", "Erased Person", "Blocked Person", "Removed Person", "Other Person"];

#[tokio::test(start_paused = true)]
async fn blocks_erasures_uses_and_revoked_logins_outlast_a_restore_unless_it_is_exact() {
    for is_exact in [false, true] {
        let rig = Rig::new([soyal(Dialect::Ar721e), adel("adel")], DOORS);
        for (card, name) in (1..).zip(NAMES) {
            rig.add(json!({"name": name, "cards": [format!("{card}")], "groups": ["all"]}));
        }
        issue(&rig, "A", 1);
        let (_, secret) = rig.services().tokens().create_token("test", "old", Role::Admin).unwrap();
        rig.services().accounts().add_account("test", "Kim", Role::Operator).unwrap();
        let backup = rig.backup();
        rig.edit(|site| site.block_card(from(json!({"card": "0x00000001"}))));
        rig.services().people().erase("test", NAMES[1]).unwrap();
        rig.change(NAMES[2], json!({"blocked": true}));
        rig.services().people().remove_person("test", NAMES[3]).unwrap();
        rig.services().tokens().revoke_token("test", "old").unwrap();
        rig.services().accounts().remove_account("test", "Kim").unwrap();
        rig.add(json!({"name": "Newcomer"}));
        rig.serve(async { assert_eq!(insert(&rig, "adel", "A").await, "swallowed open") }).await;

        // The second time, the database that it replaces is of another epoch.
        for _ in 0..2 {
            let restored = rig.restore(&backup, DOORS, is_exact);
            let kept = json!({
                "blocked_cards": ["0x00000001"], "blocked_people": ["Blocked Person"], "erased_people": [2],
                "revoked_tokens": ["old"], "lowered_accounts": ["Kim"], "spent_uses": 1,
            });
            assert_eq!(json!(restored.kept) == kept, !is_exact, "{:?}", restored.kept);
            rig.serve(async {
                rig.settled().await;
                for (number, opens) in (1..).zip([is_exact, is_exact, is_exact, true, true]) {
                    assert_eq!(rig.opens("soyal", 1, [card(number)]).await, opens, "{number}");
                }
                assert_eq!(insert(&rig, "adel", "A").await.ends_with("open"), is_exact);
            })
            .await;
            let services = rig.services();
            assert_eq!(
                [
                    services.tokens().find(&secret).unwrap().is_some(),
                    !services.accounts().list().unwrap().is_empty()
                ],
                [is_exact; 2]
            );
            assert_eq!(json!(rig.find(json!({}))).to_string().contains(NAMES[1]), is_exact);
        }
        // The newcomer's number may be in somebody's script.
        assert_eq!(rig.edit(|site| site.change_person(None, from(json!({"name": "Next"})))), 8);
    }
}

#[tokio::test(start_paused = true)]
async fn a_backup_of_another_site_loses_nobody_to_this_one_s_blocks_and_erasures() {
    let [rig, other] = [(); 2].map(|()| {
        std::thread::sleep(Duration::from_millis(2));
        Rig::new([], "")
    });
    for (card, name) in (1..).zip(["Ann", "Bob"]) {
        rig.add(json!({"name": name, "cards": [format!("{card}")]}));
        other.add(json!({"name": format!("Other {name}"), "cards": [format!("{card}0")]}));
    }
    rig.services().people().erase("test", "Ann").unwrap();
    rig.change("Bob", json!({"blocked": true}));
    rig.restore(&other.backup(), "", false);
    let site = rig.services().site.current().unwrap();
    assert!(
        site.people
            .iter()
            .map(|person| (&*person.name, person.blocked))
            .eq([("Other Ann", false), ("Other Bob", false)])
    );
}

#[tokio::test(start_paused = true)]
async fn whoever_left_blocked_or_was_erased_under_a_new_number_does_not_come_back_to_open_doors() {
    let rig = Rig::new([], "");
    let enrol = |name: &str, card: u32| rig.add(json!({"name": name, "cards": [card.to_string()]}));
    enrol("Ann", 1);
    enrol("Cy", 3);
    let monday = rig.backup().with_file_name("monday.db");
    rig.services().backups().create(&monday).unwrap();
    enrol("Bob", 2);
    let tuesday = rig.backup();
    ["Ann", "Bob"].iter().for_each(|name| rig.change(name, json!({"blocked": true})));
    ["Ann", "Cy"].iter().for_each(|name| drop(rig.services().people().remove_person("test", *name).unwrap()));
    enrol("Cy", 3);
    rig.services().people().erase("test", "number:4").unwrap();
    for (backup, names) in [(monday, &["Ann"][..]), (tuesday, &["Ann", "Bob"])] {
        assert_eq!(rig.restore(&backup, "", false).kept.blocked_people, names);
        let site = rig.services().site.current().unwrap();
        assert!(site.people.len() == names.len());
        assert!(site.people.iter().all(|person| person.blocked));
    }
}

#[tokio::test(start_paused = true)]
async fn a_restore_keeps_what_is_known_of_the_doors_and_the_clock() {
    let site = format!("journal = {{keep_days = 365}}\n{}", front(Dialect::Ar721e, ""));
    let rig = Rig::new([soyal(Dialect::Ar721e)], &site);
    rig.add(json!({"cards": ["1"], "groups": ["all"]}));
    let backup = rig.backup();
    for time in ["2026-03-24T09:00", "2026-04-14T09:00"] {
        rig.set_time(time);
        rig.services().doors().set_lockdown("test", true).unwrap();
        rig.serve(async { drop(rig.settled().await) }).await;
    }
    rig.services().doors().set_lockdown("test", false).unwrap();
    rig.restore(&backup, &site, false);
    let status = rig.services().health().status().unwrap();
    assert_eq!((status.clock_wrong, status.lockdown_pending), (false, vec!["front".to_owned()]));
}
