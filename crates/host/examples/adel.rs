//! Takes a ticket into an emulated ADEL reader, and keeps it.

use badgewire_host::proto::adel::{Destination, Medium, Reply};
use badgewire_host::{Line, adel::Client};
use badgewire_sim::{Action, Bus, Emulator, adel::Reader};
use std::time::Duration;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (emulator, address) = Emulator::tcp(Bus::new([Reader::new()]), "127.0.0.1:0").await?;
    emulator.act(None, Action::Ticket { barcode: "0123456789".into(), second: String::new() }).await?;

    // With real hardware the port is "/dev/ttyUSB0" or "COM3".
    let mut client = Client::new(Line::new(format!("tcp://{address}").parse()?));
    client.enable_reading(Medium::Barcode).await?;
    let Some(Reply::Inserted(reading)) = client.next_unsolicited(Duration::from_secs(10)).await? else {
        return Err("no ticket came".into());
    };
    client.move_ticket(Destination::Swallow).await?;
    println!("swallowed {:?}", reading.barcode());
    Ok(())
}
