//! The photos of people.

use super::{Api, Routes, routes};
use crate::auth::Operator;
use crate::problem::Result;
use crate::request::{Path, Upload};
use crate::ui::add_security_headers;
use axum::extract::State;
use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use badgewire_gateway::service::Photo;

/// A person's photo
#[utoipa::path(
    get,
    path = "/people/{number}/photo",
    responses((status = OK, content((String = "image/jpeg"), (String = "image/png"))))
)]
async fn photo(State(api): State<Api>, Path(number): Path<u32>) -> Result<Response> {
    let Photo { media_type, bytes } = api.run(move |services| services.people().photo(number)).await?;
    Ok(add_security_headers(([(CONTENT_TYPE, media_type)], bytes).into_response()).await)
}

/// Add or replace a person's photo (operator)
#[utoipa::path(
    put,
    path = "/people/{number}/photo",
    request_body(
        content = String,
        content_type = "application/octet-stream",
        description = "JPEG or PNG, of at most 200 kB and 2,000 pixels on each side"
    ),
    responses((status = NO_CONTENT))
)]
async fn put_photo(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(number): Path<u32>,
    Upload(file): Upload,
) -> Result<StatusCode> {
    api.act(move |services| services.people().set_photo(&by, number, Some(&Photo::new(file.into())?))).await
}

/// Remove a person's photo (operator)
#[utoipa::path(delete, path = "/people/{number}/photo", responses((status = NO_CONTENT)))]
async fn remove_photo(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(number): Path<u32>,
) -> Result<StatusCode> {
    api.act(move |services| services.people().set_photo(&by, number, None)).await
}

pub const ROUTES: Routes = routes![photo, put_photo, remove_photo];
