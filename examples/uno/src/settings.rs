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
    has_new_limits: bool,
    unit: Unit,
    /// The lowest reading and the highest.
    extremes: Option<(Temperature, Temperature)>,
}

impl Settings {
    pub fn menu(&mut self, ui: &mut Ui) {
        self.edit_limit(ui, label!("Low"), Limit::Low);
        self.edit_limit(ui, label!("High"), Limit::High);
        self.other_items(ui);
    }

    #[inline(never)] // so that its variables are off the stack while a limit is drawn
    fn other_items(&mut self, ui: &mut Ui) {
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

    fn edit_limit(&mut self, ui: &mut Ui, label: Label, limit: Limit) {
        let Some((low, high)) = &mut self.limits else {
            return ui.value(label, Some(label!("?")));
        };
        // Each ends at the other, so they cannot cross.
        let (least, most, value) = match limit {
            Limit::Low => (Temperature::MIN, *high, low),
            Limit::High => (*low, Temperature::MAX, high),
        };
        let (unit, (zero, step)) = (self.unit, zero_and_step(self.unit));
        let scale = Scale::new(tenths(least, unit)..=tenths(most, unit))
            .with_step(step)
            .with_decimals(1)
            .with_unit(symbol(unit));
        let mut number = tenths(*value, unit);
        if ui.number(label, &mut number, scale) {
            *value = Temperature::from_half_degrees((number - zero) / step).unwrap_or(*value);
            self.has_new_limits = true;
        }
    }

    /// Gives the limits once, when the user has confirmed a new one.
    pub fn take_new_limits(&mut self) -> Option<Limits> {
        let (low, high) = self
            .limits
            .filter(|_| core::mem::take(&mut self.has_new_limits))?;
        Limits::new(low, high).ok()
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
