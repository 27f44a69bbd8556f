//! The one interface through which services reach a gateway.
//!
//! [`LiveState`] implements it for a gateway in this process. Otherwise [`OpenSite`] answers from the database, where a
//! gateway in another process stores its state.

use super::writer::Counts;
use super::{LineHealth, LiveState};
use crate::model::{DoorAction, DoorState, Entry, LOOKS_NEW, LineState, Mirror, Progress};
use crate::site::{OpenSite, SiteMode};
use badgewire_access::tables::Controller;
use badgewire_access::{Person, PersonNumber, Usage};
use badgewire_messages::{Code, Error, Message, Result, code, message};
use futures_util::future::BoxFuture;
use jiff::SignedDuration;

const NOT_RUNNING: Code = code!(gateway_not_running);

pub(crate) trait GatewayAccess: Send + Sync {
    /// Whether a gateway is running for this site, in this process or another.
    fn is_gateway_running(&self) -> Result<bool>;
    fn door_state(&self, door: &str) -> Result<DoorState>;
    fn progress(&self, controller: &str) -> Result<Progress>;
    /// The controller's tables as they were last read or written.
    fn mirror(&self, controller: &Controller) -> Result<Mirror>;
    fn usage_of(&self, person: &Person) -> Result<Usage>;
    /// Decisions at the doors may be blocked while `visit` runs, so it must be quick.
    fn visit_usages(&self, visit: &mut dyn FnMut(PersonNumber, &Usage)) -> Result<()>;
    /// Starts or ends a release or a lockdown, and journals `entry`.
    fn set_mode(&self, mode: SiteMode, is_on: bool, entry: Entry) -> Result<()>;
    /// Carries out one order through a gateway in this process. The order fails if it cannot be carried out promptly.
    fn carry_out<'a>(&'a self, action: DoorAction, door: &'a str, by: &'a str) -> BoxFuture<'a, Result<()>>;
    fn is_storage_failing(&self) -> bool;
    /// The entries about alarms and other incidents that wait for room on the disk.
    fn unstored_incidents(&self) -> Vec<Entry>;
    /// Fails with the reason unless a fully working gateway runs in this process. It never waits for the disk.
    fn health(&self) -> Result<(), Message>;
    fn counts(&self) -> Counts;
    fn line_health(&self, line: &str) -> LineHealth;
    fn line_state(&self, line: &str) -> Result<LineState>;
    fn clock_offset(&self, controller: &str) -> Option<SignedDuration>;
}

impl GatewayAccess for LiveState {
    fn is_gateway_running(&self) -> Result<bool> {
        Ok(true)
    }

    fn door_state(&self, door: &str) -> Result<DoorState> {
        Ok(self.door(door))
    }

    fn progress(&self, controller: &str) -> Result<Progress> {
        Ok(self.progress.get(controller).unwrap_or_default())
    }

    fn mirror(&self, controller: &Controller) -> Result<Mirror> {
        match self.mirrors.get(&controller.name) {
            Some(newest) => Ok(self.site.adapt_mirror(controller, newest)),
            None => self.site.mirror(controller),
        }
    }

    fn usage_of(&self, person: &Person) -> Result<Usage> {
        Ok(self.usage(person))
    }

    fn visit_usages(&self, visit: &mut dyn FnMut(PersonNumber, &Usage)) -> Result<()> {
        self.usages.visit(visit);
        Ok(())
    }

    fn set_mode(&self, mode: SiteMode, is_on: bool, entry: Entry) -> Result<()> {
        self.switch_mode(mode, is_on, entry);
        Ok(())
    }

    fn carry_out<'a>(&'a self, action: DoorAction, door: &'a str, by: &'a str) -> BoxFuture<'a, Result<()>> {
        Box::pin(self.operate(action, door, by))
    }

    fn is_storage_failing(&self) -> bool {
        self.writer.is_failing()
    }

    fn unstored_incidents(&self) -> Vec<Entry> {
        self.writer.unstored_incidents.get().clone()
    }

    fn health(&self) -> Result<(), Message> {
        if self.site.store.db.is_damaged() {
            Err(message!(health_database_damaged))
        } else if self.writer.is_failing() {
            Err(message!(health_storage_failing))
        } else if self.progress.any(|progress| progress.database_looks_new) {
            Err(LOOKS_NEW.into())
        } else {
            self.site.wrong_clock().map_or(Ok(()), |wrong| Err(wrong.message()))
        }
    }

    fn counts(&self) -> Counts {
        self.writer.counts()
    }

    fn line_health(&self, line: &str) -> LineHealth {
        self.metrics.line_health(line)
    }

    fn line_state(&self, line: &str) -> Result<LineState> {
        Ok(self.metrics.line_state(line))
    }

    fn clock_offset(&self, controller: &str) -> Option<SignedDuration> {
        self.metrics.clock_offset(controller)
    }
}

impl GatewayAccess for OpenSite {
    fn is_gateway_running(&self) -> Result<bool> {
        self.store.db.is_served()
    }

    fn door_state(&self, door: &str) -> Result<DoorState> {
        self.store.state(door)
    }

    fn progress(&self, controller: &str) -> Result<Progress> {
        self.store.state(controller)
    }

    fn mirror(&self, controller: &Controller) -> Result<Mirror> {
        Ok(self.adapt_mirror(controller, self.store.state(&controller.name)?))
    }

    fn usage_of(&self, person: &Person) -> Result<Usage> {
        Ok(self.store.usage(person.number)?.for_person(person))
    }

    fn visit_usages(&self, visit: &mut dyn FnMut(PersonNumber, &Usage)) -> Result<()> {
        self.store.usages()?.iter().for_each(|(&number, usage)| visit(number, usage));
        Ok(())
    }

    fn set_mode(&self, mode: SiteMode, is_on: bool, entry: Entry) -> Result<()> {
        self.commit(&[&mode.write(is_on), &entry.into()])
    }

    fn carry_out<'a>(&'a self, _: DoorAction, _: &'a str, _: &'a str) -> BoxFuture<'a, Result<()>> {
        Box::pin(async { Err(Error::unavailable(NOT_RUNNING)) })
    }

    fn is_storage_failing(&self) -> bool {
        !self.store.db.has_room()
    }

    fn unstored_incidents(&self) -> Vec<Entry> {
        Vec::new()
    }

    fn health(&self) -> Result<(), Message> {
        Err(NOT_RUNNING.into())
    }

    fn counts(&self) -> Counts {
        Counts::new()
    }

    fn line_health(&self, _: &str) -> LineHealth {
        LineHealth::default()
    }

    fn line_state(&self, line: &str) -> Result<LineState> {
        self.store.state(line)
    }

    fn clock_offset(&self, _: &str) -> Option<SignedDuration> {
        None
    }
}
