//! Writes that leave the old file or the new one, and never a part of either.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::StoreError;

/// Replaces the file that `path` leads to, and keeps its permissions.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), StoreError> {
    replace(path, bytes).map_err(|cause| StoreError::Unwritable { path: path.into(), cause })
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    match &old {
        // A device or a pipe is written to, never replaced; a folder fails here.
        Some(old) if !old.is_file() => return fs::write(path, bytes),
        Some(old) if old.permissions().readonly() => {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        _ => {}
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

/// The end of a chain of symbolic links, which need not exist yet.
fn follow(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..40 {
        match fs::read_link(&path) {
            Ok(next) => path = folder_of(&path).join(next),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

/// The folder that holds `path`, also if that is a bare name.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Runs `update` while no other copy of topes updates a file beside `path`.
///
/// Where folders cannot be locked, or a stopped copy holds the lock, it runs all the same.
pub(super) fn exclusively<T>(path: &Path, update: impl FnOnce() -> T) -> T {
    #[cfg(unix)]
    let _lock = follow(path).and_then(|target| File::open(folder_of(&target))).inspect(|folder| {
        use rustix::fs::{FlockOperation::NonBlockingLockExclusive, flock};
        for _ in 0..200 {
            if flock(folder, NonBlockingLockExclusive) != Err(rustix::io::Errno::WOULDBLOCK) {
                break;
            }
            std::thread::sleep(std::time::Duration::from_millis(10));
        }
    });
    #[cfg(not(unix))]
    let _ = path;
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
