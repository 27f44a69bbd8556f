//! The list of tariffs, and the form of one.

use super::{check_overwrite, money, remove_button};
use crate::console::context::PageContext;
use crate::console::settings::{fields::is_saved, save_or_cancel};
use crate::console::words;
use crate::ui::exchange::Reply;
use crate::ui::form::Form;
use crate::ui::page::Page;
use crate::ui::parts::{button_to, empty, link, table, unseen};
use crate::ui::words::{sentence, t};
use badgewire_access::Site;
use badgewire_access::parking::{Money, Rate, Tariff};
use badgewire_gateway::Role;
use badgewire_messages::{Result, message, text};
use maud::{Markup, html};

const HERE: &str = "/tickets/tariffs";
/// The form has this many empty rows for prices by schedule.
const SPARE_RATES: usize = 2;

pub fn none_yet() -> Markup {
    empty(&t!(tariffs_empty), html! { (t!(tariffs_empty_advice)) })
}

pub fn list(ctx: &PageContext) -> Result<Reply> {
    let (site, may_edit) = (ctx.services.site.current()?, ctx.may(Role::Admin));
    let row = |tariff: &Tariff| {
        vec![
            html! { strong { (tariff.name) } p.hint { (sentence(tariff.summary_with(|amount| money(ctx, amount)))) } },
            html! { @if may_edit {
                a.button.small href=(link("/tickets/tariff", [("tariff", &*tariff.name)])) {
                    (t!(button_edit)) span.unseen { ": " (tariff.name) }
                }
            } },
        ]
    };
    let add = html! { @if may_edit { (button_to("/tickets/tariff", "primary", "add", &t!(tariffs_add))) } };
    Page::new(t!(section_tickets)).actions(add).show(html! {
        .card.flush #list {
            @if site.rules.tariffs.is_empty() { (none_yet()) }
            @else { (table(&[t!(area_tariff), unseen(t!(label_actions))], site.rules.tariffs.values().map(row))) }
        }
    })
}

fn requested<'a>(ctx: &PageContext, site: &'a Site) -> Result<Option<&'a Tariff>> {
    ctx.form.given("tariff").map(|name| site.tariff(name)).transpose()
}

fn rate_row(form: &Form, site: &Site, number: usize, saved: Option<&Rate>) -> Markup {
    let schedules =
        site.rules.all_schedules().map(|schedule| (&*schedule.name, words::schedule(&schedule.name)));
    html! {
        .columns {
            (form.field(&format!("schedule-{number}"), &t!(tariff_rate_schedule, number))
                .saved(saved.map(|rate| &rate.schedule)).select([("", String::new())].into_iter().chain(schedules)))
            (form.field(&format!("price-{number}"), &t!(tariff_rate_price, number))
                .saved(saved.map(|rate| rate.price)).input("text"))
        }
    }
}

fn discount_lines(tariff: &Tariff) -> String {
    Vec::from_iter(tariff.discounts.iter().map(|each| format!("{} = {}", each.shop, each.off))).join("\n")
}

pub fn editor(ctx: &PageContext) -> Result<Reply> {
    let (form, site) = (&ctx.form, ctx.services.site.current()?);
    let saved = requested(ctx, &site)?;
    let minutes = |seconds: fn(&Tariff) -> u32, usual| Some(f64::from(saved.map_or(usual, seconds)) / 60.0);
    let rates = saved.map_or(&[][..], |tariff| &tariff.rates);
    let remove =
        saved.map(|tariff| remove_button("/tickets/tariff/remove", &tariff.name)).unwrap_or_default();
    let title = saved.map_or_else(|| t!(tariffs_add), |tariff| tariff.name.clone());
    Page::new(title).under(HERE, t!(tab_tariffs)).actions(remove).show(html! {
        form.card.form.narrow #form method="post" {
            (form.edition_field(&saved))
            @if saved.is_none() { (form.field("name", &t!(label_name)).required().input("text")) }
            .columns {
                (form.field("price", &t!(tariff_price)).hint(&ctx.services.site.config().currency)
                    .saved(saved.map(|tariff| tariff.price)).required().input("text"))
                (form.field("per", &t!(tariff_period)).hint(&t!(tariff_period_hint))
                    .saved(minutes(|tariff| tariff.per_seconds, 3600)).required().input("digits"))
            }
            (form.field("free", &t!(tariff_free)).hint(&t!(tariff_free_hint))
                .saved(minutes(|tariff| tariff.free_seconds, 0)).input("digits"))
            (form.checkbox("deduct", &t!(tariff_deduct_free), saved.is_some_and(|tariff| tariff.deduct_free)))
            (form.field("cap", &t!(tariff_cap)).saved(saved.and_then(|tariff| tariff.day_cap)).input("text"))
            (form.checkbox("calendar", &t!(tariff_calendar_days), saved.is_some_and(|tariff| tariff.calendar_days)))
            .columns {
                (form.field("lost", &t!(tariff_lost)).saved(saved.and_then(|tariff| tariff.lost_fee)).input("text"))
                (form.field("leave", &t!(tariff_leave))
                    .saved(minutes(|tariff| tariff.leave_seconds, Tariff::usual_leave_seconds())).input("digits"))
            }
            (form.field("discounts", &t!(tariff_discounts)).hint(&t!(tariff_discounts_hint)).saved(saved.map(discount_lines)).textarea())
            details #rates open[!rates.is_empty() || !form.is_valid()] {
                summary { (t!(tariff_rates)) }
                .form {
                    p.hint { (t!(tariff_rates_hint)) }
                    @for at in 0..rates.len() + SPARE_RATES { (rate_row(form, &site, at + 1, rates.get(at))) }
                }
            }
            (save_or_cancel(HERE))
        }
    })
}

fn typed_rates(form: &Form) -> Vec<Rate> {
    let rows = (1..).map(|number| [format!("schedule-{number}"), format!("price-{number}")]);
    let rate = |[schedule, price]: [String; 2]| {
        if form.is_on(&schedule) != form.is_on(&price) {
            form.add_mistake(&price, message!(tariff_rate_incomplete));
        }
        Some(Rate { price: form.word(&price)?, schedule: form.owned(&schedule)? })
    };
    rows.take_while(|[schedule, _]| !form.all(schedule).is_empty()).filter_map(rate).collect()
}

fn typed(form: &Form, name: &str) -> Tariff {
    let seconds = |field| {
        form.read(field, |typed| {
            let minutes = text::decimal(typed).filter(|&minutes| minutes <= 1440.0);
            let minutes = minutes.ok_or_else(|| message!(not_minutes, text = text::shorten(typed)));
            minutes.map(|minutes| (minutes * 60.0).round() as u32)
        })
    };
    if !form.is_on("price") {
        form.add_mistake("price", message!(tariff_value_needed));
    }
    Tariff {
        name: name.into(),
        price: form.word("price").unwrap_or(Money::ZERO),
        per_seconds: seconds("per").unwrap_or(0),
        free_seconds: seconds("free").unwrap_or(0),
        deduct_free: form.is_on("deduct"),
        day_cap: form.word("cap"),
        calendar_days: form.is_on("calendar"),
        rates: typed_rates(form),
        lost_fee: form.word("lost"),
        discounts: form
            .read("discounts", |typed| {
                typed
                    .lines()
                    .filter(|line| !line.trim().is_empty())
                    .map(str::parse)
                    .collect::<Result<_, badgewire_messages::Message>>()
            })
            .unwrap_or_default(),
        leave_seconds: seconds("leave").unwrap_or_else(Tariff::usual_leave_seconds),
    }
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let name = ctx.form.given("tariff").unwrap_or_else(|| ctx.form.get("name"));
    let tariff = typed(&ctx.form, name);
    let put = |site: &mut Site| {
        check_overwrite(ctx, requested(ctx, site)?.is_none(), name, site.tariff(name).ok())?;
        site.put_tariff(tariff).map(drop)
    };
    match ctx.form.is_valid() && is_saved(ctx, ctx.services.site.edit(&ctx.by(), put)) {
        true => Ok(Reply::Redirect(HERE.into(), t!(parking_saved, name))),
        false => editor(ctx),
    }
}

pub fn remove(ctx: &PageContext) -> Result<Reply> {
    let name = ctx.form.get("name");
    ctx.services.site.edit(&ctx.by(), |site| site.remove_tariff(name))?;
    Ok(Reply::Redirect(HERE.into(), t!(parking_removed, name)))
}
