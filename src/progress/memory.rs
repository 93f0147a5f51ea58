//! How much memory this process holds, and how much it may have.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

/// Half of the machine's memory, or of what a container, a batch system or `ulimit` grants.
pub(super) fn default_memory_limit() -> u64 {
    static HALF: LazyLock<u64> = LazyLock::new(|| {
        let mut system = System::new();
        system.refresh_memory();
        // 0 means that the platform does not tell.
        let machine = Some(system.total_memory()).filter(|&bytes| bytes > 0).unwrap_or(8 << 30);
        let granted = [cgroup_limit(Path::new("/")), ulimit()];
        granted.into_iter().flatten().fold(machine, u64::min) / 2
    });
    *HALF
}

/// The resident set, without the program's own code where the system tells them apart.
pub(super) fn held() -> Option<u64> {
    // On Linux sysinfo would raise the process's limit on open files, which a library must not do.
    if cfg!(target_os = "linux") {
        return own_status("RssAnon:").or_else(|| own_status("VmRSS:"));
    }
    let (mut system, own) = (System::new(), sysinfo::get_current_pid().ok()?);
    let memory = ProcessRefreshKind::nothing().with_memory();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[own]), false, memory);
    Some(system.process(own)?.memory())
}

fn own_status(label: &str) -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let size = status.lines().find_map(|line| line.strip_prefix(label))?;
    size.trim_end_matches("kB").trim().parse::<u64>().ok()?.checked_mul(1024)
}

/// What `ulimit -v` and `ulimit -d` leave. They also count what is only reserved, such as stacks.
fn ulimit() -> Option<u64> {
    #[cfg(unix)]
    {
        use rustix::process::{Resource, getrlimit};
        let left = |(resource, label)| {
            Some(getrlimit(resource).current?.saturating_sub(own_status(label).unwrap_or(0)))
        };
        [(Resource::As, "VmSize:"), (Resource::Data, "VmData:")].into_iter().filter_map(left).min()
    }
    #[cfg(not(unix))]
    None
}

/// The least limit on the process's control group and those above it, in either version.
fn cgroup_limit(root: &Path) -> Option<u64> {
    let groups = fs::read_to_string(root.join("proc/self/cgroup")).ok()?;
    let limit = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (mount, files): (_, &[&str]) = match controllers {
            "" => ("sys/fs/cgroup", &["memory.max", "memory.high"]),
            _ if controllers.split(',').any(|name| name == "memory") => {
                ("sys/fs/cgroup/memory", &["memory.limit_in_bytes"])
            }
            _ => return None,
        };
        // A container has its own group at the top, and no folder by that group's full name.
        let folders = Path::new(group.trim_start_matches('/')).ancestors();
        let paths = folders.flat_map(|folder| files.iter().map(move |file| folder.join(file)));
        let read = |path| fs::read_to_string(root.join(mount).join(path)).ok()?.trim().parse().ok();
        paths.filter_map(read).min()
    };
    groups.lines().filter_map(limit).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn limit(groups: &str, files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        let files = files.iter().map(|(path, text)| (format!("sys/fs/cgroup/{path}"), *text));
        for (path, text) in files.chain([("proc/self/cgroup".into(), groups)]) {
            let path = root.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, format!("{text}\n")).unwrap();
        }
        cgroup_limit(root.path())
    }

    #[test]
    fn the_least_limit_above_the_process_counts_and_no_other() {
        let second_version = [
            ("slurm/job/step/memory.max", "max"),
            ("slurm/job/memory.max", "4000"),
            ("slurm/memory.max", "9000"),
            ("slurm/other/memory.max", "10"),
            ("user.slice/memory.high", "700"),
        ];
        assert_eq!(limit("0::/slurm/job/step", &second_version), Some(4000));
        assert_eq!(limit("0::/user.slice/a:b.scope", &second_version), Some(700));
        assert_eq!(limit("0::/", &second_version), None);
        let first_version =
            [("memory/memory.limit_in_bytes", "8000"), ("memory/job/memory.limit_in_bytes", "500")];
        assert_eq!(limit("5:cpu:/\n4:memory:/job\n0::/", &first_version), Some(500));
        assert_eq!(limit("5:cpu:/job\n4:memory:/docker/1f", &first_version), Some(8000));
    }
}
