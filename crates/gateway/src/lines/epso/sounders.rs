//! A siren and a bell on the spare outputs of a reader.

use super::{HOLD_PULSE, Reader, Worker};
use crate::model::{DoorAction, Mode, OrderOutcome, author};
use badgewire_host::Error;
use badgewire_proto::epso::Output;
use std::collections::BTreeMap;
use std::time::Duration;
use tokio::time::Instant;

/// A bell that cannot be rung within this time stays silent, because a late bell would mislead.
const MAX_BELL_DELAY: Duration = Duration::from_secs(10);

#[derive(Default)]
pub(super) struct Sounders {
    /// Since when the siren is wanted, and whether an operator has asked for it.
    siren_wanted: Option<(Instant, bool)>,
    siren_renewed_at: Option<Instant>,
    /// For each door, the number of alarms that the siren has already been started for.
    alarmed_doors: BTreeMap<String, u64>,
    /// The author of a ring that has still to be sent, and the time at which it is dropped.
    ring_due: Option<(&'static str, Instant)>,
    rings_until: Option<Instant>,
    /// The last minute for which the bell's schedule was looked at, counted from the Unix epoch.
    checked_minute: i64,
}

impl Worker<'_> {
    /// Switches the siren on for a timed pulse, which has to be renewed. So a dead gateway leaves no siren sounding.
    async fn switch_siren(&mut self, index: usize, is_on: bool) -> Result<(), Error> {
        let Some(siren) = self.readers[index].door_control.config.equipment.siren else { return Ok(()) };
        let output = Output::ALL[usize::from(siren.output)];
        if is_on {
            self.switch_on(index, output, Some(HOLD_PULSE)).await?;
        } else {
            let result = self.client.switch_off(self.readers[index].id, output).await;
            self.note_result(index, result)?;
        }
        let reader = &mut self.readers[index];
        reader.sounders.siren_renewed_at = Some(Instant::now());
        self.live.update_door(reader.door_control.name(), |state| state.alarm_output = Some(is_on));
        Ok(())
    }

    /// Starts a siren for each new alarm at its doors, and stops it when none has one any longer.
    pub(super) fn follow_alarms(&mut self) {
        let alarms = self.live.audible_alarms.get();
        for Reader { door_control, sounders, .. } in &mut self.readers {
            let Some(siren) = door_control.config.equipment.siren else { continue };
            let is_heard = |door: &String| siren.is_for_site || door == door_control.name();
            let doors = alarms.iter().filter(|(door, _)| is_heard(door));
            let doors = BTreeMap::from_iter(doors.map(|(door, &count)| (door.clone(), count)));
            let is_by_hand = sounders.siren_wanted.is_some_and(|(_, is_by_hand)| is_by_hand);
            if doors.iter().any(|(door, count)| sounders.alarmed_doors.get(door) < Some(count)) {
                sounders.siren_wanted = Some((Instant::now(), is_by_hand));
            } else if doors.is_empty() && !is_by_hand {
                sounders.siren_wanted = None;
            }
            sounders.alarmed_doors = doors;
        }
    }

    /// Carries out an operator's order. Switching the siren off also silences the alarms that it is sounding for.
    pub(super) async fn order_siren(&mut self, index: usize, is_on: bool) -> Result<(), Error> {
        self.switch_siren(index, is_on).await?;
        self.readers[index].sounders.siren_wanted = is_on.then(|| (Instant::now(), true));
        Ok(())
    }

    pub(super) async fn ring(&mut self, index: usize) -> Result<(), Error> {
        let Some(bell) = self.readers[index].door_control.config.equipment.bell else { return Ok(()) };
        self.readers[index].sounders.rings_until = Some(Instant::now() + bell.time);
        self.switch_on(index, Output::ALL[usize::from(bell.output)], Some(bell.time)).await
    }

    /// Returns whether these keys are the bell's. While a PIN is awaited, they are not.
    pub(super) fn press_bell(&mut self, index: usize, keys: &str) -> bool {
        let reader = &mut self.readers[index];
        let is_bell = reader.door_control.config.equipment.bell.is_some_and(|bell| bell.keys == Some(keys))
            && reader.door_control.card_awaiting_pin().is_none();
        if is_bell && reader.sounders.rings_until.is_none_or(|until| until <= Instant::now()) {
            reader.sounders.ring_due = Some((author::KEYPAD, Instant::now() + MAX_BELL_DELAY));
        }
        is_bell
    }

    fn journal_order(&self, index: usize, action: DoorAction, by: &str, result: Result<(), Error>) {
        let result = result.map_err(badgewire_messages::Error::from);
        let event = action.event(self.readers[index].door_control.name(), by, OrderOutcome::of(&result));
        self.live.journal(self.live.entry(event).with_detail(result.err().map(|error| error.in_full())));
    }

    async fn update_siren(&mut self, index: usize) {
        let reader = &mut self.readers[index];
        let Some(siren) = reader.door_control.config.equipment.siren else { return };
        let sounders = &mut reader.sounders;
        sounders.siren_wanted.take_if(|(since, _)| siren.time.is_some_and(|time| since.elapsed() >= time));
        let (is_wanted, confirmed) =
            (sounders.siren_wanted.is_some(), self.live.door(reader.door_control.name()).alarm_output);
        let needs_renewal =
            is_wanted && sounders.siren_renewed_at.is_none_or(|at| at.elapsed() >= HOLD_PULSE / 3);
        // A switch that fails is still due in the next cycle.
        if (confirmed != Some(is_wanted) || needs_renewal)
            && self.switch_siren(index, is_wanted).await.is_ok()
            && confirmed.unwrap_or(false) != is_wanted
        {
            let action = if is_wanted { DoorAction::AlarmOn } else { DoorAction::AlarmOff };
            self.journal_order(index, action, author::GATEWAY, Ok(()));
        }
    }

    async fn update_bell(&mut self, index: usize) {
        let reader = &mut self.readers[index];
        if reader.door_control.config.equipment.bell.is_none() {
            return;
        }
        let (now, is_clock_wrong) = self.live.site.trusted_time();
        let (minute, into_minute) =
            (now.as_second() / 60, Duration::from_secs(now.as_second().unsigned_abs() % 60));
        if !is_clock_wrong
            && std::mem::replace(&mut reader.sounders.checked_minute, minute) != minute
            && self.live.site.loaded().is_bell_time(reader.door_control.name(), now)
        {
            reader.sounders.ring_due =
                Some((author::SCHEDULE, Instant::now() + MAX_BELL_DELAY.saturating_sub(into_minute)));
        }
        if self.readers[index].sounders.ring_due.is_some()
            && !self.is_behind()
            && let Some((by, deadline)) = self.readers[index].sounders.ring_due.take()
            && Instant::now() < deadline
        {
            let result = self.ring(index).await;
            self.journal_order(index, DoorAction::Ring, by, result);
        }
    }

    pub(super) async fn update_sounders(&mut self, index: usize) {
        if self.live.mode == Mode::Serve {
            self.update_siren(index).await;
            self.update_bell(index).await;
        }
    }
}
