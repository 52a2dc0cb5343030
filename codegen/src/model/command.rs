use super::{Nanos, keywords};

keywords! {
    /// What a field does.
    Role {
        DisplayOn = "display-on",
        Brightness = "brightness",
        Mode = "mode",
        Blink = "blink",
        FixedAddress = "fixed-address",
        ReadKeys = "read-keys",
        Buzzer = "buzzer",
        Address = "address",
        Data = "data",
        GridSelect = "grid-select",
        Oscillator = "oscillator",
        Standby = "standby",
        AllOn = "all-on",
        Decode = "decode",
        More = "more",
        Port = "port",
    }
}

keywords! {
    /// What a whole command does.
    Purpose {
        ReadKeys = "read-keys",
        Update = "update",
        BeforeAddress = "before-address",
        TakeAddress = "take-address",
    }
}

#[derive(Clone, Debug)]
pub struct Command {
    pub name: String,
    pub description: Option<String>,
    pub width: u32,
    /// Which bits are fixed, and their values.
    pub fixed_mask: u32,
    pub fixed_bits: u32,
    /// The ignored bits that are sent as 1.
    pub filler: u32,
    /// From the highest bits down.
    pub fields: Vec<Field>,
    pub purpose: Option<Purpose>,
    /// For a read command beside the main one: how many rows of the key map it is answered with.
    pub reply_bytes: Option<usize>,
    pub startup: bool,
    /// How long a start-up waits after it.
    pub wait: Nanos,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub letter: char,
    pub name: String,
    pub description: Option<String>,
    pub role: Option<Role>,
    pub shift: u32,
    pub width: u32,
    pub kind: FieldKind,
    /// As a program means it: before `active_low` and `offset`.
    pub default: u32,
    pub active_low: bool,
    pub offset: u32,
    /// How far an address counts for each byte.
    pub step: u32,
    /// Its lowest bit is at the left.
    pub reversed: bool,
    /// An address past RAM belongs to another command.
    pub only_ram: bool,
    pub turns_display_off: bool,
}

#[derive(Clone, Debug)]
pub enum FieldKind {
    Flag,
    Number { min: u32, max: u32 },
    Choice(Vec<Variant>),
}

#[derive(Clone, Debug)]
pub struct Variant {
    /// As the description has it: `10/16`.
    pub name: String,
    /// As Rust has it: `Duty10of16`.
    pub identifier: String,
    pub code: u32,
    pub doc: String,
}

impl Field {
    /// The field's bits, not shifted.
    pub fn ones(&self) -> u32 {
        u32::MAX >> (32 - self.width)
    }

    pub fn mask(&self) -> u32 {
        self.ones() << self.shift
    }

    fn inversion(&self) -> u32 {
        if self.active_low { self.ones() } else { 0 }
    }

    /// The bits of a command in which this field means `value`.
    pub fn encode(&self, value: u32) -> u32 {
        self.ordered((value ^ self.inversion()) + self.offset) << self.shift
    }

    fn ordered(&self, bits: u32) -> u32 {
        if self.reversed { bits.reverse_bits() >> (32 - self.width) } else { bits }
    }

    /// What the field means in `word`, if it is allowed.
    pub fn decode(&self, word: u32) -> Option<u32> {
        let value = self.read(word)?;
        match &self.kind {
            FieldKind::Flag => Some(value),
            FieldKind::Number { min, max } => (*min..=*max).contains(&value).then_some(value),
            FieldKind::Choice(variants) => {
                variants.iter().any(|variant| variant.code == value).then_some(value)
            }
        }
    }

    /// What the field means in `word`, allowed or not.
    pub fn read(&self, word: u32) -> Option<u32> {
        (self.ordered(word >> self.shift & self.ones()) ^ self.inversion()).checked_sub(self.offset)
    }

    pub fn variants(&self) -> &[Variant] {
        if let FieldKind::Choice(variants) = &self.kind { variants } else { &[] }
    }
}

impl Command {
    pub fn bytes(&self) -> usize {
        self.width.div_ceil(8) as usize
    }

    /// Its description, or else its name.
    pub fn summary(&self) -> String {
        self.description.clone().unwrap_or(format!("The {} command.", self.name))
    }

    /// Whether the whole command asks for the keys.
    pub fn reads_keys(&self) -> bool {
        self.purpose == Some(Purpose::ReadKeys)
    }

    /// The same command behind `width` fixed bits.
    pub fn after(&self, bits: u32, width: u32) -> Self {
        Self {
            width: self.width + width,
            fixed_mask: self.fixed_mask | ((1 << width) - 1) << self.width,
            fixed_bits: self.fixed_bits | bits << self.width,
            ..self.clone()
        }
    }

    pub fn field(&self, role: Role) -> Option<&Field> {
        self.fields.iter().find(|field| field.role == Some(role))
    }

    /// The command with the roles that `value_of` answers for, and the other fields at default.
    pub fn encode(&self, value_of: impl Fn(Role) -> Option<u32>) -> u32 {
        let value = |field: &Field| field.role.and_then(&value_of).unwrap_or(field.default);
        self.fields
            .iter()
            .fold(self.fixed_bits | self.filler, |word, field| word | field.encode(value(field)))
    }

    pub fn default_word(&self) -> u32 {
        self.encode(|_| None)
    }

    pub fn to_bytes(&self, word: u32) -> Vec<u8> {
        word.to_be_bytes()[4 - self.bytes()..].to_vec()
    }

    /// Whether `word` is this command, with an allowed value in every field.
    pub fn matches(&self, word: u32) -> bool {
        word & self.fixed_mask == self.fixed_bits
            && self.fields.iter().all(|field| field.decode(word).is_some())
    }

    /// The character of the pattern for each bit, from the highest.
    pub fn pattern(&self) -> Vec<char> {
        let character = |bit: u32| match self.fields.iter().find(|field| field.mask() >> bit & 1 == 1) {
            Some(field) => field.letter,
            None if self.fixed_mask >> bit & 1 == 0 => '-',
            None => char::from(b'0' + (self.fixed_bits >> bit & 1) as u8),
        };
        (0..self.width).rev().map(character).collect()
    }

    /// The pattern in groups of four.
    pub fn spaced_pattern(&self) -> String {
        let groups: Vec<String> = self.pattern().rchunks(4).rev().map(String::from_iter).collect();
        groups.join(" ")
    }
}
