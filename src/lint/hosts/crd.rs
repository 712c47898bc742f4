//! Kubernetes CustomResourceDefinitions, v1 and v1beta1: printer columns, scale paths and
//! selectable fields.

use std::collections::HashSet;
use std::sync::Arc;

use super::site::{Host, Site, Sites};
use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::dialect::Dialect;
use crate::dialect::kubernetes::{Resource, Use, diagnose_in_crd};
use crate::document::Node;

const MAX_SELECTABLE_FIELDS: usize = 8;

const SCALE_PATHS: [(&str, Use); 3] = [
    ("specReplicasPath", Use::SpecReplicas),
    ("statusReplicasPath", Use::StatusReplicas),
    ("labelSelectorPath", Use::LabelSelector),
];

/// Looks at any Kubernetes object, which may be a list of others.
pub(super) fn find(object: &Node, sites: &mut Sites) {
    let kind = object.text_of("kind").unwrap_or_default();
    if kind.ends_with("List") {
        object
            .children_of("items")
            .for_each(|item| find(item, sites));
    }
    let version = object
        .text_of("apiVersion")
        .and_then(|it| it.strip_prefix("apiextensions.k8s.io/"));
    let (Some(version), Some(spec), "CustomResourceDefinition") =
        (version, object.get("spec"), kind)
    else {
        return;
    };
    let is_pruned = match spec.text_of("preserveUnknownFields") {
        Some(preserves) => preserves.eq_ignore_ascii_case("false"),
        None => version != "v1beta1",
    };
    let schema_of = |version: &Node| {
        version
            .get("schema")
            .or_else(|| spec.get("validation"))?
            .get("openAPIV3Schema")
            .cloned()
    };
    for version in spec.children_of("versions") {
        add_paths(
            version,
            &Schemas {
                all: schema_of(version).into_iter().collect(),
                is_pruned,
            },
            sites,
        );
    }
    // In v1beta1, what stands under `spec` serves every version. One without a schema allows
    // anything.
    let all: Option<Arc<[Node]>> = match spec.get("validation") {
        Some(_) => [spec].into_iter().map(schema_of).collect(),
        None => spec.children_of("versions").map(schema_of).collect(),
    };
    add_paths(
        spec,
        &Schemas {
            all: all.unwrap_or_default(),
            is_pruned,
        },
        sites,
    );
}

#[derive(Clone)]
struct Schemas {
    all: Arc<[Node]>,
    is_pruned: bool,
}

fn add_paths(version: &Node, schemas: &Schemas, sites: &mut Sites) {
    let mut add = |owner: &Node, path: Option<&Node>, usage: Use, refusal: Option<&'static str>| {
        let resource = schemas.all.first().map(|schema| Resource {
            schema: schema.clone(),
            is_pruned: schemas.is_pruned,
        });
        let schemas = schemas.clone();
        let judge = move |text: &str| {
            let versions: Vec<_> = schemas
                .all
                .iter()
                .map(|schema| Resource {
                    schema,
                    is_pruned: schemas.is_pruned,
                })
                .collect();
            let refusal = refusal.map(|why| {
                let message = format!("{why}: the API server rejects the definition");
                Diagnostic::new(
                    Code::REPEATED_SELECTOR,
                    Span::new(0, text.len()),
                    message,
                    "remove it",
                )
                .with_severity(Severity::Error)
            });
            diagnose_in_crd(text, &usage, &versions)
                .or(refusal)
                .into_iter()
                .collect()
        };
        let site = path.and_then(|path| Site::new(path, Host::Crd, Some(Dialect::Kubernetes)));
        // A generator fills such a path in.
        let site = site.filter(|site| !site.query().contains("{{"));
        if let Some(mut site) = site {
            site.resource = resource;
            sites.extend([site.owned_by(owner).judged_by(judge)]);
        }
    };
    let columns = version
        .get("additionalPrinterColumns")
        .and_then(Node::elements)
        .unwrap_or_default();
    for (index, column) in columns.iter().enumerate() {
        let kind = column.text_of("type").unwrap_or_default().to_owned();
        let path = column.get("jsonPath").or_else(|| column.get("JSONPath"));
        add(
            column,
            path,
            Use::Column {
                kind,
                later: columns.len() - index - 1,
            },
            None,
        );
    }
    if let Some(scale) = version
        .get("subresources")
        .and_then(|subresources| subresources.get("scale"))
    {
        for (name, usage) in SCALE_PATHS {
            // An empty path is one that is left out.
            add(
                scale,
                scale.get(name).filter(|path| path.text() != Some("")),
                usage,
                None,
            );
        }
    }
    let mut seen = HashSet::new();
    for (index, field) in version.children_of("selectableFields").enumerate() {
        let refusal = match seen.insert(field.text_of("jsonPath")) {
            false => Some("this field is listed twice"),
            true => {
                (index >= MAX_SELECTABLE_FIELDS).then_some("only eight fields can be selectable")
            }
        };
        add(field, field.get("jsonPath"), Use::SelectableField, refusal);
    }
}
