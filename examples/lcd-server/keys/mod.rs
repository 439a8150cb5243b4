//! Keys from hardware. Each source has a thread, so that no key waits for the display.

mod names;
mod polled;

use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;
use embedded_hal::digital::PinState;
use support::flags::PortName;
use support::wiring::{Expander, GpioLine, I2cChip};
use support::{Connection, GpioChip, InputDevice, InputEvent, PlateButtons, PortKeypad, Wires};

pub use names::{Keys, Name, Place, Source};
pub use polled::Poller;

/// How often a source that has failed is tried again.
const RETRY_EVERY: Duration = Duration::from_secs(1);
/// As long as the library's long press.
const LONG_PRESS: Duration = Duration::from_millis(500);
/// Of one event. A mouse would give hundreds.
const MOST_CLICKS: u32 = 16;

/// Opens a source and passes its keys on, until it fails.
type Watch = Box<dyn Fn(&Keys, &mut Outlet) -> Result<()> + Send>;

/// The sources of keys, checked against the display's connection. None is open yet.
pub struct Hardware(Vec<(Keys, Watch)>);

impl Hardware {
    /// Also gives `connection` back, ready to share its port.
    pub fn new(
        all: Vec<Keys>,
        port: &PortName,
        mut connection: Connection,
    ) -> Result<(Self, Connection)> {
        let mut watches: Vec<(Keys, Watch)> = Vec::new();
        for keys in all {
            let refuse =
                |cause| support::wrong_call(format_args!("--keys {}: {cause}", keys.source));
            if watches.iter().any(|(other, _)| other.source == keys.source) {
                return Err(refuse(
                    "it is given twice; name all of its keys in one".into(),
                ));
            }
            keys.suit(connection.wires()).map_err(refuse)?;
            let watch: Watch = match (keys.source.clone(), port.clone(), connection.wires()) {
                (Source::Port, ..) => {
                    let keypad = PortKeypad::default();
                    connection = connection.with_keypad(keypad.clone());
                    Box::new(move |keys, outlet| watch_port(&keypad, keys, outlet))
                }
                (Source::Plate, PortName::I2c(bus), Wires::I2c { wiring, .. }) => {
                    let address = wiring.address;
                    Box::new(move |keys, outlet| watch_plate(&bus, address, keys, outlet))
                }
                // Nobody can press the simulator's buttons.
                (Source::Plate, ..) => continue,
                (Source::Gpio(chip), ..) => {
                    Box::new(move |keys, outlet| watch_lines(&chip, keys, outlet))
                }
                (Source::Input(path), ..) => {
                    Box::new(move |keys, outlet| watch_input(&path, keys, outlet))
                }
            };
            watches.push((keys, watch));
        }
        Ok((Self(watches), connection))
    }

    /// Calls `press` with each key's name, and `wake` when there is a warning to be received.
    pub fn start(
        self,
        press: impl Fn(&str) + Send + Sync + 'static,
        wake: impl Fn() + Send + Sync + 'static,
    ) -> Receiver<String> {
        let (sender, warnings) = channel();
        let (press, wake) = (Arc::new(press), Arc::new(wake));
        for (keys, watch) in self.0 {
            let (press, wake, sender) = (press.clone(), wake.clone(), sender.clone());
            thread::spawn(move || {
                let mut outlet = Outlet { press, told: None };
                while let Err(error) = watch(&keys, &mut outlet) {
                    let cause = support::describe(&error).replace('\n', " ");
                    if outlet.told.as_ref() != Some(&cause) {
                        let _ = sender
                            .send(format!("waiting for the keys of {}: {cause}", keys.source));
                        wake();
                    }
                    outlet.told = Some(cause);
                    thread::sleep(RETRY_EVERY);
                }
            });
        }
        warnings
    }
}

/// Where a source's keys go.
struct Outlet {
    press: Arc<dyn Fn(&str) + Send + Sync>,
    /// The trouble that the user knows of, until a key has come.
    told: Option<String>,
}

impl Outlet {
    fn press(&mut self, name: &str) {
        self.told = None;
        (self.press)(name);
    }

    fn poll(&mut self, keys: &Keys, mut look: impl FnMut() -> Result<Option<Place>>) -> Result<()> {
        let (mut poller, start) = (Poller::new(keys), Instant::now());
        loop {
            let (name, pause) = poller.update(look()?, start.elapsed());
            name.into_iter().for_each(|name| self.press(name));
            thread::sleep(pause);
        }
    }
}

impl Keys {
    /// Fails unless a display on `wires` can have these keys.
    pub fn suit(&self, wires: &Wires) -> Result<(), String> {
        match (&self.source, wires) {
            (Source::Port, Wires::Parallel(_)) => Ok(()),
            (Source::Port, _) => Err("the display is not on a parallel port".into()),
            (Source::Plate, Wires::I2c { wiring, .. })
                if matches!(&wiring.chip, I2cChip::Backpack(Expander::Mcp23017, bits)
                    if bits.outputs().all(|bit| bit.0 > 4)) =>
            {
                Ok(())
            }
            (Source::Plate, _) => {
                Err("the display is not on I²C with --wiring adafruit-shield".into())
            }
            _ => Ok(()),
        }
    }
}

fn watch_port(keypad: &PortKeypad, keys: &Keys, outlet: &mut Outlet) -> Result<()> {
    outlet.poll(keys, || {
        Ok(keypad.pressed()?.map(|contact| match contact.row {
            Some(row) => Place::Matrix(contact.column, row),
            None => Place::Number(contact.column.into()),
        }))
    })
}

fn watch_plate(bus: &Path, address: u8, keys: &Keys, outlet: &mut Outlet) -> Result<()> {
    use hd44780_wo::input::Key::{Down, Enter, Left, Right, Up};
    let mut buttons = PlateButtons::open(bus, address)?;
    outlet.poll(keys, || {
        let pressed = buttons.pressed()?;
        let mut numbered = (1..).zip([Enter, Up, Down, Left, Right]);
        Ok(numbered
            .find_map(|(number, key)| (Some(key) == pressed).then_some(Place::Number(number))))
    })
}

fn watch_lines(chip: &Path, keys: &Keys, outlet: &mut Outlet) -> Result<()> {
    let lines = Vec::from_iter(keys.names.keys().filter_map(|place| match place {
        Place::Number(line) => Some(GpioLine(*line)),
        _ => None,
    }));
    let inputs = GpioChip::open(chip)?.inputs(&lines)?;
    outlet.poll(keys, || {
        let levels = lines.iter().zip(inputs.levels()?);
        let mut low = levels.filter(|&(_, level)| level == PinState::Low);
        let only = low.next().filter(|_| low.next().is_none());
        Ok(only.map(|(line, _)| Place::Number(line.0)))
    })
}

/// The kernel debounces and repeats these.
fn watch_input(path: &Path, keys: &Keys, outlet: &mut Outlet) -> Result<()> {
    let mut device = InputDevice::open(path)?;
    let named = |code: u16| keys.names.get(&Place::Number(code.into()));
    // A key with two names, until it is known which one is meant.
    let mut undecided: Option<(u16, Instant)> = None;
    loop {
        match device.read()? {
            InputEvent::Turned(clicks) => {
                let place = if clicks > 0 {
                    Place::Clockwise
                } else {
                    Place::Anticlockwise
                };
                for _ in 0..clicks.unsigned_abs().min(MOST_CLICKS) {
                    keys.names
                        .get(&place)
                        .into_iter()
                        .for_each(|name| outlet.press(&name.short));
                }
            }
            InputEvent::Pressed(code) => match named(code) {
                Some(Name { short, long: None }) => outlet.press(short),
                Some(_) => undecided = Some((code, Instant::now())),
                None => {}
            },
            InputEvent::Repeated(code) => {
                let name = named(code).filter(|name| name.repeats());
                name.into_iter().for_each(|name| outlet.press(&name.short));
            }
            InputEvent::Released(code) => {
                let held = undecided.take_if(|&mut (down, _)| down == code);
                if let Some((name, (_, since))) = named(code).zip(held) {
                    outlet.press(name.of_press(since.elapsed() >= LONG_PRESS));
                }
            }
        }
    }
}
