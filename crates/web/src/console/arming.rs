//! Arming, alarm relays, sirens and bells, and what else each door has.

use super::context::PageContext;
use super::{setup, words};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, badge, empty};
use crate::ui::words::t;
use badgewire_gateway::config::DoorConfig;
use badgewire_gateway::service::DoorView;
use badgewire_gateway::{DoorAction, DoorFunction, Role};
use badgewire_messages::{Error, Result, message};
use futures_util::future::join_all;
use maud::{Markup, html};

pub const HERE: &str = "/arming";

fn button(ctx: &PageContext, door: &DoorView, order: DoorAction, words: &str) -> Markup {
    html! { @if ctx.may(Role::Operator) && door.state.online == Some(true) {
        (action(HERE, &[("door", &door.name), ("order", order.word())], words).about(&door.name).in_place(None))
    } }
}

fn state(ctx: &PageContext, door: &DoorView, function: DoorFunction) -> Markup {
    let unknown = || badge("plain", &t!(arming_not_known));
    html! { @match function {
        DoorFunction::Arming => {
            @match door.state.armed {
                Some(true) => { (badge("info", &t!(arming_armed))) (button(ctx, door, DoorAction::Disarm, &t!(arming_disarm))) }
                Some(false) => { (badge("plain", &t!(arming_disarmed))) (button(ctx, door, DoorAction::Arm, &t!(arming_arm))) }
                None => (unknown()),
            }
        }
        DoorFunction::AlarmOutput => {
            @match door.state.alarm_output {
                Some(true) => { (badge("bad", &t!(arming_on))) (button(ctx, door, DoorAction::AlarmOff, &t!(arming_switch_off))) }
                Some(false) => { (badge("plain", &t!(arming_off))) (button(ctx, door, DoorAction::AlarmOn, &t!(arming_switch_on))) }
                None => (unknown()),
            }
        }
        DoorFunction::Bell => { (badge("plain", &t!(arming_in_use))) (button(ctx, door, DoorAction::Ring, &t!(arming_ring))) }
        DoorFunction::Display => {
            @match door.state.display_works {
                Some(true) => (badge("good", &t!(arming_display_works))),
                Some(false) => (badge("warn", &t!(arming_display_fails))),
                None => (badge("plain", &t!(arming_display_untried))),
            }
        }
        DoorFunction::DutyCodes => (badge("plain", &t!(arming_in_use))),
    } }
}

fn label(config: &DoorConfig, function: DoorFunction) -> String {
    match function {
        DoorFunction::Arming => t!(function_arming),
        DoorFunction::AlarmOutput if config.controller.is_some() => t!(function_alarm_relay),
        DoorFunction::AlarmOutput => t!(function_siren),
        DoorFunction::Bell => t!(function_bell),
        DoorFunction::Display => t!(function_display),
        DoorFunction::DutyCodes => t!(function_duty_codes),
    }
}

/// The schedules that arm the door and ring its bell.
pub(super) fn schedules(rule: &badgewire_access::DoorRule) -> Markup {
    html! {
        @if let Some(name) = &rule.armed_outside { p.hint { (t!(arming_rule_armed, schedule = words::schedule(name))) } }
        @if let Some(name) = &rule.bell_schedule { p.hint { (t!(arming_rule_bell, schedule = words::schedule(name))) } }
    }
}

fn card(ctx: &PageContext, at: usize, config: &DoorConfig, door: &DoorView) -> Markup {
    let lacking = |could_have| {
        let all =
            DoorFunction::ALL.iter().filter(|&&it| !config.has(it) && config.could_have(it) == could_have);
        Some(words::names(all.map(|&function| label(config, function)))).filter(|names| !names.is_empty())
    };
    html! {
        li.card id={ "arming-" (at) } {
            h2 { (door.name) @if door.state.online == Some(false) { " " (badge("warn", &t!(door_state_offline))) } }
            @if !door.functions.is_empty() {
                dl { @for &function in &door.functions { div { dt { (label(config, function)) } dd { (state(ctx, door, function)) } } } }
            }
            (schedules(&door.rule))
            @if let Some(names) = lacking(true) { p.hint { (t!(arming_not_set_up, names)) } }
            @if let Some(names) = lacking(false) { p.hint { (t!(arming_not_possible, names)) } }
        }
    }
}

/// What a door's tile on the first page says of its arming and its alarm output.
pub(super) fn in_tile(ctx: &PageContext, door: &DoorView) -> Markup {
    html! {
        @if door.state.armed == Some(true) { p { (badge("info", &t!(arming_armed))) } }
        @if door.state.alarm_output == Some(true) {
            p { (badge("bad", &t!(arming_sounding))) }
            (button(ctx, door, DoorAction::AlarmOff, &t!(arming_silence)))
        }
    }
}

pub(super) fn link(doors: &[DoorView]) -> Markup {
    html! { @if doors.iter().any(|door| !door.functions.is_empty()) { a.button href=(HERE) { (t!(arming_title)) } } }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (config, doors) = (ctx.services.site.config(), ctx.services.doors().list()?);
    let can_arm_many = doors.iter().filter(|door| door.functions.contains(&DoorFunction::Arming)).count() > 1;
    let all = |order: DoorAction, words: &str| {
        action(HERE, &[("all", "on"), ("order", order.word())], words).button()
    };
    let actions = html! { @if can_arm_many && ctx.may(Role::Operator) {
        (all(DoorAction::Arm, &t!(arming_arm_all))) (all(DoorAction::Disarm, &t!(arming_disarm_all)))
    } };
    Page::new(t!(arming_title)).under("/", t!(section_now)).actions(actions).show(html! {
        @if doors.is_empty() { .card { (empty(&t!(no_doors_yet), setup::invitation(ctx))) } }
        ul.arming #arming data-live {
            @for (at, (config, door)) in config.doors.iter().zip(&doors).enumerate() { (card(ctx, at, config, door)) }
        }
        p.hint { (t!(arming_hint)) }
    })
}

pub fn act(ctx: &PageContext) -> Result<Reply> {
    let order = ctx.form.get("order").parse::<DoorAction>().map_err(Error::invalid)?;
    let function = order.function().ok_or_else(crate::ui::not_found)?;
    let (config, doors, by) = (ctx.services.site.config(), ctx.services.doors(), ctx.by());
    let runtime = tokio::runtime::Handle::current();
    if !ctx.form.is_on("all") {
        let door = ctx.form.exact("door");
        runtime.block_on(doors.operate(&by, order, door))?;
        return Ok(Reply::Redirect(HERE.into(), t!(arming_done, door, order)));
    }
    // The lines work side by side. On each line the doors take turns, so that no order grows too old in its queue.
    let failed_on = async |line: &str| {
        let mut failed = Vec::new();
        for door in config.doors.iter().filter(|door| door.line == line && door.has(function)) {
            failed.extend(doors.operate(&by, order, door.name()).await.err().map(|_| door.name()));
        }
        failed
    };
    let failed = runtime.block_on(join_all(config.lines.iter().map(|line| failed_on(&line.name)))).concat();
    if !failed.is_empty() {
        let doors = badgewire_messages::text::short_list(failed);
        return Err(Error::unavailable(message!(doors_did_not_confirm, doors)));
    }
    Ok(Reply::Redirect(HERE.into(), t!(arming_all_confirmed)))
}
