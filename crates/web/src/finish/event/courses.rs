//! The courses.

use super::{PageContext, set_up};
use crate::ui::exchange::Reply;
use crate::ui::not_found;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, action, button_to, link, notice, table, wide};
use crate::ui::words::{rich, sentence, t, translate, with_commas};
use badgewire_messages::{Code, Error, Result, code, message};
use badgewire_race::time::time_of_day;
use badgewire_race::{Course, Scoring};
use maud::html;

const KINDS: [(&str, Code); 3] = [
    ("order", code!(finish_courses_in_order)),
    ("free", code!(finish_courses_free_order)),
    ("score", code!(finish_courses_score)),
];

fn kind(course: &Course) -> (&'static str, Code) {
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
            html! { (translate(kind(course).1)) },
            html! {
                @if let Some(start) = course.mass_start { (t!(finish_courses_mass_start_at, time = start)) }
                @else { (t!(finish_courses_own_start)) }
            },
            html! { (with_commas(race.runs().filter(|run| run.course == at && run.counts()).count())) },
        ]
    };
    let headings = [
        t!(finish_label_course),
        wide(t!(finish_courses_controls)),
        wide(t!(finish_courses_start)),
        t!(finish_courses_runs),
    ];
    let add = button_to("/event/course", "primary", "add", &t!(finish_courses_add));
    Page::new(t!(finish_section_event)).actions(add).show(html! {
        .stack #list data-live {
            @if courses.iter().all(|course| course.finish.is_empty()) {
                (notice("info", rich!(finish_courses_no_finish_unit; link = html! {
                    a href="/event/controls" { (t!(finish_tab_controls)) }
                })))
            }
            .card.flush { (table(&headings, pager.of(courses.iter().enumerate()).map(row))) }
            (pager.links(ctx, courses.len()))
        }
        p.hint { (t!(finish_courses_file_hint)) }
    })
}

pub fn editor(ctx: &PageContext) -> Result<Reply> {
    let (form, new) = (&ctx.form, Course::default());
    let old =
        form.given("course").map(|name| ctx.race().setup().course(name).ok_or_else(not_found)).transpose()?;
    let (course, scoring) = (old.unwrap_or(&new), old.and_then(|old| old.scoring).unwrap_or_default());
    let remove = old.map(|old| {
        action("/event/course/remove", &[("course", &old.name)], &t!(button_remove))
            .confirm(&t!(finish_remove_question, name = old.name), &t!(finish_courses_remove_consequence))
    });
    let title = old.map_or_else(|| t!(finish_courses_add), |old| old.name.clone());
    Page::new(title).under("/event", t!(finish_tab_courses)).actions(remove.unwrap_or_default()).show(html! {
        form.card.form #form method="post" {
            (form.edition_field(&old))
            @if old.is_none() { (form.field("name", &t!(label_name)).required().input("text")) }
            (form.field("codes", &t!(finish_courses_codes)).saved(old.map(codes))
                .hint(&t!(finish_courses_codes_hint))
                .textarea())
            .columns {
                (form.field("kind", &t!(finish_courses_kind)).saved(Some(kind(course).0))
                    .select(KINDS.map(|(kind, words)| (kind, translate(words)))))
                (form.field("start", &t!(finish_courses_mass_start)).hint(&t!(finish_courses_mass_start_hint))
                    .saved(course.mass_start).input("text"))
                (form.field("family", &t!(finish_courses_family)).hint(&t!(finish_courses_family_hint))
                    .saved(Some(&course.family)).input("text"))
                (form.field("limit", &t!(finish_courses_limit)).hint(&t!(finish_courses_limit_hint))
                    .saved(scoring.limit_seconds.map(|seconds| seconds / 60)).input("digits"))
                (form.field("penalty", &t!(finish_courses_penalty)).hint(&t!(finish_courses_penalty_hint))
                    .saved(Some(scoring.penalty).filter(|&penalty| penalty > 0)).input("digits"))
            }
            .buttons { button.primary { (t!(button_save)) } }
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
        setup.put_course(Course {
            name,
            family: form.get("family").into(),
            metres: old.and_then(|old| old.metres),
            ..course
        })
    })
}

pub fn remove(ctx: &PageContext) -> Result<Reply> {
    ctx.edit(|race| {
        race.set_up(|setup| setup.courses.retain(|course| course.name != ctx.form.get("course")))
    })?;
    Ok(Reply::Redirect("/event".into(), t!(finish_courses_removed)))
}
