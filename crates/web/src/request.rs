//! Extractors for a request's body, query and path. They limit size and time, and fail with a [`Problem`].

use crate::problem::{Problem, Result};
use axum::body::Bytes;
use axum::extract::{self, FromRequest, FromRequestParts, Request};
use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::routing::MethodFilter;
use badgewire_messages::{Message, message};
use futures_util::StreamExt;
use serde::de::DeserializeOwned;
use std::time::Duration;
use tokio::sync::Semaphore;
use tokio::time::{Instant, timeout, timeout_at};

pub const MAX_JSON: usize = 1 << 20;
const MAX_PER_PAGE: usize = 10_000;
/// The longest time that a client may pause while it sends a body.
const PAUSE_TIMEOUT: Duration = Duration::from_secs(30);
/// A body must arrive within [`PAUSE_TIMEOUT`], plus one second for each this many bytes received.
const MIN_BYTES_PER_SECOND: u32 = 1000;
/// A body that takes longer than this needs a permit from [`SLOW_BODIES`].
const SLOW_AFTER: Duration = Duration::from_secs(2);

/// Slow senders get only a quarter of the server's connections, so others are answered meanwhile.
static SLOW_BODIES: Semaphore = Semaphore::const_new(128);

fn bad_request(what: Message) -> Problem {
    Problem::new(StatusCode::BAD_REQUEST, what)
}

pub fn page_size(limit: Option<usize>) -> Result<usize> {
    let size = Some(limit.unwrap_or(1000)).filter(|size| (1..=MAX_PER_PAGE).contains(size));
    size.ok_or_else(|| bad_request(message!(limit_out_of_range, most = MAX_PER_PAGE)))
}

pub async fn body(request: Request, max_bytes: usize) -> Result<Bytes> {
    let mut reading = std::pin::pin!(read_body(request, max_bytes));
    if let Ok(result) = timeout(SLOW_AFTER, &mut reading).await {
        return result;
    }
    let _permit = SLOW_BODIES
        .try_acquire()
        .map_err(|_| Problem::new(StatusCode::SERVICE_UNAVAILABLE, message!(too_many_slow_uploads)))?;
    reading.await
}

async fn read_body(request: Request, max_bytes: usize) -> Result<Bytes> {
    let too_large =
        || Problem::new(StatusCode::PAYLOAD_TOO_LARGE, message!(body_too_large, mebibytes = max_bytes >> 20));
    if hyper::body::Body::size_hint(request.body()).lower() > max_bytes as u64 {
        return Err(too_large());
    }
    let (mut parts, mut bytes) = (request.into_body().into_data_stream(), Vec::new());
    let too_slow =
        |_| Problem::new(StatusCode::REQUEST_TIMEOUT, message!(body_too_slow, least = MIN_BYTES_PER_SECOND));
    let start = Instant::now();
    let deadline = |received: usize| {
        let earned = Duration::from_secs(received as u64) / MIN_BYTES_PER_SECOND;
        (start + earned).min(Instant::now()) + PAUSE_TIMEOUT
    };
    while let Some(part) = timeout_at(deadline(bytes.len()), parts.next()).await.map_err(too_slow)? {
        bytes.extend(part.map_err(|error| bad_request(message!(body_unreadable, error)))?);
        if bytes.len() > max_bytes {
            return Err(too_large());
        }
    }
    Ok(bytes.into())
}

/// A body that holds a JSON object. The request's `Content-Type` is ignored.
pub struct Body<T>(pub T);

impl<T: DeserializeOwned, S: Sync> FromRequest<S> for Body<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self> {
        let bytes = body(request, MAX_JSON).await?;
        // Without this check, Serde would also accept an array that lists the fields in order.
        if !bytes.trim_ascii_start().starts_with(b"{") {
            return Err(bad_request(message!(body_not_an_object)));
        }
        serde_json::from_slice(&bytes).map(Self).map_err(|error| bad_request(message!(body_invalid, error)))
    }
}

/// The raw bytes of an uploaded people file.
pub struct Upload(pub Bytes);

impl<S: Sync> FromRequest<S> for Upload {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self> {
        body(request, badgewire_sheets::MAX_BYTES).await.map(Self)
    }
}

/// Wraps an axum extractor so that it fails with a [`Problem`]. It keeps axum's name, because utoipa
/// recognises extractors by name.
macro_rules! with_problems {
    ($name:ident) => {
        pub struct $name<T>(pub T);

        impl<T: DeserializeOwned + Send, S: Send + Sync> FromRequestParts<S> for $name<T> {
            type Rejection = Problem;

            async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self> {
                let found = extract::$name::from_request_parts(parts, state).await;
                found
                    .map(|found| Self(found.0))
                    .map_err(|error| bad_request(message!(bad_parameter, error = error.body_text())))
            }
        }
    };
}

with_problems!(Query);
with_problems!(Path);

/// Pages take only these two methods.
pub fn method_name(method: MethodFilter) -> &'static str {
    if method == MethodFilter::POST { "POST" } else { "GET" }
}
