//! Checks a card's punches against a course, and works out the time, the splits and the points.

use crate::card::LatestRun;
use crate::{Control, Course, Flag, Read, Visit};
use badgewire_proto::emit::Punch;
use jiff::SignedDuration;
use jiff::civil::{DateTime, Time};
use std::cmp::Reverse;

/// A runner is flagged as late if the card was zeroed more than this many seconds after their start time.
const LATE_START_SECONDS: i64 = 600;

/// The start time and the corrections that apply to one runner's run.
#[derive(Debug, Clone, Copy, Default)]
pub struct RunOverrides<'a> {
    /// The start time from the start list. It overrides a mass start.
    pub start: Option<Time>,
    /// The run is a later leg of a relay, so the mass start of its course does not apply.
    pub is_after_changeover: bool,
    /// Controls that count without a punch, at every visit.
    pub accepted: &'a [u16],
    /// Single visits that count without a punch.
    pub accepted_visits: &'a [Visit],
    /// A running time that was taken by hand. It replaces the finish punch.
    pub seconds: Option<u32>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Split {
    pub code: u16,
    /// Seconds from the start. It is `None` if the control was not punched, or if the start is not known.
    pub seconds: Option<u32>,
    /// The control is required, and was neither punched nor accepted.
    pub is_missing: bool,
    /// The control counts without a punch, because its unit did not work when the runner passed.
    pub is_excused: bool,
    /// The index of the control in its course.
    pub index: usize,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Verdict {
    /// The splits in the order of the course, or in the runner's order where the order is free. The
    /// finish is not among them.
    pub splits: Vec<Split>,
    /// The code of the finish, if the runner did not punch it.
    pub missing_finish: Option<u16>,
    /// The running time. It is `None` if the start or the finish is not known.
    pub seconds: Option<u32>,
    pub started: Option<DateTime>,
    /// The points on a score course, after the penalty is taken off.
    pub points: Option<u32>,
    pub penalty: u32,
    pub flags: Vec<Flag>,
    pub low_batteries: Vec<u16>,
    found: usize,
    /// How badly the punches fit the course. Extra punches are common and harmless, so an extra one adds 1 and a
    /// missing one adds 2.
    misfit: usize,
}

impl Verdict {
    /// The codes of the controls that are missing or out of order, and of the finish if it is missing.
    pub fn missing(&self) -> impl Iterator<Item = u16> {
        self.splits.iter().filter(|split| split.is_missing).map(|split| split.code).chain(self.missing_finish)
    }

    pub fn is_complete(&self) -> bool {
        self.missing().next().is_none()
    }
}

/// For each code, a bit mask of the punches that have this code.
struct PunchMasks([u64; 256]);

impl PunchMasks {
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

/// A control, the mask of the punches that have one of its codes, and whether it counts without a punch.
type MaskedControl<'a> = (&'a Control, u64, bool);

/// Matches each control of a stage with the earliest unused punch in the mask `punches` that has one of its codes.
fn match_stage<'a>(
    stage: &'a [MaskedControl<'_>],
    mut punches: u64,
) -> impl Iterator<Item = Option<usize>> + 'a {
    stage.iter().map(move |(_, own, _)| {
        let found = (own & punches != 0).then(|| (own & punches).trailing_zeros() as usize);
        found.inspect(|at| punches &= !(1 << at))
    })
}

/// Matches the first `count` punches with the controls, so that as many controls as possible are found in order.
/// Returns the index of each control's punch.
fn align(
    course: &Course,
    masks: &PunchMasks,
    count: usize,
    overrides: RunOverrides<'_>,
) -> Vec<Option<usize>> {
    let controls = Vec::from_iter(course.controls.iter().enumerate().map(|(index, control)| {
        (control, masks.at(&control.codes), control.is_void || course.is_visit_accepted(index, overrides))
    }));
    // A stage is one control, or several that may be taken in any order.
    let stages = Vec::from_iter(controls.chunk_by(|a, b| course.are_free(a.0, b.0)));
    let plain = (stages.len() == controls.len()).then(|| align_in_order(&controls, count));
    plain.flatten().unwrap_or_else(|| align_stages(&stages, count))
}

/// Gives each control the earliest punch that follows those of the controls before it. Most runs need no more than
/// this. It returns `None` if a control has been punched, but only out of order.
fn align_in_order(controls: &[MaskedControl<'_>], count: usize) -> Option<Vec<Option<usize>>> {
    let (mut next, mut found) = (0, Vec::with_capacity(controls.len()));
    for (_, own, _) in controls {
        let later = own & bits(next, count);
        if later != 0 {
            next = later.trailing_zeros() as usize + 1;
        } else if own & bits(0, count) != 0 {
            return None;
        }
        found.push((later != 0).then(|| next - 1));
    }
    Some(found)
}

fn align_stages(stages: &[&[MaskedControl<'_>]], count: usize) -> Vec<Option<usize>> {
    // A void control or an accepted visit gets a punch if it can, but never at the cost of a required control.
    let score = |stage: &[MaskedControl<'_>], punches| -> u32 {
        let found = stage.iter().zip(match_stage(stage, punches)).filter(|each| each.1.is_some());
        found.map(|each| if each.0.2 { 1 } else { 1000 }).sum()
    };
    // Dynamic programming: for each stage and first punch, `best` holds the highest score from there on, and the punch
    // at which the stage then ends.
    let (width, mut best) = (count + 1, vec![(0, 0); (stages.len() + 1) * (count + 1)]);
    for (index, stage) in stages.iter().enumerate().rev() {
        let own = stage.iter().fold(0, |all, control| all | control.1);
        let (row, later) = best[index * width..].split_at_mut(width);
        for at in (0..=count).rev() {
            let mut choice = (later[at].0, at);
            if at < count && own >> at & 1 == 0 {
                // This punch belongs to no control of the stage, so the result for the next punch is reused.
                choice =
                    if row[at + 1].0 >= choice.0 && row[at + 1].1 > at + 1 { row[at + 1] } else { choice };
            } else {
                for end in (at + 1..=count).rev().filter(|end| own >> (end - 1) & 1 == 1) {
                    let total = score(stage, bits(at, end)) + later[end].0;
                    choice = if total >= choice.0 { (total, end) } else { choice };
                }
            }
            row[at] = choice;
        }
    }
    let (mut at, mut found) = (0, Vec::new());
    for (stage, row) in stages.iter().zip(best.chunks(width)) {
        found.extend(match_stage(stage, bits(at, row[at].1)));
        at = row[at].1;
    }
    found
}

/// Converts a start at this time of day to seconds on the card's clock.
fn start_on_card_clock(start: Time, latest_run: &LatestRun, read: Option<DateTime>) -> Option<i64> {
    let (read, reader) =
        (read?, latest_run.reader.filter(|_| !latest_run.flags.contains(&Flag::EarlierRun))?);
    let since_start = read.time().duration_since(start).as_secs().rem_euclid(86_400);
    // A start over 4 hours before the zeroing, or after the first control, means that a clock is wrong.
    Some(i64::from(reader.seconds) - since_start).filter(|&start| {
        start > -4 * 3600 && latest_run.controls.first().is_none_or(|first| start <= first.seconds.into())
    })
}

impl Course {
    fn are_free(&self, first: &Control, second: &Control) -> bool {
        self.scoring.is_some() || first.is_free && second.is_free
    }

    /// How many punches come before the last punch at the finish. Later punches do not count.
    fn before_finish(&self, latest_run: &LatestRun, masks: &PunchMasks) -> usize {
        masks.at(&self.finish).checked_ilog2().map_or(latest_run.controls.len(), |last| last as usize)
    }

    /// A lower bound on the misfit for this course. It is much faster to compute than a verdict.
    fn least_misfit(&self, latest_run: &LatestRun, masks: &PunchMasks, overrides: RunOverrides<'_>) -> usize {
        let own = self.controls.iter().fold(0, |own, control| own | masks.at(&control.codes));
        let lacks = |(index, control): (usize, &Control)| {
            masks.at(&control.codes) == 0 && control.outages.is_empty() && self.needs(index, overrides)
        };
        (bits(0, self.before_finish(latest_run, masks)) & !own).count_ones() as usize
            + 2 * usize::from(self.controls.iter().enumerate().any(lacks))
    }

    fn is_visit_accepted(&self, index: usize, overrides: RunOverrides<'_>) -> bool {
        !overrides.accepted_visits.is_empty() && overrides.accepted_visits.contains(&self.visit(index))
    }

    /// Whether the organiser has accepted the control with this index.
    pub fn is_accepted(&self, index: usize, overrides: RunOverrides<'_>) -> bool {
        overrides.accepted.contains(&self.controls[index].codes[0])
            || self.is_visit_accepted(index, overrides)
    }

    fn needs(&self, index: usize, overrides: RunOverrides<'_>) -> bool {
        self.scoring.is_none() && !self.controls[index].is_void && !self.is_accepted(index, overrides)
    }

    /// Whether the runner may have passed a control during an outage, to judge by the punches before and after it.
    /// `found` has the index of each control's punch.
    fn is_in_outage(
        &self,
        index: usize,
        found: &[Option<usize>],
        latest_run: &LatestRun,
        read: Option<DateTime>,
    ) -> bool {
        let control = &self.controls[index];
        let Some(read) = read.filter(|_| !control.outages.is_empty()) else { return false };
        let time = |at: Option<&usize>| {
            latest_run.time_of(latest_run.controls[*at.filter(|_| !control.is_free)?].seconds, read)
        };
        let earliest = time(found[..index].iter().flatten().max()).or_else(|| latest_run.time_of(0, read));
        let latest = time(found[index..].iter().flatten().min()).or_else(|| {
            latest_run.time_of(latest_run.controls.last()?.seconds, read).filter(|_| !self.finish.is_empty())
        });
        control.outages.iter().any(|outage| {
            latest.unwrap_or(read) >= outage.from
                && outage.until.zip(earliest).is_none_or(|(until, earliest)| earliest <= until)
        })
    }

    fn judge(
        &self,
        latest_run: &LatestRun,
        masks: &PunchMasks,
        read: Option<DateTime>,
        overrides: RunOverrides<'_>,
    ) -> Verdict {
        let (punches, count) = (&latest_run.controls, self.before_finish(latest_run, masks));
        let aligned = align(self, masks, count, overrides);
        let mut stops = Vec::from_iter(
            self.controls.iter().zip(&aligned).zip(0..).map(|((control, &at), index)| (control, at, index)),
        );
        let found = stops.iter().filter(|stop| stop.1.is_some()).count();
        // The time stops at the first finish that follows the controls.
        let after = stops.iter().filter_map(|stop| stop.1).max().map_or(0, |last| last + 1);
        let finish = match self.finish.is_empty() {
            true => latest_run
                .reader
                .filter(|reader| punches.last().is_none_or(|last| last.seconds <= reader.seconds)),
            false => punches[after..].iter().copied().find(|punch| self.finish.contains(&punch.code.into())),
        };
        let given = overrides.start.or(self.mass_start.filter(|_| !overrides.is_after_changeover));
        let start = match given {
            Some(given) => start_on_card_clock(given, latest_run, read),
            None => (!latest_run.flags.contains(&Flag::NotZeroed)).then_some(0),
        };
        let time = |punch: Punch| u32::try_from(i64::from(punch.seconds) - start?).ok();
        let seconds = overrides.seconds.or(finish.and_then(time));

        stops.retain(|&(_, at, index)| {
            self.scoring.is_none() || at.is_some() || self.is_accepted(index, overrides)
        });
        for stage in stops.chunk_by_mut(|a, b| self.are_free(a.0, b.0)) {
            stage.sort_by_key(|stop| stop.1.unwrap_or(usize::MAX));
        }
        let penalty = self.scoring.zip(seconds).map_or(0, |(scoring, seconds)| scoring.penalty_at(seconds));
        let won = || stops.iter().filter(|stop| !stop.0.is_void).map(|stop| stop.0.points.unwrap_or(1));
        let split = |&(control, at, index): &(&Control, Option<usize>, usize)| {
            let is_lacking = at.is_none() && self.needs(index, overrides);
            let is_excused = is_lacking && self.is_in_outage(index, &aligned, latest_run, read);
            let seconds = at.and_then(|at| time(punches[at]));
            Split {
                code: control.codes[0],
                seconds,
                is_missing: is_lacking && !is_excused,
                is_excused,
                index,
            }
        };
        let started = || {
            let reader = latest_run.reader.filter(|_| !latest_run.flags.contains(&Flag::EarlierRun))?;
            read?.checked_sub(SignedDuration::from_secs(i64::from(reader.seconds) - start?)).ok()
        };
        let mut verdict = Verdict {
            splits: stops.iter().map(split).collect(),
            missing_finish: self
                .finish
                .first()
                .copied()
                .filter(|_| finish.is_none() && overrides.seconds.is_none()),
            seconds,
            started: started(),
            points: self.scoring.map(|_| won().sum::<u32>().saturating_sub(penalty)),
            penalty,
            flags: latest_run.flags.clone(),
            low_batteries: latest_run.low_batteries.clone(),
            found,
            misfit: 0,
        };
        // Missing controls at the end count as one mistake, because the runner has probably given up.
        let skipped = verdict.splits.iter().rev().take_while(|split| split.is_missing).count();
        verdict.misfit = count - found + 2 * (verdict.missing().count() - skipped.saturating_sub(1));
        verdict
            .flags
            .extend((given.is_some() && start.is_none() && seconds.is_none()).then_some(Flag::StartUnknown));
        verdict.flags.extend(
            (start.is_some_and(|start| start < -LATE_START_SECONDS)
                && !latest_run.flags.contains(&Flag::NotZeroed))
            .then_some(Flag::LateStart),
        );
        // Nearly any run fits a score course. This handicap stops it from hiding a mispunch on another course.
        verdict.misfit += if self.scoring.is_some() { 3 } else { 0 };
        verdict
    }
}

/// Finds the course that fits the punches best. A long course with one control missing wins over a short course whose
/// controls happen to be part of it.
pub fn best_fit<'a>(
    courses: impl IntoIterator<Item = (usize, &'a Course)>,
    read: &Read,
    overrides: RunOverrides<'_>,
) -> Option<(usize, Verdict)> {
    let latest_run = LatestRun::of(&read.card);
    let masks = PunchMasks::of(&latest_run.controls);
    let candidate = |(index, course): (usize, &'a Course)| {
        (course.least_misfit(&latest_run, &masks, overrides), index, course)
    };
    let mut candidates = Vec::from_iter(courses.into_iter().map(candidate));
    candidates.sort_by_key(|candidate| candidate.0);
    let mut best: Option<(_, Verdict)> = None;
    for (least, index, course) in candidates {
        if best.as_ref().is_some_and(|best| best.1.found > 0 && best.1.misfit < least) {
            break;
        }
        let verdict = course.judge(&latest_run, &masks, read.at, overrides);
        let found = verdict.found;
        let excused = verdict.splits.iter().filter(|split| split.is_excused).count();
        let rank = (found == 0, verdict.misfit, !verdict.is_complete(), excused, Reverse(found), index);
        if best.as_ref().is_none_or(|best| rank < best.0) {
            best = Some((rank, verdict));
        }
    }
    best.map(|(rank, verdict)| (rank.5, verdict))
}

#[test]
fn the_quick_alignment_agrees_with_the_full_one() {
    let (mut random, control, mut compared) = (fastrand::Rng::with_seed(16), Control::default(), 0);
    for _ in 0..20_000 {
        let punches =
            Vec::from_iter((0..random.usize(..9)).map(|_| Punch { code: random.u8(1..7), seconds: 0 }));
        let (masks, count) = (PunchMasks::of(&punches), random.usize(..=punches.len()));
        let controls = Vec::from_iter(
            (0..random.usize(..6)).map(|_| (&control, masks.at(&[random.u16(1..7)]), random.bool())),
        );
        if let Some(quick) = align_in_order(&controls, count) {
            assert_eq!(quick, align_stages(&Vec::from_iter(controls.chunks(1)), count), "{punches:?}");
            compared += usize::from(quick.iter().flatten().count() > 1);
        }
    }
    assert!(compared > 500, "{compared}");
}
