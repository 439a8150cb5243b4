//! Writing to what may be a stalled pipe or terminal, without holding up the program's end.

use std::io::{self, Write};
use std::os::fd::AsFd;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;
use rustix::termios::isatty;

/// A pipe that has any room takes this much without blocking: POSIX's least `PIPE_BUF` is 512.
const PIECE_BYTES: usize = if cfg!(target_os = "linux") { 4096 } else { 512 };
/// How long a slow reader still has after the signal.
const LAST_CALL: Duration = Duration::from_millis(300);
const LOOK_EVERY: Timespec = Timespec {
    tv_sec: 0,
    tv_nsec: 100_000_000,
};

static SIGNALLED: OnceLock<Instant> = OnceLock::new();

/// Tells every outlet that a signal has asked the program to stop.
pub(crate) fn stop_waiting() {
    SIGNALLED.get_or_init(Instant::now);
}

/// Whether a signal has asked the program to stop, and the time for last words is over.
pub(crate) fn is_too_late() -> bool {
    SIGNALLED.get().is_some_and(|at| at.elapsed() > LAST_CALL)
}

/// An unbuffered writer that waits for a full pipe or terminal only until [`stop_waiting`].
///
/// From then on it drops what does not fit, so that the program ends in its usual, orderly way.
#[derive(Debug)]
pub(crate) struct Outlet<F>(pub(crate) F);

impl<F: AsFd> Write for Outlet<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        loop {
            let is_over = is_too_late();
            let patience = if is_over {
                Timespec::default()
            } else {
                LOOK_EVERY
            };
            let mut watched = [PollFd::new(&self.0, PollFlags::OUT)];
            match poll(&mut watched, Some(&patience)) {
                Ok(0) if is_over => return Ok(bytes.len()),
                Ok(0) | Err(Errno::INTR) => continue,
                // Whatever else is wrong, the write will name it.
                _ => {}
            }
            // A terminal promises room for one byte, and no second signal would end the write.
            let is_delicate = SIGNALLED.get().is_some() && isatty(&self.0);
            let most = if is_delicate { 1 } else { PIECE_BYTES };
            return match rustix::io::write(&self.0, &bytes[..bytes.len().min(most)]) {
                // The terminal has been closed. It is for SIGHUP to end the program.
                Err(Errno::IO) if has_hung_up(&self.0) => Ok(bytes.len()),
                written => Ok(written?),
            };
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn has_hung_up(file: impl AsFd) -> bool {
    let mut watched = [PollFd::new(&file, PollFlags::OUT)];
    poll(&mut watched, Some(&Timespec::default())).is_ok()
        && watched[0].revents().contains(PollFlags::HUP)
}
