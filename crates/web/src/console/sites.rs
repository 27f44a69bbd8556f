//! A head office's sites, and any gateway's connections.

use super::alerts::Alert;
use super::context::PageContext;
use super::words::when;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, action, badge, empty, link, table, unseen};
use crate::ui::words::{rich, sentence, t, with_commas};
use badgewire_gateway::Role;
use badgewire_gateway::service::{Connection, Following, SiteView};
use badgewire_messages::{Result, text};
use maud::{Markup, html};

fn title(connection: &Connection) -> String {
    let name = &connection.name;
    match connection.protocol {
        "mqtt" => t!(connection_broker, name),
        "email" => t!(connection_email, name),
        _ => t!(connection_webhook, name),
    }
}

pub fn connections(ctx: &PageContext) -> Result<Markup> {
    let row = |connection: &Connection| {
        vec![
            html! {
                strong { (title(connection)) }
                @for words in connection.trouble.iter().chain(&connection.warning) {
                    p.mistake { (sentence(words)) }
                }
            },
            html! { (with_commas(connection.waiting as usize)) },
            match connection.failing_since {
                Some(since) => {
                    html! {
                        (badge("bad", &t!(connection_failing)))
                        p.hint { (t!(since_time, time = when(since, &ctx.services.site.config().zone))) }
                    }
                }
                None => badge("good", &t!(connection_working)),
            },
        ]
    };
    let all = ctx.services.sites().connections()?;
    Ok(html! {
        @if !all.is_empty() {
            .card.flush #connections {
                (table(&[t!(connection_heading), t!(connection_waiting), t!(label_state)], all.iter().map(row)))
            }
        }
    })
}

pub fn alerts(ctx: &PageContext) -> Result<Vec<Alert>> {
    let (mut all, page) =
        (Vec::new(), if ctx.services.site.is_head_office() { "/sites" } else { "/devices" });
    let mut add = |tone, title, advice| all.push(Alert { tone, title, advice, link: Some(page) });
    for connection in ctx.services.sites().connections()? {
        if let Some(trouble) = &connection.trouble {
            let advice = t!(alert_connection_failing_advice, trouble = sentence(trouble));
            add("warn", t!(alert_connection_failing, connection = title(&connection)), advice);
        } else if let Some(warning) = &connection.warning {
            add("warn", t!(alert_connection_warning, connection = title(&connection)), sentence(warning));
        }
    }
    let sites = ctx.services.sites().list()?;
    let names = |is_affected: &dyn Fn(&SiteView) -> bool| {
        text::short_list(sites.iter().filter(|site| is_affected(site)).map(|site| &site.name))
    };
    for (tone, title, names) in [
        (
            "bad",
            t!(alert_sites_behind),
            names(&|site| matches!(site.following, Following::Behind | Following::Pending)),
        ),
        (
            "bad",
            t!(alert_site_alarm),
            names(&|site| site.online == Some(true) && site.doors.iter().any(|door| door.alarm)),
        ),
        ("warn", t!(alert_site_offline), names(&|site| site.online == Some(false))),
        (
            "warn",
            t!(alert_site_door_offline),
            names(&|site| site.online == Some(true) && site.doors.iter().any(|door| !door.online)),
        ),
    ] {
        if !names.is_empty() {
            add(tone, title, t!(alert_at_sites, sites = names));
        }
    }
    Ok(all)
}

fn row(ctx: &PageContext, site: &SiteView) -> Vec<Markup> {
    let doors = |is_affected: fn(bool, bool) -> bool| {
        text::short_list(
            site.doors.iter().filter(|door| is_affected(door.online, door.alarm)).map(|door| &door.name),
        )
    };
    let (offline, alarm) = (doors(|online, _| !online), doors(|_, alarm| alarm));
    vec![
        html! {
            a.who href=(link("/journal", [("site", &*site.name)])) { (site.name) }
            p.hint {
                (t!(sites_door_count, count = site.doors.len())) " · "
                (t!(sites_event_count, count = site.gathered))
            }
            @if site.missing > 0 { p.hint { (t!(sites_events_missing, count = site.missing)) } }
            @if let Some(warning) = &site.warning { p.mistake { (sentence(warning)) } }
        },
        html! { @match site.online {
            Some(true) => {
                (badge("good", &t!(sites_online)))
                @if !offline.is_empty() { p.mistake { (t!(sites_doors_offline, doors = offline)) } }
                @if !alarm.is_empty() { p.mistake { (t!(sites_doors_alarm, doors = alarm)) } }
            }
            Some(false) => {
                (badge("warn", &t!(sites_not_connected)))
                @if let Some(since) = site.since {
                    p.hint { (t!(since_time, time = when(since, &ctx.services.site.config().zone))) }
                }
            }
            None => (badge("plain", &t!(sites_unknown))),
        } },
        html! { @match site.following {
            Following::Applied => (badge("good", &t!(sites_rules_applied))),
            Following::Pending => {
                (badge("warn", &t!(sites_rules_partly_applied)))
                p.hint { (t!(sites_rules_not_yet_at, doors = text::short_list(&site.pending))) }
            }
            Following::Behind => (badge("bad", &t!(sites_rules_behind))),
            Following::No => (badge("plain", &t!(sites_rules_own))),
        } },
        html! { @if site.online == Some(false) && ctx.may(Role::Admin) {
            (action("/sites/forget", &[("site", &site.name)], &t!(sites_button_forget)).about(&site.name)
                .confirm(&t!(sites_forget_question, name = site.name), &t!(sites_forget_effect)))
        } },
    ]
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (mut sites, pager) = (ctx.services.sites().list()?, Pager::new(ctx, 4 * ROWS_PER_PAGE));
    sites.sort_by_key(|site| {
        site.online == Some(true) && matches!(site.following, Following::Applied | Following::No)
    });
    let rows = pager.of(sites.iter()).map(|site| row(ctx, site));
    Page::new(t!(section_sites)).show(html! {
        .stack #sites data-live {
            (connections(ctx)?)
            .card.flush.stacked #list {
                @if sites.is_empty() {
                    (empty(&t!(sites_empty), rich!(sites_empty_advice)))
                } @else {
                    (table(&[t!(label_site), t!(label_state), t!(sites_rules), unseen(t!(label_actions))], rows))
                }
            }
            (pager.links(ctx, sites.len()))
        }
    })
}

pub fn forget(ctx: &PageContext) -> Result<Reply> {
    let name = ctx.form.get("site");
    ctx.services.sites().forget_site(&ctx.by(), name)?;
    Ok(Reply::Redirect("/sites".into(), t!(sites_forgotten, name)))
}
