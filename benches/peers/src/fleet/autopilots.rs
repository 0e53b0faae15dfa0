//! A frame of 10,000 autopilots in each engine, against Lua coroutines that do the same work.

use msipl_peers::Result;
use msipl_vm::{Engine, Setup};

use crate::SHIPS;
use crate::coroutines::{Api, Coroutines};
use crate::processors::{Hull, Processors};
use crate::timing::{FRAMES, Fleet, frame_seconds};

const CALIBRATION_FRAMES: u32 = 1000;
const CALIBRATION_COUNT: u32 = 1000;

pub(crate) struct Autopilot {
    pub(crate) name: &'static str,
    pub(crate) hull: Hull,
    /// The script, which counts its iterations in `i`.
    pub(crate) msipl: &'static str,
    lua: &'static str,
    /// The variable by which the two are compared.
    witness: &'static str,
}

pub(crate) const AUTOPILOTS: [Autopilot; 2] = [
    Autopilot {
        name: "Self-contained",
        hull: Hull::Bare,
        msipl: include_str!("../../../workloads/autopilot.msipl"),
        lua: include_str!("../../../workloads/autopilot.lua"),
        witness: "pos",
    },
    Autopilot {
        name: "With parts",
        hull: Hull::Fitted,
        msipl: include_str!("../../scripts/hover.msipl"),
        lua: include_str!("../../scripts/hover.lua"),
        witness: "burnt",
    },
];

pub(crate) fn report() -> Result<()> {
    println!(
        "| Autopilot | Engine | A frame of {SHIPS} | Iterations a frame | An iteration | Ratio to mlua | Ratio to the C API | Gain from two threads |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|--:|");
    AUTOPILOTS.iter().try_for_each(Autopilot::print_rows)
}

impl Autopilot {
    fn print_rows(&self) -> Result<()> {
        let count = self.matching_hook_count()?;
        let lua = |api| Coroutines::new(self.lua, self.hull, SHIPS, count, api);
        let msipl = |engine, threads| {
            Processors::new(self.msipl, self.hull, SHIPS, engine)?.on_threads(threads)
        };
        let lua_frames = FRAMES + Coroutines::FRAMES_AHEAD;
        // A title, the fleet, the frames that it will have run, and the row of its one-thread twin.
        let mut rows: [(_, &mut dyn Fleet, _, _); 6] = [
            (format!("Lua 5.4, mlua, count {count}"), &mut lua(Api::Mlua)?, lua_frames, None),
            (format!("Lua 5.4, C API, count {count}"), &mut lua(Api::C)?, lua_frames, None),
            ("`interpreter`".into(), &mut msipl(Engine::Interpreter, 1)?, FRAMES, None),
            (
                "`interpreter`, two threads".into(),
                &mut msipl(Engine::Interpreter, 2)?,
                FRAMES,
                Some(2),
            ),
            ("`auto`".into(), &mut msipl(Engine::Auto, 1)?, FRAMES, None),
            ("`auto`, two threads".into(), &mut msipl(Engine::Auto, 2)?, FRAMES, Some(4)),
        ];
        let seconds = frame_seconds(rows.each_mut().map(|row| &mut *row.1 as &mut dyn Fleet))?;

        let mut pace = Vec::new();
        for (title, fleet, frames, _) in &rows {
            let iterations = self.checked_iterations(*fleet);
            pace.push(
                iterations.map_err(|error| format!("{title}: {error}"))? / f64::from(*frames),
            );
        }
        let each = |row: usize| seconds[row] / pace[row] / SHIPS as f64;
        for (row, (title, _, _, twin)) in rows.iter().enumerate() {
            let gain = twin.map(|twin| format!("{:.2}×", each(twin) / each(row)));
            println!(
                "| {} | {title} | {:.2} ms | {:.1} | {:.1} ns | {:.3} | {:.3} | {} |",
                self.name,
                seconds[row] * 1e3,
                pace[row],
                each(row) * 1e9,
                each(row) / each(0),
                each(row) / each(1),
                gain.unwrap_or_default(),
            );
        }
        Ok(())
    }

    /// The count at which a coroutine makes as many iterations in a frame as a processor does.
    fn matching_hook_count(&self) -> Result<u32> {
        let iterations = |fleet: &mut dyn Fleet, frames| -> Result<f64> {
            (0..frames).try_for_each(|_| fleet.step())?;
            self.checked_iterations(fleet)
        };
        let mut processor = Processors::new(self.msipl, self.hull, 1, Engine::Interpreter)?;
        let mut coroutine = Coroutines::new(self.lua, self.hull, 1, CALIBRATION_COUNT, Api::C)?;
        let wanted = iterations(&mut processor, CALIBRATION_FRAMES)?;
        let made = iterations(&mut coroutine, CALIBRATION_FRAMES - Coroutines::FRAMES_AHEAD)?;
        Ok((f64::from(CALIBRATION_COUNT) * wanted / made).round() as u32)
    }

    /// The iterations that each ship has made, if all hold the value that so many should give.
    pub(crate) fn checked_iterations(&self, fleet: &dyn Fleet) -> Result<f64> {
        let ships = fleet.progress(self.witness)?;
        let iterations = ships[0].iterations;
        // A frame can end inside an iteration, before the witness changes or after.
        let expected = self.witness_around(iterations)?;
        match ships.iter().find(|it| it.iterations != iterations || !expected.contains(&it.witness))
        {
            None => Ok(iterations as f64),
            Some(ship) => Err(format!(
                "a ship has {} after {} iterations, not one of {expected:?} after {iterations}",
                ship.witness, ship.iterations
            )
            .into()),
        }
    }

    /// The witness after `iterations` and after one more, from an interpreter that takes single steps.
    fn witness_around(&self, iterations: usize) -> Result<[f64; 2]> {
        let setup = Setup::new().budget(1);
        let mut judge =
            Processors::with_setup(self.msipl, self.hull, 1, Engine::Interpreter, &setup)?;
        let mut witness_after = |iterations| -> Result<f64> {
            loop {
                judge.step()?;
                let progress = judge.progress(self.witness)?.remove(0);
                if progress.iterations >= iterations {
                    return Ok(progress.witness);
                }
            }
        };
        Ok([witness_after(iterations)?, witness_after(iterations + 1)?])
    }
}
