//! `badgewire people`

use super::blocks::{block, report_revocation, unblock};
use super::{CommandResult, Session, import, list, many};
use badgewire_messages::{Error, Message, message, text};

use crate::out;
use crate::report::Report;
use badgewire_access::{BlockReason, CardDisplay, FieldValue, Person, PersonChange, Site, same_card};
use badgewire_gateway::service::{PeopleFilter, PersonView, Photo, Revoked};
use badgewire_proto::Card;
use std::collections::BTreeMap;
use std::io::Read;
use std::path::PathBuf;

const WHO: &str = "A full name, an id, a card, a ticket, or #NUMBER from `people list`. To say which kind \
                   you mean, start with name:, id:, card:, ticket: or number:, as in id:1042";

#[derive(clap::Subcommand)]
pub enum Verb {
    /// Add and change people from a file. If the file has an error, nothing is imported
    #[command(after_help = "Example:\n  badgewire people import staff.xlsx --group staff --dry-run")]
    Import(import::Args),
    /// Export all people as CSV, without their PINs
    Export {
        /// The file to write [default: standard output]
        file: Option<PathBuf>,
    },
    /// Add a person
    #[command(after_help = "Example:\n  \
        badgewire people add \"Anna Nowak\" --card 00558:17412 --group staff")]
    Add {
        /// The name of the person
        #[arg(value_name = "NAME", conflicts_with = "name")]
        plain_name: Option<String>,
        #[command(flatten)]
        fields: Fields,
    },
    /// Change a person. To clear a field, give it the value `none`
    #[command(after_help = "Examples:\n  \
        badgewire people set \"Anna Nowak\" --valid-until 2027-12-31\n  \
        badgewire people set \"Anna Nowak\" --pin none")]
    #[command(alias = "edit")]
    Set {
        #[arg(help = WHO)]
        who: String,
        #[command(flatten)]
        fields: Fields,
        /// Take this card away from the person
        #[arg(long, value_name = "CARD")]
        remove_card: Vec<String>,
        /// Take the person out of this group
        #[arg(long, value_name = "NAME")]
        remove_group: Vec<String>,
    },
    /// Change many people at once
    #[command(after_help = "Example:\n  \
        badgewire people set-many --with-field department=Sales --add-group office --dry-run")]
    SetMany(many::Args),
    /// List people
    List {
        /// Search for a part of a name or of a field, or for an id, a ticket, a card, or one half of site:card
        search: Option<String>,
        /// List only the members of this group
        #[arg(long, value_name = "NAME")]
        group: Option<String>,
        /// List only the people whose field has this whole value
        #[arg(long, value_name = "NAME=VALUE")]
        field: Option<String>,
    },
    /// Show one person
    Show {
        #[arg(help = WHO)]
        who: String,
    },
    /// Block one card, or block a person with all their cards, their PIN and their ticket
    #[command(after_help = "Examples:\n  \
        badgewire people block 00558:17412 --reason lost\n  \
        badgewire people block \"Anna Nowak\"")]
    Block {
        #[arg(help = WHO)]
        who: String,
        /// Why the card is blocked: lost (the default) or replaced. Only for a card, not for a person
        #[arg(long)]
        reason: Option<BlockReason>,
    },
    /// Unblock a card or a person
    Unblock {
        #[arg(help = WHO)]
        who: String,
    },
    /// Let a person in again whom anti-passback refuses because their exit was not recorded
    Forgive {
        #[arg(help = WHO)]
        who: String,
    },
    /// End the access of somebody who has left. They stay in the list, and an import can give their card to a joiner
    Left {
        #[arg(help = WHO)]
        who: String,
        /// Their last day, or a time such as 2027-03-01T13:00 [default: now]
        #[arg(long, value_name = "DATE")]
        on: Option<String>,
    },
    /// Remove a person. Their entries stay in the journal
    Remove {
        #[arg(help = WHO)]
        who: String,
        /// This is accepted for scripts that give it, although `remove` asks nothing
        #[arg(short, long, hide = true)]
        yes: bool,
    },
    /// Remove a person, and permanently erase their name, id, cards and ticket from the journal
    Erase {
        #[arg(help = WHO)]
        who: String,
        /// Do not ask for confirmation
        #[arg(short, long)]
        yes: bool,
    },
}

#[derive(clap::Args)]
pub struct Fields {
    /// The name of the person
    #[arg(long)]
    name: Option<String>,
    /// Your own id for the person, such as an employee number
    #[arg(long)]
    id: Option<String>,
    /// Add a card, in any notation. Repeat the option to add several cards
    #[arg(long)]
    card: Vec<String>,
    /// The exact text of the barcode on the person's ticket
    #[arg(long)]
    ticket: Option<String>,
    /// The PIN, 4 to 8 digits. Use - to read the PIN from standard input, so that other users of this computer
    /// cannot see it
    #[arg(long)]
    pin: Option<String>,
    /// Add the person to this group. The group `all` opens every door
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    group: Vec<String>,
    /// The person's own floors at a lift, by name or number, such as 0,3-5. They add to those of the groups. Name the
    /// door if the site has several lifts. `none` removes them
    #[arg(long, value_name = "[DOOR=]FLOORS", allow_hyphen_values = true)]
    floors: Vec<String>,
    /// The first day on which the person has access, such as 2027-01-01, or the first minute, such as 2027-01-01T09:30
    #[arg(long, value_name = "DATE")]
    valid_from: Option<String>,
    /// The last day on which the person has access, or the minute at which it ends, such as 2027-01-01T17:00
    #[arg(long, value_name = "DATE")]
    valid_until: Option<String>,
    /// How many times the person may pass
    #[arg(long, value_name = "N")]
    uses: Option<String>,
    /// For how many hours the person has access, counted from the first use
    #[arg(long, value_name = "N")]
    hours: Option<String>,
    /// Set a free field, such as department=Sales. An empty value or `none` removes the field
    #[arg(long, value_name = "NAME=VALUE")]
    field: Vec<String>,
    /// A photo of the person: a JPEG or PNG file of at most 200 kB
    #[arg(long, value_name = "FILE")]
    photo: Option<PathBuf>,
}

pub(super) fn field_changes(typed: &[String]) -> Result<BTreeMap<String, Option<String>>, Error> {
    let change = |FieldValue { name, value }| (name, Some(value).filter(|value| value != "none"));
    typed.iter().map(|typed| FieldValue::parse(typed).map(change)).collect()
}

/// Stores a change and the photo that goes with it. The photo is checked first, so that a wrong file changes nothing.
fn save(
    session: &mut Session<'_>,
    who: Option<&str>,
    photo: Option<PathBuf>,
    change: impl FnOnce(&Person) -> Result<PersonChange, Error>,
) -> CommandResult {
    let read = |path: &PathBuf| {
        let mut bytes = Vec::new();
        std::fs::File::open(path)
            .and_then(|file| file.take(Photo::MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| message!(photo_unreadable, path = path.display(), error))?;
        Photo::new(bytes)
    };
    let photo =
        photo.map(|path| (path.as_os_str() != "none").then(|| read(&path)).transpose()).transpose()?;
    let view = session.services.people().change_person(&session.by, who.map(Into::into), change)?;
    if let Some(photo) = photo {
        session.services.people().set_photo(&session.by, view.person.number, photo.as_ref())?;
    }
    show(&view, session)
}

impl Fields {
    fn read_pin(mut self) -> Self {
        if self.pin.as_deref() == Some("-") {
            self.pin =
                Some(std::io::stdin().lines().next().and_then(Result::ok).unwrap_or_default().trim().into());
        }
        self
    }

    /// Turns the options into a change. `cards` and `groups` are those that the person keeps, and the new ones are
    /// added to them.
    fn change(
        self,
        site: &Site,
        person: &Person,
        cards: Vec<Card>,
        groups: Vec<String>,
    ) -> Result<PersonChange, Error> {
        fn given<T>(
            text: Option<String>,
            read: impl FnOnce(&str) -> Result<T, Message>,
        ) -> Result<Option<Option<T>>, Error> {
            Ok(text.map(|text| (text != "none").then(|| read(&text)).transpose()).transpose()?)
        }
        let (plain, number) = (
            |text: &str| Ok(text.to_owned()),
            |text: &str| {
                text::digits(text).ok_or_else(|| message!(not_a_whole_number, text = text::shorten(text)))
            },
        );
        let mut floors = person.floors.clone();
        for typed in &self.floors {
            if typed == "none" { floors.clear() } else { floors.extend(site.read_floors(typed)?) }
        }
        Ok(PersonChange {
            floors: Some(floors),
            name: self.name,
            id: given(self.id, plain)?,
            cards: Some(cards.iter().map(Card::to_string).chain(self.card).collect()),
            ticket: given(self.ticket, plain)?,
            pin: given(self.pin, plain)?,
            groups: Some([groups, self.group].concat()),
            valid_from: given(self.valid_from, str::parse)?,
            valid_until: given(self.valid_until, str::parse)?,
            fields: field_changes(&self.field)?,
            uses: given(self.uses, number)?,
            hours: given(self.hours, number)?,
            blocked: None,
        })
    }
}

/// The floors that the person has at each lift, and which of them are their own.
fn floors(site: &Site, person: &Person) -> String {
    let at_lift = |(door, names): (&badgewire_access::Door, &badgewire_access::FloorNames)| {
        let door = &door.name;
        let (all, own) =
            (names.show(site.floors_ever(person, door)), names.show(site.own_floors(person, door)));
        match (&*all, &*own) {
            ("", "") => None,
            ("", own) => Some(format!("{door}: {own}, but no group opens this door")),
            (all, "") => Some(format!("{door}: {all}")),
            (all, own) => Some(format!("{door}: {all} (own: {own})")),
        }
    };
    Vec::from_iter(site.lifts().filter_map(at_lift)).join("; ")
}

fn free_fields(person: &Person) -> String {
    list(person.fields.iter().map(|(name, value)| format!("{name}={value}")))
}

pub(super) fn cards(view: &PersonView, notation: CardDisplay) -> String {
    let card = |&card: &Card| match view.blocked_cards.iter().find(|block| same_card(block.card, card)) {
        Some(block) => format!("{} ({})", notation.show(card), block.reason),
        None => notation.show(card),
    };
    list(view.person.cards.iter().map(card))
}

pub(super) fn validity(view: &PersonView) -> String {
    let person = &view.person;
    let hours = person.hours.map(|hours| {
        view.runs_out.map_or(format!("{hours} h from first use"), |end| format!("until {}", end.local()))
    });
    let parts = [
        person.blocked.then(|| if person.is_bare_ticket() { "void" } else { "blocked" }.into()),
        person.valid_from.map(|day| format!("from {day}")),
        person.valid_until.map(|day| format!("until {day}")),
        view.uses_left.zip(person.uses).map(|(left, uses)| format!("{left} of {uses} uses left")),
        hours,
    ];
    list(parts.into_iter().flatten())
}

fn status(view: &PersonView) -> String {
    if !view.pending.is_empty() {
        let what = if view.is_end_pending() { "the end of validity" } else { "a block" };
        return format!("{what} is pending at {}", list(&view.pending));
    }
    view.cannot_enter.as_ref().map_or(String::new(), |cannot| format!("cannot enter: {}", cannot.detail))
}

pub(super) fn show(view: &PersonView, session: &mut Session<'_>) -> CommandResult {
    let person = &view.person;
    let door_dates = person
        .door_dates
        .iter()
        .map(|(door, dates)| format!("{door} {} to {}", list(dates.from), list(dates.until)));
    let rows = [
        ("number", format!("#{}", person.number)),
        ("id", list(&person.id)),
        ("name", person.name.clone()),
        ("fields", free_fields(person)),
        ("photo", list(session.services.people().photo_digests(&[person.number])?.values().map(|_| "set"))),
        ("cards", cards(view, session.notation())),
        ("ticket", list(&person.ticket)),
        ("PIN", list(person.pin.map(|_| "set"))),
        (
            "groups",
            if person.groups.is_empty() { "none, so nothing opens".into() } else { list(&person.groups) },
        ),
        ("floors", floors(&session.services.site.current()?, person)),
        ("valid", validity(view)),
        ("status", status(view)),
        ("dates by door", list(door_dates)),
        ("batch", list(&person.batch)),
        (
            "last seen",
            list(view.last_seen.map(|time| time.local() + if view.inside { ", inside" } else { "" })),
        ),
    ];
    session.out.record(if person.is_bare_ticket() { "ticket" } else { "person" }, view, rows)
}

fn without<T: Clone>(
    all: &[T],
    unwanted: &[String],
    missing: fn(String) -> Message,
    is: impl Fn(&T, &str) -> bool,
) -> Result<Vec<T>, Error> {
    match unwanted.iter().find(|text| !all.iter().any(|one| is(one, text))) {
        Some(text) => Err(Error::invalid(missing(text::shorten(text)))),
        None => Ok(all.iter().filter(|one| !unwanted.iter().any(|text| is(one, text))).cloned().collect()),
    }
}

pub(super) fn run(verb: Verb, session: &mut Session<'_>) -> CommandResult {
    let (services, by) = (session.services.clone(), session.by.clone());
    match verb {
        Verb::Import(args) => import::run(args, session),
        Verb::Export { file } => import::export(file.as_deref(), session),
        Verb::Add { plain_name, fields } => {
            let fields = Fields { name: plain_name.or(fields.name.clone()), ..fields }.read_pin();
            let site = services.site.current()?;
            save(session, None, fields.photo.clone(), |person| {
                fields.change(&site, person, Vec::new(), Vec::new())
            })
        }
        Verb::Set { who, fields, remove_card, remove_group } => {
            let (photo, fields, site) = (fields.photo.clone(), fields.read_pin(), services.site.current()?);
            let change = |person: &Person| {
                let cards = without(
                    &person.cards,
                    &remove_card,
                    |card| message!(person_lacks_card, card),
                    |&card, text| text.parse().is_ok_and(|other| same_card(card, other)),
                )?;
                fields.change(
                    &site,
                    person,
                    cards,
                    without(
                        &person.groups,
                        &remove_group,
                        |group| message!(person_lacks_group, group),
                        |group, text| text::same_name(group, text),
                    )?,
                )
            };
            save(session, Some(&who), photo, change)
        }
        Verb::SetMany(args) => many::run(args, session),
        Verb::List { search, group, field } => {
            let notation = session.notation();
            let filter = PeopleFilter { search, group, field, ..PeopleFilter::default() };
            let columns =
                ["#", "id", "name", "cards", "ticket", "pin", "groups", "valid", "status", "fields"];
            session.out.list(
                "person",
                &services.people().list(&filter, false, usize::MAX)?,
                columns,
                "nobody was found",
                |view| {
                    let person = &view.person;
                    let pin = list(person.pin.map(|_| "set"));
                    [
                        person.number.to_string(),
                        list(&person.id),
                        person.name.clone(),
                        cards(view, notation),
                        list(&person.ticket),
                        pin,
                        list(&person.groups),
                        validity(view),
                        status(view),
                        free_fields(person),
                    ]
                },
            )
        }
        Verb::Show { who } => show(&services.people().get(&who)?, session),
        Verb::Block { who, reason } => block(&who, reason, session),
        Verb::Unblock { who } => unblock(&who, session),
        Verb::Forgive { who } => show(&services.people().forgive(&by, &who)?, session),
        Verb::Left { who, on } => {
            let view = services.people().leave(&by, &who, on.as_deref().map(str::parse).transpose()?)?;
            let person = &view.person;
            let until = list(person.valid_until);
            let report = Report::new("left").json("number", person.number).json("valid_until", &*until);
            let report = report.say(format!("{} is valid until {until}", person.label()));
            match person.has_ended(services.site.local_time()) {
                true => report_revocation(&Revoked::person(person), session, |_| report),
                false => session.out.sentence(&report),
            }
        }
        Verb::Remove { who, .. } => {
            let person = services.people().remove_person(&by, &who)?;
            let report = Report::new("removed")
                .json("number", person.number)
                .say(format!("{} is removed", person.label()));
            report_revocation(&Revoked::person(&person), session, |_| report)
        }
        Verb::Erase { who, yes } => {
            let person = services.people().find_including_removed(&who)?;
            out::confirm(yes, message!(confirm_erase_person, person = person.label()))?;
            let entries = services.people().erase(&by, person.number)?;
            let report = Report::new("erased").json("number", person.number).json("entries", entries);
            let words = format!("erased, and blanked in {entries} entries; earlier backups still have them");
            report_revocation(&Revoked::person(&person), session, |_| report.say(words))
        }
    }
}
