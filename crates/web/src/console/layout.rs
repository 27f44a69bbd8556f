//! What is around every page.

use super::parts::{icon, notice};
use super::visit::{Reply, Visit};
use super::{attention, stage};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use badgewire_access::Result;
use badgewire_gateway::Role;
use maud::{DOCTYPE, Markup, html};

/// A path, its words, and who sees it.
type Tab = (&'static str, &'static str, Role);

const SECTIONS: [(&str, &str, Role, &[Tab]); 8] = [
    ("/", "Now", Role::Viewer, &[]),
    (
        "/people",
        "People",
        Role::Viewer,
        &[
            ("/people", "Everybody", Role::Viewer),
            ("/people/blocks", "Blocked cards", Role::Viewer),
            ("/people/import", "Import", Role::Admin),
        ],
    ),
    (
        "/rules",
        "Rules",
        Role::Viewer,
        &[
            ("/rules", "Groups", Role::Viewer),
            ("/rules/schedules", "Schedules", Role::Viewer),
            ("/rules/holidays", "Holidays", Role::Viewer),
            ("/rules/doors", "Doors", Role::Viewer),
            ("/rules/why", "Why?", Role::Viewer),
        ],
    ),
    (
        "/journal",
        "Journal",
        Role::Viewer,
        &[
            ("/journal", "Events", Role::Viewer),
            ("/journal/attendance", "Attendance", Role::Viewer),
            ("/journal/roll-call", "Roll call", Role::Viewer),
        ],
    ),
    ("/tickets", "Tickets", Role::Viewer, &[]),
    ("/devices", "Devices", Role::Viewer, &[]),
    ("/sites", "Sites", Role::Viewer, &[]),
    (
        "/accounts",
        "Accounts",
        Role::Admin,
        &[("/accounts", "Users", Role::Admin), ("/accounts/tokens", "Tokens", Role::Admin)],
    ),
];

pub struct Page {
    title: String,
    /// The page above this one, and its name.
    back: Option<(&'static str, &'static str)>,
    actions: Markup,
    body: Markup,
    status: Option<StatusCode>,
    /// It has no navigation.
    is_bare: bool,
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
}

pub fn failure(status: StatusCode, words: &str) -> Page {
    let title = if status == StatusCode::NOT_FOUND { "Not found" } else { "That did not work" };
    let body = html! { .card.empty { p { (words) } a.button href="/" { "Go to the first page" } } };
    Page { body, ..Page::new(title).status(Some(status)) }
}

/// A head office has sites, where any other gateway has doors.
fn offers(visit: &Visit, path: &str, role: Role) -> bool {
    let others: &[_] =
        if visit.office.is_head_office() { &["/devices", "/rules/doors", "/rules/why"] } else { &["/sites"] };
    visit.may(role) && !others.contains(&path)
}

fn brand() -> Markup {
    html! { img src="/assets/icon.svg" alt="" width="28" height="28"; "Badgewire" }
}

fn main(visit: &Visit, page: &Page, tabs: &[Tab]) -> Markup {
    let path = visit.uri.path();
    html! {
        main #main tabindex="-1" {
            header.top #top {
                div {
                    @if let Some((path, name)) = page.back { a.back href=(path) { (icon("back")) (name) } }
                    h1 { (page.title) }
                }
                .actions { (page.actions) }
            }
            @if tabs.iter().any(|tab| tab.0 == path) && page.status.is_none() && page.back.is_none() {
                nav.tabs #tabs aria-label="In this section" {
                    @for (to, words, _) in tabs.iter().filter(|tab| offers(visit, tab.0, tab.2)) {
                        a href=(to) aria-current=[(*to == path).then_some("page")] { (words) }
                    }
                }
            }
            @for words in visit.form.other_mistakes() {
                div data-mistake tabindex="-1" role="alert" { (notice("bad", html! { (words) })) }
            }
            .stack #content { (page.body) }
        }
    }
}

fn signed_in(visit: &Visit, page: &Page) -> Markup {
    let start = format!("/{}", visit.uri.path().split('/').nth(1).unwrap_or_default());
    let tabs = SECTIONS.iter().find(|section| section.0 == start).map_or(&[][..], |section| section.3);
    html! {
        a.skip href="#main" { "Skip to the page" }
        header.side {
            a.brand href="/" { (brand()) }
            nav aria-label="Sections" {
                @for (to, words, ..) in SECTIONS.iter().filter(|section| offers(visit, section.0, section.2)) {
                    a href=(to) aria-current=[(*to == start).then_some("page")] {
                        (icon(words)) span { (words) }
                    }
                }
            }
            (stage::opener(visit))
            a.me href="/account" { (icon("me")) span { span.unseen { "Your account: " } (visit.name()) } }
        }
        .page {
            section.banners aria-label="The state of the site" {
                #lost role="alert" {}
                #banners role="status" { (attention::banners(visit).unwrap_or_default()) }
            }
            (main(visit, page, tabs))
        }
        (stage::panel(visit).unwrap_or_default())
    }
}

pub fn render(visit: &Visit, page: Page) -> Response {
    let is_bare = page.is_bare || visit.account.is_none();
    let theme = visit.cookie("theme").filter(|theme| ["light", "dark"].contains(&&**theme));
    let document = html! {
        (DOCTYPE)
        html lang="en" data-theme=[theme] {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (page.title) " · Badgewire" }
                link rel="icon" href="/assets/icon.svg";
                link rel="stylesheet" href="/assets/console.css";
                script type="module" src="/assets/console.js" {}
            }
            body.bare[is_bare] {
                @if is_bare {
                    header.brand { (brand()) } (main(visit, &page, &[]))
                } @else { (signed_in(visit, &page)) }
                #toasts role="status" {
                    @if let Some(message) = visit.take_message() { p.toast { (message) } }
                }
            }
        }
    };
    let status = if visit.form.is_right() { StatusCode::OK } else { StatusCode::UNPROCESSABLE_ENTITY };
    (page.status.unwrap_or(status), document).into_response()
}
