//! Checks that a controller's tables still match its mirror, without reading them all at once.

use super::progress::Work;
use super::reading::FullRead;
use super::{SyncTarget, TableSync};
use crate::lines::soyal::bus::{BusController, Interruption};
use crate::lines::soyal::scheduler::Urgency;
use crate::lines::soyal::table_read::{self, Piece};
use crate::model::Phase;
use badgewire_access::low_32_bits;
use badgewire_access::tables::Holder;
use badgewire_proto::soyal::Record;
use std::collections::BTreeSet;
use std::time::Duration;
use tokio::time::Instant;

pub(super) const MAX_WAIT: Duration = Duration::from_secs(2);
const BLOCK: u16 = 8;
/// The pause between audits while the log has a backlog, which needs the wire.
const BACKLOG_PAUSE: Duration = Duration::from_secs(20);
/// A read that the controller did not support is tried again this often.
const PROBE_INTERVAL: Duration = Duration::from_secs(3600);

pub(super) struct Audit {
    pub due: Instant,
    last: Instant,
    count: usize,
    /// How many pieces the first pass has read. That pass is quicker than the later ones, because anything may have
    /// been changed while the controller was offline. It is `None` when the pass is over.
    first_pass: Option<usize>,
}

/// The controllers of a line begin their audits one after another, and not all at once.
fn first_audit(controller: &BusController) -> Instant {
    Instant::now()
        + Duration::from_secs(3)
            * (u32::from(controller.config.node.get()) % controller.bus.pacing.controllers)
}

impl Audit {
    pub fn new() -> Self {
        Self { due: Instant::now(), last: Instant::now(), count: 0, first_pass: None }
    }

    pub fn skip_first_pass(&mut self, controller: &BusController) {
        (self.first_pass, self.due) = (None, first_audit(controller) + MAX_WAIT);
    }
}

/// The part of the tables that a log record has cast doubt on.
#[derive(Clone, Copy)]
pub(in crate::lines::soyal) enum Suspect {
    Slot(u16),
    ZonesOfSlot(u16),
}

/// Asks for an audit if the controller has decided otherwise than its mirror would. The record was made after `since`.
pub(in crate::lines::soyal) fn compare_record(
    controller: &BusController,
    record: &Record,
    channel: usize,
    since: Option<Instant>,
) {
    let was_in_step = controller.in_step_since.get().is_some_and(|in_step| Some(in_step) <= since);
    let Some((card, time)) = record.card().zip(record.time().datetime()).filter(|_| was_in_step) else {
        return;
    };
    let table = &controller.mirror.borrow().table;
    let holder = Holder::Card(low_32_bits(card));
    let slot =
        || table.slots.iter().find(|(_, user_slot)| user_slot.holder() == holder).map(|(&slot, _)| slot);
    let suspect = match record.code() {
        Record::GRANTED | Record::GRANTED_BY_BOTH if !table.admits(card, channel, time) => slot()
            .map(Suspect::ZonesOfSlot)
            .or(record.user().filter(|&slot| slot < table.capacity).map(Suspect::Slot)),
        Record::UNKNOWN_CARD => slot().map(Suspect::Slot),
        Record::OUTSIDE_ZONE if table.admits(card, channel, time) => slot().map(Suspect::ZonesOfSlot),
        _ => None,
    };
    if suspect.is_some() {
        controller.suspect.set(suspect);
        controller.suspect_found.notify_one();
    }
}

impl TableSync<'_> {
    /// Fails if one of the pieces differs from the mirror.
    async fn compare(
        &self,
        pieces: impl IntoIterator<Item = Piece>,
        urgency: Urgency,
        target: SyncTarget,
    ) -> Result<(), Interruption> {
        let table_read = self.long_work(urgency, target);
        for piece in pieces {
            if table_read.read(&piece).await? {
                return Err(Interruption::MirrorMismatch);
            }
        }
        Ok(())
    }

    /// Reads one user before the first write to a controller that has come online, since it may be another one. If the
    /// slot behind that user is `slot_to_write`, it is read too, and the result is true.
    pub(super) async fn recognise(
        &mut self,
        slot_to_write: Option<u16>,
        urgency: Urgency,
        target: SyncTarget,
    ) -> Result<bool, Interruption> {
        let newest = self.controller.mirror.borrow().table.slots.keys().next_back().copied();
        let Some(slot) = newest.filter(|_| !self.connection.is_recognised) else { return Ok(false) };
        let reads_both = slot_to_write == Some(slot + 1);
        self.short_work(urgency, target).check_records(slot..slot + 1 + u16::from(reads_both)).await?;
        self.connection.is_recognised = true;
        Ok(reads_both)
    }

    /// Compares a sample with the mirror: the first user, the last user, the free slot behind it, and the zones in use.
    pub(super) async fn check_sample(&mut self, target: SyncTarget) -> Result<(), Interruption> {
        if self.connection.is_checked {
            return Ok(());
        }
        self.progress.report(Phase::Reading, target.version, Work { left: 1, ..Work::default() });
        self.probe(target).await?;
        let (users, zones) = {
            let table = &self.controller.mirror.borrow().table;
            let first = table.slots.keys().next().map(|&slot| slot..slot + 1);
            let last = table.slots.keys().next_back().map(|&slot| slot..table.capacity.min(slot + 2));
            let zones =
                BTreeSet::from_iter(table.slots.values().flat_map(|user_slot| table.zones_of(user_slot)));
            ([first, last], zones)
        };
        self.compare(users.into_iter().flatten().map(Piece::Users), self.check_urgency(target), target)
            .await?;
        for index in zones {
            // A gateway with a full disk may have written the zone without a trace. It is put right before the rest is read.
            if self.long_work(self.check_urgency(target), target).read(&Piece::Zone(index)).await? {
                self.full_read.get_or_insert(FullRead::new(false));
            }
        }
        self.note_advance();
        (self.connection.is_recognised, self.connection.is_checked) = (true, true);
        self.audit.first_pass.get_or_insert(0);
        self.audit.due = first_audit(self.controller);
        Ok(())
    }

    async fn check_suspect(&self, suspect: Suspect, target: SyncTarget) -> Result<(), Interruption> {
        let (Suspect::Slot(slot) | Suspect::ZonesOfSlot(slot)) = suspect;
        self.compare([Piece::Users(slot..slot + 1)], Urgency::Routine, target).await?;
        if matches!(suspect, Suspect::Slot(_)) {
            return Ok(());
        }
        let zones = {
            let table = &mut self.controller.mirror.borrow_mut().table;
            if !table.can_read_zones() {
                table.forget_unreadable();
                return Err(Interruption::Replan);
            }
            table.slots.get(&slot).map_or(Vec::new(), |user_slot| table.zones_of(user_slot))
        };
        self.compare(zones.into_iter().map(Piece::Zone), Urgency::Routine, target).await
    }

    /// Reads two pieces. One is the next user who is known to be in the controller, which shows at once if it has been
    /// wiped. The other is the next piece of all the tables.
    async fn audit(&mut self, target: SyncTarget) -> Result<(), Interruption> {
        let (controller, readable_slots) = (self.controller, self.probe(target).await?);
        let (all, index) = match self.audit.first_pass {
            // The holidays and the settings are the last two pieces. They matter most, so they are read first.
            Some(pieces_read) => {
                let all = self.all_pieces(readable_slots);
                let index = all.len() - 2 + pieces_read;
                (all, index)
            }
            None => (table_read::pieces(controller.dialect(), readable_slots, BLOCK), self.audit.count),
        };
        let (piece_count, next) = (all.len(), all[index % all.len()].clone());
        drop(all);
        let known = {
            let slots = &controller.mirror.borrow().table.slots;
            slots.keys().nth(self.audit.count % slots.len().max(1)).map(|&slot| Piece::Users(slot..slot + 1))
        };
        let wire_time = controller.table_wire_time.get();
        let settings = self.settings_to_audit();
        self.compare(known.into_iter().chain([next]).chain(settings), Urgency::Audit, target).await?;
        (self.audit.count, self.audit.last) = (self.audit.count + 1, Instant::now());
        self.audit.first_pass = self.audit.first_pass.map(|read| read + 1).filter(|&read| read < piece_count);
        let time = controller.table_wire_time.get() - wire_time;
        self.audit.due =
            Instant::now() + controller.bus.pacing.audit_pause(time, self.audit.first_pass.is_some());
        Ok(())
    }

    pub(super) async fn audit_if_due(&mut self, target: SyncTarget) -> Result<(), Interruption> {
        let controller = self.controller;
        if let Some(suspect) = controller.suspect.take().filter(|_| !controller.is_handed_back()) {
            return self.check_suspect(suspect, target).await;
        } else if Instant::now() < self.audit.due {
            return Ok(());
        } else if controller.is_handed_back()
            || controller.has_backlog.get() && self.audit.last.elapsed() < BACKLOG_PAUSE
        {
            self.audit.due = Instant::now() + MAX_WAIT;
            return Ok(());
        } else if self.last_probe.elapsed() >= PROBE_INTERVAL {
            let has_other_features = self.long_work(Urgency::Audit, target).probe_reads().await?;
            self.last_probe = Instant::now();
            if has_other_features {
                return Err(Interruption::MirrorMismatch);
            }
        }
        self.audit(target).await
    }
}
