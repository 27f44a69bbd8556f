//! Keeps the result files in a folder up to date, for the upload program of a live-result service.

use super::results_file;
use badgewire_finish::{Finish, Topic, now};
use badgewire_messages::{Language, message};
use badgewire_race::{LiveFolder, Race, export};
use badgewire_storage::locked;
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use std::{fs, io};

const MIN_PAUSE: Duration = Duration::from_secs(1);

/// Replaces a file in one step. Unlike our other files, it gets the folder's usual permissions, because another
/// program is to read it.
fn replace(folder: &Path, name: &str, text: &str) -> io::Result<()> {
    let draft = folder.join(format!(".{name}.tmp"));
    let result = fs::write(&draft, text).and_then(|()| fs::rename(&draft, folder.join(name)));
    result.inspect_err(|_| _ = fs::remove_file(&draft))
}

fn write(race: &Race, live: &LiveFolder) -> io::Result<()> {
    let (folder, language) = (Path::new(&live.path), Language::find(&live.language, Language::FINISH));
    fs::create_dir_all(folder)?;
    let xml = replace(folder, "results.xml", &export::iof(race, now()));
    xml.and(replace(folder, "results.html", &results_file(race, language.unwrap_or_default())))
}

/// The writer of an event's live result files.
pub struct LiveFiles {
    finish: Arc<Finish>,
    /// The state that the files show.
    written: Mutex<Option<Arc<Race>>>,
}

impl LiveFiles {
    /// Makes the writer. It writes nothing while the event has no folder for the files.
    pub fn new(finish: Arc<Finish>) -> Arc<Self> {
        Self { finish, written: Mutex::default() }.into()
    }

    fn write_if_changed(&self) {
        let mut written = locked(&self.written);
        let race = self.finish.race();
        if written.as_ref().is_some_and(|written| Arc::ptr_eq(written, &race)) {
            return;
        }
        let trouble = race.setup().live_folder.as_ref().and_then(|live| {
            write(&race, live).err().map(|error| message!(live_files_not_written, folder = live.path, error))
        });
        *written = trouble.is_none().then_some(race);
        self.finish.notify(Topic::LiveFiles, trouble);
    }

    /// Writes the files, unless they are up to date. A failure becomes a notice of the finish.
    pub async fn update(self: &Arc<Self>) {
        let files = self.clone();
        let _ = tokio::task::spawn_blocking(move || files.write_if_changed()).await;
    }

    /// Writes the files after every change, and again after a failure. This future never completes.
    pub async fn follow(self: &Arc<Self>) {
        loop {
            let start = Instant::now();
            self.update().await;
            // A large event spends at most a tenth of the time on its files, so that cards are not kept waiting.
            tokio::time::sleep(MIN_PAUSE.max(9 * start.elapsed()).min(30 * MIN_PAUSE)).await;
        }
    }
}
