use crate::*;
use badgewire_access::tables::{Controller, EffectKind, Plan, Step, Table, UserSlot};
use badgewire_proto::soyal::{self, Dialect, Mode, User, Zone};
use fastrand::Rng;
use jiff::civil::{Date, DateTime, date};

pub const TODAY: Date = date(2026, 3, 4);
const CARDS: u32 = 12;

pub fn two_doors(dialect: Dialect) -> (Site, Controller) {
    let door = |name: &str| Door {
        name: name.into(),
        family: Family::Soyal,
        direction: None,
        host_decides: false,
        lift: if dialect == Dialect::Ar721e { LiftSupport::Possible } else { LiftSupport::None },
    };
    let controller = Controller {
        name: "bus/1".into(),
        dialect,
        doors: vec![Some(door("a")), Some(door("b"))],
        users: None,
        settings: Vec::new(),
    };
    (Site::new([door("a"), door("b")], TimeZone::UTC), controller)
}

pub fn blank(dialect: Dialect) -> Table {
    let zones = std::collections::BTreeMap::from_iter((0..64).map(|index| (index, Zone::default()))).into();
    Table { dialect, capacity: 64, has_dates: true, zones, holidays: Some(Vec::new()), ..Table::default() }
}

/// As another program might have left it: with rings of links, levels, and gaps.
pub fn foreign(dialect: Dialect, random: &mut Rng) -> Table {
    let mut table = blank(dialect);
    for index in 1..8 {
        let days = [(); 7].map(|()| soyal::Window {
            start: 60 * random.u16(..16),
            end: 60 * random.u16(6..25) + random.u16(..2),
        });
        let link = if random.bool() { Zone::NO_LINK } else { random.u8(..8) };
        table.set_zone(index, Zone { link, on_holidays: random.bool(), level: random.u8(..2), days });
    }
    table.holidays = Some(vec![soyal::Holiday::new(3, random.u8(4..12)).unwrap()]);
    for card in 1..=CARDS {
        let mut user = User::with_card(card.into(), dialect);
        (user.zone, user.doors, user.mode) = (random.u8(..8), random.u16(..4), Mode::ALL[random.usize(..4)]);
        user.pin = soyal::Pin::new(if random.bool() { 1000 + card } else { 0 });
        if dialect == Dialect::E {
            (user.level, user.wiegand_zone) = (random.u8(..2), random.bool().then(|| random.u8(..8)));
        }
        let day = |random: &mut Rng| {
            (dialect != Dialect::E && random.u8(..4) == 0).then(|| date(2026, 3, random.i8(1..12)))
        };
        table.slots.insert(
            card as u16 * 3,
            UserSlot { user, dates: Dates { from: day(random), until: day(random) }, ..UserSlot::default() },
        );
    }
    table
}

pub fn scramble(site: &mut Site, random: &mut Rng) {
    for name in ["g0", "g1", "g2"] {
        let window = |random: &mut Rng| format!("daily {}:00-{}:00", random.u8(..24), random.u8(..24));
        let windows: Vec<_> = (0..random.u8(1..4)).map(|_| window(random)).collect();
        group(
            site,
            name,
            ["a", "b"][random.usize(..2)],
            &windows.iter().map(String::as_str).collect::<Vec<_>>(),
        );
    }
    for card in 1..=CARDS {
        let number = site.people.with_card(card.into()).next().map(|person| person.number);
        let groups: Vec<_> = ["g0", "g1", "g2"].into_iter().filter(|_| random.bool()).collect();
        if number.is_none() || random.u8(..3) == 0 {
            let until = random.bool().then(|| format!("2026-03-{:02}", random.u8(3..12)));
            site.change_person(number, from(json!({"cards": [card.to_string()], "groups": groups, "valid_from": null, "valid_until": until}))).unwrap();
        }
    }
}

pub fn admitted(table: &Table, times: &[DateTime]) -> Vec<bool> {
    let cases = (1..=CARDS).flat_map(|card| [(card, 0), (card, 1)]);
    cases
        .flat_map(|(card, channel)| times.iter().map(move |&time| table.admits(card.into(), channel, time)))
        .collect()
}

#[test]
fn a_controller_that_is_imported_and_compiled_again_changes_for_nobody() {
    for (seed, dialect) in (0..60).zip([Dialect::Ar721e, Dialect::E].into_iter().cycle()) {
        let ((mut site, controller), mut found) =
            (two_doors(dialect), foreign(dialect, &mut Rng::with_seed(seed)));
        for &slot in found.slots.clone().keys().filter(|_| dialect == Dialect::Ar721e) {
            found.set_floors(slot, Some(Floors(u32::from(slot) % 8)));
        }
        let tables = [(controller.clone(), found.clone())];
        site.take_over(&tables, None).unwrap();
        let compiled = site.compile(&controller, &found, TODAY);
        let plan = Plan::new(&found, &compiled, TODAY);
        assert_eq!(plan.effects.len(), 0, "seed {seed}");
        // Only users who could never pass are touched, and each of the rest keeps slot and record.
        assert!(
            plan.steps
                .iter()
                .all(|step| matches!(step, Step::UserSlot { contents: None, .. } | Step::Holidays(_))),
            "seed {seed}"
        );
        let once = site.clone();
        site.take_over(&tables, None).unwrap();
        assert!(site.rules == once.rules);
        assert!(site.people.changes_from(&once.people).is_empty());
    }
}

#[test]
fn a_plan_that_is_cut_short_admits_nobody_whom_neither_table_admits() {
    for (seed, dialect) in (0..12).zip([Dialect::Ar721e, Dialect::E].into_iter().cycle()) {
        let (random, (mut site, controller)) = (&mut Rng::with_seed(seed), two_doors(dialect));
        let (mut table, times) = (
            foreign(dialect, random),
            [(); 6].map(|()| date(2026, 3, random.i8(12..19)).at(random.i8(0..24), 30, 0, 0)),
        );
        for _ in 0..3 {
            scramble(&mut site, random);
            let compiled = site.compile(&controller, &table, TODAY);
            let (plan, before, after) = (
                Plan::new(&table, &compiled, TODAY),
                admitted(&table, &times),
                admitted(&compiled.table, &times),
            );
            for (done, step) in (1..).zip(&plan.steps) {
                table.apply(step);
                for (at, now) in admitted(&table, &times).into_iter().enumerate() {
                    assert!(
                        !now || after[at] || before[at] && done < plan.revocations,
                        "seed {seed}, step {done}"
                    );
                }
            }
            assert!(table == compiled.table);
            assert!(Plan::new(&table, &site.compile(&controller, &table, TODAY), TODAY).steps.is_empty());
        }
    }
}

#[test]
fn a_changed_schedule_is_one_zone_and_shows_who_loses() {
    let (mut site, controller) = two_doors(Dialect::Ar721e);
    group(&mut site, "day", "a", &["mon-fri 08:00-17:00"]);
    (1..=20).for_each(|card| _ = add(&mut site, json!({"cards": [card.to_string()], "groups": ["day"]})));
    let table = site.compile(&controller, &blank(Dialect::Ar721e), TODAY).table;
    group(&mut site, "day", "a", &["mon-fri 08:00-16:00"]);
    let plan = Plan::new(&table, &site.compile(&controller, &table, TODAY), TODAY);
    assert!(matches!(
        plan.steps[..],
        [Step::Zone(1, Zone { days: [_, soyal::Window { start: 480, end: 959 }, ..], .. })]
    ));
    assert!(plan.revocations == 1);
    assert_eq!(
        plan.effects.iter().filter(|effect| effect.kind == EffectKind::Loses && !effect.is_whole).count(),
        20
    );
}

#[test]
fn whoever_does_not_fit_is_named() {
    let (mut site, controller) = two_doors(Dialect::Ar721e);
    (1..=66).for_each(|card| _ = add(&mut site, json!({"cards": [card.to_string()], "groups": ["all"]})));
    let notes = site.compile(&controller, &blank(Dialect::Ar721e), TODAY).notes;
    assert_eq!(
        notes.iter().map(|note| (note.why.to_string(), &note.people[..])).collect::<Vec<_>>(),
        [("the controller has no free slot".into(), &[65, 66][..])]
    );
}
