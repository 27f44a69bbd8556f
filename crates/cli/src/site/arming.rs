//! `badgewire doors arm`, `disarm`, `alarm` and `ring`

use super::{CommandResult, Session, doors};
use crate::failure::Failure;
use crate::report::Report;
use crate::{out, parse};
use badgewire_gateway::{DoorAction, DoorFunction};
use badgewire_messages::{message, text};

#[derive(clap::Args)]
pub struct Doors {
    /// The names of the doors
    #[arg(required_unless_present = "all")]
    doors: Vec<String>,
    /// All doors that can be armed
    #[arg(long, conflicts_with = "doors")]
    all: bool,
}

#[derive(clap::Subcommand)]
pub enum Verb {
    /// Arm Soyal doors. The controller then switches its alarm relay on if one of them is forced
    #[command(after_help = "Examples:\n  \
        badgewire doors arm front back\n  \
        badgewire doors arm --all\n  \
        badgewire doors set front --armed-outside office")]
    Arm(Doors),
    /// Disarm Soyal doors. A door with a schedule stays disarmed until that schedule next arms it
    Disarm(Doors),
    /// Switch the alarm relay of a Soyal door, or the siren of an EPSO door
    Alarm {
        /// The name of the door
        door: String,
        /// on or off
        #[arg(value_name = "on|off", value_parser = parse::on_off, action = clap::ArgAction::Set)]
        is_on: bool,
    },
    /// Ring the bell of an EPSO door once
    Ring {
        /// The name of the door
        door: String,
    },
}

fn names(chosen: Doors, session: &Session<'_>) -> Result<Vec<String>, Failure> {
    let config = session.services.site.config();
    if !chosen.all {
        chosen.doors.iter().try_for_each(|name| config.door(name)?.require(DoorFunction::Arming))?;
        return Ok(chosen.doors);
    }
    let all = Vec::from_iter(
        config.doors.iter().filter(|door| door.has(DoorFunction::Arming)).map(|door| door.name().into()),
    );
    if all.is_empty() { Err(Failure::new(message!(no_door_can_be_armed))) } else { Ok(all) }
}

pub(super) fn run(verb: Verb, session: &mut Session<'_>) -> CommandResult {
    let (action, names, done) = match verb {
        Verb::Arm(doors) => (DoorAction::Arm, names(doors, session)?, "armed"),
        Verb::Disarm(doors) => (DoorAction::Disarm, names(doors, session)?, "disarmed"),
        Verb::Alarm { door, is_on: true } => (DoorAction::AlarmOn, vec![door], "the alarm output is on"),
        Verb::Alarm { door, is_on: false } => (DoorAction::AlarmOff, vec![door], "the alarm output is off"),
        Verb::Ring { door } => (DoorAction::Ring, vec![door], "the bell has rung"),
    };
    for (name, function) in names.iter().zip(action.function()) {
        session.services.site.config().door(name)?.require(function)?;
    }
    let _gateway = doors::wait_until_heard(&names, session)?;
    let mut failed = Vec::new();
    for name in &names {
        match session.services.doors().order(&session.by, action, name) {
            Ok(()) => {
                let report = Report::new(action.word()).json("door", &**name).json("outcome", "done");
                session.out.sentence(&report.say(format!("{name}: {done}")))?;
            }
            Err(error) if names.len() == 1 => return Err(error.into()),
            Err(error) => {
                out::warn(error.in_full());
                failed.push(name);
            }
        }
    }
    match failed.is_empty() {
        true => Ok(()),
        false => Err(Failure::new(message!(doors_did_not_confirm, doors = text::short_list(failed)))),
    }
}
