//! Reads a card from an emulated EPSO reader, and opens its door for three seconds.

use badgewire_host::proto::epso::{Hold, Id, Output, Wanted};
use badgewire_host::{Line, epso::Client};
use badgewire_sim::{Action, Bus, Emulator, epso::Reader};
use std::time::Duration;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let id = Id::new(12)?;
    let (emulator, address) = Emulator::tcp(Bus::new([Reader::new(id)]), "127.0.0.1:0").await?;
    emulator.act(None, Action::Card { card: "0x00123456".parse()?, channel: 0 }).await?;

    // With real hardware the port is "/dev/ttyUSB0" or "COM3".
    let mut client = Client::new(Line::new(format!("tcp://{address}").parse()?));
    println!("presented: {:?}", client.poll(id, Wanted::Either).await?);
    client.switch_on(id, Output::One, Hold::pulse(Duration::from_secs(3))?).await?;
    println!("now: {:?}", client.io(id).await?);
    Ok(())
}
