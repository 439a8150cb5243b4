//! The blinker's firmware: a menu on a backpack, worked by one knob that bounces.

use std::time::Duration;

use hd44780_wo::sim::{Module, Panel};
use uno_simulator::{Project, STACK_MARGIN, Uno, with_backpack};

const SHORT: Duration = Duration::from_millis(100);
const LONG: Duration = Duration::from_millis(600);

#[test]
fn one_knob_sets_the_lamps_period_and_a_long_press_cancels() -> anyhow::Result<()> {
    let firmware = Project::build_only("examples/uno", &["blinker"])?.firmware("blinker")?;
    let module = with_backpack(Module::new(Panel::new(16, 2)));
    let mut uno = Uno::start(&firmware, module, Duration::from_secs(10))?;
    uno.wait(Duration::from_millis(300))?;
    uno.push_knob(SHORT)?;
    uno.turn_knob(1)?;
    for (clicks, ending) in [(-6, SHORT), (3, LONG)] {
        uno.push_knob(SHORT)?;
        uno.turn_knob(clicks)?;
        uno.push_knob(ending)?;
        assert_eq!(uno.lcd.rows(), [" Blink      [x] ", ">Period   0.4 s▒"]);
    }

    // The lamp is on the stopwatch's pin.
    let before = uno.stopwatch;
    uno.wait(Duration::from_millis(800))?;
    let lit = (uno.stopwatch - before).as_millis();
    assert!((380..420).contains(&lit), "{lit} ms");
    assert_eq!(uno.lcd.violations(), []);
    assert!(uno.free_ram() >= STACK_MARGIN, "{} B", uno.free_ram());
    Ok(())
}
