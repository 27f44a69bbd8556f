use crate::Bench;
use badgewire_proto::epso::Id;
use badgewire_proto::soyal::{Dialect, Frame, Node};
use badgewire_sim::{Bus, Device, Fault, adel, epso, soyal};
use std::time::Duration;

const POLL: &[u8] = b"\x01S12A1\x0242\x03&";
const EMPTY: &[u8] = b"\x01s12A1\x02\x03 ";

fn bus() -> Bus {
    Bus::new([epso::Reader::new(Id::new(12).unwrap())])
}

/// Each read that a host would make, with its time in microseconds.
fn reads(mut bus: Bus) -> Vec<(u128, Vec<u8>)> {
    bus.write(Duration::ZERO, POLL);
    let next = || bus.deadline().map(|at| (at.as_micros(), bus.read(at)));
    std::iter::from_fn(next).filter(|read| !read.1.is_empty()).collect()
}

fn with(fault: Fault) -> Vec<u8> {
    reads(bus().with_fault(fault, 1.0)).into_iter().flat_map(|read| read.1).collect()
}

#[test]
fn bytes_take_their_time() {
    // 11 bytes out, 2 ms, and 9 bytes back, at 1041.67 µs each.
    let paced = reads(bus());
    assert_eq!(paced.len(), 9);
    assert_eq!(paced[0].0, 14_499);
    assert_eq!(paced[8].0, 22_833);
    assert_eq!(reads(bus().with_baud(19_200.try_into().unwrap()))[8].0, 12_416);
    assert_eq!(reads(bus().unpaced()), [(0, EMPTY.to_vec())]);
}

#[test]
fn each_fault_does_what_it_says() {
    assert_eq!(with(Fault::Echo), [POLL, EMPTY].concat());
    assert_eq!([Fault::LoseRequest, Fault::LoseReply, Fault::Dead, Fault::Drop].map(with), [[]; 4]);
    assert_eq!(with(Fault::TurnRound)[1..10], *EMPTY);
    for fault in [Fault::Noise, Fault::FalseStart] {
        assert!(with(fault).ends_with(EMPTY), "{fault}");
        assert!(with(fault).len() > EMPTY.len(), "{fault}");
    }
    for fault in [Fault::Twin, Fault::WrongSpeed] {
        assert!(with(fault).len() == EMPTY.len(), "{fault}");
        assert!(with(fault) != EMPTY, "{fault}");
    }
    let split = reads(bus().with_fault(Fault::Split, 1.0));
    assert!(split.len() > 4, "{split:?}");
    assert!(split.windows(2).all(|pair| pair[1].0 - pair[0].0 == 16_000), "{split:?}");
    assert_eq!(reads(bus().with_fault(Fault::Merge, 1.0)), [(38_833, EMPTY.to_vec())]);
    assert_eq!(reads(bus().with_fault(Fault::Late, 1.0))[8].0, 622_833);
}

#[test]
fn the_line_and_the_power_come_back() {
    for (fault, part, states) in [
        (Fault::Unplug, "line", &["unplugged", "up"][..]),
        (Fault::HalfOpen, "line", &["half-open", "unplugged", "up"]),
        (Fault::Stall, "line", &["stalled"]),
        (Fault::Power, "power", &["off", "on"]),
    ] {
        let mut bench = Bench::on(bus().with_fault(fault, 1.0));
        bench.wait(1100);
        bench.act(badgewire_sim::Action::Fault(fault, 0.0));
        assert_eq!(bench.ask(POLL), []);
        assert_eq!(bench.wait(4000), if fault == Fault::Stall { EMPTY } else { &[] });
        assert_eq!(bench.seen(part), states);
        assert_eq!(bench.ask(POLL), EMPTY);
    }
}

#[test]
fn faults_replay_from_their_seed() {
    let run = |seed| {
        let faults = Fault::ALL.iter().filter(|&&fault| fault != Fault::Dead);
        let mut bench =
            Bench::on(faults.fold(bus().with_seed(seed), |bus, &fault| bus.with_fault(fault, 0.1)));
        (0..200).map(|_| bench.ask(POLL)).collect::<Vec<_>>()
    };
    assert_eq!(run(7), run(7));
    assert_ne!(run(7), run(8));
}

#[test]
fn no_request_stops_a_device() {
    let (mut rng, node) = (fastrand::Rng::with_seed(3), Node::new(1).unwrap());
    let codes = [
        0x04, 0x09, 0x10, 0x12, 0x18, 0x20, 0x21, 0x23, 0x25, 0x27, 0x2A, 0x2B, 0x2C, 0x31, 0x82, 0x83, 0x84,
        0x87, 0x88,
    ];
    for &dialect in Dialect::ALL {
        let mut bench = Bench::on(
            Bus::new([Device::from(soyal::Controller::new(dialect, node)), adel::Reader::new().into()])
                .unpaced(),
        );
        for _ in 0..10_000 {
            let data = (0..rng.usize(..14))
                .map(|_| if rng.bool() { rng.u8(..) } else { [0, 1, 2, 3, 0x52, 0xFF][rng.usize(..6)] })
                .collect();
            bench.ask(
                &Frame::new(Some(Node::BROADCAST), codes[rng.usize(..codes.len())], data).unwrap().encode(),
            );
        }
        bench.card(1, 0);
        assert_eq!(bench.seen("card"), ["0x00000001 read"]);
    }
}
