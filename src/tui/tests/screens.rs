//! How the screens look.

use super::User;

/// Without what rounding decides, which differs between machines: the dots of the plots, their
/// labels, and the last digits.
fn looks(user: &User) -> String {
    let mut in_check = false;
    let mask = |row: &str| {
        let is_border = row.contains("├ Check") || row.contains("∫ from");
        in_check |= is_border;
        let hidden = |sign: char| in_check && (sign.is_ascii_digit() || "−.○".contains(sign));
        let sign = |sign| match sign {
            '\u{2800}'..='\u{28ff}' => ' ',
            _ if hidden(sign) => {
                if is_border {
                    '#'
                } else {
                    ' '
                }
            }
            _ => sign,
        };
        row.chars().map(sign).collect::<String>()
    };
    user.screen()
        .lines()
        .map(mask)
        .collect::<Vec<_>>()
        .join("\n")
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
    methods: 80 x 24, "m";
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
