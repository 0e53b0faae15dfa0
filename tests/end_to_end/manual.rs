//! Runs the examples in `docs/` and in the READMEs, and follows their links.
//!
//! | A block marked | Is |
//! |---|---|
//! | `msipl` | A whole script. It must pass `msipl test` if it expects something, and else `msipl check` |
//! | `msipl file=NAME` | A file for the page's other blocks to use. It is not run alone |
//! | `toml file=NAME` | The same. A world must pass `msipl check`, and `msipl test` if it expects something |

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Folder, files_under, in_workspace};

/// With fewer than these, the pages are probably being misread.
const FEWEST_EXAMPLES: usize = 60;
const FEWEST_LINKS: usize = 150;

#[test]
fn examples_do_what_they_say() {
    let mut examples = 0;
    let mut failures = Vec::new();
    for page in pages() {
        let folder = page.write_files();
        for block in &page.blocks {
            let commands = block.commands();
            examples += usize::from(!commands.is_empty());
            for command in commands {
                failures.extend(page.failure(&folder, block, command));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(examples >= FEWEST_EXAMPLES, "only {examples} examples were found");
}

#[test]
fn examples_of_game_text_build_for_the_game() {
    every_script_passes("docs/game.md", "build --emit game");
}

#[test]
fn examples_of_silenced_lints_are_silent() {
    every_script_passes("docs/lints.md", "lint");
}

#[test]
fn links_lead_somewhere() {
    let mut links = 0;
    let mut broken = Vec::new();
    for page in pages() {
        for link in page.relative_links() {
            links += 1;
            if !page.can_follow(&link) {
                broken.push(format!("{}: {link}", page.path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "broken links:\n{}", broken.join("\n"));
    assert!(links >= FEWEST_LINKS, "only {links} links were found");
}

fn every_script_passes(path: &str, command: &str) {
    let page = Page::read(&in_workspace(path));
    let folder = page.write_files();
    let scripts: Vec<&Block> = page.blocks.iter().filter(|block| block.is_script()).collect();
    assert!(!scripts.is_empty(), "{path} has no scripts");
    let failures: Vec<String> =
        scripts.iter().filter_map(|block| page.failure(&folder, block, command)).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn pages() -> Vec<Page> {
    let mut paths = files_under("docs", "md");
    for entry in fs::read_dir(in_workspace(".")).unwrap() {
        let name = entry.unwrap().file_name().to_string_lossy().into_owned();
        if name.starts_with("README") && name.ends_with(".md") {
            paths.push(in_workspace(&name));
        }
    }
    paths.iter().map(|path| Page::read(path)).collect()
}

/// A Markdown file, split into its fenced blocks and the lines outside them.
struct Page {
    path: PathBuf,
    blocks: Vec<Block>,
    prose: Vec<String>,
}

impl Page {
    fn read(path: &Path) -> Self {
        let text = fs::read_to_string(path).unwrap();
        let mut blocks = Vec::new();
        let mut prose = Vec::new();
        let mut open: Option<Block> = None;
        for (index, line) in text.lines().enumerate() {
            if let Some(info) = line.trim_start().strip_prefix("```") {
                match open.take() {
                    Some(block) => blocks.push(block),
                    None => open = Some(Block::new(index + 1, info)),
                }
            } else if let Some(block) = &mut open {
                block.text.push_str(line);
                block.text.push('\n');
            } else {
                prose.push(line.to_owned());
            }
        }
        assert!(open.is_none(), "{} has a block that is not closed", path.display());
        Self { path: path.to_owned(), blocks, prose }
    }

    /// Makes a folder with the page's scripts and named files.
    fn write_files(&self) -> Folder {
        let folder = Folder::new();
        for block in self.blocks.iter().filter(|block| block.is_script() || block.file.is_some()) {
            let name = block.file_name();
            assert!(!folder.path(&name).exists(), "{} has {name} twice", self.path.display());
            folder.write(&name, &block.text);
        }
        folder
    }

    /// Runs `msipl COMMAND` on the block's file, and gives a report if that fails.
    fn failure(&self, folder: &Folder, block: &Block, command: &str) -> Option<String> {
        let output = folder.run(&format!("{command} {}", block.file_name()), "");
        if output.code == Some(0) {
            return None;
        }
        let place = format!("{}:{}", self.path.display(), block.line);
        Some(format!("{place}: `msipl {command}` fails\n{}{}", output.stdout, output.stderr))
    }

    /// The targets of `[text](target)` outside code, except those on the web.
    fn relative_links(&self) -> Vec<String> {
        let mut links = Vec::new();
        for paragraph in self.prose.join("\n").split("\n\n") {
            let outside_code: String = paragraph.split('`').step_by(2).collect();
            for rest in outside_code.split("](").skip(1) {
                let target = rest.split(')').next().unwrap();
                if !target.contains("://") {
                    links.push(target.to_owned());
                }
            }
        }
        links
    }

    fn can_follow(&self, link: &str) -> bool {
        let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
        let path = match file {
            "" => self.path.clone(),
            _ => self.path.parent().unwrap().join(file),
        };
        if anchor.is_empty() {
            return path.exists();
        }
        path.is_file() && Page::read(&path).has_anchor(anchor)
    }

    fn has_anchor(&self, anchor: &str) -> bool {
        let mut headings = self.prose.iter().filter(|line| line.starts_with('#'));
        headings.any(|heading| anchor_of(heading) == anchor)
    }
}

/// The anchor that GitHub gives a heading: lower case, with no punctuation, and `-` for a space.
fn anchor_of(heading: &str) -> String {
    let mut title = heading.trim_start_matches('#').trim().to_lowercase();
    title.retain(|it| it.is_alphanumeric() || matches!(it, ' ' | '-' | '_'));
    title.replace(' ', "-")
}

/// A fenced block of a page.
struct Block {
    /// The line of the opening fence, from 1.
    line: usize,
    language: String,
    /// The NAME of `file=NAME`.
    file: Option<String>,
    text: String,
}

impl Block {
    fn new(line: usize, info: &str) -> Self {
        let mut words = info.split_whitespace();
        let language = words.next().unwrap_or_default().to_owned();
        let file = words.find_map(|word| word.strip_prefix("file=")).map(str::to_owned);
        Self { line, language, file, text: String::new() }
    }

    fn file_name(&self) -> String {
        self.file.clone().unwrap_or_else(|| format!("line-{}.msipl", self.line))
    }

    fn is_script(&self) -> bool {
        self.language == "msipl" && self.file.is_none()
    }

    fn is_world(&self) -> bool {
        self.language == "toml" && self.file.is_some() && self.text.contains("ships")
    }

    /// The commands that the block must pass.
    fn commands(&self) -> Vec<&'static str> {
        if self.is_script() {
            if self.text.lines().any(has_expectation) { vec!["test"] } else { vec!["check"] }
        } else if self.is_world() {
            if self.text.contains("[[expect]]") { vec!["check", "test"] } else { vec!["check"] }
        } else {
            Vec::new()
        }
    }
}

/// Whether the line has a comment that makes its script a test. A doc comment never does.
fn has_expectation(line: &str) -> bool {
    let keys = ["expect:", "error:", "warning:", "frames:"];
    let mut comments = line.split(['#', '/']).skip(1).map(str::trim_start);
    !line.trim_start().starts_with("///")
        && comments.any(|comment| keys.iter().any(|key| comment.starts_with(*key)))
}
