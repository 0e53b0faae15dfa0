//! Follows one `always`, `eventually` or `finally` through a flight.

use std::collections::HashMap;

use msipl_code::{Expr, Fault, Type, Value};
use msipl_diagnostics::{Code, Diagnostic, Source, Span, message};

use super::Condition;
use super::evaluate::{EvaluationError, Evaluator};
use super::explain::{show, sides, with_values};
use crate::world::model::{Expectation, ExpectationKind, PartIndex, World};
use crate::{Flight, PartName, Probe};

const RANGES_SHOWN: usize = 4;

/// The state after a frame, from which a failure is described.
pub(super) struct FrameContext<'a> {
    pub world: &'a World,
    pub source: &'a Source,
    pub flight: &'a Flight<'a>,
    /// The frame in which each part was destroyed.
    pub losses: &'a HashMap<PartIndex, u64>,
    pub is_last_frame: bool,
}

pub(super) struct Monitor<'w> {
    kind: ExpectationKind,
    /// The span of the key. A failure points here, which leaves the condition free for the labels of its values.
    key: Span,
    condition: &'w Condition,
    probes: Vec<Option<Probe>>,
    /// For `eventually`, each expression that is compared, with its least and greatest value so far.
    ranges: Vec<(&'w Expr, Option<[f64; 2]>)>,
    /// The result, once it is settled.
    pub result: Option<Result<(), Diagnostic>>,
}

impl<'w> Monitor<'w> {
    /// Starts to monitor an expectation. `says` has no condition, and gives `None`.
    pub(super) fn new(expectation: &'w Expectation, flight: &Flight) -> Option<Self> {
        let kind = expectation.kind;
        let key = expectation.key_span;
        let condition = expectation.condition.as_ref()?;
        let probes = condition.readings.iter().map(|it| flight.probe_path(&it.path)).collect();
        let compared = condition.expr.nodes().filter_map(sides).flatten();
        let ranges = compared
            .filter(|_| kind == ExpectationKind::Eventually)
            .filter(|side| side.nodes().any(|node| node.variable().is_some()))
            .map(|side| (side, None));
        let ranges = ranges.take(RANGES_SHOWN).collect();
        Some(Self { kind, key, condition, probes, ranges, result: None })
    }

    pub(super) fn after_frame(&mut self, context: &FrameContext) {
        use ExpectationKind::{Always, Eventually, Finally};
        if self.result.is_some() || (self.kind == Finally && !context.is_last_frame) {
            return;
        }
        let evaluator = Evaluator { flight: context.flight, probes: &self.probes };
        for (side, range) in &mut self.ranges {
            if let Ok(Value::Float(now)) = evaluator.value(side).map(as_float) {
                let [least, most] = range.unwrap_or([now; 2]);
                *range = Some([least.min(now), most.max(now)]);
            }
        }
        let expr = &self.condition.expr;
        let frame = context.flight.frame();
        let unmet = |message| Diagnostic::error(Code::UnmetExpectation, self.key, message);
        let failure = match (evaluator.holds(expr), self.kind) {
            (Err(error), _) => self.fault(&error, context),
            (Ok(true), Always) => return,
            (Ok(true), _) => return self.result = Some(Ok(())),
            (Ok(false), Eventually) if !context.is_last_frame => return,
            (Ok(false), Eventually) => {
                let error = unmet(message!("expect-eventually-failed", frame = frame.to_string()));
                self.with_ranges(error, context.source).with_note(message!("expect-values-at-end"))
            }
            (Ok(false), Always) => {
                unmet(message!("expect-always-failed", frame = frame.to_string()))
            }
            (Ok(false), _) => unmet(message!("expect-finally-failed", frame = frame.to_string())),
        };
        let failure = with_values(failure, expr, evaluator, context.source);
        self.result = Some(Err(self.with_losses(failure, context).at_frame(frame)));
    }

    /// The name of a reading's part and the frame that destroyed it, if one did.
    fn loss(&self, node: &Expr, context: &FrameContext) -> Option<(String, String)> {
        let part = self.condition.readings[node.variable()?.index()].path.part;
        let frame = context.losses.get(&part)?;
        Some((PartName::new(context.world, part).to_string(), frame.to_string()))
    }

    fn fault(
        &self,
        &EvaluationError { fault, node }: &EvaluationError,
        context: &FrameContext,
    ) -> Diagnostic {
        match self.loss(node, context).filter(|_| fault == Fault::NoPart) {
            Some((part, frame)) => {
                let message = message!("expect-part-destroyed", part = part, frame = frame);
                Diagnostic::error(Code::NoPart, node.span, message)
            }
            None => {
                let note = message!("test-failed-in", frame = context.flight.frame().to_string());
                fault.diagnostic(node.span).with_note(note)
            }
        }
    }

    /// Adds a label for each part that was destroyed, which says why an `Exists` is false.
    fn with_losses(&self, mut failure: Diagnostic, context: &FrameContext) -> Diagnostic {
        let parts = self.condition.expr.nodes().filter(|node| node.ty == Type::Part);
        let lost = parts.filter_map(|node| Some((node.span, self.loss(node, context)?)));
        for (span, (part, frame)) in lost.take(RANGES_SHOWN) {
            let label = message!("expect-part-lost", part = part, frame = frame);
            failure = failure.with_related(span, label);
        }
        failure
    }

    fn with_ranges(&self, mut failure: Diagnostic, source: &Source) -> Diagnostic {
        for (side, range) in &self.ranges {
            if let Some(range) = range {
                let [least, most] = range.map(|bound| show(Value::Float(bound)));
                let text = source.slice(side.span);
                let note = message!("expect-range", text = text, least = least, most = most);
                failure = failure.with_note(note);
            }
        }
        failure
    }
}

fn as_float(value: Value) -> Value {
    value.convert(Type::Float).unwrap_or(value)
}
