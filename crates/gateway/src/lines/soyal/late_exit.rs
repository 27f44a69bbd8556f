//! Lets out somebody whose hours have ended, or who leaves during a lockdown, where the controller decides.
//!
//! Its tables do not know who is inside, and are the same for both readers of a door, so it refuses them.
//! The gateway sees that in its log, and unlocks.

use super::bus::{BusController, Class};
use crate::lines::deadline;
use crate::lines::door_control::DoorControl;
use crate::model::Mode;
use badgewire_access::{Credential, Direction, Outcome};
use badgewire_host::soyal::Client;
use badgewire_messages::{Message, message};
use badgewire_proto::Card;
use tokio::time::Instant;

/// Gives the message for the journal if the door was unlocked, or may have been. The card was shown
/// after `since`.
pub(super) async fn let_out(
    unit: &BusController,
    doorway: &DoorControl,
    card: Card,
    since: Option<Instant>,
) -> Option<Message> {
    let (live, deadline) = (unit.live(), deadline::after(since?));
    let verdict = live.decide(&doorway.config.door, Some(Direction::Out), Credential::Card(card));
    let is_due =
        (verdict.is_after_hours || live.site.loaded().lockdown) && verdict.outcome == Outcome::Granted;
    let (channel, _) = unit.doorways().find(|(_, known)| known.name() == doorway.name())?;
    if !is_due || live.mode != Mode::Serve || !doorway.config.can_unlock() {
        return None;
    }
    let unlock = async |client: &mut Client, node| {
        let is_in_time = Instant::now() < deadline;
        if is_in_time && doorway.starts_pulse(live) {
            unit.relays.note_unlock(channel);
            client.unlock(node, channel).await?;
        }
        Ok(is_in_time)
    };
    let result = unit.once(Class::Door, unlock).await.ok()?;
    let is_done = result
        .as_ref()
        .map_or_else(|error| error.kind() == badgewire_host::ErrorKind::Unknown, |&is_done| is_done);
    doorway.report_pulse(live, &result.map(drop));
    is_done.then(|| message!(exit_unlocked_by_gateway, rule = verdict.rule))
}
