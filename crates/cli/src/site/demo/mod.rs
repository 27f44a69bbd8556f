//! `badgewire demo`: the real gateway, with emulators on loopback in the place of devices.

mod building;
mod garage;
mod race;
mod sample;

use super::serve::Service;
use super::{CommandResult, devices};
use crate::failure::Failure;
use crate::out::{self, Out};
use crate::report::Report;
use crate::{parse, signal};
use badgewire_gateway::config::DEFAULT_PORT;
use badgewire_gateway::service::SyncState;
use badgewire_gateway::{Config, Mode, Services};
use badgewire_messages::message;
use badgewire_storage::files;
use badgewire_web::{ConsoleParts, Demo, LineTraffic, Server};
use building::Building;
use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The demo overwrites a site file only if the file starts with this line.
const SITE_FILE_MARKER: &str = "# Written by `badgewire demo` at each start.";

const SYNC_TIMEOUT: Duration = Duration::from_secs(30);

#[derive(clap::Args)]
pub struct Args {
    /// The address of the web console [default: 127.0.0.1:8721, or a free port if that one is in use]
    #[arg(long, value_name = "ADDR", value_parser = parse::address)]
    listen: Option<SocketAddr>,
    /// Store the sample site in this folder, so that the next demo can continue with it
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
}

fn prepare_folder(folder: &Path) -> Result<PathBuf, Failure> {
    let unusable = |error: std::io::Error| {
        Failure::new(message!(demo_folder_unusable, folder = folder.display(), error))
    };
    std::fs::create_dir_all(folder).map_err(unusable)?;
    let path = folder.join("site.toml");
    if path.exists() && !std::fs::read(&path).map_err(unusable)?.starts_with(SITE_FILE_MARKER.as_bytes()) {
        return Err(Failure::new(message!(not_a_demo_folder, path = path.display())));
    }
    Ok(path)
}

/// `on_ready` gets the link that signs in.
fn run_in(server: Server, folder: &Path, out: &mut Out, on_ready: impl FnOnce(String)) -> CommandResult {
    let (path, runtime) = (prepare_folder(folder)?, crate::runtime()?);
    let context = runtime.enter();
    let (stop, hang_up) = (signal::stop_requested(), signal::hung_up());
    let building = runtime.block_on(Building::start())?;
    let text = format!(
        "{SITE_FILE_MARKER}\ndata = \"demo.db\"\ncurrency = \"EUR\"\n\n[http]\nlisten = \"{}\"\n\n[pins]\nduress = true\n{}",
        server.address(),
        building.site_file_text()
    );
    let config = Config::parse(&text, &path)?;
    sample::fill_if_new(&config)?;
    garage::fill_if_new(&config)?;
    let (services, line_traffic) = (Services::open(config)?, LineTraffic::default());

    // The site file is saved only after the gateway is created, which proves that no other demo uses the folder.
    let gateway = devices::gateway(&services, out.style, Mode::Serve, Some(&line_traffic))?;
    files::save(&path, &text).map_err(|error| Failure::unwritable(&path, &error))?;
    services.accounts().note_port(server.port())?;

    let (driver, demo_state) = building.run(services.clone());
    let finish_server = Server::at((services.site.config().listen.ip(), 0).into())?;
    let (address, port) = (services.accounts().address()?, finish_server.port());
    let (key, running_race) = runtime.block_on(race::start(&folder.join("race"), finish_server))?;
    let finish =
        format!("{}:{port}/?key={key}", address.rsplit_once(':').map_or(&*address, |address| address.0));
    let demo = Demo {
        key: badgewire_storage::secret()?,
        finish: finish.clone(),
        pin_hint: sample::PIN_HINT,
        driver: Box::new(driver),
        demo_state,
    };
    let link = demo.link(&address);
    if !services.site.config().listen.ip().is_loopback() {
        out::warn(message!(demo_without_tls));
    }
    let service = Service {
        services: services.clone(),
        gateway,
        server,
        parts: ConsoleParts { line_traffic, demo: Some(demo), restorer: None },
    };
    let result = service.run(&runtime, out, async |out| {
        let announce = async {
            print_link_when_ready(&services, &link, &finish, out).await;
            on_ready(link.clone());
            std::future::pending().await
        };
        tokio::select! { () = stop => {}, () = hang_up => {}, _ = running_race => {}, () = announce => {} }
    });
    drop(context);
    runtime.shutdown_background();
    result
}

/// Prints the link when the controllers have their cards, or after a time-out.
async fn print_link_when_ready(services: &Services, link: &str, finish: &str, out: &mut Out) {
    out::note("writing the sample cards to the controllers");
    let start = Instant::now();
    while start.elapsed() < SYNC_TIMEOUT
        && !matches!(services.controllers().sync_state(), Ok(SyncState::Finished))
    {
        tokio::time::sleep(Duration::from_millis(100)).await;
    }
    let report = Report::new("demo")
        .say(format!("Ctrl-C ends the demo. This link signs you in: {link}"))
        .json("link", link)
        .json("finish", finish);
    let _ = out.sentence(&report).and_then(|()| out.flush());
}

/// Runs a demo that leaves nothing behind.
pub(super) fn run_once(server: Server, out: &mut Out, on_ready: impl FnOnce(String)) -> CommandResult {
    let folder = tempfile::Builder::new()
        .prefix("badgewire-demo-")
        .tempdir()
        .map_err(|error| Failure::new(message!(no_temporary_folder, error)))?;
    run_in(server, folder.path(), out, on_ready)
}

pub fn run(args: &Args, out: &mut Out) -> CommandResult {
    let server = match args.listen {
        Some(listen) => {
            Server::at(listen).map_err(|error| error.with_hint(message!(change_listen_option)))?
        }
        None => Server::on_loopback(DEFAULT_PORT)?,
    };
    match &args.data {
        Some(folder) => run_in(server, folder, out, drop),
        None => run_once(server, out, drop),
    }
}
