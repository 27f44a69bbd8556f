//! Keeps a controller's clock within 2 s of the site's.

use super::bus::{BusController, Interruption};
use super::pacing::Pacing;
use badgewire_host::soyal::Client;
use badgewire_messages::message;
use badgewire_proto::soyal::Time;
use jiff::SignedDuration;
use std::time::Duration;
use tokio::time::Instant;

const CHECK_INTERVAL: Duration = Duration::from_secs(30);
const HALF_SECOND: SignedDuration = SignedDuration::from_millis(500);
/// A reading is accurate to half a second, so with this tolerance the clock is never more than 1.75 s off.
const TOLERANCE: SignedDuration = SignedDuration::from_millis(1250);

async fn check(controller: &BusController) -> Result<(), Interruption> {
    let open_site = &controller.live().site;
    let local = |ahead| open_site.config().zone.to_datetime(open_site.now() + ahead);
    let (controller_time, now) = controller
        .ask(Pacing::check(), async |client: &mut Client, node| {
            Ok((client.clock(node).await?, local(SignedDuration::ZERO)))
        })
        .await?;
    let is_right = controller_time.datetime().is_some_and(|time| {
        (time.duration_since(now) + HALF_SECOND).abs() <= TOLERANCE && Time::new(time) == Ok(controller_time)
    });
    let note_offset = |ahead| controller.live().metrics.note_clock_offset(controller.name(), ahead);
    controller_time.datetime().inspect(|time| note_offset(time.duration_since(now) + HALF_SECOND));
    if !is_right && !open_site.trusted_time().1 {
        controller
            .ask(Pacing::check(), async |client: &mut Client, node| {
                client.set_clock(node, Time::new(local(HALF_SECOND))?).await
            })
            .await?;
        note_offset(SignedDuration::ZERO);
        // Ordinary drift is not journalled.
        if controller_time
            .datetime()
            .is_none_or(|time| time.duration_since(now).abs() > SignedDuration::from_mins(1))
        {
            controller
                .live()
                .journal(controller.notice_entry(message!(controller_clock_set, shown = controller_time)));
        }
    }
    Ok(())
}

#[derive(Default)]
pub(super) struct Checker {
    /// When the clock was last checked, with the site's time and the session at that moment.
    checked: Option<(Instant, jiff::civil::DateTime, u32)>,
}

impl Checker {
    pub async fn check_if_due(&mut self, controller: &BusController) {
        let open_site = &controller.live().site;
        let now =
            (Instant::now(), open_site.config().zone.to_datetime(open_site.now()), controller.session());
        // The site's time jumps with summer time, and when the host's clock is stepped.
        let is_due = self.checked.is_none_or(|(at, time, session)| {
            let (passed, passed_at_site) = (now.0 - at, now.1.duration_since(time));
            passed >= CHECK_INTERVAL
                || session != now.2
                || (passed_at_site.as_secs_f64() - passed.as_secs_f64()).abs() > 0.5
        });
        if is_due
            && !controller.is_handed_back()
            && !open_site.trusted_time().1
            && !matches!(Box::pin(check(controller)).await, Err(Interruption::Unavailable))
        {
            self.checked = Some(now);
        }
    }
}
