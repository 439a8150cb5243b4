//! What every program's command line does: text that starts with a hyphen, and the help.

use crate::common::{Terminal, run};

#[test]
fn text_may_start_with_a_hyphen_and_flags_may_follow_it() {
    for text in [
        "-5°C outside",
        "-5,5",
        "-> on",
        "--- Menu ---",
        "- milk",
        "-a b",
    ] {
        let output = run(
            "lcd-print",
            &["--rom", "a00", "top", text, "--size", "12x2"],
        )
        .success();
        assert_eq!(output.stdout, format!("|top         |\n|{text:12}|\n"));
    }
    let output = run("lcd-print", &["-1°", "--", "--size"]).success();
    assert_eq!(output.screen(), ["-1°", "--size"]);
    let output = run("lcd-marquee", &["-5°C", "outside", "--seconds", "0"]).success();
    assert_eq!(output.screen()[0], "-5°C outside");
    let output = run("lcd-ticker", &["--title", "-= News =-", "--seconds", "0"]).success();
    assert_eq!(output.screen()[0].trim(), "-= News =-");
}

#[test]
fn a_misspelt_flag_is_still_an_error_and_a_negative_number_gets_its_flag_s_own() {
    run("lcd-print", &["-5°C", "--prot", "sim"]).fails(2, &["--prot", "--port"]);
    run("lcd-print", &["-p", "sim"]).fails(2, &["-p"]);
    run("lcd-marquee", &["--speed", "-2,5"]).fails(2, &["from 0.1 to 50"]);
}

/// The programs that read their command line through `support`, and a key of each that has any.
const PROGRAMS: [(&str, &str); 13] = [
    ("gpio-thermostat", "H/h"),
    ("lcd-bars", ""),
    ("lcd-glyphs", "→"),
    ("lcd-marquee", "new message"),
    ("lcd-menu", "knob"),
    ("lcd-print", ""),
    ("lcd-rig", ""),
    ("lcd-server", "Enter hold"),
    ("lcd-sysmon", "h hold"),
    ("lcd-ticker", "space"),
    ("lpt-doctor", ""),
    ("tachometer", "space"),
    ("thermostat", "H/h"),
];

#[test]
fn the_help_fits_one_screen_with_the_program_s_own_flags_keys_and_example_first() {
    for (program, key) in PROGRAMS {
        let mut terminal = Terminal::start(program, &["--help"]);
        assert_eq!(terminal.finish(), Some(0));
        let screen = terminal.contents();
        let lines = terminal.raw_output().lines().count();
        assert_eq!(
            screen.lines().count(),
            lines,
            "it scrolled or wrapped:\n{screen}"
        );

        let (own, shared) = screen.split_once("More in --help-all: ").unwrap();
        assert!(own.contains(key) && own.contains("Example"), "{screen}");
        let all = run(program, &["--help-all"]).success().stdout;
        let flags = all.lines().filter_map(|line| line.strip_prefix("      --"));
        for flag in flags.filter_map(|line| line.split(' ').next()) {
            assert!(screen.contains(&format!("--{flag}")), "{program} --{flag}");
        }
        assert!(shared.contains("--trace") && all.contains("VCD") && !own.contains("VCD"));
    }
}
