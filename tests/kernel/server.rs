//! `lcd-server` without root: Debian's LCDd.conf, keys from the wire to a client, and a late display.

use std::time::Duration;

use hd44780_wo::sim::{Module, Panel};

use crate::common::{Backpack, trimmed_rows};
use crate::guest::{Display, Run, Write};
use crate::i2c::{ANSWERING, transactions, with_bus};
use crate::{Turn, turn};

const SCREEN: &str = "tell 'screen_add s' 'screen_set s -heartbeat off' 'widget_add s w string' \
                      'widget_set s w 1 2 {Hello there}' && await /tmp/frames 'Hello there'";
const ROWS: [&str; 4] = ["", "Hello there", "", ""];

/// A server and one client. It keeps all that is written to the port.
struct Served<'a> {
    guest: &'a mut Turn,
    writes: Vec<Write>,
}

impl<'a> Served<'a> {
    fn start(guest: &'a mut Turn, flags: &str, keys: &str) -> Self {
        let writes = Vec::new();
        let mut served = Self { guest, writes };
        served.run(&format!("serve {flags} && tell 'client_add_key -exclusively {keys}' && await /tmp/replies success"));
        served
    }

    #[track_caller]
    fn run(&mut self, command: &str) -> String {
        let run = self.guest.run(command);
        self.writes.extend(run.writes);
        run.stdout
    }

    /// Holds a key down until the client has heard of it.
    #[track_caller]
    fn press(&mut self, down: &str, up: &str, name: &str) {
        self.run(&format!(
            "{down} && await /tmp/replies '^key {name}$' && {up}"
        ));
    }

    /// The keys that the client got. On a slow machine one may have repeated.
    fn keys(&mut self) -> Vec<String> {
        let replies = self.run("cat /tmp/replies");
        let keys = replies.lines().filter_map(|line| line.strip_prefix("key "));
        let mut keys = Vec::from_iter(keys.map(String::from));
        keys.dedup();
        keys
    }

    /// Stops the server, which must end well. Gives its messages and its writes.
    fn stop(mut self) -> Run {
        let mut run = self.guest.run("stop_serving");
        self.writes.append(&mut run.writes);
        Run {
            writes: self.writes,
            ..run
        }
    }
}

/// Copies the stock file, with `changes` to `[hd44780]` and `additions` at its start.
fn configure(guest: &mut Turn, changes: &[&str], additions: &[&str]) {
    let mut script = "s/^Driver=curses/Driver=hd44780/; /^.hd44780.$/,/^KeyMatrix/ {".to_owned();
    for change in changes {
        let (key, _) = change.split_once('=').unwrap();
        script += &format!("s,^{key}=.*,{change},;");
    }
    script += &format!("s/^.hd44780.$/&\\n{}/; }}", additions.join("\\n"));
    guest.run(&format!("sed '{script}' /etc/LCDd.conf >/tmp/LCDd.conf"));
}

/// Replays `writes`, asserts that they break no rule, and says whether `ROWS` ever showed.
fn port_showed_the_rows(wiring: &str, history: &[Write], writes: &[Write]) -> bool {
    let mut display = Display::new(wiring, Module::new(Panel::new(20, 4)), history);
    let (start, rest) = writes.split_at(16);
    display.replay(start);
    let shown = rest.iter().filter(|&&write| {
        display.apply(write);
        display.rows() == ROWS
    });
    let has_shown = shown.count() > 0;
    assert_eq!(display.module.violations(), [], "{wiring}");
    has_shown
}

#[test]
fn the_stock_file_drives_a_winamp_cable_and_its_keypad() {
    let mut guest = turn();
    let history = guest.probing.clone();
    guest.run("load keys stuck=15 && chmod 666 /dev/parport0");
    configure(&mut guest, &["ConnectionType=winamp", "Keypad=yes"], &[]);
    let mut served = Served::start(&mut guest, "--config /tmp/LCDd.conf", "1 B E");
    served.run("tell 'client_add_key -shared Enter Down'"); // the file gives them to the menu too
    served.run(SCREEN);
    for (pins, name) in [(1302, "Enter"), (1304, "Down"), (1002, "1"), (1125, "B")] {
        served.press(
            &format!("set_to keys joined {pins}"),
            "set_to keys joined 0",
            name,
        );
    }
    assert_eq!(served.keys(), ["Enter", "Down", "1", "B"]);
    let run = served.stop();
    assert!(
        run.stdout.contains("--port /dev/parport0") && !run.stdout.contains("warning"),
        "{}",
        run.stdout
    );
    assert!(port_showed_the_rows("winamp", &history, &run.writes));
}

#[test]
fn a_matrix_on_rs_and_the_control_pins_is_scanned_while_the_display_is_drawn() {
    let mut guest = turn();
    let history = guest.probing.clone();
    guest.run("load keys && chmod 666 /dev/parport0");
    let flags = "--port /dev/parport0 --wiring 4bit --size 20x4 --keys port,1.5=a,2.6=b,3.7=c,4.8=d,5.9=e,1.10=f";
    let mut served = Served::start(&mut guest, flags, "a b c d e f");
    served.run(SCREEN);
    served.run("tell 'widget_add s m scroller' 'widget_set s m 1 1 20 1 m 1 {a text that is too long for its row}'");
    for (pins, name) in [
        (1006, "a"),
        (1107, "b"),
        (1201, "c"),
        (1314, "d"),
        (1516, "e"),
        (1017, "f"),
    ] {
        served.press(
            &format!("set_to keys joined {pins}"),
            "set_to keys joined 0",
            name,
        );
    }
    assert_eq!(served.keys(), ["a", "b", "c", "d", "e", "f"]);
    assert!(port_showed_the_rows(
        "4bit",
        &history,
        &served.stop().writes
    ));
}

#[test]
fn the_stock_file_drives_a_backpack_whose_bus_comes_after_the_server() {
    let mut guest = with_bus("true");
    let changes = [
        "ConnectionType=i2c",
        "Device=/dev/i2c-0",
        "Port=0x27",
        "Backlight=yes",
    ];
    let masks = [
        "RS=0x01", "RW=0x02", "EN=0x04", "BL=0x08", "D4=0x10", "D5=0x20", "D6=0x40", "D7=0x80",
    ];
    let masks = masks.map(|mask| format!("i2c_line_{mask}")).join("\\n");
    configure(&mut guest, &changes, &[&masks, "BacklightInvert=yes"]);
    let mut served = Served::start(&mut guest, "--config /tmp/LCDd.conf", "Enter");
    served.run("await /tmp/log 'waiting for the display: /dev/i2c-0: no such device'");
    // First the bus is closed to users, as before udev has seen it.
    served.run(&format!("{ANSWERING} && await /tmp/log 'no permission'"));
    served.writes.clear();
    served.run(&format!("chmod 666 /dev/i2c-0 && {SCREEN}"));
    let run = served.stop();
    assert_eq!(run.stdout.matches("warning").count(), 2, "{}", run.stdout);

    let (mut module, mut has_shown) = (Module::new(Panel::new(20, 4)), false);
    Backpack::USUAL.replay(&transactions(&run), Duration::ZERO, &mut module, |module| {
        has_shown |= trimmed_rows(module) == ROWS;
    });
    assert_eq!((has_shown, module.violations()), (true, &[][..]));
}

#[test]
fn a_display_that_answers_only_later_is_picked_up() {
    let mut guest = with_bus(ANSWERING);
    guest.run("load odd-i2c error=121 && chmod 666 /dev/i2c-1");
    let mut served = Served::start(&mut guest, "--port /dev/i2c-1", "Enter");
    served.run("await /tmp/log 'waiting for the display: no PCF8574 answers'");
    served.run(&format!("set_to odd_i2c error 0 && {SCREEN}"));
    served.stop();
}

#[test]
fn the_plates_buttons_reach_a_client() {
    let mut guest = turn();
    // The kernel's stub keeps what is written to its registers. 0x12 is GPIOA, and GPIOB follows.
    let levels = |word: &str| format!("i2cset -y 0 0x20 0x12 {word} w");
    guest.run(&format!(
        "load i2c-dev && load i2c-stub chip_addr=0x20 && chmod 666 /dev/i2c-0 && {}",
        levels("0x1F")
    ));
    let flags = "--port /dev/i2c-0 --wiring adafruit-shield --keys plate";
    let mut served = Served::start(&mut guest, flags, "Up Down Left Right Enter Escape");
    let names = ["Right", "Down", "Up", "Left", "Escape"];
    for (word, name) in ["0x1D", "0x1B", "0x17", "0x0F", "0x1E"]
        .into_iter()
        .zip(names)
    {
        served.press(&levels(word), &levels("0x1F"), name);
    }
    assert_eq!(served.keys(), names);
    served.stop();
}

#[test]
fn buttons_on_gpio_lines_reach_a_client() {
    let mut guest = turn();
    guest.run("load port-gpio label=pinctrl-bcm2711 && chmod 666 /dev/gpiochip0");
    let mut served = Served::start(
        &mut guest,
        "--port gpio --keys gpio,5=Up,GPIO26=Enter",
        "Up Enter",
    );
    for (line, name) in [(26, "Enter"), (5, "Up")] {
        served.press(
            &format!("set_to port_gpio grounded {line}"),
            "set_to port_gpio grounded -1",
            name,
        );
    }
    assert_eq!(served.keys(), ["Enter", "Up"]);
    served.stop();
}

#[test]
fn an_input_device_that_comes_late_reaches_a_client() {
    let mut guest = turn();
    guest.run("load evdev");
    let flags = "--port sim --keys /dev/input/knob,30=F1,28=Enter/Escape";
    let mut served = Served::start(&mut guest, flags, "Up Down Left F1 Enter Escape");
    served.run("await /tmp/log 'waiting for the keys of /dev/input/knob.*no such device'");
    served.run(
        "load keys && event=/dev/input/$(basename $(dirname $(grep -l knob /sys/class/input/*/name))/event*) \
         && chmod 666 $event && ln -s $event /dev/input/knob \
         && until ls -l /proc/$server/fd | grep -q $event; do usleep 20000; done",
    );
    // What is written to the device comes out of it. Each event is followed by a SYN_REPORT.
    let send = |kind: u16, code: u16, value: i32| {
        let event = [
            &[0; 16][..],
            &kind.to_le_bytes(),
            &code.to_le_bytes(),
            &value.to_le_bytes(),
            &[0; 24],
        ];
        let digits = String::from_iter(event.concat().iter().map(|byte| format!("{byte:02x}")));
        format!("echo {digits} | xxd -r -p >/tmp/event && cat /tmp/event >$event")
    };
    served.press(&send(2, 0, 1), "true", "Down");
    served.press(&send(2, 0, -1), "true", "Up");
    served.press(&send(1, 105, 1), &send(1, 105, 0), "Left");
    served.press(&send(1, 30, 1), &send(1, 30, 0), "F1");
    served.press(
        &format!("{} && sleep 2 && {}", send(1, 28, 1), send(1, 28, 0)),
        "true",
        "Escape",
    );
    assert_eq!(served.keys(), ["Down", "Up", "Left", "F1", "Escape"]);
    served.run("rm /dev/input/knob");
    served.stop();
}

#[test]
fn a_program_that_finds_the_display_in_use_is_sent_to_the_server_if_it_can_go_there() {
    for (port, drivers) in [
        ("/dev/parport0", "true"),
        ("/dev/gpiochip0", "load port-gpio"),
        ("/dev/i2c-0", ANSWERING),
    ] {
        let mut guest = with_bus(&format!("{drivers} && chmod 666 {port}"));
        let served = Served::start(&mut guest, &format!("--port {port}"), "Enter");
        let command = format!("lcd-print --port {port} Shared");
        let message = served.guest.try_run(&command).stderr;
        assert!(message.contains("add --server"), "{message}");
        served.guest.run(&format!(
            "{command} --server --seconds 600 >/dev/null & await /tmp/frames Shared && kill $!"
        ));
        let doctor = served
            .guest
            .try_run(&format!("lpt-doctor --check --port {port}"));
        assert!(
            doctor.code == 1 && !doctor.stderr.contains("--server"),
            "{doctor:?}"
        );
        served.stop();
    }
}
