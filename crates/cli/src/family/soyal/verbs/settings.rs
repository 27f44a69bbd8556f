//! Verbs for the memory: settings by name, and bytes by address.

use super::{Session, values};
use crate::failure::Failure;
use crate::out::Style;
use crate::report::{Report, hex};
use crate::{out, parse};
use badgewire_messages::message;
use badgewire_proto::soyal::memory::{self, Kind, Setting};

#[derive(clap::Subcommand)]
pub enum Verb {
    /// List and change settings, such as relay times, options and the hours in which a door stays open (721e)
    #[command(subcommand)]
    Settings(Settings),
    /// Read and write the controller's memory (EEPROM) by address (721e, h)
    #[command(subcommand)]
    Memory(Memory),
}

#[derive(clap::Subcommand)]
pub enum Settings {
    /// List all settings and their values
    List,
    /// Show one setting
    Get {
        /// The name of the setting, as `settings list` shows it
        name: String,
    },
    /// Change one setting, and read it back as a check
    #[command(after_help = "Example:\n  \
        badgewire soyal --port /dev/ttyUSB0 settings set door0.relay-time 3s")]
    Set {
        /// The name of the setting, as `settings list` shows it
        name: String,
        /// The new value
        value: String,
    },
}

#[derive(clap::Subcommand)]
pub enum Memory {
    /// Show bytes from the memory
    Read {
        /// The address of the first byte, such as 0x0080 or 128
        #[arg(value_parser = address)]
        address: u16,
        /// How many bytes to show
        #[arg(default_value_t = 8)]
        count: usize,
    },
    /// Write bytes to the memory, and read them back as a check
    Write {
        /// The address of the first byte, such as 0x0080 or 128
        #[arg(value_parser = address)]
        address: u16,
        /// The bytes to write, in hex
        #[arg(required = true)]
        hex: Vec<String>,
    },
}

fn address(text: &str) -> Result<u16, &'static str> {
    let text = text.to_lowercase();
    let digits = text.strip_prefix("0x").or(text.strip_suffix('h'));
    digits
        .map_or(text.parse(), |digits| u16::from_str_radix(digits, 16))
        .map_err(|_| "write an address from 0x0000 to 0xFFFF")
}

fn report(session: &Session<'_>, setting: Setting, value: u32) -> Report {
    let text = shown(setting, value, session.out.style).unwrap_or("hidden".into());
    session.report("setting").field("setting", setting.name).field("value", text)
}

async fn list(only: Option<Setting>, session: &mut Session<'_>) -> Result<(), Failure> {
    let settings = session
        .client
        .settings(session.node)
        .await?
        .into_iter()
        .filter(|entry| only.is_none_or(|only| only == entry.0));
    let rows: Vec<_> = settings.map(|(setting, value)| report(session, setting, value)).collect();
    session.out.table(&rows, "")
}

pub async fn run(verb: Verb, session: &mut Session<'_>) -> Result<(), Failure> {
    let node = session.node;
    match verb {
        Verb::Settings(Settings::List) => list(None, session).await,
        Verb::Settings(Settings::Get { name }) => list(Some(values::setting(&name)?), session).await,
        Verb::Settings(Settings::Set { name, value }) => {
            let setting = values::setting(&name)?;
            let value = values::setting_value(setting, &value)?;
            session.client.write_setting(node, setting, value).await?;
            session.out.table(&[report(session, setting, value)], "")
        }
        Verb::Memory(Memory::Read { address, count }) => {
            let mut bytes = session.client.read_memory(node, address, count).await?;
            let secrets = (address..=u16::MAX)
                .zip(&mut bytes)
                .filter(|(at, _)| !session.out.style.show_pins && memory::is_secret(*at));
            if secrets.map(|(_, byte)| *byte = 0).count() > 0 {
                out::note("bytes that may be PINs are zeroed; --show-pins shows them");
            }
            let row = |(at, bytes): (u16, &[u8])| {
                session.report("memory").field("address", format!("0x{at:04X}")).field("data", hex(bytes))
            };
            let rows: Vec<_> = (address..=u16::MAX).step_by(16).zip(bytes.chunks(16)).map(row).collect();
            session.out.table(&rows, "no bytes were asked for")
        }
        Verb::Memory(Memory::Write { address, hex }) => {
            let bytes = parse::bytes(&hex)?;
            session.client.write_memory(node, address, &bytes).await?;
            if session.client.read_memory(node, address, bytes.len()).await? != bytes {
                return Err(Failure::new(message!(bytes_not_kept, node)));
            }
            session.done(format!("{} bytes written", bytes.len()))
        }
    }
}

/// Formats the value of a setting. Returns `None` for a password, unless `--show-pins` was given.
pub fn shown(setting: Setting, value: u32, style: Style) -> Option<String> {
    (style.show_pins || !matches!(setting.kind, Kind::Password(_)))
        .then(|| values::setting_text(setting, value))
}
