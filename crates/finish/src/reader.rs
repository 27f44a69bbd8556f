//! The task that owns the reader's line.

use crate::{FetchScope, Finish, Topic, now};
use badgewire_host::{ErrorKind, Event, Line, Listener, StatusRequester};
use badgewire_messages::{Error, Message, message};
use badgewire_race::{Arrival, Race, Read, ReaderState};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;
use tokio::sync::{mpsc, watch};
use tokio::task::spawn_blocking;
use tokio::time::{Instant, sleep};

const RETRY: Duration = Duration::from_secs(1);
/// How often the MTR is asked for its status while a read may be missing.
const CHECK_INTERVAL: Duration = Duration::from_secs(5);
/// How often the MTR is asked while everybody is back. It is also the delay before the next check after a fetch has
/// failed, during which cards are read.
const IDLE_INTERVAL: Duration = Duration::from_secs(30);

/// What the reader's task reports to the terminal.
pub enum ReaderEvent {
    Arrival(Arc<Race>, Arrival),
    Trouble(Message),
    /// The result of a fetch.
    Fetched(Message),
}

type ReaderEventSender = std::sync::mpsc::Sender<ReaderEvent>;

/// What has happened on the line.
#[derive(Clone)]
enum Input {
    Read(Read),
    /// An MTR's serial number and its newest package.
    Status(u16, u32),
    NoMtr,
    Disconnected,
}

/// Inputs are stored in the order in which they came, so a status never overtakes a read.
struct Queue<'a> {
    inputs: mpsc::UnboundedSender<Input>,
    /// How many of the waiting inputs are reads.
    reads: &'a AtomicUsize,
}

impl Queue<'_> {
    fn push(&self, input: Input) {
        self.reads.fetch_add(matches!(input, Input::Read(_)).into(), Ordering::Relaxed);
        let _ = self.inputs.send(input);
    }
}

impl Finish {
    fn warn(&self, topic: Topic, notice: Option<Message>, terminal: &ReaderEventSender) {
        if self.notify(topic, notice.clone()) {
            notice.into_iter().for_each(|notice| _ = terminal.send(ReaderEvent::Trouble(notice)));
        }
    }

    fn store_input(&self, input: Input) -> badgewire_messages::Result<Option<Arrival>> {
        match input {
            Input::Read(read) => return self.add_live_read(read),
            Input::Status(mtr, newest) => {
                if self.edit(|race| race.edit_reader(|reader| reader.note_status(mtr, newest)))? {
                    self.fetch(FetchScope::Missed);
                }
            }
            Input::NoMtr => self.edit(|race| race.edit_reader(ReaderState::connect_without_mtr))?,
            Input::Disconnected => self.edit(|race| race.edit_reader(ReaderState::disconnect))?,
        }
        Ok(None)
    }

    /// Stores the inputs in order. If one cannot be stored, it is tried again and the others wait behind it.
    async fn store_inputs(
        self: &Arc<Self>,
        mut inputs: mpsc::UnboundedReceiver<Input>,
        reads: &AtomicUsize,
        terminal: &ReaderEventSender,
    ) {
        while let Some(input) = inputs.recv().await {
            loop {
                let (finish, input) = (self.clone(), input.clone());
                let why = match spawn_blocking(move || finish.store_input(input)).await {
                    Ok(Ok(arrival)) => {
                        break arrival.into_iter().for_each(|arrival| {
                            _ = terminal.send(ReaderEvent::Arrival(self.race(), arrival))
                        });
                    }
                    Ok(Err(error)) => error.in_full(),
                    Err(error) => Error::internal(error).message,
                };
                let notice = message!(reads_wait_for_disk, count = reads.load(Ordering::Relaxed), why);
                self.warn(Topic::Disk, Some(notice), terminal);
                sleep(RETRY).await;
            }
            reads.fetch_sub(matches!(input, Input::Read(_)).into(), Ordering::Relaxed);
            self.notify(Topic::Disk, None);
        }
    }

    /// Asks for the MTR's status when there is a reason to. This future never completes.
    ///
    /// A request during a read may damage the record, so a connected MTR is not asked while runners are out. Once all
    /// are back it is asked regularly, because a cable that is pulled out at the MTR's end causes no error.
    async fn check_mtr(&self, requester: StatusRequester, delay: Duration) {
        sleep(delay).await;
        loop {
            requester.request();
            let asked = Instant::now();
            loop {
                sleep(RETRY).await;
                let (race, waited) = (self.race(), asked.elapsed());
                if waited >= CHECK_INTERVAL && race.reader().needs_check()
                    || waited >= IDLE_INTERVAL && race.reader().has_mtr() && race.forest(now()).is_all_back()
                {
                    break;
                }
            }
        }
    }

    async fn listen(&self, mut listener: Listener, queue: &Queue<'_>, terminal: &ReaderEventSender) {
        self.notify(Topic::Reader, None);
        let mut is_unplugged = false;
        while let Some(event) = listener.next().await {
            match event {
                Event::Ecard(card) => {
                    queue.push(Input::Read(Read { card, at: Some(now()), stamp: None }));
                    if !is_unplugged {
                        queue.push(Input::NoMtr);
                    }
                }
                Event::Stored(record) => queue.push(Input::Read(Read { at: Some(now()), ..record.into() })),
                Event::Reconnected => {
                    is_unplugged = false;
                    listener.status_requester().request();
                }
                // A port that fails again before it has reconnected is not reported a second time.
                Event::MtrStatus(status) if !is_unplugged => {
                    queue
                        .push(status.map_or(Input::NoMtr, |status| Input::Status(status.mtr, status.newest)));
                    continue;
                }
                // Silence is not a fault, because a reader sends nothing until it gets a card.
                Event::Trouble(error) if error.kind() != ErrorKind::Silent => {
                    is_unplugged |= error.kind() != ErrorKind::Damaged;
                    let error = Error::from(error).in_full();
                    let (what, input) = match is_unplugged {
                        true => (message!(reader_unplugged, error), Input::Disconnected),
                        false => (message!(card_not_read, error), Input::NoMtr),
                    };
                    queue.push(input);
                    self.warn(Topic::Reader, Some(what), terminal);
                    continue;
                }
                _ => continue,
            }
            self.notify(Topic::Reader, None);
        }
    }

    /// Reads cards until `stop` changes, and then stores the reads that are still waiting. If the port does not open,
    /// it keeps trying.
    pub async fn serve(
        self: Arc<Self>,
        line: impl Fn() -> Line,
        terminal: ReaderEventSender,
        mut stop: watch::Receiver<()>,
    ) {
        let ((inputs, waiting), reads) = (mpsc::unbounded_channel(), AtomicUsize::new(0));
        let read = async {
            let (queue, mut request) = (Queue { inputs, reads: &reads }, self.requested_fetch.subscribe());
            let mut delay = Duration::ZERO;
            loop {
                let mut is_stopped = false;
                let interrupted = async {
                    tokio::select! { _ = request.wait_for(Option::is_some) => {}, _ = stop.changed() => is_stopped = true }
                };
                match Listener::mtr(line()).await {
                    Ok(listener) => {
                        let (stopper, check) =
                            (listener.stopper(), self.check_mtr(listener.status_requester(), delay));
                        tokio::join!(self.listen(listener, &queue, &terminal), async {
                            tokio::select! { () = interrupted => {}, () = check => {} }
                            stopper.stop();
                        });
                    }
                    Err(error) => {
                        delay = Duration::ZERO;
                        queue.push(Input::Disconnected);
                        let notice = message!(reader_unplugged, error = Error::from(error).in_full());
                        self.warn(Topic::Reader, Some(notice), &terminal);
                        tokio::select! { () = interrupted => {}, () = sleep(RETRY) => continue }
                    }
                }
                let Some(scope) = (*request.borrow()).filter(|_| !is_stopped) else { return };
                // It is safe to stop during a fetch, because the reads stay in the MTR.
                let fetched = tokio::select! { fetched = self.run_fetch(line(), scope) => fetched, _ = stop.changed() => return };
                delay = if fetched.is_ok() { Duration::ZERO } else { IDLE_INTERVAL };
                self.requested_fetch
                    .send_if_modified(|request| request.take_if(|request| *request == scope).is_some());
                let notice = fetched.unwrap_or_else(|error| error.in_full());
                self.notify(Topic::Fetching, None);
                self.notify(Topic::Fetched, Some(notice.clone()));
                let _ = terminal.send(ReaderEvent::Fetched(notice));
            }
        };
        tokio::join!(read, self.store_inputs(waiting, &reads, &terminal));
    }
}
