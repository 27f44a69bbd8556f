//! Doors, release and lockdown.

use super::versions::{Condition, Record, Tagged};
use super::{Api, Routes, list, routes, streamed};
use crate::auth::{Admin, Operator};
use crate::problem::{Problem, Result};
use crate::request::{Body, Path, Query};
use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use badgewire_access::DoorChange;
use badgewire_gateway::DoorAction;
use badgewire_gateway::service::{DoorView, Why};
use badgewire_messages::{Error, message};

/// A longer list is sent in parts, so that it is never in memory as a whole.
const DOORS_IN_A_PART: usize = 200;

list!(Doors, doors: DoorView);

#[derive(serde::Serialize, utoipa::ToSchema)]
pub(super) struct Unlocked {
    door: String,
    /// This is always `done`. A refusal has the status 503, and an unknown outcome has the status 504.
    outcome: &'static str,
}

#[derive(serde::Deserialize, utoipa::IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct Question {
    /// The card's number, in any notation. For a lane, give the ticket's barcode.
    card: String,
    /// Answer for this floor of a lift, given by its name or its number.
    floor: Option<String>,
    /// The time to check. The default is now.
    at: Option<String>,
}

fn tagged(door: DoorView) -> Tagged<DoorView> {
    Tagged::by_part(door, |door| &door.rule)
}

/// All doors, with their rules and state
#[utoipa::path(get, path = "/doors", responses((status = OK, body = Doors)))]
async fn doors(State(api): State<Api>) -> Result<Response> {
    let config = api.services.site.config();
    if config.doors.len() <= DOORS_IN_A_PART {
        return Ok(api.json(|services| Ok(Doors { doors: services.doors().list()? })).await?.into_response());
    }
    let site = api.run(|services| services.site.current()).await?;
    let mut starts = (0..config.doors.len()).step_by(DOORS_IN_A_PART);
    let body = streamed(move || {
        let Some(start) = starts.next() else { return Ok(String::new()) };
        let (doors, end) = (api.services.doors(), config.doors.len().min(start + DOORS_IN_A_PART));
        let json = |view| serde_json::to_string(&view).map_err(Error::internal);
        let views = doors.views(&site, &config.doors[start..end])?.map(|view| view.and_then(json));
        let views = badgewire_messages::Result::<Vec<_>>::from_iter(views)?;
        let opening = if start == 0 { r#"{"doors":["# } else { "," };
        Ok([opening, &views.join(","), if end == config.doors.len() { "]}" } else { "" }].concat())
    });
    Ok(([(CONTENT_TYPE, "application/json")], body).into_response())
}

/// One door
#[utoipa::path(
    get,
    path = "/doors/{name}",
    responses((status = OK, body = DoorView, headers(("ETag" = String))))
)]
async fn door(State(api): State<Api>, Path(name): Path<String>) -> Result<Tagged<DoorView>> {
    api.run(move |services| services.doors().get(&name)).await.map(tagged)
}

/// Change the rules of a door (admin)
#[utoipa::path(
    patch,
    path = "/doors/{name}",
    request_body = DoorChange,
    params(Condition),
    responses((status = OK, body = DoorView, headers(("ETag" = String))))
)]
async fn change_door(
    State(api): State<Api>,
    Admin(by): Admin,
    condition: Condition,
    Path(name): Path<String>,
    Body(change): Body<DoorChange>,
) -> Result<Tagged<DoorView>> {
    let api = api.only_if(condition, Record::Door(name.clone()));
    api.run(move |services| {
        services.doors().change(&by, &name, change).and_then(|()| services.doors().get(&name).map(tagged))
    })
    .await
}

/// Unlock a door once (operator)
///
/// The door is unlocked now or not at all. The order is never kept for later.
#[utoipa::path(post, path = "/doors/{name}/unlock", responses((status = OK, body = Unlocked)))]
async fn unlock(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(door): Path<String>,
) -> Result<Json<Unlocked>> {
    operate(api, by, DoorAction::Unlock, door).await
}

/// Lock a door that was found unlocked (operator)
#[utoipa::path(post, path = "/doors/{name}/lock", responses((status = OK, body = Unlocked)))]
async fn lock(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(door): Path<String>,
) -> Result<Json<Unlocked>> {
    operate(api, by, DoorAction::Lock, door).await
}

/// Reset the reader of a jammed lane after the ticket is removed (operator)
#[utoipa::path(post, path = "/doors/{name}/reset", responses((status = OK, body = Unlocked)))]
async fn reset(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(door): Path<String>,
) -> Result<Json<Unlocked>> {
    operate(api, by, DoorAction::Reset, door).await
}

pub(super) async fn operate(
    api: Api,
    by: String,
    action: DoorAction,
    door: String,
) -> Result<Json<Unlocked>> {
    // The order runs in its own task, so it reaches the journal even if the client disconnects.
    let order = tokio::spawn(async move {
        api.services.doors().operate(&by, action, &door).await.map(|()| Unlocked { door, outcome: "done" })
    });
    Ok(Json(order.await.map_err(|_| Problem::new(StatusCode::GATEWAY_TIMEOUT, message!(gateway_stopping)))??))
}

/// Check whether a card would open a door, and why
#[utoipa::path(get, path = "/doors/{name}/why", params(Question), responses((status = OK, body = Why)))]
async fn why(
    State(api): State<Api>,
    Path(name): Path<String>,
    Query(question): Query<Question>,
) -> Result<Json<Why>> {
    api.json(move |services| {
        services.doors().why_at_floor(
            &question.card,
            &name,
            question.floor.as_deref(),
            question.at.as_deref(),
        )
    })
    .await
}

/// Hold every door open until the release is cleared (operator)
#[utoipa::path(post, path = "/release", responses((status = NO_CONTENT)))]
async fn release(State(api): State<Api>, Operator(by): Operator) -> Result<StatusCode> {
    api.act(move |services| services.doors().set_released(&by, true)).await
}

/// Clear the release (operator)
#[utoipa::path(delete, path = "/release", responses((status = NO_CONTENT)))]
async fn clear_release(State(api): State<Api>, Operator(by): Operator) -> Result<StatusCode> {
    api.act(move |services| services.doors().set_released(&by, false)).await
}

/// Start a lockdown: refuse entry to everybody except exempt groups (operator)
///
/// The response comes before the controllers are updated. The `lockdown` field of each door shows whether
/// that door is locked down yet.
#[utoipa::path(post, path = "/lockdown", responses((status = NO_CONTENT)))]
async fn lockdown(State(api): State<Api>, Operator(by): Operator) -> Result<StatusCode> {
    api.act(move |services| services.doors().set_lockdown(&by, true)).await
}

/// Clear the lockdown (operator)
#[utoipa::path(delete, path = "/lockdown", responses((status = NO_CONTENT)))]
async fn clear_lockdown(State(api): State<Api>, Operator(by): Operator) -> Result<StatusCode> {
    api.act(move |services| services.doors().set_lockdown(&by, false)).await
}

pub const ROUTES: Routes = routes![
    doors,
    door,
    change_door,
    unlock,
    lock,
    reset,
    why,
    release,
    clear_release,
    lockdown,
    clear_lockdown
];
