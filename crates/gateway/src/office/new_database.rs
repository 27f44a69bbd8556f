//! A database that was lost or emptied must not have the controllers emptied too.

use super::Office;
use crate::Kind;
use crate::state::Mirror;
use crate::store::Write;
use badgewire_access::Site;
use badgewire_access::tables::Holder;
use badgewire_messages::Result;

pub const LOOKS_NEW: &str = "the database looks new: it does not know the users of the controllers, so none of \
    them is removed; stop the gateway and run `badgewire restore FILE`, or keep the users with `badgewire controllers \
    import`, or remove them with `badgewire controllers adopt`";

impl Mirror {
    /// Whether the controller has users of whom the database has never heard.
    pub(crate) fn has_unknown_users(&self, site: &Site) -> bool {
        let is_blocked =
            |holder| matches!(holder, Holder::Card(card) if site.rules.block(card.into(), 32).is_some());
        let mut holders = self.table.seats.values().map(|seat| seat.holder());
        holders.any(|holder| {
            !self.ours.contains(&holder) && site.holder_of(holder).is_none() && !is_blocked(holder)
        })
    }
}

/// Somebody has said that the database is right, although it looks new.
#[derive(Default, serde::Serialize, serde::Deserialize)]
pub(crate) struct Confirmed(pub bool);

impl crate::state::State for Confirmed {
    const KIND: &str = "confirmed";
}

impl Office {
    /// The controllers that an earlier database has written, and that this one does not know.
    pub fn controllers_of_lost_database(&self) -> Result<Vec<String>> {
        let mut names = Vec::new();
        if !self.store.state::<Confirmed>("")?.0 {
            for controller in self.config.controllers().into_iter().map(|config| config.controller) {
                names.extend(self.mirror(&controller)?.had_other_database.then_some(controller.name));
            }
        }
        Ok(names)
    }

    /// Lets `adopt = true` remove the controllers' users, although the database looks new.
    pub fn confirm_new_database(&self, by: &str) -> Result<()> {
        if self.store.state::<Confirmed>("")?.0 {
            return Ok(());
        }
        let entry =
            self.entry(Kind::Change).by(by).saying("the database is taken as right, although it looks new");
        self.commit(&[&entry.into(), &Write::state("", &Confirmed(true)), &Write::Survey])
    }
}
