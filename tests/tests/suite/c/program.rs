//! Generated C as a program of its own, with the simulator at the other end of its pipes.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::{env, fs, time::Duration};

use embedded_hal::digital::{InputPin, OutputPin};
use segspec_codegen::Description;
use segspec_codegen::c::{self, Files};
use segspec_sim::Sim;

/// Strict C90, and a trap for what is undefined, which takes no library.
const FLAGS: &str =
    "-std=c90 -pedantic -Wall -Wextra -Werror -fsanitize=undefined -fsanitize-undefined-trap-on-error";

pub struct Program {
    pub files: Files,
    calls: Vec<String>,
    folder: tempfile::TempDir,
}

impl Program {
    /// `calls` are expressions in `a[..]`, `bytes`, `count` and `next_us`. One is left out if the header
    /// lacks its first function. `defines` go to the compiler.
    pub fn build(description: &Description, calls: &[impl AsRef<str>], defines: &[&str]) -> Self {
        let (files, folder) = (c::files(description.model()), tempfile::tempdir().unwrap());
        let own = |text: &str| {
            let named =
                text.replace("module.h", &files.header.name).replace("module_port.h", &files.port.name);
            named
                .replace("module_", &format!("{}_", files.prefix))
                .replace("MODULE_", &format!("{}_", files.prefix.to_uppercase()))
        };
        let is_there = |call: &&str| {
            call.find("module_").is_none_or(|start| {
                files.header.text.contains(&own(call[start..].split_inclusive('(').next().unwrap()))
            })
        };
        let calls: Vec<String> = calls.iter().map(AsRef::as_ref).filter(is_there).map(String::from).collect();
        let cases: String = calls
            .iter()
            .enumerate()
            .map(|(index, call)| format!("case {index}: result = (long)({call}); break;\n"))
            .collect();
        let harness = own(&include_str!("harness.c").replace("/* CALLS */", &cases));
        for file in [&files.header, &files.source] {
            fs::write(folder.path().join(&file.name), &file.text).unwrap();
        }
        let uart = own("void module_port_uart(unsigned char value);\n");
        fs::write(folder.path().join(&files.port.name), files.port.text.clone() + &uart).unwrap();
        fs::write(folder.path().join("harness.c"), harness).unwrap();

        let built = Command::new(env::var_os("CC").unwrap_or("cc".into()))
            .args(FLAGS.split(' '))
            .args(defines.iter().map(|define| format!("-D{}", own(define))))
            .args([&files.source.name, "harness.c", "-o", "program"])
            .current_dir(&folder)
            .output()
            .expect("these tests need a C compiler, as `cc` or in CC");
        assert!(built.status.success(), "{}: {}", files.source.name, String::from_utf8_lossy(&built.stderr));
        Self { files, calls, folder }
    }

    /// Starts it afresh, wired to `sim`.
    pub fn start(&self, sim: &Sim) -> Running<'_> {
        let mut command = Command::new(self.folder.path().join("program"));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Running {
            program: self,
            sim: sim.clone(),
            is_push_pull: false,
            output: BufReader::new(child.stdout.take().unwrap()),
            child,
        }
    }

    /// The name that the header has for a result: `OK`, or such as `NO_ACK`.
    pub fn error_name(&self, code: i64) -> String {
        let start = format!("#define {}_ERROR_", self.files.prefix.to_uppercase());
        let mut errors = self.files.header.text.lines().filter_map(|line| line.strip_prefix(&start));
        let name = errors.find(|line| line.split_whitespace().nth(1) == Some(&code.to_string()));
        name.map_or_else(
            || if code == 0 { "OK".into() } else { format!("{code}?") },
            |line| line.split(' ').next().unwrap().into(),
        )
    }
}

pub struct Running<'a> {
    pub program: &'a Program,
    pub is_push_pull: bool,
    sim: Sim,
    child: Child,
    output: BufReader<ChildStdout>,
}

impl Running<'_> {
    fn tell(&mut self, numbers: impl Iterator<Item = i64>) {
        let line: String = numbers.map(|number| format!("{number} ")).collect();
        self.child.stdin.as_mut().unwrap().write_all(line.as_bytes()).unwrap();
    }

    /// The call's value and `next_us`, or `None` if the driver has no such function.
    pub fn call(&mut self, call: &str, arguments: &[i64], bytes: &[u8]) -> Option<[i64; 2]> {
        let index = self.program.calls.iter().position(|known| known == call)?;
        let arguments = arguments.iter().copied().chain([0; 6]).take(6);
        let bytes = [bytes.len() as i64].into_iter().chain(bytes.iter().map(|&byte| byte.into()));
        self.tell([index as i64].into_iter().chain(arguments).chain(bytes));
        loop {
            let mut line = String::new();
            self.output.read_line(&mut line).unwrap();
            let [what, first, value] = line.split_whitespace().collect::<Vec<_>>()[..] else {
                panic!("{}: `{call}` ended with {:?}", self.program.files.source.name, self.child.wait());
            };
            let [first, value]: [i64; 2] = [first, value].map(|number| number.parse().unwrap());
            if what == "done" {
                return Some([first, value]);
            }
            let sim = self.sim.chip(first as usize);
            let mut pin = match what {
                "clock" => sim.clk(),
                "data" if self.is_push_pull => sim.data().push_pull(),
                "data" => sim.data(),
                "strobe" => sim.strobe(),
                _ => {
                    self.serve(&sim, what, value);
                    continue;
                }
            };
            assert!(value <= 1, "a level of {value}");
            pin.set_state((value == 1).into()).unwrap();
        }
    }

    fn serve(&mut self, sim: &Sim, what: &str, value: i64) {
        match what {
            "wait" => sim.advance(Duration::from_micros(value as u64)),
            "uart" => embedded_io::Write::write_all(&mut sim.uart(), &[value as u8]).unwrap(),
            _ => self.tell([sim.data().is_high().unwrap().into()].into_iter()),
        }
    }
}

impl Drop for Running<'_> {
    fn drop(&mut self) {
        // It ends when its input does, unless a failed test left it in the middle of a call.
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
