//! What a family of devices adds to a gateway.

use crate::config::door_entry::DoorEntry;
use crate::config::problems::Problems;
use crate::config::{DoorConfig, LineConfig};
use crate::live::{LiveState, Order};
use crate::signal::Stop;
use badgewire_access::Family;
use badgewire_host::Line;
use badgewire_messages::Message;
use futures_util::future::LocalBoxFuture;
use std::rc::Rc;
use std::sync::Arc;
use tokio::sync::mpsc;

pub(crate) trait Driver: Sync {
    /// The value of `protocol` in the site file.
    fn protocol(&self) -> &'static str;

    /// The family of the doors on such a line, if it has doors.
    fn family(&self) -> Option<Family>;

    /// What its devices are called.
    fn device_name(&self) -> &'static str {
        self.family().map_or(self.protocol(), |family| family.capabilities().name)
    }

    /// The keys that its lines and doors take, out of those that not every protocol takes.
    fn keys(&self) -> &'static [&'static str] {
        &[]
    }

    /// Completes a door with the keys that only this family has.
    fn read_door(&self, _entry: &DoorEntry, _door: &mut DoorConfig, _problems: &mut Problems) {}

    /// Why two doors cannot both be on the device at one address.
    fn conflict(&self, _door: &DoorConfig, _other: &DoorConfig) -> Option<Message> {
        None
    }

    /// What is allowed on this line, but will not work as the user hopes.
    fn warnings(&self, _line: &LineConfig, _doors: &[DoorConfig]) -> Vec<Message> {
        Vec::new()
    }

    /// Works the line until it is told to stop. Nothing else writes to the line.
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
    pub doors: Vec<DoorConfig>,
    pub stop: Stop,
}

impl std::ops::Deref for LineContext {
    type Target = LiveState;

    fn deref(&self) -> &LiveState {
        &self.gateway
    }
}
