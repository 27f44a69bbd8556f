//! Refuses the query parameters and the conditions that a route does not declare, so that none is ignored.

use super::operations;
use crate::problem::Result;
use axum::extract::{MatchedPath, Request, State};
use axum::http::{Method, header};
use axum::middleware::Next;
use axum::response::Response;
use badgewire_messages::{Error, message, text};
use std::collections::HashMap;
use std::sync::Arc;
use utoipa::openapi::path::{Parameter, ParameterIn};
use utoipa::openapi::{OpenApi, RefOr};

/// What one route takes, according to the OpenAPI description.
#[derive(Clone)]
pub struct Declared {
    query: Vec<String>,
    takes_conditions: bool,
    pub takes_file: bool,
}

pub type AllDeclared = Arc<HashMap<(Method, String), Declared>>;

fn inline<T>(part: &RefOr<T>) -> Option<&T> {
    if let RefOr::T(part) = part { Some(part) } else { None }
}

pub fn declared(description: &mut OpenApi) -> AllDeclared {
    let routes = operations(description).filter(|(_, path, _)| path.starts_with(super::PREFIX));
    let routes = routes.map(|(method, path, operation)| {
        let parameters = || operation.parameters.iter().flatten().filter_map(inline);
        let is_in_query = |parameter: &&Parameter| parameter.parameter_in == ParameterIn::Query;
        let declared = Declared {
            query: parameters().filter(is_in_query).map(|parameter| parameter.name.clone()).collect(),
            takes_conditions: parameters().any(|parameter| parameter.name == "If-Match"),
            takes_file: operation
                .request_body
                .iter()
                .filter_map(inline)
                .any(|body| !body.content.contains_key("application/json")),
        };
        ((method, path.to_owned()), declared)
    });
    Arc::new(routes.collect())
}

impl Declared {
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
pub async fn guard(State(all): State<AllDeclared>, mut request: Request, next: Next) -> Result<Response> {
    let method = if request.method() == Method::HEAD { Method::GET } else { request.method().clone() };
    let path = request.extensions().get::<MatchedPath>().map_or("", MatchedPath::as_str);
    if let Some(declared) = all.get(&(method, path.into())) {
        declared.check(&request)?;
        request.extensions_mut().insert(declared.clone());
    }
    Ok(next.run(request).await)
}
