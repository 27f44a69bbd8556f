//! Lists the handlers of a module, so that they can be routed without building their OpenAPI description.

use super::Api;
use axum::handler::Handler;
use axum::http::Method;
use axum::routing::{MethodFilter, MethodRouter};
use utoipa::openapi::path::Operation;
use utoipa::openapi::{HttpMethod, OpenApi};

/// The routes of one module. [`routes!`] makes it.
pub struct Routes {
    pub list: fn() -> Vec<Route>,
    pub describe: fn() -> OpenApi,
}

pub struct Route {
    pub methods: Vec<Method>,
    pub path: String,
    pub handler: MethodRouter<Api>,
    pub describe: fn() -> Operation,
}

fn method(method: HttpMethod) -> (Method, MethodFilter) {
    match method {
        HttpMethod::Get => (Method::GET, MethodFilter::GET),
        HttpMethod::Put => (Method::PUT, MethodFilter::PUT),
        HttpMethod::Post => (Method::POST, MethodFilter::POST),
        HttpMethod::Patch => (Method::PATCH, MethodFilter::PATCH),
        HttpMethod::Delete => (Method::DELETE, MethodFilter::DELETE),
        HttpMethod::Head => (Method::HEAD, MethodFilter::HEAD),
        HttpMethod::Options => (Method::OPTIONS, MethodFilter::OPTIONS),
        HttpMethod::Trace => (Method::TRACE, MethodFilter::TRACE),
    }
}

impl Route {
    /// `P` is the type that `#[utoipa::path]` defines for `handler`.
    pub fn new<P: utoipa::Path, T: 'static>(handler: impl Handler<T, Api>) -> Self {
        let (methods, filters): (_, Vec<_>) = P::methods().into_iter().map(method).unzip();
        let handler =
            filters.into_iter().fold(MethodRouter::new(), |all, filter| all.on(filter, handler.clone()));
        Self { methods, path: P::path(), handler, describe: P::operation }
    }
}

/// Makes the [`Routes`] of handlers that have `#[utoipa::path]`.
macro_rules! routes {
    ($($handler:ident),* $(,)?) => {
        Routes {
            list: || pastey::paste!(vec![$(super::route::Route::new::<[<__path_ $handler>], _>($handler)),*]),
            describe: || {
                #[derive(utoipa::OpenApi)]
                #[openapi(paths($($handler),*))]
                struct Description;
                <Description as utoipa::OpenApi>::openapi()
            },
        }
    };
}
pub(super) use routes;
