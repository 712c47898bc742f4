//! The aliases of a Spectral ruleset. A `given` can start with `#Name`, for each query of that
//! name.

use std::collections::HashMap;

use crate::Span;
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::spectral::Surroundings;
use crate::document::Node;
use crate::text::nearest::nearest;

/// Aliases can multiply each other, so a ruleset's are expanded only so deep and to so much text.
const MAX_DEPTH: usize = 32;
const MAX_BYTES: usize = 4 << 20;
/// What an expansion costs beside its text.
const BYTES_PER_USE: usize = 64;

/// The aliases that a rule can use: the ruleset's, and those of the override that it stands in.
#[derive(Clone, Copy)]
pub(super) struct Scope<'s, 'n> {
    pub(super) own: &'s Aliases<'n>,
    pub(super) outer: &'s Aliases<'n>,
}

pub(super) type Aliases<'n> = HashMap<&'n str, Vec<&'n Node>>;

pub(super) fn defined_in(scope: &Node) -> Aliases<'_> {
    let mut aliases = Aliases::new();
    for (name, alias) in scope.get("aliases").into_iter().flat_map(Node::entries) {
        // An alias is a list of queries, or has such a list for each format.
        let scoped = alias
            .children_of("targets")
            .filter_map(|target| target.get("given"));
        let queries = std::iter::once(alias)
            .chain(scoped)
            .flat_map(Node::one_or_many);
        aliases.insert(
            name,
            queries.filter(|query| query.text().is_some()).collect(),
        );
    }
    aliases
}

/// The name in a query that starts with `#Name`.
pub(super) fn name_in(query: &str) -> Option<&str> {
    let mut words = query
        .strip_prefix('#')?
        .split(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '-');
    words.next().filter(|name| !name.is_empty())
}

/// A `given`, or one query of an alias.
#[derive(Default)]
pub(super) struct Part {
    /// The whole queries that it becomes a part of.
    pub(super) uses: Vec<Surroundings>,
    /// Why its own alias cannot be expanded.
    pub(super) fault: Option<Diagnostic>,
}

#[derive(Default)]
pub(super) struct Expansion<'n> {
    /// By where they are written.
    pub(super) parts: HashMap<Span, Part>,
    /// The aliases that are being expanded.
    open: Vec<&'n str>,
    bytes: usize,
}

impl<'n> Expansion<'n> {
    /// Whether every use of every part is known.
    pub(super) fn is_complete(&self) -> bool {
        self.bytes <= MAX_BYTES
    }

    /// The queries that `node` stands for. `after` is what follows it in this use.
    pub(super) fn expand(
        &mut self,
        node: &'n Node,
        after: &str,
        scope: Scope<'_, 'n>,
    ) -> Vec<String> {
        let Some(scalar) = node.as_scalar() else {
            return Vec::new();
        };
        let Some(name) = name_in(&scalar.value) else {
            self.add_use(scalar.raw, None, after);
            self.bytes += if self.open.is_empty() {
                0
            } else {
                scalar.value.len()
            };
            return vec![scalar.value.clone()];
        };
        let (written, rest) = scalar.value.split_at("#".len() + name.len());
        let part = self.parts.entry(scalar.raw).or_default();
        let definitions = scope.own.get(name).or_else(|| scope.outer.get(name));
        let Some(definitions) = definitions.filter(|_| !self.open.contains(&name)) else {
            part.fault = Some(unknown_alias(written, definitions.is_some(), scope));
            return Vec::new();
        };
        if self.open.len() == MAX_DEPTH {
            self.bytes += MAX_BYTES;
        }
        self.open.push(name);
        let mut queries = Vec::new();
        for definition in definitions {
            self.bytes += BYTES_PER_USE + rest.len() + after.len();
            if !self.is_complete() {
                break;
            }
            for root in self.expand(definition, &format!("{rest}{after}"), scope) {
                self.bytes += BYTES_PER_USE + root.len() + rest.len() + after.len();
                if self.is_complete() {
                    queries.push(format!("{root}{rest}"));
                    self.add_use(scalar.raw, Some(root), after);
                }
            }
        }
        self.open.pop();
        queries
    }

    fn add_use(&mut self, part: Span, root: Option<String>, after: &str) {
        self.parts.entry(part).or_default().uses.push(Surroundings {
            root,
            after: after.to_owned(),
        });
    }
}

fn unknown_alias(written: &str, is_circular: bool, scope: Scope<'_, '_>) -> Diagnostic {
    /// Each undefined alias is compared with no more names than this.
    const MAX_CANDIDATES: usize = 200;
    let error = |what: &str, help: &str| {
        let message = format!("the alias `{written}` {what}");
        Diagnostic::new(
            Code::UNDEFINED_ALIAS,
            Span::new(0, written.len()),
            message,
            help,
        )
    };
    if is_circular {
        return error(
            "leads in a circle",
            "let it come down to a query that starts with `$`",
        );
    }
    let mut names: Vec<_> = scope
        .own
        .keys()
        .chain(scope.outer.keys())
        .copied()
        .take(MAX_CANDIDATES)
        .collect();
    names.sort_unstable();
    let help = "define it under `aliases`; an override's are its own, and `extends` brings none";
    match nearest(&written[1..], names).filter(|name| name_in(&format!("#{name}")) == Some(name)) {
        Some(name) => error("is not defined here", &format!("did you mean `#{name}`?")),
        None => error("is not defined here", help),
    }
}
