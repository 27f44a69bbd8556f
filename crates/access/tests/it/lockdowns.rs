//! What a lockdown writes to a controller.

use crate::plans::{TODAY, admitted, blank, foreign, scramble, two_doors};
use crate::*;
use badgewire_access::tables::{Controller, Plan, Step, Table};
use badgewire_proto::soyal::Dialect;
use fastrand::Rng;
use jiff::civil::date;

/// Carries out the plan, and returns how many zones and how many users it wrote.
fn sync(site: &Site, controller: &Controller, table: &mut Table) -> [usize; 2] {
    let plan = Plan::new(table, &site.compile(controller, table, TODAY), TODAY);
    plan.steps.iter().for_each(|step| table.apply(step));
    let zones = plan.steps.iter().filter(|step| matches!(step, Step::Zone(..))).count();
    [zones, plan.steps.iter().filter_map(Step::slot).count()]
}

fn exempt(site: &mut Site, name: &str) {
    site.rules_mut().groups.get_mut(name).unwrap().during_lockdown = true;
}

/// Cards 1 to 20 are staff, 21 to 30 work in two shifts, and 31 is a guard with the same hours as the staff.
fn staffed(dialect: Dialect) -> (Site, Controller) {
    let (mut site, controller) = two_doors(dialect);
    group(&mut site, "staff", "a", &["daily 06:00-20:00"]);
    group(&mut site, "shifts", "a", &["daily 08:00-12:00", "daily 14:00-18:00"]);
    group(&mut site, "guards", "a", &["daily 06:00-20:00"]);
    exempt(&mut site, "guards");
    for card in 1..=31 {
        let group = ["staff", "staff", "shifts", "guards"][(card - 1) / 10];
        add(&mut site, json!({"cards": [card.to_string()], "groups": [group]}));
    }
    (site, controller)
}

fn passing(table: &Table, channel: usize) -> Vec<u32> {
    (1..=50).filter(|&card: &u32| table.admits(card.into(), channel, TODAY.at(9, 0, 0, 0))).collect()
}

#[test]
fn a_lockdown_and_its_end_write_zones_and_no_user() {
    for dialect in [Dialect::Ar721e, Dialect::E] {
        let ((mut site, controller), mut table) = (staffed(dialect), blank(dialect));
        sync(&site, &controller, &mut table);
        let usual = table.clone();
        site.lockdown = true;
        assert_eq!(sync(&site, &controller, &mut table), [3, 0]);
        assert_eq!(passing(&table, 0), [31]);
        site.lockdown = false;
        assert_eq!(sync(&site, &controller, &mut table), [3, 0]);
        assert!(table == usual);
    }
}

#[test]
fn somebody_who_joins_in_a_lockdown_gets_in_when_it_ends() {
    let ((mut site, controller), mut table) = (staffed(Dialect::Ar721e), blank(Dialect::Ar721e));
    site.lockdown = true;
    sync(&site, &controller, &mut table);
    add(&mut site, json!({"cards": ["32"], "groups": ["staff"]}));
    assert_eq!(sync(&site, &controller, &mut table), [0, 1]);
    assert_eq!(passing(&table, 0), [31]);
    site.lockdown = false;
    assert_eq!(sync(&site, &controller, &mut table)[1], 0);
    assert_eq!(passing(&table, 0), Vec::from_iter(1..=32));
}

#[test]
fn an_exit_stays_open_and_needs_no_user_written_on_e() {
    for (dialect, writes) in [(Dialect::Ar721e, [0, 5]), (Dialect::E, [1, 0])] {
        let ((mut site, mut controller), mut table) = (two_doors(dialect), blank(dialect));
        controller.doors[1].as_mut().unwrap().direction = Some(Direction::Out);
        (1..=5).for_each(|card| _ = add(&mut site, json!({"cards": [card.to_string()], "groups": ["all"]})));
        sync(&site, &controller, &mut table);
        site.lockdown = true;
        assert_eq!(sync(&site, &controller, &mut table), writes, "{dialect}");
        assert_eq!([passing(&table, 0), passing(&table, 1)], [vec![], vec![1, 2, 3, 4, 5]]);
    }
}

#[test]
fn exempt_people_share_a_zone_before_anybody_is_left_without_one() {
    let ((mut site, controller), mut table) = (staffed(Dialect::H), blank(Dialect::H));
    sync(&site, &controller, &mut table);
    // A small `h` model has ten zones. The staff and the shifts need three, and these seven need the rest.
    for card in 32..39 {
        group(&mut site, &format!("g{card}"), "a", &[&format!("daily 08:00-10:{card}")]);
        add(&mut site, json!({"cards": [card.to_string()], "groups": [format!("g{card}")]}));
    }
    for (lockdown, expected) in [(false, 1..=38), (true, 31..=31), (false, 1..=38)] {
        site.lockdown = lockdown;
        sync(&site, &controller, &mut table);
        assert_eq!(passing(&table, 0), Vec::from_iter(expected));
        assert_eq!(sync(&site, &controller, &mut table), [0, 0]);
    }
}

#[test]
fn a_lockdown_that_is_cut_short_admits_nobody_whom_neither_table_admits() {
    for (seed, dialect) in (0..40).zip([Dialect::Ar721e, Dialect::E].into_iter().cycle()) {
        let (random, (mut site, controller)) = (&mut Rng::with_seed(seed), two_doors(dialect));
        let times = [(); 6].map(|()| date(2026, 3, random.i8(12..19)).at(random.i8(0..24), 30, 0, 0));
        let mut table = foreign(dialect, random);
        if random.bool() {
            site.take_over(&[(controller.clone(), table.clone())], None).unwrap();
        }
        for round in 0..6 {
            if round == 0 || random.u8(..3) == 0 {
                scramble(&mut site, random);
                exempt(&mut site, ["g0", "g1", "g2"][random.usize(..3)]);
            }
            site.lockdown = round % 2 == 1;
            let compiled = site.compile(&controller, &table, TODAY);
            let (before, after) = (admitted(&table, &times), admitted(&compiled.table, &times));
            let from_empty = site.compile(&controller, &blank(dialect), TODAY).table;
            assert_eq!(after, admitted(&from_empty, &times), "seed {seed}, round {round}");
            let plan = Plan::new(&table, &compiled, TODAY);
            let last = if random.bool() { plan.steps.len() } else { random.usize(..=plan.steps.len()) };
            for (done, step) in (1..=last).zip(&plan.steps) {
                table.apply(step);
                for (at, now) in admitted(&table, &times).into_iter().enumerate() {
                    let may_admit = after[at] || before[at] && done < plan.revocations;
                    assert!(may_admit || !now, "seed {seed}, round {round}, step {done}");
                }
            }
            if last == plan.steps.len() {
                assert_eq!(sync(&site, &controller, &mut table), [0, 0], "seed {seed}, round {round}");
            }
        }
    }
}
