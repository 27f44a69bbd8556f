//! Identifies the version of the people and rules that a head office publishes.

use super::OpenSite;
use crate::model::delivery::Origin;
use crate::store::Write;
use badgewire_access::Site;
use badgewire_access::policy::Edition;
use badgewire_messages::Result;

impl OpenSite {
    /// The site as it is now, and the edition of its people and rules.
    pub(crate) fn edition(&self) -> Result<(Site, Edition)> {
        let (epoch, snapshot) = (self.refresh()?.epoch, self.snapshot.get().clone());
        let revision = snapshot.revision();
        Ok((snapshot.site, Edition { origin: self.store.state::<Origin>("")?.own, epoch, revision }))
    }

    /// Returns the identity of this database, and creates it on first use.
    pub(crate) fn origin(&self) -> Result<Origin> {
        let _editing = self.store.db.lock_edits("the gateway")?;
        let mut origin: Origin = self.store.state("")?;
        if origin.own == 0 {
            origin.own = fastrand::u32(1..);
            self.commit(&[&Write::state("", &origin)])?;
        }
        Ok(origin)
    }
}
