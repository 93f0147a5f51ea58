//! Sessions are read, edited and saved.
