//! Every wiring of an I²C bus and of a GPIO chip, judged by its trace and by fresh models.

use std::time::Duration;

use crate::common::{Backpack, Output, Transaction, run, signals, trimmed_rows};
use embedded_hal::digital::PinState::{High, Low};
use hd44780_wo::sim::Line::{self, Db4, Db5, Db6, Db7, Enable, ReadWrite, Rs, SecondEnable};
use hd44780_wo::sim::{Clock, Expander, Inputs, Mask, Module, Panel, RgbChip, Variant};

/// The boards, stated here again so that the programs' table has a witness.
fn boards(panel: Panel) -> Vec<(&'static str, Module)> {
    // RS, E, DB4 to DB7, and R/W if it is wired.
    let lines = |bits: &[u8]| -> Vec<(u8, Line)> {
        bits.iter()
            .copied()
            .zip([Rs, Enable, Db4, Db5, Db6, Db7, ReadWrite])
            .collect()
    };
    let module = || Module::new(panel);
    let pcf = |address, bits| module().with_expander(Expander::pcf8574(address, lines(bits)));
    let mcp = |address, bits| module().with_expander(Expander::mcp23008(address, lines(bits)));
    let shield = module().with_expander(Expander::mcp23017(
        0x20,
        lines(&[15, 13, 12, 11, 10, 9, 14]),
    ));
    let own = |variant| module().with_variant(variant);
    let rgb = |chip, address| own(Variant::Aip31068).with_rgb(chip, address);
    vec![
        ("pcf8574", pcf(0x27, &[0, 2, 4, 5, 6, 7, 1])),
        ("lcm1602", pcf(0x27, &[0, 2, 4, 5, 6, 7, 1])),
        ("mjkdz", pcf(0x20, &[6, 4, 0, 1, 2, 3, 5])),
        ("lcdxio", pcf(0x20, &[4, 6, 0, 1, 2, 3, 5])),
        ("adafruit", mcp(0x20, &[1, 2, 3, 4, 5, 6])),
        ("mcp23008", mcp(0x20, &[1, 2, 3, 4, 5, 6])),
        ("wide-hk", mcp(0x20, &[4, 7, 0, 1, 2, 3, 5])),
        ("jeelabs", mcp(0x24, &[4, 6, 0, 1, 2, 3])),
        ("elecfreaks", mcp(0x20, &[7, 6, 5, 4, 3, 2])),
        ("mlt", mcp(0x20, &[1, 3, 4, 5, 6, 7, 2])),
        ("adafruit-shield", shield.clone()),
        ("mcp23017", shield),
        ("aip31068", own(Variant::Aip31068)),
        ("grove", rgb(RgbChip::Pca9633, 0x62)),
        ("grove-v5", rgb(RgbChip::GroveV5, 0x30)),
        ("dfrobot", rgb(RgbChip::Pca9633, 0x60)),
        ("dfrobot-6b", rgb(RgbChip::DfRobot6B, 0x6B)),
        ("dfrobot-2d", rgb(RgbChip::DfRobot2D, 0x2D)),
        ("waveshare", rgb(RgbChip::Pca9633, 0x60)),
        ("st7032", own(Variant::St7032)),
        ("st7032-5v", own(Variant::St7032)),
        ("us2066", own(Variant::Us2066)),
        ("us2066-0216aw", own(Variant::Us2066)),
    ]
}

fn board(name: &str) -> Module {
    let mut boards = boards(Panel::new(16, 2)).into_iter();
    boards.find(|(each, _)| *each == name).unwrap().1
}

/// Runs `lcd-print` on the simulator, and returns its trace too.
fn print(args: &str) -> (Output, Vec<u8>) {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut args: Vec<_> = args.split(' ').collect();
    args.extend(["--trace", file.path().to_str().unwrap()]);
    (
        run("lcd-print", &args).success(),
        std::fs::read(file.path()).unwrap(),
    )
}

fn transactions(args: &str) -> Vec<Transaction> {
    Transaction::decode(signals(&print(args).1[..], ["scl", "sda"]))
}

/// `module` after what the trace shows, at the trace's own clock. Asserts that no rule is broken.
#[track_caller]
fn after(args: &str, mut module: Module) -> Module {
    for each in transactions(args) {
        assert!(each.bytes.iter().all(|byte| byte.is_acknowledged), "{args}");
        let byte_time = each.bytes[1].time - each.bytes[0].time;
        let clock = Clock::from_khz((9_000_000 / byte_time.as_nanos()).try_into().unwrap());
        let sent = module.write_i2c(
            &mut each.start.clone(),
            clock,
            each.address(),
            &each.data(),
            |_, _| {},
        );
        assert_eq!(sent, Ok(()), "{args}");
    }
    assert_eq!(module.violations(), [], "{args}");
    module
}

#[test]
fn every_name_drives_its_board_with_and_without_a_clock() {
    for (name, module) in boards(Panel::new(16, 2)) {
        for clock in ["", " --i2c-khz 100", " --i2c-khz 400"] {
            let args = format!("--wiring {name}{clock} Hello, world");
            assert_eq!(
                trimmed_rows(&after(&args, module.clone())),
                ["Hello,", "world"],
                "{args}"
            );
        }
    }
}

#[test]
fn a_wrong_name_lists_just_the_boards_that_are_tested_here() {
    let names: Vec<_> = boards(Panel::new(16, 2))
        .into_iter()
        .map(|(name, _)| name)
        .collect();
    let list = format!("4bit; {}; pi", names.join(", "));
    run("lcd-print", &["--wiring", "pfc8574", "x"]).fails(2, &[&list]);
}

#[test]
fn four_rows_land_in_their_places() {
    for (name, module) in boards(Panel::new(20, 4)) {
        if ["pcf8574", "adafruit-shield", "us2066"].contains(&name) {
            let module = after(&format!("--wiring {name} --size 20x4 a b c d"), module);
            assert_eq!(trimmed_rows(&module), ["a", "b", "c", "d"], "{name}");
        }
    }
}

#[test]
fn the_one_row_of_an_oled_is_not_split() {
    let module = Module::new(Panel::new(16, 1)).with_variant(Variant::Us2066);
    let module = after("--wiring us2066 --size 16x1 0123456789abcdef", module);
    assert_eq!(module.rows(), ["0123456789abcdef"]);
}

#[test]
fn bits_may_follow_a_name_and_give_a_40x4_its_second_enable() {
    let lines = (0..).zip([
        Rs,
        SecondEnable,
        Enable,
        Line::Backlight,
        Db4,
        Db5,
        Db6,
        Db7,
    ]);
    let module = Module::new(Panel::new(40, 4)).with_expander(Expander::pcf8574(0x3F, lines));
    let module = after(
        "--wiring PCF8574,e2=P1,rw=none --address 3F --size 40x4 a b c d",
        module,
    );
    assert_eq!(trimmed_rows(&module), ["a", "b", "c", "d"]);
}

#[test]
fn a_clock_that_is_told_puts_a_row_into_one_transaction() {
    let count = |flags| transactions(&format!("--wiring pcf8574 {flags}")).len();
    assert_eq!(count("0123456789abcdef") - count("0"), 15);
    assert_eq!(
        count("--i2c-khz 100 0123456789abcdef"),
        count("--i2c-khz 100 0")
    );
}

#[test]
fn a_backlight_that_is_off_never_flashes() {
    for (name, bit, lit) in [("pcf8574", 3, 1), ("lcm1602", 3, 0), ("mjkdz", 7, 0)] {
        for (flag, level) in [("on", lit), ("off", 1 - lit)] {
            let sent = transactions(&format!("--wiring {name} --backlight {flag} x"));
            let mut values = sent.iter().flat_map(Transaction::data);
            assert!(
                values.all(|value| value >> bit & 1 == level),
                "{name} {flag}"
            );
        }
    }
}

#[test]
fn a_colour_is_read_as_people_write_it() {
    for (text, color) in [
        ("on", [255, 255, 255]),
        ("OFF", [0, 0, 0]),
        ("Red", [255, 0, 0]),
        ("#FF8001", [255, 128, 1]),
        ("102030", [16, 32, 48]),
        ("#f80", [255, 136, 0]),
        ("1,2,3", [1, 2, 3]),
    ] {
        for name in ["grove", "dfrobot-6b"] {
            let module = after(
                &format!("--wiring {name} --backlight {text} x"),
                board(name),
            );
            let shown = module.color().unwrap();
            assert_eq!([shown.red, shown.green, shown.blue], color, "{name} {text}");
        }
    }
}

#[test]
fn three_switches_give_the_nearest_colour() {
    for (color, expected) in [
        ("on", [true; 3]),
        ("off", [false; 3]),
        ("40,30,0", [true, true, false]),
        ("blue", [false, false, true]),
    ] {
        let module = after(
            &format!("--wiring adafruit-shield --backlight {color} x"),
            board("mcp23017"),
        );
        let lit = [6, 7, 8].map(|bit| module.expander().unwrap().output(bit) == Some(Low));
        assert_eq!(lit, expected, "{color}");
    }
}

#[test]
fn the_contrast_is_a_share_of_the_controllers_range() {
    for (name, percent, level) in [
        ("st7032", "100", 63),
        ("st7032", "0", 0),
        ("st7032-5v", "33%", 21),
        ("us2066", "20", 51),
    ] {
        let module = after(
            &format!("--wiring {name} --contrast {percent} x"),
            board(name),
        );
        assert_eq!(
            module.chips().next().unwrap().contrast_register(),
            Some(level),
            "{name}"
        );
    }
}

#[test]
fn a_controller_has_its_own_rom_unless_another_is_named() {
    for (name, rom, mask) in [
        ("st7032", "", Mask::St7032),
        ("us2066", "", Mask::Us2066A),
        ("us2066", " --rom us2066b", Mask::Us2066B),
    ] {
        let module = after(&format!("--wiring {name}{rom} é@Ü"), board(name));
        assert_eq!(
            (module.mask(), trimmed_rows(&module).remove(0)),
            (mask, "é@Ü".into())
        );
    }
    for (rom, mask, text) in [
        ("cyrillic", Mask::Cyrillic, "Жизни"),
        ("st0b", Mask::St0b, "Ψαξε"),
    ] {
        let module = after(
            &format!("--wiring pcf8574 --rom {rom} {text}"),
            board("pcf8574").with_mask(mask),
        );
        assert_eq!(trimmed_rows(&module)[0], text);
    }
}

#[test]
fn keep_goes_from_the_old_text_to_the_new_without_a_blank_between() {
    let goes_blank = |flag: &str| {
        let mut module = Module::new(Panel::new(16, 2));
        let first = transactions("--wiring pcf8574 Temp:21 Door:open");
        Backpack::USUAL.replay(&first, Duration::ZERO, &mut module, |_| {});
        let second = transactions(&format!("--wiring pcf8574{flag} Temp:22"));
        let mut is_spoilt = false;
        Backpack::USUAL.replay(&second, Duration::from_secs(1), &mut module, |module| {
            is_spoilt |= !module.rows()[0].starts_with("Temp:2");
        });
        assert_eq!(trimmed_rows(&module), ["Temp:22", ""]);
        assert_eq!(module.violations(), []);
        is_spoilt
    };
    assert!(goes_blank(""));
    assert!(!goes_blank(" --keep"));
}

#[test]
fn one_row_leaves_the_others_and_their_glyphs() {
    let mut module = Module::new(Panel::new(20, 4));
    let calls = [
        "żółw two three four",
        "--row 2 łódź…5°C",
        "--row 4 0123456789012345678…",
        "--row 3 ",
    ];
    for (second, args) in (0..).zip(calls) {
        let sent = transactions(&format!("--wiring pcf8574 --size 20x4 {args}"));
        Backpack::USUAL.replay(&sent, Duration::from_secs(second), &mut module, |_| {});
    }
    let rows = support::Picture::of(&module, hd44780_wo::Switch::On).rows();
    let rows = Vec::from_iter(rows.iter().map(|row| row.trim_end()));
    assert_eq!(rows, ["żółw", "lodz...5°C", "", "0123456789012345678?"]);
    assert_eq!(module.violations(), []);
}

#[test]
fn keep_also_starts_a_display_that_has_only_just_got_power() {
    for name in [
        "k134", "4bit", "pi", "adafruit", "grove", "st7032", "us2066",
    ] {
        assert_eq!(
            print(&format!("--wiring {name} --keep a b")).0.screen(),
            ["a", "b"],
            "{name}"
        );
    }
}

#[test]
fn the_lines_of_a_pi_are_traced_by_their_numbers() {
    let trace = print("--wiring pi,backlight=!GPIO4 --backlight off Hello, world").1;
    let names = [25, 24, 4, 23, 17, 18, 22].map(|line| format!("gpio{line}"));
    let moments = signals(&trace[..], names);
    let mut module = Module::new(Panel::new(16, 2));
    for &(now, [rs, enable, _, data @ ..]) in &moments {
        let mut pins = Inputs::LOW;
        (pins.rs, pins.enable) = (rs.into(), enable.into());
        pins.data = data
            .into_iter()
            .fold(0xF0, |byte, bit| byte >> 1 | u8::from(bit) << 7);
        module.set_inputs(now, pins);
    }
    assert_eq!(trimmed_rows(&module), ["Hello,", "world"]);
    assert_eq!(module.violations(), []);
    assert!(
        moments[1..]
            .iter()
            .all(|(_, levels)| levels[2] == bool::from(High))
    );
}
