//! The state of the site for Prometheus. No label names a person or a card.

use badgewire_gateway::{LineHealth, LineStatus, Phase, Services};
use badgewire_messages::{Error, Result};
use prometheus_client::encoding::text::encode;
use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::Gauge;
use prometheus_client::registry::Registry;

pub const MEDIA_TYPE: &str = "application/openmetrics-text; version=1.0.0; charset=utf-8";

type Labels = Vec<(&'static str, String)>;

/// The encoder escapes the value.
fn label(name: &'static str, value: &str) -> (&'static str, String) {
    (name, value.into())
}

fn gauges(registry: &mut Registry, name: &str, help: &str, values: impl IntoIterator<Item = (Labels, i64)>) {
    let family = Family::<Labels, Gauge>::default();
    for (labels, value) in values {
        family.get_or_create(&labels).set(value);
    }
    registry.register(name, help, family);
}

fn line_gauges(registry: &mut Registry, services: &Services) -> Result<()> {
    let lines = services.health().lines()?;
    let is_good =
        lines.iter().map(|line| (vec![label("line", &line.name)], (line.status == LineStatus::Good).into()));
    gauges(registry, "line_healthy", "1 while all its devices answer reliably, and none is jammed", is_good);
    let faults = lines.iter().flat_map(|line| {
        line.faults
            .iter()
            .map(|fault| (vec![label("line", &line.name), label("cause", fault.cause.word())], 1))
    });
    gauges(registry, "line_fault", "1 for each cause that is found on it", faults);
    let recent = |value: fn(LineHealth) -> u64| {
        lines.iter().map(move |line| {
            (vec![label("line", &line.name)], value(services.health().line_health(&line.name)) as i64)
        })
    };
    gauges(
        registry,
        "line_exchanges",
        "Exchanges in the last five minutes",
        recent(|health| health.exchanges),
    );
    gauges(
        registry,
        "line_errors",
        "Exchanges that failed in the last five minutes",
        recent(|health| health.errors),
    );
    Ok(())
}

pub fn render(services: &Services) -> Result<String> {
    let (status, doors, controllers) =
        (services.health().status()?, services.doors().list()?, services.controllers().progress()?);
    let mut registry = Registry::with_prefix("badgewire");
    for (name, help, value) in [
        (
            "healthy",
            "1 unless the database cannot be written, is damaged or looks new, or the clock is wrong",
            services.health().check().is_ok().into(),
        ),
        ("alarms", "Alarms that nobody has acknowledged", status.alarms as i64),
        ("lockdown", "1 in a lockdown", status.lockdown.into()),
        ("released", "1 while all doors are released", status.released.into()),
        ("people", "People and tickets", status.people as i64),
        ("journal_seq", "The seq of the newest entry", status.seq as i64),
    ] {
        let gauge: Gauge = Gauge::default();
        gauge.set(value);
        registry.register(name, help, gauge);
    }
    let by_door = |value: fn(&badgewire_gateway::DoorState) -> bool| {
        doors.iter().map(move |door| (vec![label("door", &door.name)], value(&door.state).into()))
    };
    gauges(
        &mut registry,
        "door_online",
        "1 while its device answers",
        by_door(|state| state.online == Some(true)),
    );
    let has_alarm = by_door(|state| {
        state.forced || state.left_open || state.tamper || state.jammed || state.found_unlocked
    });
    gauges(
        &mut registry,
        "door_alarm",
        "1 while it is forced, left open, tampered with, jammed or found unlocked",
        has_alarm,
    );
    line_gauges(&mut registry, services)?;
    let by_controller = |value: fn(&badgewire_gateway::Progress) -> i64| {
        controllers.iter().map(move |(controller, progress, _)| {
            (vec![label("controller", &controller.name)], value(progress))
        })
    };
    gauges(
        &mut registry,
        "controller_in_step",
        "1 if its tables were last found right",
        by_controller(|progress| (progress.phase == Phase::InStep).into()),
    );
    gauges(
        &mut registry,
        "controller_revocations",
        "Writes still needed to take access away",
        by_controller(|progress| progress.revocations as i64),
    );
    let connections = services.sites().connections()?;
    let by_connection = |value: fn(&badgewire_gateway::service::Connection) -> i64| {
        connections
            .iter()
            .map(move |each| (vec![label("protocol", each.protocol), label("name", &each.name)], value(each)))
    };
    gauges(
        &mut registry,
        "connection_up",
        "1 unless nothing gets through",
        by_connection(|each| each.trouble.is_none().into()),
    );
    gauges(
        &mut registry,
        "connection_waiting",
        "Entries that it has not acknowledged",
        by_connection(|each| each.waiting as i64),
    );
    let events = Family::<Labels, Counter>::default();
    for ((kind, door), count) in services.health().counts() {
        events
            .get_or_create(&vec![label("kind", kind.word()), label("door", &door.unwrap_or_default())])
            .inc_by(count);
    }
    registry.register("events", "Events at the devices since the start", events);
    let mut text = String::new();
    encode(&mut text, &registry).map_err(Error::internal)?;
    Ok(text)
}
