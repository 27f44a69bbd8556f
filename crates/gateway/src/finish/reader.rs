//! The task that owns the reader's line.

use super::{Finish, Topic, now};
use crate::lines::words as in_full;
use badgewire_host::{ErrorKind, Event, Line, Listener, mtr};
use badgewire_race::{Arrival, Race, Read};
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::{mpsc, watch};
use tokio::task::spawn_blocking;
use tokio::time::sleep;

const RETRY: Duration = Duration::from_secs(1);

/// For the terminal.
pub enum News {
    Arrival(Arc<Race>, Arrival),
    Trouble(String),
}

type Tell = std::sync::mpsc::Sender<News>;

impl Finish {
    /// Has the MTR send its memory, from this package on.
    pub fn fetch(&self, from: Option<u32>) {
        self.wish.send_replace(from);
    }

    fn warn(&self, topic: Topic, words: Option<String>, tell: &Tell) {
        if self.notify(topic, words.clone()) {
            words.into_iter().for_each(|words| _ = tell.send(News::Trouble(words)));
        }
    }

    /// Stores each read in its turn. While the disk refuses one, the others wait behind it.
    async fn keep(self: &Arc<Self>, mut reads: mpsc::UnboundedReceiver<Read>, tell: &Tell) {
        while let Some(read) = reads.recv().await {
            loop {
                let (finish, read) = (self.clone(), read.clone());
                let why = match spawn_blocking(move || finish.take(read)).await {
                    Ok(Ok(arrival)) => {
                        break arrival
                            .into_iter()
                            .for_each(|arrival| _ = tell.send(News::Arrival(self.race(), arrival)));
                    }
                    Ok(Err(error)) => error.in_full(),
                    Err(error) => error.to_string(),
                };
                let words = format!(
                    "reads that wait to be stored, and are lost if this program ends: {}; {why}",
                    1 + reads.len()
                );
                self.warn(Topic::Disk, Some(words), tell);
                sleep(RETRY).await;
            }
            self.notify(Topic::Disk, None);
        }
    }

    fn reader_is_back(&self) {
        self.notify(Topic::Reader, None);
        if self.race().next_package().is_some() {
            self.notify(
                Topic::Away,
                Some("the MTR holds any card that it read while it was not connected".into()),
            );
        }
    }

    async fn listen(&self, mut listener: Listener, reads: &mpsc::UnboundedSender<Read>, tell: &Tell) {
        if self.view().notices.contains_key(&Topic::Reader) {
            self.reader_is_back();
        }
        while let Some(event) = listener.next().await {
            let read = match event {
                Event::Ecard(card) => Read { card, at: Some(now()), stamp: None },
                Event::Stored(record) => Read { at: Some(now()), ..record.into() },
                Event::Reconnected => {
                    self.reader_is_back();
                    continue;
                }
                // A reader says nothing until a card comes.
                Event::Trouble(error) if error.kind() != ErrorKind::Silent => {
                    let what = if error.kind() == ErrorKind::Damaged {
                        "a card could not be read, so try it again"
                    } else {
                        "the reader is unplugged"
                    };
                    self.warn(Topic::Reader, Some(format!("{what}: {}", in_full(&error))), tell);
                    continue;
                }
                _ => continue,
            };
            // From here on, a gap in the packages tells of what was missed.
            self.notify(Topic::Away, None);
            self.notify(Topic::Reader, None);
            let _ = reads.send(read);
        }
    }

    /// It says what came of it.
    async fn spool(self: &Arc<Self>, line: Line, from: Option<u32>) -> Result<String, String> {
        let progress = |count: usize| {
            self.notify(
                Topic::Fetching,
                Some(format!("no card is read while the MTR sends its memory; reads so far: {count}")),
            )
        };
        progress(0);
        let (mut client, mut reads) = (mtr::Client::new(line), Vec::new());
        let status = client
            .status()
            .await
            .map_err(|error| format!("nothing was fetched (a 250 has no memory): {}", in_full(&error)))?;
        let slow = status.time.datetime().map(|time| now().duration_since(time)).unwrap_or_default();
        let spooled = client
            .spool(from, |record, so_far| _ = (reads.push(record.into()), progress(so_far.records)))
            .await;
        let finish = self.clone();
        let recovered =
            spawn_blocking(move || finish.recover(reads, slow, Some(finish.race().setup().date))).await;
        let recovered = recovered.map_err(|error| error.to_string())?.map_err(|error| error.in_full())?;
        let spooled = spooled.map_err(|error| format!("{error}, so fetch again; {recovered}"))?;
        self.show(|view| view.lost_packages = view.race.lacking_packages());
        self.notify(Topic::Away, None);
        Ok(format!("the MTR's memory is fetched; {recovered}; damaged: {}", spooled.damaged))
    }

    /// Reads cards until `stop` changes, and then stores those that it holds. A port that does not open
    /// is tried again and again.
    pub async fn serve(self: Arc<Self>, line: impl Fn() -> Line, tell: Tell, mut stop: watch::Receiver<()>) {
        let ((reads, queue), mut wish) = (mpsc::unbounded_channel(), self.wish.subscribe());
        self.reader_is_back();
        let read = async {
            let reads = reads;
            loop {
                let mut is_stopped = false;
                let interrupted = async {
                    tokio::select! { _ = wish.changed() => {}, _ = stop.changed() => is_stopped = true }
                };
                match Listener::mtr(line()).await {
                    Ok(listener) => {
                        let stopper = listener.stopper();
                        tokio::join!(self.listen(listener, &reads, &tell), async {
                            (interrupted.await, stopper.stop())
                        });
                    }
                    Err(error) => {
                        self.warn(
                            Topic::Reader,
                            Some(format!("the reader is unplugged: {}", in_full(&error))),
                            &tell,
                        );
                        tokio::select! { () = interrupted => {}, () = sleep(RETRY) => continue }
                    }
                }
                if is_stopped {
                    return;
                }
                let from = *wish.borrow();
                // What is not taken now is still in the MTR.
                let (Ok(words) | Err(words)) = tokio::select! { words = self.spool(line(), from) => words, _ = stop.changed() => return };
                wish.mark_unchanged();
                self.notify(Topic::Fetching, None);
                self.notify(Topic::Fetched, Some(words));
            }
        };
        tokio::join!(read, self.keep(queue, &tell));
    }
}
