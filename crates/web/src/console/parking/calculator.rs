//! What any stay would cost.

use super::{checked, money, tariffs};
use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{badge, table};
use crate::ui::words::{day_and_time, t};
use badgewire_access::parking::{DayPrice, length_in_words};
use badgewire_gateway::service::{Quote, QuoteRequest};
use badgewire_messages::Result;
use maud::{Markup, html};

fn result(ctx: &PageContext, quote: &Quote) -> Markup {
    let (config, length) = (ctx.services.site.config(), quote.until.at.duration_since(quote.from.at));
    let row = |day: &DayPrice| {
        vec![
            html! { (day_and_time(config.zone.to_datetime(day.from))) },
            html! { (day.periods) },
            html! { (money(ctx, day.amount)) @if day.capped { " " (badge("info", &t!(calculator_capped))) } },
        ]
    };
    let (time, amount) = (length_in_words(length.unsigned_abs().as_secs()), money(ctx, quote.price.amount));
    html! {
        h2 { (t!(calculator_result, time, amount)) }
        @if !quote.price.days.is_empty() {
            @let headings = [t!(calculator_day), t!(calculator_periods), t!(calculator_amount)];
            .card.flush { (table(&headings, quote.price.days.iter().map(row))) }
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, site) = (&ctx.form, ctx.services.site.current()?);
    let Some(first) = site.rules.tariffs.keys().next() else {
        return Page::new(t!(section_tickets)).show(html! { .card { (tariffs::none_yet()) } });
    };
    let quote = form.owned("from").and_then(|from| {
        let request = QuoteRequest { from, until: form.owned("until") };
        checked(ctx, ctx.services.areas().quote(form.given("tariff").unwrap_or(first), &request))
    });
    let now = Some(ctx.services.site.local_time().strftime("%Y-%m-%dT%H:%M").to_string());
    Page::new(t!(section_tickets)).show(html! {
        form.card.form.narrow #form {
            (form.field("tariff", &t!(area_tariff)).select(site.rules.tariffs.keys().map(|name| (name, name))))
            .columns.dates {
                (form.field("from", &t!(stay_entered)).saved(now.as_ref()).required().input("datetime-local"))
                (form.field("until", &t!(calculator_until)).saved(now.as_ref()).input("datetime-local"))
            }
            .buttons { button.primary { (t!(calculator_button)) } }
        }
        .stack.narrow #results role="status" { @if let Some(quote) = &quote { (result(ctx, quote)) } }
    })
}
