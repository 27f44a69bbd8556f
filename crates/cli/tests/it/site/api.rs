use super::*;

const PIN: &str = "86420975";

/// Every route of the description, with its path filled in.
pub fn routes(server: &Server) -> Vec<(String, Value)> {
    let description = server.ask("GET /api/openapi.json", "", "").json();
    let mut all = Vec::new();
    for (path, item) in description["paths"].as_object().unwrap() {
        let path = path
            .replace("{number}", "1")
            .replace("{id}", "A1")
            .replace("{name}", "gate")
            .replace("{card}", "1")
            .replace("{ticket}", "1")
            .replace("{date}", "12-25");
        let path = if path.ends_with("why") { path + "?card=1" } else { path };
        let path = if path.ends_with("price") { path + "?from=now" } else { path };
        all.extend(
            item.as_object()
                .unwrap()
                .iter()
                .map(|(method, operation)| (format!("{} {path}", method.to_uppercase()), operation.clone())),
        );
    }
    assert!(all.len() > 45);
    all
}

pub fn gate() -> (Emulator, Site) {
    let epso = Emulator::tcp("epso");
    let site = Site::new(&door("gate", "epso", &epso, "direction = 'in'"));
    site.json(&format!("people add Ann --id A1 --card 1 --pin {PIN} --group all"));
    site.json("groups set gate --door gate");
    assert!(site.command("schedules set gate").arg("daily 08:00-09:00").output().unwrap().status.success());
    (epso, site)
}

#[test]
fn no_route_gives_data_without_a_token_and_each_role_gets_what_its_summary_says() {
    let (_epso, site) = gate();
    std::fs::write(site.path("ann.png"), people_details::PNG).unwrap();
    site.json("people set Ann --photo ann.png");
    site.json("tariffs set gate --price 1 --per 1h");
    site.json("areas set gate --door gate --tariff gate");
    let stay = "INSERT INTO stays (area, ticket, places, entered) VALUES ('gate', '1', 1, 0)";
    rusqlite::Connection::open(site.path("badgewire.db")).unwrap().execute(stay, []).unwrap();
    site.json("tickets pay 1");
    let (viewer, operator, server) = (site.token("viewer"), site.token("operator"), site.serve());
    server.process.warns("online");
    eventually("it is journalled", || !site.json("events --kind online").is_empty());
    let before = site.json("events");
    for (route, operation) in routes(&server).into_iter().filter(|(route, _)| route != "GET /healthz") {
        for token in ["", "bw_wrong"] {
            let response = server.ask(&route, token, "{}");
            assert!(response.status == 401, "{route}: {response:?}");
            assert!(response.head.contains("application/problem+json"), "{route}: {response:?}");
            assert!(!response.body.contains("Ann"), "{route}: {response:?}");
        }
        let summary = operation["summary"].as_str().unwrap();
        let is_open = !["(admin)", "(operator)", "(cashier)"].iter().any(|role| summary.ends_with(role));
        assert!(route.starts_with("GET") || !is_open, "{route}");
        // The gate is not on a Soyal controller, so it has no settings.
        let found = if route.ends_with("gate/settings") { 404 } else { 200 };
        assert_eq!(server.ask(&route, &viewer, "{}").status, if is_open { found } else { 403 }, "{route}");
        if summary.ends_with("(admin)") {
            assert_eq!(server.ask(&route, &operator, "{}").status, 403, "{route}");
        }
    }
    assert_eq!(site.json("events"), before);
    site.json("token revoke viewer");
    assert_eq!(server.ask("GET /api/v1/people", &viewer, "").status, 401);
    assert!(
        !String::from_utf8_lossy(
            &[site.path("badgewire.db"), site.path("badgewire.db-wal")]
                .map(|path| std::fs::read(path).unwrap())
                .concat()
        )
        .contains(&operator)
    );
}

#[test]
fn a_list_of_doors_that_is_sent_in_parts_is_whole() {
    for count in [200, 201, 400] {
        let emulators = [Emulator::tcp("soyal"), Emulator::tcp("soyal")];
        let lines = emulators.iter().enumerate().map(|(line, emulator)| {
            format!("[[line]]\nname = '{line}'\nport = '{}'\nprotocol = 'soyal'\n", emulator.port)
        });
        let doors = (0..count).map(|door| {
            format!("[[door]]\nname = 'd{door}'\nline = '{}'\nid = {}\n", door % 2, door / 2 + 1)
        });
        let site = Site::new(&String::from_iter(lines.chain(doors)));
        let answer = site.serve().ask("GET /api/v1/doors", &site.token("viewer"), "");
        assert!(answer.head.contains("application/json"), "{answer:?}");
        let list = answer.json();
        let names = list["doors"].as_array().unwrap().iter().map(|door| door["name"].as_str().unwrap());
        assert_eq!(Vec::from_iter(names), Vec::from_iter((0..count).map(|door| format!("d{door}"))));
    }
}

#[test]
fn a_pin_appears_nowhere() {
    let (mut epso, site) = gate();
    let (admin, server) = (site.token("admin"), Server::start(&mut site.command("serve -v")));
    let mut all = server.ask("PATCH /api/v1/people/1", &admin, r#"{"pin": "864209"}"#).body;
    epso.process.tell("pin 864209");
    epso.process.prints("output 1: on");
    for (route, body) in [
        ("PATCH /api/v1/people/1", r#"{"pin": 864209}"#),
        ("POST /api/v1/people", r#"{"pin": "864209"}"#),
        ("POST /api/v1/people/import", "pin\n864209x\n"),
    ] {
        let response = server.ask(route, &admin, body);
        assert!(matches!(response.status, 400 | 409), "{response:?}");
        all += &response.body;
    }
    all.extend(
        routes(&server)
            .iter()
            .filter(|(route, _)| route.starts_with("GET"))
            .map(|(route, _)| server.ask(route, &admin, "").body),
    );
    all.extend(
        ["people list", "people show Ann", "people export", "events", "events --csv"]
            .map(|arguments| format!("{:?}", site.run(arguments))),
    );
    all += &server.stop().errors;
    assert!(all.contains("has_pin"));
    assert!(!all.contains("864209"));
    assert!(!all.contains("383634323039"));
}

#[test]
fn rules_that_are_put_over_http_decide_at_the_door() {
    let (mut epso, site) = gate();
    let (admin, server) = (site.token("admin"), site.serve());
    let ask = |route: &str, body: Value| {
        server.ask(&route.replace(" /", " /api/v1/"), &admin, &body.to_string()).json()
    };
    ask("PUT /schedules/never", json!({"windows": []}));
    ask("PUT /groups/no%20time", json!({"doors": [{"door": "gate", "schedule": "never"}]}));
    has(
        &ask("POST /people", json!({"name": "=Bob", "cards": ["00000:00002"], "groups": ["no time"]})),
        json!({"number": 2, "cards": ["0x00000002"]}),
    );
    epso.process.tell("card 2");
    epso.process.prints("LEDs: armed");
    has(&ask("POST /doors/gate/unlock", json!({})), json!({"outcome": "done"}));
    eventually("the unlock is journalled", || site.field("events --kind unlock", "by") == ["token admin"]);
    has(
        &ask("GET /events?kind=denied", json!({}))["events"][0],
        json!({"person": "=Bob", "reason": "outside_schedule"}),
    );
    assert!(server.ask("GET /api/v1/events/export?kind=denied", &admin, "").body.contains(",'=Bob,"));
    assert!(
        server
            .ask("GET /metrics", &admin, "")
            .body
            .contains("badgewire_events_total{kind=\"denied\",door=\"gate\"} 1\n")
    );
    let page = ask("GET /people?limit=1", json!({}));
    has(
        &ask(&format!("GET /people?after={}", page["next"]), json!({}))["people"][0],
        json!({"name": "=Bob"}),
    );
    for (route, headers, status) in [
        ("GET /api/v1/events?limit=10001", "", 400),
        ("GET /api/v1/events?colour=red", "", 400),
        ("POST /api/v1/doors/side/unlock", "", 404),
        ("PUT /api/v1/events", "", 405),
        ("POST /api/v1/people", "Content-Length: 1048577\r\n", 413),
        ("POST /api/v1/people/import", "Content-Length: 67108865\r\n", 413),
    ] {
        let (found, head, _) = server.open(route, &admin, headers, "");
        assert!(found == status, "{route}: {head}");
        assert!(head.contains("problem+json"), "{route}: {head}");
    }
    let description = server.ask("GET /api/openapi.json", "", "").json();
    assert_eq!(
        description["components"]["schemas"]["Role"]["enum"],
        json!(["cashier", "viewer", "operator", "admin"])
    );
}

#[test]
fn a_stream_resumes_without_a_gap_and_a_reader_that_has_stalled_stops_nothing() {
    let (mut epso, site) = gate();
    (0..30).for_each(|_| drop(site.json(&format!("tickets issue 1000 --batch {}", "x".repeat(100)))));
    let (viewer, server) = (site.token("viewer"), site.serve());
    let ids = |reader: BufReader<TcpStream>| {
        reader
            .lines()
            .map(Result::unwrap)
            .filter_map(|line| line.strip_prefix("id: ")?.split_once('-')?.1.parse::<u64>().ok())
    };
    let (_, _, stalled) =
        server.open("GET /api/v1/events/stream?after=0", &viewer, "Last-Event-ID: 7\r\n", "");
    let (_, _, live) = server.open("GET /api/v1/events/stream?kind=granted", &viewer, "", "");
    epso.process.tell("card 1");
    epso.process.prints("output 1: on");
    let granted = ids(live).next().unwrap();
    assert!(granted > 30_000);
    assert!(ids(stalled).take(granted as usize - 7).eq(8..=granted));
}

#[test]
#[ignore = "needs openssl and curl"]
fn it_serves_tls_from_a_certificate_file() {
    let site = Site::new("certificate = 'both.pem'\n");
    site.run("check").fails(1, "both.pem");
    let tool = |line: &str| {
        let mut words = line.split(' ');
        Process::spawn(Command::new(words.next().unwrap()).args(words).current_dir(site.folder.path()))
            .finish()
    };
    let made = tool(
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem",
    );
    assert_eq!(made.status, 0, "{made:?}");
    site.write(
        "both.pem",
        &["cert.pem", "key.pem"].map(|name| std::fs::read_to_string(site.path(name)).unwrap()).concat(),
    );
    let server = site.serve();
    assert_eq!(
        tool(&format!("curl -sS --noproxy * --cacert cert.pem https://{}/healthz", server.address)).lines,
        [r#"{"status":"ok"}"#]
    );
}

#[test]
#[ignore = "needs the samples in ../shared"]
fn the_samples_of_both_old_programs_import_as_they_are_described() {
    let sample = |name: &str| {
        let site = Site::new("");
        site.json(&format!("people import {}/../../../shared/samples/{name}", env!("CARGO_MANIFEST_DIR")));
        site.json("people list")
    };
    let count =
        |people: &[Value], has: fn(&Value) -> bool| people.iter().filter(|person| has(person)).count();
    let has_card = |person: &Value| person["cards"] != json!([]);
    let (soyal, roger) = (sample("soyal-UserCard-big5.txt"), sample("roger-prmaster-cp1250.csv"));
    assert_eq!(
        [soyal.len(), count(&soyal, has_card), count(&soyal, |person| person["has_pin"] == true)],
        [6, 5, 2]
    );
    assert_eq!(
        [roger.len(), count(&roger, has_card), count(&roger, |person| person["blocked"] == true)],
        [5, 4, 1]
    );
    assert!(soyal[2]["name"].as_str().unwrap().chars().all(|c| ('\u{4E00}'..='\u{9FFF}').contains(&c)));
    assert!(roger[1]["name"].as_str().unwrap().contains('ż'));
    assert_eq!(roger[0]["cards"][0].as_str().unwrap().replace("0x01", "0x"), soyal[0]["cards"][0]);
}
