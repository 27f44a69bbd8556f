//! The tasks that own the readers' lines.

use crate::{FetchScope, Finish, Reader, Topic, now};
use badgewire_host::{ErrorKind, Event, Line, Listener, Port, StatusRequester};
use badgewire_messages::{Error, Message, message};
use badgewire_race::{Arrival, Race, Read};
use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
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
    /// The number of the reader is given if there are several.
    Arrival(Arc<Race>, Arrival, Option<usize>),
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
    /// The organiser has taken the reader out of use.
    Removed,
}

/// Inputs are stored in the order in which they came, so a status never overtakes a read.
#[derive(Clone)]
struct Queue<'a> {
    /// The index of the reader whose inputs this end of the queue takes.
    index: usize,
    inputs: mpsc::UnboundedSender<(usize, Input)>,
    /// How many of the waiting inputs are reads.
    reads: &'a AtomicUsize,
}

impl Queue<'_> {
    fn push(&self, input: Input) {
        self.reads.fetch_add(matches!(input, Input::Read(_)).into(), Ordering::Relaxed);
        let _ = self.inputs.send((self.index, input));
    }
}

impl Finish {
    /// Adds the reader's number to a notice, if there are several readers.
    pub(crate) fn about_reader(&self, index: usize, notice: Message) -> Message {
        if self.view.borrow().readers.len() > 1 {
            notice.at(message!(place_reader, number = index + 1))
        } else {
            notice
        }
    }

    fn warn(&self, topic: Topic, notice: Option<Message>, terminal: &ReaderEventSender) {
        if self.notify(topic, notice.clone()) {
            notice.into_iter().for_each(|notice| _ = terminal.send(ReaderEvent::Trouble(notice)));
        }
    }

    fn store_input(&self, index: usize, input: Input) -> badgewire_messages::Result<Option<Arrival>> {
        match input {
            Input::Read(read) => return self.add_live_read(index, read),
            Input::Status(mtr, newest) => {
                if self.edit(|race| race.edit_reader(|reader| reader.note_status(index, mtr, newest)))? {
                    self.fetch_from(index, FetchScope::Missed);
                }
            }
            Input::NoMtr => self.edit(|race| race.edit_reader(|reader| reader.connect_without_mtr(index)))?,
            Input::Disconnected => self.edit(|race| race.edit_reader(|reader| reader.disconnect(index)))?,
            Input::Removed => {
                self.edit(|race| race.edit_reader(|reader| reader.remove(index)))?;
                self.update_view(|view| {
                    view.readers.remove(&index);
                    for topic in [Topic::Reader, Topic::Fetching, Topic::Fetched] {
                        view.notices.remove(&topic(index));
                    }
                });
            }
        }
        Ok(None)
    }

    /// Stores the inputs in order. If one cannot be stored, it is tried again and the others wait behind it.
    async fn store_inputs(
        self: &Arc<Self>,
        mut inputs: mpsc::UnboundedReceiver<(usize, Input)>,
        reads: &AtomicUsize,
        terminal: &ReaderEventSender,
    ) {
        while let Some((index, input)) = inputs.recv().await {
            loop {
                let (finish, input) = (self.clone(), input.clone());
                let why = match spawn_blocking(move || finish.store_input(index, input)).await {
                    Ok(Ok(arrival)) => {
                        let number = (self.view.borrow().readers.len() > 1).then_some(index + 1);
                        break arrival.into_iter().for_each(|arrival| {
                            _ = terminal.send(ReaderEvent::Arrival(self.race(), arrival, number))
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
    async fn check_mtr(&self, index: usize, requester: StatusRequester, delay: Duration) {
        sleep(delay).await;
        loop {
            requester.request();
            let asked = Instant::now();
            loop {
                sleep(RETRY).await;
                let (race, waited) = (self.race(), asked.elapsed());
                if waited >= CHECK_INTERVAL && race.reader().needs_check(index)
                    || waited >= IDLE_INTERVAL
                        && race.reader().has_mtr(index)
                        && race.forest(now()).is_all_back()
                {
                    break;
                }
            }
        }
    }

    async fn listen(&self, mut listener: Listener, queue: &Queue<'_>, terminal: &ReaderEventSender) {
        let topic = Topic::Reader(queue.index);
        self.notify(topic, None);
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
                    self.warn(topic, Some(self.about_reader(queue.index, what)), terminal);
                    continue;
                }
                _ => continue,
            }
            self.notify(topic, None);
        }
    }

    /// Reads cards from one port until the sender of `stop` is dropped. If the port does not open, it keeps trying.
    async fn read_port(
        self: &Arc<Self>,
        line: impl Fn() -> Line,
        queue: &Queue<'_>,
        terminal: &ReaderEventSender,
        mut stop: watch::Receiver<()>,
    ) {
        let (index, mut requests, mut delay) =
            (queue.index, self.requested_fetches.subscribe(), Duration::ZERO);
        queue.push(Input::Disconnected);
        loop {
            let mut is_stopped = false;
            let interrupted = async {
                tokio::select! {
                    _ = requests.wait_for(|requests| requests.contains_key(&index)) => {}
                    _ = stop.changed() => is_stopped = true,
                }
            };
            match Listener::mtr(line()).await {
                Ok(listener) => {
                    let (stopper, check) =
                        (listener.stopper(), self.check_mtr(index, listener.status_requester(), delay));
                    tokio::join!(self.listen(listener, queue, terminal), async {
                        tokio::select! { () = interrupted => {}, () = check => {} }
                        stopper.stop();
                    });
                }
                Err(error) => {
                    delay = Duration::ZERO;
                    queue.push(Input::Disconnected);
                    let notice = message!(reader_unplugged, error = Error::from(error).in_full());
                    self.warn(Topic::Reader(index), Some(self.about_reader(index, notice)), terminal);
                    tokio::select! { () = interrupted => {}, () = sleep(RETRY) => continue }
                }
            }
            let Some(scope) = requests.borrow().get(&index).copied().filter(|_| !is_stopped) else { return };
            // It is safe to stop during a fetch, because the reads stay in the MTR.
            let fetched = tokio::select! { fetched = self.run_fetch(index, line(), scope) => fetched, _ = stop.changed() => return };
            delay = if fetched.is_ok() { Duration::ZERO } else { IDLE_INTERVAL };
            self.requested_fetches
                .send_modify(|requests| requests.retain(|&other, asked| (other, *asked) != (index, scope)));
            let notice = self.about_reader(index, fetched.unwrap_or_else(|error| error.in_full()));
            self.notify(Topic::Fetching(index), None);
            self.notify(Topic::Fetched(index), Some(notice.clone()));
            let _ = terminal.send(ReaderEvent::Fetched(notice));
        }
    }

    /// Reads cards from `ports`, and from those that are added to the event, until `stop` changes. Then it stores the
    /// reads that are still waiting.
    pub async fn serve(
        self: Arc<Self>,
        ports: Vec<Port>,
        line: impl Fn(&Port) -> Line,
        terminal: ReaderEventSender,
        mut stop: watch::Receiver<()>,
    ) {
        let ((inputs, waiting), reads) = (mpsc::unbounded_channel(), AtomicUsize::new(0));
        let (finish, line, terminal, reads) = (&self, &line, &terminal, &reads);
        let read = async move {
            let (mut tasks, mut changes) = (FuturesUnordered::new(), finish.subscribe());
            let (mut running, mut count) = (Vec::<(Port, watch::Sender<()>)>::new(), 0);
            loop {
                let race = finish.race();
                let added = race.setup().readers.iter().filter_map(|port| port.parse().ok());
                let wanted = Vec::from_iter(ports.iter().cloned().chain(added));
                running.retain(|reader| wanted.contains(&reader.0));
                for port in wanted {
                    if running.iter().any(|reader| reader.0 == port) {
                        continue;
                    }
                    let (queue, (stopper, stopped)) =
                        (Queue { index: count, inputs: inputs.clone(), reads }, watch::channel(()));
                    let reader = Reader { port: port.to_string(), arrival: None };
                    finish.update_view(|view| _ = view.readers.insert(count, reader));
                    running.push((port.clone(), stopper));
                    count += 1;
                    tasks.push(async move {
                        finish.read_port(|| line(&port), &queue, terminal, stopped).await;
                        queue
                    });
                }
                tokio::select! {
                    biased;
                    Some(queue) = tasks.next() => queue.push(Input::Removed),
                    _ = stop.changed() => break,
                    _ = changes.changed() => {}
                }
            }
            running.clear();
            while tasks.next().await.is_some() {}
        };
        tokio::join!(read, self.store_inputs(waiting, reads, terminal));
    }
}
