//! Text with its typography undone, so that the readers see one spelling of each sign.
//!
//! Cleaning joins lines split by a backslash, and replaces line ends, Unicode spaces, dashes, angle brackets,
//! superscripts, a few TeX commands and Markdown's fences. Plain text is only scanned, not copied.

use std::borrow::Cow;

use schreier_core::{Control, Error, Result};

use super::{Cursor, Fault, Parsed, Reason};
use crate::budget::Budget;
use crate::limits;

const TEX: [(&str, &str); 14] = [
    ("\\\r\n", ""),
    ("\\\n", ""),
    ("\\langle", "<"),
    ("\\rangle", ">"),
    ("\\mid", "|"),
    ("\\cdots", "..."),
    ("\\ldots", "..."),
    ("\\dots", "..."),
    ("\\cdot", "*"),
    ("\\left", " "),
    ("\\right", " "),
    ("\\,", " "),
    ("\\;", " "),
    ("\\ ", " "),
];

/// A text as given and as cleaned.
pub(crate) struct Source<'a> {
    given: &'a str,
    clean: Cow<'a, str>,
    /// Matching offsets `(clean, given)`, after each replacement that changed the length.
    anchors: Vec<(usize, usize)>,
}

impl<'a> Source<'a> {
    pub(crate) fn new(given: &'a str, control: &Control) -> Result<Self> {
        control.check()?;
        if given.len() > limits::INPUT_BYTES {
            return Err(Error::limit(format!("the input is longer than the limit of {} bytes", limits::INPUT_BYTES)));
        }
        let special = |byte: u8| !byte.is_ascii() | (byte == b'\\') | (byte == b'\r') | (byte == b'$') | (byte == b'`');
        let plain = |block: &[u8]| !block.iter().fold(false, |found, &byte| found | special(byte));
        if given.as_bytes().chunks(1024).all(plain) {
            return Ok(Self { given, clean: given.into(), anchors: Vec::new() });
        }
        control.check_memory("the text", 2 * given.len())?;
        let (mut clean, mut anchors, mut at) = (String::with_capacity(given.len()), Vec::new(), 0);
        while let Some(run) = given.as_bytes()[at..].iter().position(|&byte| special(byte)) {
            clean.push_str(&given[at..at + run]);
            let before = clean.len();
            let used = replace(&given[at + run..], &mut clean);
            at += run + used;
            if clean.len() - before != used {
                if anchors.len() % (1 << 12) == 0 {
                    control.check()?;
                    control.check_memory("the text", 2 * given.len() + 2 * size_of_val(&anchors[..]))?;
                }
                anchors.push((clean.len(), at));
            }
        }
        clean.push_str(&given[at..]);
        Ok(Self { given, clean: clean.into(), anchors })
    }

    /// Reads all of `text` by `read`.
    pub(crate) fn parse<T>(
        text: &str,
        control: &Control,
        read: impl FnOnce(&mut Cursor<'_>) -> Parsed<T>,
    ) -> Result<T> {
        let (source, budget) = (Source::new(text, control)?, Budget::new(control));
        let mut cursor = Cursor::new(source.text(), &budget);
        read(&mut cursor).and_then(|value| cursor.expect_end().map(|()| value)).map_err(|fault| source.error(&fault))
    }

    pub(crate) fn text(&self) -> &str {
        &self.clean
    }

    /// `fault` with its line and column in the given text.
    pub(crate) fn error(&self, fault: &Fault) -> Error {
        if let Reason::Stopped(error) = &fault.reason {
            return error.clone();
        }
        let passed = &self.anchors[..self.anchors.partition_point(|&(clean, _)| clean <= fault.at)];
        let (clean, given) = passed.last().copied().unwrap_or_default();
        let error = Error::syntax(self.given, given + fault.at - clean, &fault.cause);
        if fault.reason == Reason::Limit { Error::limit(error) } else { error }
    }
}

/// Appends the plain spelling of the sign that begins `rest`, and returns the sign's length.
fn replace(rest: &str, clean: &mut String) -> usize {
    let first = rest.chars().next().expect("the caller found a sign");
    if first == '\\'
        && let Some((command, plain)) = TEX.iter().find(|(command, _)| rest.starts_with(command))
    {
        clean.push_str(plain);
        return command.len();
    }
    if let Some(language) = rest.strip_prefix("```") {
        return 3 + language.bytes().take_while(u8::is_ascii_alphabetic).count();
    }
    if superscript(first).is_some() {
        let length = rest.find(|c| superscript(c).is_none()).unwrap_or(rest.len());
        clean.push_str("^{");
        clean.extend(rest[..length].chars().filter_map(superscript));
        clean.push('}');
        return length;
    }
    match first {
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2063}' | '\u{ad}' => {}
        '…' | '⋯' => clean.push_str("..."),
        '≔' => clean.push_str(":="),
        '\r' if rest.starts_with("\r\n") => clean.push(' '),
        '$' if !rest.starts_with("$.") && !rest.starts_with("$)") => clean.push(' '),
        other => clean.push(plain(other)),
    }
    first.len_utf8()
}

fn plain(sign: char) -> char {
    match sign {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '−' | '‐'..='—' => '-',
        '⟨' | '\u{2329}' | '\u{3008}' | '‹' => '<',
        '⟩' | '\u{232a}' | '\u{3009}' | '›' => '>',
        '∣' | '│' => '|',
        '·' | '⋅' | '∗' | '∙' => '*',
        '‘' | '’' | '′' => '\'',
        '“' | '”' => '"',
        '₀'..='₉' => char::from(b'0' + (sign as u32 - '₀' as u32) as u8),
        '！'..='～' => char::from(b'!' + (sign as u32 - '！' as u32) as u8),
        _ if sign.is_whitespace() => ' ',
        _ => sign,
    }
}

fn superscript(sign: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().zip("0123456789-".chars()).find(|pair| pair.0 == sign).map(|pair| pair.1)
}
