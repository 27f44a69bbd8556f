//! Lets out a person whose hours have ended, or who leaves during a lockdown, at a door where the controller decides.
//!
//! The controller's tables do not say who is inside, and they are the same for both readers of a door, so the
//! controller refuses such a person. The gateway sees the refusal in the controller's log, and unlocks the door.

use super::bus::BusController;
use super::scheduler::Urgency;
use crate::lines::deadline;
use crate::lines::door_control::DoorControl;
use crate::model::Mode;
use badgewire_access::{Credential, Direction, Outcome};
use badgewire_host::soyal::Client;
use badgewire_messages::{Message, message};
use badgewire_proto::Card;
use tokio::time::Instant;

/// Returns the message for the journal if the door was unlocked, or may have been. The card was shown after `since`.
pub(super) async fn let_out(
    controller: &BusController,
    door_control: &DoorControl,
    card: Card,
    since: Option<Instant>,
) -> Option<Message> {
    let (live, deadline) = (controller.live(), deadline::after(since?));
    let verdict = live.decide(&door_control.config.door, Some(Direction::Out), Credential::Card(card));
    let is_due =
        (verdict.is_after_hours || live.site.loaded().lockdown) && verdict.outcome == Outcome::Granted;
    let (channel, _) = controller.door_controls().find(|(_, known)| known.name() == door_control.name())?;
    if !is_due || live.mode != Mode::Serve || !door_control.config.can_unlock() {
        return None;
    }
    let unlock = async |client: &mut Client, node| {
        let is_in_time = Instant::now() < deadline;
        if is_in_time && door_control.begin_pulse(live) {
            controller.relays.note_unlock(channel);
            client.unlock(node, channel).await?;
        }
        Ok(is_in_time)
    };
    let result = controller.try_once(Urgency::Person.into(), unlock).await.ok()?;
    let is_done = result
        .as_ref()
        .map_or_else(|error| error.kind() == badgewire_host::ErrorKind::Unknown, |&is_done| is_done);
    door_control.report_pulse(live, &result.map(drop));
    is_done.then(|| message!(exit_unlocked_by_gateway, rule = verdict.rule))
}
