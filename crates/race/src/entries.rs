//! Runners from an entry or start list in IOF XML, or from a spreadsheet.

use crate::time::time_of_day;
use crate::xml::{self, Element};
use crate::{MAX_FILE_BYTES, MAX_RUNNERS, Race, Runner, check_size};
use badgewire_messages::text::{short_list, shorten};
use badgewire_messages::{Error, Message, Result, message};
use jiff::tz::TimeZone;
use std::collections::{BTreeSet, HashMap, VecDeque};

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Name,
    Given,
    Family,
    Id,
    Club,
    Class,
    Course,
    Card,
    Start,
}

/// Recognises a column name in English, or in the language of a country that uses Emit.
fn column(header: &str) -> Option<Column> {
    let words = header.split(['(', '[']).next().filter(|words| words.len() < 60)?;
    Some(match &*words.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "") {
        "name" | "fullname" | "runner" | "navn" | "namn" | "nimi" => Column::Name,
        "firstname" | "givenname" | "given" | "forename" | "fornavn" | "förnamn" | "etunimi" => {
            Column::Given
        }
        "surname" | "lastname" | "familyname" | "family" | "etternavn" | "efternamn" | "sukunimi" => {
            Column::Family
        }
        "id" | "personid" | "iofid" => Column::Id,
        "club" | "organisation" | "organization" | "team" | "klubb" | "seura" => Column::Club,
        "class" | "category" | "klasse" | "klass" | "sarja" => Column::Class,
        "course" | "løype" | "bana" | "rata" => Column::Course,
        "card" | "cardno" | "cardnumber" | "ecard" | "emit" | "emitcard" | "emitno" | "chip" | "chipno"
        | "brikke" | "brikkenr" | "brikkenummer" | "bricka" | "bricknummer" | "kortti" => Column::Card,
        "start" | "starttime" | "starttid" | "lähtöaika" => Column::Start,
        _ => return None,
    })
}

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
    let mut runner = Runner {
        name,
        family: text(Column::Family).into(),
        id: text(Column::Id).into(),
        club: text(Column::Club).into(),
        class: text(Column::Class).into(),
        course: text(Column::Course).into(),
        card: Runner::card_number(text(Column::Card))?,
        start: get(Column::Start).filter(|start| !start.is_empty()).map(time_of_day).transpose()?,
        ..Runner::default()
    };
    runner.check().map(|()| runner)
}

/// Reads one entry or start in IOF XML 3.0 or 2.0.3. `above` is its parent element: the class of a
/// start, or the club of an entry.
fn from_xml<'a>(entry: Element<'a>, above: Element<'a>, zone: &TimeZone) -> Result<Runner> {
    let first =
        |paths: &[&[&'a str]]| paths.iter().find_map(|path| entry.at(path).or_else(|| above.at(path)));
    let card = || {
        let cards =
            entry.all("ControlCard").chain(entry.all("Start").flat_map(|start| start.all("ControlCard")));
        let is_emit = |card: &Element<'_>| {
            card.attribute("punchingSystem").is_none_or(|system| system.to_lowercase().contains("emit"))
        };
        Vec::from_iter(cards.filter(is_emit)).first().map(|card| card.text())
    };
    // Only a time in UTC is converted. A time with any other offset is taken to be the event's local time.
    let in_utc =
        first(&[&["Start", "StartTime"]]).filter(|time| time.ends_with('Z') || time.ends_with("+00:00"));
    let local = in_utc.and_then(|time| Some(zone.to_datetime(time.parse().ok()?).time().to_string()));
    runner(|column| match column {
        Column::Start if local.is_some() => local.as_deref(),
        Column::Name => None,
        Column::Given => first(&[&["Person", "Name", "Given"], &["Person", "PersonName", "Given"]]),
        Column::Family => first(&[&["Person", "Name", "Family"], &["Person", "PersonName", "Family"]]),
        Column::Id => first(&[&["Person", "Id"], &["Person", "PersonId"]]),
        Column::Club => first(&[&["Organisation", "Name"], &["Club", "ShortName"], &["Club", "Name"]]),
        Column::Class => first(&[&["Class", "Name"], &["EntryClass", "ClassShortName"], &["ClassShortName"]]),
        Column::Course => first(&[&["Start", "Course", "Name"], &["Course", "Name"]]),
        Column::Card => card().or_else(|| {
            first(&[&["CCard", "CCardId"], &["Start", "CCardId"], &["Start", "CCard", "CCardId"]])
        }),
        Column::Start => first(&[&["Start", "StartTime"], &["Start", "StartTime", "Clock"]]),
    })
}

#[derive(Debug, Default)]
pub struct Entries {
    pub runners: Vec<Runner>,
    pub warnings: Vec<Message>,
}

impl Entries {
    fn of_xml(root: Element<'_>, zone: &TimeZone) -> Result<Self> {
        let (mut all, mut entries) =
            (Vec::from_iter(root.all("PersonEntry").map(|entry| (entry, entry))), Self::default());
        for (group, member) in [("ClubEntry", "Entry"), ("ClassStart", "PersonStart")] {
            all.extend(root.all(group).flat_map(|group| group.all(member).map(move |entry| (entry, group))));
        }
        if !["EntryList", "StartList"].contains(&root.name()) {
            return Err(Error::invalid(message!(xml_is_not_entries, root = shorten(root.name()))));
        }
        check_count(all.len())?;
        // A start without a person is a vacancy.
        for (nth, (entry, above)) in (1..).zip(all).filter(|entry| entry.1.0.find(&["Person"]).is_some()) {
            entries
                .runners
                .push(from_xml(entry, above, zone).map_err(|error| error.at(message!(place_entry, nth)))?);
        }
        let has_teams = root.find(&["TeamEntry"]).is_some()
            || root.all("ClassStart").any(|class| class.find(&["TeamStart"]).is_some());
        entries.warnings.extend(has_teams.then(|| message!(teams_left_out)));
        Ok(entries)
    }

    fn of_table(badgewire_sheets::Table { rows, warnings }: badgewire_sheets::Table) -> Result<Self> {
        let columns =
            Vec::from_iter(rows.iter().take(1).flat_map(|header| &header.1).map(|cell| column(cell)));
        if ![Column::Name, Column::Given, Column::Family].iter().any(|name| columns.contains(&Some(*name))) {
            return Err(Error::invalid(message!(no_name_column)));
        }
        check_count(rows.len() - 1)?;
        let (mut entries, mut problems) = (Self { warnings, runners: Vec::new() }, Vec::new());
        for (line, cells) in rows[1..].iter().filter(|row| row.1 != rows[0].1) {
            match runner(|wanted| {
                Some(&**cells.get(columns.iter().position(|column| *column == Some(wanted))?)?)
            }) {
                Ok(runner) if is_footer(&runner.name) => {
                    entries.warnings.push(message!(row_is_no_runner, line))
                }
                Ok(runner) => entries.runners.push(runner),
                Err(error) => problems.push((*line, error.message)),
            }
        }
        let ignored = rows[0].1.iter().filter(|cell| !cell.is_empty() && column(cell).is_none());
        let ignored = short_list(ignored.map(|cell| shorten(cell)));
        entries.warnings.extend((!ignored.is_empty()).then(|| message!(columns_left_out, columns = ignored)));
        if problems.is_empty() { Ok(entries) } else { Err(badgewire_sheets::bad_rows(problems)) }
    }

    /// Reads a file of runners. Start times in UTC are converted to `zone`.
    pub fn parse(bytes: &[u8], zone: &TimeZone) -> Result<Self> {
        check_size(bytes, MAX_FILE_BYTES)?;
        let entries = match xml::decode(bytes).ok().filter(|text| xml::is_xml(text)) {
            Some(text) => Self::of_xml(Element::root(&xml::parse(&text)?), zone)?,
            None => Self::of_table(badgewire_sheets::table(bytes, |cell| column(cell).is_some())?)?,
        };
        if entries.runners.is_empty() { Err(Error::invalid(message!(no_runners))) } else { Ok(entries) }
    }
}

/// Whether this name is really a total or a ruled line under the list.
fn is_footer(name: &str) -> bool {
    let word = name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    !name.is_empty() && ["", "total", "totalt", "sum", "summa", "yhteensä"].contains(&&*word)
}

fn check_count(runners: usize) -> Result<()> {
    let error = || Error::too_large(message!(file_has_too_many_runners, most = MAX_RUNNERS));
    if runners > MAX_RUNNERS { Err(error()) } else { Ok(()) }
}

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Entered {
    pub added: usize,
    pub changed: usize,
    pub warnings: Vec<Message>,
}

impl Entered {
    pub fn summary(&self) -> Message {
        message!(runners_entered, added = self.added, changed = self.changed)
    }
}

impl Race {
    /// Enters the runners of a file. A runner who is already entered is updated instead, if the name matches and so
    /// does the id, the card or the club.
    pub fn enter_all(&mut self, Entries { runners, warnings }: Entries) -> Result<Entered> {
        let mut known = HashMap::<_, VecDeque<_>>::new();
        self.runners().for_each(|(number, runner)| {
            known.entry(runner.name.to_lowercase()).or_default().push_back(number)
        });
        let (mut entered, mut courses) = (Entered { warnings, ..Entered::default() }, BTreeSet::new());
        for new in runners {
            let namesakes = known.entry(new.name.to_lowercase()).or_default();
            // The strongest match wins, so that runners of the same name keep their cards when the file
            // is sorted differently.
            let evidence = |old: &Runner| {
                let agree = |old: &str, new: &str| old.is_empty() || new.is_empty() || old == new;
                let tests = [
                    !new.id.is_empty() && old.id == new.id,
                    old.card.is_some() && old.card == new.card,
                    !new.name.is_empty() && agree(&old.club, &new.club) && agree(&old.id, &new.id),
                ];
                tests.iter().position(|&is_so| is_so)
            };
            let candidates = namesakes.iter().take(100).enumerate();
            let found =
                candidates.filter_map(|(at, &number)| Some((evidence(self.runner(number).ok()?)?, at)));
            let found = found.min().map(|found| found.1);
            let number = found.and_then(|at| namesakes.remove(at));
            let old = number.and_then(|number| self.runner(number).ok()).cloned().unwrap_or_default();
            let or = |new: String, old: &String| if new.is_empty() { old.clone() } else { new };
            courses.extend(
                (!new.course.is_empty() && self.judging.named(&new.course).is_none())
                    .then(|| new.course.clone()),
            );
            let runner = Runner {
                name: new.name,
                family: or(new.family, &old.family),
                id: or(new.id, &old.id),
                club: or(new.club, &old.club),
                class: or(new.class, &old.class),
                course: or(new.course, &old.course),
                card: new.card.or(old.card),
                start: new.start.or(old.start),
                presence: old.presence,
            };
            entered.added += usize::from(number.is_none());
            entered.changed += usize::from(number.is_some() && runner != old);
            self.enter(number, runner)?;
        }
        entered
            .warnings
            .extend((!courses.is_empty()).then(|| message!(unknown_courses, courses = short_list(courses))));
        Ok(entered)
    }
}
