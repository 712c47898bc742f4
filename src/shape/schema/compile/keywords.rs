use super::compiler::{SchemaCompiler, SchemaNode};
use super::draft::{Draft, draft_of};
use super::json::{elements, string, text_of};
use crate::eval::traverse::get;
use crate::shape::kinds::Kinds;
use crate::shape::schema::model::{NamePattern, PatternProperty, Subschema};
use crate::{Queryable, Scalar};

impl<'a, V: Queryable<'a>> SchemaCompiler<'a, V> {
    pub(super) fn read(&mut self, site: &SchemaNode<V>) -> Subschema {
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
                Some(target) => read.all_of.push(self.id(target)),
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

    fn read_children(&mut self, site: &SchemaNode<V>, read: &mut Subschema) {
        let schema = site.value;
        read.properties = self
            .named_in(site, "properties")
            .into_iter()
            .map(|(name, id)| (name.to_owned(), id))
            .collect();
        read.patterns = self
            .named_in(site, "patternProperties")
            .into_iter()
            .map(|(text, id)| PatternProperty {
                pattern: NamePattern::new(text),
                id,
            })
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
            read.max_items = most.to_f64().ceil() as usize;
        }
    }

    fn read_combinations(&mut self, site: &SchemaNode<V>, read: &mut Subschema) {
        read.all_of.extend(self.ids_in(site, "allOf"));
        for keyword in ["anyOf", "oneOf"] {
            read.any_of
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
            read.any_of.push(branches);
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
}
