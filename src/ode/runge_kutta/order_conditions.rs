//! The order conditions.
