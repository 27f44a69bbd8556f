//! Access control lists, which on Windows do the job of a file's mode.
//!
//! A private file is open to the user who made it, to SYSTEM and to the administrators. The service runs as SYSTEM, so
//! its files are also open to the person who owns their folder.

use crate::files::with_suffix;
use std::fs::{self, File};
use std::io::{self, Read};
use std::os::windows::fs::OpenOptionsExt;
use std::path::Path;
use tempfile::NamedTempFile;
use windows_permissions::constants::SeObjectType::SE_FILE_OBJECT;
use windows_permissions::constants::SecurityInformation as Part;
use windows_permissions::wrappers::{
    ConvertSecurityDescriptorToStringSecurityDescriptor, GetNamedSecurityInfo, SetNamedSecurityInfo,
};
use windows_permissions::{LocalBox, SecurityDescriptor, utilities};

const SYSTEM: &str = "S-1-5-18";
const ADMINISTRATORS: &str = "S-1-5-32-544";
/// How the identifiers of people's accounts start: local or in a domain, and in Microsoft Entra.
const PEOPLE: [&str; 2] = ["S-1-5-21-", "S-1-12-1-"];
const ERROR_INVALID_FUNCTION: i32 = 1;
const ERROR_NOT_SUPPORTED: i32 = 50;

type Descriptor = LocalBox<SecurityDescriptor>;

fn current_user() -> io::Result<String> {
    Ok(utilities::current_process_sid()?.to_string())
}

fn read(path: &Path, part: Part) -> io::Result<Descriptor> {
    // Only the canonical form of a path may be longer than 260 characters.
    GetNamedSecurityInfo(&path.canonicalize().unwrap_or(path.into()), SE_FILE_OBJECT, part)
}

fn owner(path: &Path) -> Option<String> {
    Some(read(path, Part::Owner).ok()?.owner()?.to_string())
}

/// Whether the list is cut off from that of the folder above.
fn is_protected(descriptor: &Descriptor) -> io::Result<bool> {
    let text = ConvertSecurityDescriptorToStringSecurityDescriptor(descriptor, Part::Dacl)?;
    Ok(text.to_string_lossy().starts_with("D:P"))
}

/// A disk without such lists, such as a USB stick with FAT, is used as it is. So is a network share that keeps them to
/// itself.
fn unless_unsupported(path: &Path, result: io::Result<()>) -> io::Result<()> {
    let is_shared = || path.canonicalize().is_ok_and(|path| path.to_string_lossy().starts_with(r"\\?\UNC\"));
    match result {
        Err(error) if matches!(error.raw_os_error(), Some(ERROR_INVALID_FUNCTION | ERROR_NOT_SUPPORTED)) => {
            Ok(())
        }
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied && is_shared() => Ok(()),
        result => result,
    }
}

fn write(path: &Path, parts: Part, descriptor: &Descriptor) -> io::Result<()> {
    let (name, owner) = (path.canonicalize().unwrap_or(path.into()), descriptor.owner());
    SetNamedSecurityInfo(&name, SE_FILE_OBJECT, parts, owner, None, descriptor.dacl(), None)
}

/// The nearest person who owns a folder above `path`. The folders that the service makes belong to no person.
fn folder_owner(path: &Path) -> Option<String> {
    let is_person = |id: &String| PEOPLE.iter().any(|start| id.starts_with(start));
    std::path::absolute(path).ok()?.ancestors().skip(1).filter_map(owner).find(is_person)
}

/// Makes a file private, or a folder and all that is later made in it.
pub fn restrict(path: &Path) -> io::Result<()> {
    let user = current_user()?;
    let person = if user == SYSTEM { folder_owner(path) } else { Some(user) };
    let inheritance = if path.is_dir() { "OICI" } else { "" };
    let entries: String = (person.as_deref().into_iter().chain([SYSTEM, ADMINISTRATORS]))
        .map(|id| format!("(A;{inheritance};FA;;;{id})"))
        .collect();
    let descriptor = format!("D:P{entries}").parse()?;
    unless_unsupported(path, write(path, Part::Dacl | Part::ProtectedDacl, &descriptor))
}

/// Creates an empty private file. Until it is private, nobody else can open it and keep it open.
pub fn create_file(path: &Path) -> io::Result<()> {
    let file = File::options().write(true).create_new(true).share_mode(0).open(path)?;
    let restricted = restrict(path);
    drop(file);
    restricted.inspect_err(|_| drop(fs::remove_file(path)))
}

pub fn create_folder(path: &Path) -> io::Result<()> {
    let user = current_user()?;
    if !path.is_dir() {
        fs::create_dir(path)?;
        // Windows would give an administrator's new folder to all administrators.
        unless_unsupported(path, write(path, Part::Owner, &format!("O:{user}").parse()?))?;
        return restrict(path);
    }
    // Any user can make a folder in ProgramData, and could then read or replace what others put there.
    let owner = read(path, Part::Owner)?.owner().map(ToString::to_string);
    if !owner.is_some_and(|owner| [&*user, SYSTEM, ADMINISTRATORS].contains(&&*owner)) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it belongs to another user"));
    }
    if is_protected(&read(path, Part::Dacl)?)? { Ok(()) } else { restrict(path) }
}

fn copy_list(from: &Path, to: &Path) -> io::Result<()> {
    let copied = read(from, Part::Dacl).and_then(|descriptor| {
        let inheritance =
            if is_protected(&descriptor)? { Part::ProtectedDacl } else { Part::UnprotectedDacl };
        write(to, Part::Dacl | inheritance, &descriptor)
    });
    unless_unsupported(to, copied)
}

pub fn copy(from: &Path, to: &NamedTempFile) -> io::Result<()> {
    copy_list(from, to.path())
}

/// Gives the write-ahead log and its index the permissions of their database, and creates them for that purpose.
/// SQLite would give them those of the folder. A failure is ignored, because SQLite reports a folder that it cannot
/// write to.
pub fn protect_log(database: &Path) {
    // Byte 18 is 1 in a database without such a log, as a backup is. SQLite would never delete these files there.
    let mut header = [0; 19];
    if File::open(database).and_then(|mut file| file.read_exact(&mut header)).is_ok() && header[18] == 1 {
        return;
    }
    for path in ["-wal", "-shm"].map(|suffix| with_suffix(database, suffix)) {
        let _ = (create_file(&path), copy_list(database, &path));
    }
}
