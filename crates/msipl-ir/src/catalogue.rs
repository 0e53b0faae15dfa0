//! The modules that `import std.NAME;` brings in. They are MSIPL, built into the library.

const MODULES: &[(&str, &str)] = &[("std.math", include_str!("../catalogue/math.msipl"))];

pub fn names() -> impl Iterator<Item = &'static str> {
    MODULES.iter().map(|(name, _)| *name)
}

pub fn source(name: &str) -> Option<&'static str> {
    MODULES.iter().find(|(known, _)| *known == name).map(|(_, text)| *text)
}
