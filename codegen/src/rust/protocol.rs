//! What the runtime is told about a chip: its wire, and the command for each of the driver's jobs.

use proc_macro2::TokenStream;
use quote::quote;

use super::command::placed;
use super::{hex, ident, number, size};
use crate::model::{BitOrder, Chip, Command, Framing, Role};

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
    let framing = ident(&format!("{:?}", chip.bus.framing));
    let (msb_first, ack) = (chip.bus.bit_order == BitOrder::MsbFirst, chip.bus.ack);
    let addresses = chip
        .bus
        .addresses
        .map(|addresses| addresses.map(hex))
        .map(|[first, last]| quote!(addresses: [#first, #last],));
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
            framing: rt::Framing::#framing, msb_first: #msb_first, ack: #ack, minima: TIMING,
            #addresses #stop_clock #word_bits ..rt::Wire::DEFAULT
        }
    }
}

/// The member of the runtime's `Values` that fills a field with this role.
fn value_name(role: Role) -> Option<&'static str> {
    Some(match role {
        Role::DisplayOn => "on",
        Role::Brightness => "brightness",
        Role::Mode => "mode",
        Role::Blink => "blink",
        Role::FixedAddress => "fixed",
        Role::Buzzer => "buzzer",
        Role::Address => "address",
        Role::Data => "data",
        Role::GridSelect => "grids",
        _ => return None,
    })
}

fn job(name: &str, command: &Command) -> TokenStream {
    let mut constant = command.encode(|role| (role == Role::ReadKeys).then_some((name == "ReadKeys").into()));
    let mut terms = Vec::new();
    for field in &command.fields {
        let Some(member) = field.role.and_then(value_name).map(ident) else { continue };
        constant &= !field.mask();
        // A narrow data field must not spill into its neighbours.
        let ones = (field.role == Some(Role::Data) && field.width < 8)
            .then(|| hex(field.ones()))
            .map(|ones| quote!(& #ones));
        terms.push(placed(field, quote!(values.#member #ones), ones.is_some()));
    }
    if constant != 0 || terms.is_empty() {
        let constant = hex(constant);
        terms.insert(0, (quote!(#constant), false));
    }
    let is_alone = terms.len() == 1;
    let terms = terms
        .into_iter()
        .map(|(term, is_compound)| if is_compound && !is_alone { quote!((#term)) } else { term });
    let (name, bytes) = (ident(name), size(command.bytes()));
    quote!(rt::Job::#name => Some(rt::Word::new(#(#terms)|*, #bytes)),)
}

fn jobs(chip: &Chip) -> Option<TokenStream> {
    let jobs = [
        ("Power", chip.command_with(Role::DisplayOn)),
        ("Brightness", chip.separate_setting(Role::Brightness)),
        ("Mode", chip.separate_setting(Role::Mode)),
        ("Blink", chip.separate_setting(Role::Blink)),
        ("Transfer", chip.transfer_command()),
        ("Store", chip.store_command()),
        ("ReadKeys", chip.read_command()),
        ("Buzzer", chip.command_with(Role::Buzzer)),
    ];
    let arms: Vec<_> = jobs.iter().filter_map(|&(name, command)| Some(job(name, command?))).collect();
    let uses_values = chip.ram.is_some() || chip.buzzer.is_some();
    let values = if uses_values { quote!(values) } else { quote!(_) };
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn command(job: rt::Job, #values: rt::Values) -> Option<rt::Word> {
                match job { #(#arms)* _ => None, }
            }
        }
    })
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
    let ram_size = chip.ram.as_ref().map_or(0, |ram| ram.size);
    let burst = if chip.is_burst() { 1 + ram_size } else { 0 };
    let frame = size(chip.commands.iter().map(Command::bytes).fold(burst, usize::max));
    let grids = size(ram_size);
    let held = if chip.is_multiplexed() { quote!(Scan<#grids>) } else { quote!(NoScan) };
    let startup: Vec<_> = chip
        .commands
        .iter()
        .filter(|command| command.startup)
        .map(|command| {
            let (word, bytes) = (hex(command.default_word()), size(command.bytes()));
            quote!(rt::Word::new(#word, #bytes))
        })
        .collect();
    let startup =
        (!startup.is_empty()).then(|| quote!(const STARTUP: &'static [rt::Word] = &[#(#startup),*];));
    let buzzer = chip.buzzer.as_ref().map(|buzzer| {
        let (off, keep) = (number(buzzer.off), number(buzzer.keep.unwrap_or(buzzer.off)));
        quote!(const BUZZER: [u8; 2] = [#off, #keep];)
    });
    let (wire, settings, jobs) = (wire(chip), settings(chip), jobs(chip));
    quote! {
        impl ::segspec::chip::Chip for Chip {
            type Lines = rt::#lines;
            type Ack = rt::#ack;
            type Frame = [u8; #frame];
            type Held = rt::#held;
            const WIRE: rt::Wire = #wire;
            #startup #settings #buzzer #jobs
        }
    }
}
