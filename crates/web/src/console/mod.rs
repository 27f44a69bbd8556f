//! The console of a site.
//!
//! A handler is a blocking function from a [`PageContext`] to a [`Reply`]. It runs only if the user has
//! the role that [`ROUTES`] names.

mod accounts;
mod alarms;
mod alerts;
mod arming;
mod banners;
mod context;
pub mod demo;
mod devices;
mod feed;
mod floors;
mod journal;
mod layout;
mod line_health;
mod now;
mod parking;
mod people;
mod rate_limit;
mod reports;
mod rules;
mod settings;
mod setup;
mod sign_in;
mod sites;
mod table_cache;
mod tickets;
mod validity;
mod visitors;
mod words;

use crate::LineTraffic;
use crate::request::method_name;
use crate::ui::exchange::Reply;
use crate::ui::{self, add_security_headers, not_found};
use axum::Router;
use axum::extract::{Request, State};
use axum::http::{Method, header};
use axum::middleware::{self, Next};
use axum::response::Response;
use axum::routing::{MethodFilter, on};
use badgewire_gateway::{Role, Services};
use badgewire_messages::Result;
use context::PageContext;
pub use settings::restore::{RestoreRequest, Restorer};
use std::sync::Arc;

/// What a console needs besides the services of its site.
#[derive(Default)]
pub struct ConsoleParts {
    /// The latest frames on each line.
    pub line_traffic: LineTraffic,
    /// Only the demo has one.
    pub demo: Option<demo::Demo>,
    /// Without one, no backup can be restored in the console.
    pub restorer: Option<Restorer>,
}

pub struct Console {
    services: Arc<Services>,
    line_traffic: LineTraffic,
    demo: Option<demo::Demo>,
    restorer: Option<Restorer>,
    port: u16,
    rate_limiter: rate_limit::RateLimiter,
    table_cache: Arc<table_cache::TableCache>,
}

/// The method, the path and the lowest role of each route of the console, so that tests can try them all.
pub fn routes() -> impl Iterator<Item = (&'static str, &'static str, Option<Role>)> {
    ROUTES.iter().map(|route| (method_name(route.method), route.path, route.role))
}

#[derive(Clone, Copy)]
struct Route {
    method: MethodFilter,
    path: &'static str,
    /// The lowest role that may use the route. `None` means that no sign-in is needed.
    role: Option<Role>,
    /// Every signed-in user may use it. Otherwise the user's role has to include `role`.
    is_for_all: bool,
    handler: fn(&PageContext) -> Result<Reply>,
}

macro_rules! routes {
    (@Anybody) => { None };
    (@SignedIn) => { Some(Role::Cashier) };
    (@$role:ident) => { Some(Role::$role) };
    (@all SignedIn) => { true };
    (@all $role:ident) => { false };
    ($($method:ident $path:literal $role:ident $handler:expr;)*) => {
        &[$(Route { method: MethodFilter::$method, path: $path, role: routes!(@$role), is_for_all: routes!(@all $role), handler: $handler },)*]
    };
}

const ROUTES: &[Route] = routes! {
    GET "/sign-in" Anybody sign_in::page;
    POST "/sign-in" Anybody sign_in::sign_in;
    GET "/welcome" Anybody sign_in::welcome;
    POST "/welcome" Anybody sign_in::choose_password;
    POST "/language" Anybody |ctx| ctx.choose_language();
    GET "/demo" Anybody demo::sign_in;
    POST "/demo" Operator demo::act;
    POST "/sign-out" SignedIn sign_in::sign_out;
    GET "/account" SignedIn sign_in::account;
    POST "/account" SignedIn sign_in::change_password;
    POST "/account/theme" SignedIn sign_in::theme;
    GET "/" SignedIn |ctx| if ctx.may(Role::Viewer) { now::page(ctx) } else { parking::cashier::home() };
    GET "/live" SignedIn |ctx| if ctx.may(Role::Viewer) { feed::live(ctx) } else { parking::cashier::live(ctx) };
    POST "/unlock" Operator now::unlock;
    POST "/lock" Operator now::lock;
    POST "/adopt" Admin now::adopt;
    POST "/reset" Operator now::reset;
    GET "/arming" Viewer arming::page;
    POST "/arming" Operator arming::act;
    POST "/mode" Operator now::set_mode;
    POST "/clock" Admin now::trust_clock;
    GET "/people" Viewer people::list;
    GET "/people/export" Viewer people::export;
    GET "/people/person" Viewer people::person::page;
    POST "/people/person" Operator people::edit::save;
    GET "/people/new" Operator people::edit::new;
    POST "/people/new" Operator people::edit::save;
    GET "/people/change" Operator people::many::page;
    POST "/people/change" Operator people::many::change;
    GET "/people/photo" Viewer people::photo::image;
    POST "/people/photo" Operator people::photo::save;
    GET "/people/read" Operator people::edit::read_card;
    POST "/people/act" Operator people::person::act;
    POST "/people/erase" Admin people::person::erase;
    GET "/people/visitors" Viewer visitors::page;
    POST "/people/visitors" Operator visitors::form::sign_in;
    POST "/people/visitors/act" Operator visitors::act;
    GET "/people/badges" Viewer visitors::badges::page;
    POST "/people/badges" Operator visitors::badges::add;
    POST "/people/badges/remove" Operator visitors::badges::remove;
    GET "/people/blocks" Viewer people::blocks::page;
    POST "/people/blocks" Operator people::blocks::block;
    POST "/people/unblock" Operator people::blocks::unblock;
    GET "/people/import" Admin people::import::page;
    POST "/people/import" Admin people::import::upload;
    GET "/rules" Viewer rules::groups::list;
    GET "/rules/group" Admin rules::groups::editor;
    POST "/rules/group" Admin rules::groups::save;
    GET "/rules/group/remove" Admin rules::groups::remove;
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
    GET "/journal/alarms" Viewer alarms::page;
    POST "/journal/alarms" Operator alarms::acknowledge;
    GET "/journal/attendance" Viewer reports::attendance::page;
    GET "/journal/attendance/export" Viewer reports::attendance::export;
    GET "/journal/attendance/person" Viewer reports::timesheet::page;
    GET "/journal/attendance/correct" Operator reports::correction::page;
    POST "/journal/attendance/correct" Operator reports::correction::save;
    GET "/journal/roll-call" Viewer reports::roll_call::page;
    POST "/journal/roll-call" Operator reports::roll_call::tick;
    POST "/journal/roll-call/end" Operator reports::roll_call::end;
    GET "/tickets" SignedIn |ctx| if ctx.may(Role::Viewer) { tickets::list(ctx) } else { parking::cashier::home() };
    GET "/tickets/ticket" Viewer tickets::ticket;
    GET "/tickets/new" Operator tickets::batch::page;
    POST "/tickets/new" Operator tickets::batch::issue;
    GET "/tickets/print" Viewer tickets::print::page;
    POST "/tickets/write-off" Operator parking::lost::write_off;
    GET "/tickets/cashier" SignedIn parking::cashier::page;
    POST "/tickets/cashier" Cashier parking::cashier::pay;
    GET "/tickets/desk" SignedIn parking::cashier::desk;
    POST "/tickets/discount" Cashier parking::cashier::shop_discount;
    GET "/tickets/waive" Operator parking::waive::page;
    POST "/tickets/waive" Operator parking::waive::save;
    GET "/tickets/lost" Cashier parking::lost::page;
    POST "/tickets/lost" Cashier parking::lost::pay;
    GET "/tickets/payment" SignedIn parking::receipt::page;
    POST "/tickets/payment" Operator parking::receipt::change;
    GET "/tickets/shifts" SignedIn parking::shifts::list;
    GET "/tickets/shift" SignedIn parking::shifts::page;
    POST "/tickets/shift" Cashier parking::shifts::close;
    GET "/tickets/takings" Viewer parking::takings::page;
    GET "/tickets/takings/export" Viewer parking::takings::export;
    GET "/tickets/areas" Viewer parking::areas::list;
    GET "/tickets/area" Admin parking::areas::editor;
    POST "/tickets/area" Admin parking::areas::save;
    POST "/tickets/area/remove" Admin parking::areas::remove;
    GET "/tickets/inside" Viewer parking::inside::page;
    POST "/tickets/inside" Operator parking::inside::correct;
    GET "/tickets/tariffs" Viewer parking::tariffs::list;
    GET "/tickets/tariff" Admin parking::tariffs::editor;
    POST "/tickets/tariff" Admin parking::tariffs::save;
    POST "/tickets/tariff/remove" Admin parking::tariffs::remove;
    GET "/tickets/calculator" Viewer parking::calculator::page;
    GET "/devices" Viewer devices::page;
    GET "/devices/frames" Viewer devices::frames;
    GET "/devices/settings" Viewer settings::controller::page;
    POST "/devices/settings" Admin settings::controller::save;
    GET "/devices/report" Viewer devices::report;
    GET "/sites" Viewer sites::page;
    POST "/sites/forget" Admin sites::forget;
    GET "/accounts" Admin accounts::users;
    POST "/accounts" Admin accounts::act;
    GET "/accounts/tokens" Admin accounts::tokens;
    POST "/accounts/tokens" Admin accounts::act_on_token;
    GET "/setup" Admin setup::scan::page;
    POST "/setup" Admin setup::scan::start;
    POST "/setup/line" Admin setup::scan::add;
    GET "/setup/doors" Admin setup::doors::page;
    POST "/setup/doors" Admin setup::doors::save;
    GET "/setup/people" Admin setup::people;
    GET "/setup/card" Admin setup::card::page;
    POST "/setup/card" Admin setup::card::enrol;
    GET "/settings" Admin settings::lines::list;
    GET "/settings/line" Admin settings::lines::editor;
    POST "/settings/line" Admin settings::lines::save;
    POST "/settings/line/remove" Admin settings::lines::remove;
    GET "/settings/door" Admin settings::doors::editor;
    POST "/settings/door" Admin settings::doors::save;
    POST "/settings/door/remove" Admin settings::doors::remove;
    POST "/settings/door/rules" Admin settings::doors::move_rules;
    GET "/settings/takeover" Admin settings::takeover::page;
    POST "/settings/takeover" Admin settings::takeover::act;
    GET "/settings/takeover/import" Admin settings::takeover::import_page;
    POST "/settings/takeover/import" Admin settings::takeover::import;
    GET "/settings/takeover/adopt" Admin settings::takeover::adopt;
    POST "/settings/takeover/adopt" Admin settings::takeover::adopt;
    GET "/settings/takeover/hand-back" Admin settings::takeover::hand_back;
    POST "/settings/takeover/hand-back" Admin settings::takeover::hand_back;
    GET "/settings/backups" Admin settings::backups::page;
    POST "/settings/backups" Admin settings::backups::save;
    POST "/settings/backups/now" Admin settings::backups::make;
    POST "/settings/backups/upload" Admin settings::backups::upload;
    GET "/settings/restore" Admin settings::restore::page;
    POST "/settings/restore" Admin settings::restore::start;
    GET "/settings/connections" Admin settings::connections::page;
    GET "/settings/mqtt" Admin settings::connections::broker;
    POST "/settings/mqtt" Admin settings::connections::save_broker;
    POST "/settings/mqtt/remove" Admin settings::connections::remove_broker;
    GET "/settings/email" Admin settings::email::page;
    POST "/settings/email" Admin settings::email::save;
    POST "/settings/email/remove" Admin settings::email::remove;
    POST "/settings/email/test" Admin settings::email::test;
    GET "/settings/webhook" Admin settings::connections::webhook;
    POST "/settings/webhook" Admin settings::connections::save_webhook;
    POST "/settings/webhook/remove" Admin settings::connections::remove_webhook;
    GET "/settings/general" Admin settings::general::page;
    POST "/settings/general" Admin settings::general::save;
};

/// The link at which a password is chosen.
pub fn welcome_link(address: &str, secret: &str) -> String {
    format!("{address}/welcome?link={secret}")
}

/// Gives a browser a "Not found" page for an unknown path, instead of the API's problem document.
async fn not_found_page(State(console): State<Arc<Console>>, request: Request, next: Next) -> Response {
    let wants_page = request
        .headers()
        .get(header::ACCEPT)
        .is_some_and(|accept| accept.as_bytes().starts_with(b"text/html"));
    let is_api = ["/api", "/metrics", "/healthz"].iter().any(|start| request.uri().path().starts_with(start));
    if is_api || !wants_page || request.method() != Method::GET {
        return next.run(request).await;
    }
    let route = Route {
        method: MethodFilter::GET,
        path: "",
        role: Some(Role::Cashier),
        is_for_all: true,
        handler: |_| Err(not_found()),
    };
    add_security_headers(context::serve(console, route, request).await).await
}

impl Console {
    pub fn new(services: Arc<Services>, parts: ConsoleParts, port: u16) -> Arc<Self> {
        let ConsoleParts { line_traffic, demo, restorer } = parts;
        Arc::new(Self {
            services,
            line_traffic,
            demo,
            restorer,
            port,
            rate_limiter: rate_limit::RateLimiter::default(),
            table_cache: Arc::default(),
        })
    }

    /// Joins the console's routes with the API, which gets all other paths. The console accepts no API token,
    /// and the API accepts no session cookie.
    pub fn router(self: Arc<Self>, api: Router) -> Router {
        let mut router = Router::new();
        for &route in ROUTES {
            let console = self.clone();
            router = router
                .route(route.path, on(route.method, move |request| context::serve(console, route, request)));
        }
        ui::with_assets_and_security(router)
            .merge(api.layer(middleware::from_fn_with_state(self, not_found_page)))
    }
}
