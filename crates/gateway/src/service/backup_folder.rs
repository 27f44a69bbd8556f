//! The backups in a site's backup folder: those that the gateway makes by itself, and those made in the console.

use super::Backups;
use crate::model::{BackupHistory, Entry, Moment};
use crate::store::{Backup, Filter, Write};
use badgewire_messages::{Error, Message, Result, has_code, message, text};
use badgewire_storage::{files, locked};
use jiff::{SignedDuration, Timestamp};
use std::io::Write as _;
use std::path::{Path, PathBuf};

/// A second request within this time is taken for a repeat of the first, if nothing has happened since.
const REPEAT_TIME: SignedDuration = SignedDuration::from_secs(5);

pub struct BackupStatus {
    /// When the last backup in the backup folder was made and checked.
    pub last_good: Option<Moment>,
    /// True if two automatic backups in a row have been missed.
    pub is_old: bool,
    /// Why the last backup failed, if it did.
    pub trouble: Option<Message>,
}

pub struct BackupFile {
    pub name: String,
    pub time: Moment,
    pub bytes: u64,
}

fn unwritable(path: &Path, error: std::io::Error) -> Error {
    Error::unavailable(message!(backup_unwritable, path = path.display(), error = Message::verbatim(error)))
}

impl Backups<'_> {
    fn history(&self) -> Result<BackupHistory> {
        self.site.store.state("")
    }

    /// A clock that was wrong may have dated the last backup in the future. That counts as age too.
    fn age(&self, history: &BackupHistory) -> Option<SignedDuration> {
        history.last_good.map(|time| self.site.now().duration_since(time).abs())
    }

    pub fn status(&self) -> Result<BackupStatus> {
        let (history, config) = (self.history()?, self.site.config());
        let ages = self.age(&history).zip(config.backup.interval);
        Ok(BackupStatus {
            last_good: history.last_good.map(|time| Moment::new(time, &config.zone)),
            is_old: ages.is_some_and(|(age, interval)| age > 2 * interval),
            trouble: history.trouble.filter(|_| config.backup.interval.is_some()),
        })
    }

    pub(crate) fn is_due(&self) -> Result<bool> {
        let Some(interval) = self.site.config().backup.interval else { return Ok(false) };
        Ok(self.age(&self.history()?).is_none_or(|age| age >= interval))
    }

    /// Fails unless a file can be written in this folder.
    pub fn check_folder(folder: &Path) -> Result<()> {
        match folder.is_dir() {
            true => files::draft(&folder.join("backup")).map(drop).map_err(|error| unwritable(folder, error)),
            false => Err(Error::invalid(message!(backup_folder_missing, folder = folder.display()))),
        }
    }

    /// Returns the path for a new backup. A folder that the site file names is not created, because it may be on a
    /// drive that is not plugged in.
    fn new_path(&self, label: &str) -> Result<PathBuf> {
        let config = self.site.config();
        let folder = std::path::absolute(config.backup_folder())
            .map_err(|error| unwritable(&config.backup_folder(), error))?;
        if config.backup.folder.is_none() {
            std::fs::create_dir_all(&folder).map_err(|error| unwritable(&folder, error))?;
        }
        Self::check_folder(&folder)?;
        let stem = config.data.file_stem().unwrap_or_default().to_string_lossy();
        let time = config.zone.to_datetime(self.site.now()).strftime("%Y-%m-%d-%H%M%S").to_string();
        let suffixes = std::iter::once(String::new()).chain((2..).map(|nth| format!("-{nth}")));
        let mut paths = suffixes.map(|suffix| folder.join(format!("{stem}-{time}{label}{suffix}.db")));
        Ok(paths.find(|path| !path.exists()).unwrap_or_default())
    }

    fn write_into_folder(&self, label: &str, history: &mut BackupHistory) -> Result<PathBuf> {
        let (path, now) = (self.new_path(label)?, self.site.now());
        self.site.store.backup(&path)?;
        (history.last_good, history.trouble) = (Some(now), None);
        Ok(path)
    }

    /// Makes a backup that stays until somebody deletes it.
    pub fn make_now(&self, by: &str) -> Result<()> {
        let _turn = locked(&self.services.backing_up);
        let mut history = self.history()?;
        let newest =
            self.services.journal().pages(&Filter { newest: true, ..Default::default() })?.next(1)?;
        let is_repeat = |entry: &Entry| {
            entry.detail.as_ref().is_some_and(|detail| has_code!(detail, backup_made))
                && self.site.now().duration_since(entry.time.at).abs() < REPEAT_TIME
        };
        if newest.first().is_some_and(is_repeat) {
            return Ok(());
        }
        let path = self.write_into_folder("-manual", &mut history)?;
        let entry = self.site.change_entry(by, message!(backup_made, path = path.display()));
        self.site.commit(&[&Write::state("", &history), &entry.into()])
    }

    /// Makes an automatic backup, and then deletes the oldest ones that are more than the site keeps.
    pub(crate) fn make_automatic(&self) -> Result<()> {
        let _turn = locked(&self.services.backing_up);
        let mut history = self.history()?;
        let result = self.write_into_folder("", &mut history);
        match &result {
            Ok(path) => {
                history.automatic.push(path.display().to_string());
                let surplus = history.automatic.len().saturating_sub(self.site.config().backup.keep);
                // A file that cannot be deleted, such as one on another USB stick, is left to its owner.
                history.automatic.drain(..surplus).for_each(|path| _ = std::fs::remove_file(path));
            }
            Err(error) => history.trouble = Some(error.in_full()),
        }
        // The backup is good even if the disk of the database is full.
        let _ = self.site.commit(&[&Write::state("", &history)]);
        result.map(drop)
    }

    /// Puts a backup from elsewhere into the backup folder, after checking it.
    pub fn add_file(&self, bytes: &[u8]) -> Result<()> {
        let _turn = locked(&self.services.backing_up);
        let folder = self.site.config().backup_folder();
        let is_same = |file: &BackupFile| {
            file.bytes == bytes.len() as u64
                && std::fs::read(folder.join(&file.name)).is_ok_and(|known| known == bytes)
        };
        if self.files().iter().any(is_same) {
            return Ok(());
        }
        let path = self.new_path("-uploaded")?;
        let draft = files::draft_folder(&path).map_err(|error| unwritable(&path, error))?;
        let draft = draft.path().join("upload.db");
        files::open_private(&draft)
            .and_then(|mut file| file.write_all(bytes))
            .map_err(|error| unwritable(&path, error))?;
        Backup::open(&draft).and_then(|backup| backup.check()).map_err(|_| message!(upload_is_no_backup))?;
        files::move_into_place(&draft, &path).map_err(|error| unwritable(&path, error))
    }

    /// The files in the backup folder that may be backups, newest first.
    pub fn files(&self) -> Vec<BackupFile> {
        let config = self.site.config();
        let data = config.data.canonicalize().ok();
        let read = |entry: std::fs::DirEntry| {
            let name = entry.file_name().into_string().ok().filter(|name| name.ends_with(".db"))?;
            let file = entry
                .metadata()
                .ok()
                .filter(|file| file.is_file() && entry.path().canonicalize().ok() != data)?;
            let time = Timestamp::try_from(file.modified().ok()?).ok()?;
            Some(BackupFile { name, time: Moment::new(time, &config.zone), bytes: file.len() })
        };
        let entries = std::fs::read_dir(config.backup_folder()).into_iter().flatten().flatten();
        let mut files = Vec::from_iter(entries.filter_map(read));
        files.sort_by(|one, other| (other.time.at, &other.name).cmp(&(one.time.at, &one.name)));
        files
    }

    /// Checks one of [`Backups::files`], and returns its path.
    pub fn checked_path(&self, name: &str) -> Result<PathBuf> {
        if self.files().iter().all(|file| file.name != name) {
            return Err(Error::not_found(message!(no_such_backup, name = text::shorten(name))));
        }
        let path = self.site.config().backup_folder().join(name);
        Backup::open(&path)?.check()?;
        Ok(path)
    }
}
