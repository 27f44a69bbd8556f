//! `badgewire takings`, `badgewire payments` and `badgewire shifts`

use super::{CommandResult, Session, list};
use badgewire_access::parking::Money;
use badgewire_gateway::payment::{Means, Payment};
use badgewire_gateway::service::{
    PaymentCorrection, Receipt, Refund, ShiftReport, TakingsBy, TakingsFilter, TakingsTotal,
};

#[derive(clap::Args)]
pub struct Days {
    /// The first day, or a time [default: the day of --until]
    #[arg(long, value_name = "TIME")]
    pub from: Option<String>,
    /// The last day, or a time [default: today]
    #[arg(long, value_name = "TIME")]
    pub until: Option<String>,
}

#[derive(clap::Args)]
pub struct Filter {
    #[command(flatten)]
    days: Days,
    /// Only the takings of this area
    #[arg(long, value_name = "NAME")]
    area: Option<String>,
    /// Only the takings of this account or token
    #[arg(long, value_name = "NAME")]
    cashier: Option<String>,
    /// Print CSV for a spreadsheet
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

impl Filter {
    fn added_up_by(self, by: Option<TakingsBy>) -> TakingsFilter {
        TakingsFilter {
            from: self.days.from,
            until: self.days.until,
            area: self.area,
            cashier: self.cashier,
            by,
        }
    }
}

#[derive(clap::Args)]
pub struct TotalArgs {
    #[command(flatten)]
    filter: Filter,
    /// Add up by day, cashier, means, area or shop
    #[arg(long, value_name = "WHAT", default_value = "day")]
    by: TakingsBy,
}

#[derive(clap::Subcommand)]
pub enum PaymentVerb {
    /// List each payment, discount, free exit, refund and correction
    List(Filter),
    /// Print the receipt of a payment
    Show {
        /// The number of the payment
        number: i64,
    },
    /// Record that a payment, or a part of it, was given back
    Refund {
        /// The number of the payment
        number: i64,
        /// Why it was given back
        #[arg(long, value_name = "TEXT")]
        reason: String,
        /// How much was given back [default: all that has not been refunded yet]
        #[arg(long)]
        amount: Option<Money>,
        /// The ticket owes this amount again, for example because the wrong ticket was paid
        #[arg(long)]
        due_again: bool,
    },
    /// Reverse a payment that was recorded wrongly, and record the right one
    Correct {
        /// The number of the payment
        number: i64,
        /// What was wrong
        #[arg(long, value_name = "TEXT")]
        reason: String,
        /// The amount that the driver has really paid
        #[arg(long, required_unless_present = "means")]
        amount: Option<Money>,
        /// How the driver has really paid: cash, card or other
        #[arg(long)]
        means: Option<Means>,
    },
}

#[derive(clap::Subcommand)]
pub enum ShiftVerb {
    /// List the open shifts, and the last closed ones
    List {
        /// How many closed shifts to list
        #[arg(long, value_name = "N", default_value = "20")]
        last: u32,
    },
    /// Print the closing report of a shift again
    Show {
        /// The number of the shift
        number: i64,
    },
    /// Close a shift, and print its closing report
    Close {
        /// The account or token whose shift it is [default: your own shift on the command line]
        cashier: Option<String>,
        /// The cash that was counted, without the float
        #[arg(long, value_name = "AMOUNT")]
        counted: Option<Money>,
    },
}

const NO_TAKINGS: &str = "nothing was recorded in that time; without --from, only one day is shown";

fn unless_zero(amount: Money) -> String {
    list((amount != Money::ZERO).then_some(amount))
}

pub(super) fn totals(args: TotalArgs, session: &mut Session<'_>) -> CommandResult {
    let is_csv = args.filter.csv;
    let mut report = session.services.takings().report(&args.filter.added_up_by(Some(args.by)))?;
    if is_csv {
        return session.out.document(&report.csv());
    } else if !session.out.style.json && report.rows.len() > 1 {
        report.rows.extend(report.totals.into_iter().map(|sum| TakingsTotal { key: "total".into(), ..sum }));
    }
    let names =
        [args.by.word(), "payments", "cash", "card", "other", "total", "refunded", "discounts", "free exits"];
    session.out.list("takings", &report.rows, names, NO_TAKINGS, |sum| {
        let [cash, card, other, refunded, discounts, free_exits] =
            [sum.cash, sum.card, sum.other, sum.refunded, sum.discounts, sum.free_exits].map(unless_zero);
        let total = format!("{} {}", sum.total, sum.currency);
        [sum.key.clone(), sum.payments.to_string(), cash, card, other, total, refunded, discounts, free_exits]
    })
}

pub(super) fn show_receipt(receipt: &Receipt, session: &mut Session<'_>) -> CommandResult {
    let Receipt { payment, ticket, entered, leave_by, discounts, later } = receipt;
    let rows = [
        ("number", payment.number.to_string()),
        ("type", payment.kind.label().to_string()),
        ("time", payment.time.local()),
        ("area", payment.area.clone()),
        ("ticket", list(ticket)),
        ("entered", list(entered.map(|time| time.local()))),
        ("discounts", unless_zero(*discounts)),
        ("amount", format!("{} {}", payment.amount, payment.currency)),
        ("waived", unless_zero(payment.waived)),
        ("means", list((payment.amount != Money::ZERO).then_some(payment.means))),
        ("cashier", payment.cashier.clone()),
        ("leave by", list(leave_by.map(|time| time.local()))),
        ("reason", list(payment.shop.iter().chain(&payment.reason))),
        ("see also", list(payment.corrects.iter().chain(later))),
    ];
    session.out.record("payment", receipt, rows)
}

pub(super) fn payments(verb: PaymentVerb, session: &mut Session<'_>) -> CommandResult {
    let (stays, takings, by) = (session.services.stays(), session.services.takings(), &session.by);
    let number = match verb {
        PaymentVerb::Show { number } => number,
        PaymentVerb::Refund { number, reason, amount, due_again } => {
            stays.refund(by, number, &Refund { reason, amount, due_again })?.number
        }
        PaymentVerb::Correct { number, reason, amount, means } => {
            stays.correct(by, number, &PaymentCorrection { reason, amount, means })?.number
        }
        PaymentVerb::List(filter) => {
            let (is_csv, all) =
                (filter.csv, takings.records(&filter.added_up_by(None), None, false, usize::MAX)?);
            if is_csv {
                session.out.document(Payment::CSV_HEADER)?;
                return all.iter().try_for_each(|record| session.out.document(&record.csv()));
            }
            let names = ["number", "time", "type", "amount", "waived", "means", "cashier", "reason"];
            return session.out.list("payment", &all, names, NO_TAKINGS, |record| {
                [
                    record.number.to_string(),
                    record.time.local(),
                    record.kind.to_string(),
                    unless_zero(record.amount),
                    unless_zero(record.waived),
                    list((record.amount != Money::ZERO).then_some(record.means)),
                    record.cashier.clone(),
                    list(record.shop.iter().chain(&record.reason)),
                ]
            });
        }
    };
    show_receipt(&takings.receipt(number)?, session)
}

fn amounts(shift: &ShiftReport, of: fn(&TakingsTotal) -> Money) -> String {
    list(shift.totals.iter().map(|sum| format!("{} {}", of(sum), sum.currency)))
}

pub(super) fn shifts(verb: ShiftVerb, session: &mut Session<'_>) -> CommandResult {
    let (takings, by) = (session.services.takings(), &session.by);
    let times =
        |shift: &ShiftReport| [shift.opened, shift.closed].map(|time| list(time.map(|time| time.local())));
    let shift = match verb {
        ShiftVerb::Show { number } => takings.closed_shift(None, number)?,
        ShiftVerb::Close { cashier, counted } => {
            let other = cashier.map(|name| takings.cashier(&name)).transpose()?;
            takings.close_shift(by, other.as_ref().unwrap_or(by), counted)?
        }
        ShiftVerb::List { last } => {
            let all = [takings.open_shifts()?, takings.closed_shifts(None, None, last as usize)?].concat();
            let names = ["number", "cashier", "opened", "closed", "total", "difference"];
            return session.out.list("shift", &all, names, "no payment has been recorded", |shift| {
                let [opened, closed] = times(shift);
                [
                    list(shift.number),
                    shift.cashier.clone(),
                    opened,
                    closed,
                    amounts(shift, |sum| sum.total),
                    list(shift.difference),
                ]
            });
        }
    };
    let [opened, closed] = times(&shift);
    let rows = [
        ("shift", list(shift.number)),
        ("cashier", shift.cashier.clone()),
        ("opened", opened),
        ("closed", closed),
        ("payments", list(shift.totals.iter().map(|sum| sum.payments))),
        ("cash", amounts(&shift, |sum| sum.cash)),
        ("card", amounts(&shift, |sum| sum.card)),
        ("other", amounts(&shift, |sum| sum.other)),
        ("total", amounts(&shift, |sum| sum.total)),
        ("refunded", amounts(&shift, |sum| sum.refunded)),
        ("discounts", amounts(&shift, |sum| sum.discounts)),
        ("free exits", amounts(&shift, |sum| sum.free_exits)),
        ("cash of earlier shifts", list(shift.earlier_cash)),
        ("cash counted", list(shift.counted)),
        ("difference", list(shift.difference)),
    ];
    session.out.record("shift", &shift, rows)
}
