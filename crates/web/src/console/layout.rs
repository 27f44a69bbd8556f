//! The console's sections, and who sees which.

use super::context::PageContext;
use super::{banners, demo};
use crate::ui::page::{Layout, Page};
use crate::ui::parts::icon;
use crate::ui::words::t;
use axum::response::Response;
use badgewire_gateway::Role;
use badgewire_messages::{Code, code};
use maud::html;

/// A path, its label, and the lowest role that sees the tab.
type Tab = (&'static str, Code, Role);

/// The path, the icon, the label, the lowest role and the tabs of each section.
const SECTIONS: &[(&str, &str, Code, Role, &[Tab])] = &[
    ("/", "Now", code!(section_now), Role::Viewer, &[]),
    (
        "/people",
        "People",
        code!(section_people),
        Role::Viewer,
        &[
            ("/people", code!(tab_everybody), Role::Viewer),
            ("/people/visitors", code!(tab_visitors), Role::Viewer),
            ("/people/blocks", code!(tab_blocked_cards), Role::Viewer),
            ("/people/import", code!(tab_import), Role::Admin),
        ],
    ),
    (
        "/rules",
        "Rules",
        code!(section_rules),
        Role::Viewer,
        &[
            ("/rules", code!(tab_groups), Role::Viewer),
            ("/rules/schedules", code!(tab_schedules), Role::Viewer),
            ("/rules/holidays", code!(tab_holidays), Role::Viewer),
            ("/rules/doors", code!(tab_doors), Role::Viewer),
            ("/rules/why", code!(tab_why), Role::Viewer),
        ],
    ),
    (
        "/journal",
        "Journal",
        code!(section_journal),
        Role::Viewer,
        &[
            ("/journal", code!(tab_events), Role::Viewer),
            ("/journal/alarms", code!(tab_alarms), Role::Viewer),
            ("/journal/attendance", code!(tab_attendance), Role::Viewer),
            ("/journal/roll-call", code!(tab_roll_call), Role::Viewer),
        ],
    ),
    (
        "/tickets",
        "Tickets",
        code!(section_tickets),
        Role::Viewer,
        &[
            ("/tickets", code!(section_tickets), Role::Viewer),
            ("/tickets/cashier", code!(tab_cashier), Role::Viewer),
            ("/tickets/shifts", code!(tab_shifts), Role::Viewer),
            ("/tickets/takings", code!(tab_takings), Role::Viewer),
            ("/tickets/areas", code!(tab_areas), Role::Viewer),
            ("/tickets/tariffs", code!(tab_tariffs), Role::Viewer),
            ("/tickets/calculator", code!(tab_calculator), Role::Viewer),
        ],
    ),
    ("/devices", "Devices", code!(section_devices), Role::Viewer, &[]),
    ("/sites", "Sites", code!(section_sites), Role::Viewer, &[]),
    (
        "/accounts",
        "Accounts",
        code!(section_accounts),
        Role::Admin,
        &[("/accounts", code!(tab_users), Role::Admin), ("/accounts/tokens", code!(tab_tokens), Role::Admin)],
    ),
    (
        "/settings",
        "Settings",
        code!(section_settings),
        Role::Admin,
        &[
            ("/settings", code!(tab_lines), Role::Admin),
            ("/settings/takeover", code!(tab_takeover), Role::Admin),
            ("/settings/backups", code!(tab_backups), Role::Admin),
            ("/settings/connections", code!(tab_connections), Role::Admin),
            ("/settings/general", code!(tab_general), Role::Admin),
        ],
    ),
];

/// Whether to show a section or a tab. Only a head office has the page of sites, and it has no pages for doors.
fn is_visible(ctx: &PageContext, path: &str, role: Role) -> bool {
    let others: &[_] = if ctx.services.site.is_head_office() {
        &[
            "/devices",
            "/rules/doors",
            "/rules/why",
            "/settings/takeover",
            "/tickets/areas",
            "/tickets/tariffs",
            "/tickets/calculator",
        ]
    } else {
        &["/sites"]
    };
    let has_tariffs = || ctx.services.site.current().is_ok_and(|site| !site.rules.tariffs.is_empty());
    let is_about_money = ["/tickets/cashier", "/tickets/shifts", "/tickets/takings"].contains(&path);
    ctx.may(role) && !others.contains(&path) && (!is_about_money || has_tariffs())
}

pub fn render(ctx: &PageContext, page: Page) -> Response {
    if page.is_bare || ctx.account.is_none() {
        return page.bare().render(ctx, Layout::default());
    }
    let tabs = SECTIONS.iter().filter(|section| section.0 == ctx.section()).flat_map(|section| section.4);
    let layout = Layout {
        sections: SECTIONS
            .iter()
            .filter(|each| is_visible(ctx, each.0, each.3))
            .map(|each| (each.0, each.1, each.2))
            .collect(),
        tabs: tabs.filter(|tab| is_visible(ctx, tab.0, tab.2)).map(|tab| (tab.0, tab.1)).collect(),
        banners: banners::all(ctx).unwrap_or_default(),
        side: html! {
            (demo::open_button(ctx))
            a.me href="/account" { (icon("me")) span { span.unseen { (t!(your_account)) ": " } (ctx.name()) } }
        },
        panel: demo::panel(ctx).unwrap_or_default(),
        ..Layout::default()
    };
    if ctx.may(Role::Viewer) {
        return page.render(ctx, layout);
    }
    // The banners would tell a cashier about doors and alarms.
    let tabs = vec![("/tickets/cashier", code!(tab_cashier)), ("/tickets/shifts", code!(tab_shifts))];
    let sections = vec![("/tickets", "Tickets", code!(section_tickets))];
    page.render(ctx, Layout { sections, tabs, banners: html! {}, ..layout })
}
