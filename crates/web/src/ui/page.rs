//! A page, and the layout around it.

use super::exchange::{Exchange, Reply};
use super::parts::{icon, notice};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use badgewire_messages::Result;
use maud::{DOCTYPE, Markup, html};

#[derive(Default)]
pub struct Layout {
    /// More styles and scripts.
    pub head: Markup,
    /// The name of the server in the scripts' messages. The default is "The gateway".
    pub server: Option<&'static str>,
    /// The path and the label of each section. The label also selects the icon.
    pub sections: Vec<(&'static str, &'static str)>,
    pub tabs: Vec<(&'static str, &'static str)>,
    pub banners: Markup,
    /// Shown in the side bar, after the sections.
    pub side: Markup,
    /// Shown after the page. The demo's panel goes here.
    pub panel: Markup,
}

fn brand() -> Markup {
    html! { img src="/assets/icon.svg" alt="" width="28" height="28"; "Badgewire" }
}

pub struct Page {
    title: String,
    /// The path and the name of the parent page, for the back link.
    back: Option<(&'static str, &'static str)>,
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

    pub fn under(self, path: &'static str, name: &'static str) -> Self {
        Self { back: Some((path, name)), ..self }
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
        let title = if status == StatusCode::NOT_FOUND { "Not found" } else { "That did not work" };
        let body = html! { .card.empty { p { (words) } a.button href="/" { "Go to the first page" } } };
        Self { body, ..Self::new(title).status(Some(status)) }
    }

    fn main(&self, exchange: &Exchange, tabs: &[(&str, &str)]) -> Markup {
        let path = exchange.uri.path();
        html! {
            main #main tabindex="-1" {
                header.top #top {
                    div {
                        @if let Some((path, name)) = self.back {
                            a.back href=(path) { (icon("back")) (name) }
                        }
                        h1 { (self.title) }
                    }
                    .actions { (self.actions) }
                }
                @if tabs.iter().any(|tab| tab.0 == path) && self.status.is_none() && self.back.is_none() {
                    nav.tabs #tabs aria-label="In this section" {
                        @for (to, words) in tabs {
                            a href=(to) aria-current=[(*to == path).then_some("page")] { (words) }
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
            a.skip href="#main" { "Skip to the page" }
            header.side {
                a.brand href="/" { (brand()) }
                nav aria-label="Sections" {
                    @for (to, words) in &layout.sections {
                        a href=(to) aria-current=[(*to == section).then_some("page")] {
                            (icon(words)) span { (words) }
                        }
                    }
                }
                (layout.side)
            }
            .page {
                section.banners aria-label="What needs attention" {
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
            html lang="en" data-theme=[theme] data-server=[layout.server] {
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
                        header.brand { (brand()) } (self.main(exchange, &[]))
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
