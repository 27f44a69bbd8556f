//! A club's register: the runners and the lent cards that it keeps from one event to the next.

use crate::card::LOST_CARD_NUMBER;
use crate::runner::{agree, is_renaming};
use crate::{Entered, Entries, Runner};
use badgewire_messages::text::{digits, same_name, short_list, shorten};
use badgewire_messages::{Error, Message, Result, message};
use badgewire_sheets::csv_row;
use jiff::civil::Date;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

const MAX_MEMBERS: usize = 100_000;
const MAX_LENT: usize = 5000;
/// A member keeps this many cards. The oldest is forgotten first.
const MAX_CARDS: usize = 8;
/// How many members with the same name or card are compared with one runner.
const MAX_COMPARED: usize = 100;

/// Somebody in the register. They need not belong to the club that keeps it.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Member {
    pub name: String,
    pub family: String,
    /// The id in the federation's register.
    pub id: String,
    pub club: String,
    pub class: String,
    pub cards: Vec<u32>,
    /// Only one event has told of this member, so they are removed if that event takes them back.
    pub is_provisional: bool,
}

impl Member {
    /// The member as a runner, without a class or a card.
    pub(crate) fn runner(&self) -> Runner {
        let Self { name, family, id, club, .. } = self.clone();
        Runner { name, family, id, club, ..Runner::default() }
    }

    /// Takes over what is known of the runner, apart from their card.
    pub(crate) fn update(&mut self, runner: &Runner) {
        let own = [&mut self.name, &mut self.family, &mut self.id, &mut self.club, &mut self.class];
        let new = [&runner.name, &runner.family, &runner.id, &runner.club, &runner.class];
        own.into_iter().zip(new).filter(|pair| !pair.1.is_empty()).for_each(|(own, new)| own.clone_from(new));
    }
}

/// Who has a card that the club has lent out.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Loan {
    /// It is empty if the borrower was registered only by card.
    pub name: String,
    pub club: String,
    pub event: String,
    pub date: Date,
}

/// One stored change to a register. It replaces all earlier changes to the same member or card.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum RegisterChange {
    /// The member with this number, or `None` if they were removed.
    Member(u64, Option<Member>),
    /// A card that the club lends out, with its borrower if it has not come back.
    Lent(u32, Option<Loan>),
    NotLent(u32),
}

impl RegisterChange {
    pub fn subject(&self) -> String {
        match self {
            Self::Member(number, _) => format!("member {number}"),
            Self::Lent(card, _) | Self::NotLent(card) => format!("card {card}"),
        }
    }
}

#[derive(Debug, Clone, Default)]
struct Members {
    all: BTreeMap<u64, Arc<Member>>,
    by_card: BTreeSet<(u32, u64)>,
    /// The names are in lower case.
    by_name: BTreeSet<(Arc<str>, u64)>,
}

/// A clone is cheap.
#[derive(Debug, Clone, Default)]
pub struct Register {
    members: Arc<Members>,
    lent: Arc<BTreeMap<u32, Option<Loan>>>,
    /// The number of the next new member. The store sets it from the clock, so that two programs or two registers do
    /// not give one number to different people.
    pub next_number: u64,
    /// The changes that the store has not written yet.
    pub unsaved: Vec<RegisterChange>,
}

/// Parses card numbers and ranges, such as `204622, 501200-501219`.
pub fn card_list(text: &str) -> Result<Vec<u32>> {
    let mut cards = Vec::new();
    let text = Vec::from_iter(text.split(['-', '\u{2013}']).map(str::trim)).join("-");
    for word in text.split(|c: char| c.is_whitespace() || ",;".contains(c)).filter(|word| !word.is_empty()) {
        let (first, last) = word.split_once('-').unwrap_or((word, word));
        let range =
            digits::<u32>(first).zip(digits::<u32>(last)).filter(|&(first, last)| 0 < first && first <= last);
        let (first, last) = range.ok_or_else(|| message!(not_a_card_range, text = shorten(word)))?;
        cards.extend((first..=last).take(MAX_LENT + 1));
        if cards.len() > MAX_LENT {
            return Err(Error::too_large(message!(too_many_cards, most = MAX_LENT)));
        }
    }
    Ok(cards)
}

impl Register {
    /// Applies a change that is stored already.
    pub fn apply(&mut self, change: RegisterChange) {
        match change {
            RegisterChange::Member(number, member) => {
                let members = Arc::make_mut(&mut self.members);
                if let Some(old) = members.all.remove(&number) {
                    members.by_name.remove(&(old.name.to_lowercase().into(), number));
                    old.cards.iter().for_each(|&card| _ = members.by_card.remove(&(card, number)));
                }
                if let Some(member) = member {
                    members.by_name.insert((member.name.to_lowercase().into(), number));
                    members.by_card.extend(member.cards.iter().map(|&card| (card, number)));
                    members.all.insert(number, member.into());
                }
                self.next_number = self.next_number.max(number.saturating_add(1));
            }
            RegisterChange::Lent(card, loan) => _ = Arc::make_mut(&mut self.lent).insert(card, loan),
            RegisterChange::NotLent(card) => _ = Arc::make_mut(&mut self.lent).remove(&card),
        }
    }

    fn change(&mut self, change: RegisterChange) {
        self.apply(change.clone());
        self.unsaved.push(change);
    }

    fn numbered(&self, number: u64) -> (u64, &Member) {
        (number, &self.members.all[&number])
    }

    /// The members in the order of their names.
    pub fn members(&self) -> impl ExactSizeIterator<Item = (u64, &Member)> {
        self.members.by_name.iter().map(|pair| self.numbered(pair.1))
    }

    pub fn member(&self, number: u64) -> Option<&Member> {
        self.members.all.get(&number).map(|member| &**member)
    }

    pub fn with_card(&self, card: u32) -> impl Iterator<Item = (u64, &Member)> {
        self.members.by_card.range((card, 0)..=(card, u64::MAX)).map(|pair| self.numbered(pair.1))
    }

    pub fn named(&self, name: &str) -> impl Iterator<Item = (u64, &Member)> {
        let name = Arc::<str>::from(name.to_lowercase());
        let namesakes = self.members.by_name.range((name.clone(), 0)..=(name, u64::MAX));
        namesakes.take(MAX_COMPARED).map(|pair| self.numbered(pair.1))
    }

    /// The members that this runner could be. An id or a card decides between namesakes. A member for whom `is_taken`
    /// holds is somebody else, unless the id or the card is the same.
    pub(crate) fn matches(&self, runner: &Runner, is_taken: impl Fn(u64) -> bool) -> Vec<u64> {
        let has_id = |member: &Member| !runner.id.is_empty() && member.id == runner.id;
        let has_card = |member: &Member| runner.card.is_some_and(|card| member.cards.contains(&card));
        let namesakes = || self.named(&runner.name).filter(|(_, member)| agree(&member.id, &runner.id));
        let mut sure = namesakes()
            .find(|(_, member)| has_id(member))
            .or_else(|| namesakes().find(|(_, member)| has_card(member)));
        // Somebody who has changed their name still has the same id and card.
        sure = sure
            .or_else(|| self.with_card(runner.card?).take(MAX_COMPARED).find(|(_, member)| has_id(member)));
        let possible =
            namesakes().filter(|&(number, member)| agree(&member.club, &runner.club) && !is_taken(number));
        sure.map_or_else(|| possible.map(|member| member.0).collect(), |sure| vec![sure.0])
    }

    /// The member who has this runner's card and club, and whose name the runner's is a new form of.
    pub(crate) fn renamed(&self, runner: &Runner, is_taken: impl Fn(u64) -> bool) -> Option<u64> {
        let mut owners = self.with_card(runner.card?).take(MAX_COMPARED);
        let found = owners.find(|&(number, member)| {
            same_name(&member.club, &runner.club)
                && agree(&member.id, &runner.id)
                && is_renaming(&member.name, &runner.name)
                && !is_taken(number)
        });
        found.map(|found| found.0)
    }

    /// Changes the member with this number, or adds one. Cards that the club lends out are left off.
    pub fn put(&mut self, number: Option<u64>, member: Member) -> Result<u64> {
        let mut checked = Runner { class: member.class.clone(), card: Some(1), ..member.runner() };
        checked.check()?;
        let Runner { name, family, id, club, class, .. } = checked;
        if name.is_empty() {
            return Err(Error::invalid(message!(runner_name_missing)));
        } else if number.is_none() && self.members.all.len() >= MAX_MEMBERS {
            return Err(Error::too_large(message!(register_is_full, most = MAX_MEMBERS)));
        }
        let (mut cards, mut seen) = (member.cards, BTreeSet::new());
        cards.retain(|&card| card != LOST_CARD_NUMBER && !self.is_lent(card) && seen.insert(card));
        cards.drain(..cards.len().saturating_sub(MAX_CARDS));
        let member = Member { name, family, id, club, class, cards, ..member };
        let number = number.unwrap_or(self.next_number);
        if self.member(number) != Some(&member) {
            self.change(RegisterChange::Member(number, Some(member)));
        }
        Ok(number)
    }

    pub fn remove(&mut self, number: u64) {
        if self.member(number).is_some() {
            self.change(RegisterChange::Member(number, None));
        }
    }

    pub fn is_lent(&self, card: u32) -> bool {
        self.lent.contains_key(&card)
    }

    /// The cards that the club lends out, each with its borrower if it has not come back.
    pub fn lent(&self) -> impl Iterator<Item = (u32, Option<&Loan>)> {
        self.lent.iter().map(|(&card, loan)| (card, loan.as_ref()))
    }

    /// Notes that the club lends these cards out, and takes them from the members who have them. The warning names
    /// those members.
    pub fn lend(&mut self, cards: &[u32]) -> Result<Option<Message>> {
        let mut owners = Vec::new();
        for &card in cards {
            if self.is_lent(card) {
                continue;
            } else if self.lent.len() >= MAX_LENT {
                return Err(Error::too_large(message!(too_many_cards, most = MAX_LENT)));
            }
            self.change(RegisterChange::Lent(card, None));
            for (number, member) in
                Vec::from_iter(self.with_card(card).map(|(number, member)| (number, member.clone())))
            {
                owners.push(format!("{} ({card})", member.name));
                self.put(Some(number), member)?;
            }
        }
        Ok((!owners.is_empty()).then(|| message!(cards_taken_from_members, names = short_list(owners))))
    }

    pub fn stop_lending(&mut self, card: u32) {
        if self.is_lent(card) {
            self.change(RegisterChange::NotLent(card));
        }
    }

    /// Who has this card, if the club has lent it out and it is not back.
    pub(crate) fn loan(&self, card: u32) -> Option<&Loan> {
        self.lent.get(&card)?.as_ref()
    }

    /// Notes who has a card that the club lends out, or that it is back. Any other card is ignored.
    pub fn set_loan(&mut self, card: u32, loan: Option<Loan>) {
        if self.lent.get(&card).is_some_and(|old| *old != loan) {
            self.change(RegisterChange::Lent(card, loan));
        }
    }

    /// Adds the runners of a file, and updates those who are known. Nobody is removed.
    pub fn import(
        &mut self,
        Entries { runners, other_cards, lent, mut warnings }: Entries,
    ) -> Result<Entered> {
        warnings.extend(self.lend(&Vec::from_iter(lent))?);
        let mut new_cards = BTreeSet::<u32>::new();
        let (mut entered, mut taken) = (Entered { warnings, ..Entered::default() }, BTreeSet::new());
        // Rows with a known card come first, so that a new namesake does not take the place of a known one.
        let mut rows = Vec::from_iter(runners.iter().enumerate().filter(|row| !row.1.name.is_empty()));
        rows.sort_by_cached_key(|(_, runner)| {
            let mut owners = runner.card.into_iter().flat_map(|card| self.with_card(card).take(MAX_COMPARED));
            !owners.any(|(_, member)| same_name(&member.name, &runner.name))
        });
        for (at, runner) in rows {
            let is_taken = |number: u64| taken.contains(&number);
            let known =
                self.matches(runner, is_taken).first().copied().or_else(|| self.renamed(runner, is_taken));
            let old = known.and_then(|number| self.member(number));
            let old = Member { is_provisional: false, ..old.cloned().unwrap_or_default() };
            let mut member = old.clone();
            member.update(runner);
            member.cards.extend(runner.card.iter().chain(other_cards.get(&at).into_iter().flatten()));
            new_cards.extend(member.cards.iter().filter(|card| !old.cards.contains(card)));
            if known.is_some() && !same_name(&old.name, &member.name) {
                entered.warnings.push(message!(member_renamed, old = old.name, name = member.name));
            }
            let number = self.put(known, member)?;
            entered.added += usize::from(known.is_none());
            entered.changed += usize::from(known.is_some() && self.member(number) != Some(&old));
            taken.insert(number);
        }
        let shared = new_cards.into_iter().filter(|&card| self.with_card(card).nth(1).is_some());
        let cards = short_list(shared.map(|card| card.to_string()));
        entered.warnings.extend((!cards.is_empty()).then(|| message!(cards_have_two_owners, cards)));
        Ok(entered)
    }

    /// The members and the lent cards, as a file that [`Register::import`] reads.
    pub fn csv(&self) -> String {
        let mut text =
            format!("\u{FEFF}{}", csv_row(["name", "club", "class", "id", "card", "other cards", "lent"]));
        for (_, member) in self.members() {
            let cards = Vec::from_iter(member.cards.iter().map(u32::to_string));
            let (first, others) = cards
                .split_first()
                .map_or(("", String::new()), |(first, others)| (first.as_str(), others.join(" ")));
            text += &csv_row([&*member.name, &member.club, &member.class, &member.id, first, &others, ""]);
        }
        text.extend(self.lent.keys().map(|card| csv_row(["", "", "", "", &card.to_string(), "", "yes"])));
        text
    }
}
