//! Where a script's chat comes from: `--message`, a terminal, or a pipe or file.

mod stdin;

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};

use msipl_code::limits::STREAM_CHARACTERS;
use msipl_diagnostics::{Encoding, MAX_FILE_BYTES, decode, message};
use msipl_vm::ChatNeed;

use self::stdin::InterruptibleStdin;
use crate::outcome::Problem;
use crate::{interrupt, messages};

pub(crate) enum Chat {
    Given(std::vec::IntoIter<String>),
    /// Stdin is left alone until the script wants it.
    Unopened {
        is_interruptible: bool,
    },
    Typed(Receiver<String>),
    Piped(Lines),
}

impl Chat {
    pub(crate) fn new(given: &[String], is_interruptible: bool) -> Self {
        match given.is_empty() {
            true => Self::Unopened { is_interruptible },
            false => Self::Given(Vec::from(given).into_iter()),
        }
    }

    pub(crate) fn is_stdin(&self) -> bool {
        !matches!(self, Self::Given(_))
    }

    pub(crate) fn fetch(&mut self, need: ChatNeed) -> Option<String> {
        match self {
            Self::Given(messages) => messages.next(),
            Self::Piped(lines) => lines.next(),
            Self::Typed(lines) => {
                lines.try_recv().ok().or_else(|| (need == ChatNeed::Read).then(|| prompt(lines))?)
            }
            Self::Unopened { is_interruptible } => {
                *self = if io::stdin().is_terminal() {
                    Self::listen()
                } else if *is_interruptible {
                    Self::Piped(Lines::of(InterruptibleStdin::new()))
                } else {
                    Self::Piped(Lines::new())
                };
                self.fetch(need)
            }
        }
    }

    /// The given messages that the script has not come to. Stdin is a run's own, and is not saved.
    pub(crate) fn unread(self) -> impl Iterator<Item = String> {
        if let Self::Given(messages) = self { messages } else { Default::default() }
    }

    /// Starts a thread that reads the terminal, so that `can_read` need not wait.
    fn listen() -> Self {
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || Lines::new().try_for_each(|line| sender.send(line)));
        Self::Typed(lines)
    }
}

fn prompt(lines: &Receiver<String>) -> Option<String> {
    messages::flush();
    let _ = write!(io::stderr(), "{} ", message!("chat-prompt"));
    let line = interrupt::receive(lines);
    if line.is_none() {
        let _ = writeln!(io::stderr());
    }
    line
}

/// The lines of stdin, decoded as scripts are.
pub(crate) struct Lines {
    input: BufReader<Box<dyn Read>>,
    ready: VecDeque<String>,
    at_start: bool,
    has_warned: bool,
}

/// A line of this many bytes cannot fit in a stream, so the rest of it need not be read.
const LONGEST_LINE: usize = 4 * (STREAM_CHARACTERS + 2);

impl Lines {
    pub(crate) fn new() -> Self {
        Self::of(io::stdin())
    }

    fn of(input: impl Read + 'static) -> Self {
        Self {
            input: BufReader::new(Box::new(input)),
            ready: VecDeque::new(),
            at_start: true,
            has_warned: false,
        }
    }

    fn read_more(&mut self) -> io::Result<()> {
        if !self.input.buffer().contains(&b'\n') {
            messages::flush();
        }
        let mut bytes = Vec::new();
        self.input.by_ref().take(LONGEST_LINE as u64).read_until(b'\n', &mut bytes)?;
        let at_start = std::mem::take(&mut self.at_start);
        // UTF-16 cannot be cut at a line feed's byte. It comes from a file, so all of it is there.
        if at_start && matches!(bytes[..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) {
            self.input.by_ref().take(MAX_FILE_BYTES as u64).read_to_end(&mut bytes)?;
        }
        // What has come so far may be half a line.
        if interrupt::is_requested() && !bytes.ends_with(b"\n") {
            return Ok(());
        }
        let text = match String::from_utf8(bytes) {
            Ok(text) if at_start => text.trim_start_matches('\u{FEFF}').into(),
            Ok(text) => text,
            Err(error) => self.decode(error.as_bytes())?,
        };
        self.ready
            .extend(text.replace("\r\n", "\n").split_terminator(['\n', '\r']).map(String::from));
        Ok(())
    }

    fn decode(&mut self, bytes: &[u8]) -> io::Result<String> {
        let decoded = decode(bytes);
        if decoded.encoding != Encoding::Windows1251 {
            return decoded.diagnostic.map_or(Ok(decoded.text), |error| {
                Err(io::Error::other(error.message().to_string()))
            });
        }
        if !std::mem::replace(&mut self.has_warned, true) {
            let _ = writeln!(io::stderr(), "{}", message!("chat-windows-1251"));
        }
        Ok(decoded.text)
    }
}

impl Iterator for Lines {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        if self.ready.is_empty()
            && let Err(error) = self.read_more()
        {
            messages::flush();
            Problem::unreadable(Path::new("<stdin>"), &error).exit();
        }
        self.ready.pop_front()
    }
}
