//! Puts the files under `page/` and a flight's data into one HTML file.

macro_rules! asset {
    ($path:literal) => {
        include_str!(concat!("../../page/", $path))
    };
}

/// They become one module, so their top-level names must differ, and each follows those it imports.
const MODULES: &[&str] = &[
    asset!("script/maths.js"),
    asset!("script/format.js"),
    asset!("script/dom.js"),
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

/// `flight` and `events` come from [`embedded`].
pub(super) fn assemble(title: &str, flight: &str, events: &str) -> String {
    let lines = MODULES.iter().flat_map(|module| module.split_inclusive('\n'));
    let script: String = lines.filter(|line| !line.starts_with("import ")).collect();
    format!(
        r#"<!doctype html>
<html lang="en">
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
<script>
/* uPlot
{licence} */
{plot_script}</script>
<script type="module">
{script}</script>
</body>
</html>
"#,
        title = title.replace('&', "&amp;").replace('<', "&lt;"),
        plot_style = asset!("vendor/uplot/uPlot.min.css"),
        style = asset!("page.css"),
        body = asset!("body.html"),
        licence = asset!("vendor/uplot/LICENSE"),
        plot_script = asset!("vendor/uplot/uPlot.iife.min.js"),
    )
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
