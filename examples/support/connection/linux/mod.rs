//! Linux's I²C buses, GPIO chips and input devices. Each failure names its cause and its cure.

mod device;
mod gpio;
mod i2c;
mod input;

pub(super) use device::subsystem;
pub use gpio::{GpioChip, GpioLines};
pub use i2c::I2cAdapter;
pub use input::InputDevice;
