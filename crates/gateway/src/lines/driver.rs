//! The trait that each family of devices implements, and the context in which a line's worker runs.

use crate::config::door_entry::DoorEntry;
use crate::config::problems::Problems;
use crate::config::{DoorConfig, LineConfig};
use crate::live::{LiveState, Order};
use crate::signal::Stop;
use badgewire_access::Family;
use badgewire_host::{Line, scan};
use badgewire_messages::Message;
use futures_util::future::LocalBoxFuture;
use std::rc::Rc;
use std::sync::Arc;
use tokio::sync::mpsc;

pub(crate) trait Driver: Sync {
    /// The value of `protocol` in the site file.
    fn protocol(&self) -> &'static str;

    /// What a scan calls its devices.
    fn scanned_as(&self) -> scan::Protocol;

    /// The family of the doors on such a line, if it has doors.
    fn family(&self) -> Option<Family>;

    /// The name of its devices, as it is shown to users.
    fn device_name(&self) -> &'static str {
        self.family().map_or(self.protocol(), |family| family.capabilities().name)
    }

    /// The protocol-specific keys of the site file that its lines and doors accept.
    fn keys(&self) -> &'static [&'static str] {
        &[]
    }

    /// Completes a door with the keys that only this family has.
    fn read_door(&self, _entry: &DoorEntry, _door: &mut DoorConfig, _problems: &mut Problems) {}

    /// The reason why two doors cannot share the device at one address, if there is one.
    fn conflict(&self, _door: &DoorConfig, _other: &DoorConfig) -> Option<Message> {
        None
    }

    /// Warnings about settings of this line that are valid, but will not work as the user expects.
    fn warnings(&self, _line: &LineConfig, _doors: &[Arc<DoorConfig>]) -> Vec<Message> {
        Vec::new()
    }

    /// Runs the line's worker until it is told to stop. Nothing else writes to the line.
    fn run(
        &self,
        live: Rc<LineContext>,
        line: Line,
        orders: mpsc::Receiver<Order>,
    ) -> LocalBoxFuture<'static, ()>;
}

/// What the worker of one line is given. If the site file changes this line, the worker is stopped, and a new one is
/// started. The gateway's [`LiveState`] is reached through it.
pub(crate) struct LineContext {
    pub gateway: Arc<LiveState>,
    pub config: LineConfig,
    pub doors: Vec<Arc<DoorConfig>>,
    pub stop: Stop,
}

impl std::ops::Deref for LineContext {
    type Target = LiveState;

    fn deref(&self) -> &LiveState {
        &self.gateway
    }
}
