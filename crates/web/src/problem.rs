//! Errors as RFC 9457 problem documents.

use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use badgewire_messages::{Arguments, Error, ErrorKind, Message, has_code};
use serde::Serialize;

pub type Result<T> = std::result::Result<T, Problem>;

pub const MEDIA_TYPE: &str = "application/problem+json";

/// An error, and the status that it is answered with.
#[derive(Debug)]
pub struct Problem {
    pub status: StatusCode,
    pub error: Error,
}

#[derive(Serialize, utoipa::ToSchema)]
#[schema(as = Problem)]
pub struct Document {
    #[serde(rename = "type")]
    kind: &'static str,
    title: &'static str,
    status: u16,
    /// Which error this is, such as `no_such_door`. A code stays the same in later releases, but `detail` may not.
    code: String,
    /// The values in `detail`.
    #[serde(skip_serializing_if = "Arguments::is_empty")]
    #[schema(required = false)]
    args: Arguments,
    /// What went wrong.
    detail: String,
    /// What you can do to fix the problem.
    #[serde(skip_serializing_if = "Option::is_none")]
    hint: Option<String>,
    /// One line for each bad row of a file.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schema(required = false)]
    errors: Vec<Message>,
    /// The code of each line in `errors`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schema(required = false)]
    error_codes: Vec<String>,
}

impl Problem {
    pub fn new(status: StatusCode, message: Message) -> Self {
        Self { status, error: message.into() }
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        let status = match error.kind {
            _ if has_code!(error.message, precondition_failed) => StatusCode::PRECONDITION_FAILED,
            _ if has_code!(error.message, idempotency_key_reused) => StatusCode::UNPROCESSABLE_ENTITY,
            ErrorKind::Invalid => StatusCode::BAD_REQUEST,
            ErrorKind::NotFound => StatusCode::NOT_FOUND,
            ErrorKind::Conflict => StatusCode::CONFLICT,
            ErrorKind::TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            ErrorKind::Unavailable => StatusCode::SERVICE_UNAVAILABLE,
            ErrorKind::Unknown => StatusCode::GATEWAY_TIMEOUT,
        };
        Self { status, error }
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let Self { status, error } = self;
        let document = Document {
            kind: "about:blank",
            title: status.canonical_reason().unwrap_or_default(),
            status: status.as_u16(),
            code: error.code().into(),
            args: error.message.arguments().clone(),
            detail: error.to_string(),
            hint: error.hint().map(|hint| hint.to_string()),
            error_codes: error.details.iter().map(|detail| detail.code().into()).collect(),
            errors: error.details,
        };
        let mut response =
            (status, [(header::CONTENT_TYPE, MEDIA_TYPE)], axum::Json(document)).into_response();
        if status == StatusCode::UNAUTHORIZED {
            response.headers_mut().insert(header::WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"));
        }
        response
    }
}
