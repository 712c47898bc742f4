//! OpenAPI Overlays: each action's `target` and `copy`.

use super::options::Options;
use super::site::{Host, Site, Sites};
use crate::against::Against;
use crate::diagnostic::{Code, Diagnostic};
use crate::document::Node;
use crate::lint::render::help_with_repair;
use crate::overlay::{Replay, label};

pub(super) fn find(overlay: &Node, options: &Options, sites: &mut Sites) {
    let mut replays = match options
        .starts(overlay)
        .into_iter()
        .collect::<Result<Vec<_>, _>>()
    {
        Ok(replays) => replays,
        Err(why) => {
            sites.unchecked.push(format!(
                "overlay targets were not checked against their document: {why}"
            ));
            Vec::new()
        }
    };
    // A document shows what earlier actions have added, and a schema cannot.
    let against = match options.against.given_schema() {
        Some(schema) if replays.is_empty() => Against::new().schema(schema.clone()),
        _ => Against::new(),
    };
    let name = options
        .neighbours
        .as_ref()
        .and_then(|it| it.path.file_name());
    let name = name.map_or("this overlay".into(), |name| name.to_string_lossy());
    for (index, action) in overlay.children_of("actions").enumerate() {
        let label = label(index, &name);
        let mut in_each = replays
            .iter_mut()
            .map(|replay| replay.apply(overlay, action, &label));
        let first = in_each.next().unwrap_or_default();
        // A target that selects something in one of its documents is of use.
        let verdicts = in_each.fold(first, |[target, copy], [others, other_copies]| {
            [others.and(target), other_copies.and(copy)]
        });
        for (field, verdict) in ["target", "copy"].into_iter().zip(verdicts) {
            let site = action
                .get(field)
                .and_then(|query| Site::new(query, Host::Overlay, None));
            sites.extend(site.map(|site| judged(site.owned_by(action), verdict, against.clone())));
        }
    }
    sites
        .unchecked
        .extend(replays.iter().filter_map(Replay::unchecked));
}

/// The `verdict` is about the query as it is written. What fixes make of that is judged without the
/// document, which has moved on.
fn judged(site: Site, verdict: Option<Vec<Diagnostic>>, against: Against) -> Site {
    let verdict = verdict.map(|found| {
        let found: Vec<_> = found
            .into_iter()
            .map(|found| without_harm(site.query(), found))
            .collect();
        (site.query().to_owned(), found)
    });
    site.judged_by(move |text| match &verdict {
        Some((written, found)) if written == text => found.clone(),
        _ => against.findings(text, None),
    })
}

/// A removal that selects nothing is harmless, and gets only a note. A guess must not make it into
/// one that takes a live node, so the repair is shown and not offered as a fix.
fn without_harm(query: &str, found: Diagnostic) -> Diagnostic {
    if found.code() != Code::EMPTY_RESULT {
        return found;
    }
    let help = help_with_repair(query, &found);
    found.without_fixes().with_help(help)
}
