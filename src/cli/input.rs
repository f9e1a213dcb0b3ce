//! Arguments as formulas, equations and settings.

use std::collections::BTreeSet;

use super::Session;
use super::args::SettingArgs;
use super::failure::{Failure, clipped};
use crate::domain::Given;
use crate::export::Block;
use crate::formula::{Condition, Ends, Expr, Interval, Samples, Symbol};
use crate::integral::{Integral, Unnamed};
use crate::notation::{
    Origin, ParseError, Problem, Reader, near_name, parse_interval, parse_letters,
};
use crate::ode::{Equation, SolveRequest};
use crate::store::NamedEquation;

/// An equation as it is given on the command line.
pub enum Source {
    Listed(Box<Equation>),
    /// The left side, and its variable.
    Typed(Expr, Symbol),
}

/// The arguments of one command. The problem is read first, since it shows what the letters mean
/// in the others.
#[derive(Clone)]
pub struct Arguments<'a> {
    setting: &'a SettingArgs,
    reader: Reader,
    on: Option<Interval>,
    /// Those that came with the problem.
    facts: Vec<Condition>,
}

impl<'a> Arguments<'a> {
    pub fn new(setting: &'a SettingArgs) -> Result<Self, Failure> {
        let mut reader = Reader::new(Origin::CommandLine);
        for text in &setting.parameters {
            let letters = parse_letters(text).map_err(unparsed("--parameters=", text))?;
            reader = reader.with_parameters(letters);
        }
        let variable = |text: &String| reader.variable(text).map_err(unparsed("--var=", text));
        let var = setting.var.as_ref().map(variable).transpose()?;
        // A name that is given a value is meant as a parameter.
        for (option, texts) in [("--set=", &setting.set), ("--at=", &setting.at)] {
            let valued = values(&mut reader.clone(), option, texts)?;
            reader = reader.beside(valued.into_keys());
        }
        let interval = |text: &String| {
            let failure = |error| Failure::unparsed("--on=", text, error);
            parse_interval(text).map_err(|error| match reader.clone().ends(text) {
                Ok(ends) if !ends.are_numbers() => failure(error)
                    .help("for a definite integral, give `integrate` --from and --to".to_owned()),
                _ => failure(error),
            })
        };
        let on = setting.on.as_ref().map(interval).transpose()?;
        Ok(Self {
            setting,
            reader: reader.with_variable(var),
            on,
            facts: Vec::new(),
        })
    }

    /// A sentence for each guess so far.
    pub fn reading(&self) -> &[String] {
        self.reader.reading()
    }

    /// The same, for a passage that is about no result.
    pub fn notes(&self) -> impl Iterator<Item = Block> {
        self.reading().iter().cloned().map(Block::Reading)
    }

    /// Puts the guesses before what the engine has to say.
    pub fn annotate(&self, result: &mut Integral) {
        result.reading.splice(..0, self.reading().iter().cloned());
    }

    pub fn formula(&mut self, option: &str, text: &str) -> Result<Expr, Failure> {
        self.reader.formula(text).map_err(unparsed(option, text))
    }

    /// `right_side` is another argument, and becomes the problem's antiderivative.
    pub fn integral(&mut self, text: &str, right_side: Option<&str>) -> Result<Problem, Failure> {
        let mut problem = self
            .reader
            .integral(text, right_side)
            .map_err(unparsed("", text))?;
        if let Some(right_side) = right_side {
            let formula = self.formula("", right_side)?;
            if problem.antiderivative.replace(formula).is_some() {
                let failure = Failure::bad_input("the integral has a right side already");
                return Err(failure.at_all_of("", right_side));
            }
        }
        Ok(problem)
    }

    /// Those of the options, or else those that the integral in `text` has itself.
    pub fn ends(
        &mut self,
        problem: &mut Problem,
        text: &str,
        options: Option<(&str, &str)>,
    ) -> Result<Option<Ends>, Failure> {
        let ends = match (options, &problem.limits) {
            (None, _) => self.reader.take_ends(problem).map_err(unparsed("", text))?,
            (Some(_), Some(limits)) => {
                let failure = Failure::bad_input("the integral has limits already");
                let help = "give them here or by --from and --to, not both".to_owned();
                return Err(failure.at("", text, limits.span.clone()).help(help));
            }
            (Some((from, to)), None) => Some(Ends {
                from: self.reader.end(from).map_err(unparsed("--from=", from))?,
                to: self.reader.end(to).map_err(unparsed("--to=", to))?,
            }),
        };
        match &self.setting.on {
            Some(on) if ends.is_some() => {
                let failure = Failure::bad_input("a definite integral has no working interval");
                let help = "its ends say where it is taken".to_owned();
                Err(failure.at_all_of("--on=", on).help(help))
            }
            _ => Ok(ends),
        }
    }

    /// The letter of `--in`, which from here on is a parameter.
    pub fn parameter(&mut self, text: &str) -> Result<Symbol, Failure> {
        let letters = parse_letters(text).map_err(unparsed("--in=", text))?;
        let Ok([letter]) = <[Symbol; 1]>::try_from(Vec::from_iter(letters)) else {
            return Err(Failure::bad_input("give one parameter").at_all_of("--in=", text));
        };
        self.reader = self.reader.clone().beside([letter.clone()]);
        Ok(letter)
    }

    /// Takes over its limits as the working interval, and its facts.
    pub fn adopt(&mut self, problem: &Problem, option: &str, text: &str) -> Result<(), Failure> {
        self.on = self
            .reader
            .interval(problem, self.on)
            .map_err(unparsed(option, text))?;
        self.facts.extend_from_slice(&problem.facts);
        Ok(())
    }

    pub fn source(
        &mut self,
        session: &Session,
        option: &str,
        text: &str,
    ) -> Result<Source, Failure> {
        if !NamedEquation::is_name(text) {
            let problem = self.reader.equation(text).map_err(unparsed(option, text))?;
            self.adopt(&problem, option, text)?;
            return Ok(Source::Typed(problem.formula, problem.var));
        }
        let NamedEquation {
            equation, reading, ..
        } = session.entry(option, text)?;
        let var = self
            .reader
            .listed_equation(&equation.var, equation.parameters(), reading, text);
        let var = var.map_err(unparsed(option, text))?;
        Ok(Source::Listed(Box::new(equation.renamed(&var))))
    }

    /// What `solve` is asked, with a listed equation's own samples and interval in the setting.
    pub fn question(
        &mut self,
        session: &Session,
        text: &str,
    ) -> Result<(SolveRequest, Given), Failure> {
        if NamedEquation::is_name(text) {
            let equation = self.equation(session, text)?;
            let given = self.given(&equation.var)?.or(&equation.at, equation.on);
            let question = SolveRequest {
                formula: equation.formula("y"),
                var: equation.var,
                values: Vec::new(),
            };
            return Ok((question, given));
        }
        let problem = self
            .reader
            .initial_value_problem(text)
            .map_err(unparsed("", text))?;
        self.adopt(&problem, "", text)?;
        let given = self.given(&problem.var)?;
        let question = SolveRequest {
            formula: problem.formula,
            var: problem.var,
            values: problem.initial_values,
        };
        Ok((question, given))
    }

    /// An equation of second order.
    pub fn equation(&mut self, session: &Session, text: &str) -> Result<Equation, Failure> {
        match self.source(session, "", text)? {
            Source::Listed(equation) => Ok(*equation),
            Source::Typed(formula, var) => session.second_order("", text, &formula, &var),
        }
    }

    /// The function of `--where`, which the integral may then have.
    pub fn unnamed(
        &mut self,
        session: &Session,
        text: &str,
        integral: &str,
    ) -> Result<Unnamed, Failure> {
        let option = "--where=";
        self.reader.foresee(integral, text);
        let (name, equation) = match self.source(session, option, text)? {
            Source::Listed(equation) => (None, *equation),
            Source::Typed(formula, var) => (
                formula.unknown().cloned(),
                session.second_order(option, text, &formula, &var)?,
            ),
        };
        let name = name.unwrap_or_else(|| Symbol::new("y"));
        self.reader.admit_unknown(&name);
        Ok(Unnamed { name, equation })
    }

    pub fn conjugate(&mut self, session: &Session, text: &str) -> Result<Equation, Failure> {
        let option = "--conjugate=";
        if NamedEquation::is_name(text) {
            let entry = session.entry(option, text)?;
            self.reader.recall(&entry.reading);
            return Ok(entry.equation.clone());
        }
        let problem = self
            .reader
            .second_equation(text)
            .map_err(unparsed(option, text))?;
        session.second_order(option, text, &problem.formula, &problem.var)
    }

    /// The setting, for a problem in `var`.
    pub fn given(&mut self, var: &Symbol) -> Result<Given, Failure> {
        let set = values(&mut self.reader, "--set=", &self.setting.set)?;
        // A value for the variable would leave nothing to integrate.
        if let Some((name, value)) = set
            .iter()
            .find(|(name, value)| *name == var || value.depends_on(var))
        {
            let failure = Failure::bad_input(format!("`{var}` is the variable, not a parameter"));
            return Err(failure.at_all_of("--set=", &format!("{name}={value}")));
        }
        let mut facts = self.facts.clone();
        for text in &self.setting.assume {
            let read = self
                .reader
                .conditions(text)
                .map_err(unparsed("--assume=", text))?;
            if text.trim().is_empty() || read.iter().any(|fact| fact.symbols().is_empty()) {
                let failure =
                    Failure::bad_input("a fact must be about a parameter or the variable");
                let help = "for example a > 0 or n whole; e and I need --parameters".to_owned();
                return Err(failure.at_all_of("--assume=", text).help(help));
            }
            facts.extend(read);
        }
        let (at, on) = (self.samples()?, self.on);
        Ok(Given { set, at, on, facts })
    }

    /// Values that are numbers, as samples must be.
    pub fn samples(&mut self) -> Result<Samples, Failure> {
        for text in &self.setting.at {
            for (name, value) in values(&mut self.reader, "--at=", std::slice::from_ref(text))? {
                if let Some(symbol) = value.symbols().first() {
                    let message =
                        format!("the value of `{name}` must be a number, but has `{symbol}`");
                    return Err(Failure::bad_input(message).at_all_of("--at=", text));
                }
            }
        }
        values(&mut self.reader, "--at=", &self.setting.at)
    }
}

fn unparsed(option: &str, text: &str) -> impl FnOnce(ParseError) -> Failure {
    move |error| Failure::unparsed(option, text, error)
}

fn values(reader: &mut Reader, option: &str, texts: &[String]) -> Result<Samples, Failure> {
    let mut values = Samples::new();
    for text in texts {
        for (name, value) in reader.assignments(text).map_err(unparsed(option, text))? {
            if values
                .insert(name.clone(), value.clone())
                .is_some_and(|old| old != value)
            {
                let failure = Failure::bad_input(format!("`{name}` is given two values"));
                return Err(failure.at_all_of(option, text));
            }
        }
    }
    Ok(values)
}

/// The numbers in `2,4`, each one of the `count` terms.
pub fn term_numbers(text: &str, count: usize) -> Result<BTreeSet<usize>, Failure> {
    let mut numbers = BTreeSet::new();
    let mut from = 0;
    for word in text.split([',', ' ']) {
        let span = from..from + word.len();
        from = span.end + 1;
        match word.parse() {
            Ok(number) if (1..=count).contains(&number) => drop(numbers.insert(number)),
            _ if word.is_empty() => {}
            _ => {
                let failure = Failure::bad_input(format!("there is no term {}", clipped(word, 20)));
                let help = format!("the terms are numbered 1 to {count}: y'', then p's, then q's");
                return Err(failure.at("--drop=", text, span).help(help));
            }
        }
    }
    Ok(numbers)
}

impl Session {
    fn second_order(
        &self,
        option: &str,
        text: &str,
        formula: &Expr,
        var: &Symbol,
    ) -> Result<Equation, Failure> {
        self.work(|| Equation::from_formula(formula, var))
            .map_err(|error| Failure::from(error).at_all_of(option, text))
    }

    fn entry(&self, option: &str, text: &str) -> Result<&NamedEquation, Failure> {
        let (catalogue, id) = (self.catalogue(), NamedEquation::id_for(text));
        catalogue.find(&id).ok_or_else(|| {
            let help = match near_name(&id, catalogue.all().map(|entry| entry.id.as_str())) {
                Some(near) => format!("did you mean `{near}`?"),
                None => {
                    "`fragmint list` shows the ids; or type one, such as \"y'' - x y = 0\"".into()
                }
            };
            let message = format!("there is no equation `{}`", clipped(text, 40));
            Failure::bad_input(message)
                .at_all_of(option, text)
                .help(help)
        })
    }
}
