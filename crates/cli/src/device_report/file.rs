//! The file of a report. `docs/reports.md` describes it.
//!
//! Every later release must replay every version that was ever written.

use super::mask::Piece;
use super::recorder::{Exchange, Recording, SeenVariants};
use crate::family::{Protocol, SoyalArgs};
use crate::out::Style;
use crate::report::hex;
use badgewire_messages::{Error, Message, Result, message};
use badgewire_proto::soyal::Dialect;
use badgewire_proto::{Flow, Noise};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::path::Path;

const FORMAT: &str = "badgewire-report";
const VERSION: u32 = 1;
const MAX_BYTES: usize = 32 << 20;

/// The fields that every version of the format has.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u32,
}

#[derive(Serialize, Deserialize)]
pub struct File {
    format: String,
    version: u32,
    /// The version of the program that wrote it.
    badgewire: String,
    taken: String,
    pub protocol: String,
    pub masked: Vec<String>,
    pub devices: Vec<Device>,
    pub variants: Vec<SeenVariant>,
    pub not_understood: Vec<Unknown>,
    pub checks: Vec<Check>,
    /// The number of exchanges on the line, including those that `traffic` leaves out.
    pub exchanges: u64,
    pub traffic: Vec<Traffic>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Device {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub id: Option<u8>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub dialect: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub struct SeenVariant {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub id: Option<u8>,
    pub name: String,
    pub meaning: String,
}

#[derive(Serialize, Deserialize)]
pub struct Unknown {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    id: Option<u8>,
    sent: String,
    received: String,
    pub why: String,
}

/// One call of a client, and its result.
#[derive(Serialize, Deserialize)]
pub struct Check {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub id: Option<u8>,
    pub name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    /// The check passed, but a replay cannot repeat it from the recorded traffic.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub not_replayed: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Traffic {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub id: Option<u8>,
    pub sent: String,
    pub received: Vec<Received>,
    times: u64,
}

#[derive(Serialize, Deserialize)]
pub struct Received {
    pub hex: String,
    /// The decoded frame, as `decode --json` prints it. It is left out for bytes that were not understood.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub meaning: Option<Value>,
}

/// Decodes `received` as the answer to `sent`. Returns the JSON that `decode --json` prints, or the reason why the
/// bytes are not understood.
pub fn meaning(protocol: Protocol, dialect: Dialect, sent: &[u8], received: &[u8]) -> Result<Value, String> {
    let (soyal, style) =
        (SoyalArgs { dialect: Some(dialect), key: None }, Style { json: true, ..Style::default() });
    let (mut explainer, mut last) = (protocol.explainer(&soyal, style), None);
    for bytes in [sent, received] {
        last = None;
        let _ = explainer.feed(bytes, Flow::End, &mut |piece| {
            last = serde_json::to_value(&piece.report).ok();
            Ok(())
        });
    }
    let value = last.unwrap_or_default();
    let is_unknown = protocol.is_unknown(&value);
    match value["kind"].as_str() {
        None | Some("noise") => Err(value["reason"].as_str().unwrap_or("no frame").into()),
        Some("log") if value["event"].is_null() => {
            Err(format!("a record with the unknown event code {}", value["code"]))
        }
        _ if is_unknown => Err("a valid frame of no known form".into()),
        _ => Ok(value),
    }
}

impl File {
    /// Builds the report. `extra` has the variants that the checks saw, but that the masked bytes do not show.
    pub fn new(recording: &Recording, checks: Vec<Check>, extra: SeenVariants) -> Self {
        let protocol = recording.protocol;
        let mut ids: Vec<_> = recording.exchanges.iter().filter_map(|(exchange, _)| exchange.id).collect();
        ids.extend(recording.dialects.iter().map(|controller| controller.0));
        ids.sort_unstable();
        ids.dedup();
        let device = |id| Device {
            id,
            dialect: protocol.takes("--dialect").then(|| recording.dialect(id).to_string()),
        };
        let variant = |(id, variant): (_, badgewire_sim::Variant)| SeenVariant {
            id,
            name: variant.to_string(),
            meaning: variant.description().into(),
        };
        let mut variants = protocol.variants(recording);
        variants.extend(extra);
        let masked = [(recording.secrets.pins, "pins"), (recording.secrets.cards, "cards")];
        let mut file = Self {
            format: FORMAT.into(),
            version: VERSION,
            badgewire: env!("CARGO_PKG_VERSION").into(),
            taken: jiff::Timestamp::now().strftime("%Y-%m-%dT%H:%M:%SZ").to_string(),
            protocol: protocol.name().into(),
            masked: masked.into_iter().filter(|part| part.0).map(|part| part.1.into()).collect(),
            devices: if ids.is_empty() {
                vec![device(None)]
            } else {
                ids.into_iter().map(Some).map(device).collect()
            },
            variants: variants.into_iter().map(variant).collect(),
            not_understood: Vec::new(),
            checks,
            exchanges: recording.exchange_count,
            traffic: Vec::new(),
        };
        for (exchange, times) in &recording.exchanges {
            let received =
                exchange.received.iter().map(|piece| file.explain(recording, exchange, piece)).collect();
            file.traffic.push(Traffic {
                id: exchange.id,
                sent: hex(&exchange.sent),
                received,
                times: *times,
            });
        }
        file
    }

    /// Decodes a received piece. If the piece is not understood, it is also added to `not_understood`.
    fn explain(&mut self, recording: &Recording, exchange: &Exchange, piece: &Piece) -> Received {
        let meaning = match piece.noise {
            Some(noise) => Err(noise.to_string()),
            None => meaning(recording.protocol, recording.dialect(exchange.id), &exchange.sent, &piece.bytes),
        };
        if let Some(why) = meaning.clone().err().filter(|_| piece.noise != Some(Noise::Padding)) {
            self.not_understood.push(Unknown {
                id: exchange.id,
                sent: hex(&exchange.sent),
                received: hex(&piece.bytes),
                why,
            });
        }
        Received { hex: hex(&piece.bytes), meaning: meaning.ok() }
    }

    pub fn text(&self) -> String {
        // Strings, numbers and lists of them always serialise.
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }

    pub fn read(path: &Path) -> Result<Self> {
        badgewire_storage::files::parse(path, MAX_BYTES, |bytes| {
            let unusable = |problem: Message| Error::invalid(message!(report_unusable, problem));
            if bytes.len() > MAX_BYTES {
                return Err(unusable(message!(backup_too_large, mebibytes = MAX_BYTES >> 20)));
            }
            let (text, _) = badgewire_sheets::decode(bytes, None, None)?;
            match serde_json::from_str(&text).map_err(|error| unusable(Message::verbatim(error)))? {
                Header { format, .. } if format != FORMAT => {
                    Err(unusable(message!(backup_has_other_format, format = FORMAT)))
                }
                Header { version: VERSION, .. } => {
                    serde_json::from_str(&text).map_err(|error| unusable(Message::verbatim(error)))
                }
                Header { version, .. } => {
                    Err(Error::invalid(message!(report_too_new, version, newest = VERSION)))
                }
            }
        })
    }
}
