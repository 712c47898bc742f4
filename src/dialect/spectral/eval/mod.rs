//! Runs a query as its engine would, but without the defects of nimma's pruning.

mod interpreter;

use serde_json::Value;

use self::interpreter::Script;
use super::javascript::{Conversions, Js};
use super::tree::{Expr, Path, SelectorKind, SpectralEngine, Step, StepKind};
use super::words::PLUS_TYPES;
use crate::Limits;
use crate::diagnostic::Diagnostic;
use crate::dialect::failure::failed;
use crate::dialect::outcome::{Match, Options, Outcome};
use crate::dialect::walk::{Node, Stop, Walker};
use crate::eval::budget::Budget;
use crate::eval::path::Step as Key;
use crate::eval::patterns::PatternCache;
use crate::eval::traverse::children;

pub(crate) fn evaluate<'a>(
    path: &Path,
    text: &str,
    document: &'a Value,
    limits: &Limits,
    options: Options,
) -> Result<Outcome<'a>, Diagnostic> {
    // Spectral starts neither engine on a scalar.
    if !document.is_array() && !document.is_object() && text != "$" {
        return Ok(Outcome::List(Vec::new()));
    }
    let budget = Budget::new(document, limits);
    let walker = Walker::new(&budget, document);
    let run = Run {
        engine: path.engine,
        text,
        walker: &walker,
        budget: &budget,
        patterns: PatternCache::default(),
    };
    // Both engines ignore what follows `~`.
    let key = path
        .steps
        .iter()
        .position(|step| step.kind == StepKind::Key);
    let steps = &path.steps[..key.unwrap_or(path.steps.len())];
    let nodes = match path.engine {
        SpectralEngine::Nimma => run.nimma(steps),
        SpectralEngine::JsonpathPlus => run.plus(steps),
    };
    let nodes = nodes.map_err(|stop| stop.into_diagnostic(&budget))?;
    let nodes = options.apply(walker.into_located(&nodes)).into_iter();
    Ok(Outcome::List(
        nodes
            .map(if key.is_some() {
                Match::key
            } else {
                Match::node
            })
            .collect(),
    ))
}

struct Run<'r, 'a> {
    engine: SpectralEngine,
    text: &'r str,
    walker: &'r Walker<'r, 'a>,
    budget: &'r Budget<'r, &'r Value>,
    patterns: PatternCache,
}

type Nodes<'a> = Result<Vec<Node<'a>>, Stop>;

impl<'a> Run<'_, 'a> {
    /// The children in JavaScript's order, where the names that are integers come first.
    fn children(&self, node: Node<'a>) -> Nodes<'a> {
        let mut all: Vec<_> = children(node.value).into_iter().flatten().collect();
        if node.value.is_object() {
            all.sort_by_cached_key(|(key, _)| as_index(*key).unwrap_or(usize::MAX));
        }
        all.into_iter()
            .map(|(key, value)| Ok(self.walker.child(node, key, value)?))
            .collect()
    }

    /// Shows `visit` what lies below `start`, parents first, each with its ancestors below `start`.
    /// It says whether to go into the node.
    fn traverse(
        &self,
        start: Node<'a>,
        mut visit: impl FnMut(&[Node<'a>]) -> Result<bool, Stop>,
    ) -> Result<(), Stop> {
        let mut open = vec![self.children(start)?.into_iter()];
        let mut trail = Vec::new();
        while let Some(siblings) = open.last_mut() {
            let Some(node) = siblings.next() else {
                open.pop();
                continue;
            };
            trail.truncate(open.len() - 1);
            trail.push(node);
            if visit(&trail)? {
                open.push(self.children(node)?.into_iter());
            }
        }
        Ok(())
    }

    /// `start`, and the arrays and objects below it. JSONPath Plus counts null among them.
    fn containers(&self, start: Node<'a>) -> Nodes<'a> {
        let mut found = vec![start];
        self.traverse(start, |trail| {
            let node = trail[trail.len() - 1];
            if Js::from(node.value).is_object()
                || (node.value.is_null() && self.engine == SpectralEngine::JsonpathPlus)
            {
                self.budget.push(&mut found, node)?;
            }
            Ok(true)
        })?;
        Ok(found)
    }

    fn run<'v>(&self, script: &'v Expr, current: Node<'a>, is_last: bool) -> Result<Js<'v>, Stop>
    where
        'a: 'v,
    {
        let Self {
            engine,
            text,
            walker,
            budget,
            ref patterns,
        } = *self;
        let key_is_text = is_last && engine == SpectralEngine::Nimma;
        Script {
            engine,
            text,
            walker,
            budget,
            patterns,
            current,
            key_is_text,
        }
        .value(script)
    }

    /// nimma visits each node, and tests its path against the segments.
    fn nimma(&self, steps: &[Step]) -> Nodes<'a> {
        let parents = steps
            .iter()
            .rev()
            .take_while(|step| step.kind == StepKind::Parent)
            .count();
        let root = self.walker.root();
        let mut nodes = match &steps[..steps.len() - parents] {
            [] => vec![root],
            [
                Step {
                    kind: StepKind::Containers,
                    ..
                },
            ] => self.containers(root)?,
            steps => self.matching(&segments(steps))?,
        };
        for _ in 0..parents {
            self.budget.spend(nodes.len() as u64)?;
            nodes = nodes
                .into_iter()
                .filter_map(|node| self.walker.parent(node))
                .collect();
        }
        Ok(nodes)
    }

    fn matching(&self, segments: &[Segment<'_>]) -> Nodes<'a> {
        let fixed = segments
            .iter()
            .take_while(|segment| !segment.is_descendant)
            .count();
        let mut found = Vec::new();
        self.traverse(self.walker.root(), |trail| {
            let (depth, node) = (trail.len(), trail[trail.len() - 1]);
            // A filter runs only once a path is long enough, but a wrong name ends the way at once.
            if let Some(segment) = segments[..fixed].get(depth - 1)
                && !matches!(
                    segment.step.only_selector(),
                    Some(SelectorKind::Filter { .. })
                )
                && !self.passes(segment.step, node, false)?
            {
                return Ok(false);
            }
            if depth >= segments.len() && self.path_matches(segments, fixed, trail)? {
                self.budget.push(&mut found, node)?;
            }
            Ok(fixed < segments.len() || depth < fixed)
        })?;
        Ok(found)
    }

    /// Tests the `fixed` segments from the left, and those from the last descendant on from the
    /// right.
    fn path_matches(
        &self,
        segments: &[Segment<'_>],
        fixed: usize,
        trail: &[Node<'a>],
    ) -> Result<bool, Stop> {
        let tail = segments
            .iter()
            .rposition(|segment| segment.is_descendant)
            .unwrap_or(fixed);
        let last = trail[trail.len() - 1];
        let passes = |index: usize, node| {
            self.passes(segments[index].step, node, index + 1 == segments.len())
        };
        for (index, node) in trail[..fixed].iter().enumerate() {
            if !passes(index, *node)? {
                return Ok(false);
            }
        }
        // In between, a descendant name takes its first place in the path.
        let mut rest = trail[fixed..trail.len() - (segments.len() - tail)].iter();
        for (index, segment) in segments.iter().enumerate().take(tail).skip(fixed) {
            loop {
                let Some(node) = rest.next() else {
                    return Ok(false);
                };
                let is_filter = matches!(
                    segment.step.only_selector(),
                    Some(SelectorKind::Filter { .. })
                );
                if self.passes(
                    segment.step,
                    if is_filter { last } else { *node },
                    is_filter,
                )? {
                    break;
                } else if !segments[index].is_descendant {
                    return Ok(false);
                }
            }
        }
        for (index, node) in (tail..segments.len()).rev().zip(trail.iter().rev()) {
            if !passes(index, *node)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether one of nimma's selectors in `step` takes `node` from its parent.
    fn passes(&self, step: &Step, node: Node<'a>, is_last: bool) -> Result<bool, Stop> {
        for selector in step.selectors() {
            self.budget.spend(1)?;
            let passes = match (&selector.kind, self.walker.key(node)) {
                (SelectorKind::Wildcard, _) => true,
                (SelectorKind::Name { name }, Some(Key::Name(key))) => {
                    self.budget.spend_on(name).map(|()| key == name)?
                }
                (SelectorKind::Name { name }, Some(Key::Index(index))) => {
                    as_index(Key::Name(name)) == Some(index)
                }
                (&SelectorKind::Slice { start, end, step }, Some(Key::Index(index))) => {
                    let length = self
                        .walker
                        .parent(node)
                        .and_then(|array| array.value.as_array())
                        .map_or(0, Vec::len);
                    in_nimma_slice(
                        index as i64,
                        length as i64,
                        (start.unwrap_or(0), end, step.unwrap_or(1)),
                    )
                }
                (SelectorKind::Filter { condition }, _) => {
                    self.run(condition, node, is_last)?.is_true()
                }
                _ => false,
            };
            if passes {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// JSONPath Plus applies one step after the other.
    fn plus(&self, steps: &[Step]) -> Nodes<'a> {
        let mut nodes = vec![self.walker.root()];
        for step in steps {
            for node in std::mem::take(&mut nodes) {
                self.budget.spend(1)?;
                let selected = match &step.kind {
                    StepKind::ChildSegment { .. } => self.select(step, &[node])?,
                    StepKind::DescendantSegment { .. } => {
                        self.select(step, &self.containers(node)?)?
                    }
                    StepKind::Containers => self.containers(node)?,
                    StepKind::Parent | StepKind::Key => Vec::from_iter(self.walker.parent(node)),
                    StepKind::TypeTest { name } if PLUS_TYPES.contains(&name.as_str()) => {
                        Vec::from_iter(Js::from(node.value).is_of_type(name).then_some(node))
                    }
                    StepKind::TypeTest { .. } => {
                        let help = "it takes any step that starts with `@` for a type";
                        return Err(Stop::Failed(failed(
                            step.span,
                            "JSONPath Plus knows no such type",
                            help,
                        )));
                    }
                };
                selected
                    .into_iter()
                    .try_for_each(|node| self.budget.push(&mut nodes, node))?;
            }
            if matches!(step.kind, StepKind::TypeTest { .. }) {
                break;
            }
        }
        Ok(nodes)
    }

    fn select(&self, step: &Step, parents: &[Node<'a>]) -> Nodes<'a> {
        let mut selected = Vec::new();
        for (&parent, selector) in parents
            .iter()
            .flat_map(|parent| step.selectors().iter().map(move |it| (parent, it)))
        {
            self.budget.spend(1)?;
            match &selector.kind {
                SelectorKind::Name { name } => selected.extend(self.named(parent, name)?),
                SelectorKind::Wildcard => selected.extend(self.children(parent)?),
                SelectorKind::Slice { start, end, step } if parent.value.is_array() => {
                    // Here 0 counts as a bound that is left out.
                    let bounds = [
                        *start,
                        end.filter(|end| *end != 0),
                        step.filter(|step| *step != 0),
                    ];
                    for (key, value) in crate::eval::traverse::slice(parent.value, bounds) {
                        selected.push(self.walker.child(parent, key, value)?);
                    }
                }
                SelectorKind::Slice { .. } => {}
                SelectorKind::Filter { condition } => {
                    for child in self.children(parent)? {
                        if self.run(condition, child, false)?.is_true() {
                            selected.push(child);
                        }
                    }
                }
                SelectorKind::Script { script } => {
                    let name = Conversions(self.budget).text(&self.run(script, parent, false)?)?;
                    selected.extend(self.named(parent, &name)?);
                }
            }
        }
        Ok(selected)
    }

    fn named(&self, parent: Node<'a>, name: &str) -> Result<Option<Node<'a>>, Stop> {
        self.budget.spend_on(name)?;
        let found = match parent.value {
            Value::Object(members) => members
                .get_key_value(name)
                .map(|(name, value)| (Key::Name(name), value)),
            other => as_index(Key::Name(name))
                .and_then(|index| Some((Key::Index(index), other.get(index)?))),
        };
        Ok(found
            .map(|(key, value)| self.walker.child(parent, key, value))
            .transpose()?)
    }
}

/// A step as nimma matches it.
struct Segment<'p> {
    step: &'p Step,
    is_descendant: bool,
}

/// A `..*` that is not the last step only makes the next one a descendant segment.
fn segments(steps: &[Step]) -> Vec<Segment<'_>> {
    let mut segments = Vec::new();
    let mut is_descendant = false;
    for (index, step) in steps.iter().enumerate() {
        is_descendant |= step.is_descendant();
        if !(step.is_descendant()
            && step.only_selector() == Some(&SelectorKind::Wildcard)
            && index + 1 < steps.len())
        {
            segments.push(Segment {
                step,
                is_descendant,
            });
            is_descendant = false;
        }
    }
    segments
}

/// The index that a key is, or spells.
fn as_index(key: Key<'_>) -> Option<usize> {
    match key {
        Key::Index(index) => Some(index),
        Key::Name(name) => name
            .parse::<u32>()
            .ok()
            .filter(|index| index.to_string() == name)
            .map(|index| index as usize),
    }
}

/// nimma tests an index against a slice, and has its own idea of a step.
fn in_nimma_slice(index: i64, length: i64, (start, end, step): (i64, Option<i64>, i64)) -> bool {
    let from_front = |bound: i64| {
        if bound < 0 {
            (bound + length).max(0)
        } else {
            bound.min(length)
        }
    };
    let (first, beyond) = (from_front(start), end.map_or(length, from_front));
    let is_on_step = if start < 0 || step < 0 || end.is_some_and(|end| end < 0) {
        beyond > step.abs() && (index + start).checked_rem(step) == Some(0)
    } else {
        index == start || index.checked_rem(step) == Some(start)
    };
    (first..beyond).contains(&index) && (step == 1 || is_on_step)
}
