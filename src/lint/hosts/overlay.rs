//! OpenAPI Overlays: each action's `target` and `copy`.
//!
//! Each query is judged against the document as the actions before it have left it. That is done
//! here, while the actions are applied in order, and the query's site keeps the verdict.

use super::description::{Description, Search};
use super::options::Options;
use super::site::{Site, Subject};
use super::version::has_version;
use crate::against::Against;
use crate::diagnostic::{Code, Diagnostic};
use crate::document::Node;
use crate::lint::render::help_with_repair;
use crate::lint::unchecked::Unchecked;
use crate::overlay::{self, Replay, Verdicts};

pub(super) const HOST: Description = Description {
    recognises: |document| has_version(document, "overlay"),
    sign: r#"(^ | ["'{]) overlay ["']? \s* : \s* ["']? v? [0-9]+ \. [0-9]"#,
    takes_json_comments: false,
    find,
};

fn find(overlay: &Node, search: &mut Search<'_>) {
    let options = search.options;
    let mut replays = replays(overlay, search);
    // A document shows what earlier actions have added, and a schema cannot.
    let against = match options.against.given_schema() {
        Some(schema) if replays.is_empty() => Against::new().schema(schema.clone()),
        _ => Against::new(),
    };
    let actions = overlay::actions(overlay, &name(options));
    for (index, action) in actions.iter().enumerate() {
        let verdicts = replays
            .iter_mut()
            .map(|replay| replay.apply(action))
            .reduce(Verdicts::in_both)
            .unwrap_or_default();
        for (field, verdict) in [("target", verdicts.target), ("copy", verdicts.copy)] {
            let Some(site) = action
                .node
                .get(field)
                .and_then(|query| Site::new(query, None))
            else {
                continue;
            };
            let site = site.owned_by(action.node).about(Subject::Action {
                overlay: overlay.clone(),
                index,
            });
            search.add(judged(site, verdict, against.clone()));
        }
    }
    for action in replays.iter().filter_map(Replay::cause_of_doubt) {
        search.unchecked.push(Unchecked::unapplied_action(action));
    }
}

/// A replay for each document that `overlay` is applied to. If one cannot be had there are none,
/// as a target that is dead in the others may be meant for that one.
fn replays(overlay: &Node, search: &mut Search<'_>) -> Vec<Replay> {
    match search.options.replays_for(overlay).into_iter().collect() {
        Ok(replays) => replays,
        Err(why) => {
            search.unchecked.push(Unchecked::unavailable_document(&why));
            Vec::new()
        }
    }
}

/// What messages call the overlay.
fn name(options: &Options) -> String {
    match options
        .on_disk
        .as_ref()
        .and_then(|file| file.path.file_name())
    {
        Some(name) => name.to_string_lossy().into_owned(),
        None => "this overlay".to_owned(),
    }
}

/// The `verdict` is about the query as it is written. What fixes make of that is judged without the
/// document, which has moved on.
fn judged(site: Site, verdict: Option<Vec<Diagnostic>>, against: Against) -> Site {
    let Some(verdict) = verdict else {
        return site.against(&against);
    };
    let written = site.query().to_owned();
    let verdict: Vec<_> = verdict
        .into_iter()
        .map(|found| without_harm(&written, found))
        .collect();
    site.judged_by(move |text| {
        if text == written {
            verdict.clone()
        } else {
            against.findings(text, None)
        }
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
