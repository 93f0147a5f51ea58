//! Writes that leave the old file or the new one, and never a part of either.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::StoreError;

/// How long the workbench waits for a lock, since its keys wait too.
pub(super) const MOMENT: Duration = Duration::from_secs(2);

/// Replaces the file that `path` leads to, and keeps its permissions. A [stream](is_stream) is
/// written to, and never replaced.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), StoreError> {
    replace(path, bytes).map_err(|cause| StoreError::Unwritable { path: path.into(), cause })
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if is_stream(path) {
        return stream(path)?.write_all(bytes);
    }
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let target = follow(path)?;
    let folder = folder_of(&target);
    // Created as any new file is, so that the umask applies and an error names no temporary file.
    let create = |name: &Path| File::create_new(name);
    let mut new = tempfile::Builder::new().prefix(".topes-").make_in(folder, create)?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file_mut().write_all(bytes)?;
    new.as_file().sync_all()?;
    new.persist(&target)?;
    // The rename is done; not every file system can flush a folder.
    File::open(folder).and_then(|folder| folder.sync_all()).ok();
    Ok(())
}

/// Whether `path` is a device, a pipe, or a file that the caller has opened for us, as in
/// `/dev/stdout >> log`. A folder counts too, and fails when it is opened.
pub(crate) fn is_stream(path: &Path) -> bool {
    let is_descriptor = |link: PathBuf| {
        let folder = folder_of(&link).canonicalize().unwrap_or_default();
        folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"))
    };
    fs::metadata(path).is_ok_and(|there| !there.is_file())
        || links(path).any(is_descriptor)
        || standard_stream(path).is_some()
}

fn stream(path: &Path) -> io::Result<File> {
    standard_stream(path).map_or_else(|| File::options().append(true).open(path), Ok)
}

/// Standard output or error, if `path` is its file. Opened anew, it would have a position of its
/// own, and what is printed next would write over it.
fn standard_stream(path: &Path) -> Option<File> {
    #[cfg(unix)]
    {
        use std::os::fd::AsFd;
        use std::os::unix::fs::MetadataExt;
        let identity = |file: io::Result<fs::Metadata>| file.ok().map(|x| (x.dev(), x.ino()));
        let wanted = identity(fs::metadata(path))?;
        let both = [io::stdout().as_fd(), io::stderr().as_fd()].map(|fd| fd.try_clone_to_owned());
        both.into_iter().flatten().map(File::from).find(|x| identity(x.metadata()) == Some(wanted))
    }
    #[cfg(not(unix))]
    None
}

/// `path`, and each place that its symbolic links lead to, up to the system's limit.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(41)
}

/// The end of a chain of symbolic links, which need not exist yet.
fn follow(path: &Path) -> io::Result<PathBuf> {
    let end = links(path).last().filter(|end| !end.is_symlink());
    end.ok_or_else(|| io::Error::other("its symbolic links form a loop"))
}

/// The folder that holds `path`, also if that is a bare name.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Runs `update` while no other copy of topes updates a file beside `path`.
///
/// Where folders cannot be locked, or a stopped copy holds the lock for longer than `patience`, it
/// runs all the same.
pub(super) fn exclusively<T>(path: &Path, patience: Duration, update: impl FnOnce() -> T) -> T {
    #[cfg(unix)]
    let _lock = follow(path).and_then(|target| File::open(folder_of(&target))).inspect(|folder| {
        use rustix::fs::{FlockOperation::NonBlockingLockExclusive, flock};
        for _ in 0..patience.as_millis() / 10 {
            if flock(folder, NonBlockingLockExclusive) != Err(rustix::io::Errno::WOULDBLOCK) {
                break;
            }
            std::thread::sleep(Duration::from_millis(10));
        }
    });
    #[cfg(not(unix))]
    let _ = (path, patience);
    update()
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn a_link_stays_a_link_and_the_file_keeps_its_mode() {
        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("file"), folder.path().join("link"));
        symlink("file", &link).unwrap();
        write_atomically(&link, b"first").unwrap();
        fs::set_permissions(&file, PermissionsExt::from_mode(0o640)).unwrap();
        write_atomically(&link, b"second").unwrap();
        assert_eq!(fs::read(&file).unwrap(), b"second");
        assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
        assert!(link.is_symlink());
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    }

    #[test]
    fn a_failure_names_the_file_and_leaves_it_whole() {
        let folder = tempfile::tempdir().unwrap();
        let (file, circle) = (folder.path().join("file"), folder.path().join("circle"));
        fs::write(&file, "old").unwrap();
        fs::set_permissions(&file, PermissionsExt::from_mode(0o444)).unwrap();
        symlink("circle", &circle).unwrap();
        for path in [&file, &circle, &file.join("inside"), folder.path()] {
            let message = write_atomically(path, b"new").unwrap_err().to_string();
            assert!(message.starts_with(&format!("cannot write {}: ", path.display())));
            assert!(!message.contains(".topes-"), "{message}");
        }
        assert_eq!(fs::read(&file).unwrap(), b"old");
    }
}
