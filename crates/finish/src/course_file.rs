//! The course file, which is taken up again whenever it is saved.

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
    /// It never ends.
    pub async fn follow(self: Arc<Self>, source: CourseSource) {
        // A pipe cannot be read twice.
        if !source.path.is_file() {
            return std::future::pending().await;
        }
        let state = || source.path.metadata().ok().map(|file| (file.len(), file.modified().ok()));
        let (mut seen, mut taken) = (state(), None);
        loop {
            tokio::time::sleep(POLL_INTERVAL).await;
            // A file that is being written is left until it rests.
            if std::mem::replace(&mut seen, state()) != seen || taken.replace(seen) == Some(seen) {
                continue;
            }
            let (finish, source) = (self.clone(), source.clone());
            let _ = tokio::task::spawn_blocking(move || {
                let taken = source
                    .read()
                    .and_then(|file| finish.edit(|race| race.set_up(|setup| setup.take_file(file))));
                let words = |error: Error| {
                    message!(courses_not_taken_up, why = [vec![error.in_full()], error.details].concat())
                };
                finish.notify(Topic::CourseFile, taken.err().map(words));
            })
            .await;
        }
    }
}
