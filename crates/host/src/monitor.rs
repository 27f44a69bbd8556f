//! Receives the traffic between another program and its devices.

use crate::outage::Outage;
use crate::{Error, Line};
use badgewire_proto::Serial;
use std::time::Duration;

/// Reads the bytes on a line as they come. It never sends any.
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

    /// Returns the next bytes, or no bytes if the line stays quiet for `pause`. A lost port is reported as an
    /// error once, and later calls try to reopen it. Cancelling the call loses nothing.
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
