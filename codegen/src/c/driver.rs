//! What the driver sends for each of its jobs, and the constants that its functions take.

use super::Context;
use super::bus::pause;
use super::commands::Commands;
use super::names::Names;
use super::syntax::{defines, hex, is_none_of, unsigned};
use crate::model::{Chip, Command, Model, Purpose, Ram, Role, Variant};
use crate::names::numbered;

/// Commands with the driver's settings in them.
pub struct Jobs<'a> {
    pub commands: Commands<'a>,
    model: &'a Model,
}

/// An expression for some roles.
type Given<'a> = &'a [(Role, &'a str)];

impl<'a> Jobs<'a> {
    pub fn new(names: &'a Names, model: &'a Model) -> Self {
        Self { commands: Commands::new(names, model.chip()), model }
    }

    fn code(&self, role: Role, code: u32) -> Option<String> {
        self.model.chip().role(role).map(|(command, field)| self.commands.code(command, field, code))
    }

    pub fn value(&self, role: Role, given: Given<'_>) -> Option<String> {
        if let Some((_, value)) = given.iter().find(|&&(own, _)| own == role) {
            return Some(value.to_string());
        }
        Some(match (role, self.model.chip().off_code, self.model.board()) {
            (Role::DisplayOn, ..) => "!wants_dark".into(),
            (Role::Brightness, Some(off), _) => format!("wants_dark ? {off} : brightness_code"),
            (Role::Brightness, ..) => "brightness_code".into(),
            (Role::Mode, _, Some(board)) => self.code(role, board.mode.as_ref()?.variant.code)?,
            (Role::Mode, ..) => "mode_code".into(),
            (Role::Blink, ..) => "blink_code".into(),
            (Role::Buzzer, ..) => "buzzer_code".into(),
            (Role::FixedAddress | Role::ReadKeys, ..) => "0".into(),
            _ => return None,
        })
    }

    fn pass(&self, function: &str, command: &Command, given: Given<'_>) -> String {
        self.commands.pass(function, command, |role| self.value(role, given))
    }

    fn send(&self, command: &Command) -> String {
        self.pass("send_command", command, &[])
    }
}

pub fn describe(context: &mut Context, model: &Model) {
    let chip = model.chip();
    let is_several = model.board().is_some_and(|board| board.buses > 1);
    context.values.set_flag("board", model.board().is_some());
    context.values.set("send_to_one", if is_several { "send_to_target" } else { "send_command" });
    buzzer(context, model);
    let Some(ram) = &chip.ram else { return };
    layout(context, model, ram, is_several);
    stores(context, model, if is_several { "send_to_target" } else { "send_command" });
    settings(context, model);
    brightness(context, chip);
    start_up(context, model);
    if chip.is_multiplexed() {
        scan(context, model);
    }
}

fn layout(Context { names, values, .. }: &mut Context, model: &Model, ram: &Ram, is_several: bool) {
    let chip = model.chip();
    let size = model.board().map_or(ram.size, |board| board.ram_size());
    values.set_flag("burst", chip.is_burst());
    values.set_flag("static", chip.is_static());
    values.set_flag("scanned", chip.is_multiplexed());
    values.set("ram_size", size);
    values.set("chip_ram_size", ram.size);
    values.set("addressed_size", ram.addressed_size());
    values.set_some("port", ram.port_address());
    // A flush looks a little past the end, and in a chain by up to one chip.
    values.set("ram_index", unsigned((size + ram.size.max(3)) as u64));
    values.set("led_number", unsigned(8 * size as u64 - 1));
    let start = if is_several { format!("target_chip * {} + ", ram.size) } else { String::new() };
    values.set("place", format!("{start}address"));
    values.set("next_place", format!("{start}next"));
    // So many bytes begin a frame.
    values.set("bridge", 1 + usize::from(chip.bus.addresses.is_some()));
    values.set("send_chip_changes", if is_several { "send_target_changes" } else { "send_changes" });

    let pin = |kind: &str, name: &str, bit: usize| {
        let says_its_kind = numbered(name).is_some_and(|(stem, _)| stem.eq_ignore_ascii_case(kind));
        (names.constant(&[kind, name][says_its_kind.into()..]), bit.to_string(), String::new())
    };
    let grids = ram.grids.iter().enumerate().map(|(grid, name)| pin("grid", name, ram.grid_start(grid)));
    values.set("grid_constants", defines(grids));
    values.set(
        "segment_constants",
        defines(ram.segments.iter().map(|segment| pin("seg", &segment.name, segment.bit))),
    );
}

fn stores(Context { names, values, .. }: &mut Context, model: &Model, send_to_one: &str) {
    let (chip, jobs) = (model.chip(), Jobs::new(names, model));
    let put = jobs.commands.putter();
    values.set_some("transfer", chip.transfer_command().map(|command| jobs.send(command)));
    values.set_some("put_transfer", chip.transfer_command().map(|command| jobs.pass(put, command, &[])));
    values.set_some("update", chip.command_for(Purpose::Update).map(|command| jobs.send(command)));
    values.set_some(
        "send_port",
        chip.command_with(Role::Port).map(|port| jobs.pass(send_to_one, port, &[(Role::Port, "value")])),
    );

    let Some(store) = chip.store_command() else { return };
    let data = if chip.is_static() { "wants_dark ? 0 : value" } else { "value" };
    let given = [(Role::Address, "address"), (Role::Data, data)];
    let lead_in: Vec<_> =
        chip.lead_in().map(|(command, _)| jobs.pass(put, command, &[(Role::More, "1")])).collect();
    values.set_lines("put_lead_in", lead_in);
    values.set("put_store", jobs.pass(put, store, &given));
    values.set("send_store", jobs.pass(send_to_one, store, &given));
}

fn settings(Context { names, values, .. }: &mut Context, model: &Model) {
    let (chip, jobs) = (model.chip(), Jobs::new(names, model));
    for (role, parameter) in [(Role::Mode, "mode"), (Role::Blink, "rate")] {
        let variants = chip.role(role).map_or(&[][..], |(_, field)| field.variants());
        let name = |variant: &Variant| names.constant(&[&role.to_string(), &variant.name]);
        let rows =
            variants.iter().map(|variant| (name(variant), variant.code.to_string(), variant.doc.clone()));
        values.set(&format!("{role}_constants"), defines(rows));
        values
            .set_some(&format!("initial_{role}"), chip.initial(role).and_then(|code| jobs.code(role, code)));
        values.set(
            &format!("is_no_{parameter}"),
            is_none_of(parameter, variants.iter().map(|variant| variant.code)),
        );
    }
    for role in [Role::Brightness, Role::Mode, Role::Blink] {
        values.set_some(&role.to_string(), chip.separate_setting(role).map(|command| jobs.send(command)));
    }

    let held = chip.store_command().filter(|_| chip.is_static());
    let held =
        held.map(|store| jobs.pass("send_command", store, &[(Role::Data, "wants_dark ? 0 : sent_ram[0]")]));
    let power = chip.power_command().map(|command| jobs.send(command)).or(held);
    values.set_flag("can_switch", power.is_some() || chip.is_multiplexed());
    values.set_some("power", power);
}

/// A level is its rank from the dimmest. Some chips' own codes go in another order.
fn brightness(Context { names, values, tables }: &mut Context, chip: &Chip) {
    let levels: Vec<_> = chip.brightness.iter().map(|level| &level.variant).collect();
    let Some(initial) = levels.iter().find(|level| Some(level.code) == chip.initial(Role::Brightness)) else {
        return;
    };
    let name = |level: &Variant| names.constant(&["brightness", &level.name]);
    let rows =
        levels.iter().enumerate().map(|(rank, level)| (name(level), rank.to_string(), level.doc.clone()));
    values.set("brightness_constants", defines(rows));
    values.set("initial_brightness", name(initial));
    values.set("initial_code", initial.code);
    values.set("is_no_level", is_none_of("level", 0..levels.len() as u32));
    values.set(
        "code_of_level",
        tables.list("level_codes", levels.iter().map(|level| level.code.into()), "level"),
    );

    let rank =
        |nearest: &Variant| levels.iter().take_while(|level| level.code != nearest.code).count() as u64;
    let (highest, ranks): (Vec<_>, Vec<_>) = chip
        .levels_by_percent()
        .into_iter()
        .map(|(percentages, level)| (u64::from(*percentages.end()), rank(level)))
        .unzip();
    values.set("highest_percent_of_band", tables.listed("highest_percentages", highest, "band"));
    values.set("level_of_band", tables.list("band_levels", ranks, "band"));
}

fn start_up(Context { names, values, .. }: &mut Context, model: &Model) {
    let (chip, jobs) = (model.chip(), Jobs::new(names, model));
    let own_functions = [
        ("power", chip.power_command()),
        ("mode", chip.separate_setting(Role::Mode)),
        ("brightness", chip.separate_setting(Role::Brightness)),
        ("blink", chip.separate_setting(Role::Blink)),
    ];
    let send = |command: &Command| {
        let own = own_functions.iter().find(|(_, own)| own.is_some_and(|own| own.name == command.name));
        own.map_or_else(|| jobs.send(command), |(job, _)| format!("send_{job}();"))
    };
    let [before, after] = chip.around_ram();
    values.set_lines(
        "commands_before_ram",
        before.into_iter().flat_map(|command| [send(command), pause(names, command.wait)]),
    );
    values.set_lines("commands_after_ram", after.iter().copied().map(send));

    let job = |name: &str| format!("JOB_{}", name.to_uppercase());
    let is_late = |own: &Command| after.iter().any(|late| late.name == own.name);
    let (mut all, mut at_start) = (vec![job("ram")], vec![job("ram")]);
    for (name, own) in own_functions.into_iter().filter(|&(name, _)| name != "mode") {
        let is_blanking = name == "power" && chip.is_multiplexed();
        all.extend((own.is_some() || is_blanking).then(|| job(name)));
        at_start.extend((own.is_some_and(is_late) || is_blanking).then(|| job(name)));
    }
    let bits: Vec<_> = all.iter().enumerate().map(|(bit, job)| format!("{job} = {}", 1 << bit)).collect();
    values.set("job_bits", bits.join(", "));
    values.set("start_up_jobs", at_start.join(" | "));

    let [enrolment, _] = chip.start_up_commands();
    let as_new = |command| {
        jobs.commands.pass("send_to_first_address", command, |role| jobs.code(role, chip.initial(role)?))
    };
    let mut enrolment: Vec<_> = enrolment.into_iter().map(as_new).collect();
    values.set_some("take_address", enrolment.pop());
    values.set_lines("before_taking_address", enrolment);
}

fn scan(Context { names, values, tables }: &mut Context, model: &Model) {
    let (chip, jobs) = (model.chip(), Jobs::new(names, model));
    let Some((command, grids)) = chip.role(Role::GridSelect) else { return };
    let grid = format!("{} << next_grid", hex(1, grids.width));
    for (name, grids, data) in
        [("send_blank", "0", "0"), ("send_grid", &grid, "value"), ("send_probe", "0", "probed_line")]
    {
        values
            .set(name, jobs.pass("send_command", command, &[(Role::GridSelect, grids), (Role::Data, data)]));
    }
    values.set("micros", unsigned(chip.scan_times(None).iter().sum::<u64>().max(0xFFFE) + 1));
    for (half, name) in ["lit", "dark"].into_iter().enumerate() {
        values.set(
            &format!("{name}_time"),
            match times_by_code(chip, half) {
                times if times.is_empty() => chip.scan_times(None)[half].to_string(),
                // Arithmetic might call a routine of the compiler's that an interrupt must not.
                times => tables.listed(&format!("{name}_times"), times, "brightness_code"),
            },
        );
    }
}

fn times_by_code(chip: &Chip, half: usize) -> Vec<u64> {
    let codes = chip.brightness.iter().map(|level| level.variant.code + 1).max().unwrap_or(0);
    (0..codes)
        .map(|code| chip.scan_times(chip.brightness.iter().find(|level| level.has_code(code)))[half])
        .collect()
}

fn buzzer(Context { names, values, .. }: &mut Context, model: &Model) {
    let (chip, jobs) = (model.chip(), Jobs::new(names, model));
    let (Some(buzzer), Some(command)) = (&chip.buzzer, chip.command_with(Role::Buzzer)) else { return };
    let beeps = || buzzer.beeps.iter().map(|(variant, _)| variant);
    let rows =
        beeps().map(|beep| (names.constant(&["beep", &beep.name]), beep.code.to_string(), beep.doc.clone()));
    values.set("beep_constants", defines(rows));
    values.set("is_no_beep", is_none_of("length", beeps().map(|beep| beep.code)));

    let off = jobs.code(Role::Buzzer, buzzer.off).unwrap_or_default();
    values.set_flag(
        "buzzer_rides",
        command.field(Role::FixedAddress).or(command.field(Role::ReadKeys)).is_some(),
    );
    values.set("send_silence", jobs.pass("send_command", command, &[(Role::Buzzer, &off)]));
    values.set("send_beep", jobs.pass("send_command", command, &[(Role::Buzzer, "length")]));
    values.set_some("buzzer_keep", jobs.code(Role::Buzzer, buzzer.keep.unwrap_or(buzzer.off)));
    values.set("buzzer_off", off);
}
