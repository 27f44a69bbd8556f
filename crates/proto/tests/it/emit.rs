use crate::frames;
use badgewire_proto::Noise;
use badgewire_proto::emit::{Decoder, Ecard, Frames, Punch};

fn card(number: u32, punches: &[(u8, u16)]) -> Ecard {
    Ecard::new(number, punches.iter().map(|&(code, seconds)| Punch { code, seconds }).collect()).unwrap()
}

#[test]
fn the_layout_of_the_specifications_table() {
    // Card 123456 is 01E240h, made in week 1 of 2020; control 31 at 300 s.
    let mut plain = vec![0xFF, 0xFF, 0x40, 0xE2, 0x01, 0x00, 0x01, 0x14, 0x00, 0xC8, 0, 0, 0, 31, 0x2C, 0x01];
    plain.resize(160, 0);
    plain.resize(216, b' ');
    plain.push(0xB6);
    let wire: Vec<u8> = plain.iter().map(|b| b ^ 0xDF).collect();
    let expected = card(123_456, &[(0, 0), (31, 300)]);
    assert_eq!(expected.encode().as_slice(), wire);
    assert_eq!(Decoder::decode_all(&wire), [Ok(expected)]);
}

#[test]
fn start_bytes_in_the_number_and_the_slots_do_no_harm() {
    let odd = card(0x01_FFFF, &[(255, 0xFFFF), (255, 0xFFFF)]);
    let stream = [&[0x20, 0x20, 0x20][..], &odd.encode(), &odd.encode()].concat();
    assert_eq!(frames::<Frames>(&stream), [odd.clone(), odd]);
}

#[test]
fn a_splice_whose_sum_happens_to_fit_is_no_reading() {
    let next = card(2000, &[(0, 0), (40, 90)]);
    // One of these 256 splices has a right sum.
    for seconds in 0..256 {
        let stream = [&card(1000, &[(0, 0), (31, seconds)]).encode()[..64], &next.encode()].concat();
        assert_eq!(Decoder::decode_all(&stream), [Err(Noise::CutShort), Ok(next.clone())]);
    }
}

#[test]
fn a_frame_is_not_read_one_byte_late() {
    let odd = card(0x01_02FF, &[(255, 7)]);
    let mut stream = [odd.encode(), odd.encode()].concat();
    stream[0] ^= 1;
    assert_eq!(frames::<Frames>(&stream), [odd]);
}

#[test]
fn a_resting_card_is_the_same_run() {
    let first = card(7, &[(0, 0), (31, 60), (250, 100)]);
    assert!(first.is_same_run(&card(7, &[(0, 0), (31, 60), (250, 103), (254, 0), (250, 1)])));
    assert!(!first.is_same_run(&card(7, &[(0, 0), (31, 60), (250, 100), (32, 5), (250, 9)])));
    assert!(!first.is_same_run(&card(8, &[(0, 0), (31, 60), (250, 100)])));
}
