//! `badgewire doors settings`

use super::{CommandResult, Session, list};
use crate::failure::Failure;
use crate::out;
use badgewire_gateway::service::{DoorSettingsView, SettingsState};
use badgewire_messages::message;
use std::time::{Duration, Instant};

/// A running gateway takes up the site file within this time. Until then, its state is about the earlier file.
const TAKE_UP_TIME: Duration = Duration::from_secs(3);
const WRITE_TIMEOUT: Duration = Duration::from_secs(30);

#[derive(clap::Args)]
pub struct Args {
    /// The name of the door
    door: String,
    /// The settings to put into the site file. With nothing after `=`, the setting is taken out of the file, and is
    /// remembered from the controller again
    #[arg(value_name = "KEY=VALUE", value_parser = key_and_value)]
    changes: Vec<(String, String)>,
}

fn key_and_value(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("write a key and a value, such as relay_time=15s")?;
    Ok((key.trim().replace('-', "_"), value.trim().into()))
}

/// Waits until a running gateway has written the settings, or cannot.
fn wait(door: &str, session: &Session<'_>) -> Result<DoorSettingsView, Failure> {
    let start = Instant::now();
    loop {
        let view = session.services.controllers().settings(door)?;
        let limit = match view.state {
            SettingsState::Confirmed => Duration::ZERO,
            SettingsState::Working => WRITE_TIMEOUT,
            SettingsState::Waiting | SettingsState::Failed => TAKE_UP_TIME,
        };
        if start.elapsed() >= limit || !session.services.is_gateway_running()? {
            return Ok(view);
        }
        std::thread::sleep(Duration::from_millis(50));
    }
}

pub(super) fn run(Args { door, changes }: Args, session: &mut Session<'_>) -> CommandResult {
    let view = if changes.is_empty() {
        session.services.controllers().settings(&door)?
    } else {
        let typed = Vec::from_iter(changes.iter().map(|(key, value)| (&**key, &**value)));
        session.services.controllers().change_settings(&session.by, &door, &typed)?;
        wait(&door, session)?
    };
    if session.out.style.json {
        session.out.object("settings", &view, String::new)?;
    } else {
        let columns = ["setting", "for", "site file", "controller", "pending"];
        session.out.list("setting", &view.settings, columns, "", |setting| {
            let scope = if setting.shared { "all doors" } else { "this door" };
            [
                setting.key.into(),
                scope.into(),
                list(&setting.set),
                list(&setting.found),
                list(&setting.pending),
            ]
        })?;
        if !view.unavailable.is_empty() {
            out::note(message!(own_settings_unavailable, names = list(&view.unavailable)));
        }
    }
    match view.state {
        SettingsState::Failed if !changes.is_empty() => return Err(Failure::new(view.why)),
        _ if session.out.style.json => {}
        _ => out::note(view.why),
    }
    Ok(())
}
