//! The page of controls. It shows which are missed or have a low battery, and can void or replace a control
//! on every course.

use super::{PageContext, set_up};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, badge, notice, table, unseen};
use crate::ui::words::{t, with_commas};
use badgewire_finish::now;
use badgewire_messages::text::{digits, short_list, shorten};
use badgewire_messages::{Error, Result, message};
use badgewire_race::Outage;
use badgewire_race::time::{nearest, time_of_day};
use maud::html;
use std::collections::{BTreeMap, BTreeSet};

const HERE: &str = "/event/controls";

fn code(text: &str) -> Result<u16> {
    Ok(digits(text)
        .filter(|code| (1..250).contains(code))
        .ok_or_else(|| message!(not_a_unit_code, text = shorten(text)))?)
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (race, form, setup) = (ctx.race(), &ctx.form, ctx.race().setup());
    let codes = setup
        .courses
        .iter()
        .flat_map(|course| course.controls.iter().map(|control| &control.codes).chain([&course.finish]));
    let mut missed = BTreeMap::from_iter(
        codes.filter_map(|codes| codes.first()).chain(setup.units.keys()).map(|&code| (code, 0)),
    );
    for code in race.runs().filter(|run| run.counts()).flat_map(|run| run.verdict.missing()) {
        *missed.entry(code).or_default() += 1;
    }
    let (weak, suspects) = (race.low_batteries(), race.suspects(usize::MAX));
    let controls = setup.courses.iter().flat_map(|course| &course.controls).map(|control| control.codes[0]);
    let controls = BTreeSet::from_iter(controls);
    let row = |(code, missed): (&u16, &usize)| {
        let (unit, code_text) = (setup.units.get(code).cloned().unwrap_or_default(), code.to_string());
        let (verb, words) = match setup.units.contains_key(code) {
            true => ("undo", t!(finish_undo)),
            false => ("void", t!(finish_controls_make_void)),
        };
        let codes = short_list(unit.replacements.iter().map(u16::to_string));
        vec![
            html! { strong { (code) } },
            html! { @if *missed > 0 { (with_commas(*missed)) } },
            html! { .buttons {
                @if weak.contains(code) { (badge("warn", &t!(finish_controls_low_battery))) }
                @if unit.is_void { (badge("info", &t!(finish_controls_is_void))) }
                @for outage in &unit.outages {
                    @let from = outage.from.strftime("%T");
                    span.wraps { (badge("info", &match outage.until {
                        Some(until) => t!(finish_controls_accepted_between, from, until = until.strftime("%T")),
                        None => t!(finish_controls_accepted_from, from),
                    })) }
                }
                @if !codes.is_empty() { (badge("info", &t!(finish_controls_also_accepts, codes))) }
            } },
            action(HERE, &[("code", &code_text), ("deed", verb)], &words).about(&code_text).in_place(None),
        ]
    };
    let headings = [
        t!(finish_controls_control),
        t!(finish_controls_missed_by),
        t!(finish_controls_state),
        unseen(t!(label_actions)),
    ];
    Page::new(t!(finish_section_event)).show(html! {
        .stack #suspects data-live {
            @for suspect in &suspects {
                @let (code, time) = (suspect.code.to_string(), suspect.since.strftime("%T").to_string());
                (notice("warn", html! { .banner {
                    p { (t!(finish_controls_suspect, code, count = suspect.misses, time)) }
                    (action(HERE, &[("failed", &code), ("from", &time), ("deed", "outage")], &t!(finish_controls_accept_from, time))
                        .about(&code).in_place(None))
                } }))
            }
        }
        @if setup.courses.iter().any(|course| course.finish.is_empty()) {
            form.card.filters #finish-form method="post" {
                (form.field("finish", &t!(finish_controls_finish_code))
                    .hint(&t!(finish_controls_finish_code_hint))
                    .required().input("digits"))
                .buttons { button name="deed" value="finish" { (t!(finish_controls_set_finish)) } }
            }
        }
        form.card.filters #form method="post" {
            (form.field("code", &t!(finish_controls_control))
                .select(missed.keys().map(|code| (code.to_string(), code.to_string()))))
            (form.field("other", &t!(finish_controls_replacement)).required().input("digits"))
            .buttons { button name="deed" value="replace" { (t!(finish_controls_accept_both)) } }
        }
        form.card.form #outage-form method="post" {
            .filters {
                (form.field("failed", &t!(finish_controls_failed))
                    .select(controls.iter().map(|code| (code.to_string(), code.to_string()))))
                (form.field("from", &t!(finish_controls_from)).required().input("text"))
                (form.field("until", &t!(finish_controls_until)).input("text"))
                .buttons { button name="deed" value="outage" { (t!(finish_controls_accept_for_all)) } }
            }
            p.hint { (t!(finish_controls_outage_hint)) }
        }
        .card.flush #list data-live { (table(&headings, missed.iter().map(row))) }
        p.hint { (t!(finish_controls_void_hint)) }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let (control, other, finish) =
        (form.number::<u16>("code"), form.read("other", code), form.read("finish", code));
    // The day comes from the newest read, because results are often corrected a day later.
    let near = ctx.race().runs().rev().find_map(|run| run.read.at).unwrap_or_else(now);
    let [from, until] =
        ["from", "until"].map(|name| form.read(name, time_of_day).map(|time| nearest(time, near)));
    if until.is_some() && until <= from {
        form.add_mistake("until", message!(outage_ends_too_soon));
    }
    let control = control.or(form.number("failed"));
    set_up(ctx, HERE, page, |setup| {
        match (form.get("deed"), control, other.or(finish)) {
            ("void", Some(control), _) => setup.units.entry(control).or_default().is_void = true,
            ("outage", Some(control), _) => {
                let from = from.ok_or_else(|| message!(not_a_time_of_day, text = ""))?;
                setup.units.entry(control).or_default().add_outage(Outage { from, until });
            }
            ("undo", Some(control), _) => _ = setup.units.remove(&control),
            ("replace", Some(control), Some(other)) => {
                let replacements = &mut setup.units.entry(control).or_default().replacements;
                replacements.extend((!replacements.contains(&other)).then_some(other));
            }
            ("finish", _, Some(finish)) => setup
                .courses
                .iter_mut()
                .filter(|course| course.finish.is_empty())
                .for_each(|course| course.end_at(finish)),
            _ => return Err(Error::invalid(message!(unit_code_missing))),
        }
        Ok(())
    })
}
