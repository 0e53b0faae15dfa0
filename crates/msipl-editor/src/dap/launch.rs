//! Serves the client from its first request until a script is ready to run.

use std::time::Duration;

use msipl_code::limits;
use msipl_diagnostics::message;
use msipl_ir::{Compiled, Diagnostic, Language, Sources};
use msipl_sim::LoadedWorld;
use serde_json::{Value as Json, json};

use super::client::{Answer, Arguments, Client, Request, RequestError};
use super::debuggee::{DebugInfo, Debuggee};
use super::session::Session;

/// How long a request that needs a script waits for a launch that is on its way.
const LAUNCH_WAIT: Duration = Duration::from_millis(250);

/// The files and the wording of the program that hosts the adapter.
pub trait Launcher {
    /// Compiles a script or loads a world. `text` stands for the file, if it is given. An error is for the user.
    fn load(
        &self,
        program: &str,
        text: Option<&str>,
        world: WorldChoice,
        optimizes: bool,
    ) -> Result<LaunchTarget, String>;

    /// A path that is the same for every path to one file.
    fn identity(&self, path: &str) -> String;

    /// Draws a diagnostic as plain text.
    fn render(&self, diagnostic: &Diagnostic, sources: &Sources) -> String;
}

/// The world in which a script is to be debugged.
#[derive(Clone, Copy)]
pub enum WorldChoice<'a> {
    /// A world that lies near the script and names it, if there is one.
    Nearby,
    /// The world at this path.
    Named(&'a str),
    /// No world: the script runs alone.
    None,
}

/// What a launch has loaded.
#[expect(clippy::large_enum_variant, reason = "a launch has one")]
pub enum LaunchTarget {
    /// A script that runs alone.
    Script(Compiled),
    /// A world with its scripts.
    World(LoadedWorld),
}

/// The settings of a launch.
#[derive(Clone)]
pub(super) struct Settings {
    pub(super) frames: Option<u64>,
    pub(super) budget: Option<u32>,
    pub(super) messages: Vec<String>,
    pub(super) stops_on_entry: bool,
    pub(super) ignores_breakpoints: bool,
    /// The name of a script that has no file.
    pub(super) unsaved: Option<String>,
}

pub(super) struct Launch {
    request: Request,
    target: LaunchTarget,
    settings: Settings,
    /// The requests that set things up before the launch, and have been answered already.
    early: Vec<Request>,
}

pub(super) fn wait_for_launch(
    client: &mut Client,
    launcher: &dyn Launcher,
    may_choose_language: bool,
) -> Option<Launch> {
    let mut early = Vec::new();
    loop {
        let request = client.receive(None)?;
        let answer = match &*request.command {
            "initialize" => initialize(client, &request.arguments, may_choose_language),
            "launch" => match load(client, &request.arguments, launcher) {
                Ok((target, settings)) => {
                    return Some(Launch { request, target, settings, early });
                }
                Err(request_error) => Err(request_error),
            },
            "setBreakpoints"
                if client.postponed.is_empty()
                    && let Some(next) = client.receive_new(Some(LAUNCH_WAIT)) =>
            {
                let order =
                    if next.command == "launch" { [next, request] } else { [request, next] };
                client.postponed.extend(order);
                continue;
            }
            "setBreakpoints" => pending_breakpoints(&request.arguments, &early),
            "setExceptionBreakpoints" | "configurationDone" | "disconnect" | "terminate" => {
                Ok(json!({}))
            }
            "threads" => Ok(json!({ "threads": [] })),
            "attach" => Err(message!("debug-cannot-attach").into()),
            _ => Err(message!("debug-not-launched").into()),
        };
        let is_done = answer.is_ok();
        client.respond(&request, answer);
        match &*request.command {
            "initialize" if is_done => client.event("initialized", json!({})),
            "setBreakpoints" | "setExceptionBreakpoints" | "configurationDone" if is_done => {
                early.push(request)
            }
            "terminate" => client.event("terminated", json!({})),
            "disconnect" => return None,
            _ => {}
        }
    }
}

/// Answers `setBreakpoints` before a launch, with the ids that the breakpoints get once they are set in the same
/// order.
fn pending_breakpoints(arguments: &Arguments, early: &[Request]) -> Answer {
    let count = |arguments: &Arguments| arguments.list("breakpoints").map(|list| list.len());
    let before: usize = early
        .iter()
        .filter(|it| it.command == "setBreakpoints")
        .flat_map(|it| count(&it.arguments))
        .sum();
    let pending = (1..=count(arguments)?)
        .map(|n| json!({ "id": before + n, "verified": false, "reason": "pending" }));
    Ok(json!({ "breakpoints": Vec::from_iter(pending) }))
}

fn initialize(client: &mut Client, arguments: &Arguments, may_choose_language: bool) -> Answer {
    if let Some(locale) = arguments.text("locale")?.filter(|_| may_choose_language) {
        Language::for_locale(locale).make_current();
    }
    if arguments.text("pathFormat")?.is_some_and(|format| format != "path") {
        return Err(message!("debug-only-paths").into());
    }
    client.first_line = arguments.flag("linesStartAt1", true)?.into();
    client.first_column = arguments.flag("columnsStartAt1", true)?.into();
    let errors = json!({ "filter": "error", "label": message!("debug-errors-filter").to_string(), "default": true });
    Ok(json!({
        "supportsConfigurationDoneRequest": true,
        "supportsConditionalBreakpoints": true,
        "supportsHitConditionalBreakpoints": true,
        "supportsLogPoints": true,
        "supportsDataBreakpoints": true,
        "supportsStepBack": true,
        "supportsSetVariable": true,
        "supportsSetExpression": true,
        "supportsEvaluateForHovers": true,
        "supportsExceptionInfoRequest": true,
        "supportsDelayedStackTraceLoading": true,
        "supportsTerminateRequest": true,
        "exceptionBreakpointFilters": [errors],
    }))
}

fn load(
    client: &mut Client,
    arguments: &Arguments,
    launcher: &dyn Launcher,
) -> Answer<(LaunchTarget, Settings)> {
    let program = arguments.required("program", Json::as_str)?;
    let text = arguments.optional("source", Json::as_str)?;
    let world = arguments.optional("world", |given| match given {
        Json::Bool(false) => Some(WorldChoice::None),
        Json::Bool(true) => Some(WorldChoice::Nearby),
        _ => given.as_str().map(WorldChoice::Named),
    })?;
    let texts =
        |list: &Json| list.as_array()?.iter().map(|it| it.as_str().map(String::from)).collect();
    let budget = |given: &Json| {
        given.as_u64()?.try_into().ok().filter(|it| (1..=limits::BUDGET).contains(it))
    };
    let settings = Settings {
        frames: arguments.optional("frames", Json::as_u64)?,
        budget: arguments.optional("budget", budget)?,
        messages: arguments.optional("messages", texts)?.unwrap_or_default(),
        stops_on_entry: arguments.flag("stopOnEntry", false)?,
        ignores_breakpoints: arguments.flag("noDebug", false)?,
        unsaved: text.and(Some(program.into())),
    };
    let optimizes = !arguments.flag("noOptimize", false)?;
    let target = launcher
        .load(program, text, world.unwrap_or(WorldChoice::Nearby), optimizes)
        .map_err(RequestError)?;
    let (lists, is_sound) = match &target {
        LaunchTarget::Script(it) => {
            (vec![(it.diagnostics.to_vec(), &it.sources)], it.program.is_some())
        }
        LaunchTarget::World(it) => (it.all_diagnostics(), it.world.is_some()),
    };
    let mut first_error = None;
    for (diagnostics, sources) in &lists {
        for diagnostic in diagnostics {
            client.print("stderr", &launcher.render(diagnostic, sources));
            if diagnostic.severity() == msipl_ir::Severity::Error {
                let file = sources.file(diagnostic.span()).name();
                let line = sources.position(diagnostic.span()).line;
                first_error
                    .get_or_insert_with(|| format!("{file}:{line}: {}", diagnostic.message()));
            }
        }
    }
    if !is_sound {
        return Err(RequestError(format!(
            "{} {}",
            message!("debug-has-errors"),
            first_error.unwrap_or_default()
        )));
    }
    if let LaunchTarget::World(world) = &target
        && launcher.identity(world.sources.main().name()) != launcher.identity(program)
    {
        client.print(
            "console",
            &format!("{} {}", message!("debug-flying-world"), world.sources.main().name()),
        );
    }
    Ok((target, settings))
}

impl Launch {
    pub(super) fn debug(self, client: &mut Client, launcher: &dyn Launcher) {
        match Debuggee::launch(&self.target, &self.settings) {
            Ok(debuggee) => {
                client.respond(&self.request, Ok(json!({})));
                let debug_info = DebugInfo::new(
                    &self.target,
                    &debuggee,
                    launcher,
                    self.settings.unsaved.as_deref(),
                );
                Session::new(client, launcher, &debug_info, &self.settings, debuggee)
                    .serve(&self.early);
            }
            Err(request_error) => {
                client.respond(&self.request, Err(request_error));
                if let Some(again) = wait_for_launch(client, launcher, false) {
                    again.debug(client, launcher);
                }
            }
        }
    }
}
