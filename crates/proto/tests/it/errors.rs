//! Errors keep the error that caused them.

use badgewire_proto::Invalid;
use badgewire_proto::emit::Ecard;
use badgewire_proto::mtr::{Record, Time};
use std::error::Error;
use std::num::{IntErrorKind, ParseIntError};

#[test]
fn a_bad_field_in_a_log_line_keeps_its_parse_error() {
    let record = Record::new(1, Time::default(), 1, Ecard::new(7, Vec::new()).unwrap());
    let line = record.to_log_line(Time::default());
    for (at, message) in
        [(3, "field 4 is not a card number"), (5, "field 6 is not a time such as 16.05.18 18:30:00.000")]
    {
        let mut fields: Vec<_> = line.split(',').collect();
        fields[at] = "x";
        let error = Record::from_log_line(&fields.join(",")).unwrap_err();
        let source = error.source().and_then(|source| source.downcast_ref());
        assert_eq!(source.map(ParseIntError::kind), Some(&IntErrorKind::InvalidDigit));
        assert_eq!(error, Invalid::new(message), "the source is not compared");
    }
}

#[test]
fn a_value_out_of_range_has_no_source() {
    assert!(Invalid::check("id", 100, 0..=99).unwrap_err().source().is_none());
}
