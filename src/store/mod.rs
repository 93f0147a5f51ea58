//! Configuration, session and shard files.
