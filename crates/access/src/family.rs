//! The kinds of device that can be at a door, and what each can do. Other code checks these capabilities instead of
//! matching on the family.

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
    /// The name of the family, spelled as its maker spells it.
    pub name: &'static str,
    pub maker: &'static str,
    /// The maker's name for the model. For a controller, the dialect is appended to it.
    pub model: &'static str,
    /// The lowest and the highest address on a line. `None` means that a line has only one device.
    pub addresses: Option<(u8, u8)>,
    /// The number of inputs, which is also the number of outputs.
    pub inputs_and_outputs: u8,
    /// How long its door is unlocked, unless the site file says otherwise.
    pub usual_pulse: Duration,
    /// How many bits of a card number the device reports. It is `None` for a ticket reader, which reads no cards.
    pub card_bits: Option<u32>,
    /// The device holds tables of users, and can decide without the gateway.
    pub keeps_tables: bool,
    /// The device takes in tickets and hands them back, so its door is a lane.
    pub moves_tickets: bool,
    /// A second reader, if one is attached, always faces the opposite direction.
    pub has_opposite_reader: bool,
    /// The device may report a card repeatedly while the card is held to it.
    pub repeats_held_card: bool,
    /// The device reports tampering in its status, so no input has to be used for that.
    pub reports_tamper: bool,
    /// The outputs that the lock does not use can drive a siren or a bell.
    pub has_spare_outputs: bool,
}

impl Family {
    /// Head office assumes this family for a door whose real family only a later release knows.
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
                has_spare_outputs: false,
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
                has_spare_outputs: true,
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
                has_spare_outputs: false,
            },
        }
    }
}
