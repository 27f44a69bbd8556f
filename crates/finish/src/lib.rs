//! The finish of an orienteering event: its store, and what the screen is to show.
//!
//! Nothing reaches the [`View`] before it is on the disk.
//!
//! This crate is the inside of the `badgewire` program. It makes no promise to other programs.

#![allow(missing_docs, reason = "an inner crate documents what its names do not say")]

mod course_file;
mod fetch;
mod reader;
mod store;

pub use course_file::CourseSource;
pub use fetch::Scope;
pub use reader::News;

use badgewire_messages::{Error, Message, Result, message, text};
use badgewire_race::{Arrival, CourseFile, Entered, Entries, MAX_RUNNERS, Race, Read, Setup};
use badgewire_storage::{files, locked};
use jiff::civil::{Date, DateTime};
use jiff::{SignedDuration, Timestamp, ZonedDateTime};
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::fs::File;
use std::path::Path;
use std::sync::{Arc, Mutex};
use store::Store;
use tokio::sync::watch;

/// In an event's folder.
pub const DATABASE: &str = "race.db";

/// What a notice is about. Each has one at a time.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Disk,
    Reader,
    CourseFile,
    /// The MTR's memory is being fetched.
    Fetching,
    /// What the last fetch came to.
    Fetched,
}

#[derive(Debug, Clone, Default)]
pub struct View {
    pub race: Arc<Race>,
    /// The last card on the reader, and when it came.
    pub arrival: Option<(Arrival, Timestamp)>,
    pub notices: BTreeMap<Topic, Message>,
    /// It differs after any change, and from one start to the next.
    pub edition: u64,
}

/// What reads from a file or from an MTR's memory came to.
#[derive(Debug, Default)]
pub struct Recovered {
    pub new: usize,
    pub known: usize,
    pub other_days: usize,
}

impl Recovered {
    fn take(race: &mut Race, reads: Vec<Read>, slow: SignedDuration, day: Option<Date>) -> Result<Self> {
        let mut recovered = Self::default();
        for mut read in reads {
            read.at = read.at.and_then(|at| at.checked_add(slow).ok());
            // A night event goes on into the morning.
            if read.at.zip(day).is_some_and(|(at, day)| {
                !(0..30).contains(&at.duration_since(day.into()).as_hours()) || at.date() < day
            }) {
                recovered.other_days += 1;
            } else if race.runs().len() >= MAX_RUNNERS {
                return Err(Error::too_large(message!(too_many_runs, most = MAX_RUNNERS)));
            } else if let Some(Arrival::Run(_)) = race.recover(read)? {
                recovered.new += 1;
            } else {
                recovered.known += 1;
            }
        }
        Ok(recovered)
    }
}

impl Recovered {
    pub fn summary(&self) -> Message {
        message!(reads_recovered, new = self.new, known = self.known, other_days = self.other_days)
    }
}

pub struct Finish {
    store: Store,
    _served: File,
    /// The secret of the helpers' link.
    pub key: String,
    editing: Mutex<()>,
    view: watch::Sender<View>,
    /// The fetch that the reader's task is to make, until it has ended.
    wanted: watch::Sender<Option<Scope>>,
}

/// The organiser's clock.
pub fn now() -> DateTime {
    let now = ZonedDateTime::now().datetime();
    now.with().subsec_nanosecond(0).build().unwrap_or(now)
}

/// The event in a folder, whether or not its finish is running.
pub fn read(folder: &Path) -> Result<Race> {
    let path = folder.join(DATABASE);
    if !path.is_file() {
        return Err(Error::not_found(message!(no_race_in_folder, folder = folder.display())));
    }
    Store::open(&path)?.race()
}

impl Finish {
    /// Goes on with the event in `folder`, or starts one called `name` unless the file has a name for it.
    pub fn open(folder: &Path, name: &str, courses: CourseFile) -> Result<Arc<Self>> {
        let unusable = |error: std::io::Error| {
            Error::unavailable(message!(race_folder_unusable, folder = folder.display(), error))
        };
        std::fs::create_dir_all(folder).map_err(unusable)?;
        let store = Store::open(&folder.join(DATABASE))?;
        let (served, key_file) = (store.db.lock_devices()?, folder.join("helpers.key"));
        let key = match std::fs::read_to_string(&key_file).ok().filter(|key| key.trim().len() >= 16) {
            Some(key) => key.trim().into(),
            None => badgewire_storage::secret()
                .and_then(|key| files::save(&key_file, &key).map(|()| key).map_err(unusable))?,
        };
        let edition = Timestamp::now().as_microsecond().unsigned_abs();
        let view = watch::Sender::new(View { race: store.race()?.into(), edition, ..View::default() });
        let finish = Self {
            store,
            _served: served,
            key,
            editing: Mutex::default(),
            view,
            wanted: watch::Sender::default(),
        };
        finish.edit(|race| {
            race.set_up(|setup| {
                if setup.courses.is_empty() {
                    *setup = Setup::new(courses.event.clone().unwrap_or(name.into()), now().date());
                }
                setup.take_file(courses);
            })
        })?;
        // A full disk must not keep the pages from opening. The reader's task reports it.
        let _ = finish.edit(|race| {
            let since = if race.reads() == 0 { now() } else { race.setup().date.into() };
            race.edit_reader(|reader| {
                reader.since.get_or_insert(since);
                reader.disconnect();
            })
        });
        Ok(finish.into())
    }

    pub fn view(&self) -> View {
        self.view.borrow().clone()
    }

    pub fn race(&self) -> Arc<Race> {
        self.view.borrow().race.clone()
    }

    pub fn news(&self) -> watch::Receiver<View> {
        self.view.subscribe()
    }

    fn show(&self, change: impl FnOnce(&mut View)) {
        self.view.send_modify(|view| {
            change(view);
            let has_unstored_reads = view.notices.contains_key(&Topic::Disk);
            if view.race.has_unstored_reads != has_unstored_reads {
                Arc::make_mut(&mut view.race).has_unstored_reads = has_unstored_reads;
            }
            view.edition += 1;
        });
    }

    /// Shows a notice, or with `None` removes it. Tells whether that has changed anything.
    pub fn notify(&self, topic: Topic, words: Option<Message>) -> bool {
        let is_news = self.view.borrow().notices.get(&topic) != words.as_ref();
        if is_news {
            self.show(|view| {
                view.notices.remove(&topic);
                view.notices.extend(words.map(|words| (topic, words)));
            });
        }
        is_news
    }

    fn commit<T>(
        &self,
        work: impl FnOnce(&mut Race) -> Result<T>,
        shown: impl FnOnce(&T, &mut View),
    ) -> Result<T> {
        let _editing = locked(&self.editing);
        let mut race = (*self.race()).clone();
        let value = work(&mut race)?;
        let changes = race.take_changes();
        if !changes.is_empty() {
            self.store.add_changes(&changes, Timestamp::now())?;
            self.show(|view| {
                view.race = race.into();
                shown(&value, view);
            });
        }
        Ok(value)
    }

    /// All or nothing. It blocks on the disk.
    pub fn edit<T>(&self, work: impl FnOnce(&mut Race) -> Result<T>) -> Result<T> {
        self.commit(work, |_, _| {})
    }

    /// A card on the reader.
    fn take(&self, read: Read) -> Result<Option<Arrival>> {
        self.commit(
            |race| race.arrive(read),
            |arrival, view| view.arrival = arrival.map(|arrival| (arrival, Timestamp::now())),
        )
    }

    /// The runners of a file that is given at each start. None if it is as it was the last time.
    pub fn enter_once(&self, bytes: &[u8], entries: Entries) -> Result<Option<Entered>> {
        let digest = text::hex(&Sha256::digest(bytes));
        self.edit(|race| {
            if race.setup().runners_digest == digest {
                return Ok(None);
            }
            race.set_up(|setup| setup.runners_digest = digest)?;
            race.enter_all(entries).map(Some)
        })
    }

    /// Takes reads that were made earlier, by a clock that is `slow` by so much. With a `day`, only its own.
    pub fn recover(&self, reads: Vec<Read>, slow: SignedDuration, day: Option<Date>) -> Result<Recovered> {
        self.edit(|race| Recovered::take(race, reads, slow, day))
    }
}
