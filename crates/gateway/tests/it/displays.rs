//! Names and reasons on the display of a Soyal controller.

use crate::*;

#[tokio::test(start_paused = true)]
async fn a_display_shows_the_name_or_the_reason_whoever_decides() {
    for decide in ["controller", "host"] {
        let rig = Rig::new(
            [soyal(Dialect::H)],
            &front(Dialect::H, &format!("display = 'pl'\ndecide = '{decide}'")),
        );
        for (number, name) in ["Łucja Żak", "Anna Maria Wiśniewska", "王小明", ""].into_iter().enumerate()
        {
            rig.add(json!({"name": name, "cards": [(number + 1).to_string()], "groups": ["all"]}));
        }
        rig.add(json!({"name": "Bob", "cards": ["5"], "groups": ["all"], "blocked": true}));
        rig.serve(async {
            rig.settled().await;
            rig.commands();
            for number in 1..=6 {
                rig.act("soyal", 1, card(number)).await;
                wait(2000).await;
            }
            assert_eq!(rig.state_of("front").display_works, Some(true));
        })
        .await;
        // 27H has the position, the length, the text, the time in hundredths of a second, and the number of beeps.
        let texts =
            ["Lucja Zak", "A.M. Wisniewska", "Wang Xiao Ming", "Witamy", "Karta zablok.", "Nieznana karta"];
        let frames =
            texts.map(|text| [&[16, 16], format!("{text:16}").as_bytes(), &[0x01, 0x2C, 0]].concat());
        assert_eq!(rig.sent(0x27), frames, "{decide}");
    }
}

#[tokio::test(start_paused = true)]
async fn an_old_record_is_not_shown_and_a_model_without_a_display_is_given_up() {
    let rig =
        Rig::new([varied_soyal(Dialect::H, &[Variant::NoDisplay])], &front(Dialect::H, "display = 'en'"));
    rig.act("soyal", 1, card(9)).await;
    wait(20_000).await;
    rig.serve(async {
        rig.settled().await;
        assert_eq!((rig.reasons().len(), rig.sent(0x27).len()), (1, 0));
        for number in 1..=6 {
            rig.act("soyal", 1, card(number)).await;
            wait(3000).await;
        }
        assert_eq!((rig.sent(0x27).len(), rig.state_of("front").display_works), (3, Some(false)));
    })
    .await;
    assert_eq!((rig.count(Kind::Trouble, "takes no text"), rig.entries(Kind::Offline).len()), (1, 0));
}

/// The longest time from a card to its relay, while people come to four doors at 9600 baud.
async fn slowest_opening(keys: &str) -> Duration {
    let door =
        |id| format!("{{name = 'd{id}', line = 'soyal', id = {id}, dialect = 'h', decide = 'host'{keys}}},");
    let bus = Bus::new((1..=4).map(|id| controller(Dialect::H, id))).with_baud(921_600.try_into().unwrap());
    let rig = Rig::new([("soyal", bus)], &format!("door = [{}]", String::from_iter((1..=4).map(door))));
    let rows = String::from_iter((1..=120).map(|card| format!("Person {card},{card},all\n")));
    rig.services()
        .people()
        .import("test", format!("name,card,groups\n{rows}").as_bytes(), &Default::default())
        .unwrap();
    let (mut slowest, random) = (Duration::ZERO, &mut fastrand::Rng::with_seed(1));
    rig.serve(async {
        rig.settled().await;
        rig.set_baud("soyal", 9600).await;
        rig.seen("soyal", "").await;
        for number in 1..=120 {
            rig.act("soyal", 1 + (number % 4) as u8, card(number)).await;
            wait(random.u64(150..450)).await;
        }
        wait(2000).await;
        let events = rig.wires["soyal"].emulator.lock().await.take_events();
        for (at, shown) in events.iter().enumerate().filter(|(_, event)| event.part == "card") {
            let mut later = events[at..].iter().filter(|event| event.id == shown.id);
            let opened = later.find(|event| event.part == "door relay 0" && event.state.starts_with("on"));
            slowest = slowest.max(opened.unwrap().at - shown.at);
        }
        assert_eq!(events.iter().filter(|event| event.part == "display").count() > 80, !keys.is_empty());
    })
    .await;
    slowest
}

#[tokio::test(start_paused = true)]
async fn a_card_waits_for_at_most_one_text_of_another_door() {
    let (without, with) = (slowest_opening("").await, slowest_opening(", display = 'en'").await);
    println!("the slowest opening takes {without:?} without displays, and {with:?} with them");
    // A text and its answer have 37 bytes, which take 39 ms.
    assert!(with <= without + Duration::from_millis(39));
}

#[tokio::test(start_paused = true)]
async fn duress_shows_the_same_at_the_reader_as_the_real_pin() {
    for (decide, takes, text) in [
        ("host", "both", "Ann"),
        ("host", "pin", "Ann"),
        ("controller", "both", "Ann"),
        ("controller", "pin", "Welcome"),
    ] {
        let siren = "[[door]]\nname = 'gate'\nline = 'epso'\nid = 1\nsiren_output = 2\nsiren_for = 'site'";
        let doors = front(Dialect::H, &format!("display = 'en'\ndecide = '{decide}'")) + siren;
        let rig = Rig::new([soyal(Dialect::H), epso(&[1])], &format!("pins.duress = true\n{doors}"));
        rig.add(json!({"name": "Ann", "cards": ["1"], "pin": "1234", "groups": ["all"]}));
        rig.edit(|site| {
            site.change_door("front", from(json!({"takes": if takes == "pin" { "either" } else { takes }})))
        });
        rig.act("soyal", 1, Action::DuressCode(badgewire_proto::soyal::Pin::new(1235))).await;
        rig.serve(async {
            rig.settled().await;
            let mut seen = Vec::new();
            for pin in ["1234", "1235"] {
                rig.seen("soyal", "").await;
                for action in (takes == "both").then(|| card(1)).into_iter().chain([keys(pin)]) {
                    rig.act("soyal", 1, action).await;
                    wait(800).await;
                }
                wait(15_000).await;
                seen.push(rig.seen("soyal", "").await);
            }
            assert_eq!(seen[0], seen[1], "{decide} {takes}");
            assert!(seen[1].iter().any(|state| state.trim_end().ends_with(text)), "{seen:?}");
            assert!(rig.seen("epso", "output").await.is_empty());
        })
        .await;
        assert_eq!(rig.entries(Kind::Duress).len(), 1, "{decide} {takes}");
    }
}
