//! Areas, tariffs, stays and takings.

pub mod areas;
pub mod calculator;
pub mod cashier;
mod graph;
pub mod inside;
pub mod lost;
pub mod receipt;
pub mod shifts;
pub mod takings;
pub mod tariffs;
pub mod waive;

use super::context::PageContext;
use super::words::stored;
use crate::ui::parts::action;
use crate::ui::words::{day_and_time, t, translate};
use badgewire_access::parking::Money;
use badgewire_gateway::Moment;
use badgewire_gateway::payment::Means;
use badgewire_messages::{Error, Result, message, text};
use maud::{Markup, html};

/// Prices in these currencies are usually written without decimals.
const WHOLE_CURRENCIES: [&str; 6] = ["HUF", "ISK", "JPY", "KRW", "TWD", "VND"];

/// An amount in the site's currency, as the page's language writes it.
pub fn money(ctx: &PageContext, amount: Money) -> String {
    money_in(&ctx.services.site.config().currency, amount)
}

fn money_in(currency: &str, amount: Money) -> String {
    let digits = amount.to_string();
    let amount = match digits.split_once('.').unwrap_or_default() {
        (whole, "00") if WHOLE_CURRENCIES.contains(&currency) => whole.into(),
        (whole, fraction) => t!(number_with_decimals, whole, fraction),
    };
    t!(amount_in_currency, amount, currency).trim_end().into()
}

fn means_label(means: Means) -> String {
    match means {
        Means::Cash => t!(means_cash),
        Means::Card => t!(means_card),
        Means::Other => t!(means_other),
    }
}

/// The buttons that record a payment, one for each means. The amount that the page has shown goes with them.
fn pay_buttons(amount: Money) -> Markup {
    html! {
        input #amount type="hidden" name="amount" value=(amount);
        .buttons {
            button.primary name="means" value=(Means::Cash) { (t!(pay_cash)) }
            button name="means" value=(Means::Card) { (t!(pay_card)) }
            button name="means" value=(Means::Other) { (t!(pay_other)) }
        }
    }
}

fn cashier_label(cashier: &str) -> String {
    cashier.strip_suffix(" in the console").map_or_else(|| translate(stored::author(cashier)), str::to_owned)
}

/// A time with its date, as it has to be on paper.
fn full_time(ctx: &PageContext, time: Moment) -> String {
    day_and_time(ctx.services.site.config().zone.to_datetime(time.at))
}

/// A receipt or a report that fits a till's printer. A line without a value is left out.
fn slip(title: &str, lines: impl IntoIterator<Item = (String, Option<String>)>) -> Markup {
    html! {
        section.card.stack.till-slip #slip {
            h2 { (title) }
            dl { @for (name, value) in lines { @if let Some(value) = value { div { dt { (name) } dd { (value) } } } } }
        }
    }
}

/// Returns the value, or shows the error at its field if the page has that field.
fn checked<T>(ctx: &PageContext, result: Result<T>) -> Option<T> {
    ctx.form.check(result.as_ref().err().and_then(|error| error.field).unwrap_or_default(), result)
}

fn remove_button(path: &str, name: &str) -> Markup {
    action(path, &[("name", name)], &t!(button_remove))
        .confirm(&t!(parking_remove_question, name), &t!(parking_remove_effect))
}

/// Fails if a form would overwrite something that its user has not seen. `known` is what has that name now.
fn check_overwrite(
    ctx: &PageContext,
    is_new: bool,
    name: &str,
    known: Option<&impl serde::Serialize>,
) -> Result<()> {
    match known {
        Some(_) if is_new => {
            Err(Error::conflict(message!(name_in_use, name = text::shorten(name))).in_field("name"))
        }
        _ => ctx.form.check_edition(&known),
    }
}
