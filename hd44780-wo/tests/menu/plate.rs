//! The buttons of Adafruit's plate, on the chip that drives its display.

use hd44780_wo::bus::PinMap;
use hd44780_wo::input::{ExpanderButtons, Key};
use hd44780_wo::sim::{Bench, Clock, Event, Expander, Glitch, Line, Module, Panel};
use hd44780_wo::{I2cBus, Lcd};

const BUTTONS: ExpanderButtons<5> = ExpanderButtons::adafruit_plate(0x20);
/// By their pins.
const KEYS: [Key; 5] = [Key::Enter, Key::Right, Key::Down, Key::Up, Key::Left];

fn plate() -> Bench {
    use Line::*;
    let wiring = (9..)
        .zip([Db7, Db6, Db5, Db4, Enable, ReadWrite, Rs])
        .chain([(6, Backlight)]);
    Bench::new(Module::new(Panel::new(16, 2)).with_expander(Expander::mcp23017(0x20, wiring)))
}

fn i2c(bench: &Bench) -> hd44780_wo::sim::I2c {
    bench.i2c(Clock::from_khz(400))
}

fn pressed(bench: &Bench, pins: &[u8]) -> Option<Key> {
    bench.set_buttons(pins);
    BUTTONS.pressed(&mut i2c(bench)).unwrap()
}

#[test]
fn each_button_is_read_between_the_displays_writes_and_disturbs_none() {
    let bench = plate();
    assert_eq!(pressed(&bench, &[]), None, "before the display's set-up");
    let bus = I2cBus::mcp23017(i2c(&bench), 0x20, PinMap::ADAFRUIT_SHIELD);
    let mut lcd = Lcd::builder(bus, bench.delay()).init().unwrap();
    for (pin, key) in (0..).zip(KEYS) {
        assert_eq!(pressed(&bench, &[pin]), Some(key));
        write!(lcd, "{pin}").unwrap();
        assert_eq!(pressed(&bench, &[]), None);
        lcd.write_str(" ").unwrap();
    }
    assert_eq!(pressed(&bench, &[2, 3]), None);
    assert_eq!(bench.module().rows()[0].trim_end(), "0 1 2 3 4");
    assert_eq!(bench.module().violations(), []);
}

#[test]
fn a_look_at_idle_buttons_is_two_transactions() {
    let bench = plate();
    pressed(&bench, &[]);
    let before = bench.transactions();
    pressed(&bench, &[]);
    assert_eq!(bench.transactions() - before, 2);
}

#[test]
fn a_brown_out_at_any_moment_gives_no_false_key_and_the_buttons_come_back() {
    for writes in 0..150 {
        let bench = plate();
        let bus = I2cBus::mcp23017(i2c(&bench), 0x20, PinMap::ADAFRUIT_SHIELD);
        let mut lcd = Lcd::builder(bus, bench.delay()).init().unwrap();
        let mut screen = lcd.screen();
        bench.inject_after(writes, Event::Glitch(Glitch::ExpanderReset));
        for text in ["Some ", "text, ", "and more"] {
            // A look that the brown-out hits fails.
            let key = BUTTONS.pressed(&mut i2c(&bench)).ok().flatten();
            assert_eq!(key, None, "after {writes}");
            screen.write_str(text);
            let _ = lcd.draw(&mut screen);
        }
        lcd.restore(&mut screen).unwrap();
        assert_eq!(
            [&[][..], &[3]].map(|pins| pressed(&bench, pins)),
            [None, Some(Key::Up)],
            "after {writes}"
        );
        assert_eq!(bench.module().rows()[0], "Some text, and m");
    }
}

#[test]
fn a_key_on_an_output_is_never_down_and_hides_no_other() {
    let bench = plate();
    let bus = I2cBus::mcp23017(i2c(&bench), 0x20, PinMap::ADAFRUIT_SHIELD);
    Lcd::builder(bus, bench.delay()).init().unwrap();
    let buttons = ExpanderButtons::mcp23017(0x20, [(0, Key::Up), (7, Key::Down), (15, Key::Back)]);
    for (pins, key) in [(&[][..], None), (&[0], Some(Key::Up))] {
        bench.set_buttons(pins);
        assert_eq!(buttons.pressed(&mut i2c(&bench)), Ok(key));
    }
}
