//! A typed call for each command.

use crate::link::{Link, Received};
use crate::{Error, ErrorKind, Line};
use badgewire_proto::adel::{
    self, Alarm, Command, Destination, Frame, Frames, Io, Medium, Operation, Reading, Reply, Setting, Status,
};
use badgewire_proto::{Invalid, Noise};
use std::collections::VecDeque;
use std::time::Duration;
use tokio::time::Instant;

/// Talks to one ADEL BCR. Connecting resets nothing and moves nothing.
#[derive(Debug)]
pub struct Client {
    pub(crate) link: Link<Frames>,
    pub(super) unsolicited: VecDeque<Reply>,
    pub(super) last_answer: Option<Frame>,
    /// A NAK has gone out since the last command, so a repeat may still come.
    pub(super) has_requested_repeat: bool,
}

/// Sends a command, and returns `$value` if the reply matches the pattern `$answer`.
macro_rules! ask {
    ($client:ident, $command:expr, $answer:pat => $value:expr) => {
        match $client.send(&Frame::Command($command)).await {
            Ok(Frame::Reply($answer)) => Ok($value),
            Ok(other) => Err(Error::new(
                ErrorKind::Damaged,
                format!("the ADEL reader gave an answer that does not fit: {other:?}"),
            )),
            Err(error) => Err(error),
        }
    };
}

fn check(alarm: Alarm) -> Result<(), Error> {
    match alarm {
        Alarm::None => Ok(()),
        Alarm::Jammed => Err(jammed()),
        alarm => Err(refused(alarm)),
    }
}

/// Fails only for a jam. Any other alarm in a status may be left over from an earlier command.
pub(super) fn check_jam(alarm: Alarm) -> Result<(), Error> {
    if alarm == Alarm::Jammed { Err(jammed()) } else { Ok(()) }
}

pub(super) fn jammed() -> Error {
    Error::new(ErrorKind::Jammed, "a ticket is jammed in the ADEL reader")
        .with_hint("take it out by hand; if the jam is still shown then, reset the reader")
}

fn refused(reason: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Refused, format!("the ADEL reader did not do it: {reason}"))
}

fn stored(done: bool) -> Result<(), Error> {
    if done { Ok(()) } else { Err(refused("writing its memory failed")) }
}

impl Client {
    /// Takes the line; the first command opens it.
    pub fn new(line: Line) -> Self {
        Self {
            link: Link::new(line, adel::SERIAL),
            unsolicited: VecDeque::new(),
            last_answer: None,
            has_requested_repeat: false,
        }
    }

    /// Waits up to `time` for a message that the reader sends by itself: a [`Reply::Inserted`] or a
    /// [`Reply::PowerUp`]. Messages that arrived during a command are returned first. If a message arrives
    /// damaged, the reader is asked to repeat it.
    pub async fn next_unsolicited(&mut self, time: Duration) -> Result<Option<Reply>, Error> {
        let (mut wait, mut requested_repeat) = (self.link.wait(time), false);
        while self.unsolicited.is_empty() {
            match self.link.next(&mut wait).await? {
                Some(Received::Frame(frame)) => self.keep_unsolicited(frame),
                Some(Received::Noise(Noise::Parity)) if !requested_repeat => {
                    (wait, requested_repeat) = (self.request_repeat().await?, true)
                }
                Some(Received::Noise(_)) => {}
                None => break,
            }
        }
        Ok(self.unsolicited.pop_front())
    }

    /// The earlier name of [`Client::next_unsolicited`].
    #[deprecated(note = "renamed to `next_unsolicited`")]
    pub async fn unasked(&mut self, time: Duration) -> Result<Option<Reply>, Error> {
        self.next_unsolicited(time).await
    }

    /// Resets the reader (command 01). It ejects the ticket inside, and drops settings that were not stored.
    pub async fn reset(&mut self) -> Result<(), Error> {
        check(ask!(self, Command::Reset, Reply::Reset(alarm) => alarm)?)
    }

    /// Reads the firmware version (command 02).
    pub async fn version(&mut self) -> Result<String, Error> {
        ask!(self, Command::Version, Reply::Version(version) => version)
    }

    /// Reads the status (command 03).
    pub async fn status(&mut self) -> Result<Status, Error> {
        ask!(self, Command::Status, Reply::Status(status) => status)
    }

    /// Makes the reader take in and read the next ticket (command 04). This lasts for one ticket, whose
    /// reading comes from [`Client::next_unsolicited`].
    pub async fn enable_reading(&mut self, medium: Medium) -> Result<Status, Error> {
        let status = ask!(self, Command::EnableReading(medium), Reply::Enabled(status) => status)?;
        if status.alarm == Alarm::AlreadyEnabled { Ok(status) } else { check(status.alarm).map(|()| status) }
    }

    /// Switches reading off (command 05). The command ejects the ticket inside, so it is sent only once. If
    /// the answer is lost, the status shows whether it worked.
    pub async fn disable_reading(&mut self) -> Result<Status, Error> {
        let status = match ask!(self, Command::DisableReading, Reply::Disabled(status) => status) {
            Err(error) if error.kind() == ErrorKind::Unknown => self
                .status_when_idle()
                .await
                .ok()
                .filter(|now| !now.reading_enabled && !now.ticket_inside)
                .ok_or(error)?,
            status => status?,
        };
        check(status.alarm).map(|()| status)
    }

    /// Reads the ticket inside, and then moves it (command 06). A command that moves the ticket is sent only
    /// once. If the ticket stays inside, the reader is asked to repeat its answer until two copies agree.
    pub async fn read(&mut self, medium: Medium, then: Destination) -> Result<Reading, Error> {
        for _ in 0..3 {
            let reading = ask!(self, Command::Read(medium, then), Reply::Read(reading) => reading)?;
            let reading =
                if then == Destination::Stay { self.confirm(reading).await? } else { Some(reading) };
            if let Some(reading) = reading {
                return check(reading.alarm).map(|()| reading);
            }
        }
        Err(self.link.damaged_error("no two copies of the ADEL reader's answer agree".into()))
    }

    /// Moves the ticket without reading it (command 06). This waits for any running command to finish, and is
    /// then sent only once. If the answer is lost or says that the reader is busy, the statuses from before
    /// and after show what happened to the ticket.
    pub async fn move_ticket(&mut self, to: Destination) -> Result<(), Error> {
        let before = match self.status_when_idle().await {
            Ok(status) => Some(status),
            Err(error) => error.ignore_unless_port_error().map(|()| None)?,
        };
        let unknown = match ask!(self, Command::Read(Medium::Nothing, to), Reply::Read(reading) => reading.alarm)
        {
            Ok(Alarm::Busy) => refused(Alarm::Busy).into_unknown(),
            Err(error) if error.kind() == ErrorKind::Unknown => error,
            result => return check(result?),
        };
        let Ok(after) = self.status_when_idle().await else { return Err(unknown) };
        check_jam(after.alarm)?;
        let Some(before) = before else { return Err(unknown) };
        let came_to_front = after.ticket_at_front && !before.ticket_at_front;
        match (to, before.ticket_inside, after.ticket_inside) {
            (Destination::Feed, false, true) if !before.reading_enabled => Ok(()),
            (Destination::Eject, true, false) => Ok(()),
            (Destination::Eject | Destination::PartlyEject, true, _) if came_to_front => Ok(()),
            (Destination::Swallow, true, false) if !came_to_front => Ok(()),
            (Destination::Feed, true, _) => Err(refused(Alarm::TicketInside)),
            (Destination::Eject | Destination::Swallow, true, true) if !after.ticket_at_front => {
                Err(refused("the ticket is still inside"))
            }
            _ => Err(unknown),
        }
    }

    /// Polls the status until the motor has stopped, and returns it.
    pub(super) async fn status_when_idle(&mut self) -> Result<Status, Error> {
        let started = Instant::now();
        loop {
            let status = self.status().await?;
            let is_overdue = started.elapsed() > adel::ANSWER_TIME;
            // No command runs that long, so an alarm 1 that lasts is left over from an earlier one.
            if !status.is_busy() || is_overdue && status.operation == Operation::Idle {
                return Ok(status);
            } else if is_overdue {
                return Err(refused(Alarm::Busy));
            }
            tokio::time::sleep(Duration::from_millis(100)).await;
        }
    }

    /// Passes `text` to the contactless controller (command 07), and returns its answer. It is sent only
    /// once.
    pub async fn contactless(&mut self, text: &str) -> Result<String, Error> {
        ask!(self, Command::Contactless(text.into()), Reply::Contactless(answer) => answer)?
            .map_err(|error| refused(error).with_source(error))
    }

    /// Reads the inputs and outputs (command 08).
    pub async fn io(&mut self) -> Result<Io, Error> {
        ask!(self, Command::Io, Reply::Io(io) => io)
    }

    /// Sets all four outputs (command 09). It is sent only once. If the answer is lost, the outputs are read
    /// back to see whether it worked.
    pub async fn set_outputs(&mut self, outputs: [bool; 4]) -> Result<Io, Error> {
        let io = match ask!(self, Command::SetOutputs(outputs), Reply::OutputsSet(io) => io) {
            Err(error) if error.kind() == ErrorKind::Unknown => self.io().await.map_err(|_| error)?,
            result => result?,
        };
        if io.outputs == outputs { Ok(io) } else { Err(refused("its outputs are not as they were set")) }
    }

    /// Switches one of the outputs 1 to 4, and keeps the others as they are (commands 08 and 09).
    pub async fn set_output(&mut self, number: u8, on: bool) -> Result<Io, Error> {
        let number = Invalid::check("output", number, 1..=4)?;
        let mut outputs = self.io().await?.outputs;
        outputs[usize::from(number) - 1] = on;
        self.set_outputs(outputs).await
    }

    /// Reads a setting, in tenths of a millimetre. No command reads one, so this sends a value that is out of
    /// range, and the reader answers with its current value. The two reading positions accept every value, so
    /// for them the result is `None`.
    pub async fn setting(&mut self, setting: Setting) -> Result<Option<u32>, Error> {
        let impossible = match setting {
            Setting::TicketLength | Setting::BarcodeHeight => 0,
            Setting::LaserPosition => 99_999,
            _ => return Ok(None),
        };
        ask!(self, Command::Set(setting, impossible), Reply::Set(_, value) => Some(value))
    }

    /// Sets a distance in tenths of a millimetre (commands 10, 13, 15, 17 and 19), and checks that the reader
    /// took it. The value lasts until the next reset.
    pub async fn set(&mut self, setting: Setting, tenths: u32) -> Result<(), Error> {
        setting.check(tenths)?;
        let kept = ask!(self, Command::Set(setting, tenths), Reply::Set(_, value) => value)?;
        if kept == tenths {
            Ok(())
        } else {
            Err(refused(format!("it kept a {setting} of {} mm", f64::from(kept) / 10.0)))
        }
    }

    /// Stores the current value of a setting, so that it survives a reset (commands 11, 14, 16, 18 and 20).
    pub async fn store(&mut self, setting: Setting) -> Result<(), Error> {
        stored(ask!(self, Command::Store(setting), Reply::Stored(_, done) => done)?)
    }

    /// Restores the default settings (command 12).
    pub async fn restore_defaults(&mut self) -> Result<(), Error> {
        stored(ask!(self, Command::RestoreDefaults, Reply::DefaultsRestored(done) => done)?)
    }

    /// Measures the round-trip time of one status request (command 03). It is not repeated.
    pub async fn ping(&mut self) -> Result<Duration, Error> {
        self.link.line.open().await?;
        let start = Instant::now();
        self.attempt(&Frame::Command(Command::Status), 1).await.map(|_| start.elapsed())
    }
}
