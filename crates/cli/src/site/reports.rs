//! `badgewire attendance`, `swipes`, `roll-call` and `events --holders`

use super::{CommandResult, Session, list};
use crate::report::{Report, Value};
use badgewire_access::{Direction, Duty};
use badgewire_gateway::Moment;
use badgewire_gateway::service::{Attendance, Grouping, HoursFilter, NewCorrection, Whereabouts};

#[derive(clap::Args)]
pub struct MonthArgs {
    /// The month, such as 2027-03 [default: the current month]
    month: Option<String>,
    /// Show only this person. Give a full name, an id, a card or #NUMBER
    #[arg(long, value_name = "WHO")]
    person: Option<String>,
    /// Show only the people who are now in this department
    #[arg(long, value_name = "NAME")]
    department: Option<String>,
    /// Add the hours up by day, department or person_day [default: one line for each person]
    #[arg(long, value_name = "WHAT")]
    by: Option<Grouping>,
    /// Print CSV for a spreadsheet
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

#[derive(clap::Args)]
pub struct Swipe {
    /// A full name, an id, a card or #NUMBER
    who: String,
    /// in or out
    direction: Direction,
    /// The time of the swipe, such as 2027-03-04T17:00
    time: String,
    /// The duty code of the swipe, such as overtime_on or lunch_out [default: a moved swipe keeps its code]
    #[arg(long, value_name = "CODE")]
    duty: Option<Duty>,
    /// Why the hours are corrected. The journal keeps this
    #[arg(long, value_name = "TEXT")]
    reason: String,
}

#[derive(clap::Subcommand)]
pub enum SwipeVerb {
    /// Add an entry or an exit that was not recorded
    Add(Swipe),
    /// Count a swipe at another time. The journal keeps the original
    Move {
        #[command(flatten)]
        swipe: Swipe,
        /// The right time
        #[arg(long, value_name = "TIME")]
        to: String,
    },
    /// Stop a swipe from counting. The journal keeps the original
    Remove(Swipe),
}

#[derive(clap::Args)]
pub struct RollCallArgs {
    /// Tick this person off at the assembly point. Give a full name, an id, a card or #NUMBER
    #[arg(long, value_name = "WHO")]
    tick: Option<String>,
    /// Take this person's tick away
    #[arg(long, value_name = "WHO")]
    untick: Option<String>,
    /// End the roll call, and remove all ticks
    #[arg(long, conflicts_with_all = ["tick", "untick"])]
    end: bool,
}

pub(super) fn attendance(args: MonthArgs, session: &mut Session<'_>) -> CommandResult {
    let MonthArgs { month, person, department, by, csv } = args;
    let rows = session.services.reports().attendance(&HoursFilter {
        month,
        person,
        department,
        by,
        search: None,
    })?;
    if csv {
        return Attendance::csv_lines(&rows, by).iter().try_for_each(|line| session.out.document(line));
    }
    let empty = "nobody passed a door with a direction in that month; the site file gives doors direction = \"in\" or \"out\", or duty_codes = true";
    if let Some(by) = by {
        let totals = by.totals(&rows);
        if session.out.style.json || totals.is_empty() {
            return session.out.list("total", &totals, [], empty, |_| []);
        }
        let header = by.columns().iter().map(|name| name.replace('_', " ").to_uppercase()).collect();
        return session
            .out
            .grid(&Vec::from_iter([header].into_iter().chain(totals.iter().map(|total| by.cells(total)))));
    }
    let columns = [
        "id",
        "person",
        "department",
        "hours",
        "overtime",
        "shifts",
        "missing",
        "long shifts",
        "corrections",
    ];
    session.out.list("attendance", &rows, columns, empty, |row| {
        let long = row.shifts.iter().filter(|shift| shift.long);
        [
            list(&row.person_id),
            row.person.clone(),
            list(&row.department),
            format!("{:.2}", row.hours),
            list((row.overtime_hours > 0.0).then(|| format!("{:.2}", row.overtime_hours))),
            row.shifts.len().to_string(),
            row.missing(),
            list(
                long.map(|shift| {
                    format!("{}:{:02} on {}", shift.minutes / 60, shift.minutes % 60, shift.day())
                }),
            ),
            list(Some(row.corrections.len()).filter(|&count| count > 0)),
        ]
    })
}

pub(super) fn correct(verb: SwipeVerb, session: &mut Session<'_>) -> CommandResult {
    let (original, time, Swipe { who: person, direction, duty, reason, .. }) = match verb {
        SwipeVerb::Add(swipe) => (None, Some(swipe.time.clone()), swipe),
        SwipeVerb::Move { swipe, to } => (Some(swipe.time.clone()), Some(to), swipe),
        SwipeVerb::Remove(swipe) => (Some(swipe.time.clone()), None, swipe),
    };
    let new = NewCorrection { person, direction, original, time, duty, reason };
    let done = session.services.reports().correct(&session.by, &new)?;
    let report = Report::new("correction").json("changed", done.is_some());
    session.out.sentence(&report.say(
        done.map_or("that swipe counts already, so nothing was changed".into(), |what| what.to_string()),
    ))
}

pub(super) fn roll_call(args: &RollCallArgs, session: &mut Session<'_>) -> CommandResult {
    let reports = session.services.reports();
    for (who, is_ticked) in [(&args.tick, true), (&args.untick, false)] {
        who.as_deref().map(|who| reports.tick(&session.by, who, is_ticked)).transpose()?;
    }
    if args.end {
        reports.end_roll_call(&session.by)?;
    }
    let call = reports.roll_call()?;
    let columns = ["person", "department", "status", "last seen", "door", "ticked off"];
    session.out.list("present", &call.people, columns, "", |present| {
        [
            present.person.clone(),
            list(&present.department),
            present.status.word().replace('_', " ") + if present.removed { ", removed" } else { "" },
            present.last_seen.local(),
            present.door.clone(),
            list(present.ticked.map(Moment::local)),
        ]
    })?;
    let [inside, seen, doubtful] = [Whereabouts::Inside, Whereabouts::SeenToday, Whereabouts::Doubtful]
        .map(|status| call.people.iter().filter(|present| present.status == status).count());
    let words = match call.exits_read {
        true => format!("{inside} inside, and {seen} more seen today"),
        false => format!("{seen} seen today; no exits are read, so who is still inside is not known"),
    };
    let offline = (!call.offline.is_empty()).then(|| {
        format!("and passages may be missing from these doors, which are offline: {}", list(&call.offline))
    });
    let report = Report::new("roll_call")
        .json("time", call.time.to_string())
        .json("inside", inside)
        .json("seen_today", seen)
        .json("exits_read", call.exits_read)
        .json("offline", call.offline.into_iter().collect::<Value>())
        .json("doubtful", doubtful)
        .json("ticked", call.ticked)
        .json("missing", call.missing)
        .json("spent_tickets", call.spent_tickets)
        .say(words);
    let counts = [
        (doubtful, "doubtful"),
        (call.ticked, "ticked off"),
        (call.spent_tickets, "on used-up tickets and not listed"),
    ];
    let counts = counts.into_iter().filter(|(count, _)| *count > 0);
    session.out.sentence(
        &counts.fold(report, |report, (count, what)| report.say(format!("{count} {what}"))).say(offline),
    )
}

pub(super) fn card_holders(card: &str, session: &mut Session<'_>) -> CommandResult {
    let holders = session.services.journal().card_holders(card)?;
    let columns = ["holder", "id", "from", "until", "valid from", "valid until"];
    session.out.list("holder", &holders, columns, "nobody is known to have held this card", |holder| {
        let number = holder.person_number.map(|number| format!("#{number}"));
        [
            holder.person.clone().or(number).unwrap_or("not known".into()),
            list(&holder.person_id),
            holder.from.map_or("not known".into(), Moment::local),
            holder.until.map_or("now".into(), Moment::local),
            list(holder.valid_from),
            list(holder.valid_until),
        ]
    })
}
