//! Verbs for relays, the keypad, the display, and the person at the door.

use super::{Session, values};
use crate::failure::Failure;
use crate::family::soyal::explain::{self, DUTIES};
use crate::out;
use crate::parse::{self, Numbers};
use badgewire_host::ErrorKind;
use badgewire_messages::{Message, message};
use badgewire_proto::Invalid;
use badgewire_proto::soyal::{Accept, Answer, Dialect, Duty, Flag, Node, Operation, Screen};
use clap::builder::PossibleValuesParser;
use std::ops::Range;
use std::time::Duration;

/// How long to leave a door unlocked if its relay latches, which means that it stays on until it is switched off.
const UNLOCK_TIME: Duration = Duration::from_secs(3);

#[derive(clap::Subcommand)]
pub enum Verb {
    /// Unlock the door once, for the relay time that is set in the controller
    Unlock(Channel),
    /// Keep the door unlocked until you run `lock`
    HoldOpen(Channel),
    /// Lock the door by switching its relay off
    Lock(Channel),
    /// Switch the alarm relay on or off
    Alarm {
        /// The new state. `pulse` switches the relay on for its relay time
        #[arg(value_parser = ["on", "off", "pulse"])]
        state: String,
    },
    /// Arm a door, so that opening it without a card raises the alarm
    Arm(Channel),
    /// Disarm a door
    Disarm(Channel),
    /// Lock or unlock the keypad
    Keypad {
        /// What to do with the keypad
        #[arg(value_parser = ["lock", "unlock"])]
        state: String,
    },
    /// Set the minimum time between two reads of the same card
    CardInterval {
        /// The minimum time, such as 2s
        #[arg(value_name = "DURATION", value_parser = parse::duration)]
        time: Duration,
    },
    /// Set how the next cards are recorded for time and attendance, such as on duty or off duty (721e, h)
    Duty {
        /// The duty status to record with each card
        #[arg(value_parser = PossibleValuesParser::new(DUTIES))]
        duty: String,
    },
    /// Show text on the display (721e, h)
    Display {
        /// The text to show
        text: String,
        /// The row in which the text starts, 0 to 3
        #[arg(long, default_value_t = 0)]
        row: u32,
        /// The column in which the text starts, 0 to 15
        #[arg(long, default_value_t = 0)]
        column: u32,
        /// Show the text for this time, such as 5s
        #[arg(long = "for", value_name = "DURATION", value_parser = parse::duration)]
        time: Option<Duration>,
        /// How many times to beep. This needs --for
        #[arg(long, requires = "time", default_value_t = 0)]
        beeps: u8,
    },
    /// Show a bitmap on an AR-727H, or send bytes to the TTL output of an AR-721H (721e, h)
    Bitmap {
        /// Up to 10 bytes, in hex
        #[arg(required = true)]
        hex: Vec<String>,
    },
    /// Show the card or PIN of the person who is waiting at the door.
    ///
    /// For the next 10 seconds, the controller does not decide by itself who may enter. Answer with `accept`,
    /// `refuse`, `ask-pin` or `release`.
    Poll,
    /// Let in the person who is waiting at the door. Use this after `poll`
    Accept(AcceptArgs),
    /// Refuse the person who is waiting at the door. Use this after `poll`
    Refuse {
        /// The card of the person (e)
        #[arg(long)]
        card: Option<String>,
    },
    /// Ask the person who is waiting at the door for a PIN. Use this after `poll`
    AskPin {
        /// The user address (slot number) to show on the display
        #[arg(long, default_value_t = 0)]
        user: u16,
        /// The card of the person (e)
        #[arg(long, requires = "pin")]
        card: Option<String>,
        /// The PIN that the person must type (e)
        #[arg(long, requires = "card")]
        pin: Option<String>,
    },
    /// Tell the controller to stop waiting for a decision, without accepting or refusing the person (721e, h)
    Release,
}

#[derive(clap::Args)]
pub struct Channel {
    /// Which door of the controller: 0 or 1, or also 2 with dialect e
    #[arg(long, value_name = "N", default_value_t = 0)]
    channel: u8,
}

#[derive(clap::Args)]
pub struct AcceptArgs {
    /// The user address (slot number) to show on the display
    #[arg(long)]
    user: Option<u16>,
    /// The card of the person
    #[arg(long)]
    card: Option<String>,
    /// Show this text instead of the user address. With force-on and force-off, the door stays shut (721e, h)
    #[arg(long, value_parser = ["ok", "force-on", "force-off"], conflicts_with = "floors")]
    show: Option<String>,
    /// Allow these lift stops, such as 0,2-5 (721e, h)
    #[arg(long, value_parser = parse::numbers)]
    floors: Option<Numbers>,
    /// Say that the person has typed the PIN that `ask-pin` asked for (e)
    #[arg(long)]
    after_pin: bool,
}

fn accept(args: &AcceptArgs, dialect: Dialect) -> Result<Accept, Message> {
    let card = args.card.as_deref().map(parse::card).transpose()?;
    let screen = match (args.show.as_deref(), &args.floors) {
        (Some("force-on"), _) => Screen::ForceOn,
        (Some("force-off"), _) => Screen::ForceOff,
        (Some(_), _) => Screen::Ok,
        (None, Some(floors)) => Screen::Lift(floors.mask("floor", 32)?),
        (None, None) if args.user.is_none() && card.is_none() && !args.after_pin => return Ok(Accept::Plain),
        (None, None) if dialect == Dialect::E || args.after_pin => {
            return Ok(Accept::User {
                card: card.unwrap_or_default(),
                address: args.user.unwrap_or(0),
                after_pin: args.after_pin,
            });
        }
        (None, None) => Screen::Number,
    };
    Ok(Accept::Show {
        screen,
        card_code: card.map_or(0, |card| card.value() as u16),
        number: args.user.unwrap_or(0),
    })
}

async fn control(
    session: &mut Session<'_>,
    operation: Operation,
    channel: u8,
    result: &str,
) -> Result<(), Failure> {
    session.client.control(session.node, operation, channel).await?;
    session.done(result)
}

/// Returns the doors among `channels` whose relay time is 0 and whose relay is on, or may be on.
async fn latched(session: &mut Session<'_>, channels: Range<u8>) -> Vec<u8> {
    let (client, node, mut latched) = (&mut session.client, session.node, Vec::new());
    for channel in channels.filter(|_| node != Node::BROADCAST) {
        if client.door_settings(node, channel).await.is_ok_and(|settings| settings.relay_time.is_zero())
            && !client
                .status(node)
                .await
                .is_ok_and(|status| status.get(Flag::DoorRelay(channel)) == Some(false))
        {
            latched.push(channel);
        }
    }
    latched
}

/// Locks these doors after a short wait. Their relay time is 0, so they would otherwise stay unlocked.
async fn lock_again(session: &mut Session<'_>, channels: Vec<u8>) -> Result<(), Failure> {
    if channels.is_empty() {
        return Ok(());
    }

    out::warn(message!(relay_latches_unlock_is_timed));
    tokio::time::sleep(UNLOCK_TIME).await;
    for channel in channels {
        let locked = session.client.control(session.node, Operation::DoorOff, channel).await;
        locked.inspect_err(|_| out::note("the door may still be unlocked; run `lock`"))?;
    }
    Ok(())
}

async fn unlock(session: &mut Session<'_>, channel: u8) -> Result<(), Failure> {
    let result = session.client.unlock(session.node, channel).await;
    let may_be_unlocked = !result.as_ref().is_err_and(|error| error.kind() != ErrorKind::Unknown);
    let latched = if may_be_unlocked { latched(session, channel..channel + 1).await } else { Vec::new() };
    let words = if latched.is_empty() {
        "door unlocked for its relay time"
    } else {
        "door unlocked for 3 s, and locked again"
    };
    lock_again(session, latched).await?;
    result?;
    session.done(words)
}

pub async fn run(verb: Verb, session: &mut Session<'_>) -> Result<(), Failure> {
    let (node, dialect) = (session.node, session.client.dialect());
    match verb {
        Verb::Unlock(Channel { channel }) => unlock(session, channel).await,
        Verb::HoldOpen(Channel { channel }) => {
            control(session, Operation::DoorOn, channel, "door held open until you lock it").await
        }
        Verb::Lock(Channel { channel }) => control(session, Operation::DoorOff, channel, "door locked").await,
        Verb::Arm(Channel { channel }) => control(session, Operation::Arm, channel, "armed").await,
        Verb::Disarm(Channel { channel }) => control(session, Operation::Disarm, channel, "disarmed").await,
        Verb::Alarm { state } => match state.as_str() {
            "on" => control(session, Operation::AlarmOn, 0, "alarm relay on").await,
            "off" => control(session, Operation::AlarmOff, 0, "alarm relay off").await,
            _ => control(session, Operation::AlarmPulse, 0, "alarm relay on for its relay time").await,
        },
        Verb::Keypad { state } => {
            control(session, Operation::LockKeypad(state == "lock"), 0, &format!("keypad {state}ed")).await
        }
        Verb::CardInterval { time } => {
            control(
                session,
                Operation::CardInterval(parse::hundredths("an interval", time)?),
                0,
                "card interval set",
            )
            .await
        }
        Verb::Duty { duty } => {
            let at = DUTIES.iter().take_while(|name| **name != duty).count();
            session.client.set_duty(node, Duty::ALL[at]).await?;
            session.done(format!("duty is {duty}"))
        }
        Verb::Display { text, row, column, time, beeps } => {
            let position =
                Invalid::check("row", row, 0..=3)? * 16 + Invalid::check("column", column, 0..=15)?;
            let show = time
                .map(|time| parse::hundredths("a display time", time).map(|time| (time, beeps)))
                .transpose()?;
            session.client.display(node, position as u8, &text, show).await?;
            session.done("text shown")
        }
        Verb::Bitmap { hex } => {
            session.client.bitmap(node, &parse::bytes(&hex)?).await?;
            session.done("bytes taken")
        }
        Verb::Poll => {
            let answer = Answer { node: Some(node), reply: session.client.poll(node).await? };
            session.out.entry(out::now, &explain::reply(&answer, Some(0x18), &[], session.out.style))
        }
        Verb::Accept(args) => {
            session.client.accept(node, accept(&args, dialect)?).await?;
            let latched = latched(session, 0..dialect.channels()).await;
            lock_again(session, latched).await?;
            session.sent("accept")
        }
        Verb::Refuse { card } => {
            session.client.refuse(node, card.as_deref().map(parse::card).transpose()?).await?;
            session.sent("refuse")
        }
        Verb::AskPin { user, card, pin } => {
            let expect = card
                .zip(pin)
                .map(|(card, pin)| Ok::<_, Message>((parse::card(&card)?, values::pin(&pin, dialect)?)));
            session.client.ask_pin(node, user, expect.transpose()?).await?;
            session.sent("ask for a PIN")
        }
        Verb::Release => {
            session.client.release(node).await?;
            session.sent("release")
        }
    }
}
