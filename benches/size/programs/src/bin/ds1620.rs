//! A fresh, checked reading from a DS1620.
#![no_std]
#![no_main]

use ds1620_3wire::{Ds1620, SplitDq};

#[cortex_m_rt::entry]
fn main() -> ! {
    board::run(|board| {
        let dq = SplitDq::new(board.data.0, board.input);
        let mut sensor = Ds1620::new(board.rs, board.enable, dq, board.delay).ok()?;
        core::hint::black_box(sensor.measure().ok());
        None
    })
}
