//! Listens to somebody else's conversation.

use crate::outage::Outage;
use crate::{Error, Line};
use badgewire_proto::Serial;
use std::time::Duration;

/// The bytes on a line, as they come. It never sends any.
#[derive(Debug)]
pub struct Monitor {
    line: Line,
    outage: Outage,
}

impl Monitor {
    /// Opens `line` with a family's `SERIAL`.
    pub async fn open(mut line: Line, serial: Serial) -> Result<Self, Error> {
        line.set_up(serial);
        line.open().await?;
        Ok(Self { line, outage: Outage::default() })
    }

    /// The next bytes, or none if the line stays quiet for `pause`. A lost port is an error once;
    /// later calls reopen it. Cancelling it loses nothing.
    pub async fn read(&mut self, pause: Duration) -> Result<Vec<u8>, Error> {
        if !self.outage.may_try().await {
            return Ok(Vec::new());
        }
        let read = async {
            self.line.open().await?;
            tokio::time::timeout(pause, self.line.read()).await.unwrap_or(Ok(Vec::new()))
        };
        match read.await {
            Ok(bytes) => {
                self.outage.worked();
                Ok(bytes)
            }
            Err(error) if self.outage.failed() => Err(error),
            Err(_) => Ok(Vec::new()),
        }
    }
}
