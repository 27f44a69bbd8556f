//! One record of the takings: its receipt, its refund and its correction.

use super::{cashier, cashier_label, checked, full_time, means_label, money_in, slip};
use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::not_found;
use crate::ui::page::Page;
use crate::ui::parts::{link, print_button};
use crate::ui::words::{t, translate};
use badgewire_access::parking::Money;
use badgewire_gateway::Role;
use badgewire_gateway::payment::{Means, Payment};
use badgewire_gateway::service::{PaymentCorrection, Receipt, Refund};
use badgewire_messages::Result;
use maud::{Markup, html};

fn address(number: i64) -> String {
    link("/tickets/payment", [("number", &*number.to_string())])
}

/// A cashier sees only their own records.
pub fn may_read(ctx: &PageContext, record: &Payment) -> bool {
    ctx.may(Role::Viewer) || record.cashier == ctx.by()
}

pub fn find(ctx: &PageContext, number: i64) -> Result<Receipt> {
    Some(ctx.services.takings().receipt(number)?)
        .filter(|receipt| may_read(ctx, &receipt.payment))
        .ok_or_else(not_found)
}

fn title(record: &Payment) -> String {
    t!(receipt_title, what = record.kind.label(), number = record.number.to_string())
}

pub fn link_to(record: &Payment) -> Markup {
    html! { a href=(address(record.number)) { (title(record)) } }
}

pub fn summary(record: &Payment) -> Markup {
    html! { (link_to(record)) " · " (money_in(&record.currency, record.amount + record.waived)) }
}

pub fn paper(ctx: &PageContext, receipt: &Receipt) -> Markup {
    let (record, time) = (&receipt.payment, |time| full_time(ctx, time));
    let unless_zero = |amount| (amount != Money::ZERO).then(|| money_in(&record.currency, amount));
    let lines = [
        (t!(takings_area), Some(record.area.clone())),
        (t!(receipt_ticket), receipt.ticket.clone()),
        (t!(stay_entered), receipt.entered.map(time)),
        (t!(receipt_time), Some(time(record.time))),
        (t!(takings_discounts), unless_zero(receipt.discounts)),
        (t!(takings_shop), record.shop.clone()),
        (t!(receipt_waived), unless_zero(record.waived)),
        (t!(calculator_amount), Some(money_in(&record.currency, record.amount))),
        (t!(takings_means), (record.amount != Money::ZERO).then(|| means_label(record.means))),
        (t!(receipt_leave_by), receipt.leave_by.map(time)),
        (t!(takings_cashier), Some(cashier_label(&record.cashier))),
        (t!(receipt_corrected_by), record.corrected_by.as_deref().map(cashier_label)),
        (t!(takings_reason), record.reason.clone().filter(|_| ctx.may(Role::Viewer))),
    ];
    slip(&title(record), lines)
}

fn change_form(ctx: &PageContext, record: &Payment) -> Markup {
    let form = &ctx.form;
    let choices =
        [("refund", t!(change_refund)), ("due-again", t!(change_due_again)), ("correct", t!(change_correct))];
    html! {
        form.card.form.narrow.unprinted #form method="post" {
            h2 { (t!(change_title)) }
            (form.field("do", &t!(takings_type)).hint(&t!(change_hint)).select(choices))
            .columns {
                (form.field("amount", &t!(calculator_amount)).saved(Some(record.amount)).required().input("text"))
                (form.field("means", &t!(change_means)).saved(Some(record.means))
                    .select(Means::ALL.iter().map(|&means| (means.word(), means_label(means)))))
            }
            (form.field("reason", &t!(takings_reason)).required().input("text"))
            .buttons { button.primary { (t!(button_save)) } }
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let receipt = find(ctx, ctx.form.number("number").ok_or_else(not_found)?)?;
    let record = &receipt.payment;
    let related = record.corrects.iter().chain(&receipt.later).filter_map(|&number| find(ctx, number).ok());
    let page = Page::new(translate(record.kind.label())).actions(print_button(&t!(receipt_print)));
    let page = match ctx.may(Role::Viewer) {
        true => page.under("/tickets/takings", t!(tab_takings)),
        false => page.under(cashier::HERE, t!(tab_cashier)),
    };
    page.show(html! {
        (paper(ctx, &receipt))
        @for other in related { p { (summary(&other.payment)) } }
        @if ctx.may(Role::Operator) && record.kind.is_income() { (change_form(ctx, record)) }
    })
}

pub fn change(ctx: &PageContext) -> Result<Reply> {
    let (form, stays, by) = (&ctx.form, ctx.services.stays(), ctx.by());
    let number = form.number("number").ok_or_else(not_found)?;
    let (reason, amount, means) = (form.get("reason").into(), form.word("amount"), form.word("means"));
    let change = || match form.get("do") {
        "correct" => stays.correct(&by, number, &PaymentCorrection { reason, amount, means }),
        other => stays.refund(&by, number, &Refund { reason, amount, due_again: other == "due-again" }),
    };
    match form.is_valid().then(change).and_then(|result| checked(ctx, result)) {
        Some(new) => Ok(Reply::Redirect(address(new.number), t!(change_recorded))),
        None => page(ctx),
    }
}
