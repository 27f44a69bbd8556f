use crate::frames;
use badgewire_proto::{Decoder, Flow, Framing, Noise, adel, emit, epso, soyal};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use std::fmt::Debug;

fn config() -> ProptestConfig {
    ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(721),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn ecard() -> impl Strategy<Value = emit::Ecard> {
    let punch = (1..=255_u8, any::<u16>()).prop_map(|(code, seconds)| emit::Punch { code, seconds });
    (0..=999_999_u32, vec(punch, 0..=50), vec(any::<u8>(), 56)).prop_map(|(number, punches, text)| {
        let mut card = emit::Ecard::new(number, punches).unwrap();
        card.text.copy_from_slice(&text);
        card
    })
}

fn soyal_frame() -> impl Strategy<Value = soyal::Frame> {
    (0..=254_u32, any::<u8>(), vec(any::<u8>(), 0..60), 0..4).prop_map(|(node, code, data, form)| {
        let frame = soyal::Frame::new(soyal::Node::new(node).ok(), code, data).unwrap();
        let frame = if form & 1 == 1 { frame.large() } else { frame };
        if form & 2 == 2 { frame.secure(node + 1) } else { frame }
    })
}

fn epso_frame() -> impl Strategy<Value = epso::Frame> {
    let card = (any::<u64>(), any::<bool>())
        .prop_map(|(card, external)| epso::Entry::Card { card: card.into(), external });
    let pin = "[0-9ACD]{0,6}".prop_map(|keys| epso::Entry::Pin(epso::Pin::new(&keys).unwrap()));
    (0..=99_u32, proptest::option::of(prop_oneof![card, pin]), any::<Option<u8>>()).prop_map(
        |(id, entry, poll)| {
            let (id, wanted) = (epso::Id::new(id).unwrap(), epso::Wanted::Either);
            match poll {
                Some(number) => epso::Frame::Command(id, epso::Command::Poll(wanted, number)),
                None => epso::Frame::Reply(id, epso::Reply::Entry(wanted, entry)),
            }
        },
    )
}

fn adel_frame() -> impl Strategy<Value = adel::Frame> {
    let read = |text| adel::Reading { medium: adel::Medium::Barcode, alarm: adel::Alarm::None, text };
    prop_oneof![
        Just(adel::Frame::Ack),
        "[\\x04-\\x7F]{0,40}".prop_map(move |text| adel::Frame::Reply(adel::Reply::Inserted(read(text)))),
        (select(adel::Setting::ALL), 0..1000_u32)
            .prop_map(|(setting, value)| adel::Frame::Command(adel::Command::Set(setting, value))),
    ]
}

/// Random bytes, rich in every family's start bytes.
fn noise() -> impl Strategy<Value = Vec<u8>> {
    vec(prop_oneof![any::<u8>(), select(&[0x7E, 0x7F, 0xFF, 0x00, 0x20, 0x01, 0x02, 0x03, b'0'][..])], 0..300)
}

type Pieces<T> = Vec<(Vec<u8>, Result<T, Noise>)>;

fn pieces<F: Framing>(bytes: &[u8], sizes: &[usize]) -> Pieces<F::Frame> {
    let (mut decoder, mut rest, mut found, mut offset) = (Decoder::<F>::new(), bytes, Vec::new(), 0);
    for &size in sizes.iter().cycle() {
        let (mut slice, left) = rest.split_at(size.min(rest.len()));
        let flow = if left.is_empty() { Flow::End } else { Flow::More };
        while let Some(piece) = decoder.pull(&mut slice, flow) {
            assert_eq!(piece.offset, offset);
            offset += piece.bytes.len() as u64;
            found.push((piece.bytes.to_vec(), piece.frame));
        }
        rest = left;
        if flow == Flow::End {
            break;
        }
    }
    found
}

/// Every frame is found behind its noise, every byte is reported once, and slicing changes nothing.
fn check_stream<F: Framing>(
    parts: Vec<(Vec<u8>, F::Frame)>,
    encode: impl Fn(&F::Frame) -> Vec<u8>,
    sizes: &[usize],
) where
    F::Frame: PartialEq + Debug,
{
    let bytes: Vec<u8> =
        parts.iter().flat_map(|(noise, frame)| [noise.clone(), encode(frame)].concat()).collect();
    let whole = pieces::<F>(&bytes, &[usize::MAX]);
    assert_eq!(whole.iter().flat_map(|piece| piece.0.clone()).collect::<Vec<_>>(), bytes);
    assert_eq!(pieces::<F>(&bytes, &[1]), whole);
    assert_eq!(pieces::<F>(&bytes, sizes), whole);
    let mut found = whole.into_iter().filter_map(|piece| piece.1.ok());
    for (_, frame) in parts {
        assert_eq!(frames::<F>(&encode(&frame)), std::slice::from_ref(&frame));
        assert!(found.any(|found| found == frame), "{frame:?} was not found");
    }
}

/// With any one bit of the first of two frames flipped, only the second is read.
fn check_flips<F: Framing>(bytes: &[u8], harmless: impl Fn(usize) -> bool)
where
    F::Frame: PartialEq + Debug,
{
    let good = frames::<F>(bytes);
    for bit in (0..bytes.len() * 8).filter(|&bit| !harmless(bit)) {
        let mut stream = bytes.repeat(2);
        stream[bit / 8] ^= 1 << (bit % 8);
        assert_eq!(frames::<F>(&stream), good, "bit {bit}");
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn emit_streams(parts in vec((noise(), ecard()), 1..12), sizes in vec(1..500_usize, 1..8)) {
        check_stream::<emit::Frames>(parts, |card| card.encode().to_vec(), &sizes);
    }

    #[test]
    fn soyal_streams(parts in vec((noise(), soyal_frame()), 1..12), sizes in vec(1..500_usize, 1..8)) {
        check_stream::<soyal::Frames>(parts, soyal::Frame::encode, &sizes);
    }

    #[test]
    fn epso_streams(parts in vec((noise(), epso_frame()), 1..12), sizes in vec(1..500_usize, 1..8)) {
        check_stream::<epso::Frames>(parts, epso::Frame::encode, &sizes);
    }

    #[test]
    fn adel_streams(parts in vec((noise(), adel_frame()), 1..12), sizes in vec(1..500_usize, 1..8)) {
        check_stream::<adel::Frames>(parts, |frame| frame.encode().unwrap(), &sizes);
    }

    #[test]
    fn cards_survive_their_notations(value in any::<u64>()) {
        use badgewire_proto::{Card, Notation::*};
        for (notation, bits) in [(Hex, 64), (Decimal, 64), (SiteCard, 32), (FacilityCard, 24), (Wiegand26, 24), (Wiegand34, 32)] {
            prop_assert_eq!(Card::from(value).to_notation(notation).parse(), Ok(Card::from(value).low_bits(bits)));
        }
    }

    #[test]
    fn no_text_makes_a_parser_panic(text in "[0-9A-Fx:,. +卡-]{0,40}", code in 0..100, data in "[0-9CEM]{0,9}") {
        if let Ok(card) = text.parse::<badgewire_proto::Card>() {
            prop_assert_eq!(card.to_string().parse(), Ok(card));
        }
        for message in [format!("\x02{code:02}{data}\x03"), format!("\x02{code:02}{}{data}\x03", code + 50)] {
            prop_assert_eq!(frames::<adel::Frames>(message.as_bytes()).len(), 1);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 16, ..config() })]

    #[test]
    fn no_flipped_bit_gives_a_wrong_ecard(card in ecard()) {
        check_flips::<emit::Frames>(&card.encode(), |_| false);
    }

    #[test]
    fn no_flipped_bit_gives_a_wrong_soyal_frame(frame in soyal_frame()) {
        // The area code of a large frame is not checked, and not used. The CRC of a secure frame
        // leaves the length out, whose low bits say only where the data ends and its padding starts.
        let length = if frame.is_large() { 40 } else { 8 };
        let is_area = |bit| frame.is_large() && (36..40).contains(&bit);
        let moves_padding = |bit| frame.counter().is_some() && (length..length + 3).contains(&bit);
        check_flips::<soyal::Frames>(&frame.encode(), |bit| is_area(bit) || moves_padding(bit));
    }

    /// Every code at every length, each as a command and as the reply to every command.
    #[test]
    fn soyal_messages_never_panic_and_round_trip(data in vec(prop_oneof![any::<u8>(), 0..4_u8], 40), dialect in select(soyal::Dialect::ALL)) {
        let node = soyal::Node::new(1).unwrap();
        let mut requests = Vec::new();
        for (code, length) in (0..=0xA6).flat_map(|code| (0..=data.len()).map(move |length| (code, length))) {
            let frame = soyal::Frame::new(Some(node), code, data[..length].to_vec()).unwrap();
            let command = soyal::Conversation::new(dialect).decode(&frame).message;
            let soyal::Message::Command(_, command) = command else { unreachable!() };
            if let Ok(again) = command.encode(node, dialect) {
                prop_assert_eq!(&soyal::Command::decode(&again, dialect), &command);
            }
            if !matches!(command, soyal::Command::Raw(..)) {
                requests.push(frame);
            }
        }
        for (request, code) in requests.iter().flat_map(|request| [3, 4, 9].map(|code| (request, code))) {
            for length in 0..=data.len() {
                let mut conversation = soyal::Conversation::new(dialect);
                conversation.decode(request);
                let decoded = conversation.decode(&soyal::Frame::new(None, code, [&[1], &data[..length]].concat()).unwrap());
                prop_assert!(matches!(decoded.message, soyal::Message::Answer(answer, _) if answer.node == Some(node)));
            }
        }
    }
}
