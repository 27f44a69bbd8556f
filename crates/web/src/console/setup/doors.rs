//! The second step: find out which door is which, and name each.

use super::show;
use crate::console::context::PageContext;
use crate::console::settings::doors::{DIRECTIONS, connection, place};
use crate::ui::exchange::Reply;
use crate::ui::parts::{empty, icon, link, notice};
use crate::ui::words::{sentence, t, translate};
use badgewire_gateway::config::DoorConfig;
use badgewire_gateway::service::DoorView;
use badgewire_messages::{Message, Result};
use maud::{Markup, html};

fn row(
    ctx: &PageContext,
    at: usize,
    door: &DoorConfig,
    view: Option<&DoorView>,
    trouble: Option<&Message>,
) -> Markup {
    let directions = DIRECTIONS.map(|(value, words)| (value, translate(words)));
    let config = ctx.services.site.config();
    let second_door = door.controller.as_ref().zip(door.address).filter(|(controller, _)| {
        controller.dialect.doors() > 1
            && door.channel == 0
            && !config.doors.iter().any(|other| door.shares_controller_with(other))
    });
    html! {
        section.card.form id={ "door-" (at) } {
            header {
                div { h2 { (door.name()) } p.hint { (place(door)) } }
                div id={ "state-" (at) } data-live { (connection(view)) }
            }
            .stack id={ "trouble-" (at) } data-live { @if let Some(trouble) = trouble {
                (notice("warn", html! {
                    p { (sentence(trouble)) }
                    a href=(link("/settings/door", [("door", door.name())])) { (t!(link_see_settings)) }
                }))
            } }
            input type="hidden" name="door" value=(door.name());
            .columns {
                (ctx.form.field(&format!("name-{at}"), &t!(setup_door_name_label)).saved(Some(door.name())).required().input("text"))
                (ctx.form.field(&format!("direction-{at}"), &t!(setting_direction)).saved(door.door.direction).select(directions))
            }
            .buttons {
                @if door.can_unlock() {
                    button form={ "test-" (at) } { (icon("unlock")) (t!(setup_test_door)) span.unseen { ": " (door.name()) } }
                }
                @if let Some((_, address)) = second_door {
                    a href=(link("/settings/door", [("line", &*door.line), ("id", &address.to_string()), ("channel", "1")])) {
                        (t!(setup_second_door))
                    }
                }
            }
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (config, views, line) =
        (ctx.services.site.config(), ctx.services.doors().list()?, ctx.form.exact("line"));
    let doors = Vec::from_iter(config.doors.iter().filter(|door| line.is_empty() || door.line == line));
    let progress = ctx.services.controllers().progress().unwrap_or_default();
    let trouble = |door: &DoorConfig| {
        let name = door.controller_name()?;
        progress.iter().find(|each| each.0.name == name)?.1.trouble.as_ref()
    };
    show(
        1,
        html! {
            @if doors.is_empty() {
                .card { (empty(&t!(setup_no_doors), html! { a href="/setup" { (t!(setup_step_port)) } })) }
            } @else {
                p.lead { (t!(setup_doors_words)) }
                form.stack #form method="post" {
                    @for (at, door) in doors.iter().enumerate() {
                        (row(ctx, at, door, views.iter().find(|view| view.name == door.name()), trouble(door)))
                    }
                    .buttons { button.primary { (t!(setup_save_names)) } }
                }
                // A form cannot be inside another, so each button that tests a door belongs to one of these.
                @for (at, door) in doors.iter().enumerate() {
                    form id={ "test-" (at) } method="post" action="/unlock" data-stay hidden {
                        input type="hidden" name="door" value=(door.name());
                    }
                }
            }
        },
    )
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let typed = form.all("door").iter().enumerate();
    let doors =
        typed.map(|(at, door)| [door, form.get(&format!("name-{at}")), form.get(&format!("direction-{at}"))]);
    match form.check("", ctx.services.settings().name_doors(&ctx.by(), &Vec::from_iter(doors))) {
        Some(()) => Ok(Reply::Redirect("/setup/people".into(), t!(setup_names_saved))),
        None => page(ctx),
    }
}
