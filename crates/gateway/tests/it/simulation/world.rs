//! What people, the weather and the site's manager do, with a note of it that owes nothing to the gateway.

use super::*;
use badgewire_gateway::service::LockdownStage;
use badgewire_proto::emit::Ecard;
use badgewire_sim::Event;
use std::collections::BTreeSet;

const REGULARS: u32 = 12;
const TICKETS: u32 = 40;
/// Its holder has counted uses, so each passage waits for the disk. No controller holds it.
pub const COUNTED_CARD: u32 = 77;
pub const USES: u32 = 1000;
const TWO_YEARS: i64 = 730 * 86_400;

/// A reason for a door to open once.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Cause {
    /// Its controller let somebody in.
    Device,
    /// Its pulse is repeated until it works, for as long as it is down.
    ExitButton,
    /// A card, for the gateway to decide on.
    Card(u32),
    /// An unlock, and whether that was reported as done.
    Unlock(bool),
}

pub struct World<'a> {
    pub rig: &'a Rig,
    /// By door.
    pub variants: Vec<Vec<Variant>>,
    random: Rng,
    /// By card: the group, and whether the person is blocked.
    pub people: BTreeMap<u32, (&'static str, bool)>,
    pub is_shift: bool,
    is_locked_down: bool,
    /// When the disk became full, and when it had room again, in turn.
    disk_changes: Vec<Duration>,
    /// Whom the rules admit from when on.
    pub admitted: Vec<(Duration, BTreeSet<u32>)>,
    /// For each controller, how many of those it is known to have left behind.
    outdated: [usize; ALONE + 1],
    /// Each release, with its end.
    pub releases: Vec<(Duration, Option<Duration>)>,
    /// What is to be put right, and when.
    repairs: Vec<(Duration, &'static str, Option<u8>, Action)>,
    pub causes: [Vec<(Duration, Cause)>; DOORS.len()],
    /// The cards that each controller has judged by itself, and so logged.
    pub logged: [Vec<u32>; ALONE + 1],
    pub sights: BTreeMap<&'static str, Vec<Event>>,
    pub backup: Option<super::restores::Backup>,
    /// The entries that restores have taken out of the journal.
    pub undone: Vec<Entry>,
    is_clock_ahead: bool,
}

impl<'a> World<'a> {
    pub fn new(rig: &'a Rig, variants: Vec<Vec<Variant>>, random: Rng) -> Self {
        let (people, admitted, outdated, releases, repairs, causes, logged, sights) = Default::default();
        let (is_shift, is_locked_down, disk_changes) = (true, false, Vec::new());
        let mut world = Self {
            rig,
            variants,
            random,
            people,
            is_shift,
            is_locked_down,
            disk_changes,
            admitted,
            outdated,
            releases,
            repairs,
            causes,
            logged,
            sights,
            backup: None,
            undone: Vec::new(),
            is_clock_ahead: false,
        };
        world.note_rules();
        world.set_shift(true);
        let grants = DOORS.map(|door| json!({"door": door.0, "schedule": "shift"}));
        rig.edit(|site| site.put_group(from(json!({"name": "shift", "doors": grants}))));
        rig.edit(|site| {
            (0..TICKETS).try_for_each(|nth| {
                site.change_person(
                    None,
                    from(json!({"ticket": format!("{}", 7000 + nth), "uses": 1, "groups": ["all"]})),
                )
                .map(drop)
            })
        });
        rig.add(json!({"cards": [COUNTED_CARD.to_string()], "uses": USES, "groups": ["all"]}));
        world.put((1..=REGULARS).map(|card| (card, (["all", "shift"][card as usize % 2], false))));
        world
    }

    pub fn now(&self) -> Duration {
        self.rig.started.elapsed()
    }

    pub fn admits(&self) -> &BTreeSet<u32> {
        &self.admitted.last().unwrap().1
    }

    /// A controller that cannot be given zones has to leave out those with limited hours.
    pub fn admits_at(&self, door: usize, card: u32) -> bool {
        let is_left_out = door < ALONE
            && self.variants[door].contains(&Variant::NoZones)
            && self.people[&card].0 == "shift";
        self.admits().contains(&card) && !is_left_out
    }

    pub fn note_rules(&mut self) {
        let is_admitted = |&(group, is_blocked): &(&str, bool)| {
            !is_blocked && !self.is_locked_down && (group == "all" || group == "shift" && self.is_shift)
        };
        let cards = self.people.iter().filter(|person| is_admitted(person.1)).map(|person| *person.0);
        let counted = (!self.is_locked_down).then_some(COUNTED_CARD);
        self.admitted.push((self.now(), cards.chain(counted).collect()));
    }

    fn set_shift(&mut self, is_now: bool) {
        let window = if is_now { "daily 05:00-15:00" } else { "daily 20:00-23:00" };
        self.rig.edit(|site| site.put_schedule(from(json!({"name": "shift", "windows": [window]}))));
        self.is_shift = is_now;
        self.note_rules();
    }

    /// In one edit.
    fn put(&mut self, people: impl IntoIterator<Item = (u32, (&'static str, bool))>) {
        let people = Vec::from_iter(people);
        self.rig.edit(|site| {
            people.iter().try_for_each(|&(card, (group, blocked))| {
                let known = site.people.with_card(card.into()).next().map(|person| person.number);
                let groups = Vec::from_iter(Some(group).filter(|group| !group.is_empty()));
                site.change_person(
                    known,
                    from(json!({"cards": [card.to_string()], "groups": groups, "blocked": blocked})),
                )
                .map(drop)
            })
        });
        self.people.extend(people);
        self.note_rules();
    }

    fn trace(&self, line: &str, at: Duration, what: impl std::fmt::Debug) {
        if std::env::var("TRACE").is_ok_and(|traced| traced == line) {
            println!("{:9.3} {what:?}", at.as_secs_f64());
        }
    }

    /// It gives what the line's devices did since the last look. Without power, nothing happens.
    pub async fn act(&mut self, line: &'static str, id: Option<u8>, action: Action) -> Option<Vec<Event>> {
        self.look(line).await;
        self.trace(line, self.now(), (id, &action));
        self.rig.wires[line].emulator.lock().await.act(id, action).await.ok()?;
        Some(self.look(line).await)
    }

    pub async fn look(&mut self, line: &'static str) -> Vec<Event> {
        tokio::task::yield_now().await;
        let events = self.rig.wires[line].emulator.lock().await.take_events();
        events.iter().for_each(|event| self.trace(line, event.at, (event.id, &event.part, &event.state)));
        self.sights.entry(line).or_default().extend(events.iter().cloned());
        events
    }

    /// Tells whether a controller let them in by itself, which is checked at once.
    pub async fn present(&mut self, door: usize, number: u32) -> bool {
        let (name, line, id, _) = DOORS[door];
        // Two records that are the same to the second may count as one.
        if self.logged.get(door).is_some_and(|cards| cards.last() == Some(&number)) {
            return false;
        }
        self.note_progress();
        let pending =
            self.rig.services().controllers().doors_still_open_to(&Revoked::cards([number.into()])).unwrap();
        let lockdown_stage = self.rig.services().doors().get(name).unwrap().lockdown_stage;
        let seen = self.act(line, Some(id), card(number.into())).await.unwrap_or_default();
        let mut seen =
            seen.iter().filter(|event| event.id == Some(id)).skip_while(|event| event.part != "card");
        let verdict = seen
            .nth(1)
            .filter(|event| event.part == "buzzer" && door <= ALONE && !event.state.contains("host"));
        let Some(verdict) = verdict else {
            self.causes[door].push((self.rig.started.elapsed(), Cause::Card(number)));
            return false;
        };
        self.logged[door].push(number);
        let is_granted = verdict.state.contains("granted");
        if is_granted {
            assert_ne!(
                lockdown_stage,
                Some(LockdownStage::Controller),
                "at {:?}, {name} admits {number} in a lockdown",
                self.now()
            );
            let first =
                self.admitted.iter().skip(self.outdated[door]).position(|rules| rules.1.contains(&number));
            assert!(
                first.is_some(),
                "at {:?}, {name} admits {number}, whom no rules do that it could still have",
                self.now()
            );
            assert!(
                self.admits().contains(&number)
                    || !self.people[&number].1
                    || pending.iter().any(|door| door == name),
                "at {:?}, {name} admits {number}, whose block is not shown as pending",
                self.now()
            );
            self.causes[door].push((self.rig.started.elapsed(), Cause::Device));
        }
        is_granted
    }

    fn note_progress(&mut self) {
        for (door, (_, progress, is_settled)) in
            self.rig.services().controllers().progress().unwrap().iter().enumerate()
        {
            if *is_settled && progress.phase == Phase::InStep {
                self.outdated[door] = self.admitted.len() - 1;
            }
        }
    }

    /// One is blocked as ten join. No newcomer may get in while the blocked one still does.
    async fn turn_over(&mut self) {
        let (door, next) = (self.random.usize(..ALONE), 100 + self.people.len() as u32);
        let stayers = self.people.iter().filter(|person| *person.1 == ("all", false));
        let leaver = self.random.choice(Vec::from_iter(stayers.map(|person| *person.0)));
        let Some(leaver) = leaver else { return };
        self.put((next..next + 10).map(|card| (card, ("all", false))).chain([(leaver, ("all", true))]));
        for _ in 0..20 {
            let has_newcomer = self.present(door, next).await;
            assert!(
                !(self.present(door, leaver).await && has_newcomer),
                "at {:?}, {} has a newcomer before a revocation",
                self.now(),
                DOORS[door].0
            );
            wait(7).await;
        }
    }

    async fn change_rules(&mut self) {
        match self.random.u8(..10) {
            0..3 => self.turn_over().await,
            3 => self.set_shift(!self.is_shift),
            4 => self.set_lockdown(true),
            5 if self.releases.last().is_none_or(|release| release.1.is_some()) => self.set_released(true),
            _ => {
                let person = (
                    self.random.u32(1..=REGULARS),
                    (self.random.choice(["all", "shift", ""]).unwrap(), self.random.u8(..4) == 0),
                );
                self.put([person]);
            }
        }
    }

    fn set_lockdown(&mut self, is_on: bool) {
        self.rig.services().doors().set_lockdown("test", is_on).unwrap();
        self.is_locked_down = is_on;
        self.note_rules();
    }

    pub fn set_released(&mut self, is_on: bool) {
        let now = self.now();
        self.rig.services().doors().set_released("test", is_on).unwrap();
        if is_on { self.releases.push((now, None)) } else { self.releases.last_mut().unwrap().1 = Some(now) }
    }

    fn set_disk_full(&mut self, is_full: bool) {
        self.rig.set_disk_full(is_full);
        self.disk_changes.push(self.now());
    }

    fn is_disk_full(&self, at: Duration) -> bool {
        self.disk_changes.partition_point(|&change| change <= at) % 2 == 1
    }

    /// A release or a lockdown that is given now could be lost in a power cut.
    fn is_disk_in_trouble(&self) -> bool {
        self.is_disk_full(self.now()) || Instant::now() <= *self.rig.disk_stalled_until.lock().unwrap()
    }

    fn set_clock_ahead(&mut self, is_ahead: bool) {
        let years = i64::from(is_ahead) - i64::from(std::mem::replace(&mut self.is_clock_ahead, is_ahead));
        self.rig.step.fetch_add(years * TWO_YEARS, Ordering::SeqCst);
    }

    /// Ends whatever is out of the ordinary.
    pub fn resume(&mut self) {
        self.set_clock_ahead(false);
        if self.is_disk_full(self.now()) {
            self.set_disk_full(false);
        }
        if self.is_locked_down {
            self.set_lockdown(false);
        }
        if self.releases.last().is_some_and(|release| release.1.is_none()) {
            self.set_released(false);
        }
    }

    async fn break_something(&mut self) {
        let (line, fault) =
            (self.random.choice(LINES).unwrap(), self.random.choice(Fault::ALL.iter().copied()).unwrap());
        let (rate, longest) = self.random.choice([(0.02, 120), (0.1, 60), (0.4, 20), (1.0, 6)]).unwrap();
        let (id, change, repair, longest) = match (fault, self.random.choice(DOORS).unwrap()) {
            (Fault::Dead, door) if door.1 == line => {
                (Some(door.2), Action::Power(false), Action::Power(true), 40)
            }
            (Fault::Dead, _) if line == LANE => (None, Action::Jam(true), Action::Jam(false), 40),
            (Fault::Dead, _) => (None, Action::Power(false), Action::Power(true), 40),
            _ => (None, Action::Fault(fault, rate), Action::Fault(fault, 0.0), longest),
        };
        self.act(line, id, change).await;
        self.repairs.push((self.now() + Duration::from_secs(self.random.u64(1..=longest)), line, id, repair));
    }

    /// A device without power is tried again later, and until then its button stays down.
    async fn repair(&mut self, until: Duration) {
        for repair in Vec::from_iter(self.repairs.extract_if(.., |repair| repair.0 <= until)) {
            let (_, line, id, action) = repair.clone();
            if let Action::Input(..) = action {
                self.causes[4].push((self.rig.started.elapsed(), Cause::ExitButton));
            }
            if self.act(line, id, action).await.is_none() {
                self.repairs.push(repair);
            }
        }
    }

    async fn unlock(&mut self, door: usize) {
        let (given, result) = (self.now(), self.rig.services().doors().unlock("test", DOORS[door].0).await);
        self.trace(DOORS[door].1, given, ("unlock", DOORS[door].0, &result));
        if !result.as_ref().is_err_and(|error| error.kind != badgewire_messages::ErrorKind::Unknown) {
            self.causes[door].push((given, Cause::Unlock(result.is_ok())));
        }
    }

    pub async fn press_exit(&mut self) {
        self.causes[4].push((self.rig.started.elapsed(), Cause::ExitButton));
        self.act("epso", Some(1), Action::Input(1, true)).await;
        wait(400).await;
        self.repairs.push((self.now(), "epso", Some(1), Action::Input(1, false)));
        self.repair(self.now()).await;
    }

    pub async fn insert(&mut self, barcode: String) {
        self.act(LANE, None, Action::Ticket { barcode, second: String::new() }).await;
    }

    pub async fn be_busy(&mut self, time: Duration) {
        while self.now() < time {
            self.repair(self.now()).await;
            let (door, ticket) = (self.random.usize(..DOORS.len()), self.random.u32(7000..7005 + TICKETS));
            // Some of these are nobody's.
            let card = self
                .random
                .choice(self.people.keys().copied().take(20).chain(50..54).collect::<Vec<_>>())
                .unwrap();
            match self.random.u8(..100) {
                0..40 => _ = self.present(door, card).await,
                40..46 => _ = self.present(ALONE + door % 3, COUNTED_CARD).await,
                46..49 if !self.is_disk_in_trouble() => {
                    self.rig.stall_disk(self.random.u64(200..7000));
                    self.present(ALONE + door % 3, COUNTED_CARD).await;
                }
                49 => self.set_clock_ahead(true),
                50..60 => self.unlock(door).await,
                60..65 => self.insert(ticket.to_string()).await,
                65..67 => self.press_exit().await,
                67..69 => {
                    _ = self.act("emit", None, Action::Ecard(Ecard::new(card, Vec::new()).unwrap())).await
                }
                69..72 => _ = self.act("emit", None, Action::Lift).await,
                72..84 => self.break_something().await,
                84..91 if !self.is_disk_in_trouble() => self.change_rules().await,
                91 if !self.is_disk_full(self.now()) => self.set_disk_full(true),
                92 => _ = self.rig.step.fetch_add(self.random.i64(-200..400), Ordering::SeqCst),
                93.. if Instant::now() > *self.rig.disk_stalled_until.lock().unwrap() => self.resume(),
                _ => {}
            }
            wait(self.random.u64(..1200)).await;
        }
    }

    /// Every fault ends, and the host's clock is ahead of all that it has shown.
    pub async fn calm_down(&mut self) {
        self.resume();
        while !self.repairs.is_empty() {
            self.repair(Duration::MAX).await;
            wait(1000).await;
        }
        self.rig.set_time("2026-03-04T13:00");
        wait(10_000).await;
    }
}
