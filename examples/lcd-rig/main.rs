//! The test rig of DIP switches and a push button, as a prompt.

mod explain;
mod script;

use std::io::{self, IsTerminal};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use embedded_hal::delay::DelayNs;
use hd44780_wo::sim::{Mask, Rule};
use support::{Driver, Event, Flags, Session, Start};

use explain::Memory;
use script::{Command, Register};

/// As slow as a quick finger, which covers every wait of an initialisation by hand.
const BETWEEN_STROBES_MS: u32 = 10;

const HELP: &str = "0 00001111   RS 0 and an instruction, in binary or in hex: 0 0F, 0 0x0F
1 A          RS 1 and data: one character, 'some text', or a byte as above
init         initialise the display; until then it is as it was
help, quit   and # starts a comment";

const FULL: &str = "the display's memory is full: the address has run past its end; \
    0 01 clears it, and 0 80 goes back to its start";

/// Strobe single bytes into a character LCD, and see what each one does
///
/// Type RS and a byte at the prompt, or give a script on standard input, which stops at its first
/// bad line. The display is not initialised unless you say so: after power-up it is off. On a
/// 4-bit wiring each byte goes as two halves, so start with init.
#[derive(clap::Parser)]
#[command(
    name = "lcd-rig",
    version,
    after_help = format!("Lines:\n  {}\n\nExample:\n  {}", HELP.replace('\n', "\n  "),
        r"printf '0 38\n0 0F\n0 01\n1 H\n1 i\n' | lcd-rig")
)]
struct Args {
    /// Initialise the display first, as the line "init" does
    #[arg(long)]
    init: bool,

    #[command(flatten)]
    flags: Flags,
}

fn main() -> ExitCode {
    support::main(run)
}

fn run(Args { init, flags }: Args) -> Result<()> {
    let connection = flags.connection()?;
    let mut session = flags.session(connection.board())?;
    let lcd = connection.open(session.board(), Start::Untouched)?;
    let rom = session
        .board()
        .module()
        .map_or(Mask::A00, |module| module.mask());
    let is_script = !io::stdin().is_terminal();
    if is_script {
        session.stay_plain();
    } else if session.is_live() {
        session.set_status("Try 0 00001111 to switch the display on, then 1 A. Or init, or help.");
    }
    session.read_lines("RS byte> ");
    let mut rig = Rig {
        lcd,
        memory: Memory::Display,
        has_filled_a_cell: false,
        broken: None,
        rom,
        session,
    };
    if init {
        rig.obey(Command::Init)?;
    }

    let mut number = 0_u64;
    while let Some(event) = rig.session.next(Duration::MAX)? {
        let line = match event {
            Event::Input(line) => line.context("cannot read standard input"),
            Event::InputEnded => break,
            Event::Tick | Event::Key(_) | Event::FunctionKey(_) => continue,
        };
        number += 1;
        let outcome = match line.and_then(|line| script::parse(&line, rom)) {
            Ok(Some(Command::Quit)) => break,
            Ok(Some(command)) => {
                rig.obey(command)?;
                rig.check_rules()
            }
            other => other.map(drop),
        };
        match outcome {
            Err(error) if !is_script => rig.session.warn(support::describe(&error)),
            _ => outcome.with_context(|| format!("line {number}"))?,
        }
    }
    rig.session.finish()
}

struct Rig {
    lcd: Box<dyn Driver>,
    memory: Memory,
    /// Whether data has gone to a cell since an address was last set.
    has_filled_a_cell: bool,
    /// The first rule that the present line has broken, in words.
    broken: Option<String>,
    rom: Mask,
    session: Session,
}

impl Rig {
    fn obey(&mut self, command: Command) -> Result<()> {
        match command {
            Command::Strobe(register, bytes) => bytes
                .into_iter()
                .try_for_each(|byte| self.strobe(register, byte)),
            Command::Init => {
                self.lcd.reset()?;
                (self.memory, self.has_filled_a_cell) = (Memory::Display, false);
                self.session
                    .say("Initialised: display on and blank, no cursor")
            }
            Command::Help => HELP.lines().try_for_each(|line| self.session.say(line)),
            Command::Quit => Ok(()),
        }
    }

    fn strobe(&mut self, register: Register, byte: u8) -> Result<()> {
        let meaning = match register {
            Register::Instruction => {
                self.lcd.raw_command(byte)?;
                if let Some(memory) = Memory::chosen_by(byte) {
                    (self.memory, self.has_filled_a_cell) = (memory, false);
                }
                explain::instruction(byte)
            }
            Register::Data => {
                self.lcd.raw_data(byte)?;
                explain::data(byte, self.memory, self.rom)
            }
        };
        self.session.board().delay().delay_ms(BETWEEN_STROBES_MS);
        let is_sound = self.hear_the_chip();
        self.has_filled_a_cell |= is_sound && register == Register::Data;
        let rs = register as u8;
        self.session
            .say(format_args!("{rs} {byte:08b} 0x{byte:02X}  {meaning}"))
    }

    /// The simulated chip tells when an experiment has left the datasheet. `true` if it has not.
    fn hear_the_chip(&mut self) -> bool {
        let rules = self.session.board().take_broken_rules();
        let Some(rule) = rules.first() else {
            return true;
        };
        // From one cell, the address leads to no other only at the end of the memory.
        let is_full = self.has_filled_a_cell && rule.contains(&Rule::Address.to_string());
        self.broken.get_or_insert(if is_full {
            FULL.into()
        } else {
            format!(
                "that broke a rule of the datasheet: {rule}; init brings the display back into step"
            )
        });
        false
    }

    fn check_rules(&mut self) -> Result<()> {
        self.hear_the_chip();
        self.broken.take().map_or(Ok(()), |broken| bail!(broken))
    }
}
