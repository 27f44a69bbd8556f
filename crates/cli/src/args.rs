//! Arguments that several commands share.

use crate::explain::Explainer;
use crate::failure::Failure;
use crate::out::Style;
use crate::parse;
use badgewire_host::{Direction, Line, Port};
use badgewire_proto::soyal::{Dialect, Key};
use badgewire_proto::{self as proto, Flow, Serial};
use std::num::NonZeroU32;
use std::time::Duration;

pub const PORT_HELP: &str =
    "The serial port or serial server: /dev/ttyUSB0, COM3, tcp://HOST:PORT or rfc2217://HOST:PORT";

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Protocol {
    /// Soyal door controllers
    Soyal,
    /// Roger readers in EPSO mode
    Epso,
    /// The ADEL BCR ticket reader
    Adel,
    /// The Emit 250 orienteering reader
    Emit,
    /// The Emit MTR, an orienteering reader that also stores the cards that it reads
    Mtr,
}

impl Protocol {
    pub fn name(self) -> &'static str {
        ["soyal", "epso", "adel", "emit", "mtr"][self as usize]
    }

    pub fn serial(self) -> Serial {
        [
            proto::soyal::SERIAL,
            proto::epso::SERIAL,
            proto::adel::SERIAL,
            proto::emit::SERIAL,
            proto::mtr::SERIAL,
        ][self as usize]
    }

    /// Fails if `option` was given although this protocol is not among the `protocols` that support it.
    pub fn check_option(self, option: &str, given: bool, protocols: &[Self]) -> Result<(), Failure> {
        if !given || protocols.contains(&self) {
            return Ok(());
        }
        let names: Vec<_> = protocols.iter().map(|protocol| protocol.name()).collect();
        Err(Failure::usage(format!("{option} is for {}, not for {}", names.join(" and "), self.name())))
    }
}

#[derive(Debug, Clone, Default, clap::Args)]
pub struct SoyalArgs {
    /// Soyal: the dialect of the controller: 721e (the default), h (AR-721H, 725H, 727H) or e (Ethernet models)
    #[arg(long, global = true)]
    pub dialect: Option<Dialect>,
    /// Soyal, dialect e: the key for secure (encrypted) frames, as 8 or 16 bytes in hex
    #[arg(long, global = true, value_name = "HEX", value_parser = key)]
    pub key: Option<Key>,
}

pub fn key(text: &str) -> Result<Key, proto::Invalid> {
    Key::new(&parse::bytes(&[text])?)
}

impl SoyalArgs {
    pub fn dialect(&self) -> Dialect {
        self.dialect.unwrap_or_default()
    }

    pub fn check(&self, protocol: Protocol) -> Result<(), Failure> {
        protocol.check_option("--dialect", self.dialect.is_some(), &[Protocol::Soyal])?;
        protocol.check_option("--key", self.key.is_some(), &[Protocol::Soyal])
    }

    pub fn client(&self, line: Line) -> Result<badgewire_host::soyal::Client, Failure> {
        let client = badgewire_host::soyal::Client::new(line, self.dialect());
        match self.key.clone() {
            // After a secure exchange has been opened, the controller would ignore plain frames.
            Some(key) if key.is_blank() => {
                Err(Failure::new("a controller with the default key takes plain frames")
                    .with_hint("leave --key out"))
            }
            Some(key) => Ok(client.with_key(key)?),
            None => Ok(client),
        }
    }
}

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

fn timeout(text: &str) -> Result<Duration, String> {
    Some(parse::duration(text)?).filter(|time| time.as_secs_f64() <= 60.0).ok_or("use 60s at most".into())
}

fn gap(text: &str) -> Result<Duration, String> {
    Some(parse::duration(text)?).filter(|time| time.as_secs_f64() <= 1.0).ok_or("use 1s at most".into())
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
        protocol.check_option("--software-parity", self.software_parity, &[Protocol::Adel])?;
        let line = self.untraced_line(port);
        Ok(if style.verbose { line.with_tap(tracer(protocol, soyal, style)) } else { line })
    }
}

/// Returns a tap that explains sent and received bytes on standard error.
pub fn tracer(
    protocol: Protocol,
    soyal: &SoyalArgs,
    style: Style,
) -> impl FnMut(Direction, &[u8]) + Send + use<> {
    let mut explainer = Explainer::new(protocol, soyal, Style { json: false, ..style });
    move |direction, bytes| {
        let mut show = |direction, bytes: &[u8], flow| {
            let _ = explainer.feed(bytes, flow, &mut |piece| {
                piece.trace(direction);
                Ok(())
            });
        };
        if direction == Direction::Sent {
            show(Direction::Received, &[], Flow::End);
            show(direction, bytes, Flow::End);
        } else {
            show(direction, bytes, Flow::More);
        }
    }
}

/// The options that all verbs of a device share. They may come before or after the verb.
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
        let missing = || {
            Failure::usage("say where the device is with --port PORT")
                .with_hint("badgewire ports lists the serial ports")
        };
        self.line.line(self.port.clone().ok_or_else(missing)?, protocol, soyal, style)
    }
}
