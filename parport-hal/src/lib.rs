//! The PC parallel port as embedded-hal pins and delays
#![no_std]
