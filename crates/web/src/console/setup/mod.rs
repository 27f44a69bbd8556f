//! The steps from an empty site to a card that opens a door. The first two also add a line to a running site.

pub mod card;
pub mod doors;
pub mod scan;

use super::context::PageContext;
use super::settings::takeover;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{link, notice};
use crate::ui::words::{t, translate};
use badgewire_gateway::{Phase, Role};
use badgewire_messages::{Code, Result, code};
use maud::{Markup, html};

const STEPS: [(&str, Code); 4] = [
    ("/setup", code!(setup_step_port)),
    ("/setup/doors", code!(setup_step_doors)),
    ("/setup/people", code!(setup_step_people)),
    ("/setup/card", code!(setup_step_card)),
];

fn show(step: usize, body: Markup) -> Result<Reply> {
    Page::new(translate(STEPS[step].1)).under("/settings", t!(section_settings)).show(html! {
        nav #steps aria-label=(t!(setup_steps)) {
            ol.steps { @for (at, (path, words)) in STEPS.iter().enumerate() {
                li { a href=(path) aria-current=[(at == step).then_some("step")] { (translate(words)) } }
            } }
        }
        (body)
    })
}

pub fn people(ctx: &PageContext) -> Result<Reply> {
    let (controllers, count) =
        (ctx.services.controllers().progress()?, ctx.services.site.current()?.people.len());
    let unread = Vec::from_iter(
        controllers.iter().filter(|each| matches!(each.1.phase, Phase::Waiting | Phase::Reading)),
    );
    let import = link("/people/import", [("group", "all"), ("next", "/setup/card")]);
    show(
        2,
        html! {
            .stack #people data-live {
                @if !unread.is_empty() {
                    section.card.stack #reading {
                        h2 { (t!(setup_reading)) }
                        p { (t!(setup_reading_words)) }
                        @for (controller, progress, is_settled) in &unread {
                            div { strong { (controller.name) } " " (takeover::state(ctx, &controller.name, progress, *is_settled)) }
                        }
                    }
                }
                @if controllers.iter().any(|each| each.1.phase == Phase::LeftAlone) {
                    section.card.stack #strangers {
                        (notice("warn", html! { strong { (t!(setup_has_users)) } p { (t!(setup_has_users_words)) } }))
                        .buttons { a.button.primary href="/settings/takeover/import" { (t!(takeover_import)) } }
                    }
                } @else {
                    section.card.stack #import {
                        p { (t!(setup_people_words)) }
                        @if count > 0 { p { (t!(setup_people_count, count)) } }
                        .buttons {
                            a.button.primary[unread.is_empty()] href=(import) { (t!(setup_import)) }
                            a.button href="/setup/card" { (t!(setup_skip_import)) }
                        }
                    }
                }
            }
        },
    )
}

/// What a page says in place of doors while the site has none.
pub fn invitation(ctx: &PageContext) -> Markup {
    html! {
        @if ctx.may(Role::Admin) { a.button.primary href="/setup" { (t!(setup_start)) } }
        @else { (t!(connect_a_reader)) }
    }
}
