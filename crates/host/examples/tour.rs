//! Starts an emulator of each family on loopback, presents cards, and reads them off the wire.

use badgewire_host::proto::emit::{Ecard, Punch};
use badgewire_host::proto::epso::{Entry, Id};
use badgewire_host::proto::soyal::{Dialect, Node, Time, User};
use badgewire_host::{Event, Line, Listener, soyal::Client};
use badgewire_sim::{Action, Bus, Device, Emulator, adel, emit, epso, soyal};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

async fn start(device: impl Into<Device>, actions: Vec<Action>) -> Result<(Emulator, Line)> {
    let (emulator, address) = Emulator::tcp(Bus::new([device]), "127.0.0.1:0").await?;
    for action in actions {
        emulator.act(None, action).await?;
    }
    Ok((emulator, Line::new(format!("tcp://{address}").parse()?)))
}

fn describe(event: Event) -> Option<String> {
    Some(match event {
        Event::Record(node, record) => {
            format!("card {} at controller {node}: {}", record.card()?, record.meaning()?)
        }
        Event::Entry(id, Entry::Card { card, .. }) => format!("card {card} at reader {id}"),
        Event::Ticket(barcode) => format!("ticket {barcode}"),
        Event::Ecard(card) => {
            let punch =
                |punch: &Punch| format!("{} at {}:{:02}", punch.code, punch.seconds / 60, punch.seconds % 60);
            format!(
                "e-card {}: {}",
                card.number,
                card.punches.iter().map(punch).collect::<Vec<_>>().join(", ")
            )
        }
        _ => return None,
    })
}

async fn show(family: &str, mut listener: Listener, mut readings: usize) -> Result<()> {
    while readings > 0 {
        if let Some(text) = listener.next().await.and_then(describe) {
            println!("{family:<12}{text}");
            readings -= 1;
        }
    }
    Ok(listener.close().await?)
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<()> {
    let (known, stranger) = ("00558:17412".parse()?, "0x00123456".parse()?);
    let present = |card| Action::Card { card, channel: 0 };

    let (dialect, node) = (Dialect::Ar721e, Node::new(1)?);
    let controller =
        soyal::Controller::new(dialect, node).with_clock(Time::new("2026-03-04T08:15".parse()?)?);
    let enrol = Action::Enrol(3, User::with_card(known, dialect));
    let (_soyal, line) = start(controller, vec![enrol, present(known), present(stranger)]).await?;
    show("Soyal", Listener::soyal_events(Client::new(line, dialect), [node]).await?, 2).await?;

    let id = Id::new(12)?;
    let (_epso, line) = start(epso::Reader::new(id), vec![present(stranger)]).await?;
    show("Roger EPSO", Listener::epso(line, [id]).await?, 1).await?;

    let ticket = Action::Ticket { barcode: "0123456789".into(), second: String::new() };
    let (_adel, line) = start(adel::Reader::new(), vec![ticket]).await?;
    show("ADEL BCR", Listener::adel(line).await?, 1).await?;

    let punches = [(0, 0), (31, 168), (175, 402)].map(|(code, seconds)| Punch { code, seconds });
    let (_emit, line) =
        start(emit::Reader::new(), vec![Action::Ecard(Ecard::new(123_456, punches.into())?)]).await?;
    show("Emit 250", Listener::emit(line).await?, 1).await
}
