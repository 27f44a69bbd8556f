//! What a device report needs to know of an MTR: the checks, the secrets in its frames, and its variants.

use crate::device_report::mask::{MaskFrames, Secrets};
use crate::device_report::{Checks, Exchange};
use badgewire_host::mtr::Client;
use badgewire_host::{Error, Line};
use badgewire_proto::{emit, mtr};
use badgewire_sim::Variant;

pub async fn check(checks: &mut Checks, line: Line) -> Result<(), Error> {
    let mut client = Client::new(line);
    if let Some(status) =
        checks.record(None, "status", client.status().await)?.filter(|status| status.newest > 0)
    {
        checks.record(None, "newest record", client.record(status.newest).await)?;
    }
    Ok(())
}

pub fn variant(exchange: &Exchange) -> Option<Variant> {
    let is_undated =
        |frame| matches!(frame, mtr::Frame::Record(stored) if (stored.card.week, stored.card.year) == (0, 0));
    exchange.frames::<mtr::AnyFrames>().any(|(frame, _)| is_undated(frame)).then_some(Variant::BlankReplay)
}

impl MaskFrames for mtr::AnyFrames {
    fn header_len(_: &[u8]) -> usize {
        0
    }

    fn mask(frame: mtr::Frame, wire: &[u8], secrets: Secrets) -> Vec<u8> {
        // Some clubs write the owner's name into a card's text.
        let anonymous = |mut card: emit::Ecard| {
            card.number = 0;
            card.text.fill(b' ');
            card
        };
        match frame {
            mtr::Frame::Ecard(card) if secrets.cards => anonymous(card).encode().into(),
            mtr::Frame::Record(stored) if secrets.cards => {
                mtr::Record::new(stored.mtr, stored.time, stored.package, anonymous(stored.card)).encode()
            }
            _ => wire.into(),
        }
    }
}
