//! The list of hosts.

use std::sync::LazyLock;

use regex::{RegexSet, RegexSetBuilder};

use super::description::Description;
use crate::document::Node;

/// A row of [`TABLE`].
pub(super) struct Row {
    pub(super) host: Host,
    pub(super) description: &'static Description,
}

/// Makes [`Host`] and [`TABLE`] from the one list below.
macro_rules! hosts {
    ($($(#[$doc:meta])* $name:ident = $number:literal => $description:path,)*) => {
        /// A kind of file that holds queries.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Host {
            $($(#[$doc])* $name = $number,)*
            /// A list, with a query on each line.
            List = 5,
            /// Any file, in which [`Linter::at`](crate::lint::Linter::at) has selected the query.
            Selected = 6,
        }

        /// The hosts that are known by their content.
        const TABLE: &[Row] = &[$(Row { host: Host::$name, description: &$description },)*];
    };
}

// They are tried in this order. Spectral is last, as a ruleset has no key of its own and is known
// only by its shape. The numbers are the variants' discriminants, which are released: 5 and 6 are
// taken above, so a new host has 7.
hosts! {
    /// An OpenAPI Overlay.
    Overlay = 0 => super::overlay::HOST,
    /// An Arazzo description.
    Arazzo = 1 => super::arazzo::HOST,
    /// A Zabbix export.
    Zabbix = 4 => super::zabbix::HOST,
    /// A Kubernetes CustomResourceDefinition.
    Crd = 3 => super::crd::HOST,
    /// A Spectral ruleset.
    Spectral = 2 => super::spectral::HOST,
}

/// The row of the first host that recognises `document`.
pub(super) fn row_for(document: &Node) -> Option<&'static Row> {
    TABLE
        .iter()
        .find(|row| (row.description.recognises)(document))
}

/// The host of `document`, by its content.
pub(in crate::lint) fn recognise(document: &Node) -> Option<Host> {
    row_for(document).map(|row| row.host)
}

/// Whether `text`, which need not be well-formed, has the sign of any host.
pub(in crate::lint) fn shows_a_host(text: &str) -> bool {
    static SIGNS: LazyLock<RegexSet> = LazyLock::new(|| {
        RegexSetBuilder::new(TABLE.iter().map(|row| row.description.sign))
            .multi_line(true)
            .ignore_whitespace(true)
            .build()
            .expect("each sign is tested")
    });
    SIGNS.is_match(text)
}
