//! Replacing and removing what a query selects.

use std::collections::HashSet;
use std::mem::take;

use serde_json::Value;

use super::JsonPath;
use super::path_tree::PathTree;
use crate::eval::trail::ROOT;
use crate::{Error, PathElement};

impl JsonPath {
    /// Replaces each selected value with what `replace` makes of it, and gives their number.
    ///
    /// The nodes are found before anything changes. One that is selected twice is replaced once,
    /// and one inside another is replaced first. On an error the document is as it was.
    ///
    /// ```
    /// let mut login = serde_json::json!({"user": "a", "auth": {"token": "b"}});
    /// jsonpath_grammar::JsonPath::parse("$..token")?.replace_all(&mut login, |_| "***".into())?;
    /// assert_eq!(login["auth"]["token"], "***");
    /// # Ok::<(), jsonpath_grammar::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If one of the [`Limits`](crate::Limits) is reached.
    pub fn replace_all(
        &self,
        document: &mut Value,
        mut replace: impl FnMut(Value) -> Value,
    ) -> Result<usize, Error> {
        let mut count = 0;
        self.edit(document, |old| {
            count += 1;
            Some(replace(old))
        })?;
        Ok(count)
    }

    /// Removes the selected nodes, and gives their values in the order of
    /// [`replace_all`](Self::replace_all).
    ///
    /// What remains of an array or object keeps its order. The root, if selected, becomes `null`.
    ///
    /// ```
    /// let mut list = serde_json::json!([1, null, 2]);
    /// jsonpath_grammar::JsonPath::parse("$[?@ == null]")?.remove_all(&mut list)?;
    /// assert_eq!(list, serde_json::json!([1, 2]));
    /// # Ok::<(), jsonpath_grammar::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If one of the [`Limits`](crate::Limits) is reached.
    pub fn remove_all(&self, document: &mut Value) -> Result<Vec<Value>, Error> {
        let mut removed = Vec::new();
        self.edit(document, |old| {
            removed.push(old);
            None
        })?;
        Ok(removed)
    }

    /// Passes each selected value through `change`, children first. `None` removes it.
    ///
    /// The values on the way down are taken out of their parents and put back afterwards, which
    /// needs neither recursion nor a walk from the root for each node.
    fn edit(
        &self,
        document: &mut Value,
        mut change: impl FnMut(Value) -> Option<Value>,
    ) -> Result<(), Error> {
        let (route, is_root_selected) = self.route(document)?;
        let mut root = Open::new(take(document));
        let mut open: Vec<(Stop, Open)> = Vec::new();
        for next in route.into_iter().map(Some).chain([None]) {
            let depth = next.as_ref().map_or(1, |stop| stop.depth);
            while let Some((stop, child)) = open.pop_if(|(stop, _)| stop.depth >= depth) {
                let value = if stop.is_selected {
                    change(child.close())
                } else {
                    Some(child.close())
                };
                open.last_mut()
                    .map_or(&mut root, |last| &mut last.1)
                    .put_back(stop.element, value);
            }
            if let Some(stop) = next {
                let parent = open.last_mut().map_or(&mut root, |last| &mut last.1);
                let child = stop
                    .element
                    .child_mut(&mut parent.value)
                    .map(take)
                    .unwrap_or_default();
                open.push((stop, Open::new(child)));
            }
        }
        *document = if is_root_selected {
            change(root.close()).unwrap_or_default()
        } else {
            root.close()
        };
        Ok(())
    }

    /// The selected nodes and their ancestors, parents first; and whether the root is selected.
    fn route(&self, document: &Value) -> Result<(Vec<Stop>, bool), Error> {
        let nodes = self.query_located(document)?;
        let tree = PathTree::new(&nodes);
        let selected: HashSet<_> = tree.ids.iter().collect();
        let stops = tree.sorted().map(|entry| Stop {
            depth: entry.depth,
            element: entry.step.to_element(),
            is_selected: selected.contains(&entry.id),
        });
        Ok((stops.collect(), selected.contains(&ROOT)))
    }
}

struct Stop {
    depth: usize,
    element: PathElement,
    is_selected: bool,
}

/// A value whose children are being edited.
struct Open {
    value: Value,
    /// Removed only at the end, so that indexes hold until then. It fills in sorted order.
    removed: Vec<PathElement>,
}

impl Open {
    fn new(value: Value) -> Self {
        Self {
            value,
            removed: Vec::new(),
        }
    }

    fn put_back(&mut self, element: PathElement, child: Option<Value>) {
        match (child, element.child_mut(&mut self.value)) {
            (Some(child), Some(slot)) => *slot = child,
            _ => self.removed.push(element),
        }
    }

    fn close(mut self) -> Value {
        let stays = |element: PathElement| self.removed.binary_search(&element).is_err();
        match &mut self.value {
            _ if self.removed.is_empty() => {}
            Value::Array(elements) => {
                let mut indexes = 0_usize..;
                elements.retain(|_| indexes.next().is_some_and(|index| stays(index.into())));
            }
            Value::Object(members) => members.retain(|name, _| stays(name.as_str().into())),
            _ => {}
        }
        self.value
    }
}
