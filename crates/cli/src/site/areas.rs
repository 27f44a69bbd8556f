//! `badgewire areas`

use super::{CommandResult, Session, list};
use badgewire_access::parking::Area;
use badgewire_gateway::service::AreaView;

#[derive(clap::Subcommand)]
pub enum Verb {
    /// List the areas, with how many are inside each
    List,
    /// Add an area, or replace its settings. Those who are inside stay inside
    #[command(after_help = "Example:\n  \
        badgewire areas set park --door entry --door exit --capacity 120 --tariff hourly --free-for season")]
    Set {
        /// The name of the area
        name: String,
        /// An entry or an exit of the area. It needs a direction in the site file
        #[arg(long, value_name = "DOOR", required = true, num_args = 1..)]
        door: Vec<String>,
        /// With this many inside, the entries refuse [default: no limit]
        #[arg(long, value_name = "N")]
        capacity: Option<u32>,
        /// The tariff by which tickets pay before they can leave
        #[arg(long, value_name = "NAME")]
        tariff: Option<String>,
        /// A group whose tickets pay nothing, such as season tickets
        #[arg(long, value_name = "GROUP", num_args = 1..)]
        free_for: Vec<String>,
    },
    /// List the tickets and people that are inside an area, with what each owes
    Inside {
        /// The name of the area
        name: String,
    },
    /// Correct the number that is inside an area. Each ticket can still be paid, and can still leave
    Count {
        /// The name of the area
        name: String,
        /// How many are really inside
        inside: u32,
    },
    /// Show the most that were inside at once, for each hour, or for each day of a longer time
    Occupancy {
        /// The name of the area
        name: String,
        #[command(flatten)]
        days: super::takings::Days,
    },
    /// Remove an area that is empty
    Remove {
        /// The name of the area
        name: String,
    },
}

fn show(areas: &[AreaView], session: &mut Session<'_>) -> CommandResult {
    let names = ["area", "inside", "free", "capacity", "doors", "tariff", "free for"];
    session.out.list("area", areas, names, "there are no areas", |AreaView { area, occupancy }| {
        [
            area.name.clone(),
            occupancy.inside.to_string(),
            list(occupancy.free),
            list(area.capacity),
            list(&area.doors),
            list(&area.tariff),
            list(&area.free_for),
        ]
    })
}

pub(super) fn run(verb: Verb, session: &mut Session<'_>) -> CommandResult {
    let (areas, by) = (session.services.areas(), &session.by);
    match verb {
        Verb::List => show(&areas.list()?, session),
        Verb::Set { name, door, capacity, tariff, free_for } => {
            show(&[areas.put(by, Area { name, doors: door, capacity, tariff, free_for })?], session)
        }
        Verb::Count { name, inside } => show(&[areas.set_count(by, &name, inside)?], session),
        Verb::Remove { name } => {
            areas.remove(by, &name)?;
            session
                .out
                .object("removed", &serde_json::json!({"area": name}), || format!("removed area {name}"))
        }
        Verb::Occupancy { name, days } => {
            let peaks =
                session.services.takings().peaks(&name, days.from.as_deref(), days.until.as_deref())?.peaks;
            session.out.list("peak", &peaks, ["from", "inside"], "that time has not begun", |peak| {
                [peak.from.local(), peak.inside.to_string()]
            })
        }
        Verb::Inside { name } => {
            let stays = session.services.stays().inside(&name, None, usize::MAX)?;
            let names = ["ticket", "person", "entered", "paid", "due"];
            session.out.list("stay", &stays, names, "no ticket or card has come in", |stay| {
                let person = stay.person.clone().or(stay.person_number.map(|number| format!("#{number}")));
                [
                    list(&stay.ticket),
                    list(person),
                    stay.entered.local(),
                    stay.paid.to_string(),
                    stay.amount.to_string(),
                ]
            })
        }
    }
}
