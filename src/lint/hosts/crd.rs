//! Kubernetes CustomResourceDefinitions, v1 and v1beta1: printer columns, scale paths and
//! selectable fields.
//!
//! A definition carries the schema of its resource, so each path is judged against that.

use std::collections::HashSet;
use std::sync::Arc;

use super::description::{Description, Search};
#[cfg(feature = "editor")]
use super::site::Outlined;
use super::site::{Outline, Site, Subject};
use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::dialect::Dialect;
use crate::dialect::kubernetes::{Resource, Use, diagnose_in_crd};
use crate::document::Node;

pub(super) const HOST: Description = Description {
    // Any Kubernetes object, as it may be a list that holds definitions.
    recognises: |document| document.get("apiVersion").is_some() && document.get("kind").is_some(),
    sign: r#"(^ | ["'{]) kind ["']? \s* : \s* ["']? CustomResourceDefinition"#,
    takes_json_comments: false,
    find,
};

/// The API server's own limit, for each version.
const MAX_SELECTABLE_FIELDS: usize = 8;

fn find(object: &Node, search: &mut Search<'_>) {
    let kind = object.text_of("kind").unwrap_or_default();
    if kind.ends_with("List") {
        for item in object.children_of("items") {
            find(item, search);
        }
    }
    let api_version = object.text_of("apiVersion").unwrap_or_default();
    if kind == "CustomResourceDefinition"
        && let Some(api_version) = api_version.strip_prefix("apiextensions.k8s.io/")
        && let Some(spec) = object.get("spec")
    {
        find_in_spec(spec, api_version, search);
    }
}

fn find_in_spec(spec: &Node, api_version: &str, search: &mut Search<'_>) {
    // v1beta1 keeps unknown fields unless it is told otherwise, and v1 drops them.
    let is_pruned = match spec.text_of("preserveUnknownFields") {
        Some(preserves) => preserves.eq_ignore_ascii_case("false"),
        None => api_version != "v1beta1",
    };
    let resource_of = |version: &Node| {
        let holder = version.get("schema").or_else(|| spec.get("validation"))?;
        let schema = holder.get("openAPIV3Schema")?.clone();
        Some(Resource { schema, is_pruned })
    };
    for version in spec.children_of("versions") {
        find_paths(version, Vec::from_iter(resource_of(version)), search);
    }

    // In v1beta1, the paths under `spec` itself serve every version. If one of those has no schema
    // it allows anything, and then none is used.
    let all: Option<Vec<_>> = match spec.get("validation") {
        Some(_) => resource_of(spec).map(|resource| vec![resource]),
        None => spec.children_of("versions").map(resource_of).collect(),
    };
    find_paths(spec, all.unwrap_or_default(), search);
}

/// The versions of a resource that a path serves.
#[derive(Debug)]
struct Served {
    /// Empty if a schema is missing.
    versions: Vec<Resource<Node>>,
}

impl Served {
    fn resources(&self) -> impl Iterator<Item = Resource<&Node>> {
        self.versions.iter().map(|version| Resource {
            schema: &version.schema,
            is_pruned: version.is_pruned,
        })
    }
}

impl Outline for Served {
    #[cfg(feature = "editor")]
    fn at(&self, query: &str) -> Option<Outlined<'_>> {
        let found = self.resources().next()?.describe(query)?;
        Some(Outlined {
            names: found.names,
            type_name: found.type_name,
            schema: found.schema,
        })
    }
}

/// A path, and what the definition does with it.
struct PathInUse<'n> {
    /// The column, the `scale` or the selectable field.
    owner: &'n Node,
    path: &'n Node,
    usage: Use,
    /// Why the API server rejects it in this place, whatever it says.
    refusal: Option<&'static str>,
}

/// Adds the paths of `holder`, which is one version or the whole `spec`.
fn find_paths(holder: &Node, versions: Vec<Resource<Node>>, search: &mut Search<'_>) {
    let served = Arc::new(Served { versions });
    let all = [
        columns(holder),
        scale_paths(holder),
        selectable_fields(holder),
    ];
    for in_use in all.into_iter().flatten() {
        let Some(site) = Site::new(in_use.path, Some(Dialect::Kubernetes)) else {
            continue;
        };
        // A generator fills such a path in.
        if site.query().contains("{{") {
            continue;
        }
        let site = site
            .owned_by(in_use.owner)
            .about(Subject::Outlined(served.clone()));
        let served = Arc::clone(&served);
        search.add(site.judged_by(move |text| {
            let resources: Vec<_> = served.resources().collect();
            let found = diagnose_in_crd(text, &in_use.usage, &resources)
                .or_else(|| in_use.refusal.map(|why| refused(text, why)));
            Vec::from_iter(found)
        }));
    }
}

fn columns(holder: &Node) -> Vec<PathInUse<'_>> {
    let columns = holder
        .get("additionalPrinterColumns")
        .and_then(Node::elements)
        .unwrap_or_default();
    let mut paths = Vec::new();
    for (index, column) in columns.iter().enumerate() {
        // The first spelling is v1's, and the second v1beta1's.
        let Some(path) = column.get("jsonPath").or_else(|| column.get("JSONPath")) else {
            continue;
        };
        let usage = Use::Column {
            kind: column.text_of("type").unwrap_or_default().to_owned(),
            later: columns.len() - index - 1,
        };
        paths.push(PathInUse {
            owner: column,
            path,
            usage,
            refusal: None,
        });
    }
    paths
}

fn scale_paths(holder: &Node) -> Vec<PathInUse<'_>> {
    let Some(scale) = holder.get("subresources").and_then(|all| all.get("scale")) else {
        return Vec::new();
    };
    let mut paths = Vec::new();
    for (name, usage) in [
        ("specReplicasPath", Use::SpecReplicas),
        ("statusReplicasPath", Use::StatusReplicas),
        ("labelSelectorPath", Use::LabelSelector),
    ] {
        // An empty path is one that is left out.
        if let Some(path) = scale.get(name)
            && path.text() != Some("")
        {
            paths.push(PathInUse {
                owner: scale,
                path,
                usage,
                refusal: None,
            });
        }
    }
    paths
}

fn selectable_fields(holder: &Node) -> Vec<PathInUse<'_>> {
    let mut seen = HashSet::new();
    let mut paths = Vec::new();
    for (index, field) in holder.children_of("selectableFields").enumerate() {
        let Some(path) = field.get("jsonPath") else {
            continue;
        };
        let refusal = if !seen.insert(path.text()) {
            Some("this field is listed twice")
        } else if index >= MAX_SELECTABLE_FIELDS {
            Some("only eight fields can be selectable")
        } else {
            None
        };
        paths.push(PathInUse {
            owner: field,
            path,
            usage: Use::SelectableField,
            refusal,
        });
    }
    paths
}

fn refused(text: &str, why: &str) -> Diagnostic {
    let message = format!("{why}: the API server rejects the definition");
    Diagnostic::new(
        Code::REPEATED_SELECTOR,
        Span::new(0, text.len()),
        message,
        "remove it",
    )
    .with_severity(Severity::Error)
}
