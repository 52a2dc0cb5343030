//! What every size is counted from.
#![no_std]
#![no_main]

probes::program!(true);
