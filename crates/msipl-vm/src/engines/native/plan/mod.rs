//! Where a region's code can be entered, and where it checks the budget.
//!
//! A region is compiled twice. The fast code takes the fuel for the longest way to the next checkpoint in
//! advance, and gives back what a shorter way leaves. The careful code takes one unit at a time. It runs
//! the last instructions of a frame, and the first ones up to a checkpoint.
#![warn(clippy::wildcard_enum_match_arm)]

mod registers;

use msipl_code::Body;

use super::cache::Key;
use super::patterns::base_case;
use super::region::{Region, RegionMember, successors};
use crate::analysis::base_case::BaseCase;
use crate::analysis::layout::Layout;

/// Bounds what is left to the careful code at each end of a frame.
const LONGEST_STRETCH: i16 = 32;

/// How a region's code pays for its instructions: a stretch at a time, or one by one.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Metering {
    Fast,
    Careful,
}

pub(super) struct Plan {
    pub(super) metering: Metering,
    /// The point before each instruction of the region.
    pub(super) points: Vec<Point>,
}

/// What happens on arriving at an instruction.
#[derive(Clone, Default)]
pub(super) struct Point {
    pub(super) is_entry: bool,
    /// Whether there is more than one way to the instruction.
    pub(super) is_join: bool,
    pub(super) is_checkpoint: bool,
    /// The most instructions that can run from here to the next checkpoint.
    pub(super) need: i16,
    /// With this much fuel, careful code leaves the instruction to the fast code.
    pub(super) fast_from: Option<i16>,
    /// What every way to a join brings in registers.
    pub(super) carried: Vec<Key>,
}

impl Plan {
    pub(super) fn fast(body: &Body, layout: &Layout, region: &Region) -> Self {
        let next: Vec<_> =
            (0..region.members.len()).map(|it| native_ways(body, region, it)).collect();
        let mut plan =
            Self { metering: Metering::Fast, points: vec![Point::default(); next.len()] };
        let has_base_case = |place: usize| {
            let RegionMember { index, is_native, .. } = region.members[place];
            is_native && base_case(body, layout, &body.instructions[index].action).is_some()
        };
        let mut ways_in = vec![0; next.len()];
        for (place, member) in region.members.iter().enumerate() {
            let action = &body.instructions[member.index].action;
            for &target in &next[place] {
                ways_in[target] += 1;
                // Every cycle has a way back or a call in it.
                plan.points[target].is_entry |= target <= place || action.callee().is_some();
            }
            if let Some(after) = region.place(member.index + 1).filter(|_| action.goes_on()) {
                let is_call = action.callee().is_some();
                plan.points[after].is_entry |= !member.is_native;
                plan.points[after].is_checkpoint |= is_call;
                ways_in[after] += usize::from(is_call) + usize::from(has_base_case(place));
            }
        }
        for place in (0..next.len()).rev() {
            let ahead = next[place].iter().filter(|&&target| target > place);
            let ahead = ahead.map(|&target| &plan.points[target]).filter(|it| !it.is_checkpoint);
            let shortcut = has_base_case(place).then_some(BaseCase::INSTRUCTIONS);
            let need = ahead.map(|point| point.need).chain(shortcut).max().unwrap_or(0);
            let point = &mut plan.points[place];
            point.need = need + i16::from(region.members[place].is_native);
            point.is_entry |= ways_in[place] == 0 || point.need >= LONGEST_STRETCH;
            point.is_checkpoint |= point.is_entry;
            point.is_join = point.is_entry || ways_in[place] > 1;
        }
        registers::choose(body, layout, region, &next, &mut plan.points);
        plan
    }

    pub(super) fn careful(fast: &Self) -> Self {
        let point = |fast: &Point| Point {
            is_entry: true,
            is_join: true,
            is_checkpoint: true,
            need: 1,
            fast_from: Some(fast.need).filter(|&need| fast.is_entry && need > 0),
            carried: Vec::new(),
        };
        Self { metering: Metering::Careful, points: fast.points.iter().map(point).collect() }
    }
}

/// The places that machine code goes to straight from this one. A return's are not known.
fn native_ways(body: &Body, region: &Region, place: usize) -> Vec<usize> {
    let member = &region.members[place];
    let next: Vec<_> = match body.instructions[member.index].action.callee() {
        _ if !member.is_native => Vec::new(),
        Some(callee) => vec![body.function(callee).code.start],
        None => successors(body, member.index).collect(),
    };
    next.into_iter().filter_map(|index| region.place(index)).collect()
}
