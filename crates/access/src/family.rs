//! The kinds of device that can be at a door, and what each can do. Other code asks this table.

use std::time::Duration;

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
    pub maker: &'static str,
    /// What its maker calls it. The dialect of a controller is added to this.
    pub model: &'static str,
    /// The lowest and the highest address on a line. Without addresses, a line has one device.
    pub addresses: Option<(u8, u8)>,
    /// How many inputs it has, and how many outputs.
    pub inputs_and_outputs: u8,
    /// How long its door is unlocked, unless the site file says otherwise.
    pub usual_pulse: Duration,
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
    /// A head office assumes this family for a door of one that only a later release knows.
    pub const FALLBACK: Self = Self::Epso;

    pub fn capabilities(self) -> Capabilities {
        match self {
            Self::Soyal => Capabilities {
                name: "Soyal",
                maker: "Soyal",
                model: "Series",
                addresses: Some((1, 254)),
                inputs_and_outputs: 3,
                usual_pulse: Duration::from_secs(3),
                card_bits: Some(32),
                keeps_tables: true,
                moves_tickets: false,
                has_opposite_reader: false,
                repeats_held_card: false,
                reports_tamper: true,
            },
            Self::Epso => Capabilities {
                name: "Roger EPSO",
                maker: "Roger",
                model: "EPSO",
                addresses: Some((0, 99)),
                inputs_and_outputs: 3,
                usual_pulse: Duration::from_secs(3),
                card_bits: Some(64),
                keeps_tables: false,
                moves_tickets: false,
                has_opposite_reader: true,
                repeats_held_card: true,
                reports_tamper: false,
            },
            Self::Adel => Capabilities {
                name: "ADEL BCR",
                maker: "ADEL",
                model: "BCR",
                addresses: None,
                inputs_and_outputs: 4,
                usual_pulse: Duration::from_secs(1),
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
