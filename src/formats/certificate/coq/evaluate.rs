//! Terms to values: the numbers of a step, and what a statement claims.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::arithmetic;
use super::builtin::{Binary, Builtin};
use super::term::{Arm, Callee, Function, Local, Pattern, Statement, Term, Value};
use crate::formats::certificate::reader::{Problem, Read, Reader};

/// This fits the 2 MiB stack of a thread, even unoptimised.
const MAX_DEPTH: usize = 400;

pub struct Evaluator<'e, 'c> {
    reader: &'e mut Reader<'c>,
    locals: Vec<(Local, Value)>,
    depth: usize,
    /// A section has variables, on which anything that is said to exist may depend.
    has_variables: bool,
}

fn statement(statement: Statement) -> Value {
    Value::Statement(Rc::new(statement))
}

fn negation(value: &Value) -> Value {
    let inner = value.statement();
    statement(Statement {
        claims: Vec::new(),
        premises: inner.claims.clone(),
        is_unclear: inner.assumes,
        assumes: inner.asserts(),
    })
}

fn primality(values: &[Value]) -> Value {
    let mut said = Statement::default();
    for value in values.iter().filter(|value| !value.is_variable()) {
        match value {
            Value::Number(n) if !n.is_negative() => said.claims.push(Rc::clone(n)),
            _ => said.is_unclear = true,
        }
    }
    statement(said)
}

impl<'e, 'c> Evaluator<'e, 'c> {
    pub fn new(reader: &'e mut Reader<'c>, has_variables: bool) -> Self {
        Self {
            reader,
            locals: Vec::new(),
            depth: 0,
            has_variables,
        }
    }

    fn descend(&mut self) -> Read {
        self.depth += 1;
        self.admit_depth(self.depth)?;
        self.reader.admit_item()
    }

    fn admit_depth(&self, depth: usize) -> Read {
        if depth > MAX_DEPTH {
            return Err(self.reader.error(Problem::Limit(
                MAX_DEPTH as u64,
                "levels of definitions within definitions",
            )));
        }
        Ok(())
    }

    pub fn value(&mut self, term: &Term) -> Read<Value> {
        self.descend()?;
        let outer = self.locals.len();
        let value = self.value_in_scope(term)?;
        self.locals.truncate(outer);
        self.depth -= 1;
        Ok(value)
    }

    fn values<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> Read<Vec<Value>> {
        terms.into_iter().map(|term| self.value(term)).collect()
    }

    fn local(&self, local: Local) -> Value {
        let found = self.locals.iter().rfind(|(bound, _)| *bound == local);
        found.map_or(Value::Unknown, |(_, value)| value.clone())
    }

    fn with(&mut self, local: Local, value: Value, body: &Term) -> Read<Value> {
        self.locals.push((local, value));
        self.value(body)
    }

    fn value_in_scope(&mut self, term: &Term) -> Read<Value> {
        match term {
            Term::Known(value) => Ok(value.clone()),
            Term::Local(local) => Ok(self.local(*local)),
            Term::Apply(head, arguments) => {
                let head = self.value(head)?;
                let arguments = self.values(arguments)?;
                self.apply(head, &arguments)
            }
            Term::Chain(first, rest) => self.chain(first, rest),
            Term::List(items) => self.values(items).map(Value::list),
            Term::Function(lambda) => self.function(
                Callee::Lambda(Rc::clone(lambda), self.locals.clone()),
                Vec::new(),
            ),
            Term::ForAll(local, body) => self.with(*local, Value::Variable, body),
            Term::Exists(local, body) => {
                let is_general =
                    self.has_variables || self.locals.iter().any(|(_, value)| value.is_variable());
                self.with(
                    *local,
                    if is_general {
                        Value::Variable
                    } else {
                        Value::Unknown
                    },
                    body,
                )
            }
            Term::Let(local, value, body) => self
                .value(value)
                .and_then(|value| self.with(*local, value, body)),
            Term::Match(subject, arms) => self
                .value(subject)
                .and_then(|subject| self.cases(subject, arms)),
            Term::Opaque(parts) => self.values(parts).map(|parts| Value::opaque(&parts)),
        }
    }

    fn function(&self, callee: Callee, arguments: Vec<Value>) -> Read<Value> {
        let (mut mentions_prime, mut height, captured) = match &callee {
            Callee::Builtin(_) => (false, 0, &[][..]),
            Callee::Lambda(lambda, captured) => {
                (lambda.mentions_prime, lambda.height, &captured[..])
            }
        };
        for held in captured.iter().map(|(_, value)| value).chain(&arguments) {
            mentions_prime |= held.mentions_prime();
            height = height.max(held.height());
        }
        self.admit_depth(height)?;
        Ok(Value::Function(Rc::new(Function {
            callee,
            arguments,
            mentions_prime,
            height: height + 1,
        })))
    }

    fn cases(&mut self, subject: Value, arms: &[Arm]) -> Read<Value> {
        if let Value::Number(n) = &subject {
            let may_match = |arm: &&Arm| match arm.pattern {
                Pattern::Positive => n.is_positive(),
                Pattern::Zero => n.is_zero(),
                Pattern::Any | Pattern::Other => true,
            };
            if let Some(arm) = arms
                .iter()
                .find(may_match)
                .filter(|arm| arm.pattern != Pattern::Other)
            {
                self.locals
                    .extend(arm.names.iter().map(|&name| (name, subject.clone())));
                return self.value(&arm.body);
            }
        }
        let part = if subject.is_variable() {
            Value::Variable
        } else {
            Value::Unknown
        };
        let mut parts = vec![subject];
        let outer = self.locals.len();
        for arm in arms {
            self.locals
                .extend(arm.names.iter().map(|&name| (name, part.clone())));
            parts.push(self.value(&arm.body)?);
            self.locals.truncate(outer);
        }
        Ok(Value::opaque(&parts))
    }

    fn chain(&mut self, first: &Term, rest: &[(Builtin, Term)]) -> Read<Value> {
        let operator = rest[0].0;
        let mut operands = Vec::new();
        for term in [first].into_iter().chain(rest.iter().map(|(_, term)| term)) {
            operands.push(self.value(term)?);
            if matches!(operator, Builtin::And | Builtin::Implies) {
                self.pin(term)?;
            }
        }
        match operator {
            Builtin::And | Builtin::Implies => self.connective(operator, &operands),
            Builtin::Cons | Builtin::Append => {
                self.joined(rest.iter().map(|&(operator, _)| operator), &operands)
            }
            Builtin::Binary(Binary::Power) if rest.iter().all(|&(next, _)| next == operator) => {
                let last = operands.pop().unwrap_or(Value::Unknown);
                operands.into_iter().try_rfold(last, |exponent, base| {
                    self.call(operator, &[base, exponent])
                })
            }
            _ => {
                let first = operands.remove(0);
                rest.iter()
                    .zip(operands)
                    .try_fold(first, |left, (&(operator, _), right)| {
                        self.call(operator, &[left, right])
                    })
            }
        }
    }

    /// After `x = 91` or `In x [7; 91]`, what is said of x is said of those numbers.
    fn pin(&mut self, fact: &Term) -> Read {
        let (local, other, is_member) = match fact {
            Term::Chain(left, rest) => match (&**left, &rest[..]) {
                (Term::Local(local), [(Builtin::Equal, other)])
                | (other, [(Builtin::Equal, Term::Local(local))]) => (*local, other, false),
                _ => return Ok(()),
            },
            Term::Apply(head, arguments) => match (&**head, &arguments[..]) {
                (Term::Known(Value::Function(function)), [Term::Local(local), list])
                    if matches!(function.callee, Callee::Builtin(Builtin::In)) =>
                {
                    (*local, list, true)
                }
                _ => return Ok(()),
            },
            _ => return Ok(()),
        };
        if matches!(self.local(local), Value::Variable | Value::Unknown) {
            match self.value(other)? {
                Value::List(items) if is_member => self.locals.push((local, Value::OneOf(items))),
                number @ (Value::Number(_) | Value::Unknown) => self.locals.push((local, number)),
                _ => {}
            }
        }
        Ok(())
    }

    fn connective(&mut self, operator: Builtin, operands: &[Value]) -> Read<Value> {
        let mut whole = Statement::default();
        for (index, operand) in operands.iter().enumerate() {
            let is_hypothesis = operator == Builtin::Implies && index + 1 < operands.len();
            let part = if is_hypothesis {
                negation(operand).statement()
            } else {
                operand.statement()
            };
            self.reader
                .admit_items(part.claims.len() + part.premises.len())?;
            whole.claims.extend_from_slice(&part.claims);
            whole.premises.extend_from_slice(&part.premises);
            whole.is_unclear |= part.is_unclear;
            whole.assumes |= part.assumes;
        }
        Ok(statement(whole))
    }

    /// A list made with `::` and `++`, whose last operand is a list.
    fn joined(
        &mut self,
        operators: impl Iterator<Item = Builtin>,
        operands: &[Value],
    ) -> Read<Value> {
        let mut items = Vec::new();
        for (operator, operand) in operators.chain([Builtin::Append]).zip(operands) {
            match operand {
                _ if operator == Builtin::Cons => items.push(operand.clone()),
                Value::List(list) => {
                    self.reader.admit_items(list.len())?;
                    items.extend_from_slice(list);
                }
                _ => return Ok(Value::opaque(operands)),
            }
        }
        Ok(Value::list(items))
    }

    fn apply(&mut self, mut head: Value, mut arguments: &[Value]) -> Read<Value> {
        self.descend()?;
        while !arguments.is_empty() {
            let mut used = arguments.len();
            head = match &head {
                Value::Function(function) => match &function.callee {
                    Callee::Lambda(lambda, captured) => {
                        used = 1;
                        let outer = std::mem::replace(&mut self.locals, captured.clone());
                        let value = self.with(lambda.parameter, arguments[0].clone(), &lambda.body);
                        self.locals = outer;
                        value?
                    }
                    Callee::Builtin(builtin) => {
                        self.call(*builtin, &[&function.arguments[..], arguments].concat())?
                    }
                },
                // The argument of `@nil` is a type.
                Value::List(items) if items.is_empty() => head,
                _ => Value::opaque(&[&[head], arguments].concat()),
            };
            arguments = &arguments[used..];
        }
        self.depth -= 1;
        Ok(head)
    }

    fn call(&mut self, builtin: Builtin, arguments: &[Value]) -> Read<Value> {
        if arguments.len() < builtin.arity() {
            return self.function(Callee::Builtin(builtin), arguments.to_vec());
        }
        match (builtin, arguments) {
            (Builtin::Unary(operation), [Value::Number(x)]) => {
                self.computed(arithmetic::unary(operation, x))
            }
            (Builtin::Binary(operation), [Value::Number(x), Value::Number(y)]) => {
                self.computed(arithmetic::binary(operation, x, y))
            }
            (Builtin::Pair, [Value::Number(x), Value::Number(y)]) => {
                Ok(Value::Pair(Rc::clone(x), Rc::clone(y)))
            }
            (Builtin::Prime, [Value::OneOf(items)]) => {
                self.reader.admit_items(items.len())?;
                Ok(primality(items))
            }
            (Builtin::Prime, [_]) => Ok(primality(arguments)),
            (Builtin::Not, [said]) | (Builtin::Equal, [said, Value::Boolean(false)]) => {
                Ok(negation(said))
            }
            (
                Builtin::Equal,
                [said @ Value::Statement(_), Value::Boolean(true)]
                | [Value::Boolean(true), said @ Value::Statement(_)],
            ) => Ok(said.clone()),
            (Builtin::And, [_, _]) => self.connective(builtin, arguments),
            (Builtin::Cons, [_, _]) => self.joined([builtin].into_iter(), arguments),
            (Builtin::ForAll, [property, Value::List(items)]) => {
                let each = items
                    .iter()
                    .map(|item| self.apply(property.clone(), std::slice::from_ref(item)));
                let each: Vec<Value> = each.collect::<Read<_>>()?;
                self.connective(Builtin::And, &each)
            }
            (Builtin::FoldRight, [step, first @ Value::Number(_), Value::List(items)]) => {
                self.fold(step, first, items.iter().rev().cloned())
            }
            (Builtin::Peano(start), [_, first @ Value::Number(_), step, Value::Number(end)]) => {
                let indices = u64::from(start)..end.to_u64().unwrap_or(u64::MAX);
                self.fold(step, first, indices.map(Value::number))
            }
            _ => Ok(Value::opaque(
                &[&[Value::builtin(builtin)], arguments].concat(),
            )),
        }
    }

    /// Only the last number of a fold is kept, so only that counts toward the limit on digits.
    fn fold(
        &mut self,
        step: &Value,
        first: &Value,
        items: impl Iterator<Item = Value>,
    ) -> Read<Value> {
        let before = self.reader.used.bits;
        let mut value = first.clone();
        for item in items {
            self.reader.used.bits = before;
            value = self.apply(step.clone(), &[item, value])?;
            if !matches!(value, Value::Number(_)) {
                return Ok(Value::opaque(&[value]));
            }
        }
        Ok(value)
    }

    fn computed(&mut self, number: Option<BigInt>) -> Read<Value> {
        let Some(number) = number else {
            return Ok(Value::Unknown);
        };
        self.reader.admit_bits(number.bits())?;
        Ok(Value::number(number))
    }
}
