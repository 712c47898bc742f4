//! Reads a schema's document into subschemas, and follows its references.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::model::{Id, NamePattern, Subschema};
use crate::eval::path::{Step, pointer_tokens};
use crate::eval::traverse::{children, get};
use crate::shape::kinds::Kinds;
use crate::text::wording::percent_decoded;
use crate::{Queryable, Scalar};

#[derive(Clone, Copy, PartialEq)]
enum Draft {
    /// It has no `const` and no `if`, and its `$id` is `id`.
    Four,
    /// Drafts 6 and 7. They ignore all that stands beside a `$ref`.
    Seven,
    Nineteen,
    Twenty,
    /// There is no `$schema`, so only what holds in all drafts is certain.
    Unstated,
    /// Its vocabularies may give keywords other meanings, or none.
    Foreign,
}

/// A place in the schema's document.
#[derive(Clone)]
struct Site<V> {
    value: V,
    /// The same place always has the same number.
    number: usize,
    /// The nearest schema around it with an `$id`, where its `#` starts. `None` is itself.
    resource: Option<Rc<Site<V>>>,
}

struct Compiler<'a, V> {
    draft: Draft,
    /// The number of each place, by its parent's and the step from there.
    numbers: HashMap<(usize, Step<'a>), usize>,
    ids: HashMap<usize, Id>,
    /// By their ids. Reading goes through this list, so depth and recursion cost no stack.
    sites: Vec<Site<V>>,
    /// For each resource, its definitions by the names that references can give them.
    named: HashMap<usize, HashMap<String, Site<V>>>,
    unread: BTreeSet<String>,
}

/// The subschemas, and the references that could not be followed.
pub(super) fn compile<'a, V: Queryable<'a>>(schema: V) -> (Vec<Subschema>, Vec<String>) {
    let mut compiler = Compiler {
        draft: draft_of(schema),
        numbers: HashMap::new(),
        ids: HashMap::new(),
        sites: Vec::new(),
        named: HashMap::new(),
        unread: BTreeSet::new(),
    };
    compiler.id(Site {
        value: schema,
        number: 0,
        resource: None,
    });
    let mut subschemas = Vec::new();
    while let Some(site) = compiler.sites.get(subschemas.len()).cloned() {
        subschemas.push(compiler.read(&site));
    }
    (subschemas, compiler.unread.into_iter().collect())
}

fn string<'a>(node: impl Queryable<'a>) -> Option<&'a str> {
    if let Scalar::String(text) = node.scalar()? {
        Some(text)
    } else {
        None
    }
}

fn text_of<'a>(schema: impl Queryable<'a>, keyword: &str) -> Option<&'a str> {
    string(get(schema, keyword)?)
}

fn elements<'a, V: Queryable<'a>>(array: V) -> Option<Vec<V>> {
    (0..array.element_count()?)
        .map(|index| array.element(index))
        .collect()
}

fn draft_of<'a>(schema: impl Queryable<'a>) -> Draft {
    let Some(uri) = text_of(schema, "$schema") else {
        return Draft::Unstated;
    };
    match uri
        .split_once("//json-schema.org/")
        .map(|(_, path)| path.trim_end_matches('#'))
    {
        Some("draft-04/schema") => Draft::Four,
        Some("draft-06/schema" | "draft-07/schema") => Draft::Seven,
        Some("draft/2019-09/schema") => Draft::Nineteen,
        Some("draft/2020-12/schema") => Draft::Twenty,
        Some("schema") => Draft::Unstated,
        _ => Draft::Foreign,
    }
}

impl<'a, V: Queryable<'a>> Compiler<'a, V> {
    fn id(&mut self, site: Site<V>) -> Id {
        *self.ids.entry(site.number).or_insert_with(|| {
            self.sites.push(site);
            self.sites.len() - 1
        })
    }

    fn own_id(&self, schema: V) -> Option<&'a str> {
        text_of(
            schema,
            if self.draft == Draft::Four {
                "id"
            } else {
                "$id"
            },
        )
    }

    fn below(&mut self, parent: &Site<V>, step: Step<'a>, value: V) -> Site<V> {
        let next = self.numbers.len() + 1;
        let number = *self.numbers.entry((parent.number, step)).or_insert(next);
        let is_resource = self.own_id(value).is_some_and(|id| !id.starts_with('#'));
        let outer = || {
            parent
                .resource
                .clone()
                .unwrap_or_else(|| Rc::new(parent.clone()))
        };
        Site {
            value,
            number,
            resource: (!is_resource).then(outer),
        }
    }

    fn member(&mut self, parent: &Site<V>, name: &str) -> Option<Site<V>> {
        let (name, value) = parent.value.member(name)?;
        Some(self.below(parent, Step::Name(name), value))
    }

    /// The schemas in the array or object at `keyword`.
    fn all_in(&mut self, site: &Site<V>, keyword: &str) -> Vec<(Step<'a>, Site<V>)> {
        let Some(list) = self.member(site, keyword) else {
            return Vec::new();
        };
        children(list.value)
            .into_iter()
            .flatten()
            .map(|(step, value)| (step, self.below(&list, step, value)))
            .collect()
    }

    fn ids_in(&mut self, site: &Site<V>, keyword: &str) -> Vec<Id> {
        self.all_in(site, keyword)
            .into_iter()
            .map(|(_, site)| self.id(site))
            .collect()
    }

    fn named_in(&mut self, site: &Site<V>, keyword: &str) -> Vec<(&'a str, Id)> {
        let named = |(step, site)| {
            if let Step::Name(name) = step {
                Some((name, site))
            } else {
                None
            }
        };
        self.all_in(site, keyword)
            .into_iter()
            .filter_map(named)
            .map(|(name, site)| (name, self.id(site)))
            .collect()
    }

    /// The schema at `keyword`, unless it allows anything at a glance.
    fn id_at(&mut self, site: &Site<V>, keyword: &str) -> Option<Id> {
        let site = self.member(site, keyword)?;
        let says_something = match site.value.members() {
            Some(mut members) => members.next().is_some(),
            None => matches!(site.value.scalar(), Some(Scalar::Bool(false))),
        };
        says_something.then(|| self.id(site))
    }

    fn read(&mut self, site: &Site<V>) -> Subschema {
        let (schema, mut read) = (site.value, Subschema::anything());
        if matches!(schema.scalar(), Some(Scalar::Bool(false))) {
            read.kinds = Kinds::NONE;
        }
        let has_own_draft = get(schema, "$schema").is_some() && draft_of(schema) != self.draft;
        if self.draft == Draft::Foreign || has_own_draft {
            self.unread
                .extend(text_of(schema, "$schema").map(str::to_owned));
            return Subschema {
                is_vague: true,
                ..read
            };
        }
        read.is_vague = get(schema, "$dynamicRef")
            .or_else(|| get(schema, "$recursiveRef"))
            .is_some();
        if let Some(reference) = text_of(schema, "$ref") {
            let ignores_siblings = !matches!(self.draft, Draft::Nineteen | Draft::Twenty);
            // An `$id` beside it counts in some drafts only.
            let is_in_doubt = ignores_siblings && site.number != 0 && site.resource.is_none();
            match self.resolve(site, reference).filter(|_| !is_in_doubt) {
                Some(target) => read.all.push(self.id(target)),
                None => {
                    self.unread.insert(reference.to_owned());
                    read.is_vague = true;
                }
            }
            if ignores_siblings {
                read.is_vague |= ["properties", "allOf", "anyOf", "oneOf"]
                    .iter()
                    .any(|it| get(schema, it).is_some());
                return read;
            }
        }
        self.read_values(schema, &mut read);
        self.read_children(site, &mut read);
        self.read_combinations(site, &mut read);
        read
    }

    fn read_values(&self, schema: V, read: &mut Subschema) {
        if let Some(types) = get(schema, "type") {
            let kind = |name: V| match string(name) {
                Some("null") => Kinds::NULL,
                Some("boolean") => Kinds::BOOLEAN,
                Some("integer" | "number") => Kinds::NUMBER,
                Some("string") => Kinds::STRING,
                Some("array") => Kinds::ARRAY,
                Some("object") => Kinds::OBJECT,
                _ => Kinds::PRESENT,
            };
            read.kinds = elements(types)
                .unwrap_or_else(|| vec![types])
                .into_iter()
                .map(kind)
                .collect();
        }
        let constant = get(schema, "const")
            .filter(|_| self.draft != Draft::Four)
            .map(|value| vec![value]);
        if let Some(values) = constant.or_else(|| elements(get(schema, "enum")?)) {
            read.kinds = read.kinds & values.iter().map(|value| Kinds::of(*value)).collect();
            read.scalars = Some(
                values
                    .iter()
                    .filter_map(|value| value.scalar())
                    .map(Scalar::to_json)
                    .collect(),
            );
        }
        // OpenAPI 3.0 has this keyword in place of the type `null`.
        if matches!(
            get(schema, "nullable").and_then(Queryable::scalar),
            Some(Scalar::Bool(true))
        ) {
            read.kinds = read.kinds | Kinds::NULL;
        }
    }

    fn read_children(&mut self, site: &Site<V>, read: &mut Subschema) {
        let schema = site.value;
        read.properties = self
            .named_in(site, "properties")
            .into_iter()
            .map(|(name, id)| (name.to_owned(), id))
            .collect();
        read.patterns = self
            .named_in(site, "patternProperties")
            .into_iter()
            .map(|(text, id)| (NamePattern::new(text), id))
            .collect();
        read.additional = self.id_at(site, "additionalProperties");
        let required = get(schema, "required")
            .and_then(elements)
            .unwrap_or_default();
        read.required = required
            .into_iter()
            .filter_map(string)
            .map(str::to_owned)
            .collect();

        let has_prefix = matches!(self.draft, Draft::Twenty | Draft::Unstated);
        (read.prefix, read.items) = match get(schema, "items").and_then(Queryable::element_count) {
            Some(_) if self.draft == Draft::Twenty => (Vec::new(), None),
            Some(_) => (
                self.ids_in(site, "items"),
                self.id_at(site, "additionalItems"),
            ),
            None if has_prefix => (self.ids_in(site, "prefixItems"), self.id_at(site, "items")),
            None => (Vec::new(), self.id_at(site, "items")),
        };
        if let Some(Scalar::Number(most)) = get(schema, "maxItems").and_then(Queryable::scalar) {
            read.most_items = most.to_f64().ceil() as usize;
        }
    }

    fn read_combinations(&mut self, site: &Site<V>, read: &mut Subschema) {
        read.all.extend(self.ids_in(site, "allOf"));
        for keyword in ["anyOf", "oneOf"] {
            read.any
                .extend(Some(self.ids_in(site, keyword)).filter(|ids| !ids.is_empty()));
        }
        let branches: Vec<_> = ["then", "else"]
            .iter()
            .filter_map(|keyword| self.id_at(site, keyword))
            .collect();
        let is_draft_6 =
            text_of(self.sites[0].value, "$schema").is_some_and(|uri| uri.contains("draft-06"));
        let has_if = get(site.value, "if").is_some() && self.draft != Draft::Four && !is_draft_6;
        if has_if && branches.len() == 2 {
            read.any.push(branches);
        } else {
            read.maybe = branches;
        }
        read.maybe.extend(self.id_at(site, "if"));
        for keyword in ["dependencies", "dependentSchemas"] {
            read.maybe.extend(self.ids_in(site, keyword));
        }
        // What it allows depends on what else has passed, so it is taken as a hint of a map.
        let unevaluated = get(site.value, "unevaluatedProperties").and_then(Queryable::members);
        read.is_vague |= unevaluated.is_some_and(|mut members| members.next().is_some());
    }

    fn resolve(&mut self, site: &Site<V>, reference: &str) -> Option<Site<V>> {
        let (uri, fragment) = reference.split_once('#').unwrap_or((reference, ""));
        let mut target = site.resource.as_deref().unwrap_or(site).clone();
        if !uri.is_empty()
            && self.own_id(target.value).map(|id| id.trim_end_matches('#')) != Some(uri)
        {
            target = self.definition(&target, uri)?;
        }
        if !fragment.is_empty() && !fragment.starts_with('/') {
            return self.definition(&target, &format!("#{fragment}"));
        }
        for token in pointer_tokens(&percent_decoded(fragment)?)? {
            target = match token
                .parse()
                .ok()
                .and_then(|index| Some((index, target.value.element(index)?)))
            {
                Some((index, element)) => self.below(&target, Step::Index(index), element),
                None => self.member(&target, &token)?,
            };
        }
        Some(target)
    }

    /// The definition of `resource` that has `name` as its `$id`, or after a `#` as its anchor.
    fn definition(&mut self, resource: &Site<V>, name: &str) -> Option<Site<V>> {
        if !self.named.contains_key(&resource.number) {
            let mut named = HashMap::new();
            for (_, site) in [
                self.all_in(resource, "$defs"),
                self.all_in(resource, "definitions"),
            ]
            .concat()
            {
                let anchor = text_of(site.value, "$anchor")
                    .filter(|_| site.resource.is_some())
                    .map(|anchor| format!("#{anchor}"));
                named.extend(
                    self.own_id(site.value)
                        .map(str::to_owned)
                        .or(anchor)
                        .map(|name| (name, site)),
                );
            }
            self.named.insert(resource.number, named);
        }
        self.named[&resource.number].get(name).cloned()
    }
}
