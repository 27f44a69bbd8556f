//! `badgewire alarms`

use super::{CommandResult, Session};
use crate::report::Report;
use badgewire_gateway::send_test_email;
use badgewire_gateway::service::Acknowledge;
use badgewire_messages::message;

#[derive(clap::Subcommand)]
pub enum Verb {
    /// List the alarms that nobody has acknowledged
    List,
    /// Confirm that you have seen an alarm and dealt with it
    #[command(
        alias = "ack",
        after_help = "Example:\n  badgewire alarms acknowledge 3 --note \"The cleaner used a key\""
    )]
    Acknowledge {
        /// The number of the alarm, as `alarms list` shows it
        #[arg(required_unless_present = "all")]
        number: Option<u64>,
        /// Acknowledge all alarms
        #[arg(long, conflicts_with = "number")]
        all: bool,
        /// What you have found or done. It goes into the journal
        #[arg(long)]
        note: Option<String>,
    },
    /// Send a test message to those who get alarms by e-mail
    TestEmail,
}

pub(super) fn run(verb: Verb, session: &mut Session<'_>) -> CommandResult {
    let Session { services, by, out } = session;
    match verb {
        Verb::List => {
            let (all, columns) = (
                services.alarms().list(0..usize::MAX)?,
                ["number", "alarm", "at", "since", "times", "now", "person"],
            );
            out.list("alarm", &all.alarms, columns, "no alarm is waiting to be acknowledged", |alarm| {
                [
                    super::list(alarm.number),
                    alarm.alarm.word().replace('_', " "),
                    alarm.place.clone(),
                    alarm.time.local(),
                    alarm.count.to_string(),
                    super::list(alarm.active.map(|is_active| if is_active { "going on" } else { "over" })),
                    super::list(&alarm.person),
                ]
            })
        }
        Verb::Acknowledge { number, note, .. } => {
            let count = services.alarms().acknowledge(
                by,
                number,
                &Acknowledge { note: note.unwrap_or_default(), until: None },
            )?;
            out.sentence(
                &Report::new("acknowledged")
                    .say(message!(alarms_acknowledged, count).to_string())
                    .json("count", count),
            )
        }
        Verb::TestEmail => out
            .sentence(&Report::new("email_test").say(send_test_email(&services.site.config())?.to_string())),
    }
}
