//! Programs that use the earlier names of renamed items still compile and work.

#![expect(deprecated, reason = "these tests are about the deprecated names")]

use crate::soyal::node;
use crate::*;
use badgewire_host::{adel, soyal};
use badgewire_proto::adel::{Alarm, Reply};
use badgewire_proto::soyal::{Command, Conversation, Dialect, Heard, Message};
use badgewire_sim::Plug;

#[test]
fn a_conversation_hears_a_frame() {
    let frame = Command::Poll.encode(node(1), Dialect::H).unwrap();
    let Heard { message, .. } = Conversation::new(Dialect::H).hear(&frame);
    assert_eq!(message, Message::Command(node(1), Command::Poll));
}

#[tokio::test(start_paused = true)]
async fn a_soyal_client_speaks_another_dialect() {
    let mut client = soyal::Client::new(scripted(&[]).0, Dialect::H);
    client.speak(Dialect::E, None);
    assert_eq!(client.dialect(), Dialect::E);
}

#[tokio::test(start_paused = true)]
async fn an_unasked_message_arrives_through_a_plug() {
    let (emulator, plug): (_, Plug) = Emulator::in_memory(Bus::new([badgewire_sim::adel::Reader::new()]));
    let mut client = adel::Client::new(Line::over("line", move || Plug::connect(&plug)));
    for is_on in [false, true] {
        emulator.act(None, Action::Power(is_on)).await.unwrap();
    }
    assert_eq!(client.unasked(ms(1000)).await, Ok(Some(Reply::PowerUp(Alarm::None))));
}
