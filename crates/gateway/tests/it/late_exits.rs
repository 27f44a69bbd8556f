//! Whoever is inside is let out, also after their hours.

use crate::*;

#[tokio::test(start_paused = true)]
async fn a_visitor_is_let_out_after_their_hours_wherever_the_decision_is_made() {
    let soyal =
        || Bus::new([1, 2].map(|id| controller(Dialect::Ar721e, id))).with_baud(921_600.try_into().unwrap());
    for (line, bus, rest) in
        [("epso", epso(&[1, 2]).1, ""), ("soyal", soyal(), ", decide = 'host'"), ("soyal", soyal(), "")]
    {
        let door =
            |name, id| format!("{{name = '{name}', line = '{line}', id = {id}, direction = '{name}'{rest}}}");
        let rig = Rig::new([(line, bus)], &format!("door = [{}, {}]", door("in", 1), door("out", 2)));
        rig.edit(|site| site.put_schedule(from(json!({"name": "day", "windows": ["daily 08:00-17:00"]}))));
        let grants = ["in", "out"].map(|door| json!({"door": door, "schedule": "day"}));
        rig.edit(|site| site.put_group(from(json!({"name": "day", "doors": grants}))));
        for card in 1..=4 {
            let (group, until) = if card == 2 { ("all", Some("2026-03-04")) } else { ("day", None) };
            rig.add(json!({"name": format!("P{card}"), "cards": [card.to_string()], "groups": [group], "valid_until": until}));
        }
        rig.serve(async {
            rig.settled().await;
            for number in 1..=3 {
                assert!(rig.opens(line, 1, [card(number)]).await);
            }
            rig.change("P3", json!({"blocked": true}));
            rig.set_time("2026-03-05T01:00");
            wait(10_000).await;
            assert!(rig.services().doors().why("1", "out", None).unwrap().granted);
            // The third is blocked, the fourth never came in, and the first has left by the second try.
            for (number, is_let_out) in [(1, true), (2, true), (3, false), (4, false), (1, false)] {
                assert_eq!(rig.opens(line, 2, [card(number)]).await, is_let_out, "{line}{rest} {number}");
            }
            assert!(!rig.opens(line, 1, [card(1)]).await);
        })
        .await;
        assert_eq!(rig.count(Kind::Granted, "let out after hours"), 2);
    }
}

#[tokio::test(start_paused = true)]
async fn an_old_refusal_in_a_controller_s_log_opens_no_door() {
    let rig = Rig::new(
        [soyal(Dialect::Ar721e), epso(&[1])],
        &(front(Dialect::Ar721e, "direction = 'out'")
            + "[[door]]\nname = 'in'\nline = 'epso'\nid = 1\ndirection = 'in'"),
    );
    rig.add(json!({"cards": ["1"], "groups": ["all"], "valid_until": "2026-03-04"}));
    rig.serve(async {
        assert!(rig.opens("epso", 1, [card(1)]).await);
        rig.set_time("2026-03-05T01:00");
        rig.settled().await;
        wait(2000).await;
        rig.act("soyal", None, Action::Unplug(Duration::from_secs(3))).await;
        rig.opens("soyal", 1, [card(1)]).await;
        wait(10_000).await;
    })
    .await;
    assert_eq!((rig.seen("soyal", "door relay").await, rig.reasons()), (vec![], vec![Reason::Expired]));
}

#[tokio::test(start_paused = true)]
async fn a_lockdown_lets_people_out_at_either_reader_and_never_hides_a_way_in() {
    use badgewire_gateway::service::LockdownState::{LockedDown, Pending};
    for (direction, exit_channel, without_gateway) in [("in", 1, LockedDown), ("out", 0, Pending)] {
        let rig = Rig::new([soyal(Dialect::H)], &front(Dialect::H, &format!("direction = '{direction}'")));
        let state = || rig.services().doors().get("front").unwrap().lockdown;
        rig.add(json!({"cards": ["1"], "groups": ["all"]}));
        rig.services().doors().set_lockdown("test", true).unwrap();
        rig.serve(async {
            rig.settled().await;
            wait(2000).await;
            assert_eq!(state(), Some(LockedDown));
            for (number, channel) in [(1_u32, 0), (2, 0), (2, 1), (1, 1)] {
                wait(10_000).await;
                let opens = rig.opens("soyal", 1, [Action::Card { card: number.into(), channel }]).await;
                assert_eq!(opens, (number, channel) == (1, exit_channel), "{direction} {number} {channel}");
            }
        })
        .await;
        assert_eq!(state(), Some(without_gateway));
    }
}
