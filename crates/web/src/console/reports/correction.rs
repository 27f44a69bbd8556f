//! The form that adds, moves or removes a swipe in somebody's hours.

use super::{attendance, timesheet};
use crate::console::context::PageContext;
use crate::console::words::{duty, label, when};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::words::t;
use badgewire_access::{Direction, Duty, PersonRef};
use badgewire_gateway::DoorFunction;
use badgewire_gateway::service::{NewCorrection, Reports};
use badgewire_messages::{Error, Result};
use maud::html;

pub const HERE: &str = "/journal/attendance/correct";

pub(super) fn direction_name(direction: Direction) -> String {
    match direction {
        Direction::In => t!(correction_entry),
        Direction::Out => t!(correction_exit),
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, person, zone) =
        (&ctx.form, timesheet::requested_person(ctx)?, &ctx.services.site.config().zone);
    let original = form.given("original").map(|time| ctx.services.reports().swipe_time(time)).transpose()?;
    let direction = form.get("direction").parse().unwrap_or(Direction::Out);
    let title = if original.is_some() { t!(correction_title) } else { t!(correction_add_title) };
    let time = original.map(|time| zone.to_datetime(time.at).strftime("%Y-%m-%dT%H:%M").to_string());
    let has_codes = ctx.services.site.is_head_office()
        || ctx.services.site.config().doors.iter().any(|door| door.has(DoorFunction::DutyCodes));
    let codes = Duty::ALL.iter().filter(|code| original.is_none() || code.direction() == direction);
    let no_code = if original.is_some() { t!(correction_duty_kept) } else { t!(correction_duty_none) };
    Page::new(title).under(attendance::HERE, t!(tab_attendance)).show(html! {
        form.card.form.narrow #form method="post" action=(HERE) {
            h2 { (label(&person)) }
            @for name in ["number", "month", "original"] { input type="hidden" name=(name) value=(form.get(name)); }
            @if let Some(original) = original {
                input type="hidden" name="direction" value=(direction.word());
                p { strong { (direction_name(direction)) } " " (when(original, zone)) }
            } @else {
                (form.field("direction", &t!(correction_swipe))
                    .select([Direction::Out, Direction::In].map(|each| (each.word(), direction_name(each)))))
            }
            @if has_codes {
                (form.field("duty", &t!(correction_duty))
                    .select([("", no_code)].into_iter().chain(codes.map(|&code| (code.word(), duty(code))))))
            }
            (form.field("time", &t!(correction_time)).saved(time).required().input("datetime-local"))
            (form.field("reason", &t!(correction_reason)).hint(&t!(correction_reason_hint)).required().input("text"))
            .buttons {
                button.primary { (t!(button_save)) }
                @if original.is_some() { button name="remove" value="on" { (t!(correction_button_remove)) } }
                a href=(timesheet::address(person.number, form.get("month"))) { (t!(button_cancel)) }
            }
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let (form, person) = (&ctx.form, timesheet::requested_person(ctx)?);
    let Some(reason) = form.check("reason", Reports::correction_reason(form.get("reason"))) else {
        return page(ctx);
    };
    let new = NewCorrection {
        person: PersonRef::from(person.number).to_string(),
        direction: form.get("direction").parse().map_err(Error::invalid)?,
        original: form.owned("original"),
        time: (!form.is_on("remove")).then(|| form.get("time").into()),
        duty: form.word("duty"),
        reason,
    };
    let Some(done) = form.check("time", ctx.services.reports().correct(&ctx.by(), &new)) else {
        return page(ctx);
    };
    let words = if done.is_some() { t!(correction_is_saved) } else { t!(correction_changes_nothing) };
    Ok(Reply::Redirect(timesheet::address(person.number, form.get("month")), words))
}
