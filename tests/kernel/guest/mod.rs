//! Linux in QEMU, with two parallel ports and a shell that the host types into.

mod display;
mod image;
mod trace;

use std::io::{BufRead, BufReader, Write as _};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

pub use display::{Display, WIRINGS};
pub use image::{Image, installed};
use trace::Trace;
pub use trace::{Register, Write};

/// Where the second port is, as a PCI card's would be. The first is at 0x378.
pub const HIGH_ADDRESS: u16 = 0xE010;
/// On the kernel's command line, so that a program can tell that its ports are emulated.
pub const MARK: &str = "parport-test-guest";

/// Only a hang takes this long, however loaded the machine is.
const PATIENCE: Duration = Duration::from_secs(180);

/// QEMU would outlive a test that is killed, or that keeps its guest in a static.
const UNTIL_INPUT_ENDS: &str = r#"exec "$0" "$@" < <(cat; kill -KILL $$)"#;

/// A running guest. Dropping it ends QEMU.
pub struct Guest {
    console: Console,
    trace: Trace,
}

/// What a command left behind.
#[derive(Debug)]
pub struct Run {
    pub code: u8,
    pub stdout: String,
    pub stderr: String,
    /// All writes to either port since the command before.
    pub writes: Vec<Write>,
}

impl Guest {
    /// Boots `image`. No module is loaded yet.
    pub fn boot(image: Image) -> Self {
        let log = image.folder.path().join("trace");
        let mut qemu = Command::new("bash");
        qemu.args(["-c", UNTIL_INPUT_ENDS])
            .arg(installed("qemu-system-x86_64", "qemu-system-x86"))
            .args("-accel tcg -m 512 -nodefaults -nic none -display none -no-reboot".split(' '))
            .args("-serial stdio -parallel null -chardev null,id=high -device".split(' '))
            .arg(format!("isa-parallel,chardev=high,index=1,irq=5,iobase={HIGH_ADDRESS}"))
            .args("-trace parallel_ioport_write -msg timestamp=on -D".split(' '))
            .arg(&log)
            .arg("-kernel")
            .arg(&image.kernel)
            .arg("-initrd")
            .arg(&image.initrd)
            .arg("-append")
            // The HPET keeps the host's time. The TSC is calibrated, badly on a loaded host,
            // where the check of the timer's interrupt can fail too.
            .arg(format!(
                "console=ttyS0 loglevel=1 panic=-1 clocksource=hpet tsc=reliable no_timer_check {MARK}"
            ));
        let mut console = Console::start(&mut qemu);
        console.reply("the boot");
        // The image's folder goes now. The trace lives on, as both sides have it open.
        Self {
            console,
            trace: Trace::open(&log),
        }
    }

    /// Runs one line of shell, which may use the functions of `init.sh`.
    #[track_caller]
    pub fn try_run(&mut self, command: &str) -> Run {
        assert!(!command.contains('\n'), "more than one line: {command}");
        writeln!(self.console.qemu.stdin.as_ref().unwrap(), "{command}").unwrap();
        let reply = self.console.reply(command);
        let [stdout, stderr, code] = reply.split("<<next>>").collect::<Vec<_>>()[..] else {
            panic!("`{command}` gave {reply}");
        };
        Run {
            code: code.parse().unwrap(),
            stdout: stdout.into(),
            stderr: stderr.into(),
            writes: self.trace.news(),
        }
    }

    /// Runs one line of shell that must succeed.
    #[track_caller]
    pub fn run(&mut self, command: &str) -> Run {
        let run = self.try_run(command);
        assert_eq!(run.code, 0, "`{command}`:\n{}{}", run.stdout, run.stderr);
        run
    }

    /// Loads the drivers afresh for the port at 0x378, which the kernel probes with many writes.
    pub fn load_drivers(&mut self) -> Run {
        self.run("unload_all && load parport && load parport_pc io=0x378 irq=7 && load ppdev")
    }
}

struct Console {
    qemu: Child,
    lines: Receiver<String>,
}

impl Console {
    fn start(qemu: &mut Command) -> Self {
        let mut qemu = qemu
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let output = BufReader::new(qemu.stdout.take().unwrap());
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || {
            let mut lines = output.split(b'\n').map_while(Result::ok);
            lines.try_for_each(|line| sender.send(String::from_utf8_lossy(&line).into_owned()))
        });
        Self { qemu, lines }
    }

    /// All that the guest says until it is ready for a command.
    #[track_caller]
    fn reply(&mut self, to: &str) -> String {
        let (start, mut text) = (Instant::now(), String::new());
        loop {
            match self
                .lines
                .recv_timeout(PATIENCE.saturating_sub(start.elapsed()))
            {
                Ok(line) => match line.strip_suffix("<<ready>>") {
                    Some(last) => return text + last,
                    None => text = text + &line + "\n",
                },
                Err(error) => panic!("no end to `{to}` ({error}); the guest said:\n{text}"),
            }
        }
    }
}

impl Drop for Console {
    fn drop(&mut self) {
        self.qemu.stdin = None;
        let _ = self.qemu.wait();
    }
}
