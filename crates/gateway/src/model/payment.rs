//! The records of the takings.

use super::Moment;
use badgewire_access::parking::{Money, StayId};
use badgewire_messages::{Message, message};
use serde::Serialize;

badgewire_messages::words! {
    /// What a record of the takings stands for. Later releases may add more kinds.
    #[derive(Default)]
    PaymentKind {
        #[default]
        Payment = "payment",
        LostTicket = "lost_ticket",
        Discount = "discount",
        FreeExit = "free_exit",
        Refund = "refund",
        /// It cancels a record that was wrong. A `correction` follows it.
        Reversal = "reversal",
        /// It takes the place of a record that was wrong.
        Correction = "correction",
    }
}

badgewire_messages::words! {
    /// How a driver has paid.
    #[derive(Default)]
    Means {
        #[default]
        Cash = "cash",
        Card = "card",
        Other = "other",
    }
}

impl PaymentKind {
    pub fn label(self) -> Message {
        match self {
            Self::Payment => message!(record_payment),
            Self::LostTicket => message!(record_lost_ticket),
            Self::Discount => message!(record_discount),
            Self::FreeExit => message!(record_free_exit),
            Self::Refund => message!(record_refund),
            Self::Reversal => message!(record_reversal),
            Self::Correction => message!(record_correction),
        }
    }

    /// Whether a driver has handed over money, which can be refunded or corrected.
    pub fn is_income(self) -> bool {
        matches!(self, Self::Payment | Self::LostTicket | Self::Correction)
    }
}

/// A record of the takings. It is never edited or deleted.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, utoipa::ToSchema)]
pub struct Payment {
    /// It rises by one with each payment.
    pub number: i64,
    pub time: Moment,
    #[schema(value_type = i64)]
    pub stay: StayId,
    pub area: String,
    #[serde(rename = "type")]
    pub kind: PaymentKind,
    /// The money that was taken. It is negative in a refund and in a reversal.
    pub amount: Money,
    /// The worth of a discount or a free exit.
    pub waived: Money,
    /// The site's currency at that time. It is empty if none was set.
    pub currency: String,
    pub means: Means,
    /// Whose till the money is in.
    pub cashier: String,
    /// Who made the record, if that was not the cashier.
    pub corrected_by: Option<String>,
    /// The number of the record that this one refunds, reverses or replaces.
    pub corrects: Option<i64>,
    /// The shop that has given the discount.
    pub shop: Option<String>,
    /// Erasing and retention remove it, because it may name somebody.
    pub reason: Option<String>,
}

/// The records of one cashier that have numbers from `first` to `last`.
#[derive(Debug, Clone, Default)]
pub(crate) struct Shift {
    pub number: i64,
    pub cashier: String,
    pub first: i64,
    pub last: i64,
    pub closed: Moment,
    pub counted: Option<Money>,
}
