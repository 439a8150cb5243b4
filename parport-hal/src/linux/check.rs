//! Everything that can be learnt about a ppdev device without claiming it.

use std::fs::{self, File, Metadata};
use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::path::Path;
use std::string::{String, ToString};
use std::{format, io};

use super::OpenErrorKind::{NoDevice, NoPort, NotPpdev, PermissionDenied};
use super::{OpenError, Owner, ioctl};

const PPDEV_MAJOR: u32 = 99;
const LP_MAJOR: u32 = 6;
const USB_MAJOR: u32 = 180;

/// Finds what stands in the way of opening a ppdev device. Unlike opening, it moves no pin.
pub fn check(path: impl AsRef<Path>) -> Result<(), OpenError> {
    Unclaimed::open(path.as_ref()).map(drop)
}

/// A device that has a port behind it, and that nobody else is known to use.
pub(super) struct Unclaimed {
    /// Holds the lock that keeps other users of this crate away from the port.
    pub(super) lock: File,
    pub(super) number: u32,
    pub(super) can_tristate: bool,
}

impl Unclaimed {
    pub(super) fn open(path: &Path) -> Result<Self, OpenError> {
        // Look before opening: opening a FIFO or a serial port can hang, or disturb a device.
        let metadata = fs::metadata(path).map_err(|error| explain(path, error))?;
        let number = port_number(path, &metadata)?;
        // Before any ioctl, as ppdev serves none while somebody waits for the port.
        if let Some(owner) = Owner::claiming(number) {
            return Err(OpenError::busy(path.display(), Some(owner)));
        }
        let lock = open_device(path)?;
        let lock = try_lock(lock, path).map_err(|owner| OpenError::busy(path.display(), owner))?;
        let can_tristate = ioctl::can_tristate(&lock).map_err(|error| {
            if error.raw_os_error() == Some(libc::ENODEV) {
                no_port(path).caused_by(error)
            } else {
                OpenError::other(path.display(), error)
            }
        })?;
        Ok(Self {
            lock,
            number,
            can_tristate,
        })
    }
}

pub(super) fn open_device(path: &Path) -> Result<File, OpenError> {
    File::options()
        .read(true)
        .write(true)
        .open(path)
        .map_err(|error| explain(path, error))
}

/// Locks `device`, or says who has. The kernel's own claim cannot be tried without waiting for it.
pub(super) fn try_lock(device: File, path: &Path) -> Result<File, Option<Owner>> {
    if ioctl::lock(&device).is_err_and(|error| error.kind() == io::ErrorKind::WouldBlock) {
        drop(device);
        return Err(Owner::with_open(path));
    }
    Ok(device)
}

fn port_number(path: &Path, metadata: &Metadata) -> Result<u32, OpenError> {
    let device = metadata.rdev();
    let what = match metadata
        .file_type()
        .is_char_device()
        .then(|| libc::major(device))
    {
        Some(PPDEV_MAJOR) => return Ok(libc::minor(device)),
        Some(LP_MAJOR) => "it is the printer driver's, which gives no access to pins",
        Some(USB_MAJOR) => "a USB printer cable gives no access to pins (a PCIe card does)",
        Some(_) => "it is some other device",
        None if metadata.is_file() => "it is a plain file",
        None => "it is no character device",
    };
    Err(OpenError::new(
        NotPpdev,
        format_args!(
            "{} is not a ppdev device: {what}; use one like /dev/parport0",
            path.display()
        ),
    ))
}

fn no_port(path: &Path) -> OpenError {
    OpenError::new(
        NoPort,
        format_args!(
            "{} has no parallel port behind it: run `sudo modprobe parport_pc`, \
             and enable the port in the firmware setup",
            path.display()
        ),
    )
}

fn explain(path: &Path, error: io::Error) -> OpenError {
    let name = path.display();
    match error.raw_os_error() {
        Some(libc::ENXIO) if Path::new("/sys/class/ppdev").exists() => no_port(path),
        Some(libc::ENOENT | libc::ENXIO | libc::ENODEV) => OpenError::new(
            NoDevice,
            format_args!("{name}: no such device: {}", cure_for_absence(path)),
        ),
        Some(libc::EACCES | libc::EPERM) => OpenError::new(
            PermissionDenied,
            format_args!("no permission to open {name}: {}", cure_for_refusal(path)),
        ),
        _ => return OpenError::other(name, error),
    }
    .caused_by(error)
}

fn cure_for_absence(path: &Path) -> String {
    // No module would bring a file of any other name.
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let is_a_port = name.contains("parport") || path.exists();
    let ports = super::ports().unwrap_or_default();
    match ports.iter().find(|port| port.device().exists()) {
        Some(port) => format!("check the name; there is {}", port.device().display()),
        None if !is_a_port => "check the name; a parallel port is one like /dev/parport0".into(),
        None if ports.is_empty() => "run `sudo modprobe ppdev` and `sudo modprobe parport_pc`, \
                                     and enable the port in the firmware setup"
            .into(),
        None => "run `sudo modprobe ppdev`".into(),
    }
}

fn cure_for_refusal(path: &Path) -> String {
    let Ok(metadata) = fs::metadata(path) else {
        return "a folder on the way to it is closed to you".into();
    };
    let groups = fs::read_to_string("/etc/group").unwrap_or_default();
    cure_by_group(&groups, metadata.gid(), metadata.mode())
}

/// Nobody should be told to join root's group.
fn cure_by_group(groups: &str, id: u32, mode: u32) -> String {
    const GROUP_READ_WRITE: u32 = 0o060;
    let group = group_name(groups, id);
    if id != 0 && mode & GROUP_READ_WRITE == GROUP_READ_WRITE {
        format!(
            "it belongs to group {group}; run `sudo usermod -aG {group} $USER` and log in again"
        )
    } else {
        format!(
            "it belongs to group {group} and is closed to users; run as root, \
             or add the udev rule KERNEL==\"parport*\", GROUP=\"lp\", MODE=\"0660\" and join lp"
        )
    }
}

/// The name that `groups`, in the format of `/etc/group`, gives to `id`; or else the number.
fn group_name(groups: &str, id: u32) -> String {
    let name = groups.lines().find_map(|line| {
        let mut fields = line.split(':');
        let name = fields.next()?;
        (fields.nth(1)?.parse() == Ok(id)).then_some(name)
    });
    name.map_or_else(|| id.to_string(), String::from)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_group_is_found_among_any_other_lines() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..1000 {
            let noise: String = (0..40)
                .filter_map(|_| random.choice(['a', 'x', ':', ',', '#', '\n']))
                .collect();
            let id = random.u32(1..);
            let groups = format!("root:x:0:\n{noise}\nlp:x:{id}:a,b\n{noise}");
            assert_eq!(group_name(&groups, id), "lp");
            assert_eq!(group_name(&noise, id), id.to_string());
        }
    }

    #[test]
    fn only_a_group_that_helps_is_recommended() {
        let cure = |id, mode| cure_by_group("root:x:0:\nlp:x:7:\n", id, mode);
        assert!(cure(7, 0o660).contains("usermod -aG lp"));
        for (id, mode) in [(0, 0o660), (7, 0o640), (7, 0o600)] {
            assert!(cure(id, mode).contains("udev rule"), "{id} {mode:o}");
        }
    }

    #[test]
    fn an_errno_gets_its_kind_and_its_cure() {
        for (code, kind, words) in [
            (libc::ENOENT, NoDevice, "parport"),
            (libc::EACCES, PermissionDenied, "a folder on the way"),
            (
                libc::EMFILE,
                super::super::OpenErrorKind::Other,
                "cannot open",
            ),
        ] {
            let error = explain(
                Path::new("/nowhere/port"),
                io::Error::from_raw_os_error(code),
            );
            assert_eq!(error.kind(), kind);
            assert!(error.to_string().contains(words), "{error}");
        }
    }

    #[test]
    fn a_lock_that_is_held_names_its_holder() {
        let path = std::env::temp_dir().join(format!("parport-hal-lock-{}", std::process::id()));
        let open = || File::create(&path).unwrap();
        let first = try_lock(open(), &path).unwrap();
        let owner = try_lock(open(), &path).unwrap_err().unwrap();
        drop(first);
        let is_free_again = try_lock(open(), &path).is_ok();
        fs::remove_file(&path).unwrap();

        assert!(is_free_again);
        assert_eq!(owner.pid(), Some(std::process::id()));
        assert_eq!(
            owner.name(),
            fs::read_to_string("/proc/self/comm").unwrap().trim()
        );
        let message = OpenError::busy("it", Some(owner.clone())).to_string();
        let expected = format!(
            "it is busy: {} (pid {}) has it",
            owner.name(),
            std::process::id()
        );
        assert!(message.starts_with(&expected), "{message}");
    }
}
