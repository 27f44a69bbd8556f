//! The last step: try a card, and enrol it if nobody has it.

use super::show;
use crate::console::context::PageContext;
use crate::console::settings::takeover;
use crate::console::words;
use crate::console::words::cards;
use crate::ui::exchange::Reply;
use crate::ui::parts::{link, notice};
use crate::ui::words::{sentence, t, translate};
use badgewire_access::{Group, PersonChange, Reason};
use badgewire_gateway::{Entry, Filter, Kind, Phase};
use badgewire_messages::{Result, message, text};
use jiff::SignedDuration;
use maud::{Markup, html};

/// An older passage, such as one from a controller's log, is not the card that the user is trying.
const MAX_AGE: SignedDuration = SignedDuration::from_mins(5);

fn last_passage(ctx: &PageContext) -> Result<Option<Entry>> {
    let mut passages = Vec::new();
    for kind in [Kind::Granted, Kind::Denied] {
        passages.extend(
            ctx.services
                .journal()
                .pages(&Filter { kind: Some(kind.into()), newest: true, ..Filter::default() })?
                .next(1)?,
        );
    }
    let is_recent = |entry: &Entry| ctx.services.site.now().duration_since(entry.time.at).abs() < MAX_AGE;
    Ok(passages.into_iter().filter(is_recent).max_by_key(|entry| entry.seq))
}

fn success(entry: &Entry) -> Markup {
    let who = entry.person().name.as_deref().or(entry.card()).or(entry.ticket()).unwrap_or_default();
    html! {
        (notice("good", html! { strong { (t!(setup_works, who, door = entry.door().unwrap_or_default())) } }))
        p { (t!(setup_next_steps)) }
        @if cfg!(windows) { p { (t!(setup_keep_running)) } }
        .buttons { a.button.primary href="/" { (t!(setup_finish)) } }
    }
}

fn enrol_form(ctx: &PageContext, card: &str) -> Markup {
    html! {
        (notice("info", html! { strong { (t!(setup_unknown_card, card = cards::show_stored(card))) } }))
        form.form.narrow id={ "enrol-" (card) } method="post" {
            input type="hidden" name="card" value=(card);
            (ctx.form.field("name", &t!(setup_holder)).hint(&t!(setup_holder_hint)).required().input("text"))
            .buttons { button.primary { (t!(setup_enrol)) } }
        }
    }
}

fn refusal(ctx: &PageContext, entry: &Entry) -> Result<Markup> {
    let (site, card) = (ctx.services.site.current()?, entry.card().and_then(|card| text::card(card).ok()));
    let holder = card.and_then(|card| site.people.holder(card, ctx.services.site.local_time()));
    let is_unknown = matches!(entry.reason(), Some(Reason::UnknownCard | Reason::NotInController));
    Ok(match (holder, entry.card()) {
        (None, Some(card)) if is_unknown => enrol_form(ctx, card),
        (Some(holder), _) if is_unknown => {
            notice("info", html! { strong { (t!(setup_try_again, name = holder.name)) } })
        }
        _ => notice(
            "warn",
            html! {
                strong { (t!(setup_refused, door = entry.door().unwrap_or_default())) }
                @if let Some(why) = entry.detail.as_ref().map(sentence).or(entry.reason().map(words::reason).map(translate)) { p { (why) } }
                @if let Some(holder) = holder {
                    p { a href=(link("/people/person", [("number", &*holder.number.to_string())])) { (holder.name) } }
                }
            },
        ),
    })
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let mut behind = ctx.services.controllers().progress()?;
    behind.retain(|(_, progress, is_settled)| !is_settled || progress.phase != Phase::InStep);
    show(
        3,
        html! {
            section.card.stack #trial data-live {
                @if !behind.is_empty() {
                    #behind { (notice("warn", html! {
                        p { (t!(setup_controllers_behind)) }
                        @for (controller, progress, is_settled) in &behind {
                            div { a href=(takeover::HERE) { (controller.name) } " " (takeover::state(ctx, &controller.name, progress, *is_settled)) }
                        }
                    })) }
                }
                @match last_passage(ctx)? {
                    None => p { (t!(setup_present_card)) },
                    Some(entry) if entry.kind() == Kind::Granted => (success(&entry)),
                    Some(entry) => (refusal(ctx, &entry)?),
                }
            }
        },
    )
}

pub fn enrol(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let change = PersonChange {
        name: Some(form.get("name").into()),
        cards: Some(vec![form.get("card").into()]),
        groups: Some(vec![Group::ALL.into()]),
        ..PersonChange::default()
    };
    if !form.is_on("name") {
        form.add_mistake("name", message!(name_missing));
    } else if form
        .check("name", ctx.services.people().change_person(&ctx.by(), None, |_| Ok(change)))
        .is_some()
    {
        return Ok(Reply::Redirect("/setup/card".into(), String::new()));
    }
    page(ctx)
}
