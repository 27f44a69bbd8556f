//! How a site shows card numbers to its users.

use badgewire_messages::{Message, has_code};
use badgewire_proto::{Card, Notation};

badgewire_messages::words! {
    /// The notation in which pages and commands show cards. JSON and CSV always have hex.
    #[derive(Default)]
    CardDisplay {
        #[default]
        Hex = "hex",
        Decimal = "decimal",
        SiteCard = "site_card",
        FacilityCard = "facility_card",
    }
}

impl CardDisplay {
    /// The number as it is printed on the card. It reads back as the same card, so a number that is too long for the
    /// notation gets a wider one. A card of five bytes is shown by its low four, which is all that an EM4100 card has
    /// printed on it, and is enough to match it.
    pub fn show(self, card: Card) -> String {
        self.exact(if self != Self::Hex && card.width() == 5 { card.low_bits(32) } else { card })
    }

    /// As [`CardDisplay::show`], but no bit is left out.
    pub fn exact(self, card: Card) -> String {
        card.to_notation(match self {
            Self::Decimal => Notation::Decimal,
            Self::FacilityCard if card == card.low_bits(24) => Notation::FacilityCard,
            Self::FacilityCard | Self::SiteCard if card.width() == 4 => Notation::SiteCard,
            _ => Notation::Hex,
        })
    }

    /// As [`CardDisplay::show`], for a card in hex, as the journal stores it. Any other text stays as it is.
    pub fn show_stored(self, text: &str) -> String {
        let card = text.parse().ok().filter(|_| text.starts_with("0x"));
        card.map_or_else(|| text.into(), |card| self.show(card))
    }

    /// The same message, with the cards that it names shown in this notation.
    pub fn show_in(self, message: &Message) -> Message {
        message.with_texts(&|message, name, text| {
            let is_card =
                matches!(name, "card" | "form") || name == "to" && has_code!(message, changed_cards);
            (is_card && self != Self::Hex).then(|| self.show_stored(text))
        })
    }
}
