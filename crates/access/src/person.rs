//! A person, or the holder of a ticket.

use badgewire_messages::text::{self, as_texts, is_default};
use badgewire_messages::{Argument, Error, Message, Result, ToArgument, message};
use badgewire_proto::Card;
use jiff::Timestamp;
use jiff::civil::Date;
use serde::{Deserialize, Serialize, Serializer};
use std::collections::BTreeMap;
use std::fmt;

/// Badgewire's own key for a person. It is never used again.
pub type Number = u32;

/// A PIN counts as a number, as it does in a controller. It cannot be printed or serialised.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pin(u32);

impl Pin {
    /// Zero is no PIN.
    pub fn new(number: u32) -> Option<Self> {
        (number != 0).then_some(Self(number))
    }

    /// Four to eight digits. The error does not repeat them.
    pub fn parse(keys: &str) -> Result<Self> {
        let number = text::digits(keys).filter(|_| (4..=8).contains(&keys.len()));
        number.and_then(Self::new).ok_or_else(|| Error::invalid(message!(not_a_pin)))
    }

    pub fn in_clear(self) -> u32 {
        self.0
    }
}

impl fmt::Debug for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Pin(hidden)")
    }
}

/// The first and the last valid day.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Dates {
    #[serde(default, skip_serializing_if = "is_default")]
    pub from: Option<Date>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub until: Option<Date>,
}

impl Dates {
    /// The days that are in both.
    #[must_use]
    pub fn and(self, other: Self) -> Self {
        Self { from: self.from.max(other.from), until: [self.until, other.until].into_iter().flatten().min() }
    }

    pub fn has_started(self, today: Date) -> bool {
        self.from.is_none_or(|from| from <= today)
    }

    /// Whether no valid day is left.
    pub fn is_over(self, today: Date) -> bool {
        self.until.is_some_and(|until| until < self.from.map_or(today, |from| from.max(today)))
    }

    /// What it still means, with a start in the past left out.
    pub(crate) fn as_of(self, today: Date) -> Self {
        Self { from: self.from.filter(|&from| from > today), ..self }
    }
}

badgewire_messages::words! {
    /// Who blocks a person whom head office blocks.
    BlockedBy {
        HeadOffice = "head_office",
        /// The site does too, and its block stays when head office lifts its own.
        Both = "both",
    }
}

/// This is also how a person is stored, so fields can be added but not changed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Person {
    /// Badgewire's own key, which is never used again.
    pub number: u32,
    /// The employer's key.
    #[serde(default, skip_serializing_if = "is_default")]
    pub id: Option<String>,
    pub name: String,
    #[serde(with = "as_texts")]
    #[schema(value_type = Vec<String>)]
    pub cards: Vec<Card>,
    /// The exact text of a barcode.
    #[serde(default, skip_serializing_if = "is_default")]
    pub ticket: Option<String>,
    #[serde(rename = "has_pin", serialize_with = "is_set", skip_deserializing)]
    #[schema(value_type = bool)]
    pub pin: Option<Pin>,
    pub groups: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub valid_from: Option<Date>,
    /// The last valid day.
    #[serde(default, skip_serializing_if = "is_default")]
    pub valid_until: Option<Date>,
    /// How many times they may come in.
    #[serde(default, skip_serializing_if = "is_default")]
    pub uses: Option<u32>,
    /// How long it is valid from its first use.
    #[serde(default, skip_serializing_if = "is_default")]
    pub hours: Option<u32>,
    /// The batch in which a ticket was issued.
    #[serde(default, skip_serializing_if = "is_default")]
    pub batch: Option<String>,
    pub blocked: bool,
    /// Narrower dates at some doors, where controllers that were imported disagreed.
    #[serde(default, skip_serializing_if = "is_default")]
    pub door_dates: BTreeMap<String, Dates>,
    /// The slot in each controller that was imported.
    #[serde(default, skip_serializing_if = "is_default")]
    pub slots: BTreeMap<String, u16>,
    /// Anti-passback ignores passages up to this time.
    #[serde(default, skip_serializing_if = "is_default")]
    #[schema(value_type = Option<String>)]
    pub forgiven: Option<Timestamp>,
    /// Their `number` at the head office that keeps them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub head_office_number: Option<u32>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub blocked_by: Option<BlockedBy>,
}

fn is_set<S: Serializer>(pin: &Option<Pin>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bool(pin.is_some())
}

impl Person {
    pub fn dates_at(&self, door: &str) -> Dates {
        let own = Dates { from: self.valid_from, until: self.valid_until };
        self.door_dates.get(door).map_or(own, |&narrower| own.and(narrower))
    }

    /// Whether a passage has to be on disk before the door opens.
    pub fn is_counted(&self) -> bool {
        self.uses.is_some() || self.hours.is_some()
    }

    /// A ticket that belongs to nobody in particular.
    pub fn is_bare_ticket(&self) -> bool {
        self.ticket.is_some() && self.name.is_empty() && self.id.is_none() && self.cards.is_empty()
    }

    /// Whether they have no id, card or ticket to be known by.
    pub(crate) fn is_keyless(&self) -> bool {
        self.id.is_none() && self.cards.is_empty() && self.ticket.is_none()
    }

    /// What to call them in a sentence.
    pub fn label(&self) -> String {
        match (&self.id, self.cards.first(), &self.ticket) {
            _ if !self.name.is_empty() => self.name.clone(),
            (Some(id), ..) => format!("id {id}"),
            (_, Some(card), _) => format!("the holder of {card}"),
            (.., Some(ticket)) => format!("ticket {ticket}"),
            _ => format!("person #{}", self.number),
        }
    }

    /// One message for each field that differs from `before`. None of them holds a PIN or a name.
    pub fn differences(&self, before: &Self) -> Vec<Message> {
        fn shown<T: ToString>(values: impl IntoIterator<Item = T>) -> Argument {
            let list = text::some_of(values.into_iter().map(|value| value.to_string()));
            if list.is_empty() { message!(nothing).to_argument() } else { list.to_argument() }
        }
        let mut all = Vec::new();
        macro_rules! compare {
            ($($field:ident => $message:expr,)*) => { $(if self.$field != before.$field { all.push($message); })* };
        }
        compare! {
            id => message!(changed_id, to = shown(&self.id)),
            name => message!(changed_name),
            cards => message!(changed_cards, to = shown(&self.cards)),
            ticket => message!(changed_ticket, to = shown(&self.ticket)),
            pin => if self.pin.is_some() { message!(changed_pin) } else { message!(removed_pin) },
            groups => message!(changed_groups, to = shown(&self.groups)),
            valid_from => message!(changed_first_day, to = shown(self.valid_from)),
            valid_until => message!(changed_last_day, to = shown(self.valid_until)),
            uses => message!(changed_uses, to = shown(self.uses)),
            hours => message!(changed_hours, to = shown(self.hours)),
            batch => message!(changed_batch, to = shown(&self.batch)),
            blocked => if self.blocked { message!(now_blocked) } else { message!(now_unblocked) },
            door_dates => message!(changed_door_dates),
            slots => message!(changed_slots),
            forgiven => message!(reset_anti_passback),
            head_office_number => message!(now_kept_by_head_office),
            blocked_by => match self.blocked_by {
                Some(_) => message!(now_blocked_by_head_office),
                None => message!(now_unblocked_by_head_office),
            },
        }
        all
    }
}
