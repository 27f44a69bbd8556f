//! Who held a card when. The journal shows this above the events of a card.

use crate::console::context::PageContext;
use crate::console::words::{label, when};
use crate::ui::parts::{ROWS_PER_PAGE, link, table};
use crate::ui::words::{day, day_and_time, t};
use badgewire_access::{DayOrTime, Person, PersonRef};
use badgewire_gateway::service::CardHolder;
use badgewire_messages::Result;
use maud::{Markup, html};

fn limit(limit: Option<DayOrTime>) -> String {
    limit.map_or("…".into(), |it| it.time().map_or_else(|| day(it.date), |_| day_and_time(it.start())))
}

fn who(holder: &CardHolder) -> Markup {
    let Some(number) = holder.person_number else { return html! { (t!(holder_not_known)) } };
    let (id, name) = (holder.person_id.clone(), holder.person.clone().unwrap_or_default());
    html! {
        a.who href=(link("/journal", [("person", &*PersonRef::from(number).to_string())])) {
            (label(&Person { number, id, name, ..Person::default() }))
        }
        @if holder.valid_from.or(holder.valid_until).is_some() {
            p.hint { (t!(holder_valid, first = limit(holder.valid_from), last = limit(holder.valid_until))) }
        }
    }
}

pub fn show(ctx: &PageContext, card: &str) -> Result<Markup> {
    let (holders, zone) = (ctx.services.journal().card_holders(card)?, &ctx.services.site.config().zone);
    let rows = holders.iter().rev().map(|holder| {
        vec![
            who(holder),
            html! { (holder.from.map_or_else(|| t!(holder_not_known), |time| when(time, zone))) },
            html! { (holder.until.map_or_else(|| t!(holder_still), |time| when(time, zone))) },
        ]
    });
    let (headings, rows) =
        ([t!(label_person_name), t!(journal_from), t!(journal_until)], Vec::from_iter(rows));
    let (latest, earlier) = rows.split_at(rows.len().min(ROWS_PER_PAGE / 5));
    Ok(html! {
        section.card.flush #holders {
            header { h2 { @if holders.is_empty() { (t!(holders_none)) } @else { (t!(holders_title)) } } }
            @if !latest.is_empty() { (table(&headings, latest.to_vec())) }
            @if !earlier.is_empty() {
                details { summary { (t!(page_and_more, count = earlier.len())) } (table(&headings, earlier.to_vec())) }
            }
        }
    })
}
