//! The owner, the group and the mode of a file.

use std::fs::{DirBuilder, Permissions};
use std::io;
use std::os::unix::fs::{DirBuilderExt, MetadataExt, PermissionsExt, fchown};
use std::path::Path;
use tempfile::NamedTempFile;

pub fn create_folder(path: &Path) -> io::Result<()> {
    DirBuilder::new().recursive(true).mode(0o700).create(path)
}

pub fn copy(from: &Path, to: &NamedTempFile) -> io::Result<()> {
    let (old, file) = (from.metadata()?, to.as_file());
    // Only root may give a file to another user, and others may give it only to a group of their own.
    let _ = fchown(file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(file, None, Some(old.gid())));
    let new = file.metadata()?;
    // What the old group was allowed must not pass to another group.
    let mode = old.mode() & if new.gid() == old.gid() { 0o777 } else { 0o707 };
    // A disk without modes, such as one with FAT, gives all files the same one and may refuse to set any.
    if new.mode() & 0o777 == mode { Ok(()) } else { file.set_permissions(Permissions::from_mode(mode)) }
}

/// SQLite gives the write-ahead log and its index the permissions of their database.
pub fn protect_log(_database: &Path) {}
