//! A file of zeros that is given up slice by slice when the disk is full, so that the database still
//! opens, and a block, a release or a lockdown can still be stored.

use crate::{Database, files};
use std::io::{self, Read, Seek, SeekFrom, Write};

const SIZE: u64 = 4 << 20;
const SLICE: u64 = 256 << 10;

impl Database {
    fn reserve_path(&self) -> std::path::PathBuf {
        files::beside(&self.path, ".reserve")
    }

    /// As far as the disk allows.
    pub fn fill_reserve(&self) {
        let _ = files::open_private(&self.reserve_path()).and_then(|mut file| {
            let missing = SIZE.saturating_sub(file.seek(SeekFrom::End(0))?);
            io::copy(&mut io::repeat(0).take(missing), &mut file)
        });
    }

    /// Whether the disk takes a small edit.
    pub fn has_room(&self) -> bool {
        files::draft(&files::beside(&self.path, ".probe"))
            .and_then(|mut probe| probe.write_all(&vec![0; SLICE as usize / 2]))
            .is_ok()
    }

    /// Gives up a slice if that is needed. If it cannot, the write that follows says so.
    pub fn make_room(&self) {
        if !self.has_room() {
            let reserve = std::fs::OpenOptions::new().write(true).open(self.reserve_path());
            let _ = reserve.and_then(|file| file.set_len(file.metadata()?.len().saturating_sub(SLICE)));
        }
    }
}
