//! The front door. It joins the rooms below it, none of which knows of [`Parser`].

mod findings;
mod parser;
mod shortcuts;

pub use self::parser::Parser;
pub use self::shortcuts::{
    diagnose, is_normalized_path, is_singular, is_valid, is_well_formed, parse,
};
