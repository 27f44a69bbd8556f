use super::*;

const DOORS: &str = "[[line]]\nname = 'bus'\nport = 'unused'\nprotocol = 'soyal'\n[[door]]\nname = 'front'\nline = 'bus'\nid = 1\n\
                     [[door]]\nname = 'back'\nline = 'bus'\nid = 1\nchannel = 1\n";

#[test]
fn why_names_the_rule_and_what_a_controller_makes_of_it() {
    let site = Site::new(DOORS);
    for arguments in [
        "schedules set office mon-fri 08:00-17:00",
        "holidays add 12-25 Christmas",
        "groups set staff --door front=office",
        "groups set both --door front=office --door back",
        "people add Ann --card 0x022E4404 --group staff",
        "people add Bob --card 2 --group both",
    ] {
        site.json(arguments);
    }
    for (arguments, sentence) in [
        (
            "00558:17412 front --at 2099-03-04T08:15",
            "Ann is let through at front on Wed 2099-03-04 at 08:15: group staff opens this door on schedule office (mon-fri 08:00-17:00).",
        ),
        (
            "0036586500 front --at 2099-12-25T09:00",
            "only on schedule office (mon-fri 08:00-17:00), and 2099-12-25 is a holiday.",
        ),
        ("0x022E4404 back", "this door is in none of the groups staff."),
        ("2 back --at 2099-03-04T20:00", "but the two doors have different schedules"),
    ] {
        let output = site.run(&format!("why {arguments}"));
        assert!(output.status == 0, "{output:?}");
        assert!(output.lines[0].contains(sentence), "{output:?}");
    }
    site.run("why 2 side").fails(1, "front, back");
    site.run("schedules remove office").fails(1, "group both");
}

#[test]
fn a_dry_run_and_a_bad_file_change_nothing() {
    let site = Site::new(DOORS);
    site.write("good.csv", "name,card\nAnn,1\n");
    site.write("bad.csv", "name,card\nAnn,1\nBob,5.58E+09\n");
    has(
        &site.json("people import good.csv --dry-run")[0],
        json!({"added": 1, "dry_run": true, "changes": ["Ann added: cards 0x00000001"]}),
    );
    site.run("people import bad.csv").fails(1, "row 3");
    assert!(site.json("people list").is_empty());
    assert!(site.json("events").is_empty());
}

#[test]
fn nothing_is_written_over_the_files_of_the_site() {
    let site = Site::new(DOORS);
    site.run("backup copy.db").fails(1, "no database");
    site.json("people add Ann");
    for arguments in
        ["people export badgewire.db", "people export site.toml", "backup ./site.toml", "backup badgewire.db"]
    {
        site.run(arguments).fails(1, "own files");
    }
    assert_eq!(site.field("people list", "name"), ["Ann"]);
}

#[test]
fn a_name_is_never_taken_for_a_card_to_block() {
    let site = Site::new(DOORS);
    site.json("people add Ada --id 17 --card 0x22222222");
    ["Abe", "18"].iter().for_each(|who| site.run(&format!("people block {who}")).fails(1, "nobody is known"));
    site.json("people block 17");
    site.json("people block 0x22222222 --reason replaced");
    site.json("people unblock Ada");
    has(
        &site.json("people show Ada")[0],
        json!({"blocked": false, "blocked_cards": [{"card": "0x22222222", "reason": "replaced"}]}),
    );
}

#[test]
fn every_site_command_and_kind_of_entry_is_in_the_manual() {
    let docs = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs")).unwrap();
    let manual: String = docs.filter_map(|page| std::fs::read_to_string(page.unwrap().path()).ok()).collect();
    for command in [
        "people",
        "groups",
        "schedules",
        "holidays",
        "doors",
        "tickets",
        "controllers",
        "token",
        "accounts",
        "sites",
    ] {
        for verb in crate::manual::listed(command, "Commands") {
            assert!(manual.contains(&format!("{command} {verb}")), "{command} {verb}");
        }
    }
    let words = badgewire_gateway::Kind::ALL
        .iter()
        .map(|kind| kind.word())
        .chain(badgewire_access::Reason::ALL.iter().map(|reason| reason.word()));
    words.for_each(|word| assert!(manual.contains(&format!("`{word}`")), "{word}"));
}
