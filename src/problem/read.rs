//! Reading what people type.
