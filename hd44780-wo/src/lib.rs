//! Write-only embedded-hal driver for HD44780 character LCDs and VFDs
#![no_std]
