//! The lines of the site.

use super::{Api, Routes, blocking, list, routes};
use crate::problem::Result;
use crate::request::Path;
use axum::Json;
use axum::extract::State;
use axum::response::Response;
use badgewire_gateway::service::LineView;

list!(Lines, lines: LineView);

/// All lines, with their faults, what to check, and their health over the last day
#[utoipa::path(get, path = "/lines", responses((status = OK, body = Lines)))]
async fn lines(State(api): State<Api>) -> Result<Json<Lines>> {
    api.json(|services| Ok(Lines { lines: services.health().lines()? })).await
}

/// One line
#[utoipa::path(get, path = "/lines/{name}", responses((status = OK, body = LineView)))]
async fn line(State(api): State<Api>, Path(name): Path<String>) -> Result<Json<LineView>> {
    api.json(move |services| services.health().line(&name)).await
}

/// Download a report of the messages from the devices on a line
///
/// The report has the same format as `badgewire report`. PINs and card numbers are masked.
#[utoipa::path(get, path = "/lines/{name}/report", responses((status = OK, body = Object)))]
async fn line_report(State(api): State<Api>, Path(name): Path<String>) -> Result<Response> {
    blocking(move || api.line_traffic.report(&name)).await
}

pub const ROUTES: Routes = routes![lines, line, line_report];
