//! The JSONPath of Zabbix.

mod check;
mod engine;
mod errors;
mod eval;
mod filter;
mod functions;
mod lower;
pub(super) mod macros;
mod migrate;
mod text;
mod tree;

pub(super) use self::engine::Zabbix;
