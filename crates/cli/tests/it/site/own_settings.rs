//! A controller's own settings on the command line, in the API and in the console.

use super::console::Visitor;
use super::*;

#[test]
fn settings_are_changed_in_three_ways_and_end_up_in_the_file_and_the_controller() {
    let (soyal, epso) = (Emulator::tcp("soyal --unpaced"), Emulator::tcp("epso --unpaced"));
    let back = "# The garden.\n[[door]]\nname = 'back'\nline = 'front'\nid = 1\nchannel = 1\n";
    let site = Site::new(&(door("front", "soyal", &soyal, back) + &door("gate", "epso", &epso, "")));
    let before = site.read("site.toml");
    assert_eq!(
        site.field("doors settings front relay-time=15 mode=6", "code"),
        ["own_settings_wait_for_gateway"]
    );
    assert!(
        site.read("site.toml")
            .contains("id = 1\nsettings.relay_time = \"15s\"\nsettings.mode = 6\n# The garden.")
    );
    assert_eq!(site.field("sync --dry-run", "kind").iter().filter(|kind| *kind == "setting").count(), 2);

    let (server, token) = (site.serve(), site.token("admin"));
    assert_eq!(site.field("doors settings back mode=4", "state"), ["confirmed"]);
    assert!(!site.read("site.toml").contains("mode = 6"));

    let patch = |door: &str, body| server.ask(&format!("PATCH /api/v1/doors/{door}/settings"), &token, body);
    let file = site.read("site.toml");
    patch("back", r#"{"bell": true, "relay_time": 0}"#).is(400, "own_relay_time_too_short");
    patch("gate", "{}").is(404, "own_settings_need_controller");
    assert_eq!(site.read("site.toml"), file);
    patch("back", r#"{"relay_time": 2.5, "forced_alarm": true}"#).is(200, r#""set":"2.5s""#);

    let (admin, page) = (Visitor::new(&site, &server, "admin"), "/devices/settings?door=front");
    admin.save(page, &[("close_delay", "soon")]).is(422, "close_delay-mistake");
    admin.save(page, &[("relay_time", "15s"), ("close_delay", "40"), ("mode", "4")]).is(303, "");
    eventually("the page confirms it", || admin.get(page).body.contains("had all its settings"));
    let viewer = Visitor::new(&site, &server, "viewer").get(page);
    assert!(!viewer.is(200, "In the controller: 40s").body.contains("name=\"close_delay\""));

    admin.save(page, &[]).is(303, "");
    patch("back", r#"{"relay_time": null, "forced_alarm": null}"#).is(200, "");
    assert_eq!(site.read("site.toml"), before);
    server.stop();
    for (address, bytes) in
        [("0x0B 1", "04"), ("0x12 2", "05DC"), ("0x1C 2", "0FA0"), ("0x38 1", "80"), ("0x3C 2", "00FA")]
    {
        let read = site.field(&format!("soyal --port {} memory read {address}", soyal.port), "data");
        assert_eq!(read[0].replace(' ', ""), bytes, "{address}");
    }
}
