//! The console over plain HTTP, as a browser without scripts would use it.

use super::*;

pub const PASSWORD: &str = "correct horse battery";
pub const ODD_NAMES: [&str; 3] = ["<script>alert(1)</script>", "=1+1", "王小明 \"&amp;' <b>"];

pub struct Visitor<'a> {
    server: &'a Server,
    cookie: String,
}

fn encoded(text: &str) -> String {
    text.bytes().map(|byte| format!("%{byte:02X}")).collect()
}

pub fn path_of(link: &str) -> String {
    format!("/{}", link.rsplit('/').next().unwrap())
}

impl Response {
    pub fn header(&self, name: &str) -> &str {
        self.head.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": ")).unwrap_or_default()
    }

    #[track_caller]
    pub fn is(&self, status: u16, words: &str) -> &Self {
        assert!(self.status == status, "wanted {status} and {words:?}: {self:?}");
        assert!(self.body.contains(words), "wanted {status} and {words:?}: {self:?}");
        self
    }

    /// The value of the attribute that follows `start`.
    pub fn value_after(&self, start: &str) -> &str {
        self.body.split_once(start).unwrap().1.split('"').next().unwrap()
    }
}

impl<'a> Visitor<'a> {
    pub fn stranger(server: &'a Server) -> Self {
        Self { server, cookie: String::new() }
    }

    pub fn with_session(server: &'a Server, response: &Response) -> Self {
        Self { server, cookie: response.header("set-cookie").split(';').next().unwrap().into() }
    }

    pub fn new(site: &Site, server: &'a Server, role: &str) -> Self {
        let link = site.field(&format!("accounts add {role} --role {role}"), "link").remove(0);
        let chosen = Self::stranger(server).post(&path_of(&link), &[("new", PASSWORD), ("again", PASSWORD)]);
        Self::with_session(server, chosen.is(303, ""))
    }

    pub fn send(&self, request: &str, headers: &str, body: impl AsRef<[u8]>) -> Response {
        let headers = format!("Cookie: {}\r\n{headers}", self.cookie);
        let (status, head, reader) = self.server.open(request, "", &headers, body);
        Response { status, head, body: std::io::read_to_string(reader).unwrap() }
    }

    pub fn get(&self, path: &str) -> Response {
        self.send(&format!("GET {path}"), "Accept: text/html\r\n", "")
    }

    pub fn post(&self, path: &str, fields: &[(&str, &str)]) -> Response {
        let fields: Vec<_> =
            fields.iter().map(|(name, value)| format!("{name}={}", encoded(value))).collect();
        self.send(&format!("POST {path}"), "", fields.join("&"))
    }

    /// Sends a form with a file, and with the digest of its preview.
    pub fn upload(&self, path: &str, previewed: &str, file: &[u8]) -> Response {
        let part = "--part\r\nContent-Disposition: form-data; name=";
        let start =
            format!("{part}\"previewed\"\r\n\r\n{previewed}\r\n{part}\"file\"; filename=\"a\"\r\n\r\n");
        let body = [start.as_bytes(), file, b"\r\n--part--\r\n"].concat();
        self.send(&format!("POST {path}"), "Content-Type: multipart/form-data; boundary=part\r\n", body)
    }

    /// Sends a form that checks for changes by others.
    pub fn save(&self, path: &str, fields: &[(&str, &str)]) -> Response {
        let page = self.get(path);
        self.post(path, &[fields, &[("edition", page.value_after("name=\"edition\" value=\""))]].concat())
    }
}

/// Each route's method, path and role, from the table that the router is made of.
pub fn routes() -> Vec<[&'static str; 3]> {
    let role = |role: Option<badgewire_gateway::Role>| role.map_or("anybody", |role| role.word());
    badgewire_web::console_routes().map(|(method, path, lowest)| [method, path, role(lowest)]).collect()
}

pub fn gate() -> (Emulator, Site) {
    let epso = Emulator::tcp("epso");
    let site = Site::new(&door("gate", "epso", &epso, "direction = 'in'"));
    (epso, site)
}

#[test]
fn no_route_serves_a_stranger_another_site_or_a_role_that_is_too_low() {
    let (_epso, site) = gate();
    let (server, token) = (site.serve(), site.token("admin"));
    let [viewer, operator, admin] =
        ["viewer", "operator", "admin"].map(|role| Visitor::new(&site, &server, role));
    let before = site.json("events --kind change").len();
    assert!(routes().len() > 50);
    for [method, path, role] in routes() {
        let request = format!("{method} {path}");
        if method == "POST" {
            for header in
                ["Sec-Fetch-Site: cross-site", "Sec-Fetch-Site: same-site", "Origin: http://other.example"]
            {
                admin.send(&request, &format!("Host: {}\r\n{header}\r\n", server.address), "").is(403, "");
            }
            let is_own = ["/sign-in", "/welcome", "/sign-out", "/language"].contains(&path)
                || path.starts_with("/account");
            assert!(is_own || viewer.send(&request, "", "").status == 403, "{path}");
        }
        if role != "anybody" {
            let refusal = server.ask(&request, &token, "");
            assert!(refusal.status == 401 || refusal.header("location").starts_with("/sign-in"), "{request}");
        }
        if ["/rules/", "/accounts", "/people/import", "/people/erase", "/clock"]
            .iter()
            .any(|start| path.starts_with(start))
            && method == "POST"
            || role == "admin"
        {
            operator.send(&request, "", "").is(403, "needs the role admin");
        }
    }
    admin.send("GET /api/v1/people", "", "").is(401, "no token");
    assert_eq!(site.json("events --kind change").len(), before);
}

#[test]
fn sessions_are_guarded_and_end_with_a_reset() {
    let site = Site::new("");
    let server = site.serve();
    let (link, stranger) = (path_of(&server.process.warns("/welcome?link=")), Visitor::stranger(&server));
    let choose = |again| stranger.post(&link, &[("name", "Ann"), ("new", PASSWORD), ("again", again)]);
    assert!(!choose("another").is(422, "value=\"Ann\"").is(422, "differ").body.contains(PASSWORD));
    let first = choose(PASSWORD);
    assert!(first.header("set-cookie").contains("; HttpOnly; SameSite=Lax"), "{first:?}");
    choose(PASSWORD).is(404, "has been used");
    let ann = Visitor::with_session(&server, &first);
    for page in [ann.get("/"), ann.get("/nowhere"), stranger.get("/sign-in")] {
        let policy = page.header("content-security-policy");
        assert!(policy.starts_with("default-src 'none'"));
        assert!(!policy.contains("unsafe"));
        assert!(!policy.contains('*'));
    }

    let sign_in = |password, next| {
        stranger.post("/sign-in", &[("name", "ann"), ("password", password), ("next", next)])
    };
    for (next, place) in
        [("/people?search=a", "/people?search=a"), ("//other.example", "/"), ("/\\other.example", "/")]
    {
        assert_eq!(sign_in(PASSWORD, next).header("location"), place);
    }
    let reset = site.field("accounts reset Ann", "link").remove(0);
    assert!(reset.starts_with(&format!("http://{}/welcome", server.address)));
    assert!(ann.get("/").status == 303);
    stranger.post(&path_of(&reset), &[("new", PASSWORD), ("again", PASSWORD)]).is(303, "");
    let refusals: Vec<_> = (0..9).map(|_| sign_in("a guess", "").status).collect();
    assert!(refusals[..8] == [422; 8], "{refusals:?}");
    assert!(refusals[8] == 429, "{refusals:?}");
    sign_in(PASSWORD, "").is(429, "too many tries");
}

#[test]
fn a_mistake_keeps_what_was_typed_and_points_at_its_field() {
    let (_epso, site) = gate();
    site.json("people add Ann --card 7 --id A1");
    site.json("schedules set day daily 08:00-17:00");
    let server = site.serve();
    let admin = Visitor::new(&site, &server, "admin");
    for (path, field, fields) in [
        ("/people/new", "cards", &[("cards", "12:34:x")][..]),
        ("/people/new", "cards", &[("cards", "7")]),
        ("/people/new", "id", &[("id", "A1")]),
        ("/people/new", "pin", &[("pin", "987")]),
        ("/people/new", "until", &[("from", "2027-02-02"), ("until", "2027-02-01")]),
        ("/people/new", "uses", &[("uses", "-1")]),
        ("/rules/schedule", "days-3", &[("row", "3"), ("from-3", "08:00"), ("until-3", "09:00")]),
        ("/rules/schedule", "until-0", &[("row", "0"), ("days-0", "mon"), ("from-0", "08:00")]),
        ("/rules/holidays", "date", &[("date", "2027-02-30")]),
        ("/accounts/tokens", "name", &[("role", "viewer"), ("name", "Kept, with a comma")]),
    ] {
        let page = admin.post(path, &[&[("name", "Kept")], fields].concat());
        page.is(422, "value=\"Kept").is(422, &format!("aria-describedby=\"{field}-mistake"));
        assert!(page.body.matches("class=\"mistake\"").count() == 1, "{page:?}");
        assert!(!page.body.contains("987"), "{page:?}");
    }
    admin.post("/rules/schedule", &[("name", "DAY")]).is(422, "already a schedule day");
    admin.post("/tickets/new", &[("count", "100001"), ("groups", "all")]).is(422, "count-mistake");
    admin.get("/journal?person=Nobody").is(422, "person-mistake");
    assert_eq!(site.field("people list", "name"), ["Ann"]);

    let page = admin.get("/people/person?number=1");
    site.json("people set Ann --card 8");
    let stale =
        [("name", "Anne"), ("cards", "7"), ("edition", page.value_after("name=\"edition\" value=\""))];
    let mistaken = admin.post("/people/person?number=1", &[&stale[..], &[("pin", "1")]].concat());
    assert_eq!(mistaken.value_after("name=\"edition\" value=\""), stale[2].1);
    admin.post("/people/person?number=1", &stale).is(422, "somebody else changed").is(422, "value=\"Anne\"");
}

#[test]
fn what_is_saved_in_a_form_is_what_the_command_line_shows() {
    let (_epso, site) = gate();
    let server = site.serve();
    let admin = Visitor::new(&site, &server, "admin");
    let rows = [
        ("row", "0"),
        ("days-0", "fri"),
        ("days-0", "holidays"),
        ("from-0", "22:00"),
        ("until-0", "06:00"),
        ("row", "1"),
    ];
    admin.save("/rules/schedule", &[&[("name", "night")], &rows[..]].concat()).is(303, "");
    has(&site.json("schedules list")[1], json!({"windows": ["fri 22:00-06:00 also-holidays"]}));
    admin
        .save(
            "/rules/group",
            &[("name", "guards"), ("door", "gate"), ("schedule-0", "night"), ("takes-0", "both")],
        )
        .is(303, "");
    has(
        &site.json("groups list")[1],
        json!({"doors": [{"door": "gate", "schedule": "night", "takes": "both"}]}),
    );
    admin.post("/rules/holidays", &[("date", "2028-02-29"), ("yearly", "on"), ("only", "gate")]).is(303, "");
    has(&site.json("holidays list")[0], json!({"date": "02-29", "doors": ["gate"]}));
    admin.save("/rules/doors?door=gate", &[("takes", "card"), ("held", "night")]).is(303, "");
    has(&site.json("doors list")[0], json!({"takes": "card", "held_open": "night"}));

    admin
        .post(
            "/people/new",
            &[("name", "Ann"), ("cards", "046,17412\r\n7\r\n"), ("pin", "4321"), ("groups", "guards")],
        )
        .is(303, "");
    admin
        .save("/people/person?number=1", &[("name", "Anne"), ("cards", "7"), ("groups", "guards")])
        .is(303, "");
    has(
        &site.json("people show Anne")[0],
        json!({"cards": ["0x00000007"], "has_pin": true, "groups": ["guards"]}),
    );
    admin
        .post("/tickets/new", &[("count", "3"), ("batch", "fair"), ("uses", "2"), ("groups", "all")])
        .is(303, "");
    admin.post("/people/act", &[("number", "2"), ("do", "block")]).is(303, "");
    has(&site.json("tickets list")[0], json!({"blocked": true, "uses_left": 2}));
    assert_eq!(admin.get("/tickets/print?batch=fair").body.matches("aria-label=\"Barcode\"").count(), 2);
    has(site.json("events --kind change").last().unwrap(), json!({"by": "admin in the console"}));
}

#[test]
fn no_page_fails_on_odd_input_or_lets_a_name_be_markup() {
    let (mut epso, site) = gate();
    let server = site.serve();
    let admin = Visitor::new(&site, &server, "admin");
    for (at, name) in ODD_NAMES.into_iter().enumerate() {
        let (card, word) = ((at + 1).to_string(), name.replace(';', ""));
        admin
            .post("/people/new", &[("name", name), ("id", name), ("cards", &card), ("groups", "all")])
            .is(303, "");
        ["/rules/group", "/rules/schedule"]
            .iter()
            .for_each(|path| _ = admin.save(path, &[("name", &word)]).is(303, ""));
        admin.post("/tickets/new", &[("count", "1"), ("batch", name), ("groups", "all")]).is(303, "");
        admin.post("/accounts", &[("name", &word), ("role", "viewer")]).is(200, "/welcome?link=");
        epso.process.tell(&format!("card {card}"));
        eventually("the card is let in", || site.json("events --kind granted").len() > at);
    }
    let names = "number page size after before search group schedule door who time person kind from month \
                 batch line card give";
    for [method, path, _] in routes().into_iter().filter(|route| route[1] != "/sign-out") {
        for value in ["1", "18446744073709551615", "\0\u{202E}", "9999-12-31", ODD_NAMES[0]] {
            let query =
                Vec::from_iter(names.split(' ').map(|name| format!("{name}={}", encoded(value)))).join("&");
            for query in ["", &query].into_iter().filter(|_| method == "GET" || value != "1") {
                let page = admin.send(&format!("{method} {path}?{query}"), "", "");
                let is_text = !page.header("content-type").contains("html")
                    || !page.body.contains("<script>") && !page.body.contains("<b>");
                assert!(page.status < 500, "{path} with {value:?}: {page:?}");
                assert!(is_text, "{path} with {value:?}: {page:?}");
            }
        }
    }
    for path in ["/people/export", "/journal/export", "/journal/attendance/export"] {
        admin.get(path).is(200, "'=1+1").is(200, "王小明");
    }
}

#[test]
fn a_block_tells_where_the_card_still_works_and_frames_show_no_pin() {
    let mut soyal = Emulator::tcp("soyal --baud 921600");
    let site = Site::new(&door("front", "soyal", &soyal, ""));
    site.json("people add Ann --card 7 --pin 9876 --group all");
    let server = site.serve();
    let operator = Visitor::new(&site, &server, "operator");
    site.json("sync");
    // 9876 is 2694h. A reading of the tables may push the write out of the list, so it is made anew.
    eventually("the write is shown", || {
        ["1111", "9876"].iter().for_each(|pin| _ = site.json(&format!("people set Ann --pin {pin}")));
        let frames = operator.get("/devices/frames?line=front").body;
        assert!(!frames.contains("9876"), "{frames}");
        assert!(!frames.contains("26 94"), "{frames}");
        frames.contains("83H")
    });
    eventually("the slots are known", || operator.get("/devices").body.contains("3,071 of 3,072"));

    soyal.process.tell("power off");
    eventually("it is offline", || operator.get("/").body.contains("front is offline"));
    operator.post("/people/act", &[("number", "1"), ("do", "block")]).is(303, "");
    operator.get("/people/person?number=1").is(200, "Ann can still open front");
    operator.post("/mode", &[("mode", "lockdown"), ("on", "on")]).is(303, "");
    operator.get("/people").is(200, "has not reached every door yet. Cards may still open front.");
    eventually("it is on the first page", || {
        operator.get("/").body.contains("have not lost their access yet")
    });
    soyal.process.tell("power on");
    eventually("it is written", || {
        operator.get("/people/person?number=1").body.contains("blocked at every door")
    });
    operator.post("/mode", &[("mode", "lockdown")]).is(303, "");
    site.json("alarms acknowledge --all");
    eventually("it is off the first page", || operator.get("/").body.contains("Nothing needs attention"));
}

#[test]
fn access_is_not_said_to_be_gone_while_it_is_not() {
    let (mut epso, site) = gate();
    site.json("people add Ann --card 0x022E4404 --pin 4321 --group all");
    let server = site.serve();
    let operator = Visitor::new(&site, &server, "operator");
    operator.post("/people/blocks", &[("card", "046,17412")]).is(422, "person has 0x022E4404");
    operator.post("/people/blocks", &[("card", "00558:17412")]).is(303, "");
    operator.get("/rules/why?who=Ann&door=gate").is(200, "Yes, with their PIN alone");

    operator.post("/mode", &[("mode", "release"), ("on", "on")]).is(303, "");
    epso.process.prints("output 1: on");
    epso.process.tell("unplug 1h");
    eventually("it is offline", || operator.get("/").body.contains("gate is offline"));
    operator.post("/mode", &[("mode", "release")]).is(303, "");
    operator.get("/people").is(200, "not confirmed locked: gate");
}

#[test]
fn an_operator_resets_a_jammed_lane_and_anybody_downloads_its_report() {
    let mut lane = Emulator::tcp("adel --variant jam-until-reset");
    let site = Site::new(&door("lane", "adel", &lane, ""));
    let server = site.serve();
    let [operator, viewer] = ["operator", "viewer"].map(|role| Visitor::new(&site, &server, role));
    lane.process.tell("jam on\nticket 1");
    eventually("it offers a reset", || operator.get("/").body.contains("action=\"/reset\""));
    viewer.post("/reset", &[("door", "lane")]).is(403, "");
    operator.post("/reset", &[("door", "lane")]).is(409, "still jammed");
    lane.process.tell("jam off");
    lane.process.prints("pulled out");
    operator.post("/reset", &[("door", "lane")]).is(303, "");
    assert!(!operator.get("/").body.contains("action=\"/reset\""));

    viewer.get("/devices").is(200, "/devices/report?line=lane");
    let report = viewer.get("/devices/report?line=lane");
    assert!(report.is(200, "badgewire-report").header("content-disposition").starts_with("attachment"));
}

#[test]
fn the_demo_leaves_nothing_behind_and_keeps_only_its_own_folder() {
    let site = Site::new("");
    let start = |arguments: &str| {
        let server = Server::start(
            site.command(&format!("demo --listen 127.0.0.1:0 {arguments}")).env("TMPDIR", site.path("")),
        );
        (path_of(&server.process.prints("/demo?key=")), server)
    };
    let files = || std::fs::read_dir(site.path("")).unwrap().count();
    let (link, server) = start("");
    Visitor::stranger(&server).get("/demo?key=guess").is(404, "not the link");
    let visitor = Visitor::with_session(&server, &Visitor::stranger(&server).get(&link));
    let says = |words: &str| eventually(words, || visitor.get("/").body.contains(words));
    let act = |deed, door, undo| {
        visitor.post("/demo", &[("deed", deed), ("at", door), ("undo", undo)]).is(303, "").status
    };
    for (deed, door, words) in [
        ("force", "Workshop", "Workshop was forced open"),
        ("force", "Server room", "Server room was forced open"),
        ("cable", "Way out", "Way out is offline"),
        ("jam", "Car park", "Car park is jammed"),
    ] {
        act(deed, door, "");
        says(words);
        act(deed, door, "on");
        eventually("all is well again", || {
            visitor.post("/journal/alarms", &[("number", "all")]).is(303, "");
            visitor.get("/").body.contains("Nothing needs attention")
        });
    }
    assert_eq!((files(), server.stop().status, files()), (2, 0, 1));

    site.run("demo --data .").fails(1, "is not the demo's");
    let (_, server) = start("--data kept");
    site.run("demo --data kept --listen 127.0.0.1:0").fails(1, "already serving");
    site.json("people add Visitor --config kept/site.toml");
    server.stop();
    let _server = start("--data kept");
    assert_eq!(site.json("people list --config kept/site.toml").len(), 33);
    eventually("the new controllers are filled", || {
        site.field("controllers list --config kept/site.toml", "phase") == ["in_step"; 3]
    });
}
