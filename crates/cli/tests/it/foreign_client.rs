//! A client that we did not write, against the emulator.

use crate::*;
use chrono::{Local, NaiveDate, TimeZone};
use soyal_client::enums::{ControllerType, EventFunctionCode, UserAccessMode};
use soyal_client::structs::{TagId32, TagId64, UserParameters};
use soyal_client::{AccessData, SoyalClient};

#[tokio::test]
async fn soyal_client_sets_and_reads_a_user_and_reads_the_clock_and_events() {
    let mut emulator = Emulator::tcp("soyal --dialect e");
    let port = emulator.port.rsplit(':').next().unwrap().parse().unwrap();
    let mut client =
        SoyalClient::new(AccessData { ip: [127, 0, 0, 1].into(), port, destination_id: 1 }).await;

    let time = Local.with_ymd_and_hms(2026, 3, 4, 8, 15, 0).unwrap();
    client.set_real_time_clock(time).await.unwrap().should_ack().unwrap();
    let clock = client.get_real_time_clock().await.unwrap().clock;
    assert_eq!(
        (clock.time.date_naive(), clock.controller_type),
        (time.date_naive(), ControllerType::AR725Ev2)
    );

    let last_allowed_date = NaiveDate::from_ymd_opt(2030, 12, 31).unwrap();
    let tag_id = TagId64::new(0, 0, 558, 17_412);
    let mut user = UserParameters {
        tag_id,
        pin_code: 4321,
        available_doors_bitmap: 3,
        last_allowed_date,
        ..UserParameters::default()
    };
    user.mode.access_mode = UserAccessMode::CardOrPIN;
    assert!(client.get_user_parameters(9).await.is_err(), "the slot is empty");
    client.set_user_parameters(9, user.clone()).await.unwrap().should_ack().unwrap();
    // The crate writes the mode to bits 7 and 6, as the manual says, but reads it from 6 and 5.
    // So the mode is checked with our own reading below.
    let read = client.get_user_parameters(9).await.unwrap().user_parameters;
    assert_eq!(
        (read.tag_id, read.pin_code, read.available_doors_bitmap, read.last_allowed_date),
        (user.tag_id, 4321, 3, last_allowed_date)
    );

    assert!(client.get_oldest_event_log().await.unwrap().is_left());
    emulator.process.tell("card 558:17412");
    emulator.process.prints("granted");
    let event = client.get_oldest_event_log().await.unwrap().unwrap_right();
    assert_eq!(
        (event.function_code, event.user_address_or_tag_id),
        (EventFunctionCode::NormalAccessByTag, 9)
    );
    assert_eq!((event.tag_id, event.timestamp.date_naive()), (TagId32::new(558, 17_412), time.date_naive()));
    client.remove_oldest_event_log().await.unwrap().should_ack().unwrap();
    assert!(client.get_oldest_event_log().await.unwrap().is_left());

    let ours =
        run(&format!("soyal --port {} --dialect e users get 9 --json --show-pins", emulator.port)).json();
    has(
        &ours[0],
        json!({"card": "0x022E4404", "pin": "4321", "mode": "card_or_pin", "doors": [0, 1], "last_day": "2030-12-31"}),
    );
}
