//! The builder, and the three runners: each takes the protocol's jobs to their end in its own way.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod builder;
mod polled;
mod show;

#[cfg(feature = "async")]
pub use asynch::AsyncLcd;
pub use blocking::Lcd;
pub use builder::Builder;
pub use polled::NbLcd;
#[cfg(feature = "async")]
pub use show::AsyncShow;
pub use show::Show;
