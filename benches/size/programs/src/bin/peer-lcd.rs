//! `bytes` on the crate `lcd`.
#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use lcd::{DisplayBlink, DisplayCursor, DisplayMode, FunctionDots, FunctionLine};

struct Hardware(board::Board);

impl lcd::Hardware for Hardware {
    fn rs(&mut self, high: bool) {
        let _ = self.0.rs.set_state(high.into());
    }

    fn enable(&mut self, high: bool) {
        let _ = self.0.enable.set_state(high.into());
    }

    fn data(&mut self, nibble: u8) {
        let _ = hd44780_wo::bus::DataLines::write(&mut self.0.data, nibble);
    }
}

impl lcd::Delay for Hardware {
    fn delay_us(&mut self, us: u32) {
        self.0.delay.delay_ns(us * 1_000);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        let mut lcd = lcd::Display::new(Hardware(board));
        lcd.init(FunctionLine::Line2, FunctionDots::Dots5x8);
        lcd.display(
            DisplayMode::DisplayOn,
            DisplayCursor::CursorOff,
            DisplayBlink::BlinkOff,
        );
        lcd.print("Hello,");
        lcd.position(0, 1);
        lcd.print("world");
        None
    })
}
