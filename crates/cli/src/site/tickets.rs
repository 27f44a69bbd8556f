//! `badgewire tickets`

use super::{Done, Session, blocks, import, list, people};
use badgewire_access::Number;
use badgewire_gateway::service::{Batch, PeopleFilter};
use badgewire_messages::{Error, text};
use jiff::civil::Date;

#[derive(clap::Subcommand)]
pub enum Verb {
    /// Make tickets with random barcodes, and print one a line
    Issue {
        count: u32,
        /// A name to find them by [default: the time]
        #[arg(long, value_name = "NAME")]
        batch: Option<String>,
        /// Passages for each [default: 1, or with --hours no limit]
        #[arg(long, value_name = "N")]
        uses: Option<u32>,
        /// Set no limit on passages
        #[arg(long, conflicts_with = "uses")]
        unlimited: bool,
        /// How long each is valid from its first use
        #[arg(long, value_name = "N")]
        hours: Option<u32>,
        #[arg(long, value_name = "DATE", value_parser = text::date)]
        valid_from: Option<Date>,
        /// The last valid day
        #[arg(long, value_name = "DATE", value_parser = text::date)]
        valid_until: Option<Date>,
        #[arg(long, value_name = "NAME", value_delimiter = ',', default_value = "all")]
        group: Vec<String>,
    },
    /// Add and change tickets from a people file with a column `ticket`
    Import(import::Args),
    /// List tickets, with what is left of each
    List {
        #[arg(long, value_name = "NAME")]
        batch: Option<String>,
    },
    /// Show one ticket
    Show { ticket: String },
    /// Refuse a ticket from now on. One that is inside may still leave
    Void { ticket: String },
}

fn holder(ticket: &str, session: &Session<'_>) -> Result<Number, Error> {
    let number = session.services.site.current()?.people.with_ticket(ticket).map(|person| person.number);
    number.ok_or_else(|| {
        Error::no_such("ticket", ticket, []).with_hint("give its exact text, leading zeros included")
    })
}

pub(super) fn run(verb: Verb, session: &mut Session<'_>) -> Done {
    match verb {
        Verb::Issue { count, batch, uses, unlimited, hours, valid_from, valid_until, group } => {
            let issued = session.services.people().issue_tickets(
                &session.by,
                Batch { count, batch, uses, unlimited, hours, valid_from, valid_until, groups: Some(group) },
            )?;
            issued.iter().try_for_each(|ticket| session.out.object("ticket", ticket, || list(&ticket.ticket)))
        }
        Verb::Import(args) => import::run(args, session),
        Verb::List { batch } => {
            let tickets = session.services.people().list(
                &PeopleFilter { batch, ..PeopleFilter::default() },
                true,
                usize::MAX,
            )?;
            session.out.list(
                "ticket",
                &tickets,
                ["ticket", "name", "batch", "groups", "valid", "inside"],
                "no ticket was found",
                |view| {
                    let (person, inside) = (&view.person, list(view.inside.then_some("yes")));
                    [
                        list(&person.ticket),
                        person.name.clone(),
                        list(&person.batch),
                        list(&person.groups),
                        people::validity(view),
                        inside,
                    ]
                },
            )
        }
        Verb::Show { ticket } => {
            people::show(&session.services.people().get(holder(&ticket, session)?)?, session)
        }
        Verb::Void { ticket } => {
            people::show(&blocks::set_blocked(holder(&ticket, session)?, true, session)?, session)
        }
    }
}
