//! The shifts of cashiers, and their closing reports. A cashier sees only their own.

use super::{cashier_label, checked, full_time, money, money_in, slip};
use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::not_found;
use crate::ui::page::Page;
use crate::ui::parts::{empty, link, print_button, table, wide};
use crate::ui::words::{list as joined, t};
use badgewire_access::parking::Money;
use badgewire_gateway::Role;
use badgewire_gateway::service::{ShiftReport, TakingsTotal};
use badgewire_messages::Result;
use maud::{Markup, html};

const LIST: &str = "/tickets/shifts";
const SHIFTS_PER_PAGE: usize = 20;

fn only_own(ctx: &PageContext) -> Option<String> {
    (!ctx.may(Role::Viewer)).then(|| ctx.by())
}

fn address(shift: &ShiftReport) -> String {
    match shift.number {
        Some(number) => link("/tickets/shift", [("number", &*number.to_string())]),
        None => link("/tickets/shift", [("cashier", &*shift.cashier)]),
    }
}

fn title(shift: &ShiftReport) -> String {
    shift.number.map_or_else(|| t!(shift_open), |number| t!(shift_report, number = number.to_string()))
}

fn amounts(shift: &ShiftReport, of: fn(&TakingsTotal) -> Money) -> String {
    joined(shift.totals.iter().map(|sum| money_in(&sum.currency, of(sum))))
}

pub fn list(ctx: &PageContext) -> Result<Reply> {
    let (takings, own, before) = (ctx.services.takings(), only_own(ctx), ctx.form.number("before"));
    let mut all = match &own {
        _ if before.is_some() => Vec::new(),
        Some(own) => Vec::from_iter(Some(takings.open_shift(own)?).filter(|shift| shift.first.is_some())),
        None => takings.open_shifts()?,
    };
    let closed = takings.closed_shifts(own.as_deref(), before, SHIFTS_PER_PAGE)?;
    let next = closed.get(SHIFTS_PER_PAGE - 1).and_then(|last| last.number);
    all.extend(closed);
    let row = |shift: &ShiftReport| {
        let time = |time: Option<_>| html! { (time.map(|time| full_time(ctx, time)).unwrap_or_default()) };
        vec![
            html! { a href=(address(shift)) { (title(shift)) } p.hint { (cashier_label(&shift.cashier)) } },
            time(shift.opened),
            time(shift.closed),
            html! { (amounts(shift, |sum| sum.total)) },
            html! { @if let Some(difference) = shift.difference { (money(ctx, difference)) } },
        ]
    };
    let headings = [
        t!(shift_heading),
        wide(t!(shift_opened)),
        wide(t!(shift_closed)),
        t!(takings_total),
        t!(shift_difference),
    ];
    Page::new(t!(section_tickets)).show(html! {
        .card.flush #list {
            @if all.is_empty() { (empty(&t!(takings_none), html! { (t!(shift_begins)) })) }
            @else { (table(&headings, all.iter().map(row))) }
        }
        @if let Some(next) = next {
            nav.pager aria-label=(t!(pager_label)) {
                a.button.small href=(link(LIST, [("before", &*next.to_string())])) rel="next" { (t!(pager_next)) }
            }
        }
    })
}

fn paper(ctx: &PageContext, shift: &ShiftReport) -> Markup {
    let (time, sum) =
        (|time| full_time(ctx, time), |of| Some(amounts(shift, of)).filter(|all| !all.is_empty()));
    let lines = [
        (t!(takings_cashier), Some(cashier_label(&shift.cashier))),
        (t!(shift_opened), shift.opened.map(time)),
        (t!(shift_closed), shift.closed.map(time)),
        (t!(takings_payments), Some(shift.totals.iter().map(|sum| sum.payments).sum::<i64>().to_string())),
        (t!(means_cash), sum(|sum| sum.cash)),
        (t!(means_card), sum(|sum| sum.card)),
        (t!(means_other), sum(|sum| sum.other)),
        (t!(takings_total), sum(|sum| sum.total)),
        (t!(takings_refunded), sum(|sum| sum.refunded)),
        (t!(takings_discounts), sum(|sum| sum.discounts)),
        (t!(takings_free_exits), sum(|sum| sum.free_exits)),
        (t!(shift_earlier_cash), shift.earlier_cash.map(|amount| money(ctx, amount))),
        (t!(shift_counted), shift.counted.map(|amount| money(ctx, amount))),
        (t!(shift_difference), shift.difference.map(|amount| money(ctx, amount))),
    ];
    slip(&title(shift), lines)
}

/// The cashier whom the request names, if the user is that cashier or has this role.
fn requested_cashier(ctx: &PageContext, role: Role) -> Result<String> {
    Some(ctx.form.owned("cashier").unwrap_or_else(|| ctx.by()))
        .filter(|name| *name == ctx.by() || ctx.may(role))
        .ok_or_else(not_found)
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let shift = match ctx.form.number("number") {
        Some(number) => ctx.services.takings().closed_shift(only_own(ctx).as_deref(), number)?,
        None => ctx.services.takings().open_shift(&requested_cashier(ctx, Role::Viewer)?)?,
    };
    let may_close = ctx.may(Role::Cashier) && requested_cashier(ctx, Role::Operator).is_ok();
    Page::new(t!(shift_heading)).under(LIST, t!(tab_shifts)).actions(print_button(&t!(button_print))).show(html! {
        (paper(ctx, &shift))
        @if may_close && shift.number.is_none() && shift.first.is_some() {
            form.card.form.narrow.unprinted #form method="post" {
                (ctx.form.field("counted", &t!(shift_counted)).hint(&t!(shift_counted_hint)).input("text"))
                .buttons { button.primary { (t!(shift_close)) } }
            }
        }
    })
}

pub fn close(ctx: &PageContext) -> Result<Reply> {
    let (cashier, counted) = (requested_cashier(ctx, Role::Operator)?, ctx.form.word("counted"));
    let close = || checked(ctx, ctx.services.takings().close_shift(&ctx.by(), &cashier, counted));
    match ctx.form.is_valid().then(close).flatten() {
        Some(shift) => Ok(Reply::Redirect(address(&shift), t!(shift_is_closed))),
        None => page(ctx),
    }
}
