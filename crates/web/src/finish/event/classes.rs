//! The classes: their courses, and merging two of them.

use super::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, action, badge, empty, table, unseen};
use crate::ui::words::{self, t, with_commas};
use badgewire_messages::Result;
use badgewire_race::Class;
use maud::html;
use std::collections::BTreeSet;

const HERE: &str = "/event/classes";

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (race, form, pager) = (ctx.race(), &ctx.form, Pager::new(ctx, 2 * ROWS_PER_PAGE));
    let (classes, merges) = (race.classes(), &race.setup().merges);
    let names = || classes.iter().map(|class| (class.name, class.name));
    let row = |class: &Class<'_>| {
        vec![
            html! {
                span.who { (class.name) }
                @if let Some(other) = class.lookalike {
                    p.mistake { (t!(finish_classes_looks_like, class = other)) }
                    (action(HERE, &[("deed", "merge"), ("from", class.name), ("into", other)], &t!(finish_classes_merge))
                        .about(class.name).button())
                }
            },
            html! { (with_commas(class.runners)) },
            html! {
                (words::list(class.courses.iter().map(|&course| race.courses()[course].name.clone())))
                @if class.lacks_course { span.wraps { (badge("warn", &t!(list_without_course))) } }
                @if class.has_several_courses {
                    @let (deed, words) = match race.joins_forks(class.name) {
                        true => ("split", t!(finish_classes_split_forks)),
                        false => ("join", t!(finish_classes_join_forks)),
                    };
                    .wraps { (action(HERE, &[("deed", deed), ("class", class.name)], &words).about(class.name).button()) }
                }
            },
        ]
    };
    let merge_rows = merges.iter().map(|merge| {
        vec![
            html! { (merge.from) },
            html! { (merge.into) },
            action(HERE, &[("deed", "undo"), ("from", &merge.from)], &t!(finish_undo))
                .about(&merge.from)
                .button(),
        ]
    });
    let as_in_file = t!(finish_classes_as_in_file);
    let families = BTreeSet::from_iter(
        race.courses().iter().map(|course| &*course.family).filter(|name| !name.is_empty()),
    );
    let courses = families.into_iter().chain(race.courses().iter().map(|course| &*course.name));
    let courses = courses.map(|name| (name, name)).chain([("", &*as_in_file)]);
    Page::new(t!(finish_section_event)).show(html! {
        @if classes.is_empty() {
            .card { (empty(&t!(finish_classes_empty), html! { (t!(finish_classes_empty_hint)) })) }
        } @else {
            form.card.filters #form method="post" {
                (form.field("class", &t!(finish_runners_class)).saved(classes.iter().find(|class| class.lacks_course).map(|class| class.name))
                    .select(names()))
                (form.field("course", &t!(finish_label_course)).saved(race.courses().first().map(|course| &course.name))
                    .select(courses))
                .buttons { button name="deed" value="course" { (t!(finish_classes_set_course)) } }
            }
            form.card.filters #merge-form method="post" {
                (form.field("from", &t!(finish_classes_from)).select(names()))
                (form.field("into", &t!(finish_classes_into)).select(names()))
                .buttons { button name="deed" value="merge" { (t!(finish_classes_merge_classes)) } }
            }
            .card.flush #list {
                (table(&[t!(finish_runners_class), t!(finish_section_runners), t!(finish_label_course)], pager.of(classes.iter()).map(row)))
            }
            (pager.links(ctx, classes.len()))
        }
        @if !merges.is_empty() {
            .card.flush #merges {
                (table(&[t!(finish_classes_from), t!(finish_classes_into), unseen(t!(label_actions))], merge_rows))
            }
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let saved = ctx.edit(|race| match form.get("deed") {
        "merge" => race.merge_classes(form.get("from"), form.get("into")),
        deed @ ("join" | "split") => race.set_forked(form.get("class"), deed == "join"),
        "undo" => race.undo_merge(form.get("from")),
        _ => race.choose_course(form.get("class"), form.get("course")),
    });
    match form.check("", saved) {
        Some(()) => Ok(Reply::Redirect(HERE.into(), t!(finish_settings_saved))),
        None => page(ctx),
    }
}
