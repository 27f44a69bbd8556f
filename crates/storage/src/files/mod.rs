//! Reads users' files, and writes files that hold PINs. Only its owner can read a written file, and it
//! is written atomically.

use crate::permissions;
use badgewire_messages::{Error, Result, message};
use std::fs::{File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use tempfile::{NamedTempFile, TempDir};

/// How long to wait on Windows for a program that has a file open.
const IN_USE_TIME: Duration = Duration::from_secs(2);
const FLUSH_INTERVAL: Duration = Duration::from_millis(20);
/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// Reads a file and parses it. `parse` gets at most `most + 1` bytes, so that it can refuse a file that is too large.
/// The file's name is added to its error.
pub fn parse<T>(path: &Path, most: usize, parse: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(most as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| Error::invalid(message!(file_unreadable, path = path.display(), error)))?;
    parse(&bytes).map_err(|error| error.at_name(path.display()))
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn check_regular(path: &Path) -> io::Result<()> {
    if path.exists() && !path.is_file() { Err(io::Error::other("it is not a regular file")) } else { Ok(()) }
}

/// Repeats `work` for a moment while Windows says that another program has the file open, as editors and virus
/// scanners do.
fn when_free<T>(mut work: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    // Access denied, a sharing violation and a lock violation.
    let is_in_use = |error: &io::Error| cfg!(windows) && matches!(error.raw_os_error(), Some(5 | 32 | 33));
    let start = Instant::now();
    loop {
        match work() {
            Err(error) if is_in_use(&error) && start.elapsed() < IN_USE_TIME => {
                std::thread::sleep(Duration::from_millis(20));
            }
            result => return result,
        }
    }
}

/// Renames a file, over any file at `to`. On Windows, it waits a moment for a program that has either file open.
pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    when_free(|| std::fs::rename(from, to))
}

/// Creates a temporary file in the folder of `path`. Only its owner can read it.
pub fn draft(path: &Path) -> io::Result<NamedTempFile> {
    check_regular(path)?;
    #[cfg(windows)]
    return tempfile::Builder::new()
        .make_in(folder(path), |path| permissions::create_file(path).and_then(|()| open_private(path)));
    #[cfg(unix)]
    NamedTempFile::new_in(folder(path))
}

/// Creates a temporary folder next to `path`, for a draft that consists of several files.
pub fn draft_folder(path: &Path) -> io::Result<TempDir> {
    check_regular(path)?;
    let draft = TempDir::new_in(folder(path))?;
    #[cfg(windows)]
    permissions::restrict(draft.path())?;
    Ok(draft)
}

fn sync_folder(path: &Path) -> io::Result<()> {
    if cfg!(unix) { File::open(folder(path))?.sync_all() } else { Ok(()) }
}

/// Syncs a draft and renames it to `path`. An older file at `path` stays intact until the rename.
pub fn publish(draft: NamedTempFile, path: &Path) -> io::Result<()> {
    draft.as_file().sync_all()?;
    let mut draft = draft.into_temp_path();
    rename(&draft, path)?;
    draft.disable_cleanup(true);
    sync_folder(path)
}

/// Runs `write`, which fills `file`, and flushes the file as it grows. One flush of gigabytes at the end would delay
/// all other flushes on that disk for seconds, and some doors wait for those.
pub fn write_with_flushes<T>(file: &File, write: impl FnOnce() -> T) -> io::Result<T> {
    let (is_writing, end) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        let flusher = std::thread::Builder::new().spawn_scoped(scope, move || {
            loop {
                file.sync_data()?;
                if end.recv_timeout(FLUSH_INTERVAL) != Err(RecvTimeoutError::Timeout) {
                    return Ok(());
                }
            }
        })?;
        let value = write();
        drop(is_writing);
        flusher.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).map(|()| value)
    })
}

/// As [`publish`], for a file in a [`draft_folder`].
pub fn move_into_place(draft: &Path, path: &Path) -> io::Result<()> {
    open_private(draft)?.sync_all()?;
    rename(draft, path)?;
    sync_folder(path)
}

/// Writes a private file, in the place of any file or symbolic link at `path`.
pub fn save(path: &Path, text: &str) -> io::Result<()> {
    let mut draft = draft(path)?;
    draft.write_all(text.as_bytes())?;
    publish(draft, path)
}

/// The file that `path` leads to, which need not exist.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        if !path.is_symlink() {
            return Ok(path);
        }
        path = folder(&path).join(path.read_link()?);
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

/// As [`save`], for a file that its owner looks after. A symbolic link is followed, and an existing file keeps its
/// permissions. It also keeps its owner and its group, as far as this user may give files away.
pub fn replace(path: &Path, text: &str) -> io::Result<()> {
    let path = follow_links(path)?;
    let mut draft = draft(&path)?;
    draft.write_all(text.as_bytes())?;
    if path.exists() {
        permissions::copy(&path, &draft)?;
    }
    publish(draft, &path)
}

/// Opens a file. If it does not exist, it is created empty, and only its owner can read it.
pub fn open_private(path: &Path) -> io::Result<File> {
    let mut options = OpenOptions::new();
    options.read(true).write(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(options.create(true), 0o600);
    #[cfg(windows)]
    if !path.exists() {
        permissions::create_file(path).or_else(|error| if path.exists() { Ok(()) } else { Err(error) })?;
    }
    when_free(|| options.open(path))
}

/// Creates a folder that only its owner can look into, if it does not exist. On Windows, an existing folder is made
/// private too, and one that belongs to another user is refused.
pub fn create_private_folder(path: &Path) -> io::Result<()> {
    std::fs::create_dir_all(folder(path))?;
    permissions::create_folder(path)
}

/// `path` with `suffix` appended to its file name.
pub fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

#[cfg(test)]
mod tests;
