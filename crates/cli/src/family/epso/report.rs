//! What a device report needs to know of an EPSO reader: the checks, the secrets in its frames, and its variants.

use crate::device_report::mask::{MaskFrames, Secrets};
use crate::device_report::{Checks, Exchange};
use crate::failure::Failure;
use badgewire_host::epso::Client;
use badgewire_host::{Error, Line};
use badgewire_proto::epso::{self, Id};
use badgewire_sim::Variant;

pub async fn check(line: Line, ids: &[u32], checks: &mut Checks) -> Result<(), Failure> {
    let mut client = Client::new(line);
    for &id in ids {
        check_one(checks, &mut client, Id::new(id)?).await?;
    }
    Ok(())
}

async fn check_one(checks: &mut Checks, client: &mut Client, reader: Id) -> Result<(), Error> {
    let id = Some(reader.get());
    checks.record(id, "version", client.version(reader).await)?;
    checks.record(id, "inputs 1 and 2", client.primary_io(reader).await)?;
    checks.record(id, "input 3", client.secondary_io(reader).await).map(drop)
}

pub fn variant(exchange: &Exchange) -> Option<Variant> {
    let mut noise = exchange.received.iter().filter(|piece| piece.noise.is_some());
    noise.any(|piece| piece.bytes.iter().all(|&byte| byte == 0x06)).then_some(Variant::SyncBytes)
}

impl MaskFrames for epso::Frames {
    fn header_len(noise: &[u8]) -> usize {
        if noise.starts_with(b"\x01s") { 7 } else { 0 }
    }

    fn mask(frame: epso::Frame, wire: &[u8], secrets: Secrets) -> Vec<u8> {
        use epso::{Entry, Frame, Raw, Reply};
        let masked = match frame {
            Frame::Reply(id, Reply::Entry(wanted, Some(Entry::Card { external, .. }))) if secrets.cards => {
                Some(
                    Reply::Entry(wanted, Some(Entry::Card { card: Default::default(), external })).encode(id),
                )
            }
            Frame::Reply(id, Reply::Raw(raw)) if secrets.any() => {
                let text =
                    format!("{}{}", String::from_utf8_lossy(&raw.code()), "0".repeat(raw.data().len()));
                Some(Raw::new(&text).map_or(Vec::new(), |raw| Reply::Raw(raw).encode(id)))
            }
            frame => frame.without_pin().filter(|_| secrets.pins).map(|frame| frame.encode()),
        };
        masked.unwrap_or_else(|| wire.into())
    }

    fn id(request: &[u8]) -> Option<u8> {
        str::from_utf8(request.get(2..4)?).ok()?.parse().ok()
    }
}
