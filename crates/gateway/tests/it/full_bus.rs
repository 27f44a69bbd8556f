//! Sixteen controllers on one line at 9600 baud. The clock is virtual, so the times depend on nothing but the bytes.

use crate::*;
use badgewire_gateway::service::{DoorView, LockdownStage, LockdownState};
use badgewire_proto::soyal::memory::Setting;

const CONTROLLERS: u8 = 16;
/// No time depends on this number, as long as a controller that is being filled does not finish too soon.
const PEOPLE: u32 = 150;
const GUARD: u64 = 9000;
const SETTINGS: &str = "settings.alarm_delay = 5";
/// The virtual clock rounds each exchange up to a whole millisecond, which costs 2%.
const ROUNDING: f64 = 1.02;

struct Building {
    rig: Rig,
    dialect: Dialect,
    /// The controllers from 1 to this one are in order.
    working: u8,
    next_card: u32,
    /// Each door is a lift, and everybody has floors.
    has_lifts: bool,
}

fn at_all_doors(floors: &[u32]) -> Value {
    (1..=CONTROLLERS).map(|id| (format!("d{id}"), json!(floors))).collect()
}

impl Building {
    async fn filled(dialect: Dialect, has_lifts: bool) -> Self {
        // Texts for displays must not take time from anything that is measured here.
        let display = if dialect == Dialect::H { ", display = 'en'" } else { "" };
        let door = |id| {
            format!(
                "{{name = 'd{id}', line = 'soyal', id = {id}, dialect = '{dialect}'{display}, {SETTINGS}}},"
            )
        };
        let bus = Bus::new((1..=CONTROLLERS).map(|id| controller(dialect, id.into())));
        let rig = Rig::new(
            [("soyal", bus)],
            &format!("door = [{}]", String::from_iter((1..=CONTROLLERS).map(door))),
        );
        let grants = Vec::from_iter((1..=CONTROLLERS).map(|id| json!({"door": format!("d{id}")})));
        rig.edit(|site| {
            site.put_group(from(json!({"name": "guards", "doors": grants, "during_lockdown": true})))
        });
        rig.add(json!({"cards": [GUARD.to_string()], "groups": ["guards"]}));
        rig.enrol(PEOPLE);
        for number in (1..=PEOPLE).filter(|_| has_lifts) {
            rig.edit(|site| {
                site.change_person(
                    Some(number + 1),
                    from(json!({"floors": at_all_doors(&[0, number % 30 + 1])})),
                )
            });
        }
        rig.set_baud("soyal", 921_600).await;
        rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep; 16]) }).await;
        rig.set_baud("soyal", 9600).await;
        Self { rig, dialect, working: CONTROLLERS, next_card: 5000, has_lifts }
    }

    fn all_doors(&self, is_so: impl Fn(&DoorView) -> bool) -> bool {
        self.rig.services().doors().list().unwrap()[..self.working.into()].iter().all(is_so)
    }

    fn check(&self, what: &str, seconds: f64, limit: f64) {
        println!("{} with {} controllers: {what} takes {seconds:.2} s", self.dialect, self.working);
        assert!(seconds <= limit * ROUNDING, "{what} takes {seconds} s on {}", self.dialect);
    }

    /// At how many doors the card opens.
    async fn opened_by(&self, number: u64) -> usize {
        self.rig.seen("soyal", "").await;
        for id in 1..=self.working {
            self.rig.act("soyal", id, card(number)).await;
        }
        wait(2000).await;
        self.rig.seen("soyal", "door relay").await.iter().filter(|state| state.starts_with("on")).count()
    }

    /// Waits until the card has been read back from each controller, or is gone from each.
    async fn seconds_until_held(&self, number: u32, is_held: bool) -> f64 {
        seconds_until(|| {
            let open = self
                .rig
                .services()
                .controllers()
                .doors_still_open_to(&Revoked::cards([number.into()]))
                .unwrap();
            let tables = self.rig.services().controllers().tables().unwrap();
            (1..=self.working).zip(tables).all(|(id, table)| match is_held {
                true => table.slots.values().any(|slot| slot.user.card == number.into()),
                false => !open.contains(&format!("d{id}")),
            })
        })
        .await
    }

    async fn add_card(&mut self) {
        self.next_card += 1;
        let floors = at_all_doors(if self.has_lifts { &[3, 7] } else { &[] });
        self.rig.add(json!({"cards": [self.next_card.to_string()], "groups": ["all"], "floors": floors}));
        self.check("a new card", self.seconds_until_held(self.next_card, true).await, 4.0);
        assert_eq!(self.opened_by(self.next_card.into()).await, usize::from(self.working));
        if self.has_lifts {
            self.has_floors_everywhere("floors 3,7").await;
            self.take_floor_away().await;
        }
    }

    async fn has_floors_everywhere(&self, floors: &str) {
        for id in 1..=self.working {
            self.rig.act("soyal", id, card(self.next_card.into())).await;
        }
        wait(2000).await;
        assert_eq!(self.rig.seen("soyal", "lift").await, vec![floors; self.working.into()]);
    }

    async fn take_floor_away(&self) {
        self.rig.change(&self.next_card.to_string(), json!({"floors": at_all_doors(&[3])}));
        let has_lost_it = |table: &access::tables::Table| {
            let slot = table.slots.iter().find(|(_, slot)| slot.user.card == self.next_card.into());
            slot.and_then(|(&slot, _)| table.floors_of(slot)) == Some(access::Floors(1 << 3))
        };
        let tables = || self.rig.services().controllers().tables().unwrap();
        let seconds = seconds_until(|| tables()[..self.working.into()].iter().all(has_lost_it)).await;
        self.check("the loss of a floor", seconds, 3.0);
        self.has_floors_everywhere("floors 3").await;
    }

    async fn revoke(&self) {
        self.rig.change(&self.next_card.to_string(), json!({"blocked": true}));
        self.check("a revocation", self.seconds_until_held(self.next_card, false).await, 3.0);
        assert_eq!(self.opened_by(self.next_card.into()).await, 0);
    }

    async fn release(&self) {
        self.rig.services().doors().set_released("test", true).unwrap();
        self.check(
            "a release",
            seconds_until(|| self.all_doors(|door| door.state.held.is_some())).await,
            1.5,
        );
        self.rig.services().doors().set_released("test", false).unwrap();
        seconds_until(|| self.all_doors(|door| door.state.held.is_none())).await;
    }

    async fn lock_down(&self) {
        self.rig.services().doors().set_lockdown("test", true).unwrap();
        let is_locked = || self.all_doors(|door| door.lockdown == Some(LockdownState::LockedDown));
        self.check("a lockdown", seconds_until(is_locked).await, 2.0);
        assert_eq!([self.opened_by(1).await, self.opened_by(GUARD).await], [0, self.working.into()]);
        let is_stored = || self.all_doors(|door| door.lockdown_stage == Some(LockdownStage::Controller));
        self.check("storing a lockdown, after the first 4 s,", seconds_until(is_stored).await, 20.0);
        self.rig.services().doors().set_lockdown("test", false).unwrap();
        wait(200).await;
        self.check(
            "the end of a lockdown",
            seconds_until(|| self.all_doors(|door| door.lockdown.is_none())).await,
            14.8,
        );
        assert_eq!(self.opened_by(1).await, usize::from(self.working));
    }

    /// The first door has a card every second, and the others have one now and then.
    async fn pass(&self) {
        let (mut shown, random) = (BTreeMap::new(), &mut fastrand::Rng::with_seed(1));
        let before = self.rig.entries(Kind::Granted).len();
        for number in 1..=120 {
            let id = if number % 2 == 0 { 1 } else { random.u8(2..=self.working) };
            shown.insert(
                badgewire_proto::Card::from(number as u32).to_string(),
                (id, self.rig.services().site.now()),
            );
            self.rig.act("soyal", id, card(number)).await;
            wait(random.u64(400..600)).await;
        }
        wait(3000).await;
        let entries = self.rig.entries(Kind::Granted);
        assert_eq!(entries.len() - before, shown.len());
        let delay = |entry: &Entry| {
            entry.record().unwrap().received.at.duration_since(shown[entry.card().unwrap()].1).as_secs_f64()
        };
        let mut delays = Vec::from_iter(entries[before..].iter().map(delay));
        delays.sort_by(f64::total_cmp);
        self.check("a passage", delays[delays.len() * 99 / 100], 1.5);
    }
}

async fn obeys_in_time(dialect: Dialect, has_lifts: bool) {
    let mut building = Building::filled(dialect, has_lifts).await;
    // Each of these follows a restart, as soon as the doors are online.
    for job in 0..5 {
        // Each controller also needs a setting written again.
        for id in 1..=CONTROLLERS {
            building.rig.act("soyal", id, Action::Setting(Setting::named("alarm.delay").unwrap(), 0)).await;
        }
        let gateway = building.rig.gateway(Mode::Serve);
        let scene = async {
            seconds_until(|| building.all_doors(|door| door.state.online == Some(true))).await;
            match job {
                0 => building.add_card().await,
                1 => building.revoke().await,
                2 => building.release().await,
                3 => building.lock_down().await,
                _ => building.pass().await,
            }
            building.rig.settled().await;
        };
        gateway.run_until(scene).await;
    }
    let gateway = building.rig.gateway(Mode::Serve);
    let scene = async {
        building.rig.settled().await;
        wait(2000).await;
        building.working = CONTROLLERS - 2;
        building.rig.act("soyal", CONTROLLERS, Action::Power(false)).await;
        for slot in 1..=PEOPLE + 1 {
            building.rig.act("soyal", CONTROLLERS - 1, Action::Enrol(slot as u16, User::default())).await;
        }
        building.rig.act("soyal", CONTROLLERS - 1, card(1)).await;
        wait(5000).await;
        assert_eq!(building.rig.services().controllers().progress().unwrap()[14].1.phase, Phase::Reading);
        building.add_card().await;
        building.revoke().await;
        building.release().await;
        building.lock_down().await;
        building.pass().await;
    };
    gateway.run_until(scene).await;
}

#[tokio::test(start_paused = true)]
async fn sixteen_ar_721e_obey_in_time_after_a_restart_and_beside_a_wiped_and_a_dead_one() {
    obeys_in_time(Dialect::Ar721e, false).await;
}

#[tokio::test(start_paused = true)]
async fn so_do_sixteen_lifts_at_which_everybody_has_floors() {
    obeys_in_time(Dialect::Ar721e, true).await;
}

#[tokio::test(start_paused = true)]
async fn so_do_sixteen_of_the_h_series() {
    obeys_in_time(Dialect::H, false).await;
}

#[tokio::test(start_paused = true)]
async fn so_do_sixteen_of_the_e_series() {
    obeys_in_time(Dialect::E, false).await;
}

#[tokio::test(start_paused = true)]
async fn an_empty_controller_gets_24_users_a_second_and_tells_how_long_is_left() {
    let strict = &[Variant::StrictDates][..];
    for (dialect, variants, floors) in
        [(Dialect::Ar721e, strict, ""), (Dialect::Ar721e, strict, "0-3"), (Dialect::H, &[], "")]
    {
        let rig = Rig::new([varied_soyal(dialect, variants)], &front(dialect, ""));
        let progress = || rig.services().controllers().progress().unwrap().remove(0).1;
        rig.edit(|site| site.change_door("front", from(json!({"lift": !floors.is_empty()}))));
        rig.serve(async {
            rig.settled().await;
            // A lift's controller that waits for its first users has its free slots checked for floors.
            wait(if floors.is_empty() { 0 } else { 60_000 }).await;
            rig.set_baud("soyal", 9600).await;
            rig.commands();
            let rows = String::from_iter((1..=1000).map(|card| format!("{card},all,{floors}\n")));
            let file = format!("card,groups,floors\n{rows}");
            rig.services().people().import("test", file.as_bytes(), &Default::default()).unwrap();
            let (start, written) = (Instant::now(), RefCell::new(0));
            let has_written = |count| {
                *written.borrow_mut() += rig.sent(0x83).len();
                *written.borrow() >= count
            };
            seconds_until(|| has_written(500)).await;
            let (halfway, estimate) = (Instant::now(), progress().seconds_left.unwrap());
            seconds_until(|| has_written(1000)).await;
            let rate = 1000.0 / start.elapsed().as_secs_f64();
            assert!(rate * ROUNDING >= 24.0, "{dialect}: {rate}");
            rig.settled().await;
            let error = f64::from(estimate) / halfway.elapsed().as_secs_f64();
            println!(
                "{dialect}: {rate:.1} users a second, all done after {:?}; estimate {error}",
                start.elapsed()
            );
            assert!((0.8..1.25).contains(&error), "{dialect}: {error}");
            assert!(rig.opens("soyal", 1, [card(1000)]).await);
        })
        .await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_new_card_goes_ahead_of_the_users_that_a_controller_is_being_filled_with() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], &front(Dialect::Ar721e, ""));
    rig.serve(async {
        rig.settled().await;
        rig.set_baud("soyal", 9600).await;
        rig.enrol(1000);
        wait(5000).await;
        rig.add(json!({"cards": ["5000"], "groups": ["all"]}));
        wait(1000).await;
        assert!(rig.opens("soyal", 1, [card(5000)]).await);
        assert!(!rig.opens("soyal", 1, [card(1000)]).await);
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn no_floor_is_inherited_in_a_fill_even_if_it_is_cut_short() {
    for old_floors in [1..101, 50..101] {
        let rig = Rig::new([soyal(Dialect::Ar721e)], &front(Dialect::Ar721e, ""));
        let floors = async || rig.client(Dialect::Ar721e).lift_stops(node(1), 1..101).await.unwrap();
        rig.client(Dialect::Ar721e)
            .write_lift_stops(node(1), old_floors.start, &vec![6; old_floors.len()])
            .await
            .unwrap();
        rig.enrol(100);
        let (gateway, written) = (rig.gateway(Mode::Serve), RefCell::new(0));
        let cut = async {
            while *written.borrow() < 60 {
                wait(1).await;
                *written.borrow_mut() += rig.sent(0x83).len();
            }
        };
        tokio::select! { biased; () = cut => {}, () = gateway.run_until(std::future::pending()) => {} }
        rig.reopen(&front(Dialect::Ar721e, ""));
        // Floors in the first slots show that there is a lift, so then no user is written before their floors.
        if old_floors.start == 1 {
            assert_eq!(floors().await[..60], [0; 60]);
        }
        rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
        assert_eq!(floors().await, [0; 100]);
    }
}
