//! The faults of lines, in the browser, on the command line, in the API and in the metrics.

use super::browser::Browser;
use super::*;

#[test]
#[ignore = "needs chromium"]
fn each_fault_has_its_own_diagnosis_in_the_browser() {
    // The name of a line, its family, what happens to it, the cause, and what the pages say.
    let cases = [
        ("fine", "soyal", "", "", ""),
        (
            "pulled",
            "soyal",
            "unplug 1h",
            "missing_adapter",
            "The network adapter of line pulled cannot be reached",
        ),
        ("cut", "epso", "fault lose-request", "silent_line", "Nothing answers on line cut"),
        (
            "dead",
            "soyal",
            "2 power off",
            "silent_device",
            "The device with address 2 on line dead does not answer",
        ),
        (
            "loop",
            "soyal",
            "fault lose-request\nfault echo",
            "only_echo",
            "Only an echo comes back on line loop",
        ),
        ("motor", "epso", "fault noise=0.5", "noise", "There is noise on line motor"),
        ("twins", "epso", "2 twin on", "shared_address", "Two devices on line twins seem to share address 2"),
        ("lossy", "epso", "fault lose-reply=0.3", "lost_replies", "Line lossy loses replies"),
        ("lane", "adel", "jam\nticket 1", "jammed", "Pull the ticket out"),
        ("echo", "soyal", "fault echo", "echo", "The adapter of line echo echoes each request"),
    ];
    let mut hardware = String::from("[[line]]\nname = 'usb'\nport = 'no-adapter'\nprotocol = 'emit'\n");
    let mut emulators = cases.map(|(name, family, actions, ..)| {
        let is_bus = family != "adel";
        let mut emulator = Emulator::tcp(&format!("{family} {}", if is_bus { "--id 1,2" } else { "" }));
        emulator.process.tell(actions);
        hardware += &door(name, family, &emulator, "");
        if is_bus {
            hardware += &format!("[[door]]\nname = '{name} 2'\nline = '{name}'\nid = 2\n");
        }
        emulator
    });
    let (site, browser) = (Site::new(&hardware), Browser::start());
    let (token, server) = (site.token("viewer"), site.serve());
    browser.go(&site.field("accounts add Kim --role admin", "link")[0]);
    browser.choose_password();
    browser.go(&format!("http://{}/devices", server.address));
    browser.sees("The adapter of line usb is missing");
    cases.iter().for_each(|case| browser.sees(case.4));
    ["lossy: poor connection", "lane: jammed", "dead: online", "Last 24 hours"]
        .iter()
        .for_each(|words| browser.sees(words));
    let green = "return [...document.querySelectorAll('#lines > section > header:has(.good) h2')].map(h => h.innerText)";
    assert_eq!(browser.run(green), json!(["Line fine", "Line echo"]));
    browser.audit();
    browser.go(&format!("http://{}/", server.address));
    cases[..9].iter().for_each(|case| browser.sees(case.4));
    browser.sees("Unreliable");
    browser.sees("cut, cut 2 are offline. The port is open.");

    let (lines, metrics) = (site.json("lines"), server.ask("GET /metrics", &token, "").body);
    for (line, (name, _, _, cause, _)) in lines[1..].iter().zip(cases) {
        for line in [line, &server.ask(&format!("GET /api/v1/lines/{name}"), &token, "").json()] {
            assert_eq!(line["faults"][0]["cause"].as_str().unwrap_or_default(), cause, "{line}");
        }
        let is_good = u8::from(["fine", "echo"].contains(&name));
        assert!(metrics.contains(&format!("line_healthy{{line=\"{name}\"}} {is_good}")), "{name}: {metrics}");
    }
    assert!(site.run("lines").lines.iter().any(|line| line.starts_with("A card or a ticket may need")));

    emulators[6].process.tell("2 twin off");
    eventually("the diagnosis goes away", || !browser.text().contains("share address"));
}
