//! What a card's punches come to on a course.

use crate::{Control, Course};
use badgewire_proto::emit::{Ecard, Punch};
use jiff::civil::DateTime;

/// A card that has lost its identity reads as this.
const NAMELESS: u32 = 200;

/// What somebody should look at.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Flag {
    NotZeroed,
    /// It was read, and has slept since, so the run may be of another day.
    EarlierRun,
    /// A mass start cannot be placed on the card's clock.
    StartUnknown,
    Full,
    Nameless,
}

impl Flag {
    pub fn word(self) -> &'static str {
        ["not_zeroed", "earlier_run", "start_unknown", "card_full", "no_number"][self as usize]
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::NotZeroed => "the card was not zeroed",
            Self::EarlierRun => "this may be an earlier event's run",
            Self::StartUnknown => "the read has no time of day that fits the mass start",
            Self::Full => "the card is full",
            Self::Nameless => "the card has lost its number",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Split {
    pub code: u16,
    /// From the start. None if it was not punched, or the start is not known.
    pub seconds: Option<u32>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Run {
    /// The controls, and perhaps the finish, that are lacking or out of order.
    pub missing: Vec<u16>,
    /// None without a start or a finish.
    pub seconds: Option<u32>,
    /// After any penalty.
    pub points: Option<u32>,
    /// In the course's order; where that is free, in the runner's.
    pub splits: Vec<Split>,
    pub flags: Vec<Flag>,
    pub low_batteries: Vec<u16>,
    /// How many controls were found, and how many punches were left over.
    fit: (usize, usize),
}

impl Run {
    pub fn is_complete(&self) -> bool {
        self.missing.is_empty()
    }
}

/// The newest run on a card.
struct Trace {
    controls: Vec<Punch>,
    /// The first reader after them.
    reader: Option<Punch>,
    flags: Vec<Flag>,
    low_batteries: Vec<u16>,
}

impl Trace {
    fn of(card: &Ecard) -> Self {
        let all = &card.punches;
        let end = all.iter().rposition(|punch| punch.code < Punch::READER).map_or(0, |last| last + 1);
        // Controls from before an earlier read must not make up for any that are missing now.
        let start =
            all[..end].iter().rposition(|punch| punch.code == Punch::READER).map_or(0, |reader| reader + 1);
        let (run, readers) =
            (&all[start..end], Vec::from_iter(all[end..].iter().filter(|punch| punch.code == Punch::READER)));
        let is_control =
            |punch: &&Punch| (1..Punch::READER).contains(&punch.code) && punch.code != Punch::LOW_BATTERY;
        let has_slept = readers.len() > 1
            || readers.first().zip(run.last()).is_some_and(|(reader, last)| reader.seconds < last.seconds);
        let flags = [
            (Flag::NotZeroed, start > 0 || all.first().is_some_and(|first| *first != Punch::default())),
            (Flag::EarlierRun, has_slept),
            (Flag::Full, all.len() == Ecard::SLOTS),
            (Flag::Nameless, card.number == NAMELESS),
        ];
        Self {
            controls: run.iter().filter(is_control).copied().collect(),
            reader: readers.first().map(|reader| **reader),
            flags: flags.into_iter().filter(|flag| flag.1).map(|flag| flag.0).collect(),
            low_batteries: run
                .windows(2)
                .filter(|pair| pair[1].code == Punch::LOW_BATTERY)
                .map(|pair| pair[0].code.into())
                .collect(),
        }
    }
}

/// For each control, the punch that counts for it: as many as can be found in order, each the earliest.
fn align(controls: &[Control], is_all_free: bool, punches: &[Punch]) -> Vec<Option<usize>> {
    let stages: Vec<_> = controls.chunk_by(|a, b| is_all_free || a.is_free && b.is_free).collect();
    let take = |stage: &[Control], span: std::ops::Range<usize>| {
        let mut used = 0_u64;
        let find = |control: &Control| {
            let found = span
                .clone()
                .find(|&at| used >> at & 1 == 0 && control.codes.contains(&punches[at].code.into()));
            found.inspect(|at| used |= 1 << at)
        };
        stage.iter().map(find).collect::<Vec<_>>()
    };
    // A void control is timed if it can be, but never at the cost of one that is needed.
    let worth = |stage: &[Control], found: &[Option<usize>]| -> usize {
        stage
            .iter()
            .zip(found)
            .filter(|each| each.1.is_some())
            .map(|each| if each.0.is_void { 1 } else { 1000 })
            .sum()
    };
    // `best[stage][at]` is the most that the stages from there on find from this punch on, and where the stage then ends.
    let mut best = vec![vec![(0, 0); punches.len() + 1]; stages.len() + 1];
    for (index, stage) in stages.iter().enumerate().rev() {
        for at in 0..=punches.len() {
            let is_own = |end: &usize| {
                stage.iter().any(|control| control.codes.contains(&punches[end - 1].code.into()))
            };
            let ends =
                (at + 1..=punches.len()).filter(is_own).take(if stage.len() == 1 { 1 } else { usize::MAX });
            let choices = ends
                .chain([at])
                .map(|end| (worth(stage, &take(stage, at..end)) + best[index + 1][end].0, end));
            best[index][at] = choices.min_by_key(|choice| std::cmp::Reverse(choice.0)).unwrap_or_default();
        }
    }
    let mut at = 0;
    let mut found = Vec::new();
    for (stage, best) in stages.iter().zip(&best) {
        found.extend(take(stage, at..best[at].1));
        at = best[at].1;
    }
    found
}

impl Course {
    /// Where the start is on the card's clock.
    fn start(&self, trace: &Trace, read: Option<DateTime>) -> Option<i64> {
        let Some(start) = self.mass_start else {
            return (!trace.flags.contains(&Flag::NotZeroed)).then_some(0);
        };
        let (read, reader) = (read?, trace.reader.filter(|_| !trace.flags.contains(&Flag::EarlierRun))?);
        let since_start = read.time().duration_since(start).as_secs().rem_euclid(86_400);
        // One that is far from the zeroing tells of a wrong clock, and not of a slow runner.
        Some(i64::from(reader.seconds) - since_start).filter(|&start| {
            start > -4 * 3600 && trace.controls.first().is_none_or(|first| start <= first.seconds.into())
        })
    }

    fn judge_trace(&self, trace: &Trace, read: Option<DateTime>) -> Run {
        let (punches, is_finish) =
            (&trace.controls[..trace.controls.len().min(Ecard::SLOTS)], |punch: &Punch| {
                self.finish.contains(&punch.code.into())
            });
        // Nothing counts after the last finish, and the time stops at the first that follows the controls.
        let before_finish = punches.iter().rposition(is_finish).unwrap_or(punches.len());
        let found = align(&self.controls, self.scoring.is_some(), &punches[..before_finish]);
        let after = found.iter().flatten().max().map_or(0, |last| last + 1);
        let finish = match self.finish.is_empty() {
            true => {
                trace.reader.filter(|reader| punches.last().is_none_or(|last| last.seconds <= reader.seconds))
            }
            false => punches[after..].iter().copied().find(is_finish),
        };
        let start = self.start(trace, read);
        let time = |punch: Punch| u32::try_from(i64::from(punch.seconds) - start?).ok();
        let (seconds, mut stops) = (finish.and_then(time), Vec::from_iter(self.controls.iter().zip(found)));
        stops.retain(|(_, at)| at.is_some() || self.scoring.is_none());
        let is_free =
            |a: &(&Control, _), b: &(&Control, _)| self.scoring.is_some() || a.0.is_free && b.0.is_free;
        stops.chunk_by_mut(is_free).for_each(|stage| stage.sort_by_key(|stop| stop.1.unwrap_or(usize::MAX)));
        let lacking =
            stops.iter().filter(|(control, at)| at.is_none() && !control.is_void).map(|stop| stop.0.codes[0]);
        let points = self.scoring.map(|scoring| {
            let late = seconds
                .zip(scoring.limit_seconds)
                .map_or(0, |(seconds, limit)| seconds.saturating_sub(limit).div_ceil(60));
            let won: u32 =
                stops.iter().filter(|stop| !stop.0.is_void).map(|stop| stop.0.points.unwrap_or(1)).sum();
            won.saturating_sub(late * scoring.penalty)
        });
        let count = stops.iter().filter(|stop| stop.1.is_some()).count();
        Run {
            missing: lacking.chain(self.finish.first().copied().filter(|_| finish.is_none())).collect(),
            seconds,
            points,
            splits: stops
                .iter()
                .map(|(control, at)| Split {
                    code: control.codes[0],
                    seconds: at.and_then(|at| time(punches[at])),
                })
                .collect(),
            flags: trace
                .flags
                .iter()
                .copied()
                .chain((self.mass_start.is_some() && start.is_none()).then_some(Flag::StartUnknown))
                .collect(),
            low_batteries: trace.low_batteries.clone(),
            fit: (count, before_finish - count),
        }
    }

    /// `read` is when the card was read, which a mass start needs.
    pub fn judge(&self, card: &Ecard, read: Option<DateTime>) -> Run {
        self.judge_trace(&Trace::of(card), read)
    }
}

/// The course that explains the punches best. A long one with a control missing wins over a short one
/// that happens to lie within it, and any with an order wins over a score course that fits as well.
pub fn best_fit<'a>(
    courses: &'a [Course],
    card: &Ecard,
    read: Option<DateTime>,
) -> Option<(&'a Course, Run)> {
    let trace = Trace::of(card);
    courses.iter().map(|course| (course, course.judge_trace(&trace, read))).min_by_key(|(course, run)| {
        let (found, left_over) = run.fit;
        // Extra punches are common and harmless, so one weighs half as much as a missing control.
        (
            found == 0,
            left_over + 2 * run.missing.len(),
            !run.is_complete(),
            course.scoring.is_some(),
            std::cmp::Reverse(found),
        )
    })
}
