//! Takes a few subtrees off the sheets, the emptier sheets first.

use super::pool::Pool;
use super::tree::{NO_PART, NONE, Tree};
use crate::decode::space::size_of_shape;
use crate::problem::Problem;
use crate::support::Random;
use crate::tuning::cut_tree::*;

pub(super) fn ruin(tree: &mut Tree<'_>, pool: &mut Pool<'_>, problem: &Problem<'_>, random: &mut Random) {
    let largest = random.magnitude(LARGEST_SUBTREE.0, LARGEST_SUBTREE.1) as f32;
    let mut near = NONE;
    for _ in 0..SUBTREES.0 + random.below(SUBTREES.1 - SUBTREES.0 + 1) {
        let is_near = near != NONE && tree.node(near).size > 0 && random.fraction() < NEAR_CHANCE;
        let Some(mut index) = (if is_near { Some(any_slice(tree, near, random)) } else { pick(tree, random) }) else {
            continue;
        };
        while area_of(tree, index) > largest && tree.node(index).last_child != NONE && !tree.node(index).has_head() {
            index = any_slice(tree, index, random);
        }
        let node = *tree.node(index);
        let is_large = area_of(tree, index) > largest;
        if node.has_head()
            && node.last_child != NONE
            && node.has_zones == 0
            && (is_large || random.fraction() < HEAD_CHANCE)
        {
            let size = take_head(tree, pool, problem, index);
            tree.edit(index, |node| node.free += size[node.axis()]);
            near = index;
        } else {
            near = remove(tree, pool, problem, index);
        }
        if near != NONE && random.fraction() < SHRINK_CHANCE {
            shrink(tree, problem, near);
        }
    }
}

/// Makes a slice, and the one that it lies in, as thin as their parts allow.
fn shrink(tree: &mut Tree<'_>, problem: &Problem<'_>, index: u32) {
    for index in [index, tree.node(index).parent] {
        let Some(&node) = tree.nodes.get(index as usize).filter(|node| node.parent != NONE && node.has_zones == 0)
        else {
            return;
        };
        let head = if node.has_head() { size_of_shape(problem, node.head.shape)[1 - node.axis()] } else { 0 };
        let (mut spare, mut slice) = (node.size - head, node.last_child);
        while slice != NONE && spare > 0 {
            (spare, slice) = (spare.min(tree.node(slice).free), tree.node(slice).previous);
        }
        if spare > 0 {
            tree.resize(index, -spare.cast_signed());
        }
    }
}

/// Of the node but for its leftover.
fn area_of(tree: &Tree<'_>, index: u32) -> f32 {
    let node = tree.node(index);
    if node.parent == NONE { node.used } else { tree.area(node.size, tree.node(node.parent).size - node.free) }
}

/// A node at random; of two, the one on the emptier sheet.
fn pick(tree: &Tree<'_>, random: &mut Random) -> Option<u32> {
    let reach = tree.state.now.reach;
    let mut draw =
        || (0..PICK_TRIES).map(|_| random.below(reach)).find(|&index| reach > 0 && tree.node(index).size > 0);
    let waste = |index: u32| {
        let root = tree.node(tree.node(index).root);
        tree.area(root.far[0], root.far[1]) - root.used
    };
    let (first, second) = (draw()?, draw()?);
    Some(if waste(second) > waste(first) { second } else { first })
}

/// One of the node's last few slices, or the node itself if it has none.
fn any_slice(tree: &Tree<'_>, index: u32, random: &mut Random) -> u32 {
    let (mut chosen, mut slice) = (index, tree.node(index).last_child);
    for seen in 1..=MAX_SIBLINGS {
        if slice == NONE {
            break;
        }
        chosen = if random.one_in(seen) { slice } else { chosen };
        slice = tree.node(slice).previous;
    }
    chosen
}

/// Returns the part's size.
fn take_head(tree: &mut Tree<'_>, pool: &mut Pool<'_>, problem: &Problem<'_>, index: u32) -> [u32; 2] {
    let shape = core::mem::replace(&mut tree.note(index).head, NO_PART).shape;
    let size = size_of_shape(problem, shape);
    let area = tree.area(size[0], size[1]);
    tree.note(tree.node(index).root).used -= area;
    pool.push(shape.kind());
    size
}

/// Takes off all the parts below a node, and gives up the nodes that this leaves empty. Returns the node whose leftover
/// has grown, if any.
pub(super) fn remove(tree: &mut Tree<'_>, pool: &mut Pool<'_>, problem: &Problem<'_>, top: u32) -> u32 {
    let mut index = top;
    loop {
        let node = *tree.node(index);
        if node.last_child != NONE {
            index = node.last_child;
            continue;
        }
        if node.has_head() {
            take_head(tree, pool, problem, index);
        }
        if index == top {
            break;
        }
        tree.note(node.parent).last_child = node.previous;
        tree.discard(index);
        index = node.parent;
    }
    loop {
        let node = *tree.node(index);
        if node.parent == NONE {
            tree.discard(index);
            return NONE;
        }
        if node.has_zones == 1 && tree.node(node.parent).last_child != index {
            return leave_hollow(tree, index);
        }
        unlink(tree, index);
        // Hollow slices that now lie next to the leftover join it.
        while let Some(hollow) =
            Some(tree.node(node.parent).last_child).filter(|&last| last != NONE && tree.node(last).is_empty())
        {
            unlink(tree, hollow);
        }
        if !tree.node(node.parent).is_empty() {
            return node.parent;
        }
        index = node.parent;
    }
}

/// The slice that was cut after this one, if any.
fn following(tree: &Tree<'_>, index: u32) -> u32 {
    let (mut following, mut slice) = (NONE, tree.node(tree.node(index).parent).last_child);
    while slice != index {
        (following, slice) = (slice, tree.node(slice).previous);
    }
    following
}

/// Adds an empty slice to its parent's leftover.
fn unlink(tree: &mut Tree<'_>, index: u32) {
    let (node, following) = (*tree.node(index), following(tree, index));
    if following != NONE {
        tree.note(following).previous = node.previous;
    }
    tree.edit(node.parent, |parent| {
        parent.free += node.size;
        parent.last_child = if following == NONE { node.previous } else { parent.last_child };
    });
    tree.discard(index);
}

/// Makes all of an empty slice its leftover, and joins it with its hollow neighbours.
fn leave_hollow(tree: &mut Tree<'_>, mut index: u32) -> u32 {
    let following = following(tree, index);
    if tree.node(following).is_empty() {
        index = following;
    }
    let whole = tree.node(tree.node(index).parent).size;
    tree.edit(index, |node| node.free = whole);
    while let Some(hollow) =
        Some(tree.node(index).previous).filter(|&before| before != NONE && tree.node(before).is_empty())
    {
        let before = *tree.node(hollow);
        tree.edit(index, |node| (node.size, node.previous) = (node.size + before.size, before.previous));
        tree.discard(hollow);
    }
    index
}
