//! Reads a request for a page, and turns the handler's reply into a response.

use super::form::Form;
use super::page::Page;
use super::words::{explain, in_language};
use crate::problem::Problem;
use crate::request;
use axum::body::Bytes;
use axum::extract::Request;
use axum::http::{HeaderMap, HeaderValue, Method, StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use badgewire_messages::{Error, Language, Result, message};
use cookie::{Cookie, SameSite};
use std::cell::RefCell;
use std::net::{IpAddr, Ipv4Addr};
use std::time::Duration;

const MAX_FORM_BYTES: usize = 1 << 20;
/// The longest time that a request waits for a change. It then gets a response anyway, which shows the page
/// that the server is still running.
pub const LONG_POLL_TIMEOUT: Duration = Duration::from_secs(2);
/// The header that our script adds to its requests. It is `form` for a form, `stay` for a form that stays on
/// its page, and `refresh` for a background request.
const SCRIPT_HEADER: &str = "x-script";

/// The route that stores the choice of a language. Its handler is [`Exchange::choose_language`].
pub const LANGUAGE_PATH: &str = "/language";
/// How long a browser keeps a choice, in seconds. Browsers allow no more.
pub const CHOICE_TIME: i64 = 400 * 86_400;

pub enum Reply {
    Page(Page),
    /// The path to go to, and a message to show there.
    Redirect(String, String),
    Raw(Response),
    /// Run the handler again when something has changed, or after [`LONG_POLL_TIMEOUT`].
    Wait,
}

/// Where a request comes from.
#[derive(Clone, Copy)]
pub struct Peer {
    pub ip: IpAddr,
    pub is_this_machine: bool,
}

/// The fields of a form, and its file.
pub type Body = (Vec<(String, String)>, Option<Bytes>);

pub struct Exchange {
    pub form: Form,
    pub file: Option<Bytes>,
    pub uri: Uri,
    pub peer: Peer,
    pub has_waited: bool,
    /// The languages in which this server has its pages.
    pub languages: &'static [Language],
    /// The port is part of each cookie's name, because a browser sends the same cookies to all ports of a host.
    port: u16,
    is_tls: bool,
    headers: HeaderMap,
    cookies: RefCell<Vec<Cookie<'static>>>,
}

impl Exchange {
    /// This does not read the body. Call [`read`] for that, after checking that the user is allowed to post.
    pub fn new(request: &Request, port: u16, is_tls: bool, languages: &'static [Language]) -> Self {
        let query = form_urlencoded::parse(request.uri().query().unwrap_or_default().as_bytes());
        let unknown_peer = Peer { ip: Ipv4Addr::UNSPECIFIED.into(), is_this_machine: false };
        Self {
            form: Form::new(query.into_owned().collect(), request.method() == Method::POST),
            file: None,
            uri: request.uri().clone(),
            peer: request.extensions().get().copied().unwrap_or(unknown_peer),
            has_waited: false,
            languages,
            port,
            is_tls,
            headers: request.headers().clone(),
            cookies: RefCell::default(),
        }
    }

    pub fn add(&mut self, (fields, file): Body) {
        self.form.add(fields);
        self.file = file;
    }

    pub fn upload(&self) -> Result<&[u8]> {
        self.file.as_deref().ok_or_else(|| Error::invalid(message!(file_missing)))
    }

    pub fn is_scripted(&self) -> bool {
        !self.header(SCRIPT_HEADER).is_empty()
    }

    /// The first segment of the path, such as `/people`.
    pub fn section(&self) -> String {
        format!("/{}", self.uri.path().split('/').nth(1).unwrap_or_default())
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).and_then(|value| value.to_str().ok()).unwrap_or_default()
    }

    /// This page's own path and query.
    pub fn here(&self) -> &str {
        self.uri.path_and_query().map_or("/", |here| here.as_str())
    }

    /// A path that shows this page again. The answer to a form may have no such path, and then it is the first page.
    pub fn here_again(&self) -> &str {
        if self.form.is_posted { "/" } else { self.here() }
    }

    /// Runs `work` in the language that the user has chosen, or else in the one that their browser asks for.
    fn in_language<T>(&self, work: impl FnOnce() -> T) -> T {
        let chosen = self.cookie("language").and_then(|tag| Language::find(&tag, self.languages));
        in_language(
            chosen.unwrap_or_else(|| Language::negotiate(self.header("accept-language"), self.languages)),
            work,
        )
    }

    pub fn choose_language(&self) -> Result<Reply> {
        let language = Language::find(self.form.get("language"), self.languages).unwrap_or_default();
        self.set_cookie("language", language.tag(), CHOICE_TIME);
        Ok(Reply::Redirect(self.next_or("/"), String::new()))
    }

    /// The form's `next` field if it is a path on this server, and `otherwise` if not.
    pub fn next_or(&self, otherwise: &str) -> String {
        let next = self.form.get("next");
        let is_ours = next.starts_with('/')
            && !next.starts_with("//")
            && next.bytes().all(|b| b.is_ascii_graphic() && b != b'\\');
        if is_ours { next } else { otherwise }.into()
    }

    fn cookie_name(&self, name: &str) -> String {
        match name {
            // The language is chosen once, for the start page and for the servers that it opens.
            "language" => "badgewire_language".into(),
            _ => format!("badgewire_{name}_{}", self.port),
        }
    }

    pub fn cookie(&self, name: &str) -> Option<String> {
        let (name, lines) = (self.cookie_name(name), self.headers.get_all(header::COOKIE));
        let lines = lines.iter().map(|line| String::from_utf8_lossy(line.as_bytes()));
        let mut all = lines.flat_map(Cookie::split_parse_encoded).flatten();
        all.find(|cookie| cookie.name() == name).map(|cookie| cookie.value().into())
    }

    /// Sets a cookie that lasts for `seconds`. A value of 0 removes the cookie.
    pub fn set_cookie(&self, name: &str, value: &str, seconds: i64) {
        let cookie = Cookie::build((self.cookie_name(name), value.to_owned())).path("/");
        let cookie = cookie
            .http_only(true)
            .same_site(SameSite::Lax)
            .secure(self.is_tls || self.header("origin").starts_with("https:"));
        self.cookies.borrow_mut().push(cookie.max_age(cookie::time::Duration::seconds(seconds)).build());
    }

    /// Takes the message that the last form left in a cookie, so that it is shown only once.
    pub fn take_message(&self) -> Option<String> {
        let message = self.cookie("message").filter(|_| self.header(SCRIPT_HEADER).is_empty());
        message.inspect(|_| self.set_cookie("message", "", 0))
    }

    fn redirect(&self, to: &str, message: String) -> Response {
        if !message.is_empty() && self.header(SCRIPT_HEADER) != "stay" {
            self.set_cookie("message", &message.chars().take(300).collect::<String>(), 30);
        }
        match self.header(SCRIPT_HEADER) {
            "" => (StatusCode::SEE_OTHER, [(header::LOCATION, to)]).into_response(),
            _ => ([("x-go", to)], message).into_response(),
        }
    }

    fn fail(&self, problem: &Problem, render: impl FnOnce(Page) -> Response) -> Response {
        let (status, words) = (problem.status, explain(&problem.error));
        match self.header(SCRIPT_HEADER) {
            "" => render(Page::failure(status, &words)),
            _ => (status, words).into_response(),
        }
    }

    /// Runs a handler in the user's language, and turns its reply into a response. Returns `None` for [`Reply::Wait`].
    pub fn respond(
        &self,
        handler: impl FnOnce() -> Result<Reply, Problem>,
        render: impl FnOnce(Page) -> Response,
    ) -> Option<Response> {
        let mut response = self.in_language(|| match handler() {
            Ok(Reply::Wait) => None,
            Ok(Reply::Page(page)) => Some(render(page)),
            Ok(Reply::Redirect(to, message)) => Some(self.redirect(&to, message)),
            Ok(Reply::Raw(response)) => Some(response),
            Err(problem) => Some(self.fail(&problem, render)),
        })?;
        for cookie in self.cookies.take() {
            let value = HeaderValue::try_from(cookie.encoded().to_string());
            response.headers_mut().extend(value.ok().map(|value| (header::SET_COOKIE, value)));
        }
        Some(response)
    }
}

pub async fn read(request: Request, may_upload: bool) -> Result<Body, Problem> {
    let media_type = request.headers().get(header::CONTENT_TYPE).and_then(|value| value.to_str().ok());
    let Some(boundary) = media_type.and_then(|text| multer::parse_boundary(text).ok()).filter(|_| may_upload)
    else {
        let body = request::body(request, MAX_FORM_BYTES).await?;
        return Ok((form_urlencoded::parse(&body).into_owned().collect(), None));
    };
    let body = request::body(request, badgewire_sheets::MAX_BYTES + (1 << 16)).await?;
    let mut parts =
        multer::Multipart::new(futures_util::stream::iter([Ok::<_, std::io::Error>(body)]), boundary);
    let broken =
        |error: multer::Error| Problem::new(StatusCode::BAD_REQUEST, message!(upload_unreadable, error));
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
