//! Areas and tariffs.

use super::{Api, Routes, list, routes};
use crate::auth::{Admin, Operator};
use crate::problem::Result;
use crate::request::{Body, Path, Query, page_size};
use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use badgewire_access::parking::{Area, Tariff};
use badgewire_gateway::service::{AreaView, Quote, QuoteRequest, StayView};

list!(Areas, areas: AreaView);
list!(Tariffs, tariffs: Tariff);
list!(Stays, stays: StayView,
    /// This is present if the page is full. Pass it as `after` to get the next page.
    next: i64);

#[derive(serde::Deserialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
struct Count {
    /// How many are really inside.
    inside: u32,
}

#[derive(serde::Deserialize, utoipa::IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct StayPage {
    /// List only the stays after this one.
    after: Option<i64>,
    /// The size of the page.
    limit: Option<usize>,
}

/// All areas, with how many are inside and how many places are free
#[utoipa::path(get, path = "/areas", responses((status = OK, body = Areas)))]
async fn areas(State(api): State<Api>) -> Result<Json<Areas>> {
    api.json(|services| Ok(Areas { areas: services.areas().list()? })).await
}

/// One area
#[utoipa::path(get, path = "/areas/{name}", responses((status = OK, body = AreaView)))]
async fn area(State(api): State<Api>, Path(name): Path<String>) -> Result<Json<AreaView>> {
    api.json(move |services| services.areas().get(&name)).await
}

/// Add or replace an area (admin)
#[utoipa::path(put, path = "/areas/{name}", request_body = Area, responses((status = OK, body = AreaView)))]
async fn put_area(
    State(api): State<Api>,
    Admin(by): Admin,
    Path(name): Path<String>,
    Body(area): Body<Area>,
) -> Result<Json<AreaView>> {
    api.json(move |services| services.areas().put(&by, Area { name, ..area })).await
}

/// Remove an area that is empty (admin)
#[utoipa::path(delete, path = "/areas/{name}", responses((status = NO_CONTENT)))]
async fn remove_area(
    State(api): State<Api>,
    Admin(by): Admin,
    Path(name): Path<String>,
) -> Result<StatusCode> {
    api.act(move |services| services.areas().remove(&by, &name)).await
}

/// Correct the number that is inside an area (operator)
#[utoipa::path(put, path = "/areas/{name}/count", request_body = Count, responses((status = OK, body = AreaView)))]
async fn set_count(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(name): Path<String>,
    Body(count): Body<Count>,
) -> Result<Json<AreaView>> {
    api.json(move |services| services.areas().set_count(&by, &name, count.inside)).await
}

/// A page of the tickets and people that are inside an area, oldest first
#[utoipa::path(get, path = "/areas/{name}/stays", params(StayPage), responses((status = OK, body = Stays)))]
async fn stays(
    State(api): State<Api>,
    Path(name): Path<String>,
    Query(page): Query<StayPage>,
) -> Result<Json<Stays>> {
    let size = page_size(page.limit)?;
    let stays = api.run(move |services| services.stays().inside(&name, page.after, size)).await?;
    Ok(Json(Stays { next: stays.get(size - 1).map(|last| last.stay), stays }))
}

/// All tariffs
#[utoipa::path(get, path = "/tariffs", responses((status = OK, body = Tariffs)))]
async fn tariffs(State(api): State<Api>) -> Result<Json<Tariffs>> {
    api.json(|services| {
        Ok(Tariffs { tariffs: services.site.current()?.rules.tariffs.values().cloned().collect() })
    })
    .await
}

/// One tariff
#[utoipa::path(get, path = "/tariffs/{name}", responses((status = OK, body = Tariff)))]
async fn tariff(State(api): State<Api>, Path(name): Path<String>) -> Result<Json<Tariff>> {
    api.json(move |services| services.site.current()?.tariff(&name).cloned()).await
}

/// Add or replace a tariff; what has been paid stays paid (admin)
#[utoipa::path(put, path = "/tariffs/{name}", request_body = Tariff, responses((status = OK, body = Tariff)))]
async fn put_tariff(
    State(api): State<Api>,
    Admin(by): Admin,
    Path(name): Path<String>,
    Body(tariff): Body<Tariff>,
) -> Result<Json<Tariff>> {
    api.json(move |services| services.site.edit(&by, |site| site.put_tariff(Tariff { name, ..tariff }))).await
}

/// Remove a tariff that no area uses (admin)
#[utoipa::path(delete, path = "/tariffs/{name}", responses((status = NO_CONTENT)))]
async fn remove_tariff(
    State(api): State<Api>,
    Admin(by): Admin,
    Path(name): Path<String>,
) -> Result<StatusCode> {
    api.act(move |services| services.site.edit(&by, |site| site.remove_tariff(&name))).await
}

/// What a stay would cost
#[utoipa::path(get, path = "/tariffs/{name}/price", params(QuoteRequest), responses((status = OK, body = Quote)))]
async fn price(
    State(api): State<Api>,
    Path(name): Path<String>,
    Query(stay): Query<QuoteRequest>,
) -> Result<Json<Quote>> {
    api.json(move |services| services.areas().quote(&name, &stay)).await
}

pub const ROUTES: Routes = routes![
    areas,
    area,
    put_area,
    remove_area,
    set_count,
    stays,
    tariffs,
    tariff,
    put_tariff,
    remove_tariff,
    price
];
