//! The lines that `emulate` takes on standard input.

use crate::parse;
use badgewire_gateway::controller_file::values;
use badgewire_messages::{Message, message};
use badgewire_proto::emit::{Ecard, Punch};
use badgewire_proto::soyal::{Dialect, Mode, User};
use badgewire_sim::{Action, Fault};
use std::time::Duration;

pub const HELP: &str = "\
Type these lines on standard input. ID is the address of a device; the default is the first device:
  [ID] card NUMBER [CHANNEL]      soyal, epso: present a card (channel 1: second door, exit reader)
  [ID] pin KEYS [CHANNEL]         soyal, epso: type keys, and then #
  [ID] input N on|off             epso, adel: change an input
  [ID] user ADDRESS CARD [PIN]    soyal: enrol a user, as at the keypad
  [ID] door open|closed [CHANNEL] soyal: open or close the door
  [ID] exit [CHANNEL]             soyal: press the exit button
  [ID] setting NAME VALUE         soyal: change a setting at the keypad
  [ID] tamper on|off              soyal: open or close the case
  [ID] duress-code PIN            soyal: set the duress code, as at the keypad
  [ID] arm on|off [CHANNEL]       soyal: arm or disarm at the keypad
  [ID] duty CODE                  soyal: press a duty key, such as off or lunch-out
  ticket [TEXT[<tab>SECOND]]      adel: insert a ticket; without TEXT it is unreadable
  stack FIRST COUNT               adel: put numbered tickets into the dispenser
  take                            adel: take the ticket that is held at the front
  jam on|off                      adel: jam the next ticket, or pull a jammed ticket out
  ecard NUMBER [CODE@M:SS]...     emit, mtr: put a card on the reader
  lift                            emit: take the card off the reader
  [ID] power on|off               cut or restore a device's power
  [ID] twin on|off                connect a second device with the same address, or take it away
  [ID] lose RATE                  lose this share of one device's replies, as with a loose wire
  unplug [DURATION]               disconnect the adapter or serial server
  stall [DURATION]                delay all bytes
  half-open                       stop answering, but keep the connection open
  baud RATE                       change the speed of the line and its devices
  fault NAME=RATE                 change the rate of a fault
  wait DURATION                   pause before the next line";

#[derive(Debug, PartialEq)]
pub enum Line {
    Blank,
    Help,
    Wait(Duration),
    Act(Option<u8>, Action),
}

pub fn fault(text: &str) -> Result<(Fault, f64), Message> {
    let (name, rate) = text.split_once('=').unwrap_or((text, "1"));
    let fault = name.parse::<Fault>()?;
    Ok((fault, chance(rate)?))
}

fn chance(text: &str) -> Result<f64, Message> {
    text.parse().ok().filter(|rate| (0.0..=1.0).contains(rate)).ok_or(message!(not_a_rate))
}

fn number<T: std::str::FromStr>(what: &str, word: &str) -> Result<T, Message> {
    word.parse().map_err(|_| message!(script_number_wrong, text = parse::shorten(word), what))
}

fn punch(word: &str) -> Result<Punch, Message> {
    let read = || {
        let (code, time) = word.split_once('@')?;
        let seconds = time
            .split(':')
            .try_fold(0_u16, |total, part| total.checked_mul(60)?.checked_add(part.parse().ok()?))?;
        Some(Punch { code: code.parse().ok()?, seconds })
    };
    read().ok_or_else(|| message!(not_a_punch, text = parse::shorten(word)))
}

fn ecard(card: &str, words: &[&str]) -> Result<Action, Message> {
    let mut punches = words.iter().copied().map(punch).collect::<Result<Vec<_>, _>>()?;
    if punches.first() != Some(&Punch::default()) {
        punches.insert(0, Punch::default());
    }
    Ecard::new(number("e-card number", card)?, punches).map(Action::Ecard).map_err(Message::from)
}

pub fn line(text: &str, dialect: Dialect) -> Result<Line, Message> {
    let text = text.trim_start_matches(['\u{FEFF}', ' ', '\t']).trim_end_matches(['\r', '\n']);
    let mut words: Vec<&str> = text.split_whitespace().collect();
    let has_id = words.first().is_some_and(|word| word.bytes().all(|b| b.is_ascii_digit()));
    let id = if has_id { Some(number("id", words.remove(0))?) } else { None };
    let Some((verb, rest)) = words.split_first().filter(|(verb, _)| !verb.starts_with('#')) else {
        return if has_id { Err(message!(script_action_missing)) } else { Ok(Line::Blank) };
    };
    let card = parse::card;
    let channel = |at: usize| match rest[at..] {
        [] => Ok(0),
        ["external"] => Ok(1),
        [word] => number("channel", word),
        _ => Err(message!(script_line_has_extra_words)),
    };
    let time = |default| rest.first().map_or(Ok(Duration::from_secs(default)), |word| parse::duration(word));
    let action = match (verb.to_lowercase().as_str(), rest) {
        ("help", []) => return Ok(Line::Help),
        ("wait", [time]) => return parse::duration(time).map(Line::Wait),
        ("card", [number, ..]) => Action::Card { card: card(number)?, channel: channel(1)? },
        ("pin", [keys, ..]) => {
            let keys = keys.trim_end_matches('#').replace('*', "A").replace("F1", "C").replace("F2", "D");
            Action::Keys { keys, channel: channel(1)? }
        }
        ("input", [input, state]) => Action::Input(number("input", input)?, parse::on_off(state)?),
        ("user", [address, number_of_card] | [address, number_of_card, _]) => {
            let mut user = User::with_card(card(number_of_card)?.low_bits(dialect.card_bits()), dialect);
            if let Some(pin) = rest.get(2) {
                (user.pin, user.mode) = (parse::pin(pin, dialect)?, Mode::CardOrPin);
            }
            Action::Enrol(number("user address", address)?, user)
        }
        ("door", [state @ ("open" | "closed" | "close"), ..]) => Action::Door(channel(1)?, *state == "open"),
        ("setting", [name, value]) => {
            let setting = values::setting(name)?;
            Action::Setting(setting, values::setting_value(setting, value)?)
        }
        ("exit", _) => Action::ExitButton(channel(0)?),
        ("tamper", [state]) => Action::Tamper(parse::on_off(state)?),
        ("duress-code", [code]) => Action::DuressCode(parse::pin(code, dialect)?),
        ("arm", [state, ..]) => Action::Arm(channel(1)?, parse::on_off(state)?),
        ("duty", [code]) => Action::Duty(code.parse::<badgewire_access::Duty>()?.into()),
        ("ticket", _) => {
            let barcodes = text
                .split_once(verb)
                .and_then(|(_, rest)| rest.strip_prefix([' ', '\t']))
                .unwrap_or_default();
            let (barcode, second) = barcodes.split_once('\t').unwrap_or((barcodes, ""));
            Action::Ticket { barcode: barcode.into(), second: second.into() }
        }
        ("stack", [first, count]) => {
            let (start, count): (u64, u16) = (number("first barcode", first)?, number("count", count)?);
            let barcode = |nth| format!("{:01$}", u128::from(start) + u128::from(nth), first.len().min(100));
            Action::Stack((0..count).map(barcode).collect())
        }
        ("take", []) => Action::TakeTicket,
        ("jam", []) => Action::Jam(true),
        ("jam", [state]) => Action::Jam(parse::on_off(state)?),
        ("ecard", [card, punches @ ..]) => ecard(card, punches)?,
        ("lift", []) => Action::Lift,
        ("power", [state]) => Action::Power(parse::on_off(state)?),
        ("twin", [state]) => Action::Twin(parse::on_off(state)?),
        ("lose", [rate]) => Action::LoseReplies(chance(rate)?),
        ("unplug", [] | [_]) => Action::Unplug(time(1)?),
        ("stall", [] | [_]) => Action::Stall(time(3)?),
        ("baud", [baud]) => Action::Baud(number("baud rate", baud)?),
        ("half-open", []) => Action::HalfOpen,
        ("fault", [setting]) => fault(setting).map(|(fault, rate)| Action::Fault(fault, rate))?,
        _ => {
            return Err(message!(script_action_unknown, text = parse::shorten(verb)));
        }
    };
    Ok(Line::Act(id, action))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_as_people_type_them() {
        let read = |text| line(text, Dialect::H).unwrap();
        assert_eq!(
            read("\u{FEFF}12 Card 558:17412 external\r\n"),
            Line::Act(Some(12), Action::Card { card: 0x022E_4404_u32.into(), channel: 1 })
        );
        assert_eq!(read("pin *12F1#"), Line::Act(None, Action::Keys { keys: "A12C".into(), channel: 0 }));
        assert_eq!(
            read("ticket 007 A\tB\n"),
            Line::Act(None, Action::Ticket { barcode: "007 A".into(), second: "B".into() })
        );
        let punches =
            vec![Punch::default(), Punch { code: 31, seconds: 168 }, Punch { code: 32, seconds: 3601 }];
        assert_eq!(
            read("ecard 7 31@2:48 32@1:00:01"),
            Line::Act(None, Action::Ecard(Ecard::new(7, punches).unwrap()))
        );
        assert_eq!([read("  # note"), read("\n")], [Line::Blank, Line::Blank]);
    }

    #[test]
    fn mistakes_are_refused() {
        for text in [
            "12",
            "999 card 1",
            "card",
            "card 1 2 3",
            "ecard 1 31",
            "ecard 1 31@9999:00",
            "fault flip=2",
            "wait",
            "dance",
        ] {
            assert!(line(text, Dialect::H).is_err(), "{text}");
        }
    }
}
