//! Notices a column that is not imported although it could hold the end of people's validity.

use super::column_names::fold;
use super::dates;
use std::ops::RangeInclusive;

/// A name with one of these parts is about an end, whatever else it says.
const END_PARTS: &str = "expir until leav termin valid finish dismiss resign lastday accessday 迄 至 到期 期限 離職 結束 截止 失效 終止 有效 \
                         konc koniec wazn zwoln wygas scad cessaz dimiss";
/// These count only as whole words, because they are parts of other words, such as "gender".
const END_WORDS: &str = "end ends ended left exit till thru to do al fine fino";
/// A name with one of these parts is about the end of access even if the file has another end date.
const LEAVING_PARTS: &str = "dismiss resign terminat leaving lastday 離職 zwoln cessaz dimiss";
/// A name with one of these parts is plainly about another date.
const OTHER_PARTS: &str = "birth hire hiring join seniority anniversar creat updat modif chang issu print export enrol \
                           regist added seen login logon swipe lastuse lastaccess timestamp start begin \
                           生日 出生 到職 入職 報到 入住 建檔 建立 更新 修改 異動 發卡 登記 刷卡 匯出 \
                           urodz zatrudn przyjec utworz aktualiz modyfik wydan rejestr \
                           nascita assunz aggiorn emission rilascio iscrizion inizio";
const OTHER_WORDS: &str = "dob born doj nato nata since";

fn says(name: &str, parts: &str, words: &str) -> bool {
    let joined = name.replace([' ', '_', '-'], "");
    let mut own_words = name.split(|c: char| !c.is_alphabetic());
    parts.split_whitespace().any(|part| joined.contains(part))
        || own_words.any(|own| words.split_whitespace().any(|word| word == own))
}

/// Whether a cell looks like a date or a range of dates, even in a form that the import cannot read.
fn looks_like_date(cell: &str) -> bool {
    let without_clock = cell.split([' ', 'T']).filter(|part| !part.contains(':'));
    let numbers = without_clock.flat_map(|part| part.split(|c: char| !c.is_ascii_digit()));
    let numbers = Vec::from_iter(numbers.filter(|number| !number.is_empty()));
    let is_year =
        |number: &&str| number.len() == 4 && ("1900"..="2199").contains(number) || *number == "9999";
    let has_month = cell.split(|c: char| !c.is_alphabetic()).any(|word| dates::month(word).is_some());
    match numbers[..] {
        [] => false,
        [all] if all.len() == 8 => all.starts_with("20") && all.parse::<jiff::civil::Date>().is_ok(),
        [year, month, day] if year.len() == 3 => year.starts_with('1') && month.len() <= 2 && day.len() <= 2,
        _ if !numbers.iter().all(|number| number.len() <= 2 || is_year(number)) => false,
        [_] => has_month,
        [_, _] => has_month || numbers.iter().any(is_year),
        [_, _, last] => last.len() > 1 || numbers.iter().any(is_year),
        _ => numbers.len() == 6 || numbers.iter().any(is_year),
    }
}

/// Whether at least half of the cells with a digit look like dates. Words such as "none" do not count. A date may also
/// be a bare number, such as a year or a spreadsheet's number of days. A salary looks the same, so that counts only if
/// `counts_numbers`.
pub(super) fn has_dates<'a>(cells: impl Iterator<Item = &'a str>, counts_numbers: bool) -> bool {
    let (mut numbers, mut dates) = (0, 0);
    for cell in cells.filter(|cell| cell.contains(|c: char| c.is_ascii_digit())).take(1000) {
        let is_in = |range: RangeInclusive<f64>| cell.parse().is_ok_and(|number| range.contains(&number));
        let is_number =
            || [1990.0..=2199.0, 20_000.0..=80_000.0, 100_000.0..=99_999_999.0].into_iter().any(is_in);
        numbers += 1;
        dates += usize::from(looks_like_date(cell) || counts_numbers && is_number());
    }
    dates > 0 && 2 * dates >= numbers
}

/// `has_end` tells whether the file has a column that is known to be the end date.
pub(super) fn could_be_end<'a>(name: &str, has_end: bool, cells: impl Iterator<Item = &'a str>) -> bool {
    // A capital letter starts a word, as in "HireEndDate".
    let spaced = name.chars().zip(" ".chars().chain(name.chars())).flat_map(|(letter, before)| {
        (letter.is_uppercase() && before.is_lowercase()).then_some(' ').into_iter().chain([letter])
    });
    let name = fold(&String::from_iter(spaced)).replace("terminal", "");
    if has_end && !says(&name, LEAVING_PARTS, "") {
        return false;
    }
    let is_end = says(&name, END_PARTS, END_WORDS);
    (is_end || !says(&name, OTHER_PARTS, OTHER_WORDS))
        && has_dates(cells, is_end || says(&name, "date 日期", "data"))
}
