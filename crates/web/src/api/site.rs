//! The gateway itself: its health, its metrics, its clock, its tokens and its connections.

use super::idempotency::Holds;
use super::{Api, Routes, list, routes};
use crate::auth::Admin;
use crate::metrics;
use crate::problem::{Problem, Result};
use crate::request::{Body, Path};
use axum::extract::State;
use axum::http::{StatusCode, header};
use axum::response::IntoResponse;
use axum::{Extension, Json};
use badgewire_gateway::service::{Connection, SiteView, Status};
use badgewire_gateway::{Role, Token};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

list!(Tokens, tokens: Token);
list!(Connections, connections: Connection);
list!(Sites, sites: SiteView);

#[derive(Serialize, ToSchema)]
struct Health {
    status: &'static str,
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct NewToken {
    name: String,
    role: Role,
}

#[derive(Serialize, ToSchema)]
struct CreatedToken {
    #[serde(flatten)]
    about: Token,
    /// The secret token. It is shown only once.
    token: String,
}

/// Whether the gateway can do its job
///
/// The check fails if the database cannot be written, is damaged or looks new, or if the clock is wrong. A
/// door that is offline does not make the check fail.
#[utoipa::path(get, path = "/healthz", responses((status = OK, body = Health)))]
async fn health(State(api): State<Api>) -> Result<Json<Health>> {
    api.services
        .health()
        .check()
        .map(|()| Json(Health { status: "ok" }))
        .map_err(|why| Problem::new(StatusCode::SERVICE_UNAVAILABLE, why))
}

/// Metrics for Prometheus
#[utoipa::path(
    get,
    path = "/metrics",
    responses((status = OK, body = String, content_type = "application/openmetrics-text"))
)]
async fn read_metrics(State(api): State<Api>) -> Result<impl IntoResponse> {
    Ok(([(header::CONTENT_TYPE, metrics::MEDIA_TYPE)], api.run(|services| metrics::render(services)).await?))
}

/// The state of the site as a whole
#[utoipa::path(get, path = "/status", responses((status = OK, body = Status)))]
async fn status(State(api): State<Api>) -> Result<Json<Status>> {
    api.json(|services| services.health().status()).await
}

/// Confirm that the clock is right, although it is behind the journal or far ahead of it (admin)
#[utoipa::path(post, path = "/clock/trust", responses((status = NO_CONTENT)))]
async fn trust_clock(State(api): State<Api>, Admin(by): Admin) -> Result<StatusCode> {
    api.act(move |services| services.site.trust_clock(&by)).await
}

/// The names and roles of all tokens (admin)
#[utoipa::path(get, path = "/tokens", responses((status = OK, body = Tokens)))]
async fn tokens(State(api): State<Api>, _: Admin) -> Result<Json<Tokens>> {
    api.json(|services| Ok(Tokens { tokens: services.tokens().list()? })).await
}

/// Create a token (admin)
///
/// The secret is not stored, so a repeat with the same `Idempotency-Key` gets 409.
#[utoipa::path(post, path = "/tokens", request_body = NewToken, responses((status = CREATED, body = CreatedToken)))]
async fn create_token(
    State(api): State<Api>,
    Admin(by): Admin,
    Body(new): Body<NewToken>,
) -> Result<(StatusCode, Extension<Holds>, Json<CreatedToken>)> {
    let (about, token) =
        api.run(move |services| services.tokens().create_token(&by, &new.name, new.role)).await?;
    Ok((StatusCode::CREATED, Extension(Holds::Secret), Json(CreatedToken { about, token })))
}

/// Revoke a token (admin)
#[utoipa::path(delete, path = "/tokens/{name}", responses((status = NO_CONTENT)))]
async fn revoke_token(
    State(api): State<Api>,
    Admin(by): Admin,
    Path(name): Path<String>,
) -> Result<StatusCode> {
    api.act(move |services| services.tokens().revoke_token(&by, &name)).await
}

/// Show the state of the broker and each webhook, and how many entries wait to be sent
#[utoipa::path(get, path = "/connections", responses((status = OK, body = Connections)))]
async fn connections(State(api): State<Api>) -> Result<Json<Connections>> {
    api.json(|services| Ok(Connections { connections: services.sites().connections()? })).await
}

/// The sites of a head office
#[utoipa::path(get, path = "/sites", responses((status = OK, body = Sites)))]
async fn sites(State(api): State<Api>) -> Result<Json<Sites>> {
    api.json(|services| Ok(Sites { sites: services.sites().list()? })).await
}

/// Stop listing a site that no longer exists (admin)
#[utoipa::path(delete, path = "/sites/{name}", responses((status = NO_CONTENT)))]
async fn forget_site(
    State(api): State<Api>,
    Admin(by): Admin,
    Path(name): Path<String>,
) -> Result<StatusCode> {
    api.act(move |services| services.sites().forget_site(&by, &name)).await
}

/// The routes that are outside `/api/v1`.
pub const OUTER_ROUTES: Routes = routes![health, read_metrics];

pub const ROUTES: Routes =
    routes![status, trust_clock, tokens, create_token, revoke_token, connections, sites, forget_site];
