//! A person, or the holder of a ticket.

use crate::{DayOrTime, Fields, FloorsByDoor, Visit};
use badgewire_messages::text::{self, as_texts, is_default};
use badgewire_messages::{Argument, Error, Message, Result, ToArgument, message};
use badgewire_proto::Card;
use jiff::Timestamp;
use jiff::civil::{Date, DateTime};
use serde::{Deserialize, Serialize, Serializer};
use std::collections::BTreeMap;
use std::fmt;

/// Badgewire's own key for a person. A number is never given to a second person.
pub type PersonNumber = u32;

/// A PIN. It is compared as a number, as in a controller. It cannot be printed or serialised.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pin(u32);

impl Pin {
    /// Returns `None` for zero, which means that there is no PIN.
    pub fn new(number: u32) -> Option<Self> {
        (number != 0).then_some(Self(number))
    }

    /// Parses four to eight digits. The error does not quote them.
    pub fn parse(keys: &str) -> Result<Self> {
        let number = text::digits(keys).filter(|_| (4..=8).contains(&keys.len()));
        number.and_then(Self::new).ok_or_else(|| Error::invalid(message!(not_a_pin)))
    }

    /// The PIN whose holder types this one under duress. Their last digit is then one higher, and 9 becomes 0.
    pub fn without_duress(self) -> Option<Self> {
        Self::new((self.0 / 10 * 10).checked_add((self.0 % 10 + 9) % 10)?)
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

/// The first and the last valid day, both inclusive. A missing day means that there is no limit.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Dates {
    #[serde(default, skip_serializing_if = "is_default")]
    pub from: Option<Date>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub until: Option<Date>,
}

impl Dates {
    /// The days that are valid in both ranges.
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

    /// The same range without a first day that is today or earlier, since that limits nothing any more.
    pub(crate) fn as_of(self, today: Date) -> Self {
        Self { from: self.from.filter(|&from| from > today), ..self }
    }
}

badgewire_messages::words! {
    /// Who has blocked the person. It is present only if head office has.
    BlockedBy {
        HeadOffice = "head_office",
        /// The site has blocked the person too, and its block stays when head office lifts its own.
        Both = "both",
    }
}

/// The validity that a person gets back if a people file lists them again.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Absence {
    #[schema(value_type = Option<String>)]
    pub valid_from: Option<DayOrTime>,
    #[schema(value_type = Option<String>)]
    pub valid_until: Option<DayOrTime>,
}

// This is also the stored format, so fields can be added but not changed.
/// A person, or a ticket.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Person {
    /// Badgewire's own key. It is never given to a second person.
    pub number: u32,
    /// Your own key for the person, such as an employee number.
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
    /// The person's own lift floors, by door name. They add to those of the groups, and open no door by themselves.
    #[serde(default, skip_serializing_if = "is_default")]
    #[schema(value_type = BTreeMap<String, crate::Floors>)]
    pub floors: FloorsByDoor,
    /// The own floors that head office has given the person, by `SITE/DOOR`.
    #[serde(default, skip_serializing_if = "is_default")]
    #[schema(value_type = BTreeMap<String, crate::Floors>)]
    pub head_office_floors: FloorsByDoor,
    /// The first valid day, or a local time such as `2027-03-01T13:00`.
    #[serde(default, skip_serializing_if = "is_default")]
    #[schema(value_type = Option<String>, example = "2027-03-01")]
    pub valid_from: Option<DayOrTime>,
    /// The last valid day, or the minute at which the validity ends.
    #[serde(default, skip_serializing_if = "is_default")]
    #[schema(value_type = Option<String>, example = "2027-03-01")]
    pub valid_until: Option<DayOrTime>,
    /// How many times the person may enter in total.
    #[serde(default, skip_serializing_if = "is_default")]
    pub uses: Option<u32>,
    /// For how many hours after the first use the person may enter.
    #[serde(default, skip_serializing_if = "is_default")]
    pub hours: Option<u32>,
    /// The batch in which a ticket was issued.
    #[serde(default, skip_serializing_if = "is_default")]
    pub batch: Option<String>,
    pub blocked: bool,
    /// Free fields, such as `department`, `flat`, `phone` and `email`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub fields: Fields,
    /// True if a people file has listed the person's id, so that a later file can end them by leaving them out.
    #[serde(default, skip_serializing_if = "is_default")]
    pub imported: bool,
    /// It is present if the validity was ended because the person was missing from a people file.
    #[serde(default, skip_serializing_if = "is_default")]
    pub absent: Option<Box<Absence>>,
    /// Narrower dates at some doors, by door name. They come from imported controllers that held different dates.
    #[serde(default, skip_serializing_if = "is_default")]
    pub door_dates: BTreeMap<String, Dates>,
    /// The person's slot in each controller from which they were imported, by controller name.
    #[serde(default, skip_serializing_if = "is_default")]
    pub slots: BTreeMap<String, u16>,
    /// Anti-passback ignores passages up to this time.
    #[serde(default, skip_serializing_if = "is_default")]
    #[schema(value_type = Option<String>)]
    pub forgiven: Option<Timestamp>,
    /// The person's `number` at head office. It is present only if head office manages the person.
    #[serde(default, skip_serializing_if = "is_default")]
    pub head_office_number: Option<u32>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub blocked_by: Option<BlockedBy>,
    /// It is present only for a visitor.
    #[serde(default, skip_serializing_if = "is_default")]
    #[schema(value_type = Option<Visit>)]
    pub visit: Option<Box<Visit>>,
}

fn is_set<S: Serializer>(pin: &Option<Pin>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bool(pin.is_some())
}

impl Person {
    /// Reads the stored form. It is in this crate because this crate is optimised for speed, and a start reads everybody.
    pub fn from_json(text: &str) -> serde_json::Result<Self> {
        serde_json::from_str(text)
    }

    /// The stored form, which does not have the PIN.
    pub fn to_json(&self) -> String {
        // It cannot fail, because every map of a person has text as its keys.
        serde_json::to_string(self).unwrap_or_default()
    }

    /// Whether the person's validity has begun, at this local time.
    pub fn has_started(&self, now: DateTime) -> bool {
        self.valid_from.is_none_or(|from| from.start() <= now)
    }

    /// Whether the person's validity is over, at this local time.
    pub fn has_ended(&self, now: DateTime) -> bool {
        self.valid_until.is_some_and(|until| until.end() <= now)
    }

    /// The same person with a validity that ends at `until`, unless it ends earlier already.
    #[must_use]
    pub fn ended_at(&self, until: DayOrTime) -> Self {
        let until = self.valid_until.filter(|own| own.end() <= until.end()).unwrap_or(until);
        let valid_from = self.valid_from.filter(|from| from.start() < until.end());
        Self { valid_from, valid_until: Some(until), ..self.clone() }
    }

    /// Whether the person has this card, in a longer or a shorter form.
    pub fn holds(&self, card: Card) -> bool {
        self.cards.iter().any(|&own| crate::same_card(own, card))
    }

    /// Whether the validity has an end that is earlier than that of `other`.
    pub fn ends_before(&self, other: &Self) -> bool {
        self.valid_until.is_some_and(|until| other.valid_until.is_none_or(|other| until.end() < other.end()))
    }

    /// Whether the two differ in more than what imports note about them.
    pub fn differs_visibly(&self, other: &Self) -> bool {
        match (self.imported, &self.absent) == (other.imported, &other.absent) {
            true => self != other,
            false => *self != Self { imported: self.imported, absent: self.absent.clone(), ..other.clone() },
        }
    }

    /// The days on which the person is valid, at least for a while.
    pub fn dates(&self) -> Dates {
        Dates {
            from: self.valid_from.map(|from| from.date),
            until: self.valid_until.map(DayOrTime::last_day),
        }
    }

    /// The days that are valid from midnight to midnight.
    pub(crate) fn whole_days(&self) -> Dates {
        let Dates { from, until } = self.dates();
        let is_cut = |limit: Option<DayOrTime>| limit.is_some_and(DayOrTime::is_within_day);
        Dates {
            from: if is_cut(self.valid_from) { from.map(|day| day.tomorrow().unwrap_or(day)) } else { from },
            until: if is_cut(self.valid_until) {
                until.map(|day| day.yesterday().unwrap_or(day))
            } else {
                until
            },
        }
    }

    /// The moments inside a day at which the person's cards and PIN start or stop working. A controller holds only
    /// dates, so the gateway has to write to it then.
    pub fn timed_changes(&self) -> impl Iterator<Item = DateTime> {
        let has_credential = self.pin.is_some() || !self.cards.is_empty();
        let limits = [self.valid_from, self.valid_until].into_iter().flatten();
        limits.filter(move |limit| has_credential && limit.is_within_day()).map(DayOrTime::start)
    }

    pub fn dates_at(&self, door: &str) -> Dates {
        let own = self.dates();
        self.door_dates.get(door).map_or(own, |&narrower| own.and(narrower))
    }

    /// Whether the person has limited uses or hours, so that a passage must be stored before the door opens.
    pub fn is_counted(&self) -> bool {
        self.uses.is_some() || self.hours.is_some()
    }

    /// Whether this is only a ticket, with no name, id or card.
    pub fn is_bare_ticket(&self) -> bool {
        self.ticket.is_some() && self.name.is_empty() && self.id.is_none() && self.cards.is_empty()
    }

    /// Whether the person has no id, card or ticket by which to identify them.
    pub(crate) fn is_keyless(&self) -> bool {
        self.id.is_none() && self.cards.is_empty() && self.ticket.is_none()
    }

    /// The English text that stands for the person. The database keeps digests of it, so it must not be reworded.
    pub fn label(&self) -> String {
        match (&self.id, self.cards.first(), &self.ticket) {
            _ if !self.name.is_empty() => self.name.clone(),
            (Some(id), ..) => format!("id {id}"),
            (_, Some(card), _) => format!("the holder of {card}"),
            (.., Some(ticket)) => format!("ticket {ticket}"),
            _ => format!("person #{}", self.number),
        }
    }

    /// As [`Person::label`], but it can be translated.
    pub fn label_message(&self) -> Message {
        match (&self.id, self.cards.first(), &self.ticket) {
            _ if !self.name.is_empty() => Message::verbatim(&self.name),
            (Some(id), ..) => message!(person_known_by_id, id),
            (_, Some(card), _) => message!(person_known_by_card, card),
            (.., Some(ticket)) => message!(person_known_by_ticket, ticket),
            _ => message!(place_person, number = self.number),
        }
    }

    /// One message for each field that differs from `before`. None of them holds a PIN, a name or the value of a free field.
    pub fn differences(&self, before: &Self) -> Vec<Message> {
        fn shown<T: ToString>(values: impl IntoIterator<Item = T>) -> Argument {
            let list = text::short_list(values.into_iter().map(|value| value.to_string()));
            if list.is_empty() { message!(nothing).to_argument() } else { list.to_argument() }
        }
        let floors = |all: &FloorsByDoor| shown(all.iter().map(|(door, floors)| format!("{door}={floors}")));
        let mut all = Vec::new();
        macro_rules! compare {
            ($($field:ident => $message:expr,)*) => { $(if self.$field != before.$field { all.push($message); })* };
        }
        compare! {
            visit => match self.visit.as_deref().cloned().unwrap_or_default() {
                Visit { signed_out: Some(_), badge, .. } => message!(now_signed_out, badge),
                Visit { badge, .. } => message!(now_signed_in, badge),
            },
            id => message!(changed_id, to = shown(&self.id)),
            name => message!(changed_name),
            cards => message!(changed_cards, to = shown(&self.cards)),
            ticket => message!(changed_ticket, to = shown(&self.ticket)),
            pin => if self.pin.is_some() { message!(changed_pin) } else { message!(removed_pin) },
            groups => message!(changed_groups, to = shown(&self.groups)),
            floors => message!(changed_floors, to = floors(&self.floors)),
            head_office_floors => message!(changed_floors, to = floors(&self.head_office_floors)),
            valid_from => message!(changed_first_day, to = shown(self.valid_from)),
            valid_until => message!(changed_last_day, to = shown(self.valid_until)),
            uses => message!(changed_uses, to = shown(self.uses)),
            hours => message!(changed_hours, to = shown(self.hours)),
            batch => message!(changed_batch, to = shown(&self.batch)),
            blocked => if self.blocked { message!(now_blocked) } else { message!(now_unblocked) },
            fields => message!(changed_fields, names = shown(before.fields.changes_to(&self.fields).keys())),
            door_dates => message!(changed_door_dates),
            slots => message!(changed_slots),
            forgiven => message!(reset_anti_passback),
            head_office_number => message!(now_kept_by_head_office),
            blocked_by => match self.blocked_by {
                Some(_) => message!(now_blocked_by_head_office),
                None => message!(now_unblocked_by_head_office),
            },
        }
        if all.is_empty() && (self.imported, &self.absent) != (before.imported, &before.absent) {
            all.push(message!(changed_import_state));
        }
        all
    }
}

/// In a message, a person is their name as plain text, or else a message that stands for them.
impl ToArgument for Person {
    fn to_argument(&self) -> Argument {
        if self.name.is_empty() {
            self.label_message().to_argument()
        } else {
            Argument::Text(self.name.clone())
        }
    }
}

#[test]
fn both_labels_of_a_person_read_the_same_in_english() {
    let blank = Person { number: 7, ..Person::default() };
    for person in [
        Person { name: "Ada".into(), id: Some("12".into()), ..blank.clone() },
        Person { id: Some("12".into()), cards: vec![Card::from(5_u32)], ..blank.clone() },
        Person { cards: vec![Card::from(5_u32)], ticket: Some("99".into()), ..blank.clone() },
        Person { ticket: Some("99".into()), ..blank.clone() },
        blank,
    ] {
        assert_eq!(person.label_message().english(), person.label());
    }
}
