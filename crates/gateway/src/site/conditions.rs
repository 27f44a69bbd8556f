//! Conditions that a caller puts on an edit. They are checked while the edit lock is held.

use super::OpenSite;
use badgewire_access::Site;
use badgewire_messages::Result;
use std::cell::Cell;

type Condition = Box<dyn FnOnce(&Site) -> Result<()>>;

thread_local! {
    /// A service runs on its caller's thread from start to end, so no service has to pass the condition on.
    static CONDITION: Cell<Option<Condition>> = const { Cell::new(None) };
}

/// Removes the condition, even after a panic, because the thread goes on to serve other callers.
struct Reset;

impl Drop for Reset {
    fn drop(&mut self) {
        CONDITION.take();
    }
}

pub(super) fn check(site: &Site) -> Result<()> {
    CONDITION.take().map_or(Ok(()), |condition| condition(site))
}

impl OpenSite {
    /// Runs `work`. Its first edit fails, and changes nothing, unless `condition` accepts the site as that edit finds it.
    pub fn edit_only_if<T>(
        &self,
        condition: impl FnOnce(&Site) -> Result<()> + 'static,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        CONDITION.set(Some(Box::new(condition)));
        let _reset = Reset;
        work()
    }
}
