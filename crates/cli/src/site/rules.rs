//! `badgewire groups`, `schedules` and `holidays`

use super::{CommandResult, Session, list};
use crate::report::Report;
use badgewire_access::tables::EffectKind;
use badgewire_access::{
    AccessPart, Floors, Grant, Group, Holiday, RuleEffect, Schedule, Site, Takes, Window,
};
use badgewire_messages::{Error, message};
use serde::Serialize;

const DRY_RUN: &str = "Only say who would gain or lose what";

#[derive(clap::Subcommand)]
pub enum GroupVerb {
    /// List the groups and their doors
    List,
    /// Add a group or change its doors, and say who gains or loses what
    #[command(after_help = "Examples:\n  \
        badgewire groups set staff --door front=office --door canteen\n  \
        badgewire groups set staff --add-door store --remove-door canteen --dry-run\n  \
        badgewire groups set residents --door lift --floors 0,3-5")]
    #[command(alias = "add")]
    Set {
        /// The name of the group
        name: String,
        /// A door that the group opens. To limit the hours, add a schedule, as in front=office. Repeat the option
        /// for each door. These doors replace all that the group has now
        #[arg(long, value_name = "DOOR[=SCHEDULE]", conflicts_with_all = ["add_door", "remove_door"])]
        door: Vec<String>,
        /// Add a door, and keep all that the group has now
        #[arg(long, value_name = "DOOR[=SCHEDULE]")]
        add_door: Vec<String>,
        /// Take a door out of the group, and keep the others
        #[arg(long, value_name = "DOOR")]
        remove_door: Vec<String>,
        /// The floors that the members get at a lift, by name or number, such as 0,3-5, `all` or `none`. Name the door
        /// if the group has several lifts. Without --door, the group keeps its doors
        #[arg(long, value_name = "[DOOR=]FLOORS", allow_hyphen_values = true)]
        floors: Vec<String>,
        /// The schedule for each --door or --add-door that has no schedule of its own
        #[arg(long, default_value = Schedule::ALWAYS)]
        schedule: String,
        /// What the members must present at doors that take either a card or a PIN: card, pin, both or either
        #[arg(long, default_value = "either")]
        takes: Takes,
        /// Let the members open these doors during a lockdown too
        #[arg(long)]
        during_lockdown: bool,
        #[arg(long, help = DRY_RUN)]
        dry_run: bool,
    },
    /// Give a group another name. It keeps its members and its doors
    Rename {
        /// The name that the group has now
        old: String,
        /// Its new name
        new: String,
    },
    /// Remove a group. Its members lose the access that the group gave them
    Remove {
        /// The name of the group
        name: String,
        #[arg(long, help = DRY_RUN)]
        dry_run: bool,
    },
}

#[derive(clap::Subcommand)]
pub enum ScheduleVerb {
    /// List the schedules and their hours
    List,
    /// Add a schedule, or replace all the hours of an existing schedule
    #[command(after_help = "Example:\n  \
        badgewire schedules set office \"mon-fri 07:30-18:00\" \"sat 09:00-13:00\"")]
    #[command(alias = "add")]
    Set {
        /// The name of the schedule
        name: String,
        /// The days and hours, such as "mon-fri 08:00-17:00", "daily 22:00-06:00 also-holidays" or "holidays
        /// 10:00-14:00"
        #[arg(value_name = "WINDOW", required = true)]
        windows: Vec<String>,
        #[arg(long, help = DRY_RUN)]
        dry_run: bool,
    },
    /// Give a schedule another name. The groups and doors that use it keep it
    Rename {
        /// The name that the schedule has now
        old: String,
        /// Its new name
        new: String,
    },
    /// Remove a schedule. A schedule that is in use cannot be removed
    Remove {
        /// The name of the schedule
        name: String,
    },
}

#[derive(clap::Subcommand)]
pub enum HolidayVerb {
    /// List the holidays
    List,
    /// Add a holiday
    #[command(after_help = "Example:\n  badgewire holidays add 12-25 \"Christmas Day\"")]
    Add {
        /// One date, such as 2027-03-29, or a month and day for every year, such as 12-25
        date: String,
        /// The name of the holiday
        #[arg(default_value = "", hide_default_value = true)]
        name: String,
        /// Apply the holiday only to this door. Repeat the option for several doors [default: all doors]
        #[arg(long)]
        door: Vec<String>,
    },
    /// Remove a holiday
    Remove {
        /// The date of the holiday, as `holidays list` shows it
        date: String,
    },
}

fn remove(
    what: &str,
    name: &str,
    session: &mut Session<'_>,
    change: impl FnOnce(&mut Site) -> Result<(), Error>,
) -> CommandResult {
    session.services.site.edit(&session.by, change)?;
    session.out.sentence(&Report::new("removed").json("name", name).say(format!("{what} {name} is removed")))
}

#[derive(Serialize)]
struct WithEffects<'a, T> {
    #[serde(flatten)]
    rule: &'a T,
    effects: &'a [RuleEffect],
    dry_run: bool,
}

/// Changes a group or a schedule, and prints the rule and who gains or loses what.
fn edit<T: Serialize>(
    session: &mut Session<'_>,
    kind: &str,
    dry_run: bool,
    change: impl FnOnce(&mut Site) -> Result<T, Error>,
    words: impl FnOnce(&T) -> String,
) -> CommandResult {
    let (rule, effects) = session.services.site.edit_rules(&session.by, dry_run, change)?;
    session.out.object(kind, &WithEffects { rule: &rule, effects: &effects, dry_run }, || words(&rule))?;
    if session.out.style.json {
        return Ok(());
    }
    let site = session.services.site.current()?;
    for RuleEffect { change, part, doors, count, first_people } in &effects {
        let mut people =
            list(first_people.iter().filter_map(|&number| Some(site.people.get(number)?.label())));
        if *count > first_people.len() {
            people = message!(and_more, first = people, more = count - first_people.len()).to_string();
        }
        let doors = list(doors);
        let line = match (part, change) {
            (AccessPart::HeldOpen, _) => message!(doors_held_open_differently, doors, change),
            (_, EffectKind::Gains) => message!(people_gain, count, part, doors, people),
            _ => message!(people_lose, count, part, doors, people),
        };
        session.out.line(&format!("  {line}"))?;
    }
    if effects.is_empty() {
        session.out.line("  nobody gains or loses access")?;
    }
    if dry_run { session.out.line("this was a dry run, so nothing is changed") } else { Ok(()) }
}

fn show_renamed(what: &str, old: String, name: String, session: &mut Session<'_>) -> CommandResult {
    let report = Report::new("renamed").say(format!("{what} {old} is now called {name}"));
    session.out.sentence(&report.json("old", old).json("name", name))
}

pub(super) fn groups(verb: GroupVerb, session: &mut Session<'_>) -> CommandResult {
    match verb {
        GroupVerb::List => {
            let site = session.services.site.current()?;
            let mut members = std::collections::HashMap::<&str, usize>::new();
            site.people
                .iter()
                .flat_map(|person| &person.groups)
                .for_each(|group| *members.entry(group).or_default() += 1);
            session.out.list("group", &site.groups(), ["group", "members", "doors"], "", |group| {
                [
                    group.name.clone(),
                    members.get(&*group.name).unwrap_or(&0).to_string(),
                    group.summary().to_string(),
                ]
            })
        }
        GroupVerb::Set {
            name,
            door,
            add_door,
            remove_door,
            floors,
            schedule,
            takes,
            during_lockdown,
            dry_run,
        } => {
            let put = |site: &mut Site| {
                let grant = |text: &String| {
                    let (door, schedule) = text
                        .rsplit_once('=')
                        .filter(|_| site.door(text).is_err())
                        .unwrap_or((text, &schedule));
                    Grant { door: door.into(), schedule: schedule.into(), takes, floors: Floors::NONE }
                };
                let mut group =
                    Group { name, doors: door.iter().chain(&add_door).map(grant).collect(), during_lockdown };
                let (pattern, is_whole) =
                    (grant(&String::new()), add_door.is_empty() && remove_door.is_empty());
                if group.doors.is_empty() && !floors.is_empty() {
                    // Only the floors change, so they are given to the doors that the group keeps.
                    group = site.amend_group(group, &remove_door)?;
                    floors
                        .iter()
                        .try_for_each(|typed| site.give_floors(&mut group.doors, typed, &pattern))?;
                    return site.put_group(group);
                }
                floors.iter().try_for_each(|typed| site.give_floors(&mut group.doors, typed, &pattern))?;
                if is_whole { site.put_group(group) } else { site.amend_group(group, &remove_door) }
            };
            edit(session, "group", dry_run, put, |group| format!("group {}: {}", group.name, group.summary()))
        }
        GroupVerb::Rename { old, new } => {
            let name = session.services.site.rename_group(&session.by, &old, &new)?;
            show_renamed("group", old, name, session)
        }
        GroupVerb::Remove { name, dry_run } => {
            let remove =
                |site: &mut Site| site.remove_group(&name).map(|()| serde_json::json!({"name": name}));
            let verb = if dry_run { "would be" } else { "is" };
            edit(session, "removed", dry_run, remove, |_| format!("group {name} {verb} removed"))
        }
    }
}

/// Parses the windows of a schedule. Without quotes, a window arrives as several words, so words are joined until
/// the window has its times.
fn windows(words: &[String]) -> Result<Vec<Window>, Error> {
    let mut texts: Vec<String> = Vec::new();
    for word in words {
        match texts.last_mut().filter(|last| !last.contains(':') || word == "also-holidays") {
            Some(last) => *last += &format!(" {word}"),
            None => texts.push(word.clone()),
        }
    }
    Ok(texts.iter().map(|text| text.parse()).collect::<Result<_, _>>()?)
}

pub(super) fn schedules(verb: ScheduleVerb, session: &mut Session<'_>) -> CommandResult {
    match verb {
        ScheduleVerb::List => {
            let all: Vec<_> = session.services.site.current()?.rules.all_schedules().cloned().collect();
            session.out.list("schedule", &all, ["schedule", "windows"], "", |schedule| {
                [schedule.name.clone(), list(&schedule.windows)]
            })
        }
        ScheduleVerb::Set { name, windows: words, dry_run } => {
            let put = |site: &mut Site| site.put_schedule(Schedule { name, windows: windows(&words)? });
            edit(session, "schedule", dry_run, put, |schedule| {
                format!("schedule {}: {}", schedule.name, list(&schedule.windows))
            })
        }
        ScheduleVerb::Rename { old, new } => {
            let name = session.services.site.rename_schedule(&session.by, &old, &new)?;
            show_renamed("schedule", old, name, session)
        }
        ScheduleVerb::Remove { name } => {
            remove("schedule", &name, session, |site| site.remove_schedule(&name))
        }
    }
}

pub(super) fn holidays(verb: HolidayVerb, session: &mut Session<'_>) -> CommandResult {
    match verb {
        HolidayVerb::List => {
            let site = session.services.site.current()?;
            session.out.list(
                "holiday",
                &site.rules.holidays,
                ["date", "name", "only at"],
                "there are no holidays",
                |holiday| [holiday.date.to_string(), holiday.name.clone(), list(&holiday.doors)],
            )
        }
        HolidayVerb::Add { date, name, door } => {
            let holiday = session.services.site.edit(&session.by, |site| {
                site.put_holiday(Holiday { date: date.parse()?, name, doors: door })
            })?;
            session.out.object("holiday", &holiday, || format!("{} is a holiday", holiday.date))
        }
        HolidayVerb::Remove { date } => {
            remove("holiday", &date, session, |site| site.remove_holiday(date.parse()?))
        }
    }
}
