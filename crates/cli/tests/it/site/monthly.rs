//! The monthly people file, on the command line, through the API and in a browser.

use super::browser::Browser;
use super::*;

const JANUARY: &str = "id,name,card\n1,Ann,1\n2,Ben,2\n3,Cy,3\n";
const FEBRUARY: &str = "Ansattnr;Name;Card;Slutt\n1;Ann;1;\n3;Cy;3;2099-06-30\n4;Dee;2;\n";

fn in_january() -> Site {
    let site = Site::new("");
    site.write("january.csv", JANUARY);
    site.write("february.csv", FEBRUARY);
    site.json("people import january.csv --group all");
    site
}

#[test]
fn the_preview_lists_joiners_and_leavers_and_is_what_then_happens() {
    let site = in_january();
    let import = "people import february.csv --absent end";
    site.run(import).fails(1, "--column \"Slutt=valid_until\"");
    let import = format!("{import} --column Ansattnr=id --column Slutt=valid_until");
    site.run(&import).fails(1, "--yes");
    assert_eq!(
        site.run(&format!("{import} --dry-run")).lines[..5],
        [
            "Joiners:",
            "Dee added: id 4; cards 0x00000002",
            "Leavers:",
            "Ben is missing from the file, and loses access now; no longer has 0x00000002",
            "Cy changed: valid until 2099-06-30",
        ]
    );
    let mut preview = site.json(&format!("{import} --dry-run")).remove(0);
    preview["dry_run"] = false.into();
    assert_eq!(site.json(&format!("{import} --yes")), [preview]);
    has(&site.json("people import february.csv --absent end")[0], json!({"changed": 0, "unchanged": 3}));
    has(&site.json("people show Ben")[0], json!({"cannot_enter": {"reason": "expired"}}));

    for (on, until) in [("2099-01-31", "2099-01-31"), ("2099-12-31", "2099-01-31")] {
        has(&site.json(&format!("people left Cy --on {on}"))[0], json!({"valid_until": until}));
    }
    site.json("people left Ann");
    has(&site.json("people show Ann")[0], json!({"cannot_enter": {"reason": "expired"}}));
}

#[test]
fn the_api_takes_several_columns() {
    let site = in_january();
    let request =
        "POST /api/v1/people/import?column=Ansattnr%3Did&column=Slutt%3Dvalid_until&absent=end&yes=true";
    has(&site.serve().ask(request, &site.token("admin"), FEBRUARY).json(), json!({"added": 1, "leavers": 2}));
}

#[test]
#[ignore = "needs Chromium"]
fn columns_are_matched_in_the_console_and_remembered() {
    let (site, browser) = (in_january(), Browser::start());
    let server = site.serve();
    browser.go(&site.field("accounts add Kim --role admin", "link")[0]);
    browser.choose_password();
    browser.go(&format!("http://{}/people/import", server.address));
    browser.fill("Spreadsheet", site.path("february.csv").to_str().unwrap());
    browser.fill("People of earlier imports who are missing from this file", "They");
    browser.click("Preview");
    browser.sees("could be the last valid days");
    browser.fill("Ansattnr", "Staff");
    browser.fill("Slutt", "Last");
    browser.click("Preview");
    browser.sees("Ben is missing from the file");
    browser.click("Import 3 rows");
    browser.sees("and then tick this box");
    browser.audit();
    browser.click("Yes, end the access");
    browser.click("Import 3 rows");
    browser.sees("Leavers: 2.");
    has(&site.json("people import february.csv")[0], json!({"unchanged": 3}));
}
