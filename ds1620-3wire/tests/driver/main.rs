//! The driver against the model, and the model against the datasheet.

mod common;
mod hand;
mod mishaps;

mod asynch;
mod bus;
mod delays;
mod eeprom;
mod faults;
mod measuring;
mod model;
mod model_rules;
mod noise;
mod polling;
mod silicon;
mod temperature;
mod two_chips;
