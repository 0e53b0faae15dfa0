//! The console's input and output streams.

use msipl_code::limits::STREAM_CHARACTERS;
use msipl_code::{Fault, Popped, Value};

#[derive(Clone, Debug, Default)]
pub(crate) struct Output {
    text: String,
    characters: usize,
    limit: usize,
}

impl Output {
    pub(crate) fn new(limit: usize) -> Self {
        Self { limit, ..Self::default() }
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn clear(&mut self) {
        self.text.clear();
        self.characters = 0;
    }

    pub(crate) fn push_text(&mut self, text: &str) -> Result<(), Fault> {
        self.make_room(characters_up_to_limit(text))?;
        self.text.push_str(text);
        Ok(())
    }

    pub(crate) fn push_character(&mut self, code: i64) -> Result<(), Fault> {
        let character = Fault::check_character(code)?;
        self.make_room(1)?;
        self.text.push(character);
        Ok(())
    }

    pub(crate) fn push_value(&mut self, value: Value) -> Result<(), Fault> {
        let before = self.text.len();
        // Writing to a string cannot fail.
        let _ = value.print(&mut self.text);
        self.make_room(self.text.len() - before)
    }

    /// How full the stream is, for taking back the pieces of a push that fails half way.
    pub(crate) fn mark(&self) -> (usize, usize) {
        (self.text.len(), self.characters)
    }

    pub(crate) fn rewind(&mut self, (bytes, characters): (usize, usize)) {
        self.text.truncate(bytes);
        self.characters = characters;
    }

    fn make_room(&mut self, characters: usize) -> Result<(), Fault> {
        if self.characters + characters > self.limit {
            return Err(Fault::OutputFull { limit: self.limit });
        }
        self.characters += characters;
        Ok(())
    }
}

/// The number of characters in a text. It is exact for any text that could fit in a stream, and quick for one that
/// could not.
fn characters_up_to_limit(text: &str) -> usize {
    if text.len() > 4 * STREAM_CHARACTERS { text.len() } else { text.chars().count() }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Input {
    text: String,
    /// Popped text is dropped only now and then, so that a pop does not move the rest.
    popped: usize,
    characters: usize,
    limit: usize,
    /// The number of digits left, which lets `can_pop` answer without a search.
    digits: usize,
}

impl Input {
    pub(crate) fn new(limit: usize) -> Self {
        Self { limit, ..Self::default() }
    }

    pub(crate) fn text(&self) -> &str {
        &self.text[self.popped..]
    }

    pub(crate) fn clear(&mut self) {
        self.text.clear();
        self.popped = 0;
        self.characters = 0;
        self.digits = 0;
    }

    pub(crate) fn append(&mut self, message: &str) -> Result<(), Fault> {
        let characters = self.characters + characters_up_to_limit(message);
        if characters > self.limit {
            return Err(Fault::InputFull { limit: self.limit });
        }
        if self.popped > self.text.len() / 2 {
            self.text.drain(..std::mem::take(&mut self.popped));
        }
        self.text.push_str(message);
        self.characters = characters;
        self.digits += count_digits(message);
        Ok(())
    }

    pub(crate) fn can_pop(&self, what: Popped) -> bool {
        if what == Popped::Character { self.characters > 0 } else { self.digits > 0 }
    }

    /// Pops one character, and returns its code.
    #[inline]
    pub(crate) fn pop_character(&mut self) -> Option<u32> {
        let character = self.text().chars().next()?;
        self.popped += character.len_utf8();
        self.characters -= 1;
        self.digits -= usize::from(character.is_ascii_digit());
        Some(character.into())
    }

    pub(crate) fn pop(&mut self, what: Popped) -> Result<Value, Fault> {
        if what == Popped::Character {
            let code = self.pop_character().ok_or(Fault::NothingToPop(what))?;
            return Ok(Value::Int(code.into()));
        }
        let text = self.text();
        let (value, length) = first_number(text, what)?;
        let characters = text[..length].chars().count();
        let digits = count_digits(&text[..length]);
        self.popped += length;
        self.characters -= characters;
        self.digits -= digits;
        Ok(value)
    }
}

fn count_digits(text: &str) -> usize {
    text.bytes().filter(u8::is_ascii_digit).count()
}

/// The first number in a text, and where it ends.
fn first_number(text: &str, what: Popped) -> Result<(Value, usize), Fault> {
    let start =
        text.bytes().position(|byte| byte.is_ascii_digit()).ok_or(Fault::NothingToPop(what))?;
    let run_from = |from: usize| from + text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let mut end = run_from(start);
    if what == Popped::Int {
        let int =
            text[start..end].parse().map_err(|_| Fault::PopOverflow { digits: end - start })?;
        return Ok((Value::Int(int), end));
    }
    if text[end..].starts_with('.') {
        end = run_from(end + 1);
    }
    let float = text[start..end].parse().map_err(|_| Fault::NothingToPop(what))?;
    Ok((Value::Float(float), end))
}
