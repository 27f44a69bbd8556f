//! The parts that the console and the finish share: pages that work as plain forms, and the scripts that keep
//! them up to date. Users' names for things go in queries and form fields, never in paths.

pub mod exchange;
pub mod form;
pub mod page;
pub mod parts;
pub mod port;
pub mod words;

use axum::http::{HeaderValue, header};
use axum::response::Response;
use axum::routing::get;
use axum::{Router, middleware};
use badgewire_messages::{Error, message};

const CONTENT_POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
                              connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

/// All the CSS that an exported results file needs.
pub const RESULTS_STYLE: &str = concat!(
    include_str!("assets/base.css"),
    include_str!("assets/surfaces.css"),
    include_str!("assets/results.css")
);

const STYLE: &str = "text/css; charset=utf-8";
const SCRIPT: &str = "text/javascript; charset=utf-8";
const ASSETS: &[(&str, &str, &str)] = &[
    (
        "/assets/console.css",
        STYLE,
        concat!(
            include_str!("assets/base.css"),
            include_str!("assets/surfaces.css"),
            include_str!("assets/controls.css"),
            include_str!("assets/alarms.css"),
            include_str!("assets/people.css"),
            include_str!("assets/parking.css"),
            include_str!("assets/pages.css")
        ),
    ),
    (
        "/assets/finish.css",
        STYLE,
        concat!(include_str!("assets/results.css"), include_str!("assets/finish.css")),
    ),
    ("/assets/console.js", SCRIPT, include_str!("assets/console.js")),
    ("/assets/page.js", SCRIPT, include_str!("assets/page.js")),
    ("/assets/live.js", SCRIPT, include_str!("assets/live.js")),
    ("/assets/alarms.js", SCRIPT, include_str!("assets/alarms.js")),
    ("/assets/sound.js", SCRIPT, include_str!("assets/sound.js")),
    ("/assets/cashier.js", SCRIPT, include_str!("assets/cashier.js")),
    ("/assets/editors.js", SCRIPT, include_str!("assets/editors.js")),
    ("/assets/people.js", SCRIPT, include_str!("assets/people.js")),
    ("/assets/scroll.js", SCRIPT, include_str!("assets/scroll.js")),
    ("/assets/finish.js", SCRIPT, include_str!("assets/finish.js")),
    ("/assets/icon.svg", "image/svg+xml", include_str!("assets/icon.svg")),
];

pub fn not_found() -> Error {
    Error::not_found(message!(no_such_page))
}

pub async fn add_security_headers(mut response: Response) -> Response {
    for (name, value) in [
        (header::CONTENT_SECURITY_POLICY, CONTENT_POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "same-origin"),
        (header::CACHE_CONTROL, "no-store"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

/// Adds the routes of the assets, the CSRF check and the security headers to a router of pages.
pub fn with_assets_and_security(mut pages: Router) -> Router {
    for &(path, media_type, text) in ASSETS {
        pages = pages.route(path, get(async move || ([(header::CONTENT_TYPE, media_type)], text)));
    }
    pages.layer(tower_http::csrf::CsrfLayer::new()).layer(middleware::map_response(add_security_headers))
}
