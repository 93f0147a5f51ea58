//! Writes that leave the old file or the new one, and never a part of either.

use std::fs::{self, File};
use std::io::{self, Write};
#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::StoreError;

/// How long the workbench waits for a lock, since its keys wait too.
pub(super) const MOMENT: Duration = Duration::from_secs(2);

/// Replaces the file that `path` leads to, and keeps its permissions, owner and group. A
/// [stream](is_stream) is written to, and never replaced.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), StoreError> {
    replace(path, bytes).map_err(|cause| StoreError::Unwritable { path: path.into(), cause })
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if is_stream(path) {
        return stream(path)?.write_all(bytes);
    }
    let old = open_old(path)?;
    let before = old.as_ref().map(File::metadata).transpose()?;
    let target = follow(path)?;
    let folder = folder_of(&target);
    // Created as any new file is, so that the umask applies and an error names no temporary file.
    let mut options = File::options();
    options.write(true).create_new(true);
    #[cfg(unix)]
    options.mode(before.as_ref().map_or(0o666, |before| before.mode() & 0o777));
    let mut new =
        tempfile::Builder::new().prefix(".topes-").make_in(folder, |name| options.open(name))?;
    new.as_file_mut().write_all(bytes)?;
    let has_owner = before.is_none_or(|before| make_alike(new.as_file(), &before));
    new.as_file().sync_all()?;
    if let Some(old) = old.filter(|_| !has_owner) {
        return overwrite(old, bytes).map_err(|cause| match new.keep() {
            Ok((_, copy)) => {
                io::Error::other(format!("{cause}; it is whole in {}", copy.display()))
            }
            Err(_) => cause,
        });
    }
    new.persist(&target)?;
    // The rename is done; not every file system can flush a folder.
    File::open(folder).and_then(|folder| folder.sync_all()).ok();
    Ok(())
}

/// The file at `path`, if there is one. A rename would replace one that the user may not write.
pub(crate) fn open_old(path: &Path) -> io::Result<Option<File>> {
    match fs::metadata(path) {
        Ok(old) if old.permissions().readonly() => {
            Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"))
        }
        Ok(_) => File::options().write(true).open(path).map(Some),
        Err(_) => Ok(None),
    }
}

/// Gives a file the owner, the group and the permissions of another, and tells whether it has the
/// first two. Some file systems keep no permissions, and refuse to set them.
fn make_alike(file: &File, model: &fs::Metadata) -> bool {
    #[cfg(unix)]
    if file.metadata().is_ok_and(|own| (own.uid(), own.gid()) != (model.uid(), model.gid()))
        && std::os::unix::fs::fchown(file, Some(model.uid()), Some(model.gid())).is_err()
    {
        return false;
    }
    file.set_permissions(model.permissions()).ok();
    true
}

/// The only way to keep another user's file theirs. Meanwhile a whole copy lies beside it.
fn overwrite(mut file: File, bytes: &[u8]) -> io::Result<()> {
    file.write_all(bytes)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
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
