//! `badgewire setup`: serves the start page, and then runs what was chosen there.

use super::{CommandResult, demo, serve};
use crate::failure::Failure;
use crate::out::{self, Out};
use crate::report::Report;
use crate::{parse, race, signal};
use badgewire_gateway::config::DEFAULT_PORT;
use badgewire_gateway::{Config, Mode, Services, SiteFile};
use badgewire_messages::{Error, Result, message};
use badgewire_storage::files;
use badgewire_web::{Choice, Server, StartPages};
use std::net::SocketAddr;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};
use tokio::sync::{mpsc, oneshot};

const SERVICE_TIMEOUT: Duration = Duration::from_secs(30);
/// How long the program stays after it has sent the browser to a gateway in another process.
const GOODBYE_TIME: Duration = Duration::from_secs(1);

#[derive(clap::Args)]
pub struct Args {
    /// The address of the pages, which must be on this computer [default: 127.0.0.1:8721, or a free port]
    #[arg(long, value_name = "ADDR", value_parser = parse::address)]
    listen: Option<SocketAddr>,
    /// Open the link in your browser
    #[arg(long)]
    open: bool,
}

/// Runs the site, and writes its site file first if there is none. `on_ready` gets the address for the browser.
fn run_site(path: &Path, server: Server, out: &mut Out, on_ready: impl FnOnce(String)) -> CommandResult {
    if !path.exists() {
        files::save(path, &SiteFile::empty_text(server.address()))
            .map_err(|error| Failure::unwritable(path, &error))?;
    }
    let services = Services::open(Config::load(path)?)?;
    if services.is_gateway_running()? {
        return send_elsewhere(&services, on_ready);
    }
    let bind = |config: &Config| {
        if config.listen == server.address() && config.tls.is_none() {
            Ok(server)
        } else {
            Server::bind(config)
        }
    };
    serve::serve(services, Mode::Serve, out, bind, |services, link| {
        let address = services.accounts().address().unwrap_or_default();
        out::note(format!("the site runs at {address} for as long as this program does; Ctrl-C stops it"));
        on_ready(link.map_or(address, |link| link + "&next=/setup"));
    })
}

/// Sends the browser to the gateway that another process runs.
fn send_elsewhere(services: &Services, on_ready: impl FnOnce(String)) -> CommandResult {
    let (address, secret) = (services.accounts().address()?, services.accounts().first_link()?);
    out::note(format!("the site is already running at {address}"));
    on_ready(
        secret.map_or(address.clone(), |secret| {
            badgewire_web::welcome_link(&address, &secret) + "&next=/setup"
        }),
    );
    std::thread::sleep(GOODBYE_TIME);
    Ok(())
}

fn install_service(path: &Path, on_ready: impl FnOnce(String)) -> CommandResult {
    let services = Services::open(Config::load(path)?)?;
    let output = std::env::current_exe()
        .and_then(|program| Command::new(program).args(["service", "install", "--config"]).arg(path).output())
        .map_err(|error| Failure::new(message!(start_service_failed, error)))?;
    if !output.status.success() {
        return Err(Failure::new(message!(
            start_service_failed,
            error = String::from_utf8_lossy(&output.stderr).trim()
        )));
    }
    let start = Instant::now();
    while !services.is_gateway_running()? {
        if start.elapsed() > SERVICE_TIMEOUT {
            return Err(Failure::new(message!(start_service_silent)));
        }
        std::thread::sleep(Duration::from_millis(100));
    }
    send_elsewhere(&services, on_ready)
}

fn run_choice(
    choice: Choice,
    path: &Path,
    server: Server,
    out: &mut Out,
    on_ready: impl FnOnce(String),
) -> CommandResult {
    match choice {
        Choice::Site => run_site(path, server, out, on_ready),
        Choice::NewPassword(name) => {
            let secret =
                Services::open(Config::load(path)?)?.accounts().reset_account(&super::user(), &name)?;
            run_site(path, server, out, |address| on_ready(badgewire_web::welcome_link(&address, &secret)))
        }
        Choice::Service => install_service(path, on_ready),
        Choice::Demo => demo::run_once(server, out, on_ready),
        Choice::Race(choice) => crate::runtime()?.block_on(race::run_chosen(
            choice,
            &path.with_file_name("."),
            server,
            out,
            on_ready,
        )),
    }
}

fn bind(args: &Args, path: &Path) -> Result<Server> {
    match args.listen {
        Some(listen) if !listen.ip().is_loopback() => Err(message!(setup_only_on_loopback, listen).into()),
        Some(listen) => Server::at(listen).map_err(|error| error.with_hint(message!(change_listen_option))),
        // A new site takes this port over. One that exists needs the port of its site file to be free.
        None => Server::on_loopback(if path.exists() { 0 } else { DEFAULT_PORT }),
    }
}

pub(super) fn run(args: &Args, path: &Path, out: &mut Out) -> CommandResult {
    let (server, (sender, mut choices)) = (bind(args, path)?, mpsc::unbounded_channel());
    let (pages, link) = StartPages::new(path.into(), move |choice| {
        let (reply, answer) = oneshot::channel();
        let _ = sender.send((choice, reply));
        answer.blocking_recv().unwrap_or_else(|_| Err(Error::unavailable(message!(start_stopping))))
    })?;
    // What is chosen blocks this thread, so the start page has its own.
    let (runtime, own_server, (end_pages, pages_ended)) =
        (crate::runtime()?, server.duplicate()?, oneshot::channel::<()>());
    std::thread::spawn(move || {
        runtime.block_on(own_server.run_start(pages, async { drop(pages_ended.await) }))
    });

    let link = format!("{}{link}", server.url());
    out.line(&format!("listening on {}", server.url()))?;
    out.sentence(
        &Report::new("setup").say(format!("Open this link in your browser: {link}")).json("link", &*link),
    )?;
    out.flush()?;
    if let Some(Err(error)) = args.open.then(|| open::that_detached(&link)) {
        out::warn(message!(browser_not_opened, error));
    }
    let mut end_pages = Some(end_pages);
    loop {
        let next = crate::runtime()?.block_on(async {
            tokio::select! { next = choices.recv() => next, () = signal::stop_requested() => None }
        });
        let Some((choice, reply)) = next else { return Ok(()) };
        let mut reply = Some(reply);
        let result = run_choice(choice, path, server.duplicate()?, out, |address| {
            end_pages.take();
            reply.take().map(|reply| reply.send(Ok(address)));
        });
        match (result, reply) {
            // It did not start, so the page says why, and the user can choose again.
            (Err(failure), Some(reply)) => drop(reply.send(Err(failure.into_error()))),
            (result, _) => return result,
        }
    }
}
