//! `badgewire listen`

use crate::args::{LineArgs, PORT_HELP, Protocol, SoyalArgs};
use crate::failure::Failure;
use crate::out::{self, Out, Style};
use crate::parse::{self, Numbers};
use crate::report::Report;
use crate::{explain, signal};
use badgewire_host::{Event, Listener, Port};
use badgewire_proto::{epso::Id, soyal::Node};
use std::num::NonZeroU64;

const SOYAL_CHOICE: &str = "\
--take-events  prints each log record and then deletes it from the controller, which goes on deciding alone
--take-over    polls for cards; the door stays shut until 10 s after this command ends";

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
    take_events: bool,
    /// Soyal: ask the controller for each card directly. The door stays shut while this command runs, and for 10
    /// seconds afterwards
    #[arg(long)]
    take_over: bool,
    #[command(flatten)]
    soyal: SoyalArgs,
    #[command(flatten)]
    line: LineArgs,
}

async fn open(args: &Args, style: Style) -> Result<Listener, Failure> {
    let protocol = args.protocol;
    protocol.check_option("--id", args.id.is_some(), &[Protocol::Soyal, Protocol::Epso])?;
    protocol.check_option("--take-events", args.take_events, &[Protocol::Soyal])?;
    protocol.check_option("--take-over", args.take_over, &[Protocol::Soyal])?;
    let ids = args.id.clone().unwrap_or(Numbers(vec![1]));
    let line = args.line.line(args.port.clone(), protocol, &args.soyal, style)?;
    Ok(match protocol {
        Protocol::Soyal if args.take_events => {
            Listener::soyal_events(args.soyal.client(line)?, ids.checked(Node::new)?).await?
        }
        Protocol::Soyal if args.take_over => {
            Listener::soyal_cards(args.soyal.client(line)?, ids.checked(Node::new)?).await?
        }
        Protocol::Soyal => {
            return Err(Failure::usage(
                "a Soyal controller cannot be watched without being affected; choose how:",
            )
            .with_hint(SOYAL_CHOICE));
        }
        Protocol::Epso => Listener::epso(line, ids.checked(Id::new)?).await?,
        Protocol::Adel => Listener::adel(line).await?,
        Protocol::Emit => Listener::emit(line).await?,
        Protocol::Mtr => Listener::mtr(line).await?,
    })
}

fn reading(event: &Event, style: Style) -> Option<Report> {
    Some(match event {
        Event::Entry(id, entry) => explain::epso::entry(*id, entry, style),
        Event::Swipe(node, swipe) => explain::soyal::swipe(Some(*node), swipe),
        Event::Keys(node, value, is_pin) => explain::soyal::keys(Some(*node), *value, *is_pin, style),
        Event::Record(_, record) => explain::soyal::record(record),
        Event::Ticket(text) => explain::adel::ticket(text),
        Event::Ecard(card) => explain::emit::ecard(card, style),
        Event::Stored(record) => explain::mtr::record(record, style),
        _ => return None,
    })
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
    out::note(&format!("reading {} on {}; Ctrl-C stops", args.protocol.name(), args.port));

    let mut left = args.count.map_or(u64::MAX, NonZeroU64::get);
    let (mut last_hint, mut had_trouble) = (None, false);
    while left > 0
        && let Some(event) = listener.next().await
    {
        if let Some(report) = reading(&event, out.style) {
            if let Err(failure) = out.entry(out::now, &report).and_then(|()| out.flush()) {
                // The reading was not printed, so abort without deleting its record from the controller.
                let _ = listener.abort().await;
                return Err(failure);
            }
            left -= 1;
        }
        match event {
            Event::Trouble(error) => {
                let hint = error.hint().map(str::to_owned);
                out::complain("warning", &error.to_string(), error.hint().filter(|_| hint != last_hint));
                (last_hint, had_trouble) = (hint, true);
            }
            Event::Reconnected => out::note(&format!("reconnected to {}", args.port)),
            Event::Online(Some(id)) if had_trouble => out::note(&format!("id {id} answers")),
            Event::Online(None) if had_trouble => out::note("the reader answers"),
            _ => {}
        }
    }
    // All readings have been printed, so an error while closing is only a warning.
    if let Err(error) = listener.close().await {
        out::complain(
            "warning",
            &format!("could not leave the device as it was found: {error}"),
            error.hint(),
        );
    }
    Ok(())
}
