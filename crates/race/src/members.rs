//! What an event takes from the club's register, and what the register learns from the event.

use crate::card::LOST_CARD_NUMBER;
use crate::owners::only;
use crate::runner::{is_renaming, is_respelling};
use crate::{Change, Field, Loan, Member, Presence, Race, Register, Runner};
use badgewire_messages::text::same_name;
use badgewire_messages::{Message, Result};
use std::collections::BTreeSet;

impl Race {
    /// Enters the member who owns this card, or finds them if they are entered without a card. Returns `None` if there
    /// is any doubt, as there is when the card has had another user today.
    pub(crate) fn enter_owner(&mut self, card: u32) -> Option<usize> {
        let [(number, member)] = Vec::from_iter(self.register.with_card(card).take(2))[..] else {
            return None;
        };
        let has_user = self.runners_with_card(card).next().is_some()
            || self.runs_of_card(card).any(|run| run.fix.runner.is_some() && !run.looks_old());
        let is_waiting = |runner: &Runner| runner.presence == Presence::Entered || runner.has_started();
        let (known, runner) = match Vec::from_iter(self.runners_of_member(number))[..] {
            _ if has_user => return None,
            [] => (None, Runner { member: Some(number), is_from_card: true, ..member.runner() }),
            [(known, runner)] if runner.card.is_none() && is_waiting(runner) && !self.has_finished(known) => {
                (Some(known), runner.clone())
            }
            _ => return None,
        };
        self.store_runner(known, Runner { card: Some(card), ..runner }).ok()
    }

    /// A runner with this name who is not entered yet. The register fills in the rest, if it knows them.
    pub(crate) fn new_runner(&self, name: &str, club: &str, card: Option<u32>) -> Runner {
        let typed = Runner { name: name.into(), club: club.into(), card, ..Runner::default() };
        match self.members_like(&typed)[..] {
            [number] => {
                let known = self.register.member(number).map(Member::runner).unwrap_or_default();
                Runner { card, club: if club.is_empty() { known.club.clone() } else { typed.club }, ..known }
            }
            _ => typed,
        }
    }

    fn members_like(&self, runner: &Runner) -> Vec<u64> {
        self.register.matches(runner, |member| self.runners_of_member(member).next().is_some())
    }

    /// The card that the register has for this runner, if it has only one and nobody is entered with it.
    pub(crate) fn free_card_of(&self, runner: &Runner) -> Option<u32> {
        let member = runner.member.or_else(|| only(self.members_like(runner).into_iter()))?;
        only(self.register.member(member)?.cards.iter().copied())
            .filter(|&card| self.runners_with_card(card).next().is_none())
    }

    /// Gives the class from the register to a runner whom nobody entered, unless they have run another class's course.
    pub(crate) fn take_class(&mut self, run: usize) -> Result<()> {
        let run = self.run(run)?;
        let Some(runner) =
            self.runner_of(run).filter(|runner| runner.is_from_card && runner.class.is_empty())
        else {
            return Ok(());
        };
        let member = runner.member.or_else(|| self.members_like(runner).first().copied());
        let class = member.and_then(|member| self.register.member(member)).map_or("", |member| &member.class);
        let class = self.setup().merged_class(class);
        if self.judging.possible_courses("", class).contains(&run.course) {
            self.store_runner(run.fix.runner, Runner { class: class.into(), ..runner.clone() })?;
        }
        Ok(())
    }

    /// Who has this card and has not brought it to the finish.
    fn loan(&self, card: u32) -> Option<Loan> {
        let has_card = |&(number, runner): &(usize, &Runner)| {
            runner.presence != Presence::NotStarted
                && !self.runs_of(number).any(|run| run.read.card.number == card && !run.looks_old())
        };
        let (_, runner) =
            self.runners_with_card(card).filter(has_card).max_by_key(|runner| runner.1.has_started())?;
        let (name, club, setup) = (runner.name.clone(), runner.club.clone(), self.setup());
        Some(Loan { name, club, event: setup.name.clone(), date: setup.date })
    }

    /// Notes that the club lends these cards out. Those that runners of this event have are not back.
    pub fn lend(&mut self, cards: &[u32]) -> Result<Option<Message>> {
        let before = self.register.clone();
        let warning = self.register.lend(cards)?;
        self.note_loans(&before);
        Ok(warning)
    }

    /// Notes which runners have the cards that the club has begun to lend out since `before`.
    pub fn note_loans(&mut self, before: &Register) {
        let new = self.register.lent().filter(|&(card, loan)| loan.is_none() && !before.is_lent(card));
        for card in Vec::from_iter(new.map(|new| new.0)) {
            self.register.set_loan(card, self.loan(card));
        }
    }

    /// Follows a change to the users of a lent card. `is_read` means that a run was read from it, and `is_blank` that it
    /// was read with no run.
    fn update_loan(&mut self, card: u32, before: &Self, is_read: bool, is_blank: bool) {
        let (old, new) = (before.loan(card), self.loan(card));
        // A loan from another event stands until the card is seen.
        let is_ours = self.register.loan(card).is_none_or(|stored| {
            old.as_ref().is_some_and(|old| old.name == stored.name && old.date == stored.date)
        });
        // A card that was marked as back stays back until it is lent again.
        if is_read || is_blank && new.is_some() || is_ours && new != old {
            self.register.set_loan(card, new);
        }
    }

    /// Takes back what the register has learnt from a runner who has turned out to be somebody else, or nobody.
    fn take_back(&mut self, old: &Runner, with_card: bool) -> Result<()> {
        let Some((number, member)) =
            old.member.and_then(|number| Some((number, self.register.member(number)?)))
        else {
            return Ok(());
        };
        if member.is_provisional {
            self.register.remove(number);
        } else if with_card {
            let mut member = member.clone();
            member.cards.retain(|&card| Some(card) != old.taught_card);
            self.register.put(Some(number), member)?;
        }
        Ok(())
    }

    /// The card that a runner is entered with, or else the one that they have run with.
    fn card_of(&self, number: usize) -> Option<u32> {
        self.runners.get(number)?.card.or_else(|| Some(self.counting_run(number)?.read.card.number))
    }

    /// The runner's card, if it is new to the register and not known to be borrowed.
    fn unknown_card(&self, number: usize) -> Option<u32> {
        let is_inherited = |card: u32| {
            let had_card = |old: &Runner| {
                old.is_replaced() && old.corrected.get(&Field::Card) == Some(&card.to_string())
            };
            self.runners[number].corrected.contains_key(&Field::Leg)
                && self.runners().any(|old| had_card(old.1))
        };
        self.card_of(number).filter(|&card| {
            card != LOST_CARD_NUMBER
                && !self.register.is_lent(card)
                && self.register.with_card(card).next().is_none()
                && !is_inherited(card)
        })
    }

    /// Stores a runner with their link to the register.
    fn store_linked(&mut self, number: usize, runner: Runner) -> Result<()> {
        let is_namesake = |(other, member): (u64, &Member)| {
            Some(other) != runner.member && same_name(&member.club, &runner.club)
        };
        let has_namesake = runner.member.is_some() && self.register.named(&runner.name).any(is_namesake);
        self.store_runner(Some(number), Runner { has_namesake, ..runner }).map(drop)
    }

    /// Finds the runner in the register, or adds them. A runner who could be either of two members gets neither.
    fn link(&mut self, number: usize) -> Result<()> {
        let mut runner = Runner { member: None, taught_card: None, ..self.runner(number)?.clone() };
        if let ref found @ ([] | [_]) = self.members_like(&runner)[..] {
            let is_taken =
                |member| runner.is_from_card || self.runners_of_member(member).any(|other| other.0 != number);
            let known = found.first().copied().or_else(|| self.register.renamed(&runner, is_taken));
            let old = known.and_then(|known| self.register.member(known)).cloned();
            let mut member = Member { is_provisional: known.is_none(), ..old.unwrap_or_default() };
            member.update(&runner);
            runner.taught_card = self.unknown_card(number);
            member.cards.extend(runner.taught_card);
            // A full register must not stop the event.
            runner.member = self.register.put(known, member).ok();
        }
        self.store_linked(number, runner)
    }

    /// Passes one runner's change on to the register. Only what has changed is passed on, so that an old event does not
    /// undo what the register has learnt since.
    fn teach(&mut self, number: usize, before: &Self) -> Result<()> {
        let (old, mut runner) =
            (before.runners.get(number).cloned().unwrap_or_default(), (*self.runners[number]).clone());
        if runner.name.is_empty() {
            return self.take_back(&old, old.is_from_card);
        }
        let Some(linked) = runner.member else { return self.link(number) };
        // A member who was removed from the register stays removed.
        let Some(mut member) = self.register.member(linked).cloned() else { return Ok(()) };
        if old.member != runner.member {
            member.is_provisional = false;
        } else if old.name != runner.name {
            let is_another = self.members_like(&runner).iter().any(|&other| other != linked);
            let is_same = member.is_provisional
                || is_respelling(&old.name, &runner.name)
                || old.card == runner.card && is_renaming(&old.name, &runner.name);
            if is_another || !is_same {
                self.take_back(&old, true)?;
                return self.link(number);
            }
            member.name.clone_from(&runner.name);
        }
        let details = [
            (&mut member.id, &old.id, &runner.id),
            (&mut member.club, &old.club, &runner.club),
            (&mut member.class, &old.class, &runner.class),
        ];
        details.into_iter().filter(|(_, old, new)| old != new).for_each(|(own, _, new)| own.clone_from(new));
        if self.card_of(number) != before.card_of(number) {
            // The runner's card was corrected, or they had it only from a run that has gone to somebody else.
            let new = self.unknown_card(number);
            if new.is_some() || old.card.is_none() && self.card_of(number) != old.taught_card {
                member.cards.retain(|&card| Some(card) != old.taught_card);
                member.cards.extend(new);
                runner.taught_card = new;
            }
        }
        self.register.put(Some(linked), member)?;
        self.store_linked(number, runner)
    }

    /// Updates the register with the changes that were made since `before`, and are not stored yet.
    pub fn teach_register(&mut self, before: &Self) -> Result<()> {
        let (mut runners, mut cards) = (BTreeSet::new(), BTreeSet::new());
        let (mut read, mut blank) = (BTreeSet::new(), BTreeSet::new());
        for change in &self.unsaved {
            match change {
                Change::Runner(number, _) => _ = runners.insert(*number),
                Change::Fix(run, fix) => {
                    cards.insert(self.run(*run)?.read.card.number);
                    let both =
                        before.runs.get(*run).and_then(|run| run.fix.runner).into_iter().chain(fix.runner);
                    runners.extend(both.filter(|&number| self.runners[number].card.is_none()));
                }
                Change::Read(Some(_), new) => _ = read.insert(new.card.number),
                Change::Read(None, new) => _ = blank.insert(new.card.number),
                _ => {}
            }
        }
        // Those who give up a card come before those who may get it.
        let mut runners = Vec::from_iter(runners);
        runners.sort_by_cached_key(|&number| self.card_of(number).is_some());
        for number in runners {
            cards.extend(
                before
                    .runners
                    .get(number)
                    .and_then(|old| old.card)
                    .into_iter()
                    .chain(self.runners[number].card),
            );
            self.teach(number, before)?;
        }
        cards.extend(read.union(&blank));
        for card in cards {
            if self.register.is_lent(card) {
                self.update_loan(card, before, read.contains(&card), blank.contains(&card));
            }
        }
        Ok(())
    }

    /// Links the runners who are not in the register yet, such as those of an event from before it existed.
    pub fn link_runners(&mut self) -> Result<()> {
        let unlinked =
            self.runners().filter(|(_, runner)| runner.member.is_none() && !runner.name.is_empty());
        Vec::from_iter(unlinked.map(|runner| runner.0)).into_iter().try_for_each(|number| self.link(number))
    }
}
