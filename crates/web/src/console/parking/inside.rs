//! Who is inside an area, and the correction of its count.

use super::{areas, money};
use crate::console::context::PageContext;
use crate::console::words::{clock, label, when};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{ROWS_PER_PAGE, empty, link, table, wide};
use crate::ui::words::t;
use badgewire_gateway::Role;
use badgewire_gateway::service::StayView;
use badgewire_messages::{Result, message};
use maud::html;

const HERE: &str = "/tickets/inside";

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, site) = (&ctx.form, ctx.services.site.current()?);
    let view = ctx.services.areas().get(form.get("area"))?;
    let name = &*view.area.name;
    let stays = ctx.services.stays().inside(name, form.number("after"), ROWS_PER_PAGE + 1)?;
    let next = (stays.len() > ROWS_PER_PAGE).then(|| stays[ROWS_PER_PAGE - 1].stay.to_string());
    let row = |stay: &StayView| {
        let holder = stay.person_number.and_then(|number| site.people.get(number));
        let holder = holder.filter(|holder| !holder.is_bare_ticket()).map(|holder| label(holder));
        vec![
            html! {
                @if let Some(ticket) = &stay.ticket { a.figure href=(super::cashier::address(ticket)) { (ticket) } }
                p { (holder.unwrap_or_default()) }
            },
            html! { (when(stay.entered, &site.zone)) },
            html! { @if !stay.payments.is_empty() { (money(ctx, stay.paid)) } },
            html! {
                @if stay.tariff.is_some() { (money(ctx, stay.amount)) } @else { (t!(area_no_tariff)) }
                @if let Some(end) = stay.leave_by { p.hint { (t!(stay_leave_by, time = clock(end.at, &site.zone))) } }
            },
        ]
    };
    let headings = [t!(stay_holder), t!(stay_entered), wide(t!(stay_paid)), t!(stay_due)];
    Page::new(t!(area_show_inside)).under(areas::HERE, t!(tab_areas)).show(html! {
        section.card.stack #summary data-live { (areas::summary(&view)) }
        @if ctx.may(Role::Operator) {
            form.pair.narrow #form method="post" {
                (form.field("inside", &t!(area_count_label)).required().input("digits"))
                button { (t!(area_count_title)) }
            }
        }
        .stack #list data-live {
            .card.flush {
                @if stays.is_empty() { (empty(&t!(area_nobody_listed), html! {})) }
                @else { (table(&headings, stays.iter().take(ROWS_PER_PAGE).map(row))) }
            }
            @if let Some(next) = next {
                nav.pager aria-label=(t!(pager_label)) {
                    a.button.small href=(link(HERE, [("area", name), ("after", &next)])) rel="next" { (t!(pager_next)) }
                }
            }
        }
    })
}

pub fn correct(ctx: &PageContext) -> Result<Reply> {
    let (form, name) = (&ctx.form, ctx.form.get("area"));
    if !form.is_on("inside") {
        form.add_mistake("inside", message!(tariff_value_needed));
    }
    let correct = |inside| form.check("inside", ctx.services.areas().set_count(&ctx.by(), name, inside));
    let Some(view) = form.number("inside").and_then(correct) else { return page(ctx) };
    let done =
        format!("{} {}", t!(area_count_saved, name, count = view.occupancy.inside), t!(area_count_hint));
    Ok(Reply::Redirect(link(HERE, [("area", name)]), done))
}
