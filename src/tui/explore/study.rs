//! The user's choices for one equation, and what they lead to.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::budget::{Budget, Stop};
use crate::domain::Given;
use crate::formula::{Ends, Interval, Samples};
use crate::integral::{self, Derivation, Integral, Method, Step};
use crate::notation::Reader;
use crate::ode::{Equation, MathError, Split, Target};
use crate::tui::report::Activity;
use crate::tui::shown::{Shown, attempt, on_piece};

#[derive(Clone, PartialEq)]
pub struct Study {
    pub derivation: Derivation,
    /// The terms that are off, remembered while another method is in use.
    pub dropped: BTreeSet<usize>,
    pub pick: Pick,
    pub guesses: Guesses,
    /// For the definite integral, in place of the singular points.
    pub ends: Option<Ends>,
}

/// The sentences about each text that was typed, for as long as that text is in use.
#[derive(Clone, Default, PartialEq)]
pub struct Guesses {
    pub equation: Vec<String>,
    pub y: Vec<String>,
    pub method: Vec<String>,
}

/// Which of a derivation's results is shown. The counts wrap around.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Pick {
    pub h: usize,
    /// Whether `h` counts in the order of the engine, not of the screen.
    pub by_index: bool,
    pub form: usize,
    pub piece: Option<Interval>,
}

impl Pick {
    pub fn same_h(self) -> Self {
        Self {
            form: 0,
            piece: None,
            ..self
        }
    }
}

#[derive(Clone)]
pub struct Studied {
    pub study: Study,
    pub derived: Result<Picked, MathError>,
}

/// One integral for each h.
pub struct Results {
    derivation: Derivation,
    pub integrals: Vec<Integral>,
}

#[derive(Clone)]
pub struct Picked {
    pub results: Arc<Results>,
    pub shown: Shown,
    /// How many equivalent forms there are, once the user has asked for another.
    pub forms: Option<usize>,
    pub special_values: Vec<Samples>,
    /// Empty unless they are on screen.
    pub steps: Vec<Step>,
}

impl Study {
    /// With the last term off, so that each equation opens on an integral.
    pub fn of(equation: Equation) -> Self {
        let method = Method::Drop([equation.terms().len()].into());
        let given = Given::default();
        Self::following(
            Derivation {
                equation,
                y: None,
                method,
                given,
            },
            None,
        )
    }

    pub fn following(derivation: Derivation, index: Option<usize>) -> Self {
        Self {
            dropped: match &derivation.method {
                Method::Drop(dropped) => dropped.clone(),
                _ => BTreeSet::new(),
            },
            derivation,
            guesses: Guesses::default(),
            ends: None,
            pick: Pick {
                h: index.unwrap_or(0),
                by_index: index.is_some(),
                ..Pick::default()
            },
        }
    }

    /// With these guesses at the text of its equation.
    pub fn read_as(mut self, reading: &[String]) -> Self {
        self.guesses.equation.extend_from_slice(reading);
        self
    }

    fn reading(&self) -> Vec<String> {
        let Guesses {
            equation,
            y,
            method,
        } = &self.guesses;
        let is_typed = self.y_place().is_none();
        let mut reader = Reader::default();
        for reading in [equation, method].into_iter().chain(is_typed.then_some(y)) {
            reader.recall(reading);
        }
        reader.reading().to_vec()
    }

    pub fn term_count(&self) -> usize {
        self.derivation.equation.term_count()
    }

    /// Which of the equation's solutions y is, unless it was typed.
    pub fn y_place(&self) -> Option<usize> {
        let Derivation { equation, y, .. } = &self.derivation;
        y.as_ref().map_or(Some(0), |y| {
            equation.solutions.iter().position(|it| it == y)
        })
    }

    pub fn choose(&mut self, method: Method) {
        if let Method::Drop(dropped) = &method {
            self.dropped = dropped.clone();
        }
        self.derivation.method = method;
        self.guesses.method.clear();
        self.pick = Pick::default();
    }

    pub fn toggle(&mut self, term: usize) {
        let dropped = match &self.derivation.method {
            Method::Drop(dropped) => dropped,
            _ => &self.dropped,
        };
        self.choose(Method::Drop(dropped ^ &[term].into()));
    }

    /// The same choices on the equation with a term split; its last piece is off.
    pub fn split(self, term: usize, how: &Split) -> Result<Self, MathError> {
        let mut study = self;
        let before = study.term_count();
        study.derivation.equation = study.derivation.equation.split(term, how)?;
        let added = study.term_count().saturating_sub(before);
        let renumbered = study
            .dropped
            .iter()
            .map(|&n| if n < term { n } else { n + added });
        study.choose(Method::Drop(renumbered.chain([term + added]).collect()));
        Ok(study)
    }

    /// The transformed equation, with the chosen y transformed too.
    pub fn transformed(self, target: &Target) -> Result<Self, MathError> {
        let reading = [self.guesses.equation, self.guesses.y].concat();
        let Derivation {
            equation, y, given, ..
        } = self.derivation;
        let mut equation = equation.completed(&given)?;
        if let Some(y) = y {
            equation.solutions.retain(|other| *other != y);
            equation.solutions.insert(0, y);
        }
        let mut study = Self::of(equation.transformed(target, &given)?).read_as(&reading);
        study.derivation.given = given;
        Ok(study)
    }

    /// `known` is reused if it is for this derivation.
    pub fn outcome(
        mut self,
        known: Option<Arc<Results>>,
        with_steps: bool,
        budget: &Budget,
    ) -> Studied {
        let results = match known.filter(|known| known.derivation == self.derivation) {
            Some(known) => Ok(known),
            None => attempt(budget, || integral::derive(&self.derivation)).map(|mut integrals| {
                // h = 1 solves every fragment without q, so the other solution says more.
                let var = &self.derivation.equation.var;
                integrals.sort_by_key(|it| it.h.as_ref().is_some_and(|h| !h.depends_on(var)));
                let derivation = self.derivation.clone();
                Arc::new(Results {
                    derivation,
                    integrals,
                })
            }),
        };
        if let Ok(results) = &results
            && std::mem::take(&mut self.pick.by_index)
        {
            let place = results
                .integrals
                .iter()
                .position(|it| it.index == self.pick.h);
            self.pick.h = place.unwrap_or(0);
        }
        let derived = results
            .and_then(|results| self.present(results, with_steps, budget))
            .map_err(|error| Activity::deriving(&self.derivation).reportable(error));
        Studied {
            study: self,
            derived,
        }
    }

    fn present(
        &self,
        results: Arc<Results>,
        with_steps: bool,
        budget: &Budget,
    ) -> Result<Picked, MathError> {
        let nth = |integrals: &[Integral], n: usize| {
            let found = n.checked_rem(integrals.len()).map(|n| integrals[n].clone());
            found.ok_or_else(|| Stop::Fault("a derivation without a result".into()))
        };
        let mut integral = nth(&results.integrals, self.pick.h)?;
        if let Some(piece) = self.pick.piece {
            integral = attempt(budget, || on_piece(&integral, piece))?;
        }
        let mut forms = None;
        if self.pick.form > 0 {
            let all = budget.run(|| integral.forms())?;
            (integral, forms) = (nth(&all, self.pick.form)?, Some(all.len()));
        }
        integral.reading.splice(..0, self.reading());
        // The result stands even if what accompanies it runs out of time.
        let steps = with_steps.then(|| budget.run(|| integral.steps()).unwrap_or_default());
        Ok(Picked {
            special_values: budget.run(|| integral.special_values()).unwrap_or_default(),
            steps: steps.unwrap_or_default(),
            shown: Shown::new(integral, budget),
            results,
            forms,
        })
    }
}
