//! The thermostat's menu. `cargo run --example lcd-menu` runs this file on a PC.

use ds1620_3wire::{Limit, Limits, Temperature, Unit};
use hd44780_wo::label;
use hd44780_wo::menu::{Label, Scale, Ui};
use hd44780_wo::screen::Number;

/// What the menu shows and edits.
#[derive(Default)]
pub struct Settings {
    /// The low limit and the high one, while there is a sensor. Another program may have crossed them.
    pub limits: Option<(Temperature, Temperature)>,
    unit: Unit,
    /// The lowest reading and the highest.
    extremes: Option<(Temperature, Temperature)>,
}

impl Settings {
    /// Puts the limits into `confirmed` when the user has confirmed new ones.
    pub fn menu(&mut self, ui: &mut Ui, confirmed: &mut Option<Limits>) {
        let unit = self.unit;
        if let Some((low, high)) = &mut self.limits {
            for limit in [Limit::Low, Limit::High] {
                // Each ends at the other, so they cannot cross.
                let (label, range, value) = match limit {
                    Limit::Low => (label!("Low"), (Temperature::MIN, *high), &mut *low),
                    Limit::High => (label!("High"), (*low, Temperature::MAX), &mut *high),
                };
                if edit(ui, label, value, range, unit) {
                    *confirmed = Limits::new(*low, *high).ok();
                }
            }
        }
        let units = [Unit::Celsius, Unit::Fahrenheit].map(|unit| (unit, symbol(unit)));
        ui.choice(label!("Unit"), &mut self.unit, &units);
        if let Some((lowest, highest)) = self.extremes {
            ui.value(label!("Lowest"), self.show(lowest));
            ui.value(label!("Highest"), self.show(highest));
        }
        if ui.action(label!("Forget both")) {
            self.extremes = None;
        }
    }

    /// A temperature's number and its unit.
    #[inline(never)] // it has many callers
    pub fn show(&self, temperature: Temperature) -> (Number, Label) {
        let number = Number::new(tenths(temperature, self.unit).into());
        (number.with_decimals(1), symbol(self.unit))
    }

    pub fn note_reading(&mut self, now: Temperature) {
        let (lowest, highest) = self.extremes.unwrap_or((now, now));
        self.extremes = Some((lowest.min(now), highest.max(now)));
    }
}

/// A temperature in tenths of a degree. The sensor's half degrees are exact in both units.
fn tenths(temperature: Temperature, unit: Unit) -> i16 {
    let (zero, step) = zero_and_step(unit);
    zero + temperature.half_degrees() * step
}

/// 0 °C and half a degree Celsius, in tenths of a degree of `unit`.
fn zero_and_step(unit: Unit) -> (i16, i16) {
    if unit == Unit::Fahrenheit {
        (320, 9)
    } else {
        (0, 5)
    }
}

fn symbol(unit: Unit) -> Label {
    if unit == Unit::Fahrenheit {
        label!("°F")
    } else {
        label!("°C")
    }
}

fn scale((least, most): (Temperature, Temperature), unit: Unit) -> Scale<i16> {
    Scale::new(tenths(least, unit)..=tenths(most, unit))
        .with_step(zero_and_step(unit).1)
        .with_decimals(1)
        .with_unit(symbol(unit))
}

fn edit(
    ui: &mut Ui,
    label: Label,
    limit: &mut Temperature,
    range: (Temperature, Temperature),
    unit: Unit,
) -> bool {
    let mut number = tenths(*limit, unit);
    let has_changed = ui.number(label, &mut number, scale(range, unit));
    if has_changed {
        let (zero, step) = zero_and_step(unit);
        *limit = Temperature::from_half_degrees((number - zero) / step).unwrap_or(*limit);
    }
    has_changed
}
