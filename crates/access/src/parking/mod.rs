//! Areas, the stays in them, and what a stay costs.

mod area;
mod discount;
mod money;
mod stay;
mod tariff;

pub use area::{Area, Occupancy};
pub use discount::{Discount, ShopDiscount};
pub use money::Money;
pub use stay::{Stay, StayEnd, StayId};
pub use tariff::{DayPrice, Price, Rate, Tariff, length_in_words};
