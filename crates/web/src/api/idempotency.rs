//! `Idempotency-Key`: a repeated request gets the first response again, and does nothing.

use super::Api;
use super::parameters::Declared;
use crate::problem::{Problem, Result};
use crate::{auth, request};
use axum::body::{Body, Bytes};
use axum::extract::{Request, State};
use axum::http::{HeaderName, HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use badgewire_access::PersonNumber;
use badgewire_gateway::service::RequestKey;
use badgewire_messages::{Error, ErrorKind, message};
use badgewire_storage::locked;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, Weak};

const MAX_KEY: usize = 255;
const KEPT_HEADERS: [HeaderName; 3] = [header::CONTENT_TYPE, header::ETAG, header::LOCATION];

#[derive(utoipa::IntoParams)]
#[into_params(parameter_in = Header)]
#[expect(dead_code, reason = "it only describes the header")]
pub struct Key {
    /// A text of your choice, such as a UUID. If this token has sent the same request with it in the last 7 days,
    /// nothing is done, and the first response is sent again with `Idempotent-Replayed: true`. If it was another
    /// request, the status is 422. A request that was refused does not use up its key.
    #[param(rename = "Idempotency-Key", nullable = false, min_length = 1, max_length = 255)]
    key: Option<String>,
}

/// An extension of a response, which says how it may be stored. Without it, erasing anybody drops the response.
#[derive(Clone, Copy, PartialEq)]
pub enum Holds {
    /// The response is dropped only when this person is erased.
    Person(PersonNumber),
    /// The response is not stored.
    Secret,
}

/// A lock for each key that is in use.
#[derive(Default)]
pub struct Locks(Mutex<HashMap<Vec<u8>, Weak<tokio::sync::Mutex<()>>>>);

impl Locks {
    fn of(&self, key: &RequestKey) -> Arc<tokio::sync::Mutex<()>> {
        let mut all = locked(&self.0);
        all.retain(|_, lock| lock.strong_count() > 0);
        let lock = all.get(&key.id()).and_then(Weak::upgrade).unwrap_or_default();
        all.insert(key.id(), Arc::downgrade(&lock));
        lock
    }
}

/// Writes one line for each of [`KEPT_HEADERS`], and then the body.
fn encode(headers: &axum::http::HeaderMap, body: &[u8]) -> Vec<u8> {
    let mut parts =
        Vec::from(KEPT_HEADERS.map(|name| headers.get(name).map_or(&[][..], HeaderValue::as_bytes)));
    parts.push(body);
    parts.join(&b'\n')
}

fn replay(status: u16, encoded: &[u8]) -> Response {
    let (mut parts, mut response) =
        (encoded.splitn(KEPT_HEADERS.len() + 1, |&byte| byte == b'\n'), Response::default());
    for (name, value) in KEPT_HEADERS.into_iter().zip(&mut parts).filter(|(_, value)| !value.is_empty()) {
        response.headers_mut().extend(HeaderValue::from_bytes(value).map(|value| (name, value)));
    }
    response.headers_mut().insert("idempotent-replayed", HeaderValue::from_static("true"));
    *response.status_mut() = StatusCode::from_u16(status).unwrap_or_default();
    *response.body_mut() = parts.next().unwrap_or_default().to_vec().into();
    response
}

async fn run_once(api: Api, key: RequestKey, request: Request<Bytes>, next: Next) -> Result<Response> {
    let _turn = api.keys.of(&key).lock_owned().await;
    let (route, body, own_key) =
        (format!("{} {}", request.method(), request.uri()), request.body().clone(), key.clone());
    let is_emergency = ["POST /api/v1/release", "POST /api/v1/lockdown"].contains(&&*route);
    match api.run(move |services| services.requests().claim(&own_key, &route, &body)).await {
        Ok(Some((status, response))) => return Ok(replay(status, &response)),
        Ok(None) => {}
        // A full disk must not keep the doors from being released or locked down.
        Err(problem) if is_emergency && problem.error.kind == ErrorKind::Unavailable => {}
        Err(problem) => return Err(problem),
    }
    let (head, body) = next.run(request.map(Body::from)).await.into_parts();
    let body = axum::body::to_bytes(body, usize::MAX).await.map_err(Error::internal)?;
    let (status, holds) = (head.status, head.extensions.get::<Holds>().copied());
    let response = (holds != Some(Holds::Secret)).then(|| encode(&head.headers, &body));
    let person = if let Some(Holds::Person(number)) = holds { Some(number) } else { None };
    let store = api.run(move |services| match status.as_u16() {
        400..500 | 503 => services.requests().release(&key),
        status => services.requests().finish(&key, status, person, response),
    });
    // If this fails, the key stays claimed. The response is still true, and a repeat still does nothing.
    let _ = store.await;
    Ok((head, body).into_response())
}

/// Middleware for every route that changes something.
pub async fn guard(State(api): State<Api>, request: Request, next: Next) -> Result<Response> {
    let keys = Vec::from_iter(request.headers().get_all("idempotency-key").iter().cloned());
    let takes_file = request.extensions().get::<Declared>().map(|declared| declared.takes_file);
    let Some(takes_file) = takes_file.filter(|_| !keys.is_empty() && !request.method().is_safe()) else {
        return Ok(next.run(request).await);
    };
    // The header may be written with or without quotes.
    let key = keys[0].as_bytes();
    let key = key.strip_prefix(b"\"").and_then(|key| key.strip_suffix(b"\"")).unwrap_or(key);
    if keys.len() > 1 || !(1..=MAX_KEY).contains(&key.len()) {
        return Err(Error::invalid(message!(bad_idempotency_key, most = MAX_KEY)).into());
    }
    let key = RequestKey::new(&auth::secret(request.headers()).unwrap_or_default(), key);
    let (head, body) = request.into_parts();
    let max_bytes = if takes_file { badgewire_sheets::MAX_BYTES } else { request::MAX_JSON };
    let request = Request::from_parts(head, request::body(Request::new(body), max_bytes).await?);
    // The request runs in its own task, so its response is stored even if the client disconnects.
    let failed = |_| Problem::new(StatusCode::INTERNAL_SERVER_ERROR, message!(request_failed));
    tokio::spawn(run_once(api, key, request, next)).await.map_err(failed)?
}
