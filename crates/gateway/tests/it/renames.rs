//! Giving doors, lines, groups and schedules other names.

use crate::*;

fn with_staff(rig: &Rig) {
    rig.add_group("staff", "daily 08:00-17:00");
    rig.add(json!({"name": "Ann", "cards": ["1"], "groups": ["staff"]}));
}

fn rename_door(rig: &Rig, to: &str) {
    let door = front(Dialect::Ar721e, "").replace("front", to);
    rig.services().site.replace_config("test", config(rig.folder.path(), &["soyal"], &door)).unwrap();
}

fn passages(rig: &Rig, door: &str) -> Vec<String> {
    let entries = rig.find(json!({"door": door, "kind": "granted"}));
    entries.iter().map(|entry| entry.door().unwrap().to_owned()).collect()
}

#[tokio::test(start_paused = true)]
async fn a_renamed_door_group_and_schedule_keep_their_rules_and_the_history() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], &front(Dialect::Ar721e, ""));
    with_staff(&rig);
    rig.serve(async {
        assert_eq!(rig.settled().await, [Phase::InStep]);
        assert!(rig.opens("soyal", 1, [card(1)]).await);
        for name in ["main", "前門"] {
            rename_door(&rig, name);
            wait(10_000).await;
            assert_eq!(rig.settled().await, [Phase::InStep]);
            assert!(rig.opens("soyal", 1, [card(1)]).await);
        }
        rig.services().site.rename_group("test", "staff", "office").unwrap();
        rig.services().site.rename_schedule("test", "staff", "day").unwrap();
        wait(10_000).await;
        assert!(rig.opens("soyal", 1, [card(1)]).await);
    })
    .await;
    assert_eq!(passages(&rig, "前門"), ["front", "main", "前門", "前門"]);
    let site = rig.services().site.current().unwrap();
    assert_eq!(json!(site.rules.groups["office"].doors[0])["schedule"], "day");
    assert!(site.missing_doors().is_empty());
    assert!(site.people.iter().all(|person| person.groups == ["office"]));
}

#[tokio::test(start_paused = true)]
async fn a_door_and_its_line_that_are_renamed_while_no_gateway_runs_are_recognised() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], &front(Dialect::Ar721e, ""));
    with_staff(&rig);
    rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
    let file = "time_zone = 'Europe/Warsaw'\nline = [{name = 'hall', port = 'soyal', protocol = 'soyal'}]\n\
                door = [{name = 'main', line = 'hall', id = 1}]";
    let config = Config::parse(file, &rig.folder.path().join("site.toml")).unwrap();
    rig.services.replace(Services::open_with_clock(config, clock(rig.started, rig.step.clone())).unwrap());
    let line = rig.lines();
    let gateway = Gateway::new(&rig.services(), Mode::Serve, move |_, _| line("soyal")).unwrap();
    gateway
        .run_until(async {
            wait(500).await;
            assert_eq!(rig.settled().await, [Phase::InStep]);
            assert!(rig.opens("soyal", 1, [card(1)]).await);
        })
        .await;
    assert_eq!(passages(&rig, "main"), ["main"]);
}

#[tokio::test(start_paused = true)]
async fn a_new_door_at_another_address_gets_no_rules_of_a_removed_one() {
    let door = |name, id| format!("door = [{{name = '{name}', line = 'epso', id = {id}}}]");
    let rig = Rig::new([epso(&[1, 2])], &door("front", 1));
    with_staff(&rig);
    rig.serve(async {
        assert!(rig.opens("epso", 1, [card(1)]).await);
        rig.services()
            .site
            .replace_config("test", config(rig.folder.path(), &["epso"], &door("safe", 2)))
            .unwrap();
        wait(8000).await;
        assert!(!rig.opens("epso", 2, [card(1)]).await);
    })
    .await;
    assert_eq!(rig.reasons(), [Reason::NoAccess]);
    assert!(passages(&rig, "safe").is_empty());
}
