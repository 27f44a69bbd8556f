//! Runners from an entry, start or competitor list in IOF XML, or from a spreadsheet.

use crate::columns::{Column, Columns, is_header};
use crate::starts::Starts;
use crate::xml::{self, Element};
use crate::{MAX_FILE_BYTES, MAX_RUNNERS, Runner, card_list, check_size};
use badgewire_messages::text::{short_list, shorten};
use badgewire_messages::{Error, Message, Result, message};
use jiff::civil::Time;
use jiff::tz::TimeZone;
use std::collections::{BTreeMap, BTreeSet};

/// The highest number that an Emit e-card has. The numbers of emiTags are higher.
const MAX_ECARD: u32 = 999_999;
/// The words for "no" in the column of lent cards.
const NO: [&str; 9] = ["", "0", "-", "no", "false", "nei", "nej", "ei", "nein"];

fn runner<'a>(get: impl Fn(Column) -> Option<&'a str>) -> Result<Runner> {
    let text = |column| get(column).unwrap_or_default();
    let in_parts = format!("{} {}", text(Column::Given), text(Column::Family));
    // If only the given or only the family name has its own column, a column called Name holds the other part.
    let name = match (text(Column::Name), text(Column::Given), text(Column::Family)) {
        ("", ..) => in_parts,
        (name, "", family) if !name.contains(family) => format!("{name} {family}"),
        (name, given, "") if !name.contains(given) => format!("{given} {name}"),
        (name, ..) => name.into(),
    };
    let club = match (text(Column::ClubPrefix), text(Column::Club)) {
        (prefix, club) if club.split(' ').any(|word| word == prefix) => club.into(),
        (prefix, club) => format!("{prefix} {club}"),
    };
    let mut runner = Runner {
        name,
        family: text(Column::Family).into(),
        id: Some(text(Column::Id)).filter(|id| *id != "0").unwrap_or_default().into(),
        club,
        class: text(Column::Class).into(),
        course: text(Column::Course).into(),
        card: Runner::card_number(text(Column::Card))?,
        ..Runner::default()
    };
    runner.check().map(|()| runner)
}

/// The numbers of the cards of an entry, each with its punching system in lower case. That is empty if it is not given.
fn cards_of(entry: Element<'_>) -> Vec<(String, &str)> {
    let mut cards = Vec::new();
    for holder in [entry].into_iter().chain(entry.all("Start")) {
        let version_2 = holder.all("CCard").filter_map(|card| {
            Some((
                card.find(&["PunchingUnitType"]).and_then(|kind| kind.attribute("value")),
                card.get("CCardId")?,
            ))
        });
        cards.extend(holder.all("ControlCard").map(|card| (card.attribute("punchingSystem"), card.text())));
        cards.extend(version_2.chain(holder.get("CCardId").map(|number| (None, number))));
    }
    let cards = cards.into_iter().filter(|card| !card.1.is_empty()).take(20);
    cards.map(|(system, number)| (system.unwrap_or_default().to_lowercase(), number)).collect()
}

/// The start time of an entry as text. Only a time in UTC is converted. A time with any other offset is taken to be the
/// event's local time.
fn start_of(entry: Element<'_>, zone: &TimeZone) -> Option<String> {
    let text = entry.at(&["Start", "StartTime"]).or_else(|| entry.at(&["Start", "StartTime", "Clock"]))?;
    let in_utc = Some(text).filter(|time| time.ends_with('Z') || time.ends_with("+00:00"));
    Some(
        in_utc
            .and_then(|time| time.parse().ok())
            .map_or(text.into(), |time| zone.to_datetime(time).to_string()),
    )
}

/// What is needed to read start times.
#[derive(Clone, Copy)]
struct Clock<'a> {
    zone: &'a TimeZone,
    zero: Option<Time>,
}

#[derive(Debug, Default)]
pub struct Entries {
    pub runners: Vec<Runner>,
    /// The further cards of some runners, by their index in `runners`.
    pub other_cards: BTreeMap<usize, Vec<u32>>,
    /// The cards that the file marks as lent.
    pub lent: BTreeSet<u32>,
    pub warnings: Vec<Message>,
}

impl Entries {
    /// Adds one entry in IOF XML 3.0 or 2.0.3. `above` is its parent element: the class of a start, or the club of an
    /// entry. Returns whether it has only cards of other punching systems.
    fn add_xml<'a>(&mut self, entry: Element<'a>, above: Element<'a>, start: Option<Time>) -> Result<bool> {
        let first =
            |paths: &[&[&'a str]]| paths.iter().find_map(|path| entry.at(path).or_else(|| above.at(path)));
        let mut cards = cards_of(entry);
        let has_cards = !cards.is_empty();
        cards.retain(|(system, _)| system.is_empty() || system.contains("emit") && !system.contains("tag"));
        cards.sort_by_key(|(system, number)| (number.len() > 6, system.is_empty()));
        let runner = runner(|column| match column {
            Column::Given => first(&[&["Person", "Name", "Given"], &["Person", "PersonName", "Given"]]),
            Column::Family => first(&[&["Person", "Name", "Family"], &["Person", "PersonName", "Family"]]),
            Column::Id => first(&[&["Person", "Id"], &["Person", "PersonId"]]),
            Column::Club => first(&[&["Organisation", "Name"], &["Club", "ShortName"], &["Club", "Name"]]),
            Column::Class => {
                first(&[&["Class", "Name"], &["EntryClass", "ClassShortName"], &["ClassShortName"]])
            }
            Column::Course => first(&[&["Start", "Course", "Name"], &["Course", "Name"]]),
            Column::Card => cards.first().map(|card| card.1),
            _ => None,
        })?;
        let others = cards.iter().skip(1).filter_map(|card| Runner::card_number(card.1).ok()?);
        self.add(Runner { start, ..runner }, others.collect());
        Ok(has_cards && cards.is_empty())
    }

    fn add(&mut self, runner: Runner, other_cards: Vec<u32>) {
        self.other_cards.extend((!other_cards.is_empty()).then_some((self.runners.len(), other_cards)));
        self.runners.push(runner);
    }

    fn starts<'a>(
        &mut self,
        texts: impl Iterator<Item = &'a str>,
        is_oe: bool,
        clock: Option<Clock<'_>>,
    ) -> Result<Starts> {
        let starts = Starts::of(&Vec::from_iter(texts), is_oe, clock.and_then(|clock| clock.zero))?;
        if let Starts::After(zero) = starts {
            self.warnings.push(message!(starts_are_relative, zero));
        }
        Ok(starts)
    }

    fn of_xml(root: Element<'_>, clock: Option<Clock<'_>>) -> Result<Self> {
        // Some programs wrap the list in an element of their own.
        let list = ["EntryList", "StartList", "CompetitorList"]
            .into_iter()
            .find_map(|name| root.anywhere(name).next());
        let list =
            list.ok_or_else(|| Error::invalid(message!(xml_is_not_entries, root = shorten(root.name()))))?;
        let single = list.all("PersonEntry").chain(list.all("Competitor"));
        let (mut all, mut entries) = (Vec::from_iter(single.map(|entry| (entry, entry))), Self::default());
        for (group, member) in [("ClubEntry", "Entry"), ("ClassStart", "PersonStart")] {
            all.extend(list.all(group).flat_map(|group| group.all(member).map(move |entry| (entry, group))));
        }
        check_count(all.len())?;
        let texts = Vec::from_iter(all.iter().map(|entry| start_of(entry.0, clock?.zone)));
        let starts = entries.starts(texts.iter().flatten().map(String::as_str), false, clock)?;
        let mut without_ecard = Vec::new();
        for (nth, ((entry, above), start)) in (1..).zip(all.into_iter().zip(&texts)) {
            // A start without a person is a vacancy.
            if entry.find(&["Person"]).is_none() {
                continue;
            }
            let start = start.as_deref().map(|start| starts.read(start)).transpose();
            let added = start.and_then(|start| entries.add_xml(entry, above, start));
            if added.map_err(|error| error.at(message!(place_entry, nth)))? {
                without_ecard.extend(entries.runners.last().map(|runner| runner.name.clone()));
            }
        }
        let names = short_list(without_ecard);
        entries.warnings.extend((!names.is_empty()).then(|| message!(runners_without_ecard, names)));
        let has_teams = list.find(&["TeamEntry"]).is_some()
            || list.all("ClassStart").any(|class| class.find(&["TeamStart"]).is_some());
        entries.warnings.extend(has_teams.then(|| message!(teams_left_out)));
        Ok(entries)
    }

    fn of_table(
        badgewire_sheets::Table { rows, warnings }: badgewire_sheets::Table,
        clock: Option<Clock<'_>>,
    ) -> Result<Self> {
        let columns = Columns::of(rows.first().map_or(&[], |header| &header.1));
        if [Column::Name, Column::Given, Column::Family].iter().all(|&name| columns.position(name).is_none())
        {
            return Err(Error::invalid(message!(no_name_column)));
        }
        check_count(rows.len() - 1)?;
        let (mut entries, mut problems) = (Self { warnings, ..Self::default() }, Vec::new());
        let body = || rows[1..].iter().filter(|row| row.1 != rows[0].1);
        let start_at = columns.position(Column::Start).filter(|_| clock.is_some());
        let texts = body().filter_map(|row| row.1.get(start_at?)).filter(|text| text.contains([':', '.']));
        let starts = entries.starts(texts.map(String::as_str), columns.is_oe, clock)?;
        for (line, cells) in body() {
            let get = |wanted| {
                cells.get(columns.position(wanted)?).map(String::as_str).filter(|text| !text.is_empty())
            };
            let read = || -> Result<_> {
                let start = start_at.and(get(Column::Start)).map(|start| starts.read(start)).transpose()?;
                Ok((
                    Runner { start, ..runner(get)? },
                    card_list(get(Column::OtherCards).unwrap_or_default())?,
                ))
            };
            match read() {
                Ok((runner, _)) if is_no_runner(&runner.name) => {
                    entries.warnings.push(message!(row_is_no_runner, line))
                }
                Ok((runner, other_cards)) => {
                    let is_lent = get(Column::Lent).is_some_and(|word| !NO.contains(&&*word.to_lowercase()));
                    entries.lent.extend(runner.card.filter(|_| is_lent));
                    entries.add(runner, other_cards);
                }
                Err(error) => problems.push((*line, error.message)),
            }
        }
        let ignored =
            rows[0].1.iter().zip(&columns.all).filter(|(cell, column)| !cell.is_empty() && column.is_none());
        let ignored = short_list(ignored.map(|(cell, _)| shorten(cell)));
        entries.warnings.extend((!ignored.is_empty()).then(|| message!(columns_left_out, columns = ignored)));
        if problems.is_empty() { Ok(entries) } else { Err(badgewire_sheets::bad_rows(problems)) }
    }

    fn read(bytes: &[u8], clock: Option<Clock<'_>>) -> Result<Self> {
        check_size(bytes, MAX_FILE_BYTES)?;
        let mut entries = match xml::decode(bytes).ok().filter(|text| xml::is_xml(text)) {
            Some(text) => Self::of_xml(Element::root(&xml::parse(&text)?), clock)?,
            None => Self::of_table(badgewire_sheets::table(bytes, is_header)?, clock)?,
        };
        let odd = entries.runners.iter().filter_map(|runner| runner.card).filter(|&card| card > MAX_ECARD);
        let cards = short_list(odd.map(|card| card.to_string()));
        entries.warnings.extend((!cards.is_empty()).then(|| message!(cards_are_not_ecards, cards)));
        if entries.runners.is_empty() { Err(Error::invalid(message!(no_runners))) } else { Ok(entries) }
    }

    /// Reads a file of runners. Start times in UTC are converted to `zone`, and relative ones count from `zero`.
    pub fn parse(bytes: &[u8], zone: &TimeZone, zero: Option<Time>) -> Result<Self> {
        Self::read(bytes, Some(Clock { zone, zero }))
    }

    /// Reads a file of runners for the register, which has no use for start times.
    pub fn parse_without_starts(bytes: &[u8]) -> Result<Self> {
        Self::read(bytes, None)
    }
}

/// Whether this name is really a vacant place, or a total or a ruled line under the list.
fn is_no_runner(name: &str) -> bool {
    let word = name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let words = ["", "total", "totalt", "sum", "summa", "yhteensä", "vacant", "vakant", "vakantti", "ledig"];
    !name.is_empty() && words.contains(&&*word)
}

fn check_count(runners: usize) -> Result<()> {
    let error = || Error::too_large(message!(file_has_too_many_runners, most = MAX_RUNNERS));
    if runners > MAX_RUNNERS { Err(error()) } else { Ok(()) }
}
