//! Flights whose results a formula gives.

use std::f64::consts::TAU;

use super::*;

#[test]
fn a_free_fall_is_half_g_t_squared() {
    let world = moon(vec![ship("a", [0.0, 200.0], [3.0, 0.0], vec![block([0, 0], 5.0)])]);
    let (flight, _) = fly(&world, 600);
    assert_near(read(&flight, "a.p0.sensor.y"), 200.0 - 1.62 * 100.0 / 2.0, 1e-9);
    assert_near(read(&flight, "a.p0.sensor.vy"), -16.2, 1e-9);
    assert_near(read(&flight, "a.p0.sensor.x"), 30.0, 1e-9);
}

#[test]
fn nothing_damps_caps_or_stills_a_coasting_ship() {
    for (speed, spin) in [(1e-4, 1e-4), (30_000.0, 200.0)] {
        let coasting = ship("a", [0.0; 2], [speed, 0.0], vec![block([0, 0], 1.0)]);
        let world = world(vec![Ship { spin, ..coasting }]);
        let state = fly(&world, 600).0.ship(0);
        assert_eq!((state.velocity, state.spin), ([speed, 0.0], spin));
        assert_near(state.position[0], speed * 10.0, speed * 1e-9);
        assert_near(state.angle, libm::remainder(spin * 10.0, TAU), 1e-9);
    }
}

#[test]
fn a_burn_follows_the_rocket_equation() {
    let parts = vec![engine([0, 0], 300.0, 7.0), tank([0, 1], 30.0), tank([0, 2], 10.0)];
    let mut world = world(vec![ship("a", [0.0; 2], [0.0; 2], parts)]);
    world.events = vec![full_throttle(0)];
    let (flight, _) = fly(&world, 120);
    assert_near(flight.ship(0).velocity[1], 300.0 / 7.0 * libm::log(43.0 / 29.0), 1e-4);
    assert_near(read(&flight, "a.p1.tank.amount"), 26.0 * 0.75, 1e-9);
    let (flight, _) = fly(&world, 400);
    assert_near(flight.ship(0).velocity[1], 300.0 / 7.0 * libm::log(43.0 / 3.0), 0.01);
    assert_eq!((flight.ship(0).mass, read(&flight, "a.p0.engine.thrust")), (3.0, 0.0));
}

#[test]
fn the_last_drop_gives_part_of_the_thrust() {
    let parts = vec![engine([0, 0], 100.0, 60.0), tank([0, 1], 1.25)];
    let mut world = world(vec![ship("a", [0.0; 2], [0.0; 2], parts)]);
    world.events = vec![full_throttle(0)];
    let thrusts = [1, 2, 3].map(|frames| read(&fly(&world, frames).0, "a.p0.engine.thrust"));
    assert_eq!(thrusts, [100.0, 25.0, 0.0]);
}

#[test]
fn an_off_centre_engine_spins_its_ship() {
    let parts = vec![engine([1, 0], 2.0, 0.0), block([0, 0], 1.0), block([-1, 0], 1.0)];
    let mut world = world(vec![ship("a", [0.0; 2], [0.0; 2], parts)]);
    world.events = vec![full_throttle(0)];
    let state = fly(&world, 120).0.ship(0);
    let acceleration = 2.0 / (2.0 + 3.0 / 6.0);
    assert_near(state.spin, acceleration * 2.0, 1e-9);
    assert_near(state.angle, acceleration * 4.0 / 2.0, 1e-9);
}

#[test]
fn engines_push_the_way_they_face_as_the_ship_is_turned() {
    use Facing::*;
    for (facing, [x, y]) in [(Up, [-1, 0]), (Down, [1, 0]), (Left, [0, -1]), (Right, [0, 1])] {
        let engine = Some(Engine { max_thrust: 1.0, fuel_rate: 0.0, facing });
        let turned = ship("a", [0.0; 2], [0.0; 2], vec![Part { engine, ..block([2, 3], 1.0) }]);
        let mut world = world(vec![Ship { angle: TAU / 4.0, ..turned }]);
        world.events = vec![full_throttle(0)];
        let state = fly(&world, 60).0.ship(0);
        assert_near(state.velocity[0], x.into(), 1e-9);
        assert_near(state.velocity[1], y.into(), 1e-9);
    }
}

#[test]
fn a_gyro_turns_its_ship_and_does_not_move_it() {
    let gyro = Part { max_torque: Some(2.0), ..block([0, 0], 6.0) };
    let mut world = world(vec![ship("a", [0.0; 2], [0.0; 2], vec![gyro])]);
    world.events = vec![set(0, "gyro", "turn", -0.5)];
    let state = fly(&world, 60).0.ship(0);
    assert_near(state.spin, -1.0, 1e-9);
    assert_eq!(state.position, [0.0; 2]);
}

#[test]
fn what_is_left_of_a_spinning_ship_flies_off_at_a_tangent() {
    let pair = ship("a", [0.0; 2], [0.0; 2], vec![block([-1, 0], 1.0), block([1, 0], 1.0)]);
    let mut world = world(vec![Ship { spin: 2.0, ..pair }]);
    world.events = vec![destroy(31, 0)];
    let (before, _) = fly(&world, 30);
    let (after, log) = fly(&world, 90);
    assert_eq!(log, ["a.p0 destroyed"]);
    for axis in ["x", "y"] {
        let place = format!("a.p1.sensor.{axis}");
        let speed = format!("a.p1.sensor.v{axis}");
        assert_near(read(&after, &speed), read(&before, &speed), 1e-9);
        assert_near(read(&after, &place), read(&before, &place) + read(&before, &speed), 1e-9);
    }
    assert_eq!(after.read(after.probe("a", "p0", "sensor", "x").unwrap()), None);
}

#[test]
fn a_lost_tank_takes_its_fuel() {
    let parts = vec![engine([0, 0], 10.0, 1.0), tank([0, 1], 9.0)];
    let mut world = world(vec![ship("a", [0.0; 2], [0.0; 2], parts)]);
    world.events = vec![full_throttle(0), destroy(1, 1), destroy(2, 1)];
    let (flight, log) = fly(&world, 10);
    assert_eq!((flight.ship(0).mass, flight.ship(0).velocity, log.len()), (1.0, [0.0; 2], 1));
}
