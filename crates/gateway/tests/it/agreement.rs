//! The emulated controller decides from the specification, with none of the gateway's code.

use crate::*;
use access::tables::NoteKind;
use access::{Attempt, Credential, Outcome, Pin, Usage};
use fastrand::Rng;
use jiff::Span;

const PEOPLE: u32 = 12;

fn pick<T: Copy>(random: &mut Rng, values: &[T]) -> T {
    values[random.usize(..values.len())]
}

fn day(offset: i32) -> jiff::civil::Date {
    jiff::civil::date(2026, 3, 4) + Span::new().days(offset)
}

fn scramble(site: &mut Site, random: &mut Rng) -> badgewire_messages::Result<()> {
    let doors: Vec<String> = site.doors.iter().map(|door| door.name.clone()).collect();
    for name in ["s0", "s1", "s2"] {
        let mut window = |_| {
            let days = pick(random, &["daily", "daily", "mon-fri", "wed,fri-sun", "thu", "holidays"]);
            let [from, until] =
                [(); 2].map(|()| format!("{}:{}", 3 * random.u8(..8), pick(random, &["00", "30"])));
            format!("{days} {from}-{until} {}", pick(random, &["", "", "also-holidays"]))
        };
        let windows: Vec<_> = (0..if name == "s0" { 1 } else { 2 }).map(&mut window).collect();
        site.put_schedule(from(json!({"name": name, "windows": windows})))?;
    }
    for name in ["g0", "g1", "g2"] {
        let (schedule, takes) = (
            pick(random, &["s0", "s1", "s2", "always"]),
            pick(random, &["either", "either", "card", "both", "pin"]),
        );
        let grants: Vec<_> = doors
            .iter()
            .filter(|_| random.u8(..4) > 0)
            .map(|door| json!({"door": door, "schedule": schedule, "takes": takes}))
            .collect();
        site.put_group(from(json!({"name": name, "doors": grants, "during_lockdown": random.bool()})))?;
    }
    site.rules_mut().holidays.clear();
    for _ in 0..random.u8(..4) {
        let date = day(random.i32(-1..12)).to_string();
        let only: Vec<_> = doors.iter().take(usize::from(random.u8(..8) == 0)).collect();
        site.put_holiday(from(json!({"date": date[pick(random, &[0, 5])..], "doors": only})))?;
    }
    site.change_door(
        &doors[0],
        from(json!({"takes": pick(random, &["either", "either", "either", "card", "both"])})),
    )?;
    for card in 1..=PEOPLE {
        let groups: Vec<_> = (0..pick(random, &[1, 1, 1, 2]))
            .map(|_| pick(random, &["g0", "g1", "g2", "g0", "g1", "g2", "all"]))
            .collect();
        let mut date = |range| (random.u8(..4) == 0).then(|| day(random.i32(range)).to_string());
        let (first, last) = (date(-3..4), date(4..9));
        let change = json!({
            "cards": [format!("0x{:02X}{card:08X}", card % 2)],
            "pin": pick(random, &[None, Some(1000), Some(1000), Some(100_000)]).map(|base| (base + card).to_string()),
            "groups": groups,
            "valid_from": first,
            "valid_until": last,
            "blocked": random.u8(..12) == 0,
        });
        site.change_person(site.people.get(card).map(|person| person.number), from(change))?;
    }
    Ok(())
}

#[derive(Debug, Default)]
struct Tally {
    agreed_to_admit: usize,
    agreed_to_refuse: usize,
    gave_less: usize,
}

/// Tries everybody's card, card and PIN, and PIN, at the controller alone.
async fn compare(rig: &Rig, dialect: Dialect, random: &mut Rng, tally: &mut Tally) {
    let (site, mut client) = (rig.services().site.current().unwrap(), rig.client(dialect));
    let config = &rig.services().site.config().controllers()[0];
    let table = access::tables::Table {
        dialect,
        capacity: 1024,
        has_dates: dialect != Dialect::H,
        ..Default::default()
    };
    let notes = site.compile(&config.controller, &table, day(0)).notes;
    let is_noted = |kind, number| {
        notes
            .iter()
            .any(|note| note.kind == kind && (note.people.is_empty() || note.people.contains(&number)))
    };
    for _ in 0..10 {
        let days = pick(random, &[0, 0, 1, 2, 3, 4, 5, 6, 8, 9, 11, 200]);
        let time = day(days).at(3 * random.i8(0..8), pick(random, &[0, 30]), 0, 0)
            - SignedDuration::from_mins(random.i64(0..2));
        let time = time.max(day(0).into());
        client.set_clock(node(1), Time::new(time).unwrap()).await.unwrap();
        for person in site.people.iter() {
            // A dead gateway's tables are right for a week, or where dates are kept by rewrites for a day.
            let is_stale = is_noted(NoteKind::DependsOnGateway, person.number)
                && (time.date() > day(6) || dialect == Dialect::H && time.date() > day(0));
            let (channel, door) = pick(random, &config.controller.channels().collect::<Vec<_>>());
            let (card, channel) = (person.cards[0], channel as u8);
            let pin = person.pin.filter(|pin| pin.in_clear() <= dialect.max_pin()).map_or(9, Pin::in_clear);
            let (present, typing) =
                (Action::Card { card, channel }, Action::Keys { keys: pin.to_string(), channel });
            let mut is_admitted = Vec::new();
            for action in [typing.clone(), present, typing] {
                rig.act("soyal", 1, action).await;
                tokio::task::yield_now().await;
                is_admitted
                    .push(rig.seen("soyal", "buzzer").await.iter().any(|beeps| beeps.contains("granted")));
            }
            let by_card = is_admitted[1] || is_admitted[2] && !is_admitted[0];
            let both = Credential::CardAndPin(card, Pin::new(pin));
            let cases = [
                (Credential::Pin(Pin::new(pin)), is_admitted[0]),
                (Credential::Card(card), is_admitted[1]),
                (both, by_card),
            ];
            for (shown, by_controller) in
                cases.into_iter().take(if is_admitted[0] { 2 } else { 3 }).filter(|_| !is_stale)
            {
                let verdict = site
                    .decide(&Attempt::new(door, shown, site.zone.to_timestamp(time).unwrap()), |_| {
                        Usage::default()
                    });
                // Less is allowed only where the notes say so.
                let may_be_less = is_noted(NoteKind::Less, person.number);
                *match (by_controller, verdict.outcome == Outcome::Granted) {
                    (true, true) => &mut tally.agreed_to_admit,
                    (false, false) => &mut tally.agreed_to_refuse,
                    (false, true) if may_be_less => &mut tally.gave_less,
                    _ => panic!(
                        "{dialect} says {by_controller} to {shown:?} at {} on {time}: {verdict:#?} {:#?}",
                        door.name, site.rules
                    ),
                } += 1;
            }
        }
    }
}

async fn agrees(dialect: Dialect) {
    let door = |name, channel| {
        format!("{{name = '{name}', line = 'soyal', id = 1, channel = {channel}, dialect = '{dialect}'}},")
    };
    let doors = format!(
        "door = [{}{}]",
        door("a", 0),
        if dialect == Dialect::H { String::new() } else { door("b", 1) }
    );
    let (rig, mut tally) = (Rig::new([soyal(dialect)], &doors), Tally::default());
    // Each seed starts from the tables of the one before.
    for seed in seeds(8) {
        let random = &mut fastrand::Rng::with_seed(seed);
        rig.edit(|site| scramble(site, random));
        rig.services().doors().set_lockdown("test", random.u8(..8) == 0).unwrap();
        rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
        // After a lockdown, the controller waits 10 s for the gateway.
        wait(10_000).await;
        compare(&rig, dialect, random, &mut tally).await;
    }
    assert!(tally.agreed_to_admit > 100.max(2 * tally.gave_less), "{tally:?}");
    assert!(tally.agreed_to_refuse > 100, "{tally:?}");
}

#[tokio::test(start_paused = true)]
async fn an_ar_721e_admits_nobody_whom_the_host_refuses_and_agrees_where_the_rules_fit() {
    agrees(Dialect::Ar721e).await;
}

#[tokio::test(start_paused = true)]
async fn so_does_the_h_series() {
    agrees(Dialect::H).await;
}

#[tokio::test(start_paused = true)]
async fn so_does_the_e_series() {
    agrees(Dialect::E).await;
}
