//! Links all that the others must not, to show that the check for it can fail. Also holds the
//! RAM figures, as the sizes of two symbols.
#![no_std]
#![no_main]

use core::hint::black_box;

use hd44780_wo::{FourBit, Lcd, Screen};

/// Its pins and its delay take no room.
type Display = Lcd<FourBit<board::Rs, board::Enable, board::Data>, board::Delay>;

static RAM_OF_LCD: [u8; size_of::<Display>()] = [1; _];
static RAM_OF_SCREEN: [u8; size_of::<Screen>()] = [2; _];

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        black_box((&RAM_OF_LCD, &RAM_OF_SCREEN));
        let bus = FourBit::new(board.rs, board.enable, board.data);
        let mut screen = Lcd::builder(bus, board.delay).init().unwrap().screen();
        let index = (black_box(1.5_f32) * black_box(2.5)) as usize;
        write!(screen, "{}", black_box([1, 2, 3])[index]).ok()?;
        black_box(&screen);
        None
    })
}
