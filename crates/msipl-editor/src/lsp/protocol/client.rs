//! What the editor can do, and what the server tells it in return.

use serde_json::{Value, json};

use super::text::Unit;
use crate::lsp::features::highlighting;

#[derive(Clone, Copy, Default)]
pub(crate) struct Client {
    pub(crate) unit: Unit,
    pub(crate) markdown_in_hover: bool,
    pub(crate) markdown_in_completion: bool,
    pub(crate) markdown_in_signature: bool,
    pub(crate) parameter_offsets: bool,
    pub(crate) snippets: bool,
    pub(crate) nested_symbols: bool,
}

impl Client {
    /// Reads the client's capabilities. Whatever is missing or oddly shaped counts as absent: Lua, for one, writes
    /// `{}` as `[]`.
    pub(crate) fn of(capabilities: &Value) -> Self {
        let lists = |list: &Value, word: &str| {
            list.as_array().is_some_and(|list| list.iter().any(|item| item == word))
        };
        let document = &capabilities["textDocument"];
        let item = &document["completion"]["completionItem"];
        let signature = &document["signatureHelp"]["signatureInformation"];
        let offers_utf8 = lists(&capabilities["general"]["positionEncodings"], "utf-8");
        Self {
            unit: if offers_utf8 { Unit::Utf8 } else { Unit::Utf16 },
            markdown_in_hover: lists(&document["hover"]["contentFormat"], "markdown"),
            markdown_in_completion: lists(&item["documentationFormat"], "markdown"),
            markdown_in_signature: lists(&signature["documentationFormat"], "markdown"),
            parameter_offsets: signature["parameterInformation"]["labelOffsetSupport"] == true,
            snippets: item["snippetSupport"] == true,
            nested_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
        }
    }

    /// The result of `initialize`.
    pub(crate) fn initialize_result(self) -> Value {
        const INCREMENTAL: u8 = 2;
        let encoding = if self.unit == Unit::Utf8 { "utf-8" } else { "utf-16" };
        let legend =
            json!({ "tokenTypes": highlighting::TYPES, "tokenModifiers": highlighting::MODIFIERS });
        json!({
            "serverInfo": { "name": "msipl", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": encoding,
                "textDocumentSync": { "openClose": true, "change": INCREMENTAL, "save": true },
                "completionProvider": { "triggerCharacters": [".", " ", "\"", "/"] },
                "hoverProvider": true,
                "signatureHelpProvider": { "triggerCharacters": ["(", ","] },
                "definitionProvider": true,
                "referencesProvider": true,
                "documentHighlightProvider": true,
                "renameProvider": { "prepareProvider": true },
                "documentSymbolProvider": true,
                "workspaceSymbolProvider": true,
                "codeActionProvider": { "codeActionKinds": ["quickfix", "source.fixAll"] },
                "foldingRangeProvider": true,
                "documentFormattingProvider": true,
                "semanticTokensProvider": { "legend": legend, "full": true, "range": true },
                "workspace": {
                    "workspaceFolders": { "supported": true, "changeNotifications": true },
                },
            },
        })
    }
}
