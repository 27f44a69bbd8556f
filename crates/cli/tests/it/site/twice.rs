//! Every action that changes something is sent twice, and the second time changes nothing more.

use super::console::{self, PASSWORD, Visitor, path_of};
use super::*;
use std::collections::BTreeSet;

/// These are meant to act each time. The pages guard them against a double click.
const REPEATING: &[&str] = &[
    "POST /api/v1/email/test",
    "POST /settings/email/test",
    "POST /api/v1/doors/{name}/unlock",
    "POST /api/v1/doors/{name}/reset",
    "POST /api/v1/doors/{name}/ring",
    "POST /api/v1/tickets",
    "POST /unlock",
    "POST /reset",
    "POST /tickets/new",
    "POST /sign-in",
    "POST /demo",
];
/// These are posted, but store nothing in the site.
const STORING_NOTHING: [&str; 7] = [
    "POST /api/v1/groups/staff/preview",
    "POST /api/v1/schedules/day/preview",
    "POST /rules/schedule/preview",
    "POST /account/theme",
    "POST /language",
    "POST /setup",
    "POST /settings/takeover",
];
/// It restarts the gateway, so the tests of backups send it twice.
const TESTED_ELSEWHERE: &str = "POST /settings/restore";

/// All that an action can change. Entries without an author come from the devices, at any time.
const STATE: &[&str] = &[
    "SELECT revision, lockdown, released FROM site",
    "SELECT * FROM rules",
    "SELECT * FROM people",
    "SELECT * FROM departed",
    "SELECT * FROM past_cards",
    "SELECT * FROM ticks",
    "SELECT * FROM stays",
    "SELECT * FROM payments",
    "SELECT * FROM shifts",
    "SELECT * FROM accounts",
    "SELECT * FROM passes",
    "SELECT * FROM tokens",
    "SELECT seq, body FROM journal WHERE body ->> 'by' != 'token marker'",
];

struct Sender<'a> {
    site: &'a Site,
    server: &'a Server,
    db: rusqlite::Connection,
    admin: Visitor<'a>,
    token: String,
    marker_token: String,
    /// The routes that change something and have not been sent yet, with their placeholders.
    unsent: BTreeSet<String>,
    faults: Vec<String>,
}

fn changing_routes(server: &Server) -> BTreeSet<String> {
    let description = server.ask("GET /api/openapi.json", "", "").json();
    let api = description["paths"].as_object().unwrap().iter().flat_map(|(path, item)| {
        item.as_object().unwrap().keys().map(move |method| format!("{} {path}", method.to_uppercase()))
    });
    let pages = console::routes().into_iter().map(|[method, path, _]| format!("{method} {path}"));
    api.chain(pages).filter(|route| !route.starts_with("GET")).collect()
}

fn is_route_of(route: &str, request: &str) -> bool {
    let [route, request] = [route, request].map(|text| Vec::from_iter(text.split('/')));
    route.len() == request.len() && route.iter().zip(request).all(|(a, b)| *a == b || a.starts_with('{'))
}

impl Sender<'_> {
    fn rows(&self, query: &str) -> Vec<String> {
        let mut query = self.db.prepare(query).unwrap();
        let columns = query.column_count();
        let values = |row: &rusqlite::Row<'_>| {
            (0..columns).map(|at| row.get(at)).collect::<Result<Vec<rusqlite::types::Value>, _>>()
        };
        query.query_map([], values).unwrap().map(|row| format!("{:?}", row.unwrap())).collect()
    }

    fn state(&self) -> Vec<String> {
        let backups = std::fs::read_dir(self.site.path("backups")).into_iter().flatten().flatten();
        let backups = backups
            .map(|file| file.path().display().to_string())
            .filter(|path| path.ends_with("uploaded.db"));
        STATE
            .iter()
            .flat_map(|query| self.rows(query))
            .chain(backups)
            .chain([self.site.read("site.toml")])
            .collect()
    }

    /// The gateway stores a release, a lockdown or a lock after it has answered, but in order with its entries. So
    /// after those this waits until an unlock of its own is stored.
    fn state_after(&self, request: &str) -> Vec<String> {
        if ["/release", "/lockdown", "/mode", "/lock", "arm", "/alarm-on", "/alarm-off", "/arming"]
            .iter()
            .any(|path| request.ends_with(path))
        {
            let markers = || self.rows("SELECT seq FROM journal WHERE body ->> 'by' = 'token marker'").len();
            let before = markers();
            self.server.ask("POST /api/v1/doors/gate/unlock", &self.marker_token, "");
            eventually("the marker is stored", || markers() > before);
        }
        self.state()
    }

    fn twice(&mut self, request: &str, send: impl Fn(&Self) -> Response) {
        self.unsent.retain(|route| !is_route_of(route, request.split('?').next().unwrap()));
        let before = self.state();
        let (first, once) = (send(self), self.state_after(request));
        assert!(first.status < 400, "{request}: {first:?}");
        assert_eq!(once == before, STORING_NOTHING.contains(&request), "{request}: {first:?}");
        let (second, again) = (send(self), self.state_after(request));
        if again != once || second.status >= 500 {
            let new = Vec::from_iter(again.iter().filter(|row| !once.contains(row)));
            self.faults.push(format!("{request}: status {}, new rows {new:?}", second.status));
        }
    }

    fn api(&mut self, request: &str, body: &str) {
        let request = request.replace(" /", " /api/v1/");
        self.twice(&request, |this| this.server.ask(&request, &this.token, body));
    }

    fn form(&mut self, path: &str, fields: &str) {
        let request = format!("POST {path}");
        self.twice(&request, |this| this.admin.send(&request, "", fields));
    }

    /// Sends a form together with a hidden field that its page has now.
    fn shown_form(&mut self, path: &str, hidden: &str, fields: &str) {
        let page = self.admin.get(path);
        let value = page.value_after(&format!("name=\"{hidden}\" value=\""));
        self.form(path, &format!("{hidden}={value}&{fields}"));
    }

    /// Makes the journal look as if the clock had once run two days ahead.
    fn put_clock_behind(&self) {
        self.db.execute("UPDATE site SET latest = (unixepoch() + 2 * 86400) * 1000", []).unwrap();
        let is_wrong =
            || self.server.ask("GET /api/v1/status", &self.token, "").json()["clock_wrong"] == true;
        eventually("the clock counts as wrong", is_wrong);
    }
}

fn send_api(sender: &mut Sender<'_>) {
    for (request, body) in [
        ("POST /people", r#"{"name": "Ann"}"#),
        ("POST /people", r##"{"id": "#1", "cards": ["2"]}"##),
        ("POST /people", r#"{"pin": "4321"}"#),
        ("PATCH /people/1", r#"{"cards": ["1"], "blocked": true}"#),
        ("POST /people/change", r#"{"numbers": [1, 2], "change": {"fields": {"flat": "4"}}}"#),
        ("POST /people/1/forgive", ""),
        (
            "POST /attendance/corrections",
            r#"{"person": "Ann", "direction": "in", "time": "2020-02-03T08:00", "reason": "paper"}"#,
        ),
        ("PUT /roll-call/ticks/1", ""),
        ("DELETE /roll-call/ticks/1", ""),
        ("PUT /roll-call/ticks/2", ""),
        ("DELETE /roll-call/ticks", ""),
        ("DELETE /people/1", ""),
        ("POST /people/1/erase", ""),
        ("POST /people/3/erase", ""),
        ("POST /people/import", "name,card,lost\nCid,4,5\nDee,,\n"),
        ("PUT /people/by-id/%231", r#"{"name": "Bea"}"#),
        ("POST /blocks", r#"{"card": "2"}"#),
        ("DELETE /blocks/2", ""),
        ("PUT /schedules/day", r#"{"windows": ["daily 08:00-17:00"]}"#),
        ("PUT /groups/staff", r#"{"doors": [{"door": "gate"}]}"#),
        ("POST /groups/staff/preview", r#"{"doors": []}"#),
        ("POST /schedules/day/preview", r#"{"windows": []}"#),
        ("POST /groups/staff/rename", r#"{"name": "office"}"#),
        ("POST /schedules/day/rename", r#"{"name": "shift"}"#),
        ("DELETE /groups/office", ""),
        ("DELETE /schedules/shift", ""),
        ("POST /holidays", r#"{"date": "12-25"}"#),
        ("DELETE /holidays/12-25", ""),
        ("PATCH /doors/gate", r#"{"takes": "card"}"#),
        ("POST /lockdown", ""),
        ("DELETE /lockdown", ""),
        ("POST /release", ""),
        ("DELETE /release", ""),
        ("POST /tokens", r#"{"name": "payroll", "role": "viewer"}"#),
        ("DELETE /tokens/payroll", ""),
        ("DELETE /sites/north", ""),
        ("POST /controllers/import", ""),
        ("POST /controllers/hand-back", ""),
        ("DELETE /controllers/hand-back", ""),
    ] {
        sender.api(request, body);
    }
    sender.put_clock_behind();
    sender.api("POST /clock/trust", "");
    sender.api("POST /controllers/adopt", "");
}

fn send_details(sender: &mut Sender<'_>) {
    let request = "PUT /api/v1/people/4/photo";
    sender.twice(request, |it| {
        let (status, head, _) = it.server.open(request, &it.token, "", people_details::PNG);
        Response { status, head, body: String::new() }
    });
    sender.api("DELETE /people/4/photo", "");
    sender
        .twice("POST /people/photo", |it| it.admin.upload("/people/photo?number=4", "", people_details::PNG));
    sender.form("/people/photo", "number=4&do=remove");
    let preview = sender.admin.post("/people/change?who=4", &[("until", "2099-01-01")]);
    let digest = preview.value_after("name=\"previewed\" value=\"");
    sender.form("/people/change?who=4", &format!("until=2099-01-01&previewed={digest}"));
}

fn send_forms(sender: &mut Sender<'_>) {
    sender.shown_form("/people/person?number=4", "edition", "name=Cyd&cards=4");
    send_details(sender);
    sender.shown_form("/rules/group", "edition", "name=staff&door=gate&schedule-0=always");
    sender.shown_form("/rules/group?group=staff", "edition", "door=gate&schedule-0=always&lockdown=on");
    sender.shown_form("/rules/schedule", "edition", "name=day&row=0&days-0=mon&from-0=08:00&until-0=09:00");
    sender.shown_form("/rules/schedule?schedule=day", "edition", "");
    sender.shown_form("/rules/doors?door=gate", "edition", "takes=both");
    sender.form("/accounts", "do=add&name=Lee&role=viewer");
    sender.shown_form("/accounts", "link", "do=reset&user=Lee");
    for (path, fields) in [
        ("/people/new", "name=Eve"),
        ("/people/act", "number=4&do=block"),
        ("/people/act", "number=4&do=unblock"),
        ("/people/act", "number=4&do=forgive"),
        ("/people/act", "number=4&do=left"),
        ("/journal/attendance/correct", "number=4&direction=in&time=2020-02-03T08:00&reason=paper"),
        (
            "/journal/attendance/correct",
            "number=4&direction=in&original=2020-02-03T08:00&time=2020-02-03T08:02&reason=late",
        ),
        ("/journal/roll-call", "number=4&ticked=on"),
        ("/journal/roll-call/end", ""),
        ("/people/act", "number=4&do=remove"),
        ("/people/erase", "number=5"),
        ("/people/blocks", "card=0x00000009"),
        ("/people/unblock", "card=0x00000009"),
        ("/rules/group/remove", "group=staff"),
        ("/rules/schedule/preview", ""),
        ("/rules/schedule/remove", "schedule=day"),
        ("/rules/holidays", "date=2099-12-24"),
        ("/rules/holidays/remove", "date=2099-12-24"),
        ("/mode", "mode=lockdown&on=on"),
        ("/mode", "mode=lockdown"),
        ("/mode", "mode=release&on=on"),
        ("/mode", "mode=release"),
        ("/sites/forget", "site=south"),
        ("/account/theme", "theme=dark"),
        ("/language", "language=pl"),
        ("/accounts", "do=role&user=Lee&role=operator"),
        ("/accounts", "do=remove&user=Lee"),
        ("/accounts/tokens", "do=add&name=payroll&role=viewer"),
        ("/accounts/tokens", "do=revoke&token=payroll"),
    ] {
        sender.form(path, fields);
    }
    sender.put_clock_behind();
    sender.form("/clock", "");
    sender.db.execute("DELETE FROM states WHERE kind = 'confirmed'", []).unwrap();
    sender.form("/adopt", "");

    let upload = |sender: &Sender<'_>, digest: &str| {
        sender.admin.upload(
            "/people/import",
            digest,
            b"name,card
Fay,
",
        )
    };
    let preview = upload(sender, "");
    sender.twice("POST /people/import", |it| upload(it, preview.value_after("name=\"previewed\" value=\"")));
}

fn send_settings(sender: &mut Sender<'_>) {
    let (epso, other) = (Emulator::tcp("epso --unpaced"), Emulator::tcp("epso --unpaced"));
    let closed = std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
    sender.shown_form("/settings/line", "edition", &format!("name=barn&protocol=epso&address={}", epso.port));
    sender.shown_form("/settings/door?line=barn", "edition", "name=loft&id=1");
    sender.shown_form("/settings/door?door=loft", "edition", "name=attic&line=barn&id=2");
    sender.shown_form("/settings/general", "edition", "attempts=3");
    sender.shown_form("/settings/backups", "edition", "every_hours=0");
    sender.shown_form("/settings/mqtt", "edition", &format!("url=mqtt://{closed}"));
    sender.shown_form("/settings/webhook", "edition", &format!("name=payroll&url=http://{closed}"));
    sender.shown_form("/settings/webhook?webhook=payroll", "edition", "renew=on&timeout=5s");
    let (site, file) = (sender.site, sender.site.read("site.toml"));
    site.json("groups set farm --door attic");
    site.write(
        "site.toml",
        &file.replace(
            "name = \"attic\"
line = \"barn\"
id = 2",
            "name = \"roof\"
line = \"barn\"
id = 3",
        ),
    );
    eventually("the rules are left over", || sender.admin.get("/settings").body.contains("no longer exists"));
    for (path, fields) in [
        ("/settings/door/rules", "old=attic&new=roof"),
        ("/settings/door/remove", "door=roof"),
        ("/settings/line/remove", "line=barn"),
        ("/settings/mqtt/remove", ""),
        ("/settings/webhook/remove", "webhook=payroll"),
        ("/settings/backups/now", ""),
        ("/setup/card", "card=77&name=Gus"),
        ("/setup", &format!("address={}", other.port)),
    ] {
        sender.form(path, fields);
    }
    eventually("the reader is found", || sender.admin.get("/setup").body.contains("1 device was found"));
    sender.form("/setup/line", &format!("port={}", other.port));
    sender.form("/setup/doors", "door=Door+1&name-0=shed");
    sender.site.json("backup copy.db");
    let backup = std::fs::read(sender.site.path("copy.db")).unwrap();
    sender.twice("POST /settings/backups/upload", |it| {
        it.admin.upload("/settings/backups/upload", "", &backup)
    });
}

fn send_takeover(sender: &mut Sender<'_>) {
    let mut soyal = Emulator::tcp("soyal --unpaced");
    soyal.process.tell("user 6 00101:20002");
    soyal.process.prints("user 6");
    let site = sender.site;
    site.write("site.toml", &(site.read("site.toml") + &door("back", "soyal", &soyal, "")));
    eventually("the controller is read", || {
        site.field("controllers list", "phase").last().unwrap() == "left_alone"
    });
    let (path, digest) = ("/settings/takeover/import", "name=\"previewed\" value=\"");
    let preview = sender.admin.post(path, &[]);
    sender.form(path, &format!("previewed={}", preview.is(200, digest).value_after(digest)));
    sender.shown_form("/settings/takeover/adopt", "previewed", "");
    site.json("sync");
    sender.api("PATCH /doors/back/settings", r#"{"relay_time": "15s"}"#);
    sender.shown_form("/devices/settings?door=back", "edition", "relay_time=4&mode=4");
    sender.shown_form("/settings/takeover/hand-back", "previewed", "");
    sender.form("/settings/takeover?do=take-back", "");
    sender.form("/settings/takeover", "do=read");
}

fn send_visitors(sender: &mut Sender<'_>) {
    let number = |sender: &Sender<'_>| sender.site.json("visitors list")[0]["number"].clone();
    sender.api("PUT /badges/V1", r#"{"card": "7001"}"#);
    sender.form("/people/badges", "name=V2&card=7002");
    sender.api("POST /visitors", r#"{"name": "Gus", "groups": ["all"], "valid_until": "2099-01-01"}"#);
    sender.api(&format!("POST /visitors/{}/sign-out", number(sender)), "");
    for (verb, from) in [("out", ""), ("lost", ""), ("cancel", "2098-01-01")] {
        sender.form("/people/visitors", &format!("name=Gus&groups=all&from={from}&until=2099-01-01"));
        sender.form("/people/visitors/act", &format!("number={}&do={verb}", number(sender)));
    }
    sender.api("DELETE /badges/V1", "");
    sender.form("/people/badges/remove", "badge=V2");
}

fn send_alarms(sender: &mut Sender<'_>) {
    let raise = |sender: &Sender<'_>, number: u32| {
        sender.db.execute("INSERT INTO alarms VALUES (?1, 'forced', ?1, 0, 0, 1, 0)", [number]).unwrap()
    };
    (101..=103).for_each(|number| _ = raise(sender, number));
    sender.api("POST /alarms/101/acknowledge", r#"{"note": "The wind"}"#);
    sender.form("/journal/alarms", "number=102&note=The wind");
    sender.api("POST /alarms/acknowledge", "{}");
    raise(sender, 104);
    sender.form("/journal/alarms", "number=all");
    sender.shown_form("/settings/email", "edition", "server=127.0.0.1:9&from=a@example.com&to=b@example.com");
    sender.form("/settings/email/remove", "");
}

fn send_parking(sender: &mut Sender<'_>) {
    let (site, mut entry, exit) = (sender.site, Emulator::tcp("adel"), Emulator::tcp("adel"));
    site.write("site.toml", &(site.read("site.toml") + &parking::lanes(&entry, &exit)));
    eventually("the lanes are known", || {
        sender.server.ask("GET /api/v1/doors/exit", &sender.token, "").status == 200
    });
    sender.api(
        "PUT /tariffs/hourly",
        r#"{"price": "2.50", "per_seconds": 3600, "discounts": [{"shop": "Zoo", "off": "1"}]}"#,
    );
    sender.api("PUT /areas/park", r#"{"doors": ["entry"], "tariff": "hourly"}"#);
    sender.shown_form("/tickets/tariff", "edition", "name=daily&price=9&per=1440");
    sender.shown_form("/tickets/area", "edition", "name=yard&doors=exit");
    parking::drive_in(&mut entry, "0042");
    sender.api("POST /tickets/0042/pay", "{}");
    send_payments(sender);
    for ticket in ["0042", "01", "02", "06"] {
        sender.site.json(&format!("tickets free {ticket} --gone --reason Left"));
    }
    sender.api("PUT /areas/park/count", r#"{"inside": 5}"#);
    sender.form("/tickets/inside", "area=park&inside=0");
    sender.api("DELETE /areas/park", "");
    sender.api("DELETE /tariffs/hourly", "");
    sender.form("/tickets/area/remove", "name=yard");
    sender.form("/tickets/tariff/remove", "name=daily");
}

fn send_payments(sender: &mut Sender<'_>) {
    let stays = "INSERT INTO stays (area, ticket, places, entered)
                 SELECT 'park', '0' || value, 1, (unixepoch() - 60) * 1000 FROM json_each('[1,2,3,4,5]')";
    sender.db.execute(stays, []).unwrap();
    sender.site.json("people add Lost1 --ticket L1");
    sender.site.json("people add Lost2 --ticket L2");
    sender.form("/tickets/cashier", "ticket=01&means=cash");
    sender.api("POST /payments/1/correct", r#"{"means": "card", "reason": "a"}"#);
    sender.api("POST /payments/2/refund", r#"{"amount": "1", "reason": "a"}"#);
    sender.form("/tickets/payment", "number=2&do=refund&amount=1&reason=b");
    sender.api("POST /tickets/02/discount", r#"{"shop": "Zoo"}"#);
    sender.form("/tickets/discount", "ticket=03&shop=Zoo");
    sender.api("POST /tickets/02/free-exit", r#"{"reason": "a"}"#);
    sender.form("/tickets/waive", "ticket=03&do=gone&reason=a");
    sender.api("POST /lost-tickets", r#"{"ticket": "04"}"#);
    sender.form("/tickets/lost", "ticket=05&replacement=06&means=cash");
    sender.api("POST /tickets/L1/write-off", "");
    sender.form("/tickets/write-off", "ticket=L2");
    sender.api("POST /shift/close", "{}");
    sender.form("/tickets/shift", "counted=5");
}

fn send_own_account(sender: &mut Sender<'_>, site: &Site) {
    let [viewer, operator] = ["viewer", "operator"].map(|role| Visitor::new(site, sender.server, role));
    let fields = [("password", PASSWORD), ("new", PASSWORD), ("again", PASSWORD)];
    sender.twice("POST /account", |_| viewer.post("/account", &fields));
    sender.twice("POST /sign-out", |_| operator.post("/sign-out", &[]));
    sender.form("/accounts", "do=reset&user=viewer&link=");
    let link = path_of(&site.field("accounts reset viewer", "link")[0]);
    sender.twice("POST /welcome", |it| Visitor::stranger(it.server).post(&link, &fields));
}

#[test]
fn the_second_time_changes_nothing_more() {
    let (epso, mut soyal) = (Emulator::tcp("epso --unpaced --id 1-3"), Emulator::tcp("soyal --unpaced"));
    soyal.process.tell("user 5 00101:20001");
    soyal.process.prints("user 5");
    let latched = [("hall", 2), ("yard", 3)].map(|(name, id)| {
        run(&format!("epso --port {} --id {id} output 1 --on --json", epso.port)).json();
        format!("[[door]]\nname = '{name}'\nline = 'gate'\nid = {id}\npulse = '500ms'\n")
    });
    let site =
        Site::new(&(door("gate", "epso", &epso, &latched.concat()) + &door("front", "soyal", &soyal, "")));
    let (token, marker_token) = (site.token("admin"), site.token("operator"));
    let db = rusqlite::Connection::open(site.path("badgewire.db")).unwrap();
    db.execute_batch(
        "UPDATE tokens SET name = 'marker' WHERE name = 'operator';
         INSERT INTO states VALUES ('member', 'north', '{}'), ('member', 'south', '{}')",
    )
    .unwrap();
    let server = site.serve();
    eventually("the controller is read", || site.field("controllers list", "phase") == ["left_alone"]);
    let (admin, mut unsent) = (Visitor::new(&site, &server, "admin"), changing_routes(&server));
    REPEATING
        .iter()
        .chain([&TESTED_ELSEWHERE])
        .for_each(|route| assert!(unsent.remove(*route), "there is no route {route}"));
    let mut sender =
        Sender { site: &site, server: &server, db, admin, token, marker_token, unsent, faults: Vec::new() };
    eventually("two doors are found unlocked", || site.json("events --kind found_unlocked").len() == 2);
    sender.api("POST /doors/hall/lock", "");
    sender.form("/lock", "door=yard");
    for order in ["arm", "alarm-on", "alarm-off", "disarm"] {
        sender.api(&format!("POST /doors/front/{order}"), "");
    }
    sender.form("/arming", "all=on&order=arm");
    send_api(&mut sender);
    send_forms(&mut sender);
    send_settings(&mut sender);
    send_takeover(&mut sender);
    send_visitors(&mut sender);
    send_alarms(&mut sender);
    send_parking(&mut sender);
    send_own_account(&mut sender, &site);
    assert!(sender.unsent.is_empty(), "add these routes to this test: {:?}", sender.unsent);
    assert!(sender.faults.is_empty(), "the second time changed more:\n{}", sender.faults.join("\n"));
}
