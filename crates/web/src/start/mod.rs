//! The start page, which offers a site, a race or the demo. It belongs to the browser that has opened its one-time
//! link, and it ends when something has been started.

mod pages;

use crate::api::blocking;
use crate::problem::Problem;
use crate::ui::exchange::{self, Exchange, LANGUAGE_PATH, Reply};
use crate::ui::form::is_same_secret;
use crate::ui::page::Layout;
use crate::ui::{self, not_found};
use axum::Router;
use axum::extract::Request;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::{MethodFilter, on};
use badgewire_messages::{Language, Result, message};
use badgewire_storage::{locked, secret};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

/// The race that was chosen on the start page.
pub struct RaceChoice {
    /// The folder of an earlier event. Without one, a new event is made.
    pub event: Option<PathBuf>,
    /// The name of a new event. It may be empty.
    pub name: String,
    /// The contents of a course file. A new event needs one.
    pub courses: Option<Vec<u8>>,
    /// The code of the finish unit.
    pub finish: Option<u8>,
    /// The port of the card reader.
    pub port: String,
    /// Whether other devices on the network may see the results.
    pub is_public: bool,
}

/// What was chosen on the start page.
pub enum Choice {
    /// Run the site in this process.
    Site,
    /// Run the site, and let the user with this name choose a new password.
    NewPassword(String),
    /// Run the site as a Windows service.
    Service,
    /// Run the finish of a race.
    Race(RaceChoice),
    /// Run the demo.
    Demo,
}

/// Starts what was chosen, and returns the address to which the browser goes next. It may block.
type Starter = Box<dyn Fn(Choice) -> Result<String> + Send + Sync>;

/// The start page, and the form that starts a race.
pub struct StartPages {
    /// It need not exist yet. The events of races are in its folder.
    site_file: PathBuf,
    starter: Starter,
    /// The secret of the link, until it is used.
    key: Mutex<Option<String>>,
    /// The secret in the cookie of the browser that has used the link.
    session: String,
    /// Where the browser was sent. The lock is held while something is being started.
    destination: Mutex<Option<String>>,
    has_ended: AtomicBool,
    port: u16,
}

struct PageContext {
    pages: Arc<StartPages>,
    exchange: Exchange,
}

impl std::ops::Deref for PageContext {
    type Target = Exchange;

    fn deref(&self) -> &Exchange {
        &self.exchange
    }
}

impl PageContext {
    fn is_owner(&self) -> bool {
        let is_key = |key: &mut String| is_same_secret(key, self.form.get("key"));
        if locked(&self.pages.key).take_if(is_key).is_some() {
            self.set_cookie("start", &self.pages.session, 86_400);
            return true;
        }
        self.cookie("start").is_some_and(|session| is_same_secret(&session, &self.pages.session))
    }

    /// Only the first choice counts, so a form that is sent twice starts one thing.
    fn start(&self, choice: Choice) -> Result<Reply> {
        let mut destination = locked(&self.pages.destination);
        let to = destination.clone().map_or_else(|| (self.pages.starter)(choice), Ok)?;
        self.pages.has_ended.store(true, Ordering::SeqCst);
        Ok(Reply::Redirect(destination.insert(to).clone(), String::new()))
    }
}

type Handler = fn(&PageContext) -> Result<Reply>;

const ROUTES: [(MethodFilter, &str, Handler); 5] = [
    (MethodFilter::GET, "/", pages::first),
    (MethodFilter::POST, "/", pages::choose),
    (MethodFilter::GET, "/race", pages::race),
    (MethodFilter::POST, "/race", pages::start_race),
    (MethodFilter::POST, LANGUAGE_PATH, |ctx| ctx.choose_language()),
];

async fn serve(pages: Arc<StartPages>, handler: Handler, request: Request) -> Result<Response, Problem> {
    // The browser may have opened this connection earlier. The next one reaches what has been started on this port.
    if pages.has_ended.load(Ordering::SeqCst) && request.method().is_safe() {
        return Ok(Redirect::temporary(&format!(
            "/{}",
            request.uri().to_string().trim_start_matches(['/', '\\'])
        ))
        .into_response());
    }
    let mut ctx = PageContext { exchange: Exchange::new(&request, pages.port, false, Language::ALL), pages };
    let refusal = match ctx.is_owner() {
        true if ctx.form.is_posted => {
            exchange::read(request, true).await.map(|body| ctx.exchange.add(body)).err()
        }
        true => None,
        false => Some(Problem::new(StatusCode::FORBIDDEN, message!(start_link_needed))),
    };
    let response = blocking(move || {
        let layout = Layout { server: Some("start"), ..Layout::default() };
        Ok(ctx.respond(
            || refusal.map_or_else(|| Ok(handler(&ctx)?), Err),
            |page| page.bare().render(&ctx, layout),
        ))
    });
    Ok(response.await?.unwrap_or_default())
}

impl StartPages {
    /// Also returns the path and the query of the one-time link.
    pub fn new(
        site_file: PathBuf,
        starter: impl Fn(Choice) -> Result<String> + Send + Sync + 'static,
    ) -> Result<(Self, String)> {
        let (key, session, starter) = (secret()?, secret()?, Box::new(starter));
        let (link, (destination, has_ended, port)) = (format!("/?key={key}"), Default::default());
        Ok((Self { site_file, starter, key: Some(key).into(), session, destination, has_ended, port }, link))
    }

    pub(crate) fn router(self, port: u16) -> Router {
        let pages = Arc::new(Self { port, ..self });
        let service = |handler: Handler| {
            let pages = pages.clone();
            async move |request: Request| serve(pages, handler, request).await.into_response()
        };
        let mut router = Router::new().fallback(service(|_| Err(not_found())));
        for (method, path, handler) in ROUTES {
            router = router.route(path, on(method, service(handler)));
        }
        ui::with_assets_and_security(router)
    }
}
