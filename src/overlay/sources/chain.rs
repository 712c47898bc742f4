//! The files that lead up to an overlay, and why one may not be there to read.

use std::fmt;
use std::path::{Path, PathBuf};

use crate::document::Unreadable;
use crate::text::wording::{printable, quote};

/// What an overlay is applied to.
pub(in crate::overlay) struct Chain {
    pub(in crate::overlay) document: Location,
    /// The overlays that are applied to it first, in their order.
    pub(in crate::overlay) earlier: Vec<Location>,
}

/// A local file, or else why there is none.
pub(in crate::overlay) type Location = Result<PathBuf, Unavailable>;

/// Why the document that an overlay is applied to cannot be had.
#[derive(Debug, Clone)]
pub(crate) enum Unavailable {
    /// A URL, or a name in a registry.
    Remote {
        location: String,
    },
    /// A location with an environment variable in it.
    Variable {
        location: String,
    },
    /// An earlier overlay is made by the tool, and is no file.
    Generated,
    /// A workflow's source is made of several documents, or is transformed.
    Derived {
        source: String,
    },
    Unreadable {
        path: PathBuf,
        why: Unreadable,
    },
}

/// The file that `location` names, where a relative one starts at `folder`.
pub(super) fn locate(folder: &Path, location: &str) -> Location {
    let is_remote = location.contains("://")
        || location.starts_with("//")
        || location.starts_with("registry.speakeasyapi.dev");
    if is_remote {
        return Err(Unavailable::Remote {
            location: location.to_owned(),
        });
    }
    if location.contains('$') {
        return Err(Unavailable::Variable {
            location: location.to_owned(),
        });
    }
    Ok(folder.join(location))
}

impl fmt::Display for Unavailable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Remote { location } => {
                write!(f, "{} is remote, and is not fetched", quote(location))
            }
            Self::Variable { location } => {
                write!(f, "{} depends on an environment variable", quote(location))
            }
            Self::Generated => f.write_str("an earlier overlay is generated"),
            Self::Derived { source } => write!(
                f,
                "the inputs of the source {} are merged or transformed, which is not reproduced \
                 here",
                quote(source)
            ),
            Self::Unreadable { path, why } => {
                let name = printable(&from_working_folder(path).to_string_lossy());
                write!(f, "{name} cannot be read ({why})")
            }
        }
    }
}

/// `path` from the working folder, if it is below that.
fn from_working_folder(path: &Path) -> &Path {
    let Ok(folder) = std::env::current_dir() else {
        return path;
    };
    path.strip_prefix(folder).unwrap_or(path)
}
