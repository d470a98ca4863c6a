//! Sorting of indices. Ties go to the smaller index, so the result does not depend on the algorithm.

/// Fills `indices` with 0, 1, 2…
pub(crate) fn count_up(indices: &mut [u32]) {
    (0..).zip(indices).for_each(|(index, slot)| *slot = index);
}

/// Sorts `indices` by rising key.
#[inline]
pub(crate) fn sort_by_key<K: Ord>(indices: &mut [u32], key: impl Fn(usize) -> K) {
    let ranked = |index: u32| (key(index as usize), index);
    if cfg!(target_os = "none") {
        heapsort(indices, &|a, b| ranked(a) < ranked(b));
    } else {
        indices.sort_unstable_by_key(|&index| ranked(index));
    }
}

/// The work to charge for sorting this many indices.
pub(crate) fn sort_work(count: usize) -> u64 {
    count as u64 * u64::from(count.max(1).ilog2()) / 6 + 1
}

/// For controllers: one small copy serves every key, and it does not recurse.
fn heapsort(indices: &mut [u32], less: &dyn Fn(u32, u32) -> bool) {
    let count = indices.len();
    for step in (0..count + count / 2).rev() {
        let (mut node, end) = if step >= count {
            (step - count, count)
        } else {
            indices.swap(0, step);
            (0, step)
        };
        while 2 * node + 1 < end {
            let mut child = 2 * node + 1;
            child += usize::from(child + 1 < end && less(indices[child], indices[child + 1]));
            if !less(indices[node], indices[child]) {
                break;
            }
            indices.swap(node, child);
            node = child;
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
            heapsort(&mut ours[..count], &|a, b| (key(a as usize), a) < (key(b as usize), b));
            sort_by_key(&mut hosts[..count], key);
            assert_eq!(ours, hosts);
        }
    }
}
