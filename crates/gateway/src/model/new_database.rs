//! Detects that a new, empty database has replaced one that was lost.

use super::{Mirror, State};
use badgewire_access::Site;
use badgewire_access::tables::Holder;
use badgewire_messages::{Code, code};

pub const LOOKS_NEW: Code = code!(database_looks_new);

impl Mirror {
    /// Whether the controller has users that the database knows nothing about.
    pub(crate) fn has_unknown_users(&self, site: &Site) -> bool {
        let is_blocked =
            |holder| matches!(holder, Holder::Card(card) if site.rules.block(card.into(), 32).is_some());
        let mut holders = self.table.slots.values().map(|content| content.holder());
        holders.any(|holder| {
            !self.ours.contains(&holder) && site.holder_of(holder).is_none() && !is_blocked(holder)
        })
    }
}

/// Whether an operator has confirmed that the database is the right one, although it looks new.
#[derive(Default, serde::Serialize, serde::Deserialize)]
pub(crate) struct NewDatabaseConfirmed(pub bool);

impl State for NewDatabaseConfirmed {
    const KIND: &str = "confirmed";
}
