//! What happens on Windows when the program is started with no arguments, as Explorer starts it.

use crate::failure::Failure;
use crate::{Cli, out};
use badgewire_messages::message;
use badgewire_storage::files;
use clap::Parser;
use known_folders::{KnownFolder, get_known_folder_path};
use std::ffi::OsStr;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;

/// The folder of the site file and the data. It is the same for every user, so that the service finds it.
fn usual_folder() -> Result<PathBuf, Failure> {
    let all_data = get_known_folder_path(KnownFolder::ProgramData);
    Ok(all_data.ok_or(message!(windows_folder_unknown, name = "ProgramData"))?.join("Badgewire"))
}

pub fn usual_site_file() -> Result<PathBuf, Failure> {
    Ok(usual_folder()?.join("site.toml"))
}

fn run_setup() -> Result<ExitCode, Failure> {
    let (folder, site_file) = (usual_folder()?, usual_site_file()?);
    files::create_private_folder(&folder)
        .map_err(|error| message!(data_folder_unusable, folder = folder.display(), error))?;
    let words = ["badgewire", "setup", "--open", "--config"].map(OsStr::new);
    Ok(match Cli::try_parse_from(words.into_iter().chain([site_file.as_os_str()])) {
        Ok(cli) => crate::execute(cli),
        Err(error) => {
            let _ = error.print();
            ExitCode::FAILURE
        }
    })
}

/// Runs `setup`. Windows closes the window when the program ends, so after a failure this waits for the user.
pub fn start() -> ExitCode {
    let status = std::panic::catch_unwind(|| run_setup().unwrap_or_else(Failure::exit));
    let status = status.unwrap_or(ExitCode::FAILURE);
    if status != ExitCode::SUCCESS && io::stdin().is_terminal() {
        out::note(message!(press_enter_to_close));
        let _ = io::stdin().read_line(&mut String::new());
    }
    status
}
