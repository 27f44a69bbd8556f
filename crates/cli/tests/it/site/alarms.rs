//! A guard deals with alarms in a browser.

use super::browser::Browser;
use super::*;

#[test]
#[ignore = "needs Chromium"]
fn a_forced_door_sounds_until_a_guard_acknowledges_it_after_a_restart() {
    let mut epso = Emulator::tcp("epso");
    let site = Site::new(&door("gate", "epso", &epso, "contact_input = 1\ntamper_input = 2"));
    let (server, browser) = (site.serve(), Browser::start());
    browser.go(&site.field("accounts add Kim --role operator", "link")[0]);
    browser.choose_password();
    browser.sees("Closed");
    browser.run(
        "window.tones = 0; const start = OscillatorNode.prototype.start;
         OscillatorNode.prototype.start = function (...all) { tones++; start.apply(this, all); }",
    );
    browser.click("Turn the alarm sound on");
    browser.sees("Alarm sound is on");
    assert_eq!(browser.run("return tones"), 4);
    epso.process.tell("input 1 on");
    browser.sees("Forced open: gate");
    eventually("the alarm sounds", || browser.run("return tones >= 8") == true);
    epso.process.tell("input 1 off");
    epso.process.tell("input 2 on");
    browser.sees("2 alarms to acknowledge");
    browser.audit();

    site.write("site.toml", &site.read("site.toml").replacen("127.0.0.1:0", &server.address, 1));
    server.stop();
    let _server = site.serve();
    browser.go("/people");
    browser.sees("Forced open: gate, and one more alarm");
    browser.click("See the alarms");
    browser.sees("Still going on");
    browser.run("document.querySelector('#alarm-1 [name=note]').value = '<b>A key</b>'");
    browser.double_click("Acknowledge Forced open: gate", |_| browser.sees("1 alarm to acknowledge"));
    browser.sees("Forced open: gate. Note: <b>A key</b>");
    browser.audit();
    assert_eq!(site.field("alarms list", "alarm"), ["tamper"]);
    assert_eq!(site.json("alarms acknowledge --all")[0]["count"], 1);
    browser.sees("No alarm is waiting");
    assert_eq!(site.field("events --kind acknowledged", "note"), ["<b>A key</b>", ""]);
}
