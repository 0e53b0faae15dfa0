//! `console`, `memory`, `time` and `prop` lines.

use msipl_ir::Code;

use super::value::Value;
use super::{Processor, World};
use crate::model::{Device, Expr, Type};
use crate::scenario::Event;

const FRAME_LENGTH: f64 = 1.0 / 60.0;
const STREAM_CHARACTERS: usize = 65_536;

/// What a line gives to its result variable, if it has one.
type Answer = Result<Option<Value>, Code>;

impl Processor<'_> {
    pub(super) fn use_device(&mut self, device: &Device, world: &mut World) -> Result<(), Code> {
        let answer = match device.keyword.as_str() {
            "console" => self.console(device, world)?,
            "memory" => self.memory(device, world)?,
            "time" => self.time(device, world.frame)?,
            _ => Some(Value::Int(self.cell(root_name(&device.arguments[0]), world)?.1)),
        };
        answer.map_or(Ok(()), |value| self.store(result_name(device), value))
    }

    fn console(&mut self, device: &Device, world: &mut World) -> Answer {
        match device.method.as_str() {
            "push" => {
                let pieces = device.arguments.iter().map(|argument| self.printed(argument));
                let text: String = pieces.collect::<Result<_, _>>()?;
                append(&mut self.output, &text)?;
            }
            "write" => {
                let processor = self.index;
                let frame = world.frame;
                let text = self.output.clone();
                world.events.push(Event::Message { processor, frame, text });
            }
            "read" => append(&mut self.input, self.inbox.pop_front().ok_or(Code::NoMessage)?)?,
            "clear_in" => self.input.clear(),
            "clear_out" => self.output.clear(),
            "can_read" => return Ok(Some(Value::Bool(!self.inbox.is_empty()))),
            "can_pop" => {
                let found = self.peek(&device.arguments[0]);
                return Ok(Some(Value::Bool(!matches!(found, Err(Code::NothingToPop)))));
            }
            "pop" => {
                let (value, end) = self.peek(device.result.as_ref().unwrap())?;
                self.input.drain(..end);
                return Ok(Some(value));
            }
            method => unreachable!("console {method}"),
        }
        Ok(None)
    }

    fn printed(&self, argument: &Expr) -> Result<String, Code> {
        match argument {
            Expr::Text(text) => Ok(text.clone()),
            Expr::QuotedName(name) => {
                let code = u32::try_from(self.names.0[name.as_str()].int()?).ok();
                code.and_then(char::from_u32).map(String::from).ok_or(Code::BadCharacter)
            }
            _ => self.names.value(argument)?.printed(),
        }
    }

    /// What a pop into `target` would give, and how many bytes it would take.
    fn peek(&self, target: &Expr) -> Result<(Value, usize), Code> {
        let input = &self.input;
        let Expr::Name(name) = target else {
            let first = input.chars().next().ok_or(Code::NothingToPop)?;
            return Ok((Value::Int(first as i64), first.len_utf8()));
        };
        let after_digits =
            |from| from + input[from..].bytes().take_while(u8::is_ascii_digit).count();
        let start = input.find(|c: char| c.is_ascii_digit()).ok_or(Code::NothingToPop)?;
        let end = after_digits(start);
        if self.names.0[name.as_str()].ty() != Type::Float {
            return Ok((Value::Int(input[start..end].parse().map_err(|_| Code::Overflow)?), end));
        }
        let end = if input[end..].starts_with('.') { after_digits(end + 1) } else { end };
        Ok((Value::Float(input[start..end].parse().unwrap()), end))
    }

    fn memory(&self, device: &Device, world: &mut World) -> Answer {
        // As in a call, the arguments come first.
        let address = self.names.int(&device.arguments[0])?;
        let value = device.arguments.get(1).map(|value| self.names.value(value)).transpose()?;
        let (id, size) = self.cell(device.cell.as_ref().unwrap(), world)?;
        if !(0..size).contains(&address) {
            return Err(Code::BadAddress);
        }
        // An address that holds an empty part is an empty address.
        let stored = world.stored.get(&(id, address)).copied();
        let stored = stored.filter(|value| !matches!(value, Value::Part(None)));
        Ok(match device.method.as_str() {
            "get" => stored.or(Some(Value::zero(self.names.0[result_name(device)].ty()))),
            "get_type" => Some(Value::Int(match stored.map(Value::ty) {
                None => 0,
                Some(Type::Int) => 1,
                Some(Type::Float) => 2,
                Some(Type::Bool) => 3,
                Some(Type::Part) => 5,
            })),
            "set" => {
                world.stored.insert((id, address), value.unwrap());
                None
            }
            "clear" => {
                world.stored.remove(&(id, address));
                None
            }
            method => unreachable!("memory {method}"),
        })
    }

    /// Its id and its size.
    fn cell(&self, name: &str, world: &World) -> Result<(i64, i64), Code> {
        let id = self.names.0[name].int()?;
        Ok((id, world.parts[&id].ok_or(Code::NoComponent)?))
    }

    fn time(&mut self, device: &Device, frame: u64) -> Answer {
        Ok(match device.method.as_str() {
            "frames_since_launch" => Some(Value::Int(frame as i64)),
            "seconds_since_launch" => Some(Value::Float(frame as f64 * FRAME_LENGTH)),
            "delta_time" => Some(Value::Float(FRAME_LENGTH)),
            "wait" => {
                let frames = self.names.int(&device.arguments[0])?;
                if frames > 0 {
                    self.waits_through = frame + frames as u64;
                }
                None
            }
            method => unreachable!("time {method}"),
        })
    }
}

fn append(stream: &mut String, text: &str) -> Result<(), Code> {
    stream.push_str(text);
    if stream.chars().count() > STREAM_CHARACTERS { Err(Code::StreamFull) } else { Ok(()) }
}

fn result_name(device: &Device) -> &str {
    root_name(device.result.as_ref().unwrap())
}

fn root_name(place: &Expr) -> &str {
    match place {
        Expr::Name(name) | Expr::QuotedName(name) => name,
        Expr::Member(owner, _) => root_name(owner),
        _ => unreachable!("not a place"),
    }
}
