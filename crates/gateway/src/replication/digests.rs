//! The digests by which a head office and a site find the parts of the policy that differ.

use crate::integrations::mqtt::session::json;
use badgewire_access::policy::SharedPage;
use badgewire_messages::text;
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;

pub const EMPTY_PAGE: &str = "[]";

pub fn digest(bytes: impl AsRef<[u8]>) -> String {
    text::hex(&Sha256::digest(bytes)[..8])
}

/// Keeps each page with its digest, so that an edit of one person does not serialise all the others again.
#[derive(Default)]
pub struct PageDigests(BTreeMap<u32, (SharedPage, String)>);

impl PageDigests {
    /// Replaces all pages. `on_change` gets the number and the JSON of each page whose digest is new.
    pub fn update(&mut self, pages: BTreeMap<u32, SharedPage>, mut on_change: impl FnMut(u32, String)) {
        let mut earlier = std::mem::take(&mut self.0);
        for (number, page) in pages {
            let digest = match earlier.remove(&number) {
                Some((known, digest)) if known == page => digest,
                known => {
                    let text = json(&page);
                    let digest = digest(&text);
                    if known.is_none_or(|known| known.1 != digest) {
                        on_change(number, text);
                    }
                    digest
                }
            };
            self.0.insert(number, (page, digest));
        }
    }

    pub fn get(&self, page: u32) -> String {
        self.0.get(&page).map_or_else(|| digest(EMPTY_PAGE), |known| known.1.clone())
    }

    pub fn pages(&self) -> impl Iterator<Item = u32> {
        self.0.keys().copied()
    }
}

#[test]
fn only_a_page_whose_shared_fields_change_is_reported() {
    use badgewire_access::{Person, Pin, Site};
    let (mut site, mut digests) = (Site::new([], jiff::tz::TimeZone::UTC), PageDigests::default());
    let mut put = |person: Person| {
        site.people_mut().put(person);
        let mut changed = Vec::new();
        digests.update(site.shared_people(None), |page, text| changed.push((page, digest(text))));
        changed.iter().for_each(|(page, digest)| assert_eq!(digests.get(*page), *digest));
        Vec::from_iter(changed.into_iter().map(|change| change.0))
    };
    let person = |number| Person { number, name: "Anna".into(), ..Person::default() };
    assert_eq!(put(person(1)), [0]);
    assert_eq!(put(person(250)), [2]);
    assert_eq!(put(Person { blocked: true, ..person(1) }), [0]);
    assert_eq!(put(Person { pin: Pin::new(1234), ..person(250) }), [0; 0]);
}
