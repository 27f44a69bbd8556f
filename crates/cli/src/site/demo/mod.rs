//! `badgewire demo`: the real gateway, with emulators on loopback in the place of devices.

mod building;
mod race;
mod sample;

use super::serve::Service;
use super::{CommandResult, Session, devices};
use crate::failure::Failure;
use crate::out::{self, Out};
use crate::report::Report;
use crate::{parse, signal};
use badgewire_gateway::service::SyncState;
use badgewire_gateway::{Config, Mode, Services};
use badgewire_messages::message;
use badgewire_storage::files;
use badgewire_web::{Demo, LineTraffic, Server};
use building::Building;
use std::net::{Ipv4Addr, SocketAddr};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The demo overwrites a site file only if the file starts with this line.
const SITE_FILE_MARKER: &str = "# Written by `badgewire demo` at each start.";
const PORT: u16 = 8721;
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

fn run_in(args: &Args, folder: &Path, out: &mut Out) -> CommandResult {
    let (path, runtime) = (prepare_folder(folder)?, crate::runtime()?);
    let _context = runtime.enter();
    let (stop, hang_up) = (signal::stop_requested(), signal::hung_up());
    let building = runtime.block_on(Building::start())?;
    let configure = |listen| {
        let text = format!(
            "{SITE_FILE_MARKER}\ndata = \"demo.db\"\n\n[http]\nlisten = \"{listen}\"\n{}",
            building.site_file_text()
        );
        let config = Config::parse(&text, &path)?;
        Ok::<_, Failure>((Server::bind(&config)?, config, text))
    };
    let (server, config, text) = match args.listen {
        Some(listen) => {
            configure(listen).map_err(|failure| failure.with_hint(message!(change_listen_option)))?
        }
        None => configure((Ipv4Addr::LOCALHOST, PORT).into())
            .or_else(|_| configure((Ipv4Addr::LOCALHOST, 0).into()))?,
    };
    sample::fill_if_new(&config)?;
    let (services, line_traffic) = (Services::open(config)?, LineTraffic::default());
    let session = Session { services: services.clone(), by: super::user(), out };
    // The site file is saved only after the gateway is created, which proves that no other demo uses the folder.
    let gateway = devices::gateway(&session, Mode::Serve, Some(&line_traffic))?;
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
    let service = Service { services: services.clone(), gateway, server, line_traffic, demo: Some(demo) };
    service.run(runtime, session.out, async |out| {
        tokio::select! { () = stop => {}, () = hang_up => {}, _ = running_race => {}, () = print_link_when_ready(&services, &link, &finish, out) => {} }
    })
}

/// Prints the link when the controllers have their cards, or after a time-out. The future never completes.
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
    std::future::pending().await
}

pub fn run(args: &Args, out: &mut Out) -> CommandResult {
    if let Some(folder) = &args.data {
        return run_in(args, folder, out);
    }
    let folder = tempfile::Builder::new()
        .prefix("badgewire-demo-")
        .tempdir()
        .map_err(|error| Failure::new(message!(no_temporary_folder, error)))?;
    run_in(args, folder.path(), out)
}
