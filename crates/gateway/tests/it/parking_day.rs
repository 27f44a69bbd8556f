//! A day in a car park with two entries and two exits, with kills, jams and lost replies.
//!
//! The drivers see only the emulators, and work out their own prices. The lanes are busy all the time, and the clock
//! is stepped over the quiet time between two cars.

use crate::lanes::ticket;
use crate::parking::{inside, set_price};
use crate::*;
use badgewire_gateway::payment::Means;
use badgewire_gateway::service::NewPayment;
use std::cell::Cell;

const CARS: usize = 2000;
/// This many cars are still inside at the end.
const STAYING: usize = 30;
const CAPACITY: usize = 200;
const LANES: [&str; 4] = ["adel_in1", "adel_in2", "adel_out1", "adel_out2"];

struct Day {
    rig: Rig,
    rng: RefCell<fastrand::Rng>,
    /// The ticket of each car inside.
    parked: RefCell<Vec<String>>,
    /// How many cars have come to an entry, and how many have gone to an exit.
    arrived: Cell<usize>,
    departed: Cell<usize>,
    /// The cents that drivers have handed over, for each ticket.
    handed_over: RefCell<BTreeMap<String, i64>>,
    /// How often each thing has been seen, to show that the day was a bad one.
    tally: RefCell<BTreeMap<String, usize>>,
}

impl Day {
    fn one_in(&self, count: u32) -> bool {
        self.rng.borrow_mut().u32(..count) == 0
    }

    fn note(&self, what: &str) {
        *self.tally.borrow_mut().entry(what.into()).or_default() += 1;
    }

    /// Waits a moment, and returns what the lane has done. An attendant pulls a jammed ticket out.
    async fn watch(&self, lane: &str) -> Vec<String> {
        wait(250).await;
        let events = self.rig.wires[lane].emulator.lock().await.take_events().into_iter();
        let seen = Vec::from_iter(events.filter_map(|event| match (&*event.part, &*event.state) {
            ("output 1", "on") => Some("open".to_owned()),
            ("ticket", _) | ("motor", "feeding") => Some(event.state),
            _ => None,
        }));
        if seen.iter().any(|state| state == "jammed") {
            wait(30_000).await;
            self.rig.act(lane, None, Action::Jam(false)).await;
        }
        seen.iter().for_each(|state| self.note(state));
        seen
    }

    async fn maybe_jam(&self, lane: &str, one_in: u32) {
        if self.one_in(one_in) {
            self.rig.act(lane, None, Action::Jam(true)).await;
        }
    }

    /// Presses the button until the barrier opens, and returns the ticket that was taken last. `fed` counts the
    /// tickets that have left the stack.
    async fn enter(&self, lane: &str, fed: &mut usize) -> String {
        let (mut taken, mut quiet, mut is_dozing) = (None, 0, self.one_in(100));
        self.maybe_jam(lane, 150).await;
        for _ in 0..4000 {
            self.rig.act(lane, None, Action::Input(1, quiet % 60 < 2)).await;
            quiet += 1;
            for state in self.watch(lane).await {
                match &*state {
                    "feeding" => (*fed, quiet) = (*fed + 1, 2),
                    "held at the front" if !std::mem::take(&mut is_dozing) => {
                        self.rig.act(lane, None, Action::TakeTicket).await
                    }
                    "taken" => (taken, quiet) = (Some(format!("{lane}-{fed}")), 2),
                    "open" => return taken.expect("the barrier opened before a ticket was taken"),
                    _ => {}
                }
            }
        }
        panic!("a driver never got in at {lane}");
    }

    async fn run_entry(&self, lane: &str) {
        let mut fed = 0;
        self.rig
            .act(lane, None, Action::Stack((1..=CARS).map(|nth| format!("{lane}-{nth}")).collect()))
            .await;
        while self.arrived.get() < CARS {
            // The other two places are for the cars that are at the exits.
            if self.arrived.get() - self.departed.get() >= CAPACITY - 2 {
                wait(1000).await;
                continue;
            }
            self.arrived.set(self.arrived.get() + 1);
            self.rig.step.fetch_add(35, Ordering::SeqCst);
            let ticket = self.enter(lane, &mut fed).await;
            self.parked.borrow_mut().push(ticket);
        }
    }

    /// Inserts a ticket, and returns whether the barrier has opened by the time that the reader is empty again.
    async fn try_exit(&self, lane: &str, barcode: &str) -> bool {
        self.rig.act(lane, None, ticket(barcode)).await;
        let mut openings = 0;
        for _ in 0..4000 {
            let seen = self.watch(lane).await;
            openings += seen.iter().filter(|state| *state == "open").count();
            assert!(openings <= 1, "{barcode} opened the exit twice");
            if seen.iter().any(|state| state == "swallowed") {
                assert_eq!(openings, 1, "{barcode} was swallowed, and its driver is shut in");
                return true;
            } else if seen.iter().any(|state| state == "taken" || state == "jammed") {
                wait(3000).await;
                return openings == 1;
            } else if seen.iter().any(|state| state == "open") {
                self.maybe_jam(lane, 300).await;
            }
        }
        panic!("{barcode} never came out of {lane}");
    }

    /// The cents that a stay has cost so far: 2.50 for each hour that has begun, unless it is within ten minutes.
    fn price(&self, barcode: &str) -> i64 {
        let services = self.rig.services();
        let entered = services.stays().due(barcode).unwrap().entered.at;
        let time = services.site.now().as_millisecond() - entered.as_millisecond();
        if time <= 600_000 { 0 } else { (time + 3_599_999) / 3_600_000 * 250 }
    }

    /// Pays, and sends the request again, as after a lost answer.
    fn pay(&self, barcode: &str) {
        let means = if self.one_in(2) { Means::Cash } else { Means::Card };
        let pay =
            || self.rig.services().stays().pay("till", barcode, &NewPayment { amount: None, means }).unwrap();
        let (first, second) = (pay().amount.cents(), pay().amount.cents());
        let mut all = self.handed_over.borrow_mut();
        let total = all.entry(barcode.into()).or_default();
        *total += first + second;
        assert!(first == 0 || *total == self.price(barcode), "{barcode} has paid {total} in all");
    }

    async fn run_exit(&self, lane: &str) {
        while self.departed.get() < CARS - STAYING {
            let count = self.parked.borrow().len();
            if count == 0 || count < 150 && self.arrived.get() < CARS {
                wait(1000).await;
                continue;
            }
            self.departed.set(self.departed.get() + 1);
            let barcode = self.parked.borrow_mut().swap_remove(self.rng.borrow_mut().usize(..count));
            if self.one_in(12) && self.price(&barcode) > 0 {
                assert!(!self.try_exit(lane, &barcode).await, "{barcode} got out unpaid");
                self.note("unpaid");
            }
            self.maybe_jam(lane, 150).await;
            for tries in 1.. {
                self.pay(&barcode);
                if self.try_exit(lane, &barcode).await {
                    break;
                }
                assert!(tries < 4, "{barcode} is paid, and shut in");
            }
        }
    }

    async fn kill_for_ever(&self) {
        loop {
            let [life, outage] = [200..60_000, 100..14_000].map(|range| self.rng.borrow_mut().u64(range));
            self.rig.crash_after(life).await;
            self.note("kill");
            wait(outage).await;
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_day_with_two_thousand_cars_adds_up() {
    for seed in seeds(1) {
        let bus = |nth: u64| {
            let bus = Bus::new([badgewire_sim::adel::Reader::new()]).with_seed(4 * seed + nth);
            (
                LANES[nth as usize],
                bus.with_fault(Fault::LoseReply, 0.005).with_fault(Fault::LoseRequest, 0.002),
            )
        };
        let door = |name: &str| {
            let keys =
                if name.contains("_in") { "direction = 'in'\nticket_input = 1" } else { "direction = 'out'" };
            format!("[[door]]\nname = '{name}'\nline = '{name}'\n{keys}\n")
        };
        let rig = Rig::new([0, 1, 2, 3].map(bus), &LANES.map(door).concat());
        set_price(&rig, "2.50");
        rig.edit(|site| {
            site.put_area(from(
                json!({"name": "park", "doors": LANES, "capacity": CAPACITY, "tariff": "hourly"}),
            ))
        });
        let (parked, arrived, departed, handed_over, tally) = Default::default();
        let day = Day {
            rig,
            rng: fastrand::Rng::with_seed(seed).into(),
            parked,
            arrived,
            departed,
            handed_over,
            tally,
        };
        let traffic = async {
            tokio::join!(biased; day.run_entry(LANES[0]), day.run_entry(LANES[1]), day.run_exit(LANES[2]), day.run_exit(LANES[3]))
        };
        tokio::select! { biased; _ = traffic => {}, () = day.kill_for_ever() => {} }
        day.rig.serve(wait(40_000)).await;

        let (rig, tally) = (&day.rig, day.tally.borrow());
        println!("seed {seed}: {tally:?}, until {}", rig.services().site.local_time());
        assert!(tally["kill"] > 50 && tally["jammed"] > 10 && tally["unpaid"] > 50);
        let stays = rig.services().stays().inside("park", None, usize::MAX).unwrap();
        let mut listed = Vec::from_iter(stays.into_iter().filter_map(|stay| stay.ticket));
        listed.sort();
        day.parked.borrow_mut().sort();
        assert_eq!((listed, inside(rig) as usize), (day.parked.take(), STAYING), "seed {seed}");
        let db = rusqlite::Connection::open(&rig.services().site.config().data).unwrap();
        let mut query = db
            .prepare("SELECT ticket, sum(amount) FROM payments JOIN stays ON stay = id GROUP BY ticket")
            .unwrap();
        let takings = query.query_map([], |row| <(String, i64)>::try_from(row)).unwrap().map(Result::unwrap);
        day.handed_over.borrow_mut().retain(|_, cents| *cents > 0);
        let handed_over = day.handed_over.take();
        assert_eq!(BTreeMap::from_iter(takings), handed_over, "seed {seed}");
        let (takings, cents) = (rig.services(), handed_over.values().sum::<i64>());
        for by in ["day", "cashier", "means"] {
            let report = takings.takings().report(&from(json!({"from": "2026-03-01", "by": by}))).unwrap();
            assert_eq!(
                report.rows.iter().map(|row| row.total.cents()).sum::<i64>(),
                cents,
                "seed {seed}, by {by}"
            );
        }
        let shifts = takings.takings().open_shifts().unwrap();
        assert_eq!(
            shifts.iter().map(|shift| shift.totals[0].total.cents()).sum::<i64>(),
            cents,
            "seed {seed}"
        );
        let peaks = takings.takings().peaks("park", Some("2026-03-04"), None).unwrap().peaks;
        assert!(
            peaks.iter().all(|peak| peak.inside as usize <= CAPACITY)
                && peaks.iter().any(|peak| peak.inside as usize >= STAYING)
        );
    }
}
