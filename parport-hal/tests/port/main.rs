//! The port, its pins and its back ends.

mod edges;
mod faults;
mod interrupt;
mod linux;
mod numbers;
mod pins;
mod starting;
