//! Links all that the others must not, to show that the check for it can fail.
#![no_std]
#![no_main]

use core::hint::black_box;

use hd44780_wo::{FourBit, Lcd};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        let bus = FourBit::new(board.rs, board.enable, board.data);
        let mut screen = Lcd::builder(bus, board.delay).init().unwrap().screen();
        let index = (black_box(1.5_f32) * black_box(2.5)) as usize;
        write!(screen, "{}", black_box([1, 2, 3])[index]).ok()?;
        black_box(&screen);
        None
    })
}
