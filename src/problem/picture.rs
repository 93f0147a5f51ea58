//! What a picture shows.
