//! How Zabbix runs a pattern.

use crate::Span;
use crate::dialect::regex::{Flavor, Pattern};

/// The pattern `text`, which is at `span` in the query. Zabbix uses PCRE2, and turns on its
/// multiline option.
pub(super) fn pcre(text: &str, span: Span) -> Pattern<'_> {
    Pattern {
        text,
        ignore_case: false,
        multiline: true,
        flavor: Flavor::Pcre,
        span,
    }
}
