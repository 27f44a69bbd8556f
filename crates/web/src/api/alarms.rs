//! Alarms, and the test of e-mail.

use super::{Api, Routes, routes};
use crate::auth::{Admin, Operator};
use crate::problem::Result;
use crate::request::{Body, Path};
use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use badgewire_gateway::send_test_email;
use badgewire_gateway::service::{Acknowledge, OpenAlarms};

const MAX_LISTED: usize = 1000;

#[derive(serde::Serialize, utoipa::ToSchema)]
struct Acknowledged {
    /// How many alarms were acknowledged.
    count: usize,
}

/// The first 1,000 alarms that nobody has acknowledged
#[utoipa::path(get, path = "/alarms", responses((status = OK, body = OpenAlarms)))]
async fn alarms(State(api): State<Api>) -> Result<Json<OpenAlarms>> {
    api.json(|services| services.alarms().list(0..MAX_LISTED)).await
}

/// Acknowledge one alarm (operator)
#[utoipa::path(post, path = "/alarms/{number}/acknowledge", request_body = Acknowledge, responses((status = NO_CONTENT)))]
async fn acknowledge(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(number): Path<u64>,
    Body(how): Body<Acknowledge>,
) -> Result<StatusCode> {
    api.act(move |services| services.alarms().acknowledge(&by, Some(number), &how)).await
}

/// Acknowledge all alarms (operator)
#[utoipa::path(post, path = "/alarms/acknowledge", request_body = Acknowledge, responses((status = OK, body = Acknowledged)))]
async fn acknowledge_all(
    State(api): State<Api>,
    Operator(by): Operator,
    Body(how): Body<Acknowledge>,
) -> Result<Json<Acknowledged>> {
    api.json(move |services| Ok(Acknowledged { count: services.alarms().acknowledge(&by, None, &how)? }))
        .await
}

/// Send a test message to those who get alarms by e-mail (admin)
#[utoipa::path(post, path = "/email/test", responses((status = NO_CONTENT)))]
async fn test_email(State(api): State<Api>, _: Admin) -> Result<StatusCode> {
    api.act(|services| send_test_email(&services.site.config())).await
}

pub const ROUTES: Routes = routes![alarms, acknowledge, acknowledge_all, test_email];
