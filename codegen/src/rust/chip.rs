//! The items of a chip's module.

use proc_macro2::TokenStream;
use quote::quote;

use super::{command, doc, enums, hex, ident, layout, number, protocol, size};
use crate::markup::markdown;
use crate::model::{Chip, Framing, Ram, Role};
use crate::names;

pub fn items(chip: &Chip) -> TokenStream {
    let (drivers, timing, chip_impl) = (drivers(chip), protocol::timing(chip), protocol::chip_impl(chip));
    let commands = chip.commands.iter().map(|command| command::builder(chip, command));
    let display = chip.ram.as_ref().map(|ram| display(chip, ram));
    let (keys, buzzer, buses) = (keys(chip), buzzer(chip), buses(chip));
    quote! {
        use ::segspec::__private as rt;

        #drivers

        /// The chip, as a type parameter.
        #[derive(Debug)]
        pub enum Chip {}

        #timing
        #(#commands)*
        #display #keys #buzzer #chip_impl #buses
    }
}

/// The arguments of `new`, in the datasheet's words.
pub fn arguments(chip: &Chip) -> String {
    let pins = chip.bus.pin_names();
    format!(
        "`new` takes the pins for {}, and a delay",
        pins.map(|pin| markdown(pin)).collect::<Vec<_>>().join(", ")
    )
}

/// The alias for the bus that `new` makes.
pub fn pins(chip: &Chip, timing: &TokenStream) -> TokenStream {
    let (bus, pins) = match chip.bus.pin_names().count() {
        1 => (quote!(OneWire), quote!(Data)),
        2 => (quote!(TwoWire), quote!(Clk, Data)),
        _ => (quote!(ThreeWire), quote!(Clk, Data, Strobe)),
    };
    quote! {
        /// The bus that `new` makes, for the type of a struct's field. `T` is the timing.
        pub type Pins<#pins, Delay, T = #timing> = ::segspec::bus::#bus<#pins, Delay, T>;
    }
}

fn drivers(chip: &Chip) -> TokenStream {
    let pins = pins(chip, &quote!(::segspec::DefaultTiming));
    let [blocking, asynch] = names::drivers(&chip.about.name).map(|name| ident(&name));
    let docs = doc(&format!("The blocking driver. {}.", arguments(chip)));
    let (parameter, argument) =
        if chip.is_chainable() { (quote!(, const N: usize = 1), quote!(, N)) } else { Default::default() };
    quote! {
        #docs
        pub type #blocking<B #parameter> = ::segspec::Driver<Chip, B #argument>;

        /// The same on `embedded-hal-async`.
        pub type #asynch<B #parameter> = ::segspec::asynch::Driver<Chip, B #argument>;

        #pins
    }
}

fn display(chip: &Chip, ram: &Ram) -> TokenStream {
    let brightness = match chip.brightness.is_empty() {
        true => quote! {
            /// This chip has one brightness.
            pub type Brightness = ::segspec::chip::FixedBrightness;
        },
        false => enums::brightness(chip),
    };
    let setting = |role: Role, name: &str, docs: &str, capability: &str| {
        let (_, field) = chip.role(role)?;
        let (table, name, capability) =
            (enums::setting(name, docs, field.variants()), ident(name), ident(capability));
        Some(quote!(#table impl ::segspec::chip::#capability for Chip { type #name = #name; }))
    };
    let modes =
        setting(Role::Mode, "Mode", "The display modes. Each has a module with its RAM layout.", "HasModes");
    let blink =
        setting(Role::Blink, "Blink", "The rates at which the chip can blink the display.", "HasBlink");
    let fixed =
        chip.role(Role::FixedAddress).map(|_| quote!(impl ::segspec::chip::HasFixedAddress for Chip {}));
    let multiplexed = chip.is_multiplexed().then(|| multiplexed(chip));
    let port = ram.port_address().map_or("", |_| " The last is the LED port.");
    let address_doc = doc(&format!("An address in RAM: 0x00 to {:#04X}.{port}", ram.size - 1));
    let (bytes, layouts) = (size(ram.size), layout::layouts(ram, &chip.modes));
    quote! {
        #address_doc
        pub type Address = ::segspec::Address<Chip>;

        #brightness #modes #blink #layouts

        impl ::segspec::chip::HasDisplay for Chip {
            type Ram = [u8; #bytes];
            type Brightness = Brightness;
        }

        #fixed #multiplexed
    }
}

fn multiplexed(chip: &Chip) -> TokenStream {
    let times = |level| {
        let [lit, dark] = chip.scan_times(level).map(number);
        quote!([#lit, #dark])
    };
    let function = match chip.brightness.split_last() {
        Some((brightest, others @ [_, ..])) => {
            let codes = others.iter().map(|level| number(level.variant.code));
            let (others, brightest) = (others.iter().map(|level| times(Some(level))), times(Some(brightest)));
            quote!(fn slot(brightness: u8) -> [u32; 2] { match brightness { #(#codes => #others,)* _ => #brightest, } })
        }
        only => {
            let only = times(only.map(|(level, _)| level));
            quote!(fn slot(_: u8) -> [u32; 2] { #only })
        }
    };
    let outputs = protocol::outputs(chip);
    quote!(impl ::segspec::chip::Multiplexed for Chip { #function #outputs })
}

fn keys(chip: &Chip) -> Option<TokenStream> {
    let map = chip.keys.as_ref()?;
    let each = map.keys.iter().map(|key| (key.name.as_str(), map.describe(key), key));
    let keys = enums::keys(each, map);
    let answers = chip.read_command().map(|command| {
        let read = protocol::from_settings(chip, "read_keys", command);
        let more: Vec<_> = chip
            .more_reads()
            .into_iter()
            .map(|(command, row)| (hex(command.default_word()), size(row)))
            .map(|(command, row)| quote!((#command, #row)))
            .collect();
        let more =
            (!more.is_empty()).then(|| quote!(const MORE_READS: &'static [(u8, usize)] = &[#(#more),*];));
        quote!(impl ::segspec::chip::AnswersKeys for Chip { #more #read })
    });
    Some(quote!(#keys impl ::segspec::chip::HasKeys for Chip { type Key = Key; } #answers))
}

fn buzzer(chip: &Chip) -> Option<TokenStream> {
    let (command, field) = chip.role(Role::Buzzer)?;
    let buzzer = protocol::from_settings(chip, "buzzer", command);
    let codes =
        enums::table("Buzzer", doc("What a command tells the buzzer."), field.variants(), field.width);
    let beeps: Vec<_> = chip.buzzer.as_ref()?.beeps.iter().map(|(variant, _)| variant.clone()).collect();
    let beeps = enums::setting("Beep", "The lengths of beep.", &beeps);
    Some(quote!(#codes #beeps impl ::segspec::chip::HasBuzzer for Chip { type Beep = Beep; #buzzer }))
}

fn buses(chip: &Chip) -> TokenStream {
    let mut items = TokenStream::new();
    if let Some([first, last]) = chip.bus.addresses {
        let docs = doc(&format!("An I2C address that the chip can have: {first:#04X} to {last:#04X}."));
        items.extend(quote!(#docs pub type I2cAddress = ::segspec::I2cAddress<Chip>; impl ::segspec::chip::Addressed for Chip {}));
    }
    if let Some(addresses) = chip.i2c_addresses() {
        let list: Vec<_> = addresses.iter().map(|address| format!("{address:#04X}")).collect();
        let docs = chip
            .bus
            .addresses
            .is_none()
            .then(|| doc(&format!("On an I2C bus it occupies {}.", list.join(", "))));
        items.extend(quote!(#docs impl ::segspec::chip::FitsI2c for Chip {}));
    }
    if chip.bus.uart.is_some() {
        items.extend(quote!(impl ::segspec::chip::FitsUart for Chip {}));
    }
    if matches!(chip.bus.framing, Framing::Strobe | Framing::Shift) {
        items.extend(quote!(impl ::segspec::chip::FitsSpi for Chip {}));
    }
    if chip.is_chainable() {
        items.extend(quote!(impl ::segspec::chip::Chainable for Chip {}));
    }
    items
}
