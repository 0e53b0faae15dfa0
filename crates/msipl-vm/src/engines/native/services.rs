//! What machine code leaves to Rust without stopping.
//!
//! A service either does all of its work, or changes nothing and refuses, and the instruction is then
//! handed back. None calls the host, whose panic could not pass through machine code.
#![warn(clippy::wildcard_enum_match_arm)]

use msipl_code::operators::{BinaryOperator, BinaryVisitor, UnaryOperator, UnaryVisitor};
use msipl_code::{
    Action, Binary, Fault, MemberId, PartRef, Piece, Popped, Query, Scalar, Type, Unary, Value,
};

use super::vm_context::{Link, OPERANDS};
use crate::engines::turn::Turn;
use crate::state::streams::Output;

/// A closure that machine code can call. It must outlive that code.
pub(super) struct Service {
    /// The address of the function to call. It takes the turn, the closure's address and the operands, and answers
    /// in the VM context.
    pub(super) function: usize,
    closure: Box<dyn Send + Sync>,
}

impl Service {
    fn new<F>(closure: F) -> Self
    where
        F: Fn(&mut Turn, [u64; OPERANDS]) -> Option<u64> + Send + Sync + 'static,
    {
        extern "C" fn serve<F>(turn: &mut Turn, closure: &F, a: u64, b: u64, c: u64)
        where
            F: Fn(&mut Turn, [u64; OPERANDS]) -> Option<u64>,
        {
            let answer = closure(turn, [a, b, c]);
            let vm_context = &mut *turn.native.vm_context;
            vm_context.answer = answer.unwrap_or(0);
            vm_context.refused = answer.is_none().into();
        }
        Self { function: (serve::<F> as *const ()).expose_provenance(), closure: Box::new(closure) }
    }

    pub(super) fn closure_address(&self) -> usize {
        std::ptr::from_ref(&*self.closure).expose_provenance()
    }

    pub(super) fn unary(operator: Unary) -> Self {
        Self::new(move |_, [x, ..]| Some(operator.apply(any(x)).ok()?.to_bits()))
    }

    pub(super) fn binary(operator: Binary) -> Self {
        Self::new(move |_, [a, b, _]| Some(operator.apply(any(a), any(b)).ok()?.to_bits()))
    }

    /// Answers a query whose first operand has the type `ty`. A query about time takes the fuel that is left.
    pub(super) fn query(query: Query, ty: Type) -> Self {
        match query {
            Query::CanPop(what) => {
                Self::new(move |turn, _| Some(turn.state.input.can_pop(what).into()))
            }
            Query::CanRead => Self::new(|turn, _| {
                let has_message = !turn.state.mailbox.inbox.is_empty();
                let needs_host = turn.state.mailbox.has_too_long
                    || (!has_message && turn.state.config.fetches_chat);
                (!needs_host).then_some(has_message.into())
            }),
            Query::FrameNumber | Query::Seconds => Self::new(move |turn, [fuel, ..]| {
                turn.spent = turn.fuel - fuel;
                answer(turn, query, [any(0); 2])
            }),
            Query::DeltaTime
            | Query::PartId
            | Query::Exists
            | Query::CellSize
            | Query::SamePart
            | Query::CellGet(_)
            | Query::CellType
            | Query::Length
            | Query::Element(_)
            | Query::Property(..)
            | Query::TaskDone
            | Query::PlainTask => Self::new(move |turn, [a, b, _]| {
                answer(turn, query, [a, b].map(|bits| Value::from_bits(ty, bits)))
            }),
        }
    }

    /// Reads an address of a cell. Like the next three services, it also fills `link`.
    pub(super) fn read_cell(ty: Type, link: Option<usize>) -> Self {
        Self::new(move |turn, [part, address, _]| {
            link.and_then(|link| turn.link_cell(link, PartRef(part)));
            answer(turn, Query::CellGet(ty), [any(part), any(address)])
        })
    }

    /// Writes an address of a cell, or clears it if no type is given.
    pub(super) fn write_cell(ty: Option<Type>, link: Option<usize>) -> Self {
        Self::new(move |turn, [part, address, bits]| {
            link.and_then(|link| turn.link_cell(link, PartRef(part)));
            let cell = turn.parts.cell(PartRef(part), turn.state.config.ship).ok()?;
            done(cell.write(address as i64, ty.map(|ty| Value::from_bits(ty, bits))))
        })
    }

    pub(super) fn property(member: MemberId, link: Option<usize>) -> Self {
        Self::new(move |turn, [part, ..]| {
            link.and_then(|link| turn.link_property(link, PartRef(part), member));
            turn.parts.try_property(PartRef(part), turn.state.config.ship, turn.member_key(member))
        })
    }

    pub(super) fn set_property(member: MemberId, ty: Type, link: Option<usize>) -> Self {
        Self::new(move |turn, [part, bits, _]| {
            let part = PartRef(part);
            let key = turn.member_key(member);
            link.and_then(|link| turn.link_property(link, part, member));
            turn.parts
                .try_set_property(part, turn.state.config.ship, key, Value::from_bits(ty, bits))
                .map(|()| 0)
        })
    }

    /// Pushes the piece at `place` in an instruction. If it does not fit, the pieces before it are taken back.
    pub(super) fn push(instruction: usize, place: usize, piece: &Piece) -> Self {
        fn pushing<F>(is_first: bool, push: F) -> Service
        where
            F: Fn(
                    &mut Output,
                    &crate::engines::script::Script,
                    [u64; OPERANDS],
                ) -> Result<(), Fault>
                + Send
                + Sync
                + 'static,
        {
            Service::new(move |turn, operands| {
                let mark = &mut turn.native.vm_context.output_mark;
                let output = &mut turn.state.output;
                if is_first {
                    *mark = output.mark().into();
                }
                done(
                    push(output, turn.script, operands)
                        .inspect_err(|_| output.rewind((*mark).into())),
                )
            })
        }
        let is_first = place == 0;
        match piece {
            // A copy of the text for each region could be large.
            Piece::Text(_) => pushing(is_first, move |output, script, _| {
                if let Action::Push(pieces) = &script.body().instructions[instruction].action
                    && let Piece::Text(text) = &pieces[place]
                {
                    output.push_text(text)
                } else {
                    Ok(())
                }
            }),
            &Piece::Value(msipl_code::Expr { ty, .. }) => {
                pushing(is_first, move |output, _, [bits, ..]| {
                    output.push_value(Value::from_bits(ty, bits))
                })
            }
            Piece::Character(_) => {
                pushing(is_first, |output, _, [code, ..]| output.push_character(code as i64))
            }
            Piece::Either(_) => pushing(is_first, |output, _, [is_float, float, int]| {
                output.push_value(if is_float != 0 {
                    Value::from_bits(Type::Float, float)
                } else {
                    any(int)
                })
            }),
        }
    }

    /// Pops a value and converts it to `ty`. The conversion must be one that cannot fail.
    pub(super) fn pop(what: Popped, ty: Type) -> Self {
        match (what, ty) {
            (Popped::Character, Type::Int) => {
                Self::new(|turn, _| Some(turn.state.input.pop_character()?.into()))
            }
            _ => Self::new(move |turn, _| {
                Some(turn.state.input.pop(what).ok()?.convert(ty).ok()?.to_bits())
            }),
        }
    }

    pub(super) fn read() -> Self {
        Self::new(|turn, _| done(turn.read_from_inbox()))
    }

    pub(super) fn clear_input() -> Self {
        Self::new(|turn, _| {
            turn.state.input.clear();
            Some(0)
        })
    }

    pub(super) fn clear_output() -> Self {
        Self::new(|turn, _| {
            turn.state.output.clear();
            Some(0)
        })
    }
}

/// Wraps an operand whose bits matter and whose type does not.
fn any(bits: u64) -> Value {
    Value::Int(bits as i64)
}

fn done<E>(outcome: Result<(), E>) -> Option<u64> {
    outcome.ok().map(|()| 0)
}

fn answer(turn: &mut Turn, query: Query, operands: [Value; 2]) -> Option<u64> {
    Some(turn.answer(query, operands).ok()?.to_bits())
}

impl Turn<'_> {
    fn link_cell(&mut self, link: usize, part: PartRef) -> Option<()> {
        let view = self.parts.cell(part, self.state.config.ship).ok()?.view();
        let size = view.size();
        let (tags, values) = view.addresses();
        self.native
            .vm_context
            .link(link, Link { size, tags, values, part: part.0, ..Link::default() })
    }

    fn link_property(&mut self, link: usize, part: PartRef, member: MemberId) -> Option<()> {
        let owner = self.parts.reach(part, self.state.config.ship).ok()?;
        let key = self.member_key(member);
        let values = std::ptr::from_ref(self.parts.kept_property(owner, key)?).expose_provenance();
        let (_, range) = self.parts.registry.property(key)?;
        let (low, high) = range.unwrap_or((f64::NEG_INFINITY, f64::INFINITY));
        self.native.vm_context.link(link, Link { values, low, high, ..Link::default() })
    }
}

/// The address of a function that applies an operator on floats which cannot fail.
pub(super) struct FloatFunction;

impl UnaryVisitor for FloatFunction {
    type Output = usize;
    fn visit<O: UnaryOperator>(self) -> usize {
        extern "C" fn apply<O: UnaryOperator>(x: f64) -> f64 {
            f64::from_bits(O::apply(Scalar::from_bits(x.to_bits())).map_or(0, Scalar::to_bits))
        }
        (apply::<O> as *const ()).expose_provenance()
    }
}

impl BinaryVisitor for FloatFunction {
    type Output = usize;
    fn visit<O: BinaryOperator>(self) -> usize {
        extern "C" fn apply<O: BinaryOperator>(a: f64, b: f64) -> f64 {
            let a = Scalar::from_bits(a.to_bits());
            let b = Scalar::from_bits(b.to_bits());
            f64::from_bits(O::apply(a, b).map_or(0, Scalar::to_bits))
        }
        (apply::<O> as *const ()).expose_provenance()
    }
}
