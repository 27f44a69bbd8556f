//! `badgewire tariffs`

use super::{CommandResult, Session, list};
use badgewire_access::parking::{Money, Rate, ShopDiscount, Tariff};
use badgewire_gateway::Moment;
use badgewire_gateway::service::QuoteRequest;
use badgewire_messages::{Message, message, text};

#[derive(clap::Subcommand)]
pub enum Verb {
    /// List the tariffs
    List,
    /// Add or replace a tariff. What has been paid already stays paid
    #[command(after_help = "Example:\n  \
        badgewire tariffs set hourly --price 2.50 --per 1h --free 15m --day-cap 20.00 --rate night=1.00")]
    Set {
        /// The name of the tariff
        name: String,
        /// The price of each period that has begun
        #[arg(long, value_name = "AMOUNT")]
        price: Money,
        /// The length of a period, such as 1h or 30m
        #[arg(long, value_name = "DURATION", value_parser = seconds)]
        per: u32,
        /// A stay of up to this length costs nothing. A longer one is charged from its start
        #[arg(long, value_name = "DURATION", value_parser = seconds, default_value = "0")]
        free: u32,
        /// Give longer stays the free time too, so that their first period begins after it
        #[arg(long)]
        deduct_free: bool,
        /// The most that 24 hours cost, counted from the entry
        #[arg(long, value_name = "AMOUNT")]
        day_cap: Option<Money>,
        /// Apply the cap to each calendar day instead
        #[arg(long, requires = "day_cap")]
        calendar_days: bool,
        /// Another price for the periods that begin during a schedule. The first that applies counts
        #[arg(long, value_name = "SCHEDULE=AMOUNT", value_parser = rate)]
        rate: Vec<Rate>,
        /// A shop's discount, which every cashier may give: an amount, a time such as 1h, or a share such as 50%
        #[arg(long, value_name = "SHOP=OFF")]
        discount: Vec<ShopDiscount>,
        /// What the stay of a driver who has lost the ticket costs at least
        #[arg(long, value_name = "AMOUNT")]
        lost_fee: Option<Money>,
        /// How long a driver has to leave after paying
        #[arg(long, value_name = "DURATION", value_parser = seconds, default_value = "15m")]
        time_to_leave: u32,
    },
    /// Calculate what a stay would cost
    #[command(
        after_help = "Example:\n  badgewire tariffs price hourly --from 2027-03-01T08:00 --until 2027-03-02T10:30"
    )]
    Price {
        /// The name of the tariff
        name: String,
        /// The time of the entry
        #[arg(long, value_name = "TIME")]
        from: String,
        /// The time of the payment [default: now]
        #[arg(long, value_name = "TIME")]
        until: Option<String>,
    },
    /// Remove a tariff that no area uses
    Remove {
        /// The name of the tariff
        name: String,
    },
}

fn seconds(typed: &str) -> Result<u32, Message> {
    match if typed == "0" { Default::default() } else { text::duration(typed)? } {
        time if time.subsec_nanos() == 0 => Ok(time.as_secs() as u32),
        _ => Err(message!(not_whole_seconds, text = text::shorten(typed))),
    }
}

fn rate(typed: &str) -> Result<Rate, Message> {
    let (schedule, price) = typed.rsplit_once('=').ok_or_else(|| message!(not_a_schedule_and_price))?;
    Ok(Rate { schedule: schedule.into(), price: price.parse()? })
}

fn show(tariffs: &[Tariff], session: &mut Session<'_>) -> CommandResult {
    let row = |tariff: &Tariff| [tariff.name.clone(), tariff.summary().to_string()];
    session.out.list("tariff", tariffs, ["tariff", "prices"], "there are no tariffs", row)
}

pub(super) fn run(verb: Verb, session: &mut Session<'_>) -> CommandResult {
    let (site, by) = (&session.services.site, &session.by);
    match verb {
        Verb::List => show(&Vec::from_iter(site.current()?.rules.tariffs.values().cloned()), session),
        Verb::Set {
            name,
            price,
            per,
            free,
            deduct_free,
            day_cap,
            calendar_days,
            rate,
            discount,
            lost_fee,
            time_to_leave,
        } => {
            let tariff = Tariff {
                name,
                price,
                per_seconds: per,
                free_seconds: free,
                deduct_free,
                day_cap,
                calendar_days,
                rates: rate,
                discounts: discount,
                lost_fee,
                leave_seconds: time_to_leave,
            };
            show(&[site.edit(by, |site| site.put_tariff(tariff))?], session)
        }
        Verb::Remove { name } => {
            site.edit(by, |site| site.remove_tariff(&name))?;
            session
                .out
                .object("removed", &serde_json::json!({"tariff": name}), || format!("removed tariff {name}"))
        }
        Verb::Price { name, from, until } => {
            let (quote, config) =
                (session.services.areas().quote(&name, &QuoteRequest { from, until })?, site.config());
            session.out.object("price", &quote, || format!("{} {}", quote.price.amount, quote.currency))?;
            if session.out.style.json || quote.price.days.is_empty() {
                return Ok(());
            }
            session.out.list(
                "day",
                &quote.price.days,
                ["day from", "periods", "amount", "capped"],
                "",
                |day| {
                    let from = Moment::new(day.from, &config.zone).local();
                    [from, day.periods.to_string(), day.amount.to_string(), list(day.capped.then_some("yes"))]
                },
            )
        }
    }
}
