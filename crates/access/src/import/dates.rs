//! Reads the dates in a people file.

use super::DateOrder;
use super::column_names::fold;
use crate::DayOrTime;
use badgewire_messages::text::{self, digits};
use badgewire_messages::{Message, message};
use badgewire_sheets::Cell;
use jiff::Span;
use jiff::civil::{Date, Time, date};

/// The names of each month in English, Italian and Polish. Polish has another form after a day.
const MONTHS: [&str; 12] = [
    "january gennaio styczen stycznia",
    "february febbraio luty lutego",
    "march marzo marzec marca",
    "april aprile kwiecien kwietnia",
    "may maggio maj maja",
    "june giugno czerwiec czerwca",
    "july luglio lipiec lipca",
    "august agosto sierpien sierpnia",
    "september settembre wrzesien wrzesnia",
    "october ottobre pazdziernik pazdziernika",
    "november novembre listopad listopada",
    "december dicembre grudzien grudnia",
];

/// The month whose name starts with `word`, which must have at least three letters.
pub(super) fn month(word: &str) -> Option<i8> {
    let word =
        Some(word).filter(|word| word.len() >= 3 && word.starts_with(char::is_alphabetic)).map(fold)?;
    let at = MONTHS.iter().position(|names| names.split(' ').any(|name| name.starts_with(&word)));
    at.map(|at| at as i8 + 1)
}

/// Splits a date into its parts, and leaves out any time of day that follows it.
fn parts(text: &str) -> Vec<&str> {
    let clock = text.find(':').and_then(|colon| text[..colon].rfind([' ', 'T']));
    let parts = text[..clock.unwrap_or(text.len())].split(['-', '/', '.', ' ', ',', '年', '月', '日']);
    parts.filter(|part| !part.is_empty()).collect()
}

/// Finds out whether the day or the month comes first, from the first date that has a part above 12.
pub(super) fn order<'a>(texts: impl Iterator<Item = &'a str>) -> Option<DateOrder> {
    let proof = |text| match parts(text)[..] {
        [first, second, _] if first.len() <= 2 => match (digits::<u8>(first)?, digits::<u8>(second)?) {
            (13.., ..=12) => Some(DateOrder::DayFirst),
            (..=12, 13..) => Some(DateOrder::MonthFirst),
            _ => None,
        },
        _ => None,
    };
    texts.filter_map(proof).next()
}

/// Reads the start or the end of a validity. Programs add midnight to a whole day, and 23:59 to a last day.
pub(super) fn read_limit(
    cell: &Cell,
    order: Option<DateOrder>,
    is_end: bool,
) -> Result<Option<DayOrTime>, Message> {
    let (text, Some(date)) = (&*cell.text, read(&cell.text, order)?) else { return Ok(None) };
    let clock =
        text.find(':').and_then(|colon| text[..colon].rfind([' ', 'T'])).map_or("0:00", |at| &text[at + 1..]);
    let mut wholes =
        ["0:00", "00:00", "12:00:00 AM", "12:00 AM"].into_iter().chain(is_end.then_some("23:59"));
    if wholes.any(|whole| clock.starts_with(whole)) {
        return Ok(Some(date.into()));
    }
    let formats = ["%H:%M", "%H:%M:%S%.f", "%I:%M %p", "%I:%M:%S %p"];
    let time = formats.iter().find_map(|format| Time::strptime(format, clock).ok());
    let time = time.ok_or_else(|| message!(date_has_time, text = text::shorten(text)))?;
    Ok(Some(date.to_datetime(time).into()))
}

fn read(text: &str, order: Option<DateOrder>) -> Result<Option<Date>, Message> {
    let (wrong, month_name) = (|| message!(date_cell_unreadable, text = text::shorten(text)), month);
    let (year, month, day) = match parts(text)[..] {
        [] if text.is_empty() => return Ok(None),
        [all] if all.len() == 8 && all.is_ascii() => (&all[..4], digits(&all[4..6]), &all[6..]),
        // A spreadsheet date that has lost its format is the number of days since 30 December 1899.
        [days] => {
            let days =
                digits::<i32>(days).filter(|days| (20_000..=80_000).contains(days)).ok_or_else(wrong)?;
            return date(1899, 12, 30).checked_add(Span::new().days(days)).map(Some).map_err(|_| wrong());
        }
        [year, month, day] if (3..=4).contains(&year.len()) && digits::<u16>(year).is_some() => {
            (year, digits(month).or(month_name(month)), day)
        }
        [day, month, year] | [month, day, year] if month_name(month).is_some() => {
            (year, month_name(month), day)
        }
        [first, second, year] => {
            match order.or((text.contains('.') || first == second).then_some(DateOrder::DayFirst)) {
                Some(DateOrder::DayFirst) => (year, digits(second), first),
                Some(DateOrder::MonthFirst) => (year, digits(first), second),
                None if digits::<u8>(first).zip(digits::<u8>(second)).is_some() => {
                    return Err(message!(date_order_unclear, text = text::shorten(text)));
                }
                None => return Err(wrong()),
            }
        }
        _ => return Err(wrong()),
    };
    let year = match (year.len(), digits::<i16>(year)) {
        // Some two-digit years are ambiguous: 99 may be 1999 or 2099, and 27-03-04 may start with its year.
        (2, Some(year @ ..70)) if !text.contains('-') || text.contains(char::is_alphabetic) => 2000 + year,
        // Taiwan counts its years from 1912.
        (3, Some(year @ 100..200)) if text.starts_with(&year.to_string()) => 1911 + year,
        (4, Some(year)) => year,
        _ => return Err(wrong()),
    };
    month
        .zip(digits(day))
        .and_then(|(month, day)| Date::new(year, month, day).ok())
        .map(Some)
        .ok_or_else(wrong)
}
