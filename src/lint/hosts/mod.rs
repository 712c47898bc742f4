//! Which scalars of a file are queries, and for which engine. Each kind of host has a file here.

mod arazzo;
mod overlay;
mod site;
mod spectral;
mod zabbix;

pub use self::site::Host;
pub(super) use self::site::Site;
use self::site::Sites;
use super::read::{File, Syntax, Unreadable};
use crate::dialect::Dialect;
use crate::{JsonPath, Queryable, Scalar};

/// What the user says about queries that no host accounts for.
#[derive(Debug, Clone, Default)]
pub(super) struct Options {
    pub(super) selectors: Vec<JsonPath>,
    pub(super) dialect: Option<Dialect>,
}

/// The queries in a file, in its order.
pub(super) fn sites(file: &File, options: &Options) -> Result<Vec<Site>, Unreadable> {
    let mut sites = Sites::default();
    for document in &file.documents {
        if file.syntax == Syntax::List {
            sites.extend(Site::new(document, Host::List, options.dialect));
            continue;
        }
        if document.get("overlay").is_some() {
            overlay::find(document, &mut sites);
        } else if document.get("arazzo").is_some() {
            arazzo::find(document, &mut sites);
        } else if let Some(export) = document.get("zabbix_export") {
            zabbix::find(export, &mut sites);
        } else {
            spectral::find(document, &mut sites);
        }
        for selector in &options.selectors {
            let too_much = |error| Unreadable::new(format!("--at: {error}")).beyond_limit();
            for node in selector.query(document).map_err(too_much)? {
                if let Some(Scalar::String(_)) = node.scalar() {
                    sites.extend(Site::new(node, Host::Selected, options.dialect));
                }
            }
        }
    }
    Ok(sites.in_order())
}
