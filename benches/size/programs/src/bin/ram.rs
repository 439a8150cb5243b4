//! The sizes of the drivers. Neither the pins, nor the I²C master, nor the delay take any room.
#![no_std]
#![no_main]

use board::{Backpack, Data, Delay, Enable, Rs};
use hd44780_wo::{FourBit, Lcd, NbLcd, Screen};

board::figures! {
    RAM_OF_LCD = size_of::<Lcd<FourBit<Rs, Enable, Data>, Delay>>();
    RAM_OF_SCREEN = size_of::<Screen>();
    RAM_OF_BACKPACK = size_of::<Lcd<Backpack, Delay>>();
    RAM_OF_NB = size_of::<NbLcd<Backpack, Delay>>();
}
