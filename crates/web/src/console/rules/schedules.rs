//! Schedules, and their editor.

use super::effects::{self, Outcome};
use super::new_name;
use super::week::{self, HOLIDAYS};
use crate::console::context::PageContext;
use crate::console::people::blocks::with_doors_behind;
use crate::console::words::stored;
use crate::ui::exchange::Reply;
use crate::ui::form::Form;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, action, button_to, empty, icon, link};
use crate::ui::words::t;
use axum::response::IntoResponse;
use badgewire_access::{Schedule, Site, Window};
use badgewire_gateway::Role;
use badgewire_messages::text::{self, MONDAY_FIRST, WEEKDAYS};
use badgewire_messages::{Error, Result, code, message};
use maud::{Markup, html};

/// One more row than a schedule may have, so that too many rows cause an error instead of being dropped.
const MAX_ROWS: usize = 501;

pub fn list(ctx: &PageContext) -> Result<Reply> {
    let (site, may_edit, pager) = (ctx.services.site.current()?, ctx.may(Role::Admin), Pager::new(ctx, 20));
    let schedules = &site.rules.schedules;
    let add = html! { @if may_edit { (button_to("/rules/schedule", "primary", "add", &t!(schedules_add))) } };
    Page::new(t!(section_rules)).actions(add).show(html! {
        @if schedules.is_empty() {
            .card { (empty(&t!(schedules_empty), html! { (t!(schedules_empty_advice)) })) }
        }
        @for Schedule { name, windows } in pager.of(schedules.values()) {
            section.card.stack {
                header {
                    div { h2 { (name) } p.hint { (week::words(windows)) } }
                    @if may_edit {
                        a.button.small href=(link("/rules/schedule", [("schedule", &**name)])) {
                            (t!(button_edit)) span.unseen { " " (name) }
                        }
                    }
                }
                (week::grid(windows))
            }
        }
        (pager.links(ctx, schedules.len()))
    })
}

fn saved(ctx: &PageContext, site: &Site) -> Result<Option<Schedule>> {
    let built_in = || Error::conflict(code!(schedule_built_in));
    let find = |name| site.rules.schedules.get(&site.schedule_name(name)?).cloned().ok_or_else(built_in);
    ctx.form.given("schedule").map(find).transpose()
}

/// The keys of the rows that were sent.
fn keys(form: &Form) -> impl Iterator<Item = &String> {
    form.all("row").iter().filter(|key| text::digits::<u32>(key).is_some()).take(MAX_ROWS)
}

/// Parses one row of the editor. Returns `None` if the row is empty or has a mistake.
fn window(form: &Form, key: &str) -> Option<Window> {
    let names = ["days", "from", "until"].map(|name| format!("{name}-{key}"));
    let (holidays, days): (Vec<_>, Vec<_>) =
        form.all(&names[0]).iter().map(String::as_str).partition(|day| *day == HOLIDAYS);
    if names.iter().all(|name| !form.is_on(name)) {
        return None;
    }
    let (days, also) = match (days.is_empty(), holidays.is_empty()) {
        (true, true) => {
            return form.check(&names[0], Err(Error::invalid(message!(window_has_no_day))));
        }
        (true, false) => (HOLIDAYS.into(), ""),
        (false, no_holidays) => (days.join(","), if no_holidays { "" } else { "also-holidays" }),
    };
    let [from, until] = [&names[1], &names[2]].map(|name| {
        let time =
            Some(form.get(name)).filter(|time| text::minutes(time).is_some_and(|minutes| minutes <= 24 * 60));
        form.check(name, time.ok_or_else(|| Error::invalid(message!(window_needs_time))))
    });
    form.check(&names[0], format!("{days} {}-{} {also}", from?, until?).parse().map_err(Error::from))
}

fn windows(form: &Form) -> Vec<Window> {
    keys(form).filter_map(|key| window(form, key)).collect()
}

fn row(form: &Form, key: &str, saved: Option<&Window>) -> Markup {
    let starts = |day, is_holiday| saved.is_some_and(|window| window.starts_on(day, is_holiday));
    let days = MONDAY_FIRST.map(|day| (WEEKDAYS[day], week::day_name(day), starts(day, false)));
    let days =
        days.into_iter().chain([(HOLIDAYS, t!(schedule_holidays), (0..7).any(|day| starts(day, true)))]);
    let time = |name, label: &str, minutes: Option<u16>| {
        let saved = minutes.map(|minutes| format!("{:02}:{:02}", minutes / 60 % 24, minutes % 60));
        form.field(&format!("{name}-{key}"), label).saved(saved).input("time")
    };
    html! {
        .window id={ "row-" (key) } {
            input type="hidden" name="row" value=(key);
            (form.field(&format!("days-{key}"), &t!(schedule_days)).checkboxes(days))
            (time("from", &t!(schedule_from), saved.map(|window| window.span().start)))
            (time("until", &t!(schedule_until), saved.map(|window| window.span().end)))
            button.plain.scripted type="button"
            data-remove aria-label=(t!(schedule_remove_hours)) { (icon("close")) }
        }
    }
}

fn show(
    ctx: &PageContext,
    site: &Site,
    typed: Option<Vec<Window>>,
    preview: Option<Markup>,
) -> Result<Reply> {
    let (form, saved) = (&ctx.form, saved(ctx, site)?);
    let office_hours = || Vec::from_iter("mon-fri 08:00-17:00".parse().ok());
    let windows = typed.or(saved.as_ref().map(|saved| saved.windows.clone())).unwrap_or_else(office_hours);
    let remove = html! { @if let Some(Schedule { name, .. }) = &saved {
        (action("/rules/schedule/remove", &[("schedule", name)], &t!(button_remove))
            .confirm(&t!(schedule_remove_question, name), &t!(schedule_remove_effect)))
    } };
    let title = saved.as_ref().map_or_else(|| t!(schedules_add), |schedule| schedule.name.clone());
    Page::new(title).under("/rules/schedules", t!(tab_schedules)).actions(remove).show(html! {
        form.stack #form method="post" data-schedule data-rule {
            (form.edition_field(&saved))
            .card.form #drawing {
                .narrow #naming {
                    @let name = saved.as_ref().map(|saved| &saved.name);
                    (form.field("name", &t!(label_name)).saved(name).required().input("text"))
                }
                #week { (week::grid(&windows)) }
                p.hint.scripted { (t!(schedule_drag_hint)) }
            }
            .card.form #hours-card {
                #windows {
                    @if form.is_posted { @for key in keys(form) { (row(form, key, None)) } }
                    @else {
                        @for (at, window) in windows.iter().enumerate() {
                            (row(form, &at.to_string(), Some(window)))
                        }
                    }
                }
                @if !form.is_posted { noscript { (row(form, &windows.len().to_string(), None)) } }
                template #blank { (row(form, "KEY", None)) }
                .buttons { button.scripted type="button" data-add { (icon("add")) (t!(schedule_add_hours)) } }
                p.hint { (t!(schedule_hours_hint)) }
            }
            .buttons #ask { button.primary { (t!(button_save)) } a href="/rules/schedules" { (t!(button_cancel)) } }
            (preview.unwrap_or_default())
        }
    })
}

pub fn editor(ctx: &PageContext) -> Result<Reply> {
    show(ctx, &ctx.services.site.current()?, None, None)
}

pub fn preview(ctx: &PageContext) -> Result<Reply> {
    Ok(Reply::Raw(week::grid(&windows(&ctx.form)).into_response()))
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let (form, site, windows) = (&ctx.form, ctx.services.site.current()?, windows(&ctx.form));
    let old = saved(ctx, &site)?.map(|schedule| schedule.name);
    let exists = |name: &str| message!(schedule_exists, name);
    let name =
        new_name(form, old.as_deref(), code!(noun_schedule_name), exists, |name| site.schedule_name(name));
    let name = form.check("name", name);
    let again = |preview| show(ctx, &ctx.services.site.current()?, Some(windows.clone()), preview);
    let Some(new) = name.filter(|_| form.is_valid()) else { return again(None) };
    let name = old.unwrap_or_else(|| new.clone());
    let put = |site: &mut Site| {
        form.check_edition(&site.rules.schedules.get(&name))?;
        site.put_schedule(Schedule { name: name.clone(), windows: windows.clone() })
    };
    let saved = match effects::edit(ctx, &t!(effects_confirm), put) {
        Ok(Outcome::Preview(preview)) => return again(Some(preview)),
        Ok(Outcome::Saved(Schedule { name, .. })) if name == new => Ok(name),
        Ok(Outcome::Saved(Schedule { name, .. })) => {
            ctx.services.site.rename_schedule(&ctx.by(), &name, &new)
        }
        Err(error) => Err(error),
    };
    let Some(name) = form.check("", saved) else { return again(None) };
    Ok(Reply::Redirect("/rules/schedules".into(), with_doors_behind(ctx, t!(schedule_is_saved, name))?))
}

pub fn remove(ctx: &PageContext) -> Result<Reply> {
    let name = ctx.form.get("schedule");
    ctx.services.site.edit(&ctx.by(), |site| site.remove_schedule(name)).map_err(|mut error| {
        error.message = stored::with_translated_arguments(&error.message);
        error
    })?;
    Ok(Reply::Redirect("/rules/schedules".into(), t!(schedule_is_removed, name)))
}
