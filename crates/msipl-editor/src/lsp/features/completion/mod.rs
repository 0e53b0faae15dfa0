//! Completion. The script is compiled with a word at the cursor, so that some statement is there and
//! the compiler can say which names it sees.

mod candidates;
mod context;

use gen_lsp_types::{
    CompletionItem, CompletionItemKind, CompletionItemLabelDetails, CompletionItemTextEdit,
    CompletionParams, InsertTextFormat, Range, TextEdit,
};
use msipl_code::symbols::DefinitionKind;
use msipl_ir::catalogue;
use msipl_ir::index::index;
use msipl_syntax::scan::is_name_character;
use msipl_syntax::tree::Kind;

use self::candidates::{Candidate, candidates};
use self::context::{Context, context};
use crate::lsp::language::describe::{explain, heading};
use crate::lsp::language::glossary::Group;
use crate::lsp::language::word_view::{Symbol, WordView, read};
use crate::lsp::protocol::client::Client;
use crate::lsp::protocol::markup::Markup;
use crate::lsp::protocol::text::Text;
use crate::lsp::protocol::uri::{has_extension, split};
use crate::lsp::workspace::Workspace;
use crate::lsp::workspace::files::File;

const PLACEHOLDER: &str = "_";
const MOST_FILES: usize = 5_000;

pub(crate) fn complete(
    workspace: &mut Workspace,
    params: CompletionParams,
) -> Option<Vec<CompletionItem>> {
    let at = params.text_document_position_params;
    let trigger = params.context.and_then(|context| context.trigger_character);
    let script = workspace.script(&at.text_document.uri.0)?;
    let text = &*script.text;
    let cursor = script.text.offset(at.position);
    let (before, after) = text.body().split_at(cursor);
    let is_in_directive = before.rsplit(['\r', '\n']).next()?.trim_start().starts_with("#!");
    let start =
        before.trim_end_matches(|c| is_name_character(c) || (is_in_directive && c == '-')).len();
    let typed = [before, if start == cursor { PLACEHOLDER } else { "" }, after].concat();
    let index = index(&script.file.path, &typed, &workspace.options(&script.file), Some(start));
    read(&index, |view| {
        let context = context(view, start)?;
        if trigger.is_some_and(|trigger| !context.is_opened_by(&trigger)) {
            return None;
        }
        if let Context::File(path) = context {
            let (folder, name) = split(path);
            let tail =
                after.find(['"', '/', '\r', '\n']).filter(|&end| after[end..].starts_with('"'));
            let range = text.range(start.saturating_sub(name.len())..cursor + tail.unwrap_or(0));
            return Some(files(workspace, &script.file, folder, range));
        }
        let writer = Writer {
            view,
            client: workspace.client,
            range: text.range(start..cursor),
            has_brackets: after.trim_start_matches(is_name_character).starts_with('('),
            import: import_edit(view, text, start),
        };
        Some(
            candidates(&context, &index)
                .into_iter()
                .map(|candidate| writer.item(candidate))
                .collect(),
        )
    })
}

struct Writer<'a> {
    view: &'a WordView<'a>,
    client: Client,
    range: Range,
    /// Whether a `(` follows the word already.
    has_brackets: bool,
    /// The edit that adds an import. `{}` in its text stands for the line.
    import: TextEdit,
}

impl Writer<'_> {
    fn item(&self, Candidate { symbol, label, rank }: Candidate) -> CompletionItem {
        let detail = heading(symbol);
        let kind = kind(symbol);
        let mut markup = Markup::new(self.client.markdown_in_completion);
        explain(symbol, self.view.index, false, &mut markup);
        let is_call = matches!(kind, CompletionItemKind::Function | CompletionItemKind::Method);
        let is_snippet = is_call && self.client.snippets && !self.has_brackets;
        let new_text = match is_snippet {
            true if detail.contains("()") => format!("{label}()"),
            true => format!("{label}($0)"),
            false => label.clone(),
        };
        let module = if let Symbol::Unimported(it) = symbol { Some(it.module) } else { None };
        let import = module.map(|module| TextEdit {
            range: self.import.range,
            new_text: self.import.new_text.replace("{}", &catalogue::import_line(module)),
        });
        let mut edit = TextEdit { range: self.range, new_text };
        // Two edits may not start in one place, as they would for the first word of a file.
        let import = import.and_then(|import| match import.range.start == edit.range.start {
            true => {
                edit.new_text.insert_str(0, &import.new_text);
                None
            }
            false => Some(vec![import]),
        });
        CompletionItem {
            label_details: module.map(|module| CompletionItemLabelDetails {
                detail: None,
                description: Some(module.into()),
            }),
            kind: Some(kind),
            detail: Some(detail),
            documentation: markup.documentation(),
            sort_text: Some(format!("{}{label}", rank as u8)),
            insert_text_format: is_snippet.then_some(InsertTextFormat::Snippet),
            text_edit: Some(CompletionItemTextEdit::TextEdit(edit)),
            additional_text_edits: import,
            label,
            ..CompletionItem::default()
        }
    }
}

fn kind(symbol: Symbol) -> CompletionItemKind {
    use CompletionItemKind as K;
    match symbol {
        Symbol::Declared(definition) => match &definition.kind {
            DefinitionKind::Variable(facts) if facts.is_read_only => K::Constant,
            DefinitionKind::Function { .. } => K::Function,
            DefinitionKind::Label => K::Reference,
            _ => K::Variable,
        },
        Symbol::OfLanguage(entry) => match entry.group {
            Group::Keyword | Group::Directive => K::Keyword,
            Group::Builtin | Group::Intrinsic => K::Function,
            Group::Line(_) | Group::Dotted(_) | Group::Method => K::Method,
            Group::Component => K::Module,
            Group::Property { .. } | Group::OfArray | Group::OfTask => K::Property,
        },
        Symbol::Module(_) => K::Module,
        Symbol::Unimported(_) => K::Function,
        Symbol::Lint(_) => K::EnumMember,
    }
}

/// The edit for a new import. It goes before the first import above the cursor, or else at the top, below a `#!/`
/// line.
fn import_edit(view: &WordView, text: &Text, cursor: usize) -> TextEdit {
    let mut above = view.words.iter().take_while(|word| word.span.end() <= cursor);
    let first = above.find(|word| word.kind == Kind::Keyword && word.text == "import");
    let body = text.body();
    let top = body.starts_with("#!/").then(|| body.find('\n')).flatten().map_or(0, |end| end + 1);
    let offset = first.map_or(top, |import| import.span.start());
    TextEdit { range: text.range(offset..offset), new_text: text.with_line_ends("{}\n") }
}

/// The scripts and folders in `folder`, which is relative to the importing file.
fn files(workspace: &Workspace, from: &File, folder: &str, range: Range) -> Vec<CompletionItem> {
    let (own_folder, own_name) = split(&from.path);
    let mut entries = workspace.files.disk.list(&format!("{own_folder}{folder}"), MOST_FILES);
    entries.retain(|entry| {
        (entry.is_folder || has_extension(&entry.name, "msipl"))
            && !entry.name.starts_with('.')
            && !(folder.is_empty() && entry.name == own_name)
    });
    entries.sort_by(|first, second| first.name.cmp(&second.name));
    let items = entries.into_iter().map(|entry| {
        let (label, kind) = match entry.is_folder {
            true => (entry.name + "/", CompletionItemKind::Folder),
            false => (entry.name, CompletionItemKind::File),
        };
        let edit = CompletionItemTextEdit::TextEdit(TextEdit { range, new_text: label.clone() });
        CompletionItem { label, kind: Some(kind), text_edit: Some(edit), ..Default::default() }
    });
    items.collect()
}
