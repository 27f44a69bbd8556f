//! The console: pages that are made here and work as plain forms, and one script that keeps them live.
//!
//! A handler is a blocking function from a [`Visit`] to a [`Reply`]. It runs only once the visitor has
//! the role that [`ROUTES`] names. Names travel in queries and fields, never in paths.

mod accounts;
mod attention;
mod devices;
mod feed;
mod form;
mod journal;
mod layout;
mod limits;
mod now;
mod parts;
mod people;
mod reports;
mod rules;
mod sign_in;
mod sites;
pub mod stage;
mod tables;
mod tickets;
mod visit;
mod words;

use crate::Wires;
use axum::Router;
use axum::extract::{Request, State};
use axum::http::{HeaderValue, Method, header};
use axum::middleware::{self, Next};
use axum::response::Response;
use axum::routing::{MethodFilter, get, on};
use badgewire_access::{Error, ErrorKind, Result};
use badgewire_gateway::{Office, Role};
use std::net::IpAddr;
use std::sync::Arc;
use visit::{Reply, Visit};

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
                      connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

/// Where a request comes from.
#[derive(Clone, Copy)]
pub struct Peer(pub IpAddr);

pub struct Console {
    office: Arc<Office>,
    wires: Wires,
    stage: Option<stage::Stage>,
    /// It is in the cookies' names, since a browser gives each port of a host the same cookies.
    port: u16,
    limits: limits::Limits,
    tables: Arc<tables::Tables>,
}

#[derive(Clone, Copy)]
struct Route {
    method: MethodFilter,
    path: &'static str,
    /// None is for anybody.
    role: Option<Role>,
    handler: fn(&Visit) -> Result<Reply>,
}

macro_rules! routes {
    (@Anybody) => { None };
    (@$role:ident) => { Some(Role::$role) };
    ($($method:ident $path:literal $role:ident $handler:expr;)*) => {
        &[$(Route { method: MethodFilter::$method, path: $path, role: routes!(@$role), handler: $handler },)*]
    };
}

const ROUTES: &[Route] = routes! {
    GET "/sign-in" Anybody sign_in::page;
    POST "/sign-in" Anybody sign_in::enter;
    GET "/welcome" Anybody sign_in::welcome;
    POST "/welcome" Anybody sign_in::choose;
    GET "/demo" Anybody stage::enter;
    POST "/demo" Operator stage::act;
    POST "/sign-out" Viewer sign_in::leave;
    GET "/account" Viewer sign_in::account;
    POST "/account" Viewer sign_in::change_password;
    POST "/account/theme" Viewer sign_in::theme;
    GET "/" Viewer now::page;
    GET "/live" Viewer feed::live;
    POST "/unlock" Operator now::unlock;
    POST "/mode" Operator now::set_mode;
    POST "/clock" Admin now::trust_clock;
    GET "/people" Viewer people::list;
    GET "/people/export" Viewer people::export;
    GET "/people/person" Viewer people::person::page;
    POST "/people/person" Operator people::edit::save;
    GET "/people/new" Operator people::edit::new;
    POST "/people/new" Operator people::edit::save;
    GET "/people/read" Operator people::edit::read_card;
    POST "/people/act" Operator people::person::act;
    POST "/people/erase" Admin people::person::erase;
    GET "/people/blocks" Viewer people::blocks::page;
    POST "/people/blocks" Operator people::blocks::block;
    POST "/people/unblock" Operator people::blocks::unblock;
    GET "/people/import" Admin people::import::page;
    POST "/people/import" Admin people::import::upload;
    GET "/rules" Viewer rules::groups::list;
    GET "/rules/group" Admin rules::groups::editor;
    POST "/rules/group" Admin rules::groups::save;
    POST "/rules/group/remove" Admin rules::groups::remove;
    GET "/rules/schedules" Viewer rules::schedules::list;
    GET "/rules/schedule" Admin rules::schedules::editor;
    POST "/rules/schedule" Admin rules::schedules::save;
    POST "/rules/schedule/preview" Admin rules::schedules::preview;
    POST "/rules/schedule/remove" Admin rules::schedules::remove;
    GET "/rules/holidays" Viewer rules::holidays::page;
    POST "/rules/holidays" Admin rules::holidays::add;
    POST "/rules/holidays/remove" Admin rules::holidays::remove;
    GET "/rules/doors" Viewer rules::doors::page;
    POST "/rules/doors" Admin rules::doors::save;
    GET "/rules/why" Viewer rules::why::page;
    GET "/journal" Viewer journal::page;
    GET "/journal/export" Viewer journal::export;
    GET "/journal/attendance" Viewer reports::attendance;
    GET "/journal/attendance/export" Viewer reports::export;
    GET "/journal/roll-call" Viewer reports::roll_call;
    GET "/tickets" Viewer tickets::list;
    GET "/tickets/ticket" Viewer tickets::ticket;
    GET "/tickets/new" Operator tickets::batch::page;
    POST "/tickets/new" Operator tickets::batch::issue;
    GET "/tickets/print" Viewer tickets::print::page;
    GET "/devices" Viewer devices::page;
    GET "/devices/frames" Viewer devices::frames;
    GET "/sites" Viewer sites::page;
    POST "/sites/forget" Admin sites::forget;
    GET "/accounts" Admin accounts::users;
    POST "/accounts" Admin accounts::act;
    GET "/accounts/tokens" Admin accounts::tokens;
    POST "/accounts/tokens" Admin accounts::act_on_token;
};

const ASSETS: [(&str, &str, &str); 6] = [
    (
        "/assets/console.css",
        "text/css; charset=utf-8",
        concat!(
            include_str!("assets/base.css"),
            include_str!("assets/surfaces.css"),
            include_str!("assets/controls.css"),
            include_str!("assets/pages.css")
        ),
    ),
    ("/assets/console.js", "text/javascript; charset=utf-8", include_str!("assets/console.js")),
    ("/assets/page.js", "text/javascript; charset=utf-8", include_str!("assets/page.js")),
    ("/assets/live.js", "text/javascript; charset=utf-8", include_str!("assets/live.js")),
    ("/assets/editors.js", "text/javascript; charset=utf-8", include_str!("assets/editors.js")),
    ("/assets/icon.svg", "image/svg+xml", include_str!("assets/icon.svg")),
];

/// The link at which a password is chosen.
pub fn welcome_link(address: &str, secret: &str) -> String {
    format!("{address}/welcome?link={secret}")
}

fn no_page() -> Error {
    Error::new(ErrorKind::NotFound, "there is no such page")
}

/// A browser that strays gets a page, and not the API's problem document.
async fn stray(State(console): State<Arc<Console>>, request: Request, next: Next) -> Response {
    let wants_page = request
        .headers()
        .get(header::ACCEPT)
        .is_some_and(|accept| accept.as_bytes().starts_with(b"text/html"));
    let is_api = ["/api", "/metrics", "/healthz"].iter().any(|start| request.uri().path().starts_with(start));
    if is_api || !wants_page || request.method() != Method::GET {
        return next.run(request).await;
    }
    let route =
        Route { method: MethodFilter::GET, path: "", role: Some(Role::Viewer), handler: |_| Err(no_page()) };
    harden(visit::serve(console, route, request).await).await
}

async fn harden(mut response: Response) -> Response {
    for (name, value) in [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "same-origin"),
        (header::CACHE_CONTROL, "no-store"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

impl Console {
    pub fn new(office: Arc<Office>, wires: Wires, stage: Option<stage::Stage>, port: u16) -> Arc<Self> {
        Arc::new(Self { office, wires, stage, port, limits: limits::Limits::new(), tables: Arc::default() })
    }

    /// The console's routes, with the API for all others. Neither takes the other's credentials.
    pub fn around(self: Arc<Self>, api: Router) -> Router {
        let mut router = Router::new();
        for &route in ROUTES {
            let console = self.clone();
            router = router
                .route(route.path, on(route.method, move |request| visit::serve(console, route, request)));
        }
        for (path, media_type, text) in ASSETS {
            router = router.route(path, get(async move || ([(header::CONTENT_TYPE, media_type)], text)));
        }
        let router = router.layer(tower_http::csrf::CsrfLayer::new()).layer(middleware::map_response(harden));
        router.merge(api.layer(middleware::from_fn_with_state(self, stray)))
    }
}
