//! Asks Windows for the rights of an administrator, through User Account Control.

use super::manage;
use badgewire_messages::{Error, Result, message};
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

/// The status that `runas` gives if the program was not started, as when the user says no.
const NOT_STARTED: i32 = -1;

/// Makes the `change` if this process may. Otherwise it runs `service VERB` again with more rights, and waits for it.
/// That second process has an `error_file`.
pub fn as_administrator(
    verb: &str,
    site_file: Option<PathBuf>,
    error_file: Option<&Path>,
    change: &dyn Fn() -> Result<()>,
) -> Result<()> {
    match error_file {
        Some(path) => change().inspect_err(|error| {
            let file = File::options().append(true).open(path);
            let _ = file.and_then(|mut file| write!(file, "{}", error.in_full()));
        }),
        None if manage::lacks_rights() => run_elevated(verb, site_file),
        None => change(),
    }
}

/// `runas` doubles each backslash in an argument that has a space. Windows takes slashes as well.
fn with_slashes(path: &Path) -> String {
    path.to_string_lossy().replace('\\', "/")
}

fn run_elevated(verb: &str, site_file: Option<PathBuf>) -> Result<()> {
    let failed = |error: std::io::Error| Error::unavailable(message!(elevation_failed, error));
    let error_file = tempfile::NamedTempFile::new().map_err(failed)?.into_temp_path();
    let mut command = runas::Command::new(std::env::current_exe().map_err(failed)?);
    command.args(&["service", verb, "--error-file", &with_slashes(&error_file)]).show(false);
    if let Some(path) = site_file {
        command.args(&["--config", &with_slashes(&path)]);
    }
    let status = command.status().map_err(failed)?;
    let error = fs::read_to_string(&error_file).unwrap_or_default();
    Err(Error::unavailable(match status.code() {
        Some(0) => return Ok(()),
        Some(NOT_STARTED) => message!(elevation_refused),
        _ if error.is_empty() => message!(elevated_command_failed, status),
        _ => badgewire_messages::Message::verbatim(error),
    }))
}
