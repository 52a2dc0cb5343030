//! Keeping a description's text as text, wherever it is printed.

/// `text`, a single line, with everything that Markdown or rustdoc would act on escaped.
pub fn markdown(text: &str) -> String {
    let first_word = text.split(' ').next().unwrap_or_default();
    let is_list_number = |index: usize| {
        index > 0 && index + 1 == first_word.len() && text[..index].bytes().all(|byte| byte.is_ascii_digit())
    };
    let mut escaped = String::new();
    for (index, character) in text.char_indices() {
        let is_special = match character {
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '#' | '&' | '~' | '$' => true,
            '-' | '+' | '=' => index == 0,
            '.' | ')' => is_list_number(index),
            _ => false,
        };
        if is_special {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

#[cfg(feature = "docs")]
pub fn xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
