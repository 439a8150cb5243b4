//! One pin type for every back end, with pins that own their port and can change threads.

use std::boxed::Box;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{fmt, io};

use embedded_hal::delay::DelayNs;

use crate::state::State;
use crate::storage::Sealed;
use crate::{Boxed, Error, Handle, ParallelPort, Registers, Storage};

type AnyRegisters = Box<dyn Registers<Error = io::Error, Delay = Delay> + Send>;
pub(crate) type SharedState = Arc<Mutex<State<AnyRegisters>>>;

impl ParallelPort {
    /// A port on any back end, with pins that are `'static`, `Send` and `Sync`.
    ///
    /// The back end leaves no mark on the types, so a program can choose it at run time. Its errors
    /// become [`io::Error`]s, from which [`io::Error::downcast`] gets them back. It is dropped with
    /// the last of the port and its pins.
    pub fn boxed<R>(registers: R) -> Self
    where
        R: Registers + Send + 'static,
        R::Error: Into<Box<dyn std::error::Error + Send + Sync>>,
        R::Delay: Send + Sync + 'static,
    {
        let registers: AnyRegisters = Box::new(Erased(registers));
        Self::with_storage(Boxed {
            state: Arc::new(Mutex::new(State::new(registers))),
        })
    }
}

impl Boxed {
    fn lock(&self) -> MutexGuard<'_, State<AnyRegisters>> {
        // A back end that panics leaves its register marked unknown, so the state is still true.
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Sealed for Boxed {}

impl Storage for Boxed {
    type Error = io::Error;
    type Delay = Delay;
    type Handle<'a> = Self;

    fn handle(&self) -> Self {
        self.clone()
    }

    fn delay(&self) -> Delay {
        self.lock().delay()
    }
}

impl Handle for Boxed {
    type Error = io::Error;
    type Registers = AnyRegisters;

    fn with<T>(
        &self,
        action: impl FnOnce(&mut State<AnyRegisters>) -> Result<T, Error<io::Error>>,
    ) -> Result<T, Error<io::Error>> {
        action(&mut self.lock())
    }

    fn is_same_port(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.state, &other.state)
    }
}

/// The delay of a boxed port: its back end's, under one name. Waiting does not lock the port.
pub struct Delay(Box<dyn AnyDelay>);

trait AnyDelay: DelayNs + Send + Sync {
    fn duplicate(&self) -> Delay;
}

impl<D: DelayNs + Clone + Send + Sync + 'static> AnyDelay for D {
    fn duplicate(&self) -> Delay {
        Delay(Box::new(self.clone()))
    }
}

impl Clone for Delay {
    fn clone(&self) -> Self {
        self.0.duplicate()
    }
}

impl fmt::Debug for Delay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Delay").finish_non_exhaustive()
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }
}

struct Erased<R>(R);

impl<R> Registers for Erased<R>
where
    R: Registers,
    R::Error: Into<Box<dyn std::error::Error + Send + Sync>>,
    R::Delay: Send + Sync + 'static,
{
    type Error = io::Error;
    type Delay = Delay;

    fn read_data(&mut self) -> io::Result<u8> {
        self.0.read_data().map_err(into_io_error)
    }

    fn write_data(&mut self, value: u8) -> io::Result<()> {
        self.0.write_data(value).map_err(into_io_error)
    }

    fn read_status(&mut self) -> io::Result<u8> {
        self.0.read_status().map_err(into_io_error)
    }

    fn read_control(&mut self) -> io::Result<u8> {
        self.0.read_control().map_err(into_io_error)
    }

    fn write_control(&mut self, value: u8) -> io::Result<()> {
        self.0.write_control(value).map_err(into_io_error)
    }

    fn can_tristate(&mut self) -> io::Result<bool> {
        self.0.can_tristate().map_err(into_io_error)
    }

    fn delay(&self) -> Delay {
        Delay(Box::new(self.0.delay()))
    }
}

fn into_io_error(error: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> io::Error {
    error
        .into()
        .downcast()
        .map_or_else(io::Error::other, |error| *error)
}
