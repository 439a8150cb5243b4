//! `lcd-menu`.

use crate::common::{Terminal, run};

const UP: &str = "\x1b[A";
const DOWN: &str = "\x1b[B";
const BACKSPACE: &str = "\x7f";

#[test]
fn the_keyboard_sets_the_thermostats_limit_and_cancels_an_edit() {
    let mut terminal = Terminal::start_sized("lcd-menu", &["--size", "20x4"], (80, 16));
    terminal.wait_for(">Low         20.0°C");
    terminal.press(&format!("\r{UP}{UP}{BACKSPACE}{DOWN}\r+++-\r"));
    terminal.wait_for(">High        25.0°C");
    terminal.wait_for("stored 20.0°C to 25.0°C");
    terminal.press(BACKSPACE);
    terminal.wait_for("leaves the menu");
    terminal.press("q");
    assert_eq!(terminal.finish(), Some(0));
}

#[test]
fn the_manuals_picture_is_what_it_shows() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("menu.svg");
    let output = run(
        "lcd-menu",
        &["blinker", "--screenshot", path.to_str().unwrap()],
    )
    .success();
    assert_eq!(output.screen(), [">Blink      [ ]", " Period   1.0 s↓"]);
    assert_eq!(
        std::fs::read_to_string(path).unwrap(),
        include_str!("../../docs/menu.svg")
    );
}
