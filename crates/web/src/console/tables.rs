//! A cache of how each controller's tables differ from the rules. On a large site this is too slow to compute
//! during a request, so it is computed on another thread and kept until something changes.

use badgewire_gateway::service::ControllerView;
use badgewire_gateway::{Phase, Services};
use badgewire_messages::Result;
use jiff::civil::Date;
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

/// A page waits this long for a new result, and then shows the previous one.
const REPLY_TIMEOUT: Duration = Duration::from_millis(30);

type Basis = (u64, Date, Vec<(Phase, u64, bool)>);
type Views = Arc<Result<Vec<ControllerView>>>;

#[derive(Default)]
struct Known {
    basis: Option<Basis>,
    views: Option<Views>,
    is_working: bool,
}

#[derive(Default)]
pub struct Tables {
    known: Mutex<Known>,
    done: Condvar,
}

impl Tables {
    pub fn views(self: &Arc<Self>, services: &Arc<Services>) -> Result<Views> {
        let all = services.controllers().progress()?.into_iter();
        let all = all
            .map(|(_, progress, _)| (progress.phase, progress.version, progress.revocations > 0))
            .collect();
        let basis = Some((
            services.site.version(),
            services.site.config.zone.to_datetime(services.site.now()).date(),
            all,
        ));
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if known.basis != basis && !known.is_working {
            known.is_working = true;
            let (tables, services) = (self.clone(), services.clone());
            tokio::task::spawn_blocking(move || {
                let views = services.controllers().list(None);
                let known = Known {
                    basis: basis.filter(|_| views.is_ok()),
                    views: Some(views.into()),
                    is_working: false,
                };
                *tables.known.lock().unwrap_or_else(PoisonError::into_inner) = known;
                tables.done.notify_all();
            });
        }
        let waited = self.done.wait_timeout_while(known, REPLY_TIMEOUT, |known| known.is_working);
        Ok(waited.unwrap_or_else(PoisonError::into_inner).0.views.clone().unwrap_or(Ok(Vec::new()).into()))
    }
}
