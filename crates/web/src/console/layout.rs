//! The console's sections, and who sees which.

use super::visit::Visit;
use super::{banners, stage};
use crate::ui::page::{Frame, Page};
use crate::ui::parts::icon;
use axum::response::Response;
use badgewire_gateway::Role;
use maud::html;

/// A path, its label, and the lowest role that sees the tab.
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

/// Whether to show a section or a tab. Only a head office has the page of sites, and it has no pages for doors.
fn offers(visit: &Visit, path: &str, role: Role) -> bool {
    let others: &[_] = if visit.services.site.is_head_office() {
        &["/devices", "/rules/doors", "/rules/why"]
    } else {
        &["/sites"]
    };
    visit.may(role) && !others.contains(&path)
}

pub fn render(visit: &Visit, page: Page) -> Response {
    if page.is_bare || visit.account.is_none() {
        return page.bare().render(visit, Frame::default());
    }
    let tabs = SECTIONS.iter().filter(|section| section.0 == visit.section()).flat_map(|section| section.3);
    let frame = Frame {
        sections: SECTIONS
            .iter()
            .filter(|each| offers(visit, each.0, each.2))
            .map(|each| (each.0, each.1))
            .collect(),
        tabs: tabs.filter(|tab| offers(visit, tab.0, tab.2)).map(|tab| (tab.0, tab.1)).collect(),
        banners: banners::all(visit).unwrap_or_default(),
        side: html! {
            (stage::opener(visit))
            a.me href="/account" { (icon("me")) span { span.unseen { "Your account: " } (visit.name()) } }
        },
        panel: stage::panel(visit).unwrap_or_default(),
        ..Frame::default()
    };
    page.render(visit, frame)
}
