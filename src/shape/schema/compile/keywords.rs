//! Reads the keywords of one schema into a [`Subschema`].
//!
//! The result must allow every value that the schema allows, and may allow more. So each keyword is
//! read as itself, or as something weaker:
//!
//! | Keyword | Is read as |
//! |---|---|
//! | `"type": "integer"` | any number |
//! | an array or object in `enum` or `const` | any array or object |
//! | `oneOf` | `anyOf` |
//! | `if` with both `then` and `else` | `anyOf` the two branches |
//! | any other `if`, `then` or `else` | a hint |
//! | `required`, `dependencies`, `dependentSchemas`, `unevaluatedProperties` | a hint |
//! | `$dynamicRef`, `$recursiveRef`, a `$ref` that cannot be followed | a hint |
//! | `not`, `minimum`, `pattern` and all else that is not named in this file | nothing |
//!
//! No subschema is ever negated, as `not`, `oneOf` and `if` would need. The negation of one that
//! allows too much would allow too little.

use super::compiler::{NamedSubschema, SchemaCompiler, SchemaNode};
use super::draft::Draft;
use super::json::{boolean, elements, has, has_members, string, string_at};
use crate::eval::traverse::get;
use crate::shape::kinds::Kinds;
use crate::shape::schema::model::{NamePattern, PatternProperty, Subschema};
use crate::{Queryable, Scalar};

impl<'a, V: Queryable<'a>> SchemaCompiler<'a, V> {
    /// Reads the schema at `node`. The schemas in it only join the queue.
    pub(super) fn read(&mut self, node: &SchemaNode<V>) -> Subschema {
        let schema = node.value;
        let mut subschema = Subschema::anything();
        if boolean(schema) == Some(false) {
            subschema.kinds = Kinds::NONE;
            return subschema;
        }

        let has_other_draft = has(schema, "$schema") && !self.draft.admits(Draft::of(schema));
        if self.draft == Draft::Foreign || has_other_draft {
            if let Some(uri) = string_at(schema, "$schema") {
                self.unresolved.insert(uri.to_owned());
            }
            subschema.is_vague = true;
            return subschema;
        }

        // Where these lead depends on the way by which a validator has come here.
        subschema.is_vague = has(schema, "$dynamicRef") || has(schema, "$recursiveRef");
        if let Some(reference) = string_at(schema, "$ref") {
            self.read_reference(node, reference, &mut subschema);
            if self.draft.ignores_siblings_of_ref() {
                // They prove nothing, but the names in them may well be meant.
                let may_list_names = ["properties", "allOf", "anyOf", "oneOf"];
                subschema.is_vague |= may_list_names.iter().any(|keyword| has(schema, keyword));
                return subschema;
            }
        }
        self.read_values(schema, &mut subschema);
        self.read_members(node, &mut subschema);
        self.read_elements(node, &mut subschema);
        self.read_combinations(node, &mut subschema);
        self.read_conditions(node, &mut subschema);
        subschema
    }

    fn read_reference(&mut self, node: &SchemaNode<V>, reference: &str, subschema: &mut Subschema) {
        // An `$id` beside the `$ref` changes what that refers to, but not for a validator that
        // ignores it.
        let is_ambiguous = self.draft.ignores_siblings_of_ref() && node.is_embedded_resource();
        if !is_ambiguous && let Some(target) = self.resolve(node, reference) {
            subschema.all_of.push(self.enqueue(target));
        } else {
            self.unresolved.insert(reference.to_owned());
            subschema.is_vague = true;
        }
    }

    /// Reads what the value itself may be.
    fn read_values(&self, schema: V, subschema: &mut Subschema) {
        if let Some(types) = get(schema, "type") {
            subschema.kinds = match elements(types) {
                Some(names) => names.into_iter().map(kinds_named).collect(),
                None => kinds_named(types),
            };
        }
        if let Some(values) = self.listed_values(schema) {
            let kinds: Kinds = values.iter().map(|value| Kinds::of(*value)).collect();
            let scalars = values.iter().filter_map(|value| value.scalar());
            subschema.kinds = subschema.kinds & kinds;
            subschema.scalars = Some(scalars.map(Scalar::to_json).collect());
        }
        // OpenAPI 3.0 has this keyword in place of the type `null`.
        if get(schema, "nullable").and_then(boolean) == Some(true) {
            subschema.kinds = subschema.kinds | Kinds::NULL;
        }
    }

    /// The value of `const`, or else those of `enum`.
    fn listed_values(&self, schema: V) -> Option<Vec<V>> {
        if self.draft.has_const()
            && let Some(value) = get(schema, "const")
        {
            return Some(vec![value]);
        }
        elements(get(schema, "enum")?)
    }

    /// Reads what the members may be, if the value is an object.
    fn read_members(&mut self, node: &SchemaNode<V>, subschema: &mut Subschema) {
        for NamedSubschema { name, id } in self.enqueue_named(node, "properties") {
            subschema.properties.insert(name.to_owned(), id);
        }
        for NamedSubschema { name, id } in self.enqueue_named(node, "patternProperties") {
            let pattern = NamePattern::new(name);
            subschema.patterns.push(PatternProperty { pattern, id });
        }
        subschema.additional = self.enqueue_at(node, "additionalProperties");
        if let Some(required) = get(node.value, "required").and_then(elements) {
            let names = required.into_iter().filter_map(string);
            subschema.required = names.map(str::to_owned).collect();
        }
        // Which members it covers depends on what else has passed, so it only hints at a map.
        subschema.is_vague |= get(node.value, "unevaluatedProperties").is_some_and(has_members);
    }

    /// Reads what the elements may be, if the value is an array.
    fn read_elements(&mut self, node: &SchemaNode<V>, subschema: &mut Subschema) {
        let items = get(node.value, "items");
        let items_is_list = items.and_then(Queryable::element_count).is_some();
        if !items_is_list {
            if self.draft.has_prefix_items() {
                subschema.prefix = self.enqueue_all(node, "prefixItems");
            }
            subschema.items = self.enqueue_at(node, "items");
        } else if self.draft.has_list_of_items() {
            subschema.prefix = self.enqueue_all(node, "items");
            subschema.items = self.enqueue_at(node, "additionalItems");
        }
        if let Some(Scalar::Number(max)) = get(node.value, "maxItems").and_then(Queryable::scalar) {
            subschema.max_items = max.to_f64().ceil() as usize;
        }
    }

    fn read_combinations(&mut self, node: &SchemaNode<V>, subschema: &mut Subschema) {
        subschema.all_of.extend(self.enqueue_all(node, "allOf"));
        for keyword in ["anyOf", "oneOf"] {
            let branches = self.enqueue_all(node, keyword);
            if !branches.is_empty() {
                subschema.any_of.push(branches);
            }
        }
    }

    /// Reads the schemas that hold only of some values.
    fn read_conditions(&mut self, node: &SchemaNode<V>, subschema: &mut Subschema) {
        let mut branches = Vec::new();
        branches.extend(self.enqueue_at(node, "then"));
        branches.extend(self.enqueue_at(node, "else"));
        // Whatever the `if` gives, one branch holds. That says something only if both do.
        if self.draft.has_if() && has(node.value, "if") && branches.len() == 2 {
            subschema.any_of.push(branches);
        } else {
            subschema.maybe.extend(branches);
        }
        subschema.maybe.extend(self.enqueue_at(node, "if"));
        for keyword in ["dependencies", "dependentSchemas"] {
            subschema.maybe.extend(self.enqueue_all(node, keyword));
        }
    }
}

/// What one name under `type` allows. A name that is not known allows anything.
fn kinds_named<'a>(name: impl Queryable<'a>) -> Kinds {
    match string(name) {
        Some("null") => Kinds::NULL,
        Some("boolean") => Kinds::BOOLEAN,
        Some("integer" | "number") => Kinds::NUMBER,
        Some("string") => Kinds::STRING,
        Some("array") => Kinds::ARRAY,
        Some("object") => Kinds::OBJECT,
        _ => Kinds::PRESENT,
    }
}
