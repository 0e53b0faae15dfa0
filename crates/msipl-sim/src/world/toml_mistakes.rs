//! Says what the TOML parser found. It has only English text to give, and no kinds of error.

use msipl_diagnostics::{Message, message};

/// Describes a mistake. `found` is the text that the parser points at.
pub(super) fn describe(reason: &str, found: &str) -> Message {
    let mistake = reason.split(", expected").next().unwrap_or(reason);
    let says = |phrases: &[&str]| phrases.iter().any(|phrase| mistake.contains(phrase));
    if says(&["missing value"]) || (says(&["must be quoted"]) && found.is_empty()) {
        message!("toml-no-value")
    } else if says(&["must be quoted"]) {
        message!("toml-unquoted")
    } else if says(&["key with no value", "missing assignment"]) {
        message!("toml-no-equals")
    } else if says(&["unclosed array table"]) {
        message!("toml-unclosed", closer = "]]")
    } else if says(&["unclosed inline table"]) {
        message!("toml-unclosed", closer = "}")
    } else if says(&["unclosed"]) {
        message!("toml-unclosed", closer = "]")
    } else if says(&["missing comma"]) {
        message!("toml-no-comma")
    } else if says(&["extra", "unexpected `=`"]) {
        message!("toml-surplus")
    } else if says(&["unquoted key", "invalid key", "keys cannot", "missing key"]) {
        message!("toml-bad-key")
    } else if says(&["escape", "unicode"]) {
        message!("toml-bad-escape")
    } else if says(&["string", "opening quote"]) {
        message!("toml-bad-text")
    } else if says(&["boolean"]) {
        message!("toml-bad-bool")
    } else if says(&["number", "float", "fraction", "exponent", "mantissa"])
        || says(&["radix", "digits", " sign", "leading zero"])
    {
        message!("toml-bad-number")
    } else if says(&["unexpected key or value"]) {
        message!("toml-line-goes-on")
    } else if says(&["cannot extend"]) {
        message!("toml-not-a-table")
    } else if says(&["recursion"]) {
        message!("toml-too-deep")
    } else {
        message!("toml-unexpected")
    }
}
