//! A lockdown where the controllers decide: what holds it at each stage, and what a crash leaves behind.

use crate::*;
use badgewire_gateway::service::{LockdownStage, LockdownState};

/// Cards 1 to 12 may come in at any time, 13 has limited hours, and 14 is a guard's.
const CARDS: [u32; 4] = [1, 12, 13, 14];
const GUARD: u32 = 14;

/// One controller of each dialect. The first has an exit as well, so a lockdown has to write its users.
const DOORS: &str = "door = [
    {name = 'in', line = 'soyal', id = 1, direction = 'in'},
    {name = 'out', line = 'soyal', id = 1, channel = 1, direction = 'out'},
    {name = 'front', line = 'soyal', id = 2},
    {name = 'store', line = 'soyal', id = 3, dialect = 'h'},
    {name = 'lab', line = 'soyal', id = 4, dialect = 'e'}]";
const ENTRANCES: [&str; 4] = ["in", "front", "store", "lab"];

async fn site() -> Rig {
    let dialects = [Dialect::Ar721e, Dialect::Ar721e, Dialect::H, Dialect::E];
    let bus = Bus::new((1..).zip(dialects).map(|(id, dialect)| controller(dialect, id)));
    let rig = Rig::new([("soyal", bus.with_baud(921_600.try_into().unwrap()))], DOORS);
    let grants = |schedule| {
        Vec::from_iter(
            ENTRANCES.iter().chain(&["out"]).map(|door| json!({"door": door, "schedule": schedule})),
        )
    };
    rig.edit(|site| {
        site.put_schedule(from(json!({"name": "day", "windows": ["daily 02:00-03:00", "daily 04:00-24:00"]})))
    });
    rig.edit(|site| site.put_group(from(json!({"name": "day", "doors": grants("day")}))));
    rig.edit(|site| {
        site.put_group(from(json!({"name": "guards", "doors": grants("always"), "during_lockdown": true})))
    });
    rig.enrol(12);
    rig.add(json!({"cards": ["13"], "groups": ["day"]}));
    rig.add(json!({"cards": ["14"], "groups": ["guards"]}));
    rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep; 4]) }).await;
    rig.set_baud("soyal", 9600).await;
    rig
}

async fn admitted(rig: &Rig, id: u8, channel: u8) -> Vec<u32> {
    let mut all = Vec::new();
    for number in CARDS.into_iter().chain([99]) {
        all.extend(
            rig.opens("soyal", id, [Action::Card { card: number.into(), channel }]).await.then_some(number),
        );
    }
    all
}

fn set_lockdown(rig: &Rig, is_on: bool) {
    rig.services().doors().set_lockdown("test", is_on).unwrap();
}

async fn wait_until_stored(rig: &Rig) {
    let stage = |door| rig.services().doors().get(door).unwrap().lockdown_stage;
    seconds_until(|| ENTRANCES.map(stage) == [Some(LockdownStage::Controller); 4]).await;
}

async fn check_entrances(rig: &Rig, expected: &[u32], when: &str) {
    for id in 1..=4 {
        assert_eq!(admitted(rig, id, 0).await, expected, "controller {id}, {when}");
    }
    assert_eq!(admitted(rig, 1, 1).await, CARDS, "the exit, {when}");
}

#[tokio::test(start_paused = true)]
async fn the_gateway_holds_a_lockdown_first_and_then_the_controllers_hold_it_alone() {
    let rig = site().await;
    rig.serve(async {
        rig.settled().await;
        assert_eq!(
            Vec::from_iter(
                rig.services().controllers().list(None).unwrap().iter().map(|view| view.lockdown_user_writes)
            ),
            [13, 0, 0, 0]
        );
        set_lockdown(&rig, true);
        wait(400).await;
        let doors = rig.services().doors().list().unwrap();
        assert_eq!(
            (doors[0].lockdown, doors[0].lockdown_stage),
            (Some(LockdownState::LockedDown), Some(LockdownStage::Gateway))
        );
        assert!(
            rig.services()
                .doors()
                .lockdown_advice(&doors)
                .unwrap()
                .unwrap()
                .english()
                .contains("keep the gateway running")
        );
        check_entrances(&rig, &[GUARD], "with the gateway").await;
        wait_until_stored(&rig).await;
    })
    .await;
    wait(10_000).await;
    check_entrances(&rig, &[GUARD], "without the gateway").await;
}

#[tokio::test(start_paused = true)]
async fn a_crash_at_any_moment_of_a_lockdown_or_its_end_widens_nothing_and_leaves_nothing_locked() {
    let rig = site().await;
    let (random, mut stages) = (&mut fastrand::Rng::with_seed(17), BTreeMap::<_, usize>::new());
    for round in seeds(24) {
        let (is_on, is_disk_full) = (round % 2 == 0, random.u8(..4) == 0);
        let moment = if random.bool() { random.u64(..1200) } else { random.u64(..4000) };
        let when = format!("round {round}, {moment} ms after lockdown = {is_on}, full disk: {is_disk_full}");
        let scene = async {
            rig.settled().await;
            if !is_on {
                set_lockdown(&rig, true);
                wait_until_stored(&rig).await;
            }
            set_lockdown(&rig, is_on);
            wait(1).await;
            is_disk_full.then(|| rig.set_disk_full(true));
            wait(moment).await;
        };
        let gateway = rig.gateway(Mode::Serve);
        tokio::select! { biased; () = scene => {}, () = gateway.run_until(std::future::pending()) => {} }
        is_disk_full.then(|| rig.set_disk_full(false));
        rig.reopen(DOORS);
        wait(10_000).await;
        for (id, name) in (1..).zip(ENTRANCES) {
            let (state, admitted) =
                (rig.services().doors().get(name).unwrap().lockdown, admitted(&rig, id, 0).await);
            *stages.entry((is_on, admitted.len())).or_default() += 1;
            assert!(admitted.contains(&GUARD), "{name}, {when}");
            match state {
                Some(LockdownState::LockedDown) => assert_eq!(admitted, [GUARD], "{name}, {when}"),
                None if !is_disk_full => assert_eq!(admitted, CARDS, "{name}, {when}"),
                _ => assert!(!admitted.contains(&99), "{name}, {when}"),
            }
        }
        assert_eq!(admitted(&rig, 1, 1).await, CARDS, "the exit, {when}");
        // Half of the time, the lockdown is switched again while the gateway is away.
        let is_on = random.bool();
        set_lockdown(&rig, is_on);
        rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep; 4], "{when}") }).await;
        wait(10_000).await;
        check_entrances(&rig, if is_on { &[GUARD] } else { &CARDS }, &when).await;
        set_lockdown(&rig, false);
    }
    for stage in [(true, 1), (true, 4), (false, 1), (false, 4)] {
        assert!(stages.contains_key(&stage), "no crash came at {stage:?}: {stages:?}");
    }
}

#[tokio::test(start_paused = true)]
async fn the_gateway_goes_on_deciding_while_many_users_are_written_back() {
    let rig = Rig::new([varied_soyal(Dialect::Ar721e, &[Variant::NoZones])], &front(Dialect::Ar721e, ""));
    let door = || rig.services().doors().get("front").unwrap();
    rig.enrol(400);
    rig.serve(async {
        rig.settled().await;
        set_lockdown(&rig, true);
        seconds_until(|| door().lockdown_stage == Some(LockdownStage::Controller)).await;
        rig.set_baud("soyal", 9600).await;
        set_lockdown(&rig, false);
        wait(1000).await;
        assert!(rig.opens("soyal", 1, [card(400)]).await);
        assert_eq!(door().lockdown, Some(LockdownState::Ending));
        seconds_until(|| door().lockdown.is_none()).await;
        rig.commands();
        assert!(rig.opens("soyal", 1, [card(400)]).await);
        assert!(!rig.commands().contains(&0x18));
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn an_e_controller_with_an_exit_is_locked_down_by_its_zones_alone() {
    let doors = "door = [{name = 'in', line = 'soyal', id = 1, dialect = 'e', direction = 'in'},
        {name = 'out', line = 'soyal', id = 1, dialect = 'e', channel = 1, direction = 'out'}]";
    let rig = Rig::new([varied_soyal(Dialect::E, &[Variant::CardBit7])], doors);
    rig.enrol(14);
    rig.serve(async {
        rig.settled().await;
        rig.set_baud("soyal", 9600).await;
        rig.commands();
        set_lockdown(&rig, true);
        wait(700).await;
        assert_eq!([admitted(&rig, 1, 0).await, admitted(&rig, 1, 1).await], [vec![], CARDS.into()]);
        assert!(!rig.commands().iter().any(|code| [0x18, 0x83].contains(code)));
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn imported_users_leave_zone_0_in_their_first_lockdown_and_stay_put_in_the_next() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], &front(Dialect::Ar721e, "adopt = true"));
    for number in 1..=14_u16 {
        rig.act(
            "soyal",
            1,
            Action::Enrol(number, User::with_card(u32::from(number).into(), Dialect::Ar721e)),
        )
        .await;
    }
    rig.gateway(Mode::Sync).run_until(async { drop(rig.settled().await) }).await;
    rig.services().controllers().take_over("test", None, &Default::default()).unwrap();
    for user_writes in [14, 0] {
        for (is_on, expected) in [(true, &[][..]), (false, &CARDS)] {
            set_lockdown(&rig, is_on);
            rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
            wait(10_000).await;
            assert_eq!(admitted(&rig, 1, 0).await, expected);
        }
        assert_eq!(rig.sent(0x83).len(), user_writes);
    }
}
