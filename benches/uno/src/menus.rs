//! What a menu costs: the programs `menu*`, and the thermostat.

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use hd44780_wo::input::Key::{self, Down, Enter, Left, Up};
use hd44780_wo::sim::{Module, Panel};
use uno_simulator::{Firmware, Project, Uno, with_backpack};

const PROGRAMS: [&str; 7] = [
    "screen",
    "menu",
    "menu-none",
    "menu-longer",
    "menu-state",
    "menu-backpack",
    "menu-knob",
];

/// Edits the number, the toggle and the choice, and goes to the eighth item and back.
const WALK: [Key; 22] = [
    Enter, Up, Enter, Down, Enter, Down, Enter, Down, Enter, Down, Down, Down, Down, Down, Up, Up,
    Up, Up, Up, Up, Up, Left,
];
const AFTER_THE_WALK: [&str; 2] = [">Target level 1 ", " Backlight  [x]▒"];
const CLICKS: i32 = 40;

fn start(firmware: &Firmware, module: Module) -> Result<Uno> {
    let mut uno = Uno::start(firmware, module, Duration::from_secs(10))?;
    uno.wait(Duration::from_millis(400))?;
    Ok(uno)
}

fn slowest_module() -> Module {
    Module::new(Panel::new(16, 2))
}

fn check_rules(uno: &Uno) -> Result<()> {
    let broken = uno.lcd.violations().first();
    ensure!(broken.is_none(), "a menu breaks rules, first {broken:?}");
    Ok(())
}

/// Gives the slowest key's milliseconds, and the bytes of stack.
fn walk(firmware: &Firmware, module: Module) -> Result<(f64, u32)> {
    let (mut uno, mut slowest) = (start(firmware, module)?, Duration::ZERO);
    for key in WALK {
        let before = uno.stopwatch;
        uno.press(key)?;
        ensure!(uno.stopwatch > before, "a press of {key:?} was lost");
        slowest = slowest.max(uno.stopwatch - before);
    }
    let rows = uno.lcd.rows();
    ensure!(rows == AFTER_THE_WALK, "the menu shows {rows:?}");
    check_rules(&uno)?;
    Ok((slowest.as_secs_f64() * 1e3, uno.stack))
}

/// The clicks by which the count is off, after a turn each way.
fn clicks_lost(firmware: &Firmware) -> Result<u32> {
    let mut uno = start(firmware, with_backpack(slowest_module()))?;
    let (mut counted, mut lost) = (0, 0);
    for clicks in [CLICKS, -CLICKS] {
        uno.turn_knob(clicks)?;
        let row = &uno.lcd.rows()[0];
        let count: i32 = row[..4]
            .trim()
            .parse()
            .with_context(|| format!("the count is {row:?}"))?;
        lost += (count - counted).abs_diff(clicks);
        counted = count;
    }
    check_rules(&uno)?;
    Ok(lost)
}

/// The bytes of static RAM and stack, once a limit has been stored and the display healed.
fn thermostat_ram(firmware: &Firmware) -> Result<u32> {
    let mut uno = start(firmware, slowest_module())?;
    uno.wait(Duration::from_secs(2))?;
    for key in [
        Enter, Enter, Up, Enter, Down, Down, Enter, Down, Enter, Down, Down,
    ] {
        uno.press(key)?;
    }
    uno.wait(Duration::from_secs(2))?;
    ensure!(
        uno.sensor.eeprom_writes() == 1,
        "the thermostat stored no limit"
    );
    Ok(firmware.static_ram + uno.stack)
}

/// Prints the table, and gives the rows that pass their limits.
pub fn measure() -> Result<Vec<String>> {
    let project = Project::build_only("benches/uno/programs", &PROGRAMS)?;
    let [screen, menu, none, longer, state, backpack, knob] =
        PROGRAMS.map(|name| project.firmware(name));
    let (screen, menu, none, longer) = (screen?, menu?, none?, longer?);
    let thermostat =
        Project::build_only("examples/uno", &["thermostat-uno"])?.firmware("thermostat-uno")?;
    let (on_pins, stack) = walk(&menu, slowest_module())?;
    let (_, longer_stack) = walk(&longer, slowest_module())?;
    let (on_a_backpack, _) = walk(&backpack?, with_backpack(slowest_module()))?;

    println!("| Menus on a 16x2 display | Measured | Limit |\n|---|--:|--:|");
    let mut faults = Vec::new();
    let mut row = |name: &str, figure: f64, limit: u32| {
        println!("| {name} | {} | {limit} |", (figure * 10.0).round() / 10.0);
        if figure > limit.into() {
            faults.push(format!("over its limit: {name}"));
        }
    };
    let more = |larger: u32, smaller| f64::from(larger.saturating_sub(smaller));
    let flash = |larger: &Firmware, smaller: &Firmware| more(larger.flash, smaller.flash);
    row("Flash for a menu of 8 items, B", flash(&menu, &none), 4600);
    row("Flash for 8 more, B", flash(&longer, &menu), 500);
    row("Flash for keys and clock, B", flash(&none, &screen), 1200);
    row("RAM for the menu's state, B", state?.static_ram.into(), 32);
    let static_ram = more(longer.static_ram, menu.static_ram);
    row("Static RAM for 8 more items, B", static_ram, 0);
    row("Stack for 8 more items, B", more(longer_stack, stack), 16);
    row(
        "The thermostat's flash, B",
        thermostat.flash.into(),
        22 * 1024,
    );
    let ram = thermostat_ram(&thermostat)?;
    row("Its static RAM and stack, B", ram.into(), 1000);
    row("From key to finished screen, on pins, ms", on_pins, 6);
    row("The same on a PCF8574 at 100 kHz, ms", on_a_backpack, 20);
    row("Clicks of a knob lost", clicks_lost(&knob?)?.into(), 0);
    Ok(faults)
}
