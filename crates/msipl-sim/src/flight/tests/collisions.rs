//! Hits on the ground and between ships.

use super::*;

fn column(height: i32) -> Vec<Part> {
    (0..height).map(|y| block([0, y], 1.0)).collect()
}

fn slab(width: i32, height: i32) -> Vec<Part> {
    (0..width * height).map(|n| block([n % width, n / width], 1.0)).collect()
}

/// A world with no gravity, so that the hit is at exactly `speed`.
fn drop_from(height: f64, speed: f64, parts: Vec<Part>) -> World {
    World { ground: Some(0.0), ..world(vec![ship("a", [0.0, height], [0.0, -speed], parts)]) }
}

#[test]
fn a_collision_keeps_momentum() {
    let world = world(vec![
        ship("a", [0.0, 0.0], [3.0, 0.0], vec![block([0, 0], 2.0)]),
        ship("b", [3.0, 0.0], [-0.5, 0.0], vec![block([0, 0], 6.0)]),
    ]);
    let (flight, _) = fly(&world, 120);
    let a = flight.ship(0).velocity[0];
    let b = flight.ship(1).velocity[0];
    assert_near(2.0 * a + 6.0 * b, 3.0, 1e-9);
    assert_near(a, b, 0.01);
    assert_eq!(read(&flight, "a.p0.part.health"), 1.0);
}

#[test]
fn a_gentle_landing_comes_to_rest_unharmed() {
    let world = moon(vec![ship("a", [5.0, 3.0], [0.5, 0.0], slab(3, 2))]);
    assert_eq!(read(&fly(&world, 60).0, "a.p0.sensor.landed"), 0.0);
    let (flight, _) = fly(&world, 400);
    assert_eq!(read(&flight, "a.p0.sensor.landed"), 1.0);
    assert_eq!(read(&flight, "a.p0.part.health"), 1.0);
    assert_near(read(&flight, "a.p3.sensor.altitude"), 1.5, 0.002);
    assert_near(flight.ship(0).altitude, 0.0, 0.002);
    flight.ship(0).velocity.into_iter().for_each(|speed| assert_near(speed, 0.0, 1e-6));
}

#[test]
fn damage_depends_on_the_speed_and_not_on_when_in_a_frame_the_hit_comes() {
    for n in 0..8 {
        let world = drop_from(2.0 + f64::from(n) * 0.017, 8.0, slab(3, 2));
        let (flight, _) = fly(&world, 30);
        for part in ["p0", "p1", "p2"] {
            assert_near(read(&flight, &format!("a.{part}.part.health")), 0.625, 0.01);
        }
        assert_near(read(&flight, "a.p4.part.health"), 1.0 - 0.375 / 4.0, 0.01);
    }
}

#[test]
fn a_harder_crash_destroys_more() {
    let log = |speed| fly(&drop_from(5.0, speed, column(5)), 60).1;
    assert_eq!(log(11.5), [""; 0]);
    assert_eq!(log(13.0), ["a.p0 hit the ground at 13"]);
    assert_eq!(log(30.0).len(), 2);
    assert_eq!(log(100.0).len(), 5);
}

#[test]
fn nothing_passes_through_the_ground() {
    for speed in [400.0, 1e4, 1e6, 1e9] {
        let world = drop_from(100.0, speed, slab(2, 2));
        let (flight, log) = fly(&world, 20);
        assert_eq!(log.len(), 4, "{speed}");
        assert!(!flight.ship(0).exists && flight.ship(0).position[1] > 0.0, "{speed}");
    }
}

#[test]
fn fast_ships_hit_each_other_and_miss_each_other() {
    let meet = |speed: f64, offset| {
        let a = ship("a", [-50.0, 0.0], [speed, 0.0], column(1));
        let world = world(vec![a, ship("b", [50.0, offset], [-speed, 0.0], column(1))]);
        fly(&world, 60).1
    };
    for speed in [100.0, 3e3, 1e6] {
        let closing = 2.0 * speed;
        let hits = [format!("a.p0 hit b at {closing}"), format!("b.p0 hit a at {closing}")];
        assert_eq!(meet(speed, 0.0), hits);
        assert_eq!(meet(speed, 1.05), [""; 0]);
    }
}

#[test]
fn the_part_that_is_hit_is_the_one_that_breaks() {
    let mut world = world(vec![
        ship("a", [0.0; 2], [0.0; 2], (0..5).map(|y| block([0, y], 50.0)).collect()),
        ship("b", [-5.0, 3.0], [14.0, 0.0], vec![block([0, 0], 1.0)]),
    ]);
    world.ships[1].angle = std::f64::consts::FRAC_PI_4;
    world.events = vec![destroy(1, 0)];
    assert_eq!(fly(&world, 60).1, ["a.p0 destroyed", "a.p3 hit b at 14", "b.p0 hit a at 14"]);
}

#[test]
fn a_pile_up_is_the_same_every_time() {
    let ships = (0..8).map(f64::from).map(|n| Ship {
        spin: n - 3.0,
        ..ship(&format!("s{n}"), [n * 0.4, 4.0 + n * 5.0], [0.3 - n * 0.1, -2.0 * n], slab(3, 2))
    });
    let world = moon(ships.collect());
    let run = || {
        let (flight, log) = fly(&world, 300);
        (format!("{:?}", flight.ships().collect::<Vec<_>>()), log)
    };
    let first = run();
    assert!(!first.1.is_empty());
    assert_eq!(first, run());
}

#[test]
fn extremes_stay_finite() {
    for (mass, force, far, fast) in [
        (0.0, 1e12, 0.0, 0.0),
        (1e-300, 1e12, 2.0, 1e9),
        (1e12, 1e-300, 1e12, -1e9),
        (1.0, 1.0, -1e12, 1e9),
    ] {
        let motor = Part { mass, max_torque: Some(force), ..engine([1000, 0], force, 0.0) };
        let parts = vec![motor, block([-1000, 3], mass), tank([0, 0], mass)];
        let wild = Ship { spin: fast, angle: far, ..ship("a", [far; 2], [fast; 2], parts) };
        let mut world = moon(vec![wild, ship("b", [far; 2], [0.0; 2], slab(2, 2))]);
        world.events = vec![full_throttle(0), set(0, "gyro", "turn", 1.0)];
        let states = format!("{:?}", fly(&world, 10).0.ships().collect::<Vec<_>>());
        assert!(!states.contains("NaN") && !states.contains("inf"), "{states}");
    }
}

#[test]
fn friction_stops_a_slide() {
    let world = moon(vec![ship("a", [0.0, 0.5], [6.0, 0.0], slab(4, 1))]);
    let (flight, _) = fly(&world, 360);
    assert_near(flight.ship(0).position[0], 6.0 * 6.0 / (2.0 * 0.8 * 1.62), 0.05);
    assert_eq!(read(&flight, "a.p3.part.health"), 1.0);
}

#[test]
fn a_ship_that_starts_in_the_ground_is_lifted_out_and_not_thrown() {
    let world = moon(vec![ship("a", [0.0, -2.0], [0.0; 2], slab(2, 2))]);
    let (flight, log) = fly(&world, 90);
    assert_near(flight.ship(0).altitude, 0.0, 0.01);
    assert_eq!(log, [""; 0]);
}

#[test]
fn a_tumbling_ship_stays_above_the_ground() {
    for (speed, spin) in [(3.0, 2.0), (20.0, 30.0), (500.0, 5.0), (10.0, 2000.0)] {
        let mut world = drop_from(12.0, speed, slab(10, 2));
        world.ships[0].spin = spin;
        world.gravity = [0.0, -9.81];
        let (mut flight, _) = fly(&world, 0);
        for _ in 0..180 {
            flight.step(&mut ());
            let state = flight.ship(0);
            assert!(!state.exists || state.altitude > -0.1, "{speed} {spin} {state:?}");
        }
    }
}
