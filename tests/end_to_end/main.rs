//! Tests of the `msipl` binary, as a player meets it.
