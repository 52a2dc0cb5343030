//! Programs and descriptions written against commit 24b576b.
//!
//! Do not edit them, except to correct a result that was wrong. If one fails, the change is a break.
//! A later release adds files of its own.

#[cfg(doctest)]
#[doc = include_str!("manual.md")]
mod manual {}
