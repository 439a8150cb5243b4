//! `lcd-glyphs`.

use std::collections::HashSet;
use std::time::Duration;

use crate::common::{Terminal, Trace, run};
use hd44780_wo::Position;
use hd44780_wo::sim::{Cell, Mask};

#[test]
fn the_bell_and_the_figure_stand_while_more_than_eight_frames_play() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.vcd");
    let args = [
        "--page",
        "figures",
        "--seconds",
        "2",
        "--trace",
        path.to_str().unwrap(),
    ];
    run("lcd-glyphs", &args).success();
    let trace = Trace::read(&path);

    let mut frames = HashSet::new();
    for milliseconds in (150..2000).step_by(200) {
        let time = Duration::from_millis(milliseconds);
        let so_far = trace.0.iter().take_while(|moment| moment.0 < time);
        let (module, _) = Trace(so_far.copied().collect()).replay_on_k134();
        let [bell, figure, frame] = [5, 7, 9].map(|column| module.cell(Position::new(column, 0)));
        assert_eq!(bell, Cell::Custom(vec![4, 14, 14, 14, 31, 0, 4, 0]));
        assert_eq!(figure, Cell::Custom(vec![14, 14, 4, 31, 4, 10, 17, 0]));
        frames.insert(frame);
    }
    assert_eq!(frames.len(), 10);
}

#[test]
fn the_pages_list_every_code_of_the_rom_once_under_its_number() {
    for (size, per_row) in [
        ("8x2", 4),
        ("16x1", 8),
        ("16x2", 8),
        ("20x4", 16),
        ("40x4", 16),
    ] {
        let args = ["--size", size, "--wiring", "winamp", "--rom", "a02"];
        let output = run("lcd-glyphs", &args).success();
        let rows = output.frames()[1..].concat();
        let mut table = rows.iter().filter(|row| !row.trim().is_empty());
        for first in (0x10..=0xFF).step_by(per_row) {
            let codes = (first..=0xFF).take(per_row);
            let characters: String = codes.flat_map(|code| Mask::A02.character(code)).collect();
            let expected = format!("{first:02X} {characters}");
            assert_eq!(
                table.next().unwrap().trim_end(),
                expected.trim_end(),
                "{size}"
            );
        }
    }
}

#[test]
fn one_page_tells_the_roms_apart() {
    for (rom, row) in [("a00", "58 XYZ[¥]^_"), ("a02", "58 XYZ[\\]^_")] {
        let output = run(
            "lcd-glyphs",
            &["--rom", rom, "--page", "5c", "--seconds", "5"],
        );
        assert_eq!(output.success().screen(), ["50 PQRSTUVW", row]);
    }
    for page in ["0F", "100", "next"] {
        run("lcd-glyphs", &["--page", page]).fails(2, &["from 10 to FF"]);
    }
    run("lcd-glyphs", &["--size", "4x1"]).fails(2, &["8 columns"]);
}

#[test]
fn the_alphabets_show_their_glyphs_a_few_to_a_page() {
    for (alphabet, size, pages) in [
        ("Cyrillic", "16x2", ["Aa Бб Bв", "Ээ Юю Яя"]),
        ("greek", "8x1", ["Aα Bß Γγ", "Δδ Eε Zζ"]),
        ("latin", "20x4", ["Àà Áá Ââ", "Ťť Ŧŧ Þþ"]),
    ] {
        let output = run("lcd-glyphs", &["--page", alphabet, "--size", size]).success();
        let shown = output.frames().concat().join(" ");
        let pairs: Vec<_> = shown.split_whitespace().collect();
        assert!(!shown.contains(['?', '▒']), "{shown}");
        assert!(
            pairs.iter().all(|pair| pair.chars().count() == 2),
            "{shown}"
        );
        for pair in pages.iter().flat_map(|page| page.split(' ')) {
            assert!(pairs.contains(&pair), "{pair} is not in {shown}");
        }
    }
}

#[test]
fn keys_turn_the_pages_both_ways() {
    let mut terminal = Terminal::start("lcd-glyphs", &["--page", "figures"]);
    terminal.wait_for("A00: 5C is ¥");
    terminal.press("\x1b[D");
    terminal.wait_for("|F0 pq");
    terminal.press("   \x1b[C");
    terminal.wait_for("|30 01234567");
    terminal.press("q");
    assert_eq!(terminal.finish(), Some(0));
}
