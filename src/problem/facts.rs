//! What topes group reports.
