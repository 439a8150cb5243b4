//! `--config`. `tests/kernel` starts the server from Debian's own file.

mod connections;

use std::time::Duration;

use anyhow::Result;
use clap::Parser;
use hd44780_wo::Switch;
use support::Flags;
use support::flags::RomName;

use crate::common::{Output, run};
use crate::config::Config;
use crate::keys::{Place, Source};
use crate::model::{Idle, Settings};

const TIDY: &str = "[server]\nDriver=hd44780\nBind=127.0.0.1\nPort=0\nWaitTime=7\n\
                    Hello=\"  Grüße; #1\"\nHello=two\nGoodBye=\"Bye \\\"all\\\"\"\n\
                    [hd44780]\nConnectionType=winamp\nPort=0x278\nSize=16x2\nBacklight=yes\n";

#[derive(Parser)]
struct Args {
    #[command(flatten)]
    flags: Flags,
}

fn read(bytes: impl AsRef<[u8]>, given: &str) -> Result<(Config, Flags)> {
    let mut flags = Args::parse_from(["test"].into_iter().chain(given.split_whitespace())).flags;
    let config = Config::parse("f", bytes.as_ref(), &mut flags)?;
    flags.connection()?;
    Ok((config, flags))
}

/// A file whose `[hd44780]`, from line 2 on, has `settings`.
fn display(settings: &str) -> String {
    format!("[hd44780]\n{}\n", settings.replace(' ', "\n"))
}

fn wires(flags: &Flags) -> String {
    let address = flags.i2c.address.map(|at| format!(" {at:#x}"));
    let wiring = flags.wiring.as_deref().unwrap_or("-");
    format!(
        "{} {wiring}{}",
        flags.port.port(),
        address.unwrap_or_default()
    )
}

fn serve(text: &str, flags: &[&str]) -> Output {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let config = ["--config", file.path().to_str().unwrap()];
    run(
        "lcd-server",
        &[&config, &["--port", "sim", "--seconds", "0.2"][..], flags].concat(),
    )
}

#[test]
fn a_setting_that_cannot_be_honoured_gets_one_line() {
    for (section, setting) in [
        ("hd44780", "OutputPort=yes"),
        ("hd44780", "ExtendedMode=yes"),
        ("hd44780", "CharMap=ea_ks0073"),
        ("hd44780", "DelayMult=4"),
        ("hd44780", "Contrast=500"),
        ("hd44780", "Keypad=yes"),
        ("hd44780", "Szie=16x2"),
        ("hd44780", "ConnectionType=4bit"),
        ("server", "Driver=lirc"),
        ("server", "User=nobody"),
        ("server", "WaitTime=soon"),
        ("server", "ServerScreen=yes"),
        ("server", "TitleSpeed=3"),
        ("menu", "PermissiveGoto=true"),
    ] {
        let text = format!(
            "[server]\nDriver=hd44780\n[hd44780]\nConnectionType=i2c\n[{section}]\n{setting}"
        );
        let remarks = read(text, "").unwrap().0.remarks;
        let start = format!("f:6: {setting} is ignored: ");
        assert!(
            matches!(&remarks[..], [only] if only.starts_with(&start)),
            "{setting}: {remarks:?}"
        );
    }
}

#[test]
fn the_servers_settings_and_the_keys_are_read() {
    let text = "[server]\nDriver=panel\nDriver=linux_input\nBind=::1\nPort=1234\nWaitTime=2.5\n\
                AutoRotate=no\nBacklight=off\nHeartbeat=on\nServerScreen=blank\nNextScreenKey=F\n\
                [menu]\nMenuKey=M\nEnterKey=Enter\n[linux_input]\nDevice=/dev/input/event7\nkey=0x1c,OK\n\
                [panel]\nFile=hd44780.so\nKeypad=yes\nKeyDirect_2=Up\nKeyMatrix_4_11=Down\nCharMap=hd44780_koi8_r\n";
    // "Мир" in KOI8-R.
    let (config, flags) = read(
        [text.as_bytes(), b"[server]\nHello=\xED\xC9\xD2"].concat(),
        "",
    )
    .unwrap();
    let mut expected = Settings {
        listen: "[::1]:1234".parse().unwrap(),
        turn: Duration::from_millis(2500),
        rotation: Switch::Off,
        heartbeat: Some(Switch::On),
        backlight: Some(Switch::Off),
        idle: Idle::Blank,
        hello: vec!["Мир".into()],
        charset: "koi8-r".parse().unwrap(),
        ..Settings::default()
    };
    let keys = &mut expected.keys;
    (keys.next, keys.menu) = ("F".into(), "M".into());
    keys.is_menu_reserved = true;
    [keys.up, keys.down, keys.left, keys.right] = Default::default();
    assert_eq!((&config.settings, &config.remarks), (&expected, &vec![]));
    assert_eq!(
        (flags.lcd.rom, flags.lcd.size),
        (Some(RomName::Cyrillic), "20x4".parse().unwrap())
    );

    let [input, port] = &config.keys[..] else {
        panic!("{:?}", config.keys)
    };
    assert_eq!(input.source, Source::Input("/dev/input/event7".into()));
    assert_eq!(
        (input.names.len(), &*input.names[&Place::Number(28)].short),
        (1, "OK")
    );
    let places = [
        Place::Number(1),
        Place::Number(2),
        Place::Matrix(4, 11),
        Place::Matrix(2, 4),
    ];
    assert_eq!(
        places.map(|place| &*port.names[&place].short),
        ["A", "Up", "Down", "0"]
    );
}

#[test]
fn a_file_as_people_keep_it_says_the_same_as_a_tidy_one() {
    let meaning = |bytes: &[u8]| {
        let (config, flags) = read(bytes, "").unwrap();
        (
            config.settings,
            config.remarks,
            wires(&flags),
            flags.lcd.size,
        )
    };
    let tidy = meaning(TIDY.as_bytes());
    assert_eq!(tidy.0.hello, ["  Grüße; #1", "two"]);
    assert_eq!(tidy.0.goodbye, ["Bye \"all\""]);
    for text in [
        TIDY.replace('\n', "\r\n"),
        TIDY.replace('\n', "\r"),
        TIDY.replace('\n', "  ; a \"comment\n\n\t"),
        TIDY.replace('\n', "#comment\n"),
        TIDY.replace('=', " \t=\u{A0}"),
        TIDY.replace("hd44780", "HD44780")
            .replace("winamp", "WinAmp")
            .replace("Size=16x2", "SIZE=16X2"),
        TIDY.replace("winamp", "\"win\"amp")
            .replace("0x278", "\"0X278\"")
            .replace("yes", "1"),
        TIDY.replace(
            "[hd44780]",
            "[curses]\nSize=80x25\nnot a \"setting\n[ hd44780 ] # ours",
        ),
        TIDY.replace("Size", "[menu]\n[hd44780]\nSize"),
        format!("\u{FEFF}{}", TIDY.trim_end()),
    ] {
        assert_eq!(meaning(text.as_bytes()), tidy, "{text}");
    }
    let utf16 = format!("\u{FEFF}{TIDY}");
    assert_eq!(
        meaning(&Vec::from_iter(
            utf16.encode_utf16().flat_map(u16::to_le_bytes)
        )),
        tidy
    );
    assert_eq!(
        meaning(&Vec::from_iter(TIDY.chars().map(|each| each as u8))),
        tidy
    );
}

#[test]
fn flags_win_over_the_file() {
    let backpack = display("ConnectionType=i2c Device=/dev/i2c-3 Port=0x20");
    for (text, given, expected) in [
        (
            &*backpack,
            "--wiring mjkdz --address 21",
            "/dev/i2c-3 mjkdz 0x21",
        ),
        (&backpack, "--wiring lcm1602 --port sim", "sim lcm1602 0x20"),
        (&backpack, "--wiring grove", "/dev/i2c-3 grove"),
        (&backpack, "--wiring 4bit --port sim", "sim 4bit"),
        (
            TIDY,
            "--port /dev/parport7",
            "/dev/parport7 winamp,backlight=!17",
        ),
        (TIDY, "--port /dev/i2c-1", "/dev/i2c-1 -"),
        (
            "[hd44780]\nConnectionType=lcd2usb",
            "--port sim --wiring pi",
            "sim pi",
        ),
    ] {
        assert_eq!(wires(&read(text, given).unwrap().1), expected);
    }

    let output = serve(TIDY, &[]).success();
    assert_eq!(output.frames()[0], ["  Grüße; #1     ", "two             "]);
    assert_eq!(output.screen(), ["Bye \"all\"", ""]);
    assert!(!output.stderr.contains(":13666"), "{}", output.stderr);
    let output = serve(TIDY, &["--size=8x2", "--hello", "Hi"]).success();
    assert_eq!(output.frames()[0], ["Hi      ", "        "]);
}

#[test]
fn the_program_prints_remarks_and_errors_as_text() {
    let output = serve(&format!("{TIDY}Beep\x1b[2J=1"), &[]).success();
    assert!(
        output.stderr.contains(":14: Beep") && !output.stderr.contains('\x1b'),
        "{}",
        output.stderr
    );
    serve(&TIDY.replace("16x2", "16"), &[]).fails(1, &[":12: Size=16: write columns x rows"]);
    run("lcd-server", &["--config", "/nonexistent/LCDd.conf"])
        .fails(1, &["cannot read /nonexistent"]);
}
