//! What a definition says once, for all its paths.

use std::sync::Arc;

use super::markers::Generated;

pub(super) struct Definition {
    pub(super) api_version: ApiVersion,
    /// `None` if it is written by hand.
    pub(super) generated: Option<Arc<Generated>>,
}

/// The version of the API that a definition is written for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum ApiVersion {
    V1,
    V1Beta1,
    /// A template decides it.
    Unknown,
}

impl ApiVersion {
    /// `None` for another group than that of definitions.
    pub(super) fn named(name: &str) -> Option<Self> {
        match name.strip_prefix("apiextensions.k8s.io/")? {
            "v1beta1" => Some(Self::V1Beta1),
            _ => Some(Self::V1),
        }
    }
}
