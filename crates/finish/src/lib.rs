//! The finish of an orienteering event: its database, and the state that its screen shows.
//!
//! Nothing reaches the [`View`] before it is on the disk.
//!
//! This crate is the inside of the `badgewire` program. It makes no promise to other programs.

#![allow(missing_docs, reason = "an inner crate documents what its names do not say")]

mod course_file;
mod fetch;
mod folders;
mod reader;
mod register;
mod store;

pub use course_file::CourseSource;
pub use fetch::FetchScope;
pub use folders::{event_folders, read_series};
pub use reader::ReaderEvent;
pub use register::{REGISTER, RegisterFile};

use badgewire_messages::{Error, Message, Result, message, text};
use badgewire_race::{Arrival, CourseFile, Entered, Entries, MAX_RUNNERS, Race, Read, Setup};
use badgewire_storage::{files, locked};
use jiff::civil::{Date, DateTime};
use jiff::{SignedDuration, Timestamp, ZonedDateTime};
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use store::Store;
use tokio::sync::watch;

/// The name of the database file in an event's folder.
pub const DATABASE: &str = "race.db";

/// What a notice is about. Each topic has at most one notice at a time. A number is the index of a reader.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Disk,
    Reader(usize),
    CourseFile,
    Register,
    LiveFiles,
    /// The MTR's memory is being fetched.
    Fetching(usize),
    /// The result of the last fetch.
    Fetched(usize),
}

/// One of the readers that feed the event.
#[derive(Debug, Clone)]
pub struct Reader {
    pub port: String,
    /// The last card that was put on this reader, and when that was.
    pub arrival: Option<(Arrival, Timestamp)>,
}

#[derive(Debug, Clone, Default)]
pub struct View {
    pub race: Arc<Race>,
    /// The last card that was put on any reader, and when that was.
    pub arrival: Option<(Arrival, Timestamp)>,
    /// The readers by their index. People see the index plus 1.
    pub readers: BTreeMap<usize, Reader>,
    pub notices: BTreeMap<Topic, Message>,
    /// A number that changes with every change to the view, and with every start of the program.
    pub edition: u64,
}

/// Counts of the reads that were taken from a file or from an MTR's memory.
#[derive(Debug, Default)]
pub struct Recovered {
    pub new: usize,
    pub known: usize,
    pub other_days: usize,
}

impl Recovered {
    fn store_reads(
        race: &mut Race,
        reads: Vec<Read>,
        clock_lag: SignedDuration,
        day: Option<Date>,
    ) -> Result<Self> {
        let mut recovered = Self::default();
        for mut read in reads {
            read.at = read.at.and_then(|at| at.checked_add(clock_lag).ok());
            // A night event goes on into the morning, so the event's day lasts until 06:00 on the next day.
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
    folder: PathBuf,
    _device_lock: File,
    /// The secret of the helpers' link.
    pub key: String,
    /// It is held during each edit. It holds the club's register, if the event has one.
    editing: Mutex<Option<RegisterFile>>,
    view: watch::Sender<View>,
    /// The fetch that each reader's task is asked to make. It stays set until that fetch has ended.
    requested_fetches: watch::Sender<BTreeMap<usize, FetchScope>>,
}

/// The local time on the organiser's computer, in whole seconds.
pub fn now() -> DateTime {
    let now = ZonedDateTime::now().datetime();
    now.with().subsec_nanosecond(0).build().unwrap_or(now)
}

fn open_existing(folder: &Path) -> Result<Store> {
    let path = folder.join(DATABASE);
    if !path.is_file() {
        return Err(Error::not_found(message!(no_race_in_folder, folder = folder.display())));
    }
    Store::open(&path)
}

/// Reads the event in a folder, whether or not its finish is running.
pub fn read(folder: &Path) -> Result<Race> {
    open_existing(folder)?.race()
}

/// Edits the event in a folder. It fails if the finish is running, because that would not see the change.
pub fn edit<T>(folder: &Path, work: impl FnOnce(&mut Race) -> Result<T>) -> Result<T> {
    let store = open_existing(folder)?;
    let _lock =
        store.db.lock_devices().map_err(|error| error.with_hint(message!(use_pages_while_running)))?;
    let mut race = store.race()?;
    let value = work(&mut race)?;
    store.add_changes(&race.take_changes(), Timestamp::now()).map(|()| value)
}

impl Finish {
    /// Opens the event in `folder`, or creates one. A new event is named after the event in `courses`, or else `name`.
    /// Without `courses`, the event keeps the courses that it has.
    pub fn open(folder: &Path, name: &str, courses: impl Into<Option<CourseFile>>) -> Result<Arc<Self>> {
        let unusable = |error: std::io::Error| {
            Error::unavailable(message!(race_folder_unusable, folder = folder.display(), error))
        };
        std::fs::create_dir_all(folder).map_err(unusable)?;
        let store = Store::open(&folder.join(DATABASE))?;
        let (device_lock, key_file) = (store.db.lock_devices()?, folder.join("helpers.key"));
        let key = match std::fs::read_to_string(&key_file).ok().filter(|key| key.trim().len() >= 16) {
            Some(key) => key.trim().into(),
            None => badgewire_storage::secret()
                .and_then(|key| files::save(&key_file, &key).map(|()| key).map_err(unusable))?,
        };
        let edition = Timestamp::now().as_microsecond().unsigned_abs();
        let view = watch::Sender::new(View { race: store.race()?.into(), edition, ..View::default() });
        let finish = Self {
            store,
            folder: std::path::absolute(folder).map_err(unusable)?,
            _device_lock: device_lock,
            key,
            editing: Mutex::default(),
            view,
            requested_fetches: watch::Sender::default(),
        };
        let courses = courses.into();
        finish.edit(|race| {
            let Some(courses) = courses else { return Ok(()) };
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
                reader.restart();
            })
        });
        Ok(finish.into())
    }

    /// Makes the event use a club's register, which then learns of the runners who are entered already.
    pub fn use_register(&self, file: RegisterFile) -> Result<()> {
        let register = file.register.clone();
        *locked(&self.editing) = Some(file);
        self.update_view(|view| Arc::make_mut(&mut view.race).register = register);
        self.edit(Race::link_runners)
    }

    pub fn view(&self) -> View {
        self.view.borrow().clone()
    }

    pub fn race(&self) -> Arc<Race> {
        self.view.borrow().race.clone()
    }

    pub fn subscribe(&self) -> watch::Receiver<View> {
        self.view.subscribe()
    }

    fn update_view(&self, change: impl FnOnce(&mut View)) {
        self.view.send_modify(|view| {
            change(view);
            let has_unstored_reads = view.notices.contains_key(&Topic::Disk);
            if view.race.has_unstored_reads != has_unstored_reads {
                Arc::make_mut(&mut view.race).has_unstored_reads = has_unstored_reads;
            }
            view.edition += 1;
        });
    }

    /// Shows a notice, or removes it if `notice` is `None`. Returns whether that changed anything.
    pub fn notify(&self, topic: Topic, notice: Option<Message>) -> bool {
        let has_changed = self.view.borrow().notices.get(&topic) != notice.as_ref();
        if has_changed {
            self.update_view(|view| {
                view.notices.remove(&topic);
                view.notices.extend(notice.map(|notice| (topic, notice)));
            });
        }
        has_changed
    }

    fn commit<T>(
        &self,
        work: impl FnOnce(&mut Race) -> Result<T>,
        update: impl FnOnce(&T, &mut View),
    ) -> Result<T> {
        let (mut file, before) = (locked(&self.editing), self.race());
        let (mut race, mut trouble) = ((*before).clone(), None);
        if let Some(file) = &mut *file {
            match file.catch_up() {
                Ok(false) => {}
                Ok(true) => {
                    race.register = file.register.clone();
                    race.note_loans(&before.register);
                    file.register = race.register.clone();
                    self.update_view(|view| Arc::make_mut(&mut view.race).register = file.register.clone())
                }
                Err(error) => trouble = Some(error),
            }
            race.register = file.register.clone();
        }
        let unsaved = race.register.unsaved.len();
        let value = work(&mut race)?;
        if file.is_some() {
            race.teach_register(&before)?;
        }
        let (changes, register) = (race.take_changes(), race.register.clone());
        race.register.unsaved.clear();
        if !changes.is_empty() {
            self.store.add_changes(&changes, Timestamp::now())?;
        } else if register.unsaved.len() == unsaved {
            self.save_register(&mut file, trouble);
            return Ok(value);
        } else if let Some(file) = &mut *file {
            // A change to the register alone is refused if it cannot be written.
            let old = std::mem::replace(&mut file.register, register.clone());
            file.save().inspect_err(|_| file.register = old)?;
            self.update_view(|view| view.race = race.into());
            return Ok(value);
        } else {
            return Err(Error::unavailable(message!(event_has_no_register)));
        }
        self.update_view(|view| {
            view.race = race.into();
            update(&value, view);
        });
        file.iter_mut().for_each(|file| file.register = register.clone());
        self.save_register(&mut file, trouble);
        Ok(value)
    }

    /// Writes what the register has learnt from the event. A failure does not stop the event, and the next edit tries
    /// again.
    fn save_register(&self, file: &mut Option<RegisterFile>, trouble: Option<Error>) {
        if let Some(file) = file {
            let trouble = file.save().err().or(trouble);
            self.notify(
                Topic::Register,
                trouble.map(|error| message!(register_not_saved, why = error.in_full())),
            );
        }
    }

    /// Edits the race, and stores either all of the changes or none. It blocks until they are on the disk.
    pub fn edit<T>(&self, work: impl FnOnce(&mut Race) -> Result<T>) -> Result<T> {
        self.commit(work, |_, _| {})
    }

    /// Stores the read of a card that is on the reader now, and shows it.
    fn add_live_read(&self, index: usize, read: Read) -> Result<Option<Arrival>> {
        self.commit(
            |race| race.arrive_at(index, read),
            |arrival, view| {
                view.arrival = arrival.map(|arrival| (arrival, Timestamp::now()));
                view.readers.entry(index).and_modify(|reader| reader.arrival = view.arrival);
            },
        )
    }

    /// Enters the runners of a file that is given at each start of the program. Returns `None` if neither the file nor
    /// the zero time has changed since it was last entered.
    pub fn enter_if_changed(&self, bytes: &[u8], entries: Entries) -> Result<Option<Entered>> {
        self.edit(|race| {
            let zero = race.setup().zero_time.map(|zero| zero.to_string()).unwrap_or_default();
            let digest = text::hex(&Sha256::new().chain_update(bytes).chain_update(zero).finalize());
            if race.setup().runners_digest == digest {
                return Ok(None);
            }
            race.set_up(|setup| setup.runners_digest = digest)?;
            race.enter_all(entries).map(Some)
        })
    }

    /// Stores reads that were made earlier, by a clock that is behind ours by `clock_lag`. If `day` is given,
    /// reads from other days are skipped.
    pub fn recover(
        &self,
        reads: Vec<Read>,
        clock_lag: SignedDuration,
        day: Option<Date>,
    ) -> Result<Recovered> {
        self.edit(|race| Recovered::store_reads(race, reads, clock_lag, day))
    }
}
