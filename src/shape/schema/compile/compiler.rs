//! Steps through a schema's document, and gives an id to each schema that is met.
//!
//! A schema can be reached through its parent and through any number of references, and must have
//! the same id each time, or a circle would never end. A [`Queryable`] value has no identity to go
//! by. So each node gets a number when it is first stepped to, which is kept under its parent's
//! number and the step: two ways to one node end with the same step from the same parent.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::draft::Draft;
use super::json::{boolean, has_members, string_at};
use crate::Queryable;
use crate::eval::path::Step;
use crate::eval::traverse::children;
use crate::shape::schema::model::SubschemaId;

/// Tells a node of the schema's document from all others.
pub(super) type NodeNumber = usize;

const ROOT_NUMBER: NodeNumber = 0;

/// A value in the schema's document, with what is needed to follow a reference from there.
#[derive(Clone)]
pub(super) struct SchemaNode<V> {
    pub(super) value: V,
    pub(super) number: NodeNumber,
    /// The [resource](Self::resource) that it is in, or `None` if it is one itself.
    outer_resource: Option<Rc<SchemaNode<V>>>,
}

impl<V> SchemaNode<V> {
    /// What `#` means here: the nearest schema with a URI of its own, or else the root.
    pub(super) fn resource(&self) -> &Self {
        self.outer_resource.as_deref().unwrap_or(self)
    }

    /// Whether it has a URI of its own, and is not the root.
    pub(super) fn is_embedded_resource(&self) -> bool {
        self.outer_resource.is_none() && self.number != ROOT_NUMBER
    }
}

/// The way from a node to one of its children.
#[derive(PartialEq, Eq, Hash)]
struct NodeEdge<'a> {
    parent: NodeNumber,
    step: Step<'a>,
}

/// An entry of an object of schemas, such as `properties`.
pub(super) struct NamedSubschema<'a> {
    pub(super) name: &'a str,
    pub(super) id: SubschemaId,
}

/// The definitions of one resource, by the names that references can give them.
pub(super) type DefinitionsByName<V> = HashMap<String, SchemaNode<V>>;

/// All that is kept while one schema is read.
pub(super) struct SchemaCompiler<'a, V> {
    /// That of the root. A part that names another is read only if this one admits it.
    pub(super) draft: Draft,
    /// The number of each node that has been stepped to.
    numbers: HashMap<NodeEdge<'a>, NodeNumber>,
    /// The id of each of them that is a schema.
    ids: HashMap<NodeNumber, SubschemaId>,
    /// The schemas by their ids, whether they have been read or are still to be.
    pub(super) queue: Vec<SchemaNode<V>>,
    /// For each resource in which a reference has looked for a name.
    pub(super) definitions: HashMap<NodeNumber, DefinitionsByName<V>>,
    /// The values of `$ref` and `$schema` at which the reading had to stop.
    pub(super) unresolved: BTreeSet<String>,
}

impl<'a, V: Queryable<'a>> SchemaCompiler<'a, V> {
    /// A compiler with just `root` in its queue.
    pub(super) fn new(root: V) -> Self {
        let mut compiler = Self {
            draft: Draft::of(root),
            numbers: HashMap::new(),
            ids: HashMap::new(),
            queue: Vec::new(),
            definitions: HashMap::new(),
            unresolved: BTreeSet::new(),
        };
        compiler.enqueue(SchemaNode {
            value: root,
            number: ROOT_NUMBER,
            outer_resource: None,
        });
        compiler
    }

    /// The id of the schema at `node`, which joins the queue unless it has been met before.
    pub(super) fn enqueue(&mut self, node: SchemaNode<V>) -> SubschemaId {
        if let Some(id) = self.ids.get(&node.number) {
            return *id;
        }
        let id = self.queue.len();
        self.ids.insert(node.number, id);
        self.queue.push(node);
        id
    }

    /// The id of the schema at `keyword`, unless it allows anything at a glance.
    pub(super) fn enqueue_at(
        &mut self,
        node: &SchemaNode<V>,
        keyword: &str,
    ) -> Option<SubschemaId> {
        let schema = self.member(node, keyword)?;
        if has_members(schema.value) || boolean(schema.value) == Some(false) {
            Some(self.enqueue(schema))
        } else {
            None
        }
    }

    /// The ids of the schemas in the array or object at `keyword`.
    pub(super) fn enqueue_all(&mut self, node: &SchemaNode<V>, keyword: &str) -> Vec<SubschemaId> {
        let schemas = self.children_at(node, keyword).into_iter();
        schemas.map(|schema| self.enqueue(schema)).collect()
    }

    /// The names and ids of the schemas in the object at `keyword`.
    pub(super) fn enqueue_named(
        &mut self,
        node: &SchemaNode<V>,
        keyword: &str,
    ) -> Vec<NamedSubschema<'a>> {
        let Some(object) = self.member(node, keyword) else {
            return Vec::new();
        };
        let mut named = Vec::new();
        for (name, value) in object.value.members().into_iter().flatten() {
            let schema = self.child(&object, Step::Name(name), value);
            let id = self.enqueue(schema);
            named.push(NamedSubschema { name, id });
        }
        named
    }

    /// The `$id` of `schema`, or in draft 4 its `id`.
    pub(super) fn own_uri(&self, schema: V) -> Option<&'a str> {
        string_at(schema, self.draft.id_keyword())
    }

    /// The node for `value`, which is at `step` from `parent`.
    pub(super) fn child(
        &mut self,
        parent: &SchemaNode<V>,
        step: Step<'a>,
        value: V,
    ) -> SchemaNode<V> {
        let edge = NodeEdge {
            parent: parent.number,
            step,
        };
        let unused_number = ROOT_NUMBER + 1 + self.numbers.len();
        let number = *self.numbers.entry(edge).or_insert(unused_number);

        // An `$id` that is only a fragment is an anchor, and starts no resource.
        let is_resource = self.own_uri(value).is_some_and(|uri| !uri.starts_with('#'));
        let outer_resource = if is_resource {
            None
        } else if let Some(resource) = &parent.outer_resource {
            Some(Rc::clone(resource))
        } else {
            Some(Rc::new(parent.clone()))
        };
        SchemaNode {
            value,
            number,
            outer_resource,
        }
    }

    pub(super) fn member(&mut self, parent: &SchemaNode<V>, name: &str) -> Option<SchemaNode<V>> {
        let (name, value) = parent.value.member(name)?;
        Some(self.child(parent, Step::Name(name), value))
    }

    /// The nodes in the array or object at `keyword`.
    pub(super) fn children_at(
        &mut self,
        node: &SchemaNode<V>,
        keyword: &str,
    ) -> Vec<SchemaNode<V>> {
        let Some(container) = self.member(node, keyword) else {
            return Vec::new();
        };
        let mut nodes = Vec::new();
        for (step, value) in children(container.value).into_iter().flatten() {
            nodes.push(self.child(&container, step, value));
        }
        nodes
    }
}
