//! Reads users' files, and writes files that hold PINs. Only its owner can read a written file, and it
//! is written atomically.

use badgewire_messages::{Error, Result, message};
use std::fs::{File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use tempfile::{NamedTempFile, TempDir};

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

/// Creates a temporary file in the folder of `path`. Only its owner can read it.
pub fn draft(path: &Path) -> io::Result<NamedTempFile> {
    check_regular(path).and_then(|()| NamedTempFile::new_in(folder(path)))
}

/// Creates a temporary folder next to `path`, for a draft that consists of several files.
pub fn draft_folder(path: &Path) -> io::Result<TempDir> {
    check_regular(path).and_then(|()| TempDir::new_in(folder(path)))
}

fn sync_folder(path: &Path) -> io::Result<()> {
    if cfg!(unix) { File::open(folder(path))?.sync_all() } else { Ok(()) }
}

/// Syncs a draft and renames it to `path`. An older file at `path` stays intact until the rename.
pub fn publish(draft: NamedTempFile, path: &Path) -> io::Result<()> {
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    sync_folder(path)
}

/// As [`publish`], for a file in a [`draft_folder`].
pub fn move_into_place(draft: &Path, path: &Path) -> io::Result<()> {
    open_private(draft)?.sync_all()?;
    std::fs::rename(draft, path)?;
    sync_folder(path)
}

pub fn save(path: &Path, text: &str) -> io::Result<()> {
    let mut draft = draft(path)?;
    draft.write_all(text.as_bytes())?;
    publish(draft, path)
}

/// Opens a file. If it does not exist, it is created empty, and only its owner can read it.
pub fn open_private(path: &Path) -> io::Result<File> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.read(true).write(true).create(true).truncate(false).open(path)
}

/// `path` with `suffix` appended to its file name.
pub fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}
