use crate::Bench;
use badgewire_proto::emit::{Decoder, Ecard, Punch};
use badgewire_sim::{Action, emit::Reader};

#[test]
fn a_resting_card_repeats_and_counts_until_it_is_lifted() {
    let mut bench = Bench::new(Reader::new());
    assert_eq!(bench.wait(1000), []);
    bench
        .act(Action::Ecard(Ecard::new(42, vec![Punch::default(), Punch { code: 31, seconds: 60 }]).unwrap()));
    // Nine frames of 248.6 ms, and 54 bytes of the tenth.
    let mut bytes = bench.wait(2300);
    bench.act(Action::Lift);
    bytes.extend(bench.wait(1000));
    assert_eq!(bytes.len(), 9 * 217 + 54);
    let reader_slots: Vec<_> =
        Decoder::decode_all(&bytes).into_iter().flatten().map(|card| card.punches[2]).collect();
    assert_eq!(
        reader_slots,
        [60, 60, 60, 60, 60, 61, 61, 61, 61].map(|seconds| Punch { code: 250, seconds })
    );
}
