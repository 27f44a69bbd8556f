//! Prints the punches of a card on an emulated Emit 250.

use badgewire_host::proto::emit::{Ecard, Punch};
use badgewire_host::{Event, Line, Listener};
use badgewire_sim::{Action, Bus, Emulator, emit::Reader};

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (emulator, address) = Emulator::tcp(Bus::new([Reader::new()]), "127.0.0.1:0").await?;
    let punches = [(0, 0), (31, 168), (175, 402)].map(|(code, seconds)| Punch { code, seconds });
    emulator.act(None, Action::Ecard(Ecard::new(123_456, punches.into())?)).await?;

    // With real hardware the port is "/dev/ttyUSB0" or "COM3".
    let mut reader = Listener::emit(Line::new(format!("tcp://{address}").parse()?)).await?;
    while let Some(event) = reader.next().await {
        if let Event::Ecard(card) = event {
            println!("{}: {:?}", card.number, card.punches);
            break;
        }
    }
    Ok(())
}
