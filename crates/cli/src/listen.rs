//! `badgewire listen`

use crate::args::{LineArgs, PORT_HELP};
use crate::failure::Failure;
use crate::family::{Protocol, SoyalArgs};
use crate::out::{self, Out, Style};
use crate::parse::{self, Numbers};
use crate::signal;
use badgewire_host::{Event, Listener, Port};
use badgewire_messages::code;
use std::num::NonZeroU64;

#[derive(clap::Args)]
pub struct Args {
    /// The kind of device
    #[arg(ignore_case = true)]
    protocol: Protocol,
    #[arg(help = PORT_HELP)]
    port: Port,
    /// The addresses of the devices: one (1), a list (1,4,9) or a range (1-32) [default: 1]
    #[arg(long, value_name = "IDS", value_parser = parse::numbers)]
    id: Option<Numbers>,
    /// Stop after this many cards, PINs, tickets or log records
    #[arg(long, value_name = "N")]
    count: Option<NonZeroU64>,
    /// Soyal: print each record of the controller's log, and then delete the record from the controller. The
    /// controller still opens the door by itself
    #[arg(long, conflicts_with = "take_over")]
    pub take_events: bool,
    /// Soyal: ask the controller for each card directly. The door stays shut while this command runs, and for 10
    /// seconds afterwards
    #[arg(long)]
    pub take_over: bool,
    #[command(flatten)]
    pub soyal: SoyalArgs,
    #[command(flatten)]
    line: LineArgs,
}

async fn open(args: &Args, style: Style) -> Result<Listener, Failure> {
    let protocol = args.protocol;
    protocol.check_option("--id", args.id.is_some())?;
    protocol.check_option("--take-events", args.take_events)?;
    protocol.check_option("--take-over", args.take_over)?;
    let ids = args.id.clone().unwrap_or(Numbers(vec![1]));
    let line = args.line.line(args.port.clone(), protocol, &args.soyal, style)?;
    protocol.listen(line, ids, args).await
}

pub async fn run(args: Args, out: &mut Out) -> Result<(), Failure> {
    let mut stop = Box::pin(signal::stop_requested());
    let mut listener = tokio::select! {
        listener = open(&args, out.style) => listener?,
        () = &mut stop => return Ok(()),
    };
    let stopper = listener.stopper();
    tokio::spawn(async move {
        stop.await;
        stopper.stop();
    });
    out::note(format!("reading {} on {}; Ctrl-C stops", args.protocol.name(), args.port));

    let mut left = args.count.map_or(u64::MAX, NonZeroU64::get);
    let (mut last_hint, mut had_trouble) = (None, false);
    while left > 0
        && let Some(event) = listener.next().await
    {
        if let Some(report) = args.protocol.reading(&event, out.style) {
            if let Err(failure) = out.entry(out::now, &report).and_then(|()| out.flush()) {
                // The reading was not printed, so abort without deleting its record from the controller.
                let _ = listener.abort().await;
                return Err(failure);
            }
            left -= 1;
        }
        match event {
            Event::Trouble(error) => {
                let warning = badgewire_messages::Error::from(error);
                // The same hint is not repeated.
                let is_new = std::mem::replace(&mut last_hint, warning.hint()) != last_hint;
                out::warn(if is_new { warning } else { warning.message.into() });
                had_trouble = true;
            }
            Event::Reconnected => out::note(format!("reconnected to {}", args.port)),
            Event::Online(Some(id)) if had_trouble => out::note(format!("id {id} answers")),
            Event::Online(None) if had_trouble => out::note("the reader answers"),
            _ => {}
        }
    }
    // All readings have been printed, so an error while closing is only a warning.
    if let Err(error) = listener.close().await {
        out::warn(badgewire_messages::Error::from(error).at(code!(device_not_restored)));
    }
    Ok(())
}
