//! Lift floors on the command line, in the console and in the API.

use super::console::Visitor;
use super::*;

#[test]
fn floors_are_given_by_name_and_explained_everywhere() {
    let soyal = Emulator::pty("soyal --unpaced");
    let site = Site::new(&door("lift", "soyal", &soyal, "decide = 'host'"));
    site.json("groups set flats --door lift --floors 0");
    site.json("people add Ann --card 1 --group flats --floors 2-3");
    site.json("doors set lift --floor-names Garage,Lobby,First,Second");
    assert_eq!(
        site.run("groups set flats --floors lobby").lines[1..],
        ["  1 person loses floors at lift: Ann", "  1 person gains floors at lift: Ann"]
    );
    has(&site.json("why 1 lift --floor Second")[0], json!({"granted": true, "floors": [1, 2, 3]}));
    assert!(site.run("people set Ann --floors Attic").errors.contains("Garage, Lobby"));

    let (token, server) = (site.token("admin"), site.serve());
    let admin = Visitor::new(&site, &server, "admin");
    let page = admin.get("/people/person?number=1");
    let key = format!("floors-{}", page.is(200, "lift: Lobby, First, Second").value_after("name=\"floors-"));
    let fields = [("name", "Ann"), ("cards", "1"), ("groups", "flats"), ("lift", "lift"), (&key, "#0")];
    admin.save("/people/person?number=1", &fields).is(303, "");
    admin.get("/rules/why?who=Ann&door=lift&floor=Second").is(200, "No, not to this floor");
    let group = [("name", "guests"), ("door", "lift"), ("floors-0", "#1"), ("floors-0", "#3")];
    admin.save("/rules/group", &group).is(422, "when the group may use this lift");
    admin.save("/rules/group", &[&group[..], &[("schedule-0", "always")]].concat()).is(303, "");
    admin.get("/rules").is(200, "Floors: Lobby, Second");

    server.ask("GET /api/v1/doors/lift/why?card=1&floor=garage", &token, "").is(200, r#""floors":[0,1]"#);
    server.ask("GET /api/v1/doors/lift", &token, "").is(200, r#""floor_names":{"0":"Garage""#);
    let json = "Content-Type: application/json\r\n";
    let change = |body| server.open("PATCH /api/v1/people/1", &token, json, body).0;
    assert_eq!(
        [change(r#"{"floors": {"lift": [32]}}"#), change(r#"{"floors": {"lift": [31]}}"#)],
        [400, 200]
    );
    has(&site.json("people show Ann")[0], json!({"floors": {"lift": [31]}}));
}
