//! The health of each line: what is wrong, what to check, and how the last day was.

use super::Health;
use crate::config::{Config, LineConfig};
use crate::model::{Cause, Fault, HOURS_KEPT, HourTally, LineState, LineStatus, Moment};
use badgewire_host::Port;
use badgewire_messages::{Error, Message, Result, message, text};
use jiff::Timestamp;
use serde::Serialize;

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct Diagnosis {
    pub cause: Cause,
    /// The doors that have this fault.
    pub doors: Vec<String>,
    /// When the running gateway found it.
    pub since: Moment,
    pub problem: Message,
    /// What to check.
    pub advice: Message,
}

/// One hour of a line. The seconds leave out the time in which no gateway ran.
#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct LineHour {
    pub start: Moment,
    pub seconds_good: u16,
    pub seconds_degraded: u16,
    pub seconds_down: u16,
    pub exchanges: u32,
    /// How many of the exchanges got no answer, or a damaged one.
    pub errors: u32,
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct LineView {
    pub name: String,
    pub port: String,
    pub protocol: &'static str,
    pub status: LineStatus,
    /// The most serious comes first. A good line has none, or only `echo`.
    pub faults: Vec<Diagnosis>,
    /// The last 24 hours, with the present one last.
    pub hours: Vec<LineHour>,
}

fn advice(line: &LineConfig, fault: &Fault) -> Message {
    let (is_serial, is_local) = (matches!(line.port, Port::Serial(_)), !fault.addresses.is_empty());
    // Ticket readers and Emit's readers have an RS-232 cable of their own, and no address.
    let is_bus = line.family.is_some_and(|family| !family.capabilities().moves_tickets);
    match fault.cause {
        Cause::MissingAdapter if is_serial => message!(fault_missing_adapter_advice),
        Cause::MissingAdapter => message!(fault_missing_server_advice),
        Cause::PortBusy => message!(fault_port_busy_advice),
        Cause::PortUnusable if is_serial => message!(fault_port_unusable_advice),
        Cause::PortUnusable => message!(fault_server_unusable_advice),
        Cause::SilentLine if is_bus => message!(fault_silent_line_advice),
        Cause::SilentLine => message!(fault_silent_reader_advice),
        Cause::OnlyEcho if is_bus => message!(fault_only_echo_advice),
        Cause::OnlyEcho => message!(fault_only_echo_reader_advice),
        Cause::Garbled if is_bus => message!(fault_garbled_advice),
        Cause::Garbled => message!(fault_garbled_reader_advice),
        Cause::SharedAddress => message!(fault_shared_address_advice),
        Cause::SilentDevice => message!(fault_silent_device_advice),
        Cause::WrongDialect => message!(fault_wrong_dialect_advice),
        Cause::Noise | Cause::LostReplies if is_local => message!(fault_poor_device_advice),
        Cause::Noise if is_bus => message!(fault_noise_advice),
        Cause::Noise => message!(fault_noise_reader_advice),
        Cause::LostReplies => message!(fault_lost_replies_advice),
        Cause::Jammed => message!(alert_jammed_advice),
        Cause::Echo => message!(fault_echo_advice),
    }
}

fn problem(config: &LineConfig, fault: &Fault, doors: &[String]) -> Message {
    let (line, port, doors) = (&config.name, config.port.to_string(), text::short_list(doors));
    let (count, is_local) = (fault.addresses.len(), !fault.addresses.is_empty());
    let addresses = text::short_list(fault.addresses.iter().map(u8::to_string));
    match fault.cause {
        Cause::MissingAdapter if matches!(config.port, Port::Serial(_)) => {
            message!(fault_missing_adapter, line, port)
        }
        Cause::MissingAdapter => message!(fault_missing_server, line, port),
        Cause::PortBusy => message!(fault_port_busy, line, port),
        Cause::PortUnusable => message!(fault_port_unusable, line, port),
        Cause::SilentLine => message!(fault_silent_line, line),
        Cause::OnlyEcho => message!(fault_only_echo, line),
        Cause::Garbled => message!(fault_garbled, line),
        Cause::SharedAddress => message!(fault_shared_address, line, addresses, count),
        Cause::SilentDevice => message!(fault_silent_device, line, addresses, count),
        Cause::WrongDialect => message!(fault_wrong_dialect, doors),
        Cause::Noise if is_local => message!(fault_noise_at, doors),
        Cause::Noise => message!(fault_noise, line),
        Cause::LostReplies if is_local => message!(fault_lost_replies_at, doors),
        Cause::LostReplies => message!(fault_lost_replies, line),
        Cause::Jammed => message!(alert_jammed, door = doors),
        Cause::Echo => message!(fault_echo, line),
    }
}

fn diagnosis(config: &Config, line: &LineConfig, fault: &Fault) -> Diagnosis {
    let doors = config.doors_on(&line.name).filter(|door| fault.affects(door.address));
    let doors = Vec::from_iter(doors.map(|door| door.name().to_owned()));
    Diagnosis {
        cause: fault.cause,
        since: Moment::new(fault.since, &config.zone),
        problem: problem(line, fault, &doors),
        advice: advice(line, fault),
        doors,
    }
}

impl Health<'_> {
    fn line_views<'a>(
        &self,
        config: &Config,
        lines: impl IntoIterator<Item = &'a LineConfig>,
    ) -> Result<Vec<LineView>> {
        let (live, is_running) = (self.services.live(), self.services.is_gateway_running()?);
        let now = HourTally::hour_of(self.site.now());
        let start = |hour: i32| Timestamp::from_second(i64::from(hour) * 3600).unwrap_or_default();
        let day =
            (now + 1 - HOURS_KEPT as i32..=now).map(|hour| (hour, Moment::new(start(hour), &config.zone)));
        let day = Vec::from_iter(day);
        let view = |line: &LineConfig| {
            let mut state = live.line_state(&line.name)?;
            if !is_running {
                state = LineState { hours: state.hours, ..LineState::default() };
            }
            let hour = |&(hour, start): &(i32, Moment)| {
                let tally = state.hours.iter().find(|tally| tally.hour == hour).copied().unwrap_or_default();
                let HourTally {
                    seconds: [seconds_good, seconds_degraded, seconds_down],
                    exchanges,
                    errors,
                    ..
                } = tally;
                LineHour { start, seconds_good, seconds_degraded, seconds_down, exchanges, errors }
            };
            Ok(LineView {
                name: line.name.clone(),
                port: line.port.to_string(),
                protocol: line.protocol,
                status: state.status,
                faults: state.faults.iter().map(|fault| diagnosis(config, line, fault)).collect(),
                hours: day.iter().map(hour).collect(),
            })
        };
        lines.into_iter().map(view).collect()
    }

    /// Every open page asks for this often, so it builds no sentences.
    pub(super) fn lines_in_trouble(&self) -> Result<Vec<String>> {
        let (live, mut names) = (self.services.live(), Vec::new());
        if live.is_gateway_running()? {
            for line in &self.site.config().lines {
                let status = live.line_state(&line.name)?.status;
                names.extend(
                    matches!(status, LineStatus::Degraded | LineStatus::Down).then(|| line.name.clone()),
                );
            }
        }
        Ok(names)
    }

    pub fn lines(&self) -> Result<Vec<LineView>> {
        let config = self.site.config();
        self.line_views(&config, &config.lines)
    }

    pub fn line(&self, name: &str) -> Result<LineView> {
        let config = self.site.config();
        let line = config.lines.iter().find(|line| line.name == name);
        self.line_views(&config, line)?.pop().ok_or_else(|| {
            let names = config.lines.iter().map(|line| &*line.name);
            Error::no_such(message!(no_such_line, name = text::shorten(name)), names)
        })
    }
}
