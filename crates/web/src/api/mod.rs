//! The routes of the API, and their OpenAPI description.

mod alarms;
mod arming;
mod controllers;
mod doors;
mod idempotency;
mod journal;
mod lines;
mod many;
mod own_settings;
mod parameters;
mod parking;
mod payments;
mod people;
mod photos;
mod reports;
mod route;
mod rules;
mod site;
mod takings;
mod versions;
mod visitors;

use crate::problem::{self, Problem, Result};
use crate::{LineTraffic, auth};
use axum::http::{Method, StatusCode};
use axum::{Json, Router, middleware};
use badgewire_gateway::Services;
use badgewire_messages::message;
use route::{Routes, routes};
use std::sync::Arc;
use tokio::sync::Semaphore;
use utoipa::openapi::path::Operation;
use utoipa::openapi::security::{Http, HttpAuthScheme, SecurityRequirement, SecurityScheme};
use utoipa::openapi::{Content, Ref, RefOr, ResponseBuilder};
use utoipa::{IntoParams, OpenApi};

const PREFIX: &str = "/api/v1";
const MAX_STREAMS: usize = 256;

#[derive(Clone)]
pub struct Api {
    services: Arc<Services>,
    line_traffic: LineTraffic,
    streams: Arc<Semaphore>,
    keys: Arc<idempotency::Locks>,
    /// It is set for one request by [`Api::only_if`].
    condition: Option<(versions::Condition, versions::Record)>,
}

pub async fn blocking<T: Send + 'static>(
    work: impl FnOnce() -> badgewire_messages::Result<T> + Send + 'static,
) -> Result<T> {
    let failed = |_| Problem::new(StatusCode::INTERNAL_SERVER_ERROR, message!(request_failed));
    Ok(crate::threads::spawn_blocking(work).await.map_err(failed)??)
}

/// A body whose parts are made on another thread, as the client reads them. It ends when `next` returns an empty string.
pub fn streamed(
    next: impl FnMut() -> badgewire_messages::Result<String> + Send + 'static,
) -> axum::body::Body {
    axum::body::Body::from_stream(futures_util::stream::try_unfold(next, |mut next| async {
        let made = blocking(move || next().map(|part| (part, next))).await;
        made.map(|made| Some(made).filter(|made| !made.0.is_empty()))
            .map_err(|_| std::io::Error::other("the answer broke off"))
    }))
}

impl Api {
    /// Runs `work` on another thread, because the services block while they wait for the disk.
    pub async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Arc<Services>) -> badgewire_messages::Result<T> + Send + 'static,
    ) -> Result<T> {
        let (services, condition) = (self.services.clone(), self.condition.clone());
        blocking(move || {
            let Some((condition, record)) = condition else { return work(&services) };
            let own = services.clone();
            services.site.edit_only_if(move |site| condition.check(&record, &own, site), || work(&services))
        })
        .await
    }

    async fn json<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Arc<Services>) -> badgewire_messages::Result<T> + Send + 'static,
    ) -> Result<Json<T>> {
        self.run(work).await.map(Json)
    }

    /// Runs a change, and answers with 204 No Content.
    async fn act<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Arc<Services>) -> badgewire_messages::Result<T> + Send + 'static,
    ) -> Result<StatusCode> {
        self.run(work).await.map(|_| StatusCode::NO_CONTENT)
    }
}

/// Defines a response type that holds a list. With `next`, it holds one page of the list.
macro_rules! list {
    ($name:ident, $field:ident: $item:ty $(, $(#[$doc:meta])* $next:ident: $key:ty)?) => {
        #[derive(serde::Serialize, utoipa::ToSchema)]
        struct $name {
            $field: Vec<$item>,
            $($(#[$doc])* #[serde(skip_serializing_if = "Option::is_none")] $next: Option<$key>,)?
        }
    };
}
use list;

#[derive(OpenApi)]
#[openapi(
    info(
        title = "Badgewire",
        description = "A gateway for serial card readers. A viewer may read. Each change names the role that it needs. \
            A cashier may use only the routes that name that role. \
            A query parameter that a route does not list is refused with 400, and so is a change with an `If-Match` \
            that it does not list. Every change takes an `Idempotency-Key`."
    ),
    components(schemas(problem::Document))
)]
struct Description;

fn operations(
    description: &mut utoipa::openapi::OpenApi,
) -> impl Iterator<Item = (Method, &str, &mut Operation)> {
    description.paths.paths.iter_mut().flat_map(|(path, item)| {
        let methods = [Method::GET, Method::PUT, Method::POST, Method::PATCH, Method::DELETE];
        let all = methods.into_iter().zip([
            &mut item.get,
            &mut item.put,
            &mut item.post,
            &mut item.patch,
            &mut item.delete,
        ]);
        all.filter_map(move |(method, operation)| Some((method, &**path, operation.as_mut()?)))
    })
}

/// Adds what all routes have in common: the token, the idempotency key, and the problem document.
fn add_common_parts(description: &mut utoipa::openapi::OpenApi) {
    let bearer = SecurityScheme::Http(Http::new(HttpAuthScheme::Bearer));
    description.components.get_or_insert_default().add_security_scheme("token", bearer);
    let problem = Content::new(Some(Ref::from_schema_name("Problem")));
    let problem =
        ResponseBuilder::new().description("What went wrong").content(problem::MEDIA_TYPE, problem).build();
    for (method, path, operation) in operations(description) {
        for (status, response) in &mut operation.responses.responses {
            if let RefOr::T(response) = response {
                response.description = if status == "201" { "Created" } else { "Done" }.into();
            }
        }
        if !method.is_safe() {
            operation
                .parameters
                .get_or_insert_default()
                .extend(idempotency::Key::into_params(|| None).into_iter().map(RefOr::T));
        }
        operation.tags = None;
        operation.responses.responses.insert("default".into(), problem.clone().into());
        operation.security =
            (!auth::OPEN_PATHS.contains(&path)).then(|| vec![SecurityRequirement::new("token", [""; 0])]);
    }
}

/// The routes that are under [`PREFIX`].
const ROUTES: &[Routes] = &[
    journal::ROUTES,
    alarms::ROUTES,
    reports::ROUTES,
    people::ROUTES,
    many::ROUTES,
    photos::ROUTES,
    visitors::ROUTES,
    parking::ROUTES,
    payments::ROUTES,
    takings::ROUTES,
    rules::ROUTES,
    doors::ROUTES,
    arming::ROUTES,
    controllers::ROUTES,
    own_settings::ROUTES,
    lines::ROUTES,
    site::ROUTES,
];

/// The description takes 5 MB and is seldom asked for, so it is built for each request.
async fn description() -> Json<utoipa::openapi::OpenApi> {
    let outer = Description::openapi().merge_from((site::OUTER_ROUTES.describe)());
    let mut description = ROUTES.iter().fold(outer, |all, routes| all.nest(PREFIX, (routes.describe)()));
    add_common_parts(&mut description);
    Json(description)
}

pub fn router(services: Arc<Services>, line_traffic: LineTraffic) -> Router {
    let streams = Arc::new(Semaphore::new(MAX_STREAMS));
    let api = Api { services, line_traffic, streams, keys: Arc::default(), condition: None };
    let outer = (site::OUTER_ROUTES.list)().into_iter();
    let mut router = outer.fold(Router::new(), |router, route| router.route(&route.path, route.handler));
    let mut operations = parameters::Operations::new();
    for route in ROUTES.iter().flat_map(|routes| (routes.list)()) {
        let path = format!("{PREFIX}{}", route.path);
        router = router.route(&path, route.handler);
        operations.extend(
            route
                .methods
                .into_iter()
                .map(|method| ((method, path.clone()), (route.describe, Default::default()))),
        );
    }
    router
        .route("/api/openapi.json", axum::routing::get(description))
        .fallback(async || Problem::new(StatusCode::NOT_FOUND, message!(no_such_route)))
        .method_not_allowed_fallback(async || {
            Problem::new(StatusCode::METHOD_NOT_ALLOWED, message!(method_not_allowed))
        })
        .layer(middleware::from_fn_with_state(api.clone(), idempotency::guard))
        .layer(middleware::from_fn_with_state(Arc::new(operations), parameters::guard))
        .layer(middleware::from_fn_with_state(api.clone(), auth::guard))
        .with_state(api)
}
