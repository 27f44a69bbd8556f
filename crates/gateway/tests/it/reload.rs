//! Replacing the site file of a running gateway.

use crate::*;
use std::io::Read;

const GATE: &str = "{name = 'gate', line = 'epso', id = 1}";
const SIDE: &str = "{name = 'side', line = 'epso_2', id = 1}";

fn two_lines(doors: &str) -> Rig {
    let rig = Rig::new([epso(&[1]), ("epso_2", epso(&[1]).1)], &format!("door = [{doors}]"));
    rig.add(json!({"name": "Ann", "cards": ["1"], "groups": ["all"]}));
    rig
}

fn replace(rig: &Rig, rest: &str) -> badgewire_messages::Result<()> {
    let lines = Vec::from_iter(rig.wires.keys().copied());
    rig.services().site.replace_config("test", config(rig.folder.path(), &lines, rest))
}

#[tokio::test(start_paused = true)]
async fn a_door_is_added_changed_and_removed_while_the_other_line_keeps_working() {
    let rig = two_lines(GATE);
    rig.serve(async {
        replace(&rig, &format!("door = [{GATE}, {SIDE}]")).unwrap();
        wait(500).await;
        assert!(rig.opens("epso_2", 1, [card(1)]).await);

        replace(&rig, &format!("door = [{GATE}, {}]", SIDE.replace('}', ", pulse = '7s'}"))).unwrap();
        wait(4000).await;
        rig.seen("epso_2", "").await;
        rig.services().doors().unlock("test", "side").await.unwrap();
        assert_eq!(rig.seen("epso_2", "output 1").await, ["on for 7 s"]);

        replace(&rig, &format!("door = [{GATE}]")).unwrap();
        wait(8000).await;
        assert!(!rig.opens("epso_2", 1, [card(1)]).await);
        let error = rig.services().doors().unlock("test", "side").await.unwrap_err();
        assert_eq!(error.message.code(), "no_such_door");
        assert!(rig.opens("epso", 1, [card(1)]).await);
    })
    .await;
    let at_gate = Vec::from_iter(rig.find(json!({"door": "gate"})).iter().map(Entry::kind));
    assert_eq!(at_gate, [Kind::Online, Kind::Granted]);
}

#[tokio::test(start_paused = true)]
async fn a_release_holds_open_a_door_that_is_added_during_it() {
    let rig = two_lines(GATE);
    rig.serve(async {
        rig.services().doors().set_released("test", true).unwrap();
        wait(500).await;
        replace(&rig, &format!("door = [{GATE}, {SIDE}]")).unwrap();
        wait(1000).await;
        let states = rig.seen("epso_2", "output 1").await;
        assert!(states.last().is_some_and(|state| state.starts_with("on")), "{states:?}");
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_new_time_zone_counts_at_once_and_a_new_database_is_refused() {
    let rig = two_lines(GATE);
    rig.serve(async {
        let error = replace(&rig, &format!("data = 'other.db'\ndoor = [{GATE}]")).unwrap_err();
        assert_eq!(error.message.code(), "change_needs_restart");

        let mut config = (*rig.services().site.config()).clone();
        config.zone = jiff::tz::TimeZone::UTC;
        rig.services().site.replace_config("test", config).unwrap();
        assert!(rig.opens("epso", 1, [card(1)]).await);
    })
    .await;
    assert_eq!(json!(rig.entries(Kind::Granted)[0])["time"], "2026-03-04T08:00:00+00:00");
}

#[test]
fn a_webhook_that_is_added_starts_to_get_entries() {
    let (folder, receiver) =
        (tempfile::tempdir().unwrap(), std::net::TcpListener::bind("127.0.0.1:0").unwrap());
    let services = Services::open(config(folder.path(), &[], "")).unwrap();
    let _running = Gateway::new(&services, Mode::Serve, |line, _| line.line()).unwrap().spawn().unwrap();
    let (address, secret) =
        (receiver.local_addr().unwrap(), "whsec_c2FtcGxlIHNlY3JldCBvZiAyOCBieXRlcy4uLg==");
    let webhook = format!("webhook = [{{url = 'http://{address}/added', secret = '{secret}'}}]");
    services.site.replace_config("test", config(folder.path(), &[], &webhook)).unwrap();

    let (sender, requests) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        let mut start = [0; 11];
        receiver.accept().unwrap().0.read_exact(&mut start).unwrap();
        sender.send(start).unwrap();
    });
    // A new webhook gets only the entries that are made after it has started.
    let request = (0..600).find_map(|number| {
        services
            .site
            .edit("test", |site| site.change_person(None, from(json!({"id": number.to_string()}))))
            .unwrap();
        requests.recv_timeout(Duration::from_millis(100)).ok()
    });
    assert_eq!(request.as_ref(), Some(b"POST /added"));
}
