//! Compares what comes of each fixture with its snapshot.
//!
//! A fixture is a file or a folder in a group, such as `tests/fixtures/codes/`. Its snapshot has
//! the same path under `tests/snapshots/`, and ends in `.snap`. To add a case, add a fixture and
//! run the tests. A snapshot that is new or has changed is written to a `.snap.new` file: read it,
//! and accept it with `cargo insta review`, or by running the tests with `INSTA_UPDATE=always`.

use std::fs;
use std::panic::catch_unwind;
use std::path::{Path, PathBuf};

use crate::support::in_crate;

/// The files and folders in a group, in the order of their names.
pub(crate) fn fixtures_in(group: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(in_crate("tests/fixtures").join(group)).expect(group);
    let mut fixtures: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    assert!(!fixtures.is_empty(), "{group} has no fixtures");
    fixtures.sort();
    fixtures
}

/// A folder's name, or a file's without its ending.
pub(crate) fn name_of(fixture: &Path) -> &str {
    fixture.file_stem().unwrap().to_str().unwrap()
}

/// Compares what `render` makes of each fixture in `group` with that fixture's snapshot.
pub(crate) fn assert_snapshots(group: &str, render: impl Fn(&Path) -> String) {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(in_crate("tests/snapshots").join(group));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _in_force = settings.bind_to_scope();

    let mut changed = Vec::new();
    for fixture in fixtures_in(group) {
        let name = name_of(&fixture);
        let actual = render(&fixture);
        // Going on after a mismatch lets one run show them all.
        if catch_unwind(|| insta::assert_snapshot!(name, actual)).is_err() {
            changed.push(name.to_owned());
        }
    }
    assert!(changed.is_empty(), "in {group}, these differ: {changed:?}");
}
