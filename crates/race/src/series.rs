//! The standings of a series of events.

use crate::results::place_of;
use crate::{List, Race, Row, Runner, Status};
use badgewire_messages::text::{digits, shorten};
use badgewire_messages::{Error, Language, Result, message};
use badgewire_sheets::csv_row;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};

pub const MAX_EVENTS: usize = 100;
pub const DEFAULT_POINTS: &str = "25 20 16 13 11 10 9 8 7 6 5 4 3 2 1";
const MAX_PLACES: usize = 1000;

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rules {
    /// The points for each place. Later places get the last number.
    pub points: Vec<u16>,
    /// The winner gets the first number, and the others get less in proportion to their time or their score.
    pub is_by_time: bool,
    /// The points for a runner who has started and has no place.
    pub unplaced: u16,
    /// How many of each runner's events count. All do if it is `None`.
    pub best: Option<usize>,
}

/// The series that an event belongs to.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Series {
    /// The names of the other events' folders, which lie beside the folder of this one.
    pub events: BTreeSet<String>,
    pub rules: Rules,
}

/// Reads a list such as `25, 20, 16`.
pub fn points(text: &str) -> Result<Vec<u16>> {
    let words = text.split([' ', ',', ';']).filter(|word| !word.is_empty());
    let points = words.take(MAX_PLACES + 1).map(digits).collect::<Option<Vec<u16>>>();
    let points =
        points.filter(|all| (1..=MAX_PLACES).contains(&all.len()) && all.is_sorted_by(|a, b| a >= b));
    points.ok_or_else(|| Error::invalid(message!(not_series_points, text = shorten(text))))
}

impl Rules {
    fn points(&self, list: &List<'_>, row: &Row<'_>) -> Option<u32> {
        let Some(place) = row.place else {
            return (row.status != Status::NotStarted).then_some(self.unplaced.into());
        };
        if !self.is_by_time {
            return self.points.get(place - 1).or(self.points.last()).map(|&points| points.into());
        }
        let (winner, most) = (list.rows.first()?, f64::from(*self.points.first()?));
        let (part, whole) = row.points().zip(winner.points()).or(winner.seconds().zip(row.seconds()))?;
        Some((most * f64::from(part) / f64::from(whole.max(1))).round() as u32)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Score {
    pub points: u32,
    pub counts: bool,
}

#[derive(Debug)]
pub struct Line<'a> {
    pub place: usize,
    /// The runner as the latest of their events has them.
    pub runner: &'a Runner,
    pub total: u32,
    /// One for each event. It is `None` where the runner did not start.
    pub scores: Vec<Option<Score>>,
}

#[derive(Debug)]
pub struct Table<'a> {
    /// The class, or the course of runners who have no class.
    pub title: String,
    pub lines: Vec<Line<'a>>,
}

fn name_and_club(runner: &Runner) -> (String, String) {
    (runner.name.to_lowercase(), runner.club.to_lowercase())
}

/// Recognises runners from one event to the next: by their number in the register, or else by name and club.
#[derive(Default)]
struct People {
    by_member: HashMap<u64, usize>,
    by_name: HashMap<(String, String), usize>,
    /// The names that two members of the register had at the same time.
    namesakes: BTreeSet<(String, String)>,
    count: usize,
}

impl People {
    fn note_namesakes(&mut self, event: &Race) {
        let mut members = HashMap::new();
        for (_, runner) in event.runners().filter(|runner| runner.1.member.is_some()) {
            if *members.entry(name_and_club(runner)).or_insert(runner.member) != runner.member
                || runner.has_namesake
            {
                self.namesakes.insert(name_and_club(runner));
            }
        }
    }

    fn number(&mut self, runner: &Runner) -> usize {
        let name = name_and_club(runner);
        let goes_by_name = runner.member.is_none() || !self.namesakes.contains(&name);
        let by_name = self.by_name.get(&name).filter(|_| goes_by_name);
        let number =
            *runner.member.and_then(|member| self.by_member.get(&member)).or(by_name).unwrap_or(&self.count);
        self.count = self.count.max(number + 1);
        self.by_member.extend(runner.member.map(|member| (member, number)));
        self.by_name.extend(goes_by_name.then_some((name, number)));
        number
    }
}

impl Table<'_> {
    fn rank(&mut self, best: Option<usize>) {
        for line in &mut self.lines {
            let mut scores = Vec::from_iter(line.scores.iter_mut().flatten());
            scores.sort_by_key(|score| Reverse(score.points));
            for score in scores.into_iter().take(best.unwrap_or(usize::MAX)) {
                (score.counts, line.total) = (true, line.total + score.points);
            }
        }
        self.lines.sort_by_cached_key(|line| (Reverse(line.total), name_and_club(line.runner)));
        let lost = Vec::from_iter(self.lines.iter().map(|line| u32::MAX - line.total));
        self.lines.iter_mut().for_each(|line| line.place = place_of(&lost, u32::MAX - line.total));
    }
}

/// The table of each class, for events that are in the order of their days. Relays and runs without a name give no
/// points.
pub fn standings<'a>(events: &'a [Race], rules: &Rules) -> Vec<Table<'a>> {
    let (mut people, mut tables) = (People::default(), BTreeMap::<_, (String, BTreeMap<_, Line<'a>>)>::new());
    events.iter().for_each(|event| people.note_namesakes(event));
    for (at, event) in events.iter().enumerate() {
        let (mut lists, mut seen) = (event.results(), BTreeSet::new());
        lists.sort_by_key(|list| Reverse(list.placed()));
        for list in lists.iter().filter(|list| list.leg.is_none()) {
            // If a class is split over several courses, only its largest list counts for the class.
            let is_main = !list.class.is_empty() && seen.insert(list.class.to_lowercase());
            let title = if is_main { list.class.into() } else { list.title(Language::English) };
            for row in &list.rows {
                let runner = row.runner.filter(|runner| !runner.name.is_empty());
                let Some((runner, points)) = runner.zip(rules.points(list, row)) else { continue };
                let lines =
                    &mut tables.entry(title.to_lowercase()).or_insert((title.clone(), BTreeMap::new())).1;
                let new = || Line { place: 0, runner, total: 0, scores: vec![None; events.len()] };
                let line = lines.entry(people.number(runner)).or_insert_with(new);
                line.runner = runner;
                // The rows are ranked, so the better of two runs comes first.
                line.scores[at].get_or_insert(Score { points, counts: false });
            }
        }
    }
    let table = |(title, lines): (String, BTreeMap<usize, Line<'a>>)| {
        let mut table = Table { title, lines: lines.into_values().collect() };
        table.rank(rules.best);
        table
    };
    tables.into_values().map(table).collect()
}

/// One line for each runner, with a column for each event.
pub fn csv(events: &[Race], tables: &[Table<'_>]) -> String {
    let names = events.iter().map(|event| format!("{} {}", event.setup().date, event.setup().name));
    let header = Vec::from_iter(
        ["class", "place", "name", "club", "points"].map(String::from).into_iter().chain(names),
    );
    let mut text = format!("\u{FEFF}{}", csv_row(&header));
    for table in tables {
        for Line { place, runner, total, scores } in &table.lines {
            let mut cells = vec![
                table.title.clone(),
                place.to_string(),
                runner.name.clone(),
                runner.club.clone(),
                total.to_string(),
            ];
            cells.extend(
                scores.iter().map(|score| score.map(|score| score.points.to_string()).unwrap_or_default()),
            );
            text += &csv_row(cells);
        }
    }
    text
}
