//! `badgewire tickets`

use super::{CommandResult, Session, blocks, import, list, people, takings};
use badgewire_access::PersonNumber;
use badgewire_access::parking::Money;
use badgewire_gateway::payment::Means;
use badgewire_gateway::service::{
    Batch, FreeExit, LostTicket, NewDiscount, NewPayment, PeopleFilter, StayView,
};
use badgewire_messages::{Error, message, text};
use jiff::civil::Date;

#[derive(clap::Subcommand)]
pub enum Verb {
    /// Create tickets with random barcodes, and print one barcode on each line
    #[command(after_help = "Example:\n  badgewire tickets issue 100 --batch fair --valid-until 2027-06-30")]
    Issue {
        /// How many tickets to create
        count: u32,
        /// A name for this batch of tickets, so that you can find them later [default: the current time]
        #[arg(long, value_name = "NAME")]
        batch: Option<String>,
        /// How many times each ticket can be used [default: 1, or no limit with --hours]
        #[arg(long, value_name = "N")]
        uses: Option<u32>,
        /// Let each ticket be used any number of times
        #[arg(long, conflicts_with = "uses")]
        unlimited: bool,
        /// For how many hours each ticket is valid, counted from its first use
        #[arg(long, value_name = "N")]
        hours: Option<u32>,
        /// The first day on which the tickets are valid, such as 2027-06-01
        #[arg(long, value_name = "DATE", value_parser = text::date)]
        valid_from: Option<Date>,
        /// The last day on which the tickets are valid
        #[arg(long, value_name = "DATE", value_parser = text::date)]
        valid_until: Option<Date>,
        /// The groups that say where and when the tickets work. The group `all` opens every lane
        #[arg(long, value_name = "NAME", value_delimiter = ',', default_value = "all")]
        group: Vec<String>,
    },
    /// Add and change tickets from a file. The file is like a people file, with a column named `ticket`
    Import(import::Args),
    /// List tickets, with the uses and the time that each has left
    List {
        /// List only the tickets of this batch
        #[arg(long, value_name = "NAME")]
        batch: Option<String>,
    },
    /// Show one ticket
    Show {
        /// The exact text of the barcode
        ticket: String,
    },
    /// Show what a ticket owes for its stay in an area
    Due {
        /// The exact text of the barcode
        ticket: String,
    },
    /// Record that a ticket has paid what it owes. If it owes nothing, nothing is recorded
    #[command(after_help = "Example:\n  badgewire tickets pay 0123456789 --means card --amount 2.50")]
    Pay {
        /// The exact text of the barcode
        ticket: String,
        /// How the driver has paid: cash, card or other
        #[arg(long, default_value = "cash")]
        means: Means,
        /// The amount that the driver has paid. If another amount is due, nothing is recorded
        #[arg(long)]
        amount: Option<Money>,
    },
    /// Take a shop's discount, or any other, off what a ticket owes. Each shop and each reason counts once
    #[command(after_help = "Examples:\n  \
        badgewire tickets discount 0123456789 --shop bakery\n  \
        badgewire tickets discount 0123456789 --off 50% --reason \"The lift was out of order\"")]
    Discount {
        /// The exact text of the barcode
        ticket: String,
        /// One of the shops that the tariff lists
        #[arg(long, value_name = "NAME", required_unless_present = "off", conflicts_with_all = ["off", "reason"])]
        shop: Option<String>,
        /// An amount such as 2.00, the first part of the stay such as 1h, or a share of what is due such as 50%
        #[arg(long, requires = "reason")]
        off: Option<String>,
        /// Why the discount is given
        #[arg(long, value_name = "TEXT")]
        reason: Option<String>,
    },
    /// Let a ticket leave without paying
    Free {
        /// The exact text of the barcode
        ticket: String,
        /// Why it pays nothing
        #[arg(long, value_name = "TEXT")]
        reason: String,
        /// The car has left without its ticket being read, so end its stay now
        #[arg(long)]
        gone: bool,
    },
    /// Record a lost ticket, which then opens no exit. If its stay has a tariff, the payment for it is recorded too
    #[command(after_help = "Examples:\n  \
        badgewire tickets lost 0123456789 --replacement 0123456999\n  \
        badgewire tickets lost --area park --replacement 0123456999")]
    Lost {
        /// The lost ticket. `areas inside` lists the tickets with their times of entry
        #[arg(required_unless_present = "replacement")]
        ticket: Option<String>,
        /// The area, if the ticket is not known and several areas have a tariff
        #[arg(long, value_name = "NAME", conflicts_with = "ticket")]
        area: Option<String>,
        /// A spare ticket with which the driver leaves. Without it, the stay ends now, and you open the barrier
        #[arg(long, value_name = "TICKET")]
        replacement: Option<String>,
        /// How the driver has paid: cash, card or other
        #[arg(long, default_value = "cash")]
        means: Means,
        /// The amount that the driver has paid. If another amount is due, nothing is recorded
        #[arg(long)]
        amount: Option<Money>,
    },
    /// Cancel a ticket, so that it is refused from now on. A person who is inside can still leave with it
    Void {
        /// The exact text of the barcode
        ticket: String,
    },
}

fn holder(ticket: &str, session: &Session<'_>) -> Result<PersonNumber, Error> {
    let number = session.services.site.current()?.people.with_ticket(ticket).map(|person| person.number);
    number.ok_or_else(|| Error::no_such(message!(no_such_ticket, name = text::shorten(ticket)), []))
}

/// `amount` says what the stay's amount stands for.
fn show_stay(stay: &StayView, amount: &str, session: &mut Session<'_>) -> CommandResult {
    let money = |amount: Money| format!("{amount} {}", stay.currency);
    session.out.record(
        "stay",
        stay,
        [
            ("ticket", list(&stay.ticket)),
            ("area", stay.area.clone()),
            ("entered", stay.entered.local()),
            ("tariff", list(&stay.tariff)),
            (amount, money(stay.amount)),
            ("discount left", list((stay.credit != Money::ZERO).then(|| money(stay.credit)))),
            ("paid in all", list((stay.paid != Money::ZERO).then(|| money(stay.paid)))),
            ("leave by", list(stay.leave_by.map(|end| end.local()))),
        ],
    )
}

pub(super) fn run(verb: Verb, session: &mut Session<'_>) -> CommandResult {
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
        Verb::Due { ticket } => show_stay(&session.services.stays().due(&ticket)?, "due", session),
        Verb::Pay { ticket, means, amount } => {
            let stay = session.services.stays().pay(&session.by, &ticket, &NewPayment { amount, means })?;
            show_stay(&stay, "paid now", session)
        }
        Verb::Discount { ticket, shop, off, reason } => {
            let new = NewDiscount { shop, off, reason: reason.unwrap_or_default() };
            show_stay(&session.services.stays().discount(&session.by, &ticket, &new)?, "due", session)
        }
        Verb::Free { ticket, reason, gone } => show_stay(
            &session.services.stays().free_exit(&session.by, &ticket, &FreeExit { reason, gone })?,
            "due",
            session,
        ),
        Verb::Lost { ticket, area, replacement, means, amount } => {
            let stays = session.services.stays();
            let is_free = |ticket: &&str| {
                let is_charged = stays.due(ticket).is_ok_and(|stay| stay.tariff.is_some());
                !is_charged && replacement.is_none() && amount.is_none() && holder(ticket, session).is_ok()
            };
            if let Some(ticket) = ticket.as_deref().filter(is_free) {
                return people::show(
                    &session.services.people().get(stays.write_off(&session.by, ticket)?)?,
                    session,
                );
            }
            let receipt =
                stays.pay_lost(&session.by, &LostTicket { ticket, area, replacement, amount, means })?;
            takings::show_receipt(&receipt, session)
        }
        Verb::Void { ticket } => {
            people::show(&blocks::set_blocked(holder(&ticket, session)?, true, session)?, session)
        }
    }
}
