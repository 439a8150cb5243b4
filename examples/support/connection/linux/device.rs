//! What stands in the way of opening a device file.

use std::fs::{self, File, Metadata};
use std::io::ErrorKind;
use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use rustix::io::Errno;

/// One kind of device, and the advice that goes with it.
pub(super) struct Family {
    /// As in "is not a GPIO chip".
    pub(super) noun: &'static str,
    /// How its files' paths begin, below `/dev`.
    pub(super) prefix: &'static str,
    /// Its name in sysfs.
    pub(super) subsystem: &'static str,
    /// The group that usually may use it.
    pub(super) group: &'static str,
    /// How to get one, or to find it.
    pub(super) cure_for_absence: &'static str,
}

impl Family {
    /// All that this machine has.
    pub(super) fn devices(&self) -> Vec<PathBuf> {
        let (folder, prefix) = self.folder_and_prefix();
        let entries = fs::read_dir(Path::new("/dev").join(folder));
        let mut paths: Vec<_> = (entries.into_iter().flatten().flatten())
            .filter(|entry| entry.file_name().to_string_lossy().starts_with(prefix))
            .map(|entry| entry.path())
            .collect();
        // By length first, so that 2 comes before 10.
        paths.sort_by_key(|path| (path.as_os_str().len(), path.clone()));
        paths
    }

    /// Fails unless `path` is such a device, and this user may open it. Nothing reaches a wire.
    pub(super) fn check(&self, path: &Path) -> Result<()> {
        let explain = |error| self.explain(path, error);
        // Look before opening: opening a FIFO or a serial port can hang, or disturb a device.
        let is_device = fs::metadata(path)
            .map_err(explain)?
            .file_type()
            .is_char_device();
        if !is_device || subsystem(path).is_some_and(|found| found != self.subsystem) {
            bail!(
                "{} is not {}: {}",
                path.display(),
                self.noun,
                self.alternatives()
            );
        }
        let opened = File::options().read(true).write(true).open(path);
        opened.map(drop).map_err(explain)
    }

    fn folder_and_prefix(&self) -> (&'static str, &'static str) {
        self.prefix.split_once('/').unwrap_or(("", self.prefix))
    }

    fn explain(&self, path: &Path, error: std::io::Error) -> anyhow::Error {
        let name = path.display();
        match Errno::from_io_error(&error) {
            Some(Errno::NOENT | Errno::NXIO | Errno::NODEV) => {
                anyhow!("{name}: no such device: {}", self.alternatives())
            }
            _ if error.kind() == ErrorKind::PermissionDenied => {
                anyhow!(
                    "no permission to open {name}: {}",
                    self.cure_for_refusal(path)
                )
            }
            _ => anyhow!("cannot open {name}: {error}"),
        }
    }

    /// The cure stands even if there are others: a Raspberry Pi always has the buses of its HDMI.
    fn alternatives(&self) -> String {
        let devices = self.devices();
        let names: Vec<_> = devices.iter().map(|path| path.to_string_lossy()).collect();
        match names.is_empty() {
            true => self.cure_for_absence.into(),
            false => format!(
                "check the name; there is {}.\nOtherwise: {}",
                names.join(", "),
                self.cure_for_absence
            ),
        }
    }

    fn cure_for_refusal(&self, path: &Path) -> String {
        let (group, (_, prefix)) = (self.group, self.folder_and_prefix());
        match fs::metadata(path).map(|metadata| admitted_group(&metadata)) {
            Ok(Some(owner)) => format!(
                "it belongs to group {owner}; run `sudo usermod -aG {owner} $USER` and log in again"
            ),
            Ok(None) => format!(
                "it is closed to users; run as root, or add the udev rule \
                 KERNEL==\"{prefix}*\", GROUP=\"{group}\", MODE=\"0660\", run \
                 `sudo groupadd -f {group} && sudo usermod -aG {group} $USER`, and reboot"
            ),
            Err(_) => "a folder on the way to it is closed to you".into(),
        }
    }
}

/// The group whose members may read and write the file, unless that is root's.
fn admitted_group(metadata: &Metadata) -> Option<String> {
    const READ_AND_WRITE: u32 = 0o060;
    if metadata.gid() == 0 || metadata.mode() & READ_AND_WRITE != READ_AND_WRITE {
        return None;
    }
    let id = metadata.gid().to_string();
    let groups = fs::read_to_string("/etc/group").unwrap_or_default();
    let entry = groups
        .lines()
        .find(|line| line.split(':').nth(2) == Some(&id));
    Some(
        entry
            .and_then(|line| line.split(':').next())
            .unwrap_or(&id)
            .into(),
    )
}

/// Where sysfs describes the character device at `path`.
pub(super) fn sysfs_folder(path: &Path) -> Option<PathBuf> {
    let metadata = fs::metadata(path).ok()?;
    let number = metadata
        .file_type()
        .is_char_device()
        .then(|| metadata.rdev())?;
    let (major, minor) = (rustix::fs::major(number), rustix::fs::minor(number));
    Some(format!("/sys/dev/char/{major}:{minor}").into())
}

/// The part of the kernel that serves the device at `path`, whatever the file is called.
pub(crate) fn subsystem(path: &Path) -> Option<String> {
    link_name(&sysfs_folder(path)?.join("subsystem"))
}

/// The last name of what a symbolic link points to.
pub(super) fn link_name(link: &Path) -> Option<String> {
    Some(fs::read_link(link).ok()?.file_name()?.to_str()?.into())
}
