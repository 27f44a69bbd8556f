//! Polls the database for changes and orders from the command line. It also prunes the journal.

use crate::live::LiveState;
use crate::model::{Event, MAX_ORDER_AGE, Mode};
use badgewire_messages::{Error, Result, message};
use jiff::SignedDuration;
use std::sync::Arc;
use std::time::Duration;
use tokio::task::JoinSet;
use tokio::time::Instant;

const POLL_INTERVAL: Duration = Duration::from_millis(100);
const PRUNE_INTERVAL: Duration = Duration::from_secs(3600);
/// An idle site commits this often to advance the journal's latest time. Its clock would otherwise seem to have jumped
/// ahead.
const HEARTBEAT: Duration = Duration::from_secs(3600);

fn take_orders(live: &Arc<LiveState>, running: &mut JoinSet<()>) -> Result<()> {
    for order in live.site.store.take_orders()? {
        let live = live.clone();
        running.spawn(async move {
            let result = match live.site.now().duration_since(order.given).abs() <= MAX_ORDER_AGE {
                true => live.operate(order.action, &order.door, &order.by).await,
                false => {
                    Err(Error::unavailable(message!(order_too_late, action = order.action.in_sentence())))
                }
            };
            // If the answer cannot be stored, the process that waits for it reports the outcome as unknown.
            let _ = live.site.store.answer_order(order.id, &result);
        });
    }
    Ok(())
}

/// Runs until the gateway stops. It blocks on the disk, so it has its own thread, except in a simulation.
pub(crate) async fn run(live: Arc<LiveState>) {
    let open_site = &live.site;
    let (mut orders, mut next_prune, mut journalled_clock, mut trouble) =
        (JoinSet::new(), Instant::now(), None, None);
    let mut next_heartbeat = Instant::now() + HEARTBEAT;
    let (mut unstored, mut alarms_seq) = (live.writer.unstored_incidents.changes(), 0);
    while live.stop.pause(POLL_INTERVAL).await {
        while orders.try_join_next().is_some() {}
        let result = open_site.refresh().and_then(|head| {
            live.load_stays()?;
            if unstored.take_change() || alarms_seq != head.seq {
                live.refresh_alarms()?;
                alarms_seq = head.seq;
            }
            if head.has_orders { take_orders(&live, &mut orders) } else { Ok(()) }
        });
        if let Some(error) = result.as_ref().err().filter(|&error| Some(error) != trouble.as_ref()) {
            live.journal(live.trouble(message!(changes_not_taken_up, error = error.in_full())));
        }
        trouble = result.err();
        let now = open_site.now();
        let wrong_clock = open_site.wrong_clock_at(now);
        if let Some(wrong) = wrong_clock.filter(|_| journalled_clock != wrong_clock) {
            live.journal(live.entry(Event::ClockWrong).with_detail(wrong.message()));
        }
        journalled_clock = wrong_clock;
        if Instant::now() >= next_heartbeat {
            next_heartbeat = Instant::now() + HEARTBEAT;
            live.store(Vec::new());
        }
        let may_prune = live.mode == Mode::Serve && wrong_clock.is_none() && trouble.is_none();
        if let Some(days) = open_site.config().keep_days.filter(|_| may_prune && Instant::now() >= next_prune)
            && let limit = now - SignedDuration::from_hours(24 * i64::from(days))
            && open_site.store.prune(limit, now) != Ok(true)
        {
            // If another edit is in the way, the next round tries again.
            let _ = open_site.forget_visits(limit);
            next_prune = Instant::now() + PRUNE_INTERVAL;
        }
    }
    orders.join_all().await;
}
