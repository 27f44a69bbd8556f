//! Takes Soyal controllers over from another program, and hands them back. Each step shows its effect first.

use crate::console::context::PageContext;
use crate::console::words::cards;
use crate::ui::exchange::Reply;
use crate::ui::form::fingerprint;
use crate::ui::page::Page;
use crate::ui::parts::{action, badge, empty, lines, notice, table, wide};
use crate::ui::words::{sentence, t, translate, with_commas};
use badgewire_access::import::Options;
use badgewire_access::tables::{EffectKind, NoteKind};
use badgewire_gateway::service::{AccessChange, ControllerView};
use badgewire_gateway::{Phase, Progress};
use badgewire_messages::{Error, Message, Result, message, text};
use maud::{Markup, html};

pub const HERE: &str = "/settings/takeover";

/// What the gateway is doing with a controller. `is_settled` is false while it has work left there.
pub fn state(ctx: &PageContext, controller: &str, progress: &Progress, is_settled: bool) -> Markup {
    let config = ctx.services.site.config();
    let door = config.doors.iter().find(|door| door.controller_name().as_deref() == Some(controller));
    let view = door.and_then(|door| ctx.services.doors().get(door.name()).ok());
    let (tone, words) = match progress.phase {
        _ if view.is_some_and(|view| view.state.online == Some(false)) => ("warn", t!(settings_door_silent)),
        Phase::Reading => ("info", t!(takeover_reading, percent = progress.percent)),
        Phase::Writing => ("info", t!(takeover_writing, percent = progress.percent)),
        Phase::Failed => ("bad", t!(takeover_failed)),
        Phase::LeftAlone => ("warn", t!(takeover_left_alone)),
        Phase::Observed => ("plain", t!(takeover_observed)),
        Phase::InStep if is_settled => ("good", t!(takeover_managed)),
        Phase::HandedBack if is_settled => ("plain", t!(takeover_handed_back)),
        _ => ("plain", t!(takeover_waiting)),
    };
    html! {
        (badge(tone, &words))
        @if let Some(seconds) = progress.seconds_left.filter(|_| !is_settled) {
            p.hint { (sentence(message!(time_left, time = text::about(seconds)))) }
        }
        @if let Some(trouble) = &progress.trouble { p.hint { (sentence(trouble)) } }
    }
}

fn controllers(ctx: &PageContext, views: &[ControllerView]) -> Result<Markup> {
    let rows =
        ctx.services.controllers().progress()?.into_iter().map(|(controller, progress, is_settled)| {
            let view = views.iter().find(|view| view.name == controller.name && view.read);
            let doors = text::short_list(controller.channels().map(|(_, door)| &door.name));
            vec![
                html! { strong { (controller.name) } p.hint { (t!(text, text = doors)) } },
                state(ctx, &controller.name, &progress, is_settled),
                html! { @if let Some(view) = view { (with_commas(view.users)) } },
            ]
        });
    Ok(table(&[t!(takeover_controller), t!(takeover_state), wide(t!(takeover_users))], rows))
}

fn describe(change: &AccessChange) -> String {
    let who = match (&change.person, &change.card) {
        (Some(person), _) => person.clone(),
        (None, Some(card)) => t!(takeover_card, card = cards::show_stored(card)),
        (None, None) => t!(takeover_pin, slot = change.slot),
    };
    let door = &change.door;
    let floors = &change.floor_names;
    match (change.change == EffectKind::Gains, change.in_part) {
        (true, _) if !floors.is_empty() => t!(takeover_gains_floors, who, door, floors),
        (false, _) if !floors.is_empty() => t!(takeover_loses_floors, who, door, floors),
        (true, false) => t!(takeover_gains, who, door),
        (true, true) => t!(takeover_gains_part, who, door),
        (false, false) => t!(takeover_loses, who, door),
        (false, true) => t!(takeover_loses_part, who, door),
    }
}

/// The dry run: who would gain or lose which door, with the losses first.
fn effects(views: &[&ControllerView]) -> Markup {
    let all = views.iter().flat_map(|view| &view.changes);
    let (gains, losses): (Vec<_>, Vec<_>) = all.partition(|change| change.change == EffectKind::Gains);
    let notes = views.iter().flat_map(|view| view.notes.iter().map(move |note| (view, note)));
    html! {
        @if gains.is_empty() && losses.is_empty() { (notice("good", html! { (t!(takeover_no_effect)) })) }
        @else {
            (notice("warn", html! { (t!(takeover_effect, losses = losses.len(), gains = gains.len())) }))
            (lines(losses.iter().chain(&gains).copied().map(describe), losses.len() + gains.len()))
        }
        @for (view, note) in notes.filter(|(_, note)| matches!(note.note, NoteKind::Less | NoteKind::Missing | NoteKind::OtherDoors)) {
            (notice("warn", html! { (view.name) ": " (sentence(&note.why)) }))
        }
    }
}

/// Tells whether a dry run still shows what would happen.
fn digest(views: &[&ControllerView]) -> String {
    fingerprint(
        format!("{:?}", Vec::from_iter(views.iter().map(|view| (&view.name, &view.changes)))).as_bytes(),
    )
}

fn left_alone(views: &[ControllerView]) -> Vec<&ControllerView> {
    views.iter().filter(|view| view.progress.phase == Phase::LeftAlone).collect()
}

fn step(to: &str, title: String, words: String, button: String) -> Markup {
    html! { section.card.stack { h2 { (title) } p { (words) } .buttons { a.button href=(to) { (button) } } } }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (site, views) = (ctx.services.site.current()?, ctx.console.table_cache.views(&ctx.services)?);
    let (views, progress) = (views.as_deref().unwrap_or_default(), ctx.services.controllers().progress()?);
    let has = |phase| progress.iter().any(|each| each.1.phase == phase);
    let reread = action(HERE, &[("do", "read")], &t!(takeover_read_again)).button();
    Page::new(t!(section_settings)).actions(if progress.is_empty() { html! {} } else { reread }).show(html! {
        .stack #controllers data-live {
            @if progress.is_empty() { .card { (empty(&t!(takeover_none), html! { (t!(takeover_none_next)) })) } }
            @else { .card.flush.stacked { (controllers(ctx, views)?) } }
            @if site.rules.handed_back {
                section.card.stack {
                    h2 { (t!(takeover_take_back_title)) }
                    p { (t!(takeover_take_back_words)) }
                    (action(HERE, &[("do", "take-back")], &t!(takeover_take_back)).button())
                }
            } @else {
                @if has(Phase::LeftAlone) {
                    (step("/settings/takeover/import", t!(takeover_import_step), t!(takeover_import_words), t!(takeover_import)))
                    (step("/settings/takeover/adopt", t!(takeover_adopt_step), t!(takeover_adopt_words), t!(takeover_dry_run)))
                }
                @if ctx.form.is_on("done") && !has(Phase::LeftAlone) {
                    .buttons { a.button.primary href="/setup/card" { (t!(setup_step_card)) } }
                }
                @if has(Phase::InStep) {
                    (step("/settings/takeover/hand-back", t!(takeover_hand_back_title), t!(takeover_hand_back_words), t!(takeover_hand_back_dry_run)))
                }
            }
        }
    })
}

pub fn act(ctx: &PageContext) -> Result<Reply> {
    let (services, by) = (&ctx.services, ctx.by());
    if ctx.form.get("do") != "take-back" {
        services.controllers().request_reread()?;
    } else if services.site.current()?.rules.handed_back {
        // The old program may have added users meanwhile, so the takeover starts again with its dry run.
        let names = services.site.config().controllers().into_iter().map(|config| config.controller.name);
        services.settings().set_adopted(&by, &Vec::from_iter(names), false)?;
        services.controllers().set_handed_back(&by, false)?;
    }
    Ok(Reply::Redirect(HERE.into(), String::new()))
}

fn import_form(ctx: &PageContext, preview: Option<Markup>) -> Result<Reply> {
    Page::new(t!(takeover_import)).under(HERE, t!(tab_takeover)).show(html! {
        form.stack #form method="post" enctype="multipart/form-data" data-preview {
            .card.form #choices {
                p { (t!(takeover_import_words)) }
                (ctx.form.field("file", &t!(takeover_names)).hint(&t!(takeover_names_hint)).input("file"))
                .buttons { button.primary[preview.is_none()] { (t!(takeover_preview)) } }
            }
            @if let Some(preview) = preview { section.card.stack #preview tabindex="-1" data-result { (preview) } }
        }
    })
}

pub fn import_page(ctx: &PageContext) -> Result<Reply> {
    import_form(ctx, None)
}

pub fn import(ctx: &PageContext) -> Result<Reply> {
    let run = |dry_run| {
        let options = Options { dry_run, ..Options::default() };
        ctx.services.controllers().take_over(&ctx.by(), ctx.file.as_deref(), &options)
    };
    let refuse = |error: Error| {
        ctx.form.add_error("file", &error);
        let (details, count) =
            (error.details.iter().map(Message::for_console).map(sentence), error.details.len());
        import_form(ctx, (count > 0).then(|| lines(details, count)))
    };
    let (taken, changes) = match run(true) {
        Ok(shown) => shown,
        Err(error) => return refuse(error),
    };
    let digest = fingerprint(format!("{taken:?}{changes:?}").as_bytes());
    if ctx.form.get("previewed") == digest {
        let done = |_| {
            Ok(Reply::Redirect(
                "/settings/takeover/adopt".into(),
                t!(takeover_imported, count = taken.people),
            ))
        };
        return run(false).map_or_else(refuse, done);
    }
    import_form(
        ctx,
        Some(html! {
            @if ctx.form.is_on("previewed") { (notice("warn", html! { (t!(takeover_changed)) })) }
            h2 { (t!(takeover_found, users = taken.users, people = taken.people)) }
            @for warning in taken.warnings.iter().take(20) { (notice("warn", html! { (sentence(warning.for_console())) })) }
            (lines(changes.iter().map(translate), changes.len()))
            .buttons { button.primary name="previewed" value=(digest) { (t!(takeover_import_confirm)) } }
        }),
    )
}

fn dry_run(
    ctx: &PageContext,
    title: String,
    words: String,
    views: &[&ControllerView],
    button: String,
) -> Result<Reply> {
    Page::new(title).under(HERE, t!(tab_takeover)).show(html! {
        form.card.stack #form method="post" {
            @if ctx.form.is_posted { (notice("warn", html! { (t!(takeover_changed)) })) }
            p { (words) }
            (effects(views))
            .buttons {
                button.primary name="previewed" value=(digest(views)) { (button) }
                a href=(HERE) { (t!(button_cancel)) }
            }
        }
    })
}

pub fn adopt(ctx: &PageContext) -> Result<Reply> {
    let views = ctx.services.controllers().list(None)?;
    let (views, done) = (left_alone(&views), Reply::Redirect(format!("{HERE}?done=1"), String::new()));
    if views.is_empty() {
        return Ok(done);
    } else if !ctx.form.is_posted || ctx.form.get("previewed") != digest(&views) {
        return dry_run(ctx, t!(takeover_dry_run), t!(takeover_adopt_effect), &views, t!(takeover_adopt));
    }
    let names = Vec::from_iter(views.iter().map(|view| view.name.clone()));
    ctx.services.settings().set_adopted(&ctx.by(), &names, true)?;
    Ok(done)
}

pub fn hand_back(ctx: &PageContext) -> Result<Reply> {
    let views = ctx.services.controllers().list(Some(true))?;
    let views = Vec::from_iter(&views);
    if !ctx.services.site.current()?.rules.handed_back {
        if !ctx.form.is_posted || ctx.form.get("previewed") != digest(&views) {
            return dry_run(
                ctx,
                t!(takeover_hand_back_title),
                t!(takeover_hand_back_effect),
                &views,
                t!(takeover_hand_back),
            );
        }
        ctx.services.controllers().set_handed_back(&ctx.by(), true)?;
    }
    Ok(Reply::Redirect(HERE.into(), String::new()))
}
