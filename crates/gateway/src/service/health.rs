//! How the site and its gateway are doing.

use super::{DoorView, Health, LockdownState};
use crate::live::LineHealth;
use crate::model::{Kind, Moment, Phase};
use crate::site::WrongClock;
use badgewire_messages::{Message, Result};
use jiff::SignedDuration;
use serde::Serialize;
use std::collections::BTreeMap;

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct Status {
    /// True if a gateway is running for this site.
    pub running: bool,
    pub time: Moment,
    /// True if the clock is behind the journal, or far ahead of it.
    pub clock_wrong: bool,
    pub clock_ahead: bool,
    /// True if the database is damaged and has to be restored from a backup.
    pub database_damaged: bool,
    /// True if the database looks new and does not know the users of some controllers. The gateway does not write to
    /// those controllers.
    pub database_looks_new: bool,
    /// True if the disk is full, or the database cannot be written for another reason.
    pub storage_failing: bool,
    /// When the last backup in the backup folder was made and checked.
    pub last_backup: Option<Moment>,
    /// True if the last automatic backup has failed, or if two in a row have been missed.
    pub backup_failing: bool,
    /// The number of alarms that nobody has acknowledged.
    pub alarms: usize,
    pub lockdown: bool,
    /// The doors at which the lockdown, or its end, has not taken effect.
    pub lockdown_pending: Vec<String>,
    pub released: bool,
    pub handed_back: bool,
    /// The number of people, including tickets.
    pub people: usize,
    /// The `seq` of the newest journal entry.
    pub seq: u64,
    pub epoch: u64,
    /// The controllers whose tables the gateway leaves alone, or could not write.
    pub controllers_behind: Vec<String>,
    /// The lines that are degraded or down. `lines` says why.
    pub lines_in_trouble: Vec<String>,
}

impl Health<'_> {
    pub fn status(&self) -> Result<Status> {
        let (head, site) = (self.site.refresh()?, self.site.loaded());
        let (config, running) = (self.site.config(), self.services.is_gateway_running()?);
        let mut lockdown_pending = Vec::new();
        for door in self.services.doors().views(&site, &config.doors)? {
            let DoorView { name, lockdown, .. } = door?;
            lockdown_pending
                .extend(lockdown.filter(|&state| state != LockdownState::LockedDown).map(|_| name));
        }
        let (mut controllers_behind, mut database_looks_new) = (Vec::new(), false);
        for name in config.doors.iter().filter(|_| running).filter_map(|door| door.controller_name()) {
            let progress = self.services.live().progress(&name)?;
            database_looks_new |= progress.database_looks_new;
            if matches!(progress.phase, Phase::LeftAlone | Phase::Failed)
                && !controllers_behind.contains(&name)
            {
                controllers_behind.push(name);
            }
        }
        let backup = self.services.backups().status()?;
        Ok(Status {
            last_backup: backup.last_good,
            backup_failing: backup.is_old || backup.trouble.is_some(),
            running,
            time: Moment::new(self.site.now(), &site.zone),
            clock_wrong: self.site.wrong_clock().is_some(),
            clock_ahead: self.site.wrong_clock() == Some(WrongClock::Ahead),
            database_damaged: self.site.store.db.is_damaged(),
            database_looks_new,
            lockdown_pending,
            storage_failing: self.services.live().is_storage_failing(),
            alarms: self.services.alarms().count()?,
            lockdown: site.lockdown,
            released: site.released,
            lines_in_trouble: self.lines_in_trouble()?,
            handed_back: site.rules.handed_back,
            people: site.people.len(),
            seq: head.seq,
            epoch: head.epoch,
            controllers_behind,
        })
    }

    /// Fails with the reason unless a fully working gateway runs in this process. It never waits for the disk.
    pub fn check(&self) -> Result<(), Message> {
        self.services.live().health()
    }

    /// How many entries the gateway in this process has made, by kind and door.
    pub fn counts(&self) -> BTreeMap<(Kind, Option<String>), u64> {
        self.services.live().counts()
    }

    /// Returns what the gateway in this process has measured on a line.
    pub fn line_health(&self, line: &str) -> LineHealth {
        self.services.live().line_health(line)
    }

    /// Returns how far a controller's clock was ahead when it was last read, or 0 if it has been set since. It is
    /// `None` if the controller has not reported a time.
    pub fn clock_offset(&self, controller: &str) -> Option<SignedDuration> {
        self.services.live().clock_offset(controller)
    }
}
