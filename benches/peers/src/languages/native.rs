//! The workloads in plain Rust, with overflow and bounds checks: the limit for any engine.
//!
//! Sizes pass through `black_box`, so that the compiler cannot work an answer out ahead.

use std::hint::black_box;

pub(crate) fn autopilot() -> i64 {
    let dt = 0.02;
    let mut target = 50.0_f64;
    let mut pos = 0.0;
    let mut vel = 0.0;
    let mut sum = 0.0;
    let mut close = 0;
    for i in 1..=black_box(8_000_000_i64) {
        let err: f64 = target - pos;
        sum = f64::clamp(sum + err * dt, -5.0, 5.0);
        vel += f64::clamp(2.0 * err + 0.1 * sum - 3.0 * vel, -20.0, 20.0) * dt;
        pos += vel * dt;
        if err.abs() <= 0.5 {
            close += 1;
        }
        if i % 1000 == 0 {
            target = -target;
        }
    }
    close
}

pub(crate) fn calls() -> i64 {
    fn fib(n: i64) -> i64 {
        if n < 2 { n } else { fib(n - 1) + fib(n - 2) }
    }
    fib(black_box(35))
}

pub(crate) fn mandelbrot() -> i64 {
    let side = black_box(700);
    let mut total = 0;
    for row in 0..side {
        for col in 0..side {
            let cr = 3.0 * f64::from(col) / f64::from(side) - 2.0;
            let ci = 2.0 * f64::from(row) / f64::from(side) - 1.0;
            let mut zr = 0.0;
            let mut zi = 0.0;
            let mut k = 0;
            while k < 200 && zr * zr + zi * zi <= 4.0 {
                (zr, zi) = (zr * zr - zi * zi + cr, 2.0 * zr * zi + ci);
                k += 1;
            }
            total += k;
        }
    }
    total
}

pub(crate) fn primes() -> i64 {
    fn is_odd_prime(n: i64) -> bool {
        let mut d = 3;
        while d * d <= n {
            if n % d == 0 {
                return false;
            }
            d += 2;
        }
        true
    }
    (3..black_box(1_500_000)).step_by(2).fold(1, |count, n| count + i64::from(is_odd_prime(n)))
}

pub(crate) fn sieve() -> i64 {
    let size = black_box(65_536);
    let mut open = vec![false; size];
    let mut count = 0;
    for _ in 0..black_box(250) {
        open.fill(true);
        for i in 2..size {
            if open[i] {
                count += 1;
                (i + i..size).step_by(i).for_each(|j| open[j] = false);
            }
        }
    }
    count
}

pub(crate) fn sort() -> i64 {
    let mut seed = 7_i64;
    let random = || {
        seed = seed * 16807 % 2_147_483_647;
        seed % 100_000
    };
    let mut xs: Vec<_> = std::iter::repeat_with(random).take(black_box(9000)).collect();
    for i in 1..xs.len() {
        let x = xs[i];
        let mut hole = i;
        while hole > 0 && xs[hole - 1] > x {
            xs[hole] = xs[hole - 1];
            hole -= 1;
        }
        xs[hole] = x;
    }
    xs.iter().fold(0, |check, x| (check * 31 + x) % 1_000_003)
}
