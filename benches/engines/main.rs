//! Times `msipl run` with each engine against LuaJIT and Lua 5.4: whole processes, side by side.
//!
//! `cargo bench --bench engines [-- NAME…]` needs `luajit` and `lua5.4` on the path, or their paths
//! in `LUAJIT` and `LUA`. A `NAME` picks the scripts whose names contain it, `headline` the
//! workloads that the targets are stated for, `short` the ten-line scripts, and `switch` a large `switch`.

mod race;
mod scripts;
mod short;
mod switch;
mod workloads;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    let filters: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let is_chosen = |name: &str, group: Option<&str>| {
        filters.is_empty()
            || filters.iter().any(|filter| name.contains(filter) || group == Some(filter))
    };

    let mut long = scripts::in_folder("workloads")?;
    long.retain(|script| {
        is_chosen(&script.name, workloads::is_headline(&script.name).then_some("headline"))
    });
    let mut short = scripts::in_folder("short")?;
    short.retain(|script| is_chosen(&script.name, Some("short")));
    let times_switch = is_chosen("switch", None);
    if long.is_empty() && short.is_empty() && !times_switch {
        return Err(format!("no script matches {filters:?}").into());
    }

    if !long.is_empty() {
        workloads::report(&long)?;
    }
    if !short.is_empty() {
        short::report(&short)?;
    }
    if times_switch {
        switch::report()?;
    }
    Ok(())
}
