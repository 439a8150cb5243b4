//! `/dev/i2c-N`.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, ErrorKind};
use std::os::linux::net::SocketAddrExt;
use std::os::unix::fs::MetadataExt;
use std::os::unix::net::{SocketAddr, UnixDatagram};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use linux_embedded_hal::i2cdev::core::I2CDevice;
use linux_embedded_hal::i2cdev::linux::{LinuxI2CDevice, LinuxI2CError};
use rustix::io::Errno;

use super::device::{Family, link_name, sysfs_folder};
use crate::board::Answer;
use crate::exit::InUse;

const FAMILY: Family = Family {
    noun: "an I²C bus",
    prefix: "i2c-",
    subsystem: "i2c-dev",
    group: "i2c",
    cure_for_absence: "run `sudo modprobe i2c-dev`; on a Raspberry Pi, \
                       enable I²C with `sudo raspi-config nonint do_i2c 0`",
};

/// An I²C bus. It calls only the addresses that it is given.
pub struct I2cAdapter {
    path: PathBuf,
    devices: BTreeMap<u8, LinuxI2CDevice>,
    reservations: Vec<UnixDatagram>,
}

impl I2cAdapter {
    /// The buses that this machine has.
    pub fn devices() -> Vec<PathBuf> {
        FAMILY.devices()
    }

    /// Checks that the bus can be opened. It sends nothing.
    pub fn open(path: &Path) -> Result<Self> {
        FAMILY.check(path)?;
        Ok(Self {
            path: path.to_owned(),
            devices: BTreeMap::new(),
            reservations: Vec::new(),
        })
    }

    /// The driver's name for it, and its clock.
    pub fn describe(&self) -> String {
        let name = self.attribute("name").unwrap_or_default();
        let clock = self
            .khz()
            .map_or("clock not known".into(), |khz| format!("{khz} kHz"));
        format!("{}, {clock}", String::from_utf8_lossy(&name).trim_end())
    }

    /// The bus's clock, if the device tree tells it. Rounding up errs on the safe side.
    pub(crate) fn khz(&self) -> Option<u32> {
        let cell = self.attribute("device/of_node/clock-frequency")?;
        let hertz = u32::from_be_bytes(cell.try_into().ok()?);
        (hertz > 0).then(|| hertz.div_ceil(1000))
    }

    /// Keeps the other programs of this project from `address`, and fails if a driver has it.
    ///
    /// Linux lets any number of programs write to one address, and their halves of bytes would
    /// mix. A lock on the file would bar the bus's other addresses too. The name of an abstract
    /// socket has one owner, needs no folder, and is free again however its owner ends.
    pub(crate) fn reserve(&mut self, address: u8) -> Result<()> {
        self.device(address)?;
        let name = format!(
            "hd44780-wo/i2c/{}/{address}",
            fs::metadata(&self.path)?.rdev()
        );
        match SocketAddr::from_abstract_name(name).and_then(|name| UnixDatagram::bind_addr(&name)) {
            Ok(socket) => self.reservations.push(socket),
            Err(error) if error.kind() == ErrorKind::AddrInUse => bail!(InUse(format!(
                "{} is in use: another program drives that display; stop it first",
                self.place(address)
            ))),
            // A service that may not have sockets still gets its display.
            Err(_) => {}
        }
        Ok(())
    }

    /// Sends `bytes` in one transaction. `None` means that the bus cannot, and has sent nothing.
    ///
    /// That is so if it speaks only SMBus, or if they are too many: a CP2112 takes 61.
    pub(crate) fn write(&mut self, address: u8, bytes: &[u8]) -> Result<Option<Answer>> {
        let outcome = self.device(address)?.write(bytes).map_err(io::Error::from);
        match outcome.as_ref().map_err(Errno::from_io_error) {
            Err(Some(Errno::OPNOTSUPP | Errno::INVAL)) => Ok(None),
            _ => self.answer(address, outcome).map(Some),
        }
    }

    /// Sends one to three bytes with the SMBus command that puts just those on the wire.
    pub(crate) fn write_short(&mut self, address: u8, bytes: &[u8]) -> Result<Answer> {
        self.call(address, |device| match *bytes {
            [only] => device.smbus_write_byte(only),
            [first, second] => device.smbus_write_byte_data(first, second),
            [first, low, high] => {
                device.smbus_write_word_data(first, u16::from_le_bytes([low, high]))
            }
            _ => Err(io::Error::from(ErrorKind::InvalidInput).into()),
        })
    }

    /// Reads two bytes from `register` on, with an SMBus command.
    pub(crate) fn read_pair(&mut self, address: u8, register: u8) -> Result<Option<[u8; 2]>> {
        let mut pair = None;
        self.call(address, |device| {
            pair = Some(device.smbus_read_word_data(register)?.to_le_bytes());
            Ok(())
        })?;
        Ok(pair)
    }

    fn call(
        &mut self,
        address: u8,
        command: impl FnOnce(&mut LinuxI2CDevice) -> Result<(), LinuxI2CError>,
    ) -> Result<Answer> {
        let outcome = command(self.device(address)?);
        self.answer(address, outcome.map_err(io::Error::from))
    }

    fn answer(&mut self, address: u8, outcome: io::Result<()>) -> Result<Answer> {
        let Err(error) = outcome else {
            return Ok(Answer::Acknowledged);
        };
        // The next try opens the file afresh, and so finds an adapter that was plugged in again.
        self.devices.clear();
        let name = self.path.display();
        match Errno::from_io_error(&error) {
            // Drivers differ in how they report a missing acknowledge. A Pi's say EREMOTEIO.
            Some(Errno::NXIO | Errno::REMOTEIO | Errno::IO) => Ok(Answer::Silence),
            // A CP2112 says this for a missing acknowledge, and others for a bus that is held.
            Some(Errno::TIMEDOUT) => Ok(Answer::Timeout),
            Some(Errno::OPNOTSUPP) => bail!(
                "{name} can send neither these bytes nor SMBus words: use another bus, such as \
                 a USB adapter's"
            ),
            Some(Errno::AGAIN | Errno::BUSY) => bail!(
                "{name} is stuck ({error}): SDA or SCL is held low; \
                 check the pull-ups, and that the display has power"
            ),
            _ => bail!("cannot write to {}: {error}", self.place(address)),
        }
    }

    fn device(&mut self, address: u8) -> Result<&mut LinuxI2CDevice> {
        let device = match self.devices.remove(&address) {
            Some(device) => device,
            None => LinuxI2CDevice::new(&self.path, address.into())
                .map_err(|error| self.refusal(address, error.into()))?,
        };
        Ok(self.devices.entry(address).or_insert(device))
    }

    fn refusal(&self, address: u8, error: io::Error) -> anyhow::Error {
        let place = self.place(address);
        if Errno::from_io_error(&error) != Some(Errno::BUSY) {
            return anyhow!("cannot open {place}: {error}");
        }
        let cure = match self.kernel_user(address) {
            Some((driver, client)) => format!(
                "the kernel's driver {driver} has it; check --address, or free it with \
                 `echo {client} | sudo tee /sys/bus/i2c/drivers/{driver}/unbind`"
            ),
            None => "a driver of the kernel has it; check --address, or unload that".into(),
        };
        anyhow!("{place} is in use: {cure}")
    }

    /// The driver that is bound to `address`, and the kernel's name for the chip there.
    fn kernel_user(&self, address: u8) -> Option<(String, String)> {
        let bus = sysfs_folder(&self.path)?.join("device");
        let client = format!("{}-{address:04x}", link_name(&bus)?.strip_prefix("i2c-")?);
        Some((link_name(&bus.join(&client).join("driver"))?, client))
    }

    fn attribute(&self, name: &str) -> Option<Vec<u8>> {
        fs::read(sysfs_folder(&self.path)?.join(name)).ok()
    }

    fn place(&self, address: u8) -> String {
        format!("address {address:#04x} on {}", self.path.display())
    }
}

impl std::fmt::Debug for I2cAdapter {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("I2cAdapter").field(&self.path).finish()
    }
}
