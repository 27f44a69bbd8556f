//! The runners: entering, changing and importing them.

use super::{PageContext, event, verdict};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{
    Pager, ROWS_PER_PAGE, action, badge, button_to, empty, link, notice, table, upload_result, wide,
};
use crate::ui::words::{capitalize, language, t, translate};
use badgewire_finish::now;
use badgewire_messages::text::same_name;
use badgewire_messages::{Code, Error, Result, code, message};
use badgewire_race::time::time_of_day;
use badgewire_race::{Entries, Presence, Race, Runner, Team};
use maud::{Markup, html};

pub const PRESENCES: [(&str, Code); 4] = [
    ("entered", code!(finish_presence_entered)),
    ("started", code!(finish_presence_started)),
    ("not_started", code!(finish_presence_not_started)),
    ("back", code!(finish_presence_back)),
];

pub fn link_to(runner: usize) -> String {
    link("/runners/runner", [("runner", &*runner.to_string())])
}

pub fn presence_words(presence: Presence) -> (&'static str, Code) {
    PRESENCES[match presence {
        Presence::Entered => 0,
        Presence::Started(_) => 1,
        Presence::NotStarted => 2,
        Presence::Back => 3,
    }]
}

/// Parses a presence. A runner who has already started keeps their start time.
pub fn presence(word: &str, before: Presence) -> Presence {
    let all = [before, Presence::Entered, Presence::Started(now()), Presence::NotStarted, Presence::Back];
    all.into_iter().find(|&presence| presence_words(presence).0 == word).unwrap_or(before)
}

/// Returns a filter that is true if the runner's details and card contain every word of the search.
pub fn search(ctx: &PageContext) -> impl Fn(Option<&Runner>, Option<u32>) -> bool {
    let words = Vec::from_iter(ctx.form.get("search").split_whitespace().take(10).map(str::to_lowercase));
    move |runner, card| {
        let text = || {
            let about = runner.map(|runner| {
                format!("{} {} {} {} {}", runner.name, runner.club, runner.class, runner.team, runner.bib)
            });
            format!(
                "{} {}",
                about.unwrap_or_default().to_lowercase(),
                card.map(|card| card.to_string()).unwrap_or_default()
            )
        };
        words.iter().all(|word| text().contains(word))
    }
}

/// Returns a filter that is true if the search finds a runner of the team.
pub fn team_search(ctx: &PageContext) -> impl Fn(&Team<'_>) -> bool {
    let is_found = search(ctx);
    move |team| {
        team.legs.iter().filter_map(|leg| leg.runner).any(|(_, runner)| is_found(Some(runner), runner.card))
    }
}

pub fn state(race: &Race, number: usize, runner: &Runner) -> Markup {
    // Even a void run shows that the runner is back, unless the run may be from an earlier event.
    let runs = race.runs_of(number).filter(|run| run.counts() || !run.looks_old());
    match runs.max_by_key(|run| run.counts()) {
        Some(run) => {
            let (tone, words) = verdict::outcome(run);
            html! { a.wraps href=(verdict::link_to(run)) { (badge(tone, &words)) } }
        }
        None if runner.has_started() => badge("info", &t!(finish_presence_in_forest)),
        None => badge("plain", &translate(presence_words(runner.presence).1)),
    }
}

/// The team and the leg of a runner in a relay, or else the club.
pub fn club_or_team(runner: &Runner) -> String {
    runner.leg.map_or_else(|| runner.club.clone(), |leg| t!(list_of_class_and_leg, class = runner.team, leg))
}

pub fn list(ctx: &PageContext) -> Result<Reply> {
    let (race, pager, is_found) = (ctx.race(), Pager::new(ctx, ROWS_PER_PAGE), search(ctx));
    let mut runners =
        Vec::from_iter(race.runners().filter(|(_, runner)| is_found(Some(runner), runner.card)));
    runners.sort_by_cached_key(|runner| runner.1.label(language()).to_lowercase());
    let row = |&(number, runner): &(usize, &Runner)| {
        vec![
            html! { a.who href=(link_to(number)) { (runner.label(language())) } p.hint { (club_or_team(runner)) } },
            html! { @if let Some(card) = runner.card { (card) } },
            html! { (runner.class) " " (race.assigned_course(runner)) },
            html! { @if let Some(start) = runner.start { time { (start) } } },
            state(race, number, runner),
        ]
    };
    let headings = [
        t!(label_name),
        t!(finish_label_card),
        wide(t!(finish_runners_class_and_course)),
        wide(t!(finish_runners_start)),
        t!(finish_runners_state),
    ];
    let add = button_to("/runners/runner", "primary", "add", &t!(finish_runners_add));
    Page::new(t!(finish_section_runners)).actions(add).show(html! {
        @if !race.class_warnings().is_empty() {
            (notice("warn", html! { .banner {
                (t!(finish_runners_check_classes))
                a.button.small href="/event/classes" { (t!(finish_tab_classes)) }
            } }))
        }
        form.filters.search role="search" data-search {
            (ctx.form.field("search", &t!(finish_runners_search)).hide_label().input("search"))
            button.unscripted { (t!(finish_search)) }
        }
        .stack #results data-live {
            .card.flush {
                @if runners.is_empty() {
                    (empty(&t!(finish_runners_empty), html! { (t!(finish_runners_empty_hint)) }))
                } @else {
                    (table(&headings, pager.of(runners.iter()).map(row)))
                }
            }
            (pager.links(ctx, runners.len()))
        }
    })
}

fn chosen(ctx: &PageContext, race: &Race) -> Result<(Option<usize>, Runner)> {
    let number = ctx.form.given("runner").map(|_| ctx.number("runner")).transpose()?;
    Ok((number, number.map(|number| race.runner(number).cloned()).transpose()?.unwrap_or_default()))
}

/// How many runners have the name, the club and the card that were typed.
fn duplicates(ctx: &PageContext, race: &Race) -> usize {
    let (form, card) = (&ctx.form, Runner::card_number(ctx.form.get("card")).ok().flatten());
    let is_typed =
        |field, saved: &str| same_name(saved, &Vec::from_iter(form.get(field).split_whitespace()).join(" "));
    let is_same = |runner: &Runner| {
        runner.card == card && is_typed("name", &runner.name) && is_typed("club", &runner.club)
    };
    race.runners().filter(|runner| is_same(runner.1)).count()
}

pub fn editor(ctx: &PageContext) -> Result<Reply> {
    editor_asking(ctx, &[])
}

/// `runs` are the runs without a name that could be this runner's, each with its number and a description.
fn editor_asking(ctx: &PageContext, runs: &[(String, String)]) -> Result<Reply> {
    let (race, form, (number, runner)) = (ctx.race(), &ctx.form, chosen(ctx, ctx.race())?);
    let names = race.courses().iter().map(|course| &*course.name);
    let unknown =
        Some(&*runner.course).filter(|name| !name.is_empty() && !names.clone().any(|known| known == *name));
    let automatic = t!(finish_automatic_course);
    let courses = [("", &*automatic)].into_iter().chain(names.chain(unknown).map(|name| (name, name)));
    let remove = number.map(|number| {
        action("/runners/remove", &[("runner", &number.to_string())], &t!(button_remove)).confirm(
            &t!(finish_remove_question, name = runner.label(language())),
            &t!(finish_runners_remove_consequence),
        )
    });
    let title = if number.is_some() { runner.label(language()) } else { t!(finish_runners_add) };
    let page = Page::new(title).under("/runners", t!(finish_section_runners));
    page.actions(remove.unwrap_or_default()).show(html! {
        form.card.form #form method="post" {
            (form.edition_field(&runner))
            @if form.is_posted { input #duplicates type="hidden" name="duplicates" value=(duplicates(ctx, race)); }
            .columns {
                (form.field("name", &t!(label_name)).saved(Some(&runner.name)).input("text"))
                (form.field("card", &t!(finish_label_card)).hint(&t!(finish_runners_card_hint))
                    .saved(runner.card).input("digits"))
                (form.field("club", &t!(finish_label_club)).saved(Some(&runner.club)).input("text"))
                (form.field("class", &t!(finish_runners_class)).hint(&t!(finish_runners_class_hint))
                    .saved(Some(&runner.class)).input("text"))
                (form.field("course", &t!(finish_label_course)).saved(Some(&runner.course)).select(courses))
                (form.field("start", &t!(finish_runners_start_time)).hint(&t!(finish_runners_start_hint))
                    .saved(runner.start).input("text"))
                (form.field("team", &t!(finish_label_team)).saved(Some(&runner.team)).input("text"))
                (form.field("leg", &t!(finish_label_leg)).saved(runner.leg).input("digits"))
                (form.field("presence", &t!(finish_runners_state)).saved(Some(presence_words(runner.presence).0))
                    .select(PRESENCES.map(|(presence, words)| (presence, translate(words)))))
            }
            @if !runs.is_empty() {
                (form.field("run", &t!(finish_runners_which_run)).select(
                    [(String::new(), String::new()), ("none".into(), t!(finish_runners_no_run))].into_iter().chain(runs.to_vec())
                ))
            }
            @for (field, value) in runner.corrected.iter().filter(|correction| !correction.1.is_empty()) {
                p.hint { (t!(finish_runners_corrected, field = capitalize(&translate(field.label())), value)) }
            }
            .buttons { button.primary { (t!(button_save)) } }
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let (card, start) = (form.read("card", Runner::card_number).flatten(), form.read("start", time_of_day));
    let (leg, mut runs) = (form.read("leg", Runner::leg_number), Vec::new());
    let enter = |race: &mut Race| {
        let (number, old) = chosen(ctx, race)?;
        form.check_edition(&old)?;
        if number.is_none() && duplicates(ctx, race) > form.get("duplicates").parse().unwrap_or(0) {
            return Err(Error::conflict(message!(runner_entered_already)));
        }
        let [name, club, class, course, team] =
            ["name", "club", "class", "course", "team"].map(|name| form.get(name).into());
        let presence = presence(form.get("presence"), old.presence);
        if let Some(number) = number {
            race.mark(now(), |race| race.set_presence(number, presence))?;
        }
        let has_new_card = card != old.card;
        let number = race.put_runner(
            number,
            Runner { name, club, class, course, card, start, presence, team, leg, ..old },
        )?;
        // The card may have been lent to somebody else before, so only the organiser can say whose run it holds.
        for run in race.unnamed_runs(number)?.into_iter().filter(|_| has_new_card) {
            let (course, time) = (&race.courses()[run.course].name, verdict::time(run.verdict.seconds));
            let read = run.read.at.map(|at| at.strftime("%H:%M").to_string()).unwrap_or_default();
            runs.push((run.number.to_string(), t!(finish_runners_this_run, course, time, read)));
        }
        match form.get("run") {
            answer if runs.iter().any(|run| run.0 == answer) => race.assign(ctx.number("run")?, number)?,
            answer if runs.is_empty() || answer == "none" => race.claim_start(number)?,
            _ => return Err(Error::conflict(message!(card_has_unnamed_run))),
        }
        let name = race.runner(number)?.label(language());
        Ok(match race.has_run(number) {
            true => t!(finish_runners_saved_with_run, name),
            false => t!(finish_runners_saved, name),
        })
    };
    match form.is_valid().then(|| form.check("", ctx.edit(enter))).flatten() {
        Some(words) => Ok(Reply::Redirect("/runners".into(), words)),
        None => editor_asking(ctx, &runs),
    }
}

pub fn remove(ctx: &PageContext) -> Result<Reply> {
    let runner = ctx.number("runner")?;
    ctx.edit(|race| race.remove_runner(runner))?;
    Ok(Reply::Redirect("/runners".into(), t!(finish_runners_removed)))
}

pub fn import(ctx: &PageContext) -> Result<Reply> {
    let imported = ctx.form.is_posted.then(|| {
        let zero = ctx.form.given("zero").map(time_of_day).transpose()?.or(ctx.race().setup().zero_time);
        let entries = Entries::parse(ctx.upload()?, &jiff::tz::TimeZone::system(), zero)?;
        let entered = ctx.edit(|race| {
            race.set_up(|setup| setup.zero_time = zero)?;
            race.enter_all(entries)
        })?;
        Ok((entered.summary(), entered.warnings))
    });
    Page::new(t!(finish_section_runners)).show(html! {
        form.card.form.narrow #form method="post" enctype="multipart/form-data" {
            (ctx.form.field("file", &t!(finish_runners_file)).required()
                .hint(&t!(finish_runners_file_hint))
                .input("file"))
            (event::zero_time_field(ctx))
            .buttons { button.primary { (t!(finish_runners_import)) } }
            (imported.map(upload_result).unwrap_or_default())
        }
    })
}
