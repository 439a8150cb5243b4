//! Displays on I²C. Start from [`I2cBus`]; the other types are its settings and its chips.

mod aip31068;
mod chip;
mod control_byte;
mod expander;
mod master;
mod mcp230xx;
mod outputs;
mod pace;
mod pcf8574;
mod rgb;
mod st7032;
mod us2066;

pub use aip31068::Aip31068;
pub use expander::Expander;
pub use master::I2cBus;
pub use pace::Clock;
pub use rgb::RgbBacklight;

pub use crate::controller::st7032::{St7032, Supply};
pub use crate::controller::us2066::{SegmentOrder, Us2066};
