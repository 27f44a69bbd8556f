//! Tries to reach the controllers that are offline, one at a time.

use super::bus::{Bus, BusController};
use super::pacing::Pacing;
use super::scheduler::{Priority, Urgency};
use badgewire_host::soyal::Client;
use badgewire_proto::soyal::{self, Command, Dialect, Reply};
use std::rc::Rc;
use std::time::Duration;
use tokio::time::Instant;

const POLL_INTERVAL: Duration = Duration::from_millis(100);

/// Returns how long that kept the wire. The first request reads the controller's clock. Replies keep their order, so
/// once that is answered, no reply to a request of an earlier run can still arrive.
///
/// If `is_in_a_hurry`, the reader type alone has to agree with the dialect. The client still checks the dialect fully
/// before it writes anything.
async fn ping(controller: &BusController, priority: Priority, is_in_a_hurry: impl Fn() -> bool) -> Duration {
    let identify = async |client: &mut Client, node| {
        if is_in_a_hurry()
            && let Some(Reply::Clock(_, identity)) = client.send(node, &Command::ReadClock).await?
            && identity.and_then(|identity| Dialect::from_reader_type(identity.reader_type?))
                == Some(controller.dialect()).filter(|&dialect| dialect == Dialect::E)
        {
            return Ok(identity);
        }
        let info = client.info(node).await?;
        if info.dialect.is_some_and(|dialect| dialect != controller.dialect()) {
            client.check_dialect(node).await?;
        }
        Ok(info.identity)
    };
    let (mut client, started) = (controller.bus.wire.turn(priority).await, Instant::now());
    if let Ok(identity) = controller.exchange(&mut client, identify).await {
        let firmware = identity.map(|identity| soyal::version(identity.firmware));
        controller.live().update_progress(controller.name(), |progress| progress.firmware = firmware);
    }
    started.elapsed()
}

pub(super) async fn run(bus: Rc<Bus>, controllers: Rc<[Rc<BusController>]>) {
    let is_emergency = || {
        let site = bus.live.site.loaded();
        site.released || site.lockdown
    };
    // Nothing can be done at a controller before it has answered once, so each first try goes before all other work.
    let first_try = Priority { began: Some(Instant::now()), ..Urgency::Emergency.into() };
    for controller in controllers.iter().take_while(|_| !bus.live.stop.is_requested()) {
        ping(controller, first_try, is_emergency).await;
    }
    let mut delay = Duration::ZERO;
    while bus.live.stop.pause(delay).await {
        let absent = controllers.iter().filter(|controller| !controller.is_online());
        delay = match absent.min_by_key(|controller| controller.probe_at()) {
            Some(controller) if controller.probe_at() <= Instant::now() => {
                let urgency = if is_emergency() { Urgency::Event } else { Urgency::Routine };
                let time = ping(controller, urgency.into(), || false).await;
                let delays_others =
                    !controller.is_online() && controllers.iter().any(|other| other.is_online());
                if delays_others { Pacing::probe_pause(time) } else { Duration::ZERO }
            }
            _ => POLL_INTERVAL,
        };
    }
}
