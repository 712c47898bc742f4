//! A node of the concrete syntax tree.

use crate::Span;

/// A match of one rule.
///
/// It serializes as an object with `rule`, `span`, and `text` for a leaf or else `children`.
///
/// ```
/// let tree = jsonpath_grammar::cst::parse("$[ 10 ]")?.compact();
/// let leaves: Vec<_> = tree.leaves().map(|leaf| leaf.text()).collect();
/// assert_eq!(leaves, ["$", "[", " ", "10", " ", "]"]);
/// # Ok::<(), jsonpath_grammar::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Node<'t> {
    pub(super) rule: &'static str,
    pub(super) start: usize,
    pub(super) text: &'t str,
    pub(super) children: Box<[Node<'t>]>,
}

impl<'t> Node<'t> {
    /// The rule's name in the ABNF, such as `child-segment`; or `text`.
    pub fn rule(&self) -> &'static str {
        self.rule
    }

    /// Where the match is.
    pub fn span(&self) -> Span {
        Span::new(self.start, self.start + self.text.len())
    }

    /// What was matched.
    pub fn text(&self) -> &'t str {
        self.text
    }

    /// The parts of the match, with no gaps. A leaf has none.
    pub fn children(&self) -> &[Self] {
        &self.children
    }

    /// This node and all below it, parents first.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            pending
                .pop()
                .inspect(|node| pending.extend(node.children.iter().rev()))
        })
    }

    /// The leaves, from left to right.
    pub fn leaves(&self) -> impl Iterator<Item = &Self> {
        self.descendants().filter(|node| node.children.is_empty())
    }

    /// The nodes that hold the byte at `offset`, from this one down to a leaf.
    pub fn nodes_at(&self, offset: usize) -> impl Iterator<Item = &Self> {
        std::iter::successors(
            Some(self).filter(|node| node.span().range().contains(&offset)),
            move |node| {
                node.children.get(
                    node.children
                        .partition_point(|child| child.span().end <= offset),
                )
            },
        )
    }

    /// The leaf that holds the byte at `offset`.
    pub fn node_at(&self, offset: usize) -> Option<&Self> {
        self.nodes_at(offset).last()
    }

    /// The compact form, which is still lossless. Strings and numbers are single leaves, empty
    /// nodes are gone, and a rule that only wraps another gives way to it.
    #[must_use]
    pub fn compact(mut self) -> Self {
        const TOKENS: [&str; 7] = [
            "string-literal",
            "normal-name-selector",
            "number",
            "index-selector",
            "start",
            "end",
            "step",
        ];
        let children = std::mem::take(&mut self.children).into_vec();
        if !TOKENS.contains(&self.rule) {
            self.children = children
                .into_iter()
                .filter(|child| !child.text.is_empty())
                .map(Self::compact)
                .collect();
        }
        let is_root = self.start == 0 && matches!(self.rule, "jsonpath-query" | "normalized-path");
        if self.children.len() == 1 && !is_root {
            self.children.into_vec().remove(0)
        } else {
            self
        }
    }
}
