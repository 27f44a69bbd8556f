//! Exports people as CSV that can be imported again.

use crate::{BlockReason, Person, Site};
use badgewire_sheets::csv_row;

fn list<T: ToString>(values: impl IntoIterator<Item = T>) -> String {
    values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(";")
}

/// The first line of a people file.
pub fn people_header() -> String {
    csv_row(
        "id name card ticket groups valid_from valid_until uses hours batch blocked lost replaced".split(' '),
    )
}

/// One person as a line of a people file. The PIN is left out.
pub fn person(site: &Site, person: &Person) -> String {
    let blocked_as = |reason: BlockReason| {
        list(
            person
                .cards
                .iter()
                .filter(|&&card| site.rules.block_on(card).is_some_and(|block| block.reason == reason)),
        )
    };
    csv_row([
        list(&person.id),
        person.name.clone(),
        list(&person.cards),
        list(&person.ticket),
        list(&person.groups),
        list(person.valid_from),
        list(person.valid_until),
        list(person.uses),
        list(person.hours),
        list(&person.batch),
        list(person.blocked.then_some("yes")),
        blocked_as(BlockReason::Lost),
        blocked_as(BlockReason::Replaced),
    ])
}

/// One line for each blocked card that belongs to nobody.
pub fn unheld_blocks(site: &Site) -> impl Iterator<Item = String> {
    let unheld = site.rules.blocks.iter().filter(|block| site.people.with_card(block.card).next().is_none());
    unheld.map(|block| {
        let [lost, replaced] = [BlockReason::Lost, BlockReason::Replaced]
            .map(|reason| list((block.reason == reason).then_some(block.card)));
        csv_row(std::iter::repeat_n(String::new(), 11).chain([lost, replaced]))
    })
}
