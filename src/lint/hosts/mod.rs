//! Which scalars of a file are queries, and for which engine. Each kind of host has a file here.

mod arazzo;
mod crd;
mod options;
mod overlay;
pub(super) mod signs;
mod site;
mod spectral;
mod zabbix;

pub(crate) use self::options::Options;
pub use self::site::Host;
pub(crate) use self::site::Site;
use self::site::Sites;
use crate::document::{File, Node, Syntax, Unreadable, UnreadableKind};
use crate::lint::unchecked::{Unchecked, UncheckedReason};
use crate::{Queryable, Scalar};

/// The queries in a file, in its order, and a sentence for each thing that could not be checked.
pub(super) fn sites(
    file: &File,
    options: &Options,
) -> Result<(Vec<Site>, Vec<Unchecked>), Unreadable> {
    let mut sites = Sites::default();
    let of_the_user =
        |node: &Node, host| Some(Site::new(node, host, options.dialect)?.against(&options.against));
    for document in &file.documents {
        if file.syntax == Syntax::List {
            sites.extend(of_the_user(document, Host::List));
            continue;
        }
        if is_overlay(document) {
            overlay::find(document, options, &mut sites);
        } else if has_version(document, "arazzo") {
            arazzo::find(document, &mut sites);
        } else if let Some(export) = document.get("zabbix_export") {
            zabbix::find(export, &mut sites);
        } else if document.get("apiVersion").is_some() && document.get("kind").is_some() {
            crd::find(document, &mut sites);
        } else {
            spectral::find(document, options, &mut sites);
        }
        for selector in &options.selectors {
            let too_much = |error| Unreadable::new(UnreadableKind::Limit, format!("--at: {error}"));
            for node in selector.query(document).map_err(too_much)? {
                if let Some(Scalar::String(_)) = node.scalar() {
                    sites.extend(of_the_user(node, Host::Selected));
                }
            }
        }
    }
    let mut unchecked = std::mem::take(&mut sites.unchecked);
    let sites = sites.finish(file);
    unchecked.extend(
        options
            .against
            .unchecked()
            .filter(|_| !sites.is_empty())
            .map(|message| Unchecked::new(UncheckedReason::UnresolvedReference, message)),
    );
    // Spectral reads JSON with comments. The tools of the other hosts would refuse it.
    let is_lenient = |site: &Site| matches!(site.host, Host::Spectral | Host::Selected);
    match &file.not_strict {
        Some(why) if !sites.iter().all(is_lenient) => Err(why.clone()),
        _ => Ok((sites, unchecked)),
    }
}

pub(crate) fn is_overlay(document: &Node) -> bool {
    has_version(document, "overlay")
}

/// Whether the member `name` is a specification's version, as `1.0.0` is. YAML's `1.0` will do too.
fn has_version(document: &Node, name: &str) -> bool {
    let version = document
        .text_of(name)
        .unwrap_or_default()
        .trim_start_matches('v');
    let Some((major, minor)) = version.split_once('.') else {
        return false;
    };
    major
        .parse::<u8>()
        .is_ok_and(|major| major == 1 || minor.contains('.'))
        && minor.starts_with(|c: char| c.is_ascii_digit())
}
