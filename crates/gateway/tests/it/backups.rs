//! The backups that a gateway makes by itself.

use crate::*;
use std::path::PathBuf;

const GATE: &str = "door = [{name = 'gate', line = 'epso', id = 1}]\n";
const MINUTE: u64 = 61_000;

async fn keep_house(rig: &Rig, scene: impl Future<Output = ()>) {
    rig.gateway(Mode::Serve).with_housekeeping(&rig.services()).run_until(scene).await;
}

fn backups(rig: &Rig) -> Vec<PathBuf> {
    let folder = rig.services().site.config().backup_folder();
    let mut paths =
        Vec::from_iter(rig.services().backups().files().iter().map(|file| folder.join(&file.name)));
    paths.sort();
    paths
}

fn people(rig: &Rig) -> Vec<access::Person> {
    rig.services().site.current().unwrap().people.iter().map(|person| (**person).clone()).collect()
}

#[tokio::test(start_paused = true)]
async fn a_scheduled_backup_restores_to_the_same_people_and_journal() {
    let rig = Rig::new([epso(&[1])], GATE);
    rig.enrol(50);
    rig.add(json!({"name": "王小明", "cards": ["77"], "pin": "4321"}));
    let mut journal = Vec::new();
    keep_house(&rig, async {
        wait(500).await;
        assert!(rig.opens("epso", 1, [card(1), card(77)]).await);
        assert!(backups(&rig).is_empty());
        wait(MINUTE).await;
        journal = rig.find(json!({}));
    })
    .await;
    let before = people(&rig);
    rig.add(json!({"name": "Later", "cards": ["78"]}));
    let [backup] = &backups(&rig)[..] else { panic!("{:?}", backups(&rig)) };
    rig.restore(backup, GATE, true);
    assert_eq!(people(&rig), before);
    assert!(journal.iter().any(|entry| entry.kind() == Kind::Granted));
    let restored = rig.find(json!({}));
    assert_eq!(json!(restored[..journal.len()]), json!(journal));
    assert_eq!(
        Vec::from_iter(restored[journal.len()..].iter().map(Entry::kind)),
        [Kind::Restored, Kind::Change]
    );
}

#[tokio::test(start_paused = true)]
async fn one_is_made_each_day_and_only_the_oldest_automatic_ones_are_deleted() {
    let rig = Rig::new([], "[backup]\nkeep = 2");
    rig.services().backups().make_now("test").unwrap();
    // Each day has a new gateway, so the schedule must be in the database.
    for time in ["04T20:00", "05T09:05", "05T21:00", "06T09:10", "07T09:15"] {
        rig.set_time(&format!("2026-03-{time}"));
        keep_house(&rig, wait(MINUTE)).await;
    }
    let name = |path: &PathBuf| path.file_name().unwrap().to_str().unwrap()[..25].to_owned();
    assert_eq!(
        Vec::from_iter(backups(&rig).iter().map(name)),
        ["badgewire-2026-03-04-0900", "badgewire-2026-03-06-0911", "badgewire-2026-03-07-0916"]
    );
    let is_failing = || rig.services().health().status().unwrap().backup_failing;
    assert!(!is_failing());
    rig.set_time("2026-03-09T10:00");
    assert!(is_failing());
}

#[tokio::test(start_paused = true)]
async fn a_folder_that_is_missing_is_reported_once_and_used_when_it_is_back() {
    let rig = Rig::new([epso(&[1])], &format!("{GATE}[backup]\nfolder = 'stick'"));
    rig.enrol(1);
    keep_house(&rig, async {
        wait(MINUTE).await;
        assert!(rig.services().health().status().unwrap().backup_failing);
        assert!(rig.opens("epso", 1, [card(1)]).await);
        std::fs::create_dir(rig.folder.path().join("stick")).unwrap();
        wait(15 * MINUTE).await;
    })
    .await;
    assert_eq!(rig.count(Kind::Trouble, "stick does not exist"), 1);
    assert_eq!(backups(&rig).len(), 1);
    assert!(!rig.services().health().status().unwrap().backup_failing);
}
