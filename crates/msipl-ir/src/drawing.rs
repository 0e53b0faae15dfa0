//! The control-flow graph as text for Graphviz and for Mermaid.

use std::collections::{BTreeSet, HashMap, HashSet};

use msipl_code::{Action, Body, Form, Instruction, Unary};
use msipl_diagnostics::stack::with_deep_stack;
use msipl_diagnostics::{Sources, message};
use petgraph::visit::EdgeRef;

use crate::Program;
use crate::flow::{BlockId, Edge, Flow};

const LONGEST_LINE: usize = 72;

#[derive(Clone, Copy, PartialEq)]
enum Look {
    Terminal,
    Code,
    Unreachable,
}

struct Node {
    id: usize,
    look: Look,
    lines: Vec<String>,
}

struct Arrow {
    from: usize,
    to: usize,
    caption: String,
    is_dashed: bool,
}

/// Draws a program's graph for Graphviz.
pub fn dot(program: &Program, sources: &Sources) -> String {
    let (nodes, arrows) = picture(program.body(), sources);
    let escape = |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    let mut out = String::from(
        "digraph script {\n    node [shape=box, fontname=\"monospace\", fontsize=11, margin=\"0.15,0.08\"];\n    \
         edge [fontname=\"sans-serif\", fontsize=10];\n",
    );
    for Node { id, look, lines } in nodes {
        let line_end = if look == Look::Terminal { "" } else { "\\l" };
        let label: String = lines.iter().map(|line| escape(line) + line_end).collect();
        let style = match look {
            Look::Terminal => "shape=oval, fontname=\"sans-serif\"",
            Look::Code => "style=filled, fillcolor=\"#eef4ff\"",
            Look::Unreachable => "style=dashed, color=\"#b00020\", fontcolor=\"#777777\"",
        };
        out += &format!("    b{id} [label=\"{label}\", {style}];\n");
    }
    for Arrow { from, to, caption, is_dashed } in arrows {
        let style = if is_dashed { "dashed" } else { "solid" };
        out += &format!("    b{from} -> b{to} [label=\" {}\", style={style}];\n", escape(&caption));
    }
    out + "}\n"
}

/// Draws a program's graph for Mermaid.
pub fn mermaid(program: &Program, sources: &Sources) -> String {
    let (nodes, arrows) = picture(program.body(), sources);
    // Mermaid reads labels as HTML and as Markdown, so only what means nothing in either may stand.
    let escape = |text: &str| -> String {
        let is_plain = |c: char| c.is_alphanumeric() || " ,./?=%'()+-".contains(c);
        text.chars()
            .map(|c| if is_plain(c) { c.into() } else { format!("#{};", u32::from(c)) })
            .collect()
    };
    let mut out = String::from(
        "flowchart TD\n    classDef code text-align:left,font-family:monospace\n    \
         classDef unreachable text-align:left,font-family:monospace,stroke:#b00020,stroke-dasharray:4,color:#777\n",
    );
    for Node { id, look, lines } in nodes {
        let label =
            lines.iter().map(|line| escape(line.trim_start())).collect::<Vec<_>>().join("<br>");
        out += &match look {
            Look::Terminal => format!("    b{id}([\"{label}\"])\n"),
            Look::Code => format!("    b{id}[\"{label}\"]:::code\n"),
            Look::Unreachable => format!("    b{id}[\"{label}\"]:::unreachable\n"),
        };
    }
    for Arrow { from, to, caption, is_dashed } in arrows {
        let arrow = if is_dashed { "-.->" } else { "-->" };
        let caption =
            if caption.is_empty() { caption } else { format!("|\"{}\"|", escape(&caption)) };
        out += &format!("    b{from} {arrow}{caption} b{to}\n");
    }
    out
}

fn picture(body: &Body, sources: &Sources) -> (Vec<Node>, Vec<Arrow>) {
    let flow = with_deep_stack(|| Flow::new(body));
    let mut labels: HashMap<usize, Vec<_>> = HashMap::new();
    for label in &body.labels {
        labels.entry(label.target).or_default().push((label.span, format!("label {}", label.name)));
    }
    let graph = &flow.graph;
    let is_drawn = |block: &BlockId| *block != graph.end() || graph.incoming(*block).count() > 0;
    let nodes = graph.blocks.node_indices().filter(is_drawn).map(|block| {
        if graph.instructions(block).is_empty() {
            let name = if block == graph.launch() {
                message!("graph-launch")
            } else {
                message!("graph-end")
            };
            return Node { id: block.index(), look: Look::Terminal, lines: vec![name.to_string()] };
        }
        let look = if flow.values.reaches(block) { Look::Code } else { Look::Unreachable };
        let mut lines = Vec::from_iter(
            (look == Look::Unreachable).then(|| message!("graph-unreachable").to_string()),
        );
        for index in graph.instructions(block) {
            let Instruction { span, form, ref action, .. } = body.instructions[index];
            if form == Form::Glue
                && action.started_function().is_none()
                && graph.instructions(block).len() > 1
            {
                continue;
            }
            let named =
                labels.get(&index).into_iter().flatten().map(|(span, text)| (*span, text.as_str()));
            lines.extend(named.chain([(span, sources.slice(span))]).map(|(span, text)| {
                format!("{:>3}  {}", sources.position(span).line, one_short_line(text))
            }));
        }
        lines.dedup();
        Node { id: block.index(), look, lines }
    });
    // An unreachable block keeps its edges, to show where it would have led.
    let edges = graph.blocks.edge_references().filter(|edge| {
        *edge.weight() != Edge::Entry
            && is_drawn(&edge.source())
            && (flow.values.takes(edge.id()) || !flow.values.reaches(edge.source()))
    });
    let actions = body.instructions.iter().map(|instruction| &instruction.action).enumerate();
    let switches: HashMap<_, _> =
        actions.filter_map(|(index, action)| Some((index, cases(action)?))).collect();
    let arrows = edges.map(|edge| {
        let is_choice = graph.outgoing(edge.source()).nth(1).is_some();
        let cases = graph.last_instruction(edge.source()).and_then(|last| switches.get(&last));
        let caption = match edge.weight() {
            Edge::Wrap => message!("graph-wraps").to_string(),
            kind if let Some(cases) = cases => match kind {
                Edge::Jump => cases[&graph.instructions(edge.target()).start].join(", "),
                _ => "default".into(),
            },
            kind if is_choice && edge.source() != graph.launch() => ((*kind == Edge::Jump)
                != jumps_when_false(body, graph.last_instruction(edge.source())))
            .to_string(),
            _ => String::new(),
        };
        let is_dashed = *edge.weight() == Edge::Wrap || !flow.values.reaches(edge.source());
        Arrow { from: edge.source().index(), to: edge.target().index(), caption, is_dashed }
    });
    let mut nodes = nodes.collect();
    let mut arrows = arrows.collect();
    add_functions(&flow, &mut nodes, &mut arrows);
    // A module brings many functions, and those that the script never calls would only be in the way.
    let functions = body.functions.iter().zip(body.functions_in_use()).enumerate();
    let foreign = functions.filter(|(_, (function, is_used))| {
        !is_used && !sources.main().span().contains(function.span)
    });
    let hidden: HashSet<_> = foreign
        .flat_map(|(index, (function, _))| {
            function
                .code
                .clone()
                .map(|at| graph.block_of(at).index())
                .chain([graph.block_count() + index])
        })
        .collect();
    nodes.retain(|node| !hidden.contains(&node.id));
    arrows.retain(|arrow| !hidden.contains(&arrow.from));
    (nodes, arrows)
}

fn jumps_when_false(body: &Body, jump: Option<usize>) -> bool {
    let condition = jump.and_then(|jump| body.instructions[jump].action.expressions().next());
    condition.is_some_and(|condition| condition.implicit_operand(Unary::Not).is_some())
}

/// Adds a name above each function, and an arrow to it from each call.
fn add_functions(flow: &Flow, nodes: &mut Vec<Node>, arrows: &mut Vec<Arrow>) {
    let body = flow.body;
    let graph = &flow.graph;
    for (index, function) in body.functions.iter().enumerate() {
        let id = graph.block_count() + index;
        nodes.push(Node { id, look: Look::Terminal, lines: vec![format!("{}()", function.name)] });
        arrows.push(Arrow {
            from: id,
            to: graph.block_of(function.code.start).index(),
            caption: String::new(),
            is_dashed: false,
        });
    }
    let calls = body.instructions.iter().enumerate().filter_map(|(index, instruction)| {
        Some((
            graph.block_of(index).index(),
            graph.block_count() + instruction.action.started_function()?.index(),
        ))
    });
    for (from, to) in calls.collect::<BTreeSet<_>>() {
        arrows.push(Arrow {
            from,
            to,
            caption: message!("graph-calls").to_string(),
            is_dashed: true,
        });
    }
}

fn one_short_line(text: &str) -> String {
    let visible = |c: char| if c.is_control() || c.is_whitespace() { ' ' } else { c };
    let mut line: String = text.chars().take(LONGEST_LINE).map(visible).collect();
    line.extend(text.chars().nth(LONGEST_LINE).map(|_| '…'));
    line
}

/// For each target of a `Switch`, the first few values that lead to it.
fn cases(action: &Action) -> Option<HashMap<usize, Vec<String>>> {
    const SHOWN: usize = 4;
    let Action::Switch { first, targets, .. } = action else { return None };
    let mut cases: HashMap<_, Vec<_>> = HashMap::new();
    for (place, &target) in (0..).zip(targets) {
        let values = cases.entry(target).or_default();
        match values.len() {
            ..SHOWN => values.push((first + place).to_string()),
            SHOWN => values.push("…".into()),
            _ => {}
        }
    }
    Some(cases)
}
