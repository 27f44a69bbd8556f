//! Decides whether a person may pass a door, and gives the reason.

use crate::rules::CredentialKind;
use crate::site::EffectiveGrant;
use crate::{BlockReason, Direction, Door, Person, Pin, Schedule, Site, Usage};
use badgewire_messages::{Code, Message, code, message, text};
use badgewire_proto::Card;
use jiff::Timestamp;
use std::sync::Arc;

/// What somebody presents at a door. The PIN is `None` if the typed keys are not a valid PIN.
#[derive(Debug, Clone, Copy)]
pub enum Credential<'a> {
    Card(Card),
    Pin(Option<Pin>),
    CardAndPin(Card, Option<Pin>),
    Ticket(&'a str),
}

impl<'a> Credential<'a> {
    pub fn ticket(self) -> Option<&'a str> {
        if let Self::Ticket(ticket) = self { Some(ticket.trim()) } else { None }
    }

    pub fn card(self) -> Option<Card> {
        match self {
            Self::Card(card) | Self::CardAndPin(card, _) => Some(card),
            Self::Pin(_) | Self::Ticket(_) => None,
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Attempt<'a> {
    pub door: &'a Door,
    pub direction: Option<Direction>,
    pub credential: Credential<'a>,
    pub at: Timestamp,
    /// The clock is earlier than the newest journal entry, so `at` is only the earliest possible time. No schedule lets
    /// anybody in, apart from `always`.
    pub is_clock_wrong: bool,
    /// Too many wrong PINs have been typed at this door.
    pub is_locked_out: bool,
}

impl<'a> Attempt<'a> {
    /// An attempt at the door's own reader, while the clock is correct and the keypad is not locked out.
    pub fn new(door: &'a Door, credential: Credential<'a>, at: Timestamp) -> Self {
        Self { door, direction: door.direction, credential, at, is_clock_wrong: false, is_locked_out: false }
    }
}

badgewire_messages::words! {
    /// Why somebody was refused. More may be added.
    Reason {
        UnknownCard = "unknown_card",
        UnknownTicket = "unknown_ticket",
        AmbiguousCard = "ambiguous_card",
        Unreadable = "unreadable",
        Blocked = "blocked",
        NotYetValid = "not_yet_valid",
        Expired = "expired",
        UsedUp = "used_up",
        NoAccess = "no_access",
        OutsideSchedule = "outside_schedule",
        CardNeeded = "card_needed",
        PinNeeded = "pin_needed",
        WrongPin = "wrong_pin",
        LockedOut = "locked_out",
        AntiPassback = "anti_passback",
        NotInside = "not_inside",
        Full = "full",
        Unpaid = "unpaid",
        NotTaken = "not_taken",
        NotIssued = "not_issued",
        Lockdown = "lockdown",
        ClockWrong = "clock_wrong",
        NotInController = "not_in_controller",
        NotStored = "not_stored",
        TooLate = "too_late",
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Granted,
    /// The card is accepted, but the door opens only after the right PIN is typed.
    NeedsPin,
    Denied(Reason),
}

#[derive(Debug, Clone)]
pub struct Verdict {
    pub outcome: Outcome,
    pub person: Option<Arc<Person>>,
    /// The rule that led to the outcome. The message does not name the person.
    pub rule: Message,
    /// The person's dates or hours are over, and they pass only because they are inside and want to leave.
    pub is_after_hours: bool,
}

impl Verdict {
    pub fn denied(reason: Reason, person: Option<&Arc<Person>>, rule: Message) -> Self {
        Self { outcome: Outcome::Denied(reason), person: person.cloned(), rule, is_after_hours: false }
    }
}

type Ruling = (Outcome, Message);

fn deny(reason: Reason, rule: Message) -> Ruling {
    (Outcome::Denied(reason), rule)
}

impl Site {
    pub fn decide(&self, attempt: &Attempt<'_>, usage: impl Fn(&Person) -> Usage) -> Verdict {
        let judge = |person: &Arc<Person>| {
            let usage = usage(person);
            let ruling = self.judge(person, attempt, &usage);
            let late_exit = self.judge_late_exit(person, attempt, &usage, &ruling);
            let (is_after_hours, (outcome, rule)) = (late_exit.is_some(), late_exit.unwrap_or(ruling));
            Verdict { outcome, person: Some(person.clone()), rule, is_after_hours }
        };
        let locked_out = |person| Verdict::denied(Reason::LockedOut, person, message!(keypad_locked_out));
        match attempt.credential {
            Credential::Ticket(ticket) => match self.people.with_ticket(ticket.trim()) {
                Some(person) => judge(person),
                None => Verdict::denied(Reason::UnknownTicket, None, message!(ticket_unknown)),
            },
            Credential::Pin(_) if attempt.is_locked_out => locked_out(None),
            // If the door does not accept a PIN alone, the answer must not reveal whether the PIN is right.
            Credential::Pin(_) if !self.rules.door(&attempt.door.name).takes.allows(CredentialKind::Pin) => {
                Verdict::denied(Reason::CardNeeded, None, message!(door_needs_card))
            }
            // Several people can share a PIN that opens without a card, but only if they were imported
            // from controllers.
            Credential::Pin(pin) => (pin.into_iter().flat_map(|pin| self.people.with_pin(pin)).map(judge))
                .min_by_key(|verdict| verdict.outcome != Outcome::Granted)
                .unwrap_or_else(|| Verdict::denied(Reason::WrongPin, None, message!(pin_unknown))),
            Credential::Card(card) | Credential::CardAndPin(card, _) => {
                let verdict = self.holder(card, attempt).map_or_else(|refusal| refusal, judge);
                match (verdict.outcome, attempt.credential, verdict.person.as_ref()) {
                    (Outcome::NeedsPin, _, person) if attempt.is_locked_out => locked_out(person),
                    (Outcome::NeedsPin, Credential::CardAndPin(_, pin), Some(person))
                        if pin != person.pin =>
                    {
                        Verdict::denied(Reason::WrongPin, Some(person), message!(pin_not_the_holders))
                    }
                    (Outcome::NeedsPin, Credential::CardAndPin(..), _) => {
                        Verdict { outcome: Outcome::Granted, ..verdict }
                    }
                    _ => verdict,
                }
            }
        }
    }

    fn holder(&self, seen: Card, attempt: &Attempt<'_>) -> Result<&Arc<Person>, Verdict> {
        let bits = attempt.door.card_bits().unwrap_or(64);
        let holder = self.people.holder_read_as(seen, bits, self.validity_time(attempt.at));
        match (self.rules.block(seen, bits), holder) {
            (Some(block), holder) => {
                let rule = match block.reason {
                    BlockReason::Lost => message!(card_blocked_as_lost),
                    BlockReason::Replaced => message!(card_blocked_as_replaced),
                };
                Err(Verdict::denied(Reason::Blocked, holder.ok().flatten(), rule))
            }
            (None, Ok(Some(person))) => Ok(person),
            (None, Err(_)) => {
                let rule = message!(card_ambiguous, bits);
                Err(Verdict::denied(Reason::AmbiguousCard, None, rule))
            }
            (None, Ok(None)) => {
                let rule = self.near_miss(seen.low_bits(bits)).unwrap_or_else(|| message!(card_unknown));
                Err(Verdict::denied(Reason::UnknownCard, None, rule))
            }
        }
    }

    /// Explains an unknown card if an enrolled card matches it after a change that readers and wiring often make:
    /// reversed bytes, inverted bits, or a cut to 24 bits.
    fn near_miss(&self, seen: Card) -> Option<Message> {
        const REVERSED: Code = code!(near_miss_reversed);
        const INVERTED: Code = code!(near_miss_inverted);
        let three_reversed = Card::from((seen.low_bits(24).value() as u32).swap_bytes() >> 8);
        let forms = [
            (seen.reversed(), REVERSED),
            (seen.low_bits(32).reversed(), REVERSED),
            (three_reversed, REVERSED),
            (seen.inverted(8 * seen.width() as u32), INVERTED),
            (seen.inverted(32), INVERTED),
            (seen.inverted(24), INVERTED),
            (seen.low_bits(24), code!(near_miss_cut)),
        ];
        let (form, how) =
            forms.into_iter().find(|(form, _)| self.people.with_card(*form).next().is_some())?;
        Some(message!(card_near_miss, form, how))
    }

    fn judge(&self, person: &Person, attempt: &Attempt<'_>, usage: &Usage) -> Ruling {
        let (is_exit, door) = (attempt.direction == Some(Direction::Out), &*attempt.door.name);
        if is_exit && matches!(attempt.credential, Credential::Ticket(_)) {
            return match usage.inside {
                0 => deny(Reason::NotInside, message!(ticket_not_inside)),
                // A ticket that was reported as lost is void, and is taken to be outside.
                _ if person.blocked && person.is_bare_ticket() && !usage.is_inside(person) => {
                    deny(Reason::Blocked, message!(ticket_void))
                }
                _ => (Outcome::Granted, message!(ticket_may_leave)),
            };
        }
        let (dates, today) = (person.dates_at(door), self.date(attempt.at));
        if person.blocked {
            return deny(
                Reason::Blocked,
                if person.is_bare_ticket() { message!(ticket_void) } else { message!(person_blocked) },
            );
        } else if let Some(rule) = self.ended_rule(person, attempt.at) {
            return deny(Reason::Expired, rule);
        } else if let Some(until) = dates.until.filter(|&until| until < today) {
            return deny(Reason::Expired, message!(last_day_over, until));
        } else if let Some(from) = dates.from.filter(|&from| from > today) {
            return deny(Reason::NotYetValid, message!(first_day_to_come, from));
        } else if let Some(from) =
            person.valid_from.filter(|_| !person.has_started(self.validity_time(attempt.at)))
        {
            return deny(Reason::NotYetValid, message!(validity_to_come, from));
        } else if let Some(rule) = self.hours_over_rule(person, attempt, usage).filter(|_| !is_exit) {
            return deny(Reason::Expired, rule);
        } else if !is_exit && usage.uses_left(person) == Some(0) {
            return deny(Reason::UsedUp, message!(uses_spent, uses = person.uses.unwrap_or(0)));
        }
        let is_passback = self.rules.door(door).anti_passback
            && attempt.direction == Some(Direction::In)
            && usage.is_inside(person);
        match self.judge_groups(person, attempt, false) {
            (Outcome::Granted | Outcome::NeedsPin, _) if is_passback => {
                deny(Reason::AntiPassback, message!(no_exit_since_entry))
            }
            ruling => ruling,
        }
    }

    fn hours_over_rule(&self, person: &Person, attempt: &Attempt<'_>, usage: &Usage) -> Option<Message> {
        let end = usage.runs_out(person).filter(|&end| end <= attempt.at)?;
        Some(message!(hours_over, end = self.zone.to_datetime(end).strftime("%Y-%m-%d %H:%M")))
    }

    /// Lets somebody who is inside leave after their dates or hours are over. Returns `None` in all other cases.
    fn judge_late_exit(
        &self,
        person: &Person,
        attempt: &Attempt<'_>,
        usage: &Usage,
        (outcome, rule): &Ruling,
    ) -> Option<Ruling> {
        if attempt.direction != Some(Direction::Out) || !usage.may_be_inside() {
            return None;
        }
        let (outcome, why) = match outcome {
            Outcome::Denied(Reason::Expired | Reason::OutsideSchedule | Reason::ClockWrong) => {
                (self.judge_groups(person, attempt, true).0, rule.clone())
            }
            &outcome => {
                let ended = self.ended_rule(person, attempt.at);
                (outcome, ended.or_else(|| self.hours_over_rule(person, attempt, usage))?)
            }
        };
        (!matches!(outcome, Outcome::Denied(_))).then(|| (outcome, message!(exit_after_hours, why)))
    }

    /// Says when the person's validity has ended, if it has.
    fn ended_rule(&self, person: &Person, at: Timestamp) -> Option<Message> {
        let until = person.valid_until.filter(|_| person.has_ended(self.validity_time(at)))?;
        Some(match until.time() {
            Some(_) => message!(validity_over, until),
            None => message!(last_day_over, until),
        })
    }

    fn judge_groups(&self, person: &Person, attempt: &Attempt<'_>, at_any_time: bool) -> Ruling {
        let (door, time) = (&*attempt.door.name, self.zone.to_datetime(attempt.at));
        let mut grants = self.effective_grants(&person.groups, door);
        if person.groups.is_empty() {
            return deny(Reason::NoAccess, message!(in_no_group));
        } else if grants.is_empty() {
            return deny(
                Reason::NoAccess,
                message!(door_in_no_group, groups = text::short_list(&person.groups)),
            );
        }
        grants.retain(|grant| grant.during_lockdown || !self.is_locked_down(attempt.direction));
        if grants.is_empty() {
            return deny(Reason::Lockdown, message!(site_in_lockdown));
        }
        if let Some(always) = self.rules.schedule(Schedule::ALWAYS).filter(|_| at_any_time) {
            grants.iter_mut().for_each(|grant| grant.schedule = always);
        }
        grants.retain(|grant| grant.schedule.name == Schedule::ALWAYS || !attempt.is_clock_wrong);
        if grants.is_empty() {
            return deny(Reason::ClockWrong, message!(schedules_suspended));
        }
        let is_holiday = |date| self.rules.holiday(door, date).is_some();
        let open_now: Vec<_> = (grants.iter())
            .filter_map(|grant| Some((grant, grant.schedule.window_at(time, is_holiday)?)))
            .collect();
        let rule_allowing = |kind: Option<CredentialKind>| {
            let (grant, window) =
                open_now.iter().find(|(grant, _)| kind.is_none_or(|kind| grant.takes.allows(kind)))?;
            Some(match &*grant.schedule.name {
                Schedule::ALWAYS => message!(granted_always, group = grant.group),
                schedule => {
                    message!(granted_on_schedule, group = grant.group, schedule, window)
                }
            })
        };
        let kind = match attempt.credential {
            Credential::Ticket(_) => None,
            Credential::Pin(_) => Some(CredentialKind::Pin),
            Credential::Card(_) | Credential::CardAndPin(..) => Some(CredentialKind::Card),
        };
        match (rule_allowing(kind), rule_allowing(Some(CredentialKind::CardAndPin))) {
            (Some(rule), _) => (Outcome::Granted, rule),
            _ if open_now.is_empty() => {
                deny(Reason::OutsideSchedule, self.outside_schedule_rule(&grants, attempt))
            }
            _ if kind == Some(CredentialKind::Pin) => deny(Reason::CardNeeded, message!(card_needed_now)),
            (_, Some(rule)) if person.pin.is_some() => {
                (Outcome::NeedsPin, message!(granted_with_card_and_pin, rule))
            }
            (_, Some(_)) => deny(Reason::PinNeeded, message!(pin_not_set)),
            (_, None) => deny(Reason::PinNeeded, message!(door_needs_pin)),
        }
    }

    fn outside_schedule_rule(&self, grants: &[EffectiveGrant<'_>], attempt: &Attempt<'_>) -> Message {
        let describe = |grant: &EffectiveGrant<'_>| {
            let EffectiveGrant { group, schedule, .. } = grant;
            message!(group_closed, group, schedule = schedule.name, hours = schedule.summary())
        };
        let (today, rule) = (
            self.date(attempt.at),
            message!(outside_schedules, schedules = Vec::from_iter(grants.iter().take(4).map(describe))),
        );
        let days = [Some(today), today.yesterday().ok()].into_iter().flatten();
        match days.into_iter().find(|&day| self.rules.holiday(&attempt.door.name, day).is_some()) {
            Some(day) => message!(closed_on_holiday, rule, day),
            None => rule,
        }
    }
}
