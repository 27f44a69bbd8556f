//! Blocked cards, and where they still work.

use super::person_link;
use crate::console::visit::Visit;
use crate::kit::exchange::Reply;
use crate::kit::page::Page;
use crate::kit::parts::{Pager, ROWS, action, empty, notice, table};
use crate::kit::words::capital;
use badgewire_access::tables::Shift;
use badgewire_access::{Block, BlockReason, Error, Person, Result, Site, low, text};
use badgewire_gateway::Role;
use badgewire_gateway::office::PersonView;
use badgewire_proto::Card;
use maud::{Markup, html};

/// Whether a block has reached every door.
pub fn still_opens(visit: &Visit, who: &str, cards: &[Card], person: Option<&Person>) -> Result<Markup> {
    let doors = visit.office.doors_still_open_to(cards, person)?;
    Ok(match doors.is_empty() {
        _ if visit.office.is_head_office() => {
            let rest = html! { " " a href="/sites" { "See the sites" } };
            match doors.is_empty() {
                true => notice(
                    "good",
                    html! { (who) " is blocked at every site that follows this office." (rest) },
                ),
                false => notice(
                    "bad",
                    html! { "The block has not reached " (text::some_of(doors)) " yet." (rest) },
                ),
            }
        }
        true => notice("good", html! { (who) " is blocked at every door." }),
        false => notice(
            "bad",
            html! {
                strong { (who) " can still open " (text::some_of(doors)) }
                p {
                    "A controller decides there, and has not been written yet. This notice changes when it \
                     has. " a href="/devices" { "See the devices" }
                }
            },
        ),
    })
}

pub fn page(visit: &Visit) -> Result<Reply> {
    let (form, site, pager) = (&visit.form, visit.office.current()?, Pager::new(visit, ROWS));
    let (blocks, views) = (&site.rules.blocks, visit.console.tables.views(&visit.office)?);
    let changes = views.as_deref().unwrap_or_default().iter().flat_map(|view| &view.changes);
    let losses: Vec<_> = changes.filter(|change| change.change != Shift::Gains).collect();
    let row = |block: &Block| {
        let (card, short) = (block.card.to_string(), Some(Card::from(low(block.card)).to_string()));
        let doors = text::some_of(losses.iter().filter(|loss| loss.card == short).map(|loss| &loss.door));
        vec![
            html! { code { (card) } @if !doors.is_empty() { p.mistake { "Still opens " (doors) } } },
            html! { (capital(block.reason.word())) },
            html! {
                @for person in site.people.with_card(block.card) {
                    a.who href=(person_link(person)) { (person.label()) }
                }
            },
            html! {
                @if visit.may(Role::Operator) {
                    (action("/people/unblock", &[("card", &card)], "Unblock").about(&card).button())
                }
            },
        ]
    };
    Page::new("People").show(html! {
        .card.flush #list data-live {
            @if blocks.is_empty() {
                (empty("No card is blocked", html! {
                    "When one is lost, block it on its holder's page, or here by its number."
                }))
            }
            @else {
                (table(
                    &["Card", "~Why", "Holder", "_Actions"], pager.of(blocks.iter()).map(row)
                ))
            }
        }
        (pager.links(visit, blocks.len()))
        @if visit.may(Role::Operator) {
            form.card.form.narrow #form method="post" {
                h2 { "Block a card" }
                (form.field("card", "Its number")
                    .hint("The block stays with the card, whoever is given it later.").required()
                    .input("text"))
                (form.field("reason", "Why")
                    .select(BlockReason::ALL.iter().map(|reason| (reason.word(), capital(reason.word())))))
                .buttons { button.primary { "Block the card" } }
            }
        }
    })
}

/// The typed card. If nobody has it, but somebody's card is also written so, it is most likely theirs.
fn typed_card(visit: &Visit, site: &Site) -> Result<Card> {
    let typed = visit.form.get("card");
    let card = text::card(typed)?;
    if site.people.with_card(card).next().is_some() || typed == card.to_string() {
        return Ok(card);
    }
    let found = visit.office.directory(typed, |person| !person.cards.is_empty(), 0..1)?.items;
    found.first().map_or(Ok(card), |PersonView { person, .. }| {
        let cards = text::some_of(person.cards.iter().map(Card::to_string));
        Err(Error::invalid(format!("nobody has the card {card}, but {} fits this number", person.label()))
            .with_hint(format!("type the one to block as it is written here; they have {cards}")))
    })
}

pub fn block(visit: &Visit) -> Result<Reply> {
    let (form, site) = (&visit.form, visit.office.current()?);
    let reason = form.word("reason").unwrap_or_default();
    let put = |card| visit.office.edit(&visit.by(), |site| site.block_card(Block { card, reason }));
    let blocked = typed_card(visit, &site).and_then(put);
    let blocked = if form.is_on("next") { Some(blocked?) } else { form.check("card", blocked) };
    let Some(Block { card, .. }) = blocked else { return page(visit) };
    let holder = site.people.with_card(card).next().map_or("nobody".into(), |person| person.label());
    Ok(Reply::Go(
        visit.next_or("/people/blocks"),
        format!("The card {card}, which {holder} has, is blocked."),
    ))
}

pub fn unblock(visit: &Visit) -> Result<Reply> {
    let card = text::card(visit.form.get("card"))?;
    visit.office.edit(&visit.by(), |site| site.unblock_card(card))?;
    Ok(Reply::Go(visit.next_or("/people/blocks"), format!("The card {card} is no longer blocked.")))
}
