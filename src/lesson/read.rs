//! Reads a lesson. `pulldown_cmark` tells what starts and ends where, and this collects the blocks.

use super::error::{LessonError, Mistake};
use super::link::Link;
use super::prose::{Block, BlockKind, Phrase, Style};
use crate::source::{LineIndex, decode};
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

pub const EXTENSIONS: [&str; 2] = ["md", "markdown"];
/// All of the text is laid out at each repaint. The program does not count.
const LONGEST_TEXT: usize = 100_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lesson {
    pub blocks: Vec<Block>,
    pub program: Attachment,
    /// What `program` was compiled from, if it is a compiler's output.
    pub source: Option<Attachment>,
    /// `None` if the student is to type it.
    pub input: Option<String>,
}

/// A file that is inside the lesson.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attachment {
    pub name: String,
    /// As `--machine` takes it.
    pub machine: Option<String>,
    pub text: String,
}

impl Lesson {
    /// `is_panel` says which titles a link may show.
    pub fn read(bytes: &[u8], is_panel: &dyn Fn(&str) -> bool) -> Result<Self, LessonError> {
        let text = with_plain_markers(&decode(bytes)?.text);
        let mut reader = Reader::default();
        for (event, range) in Parser::new(&text).into_offset_iter() {
            if let Err(mistake) = reader.take(event, is_panel) {
                let line = LineIndex::new(&text).line_of(range.start);
                return Err(LessonError::At { line, mistake });
            }
        }
        let lengths = reader.blocks.iter().map(|block| block.text().len() + 1);
        if lengths.sum::<usize>() > LONGEST_TEXT {
            return Err(LessonError::TooLong(LONGEST_TEXT));
        }
        let mut files = reader.files.into_iter();
        Ok(Self {
            blocks: reader.blocks,
            program: files.next().ok_or(LessonError::NoProgram)?,
            source: files.next(),
            input: reader.input,
        })
    }

    /// Its first heading.
    pub fn title(&self) -> String {
        let mut blocks = self.blocks.iter();
        let heading = blocks.find(|block| matches!(block.kind, BlockKind::Heading(_)));
        heading.map(Block::text).unwrap_or_default()
    }

    /// Its first paragraph.
    pub fn summary(&self) -> String {
        let mut blocks = self.blocks.iter();
        let paragraph = blocks.find(|block| block.kind == BlockKind::Paragraph);
        paragraph.map(Block::text).unwrap_or_default()
    }
}

/// Some keyboards type a no-break space after `#`, and Markdown would then see no heading. The same
/// goes for the marker of a list.
fn with_plain_markers(text: &str) -> String {
    const NO_BREAK_SPACE: char = '\u{A0}';
    let mut plain = String::new();
    for line in text.split_inclusive('\n') {
        match line.split_once(NO_BREAK_SPACE) {
            Some((marker, rest)) if is_marker(marker.trim_start()) => {
                plain += &format!("{marker} {rest}");
            }
            _ => plain += line,
        }
    }
    plain
}

fn is_marker(text: &str) -> bool {
    match text.strip_suffix('.') {
        Some(number) => number.parse::<u32>().is_ok(),
        None => text.chars().all(|character| "#-*".contains(character)),
    }
}

/// Where text goes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Destination {
    /// No block is open, so text starts a paragraph.
    #[default]
    NewBlock,
    LastBlock,
    LastFile,
    Input,
}

#[derive(Default)]
struct Reader {
    blocks: Vec<Block>,
    files: Vec<Attachment>,
    input: Option<String>,
    destination: Destination,
    /// For each list or quotation that is open: the number of its next item, if they have numbers.
    nesting: Vec<Option<u64>>,
    style: Style,
    link: Option<Link>,
    /// For each link or picture that is open, what to write after it.
    postscripts: Vec<String>,
    is_in_comment: bool,
}

impl Reader {
    fn take(&mut self, event: Event, is_panel: &dyn Fn(&str) -> bool) -> Result<(), Mistake> {
        match event {
            Event::Start(tag) => self.start(tag, is_panel)?,
            Event::End(tag) => self.end(tag),
            // A comment is the teacher's own. Other HTML is shown as it is written.
            Event::Html(text) | Event::InlineHtml(text) if self.is_comment(&text) => {}
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => self.write(&text),
            Event::Code(text) => {
                self.style.is_code = true;
                self.write(&text);
                self.style.is_code = false;
            }
            Event::SoftBreak => self.write(" "),
            Event::HardBreak => self.write("\n"),
            Event::Rule => {
                self.open(BlockKind::Rule);
                self.destination = Destination::NewBlock;
            }
            // These belong to extensions of Markdown that are not switched on.
            _ => {}
        }
        Ok(())
    }

    /// A comment of several lines comes a line at a time.
    fn is_comment(&mut self, html: &str) -> bool {
        let is_comment = self.is_in_comment || html.trim_start().starts_with("<!--");
        self.is_in_comment = is_comment && !html.contains("-->");
        is_comment
    }

    fn start(&mut self, tag: Tag, is_panel: &dyn Fn(&str) -> bool) -> Result<(), Mistake> {
        match tag {
            Tag::Heading { level, .. } => self.open(BlockKind::Heading(level as usize)),
            Tag::List(first_number) => self.nesting.push(first_number),
            Tag::BlockQuote(_) => self.nesting.push(None),
            Tag::Item => self.open_item(),
            Tag::CodeBlock(CodeBlockKind::Fenced(opening)) => self.open_code(&opening)?,
            Tag::CodeBlock(CodeBlockKind::Indented) => self.open(BlockKind::Code),
            Tag::Strong => self.style.is_strong = true,
            Tag::Emphasis => self.style.is_emphasised = true,
            Tag::Link { dest_url, .. } => match dest_url.strip_prefix('#') {
                Some(wishes) => {
                    self.link = Some(Link::parse(wishes, is_panel)?);
                    self.postscripts.push(String::new());
                }
                None => self.postscripts.push(format!(" ({dest_url})")),
            },
            Tag::Image { dest_url, .. } => {
                let remark = format!(" (the picture {dest_url} is outside the lesson)");
                self.postscripts.push(remark);
            }
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Strong => self.style.is_strong = false,
            TagEnd::Emphasis => self.style.is_emphasised = false,
            TagEnd::Link | TagEnd::Image => {
                self.link = None;
                let postscript = self.postscripts.pop().unwrap_or_default();
                self.write(&postscript);
            }
            TagEnd::List(_) | TagEnd::BlockQuote(_) => {
                self.nesting.pop();
            }
            _ => self.destination = Destination::NewBlock,
        }
    }

    fn open(&mut self, kind: BlockKind) {
        self.blocks.push(Block {
            kind,
            depth: self.nesting.len(),
            phrases: Vec::new(),
        });
        self.destination = Destination::LastBlock;
    }

    fn open_item(&mut self) {
        let mut marker = "•".to_owned();
        if let Some(Some(number)) = self.nesting.last_mut() {
            marker = format!("{number}.");
            *number += 1;
        }
        self.open(BlockKind::Item(marker));
    }

    /// `opening` is what follows the three backticks.
    fn open_code(&mut self, opening: &str) -> Result<(), Mistake> {
        if let Some(name) = setting(opening, "file") {
            return self.open_file(name, setting(opening, "machine"));
        }
        if !opening.trim().eq_ignore_ascii_case("input") {
            self.open(BlockKind::Code);
        } else if self.input.replace(String::new()).is_some() {
            return Err(Mistake::SecondInput);
        } else {
            self.destination = Destination::Input;
        }
        Ok(())
    }

    fn open_file(&mut self, name: String, machine: Option<String>) -> Result<(), Mistake> {
        if name.is_empty() {
            return Err(Mistake::NoValue("file".to_owned()));
        }
        if name.contains(['/', '\\', ':']) {
            return Err(Mistake::Path(name));
        }
        if self.files.len() == 2 {
            return Err(Mistake::ThirdFile);
        }
        self.files.push(Attachment {
            name,
            machine,
            text: String::new(),
        });
        self.destination = Destination::LastFile;
        Ok(())
    }

    fn write(&mut self, text: &str) {
        if text.is_empty() {
            return;
        }
        if self.destination == Destination::NewBlock {
            self.open(BlockKind::Paragraph);
        }
        match self.destination {
            Destination::LastFile if let Some(file) = self.files.last_mut() => file.text += text,
            Destination::Input if let Some(input) = &mut self.input => *input += text,
            _ => self.write_prose(text),
        }
    }

    fn write_prose(&mut self, text: &str) {
        let Some(block) = self.blocks.last_mut() else {
            return;
        };
        match block.phrases.last_mut() {
            Some(last) if last.style == self.style && last.link == self.link => last.text += text,
            _ => block.phrases.push(Phrase {
                text: text.to_owned(),
                style: self.style,
                link: self.link.clone(),
            }),
        }
    }
}

/// The value of `name=value` among the words of `opening`.
fn setting(opening: &str, name: &str) -> Option<String> {
    let mut settings = opening
        .split_whitespace()
        .filter_map(|word| word.split_once('='));
    let (_, value) = settings.find(|(word, _)| word.eq_ignore_ascii_case(name))?;
    Some(value.trim_matches('"').to_owned())
}
