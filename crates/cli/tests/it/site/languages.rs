//! The console in other languages than English.

use super::console::{Visitor, gate};
use super::*;

#[test]
fn pages_errors_reasons_and_entries_follow_the_browser_until_the_user_chooses() {
    let (mut epso, site) = gate();
    site.json("people add Ann --card 1");
    let (server, token) = (site.serve(), site.token("admin"));
    let admin = Visitor::new(&site, &server, "admin");
    eventually("the gate is online", || !site.json("events --kind online").is_empty());
    epso.process.tell("card 1");
    eventually("the card is refused", || !site.json("events --kind denied").is_empty());
    for (path, english) in [
        ("/journal", "in no group"),
        ("/journal", "on the command line"),
        ("/rules/why?who=Ann&door=gate", "in no group"),
        ("/settings/door?door=x", "is no door"),
    ] {
        let page =
            |wish| admin.send(&format!("GET {path}"), &format!("Accept-Language: {wish}\r\n"), "").body;
        assert!(page("fi").contains(english), "{path}: {}", page("fi"));
        for (wish, tag) in [("zh-HK", "zh-TW"), ("de, pl;q=0.5", "pl"), ("it-CH", "it")] {
            let page = page(wish);
            assert!(
                page.contains(&format!("<html lang=\"{tag}\"")) && !page.contains(english),
                "{path}: {page}"
            );
        }
    }
    let choice = admin.post("/language", &[("language", "it")]);
    let chooser = Visitor::with_session(&server, choice.is(303, ""));
    chooser.send("GET /sign-in", "Accept-Language: pl\r\n", "").is(200, "<html lang=\"it\"");

    let (_, _, answer) = server.open("GET /api/v1/doors/x", &token, "Accept-Language: pl\r\n", "");
    assert!(std::io::read_to_string(answer).unwrap().contains("there is no door"));
}
