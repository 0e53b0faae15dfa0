//! Puts the files under `page/` and a flight's data into one HTML file.

use msipl_diagnostics::message;

use super::words::Words;

macro_rules! asset {
    ($path:literal) => {
        include_str!(concat!("../../page/", $path))
    };
}

/// The page's scripts. They become one module, so their top-level names must differ, and each follows those it
/// imports.
const MODULES: &[&str] = &[
    asset!("script/maths.js"),
    asset!("script/format.js"),
    asset!("script/dom.js"),
    asset!("script/words.js"),
    asset!("script/flight.js"),
    asset!("script/camera.js"),
    asset!("script/backdrop.js"),
    asset!("script/parts.js"),
    asset!("script/effects.js"),
    asset!("script/scene.js"),
    asset!("script/journal.js"),
    asset!("script/plots.js"),
    asset!("script/figures.js"),
    asset!("script/player.js"),
    asset!("script/main.js"),
];

const POLICY: &str =
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/// Makes the HTML file. `flight` and `events` come from [`embedded`].
pub(super) fn assemble(title: &str, flight: &str, events: &str, words: &Words) -> String {
    let words = words.iter().map(|(name, message)| (*name, message.to_string()));
    let body = words.clone().fold(asset!("body.html").to_owned(), |body, (name, text)| {
        body.replace(&format!("{{{{{name}}}}}"), &escaped(&text).replace('"', "&quot;"))
    });
    let lines = MODULES.iter().flat_map(|module| module.split_inclusive('\n'));
    let script: String = lines.filter(|line| !line.starts_with("import ")).collect();
    format!(
        r#"<!doctype html>
<html lang="{language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
{plot_style}
{style}</style>
</head>
<body>
{body}<script type="application/json" id="flight">{flight}</script>
<script type="application/json" id="events">{events}</script>
<script type="application/json" id="words">{words}</script>
<script>
/* uPlot
{licence} */
{plot_script}</script>
<script type="module">
{script}</script>
</body>
</html>
"#,
        language = message!("page-language"),
        title = escaped(title),
        words = embedded(&words.collect()),
        plot_style = asset!("vendor/uplot/uPlot.min.css"),
        style = asset!("page.css"),
        licence = asset!("vendor/uplot/LICENSE"),
        plot_script = asset!("vendor/uplot/uPlot.iife.min.js"),
    )
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

/// JSON for a `<script>` element, which `</script>` would end and `<!--` would keep from ending.
pub(super) fn embedded(value: &serde_json::Value) -> String {
    value.to_string().replace('<', "\\u003c")
}

pub(super) fn clipped(text: &str, most_characters: usize) -> String {
    match text.char_indices().nth(most_characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}
