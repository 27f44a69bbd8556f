//! What an event takes from the club's register, and what the register learns from the event.

use crate::runner::is_respelling;
use crate::{Change, Loan, Member, Presence, Race, Runner};
use badgewire_messages::Result;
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
    pub fn lend(&mut self, cards: &[u32]) -> Result<()> {
        let new = Vec::from_iter(cards.iter().copied().filter(|&card| !self.register.is_lent(card)));
        self.register.lend(&new)?;
        new.into_iter().for_each(|card| self.register.set_loan(card, self.loan(card)));
        Ok(())
    }

    fn forget_if_provisional(&mut self, member: u64) {
        if self.register.member(member).is_some_and(|member| member.is_provisional) {
            self.register.remove(member);
        }
    }

    /// Finds the runner in the register, or adds them. A runner who could be either of two members gets neither.
    fn link(&mut self, number: usize) -> Result<()> {
        let runner = Runner { member: None, ..self.runner(number)?.clone() };
        let member = match self.members_like(&runner)[..] {
            [_, _, ..] => None,
            ref found => {
                let known = found.first().copied();
                let old = known.and_then(|known| self.register.member(known)).cloned();
                let mut member = Member { is_provisional: known.is_none(), ..old.unwrap_or_default() };
                member.update(&runner);
                // A full register must not stop the event.
                self.register.put(known, member).ok()
            }
        };
        self.store_runner(Some(number), Runner { member, ..runner }).map(drop)
    }

    /// Passes one runner's change on to the register. Only what has changed is passed on, so that an old event does not
    /// undo what the register has learnt since.
    fn teach(&mut self, number: usize, old: &Runner) -> Result<()> {
        let runner = self.runners[number].clone();
        if runner.name.is_empty() {
            old.member.into_iter().for_each(|member| self.forget_if_provisional(member));
            return Ok(());
        }
        let Some(linked) = runner.member else { return self.link(number) };
        // A member who was removed from the register stays removed.
        let Some(mut member) = self.register.member(linked).cloned() else { return Ok(()) };
        if old.member != runner.member {
            member.is_provisional = false;
        } else if old.name != runner.name {
            let is_another = self.members_like(&runner).iter().any(|&other| other != linked);
            if is_another || !member.is_provisional && !is_respelling(&old.name, &runner.name) {
                self.forget_if_provisional(linked);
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
        if let Some(card) = runner.card.filter(|&card| old.card != Some(card) && !self.register.is_lent(card))
        {
            member.cards.retain(|&card| Some(card) != old.card);
            member.cards.push(card);
        }
        self.register.put(Some(linked), member).map(drop)
    }

    /// Updates the register with the changes that were made since `before`, and are not stored yet.
    pub fn teach_register(&mut self, before: &Self) -> Result<()> {
        let (mut runners, mut cards, mut read) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        for change in &self.unsaved {
            match change {
                Change::Runner(number, _) => _ = runners.insert(*number),
                Change::Fix(run, _) => _ = cards.insert(self.run(*run)?.read.card.number),
                Change::Read(Some(_), new) => _ = read.insert(new.card.number),
                _ => {}
            }
        }
        for number in runners {
            let old = before.runners.get(number).cloned().unwrap_or_default();
            cards.extend(old.card.into_iter().chain(self.runners[number].card));
            self.teach(number, &old)?;
        }
        for &card in cards.union(&read) {
            let loan = self.register.is_lent(card).then(|| self.loan(card));
            // A card that was marked as back stays back until it is lent again.
            if let Some(loan) = loan.filter(|loan| read.contains(&card) || *loan != before.loan(card)) {
                self.register.set_loan(card, loan);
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
