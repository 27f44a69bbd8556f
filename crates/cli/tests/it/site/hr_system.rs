//! The API as a system uses it that repeats requests and shares the people with other editors.

use super::api::{gate, routes};
use super::console::Visitor;
use super::*;

/// The server's address, and a token.
struct Client<'a>(&'a str, &'a str);

impl Client<'_> {
    fn send(&self, request: &str, header: &str, body: &str) -> Response {
        let request =
            if request.contains("/api/") { request.into() } else { request.replace(" /", " /api/v1/") };
        let header = if header.is_empty() { String::new() } else { format!("{header}\r\n") };
        let (status, head, reader) = Server::open_at(self.0, &request, self.1, &header, body.as_bytes());
        Response { status, head, body: std::io::read_to_string(reader).unwrap() }
    }

    fn get(&self, path: &str) -> Response {
        self.send(&format!("GET {path}"), "", "")
    }

    fn if_unchanged(&self, path: &str) -> String {
        format!("If-Match: {}", self.get(path).is(200, "").header("etag"))
    }

    fn list(&self, path: &str, list: &str, field: &str) -> Vec<Value> {
        self.get(path).json()[list].as_array().unwrap().iter().map(|item| item[field].clone()).collect()
    }
}

fn at_once(send: impl Fn(usize) -> Response + Sync) -> Vec<Response> {
    std::thread::scope(|scope| {
        let send = &send;
        let threads = Vec::from_iter((0..8).map(|nth| scope.spawn(move || send(nth))));
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    })
}

fn statuses(responses: &[Response]) -> Vec<u16> {
    let mut all = Vec::from_iter(responses.iter().map(|response| response.status));
    all.sort();
    all
}

#[test]
fn an_operator_keeps_people_by_id_and_imports_them_but_creates_no_group() {
    let (_epso, site) = gate();
    let (token, admin, server) = (site.token("operator"), site.token("admin"), site.serve());
    let hr = Client(&server.address, &token);
    // This id is also Ann's number and her card.
    let all = at_once(|_| hr.send("PUT /people/by-id/1", "", r#"{"name": "Bob", "cards": ["7"]}"#));
    assert_eq!(statuses(&all), [200, 200, 200, 200, 200, 200, 200, 201]);
    assert!(all.iter().any(|response| response.header("location") == "/api/v1/people/2"));
    let changed = hr.send("PUT /people/by-id/1", "", r#"{"id": "1", "name": "Rob"}"#).json();
    has(&changed, json!({"number": 2, "id": "1", "name": "Rob", "cards": ["0x00000007"]}));
    hr.send("PUT /people/by-id/1", "", r#"{"id": "2"}"#).is(400, "id_differs_from_path");
    hr.send("PUT /people/by-id/%20", "", r#"{"name": "X"}"#).is(400, "id_is_empty");
    hr.send("PUT /people/by-id/1", "If-None-Match: *", "{}").is(412, "precondition_failed");
    hr.send("PUT /people/by-id/2", "If-Match: *", "{}").is(412, "precondition_failed");
    hr.get("/people/by-id/2").is(404, "nobody_has_id");
    hr.send("PUT /people/by-id/HR%2F07", "If-None-Match: *", "{}").is(201, r#""id":"HR/07""#);
    hr.get("/people/by-id/A1").is(200, "Ann");

    hr.send("POST /people/import", "", "id,card,groups\nC,8,gate\n").is(200, r#""added":1"#);
    let file = "id,card,Zone\nC,8,north\n";
    hr.send("POST /people/import?column=Zone%3Ddepartment", "", file).is(200, r#""changed":1"#);
    hr.send("POST /people/import", "", file).is(200, r#""ignored_columns":["Zone"]"#);
    let file = "id,card,groups\nD,9,night\n";
    hr.send("POST /people/import", "", file).is(400, "night");
    hr.send("POST /people/import?create_groups=true", "", file).is(403, "token_role_too_low");
    hr.get("/groups/night").is(404, "no_such_group");
    Client(&server.address, &admin).send("POST /people/import?create_groups=true", "", file).is(200, "night");
}

#[test]
fn a_key_acts_once_for_its_token_and_leaves_no_secret_in_the_database() {
    let (_epso, site) = gate();
    let (token, other, server) = (site.token("admin"), site.token("operator"), site.serve());
    let issue = |server: &str, token: &str, body: &str| {
        Client(server, token).send("POST /tickets", "Idempotency-Key: first", body)
    };
    issue(&server.address, &token, r#"{"count": 0}"#).is(400, "");
    let all = at_once(|_| issue(&server.address, &token, r#"{"count": 2}"#));
    assert!(all.iter().all(|response| response.status == 201 && response.body == all[0].body));
    assert_eq!(all.iter().filter(|response| response.header("idempotent-replayed") == "true").count(), 7);
    issue(&server.address, &token, r#"{"count": 3}"#).is(422, "idempotency_key_reused");
    drop(server);
    let server = site.serve();
    issue(&server.address, &token, r#"{"count": 2}"#).is(201, &all[0].body);
    assert_eq!(site.json("tickets list").len(), 2);
    issue(&server.address, &other, r#"{"count": 2}"#).is(201, "");
    assert_eq!(site.json("tickets list").len(), 4);

    let hr = Client(&server.address, &token);
    hr.send("POST /people", "Idempotency-Key: first", r#"{"count": 2}"#).is(422, "");
    hr.send("POST /people", "Idempotency-Key: ", r#"{"name": "X"}"#).is(400, "bad_idempotency_key");
    let add = |name: &str| {
        hr.send("POST /people", &format!("Idempotency-Key: {name}"), &json!({"name": name}).to_string())
    };
    let create = || hr.send("POST /tokens", "Idempotency-Key: t", r#"{"name": "new", "role": "viewer"}"#);
    let (erased, kept, secret) = (add("Zebedee").json(), add("Kim"), create().json()["token"].clone());
    create().is(409, "response_not_kept");
    site.json(&format!("people erase number:{} --yes", erased["number"]));
    add("Zebedee").is(409, "response_not_kept");
    assert_eq!(add("Kim").is(201, &kept.body).header("etag"), kept.header("etag"));
    let db = rusqlite::Connection::open(site.path("badgewire.db")).unwrap();
    let responses = "SELECT group_concat(person) FROM requests WHERE response NOT NULL";
    assert_eq!(db.query_row(responses, [], |row| row.get(0)), Ok(kept.json()["number"].to_string()));
    site.json("backup copy.db");
    let copy = String::from_utf8_lossy(&std::fs::read(site.path("copy.db")).unwrap()).into_owned();
    assert!(copy.contains("Kim") && !copy.contains("Zebedee") && !copy.contains(secret.as_str().unwrap()));

    // As after a crash between the change and its response.
    db.execute("UPDATE requests SET status = NULL", []).unwrap();
    add("Kim").is(409, "request_interrupted");
    db.execute("UPDATE requests SET time = time - 8 * 86400000", []).unwrap();
    issue(&server.address, &token, r#"{"count": 3}"#).is(201, "");
}

#[test]
fn a_change_to_an_outdated_version_is_refused_on_every_route() {
    let (_epso, site) = gate();
    let (token, server) = (site.token("admin"), site.serve());
    let hr = Client(&server.address, &token);
    let condition = hr.if_unchanged("/people/1");
    let all = at_once(|nth| hr.send("PATCH /people/1", &condition, &format!(r#"{{"name": "Ann {nth}"}}"#)));
    assert_eq!(statuses(&all), [200, 412, 412, 412, 412, 412, 412, 412]);
    let condition = hr.if_unchanged("/people/by-id/A1");
    assert!(all.iter().any(|response| condition == format!("If-Match: {}", response.header("etag"))));
    site.json("people set A1 --pin 4321");
    hr.send("PATCH /people/1", &condition, "{}").is(412, "precondition_failed");

    let before = site.json("events --kind change");
    for (route, operation) in routes(&server).into_iter().filter(|(route, _)| !route.starts_with("GET")) {
        let body = match route.split('/').nth(3).unwrap() {
            _ if route.ends_with("rename") => r#"{"name": "x"}"#,
            "groups" => r#"{"doors": []}"#,
            "schedules" => r#"{"windows": []}"#,
            "blocks" => r#"{"card": "1"}"#,
            "holidays" => r#"{"date": "12-25"}"#,
            _ => "{}",
        };
        let (parameters, response) = (operation["parameters"].to_string(), hr.send(&route, &condition, body));
        assert!(parameters.contains(r#""name":"Idempotency-Key""#), "{route}");
        let takes_it = parameters.contains(r#""name":"If-Match""#);
        let code = if takes_it { "precondition_failed" } else { "route_takes_no_condition" };
        assert!(response.body.contains(code), "{route}: {response:?}");
    }
    assert_eq!(site.json("events --kind change"), before);

    for (method, path, body) in [
        ("PUT", "/people/by-id/A1", r#"{"name": "Anna"}"#),
        ("PUT", "/groups/gate", r#"{"doors": []}"#),
        ("PUT", "/schedules/gate", r#"{"windows": []}"#),
        ("PATCH", "/doors/gate", r#"{"takes": "card"}"#),
        ("POST", "/holidays", r#"{"date": "12-25"}"#),
        ("POST", "/blocks", r#"{"card": "1"}"#),
    ] {
        let (condition, request) = (hr.if_unchanged(path), format!("{method} {path}"));
        hr.send(&request, &condition, body).is(200, "");
        hr.send(&request, &condition, body).is(412, "");
    }
    hr.send("DELETE /people/1", &hr.if_unchanged("/people/1"), "").is(204, "");
    hr.send("DELETE /people/1", "If-Match: *", "").is(404, "");
}

#[test]
fn a_filter_is_applied_or_refused() {
    let (_epso, site) = gate();
    let (token, server) = (site.token("admin"), site.serve());
    let (hr, visitor) = (Client(&server.address, &token), Visitor::new(&site, &server, "viewer"));
    for (route, _) in routes(&server).into_iter().filter(|(route, _)| route.contains("/api/v1")) {
        let route = format!("{route}{}colour=red", if route.contains('?') { '&' } else { '?' });
        hr.send(&route, "", "{}").is(400, "colour");
    }
    for path in
        ["/people?blocked=0", "/events?epoch=1", "/events?kind=change,", "/events?kind=change&kind=started"]
    {
        hr.get(path).is(400, "");
    }
    hr.send("POST /controllers/import?group=all", "", "").is(400, "bad_parameter");
    hr.send("POST /people", "", r#"{"name": "Bob", "blocked": true}"#).is(201, "");
    for (value, name) in [("no", "Ann"), ("false", "Ann"), ("yes", "Bob"), ("true", "Bob")] {
        assert_eq!(hr.list(&format!("/people?blocked={value}"), "people", "name"), [name]);
    }

    eventually("the door is online", || !site.json("events --kind online").is_empty());
    let mut wanted = site.json("events");
    wanted.retain(|entry| entry["kind"] == "change" || entry["kind"] == "started");
    assert_eq!(site.json("events --kind started,change"), wanted);
    let mut paged = vec![json!(0)];
    while paged.len() <= wanted.len() {
        let path = format!("/events?kind=started,change,started&limit=2&after={}", paged[paged.len() - 1]);
        paged.extend(Some(hr.list(&path, "events", "seq")).filter(|page| !page.is_empty()).unwrap());
    }
    assert_eq!(paged[1..], Vec::from_iter(wanted.iter().map(|entry| entry["seq"].clone())));
    paged.reverse();
    assert_eq!(hr.list("/events?kind=started,change&newest=true&limit=3", "events", "seq"), paged[..3]);

    for page in
        ["/people", "/people/export", "/tickets", "/journal", "/journal/export", "/journal/attendance"]
    {
        visitor.get(&format!("{page}?colour=red")).is(400, "has no filter");
    }
    visitor.get("/journal?kind=change&kind=started").is(400, "more than once");
    assert!(!visitor.get("/people?group=night").body.contains("Bob"));
    let page = visitor.get("/journal?kind=started,online");
    assert_eq!(page.is(200, r#"value="started,online" selected"#).body.matches("data-seq").count(), 2);
}

#[test]
fn a_stream_misses_nothing_after_two_restores() {
    let site = Site::new("");
    let token = site.token("viewer");
    site.json("backup first.db");
    site.json("tickets issue 5");
    let seen = site.json("events").pop().unwrap();
    site.json("restore first.db --yes");
    site.json("tickets issue 8");
    site.json("backup second.db");
    site.json("restore second.db --yes");
    let (entries, server) = (site.json("events"), site.serve());
    let id = |entry: &Value| format!("{}-{}", entry["epoch"], entry["seq"]);
    let first_after = |last: &str| {
        let (_, _, reader) =
            server.open("GET /api/v1/events/stream", &token, &format!("Last-Event-ID: {last}\r\n"), "");
        reader.lines().find_map(|line| line.unwrap().strip_prefix("id: ").map(str::to_owned)).unwrap()
    };
    assert_eq!(first_after(&id(&seen)), id(&entries[1]));
    assert_eq!(first_after(&id(&entries[7])), id(&entries[8]));
    assert_eq!(first_after("3"), id(&entries[3]));
    Client(&server.address, &token)
        .send("GET /events/stream", "Last-Event-ID: 1-x", "")
        .is(400, "bad_last_event_id");
}

#[test]
fn a_label_for_prometheus_is_escaped_once() {
    let epso = Emulator::tcp("epso");
    let site = Site::new(&door(r#"a"b\c"#, "epso", &epso, ""));
    let (token, server) = (site.token("viewer"), site.serve());
    server.ask("GET /metrics", &token, "").is(200, r#"badgewire_door_online{door="a\"b\\c"} "#);
}
