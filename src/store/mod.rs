//! What is kept in files: the configuration, sessions, the state between runs, and shards.

mod atomic;
mod checkpoint;
mod completion;
mod config;
mod error;
#[cfg(test)]
mod fuzz;
mod gallery;
mod keys;
mod session;
mod shard;
mod state;
mod text;

pub(crate) use atomic::{folder_of, is_stream, open_old, write_atomically};
pub(crate) use checkpoint::CheckpointFile;
pub(crate) use completion::{complete_path, expand_home};
pub(crate) use config::{Config, Palette, Pictures, Protocol};
pub(crate) use error::StoreError;
pub(crate) use gallery::gallery;
pub(crate) use session::{Session, SessionFile, View};
pub(crate) use shard::{ShardFile, merge};
pub(crate) use state::StateFolder;

/// The platform's folders for this program. There are none without a home folder.
fn folders() -> Option<directories::ProjectDirs> {
    directories::ProjectDirs::from("", "", "topes")
}
