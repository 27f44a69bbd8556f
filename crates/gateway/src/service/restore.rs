//! Restores a backup, without giving anybody back the access that they have lost since it was made.

use super::{Backups, Services};
use crate::config::Config;
use crate::model::{AlarmKind, BackupHistory, DoorState, LanePassage, LogPosition, Mirror};
use crate::store::{Account, Alarm, Backup, Removals, Token, Write};
use badgewire_access::policy::is_same_person;
use badgewire_access::{Block, Person, PersonNumber, Site, Usage};
use badgewire_messages::{Result, message};
use jiff::Timestamp;
use serde::Serialize;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The changes that were made after the backup, and that the restore has applied again.
#[derive(Debug, Default, Serialize)]
pub struct KeptChanges {
    pub blocked_cards: Vec<String>,
    /// This includes voided tickets.
    pub blocked_people: Vec<String>,
    /// These people are listed by number, because their names are erased.
    pub erased_people: Vec<PersonNumber>,
    pub revoked_tokens: Vec<String>,
    /// The accounts that were removed, or given a lower role.
    pub lowered_accounts: Vec<String>,
    /// How many people and tickets have spent uses since the backup.
    pub spent_uses: usize,
}

pub struct Restored {
    /// The path to which the replaced database was moved.
    pub replaced: Option<PathBuf>,
    /// The changes since the backup are known: the replaced database was fully readable, and did not look new.
    pub knows_later_changes: bool,
    pub kept: KeptChanges,
    /// The people who were removed after the backup, and are now enrolled again.
    pub returned: Vec<String>,
}

/// The contents of the database that is being replaced. A damaged part is `None` or empty.
struct CurrentDatabase {
    site: Site,
    is_same_epoch: bool,
    removals: Removals,
    usages: HashMap<PersonNumber, Usage>,
    tokens: Option<Vec<Token>>,
    accounts: Option<Vec<Account>>,
    /// Each controller's name, with its mirror.
    mirrors: Vec<(String, Mirror)>,
    /// The writes that carry over the position in each controller's log, the ticket in each lane, the state of each
    /// door, the list of backups, and the trust in the clock.
    devices: Vec<Write>,
    /// The alarms that nobody has acknowledged, and the highest number that an alarm has had.
    alarms: Option<(Vec<Alarm>, u64)>,
    looks_new: bool,
    is_fully_read: bool,
}

impl CurrentDatabase {
    fn read(services: &Services, backup_epoch: u64) -> Result<Self> {
        let (site, store, config) = (services.site.current()?, &services.site.store, &services.site.config());
        let (mut removals, usages, tokens, accounts) =
            (store.removals(), store.usages(), store.tokens(), services.accounts().list());
        if let Ok(removals) = &mut removals {
            site.people
                .iter()
                .filter(|person| person.blocked)
                .for_each(|person| removals.add_blocked(person));
        }
        let (mut mirrors, mut devices) = (Vec::new(), Vec::new());
        for controller in config.controllers().into_iter().map(|config| config.controller) {
            devices.extend(
                store
                    .state::<LogPosition>(&controller.name)
                    .map(|mark| Write::state(&controller.name, &mark)),
            );
            mirrors
                .extend(services.controllers().mirror(&controller).map(|mirror| (controller.name, mirror)));
        }
        devices.extend(store.state::<BackupHistory>("").map(|history| Write::state("", &history)));
        let passages = store.states::<Option<LanePassage>>().unwrap_or_default();
        devices.extend(passages.iter().map(|(lane, passage)| Write::state(lane, passage)));
        let openings = store.openings().unwrap_or_default().into_iter();
        devices.extend(openings.map(|(id, entry)| Write::Opening(id, Some(entry.into()))));
        let is_same_epoch = store.head()?.epoch == backup_epoch;
        let is_lost =
            site.people.last_number() == 0 || mirrors.iter().any(|(_, mirror)| mirror.had_other_database);
        let looks_new = is_lost && !is_same_epoch;
        if !looks_new {
            for door in &config.doors {
                let Ok(state) = services.doors().door_state(door.name(), false) else { continue };
                // A door that was found unlocked must stay unlocked until somebody locks it.
                let latched = state.latched || !state.found_unlocked;
                devices.push(Write::state(door.name(), &DoorState { latched, ..state }));
            }
            // Compared with the journal of an old backup, a correct clock would seem to be far ahead.
            devices.extend(services.site.wrong_clock().is_none().then_some(Write::TrustClock));
        }
        Ok(Self {
            is_fully_read: removals.is_ok() && usages.is_ok() && tokens.is_ok() && accounts.is_ok(),
            looks_new,
            site,
            is_same_epoch,
            removals: removals.unwrap_or_default(),
            usages: usages.unwrap_or_default(),
            tokens: tokens.ok(),
            accounts: accounts.ok(),
            mirrors,
            alarms: store.alarms(AlarmKind::ALL).ok().zip(store.last_alarm_number().ok()),
            devices,
        })
    }

    /// Finds a person from the backup in this database. If the epochs differ, their number may belong to somebody else.
    fn counterpart(&self, person: &Person) -> Option<&Arc<Person>> {
        let people = &self.site.people;
        let by_number =
            people.get(person.number).filter(|now| self.is_same_epoch || is_same_person(now, person));
        let by_key = || {
            let by_ticket = || people.with_ticket(person.ticket.as_ref()?);
            person.id.as_ref().and_then(|id| people.with_id(id)).or_else(by_ticket)
        };
        by_number.or_else(by_key)
    }
}

impl Backups<'_> {
    fn keep_blocks(&self, by: &str, current: &CurrentDatabase, kept: &mut KeptChanges) -> Result<()> {
        let change = |site: &mut Site| {
            let is_missing = |block: &&Block| site.rules.block_on(block.card).is_none();
            for block in Vec::from_iter(current.site.rules.blocks.iter().filter(is_missing)) {
                kept.blocked_cards.push(site.put_block(*block)?.card.to_string());
            }
            for person in Arc::clone(&site.people).iter().filter(|person| !person.blocked) {
                let now = current.counterpart(person);
                let was_blocked_at_removal =
                    || current.removals.was_blocked_at_removal(person, current.is_same_epoch);
                if now.map_or_else(was_blocked_at_removal, |now| now.blocked) {
                    kept.blocked_people.push(person.label());
                    let blocked_by = now.map(|now| now.blocked_by).unwrap_or_default();
                    site.people_mut().put(Person { blocked: true, blocked_by, ..Person::clone(person) });
                }
            }
            Ok(())
        };
        self.site.edit_including_shared(by, change)
    }

    fn keep_erasures(&self, by: &str, current: &CurrentDatabase, kept: &mut KeptChanges) -> Result<()> {
        let (site, departed) = (self.site.current()?, self.site.store.all_departed()?);
        let all = site.people.iter().map(|person| &**person).chain(&departed);
        let erased: Vec<_> =
            all.filter(|person| current.removals.was_erased(person, current.is_same_epoch)).collect();
        self.site.edit_including_shared(by, |site| {
            erased.iter().for_each(|person| site.people_mut().remove(person.number));
            Ok(())
        })?;
        for person in erased {
            self.services.people().anonymise_entries(by, person)?;
            kept.erased_people.push(person.number);
        }
        self.site.store.add_removals(&current.removals)
    }

    /// Keeps each area that somebody is in, because their tickets would otherwise open no exit.
    fn keep_areas(&self, by: &str, current: &CurrentDatabase) -> Result<()> {
        self.site.edit_including_shared(by, |site| {
            for area in current.site.rules.areas.values() {
                if !self.site.store.read_ledger(|ledger| ledger.inside(&area.name, i64::MIN, 1))?.is_empty() {
                    site.keep_area(&current.site, area);
                }
            }
            Ok(())
        })?;
        let (site, now) = (self.site.current()?, self.site.now());
        self.site.store.change_ledger(|ledger| ledger.follow_restore([&current.site, &site], now))
    }

    /// Carries over the spent uses, and with them who is inside.
    fn keep_usages(&self, current: &CurrentDatabase, kept: &mut KeptChanges) -> Result<()> {
        let (site, earlier, mut writes) = (self.site.current()?, self.site.store.usages()?, Vec::new());
        for person in site.people.iter() {
            let now = current.counterpart(person).and_then(|now| current.usages.get(&now.number));
            let then = earlier.get(&person.number).cloned().unwrap_or_default().for_person(person);
            if let Some(now) = now.filter(|now| now.ticket == person.ticket && now.spent >= then.spent) {
                kept.spent_uses += usize::from(now.spent > then.spent);
                writes.push(Write::Usage(person.number, now.clone()));
            }
        }
        self.site.commit(&Vec::from_iter(&writes))
    }

    fn keep_revoked_logins(&self, by: &str, current: &CurrentDatabase, kept: &mut KeptChanges) -> Result<()> {
        for token in self.services.tokens().list()? {
            let is_same = |now: &Token| (&now.name, now.created) == (&token.name, token.created);
            if current.tokens.as_ref().is_some_and(|now| !now.iter().any(is_same)) {
                self.services.tokens().revoke_token(by, &token.name)?;
                kept.revoked_tokens.push(token.name);
            }
        }
        let Some(accounts) = &current.accounts else { return Ok(()) };
        // If this leaves no administrator, the next start prints a link that creates one.
        kept.lowered_accounts = self.site.store.change_accounts(|earlier| {
            let mut lowered = Vec::new();
            for account in earlier.all()? {
                match accounts.iter().find(|now| now.name == account.name) {
                    Some(now) if now.role >= account.role => continue,
                    Some(now) => earlier.set_role(&account.name, now.role)?,
                    None => earlier.remove(&account.name)?,
                }
                lowered.push(account.name);
            }
            Ok(lowered)
        })?;
        Ok(())
    }

    /// Carries over the state of the devices, which a restore does not change.
    fn keep_devices(&self, by: &str, current: &CurrentDatabase) -> Result<()> {
        let (then, now) = (self.site.current()?, &current.site);
        let pick = |then: bool, now: bool| now || then && current.looks_new;
        self.site.edit(by, |site| {
            site.rules_mut().handed_back = pick(then.rules.handed_back, now.rules.handed_back);
            Ok(())
        })?;
        let mut writes =
            Vec::from_iter(self.site.store.openings()?.into_iter().map(|(id, _)| Write::Opening(id, None)));
        writes.extend(current.devices.iter().cloned());
        writes.push(Write::Released(pick(then.released, now.released)));
        writes.push(Write::Lockdown(pick(then.lockdown, now.lockdown)));
        let known =
            current.mirrors.iter().filter(|(_, mirror)| mirror.is_read() && !mirror.had_other_database);
        for (name, mirror) in known.filter(|(_, mirror)| !current.looks_new || !mirror.ours.is_empty()) {
            // A backup from before the floors were adopted does not have them, so they are adopted again.
            let saved: Mirror = self.site.store.state(name)?;
            let lacks_floors =
                !saved.ours.is_empty() && (!saved.has_floor_rules || !saved.table.unadopted.is_empty());
            let has_floor_rules = mirror.has_floor_rules && !lacks_floors;
            writes.push(Write::state(name, &Mirror { has_floor_rules, ..mirror.clone() }));
        }
        self.site.commit(&Vec::from_iter(&writes))?;
        if let Some((alarms, last_number)) = current.alarms.as_ref().filter(|_| !current.looks_new) {
            let shared_seq = if current.is_same_epoch { self.site.store.head()?.epoch_after } else { 0 };
            self.site.store.replace_alarms(alarms, *last_number, shared_seq)?;
        }
        match now.people.last_number() {
            last if last > then.people.last_number() => self.site.store.reserve_numbers(last),
            _ => Ok(()),
        }
    }

    /// Replaces the database with a backup, in one step. A release, a lockdown, a hand-back and the state of the
    /// devices are carried over. Unless `is_exact` is set, so are the later blocks, erasures, spent uses and revoked
    /// logins.
    pub fn restore(config: &Config, by: &str, backup: &Path, is_exact: bool) -> Result<Restored> {
        Self::restore_with_clock(config, by, backup, is_exact, Timestamp::now)
    }

    pub fn restore_with_clock(
        config: &Config,
        by: &str,
        path: &Path,
        is_exact: bool,
        clock: impl Fn() -> Timestamp + Clone + Send + Sync + 'static,
    ) -> Result<Restored> {
        let (data, backup) = (config.data.canonicalize().unwrap_or(config.data.clone()), Backup::open(path)?);
        let (_devices, draft, epoch) =
            (badgewire_storage::lock_devices(&data)?, backup.draft(&data)?, backup.epoch()?);
        // Open the database before taking the edit lock, because opening may migrate it, which takes the same lock.
        let replaced =
            data.exists().then(|| Services::open_with_clock(config.clone(), clock.clone()).ok()).flatten();
        let _editing = badgewire_storage::lock_edits(&data, by)?;
        let wiring = replaced.as_ref().and_then(|services| services.site.store.state("").ok());
        let current = replaced.and_then(|services| CurrentDatabase::read(&services, epoch).ok());
        let services = Services::open_with_clock(Config { data: draft.path(), ..config.clone() }, clock)?;
        services.site.commit(&[&services
            .site
            .change_entry(by, message!(restored_from, path = path.display()))
            .into()])?;
        services.site.follow_later_renames(config, &wiring.unwrap_or_default())?;
        // The controllers may have been written since the backup. A newer mirror replaces these, if there is one.
        for (name, mirror) in services.site.store.states::<Mirror>()? {
            services.site.commit(&[&Write::state(&name, &Mirror { needs_full_read: true, ..mirror })])?;
        }
        let (mut kept, mut returned) = (KeptChanges::default(), Vec::new());
        // A damaged database must not stop its own replacement.
        let has_lost_payments =
            !is_exact && current.is_some() && services.site.store.keep_ledger_of(&data).is_err();
        if let Some(current) = &current {
            services.backups().keep_devices(by, current)?;
            if !is_exact {
                services.backups().keep_areas(by, current)?;
                services.backups().keep_erasures(by, current, &mut kept)?;
                services.backups().keep_blocks(by, current, &mut kept)?;
                services.backups().keep_usages(current, &mut kept)?;
            }
            if !is_exact && !current.looks_new {
                services.backups().keep_revoked_logins(by, current, &mut kept)?;
            }
            let site = services.site.current()?;
            let gone = site
                .people
                .iter()
                .filter(|person| !current.looks_new && current.counterpart(person).is_none());
            returned.extend(gone.map(|person| person.label()));
        }
        drop(services);
        let knows_later_changes =
            !has_lost_payments && current.is_some_and(|current| current.is_fully_read && !current.looks_new);
        Ok(Restored { replaced: draft.replace(&data)?, knows_later_changes, kept, returned })
    }
}
