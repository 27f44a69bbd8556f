//! The codes of errors and journal entries, which programs match on.

use super::*;

#[test]
fn an_error_has_the_same_code_and_arguments_on_the_command_line_and_in_the_api() {
    let site = Site::new("");
    let expected = json!({"code": "no_such_door", "args": {"name": "vault"}});
    let output = site.run("doors set vault --takes card --json");
    output.fails(1, "error: there is no door \"vault\"");
    assert_eq!(output.lines, [""; 0]);
    has(&serde_json::from_str(output.errors.lines().last().unwrap()).unwrap(), expected.clone());

    let answer = site.serve().ask("GET /api/v1/doors/vault", &site.token("admin"), "");
    assert_eq!(answer.status, 404);
    has(&serde_json::from_str(&answer.body).unwrap(), expected);
}

#[test]
fn a_new_entry_stores_its_code_beside_its_sentence() {
    let site = Site::new("");
    site.token("viewer");
    has(&site.json("events")[0], json!({"detail_code": "token_created", "detail_args": {"name": "viewer"}}));
}

#[test]
fn every_entry_of_an_earlier_database_keeps_its_fields_and_its_text() {
    for fixture in [
        include_str!("../../data/database-v1.sql"),
        include_str!("../../data/database-v2.sql"),
        include_str!("../../data/database-v3.sql"),
        include_str!("../../data/database-v4.sql"),
        include_str!("../../data/database-v5.sql"),
        include_str!("../../data/database-v6.sql"),
    ] {
        let site = Site::new("");
        let database = rusqlite::Connection::open(site.path("badgewire.db")).unwrap();
        database.execute_batch(fixture).unwrap();
        let mut bodies = database.prepare("SELECT body FROM journal ORDER BY seq").unwrap();
        let stored: Vec<String> =
            bodies.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect();
        let shown = site.json("events");
        assert_ne!(stored.len(), 0);
        assert_eq!(shown.len(), stored.len());
        for (mut shown, stored) in shown.into_iter().zip(stored) {
            shown.as_object_mut().unwrap().retain(|name, _| !["seq", "epoch"].contains(&name.as_str()));
            assert_eq!(shown, serde_json::from_str::<Value>(&stored).unwrap());
        }
    }
}
