//! Each single file in `examples/` is there to be copied.

use std::fs;
use std::path::Path;

use crate::common::run;

#[test]
fn each_is_under_90_lines_needs_nothing_of_the_programs_and_is_listed() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
    let guide = fs::read_to_string(folder.join("README.md")).unwrap();
    let names = fs::read_dir(&folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name());
    let names = Vec::from_iter(names.map(|name| name.into_string().unwrap()));
    assert!(names.contains(&"hello.rs".into()));
    for name in names.iter().filter(|&name| name != "README.md") {
        assert!(
            guide.contains(&format!("]({name})")),
            "examples/README.md lacks {name}"
        );
        if name.ends_with(".rs") {
            let code = fs::read_to_string(folder.join(name)).unwrap();
            assert!(code.lines().count() < 90, "{name} is too long");
            for borrowing in ["support::", "use support", "#[path", "include!", "\nmod "] {
                assert!(!code.contains(borrowing), "{name} has {borrowing:?}");
            }
        }
    }
}

#[test]
fn those_for_a_device_name_what_is_wrong() {
    for name in ["hello", "backpack"] {
        run(name, &["/nonexistent/device"]).fails(1, &["/nonexistent/device"]);
        run(name, &["--port"]).fails(2, &["usage"]);
    }
}
