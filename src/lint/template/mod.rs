//! Reads Helm templates as YAML, without running them.
//!
//! `actions` finds each `{{ … }}`, and `mask` covers it so that the rest parses with every position
//! kept. An action may produce anything, so `reach` works out which nodes it may change, and a host
//! asks the [`Template`] before it relies on one. `signs` tells a template from a broken file.
//!
//! Both branches of an `if` are read, so a key can come twice. Either value may be the real one.

mod actions;
mod mask;
mod reach;
mod signs;

use self::actions::Action;
use self::reach::Reach;
pub(super) use self::signs::is_template;
use crate::document::{File, Node, Syntax, Unreadable};
use crate::{LineIndex, Span};

/// The endings of templates that are not read, as they may hold only parts of files.
pub(super) const ENDINGS: &[&str] = &["tpl", "tmpl", "gotmpl", "j2"];

/// What the actions of a file leave uncertain. The default is that of a file without any.
#[derive(Debug, Default)]
pub(super) struct Template {
    actions: Vec<Span>,
    reach: Reach,
    is_masked: bool,
}

/// What a template says about one member of a map.
#[derive(Clone, Copy)]
pub(super) enum Certainty<'n> {
    Known(&'n Node),
    /// It is not written. If the map [is open](Template::is_open), an action may add it.
    Absent,
    /// An action writes its value, or branches give it different ones.
    Unknown,
}

/// A file that has been parsed, and what its actions leave uncertain.
pub(super) struct Parsed {
    pub(super) file: File,
    pub(super) template: Template,
}

/// Reads the YAML file called `name`, which may be a template.
pub(super) fn parse(name: &str, text: &str) -> Result<Parsed, Unreadable> {
    let actions = actions::find(text);
    let spans: Vec<_> = actions.iter().map(|action| action.span).collect();
    let plain = File::read(text, Syntax::Yaml);
    let is_expected = is_template(name, text) || signs::is_among_templates(name);
    if is_expected && needs_mask(&plain, &actions) {
        let masked = mask::mask(text, &actions);
        match File::read(&masked.text, Syntax::Yaml) {
            Ok(file) => {
                let reach = reach::survey(&file.documents, text, &spans, &masked.holes);
                let template = Template {
                    actions: spans,
                    reach,
                    is_masked: true,
                };
                return Ok(Parsed { file, template });
            }
            Err(_) if plain.as_ref().is_ok_and(|file| file.not_data.is_none()) => {}
            Err(why) => return Err(on_line_of_template(why, &masked.text, text)),
        }
    }
    // Any actions are inside strings.
    let file = plain?;
    let reach = reach::survey(&file.documents, text, &spans, &[]);
    let template = Template {
        actions: spans,
        reach,
        is_masked: false,
    };
    Ok(Parsed { file, template })
}

/// The masked text has more line breaks than the template, and the same offsets.
fn on_line_of_template(why: Unreadable, masked: &str, text: &str) -> Unreadable {
    let start = why
        .line()
        .and_then(|line| LineIndex::new(masked).offset(line - 1, 0));
    match start
        .and_then(|start| LineIndex::new(text).position(Span::at(start).fitted_to(text).start))
    {
        Some(position) => why.on_line(position.line + 1),
        None => why,
    }
}

/// A template can parse as it is and yet be misread: `{{ .x }}` is a map to YAML, and a line that
/// an action would indent anew may pass for the rest of a string.
fn needs_mask(plain: &Result<File, Unreadable>, actions: &[Action<'_>]) -> bool {
    let shapes_lines = |action: &Action<'_>| {
        action.trims_before
            || action.indentation().is_some()
            || !action.writes()
            || action.writes_raw_template()
    };
    match plain {
        Ok(file) => file.not_data.is_some() || actions.iter().any(shapes_lines),
        Err(_) => true,
    }
}

impl Template {
    /// Whether the file is YAML only with its actions covered.
    pub(super) fn is_masked(&self) -> bool {
        self.is_masked
    }

    pub(super) fn has_actions(&self) -> bool {
        !self.actions.is_empty()
    }

    /// Whether an action stands within `node`.
    pub(super) fn has_action_in(&self, node: &Node) -> bool {
        reach::overlaps(&self.actions, node.span().range())
    }

    /// Whether `node` is a scalar that an action writes, or has a part in.
    pub(super) fn is_unknown(&self, node: &Node) -> bool {
        node.as_scalar().is_some() && self.reach.unknown_scalars.contains(&node.span())
    }

    /// Whether `node` is a map or a list to which an action may add.
    pub(super) fn is_open(&self, node: &Node) -> bool {
        self.reach.open_collections.contains(&node.span())
    }

    /// Each value that the member `name` of `map` may have. Outside a template, the last counts.
    pub(super) fn all<'n>(&self, map: &'n Node, name: &str) -> Vec<&'n Node> {
        if !self.is_masked {
            return Vec::from_iter(map.get(name));
        }
        map.entries()
            .filter(|(key, _)| *key == name)
            .map(|(_, value)| value)
            .collect()
    }

    pub(super) fn member<'n>(&self, map: &'n Node, name: &str) -> Certainty<'n> {
        let all = self.all(map, name);
        let Some((first, others)) = all.split_first() else {
            return Certainty::Absent;
        };
        let agrees = |other: &&Node| first.text().is_some() && other.text() == first.text();
        if all.iter().any(|value| self.is_unknown(value)) || !others.iter().all(agrees) {
            return Certainty::Unknown;
        }
        Certainty::Known(first)
    }

    /// The text of the member `name`, if that is a known scalar.
    pub(super) fn text_of<'n>(&self, map: &'n Node, name: &str) -> Option<&'n str> {
        match self.member(map, name) {
            Certainty::Known(value) => value.text(),
            Certainty::Absent | Certainty::Unknown => None,
        }
    }
}
