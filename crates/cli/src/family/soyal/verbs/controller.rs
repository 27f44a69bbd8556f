//! Verbs for the controller itself: its model, its clock, its log and its address.

use super::Session;
use crate::failure::Failure;
use crate::family::soyal::args::key as key_in_hex;
use crate::family::soyal::explain;
use crate::report::hex;
use crate::{link_test, out, parse};
use badgewire_messages::{Message, message};
use badgewire_proto::soyal::{
    Answer, Command, Conversation, Dialect, Frame, Key, Message as Decoded, Node, Reply, Time,
};
use jiff::ZonedDateTime;

#[derive(clap::Subcommand)]
pub enum Verb {
    /// Show the model, firmware, dialect and clock
    Info,
    /// Show the state of the relays, doors and buttons
    Status,
    /// Show or set the clock
    Clock {
        /// Set the clock to this time: `now`, or a local time such as 2027-03-04T08:15:00
        #[arg(long, value_name = "now|TIME")]
        set: Option<String>,
    },
    /// Show or delete records of the controller's event log.
    ///
    /// To print the whole log, use `badgewire listen soyal PORT --take-events`, which also deletes each record from
    /// the controller.
    #[command(subcommand)]
    Log(Log),
    /// Change the address of the controller. No other controller may have the new address (721e, h)
    SetId {
        /// The new address, 1 to 254
        new: u32,
    },
    /// Set or remove the key for secure (encrypted) frames (e)
    SetKey {
        /// The new key, as 8 or 16 bytes in hex. Use `none` to go back to frames without encryption
        #[arg(value_name = "HEX|none", value_parser = key)]
        new: Key,
    },
    /// Restart the controller
    Restart,
    /// Erase all users, records and settings
    FactoryReset,
    /// Send a command to the Mifare card reader of the controller (721e, h)
    Mifare {
        /// The Mifare sub-command and its data, in hex. Sub-command 13 reads the card
        #[arg(default_value = "13")]
        hex: Vec<String>,
    },
    /// Send any command by its code, and explain the answer
    #[command(after_help = "Example:\n  badgewire soyal --port /dev/ttyUSB0 raw 87 00 01 01")]
    Raw {
        /// The command code and its data, in hex. Badgewire adds the rest of the frame
        #[arg(required = true)]
        hex: Vec<String>,
    },
    /// Test the connection: measure how fast the controller answers, and how many requests fail
    Test(link_test::Args),
}

#[derive(clap::Subcommand)]
pub enum Log {
    /// Show the oldest record without deleting it
    Oldest,
    /// Show the oldest record and delete it
    Delete,
    /// Delete all records
    Clear,
}

fn key(text: &str) -> Result<Key, Message> {
    if text == "none" { Ok(Key::default()) } else { key_in_hex(text) }
}

/// Parses a time for the controller's clock, which has no time zone. A time with an offset is converted to this
/// computer's zone.
fn time(text: &str) -> Result<Time, Message> {
    Ok(Time::new(parse::time(text)?)?)
}

fn code_and_data(words: &[String]) -> Result<(u8, Vec<u8>), Message> {
    let bytes = parse::bytes(words)?;
    bytes.split_first().map(|(&code, data)| (code, data.into())).ok_or_else(|| message!(raw_command_empty))
}

/// If a raw command could destroy data or open a door, returns the words for the confirmation question.
fn hazard(command: &Command, dialect: Dialect) -> Option<Message> {
    Some(match command {
        Command::PollWithClock { .. } | Command::Raw(0x18, _) => {
            message!(confirm_poll_with_data)
        }
        Command::FactoryReset | Command::Restart | Command::Raw(0x81 | 0xA6, _) => {
            message!(confirm_reset_controller)
        }
        Command::EraseUsers(_) | Command::Raw(0x85, _) => message!(confirm_erase_users),
        Command::ClearLog | Command::DeleteLog | Command::Raw(0x2D | 0x37, _) => {
            message!(confirm_delete_records)
        }
        Command::WriteParameters(..) | Command::SetNode(_) => message!(confirm_change_address),
        Command::WriteMemory { address: ..=9, .. } => message!(confirm_change_address_or_type),
        Command::Raw(0x2A | 0x2B | 0x2C | 0x83 | 0x84, _) if dialect == Dialect::E => {
            message!(confirm_erase_table)
        }
        Command::ReadZones(_, 0) | Command::ReadHolidays(_, 0) | Command::ReadStartDays(_, 0) => {
            message!(confirm_erase_table)
        }
        _ => return None,
    })
}

async fn raw(words: &[String], session: &mut Session<'_>) -> Result<(), Failure> {
    let (code, data) = code_and_data(words)?;
    let (command, dialect, style) = (Command::Raw(code, data), session.client.dialect(), session.out.style);
    let request: Frame = command.encode(session.node, dialect)?;
    let mut conversation = Conversation::new(dialect);
    if let Decoded::Command(_, meaning) = conversation.decode(&request).message {
        hazard(&meaning, dialect).map_or(Ok(()), |what| session.confirm(what))?;
    }
    let Some(reply) = session.client.send(session.node, &command).await? else {
        return session.sent("raw command");
    };
    let is_zones = matches!(reply, Reply::Zones(_));
    let answer = Answer { node: Some(session.node).filter(|_| !is_zones), reply };
    let frame = answer.encode(dialect)?;
    let shown = conversation.decode(&frame).without_pins.filter(|_| !style.show_pins);

    session
        .out
        .entry(out::now, &explain::reply(&answer, Some(code), shown.as_ref().unwrap_or(&frame).data(), style))
}

async fn log(verb: Log, session: &mut Session<'_>) -> Result<(), Failure> {
    let node = session.node;
    match verb {
        Log::Clear => {
            session.confirm(message!(confirm_delete_all_records))?;
            session.client.clear_log(node).await?;
            return session.done("log cleared");
        }
        Log::Delete => session.confirm(message!(confirm_delete_oldest_record))?,
        Log::Oldest => {}
    }
    let Some(record) = session.client.oldest_record(node).await? else {
        out::note("the log is empty");
        return Ok(());
    };
    session.out.sentence(&explain::record(&record))?;
    session.out.flush()?;
    if let Log::Delete = verb {
        session.client.delete_record(node).await?;
    }
    Ok(())
}

pub async fn run(verb: Verb, session: &mut Session<'_>) -> Result<(), Failure> {
    let node = session.node;
    match verb {
        Verb::Info => {
            let info = session.client.info(node).await?;
            let report =
                session.report("info").field("dialect", info.dialect.map(|dialect| dialect.to_string()));
            if let Some(found) = info.dialect.filter(|&found| found != session.client.dialect()) {
                out::note(format!("this controller needs --dialect {found}"));
            }
            session.out.sheet(
                &explain::clock(report, info.time, info.identity)
                    .field("door", info.identity.map(|identity| identity.door)),
            )
        }
        Verb::Status => {
            let status = session.client.status(node).await?;
            session.out.sheet(&explain::status(session.report("status"), &status))
        }
        Verb::Clock { set } => {
            if let Some(text) = set {
                let time = time(&text)?;
                session.client.set_clock(node, time).await?;
                if node == Node::BROADCAST {
                    return session.sent(&format!("clock set to {time}"));
                }
            }
            let time = session.client.clock(node).await?;
            let ahead = time
                .datetime()
                .map(|time| time.duration_since(ZonedDateTime::now().datetime()).as_secs() as f64);
            session
                .out
                .sheet(&session.report("clock").field("time", time.to_string()).field("seconds_ahead", ahead))
        }
        Verb::Log(verb) => log(verb, session).await,
        Verb::SetId { new } => {
            session.client.set_node(node, Node::new(new)?).await?;
            session.done(format!("the id is now {new}"))
        }
        Verb::SetKey { new } => {
            let is_plain = new.is_blank();
            if !is_plain {
                session.confirm(message!(confirm_set_key))?;
            }
            session.client.set_key(node, new).await?;
            session.done(if is_plain {
                "it takes plain frames again"
            } else {
                "key set: give it as --key from now on"
            })
        }
        Verb::Restart => {
            session.confirm(message!(confirm_restart_controller))?;
            session.client.restart(node).await?;
            session.sent("restart")
        }
        Verb::FactoryReset => {
            session.confirm(message!(confirm_factory_reset))?;
            session.client.factory_reset(node).await?;
            session.sent("factory reset")
        }
        Verb::Mifare { hex: words } => {
            let (sub, data) = code_and_data(&words)?;
            let answer = session.client.mifare(node, sub, &data).await?;
            session.out.sentence(&session.report("mifare").say("done").field("data", hex(&answer)))
        }
        Verb::Raw { hex } => raw(&hex, session).await,
        Verb::Test(test) => {
            let report = session.report("link_test");
            link_test::run(&test, report, session.out, async || session.client.ping(node).await).await
        }
    }
}
