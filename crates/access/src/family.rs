//! The kinds of device that can be at a door, and what each can do. Other code asks this table.

badgewire_messages::words! {
    /// The kind of device at a door.
    Family {
        Soyal = "soyal",
        Epso = "epso",
        Adel = "adel",
    }
}

/// What the devices of a family can do.
#[derive(Debug, Clone, Copy)]
pub struct Capabilities {
    /// As its maker writes it.
    pub name: &'static str,
    /// How many bits of a card it reports. A ticket reader reads no cards.
    pub card_bits: Option<u32>,
    /// It keeps tables of users, and can decide without the gateway.
    pub keeps_tables: bool,
    /// It takes in tickets and hands them back, so its door is a lane.
    pub moves_tickets: bool,
    /// A second reader, if one is attached, always faces the opposite direction.
    pub has_opposite_reader: bool,
    /// It may report a card again and again while that is held to it.
    pub repeats_held_card: bool,
    /// Its status tells of tampering, without an input being set aside for that.
    pub reports_tamper: bool,
}

impl Family {
    pub fn capabilities(self) -> Capabilities {
        match self {
            Self::Soyal => Capabilities {
                name: "Soyal",
                card_bits: Some(32),
                keeps_tables: true,
                moves_tickets: false,
                has_opposite_reader: false,
                repeats_held_card: false,
                reports_tamper: true,
            },
            Self::Epso => Capabilities {
                name: "Roger EPSO",
                card_bits: Some(64),
                keeps_tables: false,
                moves_tickets: false,
                has_opposite_reader: true,
                repeats_held_card: true,
                reports_tamper: false,
            },
            Self::Adel => Capabilities {
                name: "ADEL BCR",
                card_bits: None,
                keeps_tables: false,
                moves_tickets: true,
                has_opposite_reader: false,
                repeats_held_card: false,
                reports_tamper: false,
            },
        }
    }
}
