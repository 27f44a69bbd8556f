//! The service's log, beside the site file. It is private, because it can hold the link that makes the first
//! administrator.

use badgewire_storage::files;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

/// A log of this size replaces the older log, so the two never take much more than twice as much.
const MAX_BYTES: u64 = 5 << 20;

pub fn path(site_file: &Path) -> PathBuf {
    site_file.with_file_name("badgewire.log")
}

/// Adds a line to the log at `path`. The file is opened each time, so that it can be deleted while the service runs.
pub fn append(path: &Path, line: &[u8]) -> io::Result<()> {
    let is_full = || path.metadata().is_ok_and(|file| file.len() >= MAX_BYTES);
    if is_full() {
        let older = path.with_extension("old.log");
        if files::rename(path, &older).is_err() {
            // A program that shows the log can forbid the renaming for as long as it likes.
            files::open_private(path)?.set_len(0)?;
        }
    }
    let mut file = files::open_private(path)?;
    file.seek(SeekFrom::End(0))?;
    file.write_all(&[line.trim_ascii_end(), b"\r\n"].concat())
}
