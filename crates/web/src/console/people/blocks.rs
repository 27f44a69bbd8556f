//! Blocked cards, and where they still work.

use super::person_link;
use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, action, empty, notice, table};
use crate::ui::words::capitalize;
use badgewire_access::{Block, BlockReason, Person, Site};
use badgewire_gateway::Role;
use badgewire_gateway::service::{PersonView, Revoked};
use badgewire_messages::{Error, Message, Result, message, text};
use badgewire_proto::Card;
use maud::{Markup, html};

/// What to say when a person has just been blocked.
pub fn person_blocked(ctx: &PageContext, person: &Person) -> Result<Message> {
    let (name, doors) =
        (person.label(), ctx.services.controllers().doors_still_open_to(&Revoked::person(person))?);
    Ok(match text::short_list(doors) {
        doors if doors.is_empty() => message!(person_is_blocked, name),
        doors => message!(person_block_pending, name, doors),
    })
}

/// What to say when the block on a person has just been lifted.
pub fn person_unblocked(ctx: &PageContext, name: &str) -> Result<Message> {
    Ok(match text::short_list(ctx.services.sites().doors_behind()?) {
        doors if doors.is_empty() => message!(person_is_unblocked, name),
        doors => message!(person_unblock_pending, name, doors),
    })
}

/// A notice that says whether a block has reached every door.
pub fn still_opens(ctx: &PageContext, who: &str, revoked: Revoked) -> Result<Markup> {
    let doors = ctx.services.controllers().doors_still_open_to(&revoked)?;
    Ok(match doors.is_empty() {
        _ if ctx.services.site.is_head_office() => {
            let rest = html! { " " a href="/sites" { "See the sites" } };
            match doors.is_empty() {
                true => notice(
                    "good",
                    html! { (who) " is blocked at every site that follows this head office." (rest) },
                ),
                false => notice(
                    "bad",
                    html! { "The block has not reached " (text::short_list(doors)) " yet." (rest) },
                ),
            }
        }
        true => notice("good", html! { (who) " is blocked at every door." }),
        false => notice(
            "bad",
            html! {
                strong { (who) " can still open " (text::short_list(doors)) }
                p {
                    "The controller there does not have the block yet. This notice changes when the \
                     controller is updated. " a href="/devices" { "See the devices" }
                }
            },
        ),
    })
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, site, pager) = (&ctx.form, ctx.services.site.current()?, Pager::new(ctx, ROWS_PER_PAGE));
    let blocks = &site.rules.blocks;
    let shown = Vec::from_iter(pager.of(blocks.iter().copied()));
    let revoked = Vec::from_iter(shown.iter().map(|block| Revoked::cards([block.card])));
    let pending = ctx.services.controllers().pending_revocations(&revoked)?;
    let row = |(block, doors): (&Block, &Vec<String>)| {
        let (card, doors) = (block.card.to_string(), text::short_list(doors));
        vec![
            html! { code { (card) } @if !doors.is_empty() { p.mistake { "Pending: it may still open " (doors) } } },
            html! { (capitalize(block.reason.word())) },
            html! {
                @for person in site.people.with_card(block.card) {
                    a.who href=(person_link(person)) { (person.label()) }
                }
            },
            html! {
                @if ctx.may(Role::Operator) {
                    (action("/people/unblock", &[("card", &card)], "Unblock").about(&card).button())
                }
            },
        ]
    };
    Page::new("People").show(html! {
        .card.flush #list data-live {
            @if blocks.is_empty() {
                (empty("No card is blocked", html! {
                    "To block a lost card, open the page of its holder, or type the card's number here."
                }))
            }
            @else {
                (table(
                    &["Card", "~Why", "Holder", "_Actions"], shown.iter().zip(&pending).map(row)
                ))
            }
        }
        (pager.links(ctx, blocks.len()))
        @if ctx.may(Role::Operator) {
            form.card.form.narrow #form method="post" {
                h2 { "Block a card" }
                (form.field("card", "Card number")
                    .hint("The card stays blocked, even if you give it to somebody else.").required()
                    .input("text"))
                (form.field("reason", "Why")
                    .select(BlockReason::ALL.iter().map(|reason| (reason.word(), capitalize(reason.word())))))
                .buttons { button.primary { "Block the card" } }
            }
        }
    })
}

/// Parses the typed card. It fails if nobody has that card but the text matches somebody's card in another
/// notation, because the user probably means that one.
fn typed_card(ctx: &PageContext, site: &Site) -> Result<Card> {
    let typed = ctx.form.get("card");
    let card = text::card(typed)?;
    if site.people.with_card(card).next().is_some() || typed == card.to_string() {
        return Ok(card);
    }
    let found = ctx.services.people().directory(typed, |person| !person.cards.is_empty(), 0..1)?.items;
    found.first().map_or(Ok(card), |PersonView { person, .. }| {
        let cards = text::short_list(person.cards.iter().map(Card::to_string));
        Err(Error::invalid(message!(card_not_held, card, person = person.label(), cards)))
    })
}

pub fn block(ctx: &PageContext) -> Result<Reply> {
    let (form, site) = (&ctx.form, ctx.services.site.current()?);
    let reason = form.word("reason").unwrap_or_default();
    let put = |card| ctx.services.site.edit(&ctx.by(), |site| site.block_card(Block { card, reason }));
    let blocked = typed_card(ctx, &site).and_then(put);
    let blocked = if form.is_on("next") { Some(blocked?) } else { form.check("card", blocked) };
    let Some(Block { card, .. }) = blocked else { return page(ctx) };
    let holder = site.people.with_card(card).next().map_or("nobody".into(), |person| person.label());
    let words =
        match text::short_list(ctx.services.controllers().doors_still_open_to(&Revoked::cards([card]))?) {
            doors if doors.is_empty() => message!(card_is_blocked, card, holder),
            doors => message!(card_block_pending, card, holder, doors),
        }
        .to_string();
    Ok(Reply::Redirect(ctx.next_or("/people/blocks"), words))
}

pub fn unblock(ctx: &PageContext) -> Result<Reply> {
    let card = text::card(ctx.form.get("card"))?;
    ctx.services.site.edit(&ctx.by(), |site| site.unblock_card(card))?;
    let done = match text::short_list(ctx.services.sites().doors_behind()?) {
        doors if doors.is_empty() => message!(card_is_unblocked, card),
        doors => message!(card_unblock_pending, card, doors),
    };
    Ok(Reply::Redirect(ctx.next_or("/people/blocks"), done.to_string()))
}
