//! The lines of the site.

use super::{Api, Routes, blocking};
use crate::problem::Result;
use crate::request::Path;
use axum::extract::State;
use axum::response::Response;
use utoipa_axum::routes;

/// Download a report of the messages from the devices on a line
///
/// The report has the same format as `badgewire report`. PINs and card numbers are masked.
#[utoipa::path(get, path = "/lines/{name}/report", responses((status = OK, body = Object)))]
async fn line_report(State(api): State<Api>, Path(name): Path<String>) -> Result<Response> {
    blocking(move || api.line_traffic.report(&name)).await
}

pub fn routes() -> Routes {
    Routes::new().routes(routes!(line_report))
}
