//! Checks the token and the role of each API request.

use crate::api::Api;
use crate::problem::{Problem, Result};
use axum::extract::{FromRequestParts, MatchedPath, Request, State};
use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use badgewire_gateway::{Role, Token};
use badgewire_messages::{Error, Message, code, message};

/// These paths need no token. All other routes need one, including any route that is added later.
pub const OPEN_PATHS: [&str; 2] = ["/healthz", "/api/openapi.json"];

/// A cashier's token may use only these.
const CASHIER_ROUTES: [&str; 6] = [
    "GET /api/v1/tickets/{ticket}/due",
    "POST /api/v1/tickets/{ticket}/pay",
    "POST /api/v1/tickets/{ticket}/discount",
    "POST /api/v1/lost-tickets",
    "GET /api/v1/shift",
    "POST /api/v1/shift/close",
];

pub fn secret(headers: &HeaderMap) -> Option<String> {
    let (scheme, secret) = headers.get(header::AUTHORIZATION)?.to_str().ok()?.split_once(' ')?;
    scheme.eq_ignore_ascii_case("bearer").then(|| secret.trim().into())
}

fn unauthorized(why: Message) -> Problem {
    Problem { status: StatusCode::UNAUTHORIZED, error: Error::from(why).with_hint(code!(send_token)) }
}

pub fn require_role(token: &Token, role: Role) -> Result<()> {
    let why = || message!(token_role_too_low, role, token = token.name, own_role = token.role);
    if token.role.includes(role) { Ok(()) } else { Err(Problem::new(StatusCode::FORBIDDEN, why())) }
}

async fn authenticate(api: &Api, request: &mut Request) -> Result<()> {
    if !OPEN_PATHS.contains(&request.uri().path()) {
        let secret = secret(request.headers()).ok_or_else(|| unauthorized(message!(token_missing)))?;
        let token = api
            .run(move |services| services.tokens().find(&secret))
            .await?
            .ok_or_else(|| unauthorized(message!(token_unknown)))?;
        let route = request
            .extensions()
            .get::<MatchedPath>()
            .map(|path| format!("{} {}", request.method(), path.as_str()));
        match (route.is_some_and(|route| CASHIER_ROUTES.contains(&&*route)), request.method().is_safe()) {
            (true, true) => {}
            (true, false) => require_role(&token, Role::Cashier)?,
            (false, true) => require_role(&token, Role::Viewer)?,
            (false, false) => require_role(&token, Role::Operator)?,
        }
        request.extensions_mut().insert(token);
    }
    Ok(())
}

/// Middleware that checks the token before any route runs, and before the body is read.
pub async fn guard(State(api): State<Api>, mut request: Request, next: Next) -> Response {
    let mut response = match authenticate(&api, &mut request).await {
        Ok(()) => next.run(request).await,
        Err(problem) => problem.into_response(),
    };
    response.headers_mut().insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
    response.headers_mut().insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    response
}

/// How the journal and the takings name a token.
pub fn author(token: &Token) -> String {
    format!("token {}", token.name)
}

/// Defines an extractor that refuses a token below this role. It holds the caller's name for the journal.
macro_rules! caller {
    ($name:ident) => {
        pub struct $name(pub String);

        impl<S: Sync> FromRequestParts<S> for $name {
            type Rejection = Problem;

            async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self> {
                let token = parts.extensions.get().ok_or_else(|| unauthorized(message!(token_missing)))?;
                require_role(token, Role::$name).map(|()| Self(author(token)))
            }
        }
    };
}

caller!(Cashier);
caller!(Operator);
caller!(Admin);
