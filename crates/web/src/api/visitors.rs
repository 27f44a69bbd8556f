//! Visitors, and the badges that are lent to them.

use super::{Api, Routes, list, routes};
use crate::auth::Operator;
use crate::problem::Result;
use crate::request::{Body, Path, Query, page_size};
use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use badgewire_access::{Badge, SignIn};
use badgewire_gateway::service::{BadgeView, VisitorFilter, VisitorView};

list!(Visitors, visitors: VisitorView,
    /// This is present if the page is full. Pass it as `after` to get the next page.
    next: u32);
list!(Badges, badges: BadgeView);

#[derive(serde::Deserialize, utoipa::IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct SignOut {
    /// The badge has not come back, so block its card as lost.
    lost: Option<bool>,
}

#[derive(serde::Deserialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
struct BadgeCard {
    /// A card number in any notation.
    card: String,
}

/// A page of visitors
#[utoipa::path(get, path = "/visitors", params(VisitorFilter), responses((status = OK, body = Visitors)))]
async fn visitors(State(api): State<Api>, Query(filter): Query<VisitorFilter>) -> Result<Json<Visitors>> {
    let size = page_size(filter.limit)?;
    let visitors = api.run(move |services| services.visitors().list(&filter, size)).await?;
    Ok(Json(Visitors { next: visitors.get(size - 1).map(|last| last.view.person.number), visitors }))
}

/// Sign a visitor in, now or for later (operator)
#[utoipa::path(post, path = "/visitors", request_body = SignIn, responses((status = CREATED, body = VisitorView)))]
async fn sign_in(
    State(api): State<Api>,
    Operator(by): Operator,
    Body(request): Body<SignIn>,
) -> Result<(StatusCode, Json<VisitorView>)> {
    Ok((StatusCode::CREATED, api.json(move |services| services.visitors().sign_in(&by, request)).await?))
}

/// End a visit, and take its badge back (operator)
#[utoipa::path(post, path = "/visitors/{number}/sign-out", params(SignOut), responses((status = OK, body = VisitorView)))]
async fn sign_out(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(number): Path<u32>,
    Query(how): Query<SignOut>,
) -> Result<Json<VisitorView>> {
    api.json(move |services| services.visitors().sign_out(&by, number, how.lost == Some(true))).await
}

/// The pool of badges, and who has each
#[utoipa::path(get, path = "/badges", responses((status = OK, body = Badges)))]
async fn badges(State(api): State<Api>) -> Result<Json<Badges>> {
    api.json(|services| Ok(Badges { badges: services.visitors().badges()? })).await
}

/// Add a badge to the pool, or give it another card (operator)
#[utoipa::path(put, path = "/badges/{name}", request_body = BadgeCard, responses((status = OK, body = Badge)))]
async fn put_badge(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(name): Path<String>,
    Body(badge): Body<BadgeCard>,
) -> Result<Json<Badge>> {
    api.json(move |services| services.visitors().put_badge(&by, &name, &badge.card)).await
}

/// Take a badge out of the pool (operator)
#[utoipa::path(delete, path = "/badges/{name}", responses((status = NO_CONTENT)))]
async fn remove_badge(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(name): Path<String>,
) -> Result<StatusCode> {
    api.act(move |services| services.visitors().remove_badge(&by, &name)).await
}

pub const ROUTES: Routes = routes![visitors, sign_in, sign_out, badges, put_badge, remove_badge];
