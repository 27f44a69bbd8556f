//! `badgewire card`

use crate::failure::Failure;
use crate::out::{self, Out};
use crate::parse;
use crate::report::Report;
use badgewire_messages::message;
use badgewire_proto::{Card, Notation};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// Each notation with its name in JSON and its label in the text output.
const NOTATIONS: [(Notation, &str, &str); 10] = [
    (Notation::Hex, "hex", "hex"),
    (Notation::Decimal, "decimal", "decimal"),
    (Notation::Decimal32, "decimal_32", "decimal, 32 bits"),
    (Notation::Decimal24, "decimal_24", "decimal, 24 bits"),
    (Notation::SiteCard, "site_card", "Soyal site:card"),
    (Notation::FacilityCard, "facility_card", "facility,card (24 bits)"),
    (Notation::ReversedHex, "reversed_hex", "bytes reversed, hex"),
    (Notation::ReversedDecimal, "reversed_decimal", "bytes reversed, decimal"),
    (Notation::Wiegand26, "wiegand_26", "Wiegand 26"),
    (Notation::Wiegand34, "wiegand_34", "Wiegand 34"),
];

#[derive(clap::Args)]
pub struct Args {
    /// The card number, such as 0x022E4404, 00558:17412, 046,17412 or 0036586500
    #[arg(required = true)]
    number: Vec<String>,
    /// The notation in which you wrote the number. Without this option, a number with only digits is read as decimal
    #[arg(long, value_parser = PossibleValuesParser::new(NOTATIONS.map(|entry| choice(entry.1))).map(notation))]
    notation: Option<Notation>,
}

/// A name may also have hyphens, as in the options of `people import`.
fn choice(name: &'static str) -> PossibleValue {
    PossibleValue::new(name).alias(&*name.replace('_', "-").leak())
}

fn notation(name: String) -> Notation {
    NOTATIONS.iter().find(|entry| entry.1 == name.replace('-', "_")).map_or(Notation::Hex, |entry| entry.0)
}

pub fn run(args: &Args, out: &mut Out) -> Result<(), Failure> {
    let text = args.number.join(" ");
    let notation = args.notation.unwrap_or_else(|| Notation::of(&text));
    let card = Card::from_notation(&text, notation).map_err(|error| {
        Failure::from(parse::not_a_card(&text, &error)).with_hint(message!(card_notations))
    })?;
    if args.notation.is_none() && notation == Notation::Decimal {
        out::note("these digits are read as a decimal number; if they are hex, put 0x in front");
    }
    let inverted = card.inverted(24).to_notation(Notation::FacilityCard);
    let forms = NOTATIONS.iter().map(|&(notation, name, words)| (name, words, card.to_notation(notation)));
    let forms = forms.chain([("inverted_facility_card", "with D0 and D1 swapped", inverted)]);
    if out.style.json {
        return out.sentence(
            &forms.fold(Report::new("card").json("card", card), |report, (name, _, form)| {
                report.json(name, form)
            }),
        );
    }
    out.grid(&forms.map(|(_, words, form)| vec![words.into(), form]).collect::<Vec<_>>())
}
