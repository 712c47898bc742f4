//! Finds where a `$ref` leads.
//!
//! A reference is a URI and a fragment, of which either may be empty. The URI picks a resource: the
//! one that the reference is in, or one of its definitions. The fragment then picks a schema in
//! that resource, by a JSON Pointer or by an anchor.
//!
//! URIs are compared as they are written, and an `$id` or anchor is looked for only directly under
//! `$defs` and `definitions`. No other file is read. A reference that needs more is not followed,
//! and so allows anything.

use super::compiler::{DefinitionsByName, SchemaCompiler, SchemaNode};
use super::json::string_at;
use crate::Queryable;
use crate::eval::path::{Step, pointer_tokens};
use crate::text::wording::percent_decoded;

impl<'a, V: Queryable<'a>> SchemaCompiler<'a, V> {
    /// The target of `reference`, which is the `$ref` of `node`.
    pub(super) fn resolve(
        &mut self,
        node: &SchemaNode<V>,
        reference: &str,
    ) -> Option<SchemaNode<V>> {
        let (uri, fragment) = reference.split_once('#').unwrap_or((reference, ""));
        let resource = self.resource_at(node.resource(), uri)?;
        if fragment.is_empty() || fragment.starts_with('/') {
            self.follow_pointer(resource, &percent_decoded(fragment)?)
        } else {
            self.definition(&resource, &format!("#{fragment}"))
        }
    }

    /// The resource that `uri` names from within the resource `current`.
    fn resource_at(&mut self, current: &SchemaNode<V>, uri: &str) -> Option<SchemaNode<V>> {
        let own_uri = self.own_uri(current.value);
        if uri.is_empty() || own_uri.is_some_and(|own| own.trim_end_matches('#') == uri) {
            return Some(current.clone());
        }
        self.definition(current, uri)
    }

    fn follow_pointer(&mut self, start: SchemaNode<V>, pointer: &str) -> Option<SchemaNode<V>> {
        let mut node = start;
        for token in pointer_tokens(pointer)? {
            // Digits are an index in an array, and a name in an object.
            if let Ok(index) = token.parse()
                && let Some(element) = node.value.element(index)
            {
                node = self.child(&node, Step::Index(index), element);
            } else {
                node = self.member(&node, &token)?;
            }
        }
        Some(node)
    }

    /// The definition of `resource` that has `name` as its `$id`, or after a `#` as its anchor.
    fn definition(&mut self, resource: &SchemaNode<V>, name: &str) -> Option<SchemaNode<V>> {
        // They are gathered once, since there may be as many references as definitions.
        if !self.definitions.contains_key(&resource.number) {
            let definitions = self.definitions_in(resource);
            self.definitions.insert(resource.number, definitions);
        }
        self.definitions[&resource.number].get(name).cloned()
    }

    fn definitions_in(&mut self, resource: &SchemaNode<V>) -> DefinitionsByName<V> {
        let mut definitions = DefinitionsByName::new();
        for keyword in ["$defs", "definitions"] {
            for node in self.children_at(resource, keyword) {
                // Up to draft 7 an anchor is an `$id` too, and has its `#` already.
                if let Some(uri) = self.own_uri(node.value) {
                    definitions.insert(uri.to_owned(), node);
                } else if let Some(anchor) = string_at(node.value, "$anchor") {
                    definitions.insert(format!("#{anchor}"), node);
                }
            }
        }
        definitions
    }
}
