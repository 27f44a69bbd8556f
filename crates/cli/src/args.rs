//! Arguments that several commands share.

use crate::explain::tracer;
use crate::failure::Failure;
use crate::family::{Protocol, SoyalArgs};
use crate::out::Style;
use crate::parse;
use badgewire_host::{Line, Port};
use badgewire_messages::{Message, message};
use std::num::NonZeroU32;
use std::time::Duration;

pub const PORT_HELP: &str =
    "The serial port or serial server: /dev/ttyUSB0, COM3, tcp://HOST:PORT or rfc2217://HOST:PORT";

#[derive(Debug, Clone, clap::Args)]
pub struct LineArgs {
    /// The speed of the serial line [default: the usual speed of the protocol]
    #[arg(long, global = true)]
    pub baud: Option<NonZeroU32>,
    /// How long to wait for an answer, up to 60s [default: 60ms on a serial port, 250ms on a network]
    #[arg(long, global = true, value_name = "DURATION", value_parser = timeout)]
    pub timeout: Option<Duration>,
    /// How long to pause before each request, up to 1s. This helps a device that is not ready directly after its own
    /// answer
    #[arg(long, global = true, value_name = "DURATION", value_parser = gap)]
    pub gap: Option<Duration>,
    /// ADEL: add and check the parity bit in software. Use this with a serial server that only supports 8N1
    #[arg(long, global = true)]
    pub software_parity: bool,
}

fn timeout(text: &str) -> Result<Duration, Message> {
    Some(parse::duration(text)?).filter(|time| time.as_secs_f64() <= 60.0).ok_or(message!(timeout_too_long))
}

fn gap(text: &str) -> Result<Duration, Message> {
    Some(parse::duration(text)?).filter(|time| time.as_secs_f64() <= 1.0).ok_or(message!(gap_too_long))
}

impl LineArgs {
    pub fn untraced_line(&self, port: Port) -> Line {
        let line = Line::new(port);
        let line = self.baud.into_iter().fold(line, Line::with_baud);
        let line = self.timeout.into_iter().fold(line, Line::with_timeout);
        let line = self.gap.into_iter().fold(line, Line::with_gap);
        if self.software_parity { line.with_software_parity() } else { line }
    }

    /// Makes the line. With `-v`, the line explains its frames on standard error.
    pub fn line(
        &self,
        port: Port,
        protocol: Protocol,
        soyal: &SoyalArgs,
        style: Style,
    ) -> Result<Line, Failure> {
        soyal.check(protocol)?;
        protocol.check_option("--software-parity", self.software_parity)?;
        let line = self.untraced_line(port);
        Ok(tracer(protocol, &soyal.for_whole_line(), style).into_iter().fold(line, Line::with_tap))
    }
}

// The options that all verbs of a device share. They may come before or after the verb. A doc comment here would replace
// the description of each command in its help.
#[derive(Debug, clap::Args)]
pub struct DeviceArgs {
    #[arg(long, global = true, help = PORT_HELP)]
    port: Option<Port>,
    /// Do not ask for confirmation before erasing or resetting
    #[arg(short, long, global = true)]
    pub yes: bool,
    #[command(flatten)]
    line: LineArgs,
}

impl DeviceArgs {
    pub fn line(&self, protocol: Protocol, soyal: &SoyalArgs, style: Style) -> Result<Line, Failure> {
        let missing = || Failure::usage(message!(port_not_given));
        self.line.line(self.port.clone().ok_or_else(missing)?, protocol, soyal, style)
    }
}
