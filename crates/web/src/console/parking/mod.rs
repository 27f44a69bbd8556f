//! Areas, tariffs and stays.

pub mod areas;
pub mod calculator;
pub mod inside;
pub mod tariffs;

use super::context::PageContext;
use crate::ui::parts::action;
use crate::ui::words::t;
use badgewire_access::parking::Money;
use badgewire_messages::{Error, Result, message, text};
use maud::Markup;

/// Prices in these currencies are usually written without decimals.
const WHOLE_CURRENCIES: [&str; 6] = ["HUF", "ISK", "JPY", "KRW", "TWD", "VND"];

/// An amount in the site's currency, as the page's language writes it.
pub fn money(ctx: &PageContext, amount: Money) -> String {
    let (currency, digits) = (&ctx.services.site.config().currency, amount.to_string());
    let amount = match digits.split_once('.').unwrap_or_default() {
        (whole, "00") if WHOLE_CURRENCIES.contains(&&**currency) => whole.into(),
        (whole, fraction) => t!(number_with_decimals, whole, fraction),
    };
    t!(amount_in_currency, amount, currency).trim_end().into()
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
