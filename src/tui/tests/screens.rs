//! How the screens look.

use super::User;

/// Without what rounding decides, which differs between machines: the plots and their digits.
fn looks(user: &User) -> String {
    let mut rows: Vec<Vec<char>> = user
        .screen()
        .lines()
        .map(|row| row.chars().collect())
        .collect();
    let find = |row: &[char], text: &str| {
        let text: Vec<char> = text.chars().collect();
        row.windows(text.len()).position(|part| part == text)
    };
    if let Some((top, left)) = (0..rows.len()).find_map(|y| Some((y, find(&rows[y], "├ Check")?)))
    {
        let right = left + find(&rows[top][left..], "┤").unwrap();
        let bottom = (top..rows.len()).find(|&y| rows[y][left] == '└').unwrap();
        for sign in &mut rows[top][right - 12..right] {
            *sign = if sign.is_ascii_digit() { '#' } else { *sign };
        }
        let is_plot =
            |row: &&mut Vec<char>| row[left + 1..right].iter().any(|sign| "┤│".contains(*sign));
        for row in rows[top + 1..bottom].iter_mut().filter(is_plot) {
            row[left + 1..right].fill('░');
        }
        if let Some(value) = find(&rows[bottom], " = ") {
            rows[bottom][value + 10..right].fill('─');
        }
    }
    let lines: Vec<String> = rows.iter().map(String::from_iter).collect();
    lines.join("\n")
}

macro_rules! screens {
    ($($name:ident: $columns:literal x $rows:literal, $keys:literal;)*) => {$(
        #[test]
        fn $name() {
            insta::assert_snapshot!(looks(User::new($columns, $rows).keys($keys)));
        }
    )*};
}

screens! {
    first: 80 x 24, "";
    wide: 140 x 45, "";
    narrow: 44 x 16, "";
    mistake: 80 x 24, "hk^2 + sinn(k)";
    methods: 80 x 24, "124m";
    help: 80 x 24, "?";
    misprint: 80 x 24, "{tab}/(65a){enter}";
    integrate: 80 x 24, "{backtab}{backtab}x J0(x){enter}";
    notebook: 80 x 24, "NFor the appendix{enter}nK{backtab}k";
}

#[test]
fn ascii() {
    let mut user = User::new(80, 24);
    user.explorer.model.ascii = true;
    user.explorer.draw();
    let screen = user.screen();
    insta::assert_snapshot!(screen.split("Check").next().unwrap());
}
