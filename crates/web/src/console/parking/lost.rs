//! A lost ticket: find its stay by the time of entry, and record the payment.

use super::{cashier, checked, full_time, money, pay_buttons};
use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{ROWS_PER_PAGE, empty, link, table, unseen, wide};
use crate::ui::words::t;
use badgewire_access::parking::{Area, Money};
use badgewire_gateway::service::{LostTicket, StayView};
use badgewire_messages::{Error, Result, message};
use maud::{Markup, html};

const HERE: &str = "/tickets/lost";

fn fee(ctx: &PageContext, area: &Area) -> Option<Money> {
    ctx.services.site.current().ok()?.tariff(area.tariff.as_ref()?).ok()?.lost_fee
}

fn candidates(ctx: &PageContext) -> Result<Markup> {
    let (form, site) = (&ctx.form, ctx.services.site.current()?);
    let from = form.read("from", |typed| ctx.services.site.time(typed, false));
    let stays = ctx.services.stays().entered_since(from.unwrap_or_default(), ROWS_PER_PAGE)?;
    let row = |stay: &StayView| {
        let (ticket, entered) = (stay.ticket.as_deref().unwrap_or_default(), full_time(ctx, stay.entered));
        vec![
            html! { (entered) p.hint { (stay.area) } },
            html! { span.figure { (ticket) } },
            html! { (money(ctx, stay.amount_if_lost)) },
            html! { a.button.small href=(link(HERE, [("ticket", ticket)])) { (t!(lost_choose)) span.unseen { ": " (ticket) } } },
        ]
    };
    let headings = [t!(stay_entered), wide(t!(receipt_ticket)), t!(stay_due), unseen(t!(label_actions))];
    Ok(html! {
        p.lead { (t!(lost_intro)) }
        form.filters #form {
            (form.field("from", &t!(lost_entered_from)).input("datetime-local"))
            .buttons {
                button { (t!(button_search)) }
                @for area in site.rules.areas.values().filter(|area| fee(ctx, area).is_some()) {
                    a.button href=(link(HERE, [("area", &*area.name)])) { (t!(lost_unknown, area = area.name)) }
                }
            }
        }
        .card.flush { @if stays.is_empty() { (empty(&t!(lost_none), html! {})) } @else { (table(&headings, stays.iter().map(row))) } }
        @if stays.len() == ROWS_PER_PAGE { p.hint { (t!(lost_more)) } }
    })
}

fn payment_form(ctx: &PageContext, amount: Money, stay: Option<&StayView>) -> Markup {
    let hint = if stay.is_some() { t!(lost_spare_optional) } else { t!(lost_spare_hint) };
    html! {
        form.card.form.narrow #form method="post" data-scanned {
            h2.amount-due { (t!(cashier_due, amount = money(ctx, amount))) }
            @if let Some(stay) = stay { (cashier::stay_facts(ctx, stay)) }
            (ctx.form.field("replacement", &t!(lost_spare)).hint(&hint).input("text"))
            (pay_buttons(amount))
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let body = match (ctx.form.given("ticket"), ctx.form.given("area")) {
        (Some(ticket), _) => {
            let stay = ctx.services.stays().due(ticket)?;
            payment_form(ctx, stay.amount_if_lost, Some(&stay))
        }
        (None, Some(area)) => {
            let fee = fee(ctx, ctx.services.site.current()?.area(area)?);
            payment_form(
                ctx,
                fee.ok_or_else(|| Error::conflict(message!(no_fee_for_lost_ticket, area)))?,
                None,
            )
        }
        (None, None) => candidates(ctx)?,
    };
    Page::new(t!(record_lost_ticket)).under(cashier::HERE, t!(tab_cashier)).show(body)
}

pub fn pay(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let [ticket, area, replacement] = ["ticket", "area", "replacement"].map(|name| form.owned(name));
    let lost = LostTicket {
        ticket,
        area,
        replacement,
        amount: form.word("amount"),
        means: form.word("means").unwrap_or_default(),
    };
    let pay = || checked(ctx, ctx.services.stays().pay_lost(&ctx.by(), &lost));
    let Some(receipt) = form.is_valid().then(pay).flatten() else { return page(ctx) };
    let next = if lost.replacement.is_some() { t!(lost_hand_over) } else { t!(lost_open_barrier) };
    cashier::show_receipt(receipt.payment.number, next)
}

pub fn write_off(ctx: &PageContext) -> Result<Reply> {
    let number = ctx.services.stays().write_off(&ctx.by(), ctx.form.exact("ticket"))?;
    Ok(Reply::Redirect(link("/tickets/ticket", [("number", &*number.to_string())]), t!(write_off_done)))
}
