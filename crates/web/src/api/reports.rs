//! The reports that are made from the journal: hours, the roll call, and the holders of a card.

use super::{Api, Routes, list, routes};
use crate::auth::Operator;
use crate::exports;
use crate::problem::Result;
use crate::request::{Body, Path, Query};
use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use axum::response::Response;
use badgewire_gateway::service::{Attendance, CardHolder, HoursFilter, NewCorrection, RollCall, Total};

list!(CardHolders, holders: CardHolder);

#[derive(serde::Serialize, utoipa::ToSchema)]
struct Months {
    attendance: Vec<Attendance>,
    /// This is present if you give `by`.
    #[serde(skip_serializing_if = "Option::is_none")]
    totals: Option<Vec<Total>>,
}

/// Hours for each person in a month
#[utoipa::path(get, path = "/attendance", params(HoursFilter), responses((status = OK, body = Months)))]
async fn attendance(State(api): State<Api>, Query(filter): Query<HoursFilter>) -> Result<Json<Months>> {
    api.json(move |services| {
        let attendance = services.reports().attendance(&filter)?;
        Ok(Months { totals: filter.by.map(|by| by.totals(&attendance)), attendance })
    })
    .await
}

/// Hours for each person in a month, as CSV
///
/// With `by`, the file has the totals instead.
#[utoipa::path(
    get,
    path = "/attendance/export",
    params(HoursFilter),
    responses((status = OK, body = String, content_type = "text/csv"))
)]
async fn export_attendance(State(api): State<Api>, Query(filter): Query<HoursFilter>) -> Result<Response> {
    api.run(move |services| exports::attendance(services, &filter, "attendance")).await
}

/// Add, move or remove a swipe in a person's hours (operator)
///
/// The original entry stays in the journal, and a `correction` entry is added.
#[utoipa::path(post, path = "/attendance/corrections", request_body = NewCorrection, responses((status = NO_CONTENT)))]
async fn correct_attendance(
    State(api): State<Api>,
    Operator(by): Operator,
    Body(new): Body<NewCorrection>,
) -> Result<StatusCode> {
    api.act(move |services| services.reports().correct(&by, &new)).await
}

/// Who is inside
#[utoipa::path(get, path = "/roll-call", responses((status = OK, body = RollCall)))]
async fn roll_call(State(api): State<Api>) -> Result<Json<RollCall>> {
    api.json(|services| services.reports().roll_call()).await
}

/// Tick a person off at the assembly point (operator)
#[utoipa::path(put, path = "/roll-call/ticks/{number}", responses((status = NO_CONTENT)))]
async fn tick(State(api): State<Api>, Operator(by): Operator, Path(number): Path<u32>) -> Result<StatusCode> {
    api.act(move |services| services.reports().tick(&by, number, true)).await
}

/// Take a person's tick away (operator)
#[utoipa::path(delete, path = "/roll-call/ticks/{number}", responses((status = NO_CONTENT)))]
async fn untick(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(number): Path<u32>,
) -> Result<StatusCode> {
    api.act(move |services| services.reports().tick(&by, number, false)).await
}

/// End the roll call, and remove all ticks (operator)
#[utoipa::path(delete, path = "/roll-call/ticks", responses((status = NO_CONTENT)))]
async fn end_roll_call(State(api): State<Api>, Operator(by): Operator) -> Result<StatusCode> {
    api.act(move |services| services.reports().end_roll_call(&by)).await
}

/// Who held a card when
#[utoipa::path(get, path = "/cards/{card}/holders", responses((status = OK, body = CardHolders)))]
async fn card_holders(State(api): State<Api>, Path(card): Path<String>) -> Result<Json<CardHolders>> {
    api.json(move |services| Ok(CardHolders { holders: services.journal().card_holders(&card)? })).await
}

pub const ROUTES: Routes = routes![
    attendance,
    export_attendance,
    correct_attendance,
    roll_call,
    tick,
    untick,
    end_roll_call,
    card_holders
];
