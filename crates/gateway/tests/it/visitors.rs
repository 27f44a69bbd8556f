//! The reception desk.

use crate::*;
use badgewire_gateway::access::VisitState;
use badgewire_gateway::service::VisitorView;

fn desk(keys: &str) -> Rig {
    let rig = Rig::new(
        [soyal(Dialect::Ar721e)],
        &format!("{keys}\n{}", front(Dialect::Ar721e, "direction = 'in'")),
    );
    rig.add(json!({"name": "Ann", "id": "E1", "cards": ["9"]}));
    rig.services().visitors().put_badge("test", "V1", "1").unwrap();
    rig
}

/// An error is returned as its code.
fn sign_in(
    rig: &Rig,
    name: &str,
    [start, end]: [&str; 2],
    badge: Option<&str>,
) -> Result<VisitorView, String> {
    let [start, end] = [start, end].map(|time| (!time.is_empty()).then(|| format!("2026-03-04T{time}")));
    let request = json!({"name": name, "host": "E1", "groups": ["all"], "badge": badge, "valid_from": start, "valid_until": end});
    rig.services().visitors().sign_in("test", from(request)).map_err(|error| error.message.code().into())
}

fn sign_out(rig: &Rig, who: &str, is_lost: bool) -> VisitorView {
    let services = rig.services();
    services.visitors().sign_out("test", services.visitors().find(who).unwrap(), is_lost).unwrap()
}

#[tokio::test(start_paused = true)]
async fn a_badge_is_lent_again_within_a_minute_and_opens_only_while_it_is_lent() {
    let rig = desk("");
    let badge = || rig.services().visitors().badges().unwrap().remove(0);
    rig.serve(async {
        rig.settled().await;
        for (name, is_lost) in [("Gus", false), ("Vera", false), ("Gus", true)] {
            let visitor = sign_in(&rig, name, ["", "17:00"], None).unwrap();
            assert_eq!((&*visitor.host, &*visitor.badge, visitor.state), ("Ann", "V1", VisitState::Present));
            rig.settled().await;
            assert!(rig.opens("soyal", 1, [card(1)]).await);
            wait(4000).await;
            assert_eq!(sign_out(&rig, "v1", is_lost).view.pending, ["front"]);
            assert!(seconds_until(|| badge().pending.is_empty()).await < 2.0);
            assert!(!rig.opens("soyal", 1, [card(1)]).await);
        }
    })
    .await;
    let names =
        Vec::from_iter(rig.entries(Kind::Granted).iter().map(|entry| entry.person().name.clone().unwrap()));
    assert_eq!(names, ["Gus", "Vera", "Gus"]);
    assert_eq!(sign_in(&rig, "Cy", ["", ""], Some("V1")).unwrap_err(), "badge_is_blocked");
}

#[tokio::test(start_paused = true)]
async fn a_badge_is_booked_for_times_that_do_not_overlap_and_one_that_is_not_back_is_listed() {
    let rig = desk("");
    let services = rig.services();
    sign_in(&rig, "Vera", ["11:00", "12:00"], None).unwrap();
    for (name, times, badge, code) in [
        ("Gus", ["", ""], None, "no_free_badge"),
        ("Gus", ["", "11:01"], Some("V1"), "badge_is_taken_then"),
        ("Vera", ["11:00", "12:00"], None, "visitor_has_badge"),
        ("Gus", ["", "08:00"], None, "visit_is_over"),
        ("Gus", ["", ""], Some("V2"), "no_such_badge"),
    ] {
        assert_eq!(sign_in(&rig, name, times, badge).unwrap_err(), code);
    }
    for (name, card) in [("V2", "1"), ("V2", "9"), ("V1", "2")] {
        services.visitors().put_badge("test", name, card).unwrap_err();
    }
    sign_in(&rig, "Gus", ["", "10:00"], None).unwrap();
    rig.set_time("2026-03-04T10:00");
    let [vera, gus] = &services.visitors().list(&Default::default(), 9).unwrap()[..] else { panic!() };
    assert_eq!([gus.state, vera.state], [VisitState::Overdue, VisitState::Expected]);
    assert_eq!(vera.badge_still_with.as_deref(), Some("Gus"));
    assert_eq!(sign_in(&rig, "Cy", ["", "10:30"], Some("V1")).unwrap_err(), "badge_is_lent");
    assert_eq!(sign_out(&rig, "V1", false).view.person.name, "Gus");
    services.visitors().find("V1").unwrap_err();
    sign_in(&rig, "Cy", ["", "11:00"], Some("V1")).unwrap();
}

#[tokio::test(start_paused = true)]
async fn a_host_is_erased_with_the_person_and_an_old_visit_goes_with_the_journal() {
    let rig = desk("journal.keep_days = 10");
    let services = rig.services();
    sign_in(&rig, "Gus", ["", ""], None).unwrap();
    sign_out(&rig, "Gus", false);
    let vera = sign_in(&rig, "Vera", ["", ""], None).unwrap().view.person.number;
    services.people().erase("test", "Ann").unwrap();
    assert_eq!(services.visitors().get(vera).unwrap().host, "");
    for (day, is_kept) in [("10", true), ("16", false)] {
        rig.set_time(&format!("2026-03-{day}T09:00"));
        rig.serve(wait(2000)).await;
        assert_eq!(services.people().find_including_removed("Gus").is_ok(), is_kept, "{day}");
    }
    assert_eq!(services.visitors().get(vera).unwrap().state, VisitState::Overdue);
}
