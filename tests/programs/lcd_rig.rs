//! `lcd-rig`, and its reader of lines.

#[path = "../../examples/lcd-rig/script.rs"]
mod script;

use std::io::Write;

use crate::common::{Output, Terminal, Trace, run_with_input, seeded};
use hd44780_wo::sim::Mask;
use proptest::prelude::*;
use script::{Command, Register};
use support::text::Encoding;

fn rig(script: impl AsRef<[u8]>) -> Output {
    run_with_input("lcd-rig", &[], script)
}

#[test]
fn nothing_is_sent_but_what_the_script_says() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.vcd");
    let bytes_sent = |script| {
        let output = run_with_input("lcd-rig", &["--trace", path.to_str().unwrap()], script);
        assert_eq!(
            output.success().screen(),
            ["", ""],
            "the display is still off"
        );
        let (module, _) = Trace::read(&path).replay_on_k134();
        module.chips().next().unwrap().bytes_executed()
    };
    assert_eq!(bytes_sent(""), 0);
    assert_eq!(bytes_sent("1 H\n1 i\n"), 2);
}

#[test]
fn the_datasheet_s_initialisation_works_by_hand() {
    let script =
        "0 30\n0 30\n0 30\n0 00111000\n0 0x08\n0 1\n0 06\n0 0F\n1 H\n1 0x69\n0 C0\n1 '5°C'";
    assert_eq!(rig(script).success().screen(), ["Hi", "5°C"]);
}

#[test]
fn init_works_on_any_wiring_as_a_line_or_a_flag() {
    for wiring in ["k134", "4bit"] {
        for (flag, line) in [("--init", ""), ("--port=sim", "INIT")] {
            let script = format!("{line}\n0 C1\n1 \"ok\"\nquit\n1 x\n");
            let output = run_with_input("lcd-rig", &["--wiring", wiring, flag], script);
            assert_eq!(output.success().screen(), ["", " ok"]);
        }
    }
}

#[test]
fn each_instruction_is_explained() {
    let table = [
        ("0 00", "No instruction"),
        ("0 01", "0 00000001 0x01  Clear display"),
        ("0 03", "Return home"),
        ("0 05", "cursor moves left, display shifts right"),
        ("0 07", "cursor moves right, display shifts left"),
        ("0 06", "cursor moves right, display stands still"),
        ("0 0D", "display on, cursor off, blink on"),
        ("0 0A", "display off, cursor on, blink off"),
        ("0 18", "the display moves one cell left"),
        ("0 14", "the cursor moves one cell right"),
        ("0 34", "8-bit bus, 1 line, 5x10 dots"),
        ("0 3C", "8-bit bus, 2 lines, 5x8 dots"),
        ("0 4A", "CGRAM address 0x0A: glyph 1, row 2"),
        ("1 F1", "row of a glyph: #...#"),
        ("0 C3", "DDRAM address 0x43: line 2 (of 2), cell 4"),
        ("1 09", "glyph 1 of CGRAM"),
        ("1 5C", "1 01011100 0x5C  Write the character '¥'"),
        ("0 FF", "no such cell"),
        ("0 28", "4-bit bus"),
    ];
    let output = rig(table.map(|(line, _)| line).join("\n")).success();
    let said: Vec<_> = output
        .stdout
        .lines()
        .filter(|line| line.contains(" 0x"))
        .collect();
    assert_eq!(said.len(), table.len());
    for (line, (_, words)) in said.into_iter().zip(table) {
        assert!(line.contains(words) && line.chars().count() <= 80, "{line}");
    }
}

#[test]
fn a_script_as_people_save_it_does_the_same() {
    let typed = "\u{FEFF}# a test\r\n\r\n Init \r\nRS=1,\t‘ö’ # curled\r\n1\u{A0}#\r\n1 5 # five\r\n1 \"'#'\"";
    for script in [typed.as_bytes(), &Encoding::Utf16Le.encode(typed)] {
        assert_eq!(rig(script).success().screen()[0], "ö#5'#'");
    }
}

#[test]
fn a_script_stops_at_its_first_bad_line() {
    for (line, words) in [
        ("2 41", "is not RS (0 or 1)"),
        ("1", "is not RS (0 or 1)"),
        ("0 111000", "eight bits"),
        ("0 0x100", "is not a byte"),
        ("1 4 1", "is not a byte"),
        ("1 Hello", "'text'"),
        ("1 'open", "two quotes"),
        ("1 'a~'", "ROM A00 has no '~'"),
        (&"1".repeat(5000), "longer than"),
    ] {
        let output = rig(format!("init\n1 A\n{line}\n1 B\n")).fails(1, &["line 3", words]);
        assert_eq!(output.screen()[0], "A");
    }
    rig("init\n0 A8\n1 A\n").fails(1, &["line 3", "undefined address"]);
}

#[test]
fn an_81st_character_finds_the_memory_full() {
    let eighty = format!("1 '{}'", "x".repeat(80));
    for start in ["init", "0 0C"] {
        rig(format!("{start}\n{eighty}\n0 80\n1 A\n")).success();
        let output = rig(format!("{start}\n{eighty}\n1 A\n"));
        let output = output.fails(1, &["line 3", "memory is full"]);
        assert!(!output.stderr.contains("undefined"));
    }
    rig("init\n0 E7\n1 'ab'\n").fails(1, &["memory is full"]);
}

#[test]
fn at_the_prompt_a_mistake_is_only_a_warning() {
    let mut terminal = Terminal::start("lcd-rig", &[]);
    terminal.wait_for("RS byte>");
    terminal.press("oops\r");
    terminal.wait_for("is not RS");
    terminal.press("init\r0 A8\r1 A\r");
    terminal.wait_for("broke a rule");
    terminal.press("0 01\r1 B\r");
    terminal.wait_for("|B ");
    terminal.wait_for("Write the character 'B'");
    terminal.press("quit\r");
    assert_eq!(terminal.finish(), Some(0));
}

#[test]
fn a_script_s_explanations_stay_on_a_terminal() {
    let (reader, mut writer) = std::io::pipe().unwrap();
    writer.write_all(b"0 0C\n1 A\n").unwrap();
    drop(writer);
    let mut terminal = Terminal::start_with("lcd-rig", &[], 80, Some(reader.into()));
    assert_eq!(terminal.finish(), Some(0));
    assert!(terminal.contents().contains("Display control: display on"));
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn every_spelling_of_a_byte_gives_that_byte(byte: u8, is_data: bool, comment in "( #\\PC{0,9})?") {
        let register = if is_data { Register::Data } else { Register::Instruction };
        for spelling in [
            format!("{byte:08b}"),
            format!("{:04b} {:04b}", byte / 16, byte % 16),
            format!("0b{byte:b}"),
            format!("{byte:02x}"),
            format!("{byte:02X}h"),
            format!("0X{byte:X}"),
            format!("${byte:x}"),
        ] {
            let line = format!("{} {spelling}{comment}", u8::from(is_data));
            let command = script::parse(&line, Mask::A00).unwrap();
            prop_assert_eq!(command, Some(Command::Strobe(register, vec![byte])), "{}", line);
        }
    }

    #[test]
    fn quoted_text_gives_its_ascii_codes(text in "[ !#-~]{1,20}") {
        let command = script::parse(&format!("1 \"{text}\""), Mask::A02).unwrap();
        prop_assert_eq!(command, Some(Command::Strobe(Register::Data, text.into_bytes())));
    }

    #[test]
    fn any_line_gives_bytes_or_a_short_error(line in "[01]? ?([01xb'\"“”# _$h]|\\PC){0,12}") {
        match script::parse(&line, Mask::A00) {
            Ok(Some(Command::Strobe(_, bytes))) => prop_assert!(!bytes.is_empty()),
            Ok(_) => prop_assert!(!line.starts_with(['0', '1'])),
            Err(error) => prop_assert!(error.to_string().chars().count() < 120),
        }
    }
}
