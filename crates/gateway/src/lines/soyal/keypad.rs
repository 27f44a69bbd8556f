//! Locks a controller's keypad after too many wrong PINs.
//!
//! Where the controller decides, only it can refuse PINs. One lock serves all its doors.

use super::bus::{BusController, Class, Interruption};
use badgewire_access::tables::Feature;
use badgewire_host::ErrorKind;
use badgewire_host::soyal::Client;
use badgewire_proto::soyal::Operation;

/// A controller that has refused is not asked again until it has been offline.
pub(super) fn can_lock(unit: &BusController) -> bool {
    unit.keypad_refused_in.get() != Some(unit.session())
}

/// Tells whether the controller has confirmed it. The state of door `first` stands for the controller.
async fn switch(unit: &BusController, first: &str, lock: bool) -> Result<bool, Interruption> {
    let live = unit.live();
    live.update_door(first, |state| state.keypad_locked = true);
    let set = async |client: &mut Client, node| client.control(node, Operation::LockKeypad(lock), 0).await;
    let result = unit.once(Class::Door, set).await?;
    if result.is_ok() {
        live.update_door(first, |state| state.keypad_locked = lock);
        unit.set_missing(Feature::KeypadLock, false);
    } else if result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Refused) {
        unit.keypad_refused_in.set(Some(unit.session()));
        unit.set_missing(Feature::KeypadLock, true);
        for (_, doorway) in unit.doorways() {
            live.update_door(doorway.name(), |state| {
                (state.keypad_locked, state.locked_out_until) = (false, None)
            });
        }
    }
    Ok(result.is_ok())
}

/// Locks or unlocks the keypad if that is due. A power cut unlocks it, so `locked_in` has the session in
/// which the lock was confirmed.
pub(super) async fn update(unit: &BusController, locked_in: &mut Option<u32>) {
    let (live, session) = (unit.live(), unit.session());
    let Some((_, first)) = unit.doorways().next() else { return };
    let now = live.site.trusted_time().0;
    let lock = !first.config.door.host_decides
        && unit.doorways().any(|(_, doorway)| live.site.is_locked_out(&live.door(doorway.name()), now));
    let is_due = if lock { *locked_in != Some(session) } else { live.door(first.name()).keypad_locked };
    if is_due && can_lock(unit) {
        let is_confirmed =
            Box::pin(switch(unit, first.name(), lock)).await.is_ok_and(|is_confirmed| is_confirmed);
        *locked_in = (lock && is_confirmed).then_some(session);
    }
}

/// For a gateway that is stopping, since nobody else would unlock the keypad.
pub(super) async fn unlock(unit: &BusController) {
    if let Some((_, first)) =
        unit.doorways().next().filter(|(_, first)| unit.live().door(first.name()).keypad_locked)
    {
        let _ = Box::pin(switch(unit, first.name(), false)).await;
    }
}
