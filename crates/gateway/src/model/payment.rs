//! The record of a payment.

use badgewire_access::parking::{Money, StayId};
use jiff::Timestamp;
use serde::Serialize;

badgewire_messages::words! {
    /// What a record of the takings stands for. Later releases may add more kinds.
    PaymentKind {
        Payment = "payment",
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

/// A payment. It is never edited or deleted.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, utoipa::ToSchema)]
pub struct Payment {
    /// It rises by one with each payment.
    pub number: i64,
    #[schema(value_type = String)]
    pub time: Timestamp,
    #[schema(value_type = i64)]
    pub stay: StayId,
    pub area: String,
    pub kind: PaymentKind,
    pub amount: Money,
    /// The site's currency at that time. It is empty if none was set.
    pub currency: String,
    pub means: Means,
    pub cashier: String,
}
