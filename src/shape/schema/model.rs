//! The keywords of a schema that bear on a document's shape.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use serde_json::Value;

use crate::Limits;
use crate::iregexp::foreign::Flavor;
use crate::iregexp::{Extent, Matcher, convert};
use crate::shape::kinds::Kinds;

/// The index of a subschema. The whole schema is the first.
pub(super) type SubschemaId = usize;

#[derive(Debug)]
pub(super) struct Subschema {
    pub(super) kinds: Kinds,
    /// With `enum` or `const`, the scalars among their values.
    pub(super) scalars: Option<Vec<Value>>,
    pub(super) properties: BTreeMap<String, SubschemaId>,
    pub(super) patterns: Vec<PatternProperty>,
    pub(super) additional: Option<SubschemaId>,
    pub(super) prefix: Vec<SubschemaId>,
    /// For the elements after the `prefix`.
    pub(super) items: Option<SubschemaId>,
    pub(super) max_items: usize,
    /// All of these hold too.
    pub(super) all_of: Vec<SubschemaId>,
    /// Of each of these lists, at least one holds too.
    pub(super) any_of: Vec<Vec<SubschemaId>>,
    /// The names in `required`.
    pub(super) required: Vec<String>,
    /// These may hold, as a `then` does. They prove nothing, but the names in them are no slips.
    pub(super) maybe: Vec<SubschemaId>,
    /// Whether it has a part that was not read, which may list more members.
    pub(super) is_vague: bool,
}

impl Subschema {
    pub(super) fn anything() -> Self {
        Self {
            kinds: Kinds::PRESENT,
            scalars: None,
            properties: BTreeMap::new(),
            patterns: Vec::new(),
            additional: None,
            prefix: Vec::new(),
            items: None,
            max_items: usize::MAX,
            all_of: Vec::new(),
            any_of: Vec::new(),
            required: Vec::new(),
            maybe: Vec::new(),
            is_vague: false,
        }
    }
}

/// An entry of `patternProperties`.
#[derive(Debug)]
pub(super) struct PatternProperty {
    pub(super) pattern: NamePattern,
    /// For each member whose name the pattern matches.
    pub(super) id: SubschemaId,
}

/// A key of `patternProperties`. It is compiled when a query first needs it.
#[derive(Debug)]
pub(super) struct NamePattern {
    text: String,
    matcher: OnceLock<Option<Matcher>>,
}

impl NamePattern {
    pub(super) fn new(text: &str) -> Self {
        Self {
            text: text.to_owned(),
            matcher: OnceLock::new(),
        }
    }

    /// Whether it matches `name`. `None` if validators might not agree.
    pub(super) fn matches(&self, name: &str) -> Option<bool> {
        /// There can be very many patterns, so each must be small.
        const MAX_BYTES: usize = 64 << 10;
        let compile = || {
            let pattern = convert::from_foreign(&self.text, Flavor::Unknown, false).ok()?;
            Matcher::new(
                &pattern,
                Extent::Part,
                &Limits::new().max_pattern_bytes(MAX_BYTES),
            )
            .ok()
        };
        let is_plain = name.len() <= 256
            && name
                .bytes()
                .all(|byte| byte == b' ' || byte.is_ascii_graphic());
        Some(
            self.matcher
                .get_or_init(compile)
                .as_ref()
                .filter(|_| is_plain)?
                .is_match(name),
        )
    }
}
