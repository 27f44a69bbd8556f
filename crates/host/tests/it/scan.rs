use crate::soyal::node;
use crate::*;
use badgewire_host::scan::{Device, Finding, Protocol, scan};
use badgewire_proto::{emit::Ecard, epso::Id, soyal::Dialect, soyal::Key};
use badgewire_sim::{adel, emit, epso, soyal::Controller};

async fn run(rig: &Rig) -> (Vec<Device>, Vec<Finding>, Result<(), ErrorKind>) {
    let (mut devices, mut others) = (Vec::new(), Vec::new());
    let mut report = |finding| match finding {
        Finding::Device(device) => devices.push(device),
        Finding::Progress(..) => {}
        other => others.push(other),
    };
    let result = scan(rig.line(), None, None, &mut report).await;
    (devices, others, result.map_err(|error| error.kind()))
}

fn readers(ids: &[u32]) -> Bus {
    Bus::new(ids.iter().map(|&id| epso::Reader::new(Id::new(id).unwrap())))
}

#[tokio::test(start_paused = true)]
async fn every_dialect_is_named_and_nothing_is_changed() {
    let secure = Controller::new(Dialect::E, node(9)).with_key(Key::new(&[1; 8]).unwrap());
    let plain = [(Dialect::Ar721e, 1), (Dialect::E, 126), (Dialect::H, 254)]
        .map(|(dialect, id)| Controller::new(dialect, node(id)));
    let mut rig = Rig::new(faulty(Bus::new(plain.into_iter().chain([secure])), 0, &HARMLESS));
    let (devices, others, result) = run(&rig).await;
    let found: Vec<_> = devices
        .iter()
        .map(|device| (device.id.unwrap(), device.dialect.unwrap(), device.is_secure))
        .collect();
    assert_eq!(
        found,
        [
            (1, Dialect::Ar721e, false),
            (9, Dialect::E, true),
            (126, Dialect::E, false),
            (254, Dialect::H, false)
        ]
    );
    assert_eq!(others, []);
    assert_eq!(result, Ok(()));
    assert_eq!(rig.emulator.take_events(), []);
    let is_harmless = |bytes: &[u8]| {
        matches!(bytes, [0x7E, _, _, 0x24 | 0x87, ..] | [1, b'S', _, _, b'E', b'1', ..] | b"\x0202\x03")
            || bytes == b"/ST"
            || bytes == [0; 257]
    };
    assert!(rig.sent.take().iter().all(|bytes| is_harmless(bytes)));
}

#[tokio::test(start_paused = true)]
async fn slow_epso_readers_are_found_under_their_own_ids() {
    let (devices, others, _) = run(&Rig::new(readers(&[0, 3, 50]).with_fault(Fault::Late, 1.0))).await;
    assert_eq!(devices.iter().map(|device| device.id.unwrap()).collect::<Vec<_>>(), [3, 0, 50]);
    assert_eq!(others, []);
}

#[tokio::test(start_paused = true)]
async fn readers_with_a_wire_of_their_own_are_found() {
    for (reader, parity) in [(adel::Reader::new(), false), (adel::Reader::new().with_software_parity(), true)]
    {
        let (devices, ..) = run(&Rig::new(Bus::new([reader]))).await;
        assert_eq!(devices.len(), 1);
        assert_eq!(devices[0].protocol, Protocol::Adel);
        assert_eq!(devices[0].needs_software_parity, parity);
    }
    let rig = Rig::new(Bus::new([emit::Reader::new()]));
    rig.act(Action::Ecard(Ecard::new(1, vec![]).unwrap())).await;
    wait(10).await;
    assert_eq!(run(&rig).await.0[0].protocol, Protocol::Emit);
    assert_eq!(rig.sent.take().len(), 0);
}

#[tokio::test(start_paused = true)]
async fn silence_garbage_and_a_shared_address_are_told_apart() {
    assert_eq!(
        run(&Rig::new(readers(&[1]).with_fault(Fault::Dead, 1.0).with_fault(Fault::Echo, 1.0))).await,
        (vec![], vec![], Err(ErrorKind::Silent))
    );
    let all_garbled = readers(&[1, 2, 3, 4, 5]).with_fault(Fault::WrongSpeed, 1.0);
    assert_eq!(run(&Rig::new(all_garbled)).await, (vec![], vec![], Err(ErrorKind::Damaged)));
    let (devices, others, _) = run(&Rig::new(readers(&[2, 3, 3]))).await;
    assert_eq!(devices.len(), 1);
    assert_eq!(others, [Finding::SharedAddress(Protocol::Epso, 3)]);

    // Two readers with the same id and different delays both get their answers through.
    let reply = b"\x01s07E1\x0211\x03 ".repeat(2);
    let mut findings = Vec::new();
    scan(scripted(&[&reply]).0, Some(Protocol::Epso), Some(&[7]), &mut |finding| findings.push(finding))
        .await
        .unwrap();
    assert!(findings.contains(&Finding::SharedAddress(Protocol::Epso, 7)));
}
