//! What the names of a file stand for, through its sections and modules.

use std::collections::HashMap;
use std::rc::Rc;

use super::builtin::Builtin;
use super::lexer::{Token, is_among};
use super::term::Value;

#[derive(Clone)]
pub struct Binding {
    pub value: Value,
    /// It rests on a variable of a section, and so takes more arguments once that ends.
    pub is_open: bool,
    /// Its definition speaks of primality, even if only of a variable.
    pub mentions_prime: bool,
}

impl Binding {
    pub fn closed(value: Value) -> Self {
        Self {
            mentions_prime: value.mentions_prime(),
            value,
            is_open: false,
        }
    }
}

/// How far a name is seen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// To the end of the section or module.
    Block,
    /// Under its module's name too, but `Import` does not bring it in.
    Qualified,
    Everywhere,
}

#[derive(Clone, Default)]
struct Table<'a> {
    values: HashMap<&'a str, Binding>,
    modules: HashMap<&'a str, Rc<Module<'a>>>,
}

#[derive(Default)]
struct Module<'a> {
    /// What `Module.name` finds.
    fields: Table<'a>,
    /// What `Import Module` brings in.
    exports: Table<'a>,
}

/// What becomes of a module's names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Import,
    Export,
    Include,
}

#[derive(Default)]
struct Block<'a> {
    name: &'a str,
    is_section: bool,
    has_variables: bool,
    /// For `Module Import M`.
    use_at_end: Option<Use>,
    visible: Table<'a>,
    contents: Module<'a>,
}

#[derive(Default)]
pub struct Names<'a> {
    file: Block<'a>,
    /// The open sections and modules, outermost first.
    blocks: Vec<Block<'a>>,
    /// The names that the present proof has made.
    pub in_proof: HashMap<&'a str, Binding>,
}

impl<'a> Table<'a> {
    fn take_in(&mut self, other: &Self, is_wanted: impl Fn(&str) -> bool) {
        let values = other.values.iter().filter(|(name, _)| is_wanted(name));
        self.values
            .extend(values.map(|(name, binding)| (*name, binding.clone())));
        self.modules.extend(other.modules.clone());
    }
}

impl<'a> Names<'a> {
    fn innermost_first(&self) -> impl Iterator<Item = &Block<'a>> {
        self.blocks.iter().rev().chain([&self.file])
    }

    fn innermost(&mut self) -> &mut Block<'a> {
        self.blocks.last_mut().unwrap_or(&mut self.file)
    }

    pub fn depth(&self) -> usize {
        self.blocks.len()
    }

    pub fn has_variables(&self) -> bool {
        self.innermost_first().any(|block| block.has_variables)
    }

    fn module(&self, path: &str) -> Option<&Rc<Module<'a>>> {
        let mut parts = path.split('.');
        let first = parts.next()?;
        let outermost = self
            .innermost_first()
            .find_map(|block| block.visible.modules.get(first))?;
        parts.try_fold(outermost, |module, part| module.fields.modules.get(part))
    }

    /// What the file itself has made of a name.
    pub fn binding(&self, name: &str) -> Option<&Binding> {
        match name.rsplit_once('.') {
            Some((path, last)) => self.module(path)?.fields.values.get(last),
            None => self.in_proof.get(name).or_else(|| {
                self.innermost_first()
                    .find_map(|block| block.visible.values.get(name))
            }),
        }
    }

    /// A file's own definition of `prime` does not stop its statements from being claims.
    pub fn value(&self, name: &str) -> Value {
        match (self.binding(name), Builtin::named(name)) {
            (
                Some(Binding {
                    value: Value::Variable,
                    ..
                }),
                _,
            ) => Value::Variable,
            (
                Some(Binding {
                    value: Value::Number(n),
                    ..
                }),
                _,
            ) => Value::Number(Rc::clone(n)),
            (_, Some(Builtin::Prime)) => Value::builtin(Builtin::Prime),
            (Some(binding), _) => binding.value.clone(),
            (None, Some(builtin)) => Value::builtin(builtin),
            (None, None) if is_among(name, &["nil", "List.nil"]) => Value::list(Vec::new()),
            (None, None) if is_among(name, &["true", "false"]) => {
                Value::Boolean(is_among(name, &["true"]))
            }
            (None, None) if name == "xH" => Value::number(1),
            (None, None) => Value::Unknown,
        }
    }

    pub fn mentions_prime(&self, token: Token) -> bool {
        matches!(token, Token::Word(name) | Token::Symbol(name) if self.value(name).mentions_prime())
    }

    pub fn is_open(&self, token: Token) -> bool {
        matches!(token, Token::Word(name) if self.binding(name).is_some_and(|binding| binding.is_open))
    }

    pub fn define(&mut self, name: &'a str, binding: Binding, reach: Reach) {
        let block = self.innermost();
        if reach != Reach::Block {
            block.contents.fields.values.insert(name, binding.clone());
        }
        if reach == Reach::Everywhere {
            block.contents.exports.values.insert(name, binding.clone());
        }
        block.visible.values.insert(name, binding);
    }

    pub fn define_variable(&mut self, name: &'a str) {
        self.innermost().has_variables = true;
        self.define(
            name,
            Binding {
                value: Value::Variable,
                is_open: true,
                mentions_prime: false,
            },
            Reach::Block,
        );
    }

    pub fn is_in_section(&self) -> bool {
        self.blocks.last().is_some_and(|block| block.is_section)
    }

    pub fn open_section(&mut self, name: &'a str) {
        self.blocks.push(Block {
            name,
            is_section: true,
            ..Block::default()
        });
    }

    pub fn open_module(&mut self, name: &'a str, use_at_end: Option<Use>) {
        self.blocks.push(Block {
            name,
            use_at_end,
            ..Block::default()
        });
    }

    /// Hides any module of this name, as a functor's parameter does.
    pub fn hide_module(&mut self, name: &'a str) {
        self.innermost().visible.modules.insert(name, Rc::default());
    }

    /// Ends the block of this name. With no such block open, no name can be trusted any more.
    pub fn end(&mut self, name: &str) {
        let Some(block) = self.blocks.pop_if(|block| block.name == name) else {
            return self.forget();
        };
        if block.is_section {
            self.discharge(block.contents);
        } else {
            let module = Rc::new(block.contents);
            let outer = self.innermost();
            for table in [
                &mut outer.visible,
                &mut outer.contents.fields,
                &mut outer.contents.exports,
            ] {
                table.modules.insert(block.name, Rc::clone(&module));
            }
            if let Some(usage) = block.use_at_end {
                self.use_module(block.name, usage, None);
            }
        }
    }

    fn discharge(&mut self, section: Module<'a>) {
        for (name, mut binding) in section.fields.values {
            if binding.is_open {
                binding.value = Value::lost(binding.mentions_prime);
            }
            let is_exported = section.exports.values.contains_key(name);
            self.define(
                name,
                binding,
                if is_exported {
                    Reach::Everywhere
                } else {
                    Reach::Qualified
                },
            );
        }
    }

    /// Brings in all of a module's names, or `only` these. A module from another file has none that are known.
    pub fn use_module(&mut self, path: &str, usage: Use, only: Option<&[&str]>) {
        let Some(module) = self.module(path).cloned() else {
            return;
        };
        let is_wanted = |name: &str| only.is_none_or(|names| names.contains(&name));
        let block = self.innermost();
        block.visible.take_in(&module.exports, is_wanted);
        if usage != Use::Import {
            block.contents.exports.take_in(&module.exports, is_wanted);
        }
        if usage == Use::Include {
            block.visible.take_in(&module.fields, is_wanted);
            block.contents.fields.take_in(&module.fields, is_wanted);
        }
    }

    /// Keeps of each name only whether it speaks of primality.
    pub fn forget(&mut self) {
        for block in self.blocks.iter_mut().chain([&mut self.file]) {
            block.visible.modules.clear();
            for binding in block.visible.values.values_mut() {
                binding.value = Value::lost(binding.mentions_prime);
            }
        }
    }
}
