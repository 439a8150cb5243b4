//! The MCP23008 (DS21919E, p. 6) and the MCP23017 (DS21952B, pp. 5 and 17).

use embedded_hal::i2c::SevenBitAddress;

use super::chip::Frame;
use super::expander::{Expander, Framer, Layout, Model};
use super::master::I2cBus;
use super::outputs::Outputs;
use super::pace::Pace;
use crate::bus::pin_map::PinMap;
use crate::transfer::{Act, ExpanderStep, Transfer};

// The MCP23008's table 1-2. The MCP23017's table 1-6 has each of them twice.
const IODIR: u8 = 0x00;
const IOCON: u8 = 0x05;
const OLAT: u8 = 0x0A;

/// In IOCON: the register pointer stays where it is, or on an MCP23017, goes back and forth between
/// the two ports' registers.
const SEQOP: u8 = 0x20;

/// An MCP23017 has each register twice: port A's, and then port B's.
const fn of_port(register: u8, port: usize) -> u8 {
    2 * register + port as u8
}

const A: usize = 0;
const B: usize = 1;

/// GPA7 or GPB7, which as an input can corrupt SDA (DS20001952D).
const OUTPUT_ONLY: u8 = 0x80;

impl<I> I2cBus<I, Expander> {
    /// A backpack with an MCP23008, mostly at 0x20. Pins that the map does not use are inputs.
    ///
    /// After a brown-out, text lands in its other registers, and may turn inputs into outputs until
    /// the next [`heal`](crate::Lcd::heal) or [`restore`](crate::Lcd::restore).
    pub fn mcp23008(i2c: I, address: SevenBitAddress, map: PinMap) -> Self {
        let model = Model {
            frame: mcp23008,
            layout: Layout::RegisterAndBytes,
        };
        Self::new(i2c, address, Expander::new(model, 0xFF, map))
    }

    /// A board with an MCP23017, mostly at 0x20. Pins that the map does not use are inputs, except
    /// GPA7 and GPB7, which must not be: they are held high, so wire no button to them.
    ///
    /// The registers stay at their power-up addresses (BANK = 0), as other software expects. The
    /// chip then takes its ports in turn, so it is half as fast as the other expanders. A
    /// brown-out does to it what it does to an [MCP23008](Self::mcp23008).
    pub fn mcp23017(i2c: I, address: SevenBitAddress, map: PinMap) -> Self {
        let (frame, layout): (Framer, _) = match (map.used() & !map.backlights()).to_le_bytes() {
            [_, 0] => (one_port::<A>, Layout::Pairs),
            [0, _] => (one_port::<B>, Layout::Pairs),
            _ => (both_ports, Layout::RegisterAndPairs),
        };
        let mut chip = Expander::new(Model { frame, layout }, 0xFFFF, map);
        // High leaves an LED dark that an input would, as on Adafruit's plate.
        for outputs in [&mut chip.outputs].into_iter().chain(&mut chip.port_b) {
            *outputs = Outputs::new(outputs.port, !outputs.port.used());
        }
        Self::new(i2c, address, chip)
    }
}

fn mcp23008(chip: &mut Expander, transfer: &Transfer<'_>, pace: &Pace, frame: &mut Frame) {
    match transfer.act {
        Act::Nothing | Act::Expander(ExpanderStep::Addresses) => {}
        Act::Expander(ExpanderStep::Mode) => frame.push_pair(IOCON, SEQOP),
        Act::Expander(ExpanderStep::Directions) => {
            frame.push_pair(IODIR, !chip.outputs.port.used())
        }
        _ => {
            frame.push(OLAT);
            let padding = Layout::RegisterAndBytes.padding(pace.gap);
            chip.outputs.frame(transfer, padding, frame);
        }
    }
}

/// An MCP23017 with RS, E and the data on one port. The other may have a backlight switch.
fn one_port<const PORT: usize>(
    chip: &mut Expander,
    transfer: &Transfer<'_>,
    pace: &Pace,
    frame: &mut Frame,
) {
    mcp23017(chip, transfer, pace, frame, |levels, frame| {
        match frame.bytes.len() as u8 % pace.longest_transaction {
            0 => frame.push_pair(of_port(OLAT, PORT), levels[PORT]),
            _ => frame.push_pair(levels[1 - PORT], levels[PORT]),
        }
        // The backlight is switched by a single value, which would not pass the other port.
        if frame.bytes.len() == 2 && matches!(transfer.act, Act::Idle(_) | Act::StaticLines(_)) {
            frame.push_pair(levels[1 - PORT], levels[PORT]);
        }
    });
}

fn both_ports(chip: &mut Expander, transfer: &Transfer<'_>, pace: &Pace, frame: &mut Frame) {
    mcp23017(chip, transfer, pace, frame, |[a, b], frame| {
        if frame.bytes.is_empty() {
            frame.push(of_port(OLAT, A));
        }
        frame.push_pair(a, b);
    });
}

/// Frames a set-up, or gives each value of the two ports to `push`.
fn mcp23017(
    chip: &mut Expander,
    transfer: &Transfer<'_>,
    pace: &Pace,
    frame: &mut Frame,
    mut push: impl FnMut([u8; 2], &mut Frame),
) {
    let Some(port_b) = &mut chip.port_b else {
        return;
    };
    match transfer.act {
        // With BANK set, IOCON is where an MCP23008 has it. This clears BANK; where it is clear, it
        // only disables port B's interrupts.
        Act::Expander(ExpanderStep::Addresses) => frame.push_pair(IOCON, 0),
        Act::Expander(ExpanderStep::Mode) => frame.push_pair(of_port(IOCON, A), SEQOP),
        Act::Expander(ExpanderStep::Directions) => {
            let [a, b] = [chip.outputs.port, port_b.port].map(|port| !(port.used() | OUTPUT_ONLY));
            frame.push(of_port(IODIR, A));
            frame.push_pair(a, b);
        }
        _ => {
            let padding = Layout::Pairs.padding(pace.gap);
            let (mut a, mut b) = (Frame::to(frame.address), Frame::to(frame.address));
            port_b.follow(&chip.outputs);
            port_b.frame(transfer, padding, &mut b);
            chip.outputs.frame(transfer, padding, &mut a);
            (a.bytes.iter().zip(&b.bytes)).for_each(|(&a, &b)| push([a, b], frame));
        }
    }
}
