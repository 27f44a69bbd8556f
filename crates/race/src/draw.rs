//! Draws start times, and lists them.

use crate::time::nearest;
use crate::{Field, Presence, Race, Runner};
use badgewire_messages::text::{in_range, same_name, short_list};
use badgewire_messages::{Error, Message, Result, code, message};
use jiff::SignedDuration;
use jiff::civil::{DateTime, Time};
use std::collections::{BTreeMap, BTreeSet, HashMap};

const MAX_VACANCIES: usize = 100;
/// A longer start list could not be told from one that goes back in time.
const MAX_SECONDS: i64 = 12 * 3600;

#[derive(Debug, Clone)]
pub struct Draw {
    /// If it is empty, every class is drawn.
    pub classes: Vec<String>,
    pub first: Time,
    pub interval_seconds: u32,
    /// How many vacant places each class gets.
    pub vacancies: usize,
    /// The same seed gives the same order.
    pub seed: u64,
    /// Start times that runners already have may be replaced.
    pub replaces: bool,
}

#[derive(Debug, Default)]
pub struct Drawn {
    pub runners: usize,
    pub warnings: Vec<Message>,
}

/// One place in the start list.
#[derive(Debug)]
pub struct Slot<'a> {
    pub class: &'a str,
    pub time: DateTime,
    /// The runner and their number, unless the place is vacant.
    pub runner: Option<(usize, &'a Runner)>,
}

/// A random order of the indexes of `clubs`, in which two of one club follow each other as seldom as possible. Each
/// club is a number below the length of `clubs`.
fn apart(clubs: &[usize], random: &mut fastrand::Rng) -> Vec<usize> {
    let (mut left, mut order) = (Vec::from_iter(0..clubs.len()), Vec::<usize>::new());
    random.shuffle(&mut left);
    let mut counts = vec![0; clubs.len()];
    clubs.iter().for_each(|&club| counts[club] += 1);
    let large = Vec::from_iter((0..clubs.len()).filter(|&club| counts[club] > 1));
    while !left.is_empty() {
        let last = order.last().map(|&last| clubs[last]);
        // A club that has more than half of the remaining runners must take every second place.
        let urgent = large.iter().copied().find(|&club| 2 * counts[club] > left.len() && Some(club) != last);
        let fits = |&at: &usize| urgent.map_or(Some(clubs[at]) != last, |club| clubs[at] == club);
        let next = left.remove(left.iter().rposition(fits).unwrap_or(left.len() - 1));
        counts[clubs[next]] -= 1;
        order.push(next);
    }
    order
}

impl Race {
    /// The numbers of the runners of a class in their drawn order, with `None` for a vacant place. It also returns
    /// whether club mates follow each other.
    fn draw_order(&self, class: &str, numbers: &[usize], draw: &Draw) -> (Vec<Option<usize>>, bool) {
        let places = Vec::from_iter(numbers.iter().copied().map(Some).chain(vec![None; draw.vacancies]));
        let mut known = HashMap::new();
        let clubs = Vec::from_iter(places.iter().enumerate().map(|(at, number)| {
            let club = number.map(|number| self.runners[number].club.to_lowercase());
            club.filter(|club| !club.is_empty()).map_or(at, |club| *known.entry(club).or_insert(at))
        }));
        let seed = class.bytes().fold(draw.seed, |seed, byte| seed.rotate_left(8) ^ u64::from(byte));
        let order = apart(&clubs, &mut fastrand::Rng::with_seed(seed));
        let has_neighbours = order.windows(2).any(|pair| clubs[pair[0]] == clubs[pair[1]]);
        (order.into_iter().map(|at| places[at]).collect(), has_neighbours)
    }

    /// Gives start times to the runners who are not in a relay. Classes that share a course start one after another.
    pub fn draw(&mut self, draw: &Draw) -> Result<Drawn> {
        in_range(code!(noun_start_interval), draw.interval_seconds, 1..=3600)?;
        in_range(code!(noun_vacancies), draw.vacancies, 0..=MAX_VACANCIES)?;
        draw.classes.iter().try_for_each(|class| self.class_name(class).map(drop))?;
        let is_drawn = |runner: &Runner| {
            runner.leg.is_none()
                && runner.presence != Presence::NotStarted
                && (draw.classes.is_empty()
                    || draw.classes.iter().any(|class| same_name(class, &runner.class)))
        };
        let mut classes = BTreeMap::<_, Vec<_>>::new();
        for (number, runner) in self.runners().filter(|runner| is_drawn(runner.1)) {
            classes.entry(runner.class.to_lowercase()).or_default().push(number);
        }
        if classes.is_empty() {
            return Err(Error::invalid(message!(nobody_to_draw)));
        }
        let (mut starts, mut vacancies) = (Vec::new(), BTreeMap::new());
        let (mut next_free, mut crowded) = (HashMap::new(), Vec::new());
        for (class, numbers) in classes {
            let (order, has_neighbours) = self.draw_order(&class, &numbers, draw);
            crowded.extend(has_neighbours.then(|| self.runners[numbers[0]].class.clone()));
            let courses = numbers.iter().map(|&number| &self.runners[number]).filter_map(|runner| {
                let own = self.judging.course_or_family(self.judging.assigned(runner));
                own.or_else(|| self.judging.courses_of_class(&class))
            });
            let courses = BTreeSet::from_iter(courses.flatten());
            let mut seconds =
                courses.iter().filter_map(|course| next_free.get(course).copied()).max().unwrap_or(0);
            let mut vacant = Vec::new();
            for place in order {
                if seconds >= MAX_SECONDS {
                    return Err(Error::invalid(message!(start_list_too_long)));
                }
                let time = draw.first.wrapping_add(SignedDuration::from_secs(seconds));
                match place {
                    Some(number) => starts.push((number, time)),
                    None => vacant.push(time),
                }
                seconds += i64::from(draw.interval_seconds);
            }
            next_free.extend(courses.into_iter().map(|course| (course, seconds)));
            vacancies.insert(class, vacant);
        }
        for &(number, _) in starts.iter().filter(|start| self.runners[start.0].start != Some(start.1)) {
            let runner = &self.runners[number];
            let name = runner.nameless_label().unwrap_or_else(|| Message::verbatim(&runner.name));
            if runner.presence != Presence::Entered || self.has_finished(number) {
                return Err(Error::conflict(message!(draw_after_start, name)));
            } else if runner.start.is_some() && !draw.replaces {
                return Err(Error::conflict(message!(draw_replaces_starts, name)));
            }
        }
        for &(number, time) in &starts {
            let mut runner = self.runner(number)?.clone();
            let in_file = runner.corrected.remove(&Field::Start).unwrap_or_else(|| Field::Start.of(&runner));
            runner.start_before_draw.get_or_insert(in_file);
            self.store_runner(Some(number), Runner { start: Some(time), ..runner })?;
        }
        self.set_up(|setup| setup.vacancies.extend(vacancies))?;
        let classes = short_list(crowded);
        let warnings = Vec::from_iter((!classes.is_empty()).then(|| message!(club_mates_together, classes)));
        Ok(Drawn { runners: starts.len(), warnings })
    }

    /// The start list of the runners who are not in a relay, by class and time. A vacant place is gone once a runner
    /// of its class has its time.
    pub fn start_list(&self) -> Vec<Slot<'_>> {
        let (mut slots, mut names) = (Vec::new(), BTreeMap::new());
        for (number, runner) in
            self.runners().filter(|runner| runner.1.leg.is_none() && !runner.1.is_replaced())
        {
            let class = *names.entry(runner.class.to_lowercase()).or_insert(&*runner.class);
            slots.extend(runner.start.map(|start| (class, start, Some((number, runner)))));
        }
        let taken = BTreeSet::from_iter(slots.iter().map(|slot| (slot.0, slot.1)));
        for (&class, times) in
            self.setup().vacancies.iter().filter_map(|(key, times)| Some((names.get(key)?, times)))
        {
            slots.extend(
                times
                    .iter()
                    .filter(|&&time| !taken.contains(&(class, time)))
                    .map(|&time| (class, time, None)),
            );
        }
        // A start list may cross midnight. It then has both late and early times, and the early ones are tomorrow's.
        let latest = self.setup().date.to_datetime(slots.iter().map(|slot| slot.1).max().unwrap_or_default());
        let slots = slots.into_iter().map(|(class, time, runner)| Slot {
            class,
            time: nearest(time, latest),
            runner,
        });
        let mut slots = Vec::from_iter(slots);
        slots.sort_by_cached_key(|slot| (slot.class.to_lowercase(), slot.time));
        slots
    }
}
