//! Putting the templates' items together: only the helpers that are used, and each under the
//! condition on which it is, so that no choice of parts leaves an unused one.

use std::collections::{BTreeSet, HashSet};

use indexmap::IndexMap;

use super::names::Names;
use super::syntax;

pub enum Kind {
    /// Text that is always in the source.
    Source,
    Header,
    /// What defines these names, for the items after it.
    Helper(Vec<String>),
    /// A comment and a public function, which any of these parts' switches leaves out.
    Function(Vec<String>),
    /// Where the tables of the lookups go.
    Tables,
}

pub struct Item {
    pub kind: Kind,
    pub text: String,
}

impl Item {
    /// A function's comment, its signature and its body.
    fn pieces(&self) -> Option<[&str; 3]> {
        let (comment, rest) =
            self.text.split_once("*/\n").filter(|_| matches!(self.kind, Kind::Function(_)))?;
        let (signature, body) = rest.split_once('\n')?;
        Some([comment, signature, body])
    }

    /// Wrapped anew, since the names in it are as long as the description makes them.
    fn comment(&self) -> String {
        let lines =
            self.pieces().unwrap_or_default()[0].lines().map(|line| line.trim_matches([' ', '/', '*']));
        syntax::comment(&[lines.collect::<Vec<_>>().join(" ")])
    }

    fn signature(&self) -> String {
        syntax::signature(self.pieces().unwrap_or_default()[1])
    }

    fn definition(&self) -> String {
        self.pieces().map_or(self.text.clone(), |[.., body]| format!("{}\n{body}", self.signature()))
    }
}

/// An item is compiled if all the parts of one of these sets are.
type Need = BTreeSet<BTreeSet<String>>;

pub struct Listing(Vec<(Item, Need)>);

impl Listing {
    pub fn new(mut items: Vec<Item>, tables: Vec<Item>) -> Self {
        if let Some(place) = items.iter().position(|item| matches!(item.kind, Kind::Tables)) {
            items.splice(place..=place, tables);
        }
        let mut users: Vec<(HashSet<&str>, Need)> = Vec::new();
        for item in items.iter().rev() {
            let need = match &item.kind {
                Kind::Helper(names) => {
                    let uses = |used: &HashSet<&str>| names.iter().any(|name| used.contains(name.as_str()));
                    let all: Need = users
                        .iter()
                        .filter(|(used, _)| uses(used))
                        .flat_map(|(_, need)| need.clone())
                        .collect();
                    let is_implied = |parts| all.iter().any(|fewer| fewer != parts && fewer.is_subset(parts));
                    all.iter().filter(|&parts| !is_implied(parts)).cloned().collect()
                }
                Kind::Function(parts) => [parts.iter().cloned().collect()].into(),
                Kind::Source => [BTreeSet::new()].into(),
                Kind::Header | Kind::Tables => Need::new(),
            };
            let used = syntax::identifiers(&item.text);
            // An unused macro does no harm.
            let is_only_macros = !used.contains("static") && matches!(item.kind, Kind::Helper(_));
            let need = if is_only_macros && !need.is_empty() { [BTreeSet::new()].into() } else { need };
            users.push((used, need));
        }
        let needs: Vec<_> = users.into_iter().rev().map(|(_, need)| need).collect();
        Self(items.into_iter().zip(needs).collect())
    }

    pub fn source(&self, names: &Names) -> String {
        let compiled: Vec<_> = self.0.iter().filter(|(_, need)| !need.is_empty()).collect();
        let runs = compiled.chunk_by(|before, after| before.1 == after.1).map(|run| {
            let texts: Vec<_> = run.iter().map(|(item, _)| item.definition()).collect();
            // Variables that need no comment stand together.
            let groups = texts.chunk_by(|before, after| !before.contains('\n') && !after.contains('\n'));
            let text = groups.map(|group| group.join("\n")).collect::<Vec<_>>().join("\n\n");
            match condition(&run[0].1, names) {
                Some(condition) => format!("{condition}\n{text}\n#endif\n"),
                None => text + "\n",
            }
        });
        runs.collect::<Vec<_>>().join("\n")
    }

    pub fn declarations(&self) -> String {
        let each = self.0.iter().filter_map(|(item, _)| match item.kind {
            Kind::Header => Some(item.text.clone()),
            Kind::Function(_) => Some(format!("{}\n{};", item.comment(), item.signature())),
            _ => None,
        });
        each.collect::<Vec<_>>().join("\n\n")
    }

    /// Each switch and the functions that it leaves out, as lines of a comment.
    pub fn parts(&self, names: &Names) -> String {
        let mut parts: IndexMap<String, Vec<&str>> = IndexMap::new();
        for (item, _) in &self.0 {
            let Kind::Function(own) = &item.kind else { continue };
            let name = item.pieces().unwrap_or_default()[1]
                .split('(')
                .next()
                .and_then(|start| start.rsplit(' ').next());
            for part in own {
                parts
                    .entry(switch(part, names))
                    .or_default()
                    .extend(name.map(|name| &name[names.prefix().len() + 1..]));
            }
        }
        let width = parts.keys().map(String::len).max().unwrap_or(0);
        let lines = parts
            .iter()
            .map(|(switch, functions)| format!(" *     {switch:width$}  {}", functions.join(", ")));
        lines.collect::<Vec<_>>().join("\n")
    }
}

fn switch(part: &str, names: &Names) -> String {
    names.fixed(&format!("NO_{part}"))
}

/// `None` for what is always compiled.
fn condition(need: &Need, names: &Names) -> Option<String> {
    let sets: Vec<Vec<_>> =
        need.iter().map(|parts| parts.iter().map(|part| switch(part, names)).collect()).collect();
    let all_of = |switches: &Vec<String>| {
        let all =
            switches.iter().map(|switch| format!("!defined({switch})")).collect::<Vec<_>>().join(" && ");
        if switches.len() > 1 && sets.len() > 1 { format!("({all})") } else { all }
    };
    match &sets[..] {
        [only] if only.len() <= 1 => only.first().map(|switch| format!("#ifndef {switch}")),
        _ => {
            let any: Vec<_> = sets.iter().map(all_of).collect();
            Some(format!(
                "#if {}",
                any.chunks(2).map(|pair| pair.join(" || ")).collect::<Vec<_>>().join(" || \\\n    ")
            ))
        }
    }
}
