//! Blocked cards, and where they still work.

use super::person_link;
use crate::console::context::PageContext;
use crate::console::words::{cards, doors_and_sites, label};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, action, empty, notice, table, unseen, wide};
use crate::ui::words::t;
use badgewire_access::search::CardHalf;
use badgewire_access::{Block, BlockReason, Person, Site};
use badgewire_gateway::Role;
use badgewire_gateway::service::Revoked;
use badgewire_messages::{Error, Result, message, text};
use badgewire_proto::Card;
use maud::{Markup, html};

pub fn reason_label(reason: BlockReason) -> String {
    match reason {
        BlockReason::Lost => t!(block_reason_lost),
        BlockReason::Replaced => t!(block_reason_replaced),
    }
}

/// The doors, in words, that may still open for what is revoked. `None` means that there is no such door.
pub fn pending_doors(ctx: &PageContext, revoked: &Revoked) -> Result<Option<String>> {
    let doors = ctx.services.controllers().doors_still_open_to(revoked)?;
    Ok((!doors.is_empty()).then(|| doors_and_sites(ctx, &doors)))
}

/// The doors, in words, that the latest change has not reached. `None` means that there is no such door.
pub fn doors_behind(ctx: &PageContext) -> Result<Option<String>> {
    let doors = ctx.services.sites().doors_behind()?;
    Ok((!doors.is_empty()).then(|| doors_and_sites(ctx, &doors)))
}

/// Adds to `done` which doors the latest change has not reached.
pub fn with_doors_behind(ctx: &PageContext, done: String) -> Result<String> {
    Ok(doors_behind(ctx)?
        .map(|doors| format!("{done} {}", t!(person_changes_pending, doors)))
        .unwrap_or(done))
}

/// What to say when a person has just been blocked.
pub fn person_blocked(ctx: &PageContext, person: &Person) -> Result<String> {
    Ok(match pending_doors(ctx, &Revoked::person(person))? {
        None => t!(person_is_blocked, name = person),
        Some(doors) => t!(person_block_pending, name = person, doors),
    })
}

/// What to say when the block on a person has just been lifted.
pub fn person_unblocked(ctx: &PageContext, name: &str) -> Result<String> {
    Ok(match doors_behind(ctx)? {
        None => t!(person_is_unblocked, name),
        Some(doors) => t!(person_unblock_pending, name, doors),
    })
}

/// A notice that says whether a block has reached every door. Without a person, it is about one card.
pub fn still_opens(ctx: &PageContext, person: Option<&Person>, revoked: Revoked) -> Result<Markup> {
    let doors = pending_doors(ctx, &revoked)?;
    if ctx.services.site.is_head_office() {
        let (tone, words) = match (doors, person) {
            (Some(doors), _) => ("bad", t!(block_not_at_sites, doors)),
            (None, Some(name)) => ("good", t!(block_person_at_all_sites, name)),
            (None, None) => ("good", t!(block_card_at_all_sites)),
        };
        return Ok(notice(tone, html! { (words) " " a href="/sites" { (t!(link_see_sites)) } }));
    }
    let warning = |title: String| {
        let link = html! { a href="/devices" { (t!(link_see_devices)) } };
        notice("bad", html! { strong { (title) } p { (t!(block_still_opens_advice)) " " (link) } })
    };
    Ok(match (doors, person) {
        (Some(doors), Some(name)) => warning(t!(block_person_still_opens, name, doors)),
        (Some(doors), None) => warning(t!(block_card_still_opens, doors)),
        (None, Some(name)) => notice("good", html! { (t!(block_person_at_all_doors, name)) }),
        (None, None) => notice("good", html! { (t!(block_card_at_all_doors)) }),
    })
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, site, pager) = (&ctx.form, ctx.services.site.current()?, Pager::new(ctx, ROWS_PER_PAGE));
    let blocks = &site.rules.blocks;
    let shown = Vec::from_iter(pager.of(blocks.iter().copied()));
    let revoked = Vec::from_iter(shown.iter().map(|block| Revoked::cards([block.card])));
    let pending = ctx.services.controllers().pending_revocations(&revoked)?;
    let row = |(block, doors): (&Block, &Vec<String>)| {
        let (card, shown) = (block.card.to_string(), cards::show(block.card));
        vec![
            html! {
                code { (shown) }
                @if !doors.is_empty() { p.mistake { (t!(block_pending, doors = doors_and_sites(ctx, doors))) } }
            },
            html! { (reason_label(block.reason)) },
            html! {
                @if let Some(person) = site.people.holder(block.card, ctx.services.site.local_time()) {
                    a.who href=(person_link(person)) { (label(person)) }
                }
            },
            html! {
                @if ctx.may(Role::Operator) {
                    (action("/people/unblock", &[("card", &card)], &t!(block_button_unblock)).about(&shown).button())
                }
            },
        ]
    };
    Page::new(t!(section_people)).show(html! {
        .card.flush #list data-live {
            @if blocks.is_empty() {
                (empty(&t!(block_list_empty), html! { (t!(block_list_empty_advice)) }))
            }
            @else {
                (table(
                    &[t!(label_card), wide(t!(block_why)), t!(block_holder), unseen(t!(label_actions))],
                    shown.iter().zip(&pending).map(row),
                ))
            }
        }
        (pager.links(ctx, blocks.len()))
        @if ctx.may(Role::Operator) {
            form.card.form.narrow #form method="post" {
                h2 { (t!(block_form_title)) }
                (form.field("card", &t!(block_card_number))
                    .hint(&t!(block_card_hint)).required()
                    .input("text"))
                (form.field("reason", &t!(block_why))
                    .select(BlockReason::ALL.iter().map(|reason| (reason.word(), reason_label(*reason)))))
                .buttons { button.primary { (t!(block_button_card)) } }
            }
        }
    })
}

/// Parses the typed card. It fails if nobody has that card but the text matches somebody's card in another
/// notation, or is half of it, because the user probably means that one.
fn typed_card(ctx: &PageContext, site: &Site) -> Result<Card> {
    let typed = ctx.form.get("card");
    let card = text::card(typed)?;
    if site.people.with_card(card).next().is_some() || typed == card.to_string() {
        return Ok(card);
    }
    let found = ctx.services.people().directory(typed, |person| !person.cards.is_empty(), 0..1)?.items;
    let by_half =
        || CardHalf::parse(typed).and_then(|half| site.people.iter().find(|person| half.is_held_by(person)));
    found.first().map(|view| &view.person).or_else(by_half).map_or(Ok(card), |person| {
        let cards = text::short_list(person.cards.iter().map(|&card| cards::show(card)));
        Err(Error::invalid(message!(card_not_held, card = cards::show(card), person = label(person), cards)))
    })
}

pub fn block(ctx: &PageContext) -> Result<Reply> {
    let (form, site) = (&ctx.form, ctx.services.site.current()?);
    let reason = form.word("reason").unwrap_or_default();
    let put = |card| ctx.services.site.edit(&ctx.by(), |site| site.block_card(Block { card, reason }));
    let blocked = typed_card(ctx, &site).and_then(put).map_err(cards::show_in_error);
    let blocked = if form.is_on("next") { Some(blocked?) } else { form.check("card", blocked) };
    let Some(Block { card, .. }) = blocked else { return page(ctx) };
    let holder = site.people.holder(card, ctx.services.site.local_time()).map(|person| label(person));
    let (pending, card) = (pending_doors(ctx, &Revoked::cards([card]))?, cards::show(card));
    let words = match (holder, pending) {
        (Some(holder), None) => t!(card_is_blocked, card, holder),
        (Some(holder), Some(doors)) => t!(card_block_pending, card, holder, doors),
        (None, None) => t!(block_spare_card_done, card),
        (None, Some(doors)) => t!(block_spare_card_pending, card, doors),
    };
    Ok(Reply::Redirect(ctx.next_or("/people/blocks"), words))
}

pub fn unblock(ctx: &PageContext) -> Result<Reply> {
    let card = text::card(ctx.form.get("card"))?;
    ctx.services.site.edit(&ctx.by(), |site| site.unblock_card(card)).map_err(cards::show_in_error)?;
    let card = cards::show(card);
    let done = match doors_behind(ctx)? {
        None => t!(card_is_unblocked, card),
        Some(doors) => t!(card_unblock_pending, card, doors),
    };
    Ok(Reply::Redirect(ctx.next_or("/people/blocks"), done))
}
