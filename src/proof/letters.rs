//! Letters in place of the cosines of parameters.
//!
//! The field has cos a as a root of 1 − sin² a, so 1/(1 − cos a) becomes (1 + cos a)/sin² a, in the
//! formula and in its conditions. What holds for a letter c under some conditions holds for cos a
//! under the same, and the pendulum's ∫ dx/√(cos x − cos a) needs nothing more of it.

use crate::formula::{Expr, Function, Samples, Setting};

pub struct CosineLetters {
    /// With a sample value for each letter.
    pub setting: Setting,
    cosines: Samples,
}

impl CosineLetters {
    /// `None` if the formula has no such cosine.
    pub fn of(formula: &Expr, setting: &Setting) -> Option<Self> {
        fn collect<'a>(expr: &'a Expr, setting: &Setting, found: &mut Vec<&'a Expr>) {
            let is_one =
                matches!(expr, Expr::Call(Function::Cos, _)) && !expr.depends_on(&setting.var);
            match is_one && !expr.symbols().is_empty() {
                true => found.extend((!found.contains(&expr)).then_some(expr)),
                false => expr
                    .children()
                    .into_iter()
                    .for_each(|it| collect(it, setting, found)),
            }
        }
        let mut found = Vec::new();
        collect(formula, setting, &mut found);
        let mut letters = (!found.is_empty()).then(|| Self::none(setting))?;
        for cosine in found {
            let letter = letters.setting.fresh_symbol();
            letters
                .setting
                .at
                .insert(letter.clone(), cosine.substitute(&setting.at));
            letters.cosines.insert(letter, cosine.clone());
        }
        Some(letters)
    }

    /// They leave every formula as it is.
    pub fn none(setting: &Setting) -> Self {
        Self {
            setting: setting.clone(),
            cosines: Samples::new(),
        }
    }

    pub fn put_in(&self, formula: &Expr) -> Expr {
        formula.replaced(&|node| {
            let (letter, _) = self.cosines.iter().find(|(_, cosine)| *cosine == node)?;
            Some(letter.into())
        })
    }

    pub fn taken_out(&self, formula: &Expr) -> Expr {
        formula.substitute(&self.cosines)
    }
}
