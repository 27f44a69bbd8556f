//! `badgewire doors` and `badgewire why`

use super::{CommandResult, Session, devices, list};
use crate::failure::Failure;
use crate::report::{Report, Value};
use crate::{out, parse};
use badgewire_access::{Direction, DoorChange, FloorNames, Takes};
use badgewire_gateway::service::{DoorView, LockdownStage, LockdownState};
use badgewire_gateway::{Cause, DoorAction, Hold, Running};
use badgewire_messages::{Message, message};
use std::time::{Duration, Instant};

/// How long to wait for the devices to answer.
const REPLY_TIMEOUT: Duration = Duration::from_secs(15);
/// How long to wait for a running gateway to start or end a lockdown at the controllers. A controller decides again only
/// 10 s after a lockdown.
const LOCKDOWN_TIMEOUT: Duration = Duration::from_secs(3);
const LOCKDOWN_END_TIMEOUT: Duration = Duration::from_secs(15);

#[derive(clap::Subcommand)]
pub enum Verb {
    /// List the doors, with their rules and state
    List,
    /// Change the rules of a door
    #[command(after_help = "Examples:\n  \
        badgewire doors set front --takes both\n  \
        badgewire doors set front --held-open office\n  \
        badgewire doors set lift --floor-names \"Garage, Lobby, 1F, 2F\"")]
    Set {
        /// The name of the door
        door: String,
        /// What a person must present: card, pin, either or both. A new door takes either, so a PIN alone opens it
        #[arg(long)]
        takes: Option<Takes>,
        /// With `on`, a person who has come in must go out before they can come in through this door again
        #[arg(long, value_name = "on|off", value_parser = parse::on_off)]
        anti_passback: Option<bool>,
        /// Keep the door unlocked during the hours of this schedule. Use `none` to stop this
        #[arg(long, value_name = "SCHEDULE")]
        held_open: Option<String>,
        /// With `on`, the door is a lift, at which groups and people have floors. With `off`, their floors do not count
        #[arg(long, value_name = "on|off", value_parser = parse::on_off)]
        lift: Option<bool>,
        /// Name the floors of a lift, from floor 0 upwards. Skip floors with a number, as in "Lobby, 9=Roof". Use
        /// `none` to remove the names
        #[arg(long, value_name = "NAMES", allow_hyphen_values = true)]
        floor_names: Option<String>,
        /// Arm the door outside the hours of this schedule, and on its holidays. Use `none` to stop this
        #[arg(long, value_name = "SCHEDULE")]
        armed_outside: Option<String>,
        /// Ring the door's bell at the start and the end of each window of this schedule. Use `none` to stop this
        #[arg(long, value_name = "SCHEDULE")]
        bell_schedule: Option<String>,
    },
    /// Show or change the settings of a door's Soyal controller, such as its relay time
    #[command(after_help = "Examples:\n  \
        badgewire doors settings front\n  \
        badgewire doors settings front relay_time=15s forced_alarm=on\n  \
        badgewire doors settings front relay_time=")]
    Settings(super::own_settings::Args),
    /// Move the rules and the history of a door to its new name, after you have renamed the door in the site file.
    ///
    /// The gateway does this by itself, unless you change the name and the address of the door at the same time.
    Rename {
        /// The name that the door had before
        old: String,
        /// The name that the door now has in the site file
        new: String,
    },
    /// Delete the rules of a door, after you have removed the door from the site file
    Forget {
        /// The name that the door had
        door: String,
    },
    /// Unlock a door once
    Unlock {
        /// The name of the door
        door: String,
    },
    /// Lock a door that was found unlocked, for example after a power cut during a release
    Lock {
        /// The name of the door
        door: String,
    },
    /// Reset the ticket reader of a jammed lane. Take the ticket out first
    Reset {
        /// The name of the lane
        lane: String,
    },
    #[command(flatten)]
    Arming(super::arming::Verb),
    /// Hold all doors open, as in a fire, until you end the release. A restart does not end it
    #[command(after_help = "Examples:\n  \
        badgewire doors release --all\n  \
        badgewire doors release --clear")]
    #[command(group = clap::ArgGroup::new("what").required(true).multiple(true))]
    Release {
        /// Start the release
        #[arg(long, group = "what")]
        all: bool,
        /// End the release
        #[arg(long, group = "what")]
        clear: bool,
    },
    /// Let nobody in, except the members of groups that were set with --during-lockdown
    #[command(after_help = "Examples:\n  \
        badgewire doors lockdown\n  \
        badgewire doors lockdown --clear")]
    Lockdown {
        /// End the lockdown
        #[arg(long)]
        clear: bool,
    },
}

#[derive(clap::Args)]
pub struct WhyArgs {
    /// The card number, in any notation. For a lane, give the barcode of the ticket
    card: String,
    /// The name of the door
    door: String,
    /// Answer for this floor of a lift, given by its name or its number
    #[arg(long, allow_hyphen_values = true)]
    floor: Option<String>,
    /// The time to check, in the time zone of the site, such as 2027-03-04T08:15 [default: now]
    #[arg(long, value_name = "TIME")]
    at: Option<String>,
}

fn state(door: &DoorView) -> String {
    let state = &door.state;
    let flags = [
        (state.online == Some(true), "online"),
        (state.online == Some(false), "offline"),
        (state.fault.is_some_and(Cause::is_intermittent), "poor connection"),
        (state.held == Some(Hold::Released), "released"),
        (state.held == Some(Hold::Schedule), "held open"),
        (state.found_unlocked, "found unlocked"),
        (door.lockdown == Some(LockdownState::LockedDown), "locked down"),
        (door.lockdown_stage == Some(LockdownStage::Gateway), "needs the gateway"),
        (door.lockdown == Some(LockdownState::Pending), "lockdown pending"),
        (door.lockdown == Some(LockdownState::Ending), "lockdown ending"),
        (state.open == Some(true), "open"),
        (state.forced, "forced"),
        (state.left_open, "left open"),
        (state.tamper, "tampered with"),
        (state.jammed, "jammed"),
        (state.armed == Some(true), "armed"),
        (state.alarm_output == Some(true), "alarm output on"),
        (state.display_works == Some(false), "display takes no text"),
        (state.dispenser_empty, "out of tickets"),
        (state.fire, "fire input on"),
        (state.locked_out_until.is_some(), "PINs locked out"),
        (state.relay_latches, "relay time 0"),
    ];
    list(flags.into_iter().filter_map(|(is_set, words)| is_set.then_some(words)))
}

fn show(doors: &[DoorView], session: &mut Session<'_>) -> CommandResult {
    let columns = ["door", "line", "protocol", "decide", "direction", "rules", "state", "trouble"];
    session.out.list("door", doors, columns, "the site file has no doors", |door| {
        let (protocol, decide) = (door.protocol.to_string(), door.decide.into());
        let rules = door.rule.summary_at(door.protocol).to_string();
        [
            door.name.clone(),
            door.line.clone(),
            protocol,
            decide,
            list(door.direction),
            rules,
            state(door),
            list(&door.state.trouble),
        ]
    })
}

/// Waits until it is known whether these doors are online. If no gateway was running, returns the one that was started.
pub(super) fn wait_until_heard(names: &[String], session: &Session<'_>) -> Result<Option<Running>, Failure> {
    let is_heard = |door: &DoorView| !names.contains(&door.name) || door.state.online.is_some();
    Ok(devices::wait_for_doors(session, REPLY_TIMEOUT, is_heard)?.1)
}

/// Sends an order to a door. If no gateway was running, returns the one that was started for the order.
fn order(action: DoorAction, name: &str, session: &Session<'_>) -> Result<Option<Running>, Failure> {
    session.services.site.config().door(name)?;
    let gateway = wait_until_heard(&[name.into()], session)?;
    session.services.doors().order(&session.by, action, name)?;
    Ok(gateway)
}

fn unlock(name: &str, session: &mut Session<'_>) -> CommandResult {
    let gateway = order(DoorAction::Unlock, name, session)?;
    session.out.sentence(
        &Report::new("unlock").json("door", name).json("outcome", "done").say(format!("{name} is unlocked")),
    )?;
    session.out.flush()?;
    // When the temporary gateway stops, it locks any door whose relay would stay on.
    drop(gateway);
    if session.services.doors().get(name)?.state.relay_latches {
        out::warn(message!(relay_latches_at_door, name));
    }
    Ok(())
}

fn lock(name: &str, session: &mut Session<'_>) -> CommandResult {
    let _gateway = order(DoorAction::Lock, name, session)?;
    session.out.sentence(
        &Report::new("lock").json("door", name).json("outcome", "done").say(format!("{name} is locked")),
    )
}

fn reset(name: &str, session: &mut Session<'_>) -> CommandResult {
    let _gateway = order(DoorAction::Reset, name, session)?;
    let words = format!("the reader of {name} is reset, and the jam is cleared");
    session.out.sentence(&Report::new("reset").json("door", name).json("outcome", "done").say(words))
}

fn release(is_on: bool, session: &mut Session<'_>) -> CommandResult {
    let was_on = session.services.site.current().is_ok_and(|site| site.released);
    session.services.doors().set_released(&session.by, is_on)?;
    let is_done =
        |door: &DoorView| if is_on { door.state.held == Some(Hold::Released) } else { !door.state.latched };
    // A power cut may have come before a release was stored. With no gateway running, nothing has checked the relays
    // since then, so they may still be on.
    let is_unsure = !is_on && !was_on && !session.services.is_gateway_running()?;
    let is_ready = |door: &DoorView| is_done(door) && (!is_unsure || door.state.online.is_some());
    let (doors, _gateway) =
        devices::wait_for_doors(session, REPLY_TIMEOUT, |door| is_ready(door) || !door.can_unlock)?;
    let may_be_unlocked = |door: &&DoorView| {
        !is_on && door.state.found_unlocked || is_unsure && door.can_unlock && door.state.online == Some(true)
    };
    for door in doors.iter().filter(may_be_unlocked) {
        session.services.doors().order(&session.by, DoorAction::Lock, &door.name)?;
    }
    let missed = list(
        doors
            .iter()
            .filter(|door| !is_done(door) || is_on && door.state.online != Some(true))
            .map(|door| &door.name),
    );
    if !missed.is_empty() {
        let what = if is_on {
            message!(release_unconfirmed, doors = missed)
        } else {
            message!(release_end_unconfirmed, doors = missed)
        };
        let hint = match is_on && doors.iter().any(|door| !door.can_unlock) {
            true => message!(open_sub_readers_by_hand),
            false => message!(check_doors_by_hand),
        };
        return Err(Failure::new(what).with_hint(hint));
    }
    let words = if is_on {
        "every door is held open until `badgewire doors release --clear`"
    } else {
        "the release is cleared"
    };
    session.out.sentence(&Report::new("release").json("released", is_on).say(words))
}

/// Warns of the doors where a lockdown, or its end, is not in force yet, and says what to do.
fn warn_of_lockdown(doors: &[DoorView]) {
    let warn = |applies: fn(&DoorView) -> bool, warning: fn(&str) -> Message| {
        let names = list(doors.iter().filter(|door| applies(door)).map(|door| &door.name));
        if !names.is_empty() {
            out::warn(warning(&names));
        }
    };
    let is_unwritten = |door: &DoorView| match door.lockdown {
        Some(LockdownState::Pending) => door.direction != Some(Direction::Out),
        // Such a door is waiting for time to pass, and not for anybody to act.
        Some(LockdownState::Ending) => !door.state.waits_for_gateway && !door.state.gateway_decides,
        _ => false,
    };
    warn(is_unwritten, |doors| message!(lockdown_not_written, doors));
    warn(
        |door| door.lockdown == Some(LockdownState::Unlocked),
        |doors| message!(lockdown_door_unlocked, doors),
    );
    warn(
        |door| door.lockdown == Some(LockdownState::Pending) && door.direction == Some(Direction::Out),
        |doors| message!(lockdown_second_reader, doors),
    );
}

/// Starts or ends a lockdown. It is reported as complete only when every door has confirmed it.
fn lockdown(is_on: bool, session: &mut Session<'_>) -> CommandResult {
    let (services, start) = (&session.services, Instant::now());
    services.doors().set_lockdown(&session.by, is_on)?;
    let is_changing = |door: &DoorView| {
        door.state.online != Some(false)
            && matches!(door.lockdown, Some(LockdownState::Pending | LockdownState::Ending))
    };
    while services.is_gateway_running()?
        && start.elapsed() < if is_on { LOCKDOWN_TIMEOUT } else { LOCKDOWN_END_TIMEOUT }
        && services.doors().list()?.iter().any(is_changing)
    {
        std::thread::sleep(Duration::from_millis(50));
    }
    let status = services.health().status()?;
    let pending = list(&status.lockdown_pending);
    let words = match (is_on, pending.is_empty()) {
        (true, true) => "the site is in lockdown until `badgewire doors lockdown --clear`".into(),
        (false, true) => "the lockdown is cleared".into(),
        (true, false) if status.released => {
            "the lockdown is stored, but all doors are released, so anybody can walk in".into()
        }
        (true, false) => format!("the lockdown is stored, but is not in force yet at {pending}"),
        (false, false) => format!("the lockdown is ending, but people may still be refused at {pending}"),
    };
    if !(is_on && status.released) {
        let doors = services.doors().list()?;
        warn_of_lockdown(&doors);
        services.doors().lockdown_advice(&doors)?.into_iter().for_each(out::note);
    }
    let pending: Value = status.lockdown_pending.into_iter().collect();
    session.out.sentence(&Report::new("lockdown").json("lockdown", is_on).json("pending", pending).say(words))
}

pub(super) fn run(verb: Verb, session: &mut Session<'_>) -> CommandResult {
    match verb {
        Verb::List => {
            if !session.services.is_gateway_running()? {
                out::note("no gateway is running, so the doors' state is not known");
            }
            if session.services.site.current()?.released {
                out::note("a release is on");
            }
            show(&session.services.doors().list()?, session)
        }
        Verb::Set {
            door,
            takes,
            anti_passback,
            held_open,
            armed_outside,
            bell_schedule,
            lift,
            floor_names,
        } => {
            let [held_open, armed_outside, bell_schedule] = [held_open, armed_outside, bell_schedule]
                .map(|given| given.map(|schedule| Some(schedule).filter(|schedule| schedule != "none")));
            let floor_names = floor_names.as_deref().map(FloorNames::parse).transpose()?;
            let change = DoorChange {
                takes,
                anti_passback,
                held_open,
                armed_outside,
                bell_schedule,
                lift,
                floor_names,
            };
            session.services.doors().change(&session.by, &door, change)?;
            show(&[session.services.doors().get(&door)?], session)
        }
        Verb::Settings(args) => super::own_settings::run(args, session),
        Verb::Rename { old, new } => {
            session.services.site.rename_door(&session.by, &old, &new)?;
            if session.services.site.is_head_office() {
                let report = Report::new("renamed").say(format!("the rules of {old} now name {new}"));
                return session.out.sentence(&report.json("name", new));
            }
            show(&[session.services.doors().get(&new)?], session)
        }
        Verb::Forget { door } => {
            session.services.site.edit(&session.by, |site| site.move_door(&door, None))?;
            session.out.sentence(
                &Report::new("removed").say(format!("no rule names {door} any more")).json("name", door),
            )
        }
        Verb::Unlock { door } => unlock(&door, session),
        Verb::Lock { door } => lock(&door, session),
        Verb::Reset { lane } => reset(&lane, session),
        Verb::Arming(verb) => super::arming::run(verb, session),
        Verb::Release { clear, .. } => release(!clear, session),
        Verb::Lockdown { clear } => lockdown(!clear, session),
    }
}

pub(super) fn why(args: &WhyArgs, session: &mut Session<'_>) -> CommandResult {
    let why = session.services.doors().why_at_floor(
        &args.card,
        &args.door,
        args.floor.as_deref(),
        args.at.as_deref(),
    )?;
    session.out.object(if why.granted { "granted" } else { "denied" }, &why, || why.sentence.to_string())
}
