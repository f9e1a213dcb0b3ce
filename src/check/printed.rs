//! Real formulas as text for evalexpr, with the special functions in its context.
//!
//! x J₀(x)/2 becomes `((0.5)*(x*(besselj((0.0),x))))`. It is parsed once, and evaluated at each point.

use std::cell::RefCell;

use evalexpr::{Context, EvalexprError, EvalexprResult, Node, Operator, Value};
use smallvec::SmallVec;

use super::numerical::{Numerical, unknown};
use crate::budget;
use crate::formula::{Expr, Function, Setting, Symbol};
use crate::functions::{Compiled, Estimate, expand_derivatives, real_value};

type RealArguments = SmallVec<[f64; 4]>;

pub struct PrintedFormula<'a> {
    tree: Node,
    length: usize,
    names: Identifiers,
    named: &'a Numerical,
}

/// What the identifiers in the text stand for.
#[derive(Default)]
struct Identifiers {
    functions: Vec<Function>,
    /// `u0(x)`, `u1(x)`, … as (name, primes).
    unknowns: Vec<(Symbol, u8)>,
}

impl<'a> PrintedFormula<'a> {
    /// `None` if the formula has a complex constant, or a derivative without a rule.
    pub fn new(expr: &Expr, setting: &Setting, named: &'a Numerical) -> Option<Self> {
        let mut names = Identifiers::default();
        let text = names.print(expr, setting)?;
        Some(Self {
            tree: without_brackets(evalexpr::build_operator_tree(&text).ok()?),
            length: text.len(),
            names,
            named,
        })
    }

    /// NaN where the value is not real.
    pub fn at(&self, x: f64) -> f64 {
        budget::spend(self.length / 4);
        let point = PointContext {
            printed: self,
            x: Value::Float(x),
            calls: RefCell::default(),
        };
        self.tree
            .eval_float_with_context(&point)
            .unwrap_or(f64::NAN)
    }
}

impl Identifiers {
    /// Only floats and full brackets: to evalexpr `1/2` is 0 and `2^3^2` is 64.
    fn print(&mut self, expr: &Expr, setting: &Setting) -> Option<String> {
        if !expr.depends_on(&setting.var) {
            let constant = Compiled::new(expr, &setting.var, &setting.at).ok()?;
            let value = constant.estimate(0.0, &|_, _| Estimate::undefined());
            let usable = value.value.im == 0.0 && (value.is_within(1e-12) || value.is_zero());
            return usable.then(|| format!("({:?})", value.value.re));
        }
        let mut parts = || -> Option<Vec<String>> {
            let children = expr.children().into_iter();
            children.map(|child| self.print(child, setting)).collect()
        };
        Some(match expr {
            Expr::Sum(_) => balanced(&parts()?, '+'),
            Expr::Product(_) => balanced(&parts()?, '*'),
            Expr::Power(..) => balanced(&parts()?, '^'),
            Expr::Call(function, _) => {
                let text = format!("({}({}))", function.name(), parts()?.join(","));
                if !self.functions.contains(function) {
                    self.functions.push(*function);
                }
                text
            }
            Expr::Unknown(name, primes) => {
                self.unknowns.push((name.clone(), *primes));
                format!("(u{}(x))", self.unknowns.len() - 1)
            }
            Expr::Derivative(..) => {
                let expanded = expand_derivatives(expr);
                if expanded.any(&|node| matches!(node, Expr::Derivative(..))) {
                    return None;
                }
                self.print(&expanded, setting)?
            }
            Expr::Symbol(_) | Expr::Number(_) | Expr::Pi => "x".into(),
        })
    }
}

/// evalexpr keeps each bracket as a node, which costs as much as an operation at every point.
fn without_brackets(mut node: Node) -> Node {
    let mut children = Vec::from_iter(node.children_mut().drain(..).map(without_brackets));
    if *node.operator() == Operator::RootNode && children.len() == 1 {
        return children.remove(0);
    }
    *node.children_mut() = children;
    node
}

/// Brackets by halves, since evalexpr recurses on the depth.
fn balanced(parts: &[String], operator: char) -> String {
    if parts.len() < 2 {
        return parts.concat();
    }
    let (left, right) = parts.split_at(parts.len() / 2);
    format!(
        "({}{operator}{})",
        balanced(left, operator),
        balanced(right, operator)
    )
}

/// The context at one value of x.
struct PointContext<'a> {
    printed: &'a PrintedFormula<'a>,
    x: Value,
    /// The calls made so far: a formula names the same function many times.
    calls: RefCell<SmallVec<[(Function, RealArguments, f64); 8]>>,
}

impl PointContext<'_> {
    fn call(&self, identifier: &str, args: RealArguments) -> Option<f64> {
        let Identifiers {
            functions,
            unknowns,
        } = &self.printed.names;
        let Some(&function) = functions.iter().find(|f| f.name() == identifier) else {
            let (name, primes) =
                unknowns.get(identifier.strip_prefix('u')?.parse::<usize>().ok()?)?;
            let value = unknown(self.printed.named, name, *primes, *args.first()?);
            return value.is_finite().then_some(value.value.re);
        };
        let mut calls = self.calls.borrow_mut();
        if let Some((.., value)) = calls
            .iter()
            .find(|(f, at, _)| *f == function && *at == args)
        {
            return Some(*value);
        }
        let value = real_value(function, &args);
        calls.push((function, args, value));
        Some(value)
    }
}

impl Context for PointContext<'_> {
    fn get_value(&self, identifier: &str) -> Option<&Value> {
        (identifier == "x").then_some(&self.x)
    }

    fn call_function(&self, identifier: &str, argument: &Value) -> EvalexprResult<Value> {
        let args = match argument {
            Value::Tuple(values) => values.as_slice(),
            single => std::slice::from_ref(single),
        };
        let args = args.iter().map(Value::as_float).collect::<Result<_, _>>()?;
        let value = self.call(identifier, args).map(Value::Float);
        value.ok_or_else(|| EvalexprError::FunctionIdentifierNotFound(identifier.into()))
    }

    fn are_builtin_functions_disabled(&self) -> bool {
        true
    }

    fn set_builtin_functions_disabled(&mut self, _disabled: bool) -> EvalexprResult<()> {
        Err(EvalexprError::ContextNotMutable)
    }
}
