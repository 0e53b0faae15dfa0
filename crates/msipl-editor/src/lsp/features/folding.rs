//! Folding ranges: blocks, lists, runs of comments and imports, and the lines under a label or a `case`.

use gen_lsp_types::{FoldingRange, FoldingRangeKind, FoldingRangeParams};
use msipl_diagnostics::{Source, Span};
use msipl_syntax::ast::statements;
use msipl_syntax::tree::{Kind, Node};

use crate::lsp::language::word_view::with_tree;
use crate::lsp::protocol::text::Text;
use crate::lsp::workspace::Workspace;

pub(crate) fn ranges(
    workspace: &mut Workspace,
    params: FoldingRangeParams,
) -> Option<Vec<FoldingRange>> {
    let text = workspace.script(&params.text_document.uri.0)?.text;
    let mut folds = Folds { text: &text, ranges: Vec::new() };
    with_tree(&Source::new("", text.whole(), 0), |root| {
        folds.comments(root);
        for node in root.descendants() {
            if matches!(node.kind(), Kind::Block | Kind::List) {
                folds.braces(node);
            }
            if matches!(node.kind(), Kind::Block | Kind::Script) {
                folds.sections(node);
            }
        }
    });
    // An editor shows one fold for each line, and the outermost is kept.
    folds.ranges.sort_by_key(|range| (range.start_line, std::cmp::Reverse(range.end_line)));
    folds.ranges.dedup_by_key(|range| range.start_line);
    Some(folds.ranges)
}

struct Folds<'a> {
    text: &'a Text,
    ranges: Vec<FoldingRange>,
}

impl Folds<'_> {
    fn lines(&self, span: Span) -> (u32, u32) {
        let range = self.text.range(span.range());
        (range.start.line, range.end.line)
    }

    fn add(&mut self, (start_line, end_line): (u32, u32), kind: Option<FoldingRangeKind>) {
        if start_line < end_line {
            self.ranges.push(FoldingRange { start_line, end_line, kind, ..Default::default() });
        }
    }

    /// Folds a block or a list. The line of the `}` stays in sight, since an `else` may follow on it.
    fn braces(&mut self, node: Node) {
        let (first, last) = self.lines(node.span());
        self.add((first, last.saturating_sub(node.text().ends_with('}').into())), None);
    }

    fn sections(&mut self, parent: Node) {
        let all: Vec<_> = statements(parent).map(|(node, _)| node).collect();
        let span = |run: &[Node]| run[0].span().to(run[run.len() - 1].span());
        for run in all.chunk_by(|first, next| first.kind() == next.kind()) {
            if run[0].kind() == Kind::Import {
                self.add(self.lines(span(run)), Some(FoldingRangeKind::Imports));
            }
        }
        for opener in [Kind::LabelLine, Kind::Case] {
            let ends = |node: &Node| [opener, Kind::Case, Kind::Function].contains(&node.kind());
            for run in all.chunk_by(|_, next| !ends(next)).filter(|run| run[0].kind() == opener) {
                self.add(self.lines(span(run)), None);
            }
        }
    }

    /// Folds the runs of comments that have their lines to themselves.
    fn comments(&mut self, root: Node) {
        let mut comments = Vec::new();
        let mut starts_line = true;
        for leaf in root.leaves().filter(|leaf| leaf.kind() != Kind::Blank) {
            if starts_line && leaf.kind() == Kind::Comment {
                comments.push(self.lines(leaf.span()));
            }
            starts_line = leaf.kind() == Kind::LineBreak;
        }
        for run in comments.chunk_by(|above, below| above.1 + 1 == below.0) {
            self.add((run[0].0, run[run.len() - 1].1), Some(FoldingRangeKind::Comment));
        }
    }
}
