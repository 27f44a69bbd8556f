//! The reserve is a file of zeros. When the disk is full it is shrunk one slice at a time, so that the database still
//! opens, and a block, a release or a lockdown can still be stored.

use crate::{Database, files};
use std::io::{self, Read, Seek, SeekFrom, Write};

const SIZE: u64 = 4 << 20;
const SLICE: u64 = 256 << 10;

impl Database {
    fn reserve_path(&self) -> std::path::PathBuf {
        files::with_suffix(&self.path, ".reserve")
    }

    /// Grows the reserve to its full size, or as far as the disk allows.
    pub fn fill_reserve(&self) {
        let _ = files::open_private(&self.reserve_path()).and_then(|mut file| {
            let missing = SIZE.saturating_sub(file.seek(SeekFrom::End(0))?);
            io::copy(&mut io::repeat(0).take(missing), &mut file)
        });
    }

    /// Whether the disk has room for a small edit.
    pub fn has_room(&self) -> bool {
        files::draft(&files::with_suffix(&self.path, ".probe"))
            .and_then(|mut probe| probe.write_all(&vec![0; SLICE as usize / 2]))
            .is_ok()
    }

    /// Frees one slice of the reserve if the disk is full. A failure is ignored, because the write that
    /// follows reports it.
    pub fn make_room(&self) {
        if !self.has_room() {
            let reserve = std::fs::OpenOptions::new().write(true).open(self.reserve_path());
            let _ = reserve.and_then(|file| file.set_len(file.metadata()?.len().saturating_sub(SLICE)));
        }
    }
}
