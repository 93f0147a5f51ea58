//! What is remembered between runs: recent files, each workbench's last state, and checkpoints.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::atomic::{MOMENT, exclusively, write_atomically};
use super::session::problem_table;
use super::shard::job;
use super::text::{read_bytes, too_large};
use super::{Session, SessionFile, StoreError};
use crate::input::limits::FILE_BYTES;
use crate::problem::Problem;

/// So many recent files are listed, and at least so many last states are kept.
const KEPT: usize = 20;
/// No last state is deleted before this age, since its workbench may still be open.
const GRACE: Duration = Duration::from_secs(30 * 24 * 3600);

/// One workbench's use of the folder. Each writes a last state of its own, and never another's.
#[derive(Clone, Debug)]
pub(crate) struct StateFolder {
    folder: PathBuf,
    own: PathBuf,
}

impl StateFolder {
    /// The platform's folder, or `None` if there is no home.
    pub fn of_user() -> Option<Self> {
        let folders = super::folders()?;
        Some(Self::at(folders.state_dir().unwrap_or(folders.data_local_dir())))
    }

    /// Nothing is created until something is written.
    pub fn at(folder: &Path) -> Self {
        let start = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        let own = folder.join(format!("last-{start}-{}.toml", std::process::id()));
        Self { folder: folder.into(), own }
    }

    /// Where the checkpoint of a whole job goes, so that the same command finds it again.
    pub fn checkpoint(&self, problem: &Problem) -> PathBuf {
        let key = crc32fast::hash(problem_table(&job(problem)).to_string().as_bytes());
        self.folder.join("checkpoints").join(format!("{key:08x}.toml"))
    }

    fn create(&self) -> Result<(), StoreError> {
        let failed = |cause| StoreError::Unwritable { path: self.folder.clone(), cause };
        fs::create_dir_all(&self.folder).map_err(failed)
    }

    fn listed(&self) -> Vec<PathBuf> {
        let bytes = read_bytes(&self.folder.join("recent.json"), FILE_BYTES).unwrap_or_default();
        serde_json::from_slice(&bytes).unwrap_or_default()
    }

    /// The sessions that were opened or saved and still exist, newest first.
    pub fn recent(&self) -> Vec<PathBuf> {
        self.listed().into_iter().take(KEPT).filter(|path| path.is_file()).collect()
    }

    pub fn add_recent(&self, file: &Path) -> Result<(), StoreError> {
        self.create()?;
        let (list, file) =
            (self.folder.join("recent.json"), file.canonicalize().unwrap_or(file.into()));
        exclusively(&list, MOMENT, || {
            let earlier = self.listed();
            let paths = std::iter::once(&file).chain(earlier.iter().filter(|&path| *path != file));
            let names: Vec<_> = paths.filter_map(|path| path.to_str()).take(KEPT).collect();
            write_atomically(&list, format!("{:#}\n", serde_json::json!(names)).as_bytes())
        })
    }

    /// Records this workbench's state, to be restored after a quit or a crash. It waits for the disk.
    pub fn keep(&self, session: &Session) -> Result<(), StoreError> {
        let text = session.write("").map_err(|flaw| flaw.in_file(&self.own))?;
        if text.len() as u64 > FILE_BYTES {
            return Err(too_large(FILE_BYTES).in_file(&self.own));
        }
        self.create()?;
        if !self.own.exists() {
            let expired = |time: &SystemTime| time.elapsed().is_ok_and(|age| age > GRACE);
            for (_, path) in self.others().iter().skip(KEPT).filter(|(time, _)| expired(time)) {
                fs::remove_file(path).ok();
            }
        }
        write_atomically(&self.own, text.as_bytes())
    }

    /// The last states of other runs, newest first. Each is read when it is reached.
    pub fn earlier(&self) -> impl Iterator<Item = Session> + use<> {
        let open = |(_, path): (SystemTime, PathBuf)| Some(SessionFile::open(&path).ok()?.1);
        self.others().into_iter().filter_map(open)
    }

    fn others(&self) -> Vec<(SystemTime, PathBuf)> {
        let state = |entry: fs::DirEntry| {
            entry.file_name().to_str()?.strip_prefix("last-")?.strip_suffix(".toml")?;
            Some((entry.metadata().ok()?.modified().ok()?, entry.path()))
        };
        let entries = fs::read_dir(&self.folder).into_iter().flatten().flatten();
        let mut states: Vec<_> =
            entries.filter_map(state).filter(|(_, path)| *path != self.own).collect();
        states.sort_by(|a, b| b.cmp(a));
        states
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Draft;

    fn titled(title: &str) -> Session {
        Session { title: title.into(), ..Draft::default().into() }
    }

    #[test]
    fn two_workbenches_keep_two_states() {
        let home = tempfile::tempdir().unwrap();
        let [first, second, third] = [(); 3].map(|()| StateFolder::at(&home.path().join("state")));
        assert_eq!(third.earlier().count(), 0);
        first.keep(&titled("draft")).unwrap();
        first.keep(&titled("first")).unwrap();
        second.keep(&titled("second")).unwrap();
        fs::write(home.path().join("state/last-damaged.toml"), "[[").unwrap();
        assert_eq!(third.earlier().collect::<Vec<_>>(), [titled("second"), titled("first")]);
        assert_eq!(second.earlier().collect::<Vec<_>>(), [titled("first")]);
    }

    #[test]
    fn only_states_that_are_both_old_and_many_are_deleted() {
        let home = tempfile::tempdir().unwrap();
        for i in 0..2 * KEPT + 10 {
            let file = fs::File::create(home.path().join(format!("last-{i}.toml"))).unwrap();
            if i >= KEPT + 5 {
                file.set_modified(SystemTime::now() - 2 * GRACE).unwrap();
            }
        }
        StateFolder::at(home.path()).keep(&titled("new")).unwrap();
        assert_eq!(fs::read_dir(&home).unwrap().count(), KEPT + 5 + 1);
    }

    #[test]
    fn recent_files_come_newest_first_and_once() {
        let home = tempfile::tempdir().unwrap();
        let path = |name: &str| home.path().canonicalize().unwrap().join(name);
        for name in ["α.toml", "b\n.toml", "gone.toml", "α.toml"] {
            fs::write(path(name), "").unwrap();
            StateFolder::at(home.path()).add_recent(&path(name)).unwrap();
        }
        fs::remove_file(path("gone.toml")).unwrap();
        assert_eq!(StateFolder::at(home.path()).recent(), [path("α.toml"), path("b\n.toml")]);
    }

    #[test]
    fn a_checkpoint_belongs_to_the_job_however_it_is_typed() {
        let place = |group: &str, time_limit: &str| {
            let (group, genus, time_limit) = (group.into(), "2".into(), time_limit.into());
            let problem = Problem::read(&Draft { group, genus, time_limit, ..Draft::default() });
            StateFolder::at(Path::new("state")).checkpoint(&problem.unwrap())
        };
        assert_eq!(place("A2", ""), place("su(3)", "7d"));
        assert_ne!(place("A2", ""), place("A3", ""));
    }

    #[test]
    fn a_folder_that_cannot_be_made_is_empty() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let state = StateFolder::at(&file.path().join("state"));
        assert!(state.keep(&titled("lost")).is_err() && state.add_recent(file.path()).is_err());
        assert!(state.recent().is_empty() && state.earlier().next().is_none());
    }
}
