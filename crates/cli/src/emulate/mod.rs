//! `badgewire emulate`

mod input;
mod script;

use crate::explain::tracer;
use crate::failure::Failure;
use crate::family::{Protocol, SoyalArgs};
use crate::out::{self, Out, Style};
use crate::parse::{self, Numbers};
use crate::report::Report;
use crate::signal;
use badgewire_host::Direction;
use badgewire_messages::message;
use badgewire_sim::{Bus, Device, Emulator, Event, Fault, Variant};
use std::num::NonZeroU32;
use std::path::PathBuf;
use tokio::sync::mpsc;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("place").required(true), after_help = help())]
pub struct Args {
    /// The kind of device to emulate
    #[arg(ignore_case = true)]
    protocol: Protocol,
    /// Create a pseudo-terminal (a virtual serial port), and make this path a link to it
    #[arg(long, value_name = "LINK", group = "place")]
    pty: Option<PathBuf>,
    /// Listen on this TCP address, such as 127.0.0.1:7000. With port 0, a free port is chosen
    #[arg(long, value_name = "ADDR", group = "place")]
    tcp: Option<String>,
    /// The addresses of the devices: one (1), a list (1,4,9) or a range (1-32) [default: 1]
    #[arg(long, value_name = "IDS", value_parser = parse::numbers)]
    id: Option<Numbers>,
    /// Add a fault, with a rate from 0 (never) to 1 (always), such as flip=0.05. The faults are listed below
    #[arg(long, value_name = "NAME=RATE", value_parser = script::fault)]
    fault: Vec<(Fault, f64)>,
    /// Make the devices behave in another way where their specification is unclear. The variants are listed below
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    variant: Vec<Variant>,
    /// The seed for random faults. The same seed gives the same faults
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Send bytes as fast as possible, and not at the speed of a serial line
    #[arg(long)]
    unpaced: bool,
    /// Send bytes at this speed [default: the usual speed of the protocol]
    #[arg(long)]
    baud: Option<NonZeroU32>,
    #[command(flatten)]
    pub soyal: SoyalArgs,
    /// ADEL: send and check the parity bit as the top bit of each byte
    #[arg(long)]
    pub software_parity: bool,
    /// ADEL: emulate a dispenser that holds this many cards
    #[arg(long, value_name = "CARDS")]
    pub dispenser: Option<u32>,
    /// ADEL: emulate firmware configuration 05, which reads a second barcode
    #[arg(long)]
    pub configuration_05: bool,
    /// ADEL: emulate a controller for contactless cards
    #[arg(long)]
    pub contactless: bool,
}

fn help() -> String {
    let faults: String =
        Fault::ALL.iter().map(|fault| format!("\n  {fault:14}{}", fault.description())).collect();
    let variants: String =
        Variant::ALL.iter().map(|variant| format!("\n  {variant:24}{}", variant.description())).collect();
    format!(
        "Example:\n  badgewire emulate soyal --tcp 127.0.0.1:7000 --id 1-4\n\n{}\n\n\
         Faults (the rate is the chance for each frame, unless the line says otherwise):{faults}\n\nVariants:{variants}",
        script::HELP
    )
}

fn bus(args: &Args, style: Style) -> Result<Bus, Failure> {
    let protocol = args.protocol;
    args.soyal.check(protocol)?;
    protocol.check_option("--id", args.id.is_some())?;
    protocol.check_option("--software-parity", args.software_parity)?;
    protocol.check_option("--dispenser", args.dispenser.is_some())?;
    protocol.check_option("--configuration-05", args.configuration_05)?;
    protocol.check_option("--contactless", args.contactless)?;
    let ids = args.id.clone().unwrap_or(Numbers(vec![1]));
    let devices = protocol.emulate(ids, args)?;
    let with_variants = |device| args.variant.iter().copied().try_fold(device, Device::with_variant);
    let devices: Result<Vec<_>, _> = devices.into_iter().map(with_variants).collect();
    let bus = Bus::new(devices.map_err(|error| Failure::usage(error.into()))?);
    let bus =
        args.fault.iter().fold(bus.with_seed(args.seed), |bus, &(fault, rate)| bus.with_fault(fault, rate));
    let bus = args.baud.into_iter().fold(bus, Bus::with_baud);
    let bus = if args.unpaced { bus.unpaced() } else { bus };
    let Some(mut trace) = tracer(protocol, &args.soyal.for_whole_line(), style) else {
        return Ok(bus);
    };
    let has_parity = args.software_parity;
    Ok(bus.with_tap(move |from_host, bytes| {
        let bytes: Vec<u8> = bytes
            .iter()
            .map(|&b| if has_parity { badgewire_proto::adel::check_parity(b) } else { b })
            .collect();
        // The tracer expects `Sent` bytes to be whole frames. Here only the devices write whole frames, so the
        // directions are swapped.
        trace(if from_host { Direction::Received } else { Direction::Sent }, &bytes);
    }))
}

/// Starts the emulator. Also returns the port that a host must open to reach it.
async fn start(args: &Args, bus: Bus) -> Result<(Emulator, String), Failure> {
    if let Some(link) = &args.pty {
        #[cfg(unix)]
        return Emulator::pty(bus, link)
            .map(|emulator| (emulator, link.display().to_string()))
            .map_err(|error| Failure::new(message!(link_not_made, path = link.display(), error)));
        #[cfg(not(unix))]
        return Err(Failure::new(message!(no_pseudo_terminals, path = link.display())));
    }
    let address = args.tcp.as_deref().unwrap_or_default().trim_start_matches("tcp://");
    let address = address
        .trim_start_matches(':')
        .parse::<u16>()
        .map_or(address.to_owned(), |port| format!("127.0.0.1:{port}"));
    let (emulator, address) = Emulator::tcp(bus, &address)
        .await
        .map_err(|error| Failure::new(message!(emulator_cannot_listen, address, error)))?;
    Ok((emulator, format!("tcp://{address}")))
}

/// Prints events on a separate thread, so that the devices keep working when the output is blocked.
fn printer(
    protocol: Protocol,
    style: Style,
) -> (mpsc::Sender<Event>, std::thread::JoinHandle<Result<(), Failure>>) {
    let (sender, mut events) = mpsc::channel::<Event>(16 * 1024);
    let thread = std::thread::spawn(move || {
        let mut out = Out::new(style);
        while let Some(Event { id, part, state, at, .. }) = events.blocking_recv() {
            let report = Report::new("device")
                .json("protocol", protocol.name())
                .json("id", id)
                .say(format!("{part}: {state}"));
            out.entry(
                out::now,
                &report
                    .json("part", part)
                    .json("state", state)
                    .json("seconds", at.as_millis() as f64 / 1000.0),
            )?;
            out.flush()?;
        }
        Ok(())
    });
    (sender, thread)
}

pub async fn run(args: Args, out: &mut Out) -> Result<(), Failure> {
    let mut stop = Box::pin(signal::stop_requested());
    let (mut emulator, port) = start(&args, bus(&args, out.style)?).await?;
    out.line(&format!("listening on {port}"))?;
    out.flush()?;
    let (events, printing) = printer(args.protocol, out.style);
    let mut steps = input::read_standard_input(args.soyal.dialect());
    loop {
        tokio::select! {
            biased;
            event = emulator.next_event() => {
                let _ = events.try_send(event.map_err(|error| Failure::new(message!(emulator_failed, port, error)))?);
            }
            () = &mut stop => break,
            () = events.closed() => return printing.join().unwrap_or(Ok(())),
            Some((line, id, action)) = steps.recv() => {
                if let Err(error) = emulator.act(id, action).await {
                    input::complain(line, error.into());
                }
            }
        }
    }
    // Wait briefly for the last events to be printed. If the output is blocked, exit without them.
    drop(events);
    for _ in (0..20).take_while(|_| !printing.is_finished()) {
        tokio::time::sleep(std::time::Duration::from_millis(10)).await;
    }
    if !printing.is_finished() {
        drop(emulator);
        tokio::task::yield_now().await;
        std::process::exit(0);
    }
    Ok(())
}
