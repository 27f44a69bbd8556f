//! A head office's sites, and any gateway's connections.

use super::alerts::Alert;
use super::context::PageContext;
use super::words::when;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, action, badge, empty, link, table};
use crate::ui::words::{count, sentence, with_commas};
use badgewire_gateway::Role;
use badgewire_gateway::service::{Connection, Following, SiteView};
use badgewire_messages::{Result, text};
use maud::{Markup, html};

fn title(connection: &Connection) -> String {
    format!("{} {}", if connection.protocol == "mqtt" { "Broker" } else { "Webhook" }, connection.name)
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
                        (badge("bad", "Failing")) p.hint { "Since " (when(since, &ctx.services.site.config().zone)) }
                    }
                }
                None => badge("good", "Working"),
            },
        ]
    };
    let all = ctx.services.sites().connections()?;
    Ok(html! {
        @if !all.is_empty() {
            .card.flush #connections {
                (table(&["Connection", "Events waiting", "State"], all.iter().map(row)))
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
            let advice = format!("{} Events stay in the journal, and are sent later.", sentence(trouble));
            add("warn", format!("{} is not receiving events", title(&connection)), advice);
        } else if let Some(warning) = &connection.warning {
            add("warn", format!("{} works only partly", title(&connection)), sentence(warning));
        }
    }
    let sites = ctx.services.sites().list()?;
    let names = |is_affected: &dyn Fn(&SiteView) -> bool| {
        text::short_list(sites.iter().filter(|site| is_affected(site)).map(|site| &site.name))
    };
    for (tone, title, names) in [
        (
            "bad",
            "The last change has not reached every site",
            names(&|site| matches!(site.following, Following::Behind | Following::Pending)),
        ),
        (
            "bad",
            "A door has an alarm",
            names(&|site| site.online == Some(true) && site.doors.iter().any(|door| door.alarm)),
        ),
        ("warn", "A site is not connected, and works on its own", names(&|site| site.online == Some(false))),
        (
            "warn",
            "A door is offline",
            names(&|site| site.online == Some(true) && site.doors.iter().any(|door| !door.online)),
        ),
    ] {
        if !names.is_empty() {
            add(tone, title.into(), format!("At {names}."));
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
    let problems = [("Offline", doors(|online, _| !online)), ("Alarm", doors(|_, alarm| alarm))];
    vec![
        html! {
            a.who href=(link("/journal", [("site", &*site.name)])) { (site.name) }
            p.hint {
                (count(site.doors.len(), "door", "doors")) " · "
                (count(site.gathered as usize, "event", "events"))
            }
            @if site.missing > 0 { p.hint { (with_commas(site.missing as usize)) " not received yet" } }
            @if let Some(warning) = &site.warning { p.mistake { (sentence(warning)) } }
        },
        html! { @match site.online {
            Some(true) => {
                (badge("good", "Online"))
                @for (what, doors) in problems.iter().filter(|each| !each.1.is_empty()) {
                    p.mistake { (what) ": " (doors) }
                }
            }
            Some(false) => {
                (badge("warn", "Not connected"))
                @if let Some(since) = site.since {
                    p.hint { "Since " (when(since, &ctx.services.site.config().zone)) }
                }
            }
            None => (badge("plain", "Unknown")),
        } },
        html! { @match site.following {
            Following::Applied => (badge("good", "Rules applied")),
            Following::Pending => {
                (badge("warn", "Rules partly applied")) p.hint {
                    "Not yet at " (text::short_list(&site.pending))
                }
            }
            Following::Behind => (badge("bad", "Rules not applied yet")),
            Following::No => (badge("plain", "Keeps its own rules")),
        } },
        html! { @if site.online == Some(false) && ctx.may(Role::Admin) {
            (action("/sites/forget", &[("site", &site.name)], "Forget").about(&site.name).confirm(
                &format!("Forget the site {}?", site.name),
                "Head office stops listing the site and waiting for it, until it is online again. The \
                 site's events stay in the journal.",
            ))
        } },
    ]
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (mut sites, pager) = (ctx.services.sites().list()?, Pager::new(ctx, 4 * ROWS_PER_PAGE));
    sites.sort_by_key(|site| {
        site.online == Some(true) && matches!(site.following, Following::Applied | Following::No)
    });
    let rows = pager.of(sites.iter()).map(|site| row(ctx, site));
    Page::new("Sites").show(html! {
        .stack #sites data-live {
            (connections(ctx)?)
            .card.flush.stacked #list {
                @if sites.is_empty() {
                    (empty("No sites yet", html! {
                        "Give each site's gateway the same broker in " code { "[mqtt]" } ", and a "
                        code { "site" }
                        " name of its own. With " code { "follow" }
                        ", the site also gets its people and rules from this head office."
                    }))
                } @else { (table(&["Site", "State", "People and rules", "_Actions"], rows)) }
            }
            (pager.links(ctx, sites.len()))
        }
    })
}

pub fn forget(ctx: &PageContext) -> Result<Reply> {
    let name = ctx.form.get("site");
    ctx.services.sites().forget_site(&ctx.by(), name)?;
    Ok(Reply::Redirect("/sites".into(), format!("The site {name} is forgotten.")))
}
