//! Fields, photos, the notation of cards, changes to many people, and the effects of a rule.

use super::browser::Browser;
use super::console::{Visitor, gate};
use super::*;

/// One grey pixel.
pub const PNG: &[u8] = b"\x89PNG\x0D\x0A\x1A\x0A\0\0\0\x0DIHDR\0\0\0\x01\0\0\0\x01\x08\0\0\0\0\x3A\x7E\x9BU\0\0\0\x0AIDATx\x9Cch\0\0\0\x82\0\x81w\xCDr\xB6\0\0\0\0IEND\xAEB\x60\x82";

fn run_all(site: &Site, commands: &[&str]) {
    commands.iter().for_each(|arguments| drop(site.json(arguments)));
}

#[test]
fn groups_set_says_who_gains_and_loses_and_can_keep_the_other_doors() {
    let (_epso, site) = gate();
    site.write("site.toml", &(site.read("site.toml") + "[[door]]\nname = 'yard'\nline = 'gate'\nid = 2\n"));
    run_all(&site, &["groups set staff --door gate --during-lockdown", "people add Ann --group staff"]);
    let before = site.json("groups list");
    assert_eq!(
        site.run("groups set staff --door yard --dry-run").lines[1..3],
        ["  1 person loses all access to gate: Ann", "  1 person gains access to yard: Ann"]
    );
    has(&site.json("groups remove staff --dry-run")[0]["effects"][0], json!({"change": "loses", "count": 1}));
    assert_eq!(site.run("groups set staff --remove-door yrad").status, 1);
    assert_eq!(site.run("groups set stuff --remove-door gate").status, 1);
    assert_eq!(site.json("groups list"), before);
    for effects in [1, 0] {
        let group = &site.json("groups set staff --add-door yard")[0];
        assert_eq!(["doors", "effects"].map(|name| group[name].as_array().unwrap().len()), [2, effects]);
    }
    has(
        &site.json("groups set staff --remove-door gate")[0],
        json!({"doors": [{"door": "yard", "schedule": "always"}], "during_lockdown": true}),
    );
}

#[test]
fn a_confirmation_counts_only_for_the_people_that_it_has_shown() {
    let (_epso, site) = gate();
    let add = |name: &str| site.json(&format!("people add {name} --group staff --field Department=IT"));
    run_all(&site, &["groups set staff --door gate", "people add Smith --field department=Security"]);
    add("Ann");
    let server = site.serve();
    let admin = Visitor::new(&site, &server, "admin");
    for (newcomer, path, change, count) in [
        ("Bob", "/people/change?all=on&field=department%3Dit", ("blocked", "on"), "Change 2 people"),
        ("Cid", "/rules/group/remove", ("group", "staff"), "3 people"),
    ] {
        let confirm = |shown: &Response| {
            admin.post(path, &[change, ("previewed", shown.value_after("name=\"previewed\" value=\""))])
        };
        let first = admin.post(path, &[change]);
        add(newcomer);
        let (before, second) = (site.json("people list"), confirm(&first));
        assert_eq!(site.json("people list"), before);
        confirm(second.is(200, count)).is(303, "");
    }
    let blocked = || Vec::from_iter(site.json("people list").iter().map(|person| person["blocked"] == true));
    assert_eq!(blocked(), [false, true, true, false]);
    admin.get("/people/change?all=on&group=staff").is(422, "Nobody is selected");
    assert_eq!(site.run("people set-many --with-field department=IT --unblock").status, 1);
    has(
        &site.json("people set-many --with-field department=IT --unblock --yes")[0],
        json!({"changed": [2, 3]}),
    );
    assert_eq!(blocked(), [false; 4]);
    site.json("people set Ann --valid-until 2020-01-01");
    admin
        .post("/people/change?all=on", &[("until", "2099-01-01")])
        .is(200, "For 1 of them the last day is over");
    assert_eq!(site.field("people list --field department=it", "name"), ["Ann", "Bob", "Cid"]);
}

#[test]
fn a_photo_is_checked_and_goes_with_its_person_even_after_a_restore() {
    let site = Site::new("");
    let photos = || {
        let db = rusqlite::Connection::open(site.path("badgewire.db")).unwrap();
        db.query_row("SELECT group_concat(number) FROM photos", [], |row| row.get::<_, String>(0)).unwrap()
    };
    let mut wide = PNG.to_vec();
    wide[18] = 0x10;
    for (file, words) in [
        (&b"<svg xmlns='http://www.w3.org/2000/svg'/>"[..], "not a complete"),
        (&PNG[..45], "not a complete"),
        (&wide, "2000 pixels"),
        (&[PNG, &vec![0; 200_000]].concat(), "200 kB"),
    ] {
        std::fs::write(site.path("photo"), file).unwrap();
        let refusal = site.run("people add Ann --photo photo");
        assert!(refusal.status == 1 && refusal.errors.contains(words), "{}", refusal.errors);
    }
    std::fs::write(site.path("photo"), PNG).unwrap();
    ["Ann", "Bob", "Cid"]
        .iter()
        .for_each(|name| drop(site.json(&format!("people add {name} --photo photo"))));
    run_all(&site, &["backup copy.db", "people erase Ann --yes", "people remove Bob"]);
    assert_eq!(photos(), "3");
    site.json("restore copy.db --yes");
    assert_eq!(photos(), "2,3");
    let (token, server) = (site.token("viewer"), site.serve());
    let (_, head, mut reader) = server.open("GET /api/v1/people/3/photo", &token, "", "");
    let mut body = Vec::new();
    reader.read_to_end(&mut body).unwrap();
    assert!(body == PNG && head.contains("content-type: image/png") && head.contains("nosniff"), "{head}");
    assert_eq!(server.ask("DELETE /api/v1/people/3/photo", &token, "").status, 403);
}

#[test]
fn cards_are_shown_as_the_site_chooses_and_a_saved_form_keeps_them_whole() {
    let (mut epso, site) = gate();
    run_all(&site, &["people add Ann --card 0x01022E4404 --field desk=4", "people add Bob --card 007,00123"]);
    let server = site.serve();
    let admin = Visitor::new(&site, &server, "admin");
    admin.save("/settings/general", &[("card_notation", "site_card")]).is(303, "");
    admin.get("/people?search=17412").is(200, ">00558:17412<");
    admin.get("/people/person?number=1").is(200, ">00558:17412</textarea>").is(200, "cards 00558:17412");
    let fields =
        [("name", "Ann"), ("cards", "00558:17412"), ("field-name", "E-mail"), ("field-value", "a@b")];
    admin.save("/people/person?number=1", &fields).is(303, "");
    has(
        &site.json("people show Ann")[0],
        json!({"cards": ["0x01022E4404"], "fields": {"desk": "4", "email": "a@b"}}),
    );
    assert!(site.run("people list").lines[1].contains("00558:17412"));
    admin.post("/people/blocks", &[("card", "17412")]).is(422, "person has 00558:17412");
    epso.process.tell("card 0x0507007B");
    eventually("the card is refused", || !site.json("events --kind denied").is_empty());
    admin
        .get("/")
        .is(200, "Card 01287:00123")
        .is(200, "00007:00123 is enrolled, which is the same number cut to 24 bits")
        .is(200, "/people/person?number=2&amp;card=0x0507007B");
}

#[test]
#[ignore = "needs Chromium"]
fn a_large_photo_is_shown_at_a_passage_and_people_and_rules_change_after_a_preview() {
    let (mut epso, site) = gate();
    run_all(&site, &["groups set staff --door gate", "people add Ann --card 7 --group staff"]);
    run_all(&site, &["people add Bob", "people add Cid"]);
    let (_server, browser) = (site.serve(), Browser::start());
    browser.go(&site.field("accounts add Kim --role admin", "link")[0]);
    browser.choose_password();
    let shows_photo = || {
        eventually("the photo is shown", || {
            browser.run("return document.querySelector('.photo')?.naturalHeight") == 400
        });
        browser.audit();
    };
    browser.go("/people/person?number=1");
    browser.run(
        "const [canvas, files] = [new OffscreenCanvas(3000, 4000), new DataTransfer()];
         canvas.getContext('2d').fillRect(0, 0, 900, 900);
         return canvas.convertToBlob().then((blob) => {
             files.items.add(new File([blob], 'camera.png'));
             Object.assign(document.getElementById('photo-file'), {files: files.files})
                 .dispatchEvent(new Event('change', {bubbles: true}));
         })",
    );
    shows_photo();
    browser.go("/");
    epso.process.tell("card 7");
    shows_photo();

    browser.go("/people");
    browser.run("document.getElementById('pick-3').click()");
    browser.fill("Search by name, id or card", "bob");
    browser.sees("1 person");
    browser.run("document.getElementById('pick-2').click()");
    browser.click("Change the selected people (2)");
    browser.fill("Add to the group", "staff");
    browser.click("Preview");
    browser.sees("They join the group staff");
    browser.audit();
    browser.click("Change 2 people");
    browser.sees("2 people are changed");

    browser.go("/rules/group?group=staff");
    browser.fill("When gate opens", "Never");
    browser.click("Save");
    browser.sees("Access lost");
    // A further edit takes the preview away.
    browser.fill("When gate opens", "always");
    browser.click("Members can also");
    browser.click("Save");
    ["Access in a lockdown gained", "Ann, Bob, Cid"].iter().for_each(|words| browser.sees(words));
    browser.audit();
    assert_eq!(site.json("groups list")[1]["during_lockdown"], false);
    browser.click("Confirm and save");
    browser.sees("The group staff is saved");
    assert_eq!(site.json("groups list")[1]["during_lockdown"], true);
}
