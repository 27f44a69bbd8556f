//! Reads the course file, and reloads it whenever it is saved.

use crate::{Finish, Topic};
use badgewire_messages::{Error, Result, message};
use badgewire_race::{CourseFile, MAX_FILE_BYTES};
use badgewire_storage::files;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

const POLL_INTERVAL: Duration = Duration::from_millis(250);

#[derive(Debug, Clone)]
pub struct CourseSource {
    pub path: PathBuf,
    /// The finish unit's code.
    pub finish: Option<u8>,
}

impl CourseSource {
    pub fn read(&self) -> Result<CourseFile> {
        files::parse(&self.path, MAX_FILE_BYTES, |bytes| CourseFile::parse(bytes, self.finish))
    }
}

impl Finish {
    /// Reloads the course file whenever it changes. This future never completes.
    pub async fn follow(self: Arc<Self>, source: CourseSource) {
        // A pipe cannot be read twice.
        if !source.path.is_file() {
            return std::future::pending().await;
        }
        let state = || source.path.metadata().ok().map(|file| (file.len(), file.modified().ok()));
        let (mut last_state, mut loaded_state) = (state(), None);
        loop {
            tokio::time::sleep(POLL_INTERVAL).await;
            // Wait until the file has not changed for one interval, because it may still be being written. Skip a
            // version that was already loaded.
            if std::mem::replace(&mut last_state, state()) != last_state
                || loaded_state.replace(last_state) == Some(last_state)
            {
                continue;
            }
            let (finish, source) = (self.clone(), source.clone());
            let _ = tokio::task::spawn_blocking(move || {
                let result = source
                    .read()
                    .and_then(|file| finish.edit(|race| race.set_up(|setup| setup.take_file(file))));
                let to_notice = |error: Error| {
                    message!(courses_not_taken_up, why = [vec![error.in_full()], error.details].concat())
                };
                finish.notify(Topic::CourseFile, result.err().map(to_notice));
            })
            .await;
        }
    }
}
