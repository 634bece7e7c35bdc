//! The shape of the document, for reading and writing alike.

use serde::{Deserialize, Serialize};

pub const NAME: &str = "primelens-certificate";
/// Version 2 adds the Morrison, Riesel and combined steps, and is written only where one is used.
pub const VERSIONS: [&str; 2] = ["1", "2"];

#[derive(Serialize, Deserialize)]
pub struct Document<S> {
    pub format: String,
    pub version: serde_json::Value,
    pub claims: Vec<Number>,
    pub steps: Vec<S>,
}

/// Written as a decimal string, which no JSON tool rounds.
#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "an integer must be a string of decimal digits")]
pub enum Number {
    Text(String),
    Small(i64),
}

#[derive(Serialize, Deserialize)]
pub struct StoredStep {
    pub n: Number,
    #[serde(flatten)]
    pub rule: StoredRule,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "rule", rename_all = "kebab-case", deny_unknown_fields)]
pub enum StoredRule {
    Small,
    NMinusOne {
        factors: Vec<StoredFactor>,
        bound: StoredBound,
        #[serde(skip_serializing_if = "Option::is_none")]
        cofactor: Option<Number>,
    },
    Proth {
        witness: Number,
    },
    Pepin,
    LucasLehmer {
        p: Number,
    },
    NPlusOne {
        prime: Number,
        p: Number,
        q: Number,
        #[serde(skip_serializing_if = "Option::is_none")]
        cofactor: Option<Number>,
    },
    Morrison {
        d: Number,
        factors: Vec<StoredFactor>,
    },
    Riesel {
        p: Number,
    },
    Combined {
        below: Vec<StoredFactor>,
        d: Number,
        above: Vec<StoredFactor>,
    },
    Curve {
        a: Number,
        b: Number,
        x: Number,
        y: Number,
        cofactor: Number,
        order: Vec<StoredFactor>,
        #[serde(skip_serializing_if = "Option::is_none")]
        points: Option<Number>,
    },
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredFactor {
    pub prime: Number,
    pub exponent: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Number>,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case", deny_unknown_fields)]
pub enum StoredBound {
    SquareRoot,
    NextSquare,
    CubeRoot {
        m: Number,
        #[serde(skip_serializing_if = "Option::is_none")]
        root: Option<Number>,
    },
}
