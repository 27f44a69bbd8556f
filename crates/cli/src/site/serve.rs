//! `badgewire serve`

use super::{CommandResult, Session, admin, devices};
use crate::failure::Failure;
use crate::out::{self, Out};
use crate::signal;
use badgewire_gateway::{Gateway, Mode, Services};
use badgewire_messages::{code, message};
use badgewire_web::{Demo, LineTraffic, Server, welcome_link};
use std::sync::Arc;
use tokio::runtime::Runtime;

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
    pub line_traffic: LineTraffic,
    pub demo: Option<Demo>,
}

impl Service {
    /// Starts the gateway, prints `listening on`, and runs until `meanwhile` completes.
    pub fn run(
        self,
        runtime: Runtime,
        out: &mut Out,
        meanwhile: impl AsyncFnOnce(&mut Out),
    ) -> CommandResult {
        let Self { services, gateway, server, line_traffic, demo } = self;
        let running = gateway.spawn()?;
        // A failed write is ignored, because the doors must work even if nobody reads the output.
        let _ = out.line(&format!("listening on {}", server.url())).and_then(|()| out.flush());
        let result = runtime.block_on(async {
            tokio::select! {
                () = meanwhile(out) => Ok(()),
                result = server.run(services, line_traffic, demo) => Ok(result?),
                () = running.failed() => Err(Failure::new(message!(worker_failed))),
            }
        });
        let stopped = running.stop();
        runtime.shutdown_background();
        result.and(stopped.map_err(Failure::from))
    }
}

fn print_first_admin_link(services: &Services, server: &Server) -> badgewire_messages::Result<()> {
    services.accounts().note_port(server.port())?;
    if let Some(secret) = services.accounts().first_link()? {
        let link = welcome_link(&services.accounts().address()?, &secret);
        out::note(format!("the console has no administrator yet; make one at {link}"));
    }
    Ok(())
}

pub(super) fn run(args: &Args, session: &mut Session<'_>) -> CommandResult {
    let (services, runtime, line_traffic) =
        (session.services.clone(), crate::runtime()?, LineTraffic::default());
    let _context = runtime.enter();
    let stop = signal::stop_requested();
    let gateway = devices::gateway(
        session,
        if args.observe { Mode::Observe } else { Mode::Serve },
        Some(&line_traffic),
    )?;
    let server = Server::bind(&services.site.config())?;
    // A damaged database is only a warning, so that the doors keep working with the data that can still be read.
    if let Err(error) = services.backups().check_database_if_small() {
        out::warn(error);
    }
    admin::warnings(&services)?.iter().for_each(|warning| out::warn(warning.clone()));
    if let Err(error) = print_first_admin_link(&services, &server) {
        out::warn(error.at(code!(no_console_link)));
    }

    Service { services, gateway, server, line_traffic, demo: None }
        .run(runtime, session.out, async |_| stop.await)
}
