//! Enrols a card in an emulated Soyal controller, and collects the record of its use.

use badgewire_host::proto::soyal::{Dialect, Node, Time, User};
use badgewire_host::{Line, soyal::Client};
use badgewire_sim::{Action, Bus, Emulator, soyal::Controller};

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (dialect, node, card) = (Dialect::H, Node::new(1)?, "00558:17412".parse()?);
    let (emulator, address) =
        Emulator::tcp(Bus::new([Controller::new(dialect, node)]), "127.0.0.1:0").await?;

    // With real hardware the port is "/dev/ttyUSB0" or "COM3".
    let mut client = Client::new(Line::new(format!("tcp://{address}").parse()?), dialect);
    client.set_clock(node, Time::new("2026-03-04T08:15".parse()?)?).await?;
    client.write_users(node, &[(3, User::with_card(card, dialect))]).await?;

    emulator.act(None, Action::Card { card, channel: 0 }).await?;
    while let Some(record) = client.oldest_record(node).await? {
        println!("{}: {:?}, user {:?}", record.time(), record.meaning(), record.user());
        // Delete a record only once it is safe elsewhere.
        client.delete_record(node).await?;
    }
    Ok(())
}
