mod conditions;
mod linking;
mod soundness;
mod steps;
