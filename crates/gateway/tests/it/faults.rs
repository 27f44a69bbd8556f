//! Each fault of a line gets its own diagnosis, which goes away when the fault is mended.

use crate::*;
use badgewire_gateway::service::LineView;
use badgewire_gateway::{Cause, LineStatus};

/// A site whose doors are called `d1`, `d2` and so on.
fn site(family: &'static str, devices: u32, seed: u64) -> (Rig, String) {
    let ids = Vec::from_iter(1..=devices);
    let (_, bus) = match family {
        "soyal" => (family, Bus::new(ids.iter().map(|&id| controller(Dialect::Ar721e, id)))),
        "epso" => epso(&ids),
        _ => lanes::adel(family),
    };
    let id = |id| if family == "adel" { String::new() } else { format!("id = {id}") };
    let doors = String::from_iter(
        ids.iter().map(|n| format!("[[door]]\nname = 'd{n}'\nline = '{family}'\n{}\n", id(n))),
    );
    (Rig::new([(family, bus.with_seed(seed))], &doors), doors)
}

fn line(rig: &Rig) -> LineView {
    rig.services().health().lines().unwrap().remove(0)
}

fn causes(rig: &Rig) -> Vec<Cause> {
    line(rig).faults.iter().map(|fault| fault.cause).collect()
}

/// Watches for `seconds`, and fails if a cause is named that is not `allowed`.
async fn watch(rig: &Rig, seconds: u32, allowed: &[Cause], what: &str) {
    for _ in 0..seconds {
        wait(1000).await;
        assert!(causes(rig).iter().all(|cause| allowed.contains(cause)), "{what}: {:?}", causes(rig));
    }
}

fn mended(action: &Action) -> Action {
    match *action {
        Action::Fault(fault, _) => Action::Fault(fault, 0.0),
        Action::Power(_) => Action::Power(true),
        Action::Twin(_) => Action::Twin(false),
        Action::LoseReplies(_) => Action::LoseReplies(0.0),
        _ => Action::Unplug(Duration::ZERO),
    }
}

/// Waits until the line has just this cause and this status, and has kept them for 5 s.
async fn settle(rig: &Rig, wanted: (Option<Cause>, LineStatus), allowed: Cause, what: &str) {
    let (start, mut steady) = (Instant::now(), 0);
    while steady < 5 {
        watch(rig, 1, &[allowed, Cause::Echo], what).await;
        steady =
            if causes(rig) == wanted.0.as_slice() && line(rig).status == wanted.1 { steady + 1 } else { 0 };
        assert!(start.elapsed().as_secs() < 180, "{what}: {:?}, {:?}", causes(rig), line(rig).status);
    }
}

/// Later seeds try other numbers of devices.
fn bus_size(seed: u64) -> u32 {
    [3, 1, 32, 2, 16][seed as usize % 5]
}

async fn each_fault(family: &'static str, devices: u32, seed: u64) {
    use LineStatus::{Degraded, Down, Good};
    let (fault, is_bus) = (Action::Fault, devices > 1);
    // The last item says whether only the last device has the fault.
    let mut cases = vec![
        (vec![Action::Unplug(Duration::from_secs(3600))], Cause::MissingAdapter, Down, false),
        (vec![fault(Fault::LoseRequest, 1.0)], Cause::SilentLine, Down, false),
        (vec![fault(Fault::Echo, 1.0)], Cause::Echo, Good, false),
        (vec![fault(Fault::LoseRequest, 1.0), fault(Fault::Echo, 1.0)], Cause::OnlyEcho, Down, false),
        (vec![fault(Fault::LoseReply, 0.3)], Cause::LostReplies, Degraded, false),
        (vec![fault(Fault::Noise, 0.5)], Cause::Noise, Degraded, false),
        (vec![fault(Fault::WrongSpeed, 1.0)], Cause::Garbled, Down, false),
    ];
    if family != "adel" {
        cases.push((vec![fault(Fault::Flip, 0.15)], Cause::Noise, Degraded, false));
        cases.push((
            vec![Action::Twin(true)],
            Cause::SharedAddress,
            if is_bus { Degraded } else { Down },
            true,
        ));
    }
    if is_bus {
        cases.push((vec![Action::Power(false)], Cause::SilentDevice, Degraded, true));
        cases.push((vec![Action::LoseReplies(0.3)], Cause::LostReplies, Degraded, true));
    }
    let ((rig, _), id) = (site(family, devices, seed), (family != "adel").then_some(devices as u8));
    rig.serve(async {
        watch(&rig, 12, &[], family).await;
        for (actions, cause, status, is_local) in cases {
            let what = format!("{devices} {family}, {actions:?}");
            for action in &actions {
                rig.act(family, id, action.clone()).await;
            }
            settle(&rig, (Some(cause), status), cause, &what).await;
            let doors = rig.services().doors().list().unwrap();
            let marked = doors.iter().filter(|door| door.state.fault == Some(cause)).count() as u32;
            assert_eq!(
                marked,
                if status == Good {
                    0
                } else if is_local {
                    1
                } else {
                    devices
                },
                "{what}"
            );
            assert_eq!(rig.services().health().status().unwrap().lines_in_trouble.is_empty(), status == Good);
            for action in &actions {
                rig.act(family, id, mended(action)).await;
            }
            settle(&rig, (None, Good), cause, &format!("mended {what}")).await;
            assert!(rig.services().doors().list().unwrap().iter().all(|door| door.state.fault.is_none()));
        }
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn the_faults_of_a_soyal_line_are_told_apart() {
    for seed in seeds(2) {
        each_fault("soyal", bus_size(seed), seed).await;
    }
}

#[tokio::test(start_paused = true)]
async fn the_faults_of_an_epso_line_are_told_apart() {
    for seed in seeds(1) {
        each_fault("epso", bus_size(seed), seed).await;
    }
}

#[tokio::test(start_paused = true)]
async fn the_faults_of_a_lane_are_told_apart() {
    for seed in seeds(1) {
        each_fault("adel", 1, seed).await;
    }
}

#[tokio::test(start_paused = true)]
async fn odd_devices_and_harmless_habits_of_adapters_get_no_diagnosis() {
    // Each controller of a line has another variant. Later seeds give them all the same one.
    for (dialect, seed) in
        seeds(1).flat_map(|seed| [Dialect::Ar721e, Dialect::H, Dialect::E].map(|each| (each, seed)))
    {
        let fits = |variant: &&Variant| Device::from(controller(dialect, 1)).with_variant(**variant).is_ok();
        let all = Vec::from_iter(Variant::ALL.iter().filter(fits).copied());
        let variants = if seed == 0 { all } else { vec![all[seed as usize % all.len()]; 8] };
        let bus =
            Bus::new((1..).zip(&variants).map(|(id, &variant)| varied(controller(dialect, id), &[variant])));
        let door =
            |id| format!("[[door]]\nname = 'd{id}'\nline = 'soyal'\nid = {id}\ndialect = '{dialect}'\n");
        let rig = Rig::new([("soyal", bus)], &String::from_iter((1..=variants.len()).map(door)));
        rig.enrol(3);
        rig.serve(watch(&rig, 90, &[], &format!("{dialect} {variants:?}"))).await;
    }
    for (family, devices) in [("soyal", 8), ("epso", 8), ("adel", 1)] {
        let (rig, _) = site(family, devices, 0);
        for (fault, rate) in
            [(Fault::TurnRound, 1.0), (Fault::Split, 0.5), (Fault::Merge, 0.5), (Fault::LoseReply, 0.003)]
        {
            rig.act(family, None, Action::Fault(fault, rate)).await;
        }
        rig.serve(async {
            watch(&rig, 20, &[], family).await;
            rig.act(family, None, Action::Stall(Duration::from_secs(1))).await;
            watch(&rig, 20, &[], family).await;
            assert_eq!(line(&rig).status, LineStatus::Good);
        })
        .await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_jam_is_a_fault_and_the_day_survives_a_restart_a_crash_and_a_new_name() {
    let (rig, doors) = site("adel", 1, 0);
    let minutes = |rig: &Rig, back: usize| {
        let hour = line(rig).hours.remove(23 - back);
        [hour.seconds_good, hour.seconds_degraded, hour.seconds_down].map(|seconds| (seconds + 30) / 60)
    };
    rig.serve(async {
        wait(120_000).await;
        rig.act("adel", None, Action::Jam(true)).await;
        rig.act("adel", None, lanes::ticket("1")).await;
        wait(60_000).await;
        assert_eq!((causes(&rig), line(&rig).status), (vec![Cause::Jammed], LineStatus::Down));
    })
    .await;
    assert_eq!((minutes(&rig, 0), line(&rig).status), ([2, 0, 1], LineStatus::Unknown));
    wait(3_600_000).await;
    rig.crash_after(310_000).await;
    rig.reopen(&doors);
    assert_eq!((minutes(&rig, 1), minutes(&rig, 0), causes(&rig)), ([2, 0, 1], [0, 0, 5], vec![]));

    let text =
        "line = [{name = 'gate', port = 'adel', protocol = 'adel'}]\ndoor = [{name = 'd1', line = 'gate'}]";
    let config = Config::parse(text, &rig.folder.path().join("site.toml")).unwrap();
    rig.services.replace(Services::open_with_clock(config, clock(rig.started, rig.step.clone())).unwrap());
    let connect = rig.lines();
    Gateway::new(&rig.services(), Mode::Serve, move |_, _| connect("adel"))
        .unwrap()
        .run_until(wait(5000))
        .await;
    assert_eq!((&*line(&rig).name, minutes(&rig, 1)), ("gate", [2, 0, 1]));
    wait(23 * 3_600_000).await;
    assert_eq!((minutes(&rig, 23), minutes(&rig, 22)), ([0, 0, 5], [0; 3]));
}
