//! The cards that the club lends out, and which of them have not come back.

use super::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, action, table, unseen, wide};
use crate::ui::words::{day, language, t};
use badgewire_messages::{Result, message};
use badgewire_race::{Loan, card_list};
use maud::html;

const HERE: &str = "/runners/lent";

/// Writes rising card numbers with ranges, as in `7, 10–14`.
fn ranges(cards: &[u32]) -> String {
    let range = |cards: &[u32]| match cards {
        [first, .., last] => format!("{first}\u{2013}{last}"),
        _ => cards[0].to_string(),
    };
    Vec::from_iter(cards.chunk_by(|card, next| card + 1 == *next).map(range)).join(", ")
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (register, form, pager) = (ctx.register()?, &ctx.form, Pager::new(ctx, ROWS_PER_PAGE));
    let all = Vec::from_iter(register.lent().map(|card| card.0));
    let missing = Vec::from_iter(register.lent().filter_map(|(card, loan)| Some((card, loan?))));
    let row = |&(card, loan): &(u32, &Loan)| {
        let card = card.to_string();
        vec![
            html! { (card) },
            html! { span.who { (loan.name) } p.hint { (loan.club) } },
            html! { (loan.event) p.hint { (day(loan.date)) } },
            action(HERE, &[("deed", "back"), ("cards", &card)], &t!(finish_lent_is_back))
                .about(&card)
                .in_place(None),
        ]
    };
    let headings = [
        t!(finish_label_card),
        t!(finish_lent_borrower),
        wide(t!(finish_section_event)),
        unseen(t!(label_actions)),
    ];
    Page::new(t!(finish_section_runners)).show(html! {
        .stack #list data-live {
            @if !all.is_empty() {
                .card.flush #out {
                    header { h2 { (t!(finish_lent_not_back, count = missing.len(), all = all.len())) } }
                    @if !missing.is_empty() { (table(&headings, pager.of(missing.iter()).map(row))) }
                }
                (pager.links(ctx, missing.len()))
            }
        }
        form.card.form #form method="post" {
            h2 { (t!(finish_lent_cards)) }
            p { @if all.is_empty() { (t!(finish_lent_none)) } @else { (ranges(&all)) } }
            (form.field("cards", &t!(finish_lent_numbers)).hint(&t!(finish_lent_numbers_hint)).required().input("text"))
            .buttons {
                button.primary name="deed" value="add" { (t!(finish_lent_add)) }
                button name="deed" value="remove" { (t!(finish_lent_remove)) }
            }
        }
        p.hint { (t!(finish_lent_hint)) }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let saved = card_list(form.get("cards")).and_then(|cards| {
        ctx.edit(|race| {
            match form.get("deed") {
                _ if cards.is_empty() => return Err(message!(not_a_card_range, text = "").into()),
                "back" => cards.iter().for_each(|&card| race.register.set_loan(card, None)),
                "remove" => cards.iter().for_each(|&card| race.register.stop_lending(card)),
                _ => return race.lend(&cards),
            }
            Ok(None)
        })
    });
    match form.check("cards", saved) {
        Some(None) => Ok(Reply::Redirect(HERE.into(), t!(finish_register_saved))),
        Some(Some(warning)) => Ok(Reply::Redirect(HERE.into(), warning.translate(language()))),
        None => page(ctx),
    }
}
