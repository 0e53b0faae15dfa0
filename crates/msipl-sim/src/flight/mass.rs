//! How a ship's mass is spread.

use rapier2d::math::Vector;

/// A lighter square counts as this heavy, so that every ship has a centre of mass and an inertia.
const LIGHTEST: f64 = 1e-9;

/// The moment of inertia of a 1 m square of unit mass about its centre.
const SQUARE_INERTIA: f64 = 1.0 / 6.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Mass {
    pub total: f64,
    /// The centre of mass, in the ship's own axes.
    pub centre: Vector,
    /// The moment of inertia about `centre`.
    pub inertia: f64,
}

impl Mass {
    /// Adds up squares, each given as its centre and its mass.
    pub(super) fn of_squares(squares: impl Iterator<Item = (Vector, f64)> + Clone) -> Self {
        let squares = squares.map(|(at, mass)| (at, mass.max(LIGHTEST)));
        let Some((first, _)) = squares.clone().next() else {
            return Self { total: LIGHTEST, centre: Vector::ZERO, inertia: LIGHTEST };
        };
        // Measured from one of the squares, a ship in one row has its centre exactly on that row.
        let (total, evaluator) = squares.clone().fold((0.0, Vector::ZERO), |sum, (at, mass)| {
            (sum.0 + mass, sum.1 + (at - first) * mass)
        });
        let centre = first + evaluator / total;
        let inertia =
            |(at, mass): (Vector, f64)| mass * (SQUARE_INERTIA + at.distance_squared(centre));
        Self { total, centre, inertia: squares.map(inertia).sum() }
    }
}
