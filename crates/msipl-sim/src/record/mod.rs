//! Records a flight, as a page that replays it and as a table.

mod channels;
mod entry;
mod event_log;
mod page;
mod report;
mod table;
mod track;
mod watch;
mod words;

pub use channels::Channels;
pub use entry::Entry;
pub use report::Report;
pub use table::Table;
