//! Gathers the queries of a file: those of its hosts, and those that the user selects.
//!
//! A YAML alias can lead to one scalar many times. Each query is kept once, and its uses are
//! counted: if the scalar has other uses too, a fix would change those as well.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::description::Search;
use super::options::Options;
use super::site::Site;
use super::table::{self, Host};
use crate::document::{File, Node, Syntax, Unreadable, UnreadableKind};
use crate::lint::unchecked::{Unchecked, UncheckedReason};
use crate::{Queryable, Scalar, Span};

/// A [`Site`], with what the file as a whole says about it.
pub(in crate::lint) struct Occurrence {
    pub(in crate::lint) site: Site,
    pub(in crate::lint) host: Host,
    /// Whether YAML aliases also use the scalar for something that is not a query.
    pub(in crate::lint) is_shared: bool,
    /// The codes that a comment allows here.
    pub(in crate::lint) allowed: Vec<String>,
}

pub(in crate::lint) struct Gathered {
    /// In the order of the file.
    pub(in crate::lint) occurrences: Vec<Occurrence>,
    pub(in crate::lint) unchecked: Vec<Unchecked>,
}

/// The queries in `file`.
///
/// It is an error if a selector runs into a limit, or if the file is JSON with comments and the
/// tool that runs its queries would refuse that.
pub(in crate::lint) fn gather(file: &File, options: &Options) -> Result<Gathered, Unreadable> {
    let mut tally = Tally::default();
    let mut unchecked = Vec::new();
    let mut needs_strict_json = false;
    for document in &file.documents {
        if file.syntax == Syntax::List {
            tally.add_of_user(document, Host::List, options);
            continue;
        }
        if let Some(row) = table::row_for(document) {
            let mut search = Search {
                options,
                unchecked: &mut unchecked,
                on_site: &mut |site| {
                    needs_strict_json |= !row.description.takes_json_comments;
                    tally.add(site, row.host);
                },
            };
            (row.description.find)(document, &mut search);
        }
        tally.add_selected(document, options)?;
    }
    if needs_strict_json && let Some(why) = &file.not_strict {
        return Err(why.clone());
    }
    let occurrences = tally.finish(file);
    if !occurrences.is_empty()
        && let Some(message) = options.against.unchecked()
    {
        unchecked.push(Unchecked::new(
            UncheckedReason::UnresolvedReference,
            message,
        ));
    }
    Ok(Gathered {
        occurrences,
        unchecked,
    })
}

/// Where a query is. One scalar can hold several.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Address {
    scalar: Span,
    offset: usize,
}

struct Counted {
    site: Site,
    host: Host,
    /// How often its host has come to it.
    uses: usize,
}

#[derive(Default)]
struct Tally {
    queries: HashMap<Address, Counted>,
}

impl Tally {
    fn add(&mut self, site: Site, host: Host) {
        let address = Address {
            scalar: site.scalar.raw,
            offset: site.span.start,
        };
        match self.queries.entry(address) {
            Entry::Vacant(entry) => {
                entry.insert(Counted {
                    site,
                    host,
                    uses: 1,
                });
            }
            // If `--at` selects a host's query, that is the same use of the scalar and not another.
            Entry::Occupied(mut entry) => {
                if entry.get().host == host {
                    entry.get_mut().uses += 1;
                }
            }
        }
    }

    /// Adds a query whose dialect and data the user has chosen.
    fn add_of_user(&mut self, node: &Node, host: Host, options: &Options) {
        if let Some(site) = Site::new(node, options.dialect) {
            self.add(site.against(&options.against), host);
        }
    }

    /// Adds the strings that `--at` selects.
    fn add_selected(&mut self, document: &Node, options: &Options) -> Result<(), Unreadable> {
        let beyond_limit = |error| Unreadable::new(UnreadableKind::Limit, format!("--at: {error}"));
        for selector in &options.selectors {
            for node in selector.query(document).map_err(beyond_limit)? {
                if let Some(Scalar::String(_)) = node.scalar() {
                    self.add_of_user(node, Host::Selected, options);
                }
            }
        }
        Ok(())
    }

    fn finish(self, file: &File) -> Vec<Occurrence> {
        let all_uses = self.count_all_uses(file);
        let mut occurrences = Vec::new();
        for Counted { site, host, uses } in self.queries.into_values() {
            occurrences.push(Occurrence {
                is_shared: all_uses[&site.scalar.raw] > uses,
                site,
                host,
                allowed: Vec::new(),
            });
        }
        occurrences.sort_by_key(|occurrence| (occurrence.site.scalar.raw, occurrence.site.span));
        occurrences
    }

    /// For each scalar that holds a query, in how many places of `file` it stands. Without aliases
    /// none can be shared, so the walk is left out.
    fn count_all_uses(&self, file: &File) -> HashMap<Span, usize> {
        let mut uses: HashMap<Span, usize> = self
            .queries
            .keys()
            .map(|address| (address.scalar, 0))
            .collect();
        if file.has_aliases && !uses.is_empty() {
            for document in &file.documents {
                document.each_scalar(&mut |scalar| {
                    if let Some(count) = uses.get_mut(&scalar.raw) {
                        *count += 1;
                    }
                });
            }
        }
        uses
    }
}
