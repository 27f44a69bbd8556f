//! Sheets of tickets with barcodes.

use super::terms;
use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, empty, print_button};
use crate::ui::words::{rich, t};
use badgewire_access::Person;
use badgewire_messages::Result;
use barcoders::sym::{code128::Code128, tf::TF};
use maud::{Markup, html};
use std::fmt::Write;

/// This many tickets fill ten sheets of A4.
const TICKETS_PER_PAGE: usize = 240;
/// The blank modules that a scanner needs on each side.
const QUIET_ZONE: usize = 10;

/// Encodes `text` as one byte for each module (the narrowest bar), with 1 for black. Interleaved 2 of 5 can
/// encode only pairs of digits, so any other text uses Code 128.
fn modules(text: &str, is_interleaved: bool) -> Option<Vec<u8>> {
    let is_pairs = text.len().is_multiple_of(2) && text.bytes().all(|b| b.is_ascii_digit());
    match (is_pairs, is_interleaved) {
        (true, true) => TF::interleaved(text).ok().map(|code| code.encode()),
        // The first letter chooses Code 128's set C or B.
        _ => {
            Code128::new(format!("{}{text}", if is_pairs { 'Ć' } else { 'Ɓ' })).ok().map(|code| code.encode())
        }
    }
}

fn barcode(text: &str, is_interleaved: bool) -> Markup {
    let Some(modules) = modules(text, is_interleaved) else {
        return html! { p { (t!(print_tickets_no_barcode)) } };
    };
    let (mut path, mut at) = (String::new(), QUIET_ZONE);
    for run in modules.chunk_by(|a, b| a == b) {
        if run[0] == 1 {
            let _ = write!(path, "M{at} 0h{0}v1h-{0}z", run.len());
        }
        at += run.len();
    }
    html! {
        svg viewBox={ "0 0 " (at + QUIET_ZONE) " 1" } preserveAspectRatio="none" role="img"
        aria-label=(t!(ticket_barcode)) { path d=(path) {} }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, site, pager) = (&ctx.form, ctx.services.site.current()?, Pager::new(ctx, TICKETS_PER_PAGE));
    let (only, first) = (form.number::<u32>("number"), form.number::<u32>("first").unwrap_or(0));
    let is_wanted = |ticket: &Person| {
        only.map_or(ticket.batch.as_deref() == form.given("batch"), |only| ticket.number == only)
    };
    let all = site
        .people
        .ticket_holders()
        .filter(|ticket| ticket.number >= first && !ticket.blocked && is_wanted(ticket));
    // A second copy of a ticket that is in use would let another car in or out.
    let used = if only.is_none() { ctx.services.people().used_tickets()? } else { Default::default() };
    let all: Vec<_> =
        all.filter(|ticket| !ticket.ticket.as_ref().is_some_and(|barcode| used.contains(barcode))).collect();
    let page = Page::new(t!(print_tickets_title)).under("/tickets", t!(section_tickets));
    page.actions(print_button(&t!(button_print))).show(html! {
        form.filters #form data-search {
            @for name in ["batch", "first", "number"] {
                @if let Some(value) = form.given(name) { input type="hidden" name=(name) value=(value); }
            }
            (form.field("code", &t!(ticket_barcode)).hint(&t!(print_tickets_hint))
                .select([("", "Code 128"), ("itf", "Interleaved 2 of 5")]))
            button.unscripted { (t!(button_show)) }
        }
        .stack #results {
            @if all.is_empty() {
                .card {
                    @let choose = html! { a href="/tickets" { (t!(print_tickets_choose_link)) } };
                    (empty(&t!(print_tickets_empty), rich!(print_tickets_empty_advice; choose = choose)))
                }
            }
            (pager.links(ctx, all.len()))
            ul.sheet { @for ticket in pager.of(all.iter()) {
                @let text = ticket.ticket.as_deref().unwrap_or_default();
                li {
                    strong { (ticket.batch.as_deref().unwrap_or(&ticket.name)) }
                    (barcode(text, form.get("code") == "itf"))
                    code { (text) }
                    small { (terms(ticket)) }
                }
            } }
        }
    })
}
