use std::collections::HashMap;

use super::compiler::{SchemaCompiler, SchemaNode};
use super::json::text_of;
use crate::Queryable;
use crate::eval::path::{Step, pointer_tokens};
use crate::text::wording::percent_decoded;

impl<'a, V: Queryable<'a>> SchemaCompiler<'a, V> {
    pub(super) fn resolve(
        &mut self,
        site: &SchemaNode<V>,
        reference: &str,
    ) -> Option<SchemaNode<V>> {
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
    fn definition(&mut self, resource: &SchemaNode<V>, name: &str) -> Option<SchemaNode<V>> {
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
