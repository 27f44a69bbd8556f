//! Checks the user's session and role, runs the route's handler, and turns its reply into a response.

use super::words::cards;
use super::{Console, Route, layout};
use crate::api::blocking;
use crate::problem::Problem;
use crate::ui::exchange::{self, Exchange, LONG_POLL_TIMEOUT, Reply};
use crate::ui::parts::link;
use axum::extract::Request;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use badgewire_gateway::{Account, Role, Services};
use badgewire_messages::{Language, Result, message};
use std::sync::Arc;

/// The lists and downloads that would mislead if they ignored a filter in their address.
const FILTERED: [&str; 11] = [
    "/people",
    "/people/export",
    "/people/blocks",
    "/tickets",
    "/tickets/takings",
    "/tickets/takings/export",
    "/journal",
    "/journal/export",
    "/journal/attendance",
    "/journal/attendance/export",
    "/journal/roll-call",
];

pub struct PageContext {
    pub console: Arc<Console>,
    pub services: Arc<Services>,
    pub account: Option<Account>,
    exchange: Exchange,
}

impl std::ops::Deref for PageContext {
    type Target = Exchange;

    fn deref(&self) -> &Exchange {
        &self.exchange
    }
}

impl PageContext {
    pub fn may(&self, role: Role) -> bool {
        self.account.as_ref().is_some_and(|account| account.role.includes(role))
    }

    pub fn name(&self) -> &str {
        self.account.as_ref().map_or("", |account| &account.name)
    }

    /// How the journal names this user as the author of a change.
    pub fn by(&self) -> String {
        format!("{} in the console", self.name())
    }

    /// The console's address as this browser knows it.
    pub fn origin(&self) -> Result<String> {
        match self.header("origin") {
            origin if origin.starts_with("http") => Ok(origin.into()),
            _ => self.services.accounts().address(),
        }
    }

    fn handle(&self, route: Route) -> Result<Reply> {
        let reply = (route.handler)(self)?;
        if !self.form.is_posted && FILTERED.contains(&route.path) {
            self.form.check_filters_applied()?;
        }
        Ok(reply)
    }

    /// Runs a handler, and turns its reply into a response. Returns `None` for [`Reply::Wait`].
    fn answer(&self, handler: impl FnOnce() -> Result<Reply, Problem>) -> Option<Response> {
        let notation = self.services.site.config().card_notation;
        cards::in_notation(notation, || self.respond(handler, |page| layout::render(self, page)))
    }

    /// Returns `None` if the handler wants to wait for news. It is then run once more.
    fn run_handler(&mut self, route: Route) -> Option<Response> {
        let response = self.answer(|| Ok(self.handle(route)?));
        self.exchange.has_waited = true;
        response
    }

    /// Looks up the user's session. Returns a redirect or an error if they may not use the route.
    fn authorize(&mut self, route: Route) -> Result<Option<Reply>, Problem> {
        self.account =
            self.cookie("session").map_or(Ok(None), |secret| self.services.accounts().session(&secret))?;
        match (route.role, &self.account) {
            (Some(_), None) if self.form.is_posted || self.is_scripted() => {
                Err(Problem::new(StatusCode::UNAUTHORIZED, message!(signed_out)))
            }
            (Some(_), None) => {
                let next = Some(self.here()).filter(|here| *here != "/").unwrap_or_default();
                Ok(Some(Reply::Redirect(link("/sign-in", [("next", next)]), String::new())))
            }
            (Some(role), Some(account)) if !route.is_for_all && !account.role.includes(role) => Err(
                Problem::new(StatusCode::FORBIDDEN, message!(role_too_low, role, own_role = account.role)),
            ),
            _ => Ok(None),
        }
    }
}

async fn run(console: Arc<Console>, route: Route, request: Request) -> Result<Response, Problem> {
    let is_tls = console.services.site.config().tls.is_some();
    let exchange = Exchange::new(&request, console.port, is_tls, Language::CONSOLE);
    let mut ctx = PageContext { services: console.services.clone(), account: None, console, exchange };
    let (mut news, mut demo_state) = (
        ctx.services.site.journal_changes(),
        ctx.console.demo.as_ref().map(|demo| demo.demo_state.subscribe()),
    );
    let mut response;
    (response, ctx) = blocking(move || {
        let response = match ctx.authorize(route).transpose() {
            Some(refusal) => ctx.answer(|| refusal),
            // A body is read only after the user is known.
            None if ctx.form.is_posted => None,
            None => ctx.run_handler(route),
        };
        Ok((response, ctx))
    })
    .await?;
    if response.is_none() && ctx.form.is_posted {
        // Apart from a photo, only routes for administrators accept a file.
        match exchange::read(request, route.role == Some(Role::Admin) || route.path == "/people/photo").await
        {
            Ok(body) => ctx.exchange.add(body),
            Err(problem) => {
                (response, ctx) = blocking(move || Ok((ctx.answer(|| Err(problem)), ctx))).await?
            }
        }
    }
    loop {
        if let Some(response) = response {
            return Ok(response);
        }
        if ctx.has_waited {
            let demo_state = async { demo_state.as_mut()?.changed().await.ok() };
            tokio::select! {
                _ = news.changed() => {}, Some(()) = demo_state => {}, () = tokio::time::sleep(LONG_POLL_TIMEOUT) => {}
            }
        }
        (response, ctx) = blocking(move || Ok((ctx.run_handler(route), ctx))).await?;
    }
}

pub(super) async fn serve(console: Arc<Console>, route: Route, request: Request) -> Response {
    run(console, route, request).await.into_response()
}
