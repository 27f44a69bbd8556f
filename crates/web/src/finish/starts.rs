//! The start list, and its draw.

use super::{PageContext, results, runners};
use crate::ui::exchange::Reply;
use crate::ui::not_found;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, button_to, empty, print_button, table, wide};
use crate::ui::words::{language, sentence, t};
use badgewire_finish::now;
use badgewire_messages::{Result, message};
use badgewire_race::time::time_of_day;
use badgewire_race::{Draw, Slot, export};
use maud::{Markup, html};

const HERE: &str = "/runners/starts";
/// A page is long, so that most start lists are printed in one go.
const STARTS_PER_PAGE: usize = 2000;

fn draw_form(ctx: &PageContext, has_starts: bool) -> Markup {
    let (form, all, classes) = (&ctx.form, t!(finish_starts_all_classes), ctx.race().classes());
    let classes = classes.iter().filter(|class| class.runners > 0).map(|class| (class.name, class.name));
    html! {
        form.card.form.unprinted #form method="post" action=(HERE) {
            // A form that is sent twice has the same seed, and so draws the same order.
            input type="hidden" name="seed" value=(jiff::Timestamp::now().as_microsecond());
            .columns {
                (form.field("class", &t!(finish_runners_class)).select([("", &*all)].into_iter().chain(classes)))
                (form.field("first", &t!(finish_starts_first)).saved(ctx.race().setup().zero_time).required().input("text"))
                (form.field("interval", &t!(finish_starts_interval)).saved(Some(120)).required().input("digits"))
                (form.field("vacant", &t!(finish_starts_vacancies)).saved(Some(0)).input("digits"))
            }
            @if has_starts { (form.checkbox("replace", &t!(finish_starts_replace), false)) }
            p.hint { (t!(finish_starts_hint)) }
            .buttons { button.primary { (t!(finish_starts_draw)) } }
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (race, pager, is_by_time) =
        (ctx.race(), Pager::new(ctx, STARTS_PER_PAGE), ctx.form.get("by") == "time");
    let mut all = race.start_list();
    if is_by_time {
        all.sort_by_key(|slot| slot.time);
    }
    let total = all.len();
    let slots = Vec::from_iter(pager.of(all.into_iter()));
    let row = |slot: &Slot<'_>| {
        let runner = slot.runner.map(|runner| runner.1);
        vec![
            html! { time { (slot.time.strftime("%T")) } },
            match slot.runner {
                Some((number, runner)) => html! {
                    a.who href=(runners::link_to(number)) { (runner.label(language())) } " " span.hint { (runner.club) }
                },
                None => html! { span.hint { (t!(finish_starts_vacant)) } },
            },
            html! { @if is_by_time { (slot.class) " " } (runner.map_or("", |runner| race.assigned_course(runner))) },
            html! { @if let Some(card) = runner.and_then(|runner| runner.card) { (card) } },
        ]
    };
    let course = if is_by_time { t!(finish_runners_class_and_course) } else { t!(finish_label_course) };
    let headings = [t!(finish_runners_start), t!(finish_label_runner), wide(course), t!(finish_label_card)];
    let actions = html! { @if total > 0 {
        (button_to("/runners/starts/export?format=csv", "", "download", "CSV"))
        (button_to("/runners/starts/export?format=iof", "", "download", "IOF XML"))
        (print_button(&t!(finish_print)))
    } };
    Page::new(t!(finish_section_runners)).actions(actions).show(html! {
        (draw_form(ctx, total > 0))
        @if total == 0 {
            .card { (empty(&t!(finish_starts_empty), html! { (t!(finish_starts_empty_hint)) })) }
        } @else {
            h2 { (race.setup().name) " · " (t!(finish_tab_starts)) }
            nav.tabs aria-label=(t!(finish_tab_starts)) {
                a href=(HERE) aria-current=[(!is_by_time).then_some("page")] { (t!(finish_starts_by_class)) }
                a href={ (HERE) "?by=time" } aria-current=[is_by_time.then_some("page")] { (t!(finish_starts_by_time)) }
            }
        }
        @for slots in slots.chunk_by(|a, b| is_by_time || a.class == b.class) {
            section.card.flush.starts {
                @if !is_by_time && !slots[0].class.is_empty() { header { h2 { (slots[0].class) } } }
                (table(&headings, slots.iter().map(row)))
            }
        }
        (pager.links(ctx, total))
    })
}

pub fn draw(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let draw = Draw {
        classes: Vec::from_iter(form.owned("class")),
        first: form.check("first", time_of_day(form.get("first"))).unwrap_or_default(),
        interval_seconds: form.number("interval").unwrap_or(0),
        vacancies: form.number("vacant").unwrap_or(0),
        seed: form.number("seed").unwrap_or(0),
        replaces: form.is_on("replace"),
    };
    let Some(drawn) = form.is_valid().then(|| form.check("", ctx.edit(|race| race.draw(&draw)))).flatten()
    else {
        return page(ctx);
    };
    let words =
        [message!(starts_drawn, count = drawn.runners)].into_iter().chain(drawn.warnings).map(sentence);
    Ok(Reply::Redirect(HERE.into(), Vec::from_iter(words).join(" ")))
}

pub fn export(ctx: &PageContext) -> Result<Reply> {
    match ctx.form.get("format") {
        "csv" => results::download(ctx, "starts", "csv", export::starts_csv(ctx.race())),
        "iof" => results::download(ctx, "starts", "xml", export::starts_iof(ctx.race(), now())),
        _ => Err(not_found()),
    }
}
