//! From a request to its handler, and from the reply to a response.

use super::form::Form;
use super::layout::{self, Page};
use super::parts::link;
use super::words::explain;
use super::{Console, Peer, Route};
use crate::api::blocking;
use crate::problem::Problem;
use crate::request;
use axum::body::Bytes;
use axum::extract::Request;
use axum::http::{HeaderMap, HeaderValue, Method, StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use badgewire_access::{Result, import};
use badgewire_gateway::{Account, Office, Role};
use cookie::{Cookie, SameSite};
use std::cell::RefCell;
use std::net::{IpAddr, Ipv4Addr};
use std::sync::Arc;
use std::time::Duration;

const MOST_IN_A_FORM: usize = 1 << 20;
/// The longest that a request waits for news. A page learns this often that the gateway is there.
const WAIT: Duration = Duration::from_secs(2);
/// The script sends it: `form` or `stay` with a form, and `refresh` when it looks by itself.
const SCRIPT: &str = "x-script";

pub enum Reply {
    Page(Page),
    /// Done: where to go, and what to say there.
    Go(String, String),
    Raw(Response),
    /// Ask again once there is news, or a while has passed.
    Wait,
}

pub struct Visit {
    pub console: Arc<Console>,
    pub office: Arc<Office>,
    pub account: Option<Account>,
    pub form: Form,
    pub file: Option<Bytes>,
    pub uri: Uri,
    pub peer: IpAddr,
    pub has_waited: bool,
    headers: HeaderMap,
    cookies: RefCell<Vec<Cookie<'static>>>,
}

impl Visit {
    pub fn may(&self, role: Role) -> bool {
        self.account.as_ref().is_some_and(|account| account.role >= role)
    }

    pub fn name(&self) -> &str {
        self.account.as_ref().map_or("", |account| &account.name)
    }

    /// For the journal.
    pub fn by(&self) -> String {
        format!("{} in the console", self.name())
    }

    fn header(&self, name: &str) -> &str {
        self.headers.get(name).and_then(|value| value.to_str().ok()).unwrap_or_default()
    }

    fn is_secure(&self) -> bool {
        self.office.config.tls.is_some() || self.header("origin").starts_with("https:")
    }

    /// The console's address as this browser knows it.
    pub fn origin(&self) -> Result<String> {
        match self.header("origin") {
            origin if origin.starts_with("http") => Ok(origin.into()),
            _ => self.office.address(),
        }
    }

    /// This page's own path and query.
    pub fn here(&self) -> &str {
        self.uri.path_and_query().map_or("/", |here| here.as_str())
    }

    /// Where the form asks to go afterwards, if that is a page of the console.
    pub fn next_or(&self, otherwise: &str) -> String {
        let next = self.form.get("next");
        let is_ours = next.starts_with('/')
            && !next.starts_with("//")
            && next.bytes().all(|b| b.is_ascii_graphic() && b != b'\\');
        if is_ours { next } else { otherwise }.into()
    }

    fn cookie_name(&self, name: &str) -> String {
        format!("badgewire_{name}_{}", self.console.port)
    }

    pub fn cookie(&self, name: &str) -> Option<String> {
        let (name, lines) = (self.cookie_name(name), self.headers.get_all(header::COOKIE));
        let lines = lines.iter().map(|line| String::from_utf8_lossy(line.as_bytes()));
        let mut all = lines.flat_map(Cookie::split_parse_encoded).flatten();
        all.find(|cookie| cookie.name() == name).map(|cookie| cookie.value().into())
    }

    /// With no seconds it is removed.
    pub fn set_cookie(&self, name: &str, value: &str, seconds: i64) {
        let cookie = Cookie::build((self.cookie_name(name), value.to_owned())).path("/");
        let cookie = cookie.http_only(true).same_site(SameSite::Lax).secure(self.is_secure());
        self.cookies.borrow_mut().push(cookie.max_age(cookie::time::Duration::seconds(seconds)).build());
    }

    /// What the last form had to say. It is shown once.
    pub fn take_message(&self) -> Option<String> {
        let message = self.cookie("message").filter(|_| self.header(SCRIPT).is_empty());
        message.inspect(|_| self.set_cookie("message", "", 0))
    }

    fn go(&self, to: &str, message: String) -> Response {
        if !message.is_empty() && self.header(SCRIPT) != "stay" {
            self.set_cookie("message", &message.chars().take(300).collect::<String>(), 30);
        }
        match self.header(SCRIPT) {
            "" => (StatusCode::SEE_OTHER, [(header::LOCATION, to)]).into_response(),
            _ => ([("x-go", to)], message).into_response(),
        }
    }

    fn fail(&self, problem: &Problem) -> Response {
        let status = StatusCode::from_u16(problem.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        let words = explain(&problem.detail, problem.hint.as_deref());
        match self.header(SCRIPT) {
            "" => layout::render(self, layout::failure(status, &words)),
            _ => (status, words).into_response(),
        }
    }

    /// None if it is to wait.
    fn respond(&self, reply: Result<Reply, Problem>) -> Option<Response> {
        let mut response = match reply {
            Ok(Reply::Wait) => return None,
            Ok(Reply::Page(page)) => layout::render(self, page),
            Ok(Reply::Go(to, message)) => self.go(&to, message),
            Ok(Reply::Raw(response)) => response,
            Err(problem) => self.fail(&problem),
        };
        for cookie in self.cookies.take() {
            let value = HeaderValue::try_from(cookie.encoded().to_string());
            response.headers_mut().extend(value.ok().map(|value| (header::SET_COOKIE, value)));
        }
        Some(response)
    }

    /// Finds out who it is, and gives the reply if they may not go on.
    fn admit(&mut self, route: Route) -> Result<Option<Reply>, Problem> {
        self.account = self.cookie("session").map_or(Ok(None), |secret| self.office.session(&secret))?;
        match (route.role, &self.account) {
            (Some(_), None) if self.form.is_sent || !self.header(SCRIPT).is_empty() => {
                let problem =
                    Problem::new(StatusCode::UNAUTHORIZED, "you are signed out, so nothing was done");
                Err(problem.with_hint("sign in again in another tab, and what you typed here is kept"))
            }
            (Some(_), None) => {
                let next = Some(self.here()).filter(|here| *here != "/").unwrap_or_default();
                Ok(Some(Reply::Go(link("/sign-in", [("next", next)]), String::new())))
            }
            (Some(role), Some(account)) if account.role < role => {
                let why = format!("this needs the role {role}, and yours is {}", account.role);
                Err(Problem::new(StatusCode::FORBIDDEN, why).with_hint("ask an administrator"))
            }
            _ => Ok(None),
        }
    }
}

/// The fields of a form, and its file. Only an administrator sends one.
async fn read(request: Request, may_upload: bool) -> Result<(Vec<(String, String)>, Option<Bytes>), Problem> {
    let media_type = request.headers().get(header::CONTENT_TYPE).and_then(|value| value.to_str().ok());
    let Some(boundary) = media_type.and_then(|text| multer::parse_boundary(text).ok()).filter(|_| may_upload)
    else {
        let body = request::body(request, MOST_IN_A_FORM).await?;
        return Ok((form_urlencoded::parse(&body).into_owned().collect(), None));
    };
    let body = request::body(request, import::MOST_BYTES + (1 << 16)).await?;
    let mut parts =
        multer::Multipart::new(futures_util::stream::iter([Ok::<_, std::io::Error>(body)]), boundary);
    let broken = |error| Problem::new(StatusCode::BAD_REQUEST, format!("the upload cannot be read: {error}"));
    let (mut fields, mut file) = (Vec::new(), None);
    while let Some(part) = parts.next_field().await.map_err(broken)?.filter(|_| fields.len() < 100) {
        match (part.name().unwrap_or_default().to_owned(), part.file_name()) {
            (_, Some("")) => {}
            (_, Some(_)) => file = Some(part.bytes().await.map_err(broken)?),
            (name, None) => fields.push((name, part.text().await.map_err(broken)?)),
        }
    }
    Ok((fields, file))
}

async fn run(console: Arc<Console>, route: Route, request: Request) -> Result<Response, Problem> {
    let query = form_urlencoded::parse(request.uri().query().unwrap_or_default().as_bytes());
    let mut visit = Visit {
        office: console.office.clone(),
        account: None,
        form: Form::new(query.into_owned().collect(), request.method() == Method::POST),
        file: None,
        uri: request.uri().clone(),
        peer: request.extensions().get().map_or(Ipv4Addr::UNSPECIFIED.into(), |Peer(ip)| *ip),
        has_waited: false,
        headers: request.headers().clone(),
        cookies: RefCell::default(),
        console,
    };
    let mut response;
    (response, visit) = blocking(move || {
        let refusal = visit.admit(route).transpose();
        Ok((refusal.and_then(|reply| visit.respond(reply)), visit))
    })
    .await?;
    if response.is_none() && visit.form.is_sent {
        match read(request, route.role == Some(Role::Admin)).await {
            Ok((fields, file)) => (visit.file, ()) = (file, visit.form.add(fields)),
            Err(problem) => return blocking(move || Ok(visit.fail(&problem))).await,
        }
    }
    let (mut news, mut scene) =
        (visit.office.news(), visit.console.stage.as_ref().map(|stage| stage.scene.subscribe()));
    loop {
        if let Some(response) = response {
            return Ok(response);
        }
        if visit.has_waited {
            let scene = async { scene.as_mut()?.changed().await.ok() };
            tokio::select! {
                _ = news.changed() => {}, Some(()) = scene => {}, () = tokio::time::sleep(WAIT) => {}
            }
        }
        (response, visit) =
            blocking(move || Ok((visit.respond((route.handler)(&visit).map_err(Problem::from)), visit)))
                .await?;
        visit.has_waited = true;
    }
}

pub(super) async fn serve(console: Arc<Console>, route: Route, request: Request) -> Response {
    run(console, route, request).await.into_response()
}
