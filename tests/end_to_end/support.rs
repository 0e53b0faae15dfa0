//! Starts the command, and reads what it printed.

use std::ffi::OsStr;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};
use std::{fs, thread};

use serde_json::Value;
use tempfile::TempDir;
use walkdir::WalkDir;

/// Only a hang takes this long.
const HANG: Duration = Duration::from_secs(120);

pub(crate) fn in_workspace(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

pub(crate) fn files_under(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = WalkDir::new(in_workspace(folder)).sort_by_file_name().into_iter();
    let paths = entries.map(|entry| entry.unwrap().into_path());
    paths.filter(|path| path.extension() == Some(extension.as_ref())).collect()
}

/// The command with all three streams piped, whatever colours and language the developer's shell asks for.
pub(crate) fn msipl(arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_msipl"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    for variable in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
        command.env_remove(variable);
    }
    command.env("LC_ALL", "C");
    command
}

/// Runs `msipl ARGUMENTS` where the script is `script.msipl`, with nothing on stdin.
pub(crate) fn with_script(arguments: &str, script: impl AsRef<[u8]>) -> Output {
    Folder::with_script(script).run(arguments, "")
}

pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        Self(TempDir::with_prefix("мои корабли ").unwrap())
    }

    pub(crate) fn with_script(script: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write("script.msipl", script);
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, bytes).unwrap();
        path
    }

    /// The arguments are split at blanks.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = msipl(arguments.split_whitespace());
        command.current_dir(self.0.path());
        command
    }

    pub(crate) fn run(&self, arguments: &str, stdin: impl AsRef<[u8]>) -> Output {
        Output::of(&mut self.command(arguments), stdin)
    }
}

#[derive(Debug)]
pub(crate) struct Output {
    pub(crate) code: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Output {
    pub(crate) fn of(command: &mut Command, stdin: impl AsRef<[u8]>) -> Self {
        let mut process = Process::start(command);
        let mut pipe = process.stdin();
        let bytes = stdin.as_ref().to_vec();
        // The command is free to leave its input unread.
        thread::spawn(move || pipe.write_all(&bytes));
        process.finish()
    }

    pub(crate) fn all(&self) -> (Option<i32>, &str, &str) {
        (self.code, &self.stdout, &self.stderr)
    }
}

/// The objects of `--message-format json`.
pub(crate) fn diagnostics(printed: &str) -> Vec<Value> {
    let parse = |line| serde_json::from_str(line).unwrap_or_else(|_| panic!("not JSON: {line}"));
    printed.lines().map(parse).collect()
}

/// `line:column code` for each of them.
pub(crate) fn places(printed: &str) -> Vec<String> {
    let place = |it: &Value| format!("{}:{} {}", it["line"], it["column"], text(&it["code"]));
    diagnostics(printed).iter().map(place).collect()
}

pub(crate) fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// A running command, which is killed if its test fails.
pub(crate) struct Process(pub(crate) Child);

impl Process {
    pub(crate) fn start(command: &mut Command) -> Self {
        Self(command.spawn().unwrap())
    }

    pub(crate) fn stdin(&mut self) -> ChildStdin {
        self.0.stdin.take().unwrap()
    }

    pub(crate) fn lines(&mut self) -> Lines {
        let stdout = self.0.stdout.take().unwrap();
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || {
            BufReader::new(stdout).lines().try_for_each(|line| sender.send(line.unwrap()))
        });
        Lines(lines)
    }

    #[cfg(unix)]
    pub(crate) fn press_ctrl_c(&self) {
        let kill = format!("kill -INT {}", self.0.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    /// A stream that was taken reads as empty.
    pub(crate) fn finish(mut self) -> Output {
        let stdout = drain(self.0.stdout.take());
        let stderr = drain(self.0.stderr.take());
        let code = self.wait().code();
        Output { code, stdout: stdout.join().unwrap(), stderr: stderr.join().unwrap() }
    }

    fn wait(&mut self) -> ExitStatus {
        let started = Instant::now();
        loop {
            if let Some(status) = self.0.try_wait().unwrap() {
                return status;
            }
            assert!(started.elapsed() < HANG, "the command hangs");
            thread::sleep(Duration::from_millis(2));
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

fn drain(stream: Option<impl Read + Send + 'static>) -> thread::JoinHandle<String> {
    thread::spawn(|| stream.map(|it| std::io::read_to_string(it).unwrap()).unwrap_or_default())
}

/// The lines of stdout, as they come.
pub(crate) struct Lines(Receiver<String>);

impl Iterator for Lines {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        match self.0.recv_timeout(HANG) {
            Err(mpsc::RecvTimeoutError::Timeout) => panic!("no line comes"),
            line => line.ok(),
        }
    }
}
