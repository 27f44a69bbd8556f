//! An operator's own discount, and a free exit.

use super::{cashier, checked, money};
use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::words::t;
use badgewire_gateway::service::{FreeExit, NewDiscount};
use badgewire_messages::{Result, message};
use maud::html;

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, stay) = (&ctx.form, ctx.services.stays().due(ctx.form.get("ticket"))?);
    let choices =
        [("discount", t!(record_discount)), ("free", t!(record_free_exit)), ("gone", t!(waive_gone))];
    Page::new(t!(waive_title)).under(cashier::HERE, t!(tab_cashier)).show(html! {
        form.card.form.narrow #form method="post" {
            h2 { (t!(cashier_due, amount = money(ctx, stay.amount))) }
            (cashier::stay_facts(ctx, &stay))
            (form.field("do", &t!(takings_type)).select(choices))
            (form.field("off", &t!(waive_off)).hint(&t!(waive_off_hint)).input("text"))
            (form.field("reason", &t!(takings_reason)).required().input("text"))
            .buttons { button.primary { (t!(button_save)) } }
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let (form, stays, by) = (&ctx.form, ctx.services.stays(), ctx.by());
    let (ticket, reason, off) = (form.get("ticket"), form.get("reason").into(), form.get("off").to_owned());
    let (gone, back) = (form.get("do") == "gone", cashier::address(ticket));
    let (result, reply) = match form.get("do") {
        "free" | "gone" if !off.is_empty() => {
            form.add_mistake("off", message!(waive_off_only_for_discount));
            return page(ctx);
        }
        "free" | "gone" => (
            stays.free_exit(&by, ticket, &FreeExit { reason, gone }),
            if gone {
                Reply::Redirect(cashier::HERE.into(), t!(waive_stay_ended))
            } else {
                Reply::Redirect(back, t!(waive_may_leave))
            },
        ),
        _ => (
            stays.discount(&by, ticket, &NewDiscount { shop: None, off: Some(off), reason }),
            Reply::Redirect(back, t!(discount_given)),
        ),
    };
    if checked(ctx, result).is_some() { Ok(reply) } else { page(ctx) }
}
