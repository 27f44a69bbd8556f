use crate::*;
use badgewire_access::Direction::{In, Out};

#[test]
fn nights_are_whole_in_real_hours_and_a_missing_swipe_stands_alone() {
    let passages = [
        ("2026-10-25T06:00", Out),
        ("2026-10-24T22:00", In),
        ("2026-10-24T22:01", In),
        ("2026-10-26T08:00", In),
        ("2026-10-27T08:00", In),
        ("2026-10-27T16:00", Out),
        ("2026-10-28T08:00", In),
        ("2026-10-29T16:00", Out),
    ];
    let shifts =
        badgewire_access::attendance::shifts(passages.map(|(at, direction)| (time(at), direction)).into());
    let found: Vec<_> = shifts
        .iter()
        .map(|shift| (shift.start.is_some(), shift.length().map(|length| length.as_mins())))
        .collect();
    assert_eq!(
        found,
        [(true, Some(9 * 60)), (true, None), (true, Some(8 * 60)), (true, None), (false, None)]
    );
}
