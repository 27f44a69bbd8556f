//! The read-only commands that a report tries. None of them removes a card or a record from a device, or stops a
//! controller from deciding by itself.

use super::file::Check;
use super::recorder::{Recorder, SeenVariants};
use badgewire_host::{Error, ErrorKind};

#[derive(Default)]
pub struct Checks {
    pub done: Vec<Check>,
    /// Variants that were seen in the answers, but cannot be seen in the recorded bytes after masking.
    pub variants: SeenVariants,
    /// The name of the port, which is kept out of the file.
    pub port: String,
    /// Is told the dialect of each controller, so that it can mask its frames. A replay has none.
    pub recorder: Option<Recorder>,
}

impl Checks {
    /// Records the result of one check. It returns an error, which ends all checks, only if the port itself failed.
    pub fn record<T>(
        &mut self,
        id: Option<u8>,
        name: &str,
        result: Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        use ErrorKind::{Busy, Denied, Lost, Missing, Unusable};
        let error = match &result {
            Err(error) if matches!(error.kind(), Missing | Busy | Denied | Unusable | Lost) => {
                return Err(error.clone());
            }
            result => result.as_ref().err().map(|error| error.to_string().replace(&self.port, "the port")),
        };
        self.done.push(Check { id, name: name.into(), error, not_replayed: false });
        Ok(result.ok())
    }
}
