//! The form that signs a visitor in.

use crate::console::context::PageContext;
use crate::console::people::blocks::doors_behind;
use crate::console::validity;
use crate::ui::exchange::Reply;
use crate::ui::words::t;
use badgewire_access::{DayOrTime, Group, SignIn, Site, VisitState};
use badgewire_gateway::service::{BadgeView, VisitorView};
use badgewire_messages::{Result, text};
use jiff::civil::Date;
use maud::{Markup, html};
use std::collections::BTreeSet;

/// The hosts and the group are suggested from the visitors on the page.
pub fn show(ctx: &PageContext, site: &Site, badges: &[BadgeView], visitors: &[VisitorView]) -> Markup {
    let form = &ctx.form;
    let free = badges.iter().filter(|view| !view.blocked && view.lent_to.is_none());
    let free = free.map(|view| (view.badge.name.clone(), view.badge.name.clone()));
    let groups = site.groups().into_iter().map(|group| {
        (group.name.clone(), if group.name == Group::ALL { t!(person_group_all) } else { group.name })
    });
    let last = visitors.iter().map(|each| &each.view.person).max_by_key(|person| person.number);
    let hosts = BTreeSet::from_iter(visitors.iter().map(|each| &each.host).filter(|host| !host.is_empty()));
    html! {
        form.card.form #form method="post" {
            h2 { (t!(visitor_form_title)) }
            .columns {
                (form.field("name", &t!(visitor_name)).required().input("text"))
                (form.field("host", &t!(visitor_host)).suggesting("hosts").input("text"))
            }
            datalist #hosts { @for host in hosts { option value=(host) {} } }
            .columns {
                (form.field("badge", &t!(label_badge)).select([(String::new(), t!(visitor_any_badge))].into_iter().chain(free)))
                (form.field("groups", &t!(label_group)).saved(last.and_then(|person| person.groups.first()))
                    .select([(String::new(), t!(visitor_choose_group))].into_iter().chain(groups)))
                (form.field("until-time", &t!(label_end_time)).hint(&t!(visitor_end_hint)).input("time"))
            }
            details #later open[["from", "from-time", "until"].iter().any(|name| form.is_on(name))] {
                summary { (t!(visitor_other_times)) }
                .columns.dates {
                    (validity::start_fields(form, None))
                    (form.field("until", &t!(label_last_day)).hint(&t!(visitor_last_day_hint)).input("date"))
                }
            }
            .buttons { button.primary { (t!(visitor_button_in)) } }
        }
    }
}

pub fn sign_in(ctx: &PageContext) -> Result<Reply> {
    // The days are empty by default, so that a page which was left open overnight still means today.
    let (form, today) = (&ctx.form, ctx.services.site.local_time().date());
    let read = |name: &str, default: Date| -> DayOrTime {
        let day = form.read(name, text::date).unwrap_or(default);
        form.read(&format!("{name}-time"), |time| format!("{day}T{time}").parse()).unwrap_or(day.into())
    };
    let from = read("from", today);
    let request = SignIn {
        name: form.get("name").into(),
        host: form.get("host").into(),
        badge: form.owned("badge"),
        groups: Vec::from_iter(form.owned("groups")),
        valid_from: Some(from),
        valid_until: Some(read("until", from.date)),
        ..SignIn::default()
    };
    if !form.is_valid() {
        return super::page(ctx);
    }
    let added = ctx.services.visitors().sign_in(&ctx.by(), request);
    let field = match added.as_ref().err().and_then(|error| error.field) {
        Some("valid_until") => "until-time",
        field => field.unwrap_or_default(),
    };
    let Some(VisitorView { view, state, badge, .. }) = form.check(field, added) else {
        return super::page(ctx);
    };
    let name = &view.person.name;
    let words = match (state, view.cannot_enter, doors_behind(ctx)?) {
        (VisitState::Expected, ..) => t!(visitor_is_expected, name, badge),
        (_, Some(cannot), _) => t!(person_added_cannot_enter, name, why = cannot.detail),
        (.., Some(doors)) => t!(visitor_in_pending, name, badge, doors),
        _ => t!(visitor_is_in, name, badge),
    };
    Ok(Reply::Redirect(super::PATH.into(), words))
}
