//! What is said of a door is what the door does.

use crate::*;
use badgewire_gateway::service::LockdownState::{Ending, LockedDown, Pending, Unlocked};

#[tokio::test(start_paused = true)]
async fn a_door_is_locked_down_or_back_to_normal_only_once_its_controller_has_it() {
    let doors = "door = [{name = 'front', line = 'soyal', id = 1}, {name = 'gate', line = 'epso', id = 1}, {name = 'exit', line = 'epso', id = 2, direction = 'out'}]";
    let rig = Rig::new([("soyal", Bus::new([controller(Dialect::Ar721e, 1)])), epso(&[1, 2])], doors);
    (1..=60).for_each(|card| rig.add(json!({"cards": [card.to_string()], "groups": ["all"]})));
    let states = || Vec::from_iter(rig.services().doors().list().unwrap().iter().map(|door| door.lockdown));
    let last_opens = async || rig.opens("soyal", 1, [card(60)]).await;
    rig.serve(async {
        rig.settled().await;
        for (is_on, during, after) in [(true, Pending, Some(LockedDown)), (false, Ending, None)] {
            rig.services().doors().set_lockdown("test", is_on).unwrap();
            assert_eq!(states(), [Some(during), after, None]);
            assert_eq!(rig.services().health().status().unwrap().lockdown_pending, ["front"]);
            while states()[0] == Some(during) {
                wait(10).await;
            }
            assert_eq!((states(), last_opens().await), (vec![after, after, None], !is_on));
        }
        rig.services().doors().set_lockdown("test", true).unwrap();
        rig.services().doors().set_released("test", true).unwrap();
        rig.settled().await;
        assert_eq!(states(), [Some(Unlocked), Some(Unlocked), None]);
        rig.services().doors().set_released("test", false).unwrap();
        wait(2000).await;
    })
    .await;
    assert_eq!(states(), [Some(LockedDown), Some(LockedDown), None]);
}

#[tokio::test(start_paused = true)]
async fn why_answers_for_a_pin_and_for_a_pending_change_as_the_controller_does() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], &front(Dialect::Ar721e, ""));
    let people = [("1234", None), ("87654321", None), ("2345", Some(3))];
    for (pin, uses) in people {
        rig.add(json!({"pin": pin, "uses": uses, "groups": ["all"]}));
    }
    rig.add(json!({"cards": ["7"], "groups": ["all"]}));
    let why = |number| {
        let person = rig.services().site.current().unwrap().people.get(number).unwrap().clone();
        rig.services().doors().why_person(&person, "front", None).unwrap().unwrap()
    };
    rig.serve(async {
        rig.settled().await;
        assert!(rig.opens("soyal", 1, [keys("1234")]).await);
        assert!(!rig.opens("soyal", 1, [keys("2345")]).await);
        assert_eq!(
            [1, 2, 3].map(|number| why(number).reason),
            [None, Some(Reason::NotInController), Some(Reason::NotInController)]
        );
    })
    .await;
    rig.edit(|site| site.block_card(from(json!({"card": "0x00000007"}))));
    rig.add(json!({"cards": ["8"], "groups": ["all"]}));
    for (number, shown) in [(4, 7), (5, 8)] {
        assert_eq!(why(number).granted, rig.opens("soyal", 1, [card(shown)]).await);
        assert!(why(number).sentence.english().contains("until its tables are written"));
    }
}

#[tokio::test(start_paused = true)]
async fn why_answers_for_the_card_that_replaced_a_lost_one() {
    let rig = Rig::new([epso(&[1])], "door = [{name = 'front', line = 'epso', id = 1}]");
    rig.add_group("day", "daily 08:00-17:00");
    rig.add(json!({"cards": ["1", "2"], "groups": ["day"]}));
    rig.edit(|site| site.block_card(from(json!({"card": "0x00000001"}))));
    let person = rig.services().site.current().unwrap().people.get(1).unwrap().clone();
    let reason = |at| rig.services().doors().why_person(&person, "front", Some(at)).unwrap().unwrap().reason;
    assert_eq!([reason("09:00"), reason("20:00")], [None, Some(Reason::OutsideSchedule)]);
}
