//! The words of a report's page. `body.html` names one as `{{ship}}`, and a script as `words.ship`.

use msipl_diagnostics::message;
use msipl_ir::Message;

pub(super) type Words = Vec<(&'static str, Message)>;

/// All the words of a page. The numbers are for the notes on what a long flight's page leaves out.
pub(super) fn words(stride: usize, omitted_series: usize, omitted_events: usize) -> Words {
    vec![
        ("heading", message!("page-heading")),
        ("ship", message!("page-ship")),
        ("needsScript", message!("page-needs-script")),
        ("replay", message!("page-replay")),
        ("scene", message!("page-scene")),
        ("zoomOut", message!("page-zoom-out")),
        ("zoomIn", message!("page-zoom-in")),
        ("overview", message!("page-overview")),
        ("overviewHint", message!("page-overview-hint")),
        ("play", message!("page-play")),
        ("pause", message!("page-pause")),
        ("playHint", message!("page-play-hint")),
        ("spaceKey", message!("page-space-key")),
        ("frame", message!("page-frame")),
        ("pace", message!("page-pace")),
        ("paceHint", message!("page-pace-hint")),
        ("journal", message!("page-journal")),
        ("emptyJournal", message!("page-empty-journal")),
        ("plots", message!("page-plots")),
        ("keyPlay", message!("page-key-play")),
        ("keyFrame", message!("page-key-frame")),
        ("keySecond", message!("page-key-second")),
        ("keyPace", message!("page-key-pace")),
        ("keyZoom", message!("page-key-zoom")),
        ("keyOverview", message!("page-key-overview")),
        ("plotHint", message!("page-plot-hint")),
        ("disclaimer", message!("page-disclaimer")),
        ("duration", message!("page-duration")),
        ("highest", message!("page-highest")),
        ("topSpeed", message!("page-top-speed")),
        ("fuelLeft", message!("page-fuel-left")),
        ("partsLeft", message!("page-parts-left")),
        ("of", message!("page-of")),
        ("altitude", message!("page-altitude")),
        ("position", message!("page-position")),
        ("speed", message!("page-speed")),
        ("fuel", message!("page-fuel")),
        ("controls", message!("page-controls")),
        ("budget", message!("page-budget")),
        ("metres", message!("page-metres")),
        ("metresASecond", message!("page-metres-a-second")),
        ("kilograms", message!("page-kilograms")),
        ("instructions", message!("page-instructions")),
        ("thinned", message!("page-thinned", stride = stride)),
        ("omittedSeries", message!("page-omitted-series", count = omitted_series)),
        ("omittedEvents", message!("page-omitted-events", count = omitted_events)),
    ]
}
