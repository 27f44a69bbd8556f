//! What a device report needs to know of an ADEL reader: the checks, the secrets in its frames, and its variants.

use crate::device_report::Checks;
use crate::device_report::mask::{MaskFrames, Secrets, blank};
use badgewire_host::adel::Client;
use badgewire_host::{Error, Line};
use badgewire_proto::adel;
use badgewire_sim::Variant;

pub async fn check(checks: &mut Checks, line: Line) -> Result<(), Error> {
    let mut client = Client::new(line);
    checks.record(None, "version", client.version().await)?;
    checks.record(None, "status", client.status().await)?;
    checks.record(None, "inputs and outputs", client.io().await).map(drop)
}

pub fn variant((frame, wire): (adel::Frame, &[u8])) -> Option<Variant> {
    match frame {
        adel::Frame::Reply(adel::Reply::Status(status)) => (status.is_busy()
            && status.operation == adel::Operation::Idle)
            .then_some(Variant::BusyWithoutOperation),
        _ if wire == b"\x020151\x03" => Some(Variant::ResetWithoutAlarm),
        _ => wire.starts_with(b"\x022070").then_some(Variant::Answer70),
    }
}

impl MaskFrames for adel::Frames {
    fn header_len(noise: &[u8]) -> usize {
        if noise.starts_with(b"\x02") { 5 } else { 0 }
    }

    fn mask(frame: adel::Frame, wire: &[u8], secrets: Secrets) -> Vec<u8> {
        use adel::{Frame, Reply};
        // STX and the four digits of the code are always kept. A reading also keeps its medium and alarm, and a
        // contactless reply keeps its result.
        let kept = match frame {
            Frame::Reply(Reply::Inserted(_) | Reply::Read(_)) if secrets.cards => 7,
            Frame::Reply(Reply::Contactless(_)) if secrets.any() => 6,
            Frame::Raw(_) if secrets.any() => 5,
            _ => return wire.into(),
        };
        let (text, end) = wire.split_at(wire.len().saturating_sub(1));
        [&blank(text, kept, b'0'), end].concat()
    }
}
