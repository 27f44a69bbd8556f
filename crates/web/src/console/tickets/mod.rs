//! Looking tickets up, and voiding one.

pub mod batch;
pub mod print;

use super::context::PageContext;
use super::people::{person, person_link, requested_person, state_badge, state_cause};
use super::validity;
use super::words::{names, when};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, action, button_to, empty, facts, link, table, wide};
use crate::ui::words::{capitalize, rich, t};
use badgewire_access::Person;
use badgewire_gateway::Role;
use badgewire_gateway::service::PersonView;
use badgewire_messages::Result;
use maud::{Markup, html};

/// How many of the newest batches the filter offers.
const MAX_BATCHES: usize = 200;

/// The limits of a ticket in words: its uses, hours and dates.
fn terms(ticket: &Person) -> String {
    let all = [
        ticket.uses.map(|count| t!(terms_uses, count)),
        ticket.hours.map(|count| t!(terms_hours, count)),
        ticket.valid_from.map(|from| t!(terms_from, date = validity::words(from))),
        ticket.valid_until.map(|until| t!(terms_until, date = validity::words(until))),
    ];
    let terms = crate::ui::words::list(all.into_iter().flatten());
    if terms.is_empty() { t!(terms_none) } else { capitalize(&terms) }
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
        html! { (state_badge(view)) (state_cause(ctx, view)) },
    ]
}

pub fn list(ctx: &PageContext) -> Result<Reply> {
    let (form, site, pager) = (&ctx.form, ctx.services.site.current()?, Pager::new(ctx, ROWS_PER_PAGE));
    let (search, batch) = (form.get("search"), form.given("batch"));
    let mut all = Vec::from_iter(site.people.ticket_holders());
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
        @if ctx.may(Role::Operator) { (button_to("/tickets/new", "primary", "add", &t!(tickets_issue))) }
    };
    Page::new(t!(section_tickets)).actions(issue).show(html! {
        form.filters.search #form role="search" data-search {
            (form.field("search", &t!(tickets_search)).hide_label().input("search"))
            (form.field("batch", &t!(ticket_batch)).hide_label()
                .select([("", t!(tickets_any_batch))].into_iter()
                .chain(batches.iter().map(|&name| (name, name.to_owned())))))
            button.unscripted { (t!(button_search)) }
        }
        .stack #results {
            header {
                p.hint role="status" { (t!(tickets_count, count = all.len())) }
                @if let Some(batch) = batch {
                    (button_to(
                        &link("/tickets/print", [("batch", batch)]), "small", "print", &t!(tickets_print_batch)
                    ))
                }
            }
            .card.flush {
                @if !all.is_empty() {
                    @let headings = [
                        t!(ticket_barcode),
                        wide(t!(ticket_batch)),
                        wide(t!(ticket_valid_for)),
                        wide(t!(ticket_last_used)),
                        t!(label_status),
                    ];
                    (table(&headings, views.iter().map(|view| row(ctx, view))))
                }
                @else if has_any {
                    (empty(&t!(tickets_not_found), html! { (t!(tickets_not_found_advice)) }))
                }
                @else { (empty(&t!(tickets_empty), html! {
                    @if ctx.may(Role::Operator) {
                        @let issue = html! { a href="/tickets/new" { (t!(tickets_issue_link)) } };
                        (rich!(tickets_empty_advice; issue = issue))
                    } @else { (t!(tickets_ask_operator)) }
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
        (button_to(&link("/tickets/print", [("number", &*number)]), "", "print", &t!(button_print)))
        @if ctx.may(Role::Operator) {
            @let (verb, words) = if ticket.blocked {
                ("unblock", t!(ticket_button_restore))
            } else { ("block", t!(ticket_button_void)) };
            (action("/people/act", &[("number", &number), ("do", verb)], &words).button())
            @if view.inside {
                (action("/tickets/write-off", &[("ticket", barcode)], &t!(record_lost_ticket))
                    .confirm(&t!(write_off_question), &t!(write_off_effect)))
            }
        }
    };
    let page = Page::new(t!(ticket_title, ticket = barcode));
    page.under("/tickets", t!(section_tickets)).actions(actions).show(html! {
        section.card.stack #standing data-live {
            header { h2 { (t!(label_status)) } (state_badge(&view)) }
            (state_cause(ctx, &view))
            (facts([
                (&t!(ticket_valid_for), Some(terms(ticket))),
                (&t!(label_uses_left), view.uses_left.map(|left| left.to_string())),
                (&t!(label_expires), view.runs_out.map(|end| when(end, zone))),
                (&t!(ticket_last_used), Some(view.last_seen.map_or_else(|| t!(never_seen), |seen| when(seen, zone)))),
                (&t!(ticket_batch), ticket.batch.clone()),
                (&t!(label_groups), Some(names(&ticket.groups))),
            ]))
        }
        (person::history(ctx, ticket)?)
    })
}
