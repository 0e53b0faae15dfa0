//! How long a step can be before something could pass through something else.

use rapier2d::math::Vector;

use super::body::Body;

/// The furthest, in metres, that two things which are about to touch may close in one step.
pub(super) const STEP_DISTANCE: f64 = 0.2;

/// The longest safe step, up to `time`. In that long, things that are apart can at most meet, and things that are
/// close move by at most [`STEP_DISTANCE`].
pub(super) fn safe_time(bodies: &[Body], gravity: Vector, ground: Option<f64>, time: f64) -> f64 {
    let bodies = bodies.iter().filter(|body| body.exists());
    let mut safe = time;
    if let Some(ground) = ground {
        for body in bodies.clone() {
            let sinking = body.boost(time) - body.motion.velocity.y - gravity.y.min(0.0) * time;
            let clear = body.motion.centre.y - body.radius - ground;
            if clear <= sinking.max(0.0) * time {
                let speed = sinking.max(0.0) + body.rim_speed(time);
                let by_corner = time_to_close(body.lowest_corner() - ground, speed);
                safe = safe.min(by_corner.max(time_to_cross(clear, sinking)));
            }
        }
    }

    // Sorted from left to right, each ship need only be compared with those whose paths overlap its
    // own. Gravity moves them all alike.
    let mut paths: Vec<_> = bodies.map(|body| (path(body, time), body)).collect();
    paths.sort_by(|((a, _), _), ((b, _), _)| a.x.total_cmp(&b.x));
    for (index, ((low, high), a)) in paths.iter().enumerate() {
        let beside = paths[index + 1..].iter().take_while(|((other, _), _)| other.x <= high.x);
        for (_, b) in beside.filter(|((bottom, top), _)| bottom.y <= high.y && top.y >= low.y) {
            let gap = a.motion.centre.distance(b.motion.centre) - a.radius - b.radius;
            let speed =
                a.motion.velocity.distance(b.motion.velocity) + a.boost(time) + b.boost(time);
            let by_corners = STEP_DISTANCE / (speed + a.rim_speed(time) + b.rim_speed(time));
            safe = safe.min(by_corners.max(time_to_cross(gap, speed)));
        }
    }
    safe
}

fn time_to_close(gap: f64, speed: f64) -> f64 {
    gap.max(STEP_DISTANCE) / speed
}

/// The time to cross a gap to a ship's bounding circle, which no spin can narrow.
fn time_to_cross(gap: f64, speed: f64) -> f64 {
    if gap > 0.0 { gap / speed.max(0.0) } else { 0.0 }
}

/// The corners of a box that holds a ship for all of `time`.
fn path(body: &Body, time: f64) -> (Vector, Vector) {
    let start = body.motion.centre;
    let end = start + body.motion.velocity * time;
    let margin = Vector::splat(body.radius + body.boost(time) * time);
    (start.min(end) - margin, start.max(end) + margin)
}
