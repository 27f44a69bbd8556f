//! Decides which task of a Soyal line gets the wire next.
//!
//! The most urgent request goes first, whichever controller it is for. So that no kind of work stops altogether, each
//! kind gets one exchange when it has waited for too long.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::ops::{Deref, DerefMut};
use std::task::{Poll, Waker};
use std::time::Duration;
use tokio::time::Instant;

/// The kinds of work, with the most urgent first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Urgency {
    /// A release or a lockdown.
    Emergency,
    /// Somebody waits at a door, or may be waiting.
    Person,
    Revocation,
    /// A record that is known to be waiting, or a poll for records that is overdue.
    Event,
    NewCard,
    /// Regular polls and checks, and old records.
    Routine,
    /// Reading or writing many users.
    Bulk,
    Audit,
    /// A poll that is not due yet. It only makes use of a free wire.
    Spare,
}

impl Urgency {
    /// How long this kind of work can be kept from the wire by anything but people and emergencies.
    fn longest_wait(self) -> Option<Duration> {
        match self {
            Self::Event => Some(Duration::from_millis(300)),
            Self::NewCard => Some(Duration::from_secs(1)),
            Self::Routine => Some(Duration::from_secs(3)),
            Self::Bulk => Some(Duration::from_secs(5)),
            Self::Audit => Some(Duration::from_secs(30)),
            Self::Emergency | Self::Person | Self::Revocation | Self::Spare => None,
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Priority {
    pub urgency: Urgency,
    /// Among equally urgent requests, the oldest goes first. Work of several exchanges gives the time at which it
    /// began, so that it is finished before other such work begins.
    pub began: Option<Instant>,
    /// The times at which the request becomes more urgent, in order.
    pub rises: Option<[(Instant, Urgency); 2]>,
}

impl From<Urgency> for Priority {
    fn from(urgency: Urgency) -> Self {
        Self { urgency, began: None, rises: None }
    }
}

struct Waiter {
    number: u64,
    priority: Priority,
    asked: Instant,
    waker: Waker,
}

impl Waiter {
    /// Its urgency, and since when it has waited with that urgency.
    fn urgency_at(&self, now: Instant) -> (Urgency, Instant) {
        let risen = self.priority.rises.iter().flatten().rfind(|(at, _)| *at <= now);
        risen.map_or((self.priority.urgency, self.asked), |&(at, urgency)| (urgency, at.max(self.asked)))
    }
}

pub(super) struct Scheduler<T> {
    /// It is `None` while a task has its turn.
    wire: RefCell<Option<Box<T>>>,
    waiters: RefCell<Vec<Waiter>>,
    next_number: Cell<u64>,
    /// When each kind of work last had the wire.
    last_turns: [Cell<Option<Instant>>; Urgency::Spare as usize + 1],
}

/// A task's use of the wire. It ends when this is dropped.
pub(super) struct Turn<'a, T> {
    scheduler: &'a Scheduler<T>,
    wire: Option<Box<T>>,
}

/// A task's place in the queue. The task leaves the queue when this is dropped.
struct Place<'a, T> {
    scheduler: &'a Scheduler<T>,
    number: u64,
}

impl<T> Scheduler<T> {
    pub fn new(wire: T) -> Self {
        let (waiters, next_number, last_turns) = Default::default();
        Self { wire: Some(Box::new(wire)).into(), waiters, next_number, last_turns }
    }

    /// The index of the waiter whose turn it is. Returns `None` while the wire is in use.
    fn next(&self, now: Instant) -> Option<usize> {
        let rank = |waiter: &Waiter| {
            let (urgency, since) = waiter.urgency_at(now);
            let kept_out_since =
                self.last_turns[urgency as usize].get().map_or(since, |last| last.max(since));
            let is_overdue = urgency.longest_wait().is_some_and(|longest| now >= kept_out_since + longest);
            let urgency = if is_overdue { Urgency::Revocation } else { urgency };
            (urgency, !is_overdue, waiter.priority.began.unwrap_or(since), waiter.number)
        };
        self.wire.borrow().as_ref()?;
        Some(self.waiters.borrow().iter().enumerate().min_by_key(|(_, waiter)| rank(waiter))?.0)
    }

    fn wake_next(&self) {
        self.next(Instant::now()).inspect(|&index| self.waiters.borrow()[index].waker.wake_by_ref());
    }

    /// Waits for the wire.
    ///
    /// The wire is not handed to the next waiter when a turn ends. The waiter is only woken, and has to be first
    /// still when it runs. So a task that asks again at once does not lose the wire to less urgent work.
    pub async fn turn(&self, priority: Priority) -> Turn<'_, T> {
        let number = self.next_number.replace(self.next_number.get() + 1);
        let waiter = Waiter { number, priority, asked: Instant::now(), waker: Waker::noop().clone() };
        self.waiters.borrow_mut().push(waiter);
        let place = Place { scheduler: self, number };
        poll_fn(|context| place.take_turn(context.waker())).await
    }
}

impl<'a, T> Place<'a, T> {
    fn take_turn(&self, waker: &Waker) -> Poll<Turn<'a, T>> {
        let (scheduler, now) = (self.scheduler, Instant::now());
        let next = scheduler.next(now);
        for (index, waiter) in scheduler.waiters.borrow_mut().iter_mut().enumerate() {
            match (waiter.number == self.number, next == Some(index)) {
                (true, true) => {
                    scheduler.last_turns[waiter.urgency_at(now).0 as usize].set(Some(now));
                    return Poll::Ready(Turn { scheduler, wire: scheduler.wire.take() });
                }
                (true, false) => waiter.waker.clone_from(waker),
                (false, true) => waiter.waker.wake_by_ref(),
                (false, false) => {}
            }
        }
        Poll::Pending
    }
}

impl<T> Drop for Place<'_, T> {
    fn drop(&mut self) {
        self.scheduler.waiters.borrow_mut().retain(|waiter| waiter.number != self.number);
        self.scheduler.wake_next();
    }
}

impl<T> Drop for Turn<'_, T> {
    fn drop(&mut self) {
        self.scheduler.wire.replace(self.wire.take());
        self.scheduler.wake_next();
    }
}

impl<T> Deref for Turn<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.wire.as_ref().expect("a turn has the wire until it is dropped")
    }
}

impl<T> DerefMut for Turn<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        self.wire.as_mut().expect("a turn has the wire until it is dropped")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::rc::Rc;

    /// Runs a task for each job, which takes a number of turns of 100 ms. Returns the jobs' letters in the order of
    /// their turns. The first job gets the wire at once.
    async fn order(jobs: &[(char, Priority, usize)]) -> String {
        let (scheduler, tasks) = (Rc::new(Scheduler::new(String::new())), tokio::task::LocalSet::new());
        for &(letter, priority, turns) in jobs {
            let scheduler = scheduler.clone();
            tasks.spawn_local(async move {
                for _ in 0..turns {
                    let mut turn = scheduler.turn(priority).await;
                    turn.push(letter);
                    tokio::time::sleep(Duration::from_millis(100)).await;
                }
            });
        }
        tasks.await;
        scheduler.turn(Urgency::Spare.into()).await.clone()
    }

    #[tokio::test(start_paused = true)]
    async fn urgent_work_keeps_the_wire_and_equal_work_alternates() {
        let (bulk, card) = (Urgency::Bulk.into(), Urgency::NewCard.into());
        let jobs = [('b', bulk, 2), ('c', card, 2), ('d', card, 2), ('e', Urgency::Emergency.into(), 2)];
        assert_eq!(order(&jobs).await, "beecdcdb");
    }

    #[tokio::test(start_paused = true)]
    async fn events_get_a_turn_among_revocations_but_not_in_an_emergency() {
        for (urgency, expected) in [(Urgency::Revocation, "xxxexxxexx"), (Urgency::Emergency, "xxxxxxxxee")] {
            assert_eq!(order(&[('x', urgency.into(), 8), ('e', Urgency::Event.into(), 2)]).await, expected);
        }
    }

    #[tokio::test(start_paused = true)]
    async fn a_poll_overtakes_bulk_work_when_it_is_due() {
        let after = |millis| Instant::now() + Duration::from_millis(millis);
        let rises = Some([(after(250), Urgency::Routine), (after(900), Urgency::Event)]);
        let poll = Priority { rises, ..Urgency::Spare.into() };
        assert_eq!(order(&[('b', Urgency::Bulk.into(), 5), ('p', poll, 1)]).await, "bbbpbb");
    }
}
