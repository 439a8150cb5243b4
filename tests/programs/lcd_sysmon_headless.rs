//! The pages of `lcd-sysmon` for a machine without a monitor.

#[allow(dead_code, reason = "the program is run for the rest")]
#[path = "../../examples/lcd-sysmon/network.rs"]
mod network;

use std::process::Command;
use std::time::Duration;

use crate::common::{Terminal, run};
use crate::lcd_sysmon::{Machine, probes};

/// A Pi with Docker's bridge, whose way out is `wlan0`. The kernel lists each address twice.
fn pi() -> Machine {
    let machine = Machine::new();
    machine.write("sys/kernel/hostname", "raspberrypi\n");
    let leaves = "  |-- 127.0.0.1\n     /32 host LOCAL\n  |-- 172.17.0.1\n     /32 host LOCAL\n  \
        |-- 192.168.1.0\n     /24 link UNICAST\n  |-- 192.168.1.42\n     /32 host LOCAL\n  \
        |-- 192.168.1.255\n     /32 link BROADCAST\n";
    machine.write("net/fib_trie", &format!("Main:\n{leaves}Local:\n{leaves}"));
    let route = |interface, destination, mask| {
        let [destination, mask] = [destination, mask].map(u32::from_ne_bytes);
        format!("{interface}\t{destination:08X}\t00000000\t0001\t0\t0\t600\t{mask:08X}\t0\t0\t0\n")
    };
    let routes = [
        "Iface\tDestination\tGateway\tFlags\tRefCnt\tUse\tMetric\tMask\tMTU\tWindow\tIRTT\n".into(),
        route("wlan0", [0; 4], [0; 4]),
        route("docker0", [172, 17, 0, 0], [255, 255, 0, 0]),
        route("wlan0", [192, 168, 1, 0], [255, 255, 255, 0]),
    ];
    machine.write("net/route", &routes.concat());
    count(&machine, 1000, 2000);
    machine
}

fn count(machine: &Machine, received: u64, sent: u64) {
    let line =
        |name, received, sent| format!("{name:>6}:{received} 1 0 0 0 0 0 0 {sent} 1 0 0 0 0 0 0\n");
    let lines = [
        line("lo", 1 << 40, 0),
        line("wlan0", received, sent),
        line("docker0", 1 << 40, 0),
    ];
    machine.write(
        "net/dev",
        &format!("Inter-| Receive\n face |bytes\n{}", lines.concat()),
    );
}

#[test]
fn the_address_of_the_way_out_comes_first_and_none_is_cut() {
    let pi = pi();
    let screen = |size| pi.screen(&format!("--page address --size {size}"));
    assert_eq!(screen("16x2"), ["raspberrypi", "192.168.1.42"]);
    assert_eq!(
        screen("20x4"),
        ["raspberrypi", "192.168.1.42", "172.17.0.1", ""]
    );
    assert_eq!(screen("16x1"), ["192.168.1.42"]);
    assert_eq!(screen("8x2"), ["192.168.", "1.42"]);

    pi.write("net/fib_trie", "");
    assert_eq!(screen("16x2"), ["raspberrypi", "offline"]);
    pi.write(
        "net/if_inet6",
        "fe800000000000000000000000000001 02 40 20 80 wlan0\n\
         20010db8000000010000000000120034 02 40 00 00 wlan0\n",
    );
    assert_eq!(screen("20x2"), ["raspberrypi", "2001:db8:0:1::12:34"]);
}

#[test]
fn the_temperature_is_the_processor_s_and_a_lost_sensor_is_a_warning() {
    let machine = Machine::new();
    run("lcd-sysmon", &machine.args("--page temperature")).fails(1, &["no sensor"]);
    machine.write("class/thermal/thermal_zone0/temp", "48686\n");
    machine.write("class/hwmon/hwmon0/name", "drivetemp\n");
    machine.write("class/hwmon/hwmon0/temp1_input", "61000\n");
    assert_eq!(
        machine.screen("--page temperature"),
        ["Temp      48.7°C", ""]
    );

    let mut terminal = Terminal::start("lcd-sysmon", &machine.args("--page temperature"));
    terminal.wait_for("48.7°C");
    machine.write("class/thermal/thermal_zone0/temp", "");
    terminal.wait_for("no sensor");
    machine.write("class/hwmon/hwmon0/name", "k10temp\n");
    terminal.wait_until("the new sensor", |page| {
        page.contains("61.0°C") && !page.contains("warning")
    });
    terminal.press("q");
    assert_eq!(terminal.finish(), Some(0));
}

#[test]
fn the_disk_is_as_full_as_df_says() {
    let df = Command::new("df")
        .args(["-kP", "."])
        .output()
        .unwrap()
        .stdout;
    let df = String::from_utf8(df).unwrap();
    let figures = Vec::from_iter(
        df.lines()
            .last()
            .unwrap()
            .split_whitespace()
            .flat_map(str::parse::<f64>),
    );
    let (used, free) = (figures[1], figures[2] * 1024.0);

    let output = run(
        "lcd-sysmon",
        &["--page", "disk", "--disk", ".", "--size", "20x4"],
    )
    .success();
    let figure = |row: usize| output.screen()[row].rsplit(' ').next().unwrap();
    let percent: f64 = figure(0).strip_suffix('%').unwrap().parse().unwrap();
    assert!(
        (percent - 100.0 * used / (used + figures[2])).abs() < 2.0,
        "{output:?} {df}"
    );
    let (number, unit) = figure(2).split_at(figure(2).len() - 1);
    let bytes = number.parse::<f64>().unwrap() * 1024_f64.powi("BKMGTP".find(unit).unwrap() as i32);
    assert!((bytes / free - 1.0).abs() < 0.2, "{output:?} {df}");
    run("lcd-sysmon", &["--page", "disk", "--disk", "/nonexistent"]).fails(1, &["/nonexistent"]);
}

#[test]
fn traffic_is_that_of_the_way_out_between_two_samples() {
    let pi = pi();
    assert_eq!(
        pi.screen("--page network --size 16x4"),
        ["wlan0", "In          0B/s", "Out         0B/s", ""]
    );
    let sample = |received, sent| {
        count(&pi, received, sent);
        network::traffic(pi.0.path()).unwrap().unwrap()
    };
    let (first, second, time) = (
        sample(1000, 2000),
        sample(7000, 2500),
        Duration::from_secs(2),
    );
    assert_eq!(second.rates_since(&first, time), Some([3000.0, 250.0]));
    assert_eq!(
        sample(5, 5).rates_since(&second, time),
        None,
        "it has restarted"
    );
}

#[test]
#[cfg(target_os = "linux")]
fn this_machine_s_name_and_traffic_can_be_read() {
    let name = std::fs::read_to_string("/proc/sys/kernel/hostname").unwrap();
    let args = [
        "--page",
        "address,network",
        "--interval",
        "1",
        "--size",
        "20x4",
    ];
    let output = run("lcd-sysmon", &args).success();
    let frames = output.frames();
    assert_eq!(frames[0][0], format!("{:20.20}", name.trim()));
    assert!(frames[1][1].starts_with("In") && frames[1][1].ends_with("/s"));
}
