//! A test pattern, and what to check if the glass shows something else.

use std::fmt::Display as Text;

use anyhow::Result;
use support::wiring::{I2cChip, Native, Wiring};
use support::{Display, Wires};

/// Nothing can be read back from the display, so the user has to look.
pub fn show(display: &mut Display, wires: &Wires) -> Result<()> {
    let geometry = display.screen.geometry();
    // `U` and `*` differ in all of DB0 to DB6, and `°` has DB7.
    let row = |number| {
        format!("{number}U*°")
            .chars()
            .chain(('a'..='z').cycle())
            .take(geometry.columns().into())
            .collect()
    };
    let rows: Vec<String> = (1..=geometry.rows()).map(row).collect();
    display.screen.write_str(&rows.join("\n"));
    display.lcd.draw(&mut display.screen)?;

    display.session.say(format_args!(
        "LOOK    display: it cannot answer; its first row should read {}",
        rows[0]
    ))?;
    let [nothing, blocks, wrong, lost] = advice(wires);
    display.session.set_status(format_args!(
        "Nothing at all:    {nothing}\n\
         A row of blocks:   {blocks}\n\
         Wrong characters:  {wrong}\n\
         Lost or doubled:   {lost}\n\
         Rows out of place: check --size"
    ));
    Ok(())
}

/// For nothing at all, a row of blocks, wrong characters, and lost ones.
fn advice(wires: &Wires) -> [String; 4] {
    const TOO_FAST: &str = "shorten the cable; give --i2c-khz the true clock, or more";
    let chip = match wires {
        Wires::Parallel(wiring) => return on_pins(wiring, "pin"),
        Wires::Gpio(wiring) => return on_pins(wiring, "line"),
        Wires::I2c { wiring, .. } => &wiring.chip,
    };
    match chip {
        I2cChip::Backpack(_, bits) => {
            let [nothing, blocks, wrong, _] = on_pins(bits, "bit");
            [
                nothing,
                format!("try another --wiring, or {blocks}"),
                wrong,
                TOO_FAST.into(),
            ]
        }
        I2cChip::Controller(native) => {
            let nothing = match native {
                Native::St7032(_) => "try another --contrast",
                _ => "check that the supply is the module's own voltage",
            };
            let other_chip = "another controller has this address; try another --wiring";
            [nothing, other_chip, "check --rom", TOO_FAST].map(String::from)
        }
    }
}

fn on_pins<P: Text>(wiring: &Wiring<P>, pin: &str) -> [String; 4] {
    let Wiring { e, rs, rw, .. } = wiring;
    let data: Vec<_> = wiring.data.iter().map(P::to_string).collect();
    let read_write = rw
        .as_ref()
        .map_or("to ground".into(), |rw| format!("{pin} {rw}"));
    [
        "turn the contrast; check 5 V and ground".into(),
        format!("check E ({pin} {e}), RS ({pin} {rs}), R/W ({read_write})"),
        format!("check the data lines ({pin}s {})", data.join(" ")),
        "shorten the cable, or add --cable-margin 2000".into(),
    ]
}
