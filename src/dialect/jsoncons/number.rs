//! Numbers as JsonCons computes with them: .NET decimals where they fit, otherwise doubles.

use std::cmp::Ordering;

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use crate::dialect::tree::Operator;

#[derive(Debug, Clone, Copy)]
pub(super) enum DotNetNumber {
    Decimal(Decimal),
    Double(f64),
}

impl DotNetNumber {
    /// Reads a decimal number, with or without an exponent.
    pub(super) fn read(text: &str) -> Option<Self> {
        /// A decimal has 29 digits, so a much longer text is none.
        const MAX_BYTES: usize = 64;
        let double: f64 = text
            .parse()
            .ok()
            .filter(|_| text.bytes().any(|byte| byte.is_ascii_digit()))?;
        let decimal = match text {
            _ if text.len() > MAX_BYTES => None,
            _ if text.contains(['e', 'E']) => Decimal::from_scientific(text).ok(),
            _ => text.parse().ok(),
        };
        // A decimal would round a tiny number to zero.
        Some(
            decimal
                .filter(|decimal| decimal.is_zero() == (double == 0.0))
                .map_or(Self::Double(double), Self::Decimal),
        )
    }

    pub(super) fn of_json(number: &serde_json::Number) -> Self {
        let other = || Self::read(&number.to_string()).unwrap_or(Self::Double(f64::NAN));
        number
            .as_i64()
            .map_or_else(other, |integer| Self::Decimal(integer.into()))
    }

    pub(super) fn of_count(count: usize) -> Self {
        Self::Decimal(count.into())
    }

    pub(super) fn to_double(self) -> f64 {
        match self {
            Self::Decimal(decimal) => decimal.to_f64().unwrap_or(f64::NAN),
            Self::Double(double) => double,
        }
    }

    pub(super) fn compare(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Decimal(a), Self::Decimal(b)) => Some(a.cmp(&b)),
            _ => self.to_double().partial_cmp(&other.to_double()),
        }
    }

    pub(super) fn map(
        self,
        of_decimal: fn(&Decimal) -> Decimal,
        of_double: fn(f64) -> f64,
    ) -> Self {
        match self {
            Self::Decimal(decimal) => Self::Decimal(of_decimal(&decimal)),
            Self::Double(double) => Self::Double(of_double(double)),
        }
    }

    /// `None` for a division or remainder by zero.
    pub(super) fn apply(self, operator: Operator, other: Self) -> Option<Self> {
        let (a, b) = (self.to_double(), other.to_double());
        let (exactly, roughly): (fn(Decimal, Decimal) -> Option<Decimal>, _) = match operator {
            Operator::Plus => (Decimal::checked_add, a + b),
            Operator::Minus => (Decimal::checked_sub, a - b),
            Operator::Times => (Decimal::checked_mul, a * b),
            _ if b == 0.0 => return None,
            Operator::Divide => (Decimal::checked_div, a / b),
            _ => (Decimal::checked_rem, a % b),
        };
        let exact = if let (Self::Decimal(a), Self::Decimal(b)) = (self, other) {
            exactly(a, b)
        } else {
            None
        };
        Some(exact.map_or(Self::Double(roughly), Self::Decimal))
    }
}
