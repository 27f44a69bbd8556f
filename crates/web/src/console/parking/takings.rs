//! The takings of some days: their totals, the graph of each area, and each record.

use super::{cashier_label, checked, full_time, graph, means_label, money_in, receipt};
use crate::console::context::PageContext;
use crate::exports;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{ROWS_PER_PAGE, empty, icon, link, table, wide};
use crate::ui::words::{day, t};
use badgewire_access::parking::Money;
use badgewire_gateway::payment::Payment;
use badgewire_gateway::service::{TakingsBy, TakingsFilter, TakingsReport, TakingsTotal};
use badgewire_messages::{Result, text};
use maud::{Markup, html};

const HERE: &str = "/tickets/takings";
/// If more areas have a tariff, the filter chooses one.
const MAX_GRAPHS: usize = 4;

/// A heading, and the amount below it.
type Column = (String, fn(&TakingsTotal) -> Money);

/// Without dates, it has the last seven days.
fn filter(ctx: &PageContext) -> TakingsFilter {
    let form = &ctx.form;
    let until = form.owned("until").unwrap_or_else(|| ctx.services.site.local_time().date().to_string());
    let week = text::date(&until)
        .ok()
        .map(|last| last.saturating_sub(jiff::SignedDuration::from_hours(6 * 24)).to_string());
    let (from, by) = (form.owned("from").or(week), form.word("by").or(Some(TakingsBy::Day)));
    TakingsFilter { from, until: Some(until), area: form.owned("area"), cashier: form.owned("cashier"), by }
}

fn heading(by: TakingsBy) -> String {
    match by {
        TakingsBy::Day => t!(attendance_day),
        TakingsBy::Cashier => t!(takings_cashier),
        TakingsBy::Means => t!(takings_means),
        TakingsBy::Area => t!(takings_area),
        TakingsBy::Shop => t!(takings_shop),
    }
}

fn totals(report: &TakingsReport) -> Markup {
    let key = |key: &str| match report.by {
        _ if key.is_empty() => None,
        TakingsBy::Day => text::date(key).ok().map(day),
        TakingsBy::Cashier => Some(cashier_label(key)),
        TakingsBy::Means => key.parse().ok().map(means_label),
        TakingsBy::Area | TakingsBy::Shop => Some(key.into()),
    };
    let columns: Vec<Column> = match report.by {
        TakingsBy::Shop => vec![(t!(takings_discounts), |sum| sum.discounts)],
        _ => vec![
            (wide(t!(means_cash)), |sum| sum.cash),
            (wide(t!(means_card)), |sum| sum.card),
            (wide(t!(means_other)), |sum| sum.other),
            (t!(takings_total), |sum| sum.total),
            (wide(t!(takings_refunded)), |sum| sum.refunded),
            (wide(t!(receipt_waived)), |sum| sum.discounts + sum.free_exits),
        ],
    };
    let row = |sum: &TakingsTotal| {
        let amounts = columns.iter().map(|(heading, of)| match of(sum) {
            Money::ZERO if *heading != t!(takings_total) => String::new(),
            amount => money_in(&sum.currency, amount),
        });
        let count = (report.by != TakingsBy::Shop).then(|| sum.payments.to_string());
        let cells =
            [key(&sum.key).unwrap_or_else(|| t!(takings_total))].into_iter().chain(count).chain(amounts);
        Vec::from_iter(
            cells.map(|cell| html! { @if sum.key.is_empty() { strong { (cell) } } @else { (cell) } }),
        )
    };
    let count = (report.by != TakingsBy::Shop).then(|| t!(takings_payments));
    let headings =
        [heading(report.by)].into_iter().chain(count).chain(columns.iter().map(|column| column.0.clone()));
    html! {
        .card.flush.figure #totals {
            @if report.rows.is_empty() { (empty(&t!(takings_none), html! {})) }
            @else { (table(&Vec::from_iter(headings), report.rows.iter().chain(&report.totals).map(row))) }
        }
    }
}

fn records(ctx: &PageContext, filter: &TakingsFilter) -> Result<Markup> {
    let all = ctx.services.takings().records(filter, ctx.form.number("before"), true, ROWS_PER_PAGE)?;
    let row = |record: &Payment| {
        vec![
            html! { (receipt::link_to(record)) @for note in record.shop.iter().chain(&record.reason) { p.hint { (note) } } },
            html! { (full_time(ctx, record.time)) },
            html! { (cashier_label(&record.cashier)) },
            html! {
                (money_in(&record.currency, record.amount + record.waived))
                p.hint { @if record.kind.is_income() || record.amount != Money::ZERO { (means_label(record.means)) } @else { (t!(receipt_waived)) } }
            },
        ]
    };
    let headings = [t!(takings_type), t!(receipt_time), wide(t!(takings_cashier)), t!(calculator_amount)];
    let kept = ["from", "until", "area", "cashier", "by"].map(|name| (name, ctx.form.get(name)));
    Ok(html! {
        @if !all.is_empty() { h2 #records { (t!(takings_records)) } .card.flush { (table(&headings, all.iter().map(row))) } }
        @if let Some(last) = all.get(ROWS_PER_PAGE - 1).map(|last| last.number.to_string()) {
            nav.pager aria-label=(t!(pager_label)) {
                a.button.small href={ (link(HERE, kept.into_iter().chain([("before", &*last)]))) "#records" } rel="next" { (t!(pager_next)) }
            }
        }
    })
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, site, takings, filter) =
        (&ctx.form, ctx.services.site.current()?, ctx.services.takings(), filter(ctx));
    let report = checked(ctx, takings.report(&filter));
    let all = || [(String::new(), t!(takings_all))].into_iter();
    let areas = site.rules.areas.keys().map(|name| (name.clone(), name.clone()));
    let cashiers = takings.cashiers()?.into_iter().map(|name| (name.clone(), cashier_label(&name)));
    let graphs = site
        .rules
        .areas
        .values()
        .filter(|area| filter.area.as_ref().map_or(area.tariff.is_some(), |name| *name == area.name));
    Page::new(t!(section_tickets)).show(html! {
        form.filters #form action=(HERE) {
            (form.field("from", &t!(label_first_day)).saved(filter.from.as_ref()).input("date"))
            (form.field("until", &t!(label_last_day)).saved(filter.until.as_ref()).input("date"))
            (form.field("area", &t!(takings_area)).select(all().chain(areas)))
            (form.field("cashier", &t!(takings_cashier)).select(all().chain(cashiers)))
            (form.field("by", &t!(takings_by)).select(TakingsBy::ALL.iter().map(|&by| (by.word(), heading(by)))))
            .buttons {
                button { (t!(button_show)) }
                button formaction={ (HERE) "/export" } { (icon("download")) (t!(takings_csv_totals)) }
                button formaction={ (HERE) "/export" } name="each" value="on" { (icon("download")) (t!(takings_csv_records)) }
            }
        }
        @if let Some(report) = &report {
            (totals(report))
            @for area in graphs.take(MAX_GRAPHS) {
                @match takings.peaks(&area.name, filter.from.as_deref(), filter.until.as_deref()) {
                    Ok(peaks) => (graph::occupancy(ctx, &peaks)),
                    Err(error) => p.hint { (crate::ui::words::explain(&error)) },
                }
            }
            (records(ctx, &filter)?)
        }
    })
}

pub fn export(ctx: &PageContext) -> Result<Reply> {
    let (filter, is_each) = (filter(ctx), ctx.form.is_on("each"));
    let filter = TakingsFilter { by: filter.by.filter(|_| !is_each), ..filter };
    match exports::takings(&ctx.services, filter) {
        Ok(download) if ctx.form.is_valid() => Ok(exports::for_excel(download)),
        _ => page(ctx),
    }
}
