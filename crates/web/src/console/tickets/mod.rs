//! Looking tickets up, and voiding one.

pub mod batch;
pub mod print;

use super::context::PageContext;
use super::people::{person, person_link, requested_person, state_badge, state_cause};
use super::words::when;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, action, button_to, empty, facts, link, table};
use crate::ui::words::{count, day};
use badgewire_access::Person;
use badgewire_gateway::Role;
use badgewire_gateway::service::PersonView;
use badgewire_messages::{Result, text};
use maud::{Markup, html};

/// How many of the newest batches the filter offers.
const MAX_BATCHES: usize = 200;

/// The limits of a ticket in words: its uses, hours and dates.
fn terms(ticket: &Person) -> String {
    let all = [
        ticket.uses.map(|uses| count(uses as usize, "use", "uses")),
        ticket.hours.map(|hours| count(hours as usize, "hour from first use", "hours from first use")),
        ticket.valid_from.map(|from| format!("from {}", day(from))),
        ticket.valid_until.map(|until| format!("until {}", day(until))),
    ];
    let terms = all.into_iter().flatten().collect::<Vec<_>>().join(", ");
    if terms.is_empty() { "No limit".into() } else { crate::ui::words::capitalize(&terms) }
}

fn row(ctx: &PageContext, view: &PersonView) -> Vec<Markup> {
    let ticket = &view.person;
    vec![
        html! {
            a.who.figure href=(person_link(ticket)) {
                (ticket.ticket.as_deref().unwrap_or_default())
            } p.hint { (ticket.name) }
        },
        html! { (ticket.batch.as_deref().unwrap_or_default()) },
        html! { (terms(ticket)) },
        html! { (view.last_seen.map(|seen| when(seen, &ctx.services.site.config().zone)).unwrap_or_default()) },
        html! { (state_badge(view)) (state_cause(view)) },
    ]
}

pub fn list(ctx: &PageContext) -> Result<Reply> {
    let (form, site, pager) = (&ctx.form, ctx.services.site.current()?, Pager::new(ctx, ROWS_PER_PAGE));
    let (search, batch) = (form.get("search"), form.given("batch"));
    let mut all: Vec<_> = site.people.iter().filter(|person| person.ticket.is_some()).collect();
    all.reverse();
    let mut batches = Vec::from_iter(batch);
    for run in all.chunk_by(|a, b| a.batch == b.batch) {
        batches.extend(
            run[0].batch.as_deref().filter(|name| batches.len() < MAX_BATCHES && !batches.contains(name)),
        );
    }
    let has_any = !all.is_empty();
    all.retain(|ticket| {
        (batch.is_none() || ticket.batch.as_deref() == batch)
            && ticket.ticket.as_ref().is_some_and(|barcode| barcode.contains(search))
    });
    let shown = pager.of(all.iter());
    let views = shown.map(|ticket| ctx.services.people().view(&site, ticket)).collect::<Result<Vec<_>>>()?;
    let issue = html! {
        @if ctx.may(Role::Operator) { (button_to("/tickets/new", "primary", "add", "Issue tickets")) }
    };
    Page::new("Tickets").actions(issue).show(html! {
        form.filters.search #form role="search" data-search {
            (form.field("search", "Scan or type a barcode").hide_label().input("search"))
            (form.field("batch", "Batch").hide_label()
                .select([("", "Any batch")].into_iter().chain(batches.iter().map(|name| (*name, *name)))))
            button.unscripted { "Search" }
        }
        .stack #results {
            header {
                p.hint role="status" { (count(all.len(), "ticket", "tickets")) }
                @if let Some(batch) = batch {
                    (button_to(
                        &link("/tickets/print", [("batch", batch)]), "small", "print", "Print this batch"
                    ))
                }
            }
            .card.flush {
                @if !all.is_empty() {
                    (table(
                        &["Barcode", "~Batch", "~Valid for", "~Last used", "Status"], views.iter()
                            .map(|view| row(ctx, view))
                    ))
                }
                @else if has_any {
                    (empty("No ticket was found", html! {
                        "Check the number under the barcode, or choose any batch."
                    }))
                }
                @else { (empty("No tickets yet", html! {
                    @if ctx.may(Role::Operator) {
                        a href="/tickets/new" { "Issue a batch" }
                    } @else { "Ask an operator to issue a batch" }
                    ", and print it with its barcodes."
                })) }
            }
            (pager.links(ctx, all.len()))
        }
    })
}

pub fn ticket(ctx: &PageContext) -> Result<Reply> {
    let (view, zone) = (requested_person(ctx)?, &ctx.services.site.config().zone);
    let (ticket, number) = (&*view.person, view.person.number.to_string());
    let barcode = ticket.ticket.as_deref().ok_or_else(super::not_found)?;
    let actions = html! {
        (button_to(&link("/tickets/print", [("number", &*number)]), "", "print", "Print"))
        @if ctx.may(Role::Operator) {
            @let (verb, words) = if ticket.blocked {
                ("unblock", "Make it valid again")
            } else { ("block", "Void") };
            (action("/people/act", &[("number", &number), ("do", verb)], words).button())
        }
    };
    Page::new(format!("Ticket {barcode}")).under("/tickets", "Tickets").actions(actions).show(html! {
        section.card.stack #standing data-live {
            header { h2 { "Status" } (state_badge(&view)) }
            (state_cause(&view))
            (facts([
                ("Valid for", Some(terms(ticket))),
                ("Uses left", view.uses_left.map(|left| left.to_string())),
                ("Expires", view.runs_out.map(|end| when(end, zone))),
                ("Last used", Some(view.last_seen.map_or("Never".into(), |seen| when(seen, zone)))),
                ("Batch", ticket.batch.clone()),
                ("Groups", Some(text::short_list(&ticket.groups).to_string())),
            ]))
        }
        (person::history(ctx, ticket)?)
    })
}
