//! Thirty-two EPSO readers on one line at 9600 baud, on the virtual clock.

use crate::*;

const READERS: u8 = 32;

fn line(keys: impl Fn(u8) -> &'static str) -> Rig {
    let door = |id| format!("[[door]]\nname = 'd{id}'\nline = 'epso'\nid = {id}\n{}\n", keys(id));
    let rig =
        Rig::new([epso(&Vec::from_iter(1..=READERS.into()))], &String::from_iter((1..=READERS).map(door)));
    rig.enrol(300);
    rig
}

/// When the relay of each reader has come on since the last look.
async fn openings(rig: &Rig) -> Vec<(u8, Duration)> {
    let events = rig.wires["epso"].emulator.lock().await.take_events();
    let openings = events.iter().filter(|event| event.part == "output 1" && event.state.starts_with("on"));
    openings.map(|event| (event.id.unwrap(), event.at)).collect()
}

/// Shows a card at each reader in turn, four times over. Returns the sorted times to the relay.
async fn waits(rig: &Rig, pause: std::ops::Range<u64>) -> Vec<Duration> {
    let (random, mut shown) = (&mut fastrand::Rng::with_seed(3), Vec::new());
    for nth in 0..4 * READERS {
        let id = nth % READERS * 7 % READERS + 1;
        shown.push((id, rig.started.elapsed()));
        rig.act("epso", id, card(u64::from(nth) + 1)).await;
        wait(random.u64(pause.clone())).await;
    }
    wait(3000).await;
    let opened = openings(rig).await;
    assert_eq!(opened.len(), shown.len(), "a card was lost");
    let wait_of =
        |&(id, at): &(u8, Duration)| opened.iter().find(|open| open.0 == id && open.1 >= at).unwrap().1 - at;
    let mut waits = Vec::from_iter(shown.iter().map(wait_of));
    waits.sort();
    println!("median {:?}, longest {:?}", waits[waits.len() / 2], waits.last());
    waits
}

#[tokio::test(start_paused = true)]
async fn no_card_is_lost_whatever_inputs_the_readers_have() {
    let all_three = "exit_input = 1\ncontact_input = 2\ntamper_input = 3";
    for (keys, longest) in
        [("", 1300), ("contact_input = 2", 1700), ("exit_input = 1", 1700), (all_three, 1700)]
    {
        let rig = line(|_| keys);
        rig.serve(async {
            wait(1000).await;
            let slowest = *waits(&rig, 200..600).await.last().unwrap();
            assert!(slowest.as_millis() < longest, "{keys}: {slowest:?}");
        })
        .await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_short_press_of_one_of_four_exit_buttons_is_always_seen() {
    let rig = line(|id| if id % 8 == 0 { "exit_input = 1" } else { "" });
    let random = &mut fastrand::Rng::with_seed(5);
    rig.serve(async {
        wait(10_000).await;
        for nth in 0..32 {
            for (is_down, time) in [(true, 300), (false, random.u64(500..1500))] {
                rig.act("epso", nth % 4 * 8 + 8, Action::Input(1, is_down)).await;
                wait(time).await;
            }
        }
    })
    .await;
    assert_eq!(rig.entries(Kind::ExitButton).len(), 32);
}

#[tokio::test(start_paused = true)]
async fn a_release_opens_all_doors_at_once_although_inputs_fill_the_line() {
    let rig = line(|_| "exit_input = 1\ntamper_input = 3");
    rig.serve(async {
        wait(10_000).await;
        rig.services().doors().set_released("test", true).unwrap();
        wait(1200).await;
        assert_eq!(openings(&rig).await.len(), usize::from(READERS));
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_door_that_was_opened_in_time_is_not_forced_because_its_contact_is_read_late() {
    let rig =
        line(|id| if id < 5 { "exit_input = 1\npulse = '1s'" } else { "contact_input = 2\npulse = '1s'" });
    rig.serve(async {
        wait(10_000).await;
        for id in 5..=READERS {
            rig.act("epso", id, card(id.into())).await;
            while openings(&rig).await.is_empty() {
                wait(10).await;
            }
            rig.act("epso", id, Action::Input(2, true)).await;
        }
        wait(10_000).await;
        assert!(rig.services().doors().list().unwrap()[4..].iter().all(|door| door.state.open == Some(true)));
    })
    .await;
    assert_eq!(rig.entries(Kind::Forced).len(), 0);
}

#[tokio::test(start_paused = true)]
async fn the_warning_about_a_full_line_gives_the_delays_and_a_split_that_ends_it() {
    let warnings = line(|_| "exit_input = 1").services().site.config().warnings();
    assert_eq!(
        Vec::from_iter(
            warnings.iter().map(|warning| warning.english().split_once("checked").unwrap().1.to_owned())
        ),
        [
            " only every 1744 ms, so a short press can be missed, and a card on line epso waits up to 1200 ms; split the \
          line epso into 8 lines, each with its own adapter and at most 4 readers and 4 exit buttons"
        ]
    );
}
