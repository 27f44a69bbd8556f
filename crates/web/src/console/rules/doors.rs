//! The rules of each door: the credentials that it accepts, when it is held open, and anti-passback.

use super::schedule_options;
use crate::console::context::PageContext;
use crate::console::words;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{empty, link, table};
use badgewire_access::{DoorChange, Site, Takes};
use badgewire_gateway::Role;
use badgewire_messages::Result;
use maud::html;

const HERE: &str = "/rules/doors";

fn editor(ctx: &PageContext, site: &Site, name: &str) -> Result<Reply> {
    let (form, door, rule) = (&ctx.form, site.door(name)?, site.rules.door(name));
    Page::new(name).under(HERE, "Doors").show(html! {
        form.card.form.narrow #form method="post" {
            (form.edition_field(rule))
            @if !door.is_lane() {
                (form.field("takes", "The door opens with").saved(Some(rule.takes))
                    .select(Takes::ALL.iter().map(|&takes| (takes.word(), words::takes(takes)))))
                (form.field("held", "Held open for everybody")
                    .hint("The door stays unlocked during this schedule, except in a lockdown.")
                    .saved(rule.held_open.as_ref()).select(schedule_options(site, "Never")))
            }
            (form.checkbox(
                "passback", "Anti-passback: a person who came in must go out before they can come in again",
                rule.anti_passback
            ))
            .buttons { button.primary { "Save" } a href=(HERE) { "Cancel" } }
        }
    })
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (site, may_edit) = (ctx.services.site.current()?, ctx.may(Role::Admin));
    if may_edit && ctx.form.is_on("door") {
        return editor(ctx, &site, ctx.form.exact("door"));
    }
    let rows = site.doors.iter().map(|door| {
        let rule = site.rules.door(&door.name);
        vec![
            html! {
                strong { (door.name) } p.hint {
                    "Decided by " @if door.host_decides { "the gateway" } @else { "its controller" }
                }
            },
            html! {
                @if door.is_lane() { "Ticket" } @else { (words::takes(rule.takes)) }
                @if let Some(schedule) = &rule.held_open {
                    p.hint { "Held open during the schedule " (schedule) }
                }
                @if rule.anti_passback { p.hint { "Anti-passback" } }
            },
            html! {
                @if may_edit {
                    a.button.small href=(link(HERE, [("door", &*door.name)])) {
                        "Edit" span.unseen { " " (door.name) }
                    }
                }
            },
        ]
    });
    Page::new("Rules").show(html! {
        .card.flush {
            @if site.doors.is_empty() {
                (empty("No doors yet", html! {
                    "Doors come from the site file. " code { "badgewire init PORT" } " writes that file."
                }))
            }
            @else { (table(&["Door", "Opens with", "_Actions"], rows)) }
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let (form, name, site) = (&ctx.form, ctx.form.exact("door"), ctx.services.site.current()?);
    let held_open = Some(form.read("held", |schedule| site.schedule_name(schedule)));
    let anti_passback = Some(form.is_on("passback"));
    form.check(
        "passback",
        site.clone().change_door(&site.door(name)?.name, DoorChange { anti_passback, ..Default::default() }),
    );
    let change = DoorChange { takes: form.word("takes"), anti_passback, held_open };
    let put = |site: &mut Site| {
        form.check_edition(site.rules.door(name))?;
        site.change_door(name, change)
    };
    if form.is_valid() && form.check("", ctx.services.site.edit(&ctx.by(), put)).is_some() {
        return Ok(Reply::Redirect(HERE.into(), format!("The rules of {name} are saved.")));
    }
    editor(ctx, &ctx.services.site.current()?, name)
}
