//! Rectangles on a sheet, and the two ways to cut them.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Decimal;

/// As [`crate::Direction`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    Across,
    Along,
}

impl Direction {
    pub fn other(self) -> Self {
        if self == Self::Across { Self::Along } else { Self::Across }
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Across { "across" } else { "along" })
    }
}

/// From where to where, on one axis.
type Span = (Decimal, Decimal);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Area {
    pub x: Decimal,
    pub y: Decimal,
    pub length: Decimal,
    pub width: Decimal,
}

impl Area {
    pub fn between(x: Span, y: Span) -> Self {
        Self { x: x.0, y: y.0, length: x.1 - x.0, width: y.1 - y.0 }
    }

    /// The span that a cut in this direction divides.
    pub fn divided(&self, direction: Direction) -> Span {
        if direction == Direction::Across { (self.x, self.x + self.length) } else { (self.y, self.y + self.width) }
    }

    /// The slice of it that cuts in this direction leave between these two edges.
    pub fn slice(&self, direction: Direction, span: Span) -> Self {
        let followed = self.divided(direction.other());
        if direction == Direction::Across { Self::between(span, followed) } else { Self::between(followed, span) }
    }

    pub fn is_empty(&self) -> bool {
        self.length.min(self.width) <= Decimal::ZERO
    }

    /// What the two have in common, which may be empty.
    pub fn within(&self, other: &Self) -> Self {
        let [x, y] = [Direction::Across, Direction::Along].map(|direction| {
            let (own, other) = (self.divided(direction), other.divided(direction));
            (own.0.max(other.0), own.1.min(other.1))
        });
        Self::between(x, y)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        !self.within(other).is_empty()
    }

    pub fn contains(&self, other: &Self) -> bool {
        self.within(other) == *other
    }

    /// With this much more on all four sides.
    pub fn grown(&self, by: Decimal) -> Self {
        Self { x: self.x - by, y: self.y - by, length: self.length + by * 2, width: self.width + by * 2 }
    }
}
