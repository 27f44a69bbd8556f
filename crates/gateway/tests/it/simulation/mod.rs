//! A whole site for some busy minutes, with devices of random variants, every fault of the wire, power cuts, a full or slow disk,
//! clock jumps, restores and rule changes. What the emulated devices did is then held against what Badgewire promises.
//!
//! `MINUTES=10 FIRST_SEED=17 SEEDS=1` replays one seed, and `TRACE=epso` prints all that happens on that line.

mod promises;
mod restores;
mod world;

use crate::*;
use fastrand::Rng;
use std::thread;
use world::World;

/// Each with its line, its address, and the rest of its entry in the site file.
const DOORS: [(&str, &str, u8, &str); 6] = [
    ("front", "soyal", 1, "dialect = '721e'"),
    ("store", "soyal", 2, "dialect = 'h'"),
    ("lab", "soyal", 3, "dialect = 'e'"),
    ("gate", "soyal_host", 1, "decide = 'host'"),
    ("side", "epso", 1, "exit_input = 1"),
    ("back", "epso", 2, "pulse = '2s'"),
];
/// The first doors, whose controllers decide.
const ALONE: usize = 3;
const LINES: [&str; 5] = ["soyal", "soyal_host", "epso", "adel_parity", "emit"];
const LANE: &str = LINES[3];

fn site_file() -> String {
    let door = |(name, line, id, rest)| format!("{{name = '{name}', line = '{line}', id = {id}, {rest}}},");
    format!(
        "journal = {{keep_days = 365}}\ndoor = [{}{{name = 'lane', line = '{LANE}'}}]",
        DOORS.map(door).concat()
    )
}

/// Gives a device each of its variants with a chance of one in six, and notes them.
fn vary(device: impl Into<Device>, random: &mut Rng, noted: &mut Vec<Vec<Variant>>) -> Device {
    let device = device.into();
    let mut variants = device.possible_variants();
    // A latching relay stays on while the gateway is down, so the promises cannot hold for it.
    variants.retain(|&variant| random.u8(..6) == 0 && variant != Variant::LatchingRelay);
    // With the first of a pair as well, no program could know how to let everybody in.
    for (first, second) in [
        (Variant::NoZones, Variant::ZoneZeroIsTable),
        (Variant::DatesAck, Variant::FixedDates),
        (Variant::DatesSilent, Variant::FixedDates),
        (Variant::NoDates, Variant::FixedDates),
    ] {
        if variants.contains(&first) {
            variants.retain(|&variant| variant != second);
        }
    }
    noted.push(variants.clone());
    varied(device, &variants)
}

/// Also gives the variants of each door's device, and then those of the lane and the Emit reader.
fn rig(seed: u64) -> (Rig, Vec<Vec<Variant>>) {
    let (random, mut variants) = (&mut Rng::with_seed(!seed), Vec::new());
    let noted = &mut variants;
    let reader = |id| badgewire_sim::epso::Reader::new(badgewire_proto::epso::Id::new(id).unwrap());
    let alone = [(Dialect::Ar721e, 1), (Dialect::H, 2), (Dialect::E, 3)];
    let buses = [
        // At 9600 baud no controller would be read between two power cuts, and so none written.
        Bus::new(alone.map(|(dialect, id)| vary(controller(dialect, id), random, noted)))
            .with_baud(921_600.try_into().unwrap()),
        Bus::new([vary(controller(Dialect::Ar721e, 1), random, noted)]),
        Bus::new([1, 2].map(|id| vary(reader(id), random, noted))),
        Bus::new([vary(badgewire_sim::adel::Reader::new().with_software_parity(), random, noted)]),
        Bus::new([vary(badgewire_sim::emit::Reader::new(), random, noted)]),
    ];
    println!("seed {seed} has the variants {variants:?}");
    let mut lines = LINES.into_iter().zip(5 * seed..);
    let buses = buses.map(|bus| lines.next().map(|(name, seed)| (name, bus.with_seed(seed))).unwrap());
    (Rig::new(buses, &site_file()), variants)
}

/// The gateway runs, and then loses its power or is stopped, again and again.
async fn live_and_die(rig: &Rig, mut random: Rng) {
    loop {
        let longest = if random.bool() { 5000 } else { 120_000 };
        match (random.u8(..5), random.u64(..longest)) {
            (0, life) => rig.serve(wait(life)).await,
            (_, life) => rig.crash_after(life).await,
        }
        rig.reopen(&site_file());
        wait(random.u64(..15_000)).await;
    }
}

/// Gives all that happened, for comparing two runs.
fn simulate(seed: u64, minutes: u64) -> String {
    let runtime =
        tokio::runtime::Builder::new_current_thread().enable_time().start_paused(true).build().unwrap();
    runtime.block_on(async {
        let ((rig, variants), mut random) = (rig(seed), Rng::with_seed(seed));
        let mut world = World::new(&rig, variants, random.fork());
        // The power is cut after each quarter. The backup of the first is restored after the second and the third.
        for quarter in 1..=4 {
            let until = Duration::from_secs(15 * minutes * quarter);
            tokio::select! { biased; () = live_and_die(&rig, random.fork()) => {}, () = world.be_busy(until) => {} }
            rig.reopen(&site_file());
            match quarter {
                1 => world.back_up(),
                2 | 3 if random.bool() => world.restore(),
                _ => {}
            }
        }
        world.calm_down().await;
        promises::check_recovery(&mut world).await;
        promises::check_history(&world);
        let journal = Vec::from_iter(world.journal().into_iter().map(|entry| Entry { epoch: 0, ..entry }));
        format!("{:?} {}", world.sights, json!(journal)).replace(rig.folder.path().to_str().unwrap(), "")
    })
}

#[test]
fn a_busy_site_with_every_fault_keeps_the_promises() {
    let setting = |name, usual| std::env::var(name).map_or(usual, |number| number.parse().unwrap());
    let (first, minutes) = (setting("FIRST_SEED", 0), setting("MINUTES", 2));
    let (waiting, broken) = (Mutex::new(seeds(3).map(|nth| first + nth)), Mutex::new(Vec::new()));
    let work = || {
        for seed in std::iter::from_fn(|| waiting.lock().unwrap().next()) {
            let run =
                thread::Builder::new().name(format!("seed {seed}")).spawn(move || simulate(seed, minutes));
            broken.lock().unwrap().extend(run.unwrap().join().is_err().then_some(seed));
        }
    };
    let cores = thread::available_parallelism().unwrap().get();
    thread::scope(|scope| (0..cores).for_each(|_| _ = scope.spawn(work)));
    assert_eq!(broken.into_inner().unwrap(), [0; 0], "these seeds broke a promise");
}

#[test]
fn a_seed_replays_to_the_same_events_and_journal() {
    let [first, again] = [(); 2].map(|()| simulate(1, 2));
    let same = first.bytes().zip(again.bytes()).take_while(|(a, b)| a == b).count();
    let around = |text: &str| text[same.saturating_sub(200)..].chars().take(400).collect::<String>();
    assert!(first == again, "{}\n{}", around(&first), around(&again));
}
