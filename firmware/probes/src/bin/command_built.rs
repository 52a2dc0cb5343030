//! A command from the builder.
#![no_std]
#![no_main]

segspec::chip!("aip1635");

probes::program! {{
    let command = aip1635::DisplayControl::new().on().brightness(aip1635::Brightness::Duty10of16);
    probes::opaque(command.bits()) != 0
}}
