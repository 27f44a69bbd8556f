//! What a card's punches come to on a course.

use crate::card::Trace;
use crate::{Control, Course, Flag, Read};
use badgewire_proto::emit::Punch;
use jiff::SignedDuration;
use jiff::civil::{DateTime, Time};
use std::cmp::Reverse;

/// Seconds from a start time to the zeroing of the card.
const LATE: i64 = 600;

/// What holds for one runner alone.
#[derive(Debug, Clone, Copy, Default)]
pub struct Terms<'a> {
    /// From the start list. It goes before a mass start.
    pub start: Option<Time>,
    /// Controls that count without a punch.
    pub accepted: &'a [u16],
    /// A time taken by hand. It stands in for the finish.
    pub seconds: Option<u32>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Split {
    pub code: u16,
    /// From the start. None if it was not punched, or the start is not known.
    pub seconds: Option<u32>,
    /// It is needed, and was neither punched nor accepted.
    pub is_missing: bool,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Verdict {
    /// In the course's order; where that is free, in the runner's. The finish is not among them.
    pub splits: Vec<Split>,
    /// The finish's code, if it is lacking.
    pub missing_finish: Option<u16>,
    /// None without a start or a finish.
    pub seconds: Option<u32>,
    pub started: Option<DateTime>,
    /// After the penalty.
    pub points: Option<u32>,
    pub penalty: u32,
    pub flags: Vec<Flag>,
    pub low_batteries: Vec<u16>,
    found: usize,
    /// How badly the punches fit. Extra ones are common and harmless, so one weighs half a missing one.
    misfit: usize,
}

impl Verdict {
    /// The controls, and perhaps the finish, that are lacking or out of order.
    pub fn missing(&self) -> impl Iterator<Item = u16> {
        self.splits.iter().filter(|split| split.is_missing).map(|split| split.code).chain(self.missing_finish)
    }

    pub fn is_complete(&self) -> bool {
        self.missing().next().is_none()
    }
}

/// For each code, a bit for every punch that has it.
struct Punched([u64; 256]);

impl Punched {
    fn of(punches: &[Punch]) -> Self {
        let mut bits = [0; 256];
        punches.iter().enumerate().for_each(|(at, punch)| bits[usize::from(punch.code)] |= 1 << at);
        Self(bits)
    }

    fn at(&self, codes: &[u16]) -> u64 {
        codes.iter().filter_map(|&code| self.0.get(usize::from(code))).fold(0, |all, bits| all | bits)
    }
}

fn bits(from: usize, to: usize) -> u64 {
    (1 << to) - (1 << from)
}

/// Gives each control of a stage the earliest of these punches that is its own.
fn take<'a>(stage: &'a [(&Control, u64)], mut punches: u64) -> impl Iterator<Item = Option<usize>> + 'a {
    stage.iter().map(move |(_, own)| {
        let found = (own & punches != 0).then(|| (own & punches).trailing_zeros() as usize);
        found.inspect(|at| punches &= !(1 << at))
    })
}

/// For each control, which of the first `count` punches counts: as many as can be found in order.
fn align(course: &Course, punched: &Punched, count: usize) -> Vec<Option<usize>> {
    let controls =
        Vec::from_iter(course.controls.iter().map(|control| (control, punched.at(&control.codes))));
    // A stage is one control, or several that may be taken in any order.
    let stages = Vec::from_iter(controls.chunk_by(|a, b| course.are_free(a.0, b.0)));
    // A void control is timed if it can be, but never at the cost of one that is needed.
    let worth = |stage: &[(&Control, u64)], punches| -> u32 {
        let found = stage.iter().zip(take(stage, punches)).filter(|each| each.1.is_some());
        found.map(|each| if each.0.0.is_void { 1 } else { 1000 }).sum()
    };
    // For each stage and punch: the most that can be found from there on, and where the stage then ends.
    let (width, mut best) = (count + 1, vec![(0, 0); (stages.len() + 1) * (count + 1)]);
    for (index, stage) in stages.iter().enumerate().rev() {
        let own = stage.iter().fold(0, |all, control| all | control.1);
        let (row, later) = best[index * width..].split_at_mut(width);
        for at in (0..=count).rev() {
            let mut choice = (later[at].0, at);
            if at < count && own >> at & 1 == 0 {
                // The stage has no use for this punch, so it does as it would from the next.
                choice =
                    if row[at + 1].0 >= choice.0 && row[at + 1].1 > at + 1 { row[at + 1] } else { choice };
            } else {
                for end in (at + 1..=count).rev().filter(|end| own >> (end - 1) & 1 == 1) {
                    let total = worth(stage, bits(at, end)) + later[end].0;
                    choice = if total >= choice.0 { (total, end) } else { choice };
                }
            }
            row[at] = choice;
        }
    }
    let (mut at, mut found) = (0, Vec::with_capacity(controls.len()));
    for (stage, row) in stages.iter().zip(best.chunks(width)) {
        found.extend(take(stage, bits(at, row[at].1)));
        at = row[at].1;
    }
    found
}

/// Where a start at this time of day is on the card's clock.
fn place_start(start: Time, trace: &Trace, read: Option<DateTime>) -> Option<i64> {
    let (read, reader) = (read?, trace.reader.filter(|_| !trace.flags.contains(&Flag::EarlierRun))?);
    let since_start = read.time().duration_since(start).as_secs().rem_euclid(86_400);
    // One that is far from the zeroing tells of a wrong clock, and not of a slow runner.
    Some(i64::from(reader.seconds) - since_start).filter(|&start| {
        start > -4 * 3600 && trace.controls.first().is_none_or(|first| start <= first.seconds.into())
    })
}

impl Course {
    fn are_free(&self, first: &Control, second: &Control) -> bool {
        self.scoring.is_some() || first.is_free && second.is_free
    }

    /// Nothing counts after the last finish.
    fn before_finish(&self, trace: &Trace, punched: &Punched) -> usize {
        punched.at(&self.finish).checked_ilog2().map_or(trace.controls.len(), |last| last as usize)
    }

    /// No verdict on this course has a lower misfit. It is far quicker to find.
    fn least_misfit(&self, trace: &Trace, punched: &Punched, terms: Terms<'_>) -> usize {
        let own = self.controls.iter().fold(0, |own, control| own | punched.at(&control.codes));
        let lacks = |control: &Control| punched.at(&control.codes) == 0 && self.needs(control, terms);
        (bits(0, self.before_finish(trace, punched)) & !own).count_ones() as usize
            + 2 * usize::from(self.controls.iter().any(lacks))
    }

    fn needs(&self, control: &Control, terms: Terms<'_>) -> bool {
        self.scoring.is_none() && !control.is_void && !terms.accepted.contains(&control.codes[0])
    }

    fn judge(&self, trace: &Trace, punched: &Punched, read: Option<DateTime>, terms: Terms<'_>) -> Verdict {
        let (punches, count) = (&trace.controls, self.before_finish(trace, punched));
        let mut stops = Vec::from_iter(self.controls.iter().zip(align(self, punched, count)));
        let found = stops.iter().filter(|stop| stop.1.is_some()).count();
        // The time stops at the first finish that follows the controls.
        let after = stops.iter().filter_map(|stop| stop.1).max().map_or(0, |last| last + 1);
        let finish = match self.finish.is_empty() {
            true => {
                trace.reader.filter(|reader| punches.last().is_none_or(|last| last.seconds <= reader.seconds))
            }
            false => punches[after..].iter().copied().find(|punch| self.finish.contains(&punch.code.into())),
        };
        let given = terms.start.or(self.mass_start);
        let start = match given {
            Some(given) => place_start(given, trace, read),
            None => (!trace.flags.contains(&Flag::NotZeroed)).then_some(0),
        };
        let time = |punch: Punch| u32::try_from(i64::from(punch.seconds) - start?).ok();
        let seconds = terms.seconds.or(finish.and_then(time));

        stops.retain(|(control, at)| {
            self.scoring.is_none() || at.is_some() || terms.accepted.contains(&control.codes[0])
        });
        for stage in stops.chunk_by_mut(|a, b| self.are_free(a.0, b.0)) {
            stage.sort_by_key(|stop| stop.1.unwrap_or(usize::MAX));
        }
        let penalty = self.scoring.zip(seconds).map_or(0, |(scoring, seconds)| scoring.penalty_at(seconds));
        let won = || stops.iter().filter(|stop| !stop.0.is_void).map(|stop| stop.0.points.unwrap_or(1));
        let split = |&(control, at): &(&Control, Option<usize>)| Split {
            code: control.codes[0],
            seconds: at.and_then(|at| time(punches[at])),
            is_missing: at.is_none() && self.needs(control, terms),
        };
        let started = || {
            let reader = trace.reader.filter(|_| !trace.flags.contains(&Flag::EarlierRun))?;
            read?.checked_sub(SignedDuration::from_secs(i64::from(reader.seconds) - start?)).ok()
        };
        let mut verdict = Verdict {
            splits: stops.iter().map(split).collect(),
            missing_finish: self
                .finish
                .first()
                .copied()
                .filter(|_| finish.is_none() && terms.seconds.is_none()),
            seconds,
            started: started(),
            points: self.scoring.map(|_| won().sum::<u32>().saturating_sub(penalty)),
            penalty,
            flags: trace.flags.clone(),
            low_batteries: trace.low_batteries.clone(),
            found,
            misfit: 0,
        };
        // Giving up is one mistake, however many controls were left.
        let skipped = verdict.splits.iter().rev().take_while(|split| split.is_missing).count();
        verdict.misfit = count - found + 2 * (verdict.missing().count() - skipped.saturating_sub(1));
        verdict
            .flags
            .extend((given.is_some() && start.is_none() && seconds.is_none()).then_some(Flag::StartUnknown));
        verdict.flags.extend(
            (start.is_some_and(|start| start < -LATE) && !trace.flags.contains(&Flag::NotZeroed))
                .then_some(Flag::LateStart),
        );
        // Nearly any run fits a score course, which must not hide a mispunch on another.
        verdict.misfit += if self.scoring.is_some() { 3 } else { 0 };
        verdict
    }
}

/// Which of `courses` explains the punches best. A long one with a control missing wins over a short one
/// that happens to lie within it.
pub fn best_fit<'a>(
    courses: impl IntoIterator<Item = (usize, &'a Course)>,
    read: &Read,
    terms: Terms<'_>,
) -> Option<(usize, Verdict)> {
    let trace = Trace::of(&read.card);
    let punched = Punched::of(&trace.controls);
    let hopeful =
        |(index, course): (usize, &'a Course)| (course.least_misfit(&trace, &punched, terms), index, course);
    let mut hopefuls = Vec::from_iter(courses.into_iter().map(hopeful));
    hopefuls.sort_by_key(|hopeful| hopeful.0);
    let mut best: Option<(_, Verdict)> = None;
    for (least, index, course) in hopefuls {
        if best.as_ref().is_some_and(|best| best.1.found > 0 && best.1.misfit < least) {
            break;
        }
        let verdict = course.judge(&trace, &punched, read.at, terms);
        let found = verdict.found;
        let rank = (found == 0, verdict.misfit, !verdict.is_complete(), Reverse(found), index);
        if best.as_ref().is_none_or(|best| rank < best.0) {
            best = Some((rank, verdict));
        }
    }
    best.map(|(rank, verdict)| (rank.4, verdict))
}
