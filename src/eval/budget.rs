//! Counts the work of one evaluation against its limits.

use std::cell::{Cell, OnceCell};

use crate::iregexp::Fault;
use crate::value::{self, Queryable, Scalar};
use crate::{Error, ErrorKind, Limits};

/// Why an evaluation does not go on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Halt {
    /// Whoever wanted the nodes has seen enough. This is no failure.
    Enough,
    Work,
    Nodes,
    Depth,
    Pattern(Fault),
}

pub(crate) type Flow<T = ()> = Result<T, Halt>;

// The default limits are a base, plus a share for each unit of the document's size.
const BASE_WORK: u64 = 20_000_000;
const WORK_PER_UNIT: u64 = 200;
const BASE_NODES: u64 = 4_000_000;
const NODES_PER_NODE: u64 = 16;

/// Reading this many bytes of a string counts as one step.
const BYTES_PER_STEP: usize = 32;

pub(crate) struct Budget<'v, V> {
    pub(crate) document: V,
    pub(crate) limits: &'v Limits,
    spent: Cell<u64>,
    max_work: Cell<u64>,
    max_nodes: Cell<u64>,
    /// The document's nodes and its bytes of text, measured only once a base has run out.
    size: OnceCell<(u64, u64)>,
}

impl<'v, 'a, V: Queryable<'a>> Budget<'v, V> {
    pub(crate) fn new(document: V, limits: &'v Limits) -> Self {
        Self {
            document,
            limits,
            spent: Cell::new(0),
            max_work: Cell::new(limits.work.unwrap_or(BASE_WORK)),
            max_nodes: Cell::new(limits.nodes.unwrap_or(BASE_NODES)),
            size: OnceCell::new(),
        }
    }

    #[inline]
    pub(crate) fn spend(&self, steps: u64) -> Flow {
        self.spent.set(self.spent.get().saturating_add(steps));
        let is_within = || self.spent.get() <= self.max_work.get();
        if is_within() || (self.extend() && is_within()) { Ok(()) } else { Err(Halt::Work) }
    }

    /// Pays for one step that reads `text`.
    #[inline]
    pub(crate) fn spend_on(&self, text: &str) -> Flow {
        self.spend(1 + (text.len() / BYTES_PER_STEP) as u64)
    }

    /// Adds `node` to a nodelist, if that may grow.
    #[inline]
    pub(crate) fn push<T>(&self, nodelist: &mut Vec<T>, node: T) -> Flow {
        let has_room = || (nodelist.len() as u64) < self.max_nodes.get();
        if has_room() || (self.extend() && has_room()) {
            nodelist.push(node);
            return Ok(());
        }
        Err(Halt::Nodes)
    }

    /// Raises the default limits by the document's share. False if that has been done before.
    #[cold]
    fn extend(&self) -> bool {
        if self.size.get().is_some() {
            return false;
        }
        let (nodes, bytes) = *self.size.get_or_init(|| measure(self.document));
        self.max_work
            .set(self.limits.work.unwrap_or(BASE_WORK + WORK_PER_UNIT * (nodes + bytes / 8)));
        self.max_nodes.set(self.limits.nodes.unwrap_or(BASE_NODES + NODES_PER_NODE * nodes));
        true
    }

    /// The result of an evaluation that ended in `flow`.
    pub(crate) fn conclude(&self, flow: Flow) -> Result<(), Error> {
        match flow {
            Ok(()) | Err(Halt::Enough) => Ok(()),
            Err(halt) => Err(self.error(halt)),
        }
    }

    #[cold]
    pub(crate) fn error(&self, halt: Halt) -> Error {
        let message = match halt {
            Halt::Pattern(fault) => return fault.into_limit_error(None, self.limits),
            Halt::Nodes => {
                format!("the query selects more than the limit of {} nodes", self.max_nodes.get())
            }
            Halt::Depth => {
                format!("the evaluation goes deeper than the limit of {} levels", self.max_depth())
            }
            Halt::Work | Halt::Enough => {
                format!(
                    "the query takes more than the limit of {} steps on this document",
                    self.max_work.get()
                )
            }
        };
        Error::unplaced(ErrorKind::Limit, message)
    }

    /// How deep the evaluator may recurse.
    pub(crate) fn max_depth(&self) -> usize {
        self.limits.nesting.saturating_mul(4).max(16)
    }
}

fn measure<'a>(document: impl Queryable<'a>) -> (u64, u64) {
    value::descendants(document).fold((0, 0), |(nodes, bytes), node| match node.scalar() {
        Some(Scalar::String(text)) => (nodes + 1, bytes + text.len() as u64),
        _ => (nodes + 1, bytes),
    })
}
