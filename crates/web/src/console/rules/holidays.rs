//! Holidays.

use crate::console::context::PageContext;
use crate::console::words::names;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, action, empty, table, unseen};
use crate::ui::words::{day, t};
use badgewire_access::{Holiday, HolidayDate};
use badgewire_gateway::Role;
use badgewire_messages::{Error, Result, code, message, text};
use maud::html;

const HERE: &str = "/rules/holidays";

fn words(date: HolidayDate) -> String {
    match date {
        HolidayDate::Once(date) => day(date),
        HolidayDate::Yearly(yearly) => {
            t!(holiday_every_year, date = t!(day_and_month, day = yearly.day(), month = yearly.month()))
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, site, may_edit) = (&ctx.form, ctx.services.site.current()?, ctx.may(Role::Admin));
    let (holidays, pager) = (&site.rules.holidays, Pager::new(ctx, ROWS_PER_PAGE));
    let rows = pager.of(holidays.iter()).map(|Holiday { date, name, doors }| {
        vec![
            html! { strong { (words(*date)) } p.hint { (name) } },
            html! { @if doors.is_empty() { (t!(choice_all_doors)) } @else { (names(doors)) } },
            html! {
                @if may_edit {
                    (action("/rules/holidays/remove", &[("date", &date.to_string())], &t!(button_remove))
                        .about(&words(*date)).button())
                }
            },
        ]
    });
    Page::new(t!(section_rules)).show(html! {
        .card.flush #list {
            @if holidays.is_empty() {
                (empty(&t!(holidays_empty), html! { (t!(holidays_empty_advice)) }))
            }
            @else { (table(&[t!(holiday_day), t!(holiday_applies_to), unseen(t!(label_actions))], rows)) }
        }
        (pager.links(ctx, holidays.len()))
        @if may_edit {
            form.card.form.narrow #form method="post" {
                h2 { (t!(holiday_form_title)) }
                (form.field("date", &t!(holiday_day)).required().input("date"))
                (form.checkbox("yearly", &t!(holiday_yearly), false))
                (form.field("name", &t!(label_name)).hint(&t!(holiday_name_hint)).input("text"))
                (form.field("only", &t!(holiday_only_at)).hint(&t!(holiday_only_at_hint))
                    .checkboxes(site.rule_doors().map(|door| (&door.name, &door.name, false))))
                .buttons { button.primary { (t!(holiday_button_add)) } }
            }
        }
    })
}

pub fn add(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let date = text::date(form.get("date")).and_then(|date| match form.is_on("yearly") {
        true => date.strftime("%m-%d").to_string().parse(),
        false => Ok(HolidayDate::Once(date)),
    });
    let date = form.check("date", date.map_err(Error::from));
    let name = form.check("name", text::one_line(code!(noun_name), form.get("name"), 120));
    let put = |(date, name)| {
        ctx.services.site.edit(&ctx.by(), |site| {
            if site.rules.holidays.iter().any(|known| known.date == date) {
                return Err(Error::conflict(message!(holiday_exists)));
            }
            site.put_holiday(Holiday { date, name, doors: form.all("only").to_vec() })
        })
    };
    match date.zip(name).and_then(|both| form.check("date", put(both))) {
        Some(holiday) => Ok(Reply::Redirect(HERE.into(), t!(holiday_is_added, date = words(holiday.date)))),
        None => page(ctx),
    }
}

pub fn remove(ctx: &PageContext) -> Result<Reply> {
    let date = ctx.form.get("date").parse()?;
    ctx.services.site.edit(&ctx.by(), |site| site.remove_holiday(date))?;
    Ok(Reply::Redirect(HERE.into(), t!(holiday_is_removed, date = words(date))))
}
