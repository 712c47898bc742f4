//! OpenAPI Overlays: each action's `target` and `copy`.

use super::site::{Host, Site, Sites};
use crate::lint::read::Node;

pub(super) fn find(overlay: &Node, sites: &mut Sites) {
    for action in overlay.children_of("actions") {
        for query in ["target", "copy"]
            .into_iter()
            .filter_map(|field| action.get(field))
        {
            sites.extend(Site::new(query, Host::Overlay, None).map(|site| site.owned_by(action)));
        }
    }
}
