//! A cache of how each controller's tables differ from the rules. On a large site this is too slow to compute
//! during a request, so it is computed on another thread and kept until something changes.

use badgewire_gateway::service::ControllerView;
use badgewire_gateway::{Config, Phase, Services};
use badgewire_messages::Result;
use badgewire_storage::locked;
use jiff::civil::DateTime;
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

/// A page waits this long for a new result, and then shows the previous one.
const MAX_WAIT: Duration = Duration::from_millis(30);

type CacheKey = (u64, DateTime, Arc<Config>, Vec<(Phase, u64, bool, usize)>);
type Views = Arc<Result<Vec<ControllerView>>>;

#[derive(Default)]
struct Cached {
    key: Option<CacheKey>,
    views: Option<Views>,
    is_working: bool,
}

#[derive(Default)]
pub struct TableCache {
    cached: Mutex<Cached>,
    done: Condvar,
}

impl TableCache {
    pub fn views(self: &Arc<Self>, services: &Arc<Services>) -> Result<Views> {
        let all = services.controllers().progress()?.into_iter();
        let all = all
            .map(|(_, progress, _)| {
                (progress.phase, progress.version, progress.revocations > 0, progress.overriding_settings)
            })
            .collect();
        let key = Some((
            services.site.version(),
            services.site.loaded().people.same_tables_since(services.site.local_time()),
            services.site.config(),
            all,
        ));
        let mut cached = locked(&self.cached);
        if cached.key != key && !cached.is_working {
            cached.is_working = true;
            let (cache, services) = (self.clone(), services.clone());
            tokio::task::spawn_blocking(move || {
                let views = services.controllers().list(None);
                let cached = Cached {
                    key: key.filter(|_| views.is_ok()),
                    views: Some(views.into()),
                    is_working: false,
                };
                *locked(&cache.cached) = cached;
                cache.done.notify_all();
            });
        }
        let waited = self.done.wait_timeout_while(cached, MAX_WAIT, |cached| cached.is_working);
        Ok(waited.unwrap_or_else(PoisonError::into_inner).0.views.clone().unwrap_or(Ok(Vec::new()).into()))
    }
}
