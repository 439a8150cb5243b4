//! What the guest boots: Debian's kernel, and an archive of the files that it needs.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Debian's modules that the tests load.
const MODULES: &str = "parport parport_pc ppdev lp i2c-algo-bit i2c-smbus i2c-dev i2c-parport i2c-stub i2c-piix4 evdev";
const FETCH: &str = include_str!("fetch.sh");
/// Ours, for hardware that QEMU lacks.
const OWN_MODULES: [(&str, &str); 3] = [
    ("keys", include_str!("keys.c")),
    ("odd-i2c", include_str!("odd-i2c.c")),
    ("port-gpio", include_str!("port-gpio.c")),
];

/// A kernel and its initial file system.
pub struct Image {
    pub(super) kernel: PathBuf,
    pub(super) initrd: PathBuf,
    pub(super) folder: tempfile::TempDir,
}

impl Image {
    /// Packs busybox, the modules and `programs`, each under its name in `/bin`.
    pub fn build(programs: &[(&str, PathBuf)]) -> Self {
        let cache = kernel_files();
        let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        let root = folder.path().join("root");
        for name in ["dev", "etc", "proc", "sys", "tmp"] {
            fs::create_dir_all(root.join(name)).unwrap();
        }
        for module in MODULES.split(' ').chain(OWN_MODULES.map(|(name, _)| name)) {
            let file = find(&cache, &format!("{module}.ko"));
            copy(&file, &root.join("modules").join(file.file_name().unwrap()));
        }
        copy(&cache.join("LCDd.conf"), &root.join("etc/LCDd.conf"));
        let busybox = ("busybox", installed("busybox", "busybox-static"));
        for (name, program) in programs.iter().chain([&busybox]) {
            copy(program, &root.join("bin").join(name));
            for library in libraries(program) {
                copy(&library, &root.join(library.strip_prefix("/").unwrap()));
            }
        }
        fs::write(root.join("init"), include_str!("init.sh")).unwrap();
        fs::set_permissions(root.join("init"), fs::Permissions::from_mode(0o755)).unwrap();
        installed("cpio", "cpio");
        shell(
            &root,
            "chmod -R a+rX . && find . | cpio --quiet -o -H newc -R 0:0 >../initrd",
        );
        fs::remove_dir_all(root).unwrap();
        Self {
            kernel: find(&cache, "vmlinuz"),
            initrd: folder.path().join("initrd"),
            folder,
        }
    }
}

/// The path of `tool`, or a failure that names the Debian `package` to install.
pub fn installed(tool: &str, package: &str) -> PathBuf {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let folders = std::env::split_paths(&path).chain(["/usr/sbin".into()]);
    let found = folders
        .map(|folder| folder.join(tool))
        .find(|file| file.is_file());
    found.unwrap_or_else(|| {
        panic!("{tool} is missing: run `sudo apt-get install --no-install-recommends {package}`")
    })
}

/// The folder with the kernel and its modules. It is made once for each recipe.
fn kernel_files() -> PathBuf {
    let mut recipe = DefaultHasher::new();
    (MODULES, FETCH, OWN_MODULES).hash(&mut recipe);
    let name = format!("debian-kernel-{:016x}", recipe.finish());
    let cache = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    if cache.exists() {
        return cache;
    }
    let download = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    for (name, source) in OWN_MODULES {
        fs::write(download.path().join(format!("{name}.c")), source).unwrap();
    }
    shell(download.path(), &format!("set -- {MODULES}\n{FETCH}"));
    // In one step, so that an interrupted download leaves no half of a cache.
    let moved = fs::rename(download.path().join("files"), &cache);
    assert!(cache.exists(), "cannot make {}: {moved:?}", cache.display());
    cache
}

fn find(folder: &Path, prefix: &str) -> PathBuf {
    let mut entries = fs::read_dir(folder).unwrap().flatten();
    let entry = entries.find(|entry| entry.file_name().to_string_lossy().starts_with(prefix));
    let entry = entry.unwrap_or_else(|| panic!("no {prefix} in {}: delete it", folder.display()));
    entry.path()
}

/// The shared libraries that `program` needs; none if it is static.
fn libraries(program: &Path) -> Vec<PathBuf> {
    let output = Command::new(installed("ldd", "libc-bin"))
        .arg(program)
        .output()
        .unwrap();
    let listing = String::from_utf8(output.stdout).unwrap();
    let paths = listing
        .split_whitespace()
        .filter(|word| word.starts_with('/'));
    paths.map(PathBuf::from).collect()
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to.parent().unwrap()).unwrap();
    fs::copy(from, to).unwrap_or_else(|error| panic!("cannot copy {}: {error}", from.display()));
}

fn shell(folder: &Path, script: &str) {
    let output = Command::new("sh")
        .args(["-c", script])
        .current_dir(folder)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
}
