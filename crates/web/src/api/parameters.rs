//! Refuses the query parameters and the conditions that a route does not declare, so that none is ignored.

use crate::problem::Result;
use axum::extract::{MatchedPath, Request, State};
use axum::http::{Method, header};
use axum::middleware::Next;
use axum::response::Response;
use badgewire_messages::{Error, message, text};
use std::collections::HashMap;
use std::sync::{Arc, OnceLock};
use utoipa::openapi::RefOr;
use utoipa::openapi::path::{Operation, Parameter, ParameterIn};

/// What one route takes, according to the OpenAPI description.
#[derive(Clone)]
pub struct Declared {
    query: Vec<String>,
    takes_conditions: bool,
    pub takes_file: bool,
}

/// The function that describes each route, by its method and path. The route's first request calls it.
pub type Operations = HashMap<(Method, String), (fn() -> Operation, OnceLock<Declared>)>;

fn inline<T>(part: &RefOr<T>) -> Option<&T> {
    if let RefOr::T(part) = part { Some(part) } else { None }
}

impl Declared {
    fn of(operation: &Operation) -> Self {
        let parameters = || operation.parameters.iter().flatten().filter_map(inline);
        let is_in_query = |parameter: &&Parameter| parameter.parameter_in == ParameterIn::Query;
        let mut bodies = operation.request_body.iter().filter_map(inline);
        Self {
            query: parameters().filter(is_in_query).map(|parameter| parameter.name.clone()).collect(),
            takes_conditions: parameters().any(|parameter| parameter.name == "If-Match"),
            takes_file: bodies.any(|body| !body.content.contains_key("application/json")),
        }
    }

    fn check(&self, request: &Request) -> badgewire_messages::Result<()> {
        for (name, _) in form_urlencoded::parse(request.uri().query().unwrap_or_default().as_bytes()) {
            if !self.query.iter().any(|known| *known == name) {
                let error = message!(unknown_parameter, name = text::shorten(&name));
                let hint = match self.query.is_empty() {
                    true => message!(route_takes_no_parameters),
                    false => message!(use_one_of, choices = self.query.join(", ")),
                };
                return Err(Error::invalid(message!(bad_parameter, error)).with_hint(hint));
            }
        }
        let has_condition =
            [header::IF_MATCH, header::IF_NONE_MATCH].iter().any(|name| request.headers().contains_key(name));
        if has_condition && !self.takes_conditions && !request.method().is_safe() {
            return Err(Error::invalid(message!(route_takes_no_condition)));
        }
        Ok(())
    }
}

/// Middleware. It leaves the route's [`Declared`] in the request.
pub async fn guard(State(all): State<Arc<Operations>>, mut request: Request, next: Next) -> Result<Response> {
    let method = if request.method() == Method::HEAD { Method::GET } else { request.method().clone() };
    let path = request.extensions().get::<MatchedPath>().map_or("", MatchedPath::as_str);
    if let Some((describe, declared)) = all.get(&(method, path.into())) {
        let declared = declared.get_or_init(|| Declared::of(&describe()));
        declared.check(&request)?;
        request.extensions_mut().insert(declared.clone());
    }
    Ok(next.run(request).await)
}
