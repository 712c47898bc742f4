//! The JSONPath of Zabbix.

mod check;
mod eval;
mod functions;
mod lower;
pub(super) mod macros;
mod migrate;
mod text;

pub(super) use self::check::warnings;
pub(super) use self::eval::evaluate;
pub(super) use self::lower::parse;
pub(super) use self::migrate::migrate;
