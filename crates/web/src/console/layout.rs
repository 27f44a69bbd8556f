//! The console's sections, and who sees which.

use super::context::PageContext;
use super::{banners, demo};
use crate::ui::page::{Layout, Page};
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
fn is_visible(ctx: &PageContext, path: &str, role: Role) -> bool {
    let others: &[_] = if ctx.services.site.is_head_office() {
        &["/devices", "/rules/doors", "/rules/why"]
    } else {
        &["/sites"]
    };
    ctx.may(role) && !others.contains(&path)
}

pub fn render(ctx: &PageContext, page: Page) -> Response {
    if page.is_bare || ctx.account.is_none() {
        return page.bare().render(ctx, Layout::default());
    }
    let tabs = SECTIONS.iter().filter(|section| section.0 == ctx.section()).flat_map(|section| section.3);
    let layout = Layout {
        sections: SECTIONS
            .iter()
            .filter(|each| is_visible(ctx, each.0, each.2))
            .map(|each| (each.0, each.1))
            .collect(),
        tabs: tabs.filter(|tab| is_visible(ctx, tab.0, tab.2)).map(|tab| (tab.0, tab.1)).collect(),
        banners: banners::all(ctx).unwrap_or_default(),
        side: html! {
            (demo::open_button(ctx))
            a.me href="/account" { (icon("me")) span { span.unseen { "Your account: " } (ctx.name()) } }
        },
        panel: demo::panel(ctx).unwrap_or_default(),
        ..Layout::default()
    };
    page.render(ctx, layout)
}
