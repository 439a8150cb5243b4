//! What the guest boots: Debian's kernel, and an archive of the files that it needs.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;

const MODULES: [&str; 4] = ["parport", "parport_pc", "ppdev", "lp"];

/// A kernel and its initial file system.
pub struct Image {
    pub(super) kernel: PathBuf,
    pub(super) initrd: PathBuf,
    pub(super) folder: tempfile::TempDir,
}

impl Image {
    /// Packs busybox, the port's modules and `programs`, each under its name in `/bin`.
    pub fn build(programs: &[(&str, PathBuf)]) -> Self {
        let cache = kernel_files();
        let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        let root = folder.path().join("root");
        for name in ["dev", "etc", "proc", "sys", "tmp"] {
            fs::create_dir_all(root.join(name)).unwrap();
        }
        for module in MODULES {
            let file = find(&cache, &format!("{module}.ko"));
            copy(&file, &root.join("modules").join(file.file_name().unwrap()));
        }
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

/// The folder with the kernel and its modules. The package is downloaded once, and not installed.
fn kernel_files() -> PathBuf {
    let cache = Path::new(env!("CARGO_TARGET_TMPDIR")).join("debian-kernel");
    if cache.exists() {
        return cache;
    }
    let download = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let modules = MODULES.map(|module| format!("'*/{module}.ko*'")).join(" ");
    shell(
        download.path(),
        &format!(
            "package=$(apt-cache depends linux-image-amd64 | grep -om1 'linux-image-[0-9].*') \
               && apt-get download \"$package\" \
               || {{ echo 'no kernel package: on Debian, run `sudo apt-get update`' >&2; exit 1; }}
             mkdir files && dpkg-deb --fsys-tarfile ./*.deb \
               | tar -x -C files --transform 's,.*/,,' --wildcards '*/vmlinuz*' {modules}"
        ),
    );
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
