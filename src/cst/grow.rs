//! Grows the tree during a replay, and undoes the grammar's departures from the ABNF.

use super::Node;
use crate::syntax::notation::Definition;
use crate::syntax::replay::{Observer, replay};
use crate::syntax::{NOTATION, Rule};

/// Below these rules there are only classes of characters.
const LEAVES: [&str; 10] = [
    "S",
    "double-quoted",
    "single-quoted",
    "int",
    "frac",
    "exp",
    "function-name",
    "member-name-shorthand",
    "normal-single-quoted",
    "normal-index-selector",
];

/// The tree of `rule`, which pest has already matched at `start`.
pub(super) fn tree(rule: Rule, text: &str, start: usize) -> Node<'_> {
    let mut grower = Grower {
        text,
        nodes: Vec::new(),
        depth_in_leaf: 0,
    };
    replay(&NOTATION, rule, (text, start), &mut grower);
    grower
        .nodes
        .pop()
        .expect("a replay matches what pest matched")
}

struct Grower<'t> {
    text: &'t str,
    /// The finished nodes that still wait for their parents.
    nodes: Vec<Node<'t>>,
    depth_in_leaf: usize,
}

impl Observer for Grower<'_> {
    fn mark(&self) -> usize {
        self.nodes.len()
    }

    fn rewind(&mut self, mark: usize) {
        self.nodes.truncate(mark);
    }

    fn enter(&mut self, rule: &'static Definition, _: usize) -> usize {
        if self.depth_in_leaf > 0 || LEAVES.contains(&rule.name.as_str()) {
            self.depth_in_leaf += 1;
        }
        self.nodes.len()
    }

    fn leave(
        &mut self,
        rule: &'static Definition,
        start: usize,
        end: Option<usize>,
        entered: usize,
    ) {
        self.depth_in_leaf = self.depth_in_leaf.saturating_sub(1);
        if let (Some(end), 0) = (end, self.depth_in_leaf) {
            let children = self.children(entered, start, end);
            let node = Node {
                rule: &rule.name,
                start,
                text: &self.text[start..end],
                children,
            };
            self.nodes.push(self.as_in_abnf(node));
        }
    }
}

impl<'t> Grower<'t> {
    /// The nodes since `mark`, with a `text` leaf in each gap.
    fn children(&mut self, mark: usize, mut at: usize, end: usize) -> Box<[Node<'t>]> {
        let gap = |start: usize, end: usize| {
            (start < end).then(|| Node {
                rule: "text",
                start,
                text: &self.text[start..end],
                children: Box::new([]),
            })
        };
        let mut children = Vec::with_capacity(self.nodes.len() - mark);
        for node in self.nodes.drain(mark..) {
            children.extend(gap(at, node.start));
            at = node.span().end;
            children.push(node);
        }
        if !children.is_empty() {
            children.extend(gap(at, end));
        }
        children.into()
    }

    fn as_in_abnf(&self, mut node: Node<'t>) -> Node<'t> {
        match (node.rule, &mut *node.children) {
            // Without an operator it is a test. A literal here is a whole argument: see below.
            ("comparison-expr", [comparable]) => Node {
                rule: "test-expr",
                children: std::mem::take(&mut comparable.children),
                ..node
            },
            ("comparison-expr", parts) => {
                for operand in parts.iter_mut().flat_map(|part| &mut part.children) {
                    if operand.rule == "filter-query" {
                        *operand = tree(Rule::singular_query, self.text, operand.start);
                    }
                }
                node
            }
            // A lone literal, query or call is an argument by itself, not a logical expression.
            ("function-argument", [logical]) => {
                let mut inner = logical;
                while inner.children.len() == 1 && inner.rule != "test-expr" {
                    inner = &mut inner.children[0];
                }
                if inner.children.len() == 1 {
                    node.children = std::mem::take(&mut inner.children);
                }
                node
            }
            _ => node,
        }
    }
}
