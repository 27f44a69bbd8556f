//! Exports people as CSV that can be imported again.

use crate::import::field_header;
use crate::{BlockReason, Person, Site};
use badgewire_sheets::csv_row;
use std::collections::BTreeSet;

fn list<T: ToString>(values: impl IntoIterator<Item = T>) -> String {
    values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(";")
}

pub(crate) const COLUMNS: &str =
    "id name card ticket groups valid_from valid_until uses hours batch blocked lost replaced";

/// Writes the lines of a people file. After the fixed columns, it has one for floors if anybody has their own, and one
/// for each free field that anybody has.
pub struct Export {
    site: Site,
    has_floors: bool,
    fields: BTreeSet<String>,
}

impl Export {
    pub fn new(site: &Site) -> Self {
        let names = BTreeSet::from_iter(
            site.people.iter().flat_map(|person| person.fields.iter()).map(|field| field.0),
        );
        let has_floors = site.people.iter().any(|person| !person.floors.is_empty());
        Self { site: site.clone(), has_floors, fields: names.into_iter().map(Into::into).collect() }
    }

    pub fn header(&self) -> String {
        let columns = COLUMNS.split(' ').chain(self.has_floors.then_some("floors"));
        csv_row(columns.map(String::from).chain(self.fields.iter().map(|name| field_header(name))))
    }

    /// Whether the file has a line for this person. An import could not make a visit again.
    pub fn has(person: &Person) -> bool {
        person.visit.is_none()
    }

    /// The PIN is left out.
    pub fn person(&self, person: &Person) -> String {
        let blocked_as = |reason: BlockReason| {
            let is_so =
                |&&card: &&_| self.site.rules.block_on(card).is_some_and(|block| block.reason == reason);
            list(person.cards.iter().filter(is_so))
        };
        // An import reads a date with midnight as that whole day, so an end at midnight is written as the day before.
        let until = person.valid_until.map(|until| match until.time() == Some(jiff::civil::Time::MIN) {
            true => until.date.yesterday().map_or(until, Into::into),
            false => until,
        });
        let cells = [
            list(&person.id),
            person.name.clone(),
            list(&person.cards),
            list(&person.ticket),
            list(&person.groups),
            list(person.valid_from),
            list(until),
            list(person.uses),
            list(person.hours),
            list(&person.batch),
            list(person.blocked.then_some("yes")),
            blocked_as(BlockReason::Lost),
            blocked_as(BlockReason::Replaced),
        ];
        let floors = self.has_floors.then(|| self.site.write_floors(&person.floors));
        csv_row(
            cells
                .into_iter()
                .chain(floors)
                .chain(self.fields.iter().map(|name| list(person.fields.get(name)))),
        )
    }

    /// One line for each blocked card that belongs to nobody in the file.
    pub fn unheld_blocks(&self) -> impl Iterator<Item = String> {
        let (site, empty) = (&self.site, |count| std::iter::repeat_n(String::new(), count));
        let unheld = site
            .rules
            .blocks
            .iter()
            .filter(|block| !site.people.with_card(block.card).any(|person| Self::has(person)));
        unheld.map(move |block| {
            let [lost, replaced] = [BlockReason::Lost, BlockReason::Replaced]
                .map(|reason| list((block.reason == reason).then_some(block.card)));
            csv_row(
                empty(11)
                    .chain([lost, replaced])
                    .chain(empty(usize::from(self.has_floors) + self.fields.len())),
            )
        })
    }

    pub fn lines(&self) -> impl Iterator<Item = String> {
        let people =
            self.site.people.iter().filter(|person| Self::has(person)).map(|person| self.person(person));
        [self.header()].into_iter().chain(people).chain(self.unheld_blocks())
    }
}
