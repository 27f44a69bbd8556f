//! A page, and the layout around it.

use super::exchange::{Exchange, LANGUAGE_PATH, Reply};
use super::parts::{icon, notice};
use super::words::{language, t, translate};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use badgewire_messages::{Code, Result};
use maud::{DOCTYPE, Markup, html};

#[derive(Default)]
pub struct Layout {
    /// More styles and scripts.
    pub head: Markup,
    /// Which server the scripts' messages name. The default is `gateway`.
    pub server: Option<&'static str>,
    /// The path, the icon and the label of each section.
    pub sections: Vec<(&'static str, &'static str, Code)>,
    pub tabs: Vec<(&'static str, Code)>,
    pub banners: Markup,
    /// Shown in the side bar, after the sections.
    pub side: Markup,
    /// Shown after the page. The demo's panel goes here.
    pub panel: Markup,
}

fn brand() -> Markup {
    html! { img src="/assets/icon.svg" alt="" width="28" height="28"; "Badgewire" }
}

/// The menu that changes the language. It works without a script, and for people who cannot read the page.
fn language_menu(exchange: &Exchange) -> Markup {
    html! {
        button #language-button .languages type="button" popovertarget="languages" {
            (icon("language")) span { span.unseen { (t!(page_language)) ": " } (language().name()) }
        }
        #languages .ask popover {
            form method="post" action=(LANGUAGE_PATH) aria-label=(t!(page_language)) {
                input type="hidden" name="next" value=(exchange.here_again());
                @for &each in exchange.languages {
                    button name="language" value=(each.tag()) lang=(each.tag()) aria-pressed=(each == language()) {
                        (each.name())
                    }
                }
            }
        }
    }
}

/// What the scripts may have to say, as JSON. A script replaces `%s` with a value.
fn script_words(layout: &Layout) -> String {
    let server = layout.server.unwrap_or("gateway");
    let words = serde_json::json!({
        "noAnswer": t!(script_no_answer, server),
        "unreachable": t!(script_unreachable, server),
        "fileChanged": t!(script_file_changed),
        "requestFailed": t!(script_request_failed, status = "%s"),
        "copied": t!(script_copied),
        "selected": t!(script_selected),
        "signedOut": t!(script_signed_out),
        "signIn": t!(script_sign_in),
    });
    words.to_string()
}

pub struct Page {
    title: String,
    /// The path and the name of the parent page, for the back link.
    back: Option<(&'static str, String)>,
    actions: Markup,
    body: Markup,
    status: Option<StatusCode>,
    /// True for a page without navigation, such as the sign-in page.
    pub is_bare: bool,
}

impl Page {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            back: None,
            actions: html! {},
            body: html! {},
            status: None,
            is_bare: false,
        }
    }

    pub fn under(self, path: &'static str, name: impl Into<String>) -> Self {
        Self { back: Some((path, name.into())), ..self }
    }

    pub fn actions(self, actions: Markup) -> Self {
        Self { actions, ..self }
    }

    pub fn bare(self) -> Self {
        Self { is_bare: true, ..self }
    }

    pub fn status(self, status: Option<StatusCode>) -> Self {
        Self { status, ..self }
    }

    pub fn show(self, body: Markup) -> Result<Reply> {
        Ok(Reply::Page(Self { body, ..self }))
    }

    pub fn failure(status: StatusCode, words: &str) -> Self {
        let title = if status == StatusCode::NOT_FOUND { t!(page_not_found) } else { t!(page_failed) };
        let body = html! { .card.empty { p { (words) } a.button href="/" { (t!(page_go_to_first)) } } };
        Self { body, ..Self::new(title).status(Some(status)) }
    }

    fn main(&self, exchange: &Exchange, tabs: &[(&str, Code)]) -> Markup {
        let path = exchange.uri.path();
        html! {
            main #main tabindex="-1" {
                header.top #top {
                    div {
                        @if let Some((path, name)) = &self.back {
                            a.back href=(path) { (icon("back")) (name) }
                        }
                        h1 { (self.title) }
                    }
                    .actions { (self.actions) }
                }
                @if tabs.iter().any(|tab| tab.0 == path) && self.status.is_none() && self.back.is_none() {
                    nav.tabs #tabs aria-label=(t!(page_tabs)) {
                        @for (to, words) in tabs {
                            a href=(to) aria-current=[(*to == path).then_some("page")] { (translate(words)) }
                        }
                    }
                }
                @for words in exchange.form.other_mistakes() {
                    div data-mistake tabindex="-1" role="alert" { (notice("bad", html! { (words) })) }
                }
                .stack #content { (self.body) }
            }
        }
    }

    fn with_layout(&self, exchange: &Exchange, layout: &Layout) -> Markup {
        let section = exchange.section();
        html! {
            a.skip href="#main" { (t!(page_skip)) }
            header.side {
                a.brand href="/" { (brand()) }
                nav aria-label=(t!(page_sections)) {
                    @for (to, picture, words) in &layout.sections {
                        a href=(to) aria-current=[(*to == section).then_some("page")] {
                            (icon(picture)) span { (translate(words)) }
                        }
                    }
                }
                (layout.side)
                (language_menu(exchange))
            }
            .page {
                section.banners aria-label=(t!(page_banners)) {
                    #lost role="alert" {}
                    #banners role="status" { (layout.banners) }
                }
                (self.main(exchange, &layout.tabs))
            }
            (layout.panel)
        }
    }

    pub fn render(self, exchange: &Exchange, layout: Layout) -> Response {
        let theme = exchange.cookie("theme").filter(|theme| ["light", "dark"].contains(&&**theme));
        let document = html! {
            (DOCTYPE)
            html lang=(language().tag()) data-theme=[theme] data-words=(script_words(&layout)) {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    title { (self.title) " · Badgewire" }
                    link rel="icon" href="/assets/icon.svg";
                    link rel="stylesheet" href="/assets/console.css";
                    script type="module" src="/assets/console.js" {}
                    (layout.head)
                }
                body.bare[self.is_bare] {
                    @if self.is_bare {
                        header.brand { (brand()) } (self.main(exchange, &[])) (language_menu(exchange))
                    } @else { (self.with_layout(exchange, &layout)) }
                    #toasts role="status" {
                        @if let Some(message) = exchange.take_message() { p.toast { (message) } }
                    }
                }
            }
        };
        let status = if exchange.form.is_valid() { StatusCode::OK } else { StatusCode::UNPROCESSABLE_ENTITY };
        (self.status.unwrap_or(status), document).into_response()
    }
}
