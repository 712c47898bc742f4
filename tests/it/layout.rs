//! The crate's imports point one way, as docs/architecture.md says.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::LazyLock;

use regex::Regex;

use crate::support::in_crate;

/// The rooms, from the ground floor up. Each may import only from those before it.
const ROOMS: &str = "text syntax iregexp cst tree eval query diagnostic shape rules repair front \
                     document dialect against repository overlay lint editor";

/// A module's path from its crate's root.
type Module = Vec<String>;

/// Each module's source, without its comments.
fn read_modules(folder: &Path, module: &Module, sources: &mut BTreeMap<Module, String>) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let child = [module.clone(), vec![name.to_owned()]].concat();
        if path.is_dir() {
            if name != "bin" {
                read_modules(&path, &child, sources);
            }
            continue;
        }
        let text = std::fs::read_to_string(&path).unwrap();
        let code = text
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"));
        let is_root = ["mod", "lib", "main"].contains(&name);
        let module = if is_root { module.clone() } else { child };
        sources.insert(module, code.collect::<Vec<_>>().join("\n"));
    }
}

/// Every path in `source` that starts at `crate`, `super` or `self`, with `{…}` multiplied out.
fn paths(source: &str) -> Vec<Vec<&str>> {
    static START: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"(?-u:\b)(crate|super|self)(::[[:word:]]+)*::([[:word:]]+|\{[^;]*\})").unwrap()
    });
    static TOKEN: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"[[:word:]]+|[{},]").unwrap());
    let mut paths = Vec::new();
    for found in START.find_iter(source) {
        let (mut path, mut open) = (Vec::new(), Vec::new());
        for token in TOKEN
            .find_iter(found.as_str())
            .map(|token| token.as_str())
            .chain([","])
        {
            match token {
                "{" => open.push(path.len()),
                "," | "}" => {
                    let prefix = open.last().copied().unwrap_or(0);
                    if path.len() > prefix {
                        paths.push(path.clone());
                    }
                    if token == "}" {
                        open.pop();
                    }
                    path.truncate(if token == "}" {
                        open.last().copied().unwrap_or(0)
                    } else {
                        prefix
                    });
                }
                name => path.push(name),
            }
        }
    }
    paths
}

/// The module that defines what `path` names in `module`, through any re-exports.
fn resolve(mut module: Module, path: &[&str], sources: &BTreeMap<Module, String>) -> Module {
    for name in path {
        let child = [module.clone(), vec![(*name).to_owned()]].concat();
        match *name {
            "crate" => module.clear(),
            "super" => drop(module.pop()),
            "self" => {}
            _ if sources.contains_key(&child) => module = child,
            _ => {
                let uses = sources[&module]
                    .split(';')
                    .filter(|item| item.contains("use "));
                let Some(import) = uses.flat_map(paths).find(|import| {
                    import.last() == Some(name) && *import != path && import.len() > 2
                }) else {
                    break;
                };
                module = resolve(module, &import, sources);
            }
        }
    }
    module
}

/// For two modules, the neighbours in one folder that they are, or are in.
fn neighbours(from: &Module, to: &Module) -> (String, String) {
    let shared = from.iter().zip(to).take_while(|(a, b)| a == b).count();
    let name = |module: &Module| module[..module.len().min(shared + 1)].join("::");
    (name(from), name(to))
}

fn imports(root: &str) -> BTreeSet<(String, String)> {
    let mut sources = BTreeMap::new();
    read_modules(&in_crate(root), &Vec::new(), &mut sources);
    let mut imports = BTreeSet::new();
    for (module, source) in &sources {
        // A re-export gives a name another path, and uses nothing.
        let is_reexport = |item: &&str| item.contains("pub use ") || item.contains(") use self::");
        let code: String = source
            .split_inclusive(';')
            .filter(|item| !is_reexport(item))
            .collect();
        for path in paths(&code) {
            imports.insert(neighbours(
                module,
                &resolve(module.clone(), &path, &sources),
            ));
        }
        // A module reaches its children without `self::`.
        for child in sources
            .keys()
            .filter(|child| child.len() == module.len() + 1)
        {
            let name = &child[module.len()];
            if child.starts_with(module)
                && [' ', '(', '&']
                    .iter()
                    .any(|before| code.contains(&format!("{before}{name}::")))
            {
                imports.insert(neighbours(module, child));
            }
        }
    }
    // The AST's types contain each other, so its files count as one module.
    imports.retain(|(from, to)| from != to && !from.starts_with("tree::ast::"));
    imports
}

#[test]
fn each_room_imports_only_from_those_below() {
    let floor = |room: &str| {
        ROOMS
            .split_whitespace()
            .position(|other| other == room)
            .expect(room)
    };
    let mut between_rooms = imports("src");
    between_rooms.retain(|(from, to)| !from.contains("::") && !to.contains("::"));
    assert!(between_rooms.contains(&("front".into(), "repair".into())));
    between_rooms.retain(|(from, to)| floor(from) < floor(to));
    assert_eq!(between_rooms, BTreeSet::new());
}

#[test]
fn no_module_is_in_a_circle() {
    for root in ["src", "src/bin/jsonpath"] {
        let mut left = imports(root);
        assert!(left.len() > 10);
        // An import is in no circle if nothing imports its source, or its target imports nothing.
        loop {
            let before = left.clone();
            left.retain(|(from, to)| {
                before.iter().any(|other| other.0 == *to)
                    && before.iter().any(|other| other.1 == *from)
            });
            if left == before {
                break;
            }
        }
        assert_eq!(left, BTreeSet::new());
    }
}
