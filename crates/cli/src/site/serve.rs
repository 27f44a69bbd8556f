//! `badgewire serve`

use super::{Done, Session, admin, devices, journal};
use crate::failure::Failure;
use crate::{out, signal};
use badgewire_gateway::{Entry, Kind, Mode};
use badgewire_web::Server;
use tokio::sync::broadcast::{Receiver, error::RecvError};

#[derive(clap::Args)]
pub struct Args {
    /// Write and delete nothing on any device, and decide nothing
    #[arg(long)]
    observe: bool,
}

/// Passages are for the journal alone, which can be pruned and erased.
fn log(mut notices: Receiver<Entry>) {
    loop {
        match notices.blocking_recv() {
            Ok(entry)
                if matches!(
                    entry.kind,
                    Kind::Granted | Kind::Denied | Kind::ExitButton | Kind::Record | Kind::Ecard
                ) => {}
            Ok(entry) => {
                out::note(&journal::words(&Entry { card: None, ticket: None, person: None, ..entry }))
            }
            Err(RecvError::Lagged(_)) => {}
            Err(RecvError::Closed) => return,
        }
    }
}

pub(super) fn run(args: &Args, session: &mut Session<'_>) -> Done {
    let (office, runtime) = (session.office.clone(), crate::runtime()?);
    let context = runtime.enter();
    let stop = signal::stop_requested();
    signal::survive_file_size_limit();
    let gateway = devices::gateway(session, if args.observe { Mode::Observe } else { Mode::Serve })?;
    let server = Server::bind(&office.config)?;
    admin::warnings(&office)?.iter().for_each(|warning| out::complain("warning", warning, None));
    // A terminal that does not take the log holds up nothing else.
    let notices = gateway.notices();
    std::thread::spawn(|| log(notices));
    let running = gateway.spawn()?;
    // With nobody reading the output, the doors still have to work.
    let _ = session.out.line(&format!("listening on {}", server.url())).and_then(|()| session.out.flush());
    let result = runtime.block_on(async {
        tokio::select! {
            () = stop => Ok(()),
            result = server.run(office) => Ok(result?),
            () = running.failed() => Err(Failure::new("a worker has failed").with_hint("start the gateway again, and please report this")),
        }
    });
    let stopped = running.stop();
    drop(context);
    runtime.shutdown_background();
    result.and(stopped.map_err(Failure::from))
}
