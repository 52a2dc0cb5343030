//! What the runtime is told about a chip: its wire, and the command for each of the driver's jobs.

use proc_macro2::TokenStream;
use quote::quote;

use super::command::{placed, word, word_bytes, word_type};
use super::{hex, ident, lookup, number, size, unsigned};
use crate::model::{BitOrder, Chip, Command, Field, Framing, Role};

pub fn timing(chip: &Chip) -> TokenStream {
    let timing = chip.timing;
    let limits = [
        ("clock_period", timing.clock_period()),
        ("clock_low", timing.clock_low),
        ("clock_high", timing.clock_high),
        ("setup", timing.setup),
        ("hold", timing.hold),
        ("start_stop", timing.start_stop),
        ("frame_gap", timing.frame_gap),
        ("clock_to_strobe", timing.clock_to_strobe),
        ("read_wait", timing.read_wait),
        ("read_period", timing.read_period()),
        ("output_delay", timing.output_delay),
        ("power_on", timing.power_on),
    ];
    let (names, values): (Vec<_>, Vec<_>) = limits
        .iter()
        .filter(|(_, time)| time.0 > 0)
        .map(|(name, time)| (ident(name), number(time.0)))
        .unzip();
    quote! {
        /// The datasheet's timing limits, in nanoseconds.
        pub const TIMING: ::segspec::Minima = ::segspec::Minima { #(#names: #values,)* ..::segspec::Minima::NONE };
    }
}

fn wire(chip: &Chip) -> TokenStream {
    let (msb_first, ack) = (chip.bus.bit_order == BitOrder::MsbFirst, chip.bus.ack);
    let addresses = chip
        .bus
        .addresses
        .map(|addresses| addresses.map(hex))
        .map(|[first, last]| quote!(addresses: Some([#first, #last]),));
    let stop_clock = chip
        .keys
        .as_ref()
        .and_then(|keys| keys.stop_clock)
        .map(number)
        .map(|clock| quote!(stop_clock: Some(#clock),));
    let word_bits = (chip.bus.framing == Framing::LatchedWord)
        .then(|| number(chip.commands[0].width))
        .map(|bits| quote!(word_bits: #bits,));
    quote! {
        rt::Wire {
            msb_first: #msb_first, ack: #ack, minima: TIMING,
            #addresses #stop_clock #word_bits ..rt::Wire::DEFAULT
        }
    }
}

/// `constant` and `terms` joined by `|`.
fn joined(constant: u32, mut terms: Vec<(TokenStream, bool)>) -> TokenStream {
    if constant != 0 || terms.is_empty() {
        let constant = hex(constant);
        terms.insert(0, (quote!(#constant), false));
    }
    let is_alone = terms.len() == 1;
    let terms = terms
        .into_iter()
        .map(|(term, is_compound)| if is_compound && !is_alone { quote!((#term)) } else { term });
    quote!(#(#terms)|*)
}

/// `command`, with each role that `value` has an expression for filled in, and the rest at `constant`.
fn filled(
    chip: &Chip,
    command: &Command,
    constant: u32,
    value: impl Fn(Role) -> Option<TokenStream>,
) -> TokenStream {
    let fields: Vec<_> =
        command.fields.iter().filter_map(|field| Some((field, value(field.role?)?))).collect();
    let constant = fields.iter().fold(constant, |constant, (field, _)| constant & !field.mask());
    let term = |field: &Field, value: TokenStream, lowest_bit| {
        // A narrow data field must not spill into its neighbours.
        let ones = (field.role == Some(Role::Data) && field.width < 8)
            .then(|| hex(field.ones()))
            .map(|ones| quote!(& #ones));
        placed(field, quote!(#value #ones), ones.is_some(), lowest_bit)
    };
    if fields.iter().any(|(field, _)| field.width > 8) {
        // Only `grid-select` can be so wide.
        let widened =
            |field: &Field, value| if field.width > 16 { quote!(#value) } else { quote!(u32::from(#value)) };
        let terms = fields.iter().map(|(field, value)| term(field, widened(field, value), 0));
        return word(chip, command, joined(constant, terms.collect()));
    }

    // Byte by byte, since a small processor makes heavy work of wider numbers.
    let bytes = (0..command.bytes() as u32).rev().map(|byte| {
        let inside = fields.iter().filter(|(field, _)| field.mask() >> (8 * byte) & 0xFF != 0);
        joined(
            constant >> (8 * byte) & 0xFF,
            inside.map(|(field, value)| term(field, value.clone(), 8 * byte)).collect(),
        )
    });
    let (padding, length) = (vec![quote!(0); word_bytes(chip) - command.bytes()], size(command.bytes()));
    if padding.is_empty() {
        quote!(rt::Word::new([#(#bytes),*]))
    } else {
        quote!(rt::Word::short([#(#bytes,)* #(#padding),*], #length))
    }
}

/// The function `name`, which makes `command` from the runtime's `Settings`.
pub fn from_settings(chip: &Chip, name: &str, command: &Command) -> TokenStream {
    let constant = command.encode(|role| (role == Role::ReadKeys).then_some((name == "read_keys").into()));
    let body = filled(chip, command, constant, |role| {
        Some(match role {
            Role::DisplayOn => quote!(settings.on),
            Role::Brightness => quote!(settings.brightness),
            Role::Mode => quote!(settings.mode),
            Role::Blink => quote!(settings.blink),
            Role::FixedAddress => quote!(settings.fixed),
            Role::Buzzer => quote!(settings.buzzer),
            _ => return None,
        })
    });
    let (name, settings, word) = (ident(name), lookup::parameter(&quote!(settings), &body), word_type(chip));
    quote!(#[inline] fn #name(#settings: rt::Settings) -> #word { #body })
}

fn ram_command(chip: &Chip, command: &Command) -> TokenStream {
    filled(chip, command, command.default_word(), |role| match role {
        Role::Address => Some(quote!(address)),
        Role::Data => Some(quote!(data)),
        Role::GridSelect => Some(quote!(grids)),
        _ => None,
    })
}

pub fn outputs(chip: &Chip) -> Option<TokenStream> {
    let (command, field) = chip.role(Role::GridSelect)?;
    let (body, word) = (ram_command(chip, command), word_type(chip));
    let integer = unsigned(field.width);
    Some(quote! {
        #[inline]
        fn outputs(grid: Option<u8>, data: u8) -> #word {
            let grids = grid.map_or(0, |grid| #integer::wrapping_shl(1, grid.into()));
            #body
        }
    })
}

fn jobs(chip: &Chip) -> Option<TokenStream> {
    chip.ram.as_ref()?;
    let commands = [
        ("mode", chip.separate_setting(Role::Mode)),
        ("transfer", chip.transfer_command()),
        ("brightness", chip.separate_setting(Role::Brightness)),
        ("blink", chip.separate_setting(Role::Blink)),
        ("power", chip.command_with(Role::DisplayOn)),
    ];
    let commands = commands.into_iter().filter_map(|(name, command)| Some((name, command?)));
    let (jobs, functions): (Vec<_>, Vec<_>) = commands
        .map(|(name, command)| (ident(&name.to_uppercase()), from_settings(chip, name, command)))
        .unzip();
    let store = chip.command_with(Role::Address).map(|command| {
        let (body, word) = (ram_command(chip, command), word_type(chip));
        let data = lookup::parameter(&quote!(data), &body);
        quote!(#[inline] fn store(address: u8, #data: u8) -> #word { #body })
    });
    let blank = chip.is_multiplexed().then(|| {
        let word = word_type(chip);
        quote!(fn power(_: rt::Settings) -> #word { <Self as ::segspec::chip::Multiplexed>::outputs(None, 0) })
    });
    let jobs = jobs.into_iter().chain(blank.as_ref().map(|_| ident("POWER")));
    let burst = chip.is_burst().then(|| {
        quote!(
            const BURST: bool = true;
        )
    });
    Some(
        quote!(const JOBS: rt::Jobs = rt::Jobs::STORE #(.and(rt::Jobs::#jobs))*; #burst #(#functions)* #store #blank),
    )
}

fn settings(chip: &Chip) -> Option<TokenStream> {
    chip.ram.as_ref()?;
    let roles = [Role::Brightness, Role::Mode, Role::Blink];
    let initial = roles.map(|role| number(chip.initial(role).unwrap_or(0)));
    let widths = roles.map(|role| match chip.role(role) {
        Some((_, field)) => field.width,
        None if role == Role::Brightness => chip.brightness.len().next_power_of_two().ilog2(),
        None => 0,
    });
    let widths = widths.map(number);
    Some(quote! {
        const INITIAL: [u8; 3] = [#(#initial),*];
        const WIDTHS: [u8; 3] = [#(#widths),*];
    })
}

pub fn chip_impl(chip: &Chip) -> TokenStream {
    let lines = if chip.bus.framing.has_strobe() { quote!(ThreeLines) } else { quote!(TwoLines) };
    let ack = if chip.bus.ack { quote!(Acked) } else { quote!(Unacked) };
    let framing = match chip.bus.framing {
        Framing::I2c => Framing::StartStop,
        framing => framing,
    };
    let (framing, longest) = (ident(&format!("{framing:?}")), size(word_bytes(chip)));
    let ram_size = chip.ram.as_ref().map_or(0, |ram| ram.size);
    let burst = if chip.is_burst() { 1 + ram_size } else { 0 };
    let frame = size(word_bytes(chip).max(burst));
    let grids = size(ram_size);
    let held = if chip.is_multiplexed() { quote!(Scan<#grids>) } else { quote!(NoScan) };
    let startup: Vec<_> = chip
        .commands
        .iter()
        .filter(|command| command.startup)
        .map(|command| filled(chip, command, command.default_word(), |_| None))
        .collect();
    let startup = (!startup.is_empty())
        .then(|| quote!(const STARTUP: &'static [rt::Word<Self::Word>] = &[#(#startup),*];));
    let buzzer = chip.buzzer.as_ref().map(|buzzer| {
        let (off, keep) = (number(buzzer.off), number(buzzer.keep.unwrap_or(buzzer.off)));
        quote!(const BUZZER: [u8; 2] = [#off, #keep];)
    });
    let (wire, settings, jobs) = (wire(chip), settings(chip), jobs(chip));
    quote! {
        impl ::segspec::chip::Chip for Chip {
            type Framing = rt::framing::#framing;
            type Lines = rt::#lines;
            type Ack = rt::#ack;
            type Word = [u8; #longest];
            type Frame = [u8; #frame];
            type Held = rt::#held;
            const WIRE: rt::Wire = #wire;
            #startup #settings #buzzer #jobs
        }
    }
}
