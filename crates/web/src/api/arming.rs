//! Arming, alarm relays, sirens and bells.

use super::doors::{Unlocked, operate};
use super::{Api, Routes, routes};
use crate::auth::Operator;
use crate::problem::Result;
use crate::request::Path;
use axum::Json;
use axum::extract::State;
use badgewire_gateway::DoorAction;

/// Arm a door (operator)
///
/// The response comes when the controller's status has confirmed it. The door needs the function `arming`.
#[utoipa::path(post, path = "/doors/{name}/arm", responses((status = OK, body = Unlocked)))]
async fn arm(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(door): Path<String>,
) -> Result<Json<Unlocked>> {
    operate(api, by, DoorAction::Arm, door).await
}

/// Disarm a door (operator)
#[utoipa::path(post, path = "/doors/{name}/disarm", responses((status = OK, body = Unlocked)))]
async fn disarm(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(door): Path<String>,
) -> Result<Json<Unlocked>> {
    operate(api, by, DoorAction::Disarm, door).await
}

/// Switch the alarm relay or the siren on (operator)
///
/// The door needs the function `alarm_output`.
#[utoipa::path(post, path = "/doors/{name}/alarm-on", responses((status = OK, body = Unlocked)))]
async fn alarm_on(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(door): Path<String>,
) -> Result<Json<Unlocked>> {
    operate(api, by, DoorAction::AlarmOn, door).await
}

/// Switch the alarm relay or the siren off (operator)
#[utoipa::path(post, path = "/doors/{name}/alarm-off", responses((status = OK, body = Unlocked)))]
async fn alarm_off(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(door): Path<String>,
) -> Result<Json<Unlocked>> {
    operate(api, by, DoorAction::AlarmOff, door).await
}

/// Ring the bell once (operator)
///
/// The door needs the function `bell`.
#[utoipa::path(post, path = "/doors/{name}/ring", responses((status = OK, body = Unlocked)))]
async fn ring(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(door): Path<String>,
) -> Result<Json<Unlocked>> {
    operate(api, by, DoorAction::Ring, door).await
}

pub const ROUTES: Routes = routes![arm, disarm, alarm_on, alarm_off, ring];
