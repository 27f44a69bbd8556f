//! The alarms that nobody has acknowledged: their page, their card on the first page, and their banner.

use super::context::PageContext;
use super::feed::Feed;
use super::words::when;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, badge, empty, notice};
use crate::ui::words::{t, translate};
use badgewire_gateway::service::{Acknowledge, AlarmView, OpenAlarms};
use badgewire_gateway::{Filter, Kind, Role};
use badgewire_messages::{Result, message, text};
use maud::{Markup, html};

const HERE: &str = "/journal/alarms";
const SHOWN_ON_FIRST_PAGE: usize = 5;

/// `number` is that of an alarm, or `all`. The form acknowledges only what had happened when the list was made.
fn form(list: &OpenAlarms, number: &str, words: &str, about: &str) -> Markup {
    html! {
        form.pair id={ "acknowledge-" (number) } method="post" action=(HERE) data-stay {
            input type="hidden" name="number" value=(number);
            input type="hidden" name="until" value=(list.seq);
            input type="text" name="note" maxlength="500" autocomplete="off" placeholder=(t!(alarm_note))
                aria-label={ (t!(alarm_note)) ": " (about) };
            button { (words) span.unseen { " " (about) } }
        }
    }
}

fn row(ctx: &PageContext, list: &OpenAlarms, alarm: &AlarmView) -> Markup {
    let (title, zone) = (translate(alarm.title()), &ctx.services.site.config().zone);
    html! {
        li id=[alarm.number.map(|number| format!("alarm-{number}"))] {
            div {
                strong { (title) } " "
                @match alarm.active {
                    Some(true) => (badge("bad", &t!(alarm_active))),
                    Some(false) => (badge("plain", &t!(alarm_over))),
                    None => {}
                }
                p.hint {
                    (when(alarm.time, zone))
                    @if let Some(person) = &alarm.person { " · " (person) }
                    @if alarm.count > 1 { " · " (t!(alarm_repeats, count = alarm.count, time = when(alarm.last_time, zone))) }
                }
            }
            @match alarm.number {
                Some(number) if ctx.may(Role::Operator) => (form(list, &number.to_string(), &t!(alarm_acknowledge), &title)),
                Some(_) => {}
                None => p.hint { (t!(alarm_not_stored)) },
            }
        }
    }
}

fn card(ctx: &PageContext, list: &OpenAlarms, beside_title: Markup) -> Markup {
    html! {
        section.card.flush.alarms {
            header { h2 { (t!(alarms_waiting, count = list.total)) } (beside_title) }
            ul { @for alarm in &list.alarms { (row(ctx, list, alarm)) } }
        }
    }
}

/// The most serious alarms, for the first page.
pub fn first_few(ctx: &PageContext) -> Result<Markup> {
    let list = ctx.services.alarms().list(0..SHOWN_ON_FIRST_PAGE)?;
    Ok(html! { @if list.total > 0 { (card(ctx, &list, html! { a href=(HERE) { (t!(alarms_see_all)) } })) } })
}

/// The script `alarms.js` sounds for as long as a page has this banner.
pub fn banner(ctx: &PageContext, count: usize) -> Result<Markup> {
    let first = if count > 0 { ctx.services.alarms().list(0..1)?.alarms.pop() } else { None };
    Ok(html! { @if let Some(first) = first {
        #alarm-banner {
            (notice("bad", html! { .banner {
                strong { (t!(alarm_and_more, first = first.title(), more = count - 1)) }
                a.button.small href=(HERE) { (t!(alarms_see_all)) }
            } }))
        }
    } })
}

pub fn sound_switch() -> Markup {
    html! {
        button #alarm-sound .scripted type="button" aria-pressed="false" data-label-on=(t!(alarm_sound_is_on))
        data-label-off=(t!(alarm_turn_sound_on)) { (t!(alarm_turn_sound_on)) }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let pager = Pager::new(ctx, ROWS_PER_PAGE);
    let list = ctx.services.alarms().list(pager.range())?;
    let feed = Feed::read(ctx, Filter { kind: Some(Kind::Acknowledged.into()), ..Filter::default() }, 20)?;
    let all = html! { @if list.total > 1 && ctx.may(Role::Operator) {
        (form(&list, "all", &t!(alarms_acknowledge_all), &t!(alarms_waiting, count = list.total)))
    } };
    Page::new(t!(section_journal)).actions(sound_switch()).show(html! {
        .stack #open data-live {
            @if list.total == 0 { .card { (empty(&t!(alarms_none), html! { (t!(alarms_purpose)) })) } }
            @else { (card(ctx, &list, all)) }
            (pager.links(ctx, list.total))
        }
        section.card.flush #acknowledged {
            header {
                h2 { (t!(alarms_history)) }
                a href="/journal?kind=acknowledged" { (t!(now_open_journal)) }
            }
            (feed.show(ctx, "kind=acknowledged", html! { (t!(alarms_no_history)) }))
        }
    })
}

pub fn acknowledge(ctx: &PageContext) -> Result<Reply> {
    let number = match ctx.form.get("number") {
        "all" => None,
        typed => Some(
            text::digits(typed).ok_or_else(|| message!(not_a_whole_number, text = text::shorten(typed)))?,
        ),
    };
    let how = Acknowledge { note: ctx.form.get("note").into(), until: text::digits(ctx.form.get("until")) };
    let count = ctx.services.alarms().acknowledge(&ctx.by(), number, &how)?;
    Ok(Reply::Redirect(HERE.into(), t!(alarms_acknowledged, count)))
}
