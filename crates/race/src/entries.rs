//! Runners from an entry, start or competitor list in IOF XML, or from a spreadsheet.

use crate::columns::{Column, Columns, is_header};
use crate::starts::Starts;
use crate::xml::{self, Element};
use crate::{MAX_FILE_BYTES, MAX_RUNNERS, Runner, card_list, check_size};
use badgewire_messages::text::{short_list, shorten};
use badgewire_messages::{Error, Message, Result, code, message};
use jiff::civil::Time;
use jiff::tz::TimeZone;
use std::collections::{BTreeMap, BTreeSet};

/// The highest number that an Emit e-card has. The numbers of emiTags are higher.
const MAX_ECARD: u32 = 999_999;
/// The words for "yes" and for "no" in the column of lent cards. A spreadsheet translates its truth values.
const YES: &str = "1 x y yes true j ja sann sant sand k kyllä tosi wahr oui vrai";
const NO: &str = "0 - n no false nei nej usann falskt falsk e ei epätosi nein falsch non faux";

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
    // A member of a team who has no leg is a reserve.
    let leg = get(Column::Leg).map(Runner::leg_number).transpose()?;
    let mut runner = Runner {
        team: leg.and(get(Column::Team)).unwrap_or_default().into(),
        leg,
        bib: text(Column::Bib).into(),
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

/// One runner in an XML file.
struct Entry<'a> {
    element: Element<'a>,
    /// The elements that hold it, innermost first: a team, the class of a start, or the club of an entry.
    above: Vec<Element<'a>>,
    /// The name of the team, and the leg.
    team: Option<(String, String)>,
}

fn is_vacant(entry: &Entry<'_>) -> bool {
    let has_name = |name: Element<'_>| name.get("Family").or(name.get("Given")).is_some();
    match (entry.element.find(&["Person"]), &entry.team) {
        (person, None) => person.is_none(),
        (person, Some(_)) => {
            !person
                .and_then(|person| person.find(&["Name"]).or(person.find(&["PersonName"])))
                .is_some_and(has_name)
                && cards_of(entry.element).is_empty()
        }
    }
}

/// The runners of all relay teams in a list.
fn team_members(list: Element<'_>) -> Result<Vec<Entry<'_>>> {
    let entered = list.all("TeamEntry").map(|team| (team, team));
    let starting =
        list.all("ClassStart").flat_map(|class| class.all("TeamStart").map(move |team| (team, class)));
    let (mut all, mut seen) = (Vec::new(), BTreeMap::<_, usize>::new());
    for (team, class) in entered.chain(starting) {
        let names: [&[&str]; 5] =
            [&["Name"], &["TeamName"], &["Organisation", "Name"], &["Club", "ShortName"], &["BibNumber"]];
        let name = names.iter().find_map(|path| team.at(path)).unwrap_or("?");
        let name = crate::one_line(code!(noun_team), name, 100)?;
        // A club may enter several teams under one name.
        let count = seen
            .entry((class.at(&["Class", "Name"]).or(class.get("ClassShortName")), name.clone()))
            .or_default();
        *count += 1;
        let name = if *count > 1 { format!("{name} ({count})") } else { name };
        let members =
            ["TeamEntryPerson", "TeamMemberStart", "PersonStart"].into_iter().flat_map(|name| team.all(name));
        for (nth, element) in (1_usize..).zip(members) {
            let leg = element
                .get("Leg")
                .or(element.at(&["Start", "Leg"]))
                .or(element.at(&["Start", "TeamSequence"]));
            let leg = leg.map_or(nth.to_string(), str::to_owned);
            all.push(Entry { element, above: vec![team, class], team: Some((name.clone(), leg)) });
            check_count(all.len())?;
        }
    }
    Ok(all)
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
    /// Adds one entry in IOF XML 3.0 or 2.0.3. Returns whether it has only cards of other punching systems.
    fn add_xml<'a>(
        &mut self,
        Entry { element, above, team }: &Entry<'a>,
        start: Option<Time>,
    ) -> Result<bool> {
        let holders = || [element].into_iter().chain(above);
        let first =
            |paths: &[&[&'a str]]| holders().find_map(|holder| paths.iter().find_map(|path| holder.at(path)));
        let mut cards = cards_of(*element);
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
            // A class that lists several courses does not say which of them this runner has.
            Column::Course => element.at(&["Start", "Course", "Name"]).or_else(|| {
                let has_one = holders().all(|holder| holder.all("Course").nth(1).is_none());
                first(&[&["Course", "Name"]]).filter(|_| has_one)
            }),
            Column::Team => team.as_ref().map(|team| &*team.0),
            Column::Leg => team.as_ref().map(|team| &*team.1),
            Column::Bib if team.is_some() => above[0].get("BibNumber").or(above[0].get("StartNumber")),
            Column::Bib => element.at(&["Start", "BibNumber"]),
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
        let texts = Vec::from_iter(texts);
        let starts = Starts::of(&texts, is_oe, clock.and_then(|clock| clock.zero))?;
        self.warnings.extend(match starts {
            Starts::OfDay => None,
            Starts::ProbablyOfDay => Some(message!(starts_may_be_relative, text = shorten(texts[0]))),
            Starts::After(zero) => Some(message!(starts_are_relative, zero)),
        });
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
        let single = single.map(|element| Entry { element, above: Vec::new(), team: None });
        let (mut all, mut entries) = (Vec::from_iter(single), Self::default());
        for (group, member) in [("ClubEntry", "Entry"), ("ClassStart", "PersonStart")] {
            for group in list.all(group) {
                all.extend(group.all(member).map(|element| Entry {
                    element,
                    above: vec![group],
                    team: None,
                }));
            }
        }
        let has_team = |entry: &Entry<'_>| entry.element.get("TeamName").is_some();
        entries.warnings.extend(all.iter().any(has_team).then(|| message!(teams_left_out)));
        all.retain(|entry| !has_team(entry));
        all.extend(team_members(list)?);
        check_count(all.len())?;
        let texts = Vec::from_iter(all.iter().map(|entry| start_of(entry.element, clock?.zone)));
        let starts = entries.starts(texts.iter().flatten().map(String::as_str), false, clock)?;
        let mut without_ecard = Vec::new();
        for (nth, (entry, start)) in (1..).zip(all.iter().zip(&texts)) {
            // A start without a person is a vacancy. A leg may be known by its card alone.
            if is_vacant(entry) {
                continue;
            }
            let start = start.as_deref().map(|start| starts.read(start)).transpose();
            let added = start.and_then(|start| entries.add_xml(entry, start));
            if added.map_err(|error| error.at(message!(place_entry, nth)))? {
                without_ecard.extend(entries.runners.last().map(|runner| runner.name.clone()));
            }
        }
        let names = short_list(without_ecard);
        entries.warnings.extend((!names.is_empty()).then(|| message!(runners_without_ecard, names)));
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
        let mut unclear = BTreeSet::new();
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
                    let word = get(Column::Lent).map(str::to_lowercase);
                    let is_in = |words: &str| words.split(' ').any(|known| Some(known) == word.as_deref());
                    entries.lent.extend(runner.card.filter(|_| is_in(YES)));
                    unclear.extend(get(Column::Lent).filter(|_| !is_in(YES) && !is_in(NO)).map(shorten));
                    entries.add(runner, other_cards);
                }
                Err(error) => problems.push((*line, error.message)),
            }
        }
        let values = short_list(unclear);
        entries.warnings.extend((!values.is_empty()).then(|| message!(lent_is_unclear, values)));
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
