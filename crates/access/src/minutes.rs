//! Sets of minutes of the week.

use std::ops::Range;

pub const DAY: u16 = 24 * 60;

/// A set of minutes, counted from Sunday 00:00. It is stored as a sorted list of the starts and ends of its ranges.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Minutes(Vec<u16>);

impl Minutes {
    pub fn all() -> Self {
        Self(vec![0, 7 * DAY])
    }

    /// Some minutes of one day. Weekday 0 is Sunday.
    pub fn of_day(weekday: usize, minutes: Range<u16>) -> Self {
        let (start, end) = (minutes.start, minutes.end.min(DAY));
        Self(if start < end {
            [start, end].map(|minute| weekday as u16 * DAY + minute).into()
        } else {
            vec![]
        })
    }

    fn has(&self, minute: u16) -> bool {
        self.0.partition_point(|&edge| edge <= minute) % 2 == 1
    }

    fn combine(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Self {
        let mut edges = [&self.0[..], &other.0].concat();
        edges.sort_unstable();
        let mut is_in = false;
        edges.retain(|&edge| std::mem::replace(&mut is_in, keep(self.has(edge), other.has(edge))) != is_in);
        Self(edges)
    }

    pub fn or(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a || b)
    }

    pub fn and(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a && b)
    }

    pub fn without(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a && !b)
    }

    pub fn is_within(&self, other: &Self) -> bool {
        self == other || self.without(other).is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn count(&self) -> u32 {
        self.0.chunks(2).map(|run| u32::from(run[1] - run[0])).sum()
    }

    /// The ranges of the set on one day, in minutes from that day's midnight.
    pub fn ranges_on(&self, weekday: usize) -> Vec<Range<u16>> {
        let midnight = weekday as u16 * DAY;
        self.and(&Self::of_day(weekday, 0..DAY))
            .0
            .chunks(2)
            .map(|run| run[0] - midnight..run[1] - midnight)
            .collect()
    }
}

impl FromIterator<Minutes> for Minutes {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        parts.into_iter().fold(Self::default(), |all, part| all.or(&part))
    }
}
