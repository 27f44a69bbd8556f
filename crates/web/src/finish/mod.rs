//! The pages of a race's finish. They have no accounts: whoever sits at the machine, or has the
//! helpers' link, is the organiser, and anybody else sees the results.

mod demo;
mod event;
mod forest;
mod graph;
mod layout;
mod lent;
mod live_files;
mod register;
mod results;
mod runners;
mod runs;
mod screen;
mod series;
mod standings;
mod starts;
mod tables;
mod teams;
mod verdict;

pub use demo::DemoEvent;
pub use live_files::LiveFiles;
pub use results::results_file;
pub use series::series_file;

use crate::api::blocking;
use crate::problem::Problem;
use crate::request::method_name;
use crate::ui::exchange::{self, Exchange, LONG_POLL_TIMEOUT, Reply};
use crate::ui::form::fingerprint;
use crate::ui::{self, not_found};
use axum::Router;
use axum::extract::Request;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodFilter, on};
use badgewire_finish::{Finish, View};
use badgewire_messages::{Language, Result, message};
use badgewire_race::{Race, Register};
use std::net::IpAddr;
use std::sync::Arc;

/// Makes something happen at the demo's emulated reader. It may block.
type DemoDriver = Box<dyn Fn(DemoEvent) -> Result<()> + Send + Sync>;

/// The state that all pages of a finish share.
pub struct FinishPages {
    finish: Arc<Finish>,
    demo_driver: Option<DemoDriver>,
    port: u16,
    outside_urls: Vec<String>,
}

type Handler = fn(&PageContext) -> Result<Reply>;
const GET: MethodFilter = MethodFilter::GET;
const POST: MethodFilter = MethodFilter::POST;

/// The method and the path of each route, and whether anybody may use it, so that tests can try them all.
pub fn routes() -> impl Iterator<Item = (&'static str, &'static str, bool)> {
    let all = PUBLIC.iter().map(|route| (route, true)).chain(PRIVATE.iter().map(|route| (route, false)));
    all.map(|(&(method, path, _), is_public)| (method_name(method), path, is_public))
}

const PUBLIC: [(MethodFilter, &str, Handler); 7] = [
    (POST, exchange::LANGUAGE_PATH, |ctx| ctx.choose_language()),
    (GET, "/", screen::page),
    (GET, "/live", screen::live),
    (GET, "/results", results::page),
    (GET, "/results/list", results::list),
    (GET, "/results/teams", standings::page),
    (GET, "/results/screen", results::large_screen),
];
const PRIVATE: [(MethodFilter, &str, Handler); 53] = [
    (GET, "/results/export", results::export),
    (GET, "/results/series", series::page),
    (POST, "/results/series", series::save),
    (GET, "/results/series/export", series::export),
    (POST, "/name", screen::name),
    (POST, "/confirm", screen::confirm),
    (GET, "/runs", runs::list),
    (GET, "/runs/run", runs::page),
    (POST, "/runs/run", runs::save),
    (GET, "/runners", runners::list),
    (GET, "/runners/runner", runners::editor),
    (POST, "/runners/runner", runners::save),
    (POST, "/runners/remove", runners::remove),
    (GET, "/runners/import", runners::import),
    (POST, "/runners/import", runners::import),
    (GET, "/runners/teams", teams::list),
    (GET, "/runners/team", teams::editor),
    (POST, "/runners/team", teams::replace),
    (GET, "/runners/relay", teams::times),
    (POST, "/runners/relay", teams::save_times),
    (GET, "/runners/starts", starts::page),
    (POST, "/runners/starts", starts::draw),
    (GET, "/runners/starts/export", starts::export),
    (GET, "/runners/register", register::list),
    (GET, "/runners/register/export", register::export),
    (GET, "/runners/register/import", register::import),
    (POST, "/runners/register/import", register::import),
    (GET, "/runners/member", register::editor),
    (POST, "/runners/member", register::save),
    (POST, "/runners/member/remove", register::remove),
    (GET, "/runners/lent", lent::page),
    (POST, "/runners/lent", lent::save),
    (GET, "/forest", forest::page),
    (POST, "/forest/start", forest::start),
    (POST, "/forest/mark", forest::mark),
    (POST, "/forest/undo", forest::undo),
    (POST, "/forest/dismiss", forest::dismiss),
    (GET, "/event", event::courses::list),
    (GET, "/event/course", event::courses::editor),
    (POST, "/event/course", event::courses::save),
    (POST, "/event/course/remove", event::courses::remove),
    (GET, "/event/classes", event::classes::page),
    (POST, "/event/classes", event::classes::save),
    (GET, "/event/readers", event::readers::page),
    (POST, "/event/readers", event::readers::save),
    (GET, "/event/controls", event::controls::page),
    (POST, "/event/controls", event::controls::save),
    (GET, "/event/reads", event::reads::page),
    (POST, "/event/reads", event::reads::page),
    (POST, "/event/fetch", event::reads::fetch),
    (GET, "/event/settings", event::settings),
    (POST, "/event/settings", event::save),
    (POST, "/demo", demo::act),
];

struct PageContext {
    pages: Arc<FinishPages>,
    /// A snapshot of the finish, taken just before the handler runs.
    view: View,
    exchange: Exchange,
}

impl std::ops::Deref for PageContext {
    type Target = Exchange;

    fn deref(&self) -> &Exchange {
        &self.exchange
    }
}

impl PageContext {
    fn race(&self) -> &Race {
        &self.view.race
    }

    fn edit<T>(&self, work: impl FnOnce(&mut Race) -> Result<T>) -> Result<T> {
        self.pages.finish.edit(work)
    }

    /// The club's register, with whatever a command has written to it since the last edit.
    fn register(&self) -> Result<Register> {
        self.edit(|race| Ok(race.register.clone()))
    }

    /// Reads the number of a run or a runner from a field.
    fn number(&self, name: &str) -> Result<usize> {
        self.form.get(name).parse().map_err(|_| not_found())
    }

    fn is_key(&self, key: &str) -> bool {
        // Hashes are compared, so that the time of the comparison reveals nothing about the key.
        fingerprint(key.as_bytes()) == fingerprint(self.pages.finish.key.as_bytes())
    }

    fn is_organiser(&self) -> bool {
        // A local connection is not enough. It may come from a proxy that serves other people, or from a
        // website whose domain name points at this machine (DNS rebinding).
        let is_relayed = ["forwarded", "x-forwarded-for", "x-real-ip", "via"]
            .iter()
            .any(|name| !self.header(name).is_empty());
        let host = self.header("host");
        let host = host.rsplit_once(':').filter(|_| !host.ends_with(']')).map_or(host, |host| host.0);
        let is_own_name = host == "localhost" || host.trim_matches(['[', ']']).parse::<IpAddr>().is_ok();
        self.peer.is_this_machine && is_own_name && !is_relayed
            || self.cookie("key").is_some_and(|key| self.is_key(&key))
    }

    fn answer(&self, handler: impl FnOnce() -> Result<Reply, Problem>) -> Option<Response> {
        self.respond(handler, |page| layout::render(self, page))
    }
}

async fn serve(
    pages: Arc<FinishPages>,
    handler: Handler,
    is_public: bool,
    request: Request,
) -> Result<Response, Problem> {
    let (mut news, exchange) =
        (pages.finish.subscribe(), Exchange::new(&request, pages.port, false, Language::FINISH));
    let (mut ctx, mut refusal) = (PageContext { view: pages.finish.view(), pages, exchange }, None);
    if !is_public && !ctx.is_organiser() {
        refusal = Some(Problem::new(StatusCode::FORBIDDEN, message!(organiser_only)));
    } else if ctx.form.is_posted {
        refusal = exchange::read(request, !is_public).await.map(|body| ctx.exchange.add(body)).err();
    }
    loop {
        let (response, problem);
        (problem, ctx.view) = (refusal.take(), news.borrow_and_update().clone());
        (response, ctx) =
            blocking(move || Ok((ctx.answer(|| problem.map_or_else(|| Ok(handler(&ctx)?), Err)), ctx)))
                .await?;
        if let Some(response) = response {
            return Ok(response);
        }
        let _ = tokio::time::timeout(LONG_POLL_TIMEOUT, news.changed()).await;
        ctx.exchange.has_waited = true;
    }
}

impl FinishPages {
    /// Makes the pages of `finish`.
    pub fn new(finish: Arc<Finish>) -> Self {
        Self { finish, demo_driver: None, port: 0, outside_urls: Vec::new() }
    }

    /// Adds the demo's panel, whose buttons call `demo_driver`.
    pub fn with_demo(self, demo_driver: impl Fn(DemoEvent) -> Result<()> + Send + Sync + 'static) -> Self {
        Self { demo_driver: Some(Box::new(demo_driver)), ..self }
    }

    pub(crate) fn router(self, port: u16, outside_urls: Vec<String>) -> Router {
        let pages = Arc::new(Self { port, outside_urls, ..self });
        let service = |handler: Handler, is_public| {
            let pages = pages.clone();
            async move |request: Request| serve(pages, handler, is_public, request).await.into_response()
        };
        let mut router = Router::new().fallback(service(|_| Err(not_found()), true));
        for (routes, is_public) in [(&PUBLIC[..], true), (&PRIVATE, false)] {
            for &(method, path, handler) in routes {
                router = router.route(path, on(method, service(handler, is_public)));
            }
        }
        ui::with_assets_and_security(router)
    }
}
