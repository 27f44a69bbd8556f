//! Takes up a changed site file, and changes the file for the console.

use super::Settings;
use crate::config::Config;
use crate::model::wiring::{WiredDoor, Wiring};
use crate::site_file::{Part, SiteFile};
use badgewire_messages::{Error, ErrorKind, Message, Result, message};
use badgewire_storage::{files, locked};
use std::time::{Duration, Instant};

/// A line may take 5 s to stop.
const RESTART_TIMEOUT: Duration = Duration::from_secs(8);

impl Settings<'_> {
    /// Reads the site file as it is saved now.
    pub fn file(&self) -> Result<SiteFile> {
        SiteFile::read(&self.site.config().path)
    }

    /// Why the gateway does not use the site file, or a part of it, as it is saved.
    pub fn trouble(&self) -> Option<Error> {
        locked(&self.services.site_file_trouble).clone()
    }

    /// Switches to `new`, apart from the address and the certificate of the console. If those differ, it returns the
    /// error that says so.
    fn take_up(&self, by: &str, new: Config, what: Message) -> Result<Option<Error>> {
        let old = self.site.config();
        let key = [("listen", old.listen != new.listen), ("certificate", old.tls != new.tls)];
        let key = key.into_iter().find_map(|(key, differs)| differs.then_some(key));
        self.site.replace_config_saying(
            by,
            Config { listen: old.listen, tls: old.tls.clone(), ..new },
            what,
        )?;
        Ok(key.map(|key| Error::conflict(message!(change_needs_restart, key))))
    }

    /// Takes up the site file as it is saved now. Returns the new value of [`Settings::trouble`].
    pub(crate) fn reload(&self) -> Option<Error> {
        let (mut trouble, path) = (locked(&self.services.site_file_trouble), &self.site.config().path);
        let read = |text: String| match text.trim().is_empty() && !self.site.config().lines.is_empty() {
            // An editor that finds the disk full leaves an empty file, which would stop every door.
            true => Err(Error::invalid(message!(site_file_empty, path = path.display()))),
            false => Config::parse(&text, path),
        };
        let new = crate::site_file::read_text(path).and_then(read);
        let take_up = |new: Config| {
            let (old, wiring) = (self.site.config(), new.wiring());
            let stays = |door: &WiredDoor| wiring.doors.iter().any(|now| now.is_at_same_place(door));
            let gone = old.doors.iter().zip(old.wiring().doors).filter(|(_, wired)| !stays(wired));
            // This kind of error makes the gateway try again, so the file is taken up when the release has ended.
            self.check_locked(gone.map(|(door, _)| &**door))
                .map_err(|error| error.with_kind(ErrorKind::Unavailable))?;
            self.take_up("", new, message!(site_file_replaced))
        };
        *trouble = new.and_then(take_up).unwrap_or_else(Some);
        trouble.clone()
    }

    /// Changes the site file and takes it up, unless `change` fails or makes the file invalid. It returns when the
    /// lines have been restarted. `what` describes the change in the journal.
    pub fn edit(
        &self,
        by: &str,
        what: Message,
        change: impl FnOnce(&mut SiteFile) -> Result<()>,
    ) -> Result<()> {
        let mut trouble = locked(&self.services.site_file_trouble);
        let mut file = self.file()?;
        let (old_text, _) = file.checked()?;
        change(&mut file)?;
        let (text, config) = file.checked()?;
        if text == old_text {
            return Ok(());
        }
        let (path, wiring) = (config.path.clone(), config.wiring());
        let save = |text: &str| {
            files::replace(&path, text).map_err(|error| {
                Error::unavailable(message!(site_file_unwritable, path = path.display(), error))
            })
        };
        save(&text)?;
        *trouble = self.take_up(by, config, what).or_else(|error| save(&old_text).and(Err(error)))?;
        drop(trouble);
        let start = Instant::now();
        while self.services.is_gateway_running()?
            && self.site.store.state::<Wiring>("")?.doors != wiring.doors
        {
            if self.site.config().wiring() != wiring {
                break;
            } else if start.elapsed() > RESTART_TIMEOUT {
                return Err(Error::unavailable(message!(lines_not_restarted)));
            }
            std::thread::sleep(Duration::from_millis(10));
        }
        Ok(())
    }

    /// Stops sending to the MQTT broker, and stops taking orders from it.
    pub fn remove_broker(&self, by: &str) -> Result<()> {
        self.edit(by, message!(broker_removed), |file| {
            for door in file.config.doors.clone() {
                file.clear(Part::Door(door.name()), "mqtt_unlock")?;
            }
            file.remove(Part::Mqtt)
        })
    }
}
