//! `badgewire serve`

use super::{CommandResult, admin, devices};
use crate::failure::Failure;
use crate::out::{self, Out};
use crate::signal;
use badgewire_gateway::service::Backups;
use badgewire_gateway::{Config, Gateway, Mode, Services};
use badgewire_messages::{Error, Result, code, message};
use badgewire_web::{ConsoleParts, LineTraffic, RestoreRequest, Restorer, Server, welcome_link};
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};
use tokio::runtime::Runtime;

/// The time in which the browser that has asked for a restore loads the page that waits for it.
const RESTORE_DELAY: Duration = Duration::from_secs(1);
/// How long a restore waits for requests and backups that are still using the database.
const CLOSE_TIMEOUT: Duration = Duration::from_secs(30);

#[derive(clap::Args)]
pub struct Args {
    /// Only watch the devices: write nothing to them, delete nothing from them, and make no access decisions
    #[arg(long)]
    observe: bool,
}

/// A gateway and its web server, ready to run.
pub(super) struct Service {
    pub services: Arc<Services>,
    pub gateway: Gateway,
    pub server: Server,
    pub parts: ConsoleParts,
}

impl Service {
    /// Starts the gateway, prints `listening on`, and runs until `meanwhile` completes.
    pub fn run<T>(
        self,
        runtime: &Runtime,
        out: &mut Out,
        meanwhile: impl AsyncFnOnce(&mut Out) -> T,
    ) -> Result<T, Failure> {
        let Self { services, gateway, server, parts } = self;
        let running = gateway.with_housekeeping(&services).spawn()?;
        // A failed write is ignored, because the doors must work even if nobody reads the output.
        let _ = out.line(&format!("listening on {}", server.url())).and_then(|()| out.flush());
        let result = runtime.block_on(async {
            tokio::select! {
                value = meanwhile(out) => Ok(value),
                Err(error) = server.run(services, parts) => Err(error.into()),
                () = running.failed() => Err(Failure::new(message!(worker_failed))),
            }
        });
        let stopped = running.stop();
        result.and_then(|value| Ok(stopped.map(|()| value)?))
    }
}

/// If the site has no administrator, returns the link that makes one.
fn first_admin_link(services: &Services, server: &Server) -> Result<Option<String>> {
    services.accounts().note_port(server.port())?;
    let link = |secret: String| Ok(welcome_link(&services.accounts().address()?, &secret));
    services.accounts().first_link()?.map(link).transpose()
}

/// Waits until nothing uses the database any more, and restores the backup. Returns the site, opened again.
async fn restore(
    services: Arc<Services>,
    request: RestoreRequest,
    restorer: &Restorer,
) -> Result<Arc<Services>> {
    let (config, site, start) =
        (Config::clone(&services.site.config()), Arc::downgrade(&services.site), Instant::now());
    drop(services);
    while site.strong_count() > 0 && start.elapsed() < CLOSE_TIMEOUT {
        tokio::time::sleep(Duration::from_millis(10)).await;
    }
    let result = match site.strong_count() {
        0 => Backups::restore(&config, &request.by, &request.path, request.is_exact),
        _ => Err(Error::unavailable(message!(database_still_in_use))),
    };
    let services = Services::open(config)?;
    if result.is_ok() {
        services.accounts().put_back(&request.login)?;
    }
    restorer.finish(result);
    Ok(services)
}

/// Runs the site until it is told to stop. After a restore in the console, it starts again. `bind` gives the web
/// server, and `on_ready` gets the link that makes the first administrator, if there is none yet.
pub(super) fn serve(
    mut services: Arc<Services>,
    mode: Mode,
    out: &mut Out,
    bind: impl FnOnce(&Config) -> Result<Server>,
    on_ready: impl FnOnce(&Services, Option<String>),
) -> CommandResult {
    let (runtime, restorer) = (crate::runtime()?, Restorer::default());
    let context = runtime.enter();
    let mut stop = Box::pin(signal::stop_requested());
    let mut line_traffic = LineTraffic::default();
    let style = out.style;
    let new_gateway = |services: &Arc<Services>, line_traffic: &LineTraffic| {
        // The people stay in memory, and the main thread's heap grows much faster than that of another thread.
        services.site.current()?;
        on_own_thread(|| devices::gateway(services, style, mode, Some(line_traffic)))
    };
    let mut gateway = new_gateway(&services, &line_traffic)?;
    let server = bind(&services.site.config())?;
    // A damaged database is only a warning, so that the doors keep working with the data that can still be read.
    if let Err(error) = on_own_thread(|| services.backups().check_database_if_small()) {
        out::warn(error);
    }
    on_own_thread(|| admin::warnings(&services))?.iter().for_each(|warning| out::warn(warning.clone()));
    let link =
        first_admin_link(&services, &server).map_err(|error| out::warn(error.at(code!(no_console_link))));
    on_ready(&services, link.unwrap_or_default());
    let result = loop {
        let parts = ConsoleParts { line_traffic, demo: None, restorer: Some(restorer.clone()) };
        let service = Service { services: services.clone(), gateway, server: server.duplicate()?, parts };
        let request = service.run(&runtime, out, async |_| {
            let request = async { (restorer.requested().await, tokio::time::sleep(RESTORE_DELAY).await).0 };
            tokio::select! { () = &mut stop => None, request = request => Some(request) }
        });
        let Ok(Some(request)) = request else { break request.map(drop) };
        services = runtime.block_on(restore(services, request, &restorer))?;
        services.accounts().note_port(server.port())?;
        line_traffic = LineTraffic::default();
        gateway = new_gateway(&services, &line_traffic)?;
    };
    drop(context);
    runtime.shutdown_background();
    result
}

/// Loading a large site needs tens of megabytes for a moment. Linux's C library keeps freed memory for the same thread,
/// and after its end for the next new thread. So `work` gets a thread of its own, whose memory the lines then reuse.
fn on_own_thread<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let result = std::thread::scope(|scope| scope.spawn(work).join());
    result.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

pub(super) fn run(args: &Args, path: &Path, out: &mut Out) -> CommandResult {
    let mode = if args.observe { Mode::Observe } else { Mode::Serve };
    serve(on_own_thread(|| Services::open(Config::load(path)?))?, mode, out, Server::bind, |_, link| {
        link.inspect(|link| out::note(format!("the console has no administrator yet; make one at {link}")));
    })
}
