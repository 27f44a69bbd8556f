//! The task that owns the reader's line.

use crate::{Finish, Scope, Topic, now};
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
/// How often it is asked while everybody is back, and how long cards are read after a fetch has failed.
const IDLE_INTERVAL: Duration = Duration::from_secs(30);

/// For the terminal.
pub enum News {
    Arrival(Arc<Race>, Arrival),
    Trouble(Message),
    /// What a fetch came to.
    Fetched(Message),
}

type NewsSender = std::sync::mpsc::Sender<News>;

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
    /// How many of them are reads.
    reads: &'a AtomicUsize,
}

impl Queue<'_> {
    fn push(&self, input: Input) {
        self.reads.fetch_add(matches!(input, Input::Read(_)).into(), Ordering::Relaxed);
        let _ = self.inputs.send(input);
    }
}

impl Finish {
    fn warn(&self, topic: Topic, words: Option<Message>, tell: &NewsSender) {
        if self.notify(topic, words.clone()) {
            words.into_iter().for_each(|words| _ = tell.send(News::Trouble(words)));
        }
    }

    fn store_input(&self, input: Input) -> badgewire_messages::Result<Option<Arrival>> {
        match input {
            Input::Read(read) => return self.take(read),
            Input::Status(mtr, newest) => {
                if self.edit(|race| race.edit_reader(|reader| reader.note_status(mtr, newest)))? {
                    self.fetch(Scope::Missed);
                }
            }
            Input::NoMtr => self.edit(|race| race.edit_reader(ReaderState::connect_without_mtr))?,
            Input::Disconnected => self.edit(|race| race.edit_reader(ReaderState::disconnect))?,
        }
        Ok(None)
    }

    /// Stores each input in its turn. While the disk refuses one, the others wait behind it.
    async fn keep(
        self: &Arc<Self>,
        mut inputs: mpsc::UnboundedReceiver<Input>,
        reads: &AtomicUsize,
        tell: &NewsSender,
    ) {
        while let Some(input) = inputs.recv().await {
            loop {
                let (finish, input) = (self.clone(), input.clone());
                let why = match spawn_blocking(move || finish.store_input(input)).await {
                    Ok(Ok(arrival)) => {
                        break arrival
                            .into_iter()
                            .for_each(|arrival| _ = tell.send(News::Arrival(self.race(), arrival)));
                    }
                    Ok(Err(error)) => error.in_full(),
                    Err(error) => Error::internal(error).message,
                };
                let words = message!(reads_wait_for_disk, count = reads.load(Ordering::Relaxed), why);
                self.warn(Topic::Disk, Some(words), tell);
                sleep(RETRY).await;
            }
            reads.fetch_sub(matches!(input, Input::Read(_)).into(), Ordering::Relaxed);
            self.notify(Topic::Disk, None);
        }
    }

    /// Asks for the MTR's status when there is a reason to. It never ends.
    ///
    /// A question during a read may damage the record, so a connected MTR is left alone while runners
    /// are out. Once all are back it is asked, since a cable that is pulled at its end causes no error.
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

    async fn listen(&self, mut listener: Listener, queue: &Queue<'_>, tell: &NewsSender) {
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
                // A reader says nothing until a card comes.
                Event::Trouble(error) if error.kind() != ErrorKind::Silent => {
                    is_unplugged |= error.kind() != ErrorKind::Damaged;
                    let error = Error::from(error).in_full();
                    let (what, input) = match is_unplugged {
                        true => (message!(reader_unplugged, error), Input::Disconnected),
                        false => (message!(card_not_read, error), Input::NoMtr),
                    };
                    queue.push(input);
                    self.warn(Topic::Reader, Some(what), tell);
                    continue;
                }
                _ => continue,
            }
            self.notify(Topic::Reader, None);
        }
    }

    /// Reads cards until `stop` changes, and then stores those that it holds. A port that does not open
    /// is tried again and again.
    pub async fn serve(
        self: Arc<Self>,
        line: impl Fn() -> Line,
        tell: NewsSender,
        mut stop: watch::Receiver<()>,
    ) {
        let ((inputs, waiting), reads) = (mpsc::unbounded_channel(), AtomicUsize::new(0));
        let read = async {
            let (queue, mut wanted) = (Queue { inputs, reads: &reads }, self.wanted.subscribe());
            let mut delay = Duration::ZERO;
            loop {
                let mut is_stopped = false;
                let interrupted = async {
                    tokio::select! { _ = wanted.wait_for(Option::is_some) => {}, _ = stop.changed() => is_stopped = true }
                };
                match Listener::mtr(line()).await {
                    Ok(listener) => {
                        let (stopper, check) =
                            (listener.stopper(), self.check_mtr(listener.status_requester(), delay));
                        tokio::join!(self.listen(listener, &queue, &tell), async {
                            tokio::select! { () = interrupted => {}, () = check => {} }
                            stopper.stop();
                        });
                    }
                    Err(error) => {
                        delay = Duration::ZERO;
                        queue.push(Input::Disconnected);
                        let words = message!(reader_unplugged, error = Error::from(error).in_full());
                        self.warn(Topic::Reader, Some(words), &tell);
                        tokio::select! { () = interrupted => {}, () = sleep(RETRY) => continue }
                    }
                }
                let Some(scope) = (*wanted.borrow()).filter(|_| !is_stopped) else { return };
                // What is not taken now is still in the MTR.
                let fetched = tokio::select! { fetched = self.run_fetch(line(), scope) => fetched, _ = stop.changed() => return };
                delay = if fetched.is_ok() { Duration::ZERO } else { IDLE_INTERVAL };
                self.wanted.send_if_modified(|wanted| wanted.take_if(|wanted| *wanted == scope).is_some());
                let words = fetched.unwrap_or_else(|error| error.in_full());
                self.notify(Topic::Fetching, None);
                self.notify(Topic::Fetched, Some(words.clone()));
                let _ = tell.send(News::Fetched(words));
            }
        };
        tokio::join!(read, self.keep(waiting, &reads, &tell));
    }
}
