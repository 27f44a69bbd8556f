//! Locks a controller's keypad after too many wrong PINs.
//!
//! Where the controller decides, only it can refuse PINs. One lock serves all its doors.

use super::bus::{BusController, Interruption};
use super::scheduler::Urgency;
use badgewire_access::tables::Feature;
use badgewire_host::ErrorKind;
use badgewire_host::soyal::Client;
use badgewire_proto::soyal::Operation;

/// A controller that has refused to lock its keypad is not asked again until it has been offline.
pub(super) fn can_lock(controller: &BusController) -> bool {
    controller.keypad_refused_session.get() != Some(controller.session())
}

/// Locks or unlocks the keypad, and returns whether the controller confirmed that. The lock is recorded in
/// the state of `first_door`, on behalf of the whole controller.
async fn set_lock(controller: &BusController, first_door: &str, lock: bool) -> Result<bool, Interruption> {
    let live = controller.live();
    live.update_door(first_door, |state| state.keypad_locked = true);
    let set = async |client: &mut Client, node| client.control(node, Operation::LockKeypad(lock), 0).await;
    let result = controller.try_once(Urgency::Person.into(), set).await?;
    if result.is_ok() {
        live.update_door(first_door, |state| state.keypad_locked = lock);
        controller.set_missing(Feature::KeypadLock, false);
    } else if result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Refused) {
        controller.keypad_refused_session.set(Some(controller.session()));
        controller.set_missing(Feature::KeypadLock, true);
        for (_, door_control) in controller.door_controls() {
            live.update_door(door_control.name(), |state| {
                (state.keypad_locked, state.locked_out_until) = (false, None)
            });
        }
    }
    Ok(result.is_ok())
}

/// Locks or unlocks the keypad if that is due. A power cut unlocks it, so `locked_session` holds the session
/// in which the lock was confirmed.
pub(super) async fn update(controller: &BusController, locked_session: &mut Option<u32>) {
    let (live, session) = (controller.live(), controller.session());
    let Some((_, first_door)) = controller.door_controls().next() else { return };
    let now = live.site.trusted_time().0;
    let lock = !first_door.config.door.host_decides
        && controller
            .door_controls()
            .any(|(_, door_control)| live.site.is_locked_out(&live.door(door_control.name()), now));
    let is_due =
        if lock { *locked_session != Some(session) } else { live.door(first_door.name()).keypad_locked };
    if is_due && can_lock(controller) {
        let is_confirmed = Box::pin(set_lock(controller, first_door.name(), lock))
            .await
            .is_ok_and(|is_confirmed| is_confirmed);
        *locked_session = (lock && is_confirmed).then_some(session);
    }
}

/// Unlocks the keypad when the gateway is stopping, since nobody else would do it.
pub(super) async fn unlock(controller: &BusController) {
    if let Some((_, first_door)) = controller
        .door_controls()
        .next()
        .filter(|(_, first_door)| controller.live().door(first_door.name()).keypad_locked)
    {
        let _ = Box::pin(set_lock(controller, first_door.name(), false)).await;
    }
}
