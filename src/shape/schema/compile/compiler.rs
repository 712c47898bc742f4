use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::draft::Draft;
use super::json::text_of;
use crate::eval::path::Step;
use crate::eval::traverse::children;
use crate::shape::schema::model::SubschemaId;
use crate::{Queryable, Scalar};

/// A place in the schema's document.
#[derive(Clone)]
pub(super) struct SchemaNode<V> {
    pub(super) value: V,
    /// The same place always has the same number.
    pub(super) number: usize,
    /// The nearest schema around it with an `$id`, where its `#` starts. `None` is itself.
    pub(super) resource: Option<Rc<SchemaNode<V>>>,
}

pub(super) struct SchemaCompiler<'a, V> {
    pub(super) draft: Draft,
    /// The number of each place, by its parent's and the step from there.
    pub(super) numbers: HashMap<(usize, Step<'a>), usize>,
    pub(super) ids: HashMap<usize, SubschemaId>,
    /// By their ids. Reading goes through this list, so depth and recursion cost no stack.
    pub(super) sites: Vec<SchemaNode<V>>,
    /// For each resource, its definitions by the names that references can give them.
    pub(super) named: HashMap<usize, HashMap<String, SchemaNode<V>>>,
    pub(super) unread: BTreeSet<String>,
}

impl<'a, V: Queryable<'a>> SchemaCompiler<'a, V> {
    pub(super) fn id(&mut self, site: SchemaNode<V>) -> SubschemaId {
        *self.ids.entry(site.number).or_insert_with(|| {
            self.sites.push(site);
            self.sites.len() - 1
        })
    }

    pub(super) fn own_id(&self, schema: V) -> Option<&'a str> {
        text_of(
            schema,
            if self.draft == Draft::Four {
                "id"
            } else {
                "$id"
            },
        )
    }

    pub(super) fn below(
        &mut self,
        parent: &SchemaNode<V>,
        step: Step<'a>,
        value: V,
    ) -> SchemaNode<V> {
        let next = self.numbers.len() + 1;
        let number = *self.numbers.entry((parent.number, step)).or_insert(next);
        let is_resource = self.own_id(value).is_some_and(|id| !id.starts_with('#'));
        let outer = || {
            parent
                .resource
                .clone()
                .unwrap_or_else(|| Rc::new(parent.clone()))
        };
        SchemaNode {
            value,
            number,
            resource: (!is_resource).then(outer),
        }
    }

    pub(super) fn member(&mut self, parent: &SchemaNode<V>, name: &str) -> Option<SchemaNode<V>> {
        let (name, value) = parent.value.member(name)?;
        Some(self.below(parent, Step::Name(name), value))
    }

    /// The schemas in the array or object at `keyword`.
    pub(super) fn all_in(
        &mut self,
        site: &SchemaNode<V>,
        keyword: &str,
    ) -> Vec<(Step<'a>, SchemaNode<V>)> {
        let Some(list) = self.member(site, keyword) else {
            return Vec::new();
        };
        children(list.value)
            .into_iter()
            .flatten()
            .map(|(step, value)| (step, self.below(&list, step, value)))
            .collect()
    }

    pub(super) fn ids_in(&mut self, site: &SchemaNode<V>, keyword: &str) -> Vec<SubschemaId> {
        self.all_in(site, keyword)
            .into_iter()
            .map(|(_, site)| self.id(site))
            .collect()
    }

    pub(super) fn named_in(
        &mut self,
        site: &SchemaNode<V>,
        keyword: &str,
    ) -> Vec<(&'a str, SubschemaId)> {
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
    pub(super) fn id_at(&mut self, site: &SchemaNode<V>, keyword: &str) -> Option<SubschemaId> {
        let site = self.member(site, keyword)?;
        let says_something = match site.value.members() {
            Some(mut members) => members.next().is_some(),
            None => matches!(site.value.scalar(), Some(Scalar::Bool(false))),
        };
        says_something.then(|| self.id(site))
    }
}
