//! Decides on a card, a PIN or a ticket, and spends counted uses.
//!
//! A counted use must be on disk before its door opens, but a worker must not wait for the disk. So the use is reserved
//! in memory while the worker goes on polling its line. The worker later spends the use or gives it back.

use crate::live::LiveState;
use crate::model::event::{Event, Passage};
use crate::model::{Entry, Moment};
use crate::store::Write;
use badgewire_access::parking::{StayEnd, StayId};
use badgewire_access::{
    Attempt, Credential, Direction, Door, Duty, Outcome, Person, PersonNumber, Reason, Usage, Verdict,
};
use badgewire_messages::{Message, message};
use badgewire_storage::locked;
use jiff::Timestamp;
use std::collections::HashMap;
use std::sync::{Arc, Mutex};
use std::time::Duration;
use tokio::sync::oneshot::{self, error::TryRecvError};
use tokio::time::Instant;

/// A use that counts against its holder, although the door has not opened yet.
struct Reservation {
    id: u64,
    person: Arc<Person>,
    at: Timestamp,
    /// The entry to journal if the door is opened.
    entry: Entry,
    /// The stay that has started with it.
    stay: Option<StayId>,
}

impl Reservation {
    fn apply(&self, usage: &mut Usage) {
        let door = self.entry.door().unwrap_or_default();
        usage.admit(&self.person, door, self.entry.direction(), self.at);
        usage.clock(self.entry.duty(), self.at);
    }
}

#[derive(Default)]
struct Reservations {
    all: Vec<Reservation>,
    next_id: u64,
}

/// Who is inside, and who has spent which uses.
pub(crate) struct Usages {
    /// The usage of each person, not counting reserved uses.
    settled: Mutex<HashMap<PersonNumber, Usage>>,
    reservations: Mutex<Reservations>,
}

impl Usages {
    pub fn new(settled: HashMap<PersonNumber, Usage>) -> Self {
        Self { settled: Mutex::new(settled), reservations: Mutex::default() }
    }

    /// Adds usage records that are already on disk.
    pub fn extend(&self, stored: impl IntoIterator<Item = (PersonNumber, Usage)>) {
        locked(&self.settled).extend(stored);
    }

    /// Decisions at the doors are blocked while `visit` runs.
    pub fn visit(&self, visit: &mut dyn FnMut(PersonNumber, &Usage)) {
        locked(&self.settled).iter().for_each(|(&number, usage)| visit(number, usage));
    }
}

/// A worker's handle on a reserved use. The worker must pass it to [`LiveState::spend`] or [`LiveState::give_back`].
pub(crate) struct ReservedUse {
    id: u64,
    /// The door stays shut if it cannot be opened before this.
    deadline: Instant,
    commit: oneshot::Receiver<bool>,
    is_stored: Option<bool>,
}

impl ReservedUse {
    /// Returns whether the door may open now, or why not. It returns `None` while the use is still being written.
    pub fn state(&mut self) -> Option<Result<(), Reason>> {
        if self.is_stored.is_none() {
            self.is_stored = match self.commit.try_recv() {
                Err(TryRecvError::Empty) => None,
                result => Some(result == Ok(true)),
            };
        }
        match self.is_stored {
            Some(false) => Some(Err(Reason::NotStored)),
            _ if Instant::now() >= self.deadline => Some(Err(Reason::TooLate)),
            is_stored => is_stored.map(|_| Ok(())),
        }
    }

    /// Waits until [`ReservedUse::state`] is known, but for no longer than `timeout`.
    pub async fn wait(&mut self, timeout: Duration) {
        if self.state().is_none() {
            let until = self.deadline.min(Instant::now() + timeout);
            let result = tokio::time::timeout_at(until, &mut self.commit).await;
            self.is_stored = result.ok().map(|result| result == Ok(true));
        }
    }
}

pub(crate) enum Decision {
    /// The decision is complete, and the caller has nothing to journal.
    Final(Outcome),
    /// Access is granted if the use reaches the disk in time.
    Reserved(ReservedUse),
    /// This person is already waiting at this door.
    Repeated,
}

/// The person who is let in, and their usage after this passage.
pub(crate) struct Admitted<'a> {
    pub person: &'a Person,
    pub usage: &'a Usage,
}

impl LiveState {
    /// Returns a person's usage, with reserved uses counted as spent.
    pub fn usage(&self, person: &Person) -> Usage {
        let (mut usage, reserved) = (self.settled_usage(person), locked(&self.usages.reservations));
        let own = reserved.all.iter().filter(|reserved| reserved.person.number == person.number);
        own.for_each(|reserved| reserved.apply(&mut usage));
        usage
    }

    fn settled_usage(&self, person: &Person) -> Usage {
        locked(&self.usages.settled).get(&person.number).cloned().unwrap_or_default().for_person(person)
    }

    /// Changes a person's usage in memory, and returns the write that stores it.
    fn change_usage(&self, person: &Person, change: impl FnOnce(&mut Usage)) -> Write {
        let mut usage = self.settled_usage(person);
        usage.forget_future(self.site.trusted_time().0);
        change(&mut usage);
        locked(&self.usages.settled).insert(person.number, usage);
        Write::Usage(person.number, self.usage(person))
    }

    fn attempt<'a>(
        &self,
        door: &'a Door,
        direction: Option<Direction>,
        credential: Credential<'a>,
    ) -> Attempt<'a> {
        let (at, is_clock_wrong) = self.site.trusted_time();
        let is_locked_out = self.site.is_locked_out(&self.door(&door.name), at);
        Attempt { door, direction, credential, at, is_clock_wrong, is_locked_out }
    }

    pub fn decide(&self, door: &Door, direction: Option<Direction>, credential: Credential<'_>) -> Verdict {
        self.judge(self.attempt(door, direction, credential)).0
    }

    pub fn entry_for(
        &self,
        door: &Door,
        direction: Option<Direction>,
        credential: Credential<'_>,
        verdict: &Verdict,
    ) -> Entry {
        let time = Moment::new(self.site.now(), &self.site.config().zone);
        Entry::of_verdict(time, door, direction, credential, verdict)
    }

    /// Journals a refusal that does not come from a rule.
    pub fn refuse(
        &self,
        door: &Door,
        direction: Option<Direction>,
        credential: Credential<'_>,
        reason: Reason,
        why: Message,
    ) {
        let person = self.decide(door, direction, credential).person;
        self.journal(self.entry_for(
            door,
            direction,
            credential,
            &Verdict::denied(reason, person.as_ref(), why),
        ));
    }

    /// Decides on a credential and records the result. If access is granted, the write that `along` returns is stored
    /// in the same transaction as the passage.
    pub fn admit(
        &self,
        door: &Door,
        direction: Option<Direction>,
        credential: Credential<'_>,
        duty: Option<Duty>,
        deadline: Instant,
        along: impl FnOnce(Admitted<'_>) -> Option<Write>,
    ) -> Decision {
        let (verdict, is_duress) = self.judge(self.attempt(door, direction, credential));
        if is_duress {
            let passage = self.entry_for(door, direction, credential, &verdict).event.passage().cloned();
            self.journal(self.entry(Event::Duress(passage.unwrap_or_default())));
        }
        let is_waiting = |reserved: &Reservation| {
            verdict.person.as_ref().is_some_and(|person| person.number == reserved.person.number)
                && reserved.entry.door() == Some(&door.name)
        };
        if locked(&self.usages.reservations).all.iter().any(is_waiting) {
            return Decision::Repeated;
        }
        let entry = self.entry_for(door, direction, credential, &verdict);
        let (Outcome::Granted, Some(person)) = (verdict.outcome, verdict.person) else {
            if verdict.outcome != Outcome::NeedsPin {
                self.writer.store_after_answer(vec![entry.into()]);
            }
            if verdict.outcome == Outcome::Denied(Reason::WrongPin) {
                self.note_wrong_pin(&door.name, true);
            }
            return Decision::Final(verdict.outcome);
        };
        let (at, mut usage) = (self.site.trusted_time().0, self.usage(&person));
        usage.admit(&person, &door.name, direction, at);
        let entry = entry.with_uses_left(usage.uses_left(&person)).with_duty(duty);
        let along = along(Admitted { person: &person, usage: &usage });
        // An exit spends no use, so it need not wait for the disk. A ticket does wait, because the reader may keep it.
        let is_free_exit = direction == Some(Direction::Out) && !matches!(credential, Credential::Ticket(_));
        let pass_area = || self.pass_area((&door.name, direction), (credential.ticket(), Some(&person)), at);
        if !person.is_counted() || is_free_exit {
            let passed = self.change_usage(&person, |old| {
                old.admit(&person, &door.name, direction, at);
                old.clock(duty, at);
            });
            let writes = [entry.into(), passed].into_iter().chain(pass_area().writes).chain(along);
            self.writer.store_after_answer(writes.collect());
            return Decision::Final(Outcome::Granted);
        }
        // An entry takes its place at once, and an exit frees it only when the use is spent.
        let stay = (direction == Some(Direction::In)).then(pass_area).unwrap_or_default();
        let mut reservations = locked(&self.usages.reservations);
        let id = reservations.next_id;
        let writes = [Write::Usage(person.number, usage), Write::Opening(id, Some(entry.clone().into()))];
        reservations.next_id += 1;
        reservations.all.push(Reservation { id, person, at, entry, stay: stay.started });
        let commit = self.writer.start_commit(writes.into_iter().chain(stay.writes).chain(along).collect());
        Decision::Reserved(ReservedUse { id, deadline, commit, is_stored: None })
    }

    fn take_reservation(&self, id: u64) -> Option<Reservation> {
        locked(&self.usages.reservations).all.extract_if(.., |reserved| reserved.id == id).next()
    }

    /// Spends a reserved use, because the door was opened or may have been.
    pub fn spend(&self, reserved: ReservedUse) {
        let Some(reserved) = self.take_reservation(reserved.id) else { return };
        let spent = self.change_usage(&reserved.person, |usage| reserved.apply(usage));
        let Reservation { id, person, at, entry, .. } = reserved;
        let exit = (entry.door().unwrap_or_default(), entry.direction().filter(|&way| way == Direction::Out));
        let left = self.pass_area(exit, (entry.ticket(), Some(&person)), at).writes;
        self.store([entry.into(), spent, Write::Opening(id, None)].into_iter().chain(left).collect());
    }

    /// Cancels a reserved use because the door stays shut, and journals the refusal.
    pub fn give_back(&self, reserved: ReservedUse, reason: Reason) {
        self.cancel_reservation(reserved.id, reason);
    }

    fn cancel_reservation(&self, id: u64, reason: Reason) {
        let Some(Reservation { person, entry, stay, .. }) = self.take_reservation(id) else { return };
        let why = match reason {
            Reason::NotStored => message!(use_not_stored),
            _ => message!(opening_too_late),
        };
        let passage =
            Passage { uses_left: None, duty: None, ..entry.event.passage().cloned().unwrap_or_default() };
        let refusal = Entry { event: Event::Denied(passage, Some(reason)), ..entry };
        let usage = Write::Usage(person.number, self.usage(&person));
        let voided = stay.into_iter().flat_map(|stay| self.end_stay(stay, StayEnd::Voided));
        self.store(
            [refusal.with_detail(why).into(), usage, Write::Opening(id, None)]
                .into_iter()
                .chain(voided)
                .collect(),
        );
    }

    /// Cancels all reserved uses at a door whose worker has stopped, because that door will not open for them.
    pub(super) fn give_back_all_at(&self, door: &str) {
        let id_if_here =
            |reserved: &Reservation| (reserved.entry.door() == Some(door)).then_some(reserved.id);
        let ids: Vec<_> = locked(&self.usages.reservations).all.iter().filter_map(id_if_here).collect();
        ids.into_iter().for_each(|id| self.cancel_reservation(id, Reason::TooLate));
    }

    /// Journals the openings that a crash has interrupted. The door may have opened, so each use stays spent.
    pub fn journal_interrupted_openings(&self) -> badgewire_messages::Result<()> {
        for (id, entry) in self.site.store.openings()? {
            let entry = entry.with_detail(message!(stopped_during_opening));
            self.store(vec![entry.into(), Write::Opening(id, None)]);
        }
        Ok(())
    }

    /// Records a passage that the gateway did not decide, so that it still knows whether the person is inside.
    pub fn note_passage(&self, person: &Person, door: &Door, direction: Option<Direction>, at: Timestamp) {
        let is_newest = self.usage(person).crossed <= Some(at);
        let stay = self.pass_area((&door.name, direction.filter(|_| is_newest)), (None, Some(person)), at);
        let passed = self.change_usage(person, |old| old.pass(person, &door.name, direction, at));
        self.store(stay.writes.into_iter().chain([passed]).collect());
    }

    /// Returns the writes for a ticket whose barrier a lane has opened for a stay.
    pub fn ticket_passed(&self, door: &Door, ticket: &str) -> Vec<Write> {
        let (person, at) =
            (self.site.loaded().people.with_ticket(ticket).cloned(), self.site.trusted_time().0);
        let passed = person.as_ref().map(|person| {
            self.change_usage(person, |old| {
                old.admit(person, &door.name, door.direction, at);
                // The cars whose stays were ended by hand have passed no exit.
                if person.forgiven.is_some() {
                    old.inside = old.inside.min(self.count_stays(ticket));
                }
            })
        });
        let uses_left = person.as_ref().and_then(|person| self.usage(person).uses_left(person));
        let verdict = Verdict {
            outcome: Outcome::Granted,
            person,
            rule: message!(ticket_may_leave),
            is_after_hours: false,
        };
        let entry = self.entry_for(door, door.direction, Credential::Ticket(ticket), &verdict);
        passed.into_iter().chain([entry.with_uses_left(uses_left).into()]).collect()
    }

    /// Records the duty code of a passage that the gateway did not decide, so that the person is listed in the hours.
    pub fn note_duty(&self, person: &Person, duty: Duty, at: Timestamp) {
        self.store(vec![self.change_usage(person, |old| old.clock(Some(duty), at))]);
    }

    /// Lets a ticket through a lane that is held open by a release, without spending a use.
    pub fn admit_during_release(&self, door: &Door, ticket: &str) {
        let verdict = self.decide(door, door.direction, Credential::Ticket(ticket));
        let (holder, at) = (verdict.person.as_deref(), self.site.trusted_time().0);
        let mut writes =
            self.pass_area((&door.name, door.direction), (Some(ticket.trim()), holder), at).writes;
        writes.extend(
            holder.map(|holder| {
                self.change_usage(holder, |old| old.pass(holder, &door.name, door.direction, at))
            }),
        );
        self.store(writes);
        let verdict = Verdict { outcome: Outcome::Granted, ..verdict };
        self.journal(
            self.entry_for(door, door.direction, Credential::Ticket(ticket), &verdict)
                .with_detail(message!(admitted_during_release)),
        );
    }
}
