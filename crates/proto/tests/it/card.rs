use badgewire_proto::Notation::*;
use badgewire_proto::{Card, CardError};

#[test]
fn published_vectors_print_and_parse() {
    let (a, b) = (Card::from(0x022E_4404_u32), Card::from(0x0441_EA4B_u32));
    for (card, notation, text, bits) in [
        (a, Hex, "0x022E4404", 32),
        (a, SiteCard, "00558:17412", 32),
        (b, SiteCard, "01089:59979", 32),
        (a, Decimal32, "0036586500", 32),
        (b, Decimal, "0071428683", 32),
        (a, FacilityCard, "046,17412", 24),
        (b, FacilityCard, "065,59979", 24),
        (a, Decimal24, "03032068", 24),
        (b, Decimal24, "04319819", 24),
        (a, ReversedHex, "0x04442E02", 32),
        (a, ReversedDecimal, "0071577090", 32),
        (b, ReversedDecimal, "1273643268", 32),
        (a, Wiegand26, "1 001011100100 010000000100 1", 24),
        (a, Wiegand34, "1 0000001000101110 0100010000000100 0", 32),
        (0xD4_1B81_u32.into(), Wiegand26, "1 110101000001 101110000001 0", 24),
        (0x89D4_1B81_u32.into(), Wiegand34, "1 1000100111010100 0001101110000001 1", 32),
        (0x4B_0042_3C15_u64.into(), Decimal, "322126887957", 40),
        (0x4B_0042_3C15_u64.into(), SiteCard, "00066:15381", 32),
    ] {
        assert_eq!(card.to_notation(notation), text);
        assert_eq!(Card::from_notation(text, notation), Ok(card.low_bits(bits)), "{text}");
    }
    assert_eq!(a.inverted(24).to_notation(FacilityCard), "209,48123");
    assert_eq!(Card::from_notation("9B3FAA", ReversedHex), Ok(0xAA_3F9B_u32.into()));
}

#[test]
fn the_notation_is_found_from_the_text() {
    for text in
        ["0x022E4404", "0X22e4404", "022E4404", " 02:2E:44:04 ", "02 2E 44 04", "558:17412", "36586500"]
    {
        assert_eq!(text.parse(), Ok(Card::from(0x022E_4404_u32)), "{text}");
    }
    assert_eq!("10010111001000100000001001".parse(), Ok(Card::from(0x2E_4404_u32)));
    assert_eq!("0x0102030405060708090A".parse::<Card>().unwrap().to_string(), "0x0102030405060708090A");
}

#[test]
fn what_a_spreadsheet_damaged_is_refused() {
    for text in
        ["1.23E+06", "1,23E+06", "1.79769313486232E+308", "558:12:00", "12:34:00 PM", "00:00:00", "46.17412"]
    {
        assert!(matches!(text.parse::<Card>(), Err(CardError::Spreadsheet(_))), "{text}");
    }
}

#[test]
fn nonsense_is_refused() {
    for text in
        ["", "0x", "-5", "+5", "65536:1", "256,1", "1:", "卡", "0x0102030405060708090A0B", &"9".repeat(50)]
    {
        assert!(text.parse::<Card>().is_err(), "{text}");
    }
    assert_eq!("0 001011100100 010000000100 1".parse::<Card>(), Err(CardError::Parity));
}
