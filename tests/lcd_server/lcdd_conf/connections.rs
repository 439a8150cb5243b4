//! The wires that a file stands for.

use super::{display, read, wires};

#[test]
fn each_connection_type_gives_lcdprocs_wires() {
    const USUAL: &str = "i2c_line_RS=1 i2c_line_RW=2 i2c_line_EN=4 i2c_line_D4=0x10 \
                         i2c_line_D5=0x20 i2c_line_D6=0x40 i2c_line_D7=0x80";
    for (settings, expected) in [
        ("Port=0x2278", "0x2278 4bit"),
        (
            "Port=0x2278 Backlight=yes",
            "0x2278 4bit,rw=none,backlight=!7",
        ),
        (
            "Port=8824 ConnectionType=8bit Backlight=external",
            "0x2278 lcdtime,backlight=!17",
        ),
        (
            "Port=0x2278 ConnectionType=winamp Size=40x4 vspan=2,2",
            "0x2278 winamp,backlight=none",
        ),
        (
            "ConnectionType=i2c Port=0x20",
            "/dev/i2c-0 pcf8574,rs=4,rw=5,e=6,data=0+1+2+3,backlight=!7 0x20",
        ),
        (
            &format!(
                "ConnectionType=i2c Port=0x3F Device=/dev/i2c-9 {USUAL} i2c_line_BL=010 Backlight=yes BacklightInvert=yes"
            ),
            "/dev/i2c-9 pcf8574,rs=0,rw=1,e=2,data=4+5+6+7,backlight=3 0x3f",
        ),
        (
            &format!("ConnectionType=i2c {USUAL}"),
            "/dev/i2c-0 pcf8574,rs=0,rw=1,e=2,data=4+5+6+7,backlight=none",
        ),
        (
            "ConnectionType=piplate Port=0x20",
            "/dev/i2c-1 adafruit-shield 0x20",
        ),
        (
            "ConnectionType=raspberrypi Port=0x378 Device=/dev/ttyS0",
            "gpio pi,rs=7,e=8,data=25+24+23+18",
        ),
        (
            "ConnectionType=raspberrypi pin_D7=4 Size=40x4 Backlight=on",
            "gpio pi,rs=7,e=8,data=25+24+23+4,e2=22,backlight=17",
        ),
        (
            "ConnectionType=gpiod gpiochip=/dev/gpiochip2 pin_RS=1 pin_RW=2 pin_EN=3 pin_D4=4 pin_D5=5 pin_D6=6 pin_D7=7",
            "/dev/gpiochip2 pi,rs=1,e=3,data=4+5+6+7,rw=2",
        ),
    ] {
        let (config, flags) = read(display(settings), "").unwrap();
        assert_eq!((&*wires(&flags), config.remarks), (expected, vec![]));
    }
}

#[test]
fn a_setting_that_would_drive_the_wrong_wires_is_an_error_that_names_it() {
    for (settings, start) in [
        (
            "ConnectionType=serialLpt",
            "f:2: ConnectionType=serialLpt: ",
        ),
        ("Port=378", "f:2: Port=378: "),
        ("Port=0x37B8z", "f:2: Port=0x37B8z: "),
        ("Size=20", "f:2: Size=20: "),
        ("Size=20x4 vSpan=2,2", "f:3: vSpan=2,2: "),
        ("Backlight=maybe", "f:2: Backlight=maybe: "),
        ("ConnectionType=i2c Port=0x378", "f:3: Port=0x378: on I²C"),
        ("ConnectionType=i2c Port=27", "f:3: Port=27: on I²C"),
        (
            "ConnectionType=i2c Port=0xA0",
            "f:3: Port=0xA0: bit 7 means a PCA9554",
        ),
        (
            "ConnectionType=i2c Device=/dev/ttyS0",
            "f:3: Device=/dev/ttyS0: ",
        ),
        (
            "ConnectionType=i2c i2c_line_RS=3",
            "f:3: i2c_line_RS=3: write the mask",
        ),
        (
            "ConnectionType=i2c i2c_line_RS=1",
            "f: [hd44780] stands for",
        ),
        ("ConnectionType=raspberrypi pin_RS=08", "f:3: pin_RS=08: "),
        ("ConnectionType=gpio", "[hd44780] needs pin_RS"),
        (
            "ConnectionType=winamp Size=40x4 Backlight=yes",
            "f: [hd44780] stands for",
        ),
        ("ConnectionType", "f:2: ConnectionType: write Name=value"),
        ("Size=\"20x4", "f:2: Size: its \" is not closed"),
        ("[server] Driver=curses", "f:3: Driver=curses: "),
        ("[server] Bind=everywhere", "f:3: Bind=everywhere: "),
        ("[server", "f:2: this [ has no ]"),
    ] {
        let error = read(display(settings), "").unwrap_err().to_string();
        assert!(error.starts_with(start), "{settings}: {error}");
    }
    for text in ["", "# nothing\n", "Size=20x4\n", "[server]\nPort=1\n"] {
        assert!(read(text, "").is_err(), "{text}");
    }
}
