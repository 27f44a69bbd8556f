//! The takings, the cashiers' shifts, and how full an area was.

use super::{Api, Routes, list, routes};
use crate::auth::{Cashier, author, require_role};
use crate::exports;
use crate::problem::Result;
use crate::request::{Body, Path, Query, page_size};
use axum::extract::State;
use axum::response::Response;
use axum::{Extension, Json};
use badgewire_access::parking::Money;
use badgewire_gateway::payment::Payment;
use badgewire_gateway::service::{Peaks, Receipt, ShiftReport, TakingsFilter, TakingsReport};
use badgewire_gateway::{Role, Token};
use serde::Deserialize;

const SHIFTS_PER_PAGE: usize = 50;

list!(Payments, payments: Payment,
    /// This is present if the page is full. Pass it as `after` to get the next page.
    next: i64);
list!(Shifts, shifts: ShiftReport,
    /// This is present if the page is full. Pass it as `before` to get the next page.
    next: i64);

#[derive(Deserialize, utoipa::IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct PaymentPage {
    /// The first day, or a time. The default is that of the first record.
    from: Option<String>,
    /// The last day, or a time. The default is today.
    until: Option<String>,
    area: Option<String>,
    /// The name of an account or a token.
    cashier: Option<String>,
    /// List only the records after this number.
    after: Option<i64>,
    /// The size of the page.
    limit: Option<usize>,
}

#[derive(Deserialize, utoipa::IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct Days {
    /// The first day, or a time. The default is the day of `until`.
    from: Option<String>,
    /// The last day, or a time. The default is today.
    until: Option<String>,
}

#[derive(Deserialize, utoipa::IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct ShiftPage {
    /// List only the closed shifts below this number.
    before: Option<i64>,
}

#[derive(Default, Deserialize, utoipa::ToSchema)]
#[serde(default, deny_unknown_fields)]
struct Closing {
    /// The cash that was counted, without the float.
    counted: Option<Money>,
    /// Close the shift of this account or token instead. This needs an operator.
    cashier: Option<String>,
}

/// The totals of the takings
#[utoipa::path(get, path = "/takings", params(TakingsFilter), responses((status = OK, body = TakingsReport)))]
async fn takings(State(api): State<Api>, Query(filter): Query<TakingsFilter>) -> Result<Json<TakingsReport>> {
    api.json(move |services| services.takings().report(&filter)).await
}

/// The takings as CSV
///
/// The file has each record, or with `by` the totals.
#[utoipa::path(get, path = "/takings/export", params(TakingsFilter), responses((status = OK, body = String, content_type = "text/csv")))]
async fn export_takings(State(api): State<Api>, Query(filter): Query<TakingsFilter>) -> Result<Response> {
    api.run(move |services| exports::takings(services, filter)).await
}

/// A page of the records of the takings, oldest first
#[utoipa::path(get, path = "/payments", params(PaymentPage), responses((status = OK, body = Payments)))]
async fn payments(State(api): State<Api>, Query(page): Query<PaymentPage>) -> Result<Json<Payments>> {
    let PaymentPage { from, until, area, cashier, after, limit } = page;
    let (from, size) = (from.or(Some("0001-01-01".into())), page_size(limit)?);
    let filter = TakingsFilter { from, until, area, cashier, by: None };
    let payments = api.run(move |services| services.takings().records(&filter, after, false, size)).await?;
    Ok(Json(Payments { next: payments.get(size - 1).map(|last| last.number), payments }))
}

/// One record, with all that its receipt says
#[utoipa::path(get, path = "/payments/{number}", responses((status = OK, body = Receipt)))]
async fn receipt(State(api): State<Api>, Path(number): Path<i64>) -> Result<Json<Receipt>> {
    api.json(move |services| services.takings().receipt(number)).await
}

/// The most that were inside an area at once, for each hour, or for each day if more than 8 days are asked for
#[utoipa::path(get, path = "/areas/{name}/occupancy", params(Days), responses((status = OK, body = Peaks)))]
async fn occupancy(
    State(api): State<Api>,
    Path(name): Path<String>,
    Query(days): Query<Days>,
) -> Result<Json<Peaks>> {
    api.json(move |services| services.takings().peaks(&name, days.from.as_deref(), days.until.as_deref()))
        .await
}

/// The open shifts, and then a page of the closed ones, newest first
#[utoipa::path(get, path = "/shifts", params(ShiftPage), responses((status = OK, body = Shifts)))]
async fn shifts(State(api): State<Api>, Query(page): Query<ShiftPage>) -> Result<Json<Shifts>> {
    api.json(move |services| {
        let open = if page.before.is_none() { services.takings().open_shifts()? } else { Vec::new() };
        let closed = services.takings().closed_shifts(None, page.before, SHIFTS_PER_PAGE)?;
        Ok(Shifts {
            next: closed.get(SHIFTS_PER_PAGE - 1).and_then(|last| last.number),
            shifts: [open, closed].concat(),
        })
    })
    .await
}

/// What this token has taken since its last closing (viewer or cashier)
#[utoipa::path(get, path = "/shift", responses((status = OK, body = ShiftReport)))]
async fn own_shift(State(api): State<Api>, Extension(token): Extension<Token>) -> Result<Json<ShiftReport>> {
    api.json(move |services| services.takings().open_shift(&author(&token))).await
}

/// Close this token's shift, and get its closing report (cashier)
#[utoipa::path(post, path = "/shift/close", request_body = Closing, responses((status = OK, body = ShiftReport)))]
async fn close_shift(
    State(api): State<Api>,
    Cashier(by): Cashier,
    Extension(token): Extension<Token>,
    Body(closing): Body<Closing>,
) -> Result<Json<ShiftReport>> {
    if closing.cashier.is_some() {
        require_role(&token, Role::Operator)?;
    }
    api.json(move |services| {
        let other = closing.cashier.map(|name| services.takings().cashier(&name)).transpose()?;
        services.takings().close_shift(&by, other.as_ref().unwrap_or(&by), closing.counted)
    })
    .await
}

pub const ROUTES: Routes =
    routes![takings, export_takings, payments, receipt, occupancy, shifts, own_shift, close_shift];
