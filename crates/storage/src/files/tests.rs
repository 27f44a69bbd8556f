use super::*;
use std::fs;

fn names(folder: &Path) -> Vec<String> {
    let name = |entry: io::Result<fs::DirEntry>| entry.unwrap().file_name().into_string().unwrap();
    let mut names: Vec<_> = fs::read_dir(folder).unwrap().map(name).collect();
    names.sort();
    names
}

#[test]
fn a_file_is_saved_while_another_program_has_it_open_for_a_moment() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("Żółć 門.toml");
    save(&path, "old").unwrap();
    let mut options = OpenOptions::new();
    // Others may read the file, and may not delete it.
    #[cfg(windows)]
    std::os::windows::fs::OpenOptionsExt::share_mode(&mut options, 1);
    for (write, text) in [(save as fn(&Path, &str) -> _, "saved"), (replace, "replaced")] {
        let editor = options.read(true).open(&path).unwrap();
        std::thread::spawn(move || (std::thread::sleep(Duration::from_millis(200)), drop(editor)));
        write(&path, text).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }
    assert_eq!(names(folder.path()), ["Żółć 門.toml"]);
}

#[cfg(unix)]
mod unix {
    use super::*;
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

    fn mode(path: &Path) -> u32 {
        path.metadata().unwrap().mode() & 0o777
    }

    #[test]
    fn a_replaced_file_keeps_its_link_owner_and_mode() {
        let folder = tempfile::tempdir().unwrap();
        let (link, real) = (folder.path().join("site.toml"), folder.path().join("etc/real.toml"));
        create_private_folder(real.parent().unwrap()).unwrap();
        symlink("etc/real.toml", &link).unwrap();
        replace(&link, "new").unwrap();
        assert_eq!((mode(real.parent().unwrap()), mode(&real)), (0o700, 0o600));

        fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
        // This works only for root. For other users, the owner that must be kept is their own.
        let _ = chown(&real, Some(1234), Some(5678));
        let before = real.metadata().unwrap();
        replace(&link, "changed").unwrap();
        let after = real.metadata().unwrap();
        assert_eq!((after.uid(), after.gid(), mode(&real)), (before.uid(), before.gid(), 0o640));
        assert_ne!(after.ino(), before.ino(), "the file was written in place");
        assert!(link.is_symlink());
        assert_eq!(fs::read_to_string(&real).unwrap(), "changed");
        assert_eq!(names(real.parent().unwrap()), ["real.toml"]);
    }

    #[test]
    fn a_flush_that_fails_during_a_write_is_reported() {
        assert_eq!(write_with_flushes(&tempfile::tempfile().unwrap(), || 7).unwrap(), 7);
        // A pipe cannot be flushed.
        let pipe = File::from(std::os::fd::OwnedFd::from(io::pipe().unwrap().1));
        assert!(write_with_flushes(&pipe, || 7).is_err());
    }

    #[test]
    fn a_loop_of_links_and_a_folder_are_not_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("loop");
        symlink("loop", &link).unwrap();
        assert!(replace(&link, "").unwrap_err().to_string().contains("loop"));
        assert!(replace(folder.path(), "").unwrap_err().to_string().contains("not a regular file"));
        assert_eq!(names(folder.path()), ["loop"]);
    }
}
