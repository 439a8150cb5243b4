//! Where a port keeps its state, and how its pins reach it.

use core::{cell::RefCell, fmt};

use embedded_hal::delay::DelayNs;

use crate::state::State;
use crate::{Error, Registers};

/// Where a [`ParallelPort`](crate::ParallelPort) keeps its state: [`Boxed`] or [`Local`].
///
/// It is sealed. Name it only to be generic over both kinds of port:
///
/// ```
/// use parport_hal::{Error, Handle, ParallelPort, Pins, Storage};
///
/// fn start<S: Storage>(port: &ParallelPort<S>) -> Result<(), Error<S::Error>> {
///     all_low(port.split()?)
/// }
///
/// fn all_low<H: Handle>(mut pins: Pins<H>) -> Result<(), Error<H::Error>> {
///     pins.data.write(0)
/// }
/// ```
pub trait Storage: Sealed {
    /// The back end's error.
    type Error: fmt::Debug;
    /// The port's delay.
    type Delay: DelayNs + Clone;
    /// What each pin holds.
    type Handle<'a>: Handle<Error = Self::Error>
    where
        Self: 'a;

    #[doc(hidden)]
    fn handle(&self) -> Self::Handle<'_>;
    #[doc(hidden)]
    fn delay(&self) -> Self::Delay;
}

/// How a pin reaches its port: [`Boxed`] or `&`[`Local`]. Sealed, like [`Storage`].
pub trait Handle: Clone + Sealed {
    /// The back end's error.
    type Error: fmt::Debug;

    #[doc(hidden)]
    type Registers: Registers<Error = Self::Error>;
    #[doc(hidden)]
    fn with<T>(
        &self,
        action: impl FnOnce(&mut State<Self::Registers>) -> Result<T, Error<Self::Error>>,
    ) -> Result<T, Error<Self::Error>>;
    #[doc(hidden)]
    fn is_same_port(&self, other: &Self) -> bool;
}

// Users can name `Boxed` and `Local` but never hold one, so they cannot call the hidden methods.
pub trait Sealed {}

/// The storage of `ParallelPort::boxed` and `ParallelPort::open`: on the heap, behind a mutex.
///
/// It is the default for every type parameter, so the pins are plain `Output` and `Input`. Only a
/// build with the standard library can make one.
#[derive(Clone)]
#[non_exhaustive]
pub struct Boxed {
    #[cfg(any(feature = "std", all(feature = "linux", target_os = "linux")))]
    pub(crate) state: crate::boxed::SharedState,
}

impl fmt::Debug for Boxed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Boxed").finish_non_exhaustive()
    }
}

/// The storage of [`ParallelPort::new`](crate::ParallelPort::new): no heap and no atomics.
///
/// The pins borrow the port, as in `Output<&'a Local<R>>`, and so stay on its thread:
///
/// ```compile_fail,E0277
/// let port = parport_hal::ParallelPort::new(parport_hal::sim::Bench::default());
/// let strobe = port.split().unwrap().strobe;
/// std::thread::scope(|scope| drop(scope.spawn(move || drop(strobe))));
/// ```
pub struct Local<R: Registers> {
    state: RefCell<State<R>>,
    delay: R::Delay,
}

impl<R: Registers> Local<R> {
    pub(crate) fn new(registers: R) -> Self {
        let state = State::new(registers);
        Self {
            delay: state.delay(),
            state: RefCell::new(state),
        }
    }

    pub(crate) fn into_registers(self) -> R {
        self.state.into_inner().into_registers()
    }
}

impl<R: Registers> fmt::Debug for Local<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Local").finish_non_exhaustive()
    }
}

impl<R: Registers> Sealed for Local<R> {}

impl<R: Registers> Storage for Local<R> {
    type Error = R::Error;
    type Delay = R::Delay;
    type Handle<'a>
        = &'a Self
    where
        Self: 'a;

    fn handle(&self) -> &Self {
        self
    }

    fn delay(&self) -> R::Delay {
        self.delay.clone()
    }
}

impl<R: Registers> Sealed for &Local<R> {}

impl<R: Registers> Handle for &Local<R> {
    type Error = R::Error;
    type Registers = R;

    fn with<T>(
        &self,
        action: impl FnOnce(&mut State<R>) -> Result<T, Error<R::Error>>,
    ) -> Result<T, Error<R::Error>> {
        let mut state = self.state.try_borrow_mut().map_err(|_| Error::Reentered)?;
        action(&mut state)
    }

    fn is_same_port(&self, other: &Self) -> bool {
        core::ptr::eq(*self, *other)
    }
}
