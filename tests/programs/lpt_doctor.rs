//! `lpt-doctor` on the simulator. Its list of real ports is tested on a kernel that has some.

use std::collections::BTreeMap;

use crate::common::{Output, Terminal, call, run};

const OUTPUTS: [u8; 12] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 14, 16, 17];
/// As Linux hands a port over, with nothing plugged in.
const HIGH_AT_START: [u8; 8] = [1, 10, 11, 12, 13, 14, 15, 16];

fn doctor(args: &str) -> Output {
    call("lpt-doctor", args)
}

/// The levels that each pin goes through, if it ever changes, by the trace of a run.
fn moves(args: &[&str]) -> BTreeMap<u8, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    run(
        "lpt-doctor",
        &[args, &["--trace", file.path().to_str().unwrap()]].concat(),
    )
    .success();
    let text = std::fs::read(file.path()).unwrap();
    let mut parser = vcd::Parser::new(&text[..]);
    let mut items = parser.parse_header().unwrap().items;
    let mut pins = BTreeMap::new();
    while let Some(item) = items.pop() {
        match item {
            vcd::ScopeItem::Scope(scope) => items.extend(scope.items),
            vcd::ScopeItem::Var(pin) => {
                pins.insert(
                    pin.code,
                    pin.reference["pin".len()..].parse::<u8>().unwrap(),
                );
            }
            _ => {}
        }
    }
    let mut levels = BTreeMap::<u8, String>::new();
    for command in parser {
        if let vcd::Command::ChangeScalar(code, level) = command.unwrap() {
            *levels.entry(pins[&code]).or_default() += &level.to_string();
        }
    }
    assert_eq!(levels.len(), 17);
    levels.retain(|_, levels| levels.len() > 1);
    levels
}

#[test]
fn watching_shows_all_pins_and_moves_none() {
    let table = doctor("--watch").success().stdout;
    let words: Vec<_> = table.split_whitespace().skip(2).collect();
    let shown: BTreeMap<u8, _> = words
        .chunks(4)
        .map(|entry| (entry[0].parse().unwrap(), entry[3]))
        .collect();
    let expected = (1..=17).map(|pin| {
        (
            pin,
            if HIGH_AT_START.contains(&pin) {
                "high"
            } else {
                "low"
            },
        )
    });
    assert_eq!(shown, expected.collect());
    assert_eq!(moves(&["--watch"]), BTreeMap::new());
}

#[test]
fn setting_a_pin_however_it_is_typed_moves_that_pin_alone() {
    let mut random = fastrand::Rng::with_seed(1);
    for pin in OUTPUTS {
        let (spellings, levels) = match HIGH_AT_START.contains(&pin) {
            true => (["low", "LOW", "0"], "10"),
            false => (["high", "High", "1"], "01"),
        };
        let space = " ".repeat(random.usize(..2));
        let setting = format!(
            "{space}{pin}{space}={space}{}{space}",
            random.choice(spellings).unwrap()
        );
        assert_eq!(
            moves(&["--set", &setting]),
            [(pin, levels.into())].into(),
            "{setting:?}"
        );
    }
    assert!(
        doctor("--set autofd=low")
            .success()
            .stdout
            .starts_with("pin 14 (AUTOFD) is low")
    );
}

#[test]
fn a_toggled_pin_ends_as_it_was_found() {
    assert_eq!(
        moves(&["--toggle", "17", "--seconds", "5"]),
        [(17, "01010".into())].into()
    );
    assert_eq!(
        moves(&["--toggle", "1", "--hold", "0,5", "--seconds", "0.7"]),
        [(1, "101".into())].into()
    );
}

#[test]
fn toggling_is_live_on_a_terminal() {
    let mut terminal = Terminal::start("lpt-doctor", &["--toggle", "d3", "--hold", "0.3"]);
    terminal.wait_for("5 D3       ● high");
    terminal.wait_for("5 D3       ○ low");
    terminal.press("q");
    assert_eq!(terminal.finish(), Some(0));
}

#[test]
fn a_sound_board_passes_every_step() {
    let output = doctor("--check").success();
    for step in ["port", "cable", "sensor", "conversion"] {
        assert!(
            output.stdout.contains(&format!("ok      {step}:")),
            "{}",
            output.stdout
        );
    }
    assert_eq!(output.screen(), ["1U*°abcdefghijkl", "2U*°abcdefghijkl"]);
}

#[test]
fn a_board_without_a_sensor_gets_the_pattern_and_its_own_pins_in_the_advice() {
    let output = doctor("--check --wiring 4bit --size 20x4").success();
    assert_eq!(output.screen()[3], "4U*°abcdefghijklmnop");
    assert!(
        output.stdout.contains("E (pin 8), RS (pin 6), R/W (pin 7)"),
        "{}",
        output.stdout
    );
}

#[test]
fn each_fault_fails_its_own_step_and_is_named() {
    for (fault, step, cause) in [
        ("unplugged", "cable", "unplugged"),
        ("crossed-cable", "cable", "add dq-in=13"),
        ("shorted-dq", "cable", "shorted"),
        ("no-sensor", "sensor", "no DS1620 answers"),
        ("stuck-sensor", "conversion", "timed out"),
    ] {
        let output = doctor(&format!("--check --sim-fault {fault}")).fails(1, &[cause]);
        assert!(
            output.stdout.contains(&format!("FAILED  {step}\n")),
            "{}",
            output.stdout
        );
    }
}

#[test]
fn wrong_calls_are_refused_before_the_port_is_opened() {
    for (args, cause) in [
        ("--set 11=high", "pin 11 (BUSY) is an input"),
        ("--set 25=low", "ground"),
        ("--set 2", "14=high"),
        ("--set 2=on", "high or low"),
        ("--toggle 10", "is an input"),
        ("--toggle 2 --hold 0", "0.001"),
        ("--watch", "--claim"),
        ("--watch --check", "cannot be used with"),
        ("--check --wiring k134,rs=1", "pin 1"),
        ("--check --sim-fault unplugged", "simulator"),
    ] {
        doctor(&format!("{args} --port /nowhere/parport0")).fails(2, &[cause]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_named_port_that_cannot_be_used_is_a_failure() {
    doctor("--port /nowhere/parport0").fails(1, &["no such device"]);
    doctor("--port Cargo.toml").fails(1, &["plain file"]);
    assert_eq!(doctor("--port sim").success().stdout, "sim is ready\n");
    assert!(doctor("").success().stdout.contains("/dev/parport"));
}
