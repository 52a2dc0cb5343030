//! Seeded damage to the built-in descriptions, of the kinds that a person does.

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "0", "1", "2", "3", "7", "8", "9", "16", "255", "256", "4294967296", "-1", "0x80", "1.5", "true", "false",
    "type", "gen", "self", "Self", "new", "bits", "none", "option", "address", "mode", "chip", "4x13", "显示",
    "brightness", "display-on", "read-keys", "data", "buzzer", "blink", "standby", "fixed-address", "grid-select",
    "strobe", "shift", "i2c", "latched-word", "start-stop", "msb-first", "lsb-first", "ms", "us", "ns", "kHz",
    "SEG1", "SEG9", "SEG16", "GRID1", "GRID3", "GRID8", "0000", "1111", "01--", "----", "aaaa", "bbbb", "--mm", "x",
    "", "[", "]", "\"", "..", "{", "=", "\u{0}", "：",
];

#[rustfmt::skip]
const LINES: &[&str] = &[
    "[commands.extra]\nbits = \"0011 1vvk\"\nv = { name = \"loop\", values = { 1st = 1, all = 2 } }\nk = { name = \"fn\", active-low = true }",
    "[commands.wide]\nbits = \"0010 1101 nnnn nnnn nnnn -mmm\"\nn = { name = \"count\", range = [3, 900] }\nm = { name = \"9\", default = 5 }",
    "[commands.boot]\nbits = \"0011 0110\"\nstartup = true",
    "remove = [\"keys\"]", "remove = [\"brightness\"]", "remove = [\"ram\"]", "remove = [\"digits.point\"]",
    "wraps = true", "bytes-per-grid = 3", "ack = true", "chain = 2", "mode = \"4x13\"", "stop-clock = 8",
    "[glyphs]\n\"≡\" = \"a d g\"", "[icons]\nmatch = \"GRID1/SEG8\"", "[timing]\nsetup = \"2 us\"",
];

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound.max(1)
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}

/// The same text for the same seed.
pub fn mutant(seed: u64) -> String {
    let mut random = Random(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let any_file =
        |random: &mut Random| String::from_utf8_lossy(random.pick(segspec_chips::ALL).bytes).into_owned();
    let mut lines: Vec<String> = any_file(&mut random).lines().map(String::from).collect();
    for _ in 0..=random.below(3) {
        let at = random.below(lines.len());
        match random.below(7) {
            0 => lines[at].clear(),
            1 => {
                let other = any_file(&mut random);
                lines.insert(at, random.pick(&other.lines().collect::<Vec<_>>()).into());
            }
            2 => lines.insert(at, random.pick(LINES).into()),
            3 => lines.push(random.pick(LINES).into()),
            _ => {
                let words: Vec<_> = lines[at]
                    .split(|c: char| !c.is_alphanumeric() && c != '-')
                    .filter(|word| !word.is_empty())
                    .collect();
                if !words.is_empty() {
                    lines[at] = lines[at].replacen(random.pick(&words), random.pick(WORDS), 1);
                }
            }
        }
    }
    lines.join("\n")
}
