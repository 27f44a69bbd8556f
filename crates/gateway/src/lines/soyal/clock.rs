//! Keeps a controller's clock within 2 s of the site's.

use super::bus::{BusController, Class, Interruption};
use badgewire_host::soyal::Client;
use badgewire_messages::message;
use badgewire_proto::soyal::Time;
use jiff::SignedDuration;
use std::rc::Rc;
use std::time::Duration;
use tokio::time::Instant;

const INTERVAL: Duration = Duration::from_secs(30);
const POLL_INTERVAL: Duration = Duration::from_millis(500);
const HALF_SECOND: SignedDuration = SignedDuration::from_millis(500);
/// A reading is good to half a second, so the clock is never more than 1.75 s off.
const TOLERANCE: SignedDuration = SignedDuration::from_millis(1250);

async fn check(unit: &BusController) -> Result<(), Interruption> {
    let open_site = &unit.live().site;
    let local = |ahead| open_site.config().zone.to_datetime(open_site.now() + ahead);
    let (shown, now) = unit
        .ask(Class::Chore, async |client: &mut Client, node| {
            Ok((client.clock(node).await?, local(SignedDuration::ZERO)))
        })
        .await?;
    let is_right = shown.datetime().is_some_and(|time| {
        (time.duration_since(now) + HALF_SECOND).abs() <= TOLERANCE && Time::new(time) == Ok(shown)
    });
    let note = |ahead| unit.live().metrics.note_clock_offset(unit.name(), ahead);
    shown.datetime().inspect(|time| note(time.duration_since(now) + HALF_SECOND));
    if !is_right && !open_site.trusted_time().1 {
        unit.ask(Class::Chore, async |client: &mut Client, node| {
            client.set_clock(node, Time::new(local(HALF_SECOND))?).await
        })
        .await?;
        note(SignedDuration::ZERO);
        // Drift is no news.
        if shown.datetime().is_none_or(|time| time.duration_since(now).abs() > SignedDuration::from_mins(1)) {
            unit.live().journal(unit.notice(message!(controller_clock_set, shown)));
        }
    }
    Ok(())
}

pub(super) async fn run(unit: Rc<BusController>) {
    let open_site = &unit.live().site;
    // When it was last found right, with the site's time and the session then.
    let mut checked: Option<(Instant, jiff::civil::DateTime, u32)> = None;
    while unit.reached().await {
        let now = (Instant::now(), open_site.config().zone.to_datetime(open_site.now()), unit.session());
        // The site's time jumps with summer time, and when the host's clock is stepped.
        let is_due = checked.is_none_or(|(at, time, session)| {
            let (passed, shown) = (now.0 - at, now.1.duration_since(time));
            passed >= INTERVAL || session != now.2 || (shown.as_secs_f64() - passed.as_secs_f64()).abs() > 0.5
        });
        if is_due
            && !unit.is_handed_back()
            && !open_site.trusted_time().1
            && !matches!(check(&unit).await, Err(Interruption::Gone))
        {
            checked = Some(now);
        }
        unit.live().stop.pause(POLL_INTERVAL).await;
    }
}
