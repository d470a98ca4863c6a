//! Decoders: they turn an order of the parts into a layout.

pub(crate) mod draft;
#[cfg(test)]
pub(crate) mod fixture;
pub(crate) mod greedy;
pub(crate) mod largest;
pub(crate) mod ordered;
#[cfg(feature = "ga")]
pub(crate) mod sequential;
pub(crate) mod size_masks;
pub(crate) mod skyline;
pub(crate) mod sorted;
pub(crate) mod space;
