use crate::*;

fn page(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../docs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The first word of each indented line after `heading` in the help of `command`.
pub fn listed(command: &str, heading: &str) -> Vec<String> {
    let help = run(&format!("{command} --help")).lines;
    let section =
        help.iter().skip_while(|line| !line.starts_with(heading)).skip(1).take_while(|line| !line.is_empty());
    let names =
        section.filter(|line| !line.starts_with("   ")).filter_map(|line| line.split_whitespace().next());
    names.filter(|name| *name != "help").map(str::to_owned).collect()
}

#[test]
fn every_verb_and_fault_is_in_the_manual() {
    for (command, heading, name) in [
        ("soyal", "Commands", "commands.md"),
        ("epso", "Commands", "commands.md"),
        ("adel", "Commands", "commands.md"),
        ("mtr", "Commands", "commands.md"),
        ("emulate", "Faults", "emulators.md"),
    ] {
        let (names, page) = (listed(command, heading), page(name));
        assert!(names.len() > 5);
        for word in names {
            assert!(
                page.contains(&format!("`{word}`")) || page.contains(&format!("`{word} ")),
                "{name} lacks {command} {word}"
            );
        }
    }
}
