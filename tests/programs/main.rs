//! Each program, as a user runs it. `lcd-server` and `lcd-ticker` have folders of their own.

#[path = "../common/mod.rs"]
mod common;

mod gpio_thermostat;
mod lcd_bars;
mod lcd_glyphs;
mod lcd_long_runs;
mod lcd_marquee;
mod lcd_menu;
mod lcd_print;
mod lcd_rig;
mod lcd_sysmon;
mod lcd_sysmon_headless;
mod lpt_doctor;
mod short_examples;
mod tachometer;
mod tachometer_switch;
mod terminal_input;
mod thermostat;
