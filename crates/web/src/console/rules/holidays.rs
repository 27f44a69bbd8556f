//! Holidays.

use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, action, empty, table};
use crate::ui::words::day;
use badgewire_access::{Holiday, HolidayDate};
use badgewire_gateway::Role;
use badgewire_messages::{Error, Result, code, message, text};
use jiff::civil::Date;
use maud::html;

const HERE: &str = "/rules/holidays";

fn words(date: HolidayDate) -> String {
    match date {
        HolidayDate::Once(date) => day(date),
        HolidayDate::Yearly(yearly) => Date::new(2000, yearly.month() as i8, yearly.day() as i8)
            .map_or(date.to_string(), |date| date.strftime("%-d %b, every year").to_string()),
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, site, may_edit) = (&ctx.form, ctx.services.site.current()?, ctx.may(Role::Admin));
    let (holidays, pager) = (&site.rules.holidays, Pager::new(ctx, ROWS_PER_PAGE));
    let rows = pager.of(holidays.iter()).map(|Holiday { date, name, doors }| {
        vec![
            html! { strong { (words(*date)) } p.hint { (name) } },
            html! { @if doors.is_empty() { "All doors" } @else { (text::short_list(doors)) } },
            html! {
                @if may_edit {
                    (action("/rules/holidays/remove", &[("date", &date.to_string())], "Remove")
                        .about(&words(*date)).button())
                }
            },
        ]
    });
    Page::new("Rules").show(html! {
        .card.flush #list {
            @if holidays.is_empty() {
                (empty("No holidays yet", html! {
                    "On a holiday, a schedule opens no door, unless it has hours for holidays. Add the days on \
                     which the site is closed."
                }))
            }
            @else { (table(&["Day", "Applies to", "_Actions"], rows)) }
        }
        (pager.links(ctx, holidays.len()))
        @if may_edit {
            form.card.form.narrow #form method="post" {
                h2 { "Add a holiday" }
                (form.field("date", "Day").required().input("date"))
                (form.checkbox("yearly", "On this day every year", false))
                (form.field("name", "Name").hint("Optional.").input("text"))
                (form.field("only", "Only at").hint("If you tick no door, the holiday applies to all doors.")
                    .checkboxes(site.rule_doors().map(|door| (&door.name, &door.name, false))))
                .buttons { button.primary { "Add the holiday" } }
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
        Some(holiday) => {
            Ok(Reply::Redirect(HERE.into(), format!("The holiday is added: {}.", words(holiday.date))))
        }
        None => page(ctx),
    }
}

pub fn remove(ctx: &PageContext) -> Result<Reply> {
    let date = ctx.form.get("date").parse()?;
    ctx.services.site.edit(&ctx.by(), |site| site.remove_holiday(date))?;
    Ok(Reply::Redirect(HERE.into(), format!("The holiday is removed: {}.", words(date))))
}
