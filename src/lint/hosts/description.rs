//! What the linter needs to know about a host.

use super::options::Options;
use super::site::Site;
use crate::document::Node;
use crate::lint::unchecked::Unchecked;

/// The description of one kind of file that holds queries.
pub(super) struct Description {
    /// Whether a parsed document is one of this host's.
    pub(super) recognises: fn(document: &Node) -> bool,
    /// A pattern for the same in raw YAML, JSON or XML, which decides whether a file that cannot be
    /// parsed is an error or is passed over. It is in verbose mode, so blanks are ignored and a
    /// `#` needs a backslash. `^` starts any line.
    pub(super) sign: &'static str,
    /// Whether the host's own tool reads JSON with comments and trailing commas.
    pub(super) takes_json_comments: bool,
    /// Adds the queries of a document that it recognises.
    pub(super) find: fn(document: &Node, search: &mut Search<'_>),
}

/// What a host is told while it looks for queries, and where it puts them.
pub(super) struct Search<'s> {
    pub(super) options: &'s Options,
    pub(super) unchecked: &'s mut Vec<Unchecked>,
    pub(super) on_site: &'s mut dyn FnMut(Site),
}

impl Search<'_> {
    /// Adds a query. If YAML aliases lead to it again, the first site stands.
    pub(super) fn add(&mut self, site: Site) {
        (self.on_site)(site);
    }
}
