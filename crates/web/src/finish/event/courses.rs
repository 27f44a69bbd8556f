//! The courses.

use super::{PageContext, set_up};
use crate::ui::exchange::Reply;
use crate::ui::not_found;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, action, button_to, link, notice, table};
use crate::ui::words::{sentence, with_commas};
use badgewire_messages::{Error, Result, message};
use badgewire_race::time::time_of_day;
use badgewire_race::{Course, Scoring};
use maud::html;

const KINDS: [(&str, &str); 3] =
    [("order", "In order"), ("free", "All, in any order"), ("score", "Score: any controls, for points")];

fn kind(course: &Course) -> (&'static str, &'static str) {
    let is_free = !course.controls.is_empty() && course.controls.iter().all(|control| control.is_free);
    KINDS[if course.scoring.is_some() { 2 } else { is_free.into() }]
}

/// The course's codes as text. The stars for free order are left out if the kind of course already implies them.
fn codes(course: &Course) -> String {
    if kind(course) == KINDS[0] { course.codes() } else { course.codes().replace('*', "") }
}

pub fn list(ctx: &PageContext) -> Result<Reply> {
    let (race, pager, courses) = (ctx.race(), Pager::new(ctx, ROWS_PER_PAGE), &ctx.race().setup().courses);
    let row = |(at, course): (usize, &Course)| {
        vec![
            html! {
                a.who href=(link("/event/course", [("course", &*course.name)])) { (course.name) }
                p.hint { (codes(course)) }
                @for warning in course.warnings() { p.mistake { (sentence(warning)) } }
            },
            html! { (kind(course).1) },
            html! {
                @if let Some(start) = course.mass_start { "Mass start at " (start) } @else { "Punch or start list" }
            },
            html! { (with_commas(race.runs().filter(|run| run.course == at && run.counts()).count())) },
        ]
    };
    Page::new("Event").actions(button_to("/event/course", "primary", "add", "Add a course")).show(html! {
        .stack #list data-live {
            @if courses.iter().all(|course| course.finish.is_empty()) {
                (notice("info", html! {
                    "Time stops at the reader. If there is a finish unit, give its code under "
                    a href="/event/controls" { "Controls" } "."
                }))
            }
            .card.flush {
                (table(&["Course", "~Controls", "~Start", "Runs"], pager.of(courses.iter().enumerate()).map(row)))
            }
            (pager.links(ctx, courses.len()))
        }
        p.hint { "The courses also change when you save the course file." }
    })
}

pub fn editor(ctx: &PageContext) -> Result<Reply> {
    let (form, new) = (&ctx.form, Course::default());
    let old =
        form.given("course").map(|name| ctx.race().setup().course(name).ok_or_else(not_found)).transpose()?;
    let (course, scoring) = (old.unwrap_or(&new), old.and_then(|old| old.scoring).unwrap_or_default());
    let remove = old.map(|old| {
        action("/event/course/remove", &[("course", &old.name)], "Remove").confirm(
            &format!("Remove {}?", old.name),
            "Each run on this course moves to the course that matches it best.",
        )
    });
    let title = old.map_or("Add a course", |old| &old.name);
    Page::new(title).under("/event", "Courses").actions(remove.unwrap_or_default()).show(html! {
        form.card.form #form method="post" {
            (form.edition_field(&old))
            @if old.is_none() { (form.field("name", "Name").required().input("text")) }
            (form.field("codes", "Control codes, with the finish code last").saved(old.map(codes))
                .hint("31/131 accepts either code. (31) is a void control. 31=20 gives 20 points. *31 *32 \
                       can be punched in any order. If the finish code is 250, the time stops at the reader.")
                .textarea())
            .columns {
                (form.field("kind", "Kind of course").saved(Some(kind(course).0)).select(KINDS))
                (form.field("start", "Mass start").hint("For example 18:30.").saved(course.mass_start).input("text"))
                (form.field("limit", "Time limit").hint("In minutes. Only a score course has a limit.")
                    .saved(scoring.limit_seconds.map(|seconds| seconds / 60)).input("digits"))
                (form.field("penalty", "Penalty").hint("Points lost for each minute over the limit.")
                    .saved(Some(scoring.penalty).filter(|&penalty| penalty > 0)).input("digits"))
            }
            .buttons { button.primary { "Save" } }
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let mut course = Course { mass_start: form.read("start", time_of_day), ..Course::default() };
    form.check("codes", course.set_codes(form.get("codes")));
    course.controls.iter_mut().for_each(|control| control.is_free |= form.get("kind") == "free");
    let [limit, penalty] = ["limit", "penalty"].map(|name| form.number::<u16>(name).map(u32::from));
    let scoring = Scoring { limit_seconds: limit.map(|minutes| 60 * minutes), penalty: penalty.unwrap_or(0) };
    if form.get("kind") == "score" {
        course.scoring = Some(scoring);
    } else if course.scoring.is_some() || scoring != Scoring::default() {
        form.add_mistake("kind", message!(points_without_score));
    }
    set_up(ctx, "/event", editor, |setup| {
        let old = setup.course(form.given("course").unwrap_or(form.get("name")));
        if old.is_some() && !form.is_on("course") {
            return Err(Error::conflict(message!(course_exists)));
        }
        form.check_edition(&old)?;
        let name = old.map_or(form.get("name"), |old| &old.name).into();
        setup.put_course(Course { name, metres: old.and_then(|old| old.metres), ..course })
    })
}

pub fn remove(ctx: &PageContext) -> Result<Reply> {
    ctx.edit(|race| {
        race.set_up(|setup| setup.courses.retain(|course| course.name != ctx.form.get("course")))
    })?;
    Ok(Reply::Redirect("/event".into(), "The course is removed.".into()))
}
