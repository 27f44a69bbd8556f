#![no_main]

#[path = "../../crates/cli/src/decode"]
mod decode {
    pub mod hex;
}
#[allow(unused)]
#[path = "../../crates/cli/src/parse.rs"]
mod parse;
#[allow(unused)]
#[path = "../../crates/cli/src/emulate/script.rs"]
mod script;

use badgewire_access::{HolidayDate, Pin, Window};
use badgewire_messages::text;
use badgewire_proto::Card;
use std::fmt::{Debug, Display};
use std::str::FromStr;

/// What is printed must be read as the same.
fn both_ways<T: FromStr + Display + PartialEq + Debug>(text: &str) {
    if let Ok(value) = text.parse::<T>() {
        assert_eq!(value.to_string().parse::<T>().ok(), Some(value));
    }
}

libfuzzer_sys::fuzz_target!(|typed: &str| {
    both_ways::<Card>(typed);
    both_ways::<Window>(typed);
    both_ways::<HolidayDate>(typed);
    let _ = (
        typed.parse::<badgewire_host::Port>(),
        typed.parse::<badgewire_gateway::Moment>(),
        Pin::parse(typed),
    );
    let _ = (text::duration(typed), text::weekdays(typed), text::date(typed), text::from_hex(typed));
    let _ = (
        parse::numbers(typed),
        parse::millimetres(typed),
        parse::time(typed),
        parse::pin(typed, Default::default()),
    );
    let _ = (badgewire_race::time::running_time(typed), badgewire_race::time::time_of_day(typed));
    let _ = script::line(typed, Default::default());
});
