//! The explorer's own signs in ASCII, for poor fonts.

use crate::formula::{Script, greek_name};

/// Text in ASCII, which may be longer.
pub fn spell(text: &str) -> String {
    let mut spelled = String::new();
    let text = text
        .replace(" · ", ", ")
        .replace("↑↓", "Up/Dn")
        .replace("←→", "Left/Right");
    let mut after_word = false;
    for sign in text.chars() {
        if after_word && sign.is_alphabetic() {
            spelled.push(' ');
        }
        after_word = sign == '∫' || greek_name(sign).is_some();
        match sign {
            '…' => spelled.push_str("..."),
            '↓' => spelled.push_str("Down"),
            '←' => spelled.push_str("Left"),
            '→' => spelled.push_str("Right"),
            '≠' => spelled.push_str("!="),
            '″' => spelled.push_str("''"),
            '∫' => spelled.push_str("integral"),
            '√' => spelled.push_str("sqrt"),
            ' '..='~' => spelled.push(sign),
            _ if let Some(name) = greek_name(sign) => spelled.push_str(name),
            _ if let Some(raised) = Script::Super.ordinary(sign) => spelled.extend(['^', raised]),
            _ => spelled.push(Script::Sub.ordinary(sign).unwrap_or(sign)),
        }
    }
    spelled.chars().map(cell).collect()
}

/// One cell in ASCII.
pub fn cell(sign: char) -> char {
    match sign {
        ' '..='~' => sign,
        '─' | '−' | '–' | '—' | '░' => '-',
        '│' => '|',
        '┌' | '┐' | '└' | '┘' | '├' | '┤' | '┬' | '┴' => '+',
        '●' | '·' => '*',
        '○' => 'o',
        '▸' | '›' => '>',
        '‹' => '<',
        '▲' => '^',
        '▼' => 'v',
        '█' => '#',
        '…' => '~',
        '′' | '’' => '\'',
        '“' | '”' => '"',
        '\u{2800}'..='\u{28ff}' => dots(sign as u32 & 0xff),
        _ => '?',
    }
}

/// A braille cell by the heights at which it has ink.
fn dots(bits: u32) -> char {
    let inked = [0x09, 0x12, 0x24, 0xc0].map(|row| bits & row != 0);
    match inked {
        [false, false, false, false] => ' ',
        [true, _, _, true] => '|',
        [true, _, false, false] => '\'',
        [false, false, false, true] => '_',
        [false, false, true, _] => '.',
        _ => '-',
    }
}
