//! The front door. It joins the rooms below it, none of which knows of [`Parser`].

mod parser;

pub use self::parser::Parser;
