//! The cashier's page: read a ticket, see what it owes, and record the payment.

use super::{checked, full_time, money, pay_buttons, receipt};
use crate::console::context::PageContext;
use crate::console::words::clock;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, facts, link, notice, print_button};
use crate::ui::words::t;
use axum::Json;
use axum::response::IntoResponse;
use badgewire_access::parking::{Money, length_in_words};
use badgewire_gateway::Role;
use badgewire_gateway::service::{NewDiscount, NewPayment, StayView};
use badgewire_messages::Result;
use maud::{Markup, html};

pub const HERE: &str = "/tickets/cashier";

pub fn address(ticket: &str) -> String {
    link(HERE, [("ticket", ticket)])
}

/// Where a cashier goes from the first page.
pub fn home() -> Result<Reply> {
    Ok(Reply::Redirect(HERE.into(), String::new()))
}

/// A cashier's pages learn only that the gateway is there, and that they should look again.
pub fn live(ctx: &PageContext) -> Result<Reply> {
    let news = serde_json::json!({"cursor": "", "rows": "", "whole": false, "more": false, "parts": {}});
    Ok(if ctx.has_waited { Reply::Raw(Json(news).into_response()) } else { Reply::Wait })
}

fn desks(ctx: &PageContext) -> Vec<String> {
    let config = ctx.services.site.config();
    config.doors.iter().filter(|door| door.is_desk).map(|door| door.name().to_owned()).collect()
}

/// The ticket that a desk reader has just read, and whether that reader answers.
pub fn desk(ctx: &PageContext) -> Result<Reply> {
    let name = desks(ctx)
        .into_iter()
        .find(|name| name == ctx.form.exact("desk"))
        .ok_or_else(crate::ui::not_found)?;
    let state = ctx.services.doors().get(&name)?.state;
    let is_working = state.online != Some(false) && !state.jammed;
    Ok(Reply::Raw(
        Json(serde_json::json!({"ticket": state.desk_ticket, "working": is_working})).into_response(),
    ))
}

fn scan_form(ctx: &PageContext) -> Markup {
    let (form, desks) = (&ctx.form, desks(ctx));
    html! {
        form.form.narrow.unprinted #scan action=(HERE) {
            .pair {
                (form.field("ticket", &t!(cashier_ticket)).required().input("text"))
                button { (t!(button_show)) }
            }
            @if !desks.is_empty() {
                .field.scripted {
                    label for="desk" { (t!(cashier_desk)) }
                    select #desk {
                        @for name in &desks { option value=(name) { (name) } }
                        option value="" { (t!(cashier_no_desk)) }
                    }
                    p.mistake #desk-down role="status" hidden { (t!(cashier_desk_down)) }
                    p.mistake #desk-unread role="status" hidden { (t!(cashier_desk_unread)) }
                }
            }
        }
    }
}

/// What is known about a stay.
pub fn stay_facts(ctx: &PageContext, stay: &StayView) -> Markup {
    let length = ctx.services.site.now().duration_since(stay.entered.at).as_secs().max(0).unsigned_abs();
    let unless_zero = |amount| (amount != Money::ZERO).then(|| money(ctx, amount));
    facts([
        (&t!(receipt_ticket), stay.ticket.clone()),
        (&t!(label_person_name), stay.person.clone().filter(|_| ctx.may(Role::Viewer))),
        (&t!(takings_area), Some(stay.area.clone())),
        (&t!(stay_entered), Some(full_time(ctx, stay.entered))),
        (&t!(cashier_length), Some(crate::ui::words::translate(length_in_words(length / 60 * 60)))),
        (&t!(record_discount), unless_zero(stay.credit)),
        (&t!(stay_paid), unless_zero(stay.paid)),
    ])
}

fn stay_card(ctx: &PageContext, stay: &StayView) -> Markup {
    let (ticket, zone) = (stay.ticket.as_deref().unwrap_or_default(), &ctx.services.site.config().zone);
    html! {
        section.card.stack.narrow.unprinted #stay {
            @if stay.amount > Money::ZERO {
                h2.amount-due { (t!(cashier_due, amount = money(ctx, stay.amount))) }
            } @else {
                (notice("good", html! {
                    strong { (t!(cashier_nothing_due)) }
                    @if let Some(end) = stay.leave_by { p { (t!(stay_leave_by, time = clock(end.at, zone))) } }
                }))
            }
            (stay_facts(ctx, stay))
            @if ctx.may(Role::Cashier) && stay.amount > Money::ZERO {
                form #pay method="post" action=(address(ticket)) { (pay_buttons(stay.amount)) }
            }
            .buttons {
                @for shop in stay.shops.iter().filter(|_| ctx.may(Role::Cashier)) {
                    (action("/tickets/discount", &[("ticket", ticket), ("shop", shop)], &t!(cashier_shop_discount, shop)).button())
                }
                @if ctx.may(Role::Operator) {
                    a.button href=(link("/tickets/waive", [("ticket", ticket)])) { (t!(waive_title)) }
                }
            }
            @let own = Vec::from_iter(stay.payments.iter().filter(|record| receipt::may_read(ctx, record)));
            @if !own.is_empty() { ul.lines { @for record in own { li { (receipt::summary(record)) } } } }
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let stay = form.given("ticket").and_then(|ticket| match ctx.services.stays().due(ticket) {
        Ok(stay) => Some(stay),
        Err(error) => {
            if form.is_valid() {
                form.add_error("ticket", &error);
            }
            None
        }
    });
    let paid = form.number("receipt").map(|number| receipt::find(ctx, number)).transpose()?;
    let lost =
        html! { @if ctx.may(Role::Cashier) { a.button href="/tickets/lost" { (t!(record_lost_ticket)) } } };
    Page::new(t!(section_tickets)).actions(lost).show(html! {
        (scan_form(ctx))
        @if let Some(stay) = &stay { (stay_card(ctx, stay)) }
        @else if let Some(paid) = &paid {
            .buttons.unprinted { (print_button(&t!(receipt_print))) }
            (receipt::paper(ctx, paid))
        } @else { p.hint { (t!(cashier_hint)) } }
    })
}

/// Goes to the receipt, from where the next ticket can be read.
pub fn show_receipt(number: i64, message: String) -> Result<Reply> {
    Ok(Reply::Redirect(link(HERE, [("receipt", &*number.to_string())]), message))
}

pub fn pay(ctx: &PageContext) -> Result<Reply> {
    let (form, ticket) = (&ctx.form, ctx.form.get("ticket"));
    let new = NewPayment { amount: form.word("amount"), means: form.word("means").unwrap_or_default() };
    let pay = || checked(ctx, ctx.services.stays().pay(&ctx.by(), ticket, &new));
    let Some(stay) = form.is_valid().then(pay).flatten() else { return page(ctx) };
    match stay.payments.last().filter(|_| stay.amount > Money::ZERO) {
        Some(payment) => show_receipt(payment.number, t!(cashier_paid, amount = money(ctx, stay.amount))),
        None => Ok(Reply::Redirect(address(ticket), t!(cashier_paid_already))),
    }
}

pub fn shop_discount(ctx: &PageContext) -> Result<Reply> {
    let (ticket, shop) = (ctx.form.get("ticket"), ctx.form.owned("shop"));
    ctx.services.stays().discount(&ctx.by(), ticket, &NewDiscount { shop, ..NewDiscount::default() })?;
    Ok(Reply::Redirect(address(ticket), t!(discount_given)))
}
