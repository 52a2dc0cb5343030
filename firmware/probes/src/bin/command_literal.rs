//! The same command as a literal.
#![no_std]
#![no_main]

probes::program!(probes::opaque(0x8Bu8) != 0);
