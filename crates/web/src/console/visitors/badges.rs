//! The pool of badges that are lent to visitors.

use crate::console::context::PageContext;
use crate::console::words::{cards, doors_and_sites};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, badge, table, unseen, wide};
use crate::ui::words::t;
use badgewire_gateway::Role;
use badgewire_gateway::service::BadgeView;
use badgewire_messages::Result;
use maud::{Markup, html};

pub const PATH: &str = "/people/badges";

fn row(ctx: &PageContext, view: &BadgeView) -> Vec<Markup> {
    let name = &view.badge.name;
    let (tone, state) = match view {
        BadgeView { blocked: true, .. } if !view.pending.is_empty() => ("bad", t!(status_block_pending)),
        BadgeView { blocked: true, .. } => ("bad", t!(status_blocked)),
        BadgeView { overdue: true, .. } => ("warn", t!(badge_state_overdue)),
        BadgeView { lent_to: Some(_), .. } => ("info", t!(badge_state_lent)),
        _ => ("good", t!(badge_state_free)),
    };
    vec![
        html! { span.who { (name) } },
        html! { code { (cards::show(view.badge.card)) } },
        html! {
            (badge(tone, &state))
            @if let Some(holder) = &view.lent_to { p.hint { (holder) } }
            @if !view.pending.is_empty() {
                p.mistake { (t!(badge_still_opens, badge = name, doors = doors_and_sites(ctx, &view.pending))) }
            }
        },
        html! {
            @if ctx.may(Role::Operator) && view.lent_to.is_none() {
                (action("/people/badges/remove", &[("badge", name)], &t!(button_remove)).about(name).button())
            }
        },
    ]
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, badges) = (&ctx.form, ctx.services.visitors().badges()?);
    let headings = [t!(label_badge), wide(t!(label_card)), t!(label_status), unseen(t!(label_actions))];
    Page::new(t!(badges_title)).under(super::PATH, t!(tab_visitors)).show(html! {
        @if ctx.may(Role::Operator) {
            form.card.form #form method="post" {
                h2 { (t!(badge_form_title)) }
                .columns {
                    (form.field("name", &t!(badge_name)).hint(&t!(badge_name_hint)).required().input("text"))
                    (form.field("card", &t!(block_card_number)).required().input("text"))
                }
                .buttons { button.primary { (t!(badge_button_add)) } }
            }
        }
        .stack #list data-live {
            @if badges.is_empty() { p.hint { (t!(badges_none)) } }
            @else { .card.flush { (table(&headings, badges.iter().map(|view| row(ctx, view)))) } }
        }
    })
}

pub fn add(ctx: &PageContext) -> Result<Reply> {
    let added = ctx.services.visitors().put_badge(&ctx.by(), ctx.form.get("name"), ctx.form.get("card"));
    let field = added.as_ref().err().and_then(|error| error.field).unwrap_or("name");
    let Some(badge) = ctx.form.check(field, added.map_err(cards::show_in_error)) else { return page(ctx) };
    Ok(Reply::Redirect(PATH.into(), t!(badge_is_saved, badge = badge.name, card = cards::show(badge.card))))
}

pub fn remove(ctx: &PageContext) -> Result<Reply> {
    let badge = ctx.services.visitors().remove_badge(&ctx.by(), ctx.form.exact("badge"))?;
    Ok(Reply::Redirect(PATH.into(), t!(badge_is_removed, badge = badge.name)))
}
