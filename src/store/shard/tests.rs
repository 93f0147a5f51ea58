//! Shards are written, resumed and merged.
