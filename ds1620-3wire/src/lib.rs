//! embedded-hal driver for the DS1620 thermometer and thermostat
#![no_std]
