//! Turns each `Switch` into comparisons, since the game has no computed jump.

use msipl_code::{Action, Binary, Body, Expr, Instruction, Role, Type, Value};

use super::edit::{Edits, glue, go_to};

/// With more cases, one comparison halves them first.
const MOST_IN_CHAIN: usize = 6;

/// A `Switch` of many cases becomes a binary search.
pub fn expand_switches(body: &mut Body) {
    let mut edits = Edits::new(body);
    let mut inner_jumps = Vec::new();
    // How far the instructions so far have moved the next one.
    let mut shift = 0;
    for place in 0..body.instructions.len() {
        let Action::Switch { first, ref targets, .. } = body.instructions[place].action else {
            continue;
        };
        let next = body.instructions.get(place + 1).and_then(|next| next.action.sure_target());
        let otherwise = next.unwrap_or(place + 1);
        let cases = (0..).zip(targets).map(|(offset, &target)| (first + offset, target));
        let cases: Vec<_> = cases.filter(|&(_, target)| target != otherwise).collect();
        let mut search = Search::new(body, place, otherwise);
        search.among(&cases);
        let start = place + shift;
        inner_jumps.extend(search.inner_jumps.iter().map(|&(from, to)| (start + from, start + to)));
        // The last jump would only do what the next instruction does.
        let count = (search.code.len() - 1).max(1);
        shift += count - 1;
        edits.remove(place);
        search.code.into_iter().take(count).for_each(|added| edits.add_after(place, added));
    }
    edits.apply(body);
    for (jump, target) in inner_jumps {
        body.instructions[jump].action.targets_mut()[0] = target;
    }
}

/// The instructions that take the place of one `Switch`.
struct Search {
    switch: Instruction,
    index: Expr,
    otherwise: usize,
    code: Vec<Instruction>,
    /// The jumps within `code`, each with its target. Both are places in `code`.
    inner_jumps: Vec<(usize, usize)>,
}

impl Search {
    fn new(body: &mut Body, place: usize, otherwise: usize) -> Self {
        let switch = body.instructions[place].clone();
        let mut index = switch.action.expressions().next().expect("a switch has an index").clone();
        let mut code = Vec::new();
        // The index is compared many times, and must be worked out once.
        if index.variable().is_none() && index.literal().is_none() {
            let variable = body.add_variable("index", Type::Int, Role::Temporary, index.span);
            body.variables[variable.index()].owner = body.function_at(place);
            let read = Expr::read(variable, Type::Int, index.span);
            let value = std::mem::replace(&mut index, read);
            code.push(glue(Action::Set { variable, value }, &switch));
        }
        Self { switch, index, otherwise, code, inner_jumps: Vec::new() }
    }

    /// `cases` are values and their targets, in order.
    fn among(&mut self, cases: &[(i64, usize)]) {
        if cases.len() <= MOST_IN_CHAIN {
            cases.iter().for_each(|&(value, target)| self.jump_if(Binary::EqualInt, value, target));
            return self.code.push(go_to(self.otherwise, &self.switch));
        }
        let (lower, upper) = cases.split_at(cases.len() / 2);
        let jump = self.code.len();
        self.jump_if(Binary::GreaterOrEqualInt, upper[0].0, self.otherwise);
        self.among(lower);
        self.inner_jumps.push((jump, self.code.len()));
        self.among(upper);
    }

    fn jump_if(&mut self, operator: Binary, value: i64, target: usize) {
        let span = self.switch.span;
        let value = Expr::literal_at(Value::Int(value), span);
        let condition = Expr::binary(operator, self.index.clone(), value, span);
        self.code.push(glue(Action::Jump { target, condition }, &self.switch));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::check;

    #[test]
    fn a_few_cases_become_a_chain_that_leaves_out_the_gaps() {
        let with = |lines| {
            format!(
                "variable $n int\n{lines}\n~ jump @end true\nlabel @a\n+ write\nlabel @end\n+ stop"
            )
        };
        let chain = "~ jump @a (== $n -1)\n~ jump @a (== $n 1)";
        check(expand_switches, &with("~ switch -1 @a @end @a $n"), &with(chain));
    }

    #[test]
    fn many_cases_become_a_search_on_an_index_that_is_worked_out_once() {
        check(
            expand_switches,
            "
            ~ switch 0 @a @a @a @a @a @a @a (frame)
            label @next
            + write
            label @a
            + stop
            ",
            "
            temporary $index int
            ~ set $index (frame)
            ~ jump @6 (>= $index 3)
            ~ jump @a (== $index 0)
            ~ jump @a (== $index 1)
            ~ jump @a (== $index 2)
            ~ jump @next true
            label @6
            ~ jump @a (== $index 3)
            ~ jump @a (== $index 4)
            ~ jump @a (== $index 5)
            ~ jump @a (== $index 6)
            label @next
            + write
            label @a
            + stop
            ",
        );
    }
}
