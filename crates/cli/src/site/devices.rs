//! Gives a command access to the devices: through the running gateway, or else through a temporary gateway.

use super::Session;
use super::repeats::Repeats;
use super::tap::Tap;
use crate::device_report::{self, Recorder};
use crate::explain::tracer;
use crate::failure::Failure;
use crate::family::{Protocol, SoyalArgs};
use crate::out::{self, Style};
use badgewire_gateway::config::{DoorConfig, LineConfig};
use badgewire_gateway::service::{DoorView, SyncState};
use badgewire_gateway::{Filter, Gateway, Kind, Mode, Running, Services};
use badgewire_messages::{message, text};
use badgewire_web::LineTraffic;
use std::sync::Arc;
use std::time::{Duration, Instant};

const POLL_INTERVAL: Duration = Duration::from_millis(25);

/// Keeps the traffic of a line for the report that the console offers.
fn recorder(
    line_traffic: &LineTraffic,
    line: &str,
    protocol: Protocol,
    controllers: &[(u8, SoyalArgs)],
) -> Recorder {
    let recorder = Recorder::for_gateway(protocol);
    controllers.iter().for_each(|(id, args)| recorder.set_controller(*id, args.dialect(), args.key.clone()));
    let source = recorder.clone();
    line_traffic.offer_report(line, move || device_report::text(&source));
    recorder
}

/// Creates a gateway with a tap on each line. With `-v`, each line explains its frames. If `line_traffic` is given, the
/// console also gets the frames.
pub(super) fn gateway(
    services: &Arc<Services>,
    style: Style,
    mode: Mode,
    line_traffic: Option<&LineTraffic>,
) -> Result<Gateway, Failure> {
    let line_traffic = line_traffic.cloned();
    let wiring = move |line: &LineConfig, doors: &[Arc<DoorConfig>]| {
        let Some(protocol) = Protocol::named(line.protocol) else { return line.line() };
        let controllers = doors.iter().filter_map(|door| door.controller.as_ref()).map(|controller| {
            (
                controller.node.get(),
                SoyalArgs { dialect: Some(controller.dialect), key: controller.key.clone() },
            )
        });
        let controllers: Vec<_> = controllers.collect();
        let mut trace = tracer(protocol, &controllers, style);
        let mut tap = line_traffic.clone().map(|line_traffic| {
            let recorder = recorder(&line_traffic, &line.name, protocol, &controllers);
            Repeats::new(Tap::new(line_traffic, &line.name, protocol, &controllers, recorder))
        });
        line.line().with_tap(move |direction, bytes| {
            trace.iter_mut().for_each(|trace| trace(direction, bytes));
            tap.iter_mut().for_each(|tap| tap.record(direction, bytes, jiff::Timestamp::now));
        })
    };
    Ok(Gateway::new(services, mode, wiring)?)
}

/// Starts a gateway in `mode`, unless one is already running. The new gateway stops when the result is dropped.
fn start_unless_running(session: &Session<'_>, mode: Mode) -> Result<Option<Running>, Failure> {
    if session.services.is_gateway_running()? {
        Ok(None)
    } else {
        Ok(Some(gateway(&session.services, session.out.style, mode, None)?.spawn()?))
    }
}

/// Waits until each door is offline or `is_ready`, or until `timeout`, and returns all doors. If no gateway is
/// running, or the gateway of another command stops meanwhile, it starts one and returns that too.
pub(super) fn wait_for_doors(
    session: &Session<'_>,
    timeout: Duration,
    is_ready: impl Fn(&DoorView) -> bool,
) -> Result<(Vec<DoorView>, Option<Running>), Failure> {
    let (start, mut own_gateway) = (Instant::now(), None);
    loop {
        own_gateway = own_gateway.map_or_else(
            || start_unless_running(session, Mode::Operate),
            |own_gateway| Ok(Some(own_gateway)),
        )?;
        let doors = session.services.doors().list()?;
        if start.elapsed() > timeout
            || doors.iter().all(|door| door.state.online == Some(false) || is_ready(door))
        {
            return Ok((doors, own_gateway));
        }
        std::thread::sleep(POLL_INTERVAL);
    }
}

/// Makes the gateway read every controller again. If no gateway is running, it starts one and returns it.
pub(super) fn reread_controllers(session: &Session<'_>) -> Result<Option<Running>, Failure> {
    let own_gateway = start_unless_running(session, Mode::Sync)?;
    if own_gateway.is_none() {
        session.services.controllers().request_reread()?;
    }
    Ok(own_gateway)
}

/// Waits until each controller is offline, or as up to date as it can be. Then prints what the gateway has journaled
/// about the controllers meanwhile, such as a backup made before removing unknown users.
pub(super) fn wait_for_controllers(session: &Session<'_>) -> Result<(), Failure> {
    let mut new_entries = session
        .services
        .journal()
        .pages(&Filter { kind: Some(Kind::Controller.into()), ..Filter::default() })?;
    new_entries.skip_to_end()?;
    wait_until_settled(session)?;
    new_entries
        .next(100)?
        .iter()
        .for_each(|entry| out::note(super::journal::words(entry, Default::default())));
    Ok(())
}

fn wait_until_settled(session: &Session<'_>) -> Result<(), Failure> {
    /// How long to wait for a controller that goes offline in the middle of the work, since it may return at once.
    const RECONNECT_TIMEOUT: Duration = Duration::from_secs(15);
    let (bar, mut last_work) = (out::progress_bar(session.out.style), None::<Instant>);
    bar.set_length(100);
    loop {
        match session.services.controllers().sync_state()? {
            _ if !session.services.is_gateway_running()? => {
                return Err(Failure::new(message!(gateway_stopped_early)));
            }
            SyncState::Working(controller, progress) => {
                let left = progress
                    .seconds_left
                    .map(|seconds| format!(", {}", message!(time_left, time = text::about(seconds))));
                bar.set_message(format!(
                    "{} {}{}",
                    progress.phase,
                    out::printable(&controller.name),
                    left.unwrap_or_default()
                ));
                bar.set_position(progress.percent.into());
                last_work = Some(Instant::now());
            }
            SyncState::Interrupted if last_work.is_some_and(|time| time.elapsed() < RECONNECT_TIMEOUT) => {}
            SyncState::Interrupted | SyncState::Finished => return Ok(()),
        }
        std::thread::sleep(POLL_INTERVAL);
    }
}
