//! Hours for payroll.

use crate::*;
use badgewire_gateway::service::{Attendance, Grouping};

pub const DOORS: &str = "door = [{name = 'in', line = 'epso', id = 1, direction = 'in'},
    {name = 'out', line = 'epso', id = 2, direction = 'out'}, {name = 'store', line = 'epso', id = 3}]\n";

/// Ann, Bob and Cay have the cards 1, 2 and 3.
pub fn staffed() -> Rig {
    let rig = Rig::new([epso(&[1, 2, 3])], DOORS);
    for (card, name, department) in [("1", "Ann", "Bakery"), ("2", "Bob", "bakery"), ("3", "Cay", "Office")] {
        rig.add(
            json!({"name": name, "cards": [card], "groups": ["all"], "fields": {"department": department}}),
        );
    }
    rig
}

/// Journals swipes such as `1 in 2026-03-02T08:00`, and puts the clock just after the last one.
pub fn swipe(rig: &Rig, swipes: &[&str]) {
    let (services, site) = (rig.services(), rig.services().site.current().unwrap());
    for swipe in swipes {
        let [key, door, time] = Vec::from_iter(swipe.split(' '))[..] else { panic!("{swipe}") };
        let credential = match key.strip_prefix('T') {
            Some(ticket) => access::Credential::Ticket(ticket),
            None => access::Credential::Card(key.parse().unwrap()),
        };
        rig.set_time(time);
        let attempt = access::Attempt::new(
            site.door(door).unwrap(),
            credential,
            services.site.time(time, false).unwrap(),
        );
        services.journal().make_history([attempt]).unwrap();
    }
}

/// Returns whether anything changed, or the code of the error.
pub fn correct(rig: &Rig, who: &str, direction: &str, [original, time]: [&str; 2]) -> Result<bool, String> {
    let [original, time] = [original, time].map(|time| Some(time).filter(|time| !time.is_empty()));
    let new = json!({"person": who, "direction": direction, "original": original, "time": time, "reason": "Saw the rota"});
    let done = rig.services().reports().correct("Kim", &from(new));
    done.map(|done| done.is_some()).map_err(|error| error.message.code().into())
}

fn month(rig: &Rig, filter: Value) -> Vec<Attendance> {
    rig.services().reports().attendance(&from(filter)).unwrap()
}

fn csv(rows: &[Attendance], by: Option<Grouping>) -> Vec<String> {
    Attendance::csv_lines(rows, by).iter().map(|line| line.trim_end().into()).collect()
}

/// In Warsaw, the clocks go from 02:00 to 03:00 on 29 March 2026.
#[tokio::test(start_paused = true)]
async fn a_month_worked_out_by_hand() {
    let rig = staffed();
    swipe(
        &rig,
        &[
            // Ann: 8:30. Her second swipe is a repeat.
            "1 in 2026-03-05T08:00",
            "1 in 2026-03-05T08:02",
            "1 out 2026-03-05T16:30",
            // Cay: 4:00 and 3:20, with a break between them.
            "3 in 2026-03-05T09:00",
            "3 out 2026-03-05T13:00",
            "3 in 2026-03-05T13:40",
            "3 out 2026-03-05T17:00",
            // Ann forgets her exit.
            "1 in 2026-03-06T08:00",
            // Cay forgets an exit and the next entry, which looks like 24:30.
            "3 in 2026-03-10T08:00",
            "3 out 2026-03-11T08:30",
            // Bob's night of 8:00, and his night of 7:00 in which the clocks change.
            "2 in 2026-03-27T22:00",
            "2 out 2026-03-28T06:00",
            "2 in 2026-03-28T22:00",
            "2 out 2026-03-29T06:00",
            // Bob's last night ends in April, and he swipes out late: 9:15.
            "2 in 2026-03-31T22:00",
            "2 out 2026-04-01T07:15",
        ],
    );
    rig.set_time("2026-04-20T12:00");
    let march = || month(&rig, json!({"month": "2026-03"}));
    assert_eq!(
        csv(&march(), None),
        [
            "month,person_id,person,hours,shifts,missing_swipes,missing,department,long_shifts,corrections,overtime_hours,lunch_hours",
            "2026-03,,Ann,8.50,2,1,no exit after 2026-03-06 08:00,Bakery,0,0,0.00,0.00",
            "2026-03,,Bob,24.25,3,0,,bakery,0,0,0.00,0.00",
            "2026-03,,Cay,31.83,3,0,,Office,1,0,0.00,0.00",
        ]
    );

    let swipes = rig.entries(Kind::Granted);
    for (who, direction, times) in [
        ("Ann", "out", ["", "2026-03-06T15:45"]),
        ("Bob", "out", ["2026-04-01T07:15", "2026-04-01T06:00"]),
        ("Cay", "out", ["", "2026-03-10T16:00"]),
        ("Cay", "in", ["", "2026-03-11T06:00"]),
    ] {
        assert_eq!([(); 2].map(|()| correct(&rig, who, direction, times)), [Ok(true), Ok(false)]);
    }
    // Ann has 8:30 + 7:45. Bob has 8:00 + 7:00 + 8:00. Cay has 4:00 + 3:20 + 8:00 + 2:30.
    assert_eq!(
        csv(&march(), None)[1..],
        [
            "2026-03,,Ann,16.25,2,0,,Bakery,0,1,0.00,0.00",
            "2026-03,,Bob,23.00,3,0,,bakery,0,1,0.00,0.00",
            "2026-03,,Cay,17.83,4,0,,Office,0,2,0.00,0.00",
        ]
    );
    assert_eq!(
        csv(&march(), Some(Grouping::Department))[1..],
        ["2026-03,Bakery,2,39.25,5,0,0,0.00", "2026-03,Office,1,17.83,4,0,0,0.00"]
    );
    assert_eq!(
        csv(&march(), Some(Grouping::Day)),
        [
            "month,day,people,hours,shifts,missing_swipes,long_shifts,overtime_hours",
            "2026-03,2026-03-05,2,15.83,3,0,0,0.00",
            "2026-03,2026-03-06,1,7.75,1,0,0,0.00",
            "2026-03,2026-03-10,1,8.00,1,0,0,0.00",
            "2026-03,2026-03-11,1,2.50,1,0,0,0.00",
            "2026-03,2026-03-27,1,8.00,1,0,0,0.00",
            "2026-03,2026-03-28,1,7.00,1,0,0,0.00",
            "2026-03,2026-03-31,1,8.00,1,0,0,0.00",
        ]
    );
    let office = month(&rig, json!({"month": "2026-03", "department": "office"}));
    assert_eq!(csv(&office, Some(Grouping::PersonDay))[1], "2026-03,2026-03-05,,Cay,Office,7.33,2,0,0,0.00");
    assert_eq!(Attendance::total_hours(&march()), 57.08);
    assert_eq!(Attendance::total_hours(&month(&rig, json!({"month": "2026-04"}))), 0.0);

    assert_eq!(rig.entries(Kind::Granted), swipes);
    let moved = json!(rig.entries(Kind::Correction)[1]);
    assert_eq!(
        ["by", "person", "original_time", "corrected_time", "note"].map(|name| moved[name].as_str().unwrap()),
        ["Kim", "Bob", "2026-04-01T07:15:00+02:00", "2026-04-01T06:00:00+02:00", "Saw the rota"]
    );

    // The console's list is read in another way. It has the same figures, also for somebody who was removed.
    rig.services().people().remove_person("test", "Bob").unwrap();
    let listed = rig.services().reports().attendance_part(&from(json!({"month": "2026-03"})), 0..9).unwrap();
    assert_eq!(csv(&listed.items, None), csv(&march(), None));
    rig.reopen(&format!("journal.long_shift_hours = 7\n{DOORS}"));
    assert_eq!(Vec::from_iter(march().iter().map(|row| row.long_shifts)), [2, 2, 1]);
}

#[tokio::test(start_paused = true)]
async fn a_correction_is_checked_and_can_be_undone_and_is_erased_with_its_person() {
    let rig = staffed();
    swipe(&rig, &["1 in 2026-10-24T22:00:20", "1 in 2026-10-24T22:01", "1 out 2026-10-25T06:00:20"]);
    let hours = || Attendance::total_hours(&month(&rig, json!({"month": "2026-10"})));
    assert_eq!(hours(), 9.0, "the clocks go back in this night");
    for (times, code) in [
        (["", "2026-10-25T07:00"], "swipe_in_future"),
        (["", "2026-10-25"], "swipe_needs_time"),
        (["", "2026-10-25T05:57"], "swipe_too_near"),
        (["2026-10-25T05:00", ""], "no_such_swipe"),
        (["", "2026-10-24T22:00"], "swipes_in_one_minute"),
        (["", ""], "correction_needs_time"),
    ] {
        assert_eq!(correct(&rig, "Ann", "out", times), Err(code.into()));
    }
    // The repeat at 22:01 must not take the place of the swipe that is moved.
    for (direction, times, expected) in [
        ("in", ["2026-10-24T22:00", "2026-10-24T23:00:20"], 8.0),
        ("out", ["2026-10-25T06:00", "2026-10-25T02:30:20+01:00"], 4.5),
        ("out", ["2026-10-25T02:30+01:00", ""], 0.0),
        ("out", ["", "2026-10-25T06:00:20"], 8.0),
    ] {
        assert_eq!((correct(&rig, "Ann", direction, times), hours()), (Ok(true), expected));
    }
    rig.services().people().erase("test", "Ann").unwrap();
    let left = json!(rig.entries(Kind::Correction)).to_string();
    assert!(
        left.contains("Kim") && !["Ann", "rota", "_time", "0x"].iter().any(|word| left.contains(word)),
        "{left}"
    );
}
