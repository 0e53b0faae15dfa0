//! What the protocol decides: messages, capabilities, URIs, positions and Markdown.

pub(super) mod client;
pub(super) mod markup;
pub(super) mod text;
pub(super) mod transport;
pub(super) mod uri;

use lsp_server::ErrorCode;
use msipl_diagnostics::Message;

/// Why a request has no result.
pub(super) struct RequestError {
    pub(super) code: ErrorCode,
    pub(super) message: Message,
}

impl From<Message> for RequestError {
    fn from(message: Message) -> Self {
        Self { code: ErrorCode::RequestFailed, message }
    }
}
