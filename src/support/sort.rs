//! Sorting of indices. Ties go to the smaller index, so the result does not depend on the algorithm.

/// Fills `indices` with 0, 1, 2…
pub(crate) fn count_up(indices: &mut [u32]) {
    (0..).zip(indices).for_each(|(index, slot)| *slot = index);
}

/// Sorts `indices` by rising key.
#[inline]
pub(crate) fn sort_by_key<K: Ord>(indices: &mut [u32], key: impl Fn(usize) -> K) {
    if cfg!(target_os = "none") {
        shellsort(indices, key);
    } else {
        indices.sort_unstable_by_key(|&index| (key(index as usize), index));
    }
}

/// The work to charge for sorting this many indices.
pub(crate) fn sort_work(count: usize) -> u64 {
    u64::from(count as u32 * (count | 1).ilog2() / 6 + 1)
}

/// For controllers: it is small, does not recurse, and takes about one key for each comparison.
fn shellsort<K: Ord>(indices: &mut [u32], key: impl Fn(usize) -> K) {
    let mut gap = indices.len();
    while gap > 1 {
        gap = (gap / 3) | 1;
        for end in gap..indices.len() {
            let (index, mut place) = (indices[end], end);
            let own = key(index as usize);
            while let Some(&other) = indices.get(place.wrapping_sub(gap)) {
                let theirs = key(other as usize);
                if theirs < own || theirs == own && other < index {
                    break;
                }
                indices[place] = other;
                place -= gap;
            }
            indices[place] = index;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_controllers_sort_agrees_with_the_hosts() {
        let key = |index: usize| index * 7 % 5;
        for count in 0..40 {
            let (mut ours, mut hosts) = ([0; 40], [0; 40]);
            count_up(&mut ours[..count]);
            count_up(&mut hosts[..count]);
            ours[..count].reverse();
            shellsort(&mut ours[..count], key);
            sort_by_key(&mut hosts[..count], key);
            assert_eq!(ours, hosts);
        }
    }
}
